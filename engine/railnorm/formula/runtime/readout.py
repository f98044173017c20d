"""Run-time values in a given unit, for people and for JSON."""

import math
from fractions import Fraction

import numpy as np
import sympy

from railnorm.formula import sentences
from railnorm.formula.runtime.columns import Column, Value, exact_value, to_float
from railnorm.formula.runtime.exact import Array
from railnorm.formula.runtime.ranges import Range
from railnorm.formula.runtime.unknown import Unknown
from railnorm.quantities.dates import date_of_day
from railnorm.quantities.rounding import USUAL_DIGITS, format_number, with_unit
from railnorm.quantities.units import Unit

_FLOAT_DIGITS = 12
_CLOSE_UP_DIGITS = 150


def is_number(value: Value) -> bool:
    """Whether the value is one known number: no series, range, truth or choice."""
    if isinstance(value, Column):
        return value.is_number and value.frame is None
    return not isinstance(value, Unknown | Range | bool | str)


def magnitude(value: Value, unit: Unit, close_up: bool = False) -> Fraction:
    """A number's size in the unit.

    A rational is exact. Any other has the digits of its float or, with `close_up`, many more.
    """
    if isinstance(value, Column):
        exact = exact_value(value) if close_up else None
        if exact is None:
            return _supported_digits(value, unit)
        value = exact
    assert isinstance(value, sympy.Expr), "only a number has a magnitude"
    amount = (value - unit.offset) / unit.factor
    if isinstance(amount, sympy.Rational):
        return Fraction(amount.p, amount.q)
    return Fraction(str(amount.evalf(_CLOSE_UP_DIGITS if close_up else _FLOAT_DIGITS + 3)))


def magnitudes(column: Column, unit: Unit) -> Array:
    """A column's sizes in the unit, as floats. Rows that are left out or unknown are NaN."""
    return np.where(
        column.known, (column.data - to_float(unit.offset)) / to_float(unit.factor), np.nan
    )


def readout(value: Value, unit: Unit, digits: int = USUAL_DIGITS) -> str:
    """A single value as text, such as "0.21 mm", "< 0.005 %" or "yes"."""
    if isinstance(value, Unknown):
        return "?"
    if isinstance(value, bool):
        return sentences.YES() if value else sentences.NO()
    if isinstance(value, str):
        return value
    if isinstance(value, Range):
        return _range_readout(value, unit, max(digits, _FLOAT_DIGITS))
    if unit.is_date:
        return _date_readout(magnitude(value, unit, close_up=True), digits)
    amount = magnitude(value, unit, close_up=digits > _FLOAT_DIGITS)
    return with_unit(format_number(amount, digits), unit.label)


def _date_readout(days: Fraction, digits: int) -> str:
    """A day, with the time if it is not the day's start: "2026-03-31 12:00"."""
    day, rest = divmod(days, 1)
    if not rest:
        return date_of_day(day)
    minutes, seconds = divmod(rest * 86_400, 60)
    text = f"{date_of_day(day)} {minutes // 60:02}:{minutes % 60:02}"
    if not seconds:
        return text
    # Cut off and not rounded, so that it never shows the next minute.
    whole, decimals = divmod(math.floor(seconds * 10**digits), 10**digits)
    return f"{text}:{whole:02}.{decimals:0{digits}}".rstrip("0").rstrip(".")


def _range_readout(value: Range, unit: Unit, digits: int) -> str:
    ends = []
    # "Below 0.005 %" says all there is to say of a content, which cannot be negative.
    is_from_zero = value.low == 0 and not value.low_open
    if value.low.is_finite and not is_from_zero:
        sign = ">" if value.low_open else "≥"
        ends.append(f"{sign} {readout(value.low, unit, digits)}")
    if value.high.is_finite:
        sign = "<" if value.high_open else "≤"
        ends.append(f"{sign} {readout(value.high, unit, digits)}")
    if ends:
        return ", ".join(ends)
    return "≥ 0" if is_from_zero else sentences.ANY_VALUE()


def _supported_digits(single: Column, unit: Unit) -> Fraction:
    """The float, rounded to the digits that its error bound vouches for."""
    amount = float(magnitudes(single, unit)[0])
    error = float(single.error[0]) / to_float(unit.factor) + abs(amount) * 1e-15
    if not (error and math.isfinite(amount)):
        return Fraction(0)
    return round(Fraction(amount), -math.ceil(math.log10(error)))
