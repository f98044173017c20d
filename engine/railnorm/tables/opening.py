"""Opens a table, whatever kind of file holds it. This is the way into the reader."""

from railnorm.base.decoding import evident_encoding
from railnorm.base.diagnostics import error
from railnorm.base.problem_kinds import OptionNotWanted
from railnorm.tables.sheet_table import open_sheet
from railnorm.tables.table import OpenTable, TableFile, TableRequest
from railnorm.tables.text_table import open_text
from railnorm.tables.workbooks.sheets import is_workbook


def open_table(file: TableFile, request: TableRequest) -> OpenTable:
    """Decides the encoding, the separator, the header, and each column's unit and decimal mark."""
    with file.open() as stream:
        start = stream.read(200)
    if is_workbook(start):
        return open_sheet(file, request)
    if request.sheet:
        message = f"{file.name} is not a workbook"
        raise error(message, request.sheet.span, "remove `sheet`", OptionNotWanted("sheet"))
    if _is_parquet(start):
        # Its library is slow to import.
        from railnorm.tables.parquet_table import open_parquet

        return open_parquet(file, request)
    return open_text(file, request, is_unicode=evident_encoding(start) is not None)


def _is_parquet(start: bytes) -> bool:
    """A text file may start with the same four letters, but goes on with a printable one."""
    return start.startswith(b"PAR1") and not start[4:5].decode("latin-1").isprintable()
