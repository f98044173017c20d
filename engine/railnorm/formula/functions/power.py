"""The operator `^`."""

import operator
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

import numpy as np
import sympy

from railnorm.base import limits
from railnorm.formula import sentences
from railnorm.formula.boxes import Box, Typesetter
from railnorm.formula.functions.record import Operator
from railnorm.formula.runtime import error_bounds
from railnorm.formula.runtime.arithmetic import calculate
from railnorm.formula.runtime.columns import Value
from railnorm.formula.runtime.error_bounds import FloatResult
from railnorm.formula.runtime.exact import Array, bits, sign
from railnorm.formula.runtime.operations import Domain, Operation
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.types import (
    PLAIN_NUMBER,
    Type,
    Typed,
    need_amount,
    need_type,
    number_of,
)
from railnorm.formula.uncertainty import bands
from railnorm.formula.uncertainty.bands import ONE, Band
from railnorm.quantities.units import PLAIN, Exact

# Products are quicker than these powers, and have bulk exact arithmetic and shared bounds.
_MULTIPLIED_OUT = (2, 3, 4)
_ON_FRACTIONS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


def _result_type(base: Typed, exponent: Typed) -> Type:
    need_amount(base)
    need_type(exponent, PLAIN_NUMBER, "an exponent is")
    most = limits.POWER_EXPONENT
    fixed = _constant(exponent.node)
    if fixed is not None and abs(fixed) > most:
        raise exponent.fault(f"an exponent lies between -{most} and {most}", "check the formula")
    if base.type.dimension == PLAIN:
        return PLAIN_NUMBER
    if fixed is None:
        fix = f"divide the base by 1 [{base.type.unit.text}] to make it a plain number"
        raise exponent.fault(f"{base}, so its exponent must be a fixed number", fix)
    dimension = base.type.dimension**fixed
    if any(abs(power) > most for power in dimension.values()):
        raise exponent.fault("this raises a unit to an absurd power", "check the formula")
    return number_of(dimension) if fixed else PLAIN_NUMBER


def _constant(node: tree.Node) -> Fraction | None:
    """The value of a formula that is only arithmetic on rational numbers. None for any other."""
    if isinstance(node, tree.Number) and isinstance(node.value, sympy.Rational):
        return Fraction(node.value.p, node.value.q)
    if isinstance(node, tree.Negative):
        operand = _constant(node.operand)
        return None if operand is None else -operand
    if not isinstance(node, tree.Arithmetic):
        return None
    left = _constant(node.left)
    right = _constant(node.right)
    if left is None or right is None or (node.operator == "/" and not right):
        return None
    if node.operator != "^":
        return Fraction(_ON_FRACTIONS[node.operator](left, right))
    result_bits = max(abs(left.numerator), left.denominator).bit_length() * abs(right)
    if left and right.denominator == 1 and result_bits < limits.EXACT_BITS:
        return left ** int(right)
    return None


def _has_real_value(base: Exact, exponent: Exact) -> bool:
    if sign(abs(exponent) - limits.POWER_EXPONENT) == 1:
        return False
    if isinstance(base, sympy.Rational) and bits(base) * abs(exponent) > limits.EXACT_BITS:
        return False
    if sign(base) == 0:
        return sign(exponent) in (0, 1)
    return sign(base) == 1 or (sign(base) == -1 and exponent.is_Integer)


def _rows_without_value(floats: Sequence[Array], errors: Sequence[Array]) -> Array:
    base, exponent = floats
    base_error, exponent_error = errors
    is_too_high = np.abs(exponent) - exponent_error > limits.POWER_EXPONENT
    is_fractional = np.abs(exponent - np.round(exponent)) > exponent_error
    rows: Array = is_too_high | ((base + base_error < 0) & is_fractional)
    return rows


def _has_whole_exponent(operands: Sequence[Value]) -> bool:
    return isinstance(operands[1], sympy.Integer)


def _multiply_out(base: Value, exponent: Value) -> Value | None:
    if not (isinstance(exponent, sympy.Integer) and exponent in _MULTIPLIED_OUT):
        return None
    lower_power = base if exponent == 2 else calculate("^", base, exponent - 1)
    return calculate("*", base, lower_power)


def _error_bound(floats: FloatResult) -> Array:
    base, exponent = floats.operands
    base_error, exponent_error = floats.errors
    is_near_pole = (np.abs(base) <= 2 * base_error) & (exponent <= exponent_error)
    return np.where(is_near_pole, np.inf, error_bounds.monotonic_error(floats))


def _derivative(base: Value, exponent: Value) -> Value:
    return calculate("*", exponent, calculate("^", base, calculate("+", -ONE, exponent)))


def _propagate(base: Band, exponent: Band) -> Band:
    if exponent.is_exact:
        return bands.power(base, exponent.value)
    logarithm = bands.times(exponent, bands.through_operation("ln", base))
    result = bands.through_operation("exp", logarithm)
    return replace(result, value=calculate("^", base.value, exponent.value))


def _typeset(typesetter: Typesetter, base: tree.Node, exponent: tree.Node) -> Box:
    return Box("power", parts=(typesetter.box(base, tree.ATOM), typesetter.box(exponent)))


POWER = Operator(
    name="^",
    result_type=_result_type,
    operation=Operation(
        symbolic=operator.pow,
        arity=2,
        domain=Domain(sentences.NO_REAL_POWER(), _has_real_value, _rows_without_value),
        keeps_rational=_has_whole_exponent,
        error_bound=_error_bound,
        shared_bound=None,
        bulk=None,
        on_ranges=None,
        derivative=_derivative,
        shortcut=_multiply_out,
    ),
    propagate=_propagate,
    typeset=_typeset,
)
