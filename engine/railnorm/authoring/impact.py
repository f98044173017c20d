"""What a change of edition does to existing dossiers and approvals."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from railnorm.assess.assessment import Assessment, Assessor, ItemAssessment
from railnorm.base import limits
from railnorm.base.diagnostics import InputError, error
from railnorm.base.files import read_bytes
from railnorm.base.yaml_reader import read_yaml
from railnorm.dossier.workbook_dossier import holds_dossier
from railnorm.rules.checks import Selection
from railnorm.rules.library import kind_of_file, yaml_files
from railnorm.rules.opening import Opened
from railnorm.tables.workbooks.sheets import WORKBOOK_ENDINGS, is_workbook, read_sheets

FORMAT = 1
_OTHER_ENDINGS = (*WORKBOOK_ENDINGS, ".pdf")


@dataclass(frozen=True)
class Change:
    dossier: str
    item: str
    requirement: str
    # None where that edition does not have the requirement.
    before: str | None
    after: str | None


@dataclass
class Impact:
    before: str
    after: str
    assessed: int = 0
    changes: list[Change] = field(default_factory=list)
    # Changes in requirements that are only advice. They make no dossier affected.
    advice: list[Change] = field(default_factory=list)
    verdicts: dict[str, tuple[str, str]] = field(default_factory=dict)
    errors: dict[str, str] = field(default_factory=dict)
    # New requirements that the checks of some dossiers do not name, and so did not assess.
    out_of_scope: set[str] = field(default_factory=set)

    def as_data(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "from": self.before,
            "to": self.after,
            "assessed": self.assessed,
            "changes": [asdict(change) for change in self.changes],
            "advice": [asdict(change) for change in self.advice],
            "verdicts": [
                {"dossier": d, "before": a, "after": b} for d, (a, b) in self.verdicts.items()
            ],
            "errors": [{"dossier": name, "message": text} for name, text in self.errors.items()],
            "out_of_scope": sorted(self.out_of_scope),
        }

    def lines(self) -> Iterator[str]:
        affected: dict[str, list[Change]] = {}
        for change in self.changes:
            affected.setdefault(change.dossier, []).append(change)
        yield f"{self.before} -> {self.after}"
        counts = f"{self.assessed} assessed, {len(affected)} affected"
        yield f"Dossiers: {counts}, {len(self.errors)} unreadable"
        for name, changes in affected.items():
            verdict = " -> ".join(self.verdicts.get(name, ())) or "unchanged"
            yield from ("", f"{name} (verdict {verdict})")
            for one in changes:
                was, now = one.before or "absent", one.after or "absent"
                yield f"  {one.item}: {one.requirement}: {was} -> {now}"
        if self.advice:
            yield from ("", "Advice, which counts in no verdict")
        for one in self.advice:
            was, now = one.before or "absent", one.after or "absent"
            yield f"  {one.dossier}: {one.item}: {one.requirement}: {was} -> {now}"
        if self.out_of_scope:
            names = ", ".join(sorted(self.out_of_scope))
            yield from (
                "",
                f"New, and not assessed where a dossier's check does not name them: {names}",
            )


def dossiers_under(paths: Sequence[Path]) -> list[Path]:
    """A file that cannot be read may be a dossier, so it stays in and is reported."""
    found: dict[Path, Path] = {}
    for path in paths:
        if not path.exists():
            raise error(f"there is no file or folder {path}", fix="check the name")
        for file in [*yaml_files([path]), *_other_files(path)] if path.is_dir() else [path]:
            found.setdefault(file.resolve(), file)
    if not found:
        message = "there is no YAML file, workbook or PDF under these paths"
        raise error(message, fix="name the folder of dossiers")
    return list(found.values())


class Trial:
    """Two editions of one standard, each forced on whatever dossier it is given."""

    def __init__(self, before: Opened, after: Opened) -> None:
        old, new = self.editions = before.file.edition, after.file.edition
        if old.id != new.id:
            fix = "compare two editions of one"
            raise error(f"{old} and {new} are different standards", fix=fix)
        self.assessors = [
            Assessor(side.library, Selection.named(str(side.file.edition)))
            for side in (before, after)
        ]
        earlier = before.file.requirements
        self.added = {r.id for name, r in after.file.requirements.items() if name not in earlier}

    def blank(self) -> Impact:
        return Impact(str(self.editions[0]), str(self.editions[1]))

    def note(self, impact: Impact, name: str, old: Assessment, new: Assessment) -> None:
        impact.assessed += 1
        for items in zip(old.items, new.items, strict=True):
            impact.changes += _changes(name, *items, advisory=False)
            impact.advice += _changes(name, *items, advisory=True)
            known = {r.id for f in items[1].rules.assessed_files for r in f.requirements.values()}
            impact.out_of_scope |= known & self.added - set(statuses_of(items[1]))
        if old.verdict != new.verdict:
            impact.verdicts[name] = (old.verdict, new.verdict)


def statuses_of(item: ItemAssessment) -> dict[str, str]:
    return {outcome.step.rule.id: outcome.status for outcome in item.outcomes}


def _changes(name: str, old: ItemAssessment, new: ItemAssessment, advisory: bool) -> list[Change]:
    """Among the advice, or among the rest. A requirement that becomes advice changes in both."""
    was, now = (
        {o.requirement.id: o.status for o in item.outcomes if o.requirement.advisory == advisory}
        for item in (old, new)
    )
    changed = [id_ for id_ in was | now if was.get(id_) != now.get(id_)]
    return [Change(name, old.id, id_, was.get(id_), now.get(id_)) for id_ in changed]


def impact_of(before: Opened, after: Opened, paths: Iterable[Path]) -> Impact:
    trial = Trial(before, after)
    impact = trial.blank()
    for path in paths:
        try:
            with _dossier_in(path) as dossier:
                if dossier:
                    was, now = (side.assess(dossier) for side in trial.assessors)
                    trial.note(impact, str(path), was, now)
        except InputError as failure:
            impact.errors[str(path)] = str(failure)
    return impact


def _other_files(folder: Path) -> Iterator[Path]:
    for path in sorted(folder.rglob("*")):
        # Excel keeps a lock file ~$NAME.xlsx beside a workbook that is open.
        is_hidden = any(part.startswith((".", "~$")) for part in path.relative_to(folder).parts)
        if path.suffix.lower() in _OTHER_ENDINGS and path.is_file() and not is_hidden:
            yield path


@contextmanager
def _dossier_in(path: Path) -> Iterator[Path | None]:
    """An approval gives its dossier and evidence. The rules are still the user's."""
    if path.suffix.lower() != ".pdf":
        yield path if _is_dossier(path) else None
        return
    from railnorm.approval.archive import unpack
    from railnorm.approval.document import NoRecordError, open_approval
    from railnorm.approval.replay import dossier_of

    try:
        record = unpack(open_approval(path)[1])
    except NoRecordError:
        yield None
        return
    if record.altered():
        raise error(f"the record in {path} has been altered", fix="run `railnorm verify` on it")
    with dossier_of(record) as dossier:
        yield dossier


def _is_dossier(path: Path) -> bool:
    content = read_bytes(path, limits.EVIDENCE_BYTES)
    if is_workbook(content):
        return holds_dossier(read_sheets(content, str(path)))
    return kind_of_file(read_yaml(path)) is None
