"""`all` and `any`."""

from collections.abc import Callable

from railnorm.formula.functions.record import Function, ManualLine, as_call, exactly
from railnorm.formula.runtime.columns import Value
from railnorm.formula.runtime.series import all_in_segments, any_in_segments
from railnorm.formula.syntax.types import TRUTH, Type, Typed, need_kind
from railnorm.formula.uncertainty.bands import TruthBand
from railnorm.formula.uncertainty.series import RowFunctions, stated_rows, sure_rows


def _result_type(condition: Typed) -> Type:
    need_kind(condition, "truth")
    return TRUTH


def _all_band(over_rows: RowFunctions, condition: TruthBand) -> TruthBand:
    rows = condition.rows
    value = over_rows.apply("all", stated_rows(condition.value, rows))
    in_every_possible_row = over_rows.apply("all", condition.surely)
    surely = over_rows.if_a_row_stays(in_every_possible_row, condition.value, rows)
    possibly = over_rows.apply("all", sure_rows(condition.possibly, rows))
    return TruthBand(value, surely, possibly)


def _any_band(over_rows: RowFunctions, condition: TruthBand) -> TruthBand:
    return _all_band(over_rows, condition.negated()).negated()


def _quantifier(
    name: str, evaluate: Callable[..., Value], propagate: Callable[..., TruthBand]
) -> Function:
    return Function(
        name=name,
        usage=f"{name}(condition)",
        argument_counts=exactly(1),
        shape="reduce",
        result_type=_result_type,
        evaluate=evaluate,
        operation=None,
        propagate=propagate,
        typeset=as_call,
        manual=ManualLine(
            "Lists and series", f"{name}(c)", "Whether the condition holds in every row, or in one"
        ),
        has_steps=False,
        is_quantifier=True,
        summarises_rows=True,
    )


ALL = _quantifier("all", all_in_segments, _all_band)
ANY = _quantifier("any", any_in_segments, _any_band)
