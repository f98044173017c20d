"""A record's dossier assessed under the rules, checks and engine of today."""

import json
from dataclasses import dataclass, field

from railnorm.approval.archive import RESULT, Record
from railnorm.approval.corrections import recorded_statuses
from railnorm.approval.obstacles import MET, general_obstacles, unmet_requirements
from railnorm.approval.replay import dossier_of
from railnorm.assess.assessment import Assessor
from railnorm.base.diagnostics import InputError
from railnorm.report.building import build_report
from railnorm.report.model import Report, Requirement

# What may stand in place of a status without ruling out an approval.
_HARMLESS = (*MET, "advice", None)


@dataclass(frozen=True)
class ChangedResult:
    """A requirement whose status is not the recorded one."""

    item: str
    requirement: str
    # None where it is not in scope. "advice" where its status does not count.
    before: str | None
    after: str | None
    # Why it does not pass today, where there is something to say.
    cause: str = ""

    @property
    def is_unmet(self) -> bool:
        return self.after not in _HARMLESS

    def __str__(self) -> str:
        before = (self.before or "not in scope").replace("_", " ")
        after = (self.after or "not in scope").replace("_", " ")
        cause = f" ({self.cause})" if self.cause else ""
        return f"{self.item}: {self.requirement}: was {before}, now {after}{cause}"


@dataclass
class Reassessment:
    """What today's assessment finds, beside what was recorded."""

    # None if the dossier cannot be used today. `objections` then says why.
    report: Report | None
    changes: list[ChangedResult] = field(default_factory=list)
    # What rules out an approval, apart from the statuses.
    objections: list[str] = field(default_factory=list)
    is_approvable: bool = False


def reassess(record: Record, assessor: Assessor) -> Reassessment:
    """Assesses the record's dossier under the assessor's rules, and lists what changes."""
    try:
        with dossier_of(record) as path:
            report = build_report(assessor.assess(path))
    except InputError as failure:
        objections = [f"The dossier is refused: {cause}." for cause in causes_of(failure)]
        return Reassessment(None, [], objections)
    # A record that was only saved has no day of approval to hold the dates to.
    date = record.manifest.date if record.manifest.by else None
    objections = general_obstacles(report, date)
    is_approvable = not objections and not unmet_requirements(report)
    return Reassessment(report, _changes(record, report), objections, is_approvable)


def causes_of(failure: InputError) -> list[str]:
    """The message of each problem, with its place if it has one."""
    causes = []
    for problem in failure.problems:
        place = f" ({problem.span})" if problem.span else ""
        causes.append(problem.message + place)
    return causes


def _changes(record: Record, report: Report) -> list[ChangedResult]:
    recorded = recorded_statuses(record)
    for item in json.loads(record.members[RESULT])["items"]:
        for requirement in item["requirements"]:
            if requirement.get("advisory"):
                recorded[item["id"], requirement["id"]] = "advice"
    changes = []
    for item in report.items:
        for one in item.requirements:
            before = recorded.pop((item.id, one.entry.id), None)
            after = "advice" if one.advisory else one.status
            changes.append(ChangedResult(item.id, one.entry.id, before, after, _cause(one)))
    changes += [ChangedResult(*key, before, None) for key, before in recorded.items()]
    return [change for change in changes if _matters(change)]


def _matters(change: ChangedResult) -> bool:
    """Whether to report it. A new requirement that is met, or a met one now advice, is not."""
    return change.before != change.after and (change.is_unmet or change.before not in _HARMLESS)


def _cause(requirement: Requirement) -> str:
    """Why the requirement is not met. Empty if it is, or is only advice."""
    if requirement.advisory or requirement.status in MET:
        return ""
    if requirement.status == "undetermined":
        needs = [f"needs {', '.join(requirement.to_add)}"] if requirement.to_add else []
        return "; ".join([*requirement.reasons, *needs])
    compared = [requirement.governing.in_words] if requirement.governing else []
    return "; ".join([*compared, *requirement.reasons])
