"""Reads an .xlsb file: its size, its formats, errors and formulas, and then its values.

The records and their fields are those of Microsoft's specification [MS-XLSB].
"""

import struct
from collections.abc import Iterator

from railnorm.base.diagnostics import TextError
from railnorm.tables.workbooks.archive import Archive
from railnorm.tables.workbooks.number_formats import BUILT_IN_FORMATS
from railnorm.tables.workbooks.stored import ERROR_CODES, StoredSheet, WorkbookSize

WORKBOOK_PART = "xl/workbook.bin"
# The kinds of record.
_ROW = 0
_CELLS = range(2, 12)
_ERRORS = (3, 11)
_SHARED_TEXT_CELL = 7
_FORMULAS = range(8, 12)
_SHARED_TEXT = 19
_FORMAT = 44
_STYLE = 47
_END_OF_CELLS = 146
_SHEET = 156
_CALCULATION = 157
_MERGED = 176
_CELL_STYLES = 617
_END_OF_CELL_STYLES = 618
# Cells without a column, and rich text in a cell. calamine would take them for empty.
_UNREAD_CELLS = (*range(13, 19), 62)
# The flags of a _CALCULATION record.
_CALCULATE_ON_LOAD = 0x01
_SOME_UNCALCULATED = 0x10
_CALCULATE_ON_SAVE = 0x20


def read_xlsb(archive: Archive) -> list[StoredSheet]:
    parts = archive.worksheet_parts("xl/_rels/workbook.bin.rels")
    formats = _formats(archive.read("xl/styles.bin"))
    lengths = _string_lengths(archive.read("xl/sharedStrings.bin"))
    sheets = []
    size = WorkbookSize()
    is_stale = False
    for kind, record in _records(archive.read(WORKBOOK_PART)):
        if kind == _CALCULATION:
            is_stale = _is_stale(record)
        elif kind == _SHEET:
            link, end = _text(record, 8)
            part = parts[link]
            if part:
                name, _ = _text(record, end)
                sheet = StoredSheet(name)
                characters = _scan(archive.read(part), sheet, formats, lengths)
                size.add_text(characters)
                size.add(sheet)
                sheets.append(sheet)
    for sheet in sheets:
        sheet.is_stale = is_stale
    archive.fill_values(sheets)
    return sheets


def _is_stale(calculation: bytes) -> bool:
    """Whether a _CALCULATION record puts the stored results of formulas in doubt."""
    is_manual = _integer(calculation, 4) == 0
    flags = calculation[24]
    if flags & (_CALCULATE_ON_LOAD | _SOME_UNCALCULATED):
        return True
    return is_manual and not flags & _CALCULATE_ON_SAVE


def _formats(styles: bytes) -> list[str]:
    """The number format of each cell style."""
    codes = dict(BUILT_IN_FORMATS)
    formats = []
    is_cell_style = False
    for kind, record in _records(styles):
        if kind == _FORMAT:
            code, _ = _text(record, 2)
            codes[str(_integer(record, 0, 2))] = code[:255]
        elif kind in (_CELL_STYLES, _END_OF_CELL_STYLES):
            is_cell_style = kind == _CELL_STYLES
        elif kind == _STYLE and is_cell_style:
            formats.append(codes.get(str(_integer(record, 2, 2)), ""))
    return formats


def _string_lengths(part: bytes) -> list[int]:
    """The length of each shared text."""
    lengths = []
    for kind, record in _records(part):
        if kind == _SHARED_TEXT:
            text, _ = _text(record, 1)
            lengths.append(len(text))
    return lengths


def _scan(part: bytes, sheet: StoredSheet, formats: list[str], lengths: list[int]) -> int:
    """Fills in all of a sheet but its values. Returns the characters of its shared texts."""
    row = 0
    characters = 0
    is_complete = False
    for kind, record in _records(part):
        if kind == _ROW:
            row = _integer(record, 0)
        elif kind in _CELLS:
            place = (row, _integer(record, 0))
            sheet.extend_to(*place)
            if kind in _FORMULAS:
                sheet.formulas[place] = ""
            if kind in _ERRORS:
                sheet.errors[place] = ERROR_CODES.get(record[8], "#N/A")
            elif kind == _SHARED_TEXT_CELL:
                characters += lengths[_integer(record, 8)]
            elif formats:
                code = formats[_integer(record, 4, 3)]
                if code:
                    sheet.formats[place] = code
        elif kind in _UNREAD_CELLS:
            raise TextError("stores its cells in a form that is not read")
        elif kind == _MERGED:
            top, bottom, left, right = struct.unpack("<4I", record)
            if (top, left) != (bottom, right):
                sheet.merged[top, left] = (bottom, right)
        elif kind == _END_OF_CELLS:
            is_complete = True
    if not is_complete:
        raise ValueError("the sheet is cut short")
    return characters


def _records(part: bytes) -> Iterator[tuple[int, bytes]]:
    """The kind and the content of each record."""
    offset = 0
    while offset < len(part):
        kind, offset = _varint(part, offset, 2)
        length, offset = _varint(part, offset, 4)
        if offset + length > len(part):
            raise ValueError("a record is cut short")
        yield kind, part[offset : offset + length]
        offset += length


def _varint(part: bytes, offset: int, most_bytes: int) -> tuple[int, int]:
    """A number of seven bits to the byte, and where it ends."""
    value = 0
    for index in range(most_bytes):
        byte = part[offset + index]
        value |= (byte & 0x7F) << (7 * index)
        if byte < 0x80:
            return value, offset + index + 1
    raise ValueError("a record's header is too long")


def _integer(record: bytes, offset: int, size: int = 4) -> int:
    if offset + size > len(record):
        raise ValueError("a record is too short")
    return int.from_bytes(record[offset : offset + size], "little")


def _text(record: bytes, offset: int) -> tuple[str, int]:
    """A text that starts with its length, and where it ends."""
    end = offset + 4 + 2 * _integer(record, offset)
    if end > len(record):
        raise ValueError("a text is cut short")
    return record[offset + 4 : end].decode("utf-16-le", "replace"), end
