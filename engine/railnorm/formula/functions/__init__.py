"""The functions and operators of the language: one record for each.

To add a function, add a module here that has a `Function` at its top level. `record` says what a
record holds, `catalogue` finds the records, and `square_root` is a short one to copy.
"""
