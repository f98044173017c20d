"""`add_months`, which counts calendar months from a date."""

import math
from dataclasses import replace
from fractions import Fraction
from functools import partial

import numpy as np
import sympy

from railnorm.formula import sentences
from railnorm.formula.functions.record import Function, ManualLine, as_call, exactly
from railnorm.formula.runtime.arithmetic import calculate
from railnorm.formula.runtime.operations import Domain, Operation, always
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.types import DATE_TYPE, PLAIN_NUMBER, Type, Typed, need_type
from railnorm.formula.uncertainty import bands
from railnorm.formula.uncertainty.bands import Band, Bounds
from railnorm.quantities.dates import months_later
from railnorm.quantities.interval import Interval
from railnorm.quantities.units import DATE, Exact

_DAY = int(DATE.factor)
_add_months = partial(calculate, "add_months")


def _result_type(date: Typed, months: Typed) -> Type:
    need_type(date, DATE_TYPE, "add_months starts from")
    if months.type.kind != "number" or months.type.dimension != PLAIN_NUMBER.dimension:
        fix = "write the number of months without a unit, as in add_months(date, 12)"
        raise months.fault(f"{months}, but a number of months is needed", fix)
    written = months.node.operand if isinstance(months.node, tree.Negative) else months.node
    if isinstance(written, tree.Number) and not written.value.is_Integer:
        raise months.fault("only whole months can be added", "add the rest in days, as in + 15 [d]")
    return DATE_TYPE


def _later(date: Fraction, months: int) -> Fraction | None:
    """The time of day is dropped, so that a later date never gives an earlier result."""
    day = months_later(date // _DAY, months)
    return None if day is None else Fraction(day * _DAY)


def _on_exacts(date: Exact, months: Exact) -> Exact:
    """NaN unless the months are whole, and both days are in the calendar."""
    if not (isinstance(date, sympy.Rational) and months.is_Integer):
        return sympy.nan
    later = _later(Fraction(date.p, date.q), int(months))
    return sympy.nan if later is None else sympy.Rational(later)


def _on_ranges(date: Interval, months: Interval) -> Interval | None:
    """From the earliest day and the fewest months, to the latest day and the most."""
    if months.low is not None and months.low == months.high and months.low.denominator != 1:
        return None
    low = high = None
    if date.low is not None and months.low is not None:
        low = _later(date.low, math.floor(months.low))
        if low is None:
            return None
    if date.high is not None and months.high is not None:
        high = _later(date.high, math.ceil(months.high))
        if high is None:
            return None
    return Interval(low, high)


def _propagate(date: Band, months: Band) -> Band:
    value = _add_months(date.value, months.value)

    def bounds() -> Bounds:
        low = _add_months(date.low, calculate("floor", months.low))
        high = _add_months(date.high, calculate("ceil", months.high))
        return bands.bounds_from_ends(value, {}, low, high)

    band = bands.result_of([date, months], value, {}, bounds)
    return replace(band, has_slopes=band.is_exact)


ADD_MONTHS = Function(
    name="add_months",
    usage="add_months(date, n)",
    argument_counts=exactly(2),
    shape="each",
    result_type=_result_type,
    evaluate=_add_months,
    operation=Operation(
        symbolic=_on_exacts,
        # A date lies on a step, so floats decide nothing. Each distinct row is worked out exactly.
        numpy_function=lambda dates, _: dates,
        error_bound=lambda _: np.array([np.inf]),
        arity=2,
        domain=Domain(
            sentences.NO_SUCH_MONTH(),
            accepts=lambda date, months: _on_exacts(date, months) is not sympy.nan,
        ),
        keeps_rational=always,
        shared_bound=None,
        bulk=None,
        on_ranges=_on_ranges,
        derivative=None,
    ),
    propagate=_propagate,
    typeset=as_call,
    manual=ManualLine(
        "Functions",
        "add_months(date, n)",
        "The same day `n` months later, or that month's last day if it is shorter. `n` is whole, "
        "and may be negative",
    ),
    has_steps=True,
    is_rising=True,
)
