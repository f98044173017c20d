"""Assesses the dossier of a record, with no file but the record's."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path

from railnorm.assess.assessment import Assessment, Assessor
from railnorm.ground import limits
from railnorm.ground.diagnostics import error
from railnorm.ground.files import fetching, within_limit
from railnorm.ground.source import Source, Span
from railnorm.ground.yaml_reader import parse_yaml
from railnorm.record.archive import Record
from railnorm.report.building import build_report
from railnorm.report.model import Report
from railnorm.rules.library import Library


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


def obstacles(report: Report) -> list[str]:
    """What stands in the way of an approval."""
    found = []
    for item in report.items:
        found += [
            f"{item.id}: {one.entry.id}: {one.status}"
            for one in item.requirements
            if one.status not in ("pass", "not_applicable") and not one.deviation
        ]
        if all(one.status == "not_applicable" for one in item.requirements):
            found.append(f"{item.id}: no requirement applies")
    return found
