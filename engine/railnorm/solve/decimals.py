"""Values that can be written in a dossier."""

import math
from decimal import Context, Decimal
from fractions import Fraction

from railnorm.quantities.interval import Interval

# An end is kept as it is up to EXACT_DIGITS, which a float in JSON can hold, or else rounded.
EXACT_DIGITS = 15
ROUNDED_DIGITS = 6
# A share that is near no simple fraction, and the primes that round numbers are made of.
_UNEVEN_SHARE = Fraction("0.381966")
_SMALL_PRIMES = 2 * 3 * 5 * 7


def to_digits(value: Fraction, digits: int) -> Fraction:
    """The value rounded to so many significant digits."""
    return Fraction(_as_decimal(value, digits))


def last_place(value: Fraction, digits: int) -> Fraction:
    """What a 1 is worth in the last place, if the value is written with so many digits."""
    return Fraction(10) ** (_as_decimal(value, 60).adjusted() - digits + 1)


def decimal_inside(stretch: Interval, whole: bool) -> Fraction | None:
    """A short decimal well inside an open interval. None if it must be whole and there is none."""
    low, high = stretch.low, stretch.high
    if low is None:
        return Fraction(1) if high is None else Fraction(math.floor(high - abs(high) - 1))
    if high is None:
        return Fraction(math.ceil(low + abs(low) + 1))
    step = last_place(high - low, 2)
    if whole:
        step = max(step, Fraction(1))
    middle = round((low + high) / 2 / step) * step
    return middle if middle in stretch else None


def uneven_inside(low: Fraction, high: Fraction, whole: bool) -> Fraction:
    """A decimal between the two that is no round number. If it must be whole, one must be there."""
    step = last_place(high - low, ROUNDED_DIGITS)
    if whole:
        step = Fraction(1)
    aim = round((low + (high - low) * _UNEVEN_SHARE) / step)
    near = [steps for steps in range(aim - 5, aim + 6) if low < steps * step < high]
    return min(near, key=lambda steps: math.gcd(steps, _SMALL_PRIMES)) * step


def _as_decimal(value: Fraction, digits: int) -> Decimal:
    return Context(prec=digits).divide(Decimal(value.numerator), Decimal(value.denominator))
