"""A requirement's status, and its outcome in one calculation."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal, TypeAlias, cast, get_args

from railnorm.assess.calculation import Calculation
from railnorm.assess.decision import MarginUncertainty, decided, doubt_of, may_hold
from railnorm.assess.limit_checks import LimitCheck, gauges_of, governing
from railnorm.assess.steps import Step
from railnorm.formula.runtime.unknown import Unknown
from railnorm.rules.model import Requirement

Status: TypeAlias = Literal[
    "fail", "conditional_fail", "undetermined", "conditional_pass", "pass", "not_applicable"
]
WORST_FIRST: tuple[Status, ...] = get_args(Status)


@dataclass(frozen=True)
class Outcome:
    """A requirement's status, with the step and the comparisons that it comes from."""

    calculation: Calculation
    step: Step
    status: Status
    gauges: list[LimitCheck]
    doubt: MarginUncertainty | None = None
    # For each input that was assessed both as stated and in another way: those two steps.
    cross_checks: tuple[tuple[Step, Step], ...] = ()
    # The values whose case is open, if the status is the same in each of their cases.
    open_cases: tuple[Step, ...] = ()

    @property
    def requirement(self) -> Requirement:
        assert isinstance(self.step.rule, Requirement)
        return self.step.rule

    @property
    def steps(self) -> list[Step]:
        """The steps that a report must show to explain the status."""
        checked = [step for pair in self.cross_checks for step in pair]
        return [*checked, *self.open_cases, self.step]

    @property
    def gap(self) -> Unknown:
        """What is lacking for a status, and why a guard band is not shown to be cleared."""
        gaps = [self.doubt.gap] if self.doubt else []
        if self.status == "undetermined" and not self.step.is_known:
            gaps.append(self.step.value)
        return Unknown.of(gaps)

    @property
    def missing(self) -> list[str]:
        paths = (path for need in self.gap.shortest_needs() for path in (need.path, *need.instead))
        return list(dict.fromkeys(paths))

    @property
    def governing(self) -> LimitCheck | None:
        return governing(self.gauges, self.step.value if self.step.is_known else None)


def worst(statuses: Iterable[Status]) -> Status:
    """The verdict over these statuses. If none of them applies, nothing was shown to pass."""
    applying = set(statuses) - {"not_applicable"}
    return min(applying, key=WORST_FIRST.index, default="undetermined")


def single_outcome(calculation: Calculation, requirement: Requirement) -> Outcome:
    """The outcome in this calculation alone. `outcome_of` also tries its variants."""
    step = calculation.step(requirement)
    if not step.workings:
        return _unless_it_may_apply(calculation, step, requirement)
    return _judged(calculation, step)


def _judged(calculation: Calculation, step: Step) -> Outcome:
    doubt = doubt_of(calculation, step)
    status = (
        decided(step.value, doubt, calculation.decision_rule) if step.is_known else "undetermined"
    )
    spreads = doubt.spreads if doubt and calculation.decision_rule != "simple" else {}
    gauges = gauges_of(step.workings[0], {sides: one.width for sides, one in spreads.items()})
    return Outcome(calculation, step, cast(Status, status), gauges, doubt)


def _unless_it_may_apply(calculation: Calculation, step: Step, requirement: Requirement) -> Outcome:
    """Under a guard band, a requirement that applies anywhere within the uncertainty must pass."""
    assert requirement.when
    may_apply = may_hold(calculation, requirement.when)
    exempt = Outcome(
        calculation, step, "not_applicable", [], None if may_apply is None else MarginUncertainty()
    )
    if not may_apply:
        return exempt
    as_if = replace(
        calculation.step(_unconditional(requirement)), rule=requirement, whens=step.whens
    )
    outcome = _judged(calculation, as_if)
    if outcome.status == "pass":
        return exempt
    doubt = outcome.doubt or MarginUncertainty()
    reason = Unknown.because("it does not apply as stated, but it may within the uncertainty")
    doubt = replace(doubt, gap=Unknown.of([reason, doubt.gap]), is_stated=True)
    is_binary = calculation.decision_rule == "guard_band"
    return replace(outcome, status=outcome.status if is_binary else "undetermined", doubt=doubt)


@lru_cache(256)
def _unconditional(requirement: Requirement) -> Requirement:
    """Always the same copy, since a calculation keeps a step for each rule that it is asked for."""
    return replace(requirement, when=None)
