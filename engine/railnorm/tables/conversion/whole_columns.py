"""Reads every row of a table into one array for each column. A bad row stops the read."""

from bisect import bisect_right
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice
from math import isclose
from operator import itemgetter

import numpy as np

from railnorm.base.diagnostics import InputError, Problem, TextError, error
from railnorm.base.source import Span
from railnorm.formula.runtime.exact import Array
from railnorm.quantities.quantity import read_unit
from railnorm.quantities.units import ONE, Unit
from railnorm.tables.cells import SUM_TOLERANCE, Numbering
from railnorm.tables.conversion.block_numbers import (
    PROBLEMS_SHOWN,
    BlockNumbers,
    ColumnSegment,
    cell_number,
    convert_block,
)
from railnorm.tables.problem_kinds import ColumnEndsEarly, TotalOrReading
from railnorm.tables.structure.point_count import check_point_count
from railnorm.tables.table import OpenTable, ReadBlock, TableColumn, TableRequest

_THREADS = 2


@dataclass(frozen=True)
class DecimalColumn:
    """A column's numbers in the unit they are written in. Names are numbered as they appear."""

    unit: Unit
    floats: Array
    # The rows whose float may have lost digits, and how to get such a row's plain text.
    is_long: Array | None = None
    written: Callable[[int], str] = str
    # In a column that holds no numbers: the texts as written, from number 1 on.
    names: tuple[str, ...] = ()
    # The rows whose cell is empty, and whose float is 0. Only a table with texts may have any.
    is_empty: Array | None = None


@dataclass(frozen=True)
class WholeColumns:
    """All the rows of a table."""

    table: OpenTable
    # The line of each row.
    lines: Array
    # One for each of the table's columns.
    columns: list[DecimalColumn]
    # The index of each block's first row.
    block_starts: list[int]

    def span(self, row: int, position: int | None = None) -> Span:
        """The span of a row or a cell. Its block is read again, so that no text need be kept."""
        block_index = bisect_right(self.block_starts, row) - 1
        read_block = next(islice(self.table.blocks(), block_index, None))
        return read_block().spans(int(self.lines[row]))(position)


def read_whole_columns(
    table: OpenTable, request: TableRequest, targets: list[Unit]
) -> WholeColumns:
    """Reads all rows. `targets` has, for each column, a unit of the kind that it must have."""
    units = []
    for column, target in zip(table.columns, targets, strict=True):
        units.append(_unit_of(table, column, target))
    blocks = _convert_blocks(table, units)
    lines = np.concatenate([block.lines for block in blocks])
    _raise_problems(table, blocks, lines, request)
    last_row = next(block.last_row for block in reversed(blocks) if block.last_row)
    if request.last_line is None:
        check_point_count(table, len(lines), last_row)
    block_starts = [0]
    for block in blocks[:-1]:
        block_starts.append(block_starts[-1] + len(block.lines))
    columns = []
    for column, unit in zip(table.columns, units, strict=True):
        # Each segment is let go as soon as its column is whole.
        segments = [block.segments.pop(0) for block in blocks]
        if column.role == "numbers":
            joined = _join_numbers(segments, block_starts, column, unit)
        else:
            joined = _join_names(segments, any_case=column.role == "names")
        empty_lines = np.concatenate([segment.empty_lines for segment in segments])
        if len(empty_lines):
            is_empty = np.isin(lines, empty_lines)
            joined = replace(joined, floats=np.where(is_empty, 0, joined.floats), is_empty=is_empty)
        columns.append(joined)
    for column, numbers in zip(table.columns, columns, strict=True):
        if column.role == "numbers":
            _check_labelled_rows(table, column, numbers, request)
    return WholeColumns(table, lines, columns, block_starts)


def _unit_of(table: OpenTable, column: TableColumn, target: Unit) -> Unit:
    """The unit that a column's numbers are written in."""
    if column.unit:
        return column.unit
    if not column.usual_unit:
        return ONE
    try:
        return read_unit(column.usual_unit, target)
    except TextError as fault:
        span = table.header.span_of(column.position)
        raise error(f"{column.title}: {fault.message}", span, fault.fix, fault.kind) from None


def _convert_blocks(table: OpenTable, units: list[Unit]) -> list[BlockNumbers]:
    """Converts every block, in threads. The text of only a few is in memory at a time."""

    def convert(read_block: ReadBlock) -> BlockNumbers:
        return convert_block(read_block(), table.columns, units)

    blocks = []
    with ThreadPoolExecutor(_THREADS) as threads:
        pending = deque[Future[BlockNumbers]]()
        for read_block in table.blocks():
            pending.append(threads.submit(convert, read_block))
            if len(pending) > _THREADS:
                blocks.append(pending.popleft().result())
        for future in pending:
            blocks.append(future.result())
    return blocks


