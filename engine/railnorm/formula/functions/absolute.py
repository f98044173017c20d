"""`abs`."""

from functools import partial

import numpy as np
import sympy

from railnorm.formula.boxes import Box, Typesetter
from railnorm.formula.functions.record import Function, ManualLine, exactly
from railnorm.formula.functions.type_rules import same_amount
from railnorm.formula.runtime import error_bounds
from railnorm.formula.runtime.arithmetic import calculate
from railnorm.formula.runtime.operations import ALL_NUMBERS, Operation, always
from railnorm.formula.syntax import tree
from railnorm.formula.uncertainty import bands


def _typeset(typesetter: Typesetter, node: tree.Call) -> Box:
    return Box("bars", parts=(typesetter.box(node.arguments[0]),))


ABS = Function(
    name="abs",
    usage="abs(x)",
    argument_counts=exactly(1),
    shape="each",
    result_type=same_amount,
    evaluate=partial(calculate, "abs"),
    operation=Operation(
        symbolic=sympy.Abs,
        arity=1,
        domain=ALL_NUMBERS,
        keeps_rational=always,
        error_bound=error_bounds.widest_error,
        shared_bound=error_bounds.widest_shared_error,
        bulk=lambda x: (np.abs(x.numerators), x.denominators),
        on_ranges=None,
        derivative=lambda x: calculate("/", x, calculate("abs", x)),
    ),
    propagate=partial(bands.through_operation, "abs"),
    typeset=_typeset,
    manual=ManualLine("Functions", "abs(x)", "As usual, with units"),
    has_steps=False,
    is_always_defined=True,
)
