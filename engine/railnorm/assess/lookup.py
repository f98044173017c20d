"""Reads a table: by its keys, between its rows, or whole."""

from dataclasses import replace
from itertools import product

import numpy as np
import sympy

from railnorm.formula.runtime.arithmetic import compare
from railnorm.formula.runtime.columns import (
    Column,
    Frame,
    Value,
    aligned,
    from_exacts,
    is_series,
    lost_series,
    number,
)
from railnorm.formula.runtime.exact import Array
from railnorm.formula.runtime.interpolation import between, locate
from railnorm.formula.runtime.logic import choose, connect
from railnorm.formula.runtime.readout import readout
from railnorm.formula.runtime.unknown import Reason, Unknown
from railnorm.quantities.units import Exact
from railnorm.rules.model import KeyCell, Row, Table


def look_up(table: Table, column: str, keys: dict[str, Value]) -> tuple[Value, list[Row]]:
    """The value, and the rows that gave it."""
    asked = _described(table, keys)
    none, several = f"the table has no row for {asked}", f"several rows match {asked}"
    matches, values, used = [], [], []
    for rows in table.blocks():
        cells = [
            (c, keys[name]) for name, c in rows[0].keys.items() if name not in table.interpolated
        ]
        match = connect("and", [_matches(cell, key) for cell, key in cells])
        if match is not False:
            if table.interpolated:
                value, rows = _interpolated(table, rows, column, keys, asked)
            else:
                value = _cell(rows[0], column, asked)
            matches.append(match)
            values.append(value)
            used += rows if holds_somewhere(match) else []
    return choose(matches, values, none, several) if matches else Unknown.because(none), used


def as_series(table: Table) -> dict[str, Column]:
    frame = Frame(len(table.rows), lambda row: str(table.rows[row].span))
    return {name: _column(table, frame, table.rows, name) for name in table.series_columns}


def holds_somewhere(truth: Value) -> bool:
    return bool((truth.data & truth.known).any()) if isinstance(truth, Column) else truth is True


def _matches(cell: KeyCell, key: Value) -> Value:
    if cell.options:
        return connect("or", [compare("==", key, option) for option in cell.options])
    return connect("and", [compare(relation, key, number(end)) for relation, end in cell.tests])


def _cell(row: Row, column: str, asked: str) -> Value:
    if (cell := row.cells[column]) is None:
        return Unknown.because(f"the table gives no {column} for {asked}")
    return cell if isinstance(cell, str | bool) else number(cell)


def _column(table: Table, frame: Frame, rows: list[Row], name: str) -> Column:
    cells = [row.keys[name].only if name in row.keys else row.cells[name] for row in rows]
    kind = (table.keys | table.columns)[name].kind
    filler = {"number": sympy.S.Zero, "truth": False, "choice": ""}[kind]
    filled = [filler if cell is None else cell for cell in cells]
    column = from_exacts(frame, filled) if kind == "number" else Column(frame, np.array(filled))
    why = Unknown(reasons=(Reason(f"the table has a gap in {name}", table.id),))
    gaps = np.array([cell is None for cell in cells])
    return replace(column, unknown=gaps, why=why) if gaps.any() else column


def _interpolated(
    table: Table, rows: list[Row], column: str, keys: dict[str, Value], asked: str
) -> tuple[Value, list[Row]]:
    wanted = [keys[name] for name in table.interpolated]
    if lost := lost_series(wanted):
        return lost, []
    axes: list[list[Exact]] = [sorted({r.keys[n].only for r in rows}) for n in table.interpolated]
    by_point = {tuple(row.keys[name].only for name in table.interpolated): row for row in rows}
    grid = [by_point[point] for point in product(*axes)]
    cells = _column(table, Frame(len(grid), lambda _: ""), grid, column)
    at = aligned(*wanted)
    outside = f"{asked} lies outside the table"
    positions = [
        locate(key, from_exacts(Frame(len(axis), lambda _: ""), axis), outside)
        for key, axis in zip(at, axes, strict=True)
    ]
    corners: list[Array] = []

    def along(axis: int, index: Array) -> Value:
        if axis == len(axes):
            corners.append(index)
            return cells.take(index, at[0].frame)
        position, start = positions[axis], index * len(axes[axis])
        ends = (along(axis + 1, start + end) for end in (position.below, position.above))
        return between(next(ends), next(ends), position.share)

    value = along(0, np.zeros(at[0].size, dtype=np.int64))
    known = aligned(value, *at)[0].known
    used = np.flatnonzero(np.bincount(np.concatenate([corner[known] for corner in corners])))
    return value, [grid[index] for index in used.tolist()]


def _described(table: Table, keys: dict[str, Value]) -> str:
    return ", ".join(
        f"this {name}" if is_series(key) else f"{name} {readout(key, table.keys[name].unit)}"
        for name, key in keys.items()
    )
