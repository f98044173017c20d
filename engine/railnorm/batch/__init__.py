"""A table of items: its reading, its evaluation as columns, and its results."""
