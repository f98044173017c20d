"""Assesses a record's dossier from the record alone, and finds what rules out an approval."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path

from railnorm.approval.archive import Record
from railnorm.assess.assessment import Assessment, Assessor
from railnorm.base import limits
from railnorm.base.diagnostics import error
from railnorm.base.files import fetching, within_limit
from railnorm.base.source import Source, Span
from railnorm.base.yaml_reader import parse_yaml
from railnorm.quantities.dates import date_fix, iso_date
from railnorm.report.building import build_report
from railnorm.report.model import Report
from railnorm.rules.library import Library

MET = ("pass", "not_applicable")


class EmbeddedLibrary(Library):
    def __init__(self, record: Record) -> None:
        super().__init__(with_shipped=False)
        self._manifest = record.manifest
        for name, content in sorted(record.under("rules").items()):
            if len(content) > limits.YAML_BYTES:
                raise error(f"{name} in the record is too large for a rule file")
            self.add(parse_yaml(Source(name, content.decode(errors="replace"))))

    def default_edition(self, id_: str) -> str:
        return self._manifest.defaults.get(id_, "")

    @cached_property
    def input_paths(self) -> set[str]:
        return set(self._manifest.fields)


@contextmanager
def dossier_of(record: Record) -> Iterator[Path]:
    """The path to assess. Meanwhile it, and all that it names, is read from the record."""

    def fetch(path: Path, most: int, named_at: Span | None) -> bytes:
        content = record.members.get(record.manifest.files.get(path.as_posix(), ""))
        if content is None:
            raise error(f"the record holds no file {path}", named_at)
        return within_limit(content, path, most, named_at)

    path = Path(record.manifest.dossier)
    with fetching(path, fetch):
        yield path


def replay(record: Record, library: EmbeddedLibrary) -> tuple[Assessment, Report]:
    with dossier_of(record) as path:
        assessment = Assessor(library).assess(path)
        return assessment, build_report(assessment, with_figures=True)


def obstacles(report: Report, date: str | None = None) -> list[str]:
    """What stands in the way of an approval. Without its `date`, no dates are compared."""
    return [*unmet_requirements(report).values(), *general_obstacles(report, date)]


def unmet_requirements(report: Report) -> dict[tuple[str, str], str]:
    """By item and requirement, each that neither passes nor is covered by a deviation."""
    found = {}
    for item in report.items:
        for one in item.requirements:
            if not (one.advisory or one.status in MET or one.deviation):
                void = f". {one.void_deviation}" if one.void_deviation else ""
                found[item.id, one.entry.id] = f"{item.id}: {one.entry.id}: {one.status}{void}"
    return found


def general_obstacles(report: Report, date: str | None) -> list[str]:
    """The obstacles that are no requirement's status."""
    found = [f"{id_}: no requirement applies" for id_ in items_without_result(report)]
    for item in report.items:
        found += [f"{item.id}: {text}" for text in item.objections]
    return found + (date_obstacles(report, date) if date else [])


def items_without_result(report: Report) -> list[str]:
    return [
        item.id
        for item in report.items
        if all(one.advisory or one.status == "not_applicable" for one in item.requirements)
    ]


def date_obstacles(report: Report, date: str) -> list[str]:
    """An approval cannot rest on a test or a deviation that comes after it."""
    found = []
    if written := report.product.get("date", "").strip():
        tested = iso_date(written)
        if tested is None:
            fix = date_fix(written)
            found.append(f"The product's date `{written}` names no day beyond doubt: {fix}.")
        elif tested > date:
            found.append(f"The product's date, {tested}, is after the approval's, {date}.")
    for one in report.deviations:
        if one.date > date:
            found.append(
                f"{one.item}: The deviation {one.reference} on {one.requirement} is dated "
                f"{one.date}, after the approval's date, {date}."
            )
    return found


def ways_out(report: Report, date: str | None = None) -> list[str]:
    """What to do about the obstacles that `railnorm check` does not explain."""
    found = []
    for item in report.items:
        if any(path in text for text in item.objections for path in item.unassessed):
            found.append(
                "If the data outside the check are wrong, correct them. If they are right, add an "
                "item whose check assesses them: a deviation can then cover what fails."
            )
    if date and date_obstacles(report, date):
        found.append("Correct the date that is wrong, or approve on a later day.")
    return list(dict.fromkeys(found))
