"""The values of one field that pass every requirement that depends on it."""

from dataclasses import dataclass

from railnorm.assess.assessment import ItemAssessment
from railnorm.assess.outcome import Outcome, Status
from railnorm.assess.solving.intervals import Interval, Wanted, intervals
from railnorm.assess.solving.survey import THOROUGH, Survey
from railnorm.assess.solving.trials import Variable
from railnorm.quantities.units import Unit
from railnorm.rules.model import Input, Requirement

_NO_OBSTACLE = ("pass", "not_applicable")


@dataclass(frozen=True)
class Demand:
    """What one requirement asks of the field."""

    requirement: Requirement
    intervals: list[Interval]
    is_scanned: bool
    # Whether the intervals take in values at which it does not apply.
    lapses: bool


@dataclass(frozen=True)
class Unmet:
    """A requirement that no value passes."""

    outcome: Outcome
    depends: bool
    is_scanned: bool = False


@dataclass(frozen=True)
class Solution:
    item: str
    variable: Variable
    intervals: list[Interval]
    demands: list[Demand]
    unmet: list[Unmet]
    # Where there are no intervals: requirements that rule out every value between them.
    conflict: list[Requirement]
    is_scanned: bool

    @property
    def verdict(self) -> Status:
        """Undetermined while a requirement that reads the field is decided at no value."""
        if not self.intervals:
            return "fail" if self.conflict else "undetermined"
        return "undetermined" if any(one.depends for one in self.unmet) else "pass"

    @property
    def has_effect(self) -> bool:
        return bool(self.demands) or any(one.depends for one in self.unmet)


def solve(item: ItemAssessment, rule: Input, unit: Unit | None = None) -> Solution:
    variable = Variable(item, rule, unit)
    wanted: dict[Survey, tuple[str, ...]] = {}
    demands, unmet, another_passes = [], [], False
    for outcome in item.outcomes:
        requirement = outcome.step.rule
        assert isinstance(requirement, Requirement)
        if not variable.is_read_by(outcome.step):
            another_passes |= outcome.status == "pass"
            if outcome.status not in _NO_OBSTACLE:
                unmet.append(Unmet(outcome, depends=False))
            continue
        survey = Survey(variable, requirement, THOROUGH)
        wanted[survey] = _NO_OBSTACLE
        statuses = {tried.status for tried in survey.outcomes}
        if statuses == {"not_applicable"} and not survey.is_scanned:
            del wanted[survey]
        elif "pass" not in statuses and (gap := _open_outcome(survey)):
            # It cannot pass until the dossier says more, but it can still rule values out.
            wanted[survey] += ("undetermined",)
            unmet.append(Unmet(gap, True, survey.is_scanned))
        else:
            own = intervals({survey: _NO_OBSTACLE})
            demands.append(
                Demand(requirement, own, survey.is_scanned, "not_applicable" in statuses)
            )
            if not own:
                tried = outcome if outcome.status not in _NO_OBSTACLE else survey.outcomes[0]
                unmet.append(Unmet(tried, True, survey.is_scanned))
    one_must_pass = not another_passes or any(one.depends for one in unmet)
    found = intervals(wanted, one_must_pass) if wanted else []
    conflict = [] if found or not wanted or intervals(wanted) else _conflict(wanted)
    is_scanned = any(survey.is_scanned for survey in wanted)
    return Solution(item.id, variable, found, demands, unmet, conflict, is_scanned)


def _open_outcome(survey: Survey) -> Outcome | None:
    """One that stands for a requirement that is held up by something other than this field."""
    undetermined = [tried for tried in survey.outcomes if tried.status == "undetermined"]
    is_ever_decided = any(
        t.status not in ("undetermined", "not_applicable") for t in survey.outcomes
    )
    if is_ever_decided and not all(tried.missing for tried in undetermined):
        return None
    return next(iter(undetermined), None)


def _conflict(wanted: Wanted) -> list[Requirement]:
    """Leaves out each requirement without which there is still no value."""
    kept = dict(wanted)
    for survey in reversed(list(wanted)):
        rest = {other: statuses for other, statuses in kept.items() if other is not survey}
        if rest and not intervals(rest):
            kept = rest
    return [survey.requirement for survey in kept]
