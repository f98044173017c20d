"""What a batch is asked to do, and what can be read for it without the table."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from pathlib import Path

from railnorm.base.diagnostics import Problems, error
from railnorm.batch.evaluation.margins import measures_of
from railnorm.batch.evaluation.results import BatchScope, Measure, requirements_of
from railnorm.dossier.data import DataReader
from railnorm.dossier.document import Item, read_common
from railnorm.quantities.numbers import Convention
from railnorm.rules.checks import Check, Selection
from railnorm.rules.library import Library
from railnorm.rules.ruleset import compile_rules


@dataclass(frozen=True)
class Job:
    """What the user asked for. Another process can start from it."""

    table: Path
    # What to assess by: the id of a check, or else standards. The common file may say it instead.
    check: str = ""
    standards: tuple[str, ...] = ()
    # The file with the data that all rows share, and the file that maps the table's columns.
    common: Path | None = None
    columns: Path | None = None
    rule_folders: tuple[Path, ...] = ()
    with_margins: bool = False
    # The files that will be written, and that no input may therefore be.
    outputs: tuple[Path, ...] = ()
    # The heading of the column that says which product a row is a part of.
    group: str | None = None

    def refuse_to_overwrite(self, evidence: Iterable[Path]) -> None:
        """Raises InputError if one of these files is also an output."""
        if not self._existing_outputs:
            return
        for file in evidence:
            # A file that cannot be opened is its own row's problem.
            with suppress(OSError, ValueError):
                for output in self._existing_outputs:
                    if file.samefile(output):
                        message = f"{output} is an evidence file of this batch"
                        raise error(message, fix="write to another file")

    def file_of_row(self, name: str) -> Path:
        """The file that a cell of the table names."""
        return self.table.parent / name.replace("\\", "/")

    @cached_property
    def _existing_outputs(self) -> list[Path]:
        return [path for path in self.outputs if path.exists()]


@dataclass(frozen=True)
class _CommonFile:
    """What the common file and the options say for all rows."""

    item: Item
    convention: Convention = "point only"
    decision_rule: str = "simple"
    coverage_factor: Fraction | None = None
    date: str = ""


class Setup:
    """A job with its rules compiled, and its common data still as text."""

    def __init__(self, job: Job) -> None:
        self.job = job
        self.library = Library(job.rule_folders)
        # The folder that files are looked up in.
        self.folder = (job.common or job.table).parent
        common = _read_common_file(job, self.library)
        rules = compile_rules(self.library, common.item.check, common.item.editions)
        measures: list[Measure] = []
        for requirement in requirements_of(rules):
            measures += measures_of(requirement)
        self.scope = BatchScope(
            job.table,
            job.common,
            rules,
            common.decision_rule,
            measures,
            common.coverage_factor,
            common.date,
        )
        # Those that margins were asked for.
        self.measures = measures if job.with_margins else []
        self.common_layers = common.item.data
        self.reader = DataReader(self.library, self.folder, common.convention, Problems())


def _read_common_file(job: Job, library: Library) -> _CommonFile:
    check = _check_from_options(job, library)
    if job.common:
        dossier = read_common(job.common, library, check)
        return _CommonFile(
            dossier.items[0],
            dossier.convention,
            dossier.decision_rule,
            dossier.coverage_factor,
            dossier.product.get("date", "").strip(),
        )
    if not check:
        fix = f"add --standards ID, or --check with one of: {', '.join(library.check_ids)}"
        raise error("nothing says what to check", fix=fix)
    return _CommonFile(Item("", check, (), ()))


def _check_from_options(job: Job, library: Library) -> Check | None:
    if job.check:
        return library.check(Selection.named(job.check).name)
    if not job.standards:
        return None
    selections = tuple(map(Selection.named, job.standards))
    if len({selection.id for selection in selections}) < len(selections):
        raise error("a standard is named twice", fix="run one batch for each edition")
    return Check("", "", selections)
