"""Numbers for people to read."""

from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

USUAL_DIGITS = 5
_SHOWN_IN_FULL = 7
# From this many digits before the point, a number that ends in zeros gets an exponent.
_EXPONENT_FROM = 10
# A whole number keeps all its digits, up to as many as a float has.
_LONGEST_WHOLE = 15
_MOST_DIGITS = 400


def round_for_display(number: Fraction, digits: int = USUAL_DIGITS) -> Decimal:
    """Rounds to `digits` significant digits, for display.

    A number that has at most seven digits is not rounded, and nor is a whole number of up to 15.
    Digits before the point are dropped only where an exponent takes their place.
    """
    short = _significant(number, max(digits, _SHOWN_IN_FULL))
    if short == number:
        return short
    whole_digits = _significant(number, _MOST_DIGITS).adjusted() + 1
    if whole_digits < _EXPONENT_FROM or (
        number.denominator == 1 and whole_digits <= _LONGEST_WHOLE
    ):
        digits = max(digits, whole_digits)
    return _significant(number, digits)


def format_number(number: Fraction, digits: int = USUAL_DIGITS) -> str:
    """The rounded number as text, with an exponent only if it is very large or very small."""
    shown = round_for_display(number, digits).normalize(Context(prec=_MOST_DIGITS))
    whole_digits = shown.adjusted() + 1
    has_every_digit = len(shown.as_tuple().digits) > _SHOWN_IN_FULL and shown == number
    if -6 < whole_digits < _EXPONENT_FROM or (
        has_every_digit and 0 < whole_digits <= _LONGEST_WHOLE
    ):
        return f"{shown:f}"
    return f"{shown:e}".replace("e+", "e")


def digits_to_tell_apart(pairs: Iterable[tuple[Fraction, Fraction]]) -> int:
    """The fewest digits at which every pair that differs also prints in its true order."""
    ordered = [sorted((one, other)) for one, other in pairs if one != other]
    for digits in range(USUAL_DIGITS, _MOST_DIGITS):
        if all(
            round_for_display(low, digits) < round_for_display(high, digits)
            for low, high in ordered
        ):
            return digits
    return _MOST_DIGITS


def with_unit(number: str, label: str) -> str:
    """A number followed by its unit's label. Only ° follows without a space."""
    return f"{number}{label}" if label in ("", "°") else f"{number} {label}"


def _significant(number: Fraction, digits: int) -> Decimal:
    context = Context(prec=digits, rounding=ROUND_HALF_UP)
    return context.divide(Decimal(number.numerator), Decimal(number.denominator))
