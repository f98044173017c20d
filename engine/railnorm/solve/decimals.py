"""Values that can be written in a dossier."""

import math
from decimal import Context, Decimal
from fractions import Fraction

from railnorm.quantities.interval import Interval

# An end is kept as it is up to EXACT_DIGITS, which a float in JSON can hold, or else rounded.
EXACT_DIGITS = 15
ROUNDED_DIGITS = 6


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


def _as_decimal(value: Fraction, digits: int) -> Decimal:
    return Context(prec=digits).divide(Decimal(value.numerator), Decimal(value.denominator))
