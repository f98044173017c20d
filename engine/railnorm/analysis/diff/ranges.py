"""Interval arithmetic that knows whether an end is included."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce

from railnorm.quantities.units import Exact
from railnorm.rules.fields import all_bounds
from railnorm.rules.model import Field

# A number or an infinity, and whether it is included.
End = tuple[Fraction | float, bool]
_MOST_BITS = 4000


@dataclass(frozen=True)
class Range:
    low: End = (-math.inf, False)
    high: End = (math.inf, False)

    @classmethod
    def where(cls, relation: str, limit: Exact) -> "Range":
        end = (Fraction(limit.p, limit.q), "=" in relation)
        return cls(end, end) if relation == "==" else cls(high=end) if "<" in relation else cls(end)

    @classmethod
    def of_field(cls, field: Field) -> "Range":
        exact = (bound for bound in all_bounds(field) if bound.limit.is_Rational)
        return reduce(cls.__and__, (cls.where(b.relation, b.limit) for b in exact), cls())

    @classmethod
    def around(cls, ranges: Iterable["Range"]) -> "Range":
        return _spanning([end for one in ranges for end in (one.low, one.high)])

    @property
    def is_empty(self) -> bool:
        (low, has_low), (high, has_high) = self.low, self.high
        return low > high or (low == high and not (has_low and has_high))

    @property
    def signs(self) -> frozenset[int]:
        has_zero = not (self & _ZERO).is_empty
        possible = {-1: self.low[0] < 0, 0: has_zero, 1: self.high[0] > 0}
        return frozenset(sign for sign, holds in possible.items() if holds)

    def __and__(self, other: "Range") -> "Range":
        return Range(max(self.low, other.low, key=_as_low), min(self.high, other.high))

    def __add__(self, other: "Range") -> "Range":
        return Range(_sum(self.low, other.low), _sum(self.high, other.high))

    def __mul__(self, other: "Range") -> "Range":
        ends = [_product(a, b) for a in (self.low, self.high) for b in (other.low, other.high)]
        return _spanning(ends)

    def __pow__(self, power: int) -> "Range":
        if power < 0:
            if self.low[0] < 0 < self.high[0] or self.signs <= {0}:
                return Range()
            pole = math.inf if self.high[0] > 0 else -math.inf
            return _spanning([_inverse(self.low, pole), _inverse(self.high, pole)]) ** -power
        result = reduce(Range.__mul__, [self] * (power - 1), self)
        return result if power % 2 else result & NOT_NEGATIVE


_ZERO = Range((0, True), (0, True))
NOT_NEGATIVE, POSITIVE = Range((0, True)), Range((0, False))


def with_signs(signs: frozenset[int]) -> Range:
    low = Range().low if -1 in signs else (0, 0 in signs)
    return Range(low, Range().high if 1 in signs else (0, 0 in signs))


def _as_low(end: End) -> End:
    return end[0], not end[1]


def _spanning(ends: list[End]) -> Range:
    sizes = (abs(n.numerator) + n.denominator for n, _ in ends if isinstance(n, Fraction))
    if not ends or any(size.bit_length() > _MOST_BITS for size in sizes):
        return Range()
    return Range(min(ends, key=_as_low), max(ends))


def _sum(one: End, other: End) -> End:
    infinite = [end for end in (one, other) if isinstance(end[0], float)]
    return infinite[0] if infinite else (one[0] + other[0], one[1] and other[1])


def _product(one: End, other: End) -> End:
    if one[0] == 0 or other[0] == 0:
        return 0, (0, True) in (one, other)
    if isinstance(one[0], float) or isinstance(other[0], float):
        return math.inf if (one[0] > 0) == (other[0] > 0) else -math.inf, False
    return one[0] * other[0], one[1] and other[1]


def _inverse(end: End, pole: float) -> End:
    if isinstance(end[0], float):
        return 0, False
    return (1 / end[0], end[1]) if end[0] else (pole, False)
