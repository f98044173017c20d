"""What the bands of tables and of curves share: both are read at points within a key's band."""

from collections.abc import Callable

import numpy as np
import sympy

from railnorm.formula import sentences
from railnorm.formula.runtime.columns import Value, align, as_column, number
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.uncertainty.bands import ZERO, Band, add, divide, subtract
from railnorm.quantities.units import Exact

MOST_POINTS = 1000
TOO_MANY_POINTS = Unknown.because(sentences.TOO_MANY_POINTS(limit=MOST_POINTS))
# A slope is taken over this share of the distance between a table's ends.
_SMALL_STEP = sympy.Rational(1, 10**7)


def slope_by_key(
    read: Callable[..., Value], keys: list[Value], position: int, span: Exact
) -> Value:
    """The slope by one key: towards greater keys or, at the last point, towards smaller ones."""
    slope: Value = ZERO
    for step in (span * _SMALL_STEP, -span * _SMALL_STEP):
        moved = list(keys)
        moved[position] = add(keys[position], step)
        slope = divide(subtract(read(*moved), read(*keys)), number(step))
        if not isinstance(slope, Unknown):
            break
    return slope


def may_reach(key: Band, point: Value) -> bool:
    """Whether the point may lie within the key's band, as far as floats can tell."""
    low, high = outer_floats(key)
    column = as_column(point)
    middle, error = column.data[0], column.error[0]
    return bool(low <= middle + error and middle - error <= high)


def outer_floats(key: Band) -> tuple[float, float]:
    """A float below and one above all that the key may be, in any row."""
    low, high = align(key.low, key.high)
    return (
        float(np.min(low.data - 2 * low.error, where=low.known, initial=np.inf)),
        float(np.max(high.data + 2 * high.error, where=high.known, initial=-np.inf)),
    )
