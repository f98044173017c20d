"""From cells to numbers: each column's unit and decimal mark, and its floats."""
