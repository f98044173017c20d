"""Exact arithmetic on many rows at once, as arrays of numerators and denominators.

A SymPy rational for each row costs a thousand times as much, which matters when a million rows tie.
The arrays hold 64-bit integers where those cannot overflow, and Python's own otherwise.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np
import sympy

from railnorm.formula.runtime.exact import Array, ExactValues, bits
from railnorm.quantities.units import Exact, Unit

# With fewer rows than this, SymPy is as quick.
LEAST_ROWS = 8
_MOST_BITS = 2000
# A decimal with no more digits than this survives being a float.
_FAITHFUL_DIGITS = 15
_MACHINE_LIMIT = 2**62

# A whole number for each row, or one for all rows.
Integers: TypeAlias = Array | int
# Numerators and their denominators.
Quotients: TypeAlias = tuple[Array, Integers]
# An operation on `Ratios`. It returns None for operands that SymPy must look at.
BulkRule: TypeAlias = Callable[..., Quotients | None]


@dataclass(frozen=True)
class Ratios:
    """A rational for each row, not reduced. It can be read as `Exacts` are.

    The denominators are positive, and no number has more than `bits` bits.
    """

    numerators: Array
    denominators: Integers
    bits: int

    @cached_property
    def _distinct(self) -> ExactValues:
        denominators = self.denominators
        if isinstance(denominators, int):
            denominators = np.repeat(_to_array([denominators]), len(self.numerators))
        code_of: dict[tuple[int, int], int] = {}
        pairs = zip(self.numerators.tolist(), denominators.tolist(), strict=True)
        codes = [code_of.setdefault(pair, len(code_of)) for pair in pairs]
        values = [sympy.Rational(*pair) for pair in code_of]
        return ExactValues(values, np.array(codes, dtype=np.int64))

    @property
    def values(self) -> Sequence[Exact | None]:
        return self._distinct.values

    @property
    def codes(self) -> Array:
        return self._distinct.codes

    def listed(self) -> list[Exact | None]:
        return self._distinct.listed()

    def take(self, rows: Array) -> "Ratios":
        if isinstance(self.denominators, int):
            return Ratios(self.numerators[rows], self.denominators, self.bits)
        return Ratios(self.numerators[rows], self.denominators[rows], self.bits)

    def floats(self) -> Array | None:
        """The rows within three roundings, or None if the numbers are too long to promise that."""
        if max(_magnitude(self.numerators), _magnitude(self.denominators)) >= _MACHINE_LIMIT:
            return None
        return self.numerators / self.denominators


def of_decimals(floats: Array, unit: Unit) -> Ratios | None:
    """Written decimals, in base units. None unless there are many, all on one decimal scale."""
    factor, offset = unit.factor, unit.offset
    if len(floats) < LEAST_ROWS:
        return None
    if not (isinstance(factor, sympy.Rational) and isinstance(offset, sympy.Rational)):
        return None
    for places in range(_FAITHFUL_DIGITS):
        # The first few rows rule most scales out cheaply.
        if _in_steps(floats[:16], places) is None:
            continue
        steps = _in_steps(floats, places)
        if steps is None:
            continue
        step = sympy.Rational(factor.p, factor.q * 10**places)
        scaled = times(steps.astype(np.int64), step.p * offset.q)
        numerators = plus(scaled, offset.p * step.q)
        return Ratios(numerators, step.q * offset.q, 52 + bits(step) + bits(offset))
    return None


def calculate(rule: BulkRule | None, operands: Sequence[ExactValues | Ratios]) -> Ratios | None:
    """Applies an operation's bulk rule. None where that does not apply, and SymPy has to do it."""
    if rule is None:
        return None
    ratios = _all_as_ratios(operands)
    result_bits = sum(ratio.bits for ratio in ratios) + 1
    if not ratios or result_bits > _MOST_BITS:
        return None
    result = rule(*ratios)
    return None if result is None else Ratios(*result, result_bits)


