"""What a dossier gives beyond the scope of its check, and what in that would fail."""

from collections.abc import Iterable

from railnorm.assess.calculation import Calculation
from railnorm.assess.outcome import Outcome
from railnorm.assess.steps import with_steps_below
from railnorm.assess.worst_case import outcome_of
from railnorm.rules.model import Input, Requirement, Rule, RuleFile
from railnorm.rules.ruleset import RuleSet

FAILED = ("fail", "conditional_fail")


def unassessed_paths(given_paths: Iterable[str], outcomes: list[Outcome]) -> list[str]:
    """The paths that no requirement in scope uses."""
    used_paths = paths_of(used_rules(outcomes))
    return [path for path in dict.fromkeys(given_paths) if path not in used_paths]


def paths_of(rules: Iterable[Rule]) -> set[str]:
    """The dossier paths of the inputs among these rules."""
    return {rule.path for rule in rules if isinstance(rule, Input)}


def used_rules(outcomes: list[Outcome]) -> set[Rule]:
    """All that the requirements may rest on. One that does not apply uses only its `when`."""
    used: set[Rule] = set()
    for outcome in outcomes:
        if outcome.status == "not_applicable":
            used.update(step.rule for step in with_steps_below([outcome.step]))
        else:
            used.update(outcome.requirement.dependency_closure)
    return used


def failures_outside_scope(
    rules: RuleSet, calculation: Calculation, unassessed: list[str]
) -> list[Outcome]:
    """The requirements of the check's own standards that unassessed data fail."""
    inputs = {rule for rule in calculation.given if rule.path in unassessed}
    outside = _outside_scope(rules, rules.assessed_files, inputs)
    outcomes = [outcome_of(calculation, rule) for rule in outside]
    return [outcome for outcome in outcomes if outcome.status in FAILED]


def requirements_outside_scope(rules: RuleSet, calculation: Calculation) -> list[Requirement]:
    """The requirements outside the check that rest on any data, in any rule file that it reads."""
    return _outside_scope(rules, rules.files.values(), set(calculation.given))


def _outside_scope(
    rules: RuleSet, files: Iterable[RuleFile], inputs: set[Input]
) -> list[Requirement]:
    """The binding requirements of these files that are out of scope and rest on these inputs."""
    outside = []
    for file in files:
        for rule in file.requirements.values():
            is_left_out = rule not in rules.in_scope and not rule.advisory
            if is_left_out and not inputs.isdisjoint(rule.dependency_closure):
                outside.append(rule)
    return outside
