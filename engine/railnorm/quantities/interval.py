"""Intervals of numbers, with exact ends that are open, closed or unbounded.

The result of an operation holds every value that the operation can give for values from its
operands. The operands of arithmetic must not be empty. Nothing here limits how many digits an end
grows to: a caller that repeats operations watches `bit_length`.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from railnorm.quantities.units import Exact

_ZERO = Fraction(0)


class _End(NamedTuple):
    """An end in a form that can be compared and multiplied. A float is always an infinity."""

    value: Fraction | float
    is_closed: bool


@dataclass(frozen=True)
class Interval:
    """The numbers from `low` to `high`. `Interval()` holds every number.

    An end of None is unbounded. An open end does not belong to the interval, and an unbounded end
    is always open.
    """

    low: Fraction | None = None
    high: Fraction | None = None
    low_open: bool = False
    high_open: bool = False

    def __post_init__(self) -> None:
        if self.low is None:
            object.__setattr__(self, "low_open", True)
        if self.high is None:
            object.__setattr__(self, "high_open", True)

    @classmethod
    def point(cls, value: Fraction) -> "Interval":
        """The interval that holds only this value."""
        return cls(value, value)

    @classmethod
    def where(cls, relation: str, limit: Fraction) -> "Interval":
        """The numbers `x` with `x relation limit`, for `<`, `<=`, `==`, `>=` or `>`."""
        if relation in ("<", "<="):
            return cls(high=limit, high_open=relation == "<")
        if relation in (">", ">="):
            return cls(low=limit, low_open=relation == ">")
        if relation == "==":
            return cls.point(limit)
        raise ValueError(f"`{relation}` does not describe an interval")

    @classmethod
    def hull(cls, intervals: Iterable["Interval"]) -> "Interval":
        """The smallest interval that holds all of these, of which there must be at least one."""
        ends: list[_End] = []
        for interval in intervals:
            ends += [interval._lower, interval._upper]
        return _spanning(ends)

    @property
    def is_empty(self) -> bool:
        if self.low is None or self.high is None:
            return False
        if self.low == self.high:
            return self.low_open or self.high_open
        return self.low > self.high

    @property
    def is_point(self) -> bool:
        """Whether it holds exactly one number."""
        return self.low is not None and self.low == self.high and not self.is_empty

    @property
    def signs(self) -> frozenset[int]:
        """Which of -1, 0 and 1 are the sign of a number in it."""
        if self.is_empty:
            return frozenset()
        signs = set()
        if self.low is None or self.low < 0:
            signs.add(-1)
        if _ZERO in self:
            signs.add(0)
        if self.high is None or self.high > 0:
            signs.add(1)
        return frozenset(signs)

    def bit_length(self) -> int:
        """The bits in the longest numerator or denominator of its ends."""
        longest = 0
        for end in (self.low, self.high):
            if end is not None:
                longest = max(longest, end.numerator.bit_length(), end.denominator.bit_length())
        return longest

    def __contains__(self, value: Fraction | Exact) -> bool:
        if self.low is not None and (value < self.low or (self.low_open and value == self.low)):
            return False
        if self.high is None:
            return True
        return not (value > self.high or (self.high_open and value == self.high))

    def __and__(self, other: "Interval") -> "Interval":
        """The intersection, which may be empty."""
        lower = max(self._lower, other._lower, key=_order_as_lower)
        return _between(lower, min(self._upper, other._upper))

    def __neg__(self) -> "Interval":
        low = None if self.high is None else -self.high
        high = None if self.low is None else -self.low
        return Interval(low, high, self.high_open, self.low_open)

    def __add__(self, other: "Interval") -> "Interval":
        low = None if self.low is None or other.low is None else self.low + other.low
        high = None if self.high is None or other.high is None else self.high + other.high
        low_open = self.low_open or other.low_open
        high_open = self.high_open or other.high_open
        return Interval(low, high, low_open, high_open)

    def __sub__(self, other: "Interval") -> "Interval":
        return self + -other

    def __mul__(self, other: "Interval") -> "Interval":
        corners = []
        for end in (self._lower, self._upper):
            corners += [_product(end, other._lower), _product(end, other._upper)]
        return _spanning(corners)

    def __truediv__(self, other: "Interval") -> "Interval":
        """The quotients by every number in `other` but zero."""
        return self * other.reciprocal()

    def __pow__(self, power: int) -> "Interval":
        """A whole power. Around zero the result may hold more numbers than it needs to."""
        if power == 0:
            return Interval.point(Fraction(1))
        base = self
        if power < 0:
            base = self.reciprocal()
            if base == Interval():
                return base
        result = base
        for _ in range(abs(power) - 1):
            result *= base
        return result if power % 2 else result & NOT_NEGATIVE

    def reciprocal(self) -> "Interval":
        """`1 / x` for each `x` but zero. It is every number unless `x` keeps to one side of 0."""
        sides = self.signs - {0}
        if len(sides) != 1:
            return Interval()
        pole = math.inf if 1 in sides else -math.inf
        return _spanning([_reciprocal(self._lower, pole), _reciprocal(self._upper, pole)])

    def maximum(self, other: "Interval") -> "Interval":
        """The values of `max(x, y)`, with `x` from this interval and `y` from the other."""
        lower = max(self._lower, other._lower, key=_order_as_lower)
        return _between(lower, max(self._upper, other._upper))

    def minimum(self, other: "Interval") -> "Interval":
        """The values of `min(x, y)`, with `x` from this interval and `y` from the other."""
        lower = min(self._lower, other._lower, key=_order_as_lower)
        return _between(lower, min(self._upper, other._upper))

    @property
    def _lower(self) -> _End:
        return _End(-math.inf if self.low is None else self.low, not self.low_open)

    @property
    def _upper(self) -> _End:
        return _End(math.inf if self.high is None else self.high, not self.high_open)


NOT_NEGATIVE = Interval.where(">=", _ZERO)
POSITIVE = Interval.where(">", _ZERO)


def _order_as_lower(end: _End) -> tuple[Fraction | float, bool]:
    """At the same value, a closed lower end comes first. Upper ends sort as they are."""
    return end.value, not end.is_closed


def _between(lower: _End, upper: _End) -> Interval:
    low = None if isinstance(lower.value, float) else lower.value
    high = None if isinstance(upper.value, float) else upper.value
    return Interval(low, high, not lower.is_closed, not upper.is_closed)


def _spanning(ends: list[_End]) -> Interval:
    return _between(min(ends, key=_order_as_lower), max(ends))


def _product(one: _End, other: _End) -> _End:
    if one.value == 0 or other.value == 0:
        # A factor that reaches zero makes the product zero, whatever the other factor is.
        return _End(_ZERO, _End(_ZERO, True) in (one, other))
    if isinstance(one.value, float) or isinstance(other.value, float):
        is_positive = (one.value > 0) == (other.value > 0)
        return _End(math.inf if is_positive else -math.inf, False)
    return _End(one.value * other.value, one.is_closed and other.is_closed)


def _reciprocal(end: _End, pole: float) -> _End:
    """`pole` is the infinity that `1 / x` tends to as `x` nears zero."""
    if isinstance(end.value, float):
        return _End(_ZERO, False)
    if end.value == 0:
        return _End(pole, False)
    return _End(Fraction(1) / end.value, end.is_closed)