def merged(parts: Sequence[ExactValues | Ratios], masks: list[Array]) -> Ratios | None:
    """The parts as one, each giving the rows of its mask. None unless all can be `Ratios`."""
    ratios = _all_as_ratios(parts)
    if not ratios:
        return None
    most_bits = max(ratio.bits for ratio in ratios)
    denominators = [ratio.denominators for ratio in ratios]
    single = [denominator for denominator in denominators if isinstance(denominator, int)]
    if len(single) < len(ratios):
        numerators = [ratio.numerators for ratio in ratios]
        return Ratios(_interleave(numerators, masks), _interleave(denominators, masks), most_bits)
    common = math.lcm(*single)
    numerators = []
    for ratio, denominator in zip(ratios, single, strict=True):
        numerators.append(times(ratio.numerators, common // denominator))
    return Ratios(_interleave(numerators, masks), common, most_bits + common.bit_length())


def times(one: Array, other: Integers) -> Array:
    """A product that cannot overflow."""
    if isinstance(other, int) and other == 1:
        return one
    one, other = _with_room(_magnitude(one) * _magnitude(other), one, other)
    return one * other


def plus(one: Array, other: Integers) -> Array:
    """A sum that cannot overflow."""
    if isinstance(other, int) and other == 0:
        return one
    one, other = _with_room(_magnitude(one) + _magnitude(other), one, other)
    return one + other


def floor_divide(numerators: Array, denominators: Integers) -> Array:
    magnitude = max(_magnitude(numerators), _magnitude(denominators))
    numerators, denominators = _with_room(magnitude, numerators, denominators)
    return numerators // denominators


def denominators_times(one: Integers, other: Integers) -> Integers:
    """The same as `times`, where both factors may be single numbers."""
    if not isinstance(one, int):
        return times(one, other)
    if not isinstance(other, int):
        return times(other, one)
    return one * other


def on_common_denominator(
    combine: Callable[[Array, Array], Array], one: Ratios, other: Ratios
) -> Quotients:
    """Brings two operands to the same denominators, and combines their numerators."""
    for_one, for_other = other.denominators, one.denominators
    if isinstance(for_one, int) and isinstance(for_other, int):
        shared = math.gcd(for_one, for_other)
        for_one //= shared
        for_other //= shared
    numerators = combine(times(one.numerators, for_one), times(other.numerators, for_other))
    return numerators, denominators_times(one.denominators, for_one)


def _in_steps(floats: Array, places: int) -> Array | None:
    """The floats as whole numbers of the last decimal place, if they have no more places."""
    steps: Array = np.rint(floats * 10.0**places)
    fits = np.abs(steps).max() < 10.0**_FAITHFUL_DIGITS and (steps / 10.0**places == floats).all()
    return steps if fits else None


def _interleave(parts: Sequence[Integers], masks: list[Array]) -> Array:
    is_small = max(map(_magnitude, parts)) < _MACHINE_LIMIT
    whole = np.empty(len(masks[0]), dtype=np.int64 if is_small else object)
    for part, mask in zip(parts, masks, strict=True):
        whole[mask] = part
    return whole


def _all_as_ratios(operands: Sequence[ExactValues | Ratios]) -> list[Ratios]:
    """The operands as `Ratios`. Empty unless all are rational, and there are enough rows."""
    if max(map(_row_count, operands), default=0) < LEAST_ROWS:
        return []
    converted = []
    for operand in operands:
        ratios = _as_ratios(operand)
        if ratios is None:
            return []
        converted.append(ratios)
    return converted


def _row_count(exacts: ExactValues | Ratios) -> int:
    return len(exacts.numerators if isinstance(exacts, Ratios) else exacts.codes)


def _as_ratios(exacts: ExactValues | Ratios) -> Ratios | None:
    if isinstance(exacts, Ratios):
        return exacts
    values = [value for value in exacts.values if isinstance(value, sympy.Rational)]
    if len(values) < len(exacts.values):
        return None
    most_bits = max(map(bits, values))
    if len(values) < 100:
        common = math.lcm(*(value.q for value in values))
        if common < _MACHINE_LIMIT:
            numerators = _to_array([value.p * (common // value.q) for value in values])
            return Ratios(numerators[exacts.codes], common, most_bits + common.bit_length())
    numerators = _to_array([value.p for value in values])
    denominators = _to_array([value.q for value in values])
    return Ratios(numerators[exacts.codes], denominators[exacts.codes], most_bits)


def _to_array(numbers: list[int]) -> Array:
    is_small = max(map(abs, numbers)) < _MACHINE_LIMIT
    return np.array(numbers, dtype=np.int64 if is_small else object)


def _magnitude(integers: Integers) -> int:
    """The greatest magnitude. At least 1, so that a product is never smaller than a factor."""
    if isinstance(integers, int):
        return abs(integers) or 1
    if integers.dtype == object:
        return _MACHINE_LIMIT
    return max(int(integers.max()), -int(integers.min()), 1)


def _with_room(magnitude: int, one: Array, other: Integers) -> tuple[Array, Integers]:
    """The operands, as Python's integers if a result of this magnitude would overflow."""
    if magnitude < _MACHINE_LIMIT:
        return one, other
    if not isinstance(other, int):
        other = other.astype(object, copy=False)
    return one.astype(object, copy=False), other
