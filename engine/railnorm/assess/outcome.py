"""A requirement's status, and its outcome in one calculation."""

from dataclasses import dataclass, replace
from functools import lru_cache

from railnorm.assess import sentences
from railnorm.assess.calculation import Calculation
from railnorm.assess.comparisons import comparisons_in
from railnorm.assess.decision import MarginUncertainty, decide, may_hold, uncertainty_of
from railnorm.assess.limit_checks import (
    GuardBands,
    LimitCheck,
    governing_check,
    limit_checks_for,
    limit_checks_of,
)
from railnorm.assess.rows import RowOutcome, agreeing_with, named_by_label, row_outcomes
from railnorm.assess.status import Status
from railnorm.assess.steps import Step, Working
from railnorm.formula.runtime.unknown import Unknown
from railnorm.rules.model import Requirement


@dataclass(frozen=True)
class Outcome:
    """A requirement's status, with the step and the comparisons that it comes from."""

    # The calculation that gave the status. It may be a variant of the item's own.
    calculation: Calculation
    step: Step
    status: Status
    # Each comparison with its values. There are none if the requirement does not apply.
    limit_checks: list[LimitCheck]
    # None if no stated uncertainty bears on it.
    uncertainty: MarginUncertainty | None = None
    # For each input that was assessed both as stated and in another way: those two steps.
    cross_checks: tuple[tuple[Step, Step], ...] = ()
    # The values whose case is open, if the status is the same in each of their cases.
    open_cases: tuple[Step, ...] = ()
    # The calculations that the status is the worst over: see `required_variants`.
    worst_over: tuple[Calculation, ...] = ()
    # With `for_each`: each row of its condition, in order, and then any that only a variant has.
    # Empty if the rows are not known, or if it does not apply.
    rows: tuple[RowOutcome, ...] = ()

    @property
    def requirement(self) -> Requirement:
        assert isinstance(self.step.rule, Requirement)
        return self.step.rule

    @property
    def steps(self) -> list[Step]:
        """The steps that a report must show to explain the status."""
        steps: list[Step] = []
        for pair in self.cross_checks:
            steps += pair
        return [*steps, *self.open_cases, self.step]

    @property
    def gap(self) -> Unknown:
        """What is lacking for a status, and why a guard band is not shown to be cleared."""
        gaps = [self.uncertainty.gap] if self.uncertainty else []
        if self.status == "undetermined" and isinstance(self.step.value, Unknown):
            gaps.append(self.step.value)
        return Unknown.of(gaps)

    @property
    def missing(self) -> list[str]:
        """The dossier paths that are lacking, and those that would do in their place."""
        paths: list[str] = []
        for need in self.gap.shortest_needs():
            paths += [need.path, *need.instead]
        return list(dict.fromkeys(paths))

    @property
    def governing(self) -> LimitCheck | None:
        """The comparison that best stands for the result."""
        if self.uncertainty and self.uncertainty.with_deciding_row:
            in_rows = [check for check in self.limit_checks if check.row is not None]
            if any(check.holds is False for check in in_rows):
                return governing_check(in_rows, False)
        holds = bool(self.step.value) if self.step.is_known else None
        return governing_check(self.limit_checks, holds)


def single_outcome(calculation: Calculation, requirement: Requirement) -> Outcome:
    """The outcome in this calculation alone. `outcome_of` also tries its variants."""
    step = calculation.step(requirement)
    if not step.workings:
        return _outcome_if_not_applicable(calculation, step, requirement)
    return _outcome_if_applicable(calculation, step)


def _outcome_if_applicable(calculation: Calculation, step: Step) -> Outcome:
    uncertainty = uncertainty_of(calculation, step)
    status: Status = "undetermined"
    if step.is_known:
        status = decide(bool(step.value), uncertainty, calculation.decision_rule)
    checks = _limit_checks(step.workings[0], uncertainty, guard_bands_of(calculation, uncertainty))
    rows = row_outcomes(calculation, step, status)
    return Outcome(calculation, step, status, named_by_label(step, checks), uncertainty, rows=rows)


def _limit_checks(
    working: Working, uncertainty: MarginUncertainty | None, guard_bands: GuardBands
) -> list[LimitCheck]:
    """The checks. One that every row must meet also counts a deciding row that may come in."""
    if not (uncertainty and uncertainty.with_deciding_row):
        return limit_checks_of(working, guard_bands)
    widened = replace(working, seen=working.seen | uncertainty.with_possible_rows)
    checks: list[LimitCheck] = []
    for comparison in comparisons_in(working.formula):
        over = comparison.over
        may_gain_row = over and not over.is_any and over.condition in uncertainty.with_deciding_row
        checks += limit_checks_for(comparison, widened if may_gain_row else working, guard_bands)
    return checks


def guard_bands_of(calculation: Calculation, uncertainty: MarginUncertainty | None) -> GuardBands:
    """The guard band of each margin. There are none under simple acceptance."""
    if not uncertainty or calculation.decision_rule == "simple":
        return {}
    return {sides: one.width for sides, one in uncertainty.expanded_uncertainties.items()}


def _outcome_if_not_applicable(
    calculation: Calculation, step: Step, requirement: Requirement
) -> Outcome:
    """Under a guard band, a requirement that applies anywhere within the uncertainty must pass."""
    assert requirement.when
    may_apply = may_hold(calculation, requirement.when)
    if may_apply is None:
        return Outcome(calculation, step, "not_applicable", [])
    exempt = Outcome(calculation, step, "not_applicable", [], MarginUncertainty())
    if not may_apply:
        return exempt

    unconditional = calculation.step(_without_when(requirement))
    as_if_applying = replace(unconditional, rule=requirement, whens=step.whens)
    outcome = _outcome_if_applicable(calculation, as_if_applying)
    if outcome.status == "pass":
        return exempt
    uncertainty = outcome.uncertainty or MarginUncertainty()
    gap = Unknown.of([Unknown.because(sentences.MAY_APPLY()), uncertainty.gap])
    status = outcome.status if calculation.decision_rule == "guard_band" else "undetermined"
    return replace(
        outcome,
        status=status,
        uncertainty=replace(uncertainty, gap=gap, is_stated=True),
        rows=agreeing_with(status, outcome.rows),
    )


@lru_cache(256)
def _without_when(requirement: Requirement) -> Requirement:
    """Always the same copy, since a calculation keeps a step for each rule that it is asked for."""
    return replace(requirement, when=None)
