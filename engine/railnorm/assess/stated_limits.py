"""The limits that the applicant set, and what they took the place of."""

from dataclasses import dataclass, replace

from railnorm.assess.calculation import Calculation
from railnorm.assess.outcome import Outcome
from railnorm.assess.part_series import rules_below, sources_read
from railnorm.assess.steps import Step, StepValue
from railnorm.assess.variants import without
from railnorm.formula.runtime.arithmetic import compare
from railnorm.formula.runtime.unknown import Unknown
from railnorm.rules.model import Input, Rule


@dataclass(frozen=True)
class StatedLimit:
    """An input with `sets_limit` that the dossier gives."""

    rule: Input
    step: Step
    # The value that would count without it. Unknown if the rules have none.
    replaced: StepValue
    # The id of the part that states it, if the requirement is on the whole product.
    part: str = ""


def stated_limits(calculation: Calculation, outcome: Outcome) -> list[StatedLimit]:
    """The stated limits that the outcome may rest on, one for each dossier path and part.

    A limit can also choose a case, or keep a cross-check or the requirement itself from applying.
    So it counts wherever the rules name it, and not only in the formula that is shown.
    """
    below: set[Rule] = set()
    if outcome.status == "not_applicable":
        for step in outcome.step.uses():
            below |= step.rule.dependency_closure
    else:
        below |= outcome.requirement.dependency_closure
    limits = _limits_among(below, calculation, outcome.calculation)
    when = outcome.requirement.when if outcome.status == "not_applicable" else None
    for part, sources in sources_read(calculation, outcome.requirement, when).items():
        for limit in _limits_among(rules_below(sources), part.calculation, part.calculation):
            limits.append(replace(limit, part=part.id))
    return limits


def _limits_among(
    below: set[Rule], calculation: Calculation, deciding: Calculation
) -> list[StatedLimit]:
    """The stated limits among these rules. `deciding` is the variant that gave the status."""
    by_path: dict[str, StatedLimit] = {}
    for rule in calculation.given:
        if not (rule.is_limit and rule in below):
            continue
        limit = StatedLimit(rule, calculation.step(rule), _replaced_value(calculation, rule))
        is_overruled = rule.sets_limit == "stricter_only" and rule not in deciding.given
        if not (is_overruled or _repeats_default(limit)):
            by_path.setdefault(rule.path, limit)
    return list(by_path.values())


def _repeats_default(limit: StatedLimit) -> bool:
    """Whether a limit that may only be stricter is the very value that the rules have anyway."""
    if limit.rule.sets_limit != "stricter_only" or limit.rule.is_series:
        return False
    assert not isinstance(limit.replaced, dict)
    return compare("==", limit.step.result, limit.replaced) is True


def _replaced_value(calculation: Calculation, rule: Input) -> StepValue:
    if rule.replaces:
        return without(calculation, [rule]).work(rule.replaces).result
    if rule.defaults:
        return without(calculation, [rule]).step(rule).value
    return Unknown()
