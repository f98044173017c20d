"""The series in which the rules on a whole product read its parts, one row for each."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
import sympy

from railnorm.assess import sentences
from railnorm.assess.band_sources import GivenByParts
from railnorm.assess.calculation import Calculation
from railnorm.assess.steps import Step
from railnorm.formula.runtime.columns import Column, Datum, Frame, Value, as_column, exact_value
from railnorm.formula.runtime.exact import Array, ExactValues
from railnorm.formula.runtime.ranges import Range
from railnorm.formula.runtime.unknown import Unknown
from railnorm.quantities.units import Exact
from railnorm.rules.fields import broken_bound
from railnorm.rules.model import Field, Formula, Input, Reference, Requirement, Rule

# What an unknown row holds, by the kind of its column.
_FILLERS: dict[str, Datum] = {"truth": False, "choice": ""}


@dataclass(frozen=True)
class Cell:
    """One value of a part, as the whole reads it."""

    value: Value
    # The part's step that gave it. None for a missing part.
    step: Step | None = None
    uncertainty: Exact | None = None
    # The name of its uncertainty: see `GivenByParts.entries`.
    entry: str | None = None


@dataclass(frozen=True, eq=False)
class PartVariant:
    """One way in which a part's data must be read."""

    # By the part's input or value. The cell under None holds the part's id.
    cells: dict[Rule | None, Cell]
    # How it differs from the part as it is written. Empty if it does not.
    assuming: str = ""


@dataclass(frozen=True, eq=False)
class PartRow:
    """One part of a product, with all its variants. The first takes it as it is written."""

    id: str
    calculation: Calculation
    variants: list[PartVariant]


@dataclass(frozen=True)
class PartSeries(GivenByParts):
    """A series that the parts fill, with what it was filled from."""

    # For each column, the part's input or value that fills it. None for the part's id.
    sources: dict[str, Rule | None] = field(default_factory=dict)
    # Each part, with the variant that its row holds.
    parts: dict[PartRow, PartVariant] = field(default_factory=dict)

    def steps_of(self, column: str) -> Iterator[tuple[str, Step]]:
        """The id of each part that is there, and its step that fills this column."""
        for part, variant in self.parts.items():
            step = variant.cells[self.sources[column]].step
            if step:
                yield part.id, step


def fill_series(
    rule: Input, sources: dict[str, Rule | None], parts: dict[PartRow, PartVariant]
) -> PartSeries:
    """The whole's series with a row for each of these parts. A row is named by its part's id."""
    ids = [part.id for part in parts]
    frame = Frame(len(ids), ids.__getitem__)
    columns = {}
    uncertainties = {}
    entries = {}
    for name, source in sources.items():
        cells = [variant.cells[source] for variant in parts.values()]
        declared = rule.fields[name]
        values = []
        for id_, cell in zip(ids, cells, strict=True):
            values.append(_if_possible(cell.value, declared, name, id_))
        columns[name] = _column_of(frame, values, _FILLERS.get(declared.type.kind, 0.0))
        if any(cell.uncertainty is not None for cell in cells):
            uncertainties[name] = tuple(cell.uncertainty for cell in cells)
            entries[name] = tuple(cell.entry for cell in cells)
    return PartSeries(
        columns,
        rule.span,
        sentences.FROM_PARTS(items=", ".join(ids)),
        column_uncertainty=uncertainties,
        entries=entries,
        sources=sources,
        parts=parts,
    )


def columns_read(
    calculation: Calculation, rule: Rule, only: Formula | None = None
) -> dict[Input, list[str]]:
    """The series of parts that a rule may rest on, each with the columns that it reads.

    With `only`, no other formula of the rule counts.
    """
    if not any(isinstance(given, PartSeries) for given in calculation.given.values()):
        return {}
    below = rules_below(only.named_rules() if only else [rule])
    references = _references_in(below)
    if only:
        references.update(only.references.values())
    read = {}
    for series, given in calculation.given.items():
        if isinstance(given, PartSeries) and series in below:
            read[series] = [name for name in given.sources if Reference(series, name) in references]
    return read


def series_of(calculation: Calculation, rule: Input) -> PartSeries:
    """The value of an input that `columns_read` has named."""
    given = calculation.given[rule]
    assert isinstance(given, PartSeries)
    return given


def sources_read(
    calculation: Calculation, rule: Rule, only: Formula | None = None
) -> dict[PartRow, list[Rule | None]]:
    """The parts that a rule on the whole may rest on, each with what it reads of that part."""
    read: dict[PartRow, list[Rule | None]] = {}
    for series, columns in columns_read(calculation, rule, only).items():
        given = series_of(calculation, series)
        for part in given.parts:
            read.setdefault(part, []).extend(given.sources[name] for name in columns)
    return read


def rules_below(sources: Sequence[Rule | None]) -> set[Rule]:
    """These rules, and all that they may depend on."""
    below: set[Rule] = set()
    for source in sources:
        if source:
            below |= source.dependency_closure
    return below


def steps_in_parts(calculation: Calculation, rule: Rule) -> list[tuple[str, Step]]:
    """The parts' steps that a rule on the whole reads, each with its part's id."""
    steps: list[tuple[str, Step]] = []
    for series, columns in columns_read(calculation, rule).items():
        for name in columns:
            steps += series_of(calculation, series).steps_of(name)
    return list(dict.fromkeys(steps))


def with_variants(
    given: PartSeries, rule: Input, chosen: Mapping[PartRow, PartVariant]
) -> PartSeries:
    """The same series, with other variants in the rows of some parts."""
    parts = {part: chosen.get(part, variant) for part, variant in given.parts.items()}
    return fill_series(rule, given.sources, parts)


def _references_in(rules: set[Rule]) -> set[Reference]:
    references: set[Reference] = set()
    for below in rules:
        formulas = list(below.formulas())
        if isinstance(below, Requirement):
            formulas += [premise.formula for premise in below.premises]
        for formula in formulas:
            references.update(formula.references.values())
    return references


def _if_possible(value: Value, declared: Field, column: str, part_id: str) -> Value:
    """A part's value is unknown if a dossier would not be allowed to type it in this column."""
    exact = exact_value(value) if isinstance(value, Column) else value
    bound = broken_bound(exact, declared) if isinstance(exact, sympy.Expr) else None
    if not bound:
        return value
    reason = sentences.COLUMN_BREAKS_BOUND(column=column, bound=bound)
    return Unknown.because(sentences.REASON_IN_PART(item=part_id, reason=reason))


def _column_of(frame: Frame, values: list[Value], filler: Datum) -> Column:
    """Single values as the rows of one column."""
    rows = [as_column(value, filler) for value in values]

    ranges = {row: value for row, value in enumerate(values) if isinstance(value, Range)}
    gaps = [value for value in values if isinstance(value, Unknown)]
    for row in ranges:
        gaps.append(Unknown.because(sentences.ONLY_A_RANGE(item=frame.place(row))))

    def exact(wanted: Array) -> ExactValues:
        return ExactValues.each([exact_value(rows[row]) for row in wanted.tolist()])

    column = Column(
        frame,
        data=np.concatenate([row.data for row in rows]),
        error=np.concatenate([row.error for row in rows]),
        exact=exact,
        is_rational=all(row.is_rational or row.unknown[0] for row in rows),
        unknown=np.concatenate([row.unknown for row in rows]),
        why=Unknown.of(gaps),
    )
    return column.with_ranges(ranges)
