"""Reads one input's column in a block: plain numbers in bulk, and each other text once."""

from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import sympy

from railnorm.base import limits
from railnorm.base.diagnostics import Problem, TextError
from railnorm.batch.reading.blocks import ChoiceCells, RowCells
from railnorm.batch.reading.cell_values import read_cell
from railnorm.batch.reading.item_columns import MappedColumn
from railnorm.formula.runtime.columns import Column, Frame, from_decimals, to_float
from railnorm.formula.runtime.exact import Array
from railnorm.quantities.quantity import read_unit
from railnorm.quantities.units import Exact, Unit
from railnorm.rules.fields import all_bounds
from railnorm.rules.model import Field
from railnorm.tables import arrays
from railnorm.tables.arrays import Arrow
from railnorm.tables.cells import FLOAT_DIGITS
from railnorm.tables.conversion.floats import BulkFloats, read_floats

# As a fraction of a bound. It is far more than the rounding of a cell and of the bound.
_NEAR_BOUND = 1e-12
# Stands in a row that has no plain number.
_FILLER = 1.0
# A text of this form is read just as it is written: printable ASCII, with single spaces inside.
_PLAIN_TEXT = "^[!-~]+( [!-~]+)*$"


@dataclass
class ColumnValues:
    """The values of one input in a block, with the rows that are bad or special."""

    cells: RowCells | ChoiceCells
    # Each after its row, and still without a span.
    problems: list[tuple[int, Problem]] = field(default_factory=list)
    # The rows with a value that is no plain number. None if there are none.
    is_special: Array | None = None


def read_column(cells: Arrow, column: MappedColumn, field: Field) -> ColumnValues:
    """Reads a column of single values of any type."""
    if field.type.is_text:
        return _read_texts(cells, column, field)
    if field.type.kind == "number":
        return _read_numbers(cells, column, field)
    return _read_choices(cells, column, field)


def _read_texts(cells: Arrow, column: MappedColumn, field: Field) -> ColumnValues:
    """Reads a column of texts. Each row may have its own, so the plain ones are cleared in bulk."""
    written = arrays.as_trimmed_text(cells)
    is_given = arrays.is_filled(written)
    is_remaining = is_given if column.meanings else is_given & ~_is_plain_text(written, field)
    remaining = np.flatnonzero(is_remaining)
    texts, codes = arrays.distinct(arrays.take(written, remaining))
    values = [read_cell(text, column, field) for text in texts]
    is_given[remaining] = np.array([bool(value.choice) for value in values], dtype=bool)[codes]

    def to_column(frame: Frame) -> Column:
        by_row = written.to_pylist()
        for row, code in zip(remaining.tolist(), codes.tolist(), strict=True):
            by_row[row] = values[code].choice or ""
        return Column(frame, np.array(by_row))

    result = ColumnValues(RowCells(to_column, is_given))
    for index, problem in arrays.rows_with(codes, [value.problem for value in values]):
        result.problems.append((int(remaining[index]), problem))
    return result


def _is_plain_text(texts: Arrow, field: Field) -> Array:
    """The rows whose text needs no tidying and fits the field. Arrow matches with RE2, as we do."""
    offsets, content = arrays.string_buffers(texts)
    is_plain: Array = np.diff(offsets) <= limits.TEXT_LENGTH
    if content.min(initial=ord("!")) < ord("!") or content.max(initial=0) > ord("~"):
        is_plain &= arrays.is_true(pc.match_substring_regex(texts, _PLAIN_TEXT))
    if field.pattern:
        try:
            is_plain &= arrays.is_true(pc.match_substring_regex(texts, f"^(?:{field.pattern})$"))
        except pa.ArrowInvalid:
            # Not every pattern can be put in brackets, and Arrow's RE2 may be older than ours.
            is_plain[:] = False
    return is_plain


def _read_choices(cells: Arrow, column: MappedColumn, field: Field) -> ColumnValues:
    """Reads a column of choices or truths."""
    texts, codes = arrays.distinct(arrays.as_text(cells))
    values = [read_cell(text, column, field) for text in texts]
    choices = ChoiceCells([value.choice for value in values], codes)
    return ColumnValues(choices, arrays.rows_with(codes, [value.problem for value in values]))


