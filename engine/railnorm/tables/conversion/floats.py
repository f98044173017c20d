"""Casts the plain numbers of a column in bulk. The other cells are left to be read one by one."""

from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from railnorm.base import limits
from railnorm.formula.runtime.exact import Array
from railnorm.quantities.units import ONE, Unit
from railnorm.tables import arrays
from railnorm.tables.arrays import Arrow
from railnorm.tables.cells import FLOAT_DIGITS
from railnorm.tables.conversion.decimal_marks import decimal_character
from railnorm.tables.table import TableColumn

# A stored number outside these magnitudes is read from its text.
_LARGEST = 1e15
_SMALLEST = 10.0 ** (limits.NUMBER_DIGITS - limits.NUMBER_EXPONENT)
_MATCHES_NOTHING = r"(?:[^\s\S])"


@dataclass
class BulkFloats:
    """A column's cells as floats, as far as they can be read in bulk."""

    # They mean nothing in the rows that are not read.
    floats: Array
    is_read: Array
    is_filled: Array
    # The rows whose float may have lost digits.
    is_long: Array


def read_floats(cells: Arrow, column: TableColumn, unit: Unit) -> BulkFloats:
    """Reads the cells that are plain numbers in `unit`: the column's own, or that of its cells."""
    cells_need_unit = not column.unit and unit != ONE
    if cells.type != pa.string():
        return _read_stored(cells, cells_need_unit)
    mark = decimal_character(column.convention)
    bulk = _read_bare(cells, mark, cells_need_unit)
    rest = np.flatnonzero(bulk.is_filled & ~bulk.is_read)
    if len(rest):
        _read_by_pattern(bulk, cells, rest, _number_pattern(mark, unit, cells_need_unit))
    return bulk


def _read_stored(cells: Arrow, cells_need_unit: bool) -> BulkFloats:
    """Reads the numbers that Parquet stores. A float stands for the shortest decimal giving it."""
    floats = arrays.to_numpy(pc.cast(cells, pa.float64(), safe=False), np.float64)
    magnitudes = np.abs(floats)
    is_ordinary = (magnitudes < _LARGEST) & ((magnitudes > _SMALLEST) | (magnitudes == 0))
    is_filled = arrays.is_valid(cells)
    is_read = is_filled & is_ordinary & (not cells_need_unit)
    return BulkFloats(floats, is_read, is_filled, is_long=np.zeros(len(cells), dtype=bool))


def _read_bare(cells: Arrow, mark: str, cells_need_unit: bool) -> BulkFloats:
    """Reads the cells that have only digits, a minus and the column's decimal mark."""
    offsets, content = arrays.string_buffers(cells)
    lengths = np.diff(offsets)
    is_filled = lengths > 0
    longest = 0 if cells_need_unit else limits.NUMBER_DIGITS
    is_read = is_filled & (lengths <= longest)
    if mark != ".":
        # pyarrow knows only the point. A mark that is not the column's becomes unreadable.
        content = _replace_byte(content, ".", "?")
        content = _replace_byte(content, ",", "." if mark else "?")
    if content.min(initial=ord("0")) < ord("-") or content.max(initial=0) > ord("9"):
        other_bytes = np.flatnonzero((content < ord("-")) | (content > ord("9")))
        rows = np.searchsorted(offsets, other_bytes.astype(np.int32), "right") - 1
        is_read[rows] = False
    try:
        floats = _cast(offsets, content, is_read)
    except pa.ArrowInvalid:
        # Such as a lone dash or a date.
        candidates = arrays.from_buffers(offsets, content, is_read)
        is_number = pc.match_substring_regex(candidates, r"^-?[0-9]+(\.[0-9]+)?$")
        is_read &= arrays.is_true(is_number)
        floats = _cast(offsets, content, is_read)
    return BulkFloats(floats, is_read, is_filled, is_long=is_read & (lengths > FLOAT_DIGITS))


def _number_pattern(mark: str, unit: Unit, cells_need_unit: bool) -> str:
    """For RE2: a number with spaces, a plus, an exponent or its unit, as every cell may have."""
    decimals = rf"(?:\{mark}[0-9]{{1,20}})?" if mark else ""
    number = rf"[-+]?[0-9]{{1,20}}{decimals}(?:[eE][-+]?[0-9]{{1,2}})?"
    unit_pattern = rf"(?: *\Q{unit.text}\E)"
    if unit.text[0] in "0123456789eE":
        # Such a unit could be taken for more of the number.
        unit_pattern = _MATCHES_NOTHING
    if not cells_need_unit:
        unit_pattern += "?"
    return rf"^ *(?P<number>{number}){unit_pattern} *$"


def _read_by_pattern(bulk: BulkFloats, cells: Arrow, rows: Array, pattern: str) -> None:
    """Adds to `bulk` those of the given rows whose cell matches the pattern."""
    found = pc.extract_regex(arrays.take(cells, rows), pattern)
    is_read = arrays.is_valid(found)
    offsets, content = arrays.string_buffers(arrays.as_text(found.field(0)))
    content = _replace_byte(content, "+", "0")
    content = _replace_byte(content, ",", ".")
    bulk.floats = bulk.floats.copy()
    bulk.floats[rows] = _cast(offsets, content, is_read)
    bulk.is_read[rows] = is_read
    bulk.is_long[rows] = is_read & (np.diff(offsets) > FLOAT_DIGITS)


def _replace_byte(content: Array, old: str, new: str) -> Array:
    """A copy with one byte replaced by another. Flipping bits needs no branch for each byte."""
    differing_bits = np.uint8(ord(old) ^ ord(new))
    replaced: Array = content ^ ((content == ord(old)).view(np.uint8) * differing_bits)
    return replaced


def _cast(offsets: Array, content: Array, is_wanted: Array) -> Array:
    """The floats of the wanted texts. Raises ArrowInvalid if one of them is no number."""
    texts = arrays.from_buffers(offsets, content, None if is_wanted.all() else is_wanted)
    return arrays.to_numpy(pc.cast(texts, pa.float64()), np.float64)
