"""`given`."""

from railnorm.formula.functions.record import Function, ManualLine, as_call, exactly
from railnorm.formula.syntax.types import TRUTH

GIVEN = Function(
    name="given",
    usage="given(x)",
    argument_counts=exactly(1),
    shape="presence",
    result_type=lambda: TRUTH,
    evaluate=lambda is_given: is_given,
    operation=None,
    # No uncertainty bears on whether an input is given.
    propagate=None,
    typeset=as_call,
    manual=ManualLine("Functions", "given(x)", "Whether the dossier states the input `x`"),
    has_steps=False,
)
