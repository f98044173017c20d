"""Uncertainty and the decision rule, in words."""

from dataclasses import replace
from fractions import Fraction

from railnorm.assess.assessment import Assessment
from railnorm.assess.decision import MarginUncertainty
from railnorm.assess.limit_checks import LimitCheck
from railnorm.assess.outcome import Outcome
from railnorm.assess.spreads import Spread
from railnorm.dossier.coverage import USUAL_COVERAGE
from railnorm.formula.runtime.columns import Value, is_series, value_at
from railnorm.formula.runtime.readout import is_number, magnitude, readout
from railnorm.quantities.units import ONE
from railnorm.report.model import Comparison, Decision

_GUARD = (
    "The guard band is the margin's expanded uncertainty, propagated from independent inputs, and "
    "widened where first order does not hold. Inputs with no stated uncertainty count as exact."
)
STATEMENTS = {
    "simple": "Simple acceptance (ILAC G8:09/2019): a value within its limits passes, whatever "
    "its uncertainty.",
    "guard_band": "Binary, with a guard band (ILAC G8:09/2019): a value passes only if it lies "
    f"within its limits by at least the guard band. {_GUARD}",
    "non_binary": "Non-binary, with a guard band (ILAC G8:09/2019): a value nearer to its limit "
    f"than the guard band passes or fails only conditionally. {_GUARD}",
}
_LISTED_INPUTS = 4


def decision_of(assessment: Assessment) -> Decision:
    rule = assessment.dossier.decision_rule
    found = [
        (f"{item.id}: {outcome.step.rule.id}", uncertainty_state(outcome))
        for item in assessment.items
        for outcome in item.outcomes
    ]
    not_given, not_propagated = (
        [name for name, state in found if state == wanted]
        for wanted in ("not_given", "not_propagated")
    )
    statement = statement_of(rule, assessment.dossier.coverage_factor)
    return Decision(rule, statement, not_given, not_propagated)


def statement_of(rule: str, coverage_factor: Fraction | None) -> str:
    """The decision rule, and the coverage factor of the uncertainties that a report shows."""
    if coverage_factor is None:
        coverage = f"No coverage factor is stated, and k = {USUAL_COVERAGE} is assumed."
    else:
        coverage = f"The stated coverage factor is k = {float(coverage_factor):g}."
        if coverage_factor < USUAL_COVERAGE:
            coverage += f" Each uncertainty is widened to k = {USUAL_COVERAGE}."
    return f"{STATEMENTS[rule]} {coverage}"


def uncertainty_state(outcome: Outcome) -> str:
    if outcome.status == "not_applicable":
        return ""
    if outcome.doubt and outcome.doubt.is_stated:
        return "propagated" if outcome.doubt.is_complete else "not_propagated"
    is_measured = any(gauge.margin is not None for gauge in outcome.gauges)
    return "not_given" if is_measured and outcome.step.is_known else ""


def with_uncertainty(
    shown: Comparison, gauge: LimitCheck, doubt: MarginUncertainty | None, digits: int
) -> Comparison:
    if not (spread := spread_of(gauge, doubt)):
        return shown
    whole = magnitude(spread.square, ONE)
    sizes = sorted(
        ((magnitude(part, ONE), name) for name, part in spread.parts.items()), reverse=True
    )
    shares = [
        (name, f"{float(100 * size / whole):.0f} %") for size, name in sizes if size and whole
    ]
    expanded = readout(spread.width, gauge.unit.for_differences, digits)
    return replace(shown, uncertainty=f"± {expanded}", contributions=shares[:_LISTED_INPUTS])


def spread_of(gauge: LimitCheck, doubt: MarginUncertainty | None) -> Spread | None:
    """At the limit and in the row that the gauge shows."""
    spread = (
        doubt.spreads.get(frozenset((gauge.subject, gauge.nearest_limit)))
        if doubt and gauge.nearest_limit
        else None
    )
    if spread is None:
        return None

    def single(value: Value) -> Value:
        has_row = is_series(value) and gauge.row is not None and gauge.row < value.size
        return value_at(value, gauge.row or 0) if has_row else value

    found = Spread(
        single(spread.square), {name: single(part) for name, part in spread.parts.items()}
    )
    return found if all(map(is_number, (found.square, *found.parts.values()))) else None
