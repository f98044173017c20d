"""Uncertainty and the decision rule, in words."""

from dataclasses import replace
from fractions import Fraction

from railnorm.assess.assessment import Assessment
from railnorm.assess.decision import MarginUncertainty
from railnorm.assess.expanded_uncertainty import ExpandedUncertainty
from railnorm.assess.limit_checks import LimitCheck
from railnorm.assess.outcome import Outcome
from railnorm.dossier.coverage import USUAL_COVERAGE
from railnorm.formula.runtime.columns import Column, Value, value_at
from railnorm.formula.runtime.readout import is_number, magnitude, readout
from railnorm.quantities.units import ONE
from railnorm.report import sentences
from railnorm.report.model import Comparison, Decision

_RULES = {
    "simple": sentences.SIMPLE_RULE,
    "guard_band": sentences.GUARD_BAND_RULE,
    "non_binary": sentences.NON_BINARY_RULE,
}
_LISTED_INPUTS = 4


def decision_rules() -> dict[str, str]:
    """Each decision rule's name, with one sentence that says what it means."""
    return {name: sentence() for name, sentence in _RULES.items()}


def decision_of(assessment: Assessment) -> Decision:
    by_state: dict[str, list[str]] = {"not_given": [], "not_propagated": []}
    for item in assessment.items:
        for outcome in item.outcomes:
            state = uncertainty_state(outcome)
            if state in by_state:
                by_state[state].append(f"{item.id}: {outcome.step.rule.id}")
    rule = assessment.dossier.decision_rule
    statement = statement_of(rule, assessment.dossier.coverage_factor)
    return Decision(rule, statement, by_state["not_given"], by_state["not_propagated"])


def statement_of(rule: str, coverage_factor: Fraction | None) -> str:
    """The decision rule, and the coverage factor of the uncertainties that a report shows."""
    said = [_RULES[rule]()]
    if rule != "simple":
        said.append(sentences.GUARD_BAND_EXPLAINED())
    if coverage_factor is None:
        said.append(sentences.COVERAGE_FACTOR_ASSUMED(factor=USUAL_COVERAGE))
    else:
        said.append(sentences.COVERAGE_FACTOR_STATED(factor=f"{float(coverage_factor):g}"))
        if coverage_factor < USUAL_COVERAGE:
            said.append(sentences.COVERAGE_FACTOR_WIDENED(factor=USUAL_COVERAGE))
    return " ".join(said)


def uncertainty_state(outcome: Outcome) -> str:
    """How far uncertainty went into a status, as `Requirement.uncertainty` holds it."""
    if outcome.status == "not_applicable":
        return ""
    if outcome.uncertainty and outcome.uncertainty.is_stated:
        return "propagated" if outcome.uncertainty.is_complete else "not_propagated"
    is_measured = any(_is_measured(check) for check in outcome.limit_checks)
    return "not_given" if is_measured and outcome.step.is_known else ""


def _is_measured(check: LimitCheck) -> bool:
    """A date has a margin, but no uncertainty of measurement."""
    return check.margin is not None and not check.unit.is_date


def with_uncertainty(
    comparison: Comparison, check: LimitCheck, uncertainty: MarginUncertainty | None, digits: int
) -> Comparison:
    """The comparison with its margin's uncertainty, and the inputs that add most to it."""
    budget = _budget_at(check, uncertainty) if uncertainty else None
    if budget is None:
        return comparison
    whole = magnitude(budget.square, ONE)
    sizes = [(magnitude(square, ONE), name) for name, square in budget.parts.items()]
    shares = []
    for size, name in sorted(sizes, reverse=True):
        if size and whole:
            shares.append((name, f"{float(100 * size / whole):.0f} %"))
    expanded = readout(budget.width, check.unit.for_differences, digits)
    return replace(comparison, uncertainty=f"± {expanded}", contributions=shares[:_LISTED_INPUTS])


def _budget_at(check: LimitCheck, uncertainty: MarginUncertainty) -> ExpandedUncertainty | None:
    """The uncertainty at the limit and in the row that the check shows, if it is a number."""
    limit = check.nearest_limit
    if limit is None:
        return None
    budget = uncertainty.expanded_uncertainties.get(frozenset((check.subject, limit)))
    if budget is None:
        return None
    square = _in_row(budget.square, check.row)
    shares = {name: _in_row(share, check.row) for name, share in budget.parts.items()}
    if not all(map(is_number, (square, *shares.values()))):
        return None
    return ExpandedUncertainty(square, shares)


def _in_row(value: Value, row: int | None) -> Value:
    if isinstance(value, Column) and value.frame and row is not None and row < value.size:
        return value_at(value, row)
    return value
