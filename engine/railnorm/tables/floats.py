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
from railnorm.tables.cells import FAITHFUL_LENGTH
from railnorm.tables.decimal_marks import sign_of
from railnorm.tables.table import Column

_LARGEST = 1e15
_SMALLEST = 10.0 ** (limits.NUMBER_DIGITS - limits.NUMBER_EXPONENT)


@dataclass
class Floats:
    """A column's cells as floats. Those of the rows that are not read mean nothing."""

    floats: Array
    is_read: Array
    is_filled: Array
    # The rows whose float may have lost digits.
    is_long: Array


def read_floats(cells: Arrow, column: Column, unit: Unit) -> Floats:
    """Reads the cells that are plain numbers in `unit`: the column's own, or that of its cells."""
    needs_unit = not column.unit and unit != ONE
    if cells.type == pa.string():
        return _from_texts(cells, sign_of(column.convention), unit, needs_unit)
    return _from_stored(cells, needs_unit)


def _from_stored(cells: Arrow, needs_unit: bool) -> Floats:
    """A float stands for the shortest decimal that gives it."""
    floats = arrays.numbers_in(pc.cast(cells, pa.float64(), safe=False), np.float64)
    is_filled, sizes = arrays.is_valid(cells), np.abs(floats)
    is_ordinary = (sizes < _LARGEST) & ((sizes > _SMALLEST) | (sizes == 0))
    is_read = is_filled & is_ordinary & (not needs_unit)
    return Floats(floats, is_read, is_filled, np.zeros(len(cells), dtype=bool))


def _from_texts(cells: Arrow, mark: str, unit: Unit, needs_unit: bool) -> Floats:
    bulk = _plain(cells, mark, is_skipped=needs_unit)
    rest = np.flatnonzero(bulk.is_filled & ~bulk.is_read)
    if len(rest):
        # Spaces, a plus, an exponent or the column's unit may be in every cell.
        part = rf"(?:\{mark}[0-9]{{1,20}})?" if mark else ""
        number = rf"[-+]?[0-9]{{1,20}}{part}(?:[eE][-+]?[0-9]{{1,2}})?"
        after = rf"(?: *\Q{unit.text}\E)" if unit.text[0] not in "0123456789eE" else r"(?:[^\s\S])"
        pattern = rf"^ *(?P<number>{number}){after}{'' if needs_unit else '?'} *$"
        found = pc.extract_regex(arrays.taken(cells, rest), pattern)
        starts, written = arrays.parts_of(arrays.as_text(found.field(0)))
        is_read, written = arrays.is_valid(found), _replaced(written, "+", "0")
        bulk.floats = bulk.floats.copy()
        bulk.floats[rest] = _cast(starts, _replaced(written, ",", "."), is_read)
        bulk.is_read[rest] = is_read
        bulk.is_long[rest] = is_read & (np.diff(starts) > FAITHFUL_LENGTH)
    return bulk


def _plain(cells: Arrow, mark: str, is_skipped: bool) -> Floats:
    """Reads the cells that have only digits, a minus and the column's decimal mark."""
    starts, written = arrays.parts_of(cells)
    lengths = np.diff(starts)
    is_filled = lengths > 0
    is_read = is_filled & (lengths <= (0 if is_skipped else limits.NUMBER_DIGITS))
    if mark != ".":
        written = _replaced(_replaced(written, ".", "?"), ",", "." if mark else "?")
    if written.min(initial=ord("0")) < ord("-") or written.max(initial=0) > ord("9"):
        strange = np.flatnonzero((written < ord("-")) | (written > ord("9")))
        is_read[np.searchsorted(starts, strange.astype(np.int32), "right") - 1] = False
    try:
        floats = _cast(starts, written, is_read)
    except pa.ArrowInvalid:
        # Such as a lone dash or a date.
        candidates = arrays.from_parts(starts, written, is_read)
        is_number = pc.match_substring_regex(candidates, r"^-?[0-9]+(\.[0-9]+)?$")
        is_read &= arrays.is_true(is_number)
        floats = _cast(starts, written, is_read)
    return Floats(floats, is_read, is_filled, is_read & (lengths > FAITHFUL_LENGTH))


def _replaced(written: Array, old: str, new: str) -> Array:
    changed: Array = written ^ (
        (written == ord(old)).view(np.uint8) * np.uint8(ord(old) ^ ord(new))
    )
    return changed


def _cast(starts: Array, written: Array, rows: Array) -> Array:
    texts = arrays.from_parts(starts, written, None if rows.all() else rows)
    return arrays.numbers_in(pc.cast(texts, pa.float64()), np.float64)
