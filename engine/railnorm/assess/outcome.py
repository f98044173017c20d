"""A requirement's status, and its outcome in one calculation."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, TypeAlias, cast, get_args

from railnorm.assess.calculation import Calculation
from railnorm.assess.decision import Doubt, decided, doubt_of
from railnorm.assess.gauges import Gauge, gauges_of, governing
from railnorm.assess.steps import Step
from railnorm.formula.unknown import Unknown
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
    gauges: list[Gauge]
    doubt: Doubt | None = None
    # For each input that was assessed both as stated and by its default: those two steps.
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
        if self.status != "undetermined":
            return Unknown()
        return cast(Unknown, self.doubt.surely if self.doubt else self.step.value)

    @property
    def missing(self) -> list[str]:
        paths = (path for need in self.gap.shortest_needs() for path in (need.path, *need.instead))
        return list(dict.fromkeys(paths))

    @property
    def governing(self) -> Gauge | None:
        return governing(self.gauges, self.step.value if self.step.is_known else None)


def worst(statuses: Iterable[Status]) -> Status:
    """The verdict over these statuses. If none of them applies, nothing was shown to pass."""
    applying = set(statuses) - {"not_applicable"}
    return min(applying, key=WORST_FIRST.index, default="undetermined")


def single_outcome(calculation: Calculation, requirement: Requirement) -> Outcome:
    """The outcome in this calculation alone. `outcome_of` also tries its variants."""
    step = calculation.step(requirement)
    if not step.workings:
        return Outcome(calculation, step, "not_applicable", [])
    doubt = doubt_of(calculation, step)
    status = (
        decided(step.value, doubt, calculation.decision_rule) if step.is_known else "undetermined"
    )
    return Outcome(calculation, step, cast(Status, status), gauges_of(step.workings[0]), doubt)
