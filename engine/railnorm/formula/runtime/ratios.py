"""Exact arithmetic on many rows at once, as arrays of whole numbers above and below the line.

A SymPy rational for each row costs a thousand times as much, which matters when a million rows tie.
The arrays hold 64-bit integers where those cannot overflow, and Python's own otherwise.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any, TypeAlias

import numpy as np
import sympy

from railnorm.formula.runtime.exact import Array, Exacts, bits
from railnorm.quantities.units import Exact, Unit

WORTH_IT = 8
_MOST_BITS = 2000
_FAITHFUL_DIGITS = 15
_MACHINE_LIMIT = 2**62

# An array, or one number for all rows.
_Whole: TypeAlias = Any


@dataclass(frozen=True)
class Ratios:
    """Not reduced. The denominators are positive, and no number has more than `bits` bits."""

    numerators: Array
    denominators: _Whole
    bits: int

    @cached_property
    def _distinct(self) -> Exacts:
        codes: dict[tuple[int, int], int] = {}
        below = _spelled_out(self.denominators, len(self.numerators))
        pairs = zip(self.numerators.tolist(), below.tolist(), strict=True)
        rows = np.array([codes.setdefault(pair, len(codes)) for pair in pairs], dtype=np.int64)
        return Exacts([sympy.Rational(*pair) for pair in codes], rows)

    @property
    def values(self) -> Any:
        return self._distinct.values

    @property
    def codes(self) -> Array:
        return self._distinct.codes

    def listed(self) -> list[Exact | None]:
        return self._distinct.listed()

    def take(self, rows: Array) -> "Ratios":
        below = self.denominators
        return Ratios(self.numerators[rows], below if _is_one(below) else below[rows], self.bits)

    def floats(self) -> Array | None:
        """Within three roundings, or None if the numbers are too long to promise that."""
        if max(_size(self.numerators), _size(self.denominators)) >= _MACHINE_LIMIT:
            return None
        return self.numerators / self.denominators  # type: ignore[no-any-return]


def of_decimals(floats: Array, unit: Unit) -> Ratios | None:
    """None unless there are many, and all fit one decimal scale."""
    if len(floats) < WORTH_IT or not unit.factor.is_Rational:
        return None
    for places in range(_FAITHFUL_DIGITS):
        if _in_steps(floats[:16], places) is not None:
            steps = _in_steps(floats, places)
            if steps is not None:
                step, zero = unit.factor / 10**places, unit.offset
                above = _plus(_times(steps.astype(np.int64), step.p * zero.q), zero.p * step.q)
                return Ratios(above, step.q * zero.q, 52 + bits(step) + bits(zero))
    return None


def calculated(name: str, operands: list[Exacts | Ratios]) -> Ratios | None:
    """None where this way does not apply, and SymPy has to do it."""
    if name not in _OPERATIONS or not (ratios := _all_ratios(operands)):
        return None
    size = sum(ratio.bits for ratio in ratios) + 1
    if size > _MOST_BITS or (name == "/" and not ratios[1].numerators.all()):
        return None
    return Ratios(*_OPERATIONS[name](*ratios), size)


def merged(parts: list[Exacts | Ratios], masks: list[Array]) -> Ratios | None:
    """Each part gives the rows of its mask."""
    if not (ratios := _all_ratios(parts)):
        return None

    def joined(sides: list[_Whole]) -> Array:
        is_small = max(map(_size, sides)) < _MACHINE_LIMIT
        whole = np.empty(len(masks[0]), dtype=np.int64 if is_small else object)
        for side, mask in zip(sides, masks, strict=True):
            whole[mask] = side
        return whole

    below, size = [ratio.denominators for ratio in ratios], max(ratio.bits for ratio in ratios)
    if not all(map(_is_one, below)):
        return Ratios(joined([ratio.numerators for ratio in ratios]), joined(below), size)
    common = math.lcm(*below)
    above = [_times(ratio.numerators, common // ratio.denominators) for ratio in ratios]
    return Ratios(joined(above), common, size + common.bit_length())


def _in_steps(floats: Array, places: int) -> Array | None:
    steps = np.rint(floats * 10.0**places)
    fits = np.abs(steps).max() < 10.0**_FAITHFUL_DIGITS and (steps / 10.0**places == floats).all()
    return steps if fits else None


def _all_ratios(operands: list[Exacts | Ratios]) -> list[Ratios]:
    """Empty unless all are rational, and there are enough rows to make it worth the while."""
    sizes = (len(o.numerators if isinstance(o, Ratios) else o.codes) for o in operands)
    if max(sizes, default=0) < WORTH_IT:
        return []
    ratios = [found for found in map(_as_ratios, operands) if found]
    return ratios if len(ratios) == len(operands) else []


def _as_ratios(exacts: Exacts | Ratios) -> Ratios | None:
    if isinstance(exacts, Ratios):
        return exacts
    values: list[Exact] = list(exacts.values)
    if not all(value is not None and value.is_Rational for value in values):
        return None
    size = max(map(bits, values))
    if len(values) < 100 and (common := math.lcm(*(v.q for v in values))) < _MACHINE_LIMIT:
        above = _array([value.p * (common // value.q) for value in values])
        return Ratios(above[exacts.codes], common, size + common.bit_length())
    above, below = (_array([getattr(value, side) for value in values]) for side in "pq")
    return Ratios(above[exacts.codes], below[exacts.codes], size)


def _array(numbers: list[int]) -> Array:
    return np.array(numbers, dtype=np.int64 if max(map(abs, numbers)) < _MACHINE_LIMIT else object)


def _is_one(whole: _Whole) -> bool:
    return isinstance(whole, int)


def _spelled_out(whole: _Whole, count: int) -> Array:
    return np.repeat(_array([whole]), count) if _is_one(whole) else whole


def _size(whole: _Whole) -> int:
    """At least 1, so that a product is never smaller than a factor."""
    if _is_one(whole):
        return int(abs(whole)) or 1
    if whole.dtype == object:
        return _MACHINE_LIMIT
    return max(int(whole.max()), -int(whole.min()), 1)


def _with_room(size: int, *wholes: _Whole) -> tuple[_Whole, ...]:
    if size < _MACHINE_LIMIT:
        return wholes
    return tuple(whole if _is_one(whole) else whole.astype(object, copy=False) for whole in wholes)


def _times(one: _Whole, other: _Whole) -> _Whole:
    if _is_one(other) and other == 1:
        return one
    one, other = _with_room(_size(one) * _size(other), one, other)
    return one * other


def _plus(one: _Whole, other: _Whole) -> _Whole:
    if _is_one(other) and other == 0:
        return one
    one, other = _with_room(_size(one) + _size(other), one, other)
    return one + other


def _on_one_denominator(
    combine: Callable[[Array, Array], Array], one: Ratios, other: Ratios
) -> tuple[Array, _Whole]:
    b, d = one.denominators, other.denominators
    if _is_one(b) and _is_one(d):
        shared = math.gcd(b, d)
        b, d = b // shared, d // shared
    return combine(_times(one.numerators, d), _times(other.numerators, b)), _times(
        one.denominators, d
    )


def _product(one: Ratios, other: Ratios) -> tuple[Array, _Whole]:
    return _times(one.numerators, other.numerators), _times(one.denominators, other.denominators)


def _quotient(one: Ratios, other: Ratios) -> tuple[Array, _Whole]:
    above = _times(one.numerators, other.denominators) * np.sign(other.numerators)
    return above, _times(np.abs(other.numerators), one.denominators)


def _floor(numerators: Array, denominators: _Whole) -> Array:
    above, below = _with_room(max(_size(numerators), _size(denominators)), numerators, denominators)
    return above // below  # type: ignore[no-any-return]


_OPERATIONS: dict[str, Callable[..., tuple[Array, _Whole]]] = {
    "+": partial(_on_one_denominator, _plus),
    "-": partial(_on_one_denominator, lambda one, other: _plus(one, -other)),
    "min": partial(_on_one_denominator, np.minimum),
    "max": partial(_on_one_denominator, np.maximum),
    "*": _product,
    "/": _quotient,
    "negative": lambda x: (-x.numerators, x.denominators),
    "abs": lambda x: (np.abs(x.numerators), x.denominators),
    "floor": lambda x: (_floor(x.numerators, x.denominators), 1),
    "ceil": lambda x: (-_floor(-x.numerators, x.denominators), 1),
}
