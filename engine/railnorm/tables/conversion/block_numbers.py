"""Converts one block of a series to numbers, so that its text can be let go."""

from dataclasses import dataclass, field

import numpy as np

from railnorm.base.diagnostics import Problem, TextError
from railnorm.base.source import Span
from railnorm.formula.runtime.exact import Array
from railnorm.quantities.inches import FRACTION
from railnorm.quantities.quantity import RANGE_SIGN, split_quantity
from railnorm.quantities.units import ONE, Unit, is_unit, parse_unit
from railnorm.tables import arrays
from railnorm.tables.arrays import Arrow
from railnorm.tables.cells import FLOAT_DIGITS, NO_READING
from railnorm.tables.conversion.decimal_marks import plain_number
from railnorm.tables.conversion.floats import BulkFloats, read_floats
from railnorm.tables.table import RowBlock, TableColumn

PROBLEMS_SHOWN = 10


def _no_rows() -> Array:
    return np.zeros(0, np.int64)


@dataclass
class ColumnSegment:
    """One column of one block."""

    # Floats, or in a column of names, indices into `names`.
    values: Array
    names: list[str] = field(default_factory=list)
    # The rows whose float may have lost digits, and their text.
    long_rows: Array = field(default_factory=_no_rows)
    long_cells: Arrow = None
    # The lines whose cell is empty, and the span of the first such cell.
    empty_lines: Array = field(default_factory=_no_rows)
    first_empty: Span | None = None


@dataclass
class BlockNumbers:
    """The numbers of one block, without its text."""

    lines: Array
    # None if it has no rows.
    last_row: Span | None = None
    # One for each of the table's columns.
    segments: list[ColumnSegment] = field(default_factory=list)
    # The first few problems, each after its line, and how many there are in all.
    problems: list[tuple[int, Problem]] = field(default_factory=list)
    problem_count: int = 0


def convert_block(block: RowBlock, columns: list[TableColumn], units: list[Unit]) -> BlockNumbers:
    """The numbers of each column, in the unit that `units` has for it."""
    result = BlockNumbers(block.lines)
    if len(block.lines):
        result.last_row = block.spans(int(block.lines[-1]))(None)
    for line in sorted(block.problems):
        for problem in block.problems[line]:
            result.problem_count += 1
            if len(result.problems) < PROBLEMS_SHOWN:
                result.problems.append((line, problem))
    is_good = ~np.isin(block.lines, list(block.problems))
    for column, unit in zip(columns, units, strict=True):
        cells = block.columns[column.position]
        if column.role == "numbers":
            bulk = read_floats(cells, column, unit)
            remaining = np.flatnonzero(bulk.is_filled & ~bulk.is_read & is_good)
            if len(remaining):
                _read_remaining(bulk, remaining, block, column, unit, result)
            segment = ColumnSegment(bulk.floats, long_rows=np.flatnonzero(bulk.is_long))
            if len(segment.long_rows):
                segment.long_cells = arrays.as_text(arrays.take(cells, segment.long_rows))
            is_filled = bulk.is_filled
        else:
            texts = arrays.as_trimmed_text(cells)
            names, codes = arrays.distinct(texts)
            segment = ColumnSegment(codes, names)
            is_filled = arrays.is_filled(texts)
        segment.empty_lines = block.lines[~is_filled & is_good]
        if len(segment.empty_lines):
            segment.first_empty = block.spans(int(segment.empty_lines[0]))(column.position)
        result.segments.append(segment)
    return result


def _read_remaining(
    bulk: BulkFloats,
    rows: Array,
    block: RowBlock,
    column: TableColumn,
    unit: Unit,
    result: BlockNumbers,
) -> None:
    """Reads into `bulk` the rows that it left, each distinct text once. Faults go to `result`."""
    cells = arrays.take(block.columns[column.position], rows)
    texts, codes = arrays.distinct(arrays.as_trimmed_text(cells))
    numbers = ["0"] * len(texts)
    faults: dict[int, TextError] = {}
    for code, text in enumerate(texts):
        try:
            if text:
                numbers[code] = cell_number(text, column, unit)
        except TextError as fault:
            faults[code] = fault
    bulk.floats = bulk.floats.copy()
    bulk.floats[rows] = np.array(numbers, dtype=float)[codes]
    bulk.is_long[rows] = np.array([len(number) > FLOAT_DIGITS for number in numbers])[codes]
    bulk.is_filled[rows] = np.array([text != "" for text in texts])[codes]
    faulty = np.flatnonzero(np.isin(codes, list(faults)))
    result.problem_count += len(faulty)
    for index in faulty[:PROBLEMS_SHOWN]:
        line = int(block.lines[rows[index]])
        span = block.spans(line)(column.position)
        result.problems.append((line, faults[codes[index]].as_problem(span, column.context)))


def cell_number(cell: str, column: TableColumn, unit: Unit) -> str:
    """A cell's number in plain notation. Raises TextError unless it is one number in `unit`."""
    if NO_READING.fullmatch(cell) or RANGE_SIGN.match(cell) or set(cell) == {"*"}:
        fix = "the instrument gave no reading here, or one beyond its range: measure again"
        raise TextError(f"`{cell}` is not a number", fix)
    if column.unit and FRACTION.fullmatch(cell):
        cell = f"{cell} {column.unit.text}"
    number, unit_text = split_quantity(cell) or (cell, "")
    # A dash after a number is a minus in some exports, and must not pass for the unit 1.
    if unit_text and (unit_text in "-–−" or not is_unit(unit_text)):
        number = cell
        unit_text = ""
    plain = plain_number(number, column.convention)
    if not unit_text:
        if not column.unit and unit != ONE:
            raise TextError(f"`{cell}` has no unit", "give every cell of the column its unit")
        return plain
    own = parse_unit(unit_text)
    if (own.dimension, own.factor, own.offset) != (unit.dimension, unit.factor, unit.offset):
        message = f"`{cell}` is in {unit_text}, and its column is in {unit.label or 'no unit'}"
        raise TextError(message, "use one unit in the whole column")
    return plain
