"""The values of one field that pass every requirement that depends on it."""

from dataclasses import dataclass, field

from railnorm.assess.assessment import ItemAssessment
from railnorm.assess.outcome import WORST_FIRST, Outcome, Status
from railnorm.quantities.units import Unit
from railnorm.rules.model import Input, Requirement
from railnorm.solve.intervals import Interval, Wanted, intervals
from railnorm.solve.sweep import THOROUGH, Sweep
from railnorm.solve.trials import Variable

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
    """The values of a field that pass in one item, and what each requirement has to say."""

    item: str
    variable: Variable
    intervals: list[Interval]
    demands: list[Demand]
    unmet: list[Unmet]
    # Where there are no intervals: requirements that rule out every value between them.
    conflict: list[Requirement]
    is_scanned: bool
    # What the advisory requirements would ask. They restrict nothing.
    advice: list[Demand] = field(default_factory=list)
    # Whether a stated value is assessed by its default too, which no stated value can mend.
    is_cross_checked: bool = False

    @property
    def verdict(self) -> Status:
        """Undetermined while a requirement that reads the field is decided at no value."""
        if not self.intervals:
            return "fail" if self.conflict else "undetermined"
        return "undetermined" if any(one.depends for one in self.unmet) else "pass"

    @property
    def has_effect(self) -> bool:
        return bool(self.demands or self.advice) or any(one.depends for one in self.unmet)


def solve(item: ItemAssessment, rule: Input, unit: Unit | None = None) -> Solution:
    variable = Variable(item, rule, unit)
    wanted: dict[Sweep, tuple[str, ...]] = {}
    demands, unmet, another_passes = [], [], False
    for outcome in item.outcomes:
        requirement = outcome.requirement
        if requirement.advisory:
            continue
        if not variable.is_read_by(requirement):
            another_passes |= outcome.status == "pass"
            if outcome.status not in _NO_OBSTACLE:
                unmet.append(Unmet(outcome, depends=False))
            continue
        survey = Sweep(variable, requirement, THOROUGH)
        wanted[survey] = _NO_OBSTACLE
        statuses = {tried.status for tried in survey.outcomes}
        if statuses == {"not_applicable"} and not survey.is_scanned:
            del wanted[survey]
        elif "pass" not in statuses and (gap := _open_outcome(survey)):
            # It cannot pass until the dossier says more, but it can still rule values out.
            wanted[survey] += ("undetermined",)
            unmet.append(Unmet(gap, True, survey.is_scanned))
        else:
            demands.append(_demand(survey))
            if not demands[-1].intervals:
                tried = outcome if outcome.status not in _NO_OBSTACLE else survey.outcomes[0]
                unmet.append(Unmet(tried, True, survey.is_scanned))
    one_must_pass = not another_passes or any(one.depends for one in unmet)
    found = intervals(wanted, one_must_pass) if wanted else []
    conflict = [] if found or not wanted or intervals(wanted) else _conflict(wanted)
    advising = _advising(item, variable)
    if advising and not wanted:
        found = intervals({advising[0]: WORST_FIRST})
    is_scanned = any(survey.is_scanned for survey in (*wanted, *advising))
    checked = (stated for s in wanted for tried in s.outcomes for stated, _ in tried.cross_checks)
    is_cross_checked = any(stated.rule in variable.inputs for stated in checked)
    advice = [_demand(survey) for survey in advising]
    return Solution(
        item.id, variable, found, demands, unmet, conflict, is_scanned, advice, is_cross_checked
    )


def _demand(survey: Sweep) -> Demand:
    lapses = any(tried.status == "not_applicable" for tried in survey.outcomes)
    return Demand(survey.requirement, intervals({survey: _NO_OBSTACLE}), survey.is_scanned, lapses)


def _advising(item: ItemAssessment, variable: Variable) -> list[Sweep]:
    """The advisory requirements that depend on the field, and apply at some value of it."""
    reading = (rule for rule in item.rules.in_scope if rule.advisory and variable.is_read_by(rule))
    surveys = (Sweep(variable, rule, THOROUGH) for rule in reading)
    return [s for s in surveys if any(tried.status != "not_applicable" for tried in s.outcomes)]


def _open_outcome(survey: Sweep) -> Outcome | None:
    """One that stands for a requirement that is held up by something other than this field."""
    undetermined = [tried for tried in survey.outcomes if tried.status == "undetermined"]
    is_ever_decided = any(
        t.status not in ("undetermined", "not_applicable") for t in survey.outcomes
    )
    is_held_up = all(t.missing or _lacks_evidence(t, survey.variable) for t in undetermined)
    if is_ever_decided and not is_held_up:
        return None
    return next(iter(undetermined), None)


def _lacks_evidence(outcome: Outcome, variable: Variable) -> bool:
    """Whether it waits for evidence or a premise that the field has no part in."""
    unproved = (w for w in (*outcome.step.evidence, *outcome.step.premises) if w.result is not True)
    return any(
        not any(variable.affects(step.rule) for step in working.sources.values())
        for working in unproved
    )


def _conflict(wanted: Wanted) -> list[Requirement]:
    """Leaves out each requirement without which there is still no value."""
    kept = dict(wanted)
    for survey in reversed(list(wanted)):
        rest = {other: statuses for other, statuses in kept.items() if other is not survey}
        if rest and not intervals(rest):
            kept = rest
    return [survey.requirement for survey in kept]
