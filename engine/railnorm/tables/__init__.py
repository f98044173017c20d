"""The one reader of tables in text files, workbooks and Parquet."""
