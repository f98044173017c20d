"""The values of one field that pass every requirement that depends on it."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from railnorm.assess.item import ItemAssessment
from railnorm.assess.outcome import Outcome
from railnorm.assess.status import WORST_FIRST, Status
from railnorm.quantities.units import Unit
from railnorm.rules.model import Input, Requirement
from railnorm.solve.ranges import Accepted, PassingRange, passing_ranges, rules_out_every_value
from railnorm.solve.sweep import THOROUGH, Sweep, SweepStatus
from railnorm.solve.trials import SolvedField

_NO_OBSTACLE: tuple[SweepStatus, ...] = ("pass", "not_applicable")


@dataclass(frozen=True)
class RequirementRanges:
    """The values of the field that one requirement alone allows."""

    item: str
    requirement: Requirement
    ranges: list[PassingRange]
    is_scanned: bool
    # Whether the ranges take in values at which it does not apply.
    includes_not_applicable: bool


@dataclass(frozen=True)
class UnmetRequirement:
    """A requirement that no value passes or, after a scan, none of those that were tried."""

    item: str
    # Its outcome at one of the values, from which a reader learns what is wrong or missing.
    outcome: Outcome
    # Whether it depends on the field at all.
    depends: bool
    is_scanned: bool = False


@dataclass(frozen=True)
class Solution:
    """The values of a field that pass in one item, and what each requirement has to say."""

    item: str
    variable: SolvedField
    # The ranges that all requirements allow, and those of each requirement alone.
    ranges: list[PassingRange]
    by_requirement: list[RequirementRanges]
    unmet: list[UnmetRequirement]
    # Where there are no ranges: requirements that are proved to rule out every value between them.
    conflict: list[Requirement]
    # Whether any part of the answer rests on a scan.
    is_scanned: bool
    # What the advisory requirements would ask. They restrict nothing.
    advice: list[RequirementRanges] = field(default_factory=list)
    # Whether a stated value is assessed by its default too, which no stated value can mend.
    is_cross_checked: bool = False
    # In a product that has parts: the ids of all the items whose requirements were followed.
    together: list[str] = field(default_factory=list)

    @property
    def verdict(self) -> Status:
        """Undetermined while a requirement that reads the field is decided at no value."""
        if not self.ranges:
            return "fail" if self.conflict else "undetermined"
        return "undetermined" if any(one.depends for one in self.unmet) else "pass"

    @property
    def has_effect(self) -> bool:
        """Whether any requirement that applies depends on the field."""
        return bool(self.by_requirement or self.advice) or any(one.depends for one in self.unmet)


def solve(item: ItemAssessment, rule: Input, unit: Unit | None = None) -> Solution:
    """Finds the values of one input that pass, all else equal, in `unit` or in its own."""
    return solve_together([SolvedField(item, rule, unit)])


def solve_together(variables: list[SolvedField]) -> Solution:
    """The same for a field that has one value in several items. The first names the solution."""
    accepted: dict[Sweep, tuple[SweepStatus, ...]] = {}
    by_requirement = []
    unmet = []
    another_passes = False
    for variable, outcome in _deciding_outcomes(variables):
        item = variable.item.id
        if not variable.is_read_for(outcome):
            another_passes |= outcome.status == "pass"
            if outcome.status not in _NO_OBSTACLE:
                unmet.append(UnmetRequirement(item, outcome, depends=False))
            continue
        sweep = Sweep(variable, outcome.requirement, THOROUGH)
        statuses = _statuses(sweep)
        if statuses == {"not_applicable"} and not sweep.is_scanned:
            continue
        waiting = None if "pass" in statuses else _outcome_waiting_for_other_data(sweep)
        if waiting:
            # It cannot pass until the dossier says more, but it can still rule values out.
            accepted[sweep] = (*_NO_OBSTACLE, "undetermined")
            unmet.append(UnmetRequirement(item, waiting, True, sweep.is_scanned))
            continue
        accepted[sweep] = _NO_OBSTACLE
        alone = _ranges_alone(sweep)
        by_requirement.append(alone)
        if not alone.ranges:
            shown = sweep.outcomes[0] if outcome.status in _NO_OBSTACLE else outcome
            unmet.append(UnmetRequirement(item, shown, True, sweep.is_scanned))

    ranges = []
    conflict = []
    if accepted:
        one_must_pass = not another_passes or any(one.depends for one in unmet)
        ranges = passing_ranges(accepted, one_must_pass)
        if not ranges and rules_out_every_value(accepted):
            conflict = _conflict(accepted)
    advisory = []
    for variable in variables:
        advisory += _advisory_sweeps(variable)
    if advisory and not accepted:
        # Advice restricts nothing, so this is every value that the field allows.
        ranges = passing_ranges({advisory[0]: WORST_FIRST})
    return Solution(
        item=variables[0].item.id,
        variable=variables[0],
        ranges=ranges,
        by_requirement=by_requirement,
        unmet=unmet,
        conflict=conflict,
        is_scanned=any(sweep.is_scanned for sweep in (*accepted, *advisory)),
        advice=[_ranges_alone(sweep) for sweep in advisory],
        is_cross_checked=any(map(_cross_checks_the_field, accepted)),
        together=[variable.item.id for variable in variables] if variables[1:] else [],
    )


def _deciding_outcomes(variables: list[SolvedField]) -> Iterator[tuple[SolvedField, Outcome]]:
    """Each item's outcomes that are not only advice, with the field in that item."""
    for variable in variables:
        for outcome in variable.item.outcomes:
            if not outcome.requirement.advisory:
                yield variable, outcome


