"""The report as plain data. Templates receive it, so docs/reports.md documents its names."""

import datetime
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from railnorm.assess.status import WORST_FIRST
from railnorm.report import sentences
from railnorm.report.trace_model import CitedSource, EvidenceFile, TraceEntry, marks_of
from railnorm.report.wording import CONDITIONAL, FAILED, part_description, status_labels

if TYPE_CHECKING:
    pass

# A table of named rows shows all that do not pass, and so many of the others.
_MOST_OTHER_ROWS = 20


@dataclass(frozen=True)
class Bar:
    """Positions from 0 to 100: the ends of the permitted band, and the value."""

    start: float
    end: float
    value: float


@dataclass(frozen=True)
class Comparison:
    """One value against its limits, as it is printed."""

    # The formula that gives the value.
    subject: str
    value: str
    limit: str
    margin: str
    holds: bool | None
    # For a series: the row that is shown, and how many rows break the limit.
    place: str
    rows_failing: int
    bar: Bar | None
    # The margin's expanded uncertainty, and each input's share of its square, greatest first.
    uncertainty: str = ""
    contributions: list[tuple[str, str]] = field(default_factory=list)

    @property
    def in_words(self) -> str:
        """Such as "j is 20 µm, required 185 to 337.5 µm"."""
        if self.rows_failing > 1:
            sentence = sentences.COMPARED_AT_WORST
        elif self.place:
            sentence = sentences.COMPARED_AT
        else:
            sentence = sentences.COMPARED
        text = sentence(
            subject=self.subject,
            value=self.value,
            limit=self.limit,
            place=self.place,
            count=self.rows_failing,
        )
        if not self.uncertainty:
            return text
        return sentences.WITH_MARGIN(comparison=text, margin=f"{self.margin} {self.uncertainty}")


@dataclass(frozen=True)
class NamedRow:
    """One row of a requirement with `for_each`."""

    # Its name, as it was written.
    label: str
    status: str
    # The underscore keeps it, and the assessment behind it, from users' templates.
    _compare: Callable[[], Comparison | None]

    @cached_property
    def comparison(self) -> Comparison | None:
        """Its value against its limit. None if no comparison explains its status."""
        return self._compare()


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
        sentence = sentences.DEVIATION_FOR_VALUE if self.value else sentences.DEVIATION
        text = sentence(**vars(self))
        if not self.covers:
            return text
        return sentences.DEVIATION_COVERS(deviation=text, covers=self.covers)


@dataclass(frozen=True)
class StatedLimit:
    """A value of the dossier that sets or moves a requirement's limit."""

    path: str
    title: str
    # Empty where a batch has no single number to show.
    value: str
    # The value that would count without it. Empty if the rules have none.
    replaced: str
    # It counted only where it is stricter than `replaced`.
    is_stricter_only: bool
    # The id of the part that states it, where the requirement is on the whole product.
    part: str = ""

    def __str__(self) -> str:
        if self.is_stricter_only and self.replaced:
            sentence = sentences.STATED_LIMIT_IF_STRICTER_THAN
        elif self.is_stricter_only:
            sentence = sentences.STATED_LIMIT_IF_STRICTER
        elif self.replaced:
            sentence = sentences.STATED_LIMIT_REPLACING
        else:
            sentence = sentences.STATED_LIMIT
        setting = f"{self.path} = {self.value}" if self.value else self.path
        if self.part:
            setting = sentences.IN_PART(text=setting, part=self.part)
        return sentence(setting=setting, replaced=self.replaced)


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
    """One requirement's result for one item."""

    entry: TraceEntry
    status: str
    comparisons: list[Comparison]
    # The comparison that best stands for the status.
    governing: Comparison | None
    # The dossier paths that are lacking, alternatives included.
    missing: list[str]
    # What to add, in words, and what else kept it from being decided.
    to_add: list[str]
    reasons: list[str]
    # Every source below it that is not plainly quoted.
    rests_on: list[CitedSource]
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
    # With `for_each`: every row.
    rows: list[NamedRow] = field(default_factory=list)

    @cached_property
    def shown_rows(self) -> list[NamedRow]:
        """In their order: all rows that apply and do not pass, and the first of the others."""
        shown = []
        others = 0
        for row in self.rows:
            is_other = row.status in ("pass", "not_applicable")
            others += is_other
            if not is_other or others <= _MOST_OTHER_ROWS:
                shown.append(row)
        return shown

    @property
    def rows_left_out(self) -> str:
        """A sentence on the rows that `shown_rows` lacks. Empty if it has all."""
        count = len(self.rows) - len(self.shown_rows)
        return sentences.NAMED_ROWS_LEFT_OUT(count=count, most=_MOST_OTHER_ROWS) if count else ""

    @property
    def has_row_values(self) -> bool:
        """Whether any row that is shown has a value and a limit."""
        return any(row.comparison for row in self.shown_rows)

    @property
    def has_several_subjects(self) -> bool:
        """Whether the values of the rows that are shown are not all of one formula."""
        return len({row.comparison.subject for row in self.shown_rows if row.comparison}) > 1

    @property
    def marks(self) -> list[str]:
        return marks_of(self.rests_on)

    @property
    def rests_on_others(self) -> list[CitedSource]:
        """`rests_on` without the requirement's own sources."""
        return [source for source in self.rests_on if source.anchor != self.entry.anchor]

    @property
    def labels(self) -> list[str]:
        """The words that stand beside its status."""
        return status_labels(self.advisory, bool(self.stated_limits))

    @property
    def has_failed(self) -> bool:
        return self.status in FAILED

    @property
    def is_within_uncertainty(self) -> bool:
        """Whether it owes its status to a value that is nearer to its limit than the guard band."""
        fails_though_met = self.status == "fail" and self.entry.value is True
        return fails_though_met or self.status in CONDITIONAL


