"""`floor` and `ceil`, and how any rounding to whole numbers becomes one to a step."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import sympy

from railnorm.formula.functions.record import Function, ManualLine, as_call
from railnorm.formula.runtime import error_bounds, ratios
from railnorm.formula.runtime.arithmetic import calculate
from railnorm.formula.runtime.columns import Value
from railnorm.formula.runtime.operations import ALL_NUMBERS, Operation, always
from railnorm.formula.runtime.ratios import BulkRule, Quotients, Ratios
from railnorm.formula.syntax.types import PLAIN_NUMBER, Type, Typed, common_type, need_amount
from railnorm.formula.uncertainty import bands
from railnorm.formula.uncertainty.bands import ONE, ZERO, Band
from railnorm.quantities.units import Exact


def type_with_step(operand: Typed, step: Typed | None = None) -> Type:
    """The dimension rule of a rounding: only a plain number needs no step."""
    need_amount(operand)
    if step:
        need_amount(step)
        return common_type(operand, step)
    if operand.type.dimension != PLAIN_NUMBER.dimension:
        fix = f"add the step as a second argument, such as 1 [{operand.type.unit.text}]"
        raise operand.fault(f"{operand}, so rounding it needs a step", fix)
    return operand.type


def evaluate_with_step(
    to_whole: Callable[[Value], Value], value: Value, step: Value = ONE
) -> Value:
    """Rounds to a multiple of the step, with a function that rounds to whole numbers."""
    return calculate("*", to_whole(calculate("/", value, step)), step)


def propagate_with_step(
    to_whole: Callable[[Value], Value], band: Band, step: Band | None = None
) -> Band:
    """The band of such a rounding. It runs from the rounded low end to the rounded high end."""
    step = step or Band(ONE)
    steps = bands.quotient(band, step)
    whole = bands.through(to_whole, [steps], [ZERO], bands.ends_of)
    return bands.times(replace(whole, has_slopes=steps.is_exact), step)


def _bulk_floor(x: Ratios) -> Quotients:
    return ratios.floor_divide(x.numerators, x.denominators), 1


def _bulk_ceil(x: Ratios) -> Quotients:
    return -ratios.floor_divide(-x.numerators, x.denominators), 1


def _rounding(name: str, symbolic: Callable[[Exact], Exact], bulk: BulkRule) -> Function:
    to_whole = partial(calculate, name)
    return Function(
        name=name,
        usage=f"{name}(x, step)",
        argument_counts=range(1, 3),
        shape="each",
        result_type=type_with_step,
        evaluate=partial(evaluate_with_step, to_whole),
        operation=Operation(
            symbolic=symbolic,
            arity=1,
            domain=ALL_NUMBERS,
            keeps_rational=always,
            error_bound=error_bounds.step_error,
            shared_bound=None,
            bulk=bulk,
            on_ranges=None,
            derivative=None,
        ),
        propagate=partial(propagate_with_step, to_whole),
        typeset=as_call,
        manual=ManualLine(
            "Functions",
            f"{name}(x, step)",
            "Rounded to a multiple of the step. A plain number needs no step",
        ),
        has_steps=True,
    )


FLOOR = _rounding("floor", sympy.floor, _bulk_floor)
CEIL = _rounding("ceil", sympy.ceiling, _bulk_ceil)
