"""Reads an .xls file with xlrd, which gives the formats and errors that calamine hides.

xlrd does not tell formulas from values, so they are found in the records of [MS-XLS].
"""

import datetime
import io
import re
import struct
from collections.abc import Iterator

import olefile  # type: ignore[import-untyped]
import xlrd  # type: ignore[import-untyped]

from railnorm.base import limits
from railnorm.base.diagnostics import TextError
from railnorm.tables.workbooks.stored import (
    ERROR_CODES,
    MAKE_SMALLER,
    StoredSheet,
    WorkbookSize,
    password_error,
    too_large_error,
)

# The kinds of record.
_FORMULA = 0x06
_END = 0x0A
_CALCULATION_MODE = 0x0D
_PASSWORD = 0x2F
_UNCALCULATED = 0x5E
_CALCULATE_ON_SAVE = 0x5F
_SHEET = 0x85
_BEGIN = 0x809
# Excel and LibreOffice name the engine that calculated. Programs that have none leave
# this record out, and store one of these for every formula: an empty text, or 0.
_CALCULATED_BY = 0x1C1
_PLACEHOLDERS = (b"\x03\0\0\0\0\0\xff\xff", bytes(8))
_DURATION = re.compile(r"\[(h+|m+|s+)\]", re.I)


def read_xls(content: bytes) -> list[StoredSheet]:
    stream = _workbook_stream(content)
    starts = _worksheet_starts(stream)
    is_calculated = any(kind == _CALCULATED_BY for kind, _ in _records(stream, 0))
    book = xlrd.open_workbook(
        file_contents=stream,
        logfile=io.StringIO(),
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
    )
    formats = []
    for style in book.xf_list:
        code = book.format_map[style.format_key].format_str or ""
        formats.append(code[:255])
    sheets: list[StoredSheet] = []
    size = WorkbookSize()
    stored_cells = 0
    for index, (name, start) in enumerate(zip(book.sheet_names(), starts, strict=True)):
        source = book.sheet_by_index(index)
        # xlrd also holds the empty cells that have a format.
        stored_cells += sum(source.row_len(row) or 1 for row in range(source.nrows))
        sheet = StoredSheet(name, is_hidden=source.visibility != 0)
        if stored_cells > limits.WORKBOOK_CELLS:
            most = f"{limits.WORKBOOK_CELLS:,} cells"
            raise TextError(f"has more than {most} that are filled or formatted", MAKE_SMALLER)
        characters = _read_cells(source, sheet, formats)
        size.add_text(characters)
        _find_formulas(stream, start, sheet, is_calculated)
        size.add(sheet)
        book.unload_sheet(index)
        sheets.append(sheet)
    return sheets


def _workbook_stream(content: bytes) -> bytes:
    """The workbook's records, out of their container. xlrd may never finish a damaged one."""
    if len(content) > limits.WORKBOOK_BYTES:
        raise too_large_error()
    # olefile believes the header's sizes of a sector and of the table of sectors.
    sector_bits, short_sector_bits, table_sectors = struct.unpack_from("<HH10xI", content, 30)
    if sector_bits not in (9, 12) or short_sector_bits != 6 or table_sectors > len(content) / 512:
        raise ValueError("the header is damaged")
    with olefile.OleFileIO(
        io.BytesIO(content), raise_defects=olefile.DEFECT_INCORRECT
    ) as container:
        if container.exists("EncryptedPackage"):
            raise password_error()
        for name in ("Workbook", "Book"):
            if container.exists(name):
                return bytes(container.openstream(name).read())
    raise TextError("is not a workbook")


def _worksheet_starts(stream: bytes) -> list[int]:
    """The offset of each worksheet's first record."""
    starts = []
    for kind, record in _records(stream, 0):
        if kind == _PASSWORD:
            raise password_error()
        if kind == _SHEET:
            start, _, sheet_type = struct.unpack_from("<IBB", record)
            if sheet_type == 0:
                starts.append(start)
    if len(set(starts)) < len(starts):
        raise ValueError("two sheets start at one place")
    return starts


def _read_cells(source: xlrd.sheet.Sheet, sheet: StoredSheet, formats: list[str]) -> int:
    """Fills in values, formats, errors and merged cells. Returns the characters of the texts."""
    rows = []
    characters = 0
    for row in range(source.nrows):
        values = source.row_values(row)
        for column, kind in enumerate(source.row_types(row)):
            if kind in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                continue
            sheet.extend_to(row, column)
            value = values[column]
            if kind == xlrd.XL_CELL_TEXT:
                characters += len(value)
            elif kind == xlrd.XL_CELL_BOOLEAN:
                values[column] = bool(value)
            elif kind == xlrd.XL_CELL_ERROR:
                sheet.errors[row, column] = ERROR_CODES.get(value, "#N/A")
            elif kind == xlrd.XL_CELL_DATE:
                code = formats[source.cell_xf_index(row, column)]
                try:
                    values[column] = _date(value, code, source.book.datemode)
                except (OverflowError, ValueError):
                    sheet.errors[row, column] = "#####"
            else:
                code = formats[source.cell_xf_index(row, column)]
                if code != "General":
                    sheet.formats[row, column] = code
        rows.append(values)
    sheet.values = rows
    for top, below, left, beyond in source.merged_cells:
        if (below - top, beyond - left) != (1, 1):
            sheet.merged[top, left] = (below - 1, beyond - 1)
    return characters


def _date(days: float, number_format: str, date_mode: int) -> object:
    """The duration, time, date or moment that a number under a date format stands for."""
    if _DURATION.search(number_format):
        return datetime.timedelta(milliseconds=round(days * 86_400_000))
    moment = xlrd.xldate_as_datetime(days, date_mode)
    if 0 <= days < 1:
        return moment.time()
    return moment.date() if days.is_integer() else moment


def _find_formulas(stream: bytes, start: int, sheet: StoredSheet, is_calculated: bool) -> None:
    """Fills in where a sheet has formulas, and whether their stored results are in doubt."""
    is_manual = False
    calculates_on_save = True
    for kind, record in _records(stream, start):
        if kind == _FORMULA:
            row, column, _, result = struct.unpack_from("<3H8s", record)
            sheet.extend_to(row, column)
            sheet.formulas[row, column] = ""
            if result in _PLACEHOLDERS and not is_calculated:
                sheet.without_result.add((row, column))
        elif kind == _CALCULATION_MODE:
            is_manual = not any(record)
        elif kind == _CALCULATE_ON_SAVE:
            calculates_on_save = any(record)
        elif kind == _UNCALCULATED:
            sheet.is_stale = True
    if is_manual and not calculates_on_save:
        sheet.is_stale = True


def _records(stream: bytes, offset: int) -> Iterator[tuple[int, bytes]]:
    """The records of the workbook's own part or of one sheet, without the charts in it."""
    depth = 0
    while True:
        kind, length = struct.unpack_from("<HH", stream, offset)
        if kind == _BEGIN:
            depth += 1
        elif kind == _END:
            depth -= 1
        elif depth == 1:
            yield kind, stream[offset + 4 : offset + 4 + length]
        if depth <= 0:
            return
        offset += 4 + length
