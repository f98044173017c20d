"""A workbook's sheets, as cells that say what the user sees.

`sheets` is the way in. The module of each file format fills a `stored.StoredSheet` within the
limits on size, and `sheets` then applies the number formats and marks the faulty cells.
"""
