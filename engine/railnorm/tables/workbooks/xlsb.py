"""Reads an .xlsb file: its size, its formats, errors and formulas, and then its values.

The records and their fields are those of Microsoft's specification [MS-XLSB].
"""

import struct
from collections.abc import Iterator

from railnorm.base.diagnostics import TextError
from railnorm.tables.workbooks.number_formats import BUILT_IN_FORMATS
from railnorm.tables.workbooks.package import Package
from railnorm.tables.workbooks.stored import ERROR_CODES, Size, StoredSheet

BOOK = "xl/workbook.bin"
_ROW, _SHARED_TEXT, _FORMAT, _STYLE = 0, 19, 44, 47
_END_OF_CELLS, _SHEET, _CALCULATION, _MERGED = 146, 156, 157, 176
_CELL_STYLES, _END_OF_CELL_STYLES = 617, 618
_CELLS, _FORMULAS, _ERRORS, _SHARED_TEXT_CELL = range(2, 12), range(8, 12), (3, 11), 7
# Cells without a column, and rich text in a cell. calamine would take them for empty.
_UNREAD_CELLS = (*range(13, 19), 62)
_CALCULATE_ON_LOAD, _SOME_UNCALCULATED, _CALCULATE_ON_SAVE = 0x01, 0x10, 0x20


def read_xlsb(package: Package) -> list[StoredSheet]:
    parts = package.worksheets("xl/_rels/workbook.bin.rels")
    formats = _formats(package.read("xl/styles.bin"))
    texts = _records(package.read("xl/sharedStrings.bin"))
    lengths = [len(_text(record, 1)[0]) for kind, record in texts if kind == _SHARED_TEXT]
    sheets, size, is_stale = [], Size(), False
    for kind, record in _records(package.read(BOOK)):
        if kind == _CALCULATION:
            is_stale = _is_stale(record)
        elif kind == _SHEET:
            link, end = _text(record, 8)
            if part := parts[link]:
                sheet = StoredSheet(_text(record, end)[0])
                size.add_text(_scan(package.read(part), sheet, formats, lengths))
                size.add(sheet)
                sheets.append(sheet)
    for sheet in sheets:
        sheet.is_stale = is_stale
    package.fill_values(sheets)
    return sheets


def _is_stale(calculation: bytes) -> bool:
    is_manual, flags = _integer(calculation, 4) == 0, calculation[24]
    if flags & (_CALCULATE_ON_LOAD | _SOME_UNCALCULATED):
        return True
    return is_manual and not flags & _CALCULATE_ON_SAVE


def _formats(styles: bytes) -> list[str]:
    """The number format of each cell style."""
    codes, formats, is_cell_style = dict(BUILT_IN_FORMATS), [], False
    for kind, record in _records(styles):
        if kind == _FORMAT:
            codes[str(_integer(record, 0, 2))] = _text(record, 2)[0][:255]
        elif kind in (_CELL_STYLES, _END_OF_CELL_STYLES):
            is_cell_style = kind == _CELL_STYLES
        elif kind == _STYLE and is_cell_style:
            formats.append(codes.get(str(_integer(record, 2, 2)), ""))
    return formats


def _scan(part: bytes, sheet: StoredSheet, formats: list[str], lengths: list[int]) -> int:
    """Fills in all of a sheet but its values. Returns the characters of its shared texts."""
    row, characters, is_complete = 0, 0, False
    for kind, record in _records(part):
        if kind == _ROW:
            row = _integer(record, 0)
        elif kind in _CELLS:
            place = (row, _integer(record, 0))
            sheet.reach(*place)
            if kind in _FORMULAS:
                sheet.formulas[place] = ""
            if kind in _ERRORS:
                sheet.errors[place] = ERROR_CODES.get(record[8], "#N/A")
            elif kind == _SHARED_TEXT_CELL:
                characters += lengths[_integer(record, 8)]
            elif formats and (code := formats[_integer(record, 4, 3)]):
                sheet.formats[place] = code
        elif kind in _UNREAD_CELLS:
            raise TextError("stores its cells in a form that is not read")
        elif kind == _MERGED:
            top, bottom, left, right = struct.unpack("<4I", record)
            if (top, left) != (bottom, right):
                sheet.merged.add((top, left))
        elif kind == _END_OF_CELLS:
            is_complete = True
    if not is_complete:
        raise ValueError("the sheet is cut short")
    return characters


def _records(part: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at < len(part):
        kind, at = _varint(part, at, 2)
        length, at = _varint(part, at, 4)
        if at + length > len(part):
            raise ValueError("a record is cut short")
        yield kind, part[at : at + length]
        at += length


def _varint(part: bytes, at: int, most_bytes: int) -> tuple[int, int]:
    """A number of seven bits to the byte, and where it ends."""
    value = 0
    for index in range(most_bytes):
        byte = part[at + index]
        value |= (byte & 0x7F) << (7 * index)
        if byte < 0x80:
            return value, at + index + 1
    raise ValueError("a record's header is too long")


def _integer(record: bytes, at: int, size: int = 4) -> int:
    if at + size > len(record):
        raise ValueError("a record is too short")
    return int.from_bytes(record[at : at + size], "little")


def _text(record: bytes, at: int) -> tuple[str, int]:
    """A text that starts with its length, and where it ends."""
    end = at + 4 + 2 * _integer(record, at)
    if end > len(record):
        raise ValueError("a text is cut short")
    return record[at + 4 : end].decode("utf-16-le", "replace"), end
