"""Comparisons of bands, and choices that the uncertainty may tip: cases, extremes and tables."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise, product
from math import prod

import numpy as np
import sympy

from railnorm.assess.lookup import holds_somewhere, look_up
from railnorm.formula.runtime.arithmetic import calculate, compare
from railnorm.formula.runtime.columns import Value, aligned, as_column, is_series, number, value_at
from railnorm.formula.runtime.interpolation import interpolate
from railnorm.formula.runtime.logic import choose, connect, negate, only_if
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.uncertainty import bands
from railnorm.formula.uncertainty.bands import (
    ZERO,
    Band,
    Bounds,
    Truth,
    add,
    either_of,
    has_gap,
    subtract,
)
from railnorm.rules.model import Table

MOST_POINTS = 1000
_TOO_MANY_POINTS = f"a table or a curve would have to be read at over {MOST_POINTS} points"
_OTHER_CHOICE = "another choice may apply"
# A slope is taken over this share of the distance between a table's ends.
_SMALL_STEP = sympy.Rational(1, 10**7)


def compared(relation: str, margin: Band) -> Truth:
    """Whether the margin is above zero (`>`), or at least zero (`>=`)."""
    holds = compare(relation, margin.value, ZERO)
    if margin.is_exact:
        return Truth.firm(holds)
    surely, possibly = (compare(relation, end, ZERO) for end in bands.ends_of(margin))
    return Truth(holds, surely, possibly, margin.rows)


def is_settled(truth: Truth) -> bool:
    """Whether the uncertainty is known to leave it as it is, in every row."""
    is_open = connect("and", [truth.possibly, negate(truth.surely)])
    return not (has_gap(is_open) or holds_somewhere(is_open))


def extreme(name: str, one: Band, other: Band) -> Band:
    """`min` or `max`. The one that loses as stated may win within the uncertainty."""
    wins = compare(">=" if name == "max" else "<=", one.value, other.value)
    # Between two values that are too close to tell, either one's slopes will do.
    wins = True if isinstance(wins, Unknown) else wins
    value = calculate(name, one.value, other.value)
    effects = {
        source: either_of(wins, one.effects.get(source, ZERO), other.effects.get(source, ZERO))
        for source in one.effects | other.effects
    }

    def bounds() -> Bounds:
        sides = [(*bands.ends_of(b), *bands.departure(b, value, effects)) for b in (one, other)]
        return Bounds(*(calculate(name, *pair) for pair in zip(*sides, strict=True)))

    return bands.derived([one, other], value, effects, bounds)


def chosen_number(tests: Sequence[Truth], options: Sequence[Band]) -> Band:
    """The option whose test holds, with bounds that take in each option whose test may hold."""
    value = _as_stated(tests, [option.value for option in options])
    effects = {
        source: _as_stated(tests, [option.effects.get(source, ZERO) for option in options])
        for source in dict.fromkeys(source for option in options for source in option.effects)
    }

    def bounds() -> Bounds:
        found = []
        for test, option in zip(tests, options, strict=True):
            own = (*bands.ends_of(option), *bands.departure(option, value, effects))
            pairs = zip(own, (value, value, ZERO, ZERO), strict=True)
            found.append([either_of(test.possibly, *pair) for pair in pairs])
        lows, highs, unders, overs = zip(*found, strict=True)
        low, high = bands.least(lows), bands.greatest(highs)
        return Bounds(low, high, bands.least(unders), bands.greatest(overs))

    if all(test.is_exact for test in tests):
        return bands.derived(options, value, effects, bounds, is_linear=True)
    has_slopes = all(option.has_slopes for option in options)
    return Band(value, effects, bounds, False, has_slopes, bands.rows_of([*tests, *options]))


def chosen_truth(tests: Sequence[Truth], options: Sequence[Truth]) -> Truth:
    pairs = list(zip(tests, options, strict=True))
    surely = [connect("or", [negate(test.possibly), option.surely]) for test, option in pairs]
    possibly = [connect("and", [test.possibly, option.possibly]) for test, option in pairs]
    value = _as_stated(tests, [option.value for option in options])
    rows = bands.rows_of([*tests, *options])
    return Truth(value, connect("and", surely), connect("or", possibly), rows)


def chosen_choice(tests: Sequence[Truth], options: Sequence[Band]) -> Band:
    value = _as_stated(tests, [option.value for option in options])
    stays = [
        connect("or", [negate(test.possibly), compare("==", option.low, value)])
        for test, option in zip(tests, options, strict=True)
    ]
    return choice(value, connect("and", stays), bands.rows_of([*tests, *options]))


def choice(value: Value, stays: Value, rows: Truth | None = None) -> Band:
    """A choice, which is known within the uncertainty only where it stays as it is."""
    sure = only_if(stays, value, _OTHER_CHOICE)
    return Band(value, {}, lambda: Bounds(sure, sure, ZERO, ZERO), is_linear=False, rows=rows)


def _as_stated(tests: Sequence[Truth], options: Sequence[Value]) -> Value:
    pairs = zip(tests, options, strict=True)
    offered = [option if holds_somewhere(test.value) else Unknown() for test, option in pairs]
    return choose([test.value for test in tests], offered, "no case applies", "several cases apply")


def table_cell(table: Table, column: str, keys: Sequence[Band]) -> Band | Truth:
    """Reads the table at the ends of each key, at each edge between them, and between the edges."""

    def read(*at: Value) -> Value:
        if gaps := [key for key in at if isinstance(key, Unknown)]:
            return Unknown.of(gaps)
        return look_up(table, column, dict(zip(table.keys, at, strict=True)))[0]

    # One band may be given for two keys, and each key has its own points.
    keys = [replace(key) for key in keys]
    names, values = dict(zip(keys, table.keys, strict=True)), [key.value for key in keys]
    edges = {
        key: sorted({end for row in table.rows for _, end in row.keys[name].tests})
        for key, name in names.items()
    }

    def points_of(key: Band) -> list[Value]:
        if table.keys[names[key]].kind != "number":
            return [key.low]
        near = [edge for edge in map(number, edges[key]) if _may_reach(key, edge)]
        points = [key.low, *(bands.clamped(edge, key) for edge in near), key.high]
        if names[key] in table.interpolated or not near:
            return points
        return points + [calculate("/", add(*pair), sympy.Integer(2)) for pair in pairwise(points)]

    def points() -> dict[Band, list[Value]]:
        found = {key: [key.value] if key.is_exact else points_of(key) for key in keys}
        if prod(map(len, found.values())) > MOST_POINTS:
            return {key: [Unknown.because(_TOO_MANY_POINTS)] for key in keys}
        return found

    value, kind, rows = read(*values), table.columns[column].kind, bands.rows_of(keys)
    if kind != "number":
        cells = [read(*point) for point in product(*points().values())]
        if kind == "truth":
            return Truth(value, connect("and", cells), connect("or", cells), rows)
        return choice(value, connect("and", [compare("==", cell, value) for cell in cells]), rows)
    gradients = []
    for position, key in enumerate(keys):
        is_sloped = names[key] in table.interpolated and not key.is_exact
        span = edges[key][-1] - edges[key][0] if is_sloped else ZERO
        gradients.append(_gradient(read, values, position, span) if span else ZERO)
    return bands.through(read, keys, gradients, lambda key: points()[key])


def on_curve(key: Band, xs: Value, ys: Value) -> Band:
    """`interpolate` between exact points."""

    def read(at: Value) -> Value:
        return interpolate(at, xs, ys)

    if has_gap(read(key.value)) and not is_series(key.value):
        return Band(read(key.value))
    known = aligned(xs, ys)[0]
    span = sympy.Rational(float(np.ptp(known.data)))

    def points_of(_: Band) -> list[Value]:
        low, high = _outer_floats(key)
        near = known.known & (known.data + known.error >= low) & (known.data - known.error <= high)
        if near.sum() > MOST_POINTS:
            return [Unknown.because(_TOO_MANY_POINTS)]
        corners = (value_at(known, row) for row in np.flatnonzero(near).tolist())
        return [*bands.ends_of(key), *(bands.clamped(corner, key) for corner in corners)]

    return bands.through(read, [key], [_gradient(read, [key.value], 0, span)], points_of)


def _gradient(read: Callable[..., Value], values: list[Value], position: int, span: Value) -> Value:
    """By one key, towards greater keys or, at the last point, towards smaller ones."""
    gradient: Value = ZERO
    for step in (span * _SMALL_STEP, -span * _SMALL_STEP):
        moved = [add(v, step) if at == position else v for at, v in enumerate(values)]
        gradient = calculate("/", subtract(read(*moved), read(*values)), number(step))
        if not isinstance(gradient, Unknown):
            break
    return gradient


def _may_reach(key: Band, edge: Value) -> bool:
    (low, high), at = _outer_floats(key), as_column(edge)
    return bool(low <= at.data[0] + at.error[0] and at.data[0] - at.error[0] <= high)


def _outer_floats(key: Band) -> tuple[float, float]:
    """Below and above all that the key may be, in any row."""
    low, high = aligned(*bands.ends_of(key))
    return (
        float(np.min(low.data - 2 * low.error, where=low.known, initial=np.inf)),
        float(np.max(high.data + 2 * high.error, where=high.known, initial=-np.inf)),
    )
