"""The results of a batch as a table, and their summary."""
