"""The limits that the applicant set, and what they took the place of."""

from dataclasses import dataclass

from railnorm.assess.calculation import Calculation
from railnorm.assess.outcome import Outcome
from railnorm.assess.steps import Step, underlying
from railnorm.assess.variants import without
from railnorm.formula.arithmetic import compare
from railnorm.formula.columns import Value
from railnorm.formula.unknown import Unknown
from railnorm.rules.model import Input


@dataclass(frozen=True)
class StatedLimit:
    """An input with `sets_limit` that the dossier gives."""

    rule: Input
    step: Step
    # The value that would count without it. Unknown if the rules have none.
    replaced: Value


def stated_limits(calculation: Calculation, outcome: Outcome) -> list[StatedLimit]:
    """Those that the outcome rests on, one for each dossier path."""
    if outcome.status == "not_applicable":
        return []
    found: dict[str, StatedLimit] = {}
    for step in underlying(outcome.steps):
        rule = step.rule
        if not (isinstance(rule, Input) and rule.is_limit and step.given):
            continue
        limit = StatedLimit(rule, step, _replaced(calculation, rule))
        if not _repeats_our_reading(limit):
            found.setdefault(rule.path, limit)
    return list(found.values())


def _repeats_our_reading(limit: StatedLimit) -> bool:
    if limit.rule.sets_limit != "stricter_only" or limit.rule.is_series:
        return False
    return compare("==", limit.step.value, limit.replaced) is True


def _replaced(calculation: Calculation, rule: Input) -> Value:
    if rule.replaces:
        return without(calculation, [rule]).work(rule.replaces).result
    if rule.defaults:
        return without(calculation, [rule]).step(rule).value
    return Unknown()