def _statuses(sweep: Sweep) -> set[Status]:
    return {outcome.status for outcome in sweep.outcomes}


def _ranges_alone(sweep: Sweep) -> RequirementRanges:
    """The values that the sweep's requirement would allow if there were no other."""
    may_not_apply = "not_applicable" in _statuses(sweep)
    ranges = passing_ranges({sweep: _NO_OBSTACLE})
    item = sweep.variable.item.id
    return RequirementRanges(item, sweep.requirement, ranges, sweep.is_scanned, may_not_apply)


def _advisory_sweeps(variable: SolvedField) -> list[Sweep]:
    """One for each advisory requirement that depends on the field, and applies at some value."""
    sweeps = []
    for outcome in variable.item.outcomes:
        if outcome.requirement.advisory and variable.is_read_for(outcome):
            sweep = Sweep(variable, outcome.requirement, THOROUGH)
            if _statuses(sweep) - {"not_applicable"}:
                sweeps.append(sweep)
    return sweeps


def _cross_checks_the_field(sweep: Sweep) -> bool:
    for outcome in sweep.outcomes:
        for stated, _ in outcome.cross_checks:
            if stated.rule in sweep.variable.inputs:
                return True
    return False


def _outcome_waiting_for_other_data(sweep: Sweep) -> Outcome | None:
    """An undetermined outcome, if no value of the field could decide the requirement."""
    undetermined = [outcome for outcome in sweep.outcomes if outcome.status == "undetermined"]
    if not undetermined:
        return None
    is_ever_decided = bool(_statuses(sweep) - {"undetermined", "not_applicable"})
    lacks_data = all(one.missing or _lacks_evidence(one, sweep.variable) for one in undetermined)
    return undetermined[0] if lacks_data or not is_ever_decided else None


def _lacks_evidence(outcome: Outcome, variable: SolvedField) -> bool:
    """Whether it waits for evidence or a premise that the field has no part in."""
    for working in (*outcome.step.evidence, *outcome.step.premises):
        if working.result is True:
            continue
        if not any(variable.affects(step.rule) for step in working.sources.values()):
            return True
    return False


def _conflict(accepted: Accepted) -> list[Requirement]:
    """Requirements that together rule out every value, and of which none can be left out."""
    needed = dict(accepted)
    for sweep in reversed(list(accepted)):
        others = {other: statuses for other, statuses in needed.items() if other is not sweep}
        if others and rules_out_every_value(others):
            needed = others
    return list(dict.fromkeys(sweep.requirement for sweep in needed))