def _raise_problems(
    table: OpenTable, blocks: list[BlockNumbers], lines: Array, request: TableRequest
) -> None:
    """Raises the first few problems of the rows, and one for each column with empty cells."""
    by_line = itemgetter(0)
    problems = []
    for block in blocks:
        problems += block.problems
    problems = sorted(problems, key=by_line)[:PROBLEMS_SHOWN]
    not_shown = sum(block.problem_count for block in blocks) - len(problems)
    if not_shown:
        line, last = problems[-1]
        message = f"{last.message}. There are {not_shown:,} more such faults below"
        problems[-1] = (line, replace(last, message=message))
    for index, column in enumerate(table.columns):
        segments = [block.segments[index] for block in blocks]
        spans = [segment.first_empty for segment in segments if segment.first_empty]
        if spans and not request.has_texts:
            empty_lines = np.concatenate([segment.empty_lines for segment in segments])
            problem = _empty_cells_problem(column, empty_lines, spans[0], lines, request)
            problems.append((int(empty_lines[0]), problem))
    if problems:
        problems.sort(key=by_line)
        raise InputError(*(problem for _, problem in problems))


def _empty_cells_problem(
    column: TableColumn, empty_lines: Array, first_empty: Span, lines: Array, request: TableRequest
) -> Problem:
    count = len(empty_lines)
    are_the_last = count < len(lines) and empty_lines[0] == lines[-count]
    if are_the_last:
        cells = "cell is" if count == 1 else f"{count:,} cells are"
        message = f"{column.context} ends early: its last {cells} empty"
        last_line = int(lines[-count - 1])
        option = f"`last_line: {last_line}` {request.where}"
        fix = f"to leave out these rows, in every column, write {option}"
        return Problem(message, first_empty, fix, kind=ColumnEndsEarly(last_line))
    message = "a cell is empty"
    if count > 1:
        message = f"{count:,} cells are empty, and this is the first"
    return Problem(message, first_empty, "fill it in, or export the data again", column.context)


def _join_names(segments: list[ColumnSegment], any_case: bool) -> DecimalColumn:
    numbering = Numbering(any_case)
    numbers = []
    for segment in segments:
        numbers.append(numbering.numbers(segment.names)[segment.values])
    return DecimalColumn(ONE, np.concatenate(numbers), names=tuple(numbering.names))


def _join_numbers(
    segments: list[ColumnSegment], block_starts: list[int], column: TableColumn, unit: Unit
) -> DecimalColumn:
    floats = np.concatenate([segment.values for segment in segments])
    # Only these outlive the segments.
    long_rows = [segment.long_rows for segment in segments]
    long_cells = [segment.long_cells for segment in segments]
    if not any(map(len, long_rows)):
        return DecimalColumn(unit, floats)
    is_long = np.zeros(len(floats), dtype=bool)
    for start, rows in zip(block_starts, long_rows, strict=True):
        is_long[start + rows] = True

    def written(row: int) -> str:
        block = bisect_right(block_starts, row) - 1
        index = int(long_rows[block].searchsorted(row - block_starts[block]))
        return cell_number(long_cells[block][index].as_py().strip(), column, unit)

    return DecimalColumn(unit, floats, is_long, written)


def _check_labelled_rows(
    table: OpenTable, column: TableColumn, numbers: DecimalColumn, request: TableRequest
) -> None:
    """Refuses a footer's number that may be a reading: it is beyond the rows, and not their sum."""
    labelled_rows = table.notices.labelled_rows
    for cells, span_of in labelled_rows.values():
        cell = cells[column.position]
        with suppress(TextError):
            value = float(cell_number(cell, column, numbers.unit))
            is_sum = isclose(value, numbers.floats.sum(), rel_tol=SUM_TOLERANCE)
            if is_sum or numbers.floats.min() <= value <= numbers.floats.max():
                continue
        last_line = min(labelled_rows) - 1
        problem = Problem(
            f"this row may be a total, but `{cell}` lies beyond the rows above "
            "and is not their sum",
            span_of(column.position),
            "if it holds readings, export them with the others. "
            f"Only if it does not, write `last_line: {last_line}` {request.where}",
            column.context,
            TotalOrReading(last_line),
        )
        raise InputError(problem)
