"""A number of which only bounds are known, such as a mill's "<0.005 %".

A comparison is true or false if it is so for the whole range, and otherwise undetermined.
"""

import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

import sympy

from railnorm.formula import sentences
from railnorm.formula.runtime.unknown import Unknown
from railnorm.quantities.interval import Interval
from railnorm.quantities.units import Exact

# An operation on `Interval`s. It returns None where it has no result.
RangeRule: TypeAlias = Callable[..., Interval | None]

NOT_A_NUMBER = Unknown.because(sentences.RANGE_IS_NO_NUMBER())
_STRADDLES = Unknown.because(sentences.RANGE_STRADDLES())
_TOO_LARGE = Unknown.because(sentences.TOO_LARGE())
_MOST_BITS = 4000
_LARGEST = 10**300
# The signs of `left - right` for which each relation holds.
_SIGNS = {"<": {-1}, "<=": {-1, 0}, ">": {1}, ">=": {0, 1}, "==": {0}, "!=": {-1, 1}}


@dataclass(frozen=True)
class Range:
    """An `Interval` as a value of a formula: its ends are SymPy rationals or infinities."""

    low: Exact
    high: Exact
    low_open: bool = False
    high_open: bool = False

    @classmethod
    def of(cls, interval: Interval) -> "Range":
        low = -sympy.oo if interval.low is None else sympy.Rational(interval.low)
        high = sympy.oo if interval.high is None else sympy.Rational(interval.high)
        return cls(low, high, interval.low_open, interval.high_open)

    @property
    def interval(self) -> Interval:
        return Interval(_as_end(self.low), _as_end(self.high), self.low_open, self.high_open)


def calculate(rule: RangeRule | None, operands: Sequence[object]) -> Range | Exact | Unknown:
    """Applies an operation's rule to ranges and rationals. A result may shrink to one number."""
    intervals = []
    for operand in operands:
        interval = _as_interval(operand)
        if interval is None:
            return NOT_A_NUMBER
        intervals.append(interval)
    result = rule(*intervals) if rule else None
    if result is None:
        return NOT_A_NUMBER
    if _is_too_large(result):
        return _TOO_LARGE
    found = Range.of(result)
    return found.low if found.low == found.high else found


def compare(relation: str, left: object, right: object) -> bool | Unknown:
    difference = _as_interval(calculate(operator.sub, (left, right)))
    if difference is None:
        return NOT_A_NUMBER
    if difference.signs <= _SIGNS[relation]:
        return True
    return _STRADDLES if difference.signs & _SIGNS[relation] else False


def _as_interval(value: object) -> Interval | None:
    if isinstance(value, Range):
        return value.interval
    if isinstance(value, sympy.Rational):
        return Interval.point(Fraction(value.p, value.q))
    return None


def _as_end(end: Exact) -> Fraction | None:
    if end in (sympy.oo, -sympy.oo):
        return None
    assert isinstance(end, sympy.Rational), "a range is written in decimals"
    return Fraction(end.p, end.q)


def _is_too_large(interval: Interval) -> bool:
    if interval.bit_length() > _MOST_BITS:
        return True
    return any(end is not None and abs(end) > _LARGEST for end in (interval.low, interval.high))
