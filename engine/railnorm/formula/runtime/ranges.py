"""A number of which only bounds are known, such as a mill's "<0.005 %".

A comparison is true or false if it is so for the whole range, and otherwise undetermined.
"""

from dataclasses import dataclass
from itertools import product
from typing import Any

import sympy

from railnorm.formula.runtime.unknown import Unknown
from railnorm.quantities.units import Exact

NOT_A_NUMBER = Unknown.because("a value is given only as a range, and this needs one number")
_STRADDLES = Unknown.because(
    "a value is given only as a range, which lies on both sides of a limit"
)
_MOST_BITS = 4000


@dataclass(frozen=True)
class Range:
    """The ends are rationals or infinite. An open end does not belong to it."""

    low: Exact
    high: Exact
    low_open: bool = False
    high_open: bool = False

    @property
    def ends(self) -> list[tuple[Exact, bool]]:
        return [(self.low, self.low_open), (self.high, self.high_open)]


def calculate(name: str, *operands: Any) -> Any:
    ranges = [found for found in map(_as_range, operands) if found]
    if len(ranges) < len(operands):
        return NOT_A_NUMBER
    one, other = ranges[0], ranges[-1]
    if name == "negative":
        return Range(-one.high, -one.low, one.high_open, one.low_open)
    if name == "-":
        return calculate("+", one, calculate("negative", other))
    if name == "+":
        (low, low_open), (high, high_open) = (
            (a + b, a_open or b_open)
            for (a, a_open), (b, b_open) in zip(one.ends, other.ends, strict=True)
        )
        return _checked(Range(low, high, low_open, high_open))
    if name == "*":
        return _checked(_product(one, other))
    if name == "/" and (other.low > 0 or other.high < 0):
        return calculate(
            "*", one, Range(1 / other.high, 1 / other.low, other.high_open, other.low_open)
        )
    if name in ("min", "max"):
        pick = min if name == "min" else max
        # Where two ends are equal, calling the result closed errs on the safe side.
        low, high = (
            pick(ends, key=lambda end: end[0]) for ends in zip(one.ends, other.ends, strict=True)
        )
        return _checked(
            Range(
                low[0], high[0], low[1] and one.low != other.low, high[1] and one.high != other.high
            )
        )
    return NOT_A_NUMBER


def compare(relation: str, left: Any, right: Any) -> bool | Unknown:
    difference = _as_range(calculate("-", left, right))
    if difference is None:
        return NOT_A_NUMBER
    signs = {-1} if difference.low < 0 else set()
    signs |= {1} if difference.high > 0 else set()
    if signs == {-1, 1} or any(end == 0 and not is_open for end, is_open in difference.ends):
        signs.add(0)
    holding = {"<": {-1}, "<=": {-1, 0}, ">": {1}, ">=": {0, 1}, "==": {0}, "!=": {-1, 1}}[relation]
    return True if signs <= holding else _STRADDLES if signs & holding else False


def _as_range(value: Any) -> Range | None:
    if isinstance(value, Range):
        return value
    return Range(value, value) if isinstance(value, sympy.Rational) else None


def _product(one: Range, other: Range) -> Range:
    corners = []
    for (a, a_open), (b, b_open) in product(one.ends, other.ends):
        is_reached = (a == 0 and not a_open) or (b == 0 and not b_open) or not (a_open or b_open)
        corners.append((sympy.S.Zero if 0 in (a, b) else a * b, not is_reached))
    low, high = min(end for end, _ in corners), max(end for end, _ in corners)
    low_open, high_open = (all(o for end, o in corners if end == side) for side in (low, high))
    return Range(low, high, low_open, high_open)


def _checked(found: Range) -> Any:
    finite = [end for end, _ in found.ends if end.is_Rational]
    if any(
        max(abs(end.p), end.q).bit_length() > _MOST_BITS or abs(end) > 10**300 for end in finite
    ):
        return Unknown.because("a number is too large")
    return found.low if found.low == found.high else found
