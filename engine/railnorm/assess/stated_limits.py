"""The limits that the applicant set, and what they took the place of."""

from dataclasses import dataclass

from railnorm.assess.calculation import Calculation
from railnorm.assess.outcome import Outcome
from railnorm.assess.steps import Step
from railnorm.assess.variants import without
from railnorm.formula.runtime.arithmetic import compare
from railnorm.formula.runtime.columns import Value
from railnorm.formula.runtime.unknown import Unknown
from railnorm.rules.model import Input


@dataclass(frozen=True)
class StatedLimit:
    """An input with `sets_limit` that the dossier gives."""

    rule: Input
    step: Step
    # The value that would count without it. Unknown if the rules have none.
    replaced: Value


def stated_limits(calculation: Calculation, outcome: Outcome) -> list[StatedLimit]:
    """Those that the outcome may rest on, one for each dossier path.

    A limit can also choose a case, or keep a cross-check or the requirement itself from applying.
    So it counts wherever the rules name it, and not only in the formula that is shown.
    """
    below = outcome.requirement.below
    if outcome.status == "not_applicable":
        below = frozenset().union(*(step.rule.below for step in outcome.step.uses()))
    found: dict[str, StatedLimit] = {}
    for rule in calculation.given:
        if not (rule.is_limit and rule in below):
            continue
        limit = StatedLimit(rule, calculation.step(rule), _replaced(calculation, rule))
        is_overruled = rule.sets_limit == "stricter_only" and rule not in outcome.calculation.given
        if not (is_overruled or _repeats_our_reading(limit)):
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
