"""Reads every row of a table into one array for each column. A bad row stops the read."""

from bisect import bisect_right
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import islice
from math import isclose

import numpy as np

from railnorm.base.diagnostics import InputError, Problem, TextError
from railnorm.base.source import Span
from railnorm.formula.runtime.exact import Array
from railnorm.quantities.inches import FRACTION
from railnorm.quantities.quantity import RANGE_SIGN, read_unit, split_quantity
from railnorm.quantities.units import ONE, Unit, is_unit, parse_unit
from railnorm.tables import arrays
from railnorm.tables.arrays import Arrow
from railnorm.tables.cells import FAITHFUL_LENGTH, NO_READING, label_numbers
from railnorm.tables.decimal_marks import plain_number
from railnorm.tables.floats import read_floats
from railnorm.tables.footer import need_stated_count
from railnorm.tables.problem_kinds import ColumnEndsEarly, TotalOrReading
from railnorm.tables.table import Column, Request, Rows, Table

_THREADS = 2
_PROBLEMS_SHOWN = 10
_ROUNDED_SUM = 0.005


@dataclass(frozen=True)
class Decimals:
    """A column's numbers as they are written. Names are numbered from 1 as they first appear."""

    unit: Unit
    floats: Array
    # The rows whose float may have lost digits, and how to get such a row's plain text.
    is_long: Array | None = None
    written: Callable[[int], str] = str


@dataclass(frozen=True)
class WholeColumns:
    """All the rows of a table."""

    table: Table
    lines: Array
    # One for each of the table's columns.
    columns: list[Decimals]
    # The index of each block's first row.
    block_starts: list[int]

    def span(self, row: int, position: int | None = None) -> Span:
        """For a message. The row's block is read again, so that no text need be kept."""
        block = bisect_right(self.block_starts, row) - 1
        read = next(islice(self.table.blocks(), block, None))
        return read().spans(int(self.lines[row]))(position)


@dataclass
class _Part:
    """One column of one block."""

    floats: Array
    # In a column of names, `floats` are indices into these.
    names: list[str] = field(default_factory=list)
    long_rows: Array = field(default_factory=lambda: np.zeros(0, np.int64))
    long_cells: Arrow = None
    empty_lines: Array = field(default_factory=lambda: np.zeros(0, np.int64))
    first_empty: Span | None = None


@dataclass
class _Block:
    """The numbers of one block, without its text."""

    lines: Array
    last_row: Span | None
    parts: list[_Part] = field(default_factory=list)
    # The first few bad rows, by line, and how many there are.
    problems: list[tuple[int, Problem]] = field(default_factory=list)
    problem_count: int = 0


def read_whole_columns(table: Table, request: Request, measures: list[Unit]) -> WholeColumns:
    """`measures` has, for each column, a unit of the kind that its numbers must have."""
    units = [_unit_of(table, *pair) for pair in zip(table.columns, measures, strict=True)]
    blocks = list(_in_threads(partial(_read_block, table.columns, units), table.blocks()))
    lines = np.concatenate([block.lines for block in blocks])
    _need_no_problems(table, blocks, lines, request)
    last_row = next(block.last_row for block in reversed(blocks) if block.last_row)
    if request.last_line is None:
        need_stated_count(table, len(lines), last_row)
    starts = np.cumsum([0, *(len(block.lines) for block in blocks[:-1])]).tolist()
    columns = []
    for column, unit in zip(table.columns, units, strict=True):
        # Each part is let go as soon as its column is whole.
        columns.append(_joined(column, unit, [block.parts.pop(0) for block in blocks], starts))
    for column, numbers in zip(table.columns, columns, strict=True):
        if column.holds == "numbers":
            _need_totals_only(table, column, numbers, request)
    return WholeColumns(table, lines, columns, starts)


