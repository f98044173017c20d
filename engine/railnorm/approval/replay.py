"""Assesses a record's dossier from the record alone."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path

from railnorm.approval.archive import Record
from railnorm.assess.assessment import Assessment, Assessor
from railnorm.base import limits
from railnorm.base.diagnostics import error
from railnorm.base.files import check_size, redirect_reads
from railnorm.base.source import Source, Span
from railnorm.base.yaml_reader import parse_yaml
from railnorm.report.building import build_report
from railnorm.report.model import Report
from railnorm.rules.library import Library


class EmbeddedLibrary(Library):
    """The rule files, checks and confirmations in a record, and no others."""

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
    """Gives the dossier's path. Meanwhile it, and all that it names, is read from the record."""

    def fetch(path: Path, most: int, named_at: Span | None) -> bytes:
        member = record.manifest.files.get(path.as_posix(), "")
        content = record.members.get(member)
        if content is None:
            raise error(f"the record holds no file {path}", named_at)
        return check_size(content, path, most, named_at)

    path = Path(record.manifest.dossier)
    with redirect_reads(path, fetch):
        yield path


def replay(record: Record, library: EmbeddedLibrary) -> tuple[Assessment, Report]:
    """Assesses the record's dossier under the record's own rules."""
    with dossier_of(record) as path:
        assessment = Assessor(library).assess(path)
        is_first_layout = record.manifest.layout == 1
        report = build_report(assessment, with_figures=True, as_first_release=is_first_layout)
        return assessment, report
