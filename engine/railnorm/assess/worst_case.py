"""A requirement's outcome over every way in which the dossier can be read.

What the dossier states must not hide what its other data say, so the worst status over
those stands. What it leaves out must not choose a milder case, so open cases must agree.
"""

from dataclasses import replace
from fractions import Fraction
from itertools import product
from math import prod

from railnorm.assess.calculation import Calculation
from railnorm.assess.outcome import Outcome, single_outcome
from railnorm.assess.part_series import PartSeries
from railnorm.assess.required_variants import required_variants
from railnorm.assess.rows import RowOutcome, worst_rows
from railnorm.assess.status import WORST_FIRST
from railnorm.assess.steps import Step, with_steps_below
from railnorm.assess.variants import case_variants_of, in_cases, without
from railnorm.base import limits
from railnorm.formula.runtime.unknown import Unknown
from railnorm.rules.model import Definition, FormulaCase, Requirement

_AGREEING = ({"pass", "conditional_pass"}, {"fail", "conditional_fail"}, {"not_applicable"})


def outcome_of(calculation: Calculation, requirement: Requirement) -> Outcome:
    """The requirement's outcome: the worst over the calculation and its required variants."""
    variants = required_variants(calculation, requirement)
    outcomes = [_over_open_cases(variant, requirement) for variant in variants]
    # Of equal statuses the first is shown, which takes the dossier as it is written.
    outcome = min(outcomes, key=lambda one: WORST_FIRST.index(one.status))
    cross_checks = []
    if outcome.status != "not_applicable" and len(variants) > 1:
        cross_checks = _cross_check_steps(calculation, variants, outcome)
    rows = _rows_over(outcome, outcomes)
    return replace(outcome, cross_checks=tuple(cross_checks), worst_over=tuple(variants), rows=rows)


def _rows_over(shown: Outcome, outcomes: list[Outcome]) -> tuple[RowOutcome, ...]:
    """Each row with its worst status in these outcomes, of which `shown` is the worst."""
    if len(outcomes) == 1:
        return shown.rows
    return worst_rows([(one.status, one.rows) for one in (shown, *outcomes)])


def calculations_behind(outcome: Outcome) -> list[Calculation]:
    """Every calculation that `outcome_of` assessed for this outcome.

    The open cases that other requirements tried in the same calculations are among them.
    """
    calculations = []
    for variant in outcome.worst_over:
        calculations += [variant, *case_variants_of(variant)]
    return calculations


def _cross_check_steps(
    calculation: Calculation, variants: list[Calculation], outcome: Outcome
) -> list[tuple[Step, Step]]:
    """For each input that was also assessed in another way, its step as stated and the other."""
    pairs = []
    for rule in outcome.requirement.checkable_inputs:
        if rule in calculation.given and any(rule not in variant.given for variant in variants):
            pairs.append((calculation.step(rule), without(calculation, [rule]).step(rule)))
    for rule, given in outcome.calculation.given.items():
        # A part's variant is named by the step's `assuming`.
        if given is not calculation.given[rule] and not isinstance(given, PartSeries):
            pairs.append((calculation.step(rule), outcome.calculation.step(rule)))
    return pairs


def outcomes_in_open_cases(calculation: Calculation, requirement: Requirement) -> list[Outcome]:
    """The outcome in each open case if those agree, and else the one in this calculation."""
    outcome = single_outcome(calculation, requirement)
    _, tried = _agreeing_cases(calculation, outcome)
    return tried or [outcome]


def _agreeing_cases(
    calculation: Calculation, outcome: Outcome
) -> tuple[list[Definition], list[Outcome]]:
    """The values whose case is open, and the outcome in each case. Empty unless they all agree."""
    if outcome.status != "undetermined":
        return [], []
    open_cases = _open_cases(calculation, outcome.step)
    if not open_cases or prod(map(len, open_cases.values())) > limits.VARIANTS:
        return [], []
    tried = []
    for cases in product(*open_cases.values()):
        variant = in_cases(calculation, dict(zip(open_cases, cases, strict=True)))
        tried.append(single_outcome(variant, outcome.requirement))
    statuses = {one.status for one in tried}
    if not any(statuses <= alike for alike in _AGREEING):
        return [], []
    return list(open_cases), tried


def _over_open_cases(calculation: Calculation, requirement: Requirement) -> Outcome:
    """Decides an undetermined requirement if every case that is still open agrees."""
    outcome = single_outcome(calculation, requirement)
    open_cases, tried = _agreeing_cases(calculation, outcome)
    if not tried:
        return outcome
    statuses = {one.status for one in tried}
    worst_status = min(statuses, key=WORST_FIRST.index)
    worst_outcomes = [one for one in tried if one.status == worst_status]
    nearest = min(worst_outcomes, key=_distance_to_limit)
    open_steps = tuple(map(calculation.step, open_cases))
    return replace(nearest, open_cases=open_steps, rows=_rows_over(nearest, tried))


def _distance_to_limit(outcome: Outcome) -> Fraction:
    check = outcome.governing
    return abs(check.relative_margin) if check else Fraction(0)


def _open_cases(calculation: Calculation, requirement: Step) -> dict[Definition, list[FormulaCase]]:
    """For each unknown value with `every_case`, the cases that the dossier does not rule out."""
    open_cases = {}
    for step in with_steps_below([requirement]):
        rule = step.rule
        if not (isinstance(rule, Definition) and rule.every_case) or step.is_known:
            continue
        tests = calculation.case_tests(rule)
        gaps = [test for test in tests if isinstance(test, Unknown)]
        # A condition that is undefined, or outside its range, is more than a missing value.
        if gaps and not any(gap.reasons for gap in gaps):
            pairs = zip(rule.cases, tests, strict=True)
            open_cases[rule] = [case for case, test in pairs if test is not False]
    return open_cases
