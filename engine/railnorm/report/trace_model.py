"""The entries of a report's trace, as plain data. docs/reports.md documents their names."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypeAlias

from railnorm.formula.boxes import Box, symbol
from railnorm.rules.model import PRINTED_BASES

if TYPE_CHECKING:
    from railnorm.report.equations import Equation

# A value as JSON holds it: a number, a truth, a choice, a text or a date, or a list of such.
PlainValue: TypeAlias = float | list[float | str | bool] | str | bool | None


@dataclass(frozen=True)
class CitedSource:
    """One citation of a rule."""

    # "primary", "quoted", or the mark that says how the rule departs from the work.
    basis: str
    work: str
    # The place in the work.
    at: str
    note: str
    # The id, title and anchor of the rule that rests on this source.
    rule: str
    title: str
    anchor: str


@dataclass(frozen=True)
class TableRow:
    """A row that was read from a table: its cells by column, and its place in the rule file."""

    cells: list[tuple[str, str]]
    place: str


@dataclass(frozen=True)
class PartLink:
    """A part of the product, as the whole's trace refers to it."""

    # The id and the anchor of its item.
    id: str
    anchor: str
    is_missing: bool


@dataclass(frozen=True)
class SeriesRow:
    """One row of a series input, as it is printed, and the part that fills it if one does."""

    cells: list[str]
    part: PartLink | None


@dataclass(frozen=True)
class SeriesTable:
    """The first rows of a series input, and the number of those that follow."""

    columns: list[str]
    rows: list[SeriesRow]
    left_out: int

    @property
    def is_of_parts(self) -> bool:
        return any(row.part for row in self.rows)


@dataclass(frozen=True)
class EvidenceFile:
    """A file that an item's results rest on, and the dossier paths that it serves."""

    name: str
    sha256: str
    paths: list[str]
    # It is only shown to exist. Nothing is read from it.
    is_document: bool


@dataclass(eq=False)
class TraceEntry:
    """One step of the trace: an input, a value, a table that was read, or a requirement."""

    # "input", "value", "requirement", "table" or "call".
    kind: str
    id: str
    # Its name as the target of a link, unique in the report.
    anchor: str
    title: str
    standard: str
    clause: str
    clause_confirmed: bool
    note: str
    # The edition that the rule comes from, where editions extend one another.
    layer: str
    confirmed_by: list[str]
    symbol_name: str
    known: bool
    # The value as it is printed.
    result: str
    # For JSON: the value in `unit` and, where it is a range or a series, what stands for it.
    value: PlainValue
    unit: str | None
    range: list[float | str | None] | None = None
    rows: int | None = None
    groups: list[tuple[str, PlainValue]] | None = None
    # It has a value for each sample of a numerical method, and so none to show.
    varies: bool = False
    # For an input: its columns if it is a series, its dossier path, and where its value came from.
    columns: list[str] = field(default_factory=list)
    path: str = ""
    origin: str = ""
    written: str = ""
    file: str = ""
    line: int = 0
    place: str = ""
    evidence: list[dict[str, Any]] = field(default_factory=list)
    series: SeriesTable | None = None
    # It is a series that the product's parts fill.
    is_from_parts: bool = False
    # It is a document, and `result` is the name of its file.
    is_document: bool = False
    # Its instrument, calibration, laboratory and test report: by key, and in words.
    details: dict[str, str] = field(default_factory=dict)
    obtained: str = ""
    is_default: bool = False
    # The dossier states this input, and the calculation was made without it.
    is_set_aside: bool = False
    # For a call: each parameter's name and printed value, and the names of those that vary.
    arguments: list[tuple[str, str]] = field(default_factory=list)
    varying_arguments: list[str] = field(default_factory=list)
    # For a requirement with a status for each row: the column that names the rows.
    for_each: str = ""
    equations: list["Equation"] = field(default_factory=list)
    table_rows: list[TableRow] = field(default_factory=list)
    sources: list[CitedSource] = field(default_factory=list)
    # Why it has no value, as far as the cause lies in this rule.
    reasons: list[str] = field(default_factory=list)
    uses: list["TraceEntry"] = field(default_factory=list)
    # The calls that are set out under this entry. One that reads the same as an earlier is not.
    own_calls: list["TraceEntry"] = field(default_factory=list)

    @property
    def symbol(self) -> Box:
        return symbol(self.symbol_name)

    @property
    def calls(self) -> list["TraceEntry"]:
        """The tables read, and the values with parameters worked out, for this entry."""
        return [entry for entry in self.uses if entry.kind in ("table", "call")]

    @property
    def marks(self) -> list[str]:
        return marks_of(self.sources)

    @property
    def is_primary(self) -> bool:
        """Whether the rule itself is taken from a primary source, and from no other."""
        return {source.basis for source in self.sources} == {"primary"}

    @property
    def marked_clause(self) -> str:
        """The clause, with a dagger if no source confirms its number."""
        return self.clause if self.clause_confirmed else f"{self.clause}†"

    def with_calls(self) -> Iterator["TraceEntry"]:
        """This entry, and then its calls at every depth."""
        yield self
        for call in self.calls:
            yield from call.with_calls()


def marks_of(sources: list[CitedSource]) -> list[str]:
    return sorted({source.basis for source in sources} - PRINTED_BASES)
