"""`sqrt`."""

from fractions import Fraction
from functools import partial

import sympy

from railnorm.formula import sentences
from railnorm.formula.boxes import Box, Typesetter
from railnorm.formula.functions.record import Function, ManualLine, exactly
from railnorm.formula.runtime import error_bounds
from railnorm.formula.runtime.arithmetic import calculate
from railnorm.formula.runtime.columns import Value
from railnorm.formula.runtime.exact import sign
from railnorm.formula.runtime.operations import Domain, Operation, never
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.types import Type, Typed, need_amount, number_of
from railnorm.formula.uncertainty import bands


def _result_type(operand: Typed) -> Type:
    need_amount(operand)
    return number_of(operand.type.dimension ** Fraction(1, 2))


def _derivative(x: Value) -> Value:
    return calculate("*", sympy.S.Half, calculate("^", x, -sympy.S.Half))


def _typeset(typesetter: Typesetter, node: tree.Call) -> Box:
    return Box("root", parts=(typesetter.box(node.arguments[0]),))


SQRT = Function(
    name="sqrt",
    usage="sqrt(x)",
    argument_counts=exactly(1),
    shape="each",
    result_type=_result_type,
    evaluate=partial(calculate, "sqrt"),
    operation=Operation(
        symbolic=sympy.sqrt,
        arity=1,
        domain=Domain(
            sentences.NEGATIVE_ROOT(),
            accepts=lambda x: sign(x) in (0, 1),
            rejects=lambda floats, errors: floats[0] + errors[0] < 0,
        ),
        keeps_rational=never,
        error_bound=error_bounds.monotonic_error,
        shared_bound=None,
        bulk=None,
        on_ranges=None,
        derivative=_derivative,
    ),
    propagate=partial(bands.through_operation, "sqrt"),
    typeset=_typeset,
    manual=ManualLine("Functions", "sqrt(x)", "As usual, with units"),
    has_steps=False,
    is_rising=True,
)
