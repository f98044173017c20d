"""The report as plain data. Templates receive it, so docs/reports.md documents its names."""

import datetime
from dataclasses import dataclass, field
from typing import Any

from railnorm.formula.typeset import Box


@dataclass(frozen=True)
class Source:
    basis: str
    work: str
    at: str
    note: str
    # The rule that rests on this source.
    rule: str
    title: str
    anchor: str


@dataclass(frozen=True)
class Equation:
    """A formula as written and with its numbers, both typeset and as text."""

    role: str
    formula: Box
    numbers: Box | None
    formula_text: str
    numbers_text: str
    result: str


@dataclass(frozen=True)
class TableRow:
    cells: list[tuple[str, str]]
    place: str


@dataclass(eq=False)
class Entry:
    """One step of the trace: an input, a value, a table that was read, or a requirement."""

    kind: str
    id: str
    anchor: str
    title: str
    standard: str
    clause: str
    clause_confirmed: bool
    note: str
    # The edition that the rule comes from, where editions extend one another.
    layer: str
    confirmed_by: list[str]
    symbol: Box
    known: bool
    result: str
    # For JSON: a number in `unit`, a list of them, a choice or a truth.
    value: Any
    unit: str | None
    range: list[float | None] | None = None
    rows: int | None = None
    groups: list[tuple[str, Any]] | None = None
    columns: list[str] = field(default_factory=list)
    # For an input: its dossier path, and where its value came from.
    path: str = ""
    origin: str = ""
    written: str = ""
    file: str = ""
    line: int = 0
    place: str = ""
    evidence: list[dict[str, Any]] = field(default_factory=list)
    is_default: bool = False
    arguments: list[tuple[str, str]] = field(default_factory=list)
    equations: list[Equation] = field(default_factory=list)
    table_rows: list[TableRow] = field(default_factory=list)
    sources: list[Source] = field(default_factory=list)
    reasons: list[str] = field(default_factory=list)
    uses: list["Entry"] = field(default_factory=list)
    # The calls that are set out under this entry. One that reads the same as an earlier is not.
    own_calls: list["Entry"] = field(default_factory=list)

    @property
    def calls(self) -> list["Entry"]:
        """The tables read, and the values with parameters worked out, for this entry."""
        return [entry for entry in self.uses if entry.kind in ("table", "call")]

    @property
    def marks(self) -> list[str]:
        return marks_of(self.sources)


@dataclass(frozen=True)
class Bar:
    """Positions from 0 to 100: the ends of the permitted band, and the value."""

    start: float
    end: float
    value: float


@dataclass(frozen=True)
class Comparison:
    subject: str
    value: str
    limit: str
    margin: str
    holds: bool | None
    place: str
    rows_failing: int
    bar: Bar | None
    # The margin's expanded uncertainty, and each input's share of its square, greatest first.
    uncertainty: str = ""
    contributions: list[tuple[str, str]] = field(default_factory=list)

    @property
    def in_words(self) -> str:
        """Such as "j is 20 µm, required 185 to 337.5 µm"."""
        place = f" at {self.place}" if self.place else ""
        rows = f" (the worst of {self.rows_failing} rows)" if self.rows_failing > 1 else ""
        doubt = f", margin {self.margin} {self.uncertainty}" if self.uncertainty else ""
        return f"{self.subject} is {self.value}{place}{rows}, required {self.limit}{doubt}"


@dataclass(frozen=True)
class Deviation:
    """A concession that covers a requirement which does not pass."""

    item: str
    requirement: str
    title: str
    reason: str
    reference: str
    granted_by: str
    date: str
    # Each assessed value that it covers, with its limit, in words.
    covers: str = ""
    # The value that the dossier binds it to, as written. Empty if it is not bound.
    value: str = ""

    def __str__(self) -> str:
        granted = f"granted by {self.granted_by} on {self.date}"
        bound = f" for {self.value}" if self.value else ""
        covers = f" (covers: {self.covers})" if self.covers else ""
        return f"Deviation {self.reference}{bound}, {granted}: {self.reason}{covers}"


@dataclass(frozen=True)
class StatedLimit:
    """A value of the dossier that sets or moves a requirement's limit."""

    path: str
    title: str
    value: str
    # The value that would count without it. Empty if the rules have none.
    replaced: str
    # It counted only where it is stricter than `replaced`.
    is_stricter_only: bool

    def __str__(self) -> str:
        text = f"the applicant's limit: {self.path} = {self.value}"
        if self.is_stricter_only:
            ours = f"our {self.replaced}" if self.replaced else "ours"
            return f"{text}, which counts only where it is stricter than {ours}"
        return f"{text}, in place of {self.replaced}" if self.replaced else text


