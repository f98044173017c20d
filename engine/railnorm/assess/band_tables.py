"""The band of a table's cell, where the uncertainty may move the keys."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise, product
from math import prod

import sympy

from railnorm.assess.lookup import look_up
from railnorm.formula.runtime.arithmetic import compare
from railnorm.formula.runtime.columns import Value, number
from railnorm.formula.runtime.logic import and_or
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.uncertainty import bands, look_ups
from railnorm.formula.uncertainty.bands import ZERO, Band, TruthBand
from railnorm.formula.uncertainty.choices import choice_band
from railnorm.quantities.units import Exact
from railnorm.rules.model import Table


def table_band(table: Table, column: str, keys: Sequence[Band]) -> Band | TruthBand:
    """Reads the table at the ends of each key, at each edge between them, and between the edges."""

    def read(*point: Value) -> Value:
        unknowns = [key for key in point if isinstance(key, Unknown)]
        if unknowns:
            return Unknown.of(unknowns)
        return look_up(table, column, dict(zip(table.keys, point, strict=True)))[0]

    # One band may be given for two keys, and each key has its own points.
    keys = [replace(key) for key in keys]
    stated = [key.value for key in keys]
    value = read(*stated)
    kind = table.columns[column].kind
    if kind == "number":
        slopes: list[Value] = []
        for position, (name, key) in enumerate(zip(table.keys, keys, strict=True)):
            span = ZERO if key.is_exact else _interpolated_span(table, name)
            slopes.append(look_ups.slope_by_key(read, stated, position, span) if span else ZERO)
        return bands.through(read, keys, slopes, lambda key: _points(table, keys)[key])
    rows = bands.rows_of(keys)
    cells = [read(*point) for point in product(*_points(table, keys).values())]
    if kind == "truth":
        return TruthBand(value, and_or("and", cells), and_or("or", cells), rows)
    stays = and_or("and", [compare("==", cell, value) for cell in cells])
    return choice_band(value, stays, rows)


def _points(table: Table, keys: Sequence[Band]) -> dict[Band, list[Value]]:
    """For each key, the values at which the table must be read."""
    points = {}
    for name, key in zip(table.keys, keys, strict=True):
        points[key] = _points_of_key(table, name, key)
    if prod(map(len, points.values())) > look_ups.MOST_POINTS:
        return {key: [look_ups.TOO_MANY_POINTS] for key in keys}
    return points


def _points_of_key(table: Table, name: str, key: Band) -> list[Value]:
    if key.is_exact:
        return [key.value]
    if table.keys[name].kind != "number":
        return [key.low]
    edges = [edge for edge in map(number, _edges(table, name)) if look_ups.may_reach(key, edge)]
    points = [key.low, *(bands.clamp(edge, key) for edge in edges), key.high]
    if name in table.interpolated or not edges:
        return points
    midpoints = [bands.divide(bands.add(*pair), sympy.Integer(2)) for pair in pairwise(points)]
    return [*points, *midpoints]


def _edges(table: Table, name: str) -> list[Exact]:
    """The numbers at which a row starts or ends for this key, in rising order."""
    edges: set[Exact] = set()
    for row in table.rows:
        edges.update(end for _, end in row.keys[name].tests)
    return sorted(edges)


def _interpolated_span(table: Table, name: str) -> Exact:
    """The distance between the table's ends, or zero for a key that is not interpolated."""
    if name not in table.interpolated:
        return ZERO
    edges = _edges(table, name)
    return edges[-1] - edges[0]