def _read_numbers(cells: Arrow, column: MappedColumn, field: Field) -> ColumnValues:
    """Reads a column of numbers or dates, and holds each to the field's bounds."""
    if field.type.unit.is_date:
        unit = field.type.unit
        bulk = _none_read(cells)
    else:
        unit = _unit_of(column, field)
        bulk = read_floats(cells, column, unit)
    if not bulk.is_read.all():
        first_read = int(bulk.is_read.argmax())
        filler = bulk.floats[first_read] if bulk.is_read[first_read] else _FILLER
        bulk.floats = np.where(bulk.is_read, bulk.floats, filler)

    def exact_text(row: int) -> str:
        number = read_cell(str(cells[row].as_py()), column, field).number
        assert number is not None, "only a plain number is marked as long"
        return str((number - unit.offset) / unit.factor)

    def to_column(frame: Frame) -> Column:
        is_long = bulk.is_long if bulk.is_long.any() else None
        return from_decimals(frame, bulk.floats, unit, is_long, exact_text)

    is_settled = bulk.is_read & _is_clearly_within_bounds(bulk, unit, field)
    remaining = np.flatnonzero(bulk.is_filled & ~is_settled)
    result = ColumnValues(RowCells(to_column, bulk.is_read))
    if not len(remaining):
        return result
    texts, codes = arrays.distinct(arrays.as_text(arrays.take(cells, remaining)))
    floats = np.full(len(texts), _FILLER)
    is_read, is_long, is_special = np.zeros((3, len(texts)), dtype=bool)
    problems = []
    for code, text in enumerate(texts):
        value = read_cell(text, column, field)
        problems.append(value.problem)
        converted = None if value.number is None else _float_in_unit(value.number, unit)
        if converted:
            floats[code], is_long[code] = converted
            is_read[code] = True
        else:
            is_special[code] = value.is_special or value.number is not None
    bulk.floats = bulk.floats.copy()
    bulk.floats[remaining] = floats[codes]
    bulk.is_long[remaining] = is_long[codes]
    bulk.is_read[remaining] = is_read[codes]
    result.is_special = np.zeros(len(cells), dtype=bool)
    result.is_special[remaining] = is_special[codes]
    for index, problem in arrays.rows_with(codes, problems):
        result.problems.append((int(remaining[index]), problem))
    return result


def _none_read(cells: Arrow) -> BulkFloats:
    """Leaves every filled cell to be read by its text: 20260331 is no count of days."""
    is_read, is_long = np.zeros((2, len(cells)), dtype=bool)
    is_filled = arrays.is_filled(arrays.as_text(cells))
    return BulkFloats(np.full(len(cells), _FILLER), is_read, is_filled, is_long)


def _unit_of(column: MappedColumn, field: Field) -> Unit:
    """The unit in which a column's floats are kept: its own if that fits, or else the field's."""
    if column.unit:
        return column.unit
    try:
        return read_unit(column.usual_unit or field.type.unit.text, field.type.unit)
    except TextError:
        return field.type.unit


@lru_cache(maxsize=20_000)
def _float_in_unit(number: Exact, unit: Unit) -> tuple[float, bool] | None:
    """The number's float in this unit, and whether that may have lost digits.

    None if it is not rational in this unit.
    """
    in_unit = (number - unit.offset) / unit.factor
    if not isinstance(in_unit, sympy.Rational):
        return None
    scale = 10**FLOAT_DIGITS
    digits = str(in_unit.p * scale // in_unit.q).strip("-0")
    is_short_decimal = scale % in_unit.q == 0 and len(digits) <= FLOAT_DIGITS
    return to_float(in_unit), not is_short_decimal


def _is_clearly_within_bounds(bulk: BulkFloats, unit: Unit, field: Field) -> Array:
    """The rows that floats can clear. One that is on a bound or beyond it is read exactly."""
    floats = bulk.floats
    is_clear = np.ones(len(floats), dtype=bool)
    for is_lower, limit in _float_bounds(unit, field):
        margin = abs(limit) * _NEAR_BOUND
        if is_lower:
            is_clear &= floats > limit + margin
        else:
            is_clear &= floats < limit - margin
    if field.whole:
        is_fields_unit = unit.factor == field.type.unit.factor and unit.offset == 0
        is_clear &= (floats == np.floor(floats)) & ~bulk.is_long & is_fields_unit
    return is_clear


@lru_cache(maxsize=1000)
def _float_bounds(unit: Unit, field: Field) -> list[tuple[bool, float]]:
    """For each of the field's bounds: whether it is a lower one, and its limit in this unit."""
    bounds = []
    for bound in all_bounds(field):
        limit = to_float((bound.limit - unit.offset) / unit.factor)
        bounds.append((">" in bound.relation, limit))
    return bounds
