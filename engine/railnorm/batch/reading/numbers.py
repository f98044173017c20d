"""A column of numbers. Plain cells are read in bulk, and each other text once, as in a dossier."""

from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from railnorm.base.diagnostics import Problem, TextError
from railnorm.batch.reading.blocks import Choices, Numbers
from railnorm.batch.reading.cell import read_cell
from railnorm.batch.reading.layout import Slot
from railnorm.formula.runtime.columns import Column, Frame, from_decimals, to_float
from railnorm.formula.runtime.exact import Array
from railnorm.quantities.quantity import read_unit
from railnorm.quantities.units import Exact, Unit
from railnorm.rules.fields import all_bounds
from railnorm.rules.model import Field
from railnorm.tables import arrays
from railnorm.tables.arrays import Arrow
from railnorm.tables.cells import FAITHFUL_LENGTH
from railnorm.tables.floats import Floats, read_floats

# Far more than the rounding of a cell and of a bound.
_NEAR_BOUND = 1e-12


@dataclass
class ReadColumn:
    """The values of one input in a block, with the rows that are bad or special."""

    cells: Numbers | Choices
    problems: list[tuple[int, Problem]] = field(default_factory=list)
    special: Array | None = None


def read_numbers(cells: Arrow, slot: Slot, field: Field) -> ReadColumn:
    unit = _unit_of(slot, field)
    bulk = read_floats(cells, slot, unit)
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


def _is_clearly_possible(bulk: Floats, unit: Unit, field: Field) -> Array:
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
