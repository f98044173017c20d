"""Linear interpolation. Nothing is extrapolated."""

from dataclasses import dataclass, replace

import numpy as np

from railnorm.formula.runtime.arithmetic import NumberValue, calculate, compare
from railnorm.formula.runtime.columns import (
    Column,
    Frame,
    Value,
    aligned,
    as_column,
    from_whole_numbers,
    lost_series,
)
from railnorm.formula.runtime.exact import Array
from railnorm.formula.runtime.unknown import Unknown


@dataclass(frozen=True)
class Position:
    """Where a key lies among rising points. On a point, `below` and `above` are both that point."""

    below: Array
    above: Array
    share: NumberValue


def locate(key: Column, points: Column, outside: str) -> Position:
    last = points.size - 1
    small = np.min_scalar_type(-points.size - 1)
    # Floats find the nearest point, and an exact comparison says on which side of it the key is.
    nearest = np.searchsorted((points.data[1:] + points.data[:-1]) / 2, key.data).astype(small)
    point = points.take(nearest, key.frame)
    is_before, is_after = (as_column(compare(relation, key, point), False) for relation in "<>")
    del point
    below = np.maximum(nearest - (is_before.data & is_before.known), 0)
    above = np.minimum(nearest + (is_after.data & is_after.known), last)
    beyond = (is_before.data & (nearest == 0)) | (is_after.data & (nearest == last))
    key = key.mark_unknown(is_before.unknown, is_before.why).mark_unknown(
        beyond, Unknown.because(outside)
    )
    # The last point has no interval after it. Any width will do, since its share is never used.
    following = points.take(np.minimum(np.arange(1, last + 2), last), points.frame)
    is_last = from_whole_numbers(points.frame, np.arange(last + 1) == last)
    widths = calculate("+", calculate("-", following, points), is_last)
    distance = calculate("-", key, points.take(below, key.frame))
    return Position(below, above, calculate("/", distance, widths.take(below, key.frame)))


def between(start: Value, end: Value, share: Value) -> NumberValue:
    return calculate("+", start, calculate("*", share, calculate("-", end, start)))


def interpolate(key: Value, keys: Value, values: Value) -> NumberValue:
    """The value at `key` on the line through a series' points, whose keys must rise or fall."""
    if lost := lost_series([keys, values]):
        return _none_for(key, lost)
    if isinstance(key, Unknown):
        return key
    xs, ys = aligned(keys, values)
    rows = np.flatnonzero(xs.present & ys.present)
    if not len(rows) or xs.unknown[rows].any():
        return _none_for(
            key, xs.why if len(rows) else Unknown.because("no row meets the condition")
        )
    steps = np.diff(xs.data[rows])
    if (steps > 0).any() and (steps < 0).any():
        reason = "the keys to interpolate between turn back, so they are not one line"
        return _none_for(key, Unknown.because(reason))
    if (steps < 0).any():
        rows = rows[::-1]
    frame = Frame(len(rows), lambda _: "")
    xs, ys = xs.take(rows, frame), ys.take(rows, frame)
    if (np.diff(xs.data) <= 2 * (xs.error[1:] + xs.error[:-1])).any():
        return _none_for(
            key, Unknown.because("two points to interpolate between have the same key")
        )
    at = as_column(key)
    position = locate(at, xs, "the key lies outside the points to interpolate between")
    return between(
        ys.take(position.below, at.frame), ys.take(position.above, at.frame), position.share
    )


def _none_for(key: Value, why: Unknown) -> NumberValue:
    """Unknown, over the rows of the key if it has any."""
    return calculate("+", key, replace(why, is_series=False))
