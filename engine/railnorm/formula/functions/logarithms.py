"""`exp`, `ln` and `log10`."""

from functools import partial

import sympy

from railnorm.formula import sentences
from railnorm.formula.functions.record import Function, ManualLine, as_call, exactly
from railnorm.formula.functions.type_rules import plain_to_plain
from railnorm.formula.runtime import error_bounds
from railnorm.formula.runtime.arithmetic import calculate
from railnorm.formula.runtime.columns import TINY, Value
from railnorm.formula.runtime.exact import sign
from railnorm.formula.runtime.operations import Domain, Operation, never
from railnorm.formula.uncertainty import bands
from railnorm.formula.uncertainty.bands import Band

_TEN = sympy.Integer(10)
# Beyond this, `exp` comes near the greatest float.
_GREATEST_EXPONENT = 700
_MANUAL = "Of a plain number"

EXP = Function(
    name="exp",
    usage="exp(x)",
    argument_counts=exactly(1),
    shape="each",
    result_type=plain_to_plain,
    evaluate=partial(calculate, "exp"),
    operation=Operation(
        symbolic=sympy.exp,
        arity=1,
        domain=Domain(
            sentences.TOO_LARGE(), rejects=lambda floats, _: floats[0] > _GREATEST_EXPONENT
        ),
        keeps_rational=never,
        error_bound=lambda floats: error_bounds.monotonic_error(floats) + TINY,
        shared_bound=None,
        bulk=None,
        on_ranges=None,
        derivative=partial(calculate, "exp"),
    ),
    propagate=partial(bands.through_operation, "exp"),
    typeset=as_call,
    manual=ManualLine("Functions", "exp(x)", _MANUAL),
    has_steps=False,
    is_always_defined=True,
    is_rising=True,
)

LN = Function(
    name="ln",
    usage="ln(x)",
    argument_counts=exactly(1),
    shape="each",
    result_type=plain_to_plain,
    evaluate=partial(calculate, "ln"),
    operation=Operation(
        symbolic=sympy.log,
        arity=1,
        domain=Domain(
            sentences.LOGARITHM_NOT_POSITIVE(),
            accepts=lambda x: sign(x) == 1,
            rejects=lambda floats, errors: floats[0] + errors[0] <= 0,
        ),
        keeps_rational=never,
        error_bound=error_bounds.monotonic_error,
        shared_bound=None,
        bulk=None,
        on_ranges=None,
        derivative=lambda x: calculate("^", x, sympy.S.NegativeOne),
    ),
    propagate=partial(bands.through_operation, "ln"),
    typeset=as_call,
    manual=ManualLine("Functions", "ln(x)", _MANUAL),
    has_steps=False,
    is_rising=True,
)


def _log10(x: Value) -> Value:
    return calculate("/", calculate("ln", x), calculate("ln", _TEN))


def _propagate_log10(x: Band) -> Band:
    return bands.quotient(bands.through_operation("ln", x), Band(calculate("ln", _TEN)))


LOG10 = Function(
    name="log10",
    usage="log10(x)",
    argument_counts=exactly(1),
    shape="each",
    result_type=plain_to_plain,
    evaluate=_log10,
    operation=None,
    propagate=_propagate_log10,
    typeset=as_call,
    manual=ManualLine("Functions", "log10(x)", _MANUAL),
    has_steps=False,
    is_rising=True,
)
