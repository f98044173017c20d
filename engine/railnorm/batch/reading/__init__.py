"""A table with one item in each row, read a block of rows at a time."""
