"""Finds the saved assessments of a register that come out otherwise today."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass, field
from typing import Any

from railnorm.approval.archive import unpack
from railnorm.approval.reassessing import ChangedResult, reassessed
from railnorm.assess.assessment import Assessor
from railnorm.base.diagnostics import InputError
from railnorm.register import Entry, Register
from railnorm.rules.library import Library

FORMAT = 1


@dataclass(frozen=True)
class Affected:
    """A saved assessment, and what today's rules and engine make of it."""

    entry: Entry
    verdict: str
    is_approvable: bool
    changes: list[ChangedResult]
    objections: list[str]

    def lines(self) -> Iterator[str]:
        entry = self.entry
        verdicts = f"was {entry.verdict}, now {self.verdict}".replace("_", " ")
        if self.verdict == "pass" and not self.is_approvable:
            verdicts += ", but it cannot be approved"
        yield f"Number {entry.number}, {entry.product}, of {entry.date}: {verdicts}"
        if entry.approved_by:
            would = "would still" if self.is_approvable else "would not"
            yield f"  Approval {entry.approval} {would} be issued today."
        yield from (f"  {text}" for text in (*self.changes, *self.objections))


@dataclass
class Recheck:
    """The outcome for a whole register."""

    assessed: int = 0
    affected: list[Affected] = field(default_factory=list)
    # By number, why an assessment could not be made again.
    errors: dict[int, str] = field(default_factory=dict)

    def as_data(self) -> dict[str, Any]:
        affected = [
            {
                "number": one.entry.number,
                "product": one.entry.product,
                "approval": one.entry.approval or None,
                "before": one.entry.verdict,
                "after": one.verdict,
                "approvable": one.is_approvable,
                "changes": [asdict(change) for change in one.changes],
                "objections": one.objections,
            }
            for one in self.affected
        ]
        errors = [{"number": number, "message": text} for number, text in self.errors.items()]
        return {"format": FORMAT, "assessed": self.assessed, "affected": affected, "errors": errors}

    def lines(self) -> Iterator[str]:
        counts = f"{self.assessed} assessed again, {len(self.affected)} affected"
        yield f"Saved assessments: {counts}, {len(self.errors)} not assessed"
        for one in self.affected:
            yield ""
            yield from one.lines()
        for number, text in self.errors.items():
            yield from ("", f"Number {number} was not assessed. {text}")


def recheck(register: Register, numbers: Iterable[int], library: Library) -> Recheck:
    found, assessor = Recheck(), Assessor(library)
    for number in numbers:
        try:
            entry, record = register.entry(number), unpack(register.packed(number))
        except InputError as failure:
            found.errors[number] = failure.problems[0].message
            continue
        today = reassessed(record, assessor)
        if today.report is None:
            found.errors[number] = " ".join(today.objections)
            continue
        found.assessed += 1
        verdict = today.report.verdict
        has_objections = any(item.objections for item in today.report.items)
        is_lapsed = bool(entry.approved_by) and not today.is_approvable
        if today.changes or has_objections or is_lapsed or verdict != entry.verdict:
            found.affected.append(
                Affected(entry, verdict, today.is_approvable, today.changes, today.objections)
            )
    return found
