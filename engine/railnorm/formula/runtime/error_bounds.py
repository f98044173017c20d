"""Bounds on the error of floats, for operations to choose from or to build on.

A bound for each row costs ten times as much as the operation itself, so a batch uses one bound for
all rows where it can. That one is wider, which only sends more rows to be settled exactly.
"""

import math
from collections.abc import Callable, Sequence
from functools import reduce
from itertools import product
from typing import NamedTuple, TypeAlias

import numpy as np

from railnorm.formula.runtime.columns import ROUNDING, TINY, Column
from railnorm.formula.runtime.exact import Array


class FloatResult(NamedTuple):
    """An operation on a block of rows: its function, its operands with their errors, its result."""

    function: Callable[..., Array]
    operands: Sequence[Array]
    errors: Sequence[Array]
    result: Array


class Magnitudes(NamedTuple):
    """A floor and a ceiling for the magnitudes in a column, and its greatest error."""

    least: float
    greatest: float
    error: float

    @classmethod
    def of(cls, column: Column) -> "Magnitudes":
        return cls(*column.sizes)


# From each operand's `Magnitudes` to one bound for all rows, or None where they prove too little.
SharedBound: TypeAlias = Callable[..., float | None]


def widest_error(floats: FloatResult) -> Array:
    """The bound for an operation that only picks an operand or changes its sign."""
    return reduce(np.maximum, floats.errors)


def widest_shared_error(*operands: Magnitudes) -> float:
    """The same as `widest_error`, for all rows at once."""
    return max(operand.error for operand in operands)


def monotonic_error(floats: FloatResult) -> Array:
    """The bound for a function that is monotonic in each operand: its extremes are at corners."""
    ends: list[tuple[Array, ...]] = []
    for operand, error in zip(floats.operands, floats.errors, strict=True):
        ends.append(_error_interval(operand, error) if error.any() else (operand,))
    distances = (np.abs(floats.function(*corner) - floats.result) for corner in product(*ends))
    moved = reduce(np.maximum, distances)
    rounding = 8 * ROUNDING * (np.abs(floats.result) + moved)
    underflow = np.minimum(np.abs(floats.operands[0]), TINY)
    bound: Array = moved + rounding + underflow
    return bound


def step_error(floats: FloatResult) -> Array:
    """The bound for a step function: zero, or infinite where the error reaches across a step.

    A row without a finite bound is worked out exactly, so float noise never decides a step.
    """
    low, high = _error_interval(floats.operands[0], floats.errors[0])
    return np.where(floats.function(low) == floats.function(high), 0.0, np.inf)


def with_rounding(greatest_result: float, inherited_error: float) -> float | None:
    """A shared bound: the inherited error and one rounding. None if a result may overflow."""
    error = inherited_error + (greatest_result * ROUNDING + TINY)
    return error if math.isfinite(2 * greatest_result + error) else None


def _error_interval(middle: Array, error: Array) -> tuple[Array, Array]:
    # An error below the spacing of floats would be lost in the sum.
    reach = np.where(error > 0, np.maximum(2 * error, np.abs(middle) * ROUNDING), 0)
    return middle - reach, middle + reach
