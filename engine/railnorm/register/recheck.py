"""Finds the saved assessments of a register that come out otherwise today."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass, field

from railnorm.approval.archive import unpack
from railnorm.approval.reassessment import ChangedResult, reassess
from railnorm.assess.assessment import Assessor
from railnorm.base.diagnostics import InputError
from railnorm.register import Entry, Register
from railnorm.rules.library import Library

FORMAT = 1


@dataclass(frozen=True)
class AffectedAssessment:
    """A saved assessment, and what today's rules and engine make of it."""

    entry: Entry
    verdict: str
    is_approvable: bool
    changes: list[ChangedResult]
    objections: list[str]

    def as_data(self) -> dict[str, object]:
        return {
            "number": self.entry.number,
            "product": self.entry.product,
            "approval": self.entry.approval or None,
            "before": self.entry.verdict,
            "after": self.verdict,
            "approvable": self.is_approvable,
            "changes": [asdict(change) for change in self.changes],
            "objections": self.objections,
        }

    def lines(self) -> Iterator[str]:
        entry = self.entry
        verdicts = f"was {entry.verdict}, now {self.verdict}".replace("_", " ")
        if self.verdict == "pass" and not self.is_approvable:
            verdicts += ", but it cannot be approved"
        yield f"Number {entry.number}, {entry.product}, of {entry.date}: {verdicts}"
        if entry.approved_by:
            would = "would still" if self.is_approvable else "would not"
            yield f"  Approval {entry.approval} {would} be issued today."
        for text in (*self.changes, *self.objections):
            yield f"  {text}"


@dataclass
class RecheckResult:
    """The outcome for a whole register."""

    assessed: int = 0
    affected: list[AffectedAssessment] = field(default_factory=list)
    # By number, why an assessment could not be made again.
    errors: dict[int, str] = field(default_factory=dict)

    def as_data(self) -> dict[str, object]:
        """What `railnorm register recheck --format json` prints."""
        affected = [assessment.as_data() for assessment in self.affected]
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


def recheck(register: Register, numbers: Iterable[int], library: Library) -> RecheckResult:
    """Assesses each of these saved dossiers under the library's rules. Nothing is saved."""
    result = RecheckResult()
    assessor = Assessor(library)
    for number in numbers:
        try:
            entry = register.entry(number)
            record = unpack(register.packed(number))
        except InputError as failure:
            result.errors[number] = failure.problems[0].message
            continue
        today = reassess(record, assessor)
        if today.report is None:
            result.errors[number] = " ".join(today.objections)
            continue
        result.assessed += 1
        verdict = today.report.verdict
        has_objections = any(item.objections for item in today.report.items)
        is_lapsed = bool(entry.approved_by) and not today.is_approvable
        if today.changes or has_objections or is_lapsed or verdict != entry.verdict:
            result.affected.append(
                AffectedAssessment(
                    entry, verdict, today.is_approvable, today.changes, today.objections
                )
            )
    return result
