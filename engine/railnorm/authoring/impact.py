"""What a change of edition does to existing dossiers and approvals."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from pathlib import Path

from railnorm.assess.assessment import Assessment, Assessor
from railnorm.assess.item import ItemAssessment
from railnorm.base import limits
from railnorm.base.diagnostics import InputError, error
from railnorm.base.files import read_bytes
from railnorm.base.yaml_reader import read_yaml
from railnorm.dossier.workbook_dossier import holds_dossier
from railnorm.rules.checks import Selection
from railnorm.rules.library import kind_of_file, yaml_files
from railnorm.rules.opening import OpenedEdition
from railnorm.tables.workbooks.sheets import WORKBOOK_ENDINGS, is_workbook, read_sheets

FORMAT = 1
_ENDINGS_BESIDE_YAML = (*WORKBOOK_ENDINGS, ".pdf")


@dataclass(frozen=True)
class StatusChange:
    """A requirement whose status for one item differs between the two editions."""

    dossier: str
    item: str
    requirement: str
    # None where that edition does not have the requirement.
    before: str | None
    after: str | None

    def __str__(self) -> str:
        statuses = f"{self.before or 'absent'} -> {self.after or 'absent'}"
        return f"{self.item}: {self.requirement}: {statuses}"


@dataclass
class Impact:
    """What changes in some dossiers from the edition `before` to the edition `after`."""

    before: str
    after: str
    # The number of dossiers.
    assessed: int = 0
    changes: list[StatusChange] = field(default_factory=list)
    # Changes in requirements that are only advice. They make no dossier affected.
    advice: list[StatusChange] = field(default_factory=list)
    # By dossier: the two verdicts where they differ, and why it could not be assessed.
    verdicts: dict[str, tuple[str, str]] = field(default_factory=dict)
    errors: dict[str, str] = field(default_factory=dict)
    # New requirements that the checks of some dossiers do not name, and so did not assess.
    out_of_scope: set[str] = field(default_factory=set)

    def as_data(self) -> dict[str, object]:
        """The JSON result of `rules impact`."""
        verdicts = []
        for name, (before, after) in self.verdicts.items():
            verdicts.append({"dossier": name, "before": before, "after": after})
        return {
            "format": FORMAT,
            "from": self.before,
            "to": self.after,
            "assessed": self.assessed,
            "changes": [asdict(change) for change in self.changes],
            "advice": [asdict(change) for change in self.advice],
            "verdicts": verdicts,
            "errors": [{"dossier": name, "message": text} for name, text in self.errors.items()],
            "out_of_scope": sorted(self.out_of_scope),
        }

    def lines(self) -> Iterator[str]:
        """The text result of `rules impact`."""
        affected: dict[str, list[StatusChange]] = {}
        for change in self.changes:
            affected.setdefault(change.dossier, []).append(change)
        yield f"{self.before} -> {self.after}"
        counts = f"{self.assessed} assessed, {len(affected)} affected"
        yield f"Dossiers: {counts}, {len(self.errors)} unreadable"
        for name, changes in affected.items():
            verdict = " -> ".join(self.verdicts.get(name, ())) or "unchanged"
            yield ""
            yield f"{name} (verdict {verdict})"
            for change in changes:
                yield f"  {change}"
        if self.advice:
            yield ""
            yield "Advice, which counts in no verdict"
            for change in self.advice:
                yield f"  {change.dossier}: {change}"
        if self.out_of_scope:
            names = ", ".join(sorted(self.out_of_scope))
            yield ""
            yield f"New, and not assessed where a dossier's check does not name them: {names}"


def dossiers_under(paths: Sequence[Path]) -> list[Path]:
    """The files at or under these paths that may be dossiers or approvals, each once.

    None is opened here: a file that cannot be read may be a dossier, and must be reported.
    """
    found: dict[Path, Path] = {}
    for path in paths:
        if not path.exists():
            raise error(f"there is no file or folder {path}", fix="check the name")
        files = [*yaml_files([path]), *_workbooks_and_pdfs(path)] if path.is_dir() else [path]
        for file in files:
            found.setdefault(file.resolve(), file)
    if not found:
        message = "there is no YAML file, workbook or PDF under these paths"
        raise error(message, fix="name the folder of dossiers")
    return list(found.values())


class EditionComparison:
    """Two editions of one standard, under which dossiers are assessed to see what changes.

    Each of the two `assessors` uses its edition, whichever one a dossier names.
    """

    def __init__(self, before: OpenedEdition, after: OpenedEdition) -> None:
        old = before.file.edition
        new = after.file.edition
        if old.id != new.id:
            fix = "compare two editions of one"
            raise error(f"{old} and {new} are different standards", fix=fix)
        self.editions = (old, new)
        self.assessors = [
            Assessor(side.library, Selection.named(str(side.file.edition)))
            for side in (before, after)
        ]
        added_names = after.file.requirements.keys() - before.file.requirements.keys()
        # The ids of the requirements that only the later edition has.
        self.added = {after.file.requirements[name].id for name in added_names}

    def empty_impact(self) -> Impact:
        """An impact with no dossier in it yet."""
        return Impact(str(self.editions[0]), str(self.editions[1]))

    def add_dossier(self, impact: Impact, name: str, old: Assessment, new: Assessment) -> None:
        """Adds to `impact` what differs between the two assessments of the dossier `name`."""
        impact.assessed += 1
        # A whole and its parts may share out the requirements of one standard between them.
        in_product: set[str] = set()
        for item in new.items:
            if item.part or item.rules.parts:
                in_product.update(statuses_of(item))
        for old_item, new_item in zip(old.items, new.items, strict=True):
            impact.changes += _changes(name, old_item, new_item, advisory=False)
            impact.advice += _changes(name, old_item, new_item, advisory=True)
            unassessed = self.added - set(statuses_of(new_item))
            if new_item.part or new_item.rules.parts:
                unassessed -= in_product
            for file in new_item.rules.assessed_files:
                impact.out_of_scope |= unassessed & {rule.id for rule in file.requirements.values()}
        if old.verdict != new.verdict:
            impact.verdicts[name] = (old.verdict, new.verdict)


def statuses_of(item: ItemAssessment) -> dict[str, str]:
    """The status of each of the item's requirements, by id."""
    return {outcome.step.rule.id: outcome.status for outcome in item.outcomes}


