"""`round`, half to even."""

import math
from dataclasses import replace
from fractions import Fraction
from functools import partial

import numpy as np
import sympy

from railnorm.formula import sentences
from railnorm.formula.functions.floor_and_ceil import (
    evaluate_with_step,
    propagate_with_step,
    type_with_step,
)
from railnorm.formula.functions.record import Function, ManualLine, as_call
from railnorm.formula.runtime import error_bounds, ratios
from railnorm.formula.runtime.arithmetic import calculate
from railnorm.formula.runtime.columns import Column, Value, are_whole, from_whole_numbers, to_scalar
from railnorm.formula.runtime.exact import sign
from railnorm.formula.runtime.operations import Domain, Operation, always
from railnorm.formula.runtime.ratios import Quotients, Ratios
from railnorm.formula.syntax.printer import as_text
from railnorm.formula.syntax.types import Type, Typed, need_amount
from railnorm.quantities.interval import Interval
from railnorm.quantities.units import ONE, PLAIN, Exact

_HALF = Fraction(1, 2)
# More than the greatest float has before its point.
_DIGITS = 350


def _result_type(operand: Typed, step: Typed | None = None) -> Type:
    """As for `floor`. But a percentage needs a step in such a unit, since a plain 2 is 200 %."""
    need_amount(operand)
    unit = operand.type.unit
    is_plain = unit.dimension == PLAIN and unit.factor == 1
    if not is_plain and (step is None or (step.type.is_literal and step.type.unit == ONE)):
        message = f"`{as_text(operand.node)}` is in {unit.text}, so its step needs a unit too"
        fix = f"write a step such as 0.01 [{unit.text}]. It is not a number of decimals"
        raise (step or operand).fault(message, fix)
    if step and step.type.is_zero:
        raise step.fault("a step cannot be 0", "write 1 to round to whole numbers")
    return type_with_step(operand, step)


def _nearest(x: Exact) -> Exact:
    """The nearest whole number. NaN where neither digits nor algebra can tell x from a tie."""
    if isinstance(x, sympy.Rational):
        return sympy.Integer(round(Fraction(x.p, x.q)))
    below = int(sympy.floor(x.evalf(_DIGITS)))
    side = sign(x - below - sympy.S.Half)
    if side is None:
        return sympy.nan
    goes_up = side > 0 or (side == 0 and below % 2 == 1)
    return sympy.Integer(below + 1 if goes_up else below)


def _to_whole(x: Value) -> Value:
    """Rounds to a whole number, which is exact even where x is not, as for an integral."""
    whole = calculate("round", x)
    if not isinstance(whole, Column) or whole.is_rational or not are_whole(whole.data):
        return whole
    exact = from_whole_numbers(whole.frame, whole.data)
    return to_scalar(replace(whole, error=exact.error, exact=exact.exact, is_rational=True))


def _in_bulk(x: Ratios) -> Quotients:
    # The result is floor((x + 1/2) / 2) + ceil((x - 1/2) / 2), and ceil(y) is -floor(-y).
    doubled = ratios.times(x.numerators, 2)
    divisor = ratios.denominators_times(x.denominators, 4)
    floor = ratios.floor_divide(ratios.plus(doubled, x.denominators), divisor)
    ceil = -ratios.floor_divide(ratios.plus(-doubled, x.denominators), divisor)
    return ratios.plus(floor, ceil), 1


def _on_range(x: Interval) -> Interval:
    """An open end does not reach the tie that it may lie on, so it rounds inwards."""
    low = high = None
    if x.low is not None:
        low = Fraction(math.floor(x.low + _HALF) if x.low_open else round(x.low))
    if x.high is not None:
        high = Fraction(math.ceil(x.high - _HALF) if x.high_open else round(x.high))
    return Interval(low, high)


ROUND = Function(
    name="round",
    usage="round(x, step)",
    argument_counts=range(1, 3),
    shape="each",
    result_type=_result_type,
    evaluate=partial(evaluate_with_step, _to_whole),
    operation=Operation(
        symbolic=_nearest,
        numpy_function=np.rint,
        arity=1,
        domain=Domain(sentences.TOO_CLOSE(), accepts=lambda x: _nearest(x) is not sympy.nan),
        keeps_rational=always,
        error_bound=error_bounds.step_error,
        shared_bound=None,
        bulk=_in_bulk,
        on_ranges=_on_range,
        derivative=None,
    ),
    propagate=partial(propagate_with_step, _to_whole),
    typeset=as_call,
    manual=ManualLine(
        "Functions",
        "round(x, step)",
        "The nearest multiple of the step. An exact tie goes to the even multiple, so "
        "`round(0.25, 0.1)` is 0.2. A plain number needs no step",
    ),
    has_steps=True,
)
