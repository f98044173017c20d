"""Values that can be written in a dossier."""

import math
from decimal import Context, Decimal
from fractions import Fraction

# An end is kept as it is up to EXACT_DIGITS, which a float in JSON can hold, or else rounded.
ROUNDED_DIGITS, EXACT_DIGITS = 6, 15


def as_decimal(value: Fraction, digits: int) -> Decimal:
    return Context(prec=digits).divide(Decimal(value.numerator), Decimal(value.denominator))


def to_digits(value: Fraction, digits: int) -> Fraction:
    return Fraction(as_decimal(value, digits))


def last_place(value: Fraction, digits: int) -> Fraction:
    return Fraction(10) ** (as_decimal(value, 60).adjusted() - digits + 1)


def between(low: Fraction | None, high: Fraction | None, whole: bool) -> Fraction | None:
    """A short decimal well inside an open stretch. None if it must be whole and there is none."""
    if low is None:
        return Fraction(1) if high is None else Fraction(math.floor(high - abs(high) - 1))
    if high is None:
        return Fraction(math.ceil(low + abs(low) + 1))
    step = last_place(high - low, 2)
    step = max(step, Fraction(1)) if whole else step
    middle = round((low + high) / 2 / step) * step
    return middle if low < middle < high else None
