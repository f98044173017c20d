"""The operators `*` and `/`."""

import operator
from functools import partial

import numpy as np

from railnorm.formula import boxes, sentences
from railnorm.formula.boxes import Box, Typesetter
from railnorm.formula.functions.record import Operator
from railnorm.formula.runtime import error_bounds, ratios
from railnorm.formula.runtime.columns import ROUNDING, TINY
from railnorm.formula.runtime.error_bounds import FloatResult, Magnitudes
from railnorm.formula.runtime.exact import Array, sign
from railnorm.formula.runtime.operations import ALL_NUMBERS, Domain, Operation, always
from railnorm.formula.runtime.ratios import Quotients, Ratios
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.types import PLAIN_NUMBER, Type, Typed, need_amount, number_of
from railnorm.formula.uncertainty import bands
from railnorm.quantities.interval import Interval
from railnorm.quantities.units import PLAIN


def _type_of_product(left: Typed, right: Typed, right_power: int = 1) -> Type:
    """A plain factor leaves the other's unit as it is. `right_power` is -1 for a quotient."""
    need_amount(left)
    need_amount(right)
    if right.type.dimension == PLAIN:
        return left.type if left.type.dimension != PLAIN else PLAIN_NUMBER
    if left.type.dimension == PLAIN and right_power > 0:
        return right.type
    return number_of(left.type.dimension * right.type.dimension**right_power)


def _product_error(floats: FloatResult) -> Array:
    left_error, right_error = floats.errors
    left = np.abs(floats.operands[0]) + left_error
    right = np.abs(floats.operands[1]) + right_error
    underflow = np.minimum(np.minimum(left, right), TINY)
    inherited = left * right_error + right * left_error
    bound: Array = inherited + np.abs(floats.result) * ROUNDING + underflow
    return bound


def _shared_product_error(left: Magnitudes, right: Magnitudes) -> float | None:
    from_right = (left.greatest + left.error) * right.error
    from_left = (right.greatest + right.error) * left.error
    return error_bounds.with_rounding(left.greatest * right.greatest, from_right + from_left)


def _bulk_product(left: Ratios, right: Ratios) -> Quotients:
    numerators = ratios.times(left.numerators, right.numerators)
    return numerators, ratios.denominators_times(left.denominators, right.denominators)


TIMES = Operator(
    name="*",
    result_type=_type_of_product,
    operation=Operation(
        symbolic=operator.mul,
        arity=2,
        domain=ALL_NUMBERS,
        keeps_rational=always,
        error_bound=_product_error,
        shared_bound=_shared_product_error,
        bulk=_bulk_product,
        on_ranges=operator.mul,
        derivative=None,
    ),
    propagate=bands.times,
    typeset=partial(boxes.infix, "*", tree.PRODUCT),
)


def _quotient_error(floats: FloatResult) -> Array:
    dividend, divisor = floats.operands
    dividend_error, divisor_error = floats.errors
    size = np.abs(floats.result)
    least_divisor = np.maximum(np.abs(divisor) - divisor_error, 0)
    underflow = np.minimum(np.abs(dividend), TINY)
    inherited = (dividend_error + size * divisor_error) / least_divisor
    bound: Array = inherited + size * ROUNDING + underflow
    return bound


def _shared_quotient_error(dividend: Magnitudes, divisor: Magnitudes) -> float | None:
    is_clear_of_zero = divisor.least > divisor.greatest * 1e-4 and divisor.least > 2 * divisor.error
    if not is_clear_of_zero:
        return None
    greatest = dividend.greatest / divisor.least
    inherited = (dividend.error + greatest * divisor.error) / (divisor.least - divisor.error)
    return error_bounds.with_rounding(greatest, inherited)


def _bulk_quotient(dividend: Ratios, divisor: Ratios) -> Quotients | None:
    if not divisor.numerators.all():
        return None
    numerators = ratios.times(dividend.numerators, divisor.denominators)
    denominators = ratios.times(np.abs(divisor.numerators), dividend.denominators)
    return numerators * np.sign(divisor.numerators), denominators


def _range_quotient(dividend: Interval, divisor: Interval) -> Interval | None:
    is_positive = divisor.low is not None and divisor.low > 0
    is_negative = divisor.high is not None and divisor.high < 0
    return dividend / divisor if is_positive or is_negative else None


def _typeset_fraction(typesetter: Typesetter, dividend: tree.Node, divisor: tree.Node) -> Box:
    return Box("fraction", parts=(typesetter.box(dividend), typesetter.box(divisor)))


DIVIDED_BY = Operator(
    name="/",
    result_type=partial(_type_of_product, right_power=-1),
    operation=Operation(
        symbolic=operator.truediv,
        arity=2,
        domain=Domain(
            sentences.DIVISION_BY_ZERO(),
            accepts=lambda _, divisor: bool(sign(divisor)),
            rejects=lambda floats, errors: (floats[1] == 0) & (errors[1] == 0),
        ),
        keeps_rational=always,
        error_bound=_quotient_error,
        shared_bound=_shared_quotient_error,
        bulk=_bulk_quotient,
        on_ranges=_range_quotient,
        derivative=None,
    ),
    propagate=bands.quotient,
    typeset=_typeset_fraction,
)
