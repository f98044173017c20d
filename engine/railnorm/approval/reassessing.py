"""A record's dossier assessed under the rules, checks and engine of today."""

import json
from dataclasses import dataclass, field

from railnorm.approval.archive import RESULT, Record
from railnorm.approval.corrections import recorded_statuses
from railnorm.approval.replay import MET, dossier_of, general_obstacles, obstacles
from railnorm.assess.assessment import Assessor
from railnorm.base.diagnostics import InputError
from railnorm.report.building import build_report
from railnorm.report.model import Report, Requirement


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
        return self.after not in (*MET, "advice", None)

    def __str__(self) -> str:
        before, after = (
            (status or "not in scope").replace("_", " ") for status in (self.before, self.after)
        )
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


def reassessed(record: Record, assessor: Assessor) -> Reassessment:
    try:
        with dossier_of(record) as path:
            report = build_report(assessor.assess(path))
    except InputError as failure:
        causes = [f"{p.message} ({p.span})" if p.span else p.message for p in failure.problems]
        return Reassessment(None, [], [f"The dossier is refused: {cause}." for cause in causes])
    # A record that was only saved has no day of approval to hold the dates to.
    date = record.manifest.date if record.manifest.by else None
    return Reassessment(
        report,
        _changes(record, report),
        general_obstacles(report, date),
        is_approvable=not obstacles(report, date),
    )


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
    """A new requirement that is met, or a met one that became advice, changes nothing."""
    harmless = (*MET, "advice", None)
    return change.before != change.after and (change.is_unmet or change.before not in harmless)


def _cause(requirement: Requirement) -> str:
    if requirement.advisory or requirement.status in MET:
        return ""
    if requirement.status == "undetermined":
        needs = [f"needs {', '.join(requirement.to_add)}"] if requirement.to_add else []
        return "; ".join([*requirement.reasons, *needs])
    compared = [requirement.governing.in_words] if requirement.governing else []
    return "; ".join([*compared, *requirement.reasons])
