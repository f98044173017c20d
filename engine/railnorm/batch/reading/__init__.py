"""Reads a batch's table, which has one item in each row, a block of rows at a time.

`opening` is the way in, and `blocks` has what comes out. `mapping_file` and `request` say which
columns hold which dossier paths, and `item_columns` keeps the answer. `block_reader` then turns
each block of `railnorm.tables` into values, with `column_values` in bulk and `cell_values` singly.
`measurements` first pivots a table that has one measurement in each row. In a table of
parts, `labels` finds the columns of the product and the kind, and `groups` gathers the rows.
"""