@dataclass(frozen=True)
class Standard:
    """One rule file's results for one item."""

    id: str
    name: str
    edition: str
    revision: int
    title: str
    verdict: str
    requirements: list[Requirement]
    # Title and clause of each of its requirements that the check leaves out.
    not_assessed: list[tuple[str, str]]
    # The parts of the standard that the rule file does not encode.
    not_covered: list[str]
    # The first and the last day on which the edition applies. Empty if it states none.
    applies_from: str = ""
    applies_until: str = ""
    # How many more of its requirements are assessed on the item's parts, or on its whole product.
    elsewhere: int = 0

    @property
    def encoded(self) -> int:
        """How many requirements the rule file has."""
        return len(self.requirements) + len(self.not_assessed) + self.elsewhere

    @property
    def elsewhere_note(self) -> str:
        return sentences.ASSESSED_ELSEWHERE(count=self.elsewhere) if self.elsewhere else ""

    @property
    def period(self) -> str:
        """Such as "applies from 2023-09-28". Empty if the edition states no dates."""
        if self.applies_from and self.applies_until:
            return sentences.APPLIES_BETWEEN(first=self.applies_from, last=self.applies_until)
        if self.applies_from:
            return sentences.APPLIES_FROM(first=self.applies_from)
        if self.applies_until:
            return sentences.APPLIES_UNTIL(last=self.applies_until)
        return ""

    def count(self, status: str) -> int:
        """How many requirements have this status. Advice is not counted."""
        return sum(one.status == status and not one.advisory for one in self.requirements)

    @property
    def coverage(self) -> str:
        """Such as "7 of 20 encoded requirements". One that does not apply is not covered."""
        applying = sum(one.status != "not_applicable" for one in self.requirements)
        return sentences.COVERAGE(covered=applying, count=self.encoded)


@dataclass(frozen=True)
class Figure:
    """A plot, drawn as SVG."""

    title: str
    svg: str
    caption: str


@dataclass(frozen=True)
class Item:
    """The results and the trace of one item of the dossier."""

    id: str
    anchor: str
    verdict: str
    # The check's id and title. Both are empty if the dossier names standards instead.
    check: str
    check_title: str
    standards: list[Standard]
    # Rule files that supply values, but none of whose requirements were assessed.
    referred_to: list[str]
    inputs: list[TraceEntry]
    values: list[TraceEntry]
    # All that could be computed, in scope or not.
    computed: list[TraceEntry]
    # The underscore keeps it, and the assessment behind it, from users' templates.
    _draw_figures: Callable[[], list[Figure]]
    cautions: list[str]
    out_of_scope: list[str]
    # The dossier paths that no requirement in scope uses.
    unassessed: list[str] = field(default_factory=list)
    # The cautions that rule out an approval.
    objections: list[str] = field(default_factory=list)
    evidence: list[EvidenceFile] = field(default_factory=list)
    # It is a product that has parts.
    is_whole: bool = False
    # For a part: its kind as a dossier names it and as reports do, and what tells it from others.
    part: str = ""
    part_title: str = ""
    serial: str = ""
    heat: str = ""
    # It stands for a part that the check asks for and the dossier lacks.
    is_missing: bool = False

    @property
    def kind(self) -> str:
        """What it is in the product's tree: a kind of part, the whole, or else its check."""
        if self.is_whole:
            return sentences.WHOLE_PRODUCT()
        return self.part_title or self.check_title

    @property
    def description(self) -> str:
        """Such as "Wheel, serial number 17, heat H4". Empty for an item that stands alone."""
        if self.is_whole:
            return sentences.WHOLE_PRODUCT()
        return part_description(self.part_title, self.serial, self.heat)

    @cached_property
    def figures(self) -> list[Figure]:
        """Its plots, which are drawn when they are first asked for."""
        return self._draw_figures()

    @property
    def requirements(self) -> list[Requirement]:
        found = []
        for standard in self.standards:
            found += standard.requirements
        return found

    @property
    def has_result(self) -> bool:
        """Whether any requirement applies, advice apart."""
        return any(not one.advisory and one.status != "not_applicable" for one in self.requirements)


