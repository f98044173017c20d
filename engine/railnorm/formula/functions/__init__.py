"""The built-in functions of the language: one record for each."""
