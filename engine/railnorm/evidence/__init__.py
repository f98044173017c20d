"""Evidence files to values that know their file and line: one module for each format."""
