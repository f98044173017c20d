"""A requirement's outcome over every way in which the dossier can be read.

What the dossier states must not hide what its other data say, so the worst status over
those stands. What it leaves out must not choose a milder case, so open cases must agree.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, product
from math import prod

from railnorm.assess.calculation import Calculation
from railnorm.assess.decision import may_hold
from railnorm.assess.outcome import WORST_FIRST, Outcome, single_outcome
from railnorm.assess.steps import Step, underlying
from railnorm.assess.variants import in_cases, with_values_set_aside, without
from railnorm.base import limits
from railnorm.base.diagnostics import error
from railnorm.formula.runtime.unknown import Unknown
from railnorm.rules.model import Case, Definition, Formula, Input, Requirement

_AGREEING = ({"pass", "conditional_pass"}, {"fail", "conditional_fail"}, {"not_applicable"})


def outcome_of(calculation: Calculation, requirement: Requirement) -> Outcome:
    """The worst outcome over each cross-checked input, as stated and by its default."""
    checked = cross_checked(calculation, requirement)
    outcomes = []
    for reading in [calculation, *with_values_set_aside(calculation, requirement)]:
        for left_out in subsets(checked, requirement):
            outcomes.append(_over_open_cases(without(reading, left_out), requirement))
    # Of equal statuses the first is shown, which takes the dossier as it is written.
    outcome = min(outcomes, key=lambda one: WORST_FIRST.index(one.status))
    if outcome.status == "not_applicable":
        return outcome
    pairs = [(calculation.step(one), without(calculation, [one]).step(one)) for one in checked]
    for rule, value in outcome.calculation.given.items():
        if value is not calculation.given[rule]:
            pairs.append((calculation.step(rule), outcome.calculation.step(rule)))
    return replace(outcome, cross_checks=tuple(pairs))


def cross_checked(calculation: Calculation, requirement: Requirement) -> list[Input]:
    """The stated inputs below the requirement whose defaults must be assessed as well."""
    found = []
    for rule in requirement.checkable_inputs:
        if rule not in calculation.given:
            continue
        if not rule.cross_check or not _is_ruled_out(calculation, rule.cross_check):
            found.append(rule)
    return found


def _is_ruled_out(calculation: Calculation, condition: Formula) -> bool:
    """A condition that is open, or may hold within the guard band, is not."""
    return calculation.work(condition).result is False and not may_hold(calculation, condition)


def subsets(inputs: Sequence[Input], requirement: Requirement) -> Iterator[tuple[Input, ...]]:
    """Every choice of these inputs to leave out, starting with none."""
    if 2 ** len(inputs) > limits.VARIANTS:
        message = f"{requirement.id} has over {limits.VARIANTS} combinations of values to assess"
        paths = ", ".join(rule.path for rule in inputs)
        raise error(message, requirement.span, f"leave some of these out of the dossier: {paths}")
    for count in range(len(inputs) + 1):
        yield from combinations(inputs, count)


def _over_open_cases(calculation: Calculation, requirement: Requirement) -> Outcome:
    """Decides an undetermined requirement if every case that is still open agrees."""
    outcome = single_outcome(calculation, requirement)
    if outcome.status != "undetermined":
        return outcome
    open_cases = _open_cases(calculation, outcome.step)
    if not open_cases or prod(map(len, open_cases.values())) > limits.VARIANTS:
        return outcome
    tried = []
    for cases in product(*open_cases.values()):
        variant = in_cases(calculation, dict(zip(open_cases, cases, strict=True)))
        tried.append(single_outcome(variant, requirement))
    statuses = {one.status for one in tried}
    if not any(statuses <= alike for alike in _AGREEING):
        return outcome
    worst_ones = [one for one in tried if one.status == min(statuses, key=WORST_FIRST.index)]
    nearest = min(
        worst_ones, key=lambda one: abs(one.governing.relative_margin) if one.governing else 0
    )
    return replace(nearest, open_cases=tuple(map(calculation.step, open_cases)))


def _open_cases(calculation: Calculation, requirement: Step) -> dict[Definition, list[Case]]:
    """For each unknown value with `every_case`, the cases that the dossier does not rule out."""
    found = {}
    for step in underlying([requirement]):
        rule = step.rule
        if not (isinstance(rule, Definition) and rule.every_case) or step.is_known:
            continue
        tests = calculation.case_tests(rule)
        gaps = [test for test in tests if isinstance(test, Unknown)]
        # A condition that is undefined, or outside its range, is more than a missing value.
        if gaps and not any(gap.reasons for gap in gaps):
            pairs = zip(rule.cases, tests, strict=True)
            found[rule] = [case for case, test in pairs if test is not False]
    return found
