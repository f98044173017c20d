"""The steps of linear interpolation, which tables and `interpolate` share."""

from dataclasses import dataclass

import numpy as np

from railnorm.formula.runtime.arithmetic import NumberValue, calculate, calculate_column, compare
from railnorm.formula.runtime.columns import Column, Value, as_column, from_whole_numbers
from railnorm.formula.runtime.exact import Array
from railnorm.formula.runtime.unknown import Unknown


@dataclass(frozen=True)
class KeyPosition:
    """Where a key lies among rising points, for each of its rows."""

    # The points on either side. On a point, both are that point.
    below: Array
    above: Array
    # How far the key is along the way from one to the other, from 0 to 1.
    share: NumberValue


def locate(key: Column, points: Column, outside: str) -> KeyPosition:
    """Finds a key among rising points. Beyond them its share is unknown, with `outside` as why."""
    last = points.size - 1
    index_type = np.min_scalar_type(-points.size - 1)
    # Floats find the nearest point, and an exact comparison says on which side of it the key is.
    midpoints = (points.data[1:] + points.data[:-1]) / 2
    nearest = np.searchsorted(midpoints, key.data).astype(index_type)
    point = points.take(nearest, key.frame)
    is_before = as_column(compare("<", key, point), False)
    is_after = as_column(compare(">", key, point), False)
    del point
    below = np.maximum(nearest - (is_before.data & is_before.known), 0)
    above = np.minimum(nearest + (is_after.data & is_after.known), last)
    is_beyond = (is_before.data & (nearest == 0)) | (is_after.data & (nearest == last))
    key = key.mark_unknown(is_before.unknown, is_before.why)
    key = key.mark_unknown(is_beyond, Unknown.because(outside))
    # The last point has no interval after it. Any width will do, since its share is never used.
    following = points.take(np.minimum(np.arange(1, last + 2), last), points.frame)
    is_last = from_whole_numbers(points.frame, np.arange(last + 1) == last)
    widths = calculate_column("+", calculate("-", following, points), is_last)
    distance = calculate("-", key, points.take(below, key.frame))
    return KeyPosition(below, above, calculate("/", distance, widths.take(below, key.frame)))


def between(start: Value, end: Value, share: Value) -> NumberValue:
    """The value that lies a share of the way from `start` to `end`."""
    return calculate("+", start, calculate("*", share, calculate("-", end, start)))