@dataclass(frozen=True)
class Confirmations:
    """How many of the rules used are confirmed against the standard's text, and by whom."""

    used: int
    confirmed: int
    # Rules that have changed since they were confirmed.
    void: int
    by: list[str]

    def __str__(self) -> str:
        sentence = sentences.RULES_CONFIRMED_BY if self.by else sentences.RULES_CONFIRMED
        text = sentence(confirmed=self.confirmed, used=self.used, names="; ".join(self.by))
        if not self.void:
            return text
        return f"{text} {sentences.CONFIRMATIONS_VOID(count=self.void)}"


@dataclass(frozen=True)
class Report:
    """All that any format says of one dossier's assessment."""

    verdict: str
    product: dict[str, str]
    # The name and the digest of the dossier's file.
    dossier: str
    sha256: str
    engine: str
    items: list[Item]
    # The works cited, in the order of their numbers.
    works: list[str]
    confirmations: Confirmations
    decision: Decision = field(default_factory=Decision)
    # Under "missing", "scope", "limits", "cautions", "advice" and "unassessed".
    qualifications_by_kind: dict[str, list[str]] = field(default_factory=dict)

    @property
    def qualifications(self) -> list[str]:
        """Sentences with all that qualifies a pass, apart from the deviations."""
        found = []
        for texts in self.qualifications_by_kind.values():
            found += texts
        return found

    @property
    def whole(self) -> Item | None:
        """The item of the whole product, if it has parts."""
        return next((item for item in self.items if item.is_whole), None)

    @property
    def parts(self) -> list[Item]:
        return [item for item in self.items if item.part]

    @property
    def tree(self) -> list[Item]:
        """The whole, its parts, and then the items beside it. Empty if the product has no parts."""
        if not self.whole:
            return []
        beside = [item for item in self.items if not (item.is_whole or item.part)]
        return [self.whole, *self.parts, *beside]

    def verdict_with_parts(self, item: Item) -> str:
        """An item's verdict in the tree. That of the whole product is no better than any part's."""
        if not item.is_whole:
            return item.verdict
        verdicts = {one.verdict for one in (item, *self.parts)}
        return next(status for status in WORST_FIRST if status in verdicts)

    @property
    def missing_parts(self) -> list[Item]:
        return [item for item in self.items if item.is_missing]

    @property
    def present_items(self) -> list[Item]:
        """The items that have results to show: all but the missing parts."""
        return [item for item in self.items if not item.is_missing]

    @property
    def requirements(self) -> list[Requirement]:
        """Those of all items that are present."""
        found = []
        for item in self.present_items:
            found += item.requirements
        return found

    @property
    def deviations(self) -> list[Deviation]:
        return [one.deviation for one in self.requirements if one.deviation]

    def count(self, status: str) -> int:
        """How many requirements have this status. Advice is not counted."""
        return sum(one.status == status and not one.advisory for one in self.requirements)

    @property
    def scopes(self) -> list[Item]:
        """One item for each distinct scope, so that a shared scope is stated once."""
        by_scope = {_scope_key(item): item for item in self.present_items}
        return list(by_scope.values())

    def same_scope(self, item: Item) -> list[str]:
        """The ids of the items that have this item's scope, its own included."""
        key = _scope_key(item)
        return [other.id for other in self.present_items if _scope_key(other) == key]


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


def _scope_key(item: Item) -> str:
    standards = [(one.id, one.edition, one.not_assessed) for one in item.standards]
    if item.is_whole or item.part:
        # A whole and its parts have different checks, which often leave out the same.
        return repr((item.out_of_scope, item.referred_to, standards))
    return repr((item.check, standards))
