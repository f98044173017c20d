"""Each arithmetic operation, defined once as a SymPy expression.

Exact evaluation builds that expression from numbers. Columns run it through `lambdify`.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import product
from typing import Any

import numpy as np
import sympy

from railnorm.base import limits
from railnorm.formula.runtime.columns import ROUNDING, TINY, are_whole
from railnorm.formula.runtime.exact import Array, bits, is_manageable, sign
from railnorm.quantities.units import Exact

Spread = Callable[["Operation", Sequence[Array], Sequence[Array], Array], Array]
_TOO_LARGE = "a number is too large"


@dataclass(frozen=True)
class Operation:
    symbolic: Callable[..., Exact]
    arity: int
    # How far the result may be off, given how far each operand may be.
    spread: Spread
    keeps_rational: bool = False
    undefined: str = _TOO_LARGE
    # Whether exact operands are in the domain, and the rows where floats prove that they are not.
    accepts: Callable[..., bool] = lambda *_: True
    rejects: Callable[[Sequence[Array], Sequence[Array]], Array] | None = None

    @cached_property
    def numeric(self) -> Callable[..., Array]:
        operands = [sympy.Symbol(f"x{index}") for index in range(self.arity)]
        # SymPy has nothing to simplify here, and its first try at a sum imports all of its tensors.
        with sympy.evaluate(False):
            expression = self.symbolic(*operands)
        return sympy.lambdify(operands, expression, [np], docstring_limit=0)  # type: ignore[no-any-return]

    def exactly(self, *operands: Exact) -> Exact | None:
        if not self.accepts(*operands):
            return None
        result = self.symbolic(*operands)
        return result if is_manageable(result) else None


def _added(_: Operation, data: Sequence[Array], errors: Sequence[Array], result: Array) -> Any:
    if not any(error.any() for error in errors) and all(map(are_whole, data)):
        return np.zeros(1)
    return errors[0] + errors[1] + np.abs(result) * ROUNDING


def _multiplied(_: Operation, data: Sequence[Array], errors: Sequence[Array], result: Array) -> Any:
    left, right = np.abs(data[0]) + errors[0], np.abs(data[1]) + errors[1]
    underflow = np.minimum(np.minimum(left, right), TINY)
    return left * errors[1] + right * errors[0] + np.abs(result) * ROUNDING + underflow


def _divided(_: Operation, data: Sequence[Array], errors: Sequence[Array], result: Array) -> Any:
    size, least_divisor = np.abs(result), np.maximum(np.abs(data[1]) - errors[1], 0)
    underflow = np.minimum(np.abs(data[0]), TINY)
    return (errors[0] + size * errors[1]) / least_divisor + size * ROUNDING + underflow


def _widest(_: Operation, data: Sequence[Array], errors: Sequence[Array], result: Array) -> Any:
    return reduce(np.maximum, errors)


def _ends(middle: Array, error: Array) -> tuple[Array, Array]:
    # An error below the spacing of floats would be lost in the sum.
    reach = np.where(error > 0, np.maximum(2 * error, np.abs(middle) * ROUNDING), 0)
    return middle - reach, middle + reach


def _at_corners(
    op: Operation, data: Sequence[Array], errors: Sequence[Array], result: Array
) -> Any:
    """For a function that is monotonic in each operand, the extremes lie at the corners."""
    ends = [
        _ends(middle, error) if error.any() else (middle,)
        for middle, error in zip(data, errors, strict=True)
    ]
    moved = reduce(np.maximum, (np.abs(op.numeric(*at) - result) for at in product(*ends)))
    return moved + 8 * ROUNDING * (np.abs(result) + moved) + np.minimum(np.abs(data[0]), TINY)


def _raised(op: Operation, data: Sequence[Array], errors: Sequence[Array], result: Array) -> Any:
    near_pole = (np.abs(data[0]) <= 2 * errors[0]) & (data[1] <= errors[1])
    return np.where(near_pole, np.inf, _at_corners(op, data, errors, result))


def _wave(_: Operation, data: Sequence[Array], errors: Sequence[Array], result: Array) -> Any:
    size = np.abs(data[0]) + errors[0]
    moved = (errors[0] + 4 * ROUNDING * size) * (math.pi / 180)
    return moved + 4 * ROUNDING * np.abs(result) + np.minimum(size, TINY)


def _stepped(op: Operation, data: Sequence[Array], errors: Sequence[Array], result: Array) -> Any:
    low, high = map(op.numeric, _ends(data[0], errors[0]))
    return np.where(low == high, 0.0, np.inf)


def _power_is_real(base: Exact, exponent: Exact) -> bool:
    if sign(abs(exponent) - limits.POWER_EXPONENT) == 1:
        return False
    if base.is_Rational and bits(base) * abs(exponent) > limits.EXACT_BITS:
        return False
    if sign(base) == 0:
        return sign(exponent) in (0, 1)
    return sign(base) == 1 or (sign(base) == -1 and bool(exponent.is_Integer))


def _negative(data: Sequence[Array], errors: Sequence[Array]) -> Any:
    return data[0] + errors[0] < 0


def _inverse_wave(function: Callable[[Exact], Exact], name: str) -> Operation:
    return Operation(
        lambda x: function(x) * 180 / sympy.pi,
        1,
        _at_corners,
        undefined=f"{name} of a number beyond ±1",
        accepts=lambda x: sign(abs(x) - 1) in (-1, 0),
        rejects=lambda data, errors: np.abs(data[0]) - errors[0] > 1,
    )


def _extreme(function: Any, direction: int) -> Operation:
    def symbolic(one: Exact, other: Exact) -> Exact:
        if one.is_Rational and other.is_Rational:
            return one if (one > other) == (direction > 0) else other
        return function(one, other)

    return Operation(symbolic, 2, _widest, keeps_rational=True)


# Angles are held in degrees, so that the angles people write are rational.
OPERATIONS = {
    "+": Operation(lambda a, b: a + b, 2, _added, keeps_rational=True),
    "-": Operation(lambda a, b: a - b, 2, _added, keeps_rational=True),
    "*": Operation(lambda a, b: a * b, 2, _multiplied, keeps_rational=True),
    "/": Operation(
        lambda a, b: a / b,
        2,
        _divided,
        keeps_rational=True,
        undefined="division by zero",
        accepts=lambda _, divisor: bool(sign(divisor)),
        rejects=lambda data, errors: (data[1] == 0) & (errors[1] == 0),
    ),
    "^": Operation(
        lambda a, b: a**b,
        2,
        _raised,
        undefined="a power has no real value or is too large",
        accepts=_power_is_real,
        rejects=lambda data, errors: (
            (np.abs(data[1]) - errors[1] > limits.POWER_EXPONENT)
            | (_negative(data, errors) & (np.abs(data[1] - np.round(data[1])) > errors[1]))
        ),
    ),
    "negative": Operation(lambda x: -x, 1, _widest, keeps_rational=True),
    "abs": Operation(sympy.Abs, 1, _widest, keeps_rational=True),
    "min": _extreme(sympy.Min, -1),
    "max": _extreme(sympy.Max, 1),
    "floor": Operation(sympy.floor, 1, _stepped, keeps_rational=True),
    "ceil": Operation(sympy.ceiling, 1, _stepped, keeps_rational=True),
    "sqrt": Operation(
        sympy.sqrt,
        1,
        _at_corners,
        undefined="the root of a negative number",
        accepts=lambda x: sign(x) in (0, 1),
        rejects=_negative,
    ),
    "exp": Operation(
        sympy.exp,
        1,
        lambda *arguments: _at_corners(*arguments) + TINY,
        rejects=lambda data, _: data[0] > 700,
    ),
    "ln": Operation(
        sympy.log,
        1,
        _at_corners,
        undefined="the logarithm of a number that is not positive",
        accepts=lambda x: sign(x) == 1,
        rejects=lambda data, errors: data[0] + errors[0] <= 0,
    ),
    "sin": Operation(lambda x: sympy.sin(sympy.pi * x / 180), 1, _wave),
    "cos": Operation(lambda x: sympy.cos(sympy.pi * x / 180), 1, _wave),
    "asin": _inverse_wave(sympy.asin, "asin"),
    "acos": _inverse_wave(sympy.acos, "acos"),
    "atan": Operation(lambda x: sympy.atan(x) * 180 / sympy.pi, 1, _at_corners),
}