def _changes(
    name: str, old: ItemAssessment, new: ItemAssessment, advisory: bool
) -> list[StatusChange]:
    """The changes among the advice, or among the rest. What becomes advice changes in both."""
    was = _statuses_among(old, advisory)
    now = _statuses_among(new, advisory)
    changed = [id_ for id_ in was | now if was.get(id_) != now.get(id_)]
    return [StatusChange(name, old.id, id_, was.get(id_), now.get(id_)) for id_ in changed]


def _statuses_among(item: ItemAssessment, advisory: bool) -> dict[str, str]:
    statuses: dict[str, str] = {}
    for outcome in item.outcomes:
        if outcome.requirement.advisory == advisory:
            statuses[outcome.requirement.id] = outcome.status
    return statuses


def impact_of(before: OpenedEdition, after: OpenedEdition, paths: Iterable[Path]) -> Impact:
    """Assesses each dossier under both editions. One that cannot be read does not stop the rest."""
    comparison = EditionComparison(before, after)
    impact = comparison.empty_impact()
    for path in paths:
        try:
            with _dossier_in(path) as dossier:
                if dossier:
                    _add_assessments(comparison, impact, str(path), dossier)
        except InputError as failure:
            impact.errors[str(path)] = str(failure)
    return impact


def _add_assessments(
    comparison: EditionComparison, impact: Impact, name: str, dossier: Path
) -> None:
    """Adds the dossier's changes or, if an edition refuses it, the error."""
    assessments = []
    refusals = []
    for edition, assessor in zip(comparison.editions, comparison.assessors, strict=True):
        try:
            assessments.append(assessor.assess(dossier))
        except InputError as failure:
            refusals.append((edition, failure))
    if not refusals:
        comparison.add_dossier(impact, name, *assessments)
        return
    edition, refusal = refusals[0]
    only_one = f"Only {edition} refuses this dossier.\n" if assessments else ""
    impact.errors[name] = f"{only_one}{refusal}"


def _workbooks_and_pdfs(folder: Path) -> Iterator[Path]:
    for path in sorted(folder.rglob("*")):
        # Excel keeps a lock file ~$NAME.xlsx beside a workbook that is open.
        is_hidden = any(part.startswith((".", "~$")) for part in path.relative_to(folder).parts)
        if path.suffix.lower() in _ENDINGS_BESIDE_YAML and path.is_file() and not is_hidden:
            yield path


@contextmanager
def _dossier_in(path: Path) -> Iterator[Path | None]:
    """The dossier that a file is or holds, or None if it is something else.

    An approval gives its dossier and evidence. The rules are still the user's.
    """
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
