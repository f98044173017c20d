"""`interpolate`. Nothing is extrapolated."""

from dataclasses import replace

import numpy as np
import sympy

from railnorm.formula import sentences
from railnorm.formula.functions.record import Function, ManualLine, as_call, exactly
from railnorm.formula.functions.type_rules import same_number
from railnorm.formula.runtime.arithmetic import calculate
from railnorm.formula.runtime.columns import (
    Frame,
    Value,
    align,
    as_column,
    is_series,
    unknown_series,
    value_at,
)
from railnorm.formula.runtime.interpolation import between, locate
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax.printer import as_text
from railnorm.formula.syntax.types import Type, Typed, need_type
from railnorm.formula.uncertainty import bands, look_ups
from railnorm.formula.uncertainty.bands import Band


def _result_type(key: Typed, keys: Typed, values: Typed) -> Type:
    need_type(key, same_number(keys), f"`{as_text(keys.node)}` is")
    return same_number(values)


def _interpolate(key: Value, keys: Value, values: Value) -> Value:
    """The value at `key` on the line through a series' points, whose keys must rise or fall."""
    lost = unknown_series([keys, values])
    if lost:
        return _unknown_for(key, lost)
    if isinstance(key, Unknown):
        return key
    xs, ys = align(keys, values)
    rows = np.flatnonzero(xs.present & ys.present)
    if not len(rows):
        return _unknown_for(key, Unknown.because(sentences.NO_ROW_MEETS_CONDITION()))
    if xs.unknown[rows].any():
        return _unknown_for(key, xs.why)
    steps = np.diff(xs.data[rows])
    if (steps > 0).any() and (steps < 0).any():
        return _unknown_for(key, Unknown.because(sentences.KEYS_TURN_BACK()))
    if (steps < 0).any():
        rows = rows[::-1]
    frame = Frame(len(rows), lambda _: "")
    xs = xs.take(rows, frame)
    ys = ys.take(rows, frame)
    if (np.diff(xs.data) <= 2 * (xs.error[1:] + xs.error[:-1])).any():
        return _unknown_for(key, Unknown.because(sentences.KEYS_REPEAT()))
    key_column = as_column(key)
    position = locate(key_column, xs, sentences.KEY_OUTSIDE_POINTS())
    below = ys.take(position.below, key_column.frame)
    above = ys.take(position.above, key_column.frame)
    return between(below, above, position.share)


def _unknown_for(key: Value, why: Unknown) -> Value:
    """An unknown result, over the rows of the key if it has any."""
    return calculate("+", key, replace(why, is_series=False))


def _propagate(key: Band, keys: Band, values: Band) -> Band | None:
    """Between exact points, the extremes lie at the key's ends or at the points between them."""
    if not (keys.is_exact and values.is_exact):
        return None

    def read(at: Value) -> Value:
        return _interpolate(at, keys.value, values.value)

    stated = read(key.value)
    if bands.has_unknown(stated) and not is_series(key.value):
        return Band(stated)
    xs, _ = align(keys.value, values.value)

    def points_of(_: Band) -> list[Value]:
        low, high = look_ups.outer_floats(key)
        is_within = xs.known & (xs.data + xs.error >= low) & (xs.data - xs.error <= high)
        if is_within.sum() > look_ups.MOST_POINTS:
            return [look_ups.TOO_MANY_POINTS]
        points = bands.ends_of(key)
        for row in np.flatnonzero(is_within).tolist():
            points.append(bands.clamp(value_at(xs, row), key))
        return points

    span = sympy.Rational(float(np.ptp(xs.data)))
    slope = look_ups.slope_by_key(read, [key.value], 0, span)
    return bands.through(read, [key], [slope], points_of)


INTERPOLATE = Function(
    name="interpolate",
    usage="interpolate(x, xs, ys)",
    argument_counts=exactly(3),
    shape="look_up",
    result_type=_result_type,
    evaluate=_interpolate,
    operation=None,
    propagate=_propagate,
    typeset=as_call,
    manual=ManualLine(
        "Lists and series",
        "interpolate(x, xs, ys)",
        "`ys` at `x`, on straight lines between the points. `x` may be a value or any other "
        "series. `xs` must rise or fall throughout. Outside the points, or if `xs` turns back, it "
        "is undetermined",
    ),
    has_steps=False,
)