def _need_totals_only(table: Table, column: Column, numbers: Decimals, request: Request) -> None:
    """A footer's number that lies beyond the rows, and is not their sum, may be a reading."""
    for cells, span_of in table.notices.labelled_rows.values():
        with suppress(TextError):
            value = float(_plain(cells[column.position], column, numbers.unit))
            is_sum = isclose(value, numbers.floats.sum(), rel_tol=_ROUNDED_SUM)
            if is_sum or numbers.floats.min() <= value <= numbers.floats.max():
                continue
        message = (
            f"this row may be a total, but `{cells[column.position]}` lies beyond the rows above "
            "and is not their sum"
        )
        last_line = min(table.notices.labelled_rows) - 1
        key = f"`last_line: {last_line}` {request.where}"
        fix = f"if it holds readings, export them with the others. Only if it does not, write {key}"
        raise InputError(
            Problem(
                message, span_of(column.position), fix, column.context, TotalOrReading(last_line)
            )
        )


def _in_threads(
    work: Callable[[Callable[[], Rows]], _Block], blocks: Iterator[Callable[[], Rows]]
) -> Iterator[_Block]:
    with ThreadPoolExecutor(_THREADS) as threads:
        pending = deque[Future[_Block]]()
        for read in blocks:
            pending.append(threads.submit(work, read))
            if len(pending) > _THREADS:
                yield pending.popleft().result()
        yield from (future.result() for future in pending)


def _unit_of(table: Table, column: Column, measure: Unit) -> Unit:
    try:
        return column.unit or (read_unit(column.usual_unit, measure) if column.usual_unit else ONE)
    except TextError as fault:
        span = table.header.span_of(column.position)
        raise InputError(
            Problem(f"{column.title}: {fault.message}", span, fault.fix, kind=fault.kind)
        ) from None


def _read_block(columns: list[Column], units: list[Unit], read: Callable[[], Rows]) -> _Block:
    rows = read()
    block = _Block(rows.lines, rows.spans(int(rows.lines[-1]))(None) if len(rows.lines) else None)
    of_rows = [(line, own) for line in sorted(rows.problems) for own in rows.problems[line]]
    block.problems, block.problem_count = of_rows[:_PROBLEMS_SHOWN], len(of_rows)
    is_good = ~np.isin(rows.lines, list(rows.problems))
    for column, unit in zip(columns, units, strict=True):
        cells = rows.columns[column.position]
        if column.holds == "numbers":
            part, is_empty = _numbers(rows, is_good, column, unit, block)
        else:
            texts = arrays.trimmed(arrays.as_text(cells))
            names, codes = arrays.distinct(texts)
            part, is_empty = _Part(codes, names), ~arrays.is_filled(texts)
        part.empty_lines = rows.lines[is_empty & is_good]
        if len(part.empty_lines):
            part.first_empty = rows.spans(int(part.empty_lines[0]))(column.position)
        block.parts.append(part)
    return block


def _numbers(
    rows: Rows, is_good: Array, column: Column, unit: Unit, block: _Block
) -> tuple[_Part, Array]:
    """The part, and which of its cells are empty."""
    cells = rows.columns[column.position]
    bulk = read_floats(cells, column, unit)
    floats, is_long, is_empty = bulk.floats, bulk.is_long, ~bulk.is_filled
    odd = np.flatnonzero(bulk.is_filled & ~bulk.is_read & is_good)
    if len(odd):
        texts, codes = arrays.distinct(arrays.trimmed(arrays.as_text(arrays.taken(cells, odd))))
        plain, faults = ["0"] * len(texts), dict[int, TextError]()
        for code, text in enumerate(texts):
            try:
                plain[code] = _plain(text, column, unit) if text else "0"
            except TextError as fault:
                faults[code] = fault
        floats = floats.copy()
        floats[odd] = np.array(plain, dtype=float)[codes]
        is_long[odd] = np.array([len(text) > FAITHFUL_LENGTH for text in plain])[codes]
        is_empty[odd] = np.array([not text for text in texts])[codes]
        bad = np.flatnonzero(np.isin(codes, list(faults)))
        block.problem_count += len(bad)
        for index in bad[:_PROBLEMS_SHOWN]:
            line, cause = int(rows.lines[odd[index]]), faults[codes[index]]
            span = rows.spans(line)(column.position)
            block.problems.append((line, cause.as_problem(span, column.context)))
    long_rows = np.flatnonzero(is_long)
    long_cells = arrays.as_text(arrays.taken(cells, long_rows)) if len(long_rows) else None
    return _Part(floats, long_rows=long_rows, long_cells=long_cells), is_empty


