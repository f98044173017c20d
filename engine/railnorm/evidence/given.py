"""A value from a dossier, with where it was written and the files that it was read from."""

from dataclasses import dataclass, field
from pathlib import Path

from railnorm.base.diagnostics import ProblemKind
from railnorm.base.source import Span
from railnorm.formula.runtime.columns import Column, Value
from railnorm.quantities.units import Exact


@dataclass(frozen=True)
class Evidence:
    """An evidence file that was read, as reports describe it."""

    path: Path
    # As the dossier writes it.
    name: str
    sha256: str
    # Which part was read, in words: "lines 2 to 189".
    extent: str
    # For each of the rule's columns: the heading it was read from, and in which unit.
    headings: dict[str, str]
    # Sentences on what was passed over or assumed. Reports show them as cautions.
    notices: tuple[str, ...]


@dataclass(frozen=True)
class Given:
    """The value that a dossier gives for one input."""

    # In base units. For a series, its columns by name.
    value: Value | dict[str, Column]
    span: Span
    # The value as it was typed, or for a series its size: "188 rows".
    written: str
    evidence: tuple[Evidence, ...] = ()
    # The expanded uncertainty of a value, or of each reading of a list, where one is stated.
    uncertainty: tuple[Exact | None, ...] = ()
    # For a series: the expanded uncertainty of each row, in the columns where a row has one.
    column_uncertainty: dict[str, tuple[Exact | None, ...]] = field(default_factory=dict)
    # For each column with `labels`: the names as they were written, by their numbers.
    labels: dict[str, dict[int, str]] = field(default_factory=dict)
    # What the dossier says of how it was obtained, by key: instrument, calibration, laboratory and
    # test_report.
    details: dict[str, str] = field(default_factory=dict)
    # Other values that its evidence gives, and that the dossier set aside in favour of this one.
    set_aside: tuple["Given", ...] = ()
    # By its text, the kind of each notice of its evidence that a front end may word otherwise.
    notice_kinds: dict[str, ProblemKind] = field(default_factory=dict, compare=False)
