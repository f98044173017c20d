"""The one reader of tables in text files, workbooks and Parquet.

A caller passes a request to `opening.open_table`, and gets a `table.OpenTable` whose rows come in
blocks. `text_table`, `sheet_table` and `parquet_table` each take one kind of file through the
steps that it needs:

1. Open: `opening` tells the kind of file from its first bytes.
2. Decode: `text.chunks` and `text.encodings` give lines of UTF-8, and `workbooks` gives sheets.
   `views` shows either as numbered lines of cells, so that the next two steps serve both.
3. Find the header: `structure.header`. `structure.preamble` reads the titles, units and notes.
4. Classify rows: `structure.row_kinds` learns what a row looks like. By that, `structure.footer`
   and `structure.early_end` find the last row, and `structure.row_filter` checks each block.
5. Split: `text.splitting` cuts a chunk of text into columns.
6. Convert: `conversion.columns` decides each column's unit and decimal mark, and
   `conversion.floats` reads its numbers. `conversion.whole_columns` joins the blocks of a series.

Opening reads only what these decisions need. Rows are then handled in bulk, with pyarrow and NumPy,
and only irregular lines are looked at one by one.
"""