@dataclass(frozen=True)
class Decision:
    """The decision rule, and the requirements that it could not be applied to."""

    rule: str = "simple"
    statement: str = ""
    # Each is "item: requirement".
    not_given: list[str] = field(default_factory=list)
    not_propagated: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Requirement:
    entry: Entry
    status: str
    comparisons: list[Comparison]
    governing: Comparison | None
    missing: list[str]
    # What to add, in words, and what else kept it from being decided.
    to_add: list[str]
    reasons: list[str]
    # Every source below it that is not plainly quoted.
    rests_on: list[Source]
    # "propagated", "not_given", "not_propagated", or "" where there is no number to be unsure of.
    uncertainty: str = ""
    deviation: Deviation | None = None
    # For a failed requirement: sentences, each the range of one input that would pass.
    would_pass: list[str] = field(default_factory=list)
    # Its status does not count in the verdict.
    advisory: bool = False
    stated_limits: list[StatedLimit] = field(default_factory=list)
    # Sentences on values that were assessed in two ways, and on cases that were open.
    remarks: list[str] = field(default_factory=list)
    # If the dossier has a deviation for it that has no effect: why.
    void_deviation: str = ""

    @property
    def marks(self) -> list[str]:
        return marks_of(self.rests_on)


@dataclass(frozen=True)
class Standard:
    id: str
    name: str
    edition: str
    revision: int
    title: str
    verdict: str
    requirements: list[Requirement]
    # Title and clause of each of its requirements that the check leaves out.
    not_assessed: list[tuple[str, str]]
    not_covered: list[str]

    def count(self, status: str) -> int:
        """How many requirements have this status. Advice is not counted."""
        return sum(one.status == status and not one.advisory for one in self.requirements)

    @property
    def coverage(self) -> str:
        """Such as "7 of 20 encoded requirements". One that does not apply is not covered."""
        total = len(self.requirements) + len(self.not_assessed)
        applying = sum(one.status != "not_applicable" for one in self.requirements)
        return f"{applying} of {total} encoded requirement{'s' * (total > 1)}"


@dataclass(frozen=True)
class Figure:
    title: str
    svg: str
    caption: str


@dataclass(frozen=True)
class Item:
    id: str
    anchor: str
    verdict: str
    check: str
    check_title: str
    standards: list[Standard]
    # Rule files that supply values, but none of whose requirements were assessed.
    referred_to: list[str]
    inputs: list[Entry]
    values: list[Entry]
    # All that could be computed, in scope or not.
    computed: list[Entry]
    figures: list[Figure]
    cautions: list[str]
    out_of_scope: list[str]
    # The dossier paths that no requirement in scope uses.
    unassessed: list[str] = field(default_factory=list)
    # The cautions that rule out an approval.
    objections: list[str] = field(default_factory=list)

    @property
    def requirements(self) -> list[Requirement]:
        return [one for standard in self.standards for one in standard.requirements]


@dataclass(frozen=True)
class Confirmations:
    used: int
    confirmed: int
    void: int
    by: list[str]

    def __str__(self) -> str:
        names = f", by {'; '.join(self.by)}" if self.by else ""
        void = f" For {self.void} more, a change has voided the confirmation." if self.void else ""
        share = f"{self.confirmed} of the {self.used} rules used"
        return f"{share} are confirmed against the standard's text{names}.{void}"


@dataclass(frozen=True)
class Report:
    verdict: str
    product: dict[str, str]
    dossier: str
    sha256: str
    engine: str
    items: list[Item]
    # The works cited, in the order of their numbers.
    works: list[str]
    confirmations: Confirmations
    decision: Decision = field(default_factory=Decision)
    # Under "scope", "limits", "cautions", "advice" and "unassessed".
    qualifications_by_kind: dict[str, list[str]] = field(default_factory=dict)

    @property
    def qualifications(self) -> list[str]:
        """Sentences with all that qualifies a pass, apart from the deviations."""
        return [text for texts in self.qualifications_by_kind.values() for text in texts]

    @property
    def deviations(self) -> list[Deviation]:
        found = (r.deviation for item in self.items for r in item.requirements)
        return [deviation for deviation in found if deviation]

    def count(self, status: str) -> int:
        return sum(s.count(status) for item in self.items for s in item.standards)

    @property
    def scopes(self) -> list[Item]:
        """One item for each distinct scope, so that a shared scope is stated once."""
        return list({_scope(item): item for item in self.items}.values())

    def same_scope(self, item: Item) -> list[str]:
        return [other.id for other in self.items if _scope(other) == _scope(item)]


@dataclass(frozen=True)
class Approval:
    """What an approval document says beyond the report."""

    number: str
    date: str
    by: str
    issuer: str
    # The bytes of a PNG, JPEG or SVG.
    logo: bytes | None
    record_sha256: str

    @classmethod
    def unissued(cls) -> "Approval":
        """For a record that is only saved: it has today's date, and names nobody."""
        return cls("", datetime.date.today().isoformat(), "", "", None, "")


def marks_of(sources: list[Source]) -> list[str]:
    return sorted({source.basis for source in sources} - {"quoted"})


def _scope(item: Item) -> str:
    return repr((item.check, [(s.id, s.edition, s.not_assessed) for s in item.standards]))
