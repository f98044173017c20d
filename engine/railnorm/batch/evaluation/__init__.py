"""Many items at once: the statuses that `check` would give, a block of rows at a time."""
