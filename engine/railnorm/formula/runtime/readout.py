"""Run-time values in a given unit, for people and for JSON."""

import math
from fractions import Fraction

import numpy as np

from railnorm.formula.runtime.columns import Column, Value, exact_value, to_float
from railnorm.formula.runtime.exact import Array
from railnorm.formula.runtime.ranges import Range
from railnorm.formula.runtime.unknown import Unknown
from railnorm.quantities.rounding import USUAL_DIGITS, format_number, with_unit
from railnorm.quantities.units import Unit

_FLOAT_DIGITS = 12
_CLOSE_UP_DIGITS = 150


def is_number(value: Value) -> bool:
    if isinstance(value, Column):
        return value.is_number and value.frame is None
    return not isinstance(value, Unknown | Range | bool | str)


def magnitude(value: Value, unit: Unit, close_up: bool = False) -> Fraction:
    """Exact for a rational. Otherwise the float's digits or, `close_up`, many more."""
    if isinstance(value, Column):
        exact = exact_value(value) if close_up else None
        if exact is None:
            return _supported_digits(value, unit)
        value = exact
    amount = (value - unit.offset) / unit.factor
    if amount.is_Rational:
        return Fraction(amount.p, amount.q)
    return Fraction(str(amount.evalf(_CLOSE_UP_DIGITS if close_up else _FLOAT_DIGITS + 3)))


def magnitudes(column: Column, unit: Unit) -> Array:
    """Floats, with NaN in the rows that are left out or unknown."""
    return np.where(
        column.known, (column.data - to_float(unit.offset)) / to_float(unit.factor), np.nan
    )


def readout(value: Value, unit: Unit, digits: int = USUAL_DIGITS) -> str:
    if isinstance(value, Unknown):
        return "?"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, str):
        return value
    if isinstance(value, Range):
        signs = ((">" if value.low_open else "≥"), ("<" if value.high_open else "≤"))
        ends = zip(signs, (value.low, value.high), strict=True)
        # "Below 0.005 %" says all there is to say of a content, which cannot be negative.
        shown = [(sign, end) for sign, end in ends if end.is_finite and (sign, end) != ("≥", 0)]
        texts = (f"{sign} {readout(end, unit, max(digits, _FLOAT_DIGITS))}" for sign, end in shown)
        return ", ".join(texts) or ("≥ 0" if value.low == 0 else "any value")
    amount = magnitude(value, unit, close_up=digits > _FLOAT_DIGITS)
    return with_unit(format_number(amount, digits), unit.label)


def _supported_digits(single: Column, unit: Unit) -> Fraction:
    amount = float(magnitudes(single, unit)[0])
    doubt = float(single.error[0]) / to_float(unit.factor) + abs(amount) * 1e-15
    if not (doubt and math.isfinite(amount)):
        return Fraction(0)
    return round(Fraction(amount), -math.ceil(math.log10(doubt)))
