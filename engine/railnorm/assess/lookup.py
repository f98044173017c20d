"""Reads a table: by its keys, between its rows, or whole."""

from dataclasses import replace
from itertools import product

import numpy as np
import sympy

from railnorm.assess import sentences
from railnorm.formula.runtime.arithmetic import compare
from railnorm.formula.runtime.columns import (
    Column,
    Frame,
    Value,
    align,
    from_exacts,
    is_series,
    number,
    unknown_series,
)
from railnorm.formula.runtime.exact import Array
from railnorm.formula.runtime.interpolation import between, locate
from railnorm.formula.runtime.logic import and_or, choose
from railnorm.formula.runtime.readout import readout
from railnorm.formula.runtime.series import holds_somewhere
from railnorm.formula.runtime.unknown import Reason, Unknown
from railnorm.quantities.units import Exact
from railnorm.rules.model import KeyCell, RuleTableRow, Table


def look_up(table: Table, column: str, keys: dict[str, Value]) -> tuple[Value, list[RuleTableRow]]:
    """The column's value for these keys, and the rows that gave it."""
    keys_text = _describe_keys(table, keys)
    matches: list[Value] = []
    values: list[Value] = []
    used_rows: list[RuleTableRow] = []
    for rows in table.blocks():
        is_match = _row_matches(table, rows[0], keys)
        if is_match is False:
            continue
        if table.interpolated:
            value, rows = _interpolate(table, rows, column, keys, keys_text)
        else:
            value = _cell_value(rows[0], column, keys_text)
        matches.append(is_match)
        values.append(value)
        if holds_somewhere(is_match):
            used_rows += rows
    no_row = sentences.NO_ROW(keys=keys_text)
    if not matches:
        return Unknown.because(no_row), used_rows
    return choose(matches, values, no_row, sentences.SEVERAL_ROWS(keys=keys_text)), used_rows


def as_series(table: Table) -> dict[str, Value]:
    """The whole table, as a column for each name."""
    frame = Frame(len(table.rows), lambda row: str(table.rows[row].span))
    return {name: _column(table, frame, table.rows, name) for name in table.series_columns}


def _row_matches(table: Table, row: RuleTableRow, keys: dict[str, Value]) -> Value:
    """Whether the row matches these keys. The keys that are interpolated are ignored."""
    has_rows = any(map(is_series, keys.values()))
    matches = []
    for name, cell in row.keys.items():
        if name not in table.interpolated:
            matches.append(_cell_matches(cell, keys[name]))
            if matches[-1] is False and not has_rows:
                return False
    return and_or("and", matches)


def _cell_matches(cell: KeyCell, key: Value) -> Value:
    if cell.options:
        return and_or("or", [compare("==", key, option) for option in cell.options])
    return and_or("and", [compare(relation, key, number(end)) for relation, end in cell.tests])


def _cell_value(row: RuleTableRow, column: str, keys_text: str) -> Value:
    cell = row.cells[column]
    if cell is None:
        return Unknown.because(sentences.EMPTY_CELL(column=column, keys=keys_text))
    return cell if isinstance(cell, str | bool) else number(cell)


def _column(table: Table, frame: Frame, rows: list[RuleTableRow], name: str) -> Column:
    """A key or a column over these rows. It is unknown where the table gives no value."""
    if name in table.keys:
        cells = [row.keys[name].only for row in rows]
    else:
        cells = [row.cells[name] for row in rows]
    kind = (table.keys | table.columns)[name].kind
    if kind == "number":
        numbers: list[Exact] = []
        for cell in cells:
            assert not isinstance(cell, str | bool)
            numbers.append(sympy.S.Zero if cell is None else cell)
        column = from_exacts(frame, numbers)
    else:
        filler = False if kind == "truth" else ""
        column = Column(frame, np.array([filler if cell is None else cell for cell in cells]))
    gaps = np.array([cell is None for cell in cells])
    if not gaps.any():
        return column
    reason = Reason(sentences.GAP_IN_COLUMN(column=name), table.id)
    return replace(column, unknown=gaps, why=Unknown(reasons=(reason,)))


def _interpolate(
    table: Table, rows: list[RuleTableRow], column: str, keys: dict[str, Value], keys_text: str
) -> tuple[Value, list[RuleTableRow]]:
    """Interpolates linearly in a grid of rows, along one key after the other."""
    key_values = [keys[name] for name in table.interpolated]
    gap = unknown_series(key_values)
    if gap:
        return gap, []
    row_at = {_grid_point(table, row): row for row in rows}
    axes: list[list[Exact]] = []
    for coordinates in zip(*row_at, strict=True):
        axes.append(sorted(set(coordinates)))
    grid = [row_at[point] for point in product(*axes)]
    cells = _column(table, _unnamed_frame(len(grid)), grid, column)

    key_columns = align(*key_values)
    outside = sentences.OUTSIDE_TABLE(keys=keys_text)
    positions = []
    for key, axis in zip(key_columns, axes, strict=True):
        positions.append(locate(key, from_exacts(_unnamed_frame(len(axis)), axis), outside))
    corners: list[Array] = []

    def along(axis: int, index: Array) -> Value:
        """The value over this axis and the later ones. `index` is the place on the earlier ones."""
        if axis == len(axes):
            corners.append(index)
            return cells.take(index, key_columns[0].frame)
        position = positions[axis]
        start = index * len(axes[axis])
        below = along(axis + 1, start + position.below)
        above = along(axis + 1, start + position.above)
        return between(below, above, position.share)

    value = along(0, np.zeros(key_columns[0].size, dtype=np.int64))
    known = align(value, *key_columns)[0].known
    corners_read = np.concatenate([corner[known] for corner in corners])
    used = np.flatnonzero(np.bincount(corners_read))
    return value, [grid[index] for index in used.tolist()]


def _grid_point(table: Table, row: RuleTableRow) -> tuple[Exact, ...]:
    """The row's number for each key to interpolate in."""
    point = []
    for name in table.interpolated:
        coordinate = row.keys[name].only
        assert isinstance(coordinate, sympy.Expr)
        point.append(coordinate)
    return tuple(point)


def _unnamed_frame(size: int) -> Frame:
    return Frame(size, lambda _: "")


def _describe_keys(table: Table, keys: dict[str, Value]) -> str:
    texts = []
    for name, key in keys.items():
        if is_series(key):
            texts.append(sentences.KEY_OF_ROW(name=name))
        else:
            texts.append(sentences.KEY_VALUE(name=name, value=readout(key, table.keys[name].unit)))
    return ", ".join(texts)
