"""The operators `+` and `-`, and the minus sign."""

import operator
from dataclasses import replace
from functools import partial

import numpy as np

from railnorm.formula import boxes
from railnorm.formula.boxes import Box, Typesetter
from railnorm.formula.functions.record import Operator
from railnorm.formula.functions.type_rules import same_amount
from railnorm.formula.runtime import error_bounds, ratios
from railnorm.formula.runtime.columns import ROUNDING, are_whole
from railnorm.formula.runtime.error_bounds import FloatResult, Magnitudes
from railnorm.formula.runtime.exact import Array
from railnorm.formula.runtime.operations import ALL_NUMBERS, Operation, always
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.types import (
    Type,
    Typed,
    common_type,
    need_amount,
    need_kind,
    need_type,
    number_of,
)
from railnorm.formula.uncertainty import bands
from railnorm.quantities.units import DATE


def _type_of_sum(left: Typed, right: Typed) -> Type:
    need_kind(left, "number")
    for date, duration in ((left, right), (right, left)):
        if date.type.unit.is_date:
            _need_duration(duration)
            return date.type
    for temperature, step in ((left, right), (right, left)):
        if temperature.type.unit.scale == "point":
            need_amount(step)
            wanted = number_of(temperature.type.dimension)
            need_type(step, wanted, "what is added to a temperature is")
            return temperature.type
    total = common_type(left, right)
    # What may be a temperature or a difference stays so.
    for side in (left, right):
        if side.type.unit.scale == "either":
            return side.type
    return total


def _need_duration(step: Typed) -> None:
    """Raises TextError unless a date can be moved by this."""
    if step.type.unit.is_date:
        fix = "add a duration such as 30 [d], or subtract one date from the other"
        raise step.fault("two dates cannot be added", fix)
    if not (step.type.is_zero or step.type.dimension == DATE.dimension):
        fix = "write days as in 30 [d], and months as in add_months(date, 12)"
        raise step.fault(f"{step}, but only a duration can move a date", fix)


def _type_of_difference(left: Typed, right: Typed) -> Type:
    if right.type.unit.scale != "point":
        return _type_of_sum(left, right)
    return replace(common_type(left, right), unit=right.type.unit.for_differences)


def _error_bound(floats: FloatResult) -> Array:
    is_exact = not any(error.any() for error in floats.errors)
    if is_exact and all(map(are_whole, floats.operands)):
        return np.zeros(1)
    bound: Array = floats.errors[0] + floats.errors[1] + np.abs(floats.result) * ROUNDING
    return bound


def _shared_bound(left: Magnitudes, right: Magnitudes) -> float | None:
    return error_bounds.with_rounding(left.greatest + right.greatest, left.error + right.error)


def _subtract_numerators(left: Array, right: Array) -> Array:
    return ratios.plus(left, -right)


def _typeset_negative(typesetter: Typesetter, operand: tree.Node) -> Box:
    return boxes.row(Box("number", "−"), typesetter.box(operand, tree.POWER))


PLUS = Operator(
    name="+",
    result_type=_type_of_sum,
    operation=Operation(
        symbolic=operator.add,
        arity=2,
        domain=ALL_NUMBERS,
        keeps_rational=always,
        error_bound=_error_bound,
        shared_bound=_shared_bound,
        bulk=partial(ratios.on_common_denominator, ratios.plus),
        on_ranges=operator.add,
        derivative=None,
    ),
    propagate=bands.plus,
    typeset=partial(boxes.infix, "+", tree.SUM),
)

MINUS = Operator(
    name="-",
    result_type=_type_of_difference,
    operation=Operation(
        symbolic=operator.sub,
        arity=2,
        domain=ALL_NUMBERS,
        keeps_rational=always,
        error_bound=_error_bound,
        shared_bound=_shared_bound,
        bulk=partial(ratios.on_common_denominator, _subtract_numerators),
        on_ranges=operator.sub,
        derivative=None,
    ),
    propagate=bands.minus,
    typeset=partial(boxes.infix, "-", tree.SUM),
)

NEGATIVE = Operator(
    name="negative",
    result_type=same_amount,
    operation=Operation(
        symbolic=operator.neg,
        arity=1,
        domain=ALL_NUMBERS,
        keeps_rational=always,
        error_bound=error_bounds.widest_error,
        shared_bound=error_bounds.widest_shared_error,
        bulk=lambda x: (-x.numerators, x.denominators),
        on_ranges=operator.neg,
        derivative=None,
    ),
    propagate=bands.negative,
    typeset=_typeset_negative,
)