def _plain(cell: str, column: Column, unit: Unit) -> str:
    if NO_READING.fullmatch(cell) or RANGE_SIGN.match(cell) or set(cell) == {"*"}:
        fix = "the instrument gave no reading here, or one beyond its range: measure again"
        raise TextError(f"`{cell}` is not a number", fix)
    if column.unit and FRACTION.fullmatch(cell):
        cell = f"{cell} {column.unit.text}"
    number, own = split_quantity(cell) or (cell, "")
    # A dash after a number is a minus in some exports, and must not pass for the unit 1.
    if own and (own in "-–−" or not is_unit(own)):
        number, own = cell, ""
    plain = plain_number(number, column.convention)
    if not own and not column.unit and unit != ONE:
        raise TextError(f"`{cell}` has no unit", "give every cell of the column its unit")
    found = parse_unit(own) if own else unit
    if (found.dimension, found.factor, found.offset) != (unit.dimension, unit.factor, unit.offset):
        message = f"`{cell}` is in {own}, and its column is in {unit.label or 'no unit'}"
        raise TextError(message, "use one unit in the whole column")
    return plain


def _need_no_problems(table: Table, blocks: list[_Block], lines: Array, request: Request) -> None:
    found = sorted((pair for block in blocks for pair in block.problems), key=lambda pair: pair[0])
    found, count = found[:_PROBLEMS_SHOWN], sum(block.problem_count for block in blocks)
    if count > len(found):
        line, last = found[-1]
        message = f"{last.message}. There are {count - len(found):,} more such faults below"
        found[-1] = line, replace(last, message=message)
    for index, column in enumerate(table.columns):
        parts = [block.parts[index] for block in blocks]
        if span := next((part.first_empty for part in parts if part.first_empty), None):
            empty = np.concatenate([part.empty_lines for part in parts])
            found.append((int(empty[0]), _empty_cells(column, empty, span, lines, request)))
    if found:
        raise InputError(*(problem for _, problem in sorted(found, key=lambda pair: pair[0])))


def _empty_cells(
    column: Column, empty: Array, span: Span, lines: Array, request: Request
) -> Problem:
    count = len(empty)
    if count < len(lines) and empty[0] == lines[-count]:
        cells = "cell is" if count == 1 else f"{count:,} cells are"
        last_line = int(lines[-count - 1])
        key = f"`last_line: {last_line}` {request.where}"
        fix = f"to leave out these rows, in every column, write {key}"
        return Problem(
            f"{column.context} ends early: its last {cells} empty",
            span,
            fix,
            kind=ColumnEndsEarly(last_line),
        )
    message = (
        "a cell is empty" if count == 1 else f"{count:,} cells are empty, and this is the first"
    )
    return Problem(message, span, "fill it in, or export the data again", column.context)


def _joined(column: Column, unit: Unit, parts: list[_Part], starts: list[int]) -> Decimals:
    if column.holds != "numbers":
        known: dict[str, int] = {}
        numbered = [label_numbers(part.names, known)[part.floats] for part in parts]
        return Decimals(ONE, np.concatenate(numbered))
    floats = np.concatenate([part.floats for part in parts])
    long = [(part.long_rows, part.long_cells) for part in parts]
    if not any(len(rows) for rows, _ in long):
        return Decimals(unit, floats)
    is_long = np.zeros(len(floats), dtype=bool)
    for start, (rows, _) in zip(starts, long, strict=True):
        is_long[start + rows] = True

    def written(row: int) -> str:
        block = bisect_right(starts, row) - 1
        rows, cells = long[block]
        cell = cells[int(rows.searchsorted(row - starts[block]))].as_py()
        return _plain(cell.strip(), column, unit)

    return Decimals(unit, floats, is_long, written)
