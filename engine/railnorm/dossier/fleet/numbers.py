"""A column of numbers. Plain cells are read in bulk, and each other text once, as in a dossier."""

from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from railnorm.dossier.fleet.blocks import Choices, Numbers
from railnorm.dossier.fleet.cell import read_cell
from railnorm.dossier.fleet.layout import Slot
from railnorm.formula.columns import Column, Frame, from_decimals, to_float
from railnorm.formula.exact import Array
from railnorm.ground import limits
from railnorm.ground.diagnostics import Problem, TextError
from railnorm.quantities.quantity import read_unit
from railnorm.quantities.units import ONE, Exact, Unit
from railnorm.rules.fields import all_bounds
from railnorm.rules.model import Field
from railnorm.tables import arrays
from railnorm.tables.arrays import Arrow
from railnorm.tables.cells import FAITHFUL_LENGTH

# Far more than the rounding of a cell and of a bound.
_NEAR_BOUND = 1e-12
_LARGEST = 1e15
_SMALLEST = 10.0 ** (limits.NUMBER_DIGITS - limits.NUMBER_EXPONENT)


@dataclass
class ReadColumn:
    cells: Numbers | Choices
    problems: list[tuple[int, Problem]] = field(default_factory=list)
    special: Array | None = None


@dataclass
class _Bulk:
    floats: Array
    is_read: Array
    is_filled: Array
    is_long: Array


def read_numbers(cells: Arrow, slot: Slot, field: Field) -> ReadColumn:
    unit, needs_unit = _unit_of(slot, field), not slot.unit and field.type.unit != ONE
    if cells.type == pa.string():
        bulk = _from_texts(cells, slot, unit, needs_unit)
    else:
        bulk = _from_stored(cells, needs_unit)
    if not bulk.is_read.all():
        first = int(bulk.is_read.argmax())
        filler = bulk.floats[first] if bulk.is_read[first] else 1.0
        bulk.floats = np.where(bulk.is_read, bulk.floats, filler)
    is_sure = bulk.is_read & _is_clearly_possible(bulk, unit, field)
    odd = np.flatnonzero(bulk.is_filled & ~is_sure)

    def written(row: int) -> str:
        value = read_cell(str(cells[row].as_py()), slot, field).value
        return str((value - unit.offset) / unit.factor)

    def to_column(frame: Frame) -> Column:
        is_long = bulk.is_long if bulk.is_long.any() else None
        return from_decimals(frame, bulk.floats, unit, is_long, written)

    result = ReadColumn(Numbers(to_column, bulk.is_read))
    if len(odd):
        texts, codes = arrays.distinct(arrays.as_text(arrays.taken(cells, odd)))
        readings = [read_cell(text, slot, field) for text in texts]
        own = [None if r.is_special else _in_unit(r.value, unit) for r in readings]
        bulk.floats = bulk.floats.copy()
        bulk.floats[odd] = np.array([found[0] if found else 1.0 for found in own])[codes]
        bulk.is_long[odd] = np.array([bool(found and found[1]) for found in own])[codes]
        bulk.is_read[odd] = np.array([found is not None for found in own])[codes]
        result.special = np.zeros(len(cells), dtype=bool)
        has_value = np.array([reading.value is not None for reading in readings])[codes]
        result.special[odd] = has_value & ~bulk.is_read[odd]
        faults = arrays.rows_with(codes, [reading.problem for reading in readings])
        result.problems = [(int(odd[index]), problem) for index, problem in faults]
    return result


def _unit_of(slot: Slot, field: Field) -> Unit:
    try:
        return slot.unit or read_unit(slot.usual_unit or field.type.unit.text, field.type.unit)
    except TextError:
        return field.type.unit


@lru_cache(maxsize=20_000)
def _in_unit(value: Exact, unit: Unit) -> tuple[float, bool] | None:
    """Its float, and whether that may have lost digits. None if it is no rational number."""
    if value is None or not (number := (value - unit.offset) / unit.factor).is_Rational:
        return None
    digits = str(number.p * 10**FAITHFUL_LENGTH // number.q).strip("-0")
    is_short = 10**FAITHFUL_LENGTH % number.q == 0 and len(digits) <= FAITHFUL_LENGTH
    return to_float(number), not is_short


def _from_stored(cells: Arrow, needs_unit: bool) -> _Bulk:
    """A float stands for the shortest decimal that gives it."""
    floats = arrays.numbers_in(pc.cast(cells, pa.float64(), safe=False), np.float64)
    is_filled, sizes = arrays.is_valid(cells), np.abs(floats)
    is_ordinary = (sizes < _LARGEST) & ((sizes > _SMALLEST) | (sizes == 0))
    is_read = is_filled & is_ordinary & (not needs_unit)
    return _Bulk(floats, is_read, is_filled, np.zeros(len(cells), dtype=bool))


def _from_texts(cells: Arrow, slot: Slot, unit: Unit, needs_unit: bool) -> _Bulk:
    mark = {"p": ".", "c": ",", "u": ""}[slot.convention[0]]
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


def _plain(cells: Arrow, mark: str, is_skipped: bool) -> _Bulk:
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
    return _Bulk(floats, is_read, is_filled, is_read & (lengths > FAITHFUL_LENGTH))


def _replaced(written: Array, old: str, new: str) -> Array:
    changed: Array = written ^ (
        (written == ord(old)).view(np.uint8) * np.uint8(ord(old) ^ ord(new))
    )
    return changed


def _cast(starts: Array, written: Array, rows: Array) -> Array:
    texts = arrays.from_parts(starts, written, None if rows.all() else rows)
    return arrays.numbers_in(pc.cast(texts, pa.float64()), np.float64)


def _is_clearly_possible(bulk: _Bulk, unit: Unit, field: Field) -> Array:
    """Floats only ever clear a cell. One that is on a bound or beyond it is read exactly."""
    floats, is_clear = bulk.floats, np.ones(len(bulk.floats), dtype=bool)
    for is_lower, limit in _limits(unit, field):
        room = abs(limit) * _NEAR_BOUND
        is_clear &= floats > limit + room if is_lower else floats < limit - room
    if field.whole:
        is_alike = (unit.factor, unit.offset) == (field.type.unit.factor, 0)
        is_clear &= (floats == np.floor(floats)) & ~bulk.is_long & is_alike
    return is_clear


@lru_cache(maxsize=1000)
def _limits(unit: Unit, field: Field) -> list[tuple[bool, float]]:
    bounds = all_bounds(field)
    return [(">" in b.relation, to_float((b.limit - unit.offset) / unit.factor)) for b in bounds]
