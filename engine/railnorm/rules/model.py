"""Rule files as data. `reading` fills these in, and `linking` resolves and checks the names."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, TypeAlias

from railnorm.base import nodes
from railnorm.base.source import Span
from railnorm.formula.syntax.tree import Node
from railnorm.formula.syntax.types import TRUTH, Type
from railnorm.quantities.units import Exact

Basis: TypeAlias = Literal["quoted", "corrected", "reconstructed", "unconfirmed"]
# Empty where the file does not say.
SetsLimit: TypeAlias = Literal["", "no", "yes", "stricter_only"]


@dataclass(frozen=True)
class Citation:
    basis: Basis
    work: str = ""
    at: str = ""
    note: str = ""
    clause_confirmed: bool = True


@dataclass(frozen=True)
class Edition:
    id: str
    standard: str
    edition: str
    revision: int
    title: str
    not_covered: tuple[str, ...]
    is_layered: bool = False

    def __str__(self) -> str:
        return f"{self.id}@{self.edition}"


@dataclass(frozen=True)
class Reference:
    rule: "Rule"
    column: str | None = None

    @property
    def id(self) -> str:
        return f"{self.rule.id}.{self.column}" if self.column else self.rule.id


@dataclass(eq=False)
class Formula:
    written: nodes.Scalar
    tree: Node
    references: dict[Node, Reference] = field(default_factory=dict)
    types: dict[Node, Type] = field(default_factory=dict)
    # The parameters that it combines with a series.
    mixed: frozenset[str] = frozenset()


@dataclass(eq=False)
class Condition:
    """A premise of a check, or the evidence that a requirement needs."""

    formula: Formula
    # The reason that is given where it does not hold.
    otherwise: str


@dataclass(frozen=True)
class Bound:
    relation: str
    limit: Exact
    words: str


@dataclass(frozen=True)
class Field:
    """What may be written for an input, a column or a parameter."""

    type: Type
    bounds: tuple[Bound, ...] = ()
    whole: bool = False
    aliases: tuple[str, ...] = ()
    # The column holds names, which are numbered as they first appear.
    labels: bool = False


@dataclass(eq=False, kw_only=True)
class Rule:
    edition: Edition
    name: str
    title: str
    clause: str
    citation: Citation | None
    span: Span
    symbol: str
    note: str
    # The edition whose file last changed this rule.
    layer: str
    type: Type = TRUTH
    # For lint alone: the keys that the author has declined, and why its warning does not apply.
    waived: tuple[str, ...] = ()
    considered: str = ""

    @property
    def id(self) -> str:
        return f"{self.edition.id}.{self.name}"

    @property
    def marked_clause(self) -> str:
        """With a dagger if no source confirms its number."""
        return self.clause + ("†" if self.citation and not self.citation.clause_confirmed else "")

    @property
    def context(self) -> str:
        return f"{self.id}, clause {self.clause}" if self.clause else self.id

    @property
    def citations(self) -> list[Citation]:
        """Its own, then those of its cases or rows."""
        parts = (self, *getattr(self, "cases", ()), *getattr(self, "rows", ()))
        return list(dict.fromkeys(part.citation for part in parts if part.citation))

    def formulas(self) -> Iterator[Formula]:
        yield from ()

    def own_dependencies(self) -> list["Rule"]:
        """The other rules that its formulas name."""
        found = (ref.rule for formula in self.formulas() for ref in formula.references.values())
        return [rule for rule in dict.fromkeys(found) if rule is not self]

    def dependencies(self) -> list["Rule"]:
        """Its own, and those that a check has added."""
        return self.own_dependencies()

    @cached_property
    def below(self) -> frozenset["Rule"]:
        """This rule and all that it may depend on. Only for rules that are fully compiled."""
        return frozenset(closure([self]))


def closure(
    rules: Iterable[Rule], named_by: Callable[[Rule], list[Rule]] = lambda r: r.dependencies()
) -> set[Rule]:
    """These rules and all that they may depend on."""
    found = set(rules)
    waiting = list(found)
    while waiting:
        fresh = [rule for rule in named_by(waiting.pop()) if rule not in found]
        found.update(fresh)
        waiting += fresh
    return found


@dataclass(eq=False, kw_only=True)
class Input(Rule):
    path: str
    # A single value or a list has one field, named "". A series has one for each column.
    fields: dict[str, Field]
    least_count: int | None = None
    most_count: int | None = None
    # The default of each field.
    defaults: dict[str, Formula] = field(default_factory=dict)
    # Columns whose every combination of values must have exactly one row.
    one_row_for_each: tuple[str, ...] = ()
    # Where this holds and the dossier states the input, its default is assessed as well.
    cross_check: Formula | None = None
    sets_limit: SetsLimit = ""
    # The value that a stated limit takes the place of, if that is not the default.
    replaces: Formula | None = None
    # Two items cannot have the same series.
    per_item: bool = False
    # Marks an edition's unsourced change to these four. It holds for a stated value too.
    safeguard_citation: Citation | None = None

    @property
    def is_limit(self) -> bool:
        return self.sets_limit in ("yes", "stricter_only")

    @property
    def is_series(self) -> bool:
        return "" not in self.fields

    def formulas(self) -> Iterator[Formula]:
        yield from self.defaults.values()
        yield from filter(None, [self.cross_check, self.replaces])


@dataclass(eq=False)
class Case:
    when: Formula | None
    formula: Formula
    valid: Formula | None
    outside: str
    citation: Citation | None

    def formulas(self) -> Iterator[Formula]:
        yield from filter(None, [self.when, self.valid, self.formula])


@dataclass(eq=False, kw_only=True)
class Definition(Rule):
    """An entry under `values`."""

    declared: Type | None
    parameters: dict[str, Type]
    cases: list[Case]
    valid: Formula | None
    outside: str
    # A result for information, which nothing needs to use.
    informative: bool = False
    # While its case is open, a requirement is assessed in each case that may hold.
    every_case: bool = False

    def formulas(self) -> Iterator[Formula]:
        yield from filter(None, [self.valid])
        for case in self.cases:
            yield from case.formulas()


@dataclass(frozen=True)
class KeyCell:
    """Matches the values that meet every test, or that are among the options."""

    text: str
    tests: tuple[tuple[str, Exact], ...] = ()
    options: tuple[str | bool, ...] = ()

    @property
    def only(self) -> Exact | str | bool | None:
        """The one value that it matches, if there is just one."""
        values = [*self.options, *(end for relation, end in self.tests if relation == "==")]
        return values[0] if len(values) == 1 else None


@dataclass(eq=False)
class Row:
    keys: dict[str, KeyCell]
    # None where the table gives no value.
    cells: dict[str, Exact | str | bool | None]
    span: Span
    citation: Citation | None


@dataclass(eq=False, kw_only=True)
class Table(Rule):
    keys: dict[str, Type]
    columns: dict[str, Type]
    rows: list[Row]
    interpolated: tuple[str, ...] = ()

    @property
    def series_columns(self) -> dict[str, Type]:
        """What can be read whole: the columns, and the keys that have one value in each row."""
        single = (
            name for name in self.keys if all(r.keys[name].only is not None for r in self.rows)
        )
        return {name: self.keys[name] for name in single} | self.columns

    def blocks(self) -> list[list[Row]]:
        """The rows that are read together: each alone, or a grid to interpolate in."""
        if not self.interpolated:
            return [[row] for row in self.rows]
        grids: dict[object, list[Row]] = {}
        for row in self.rows:
            fixed = (cell for name, cell in row.keys.items() if name not in self.interpolated)
            grids.setdefault(tuple((cell.tests, cell.options) for cell in fixed), []).append(row)
        return list(grids.values())


@dataclass(eq=False, kw_only=True)
class Requirement(Rule):
    when: Formula | None
    test: Case
    # Without these it can fail, but not pass.
    evidence: list[Condition] = field(default_factory=list)
    # Its status does not count in the verdict.
    advisory: bool = False
    # Those of the check that has it in scope. They are no part of the rule file.
    premises: tuple[Condition, ...] = ()

    def formulas(self) -> Iterator[Formula]:
        yield from filter(None, [self.when])
        yield from self.test.formulas()
        yield from (condition.formula for condition in self.evidence)

    def dependencies(self) -> list[Rule]:
        named = [ref.rule for one in self.premises for ref in one.formula.references.values()]
        return list(dict.fromkeys([*self.own_dependencies(), *named]))

    @cached_property
    def checkable_inputs(self) -> list[Input]:
        """The inputs below it that may have to be assessed by their defaults too."""
        inputs = (rule for rule in self.below if isinstance(rule, Input))
        checkable = [r for r in inputs if r.cross_check or r.sets_limit == "stricter_only"]
        return sorted(checkable, key=lambda rule: rule.id)


@dataclass(eq=False, kw_only=True)
class Caution(Rule):
    """Says `title` when `when` holds. It never changes a status."""

    when: Formula

    def formulas(self) -> Iterator[Formula]:
        yield self.when


@dataclass(eq=False)
class Line:
    title: str
    style: str
    y: Formula
    # Either the series to plot against, or the range over which `x` runs in the formula.
    x: Formula | None
    over: tuple[Formula, Formula] | None


@dataclass(eq=False)
class Zone:
    title: str
    ends: tuple[Formula, Formula]


@dataclass(eq=False)
class Mark:
    requirement: nodes.Scalar
    x: Formula
    y: Formula


@dataclass(frozen=True)
class Axis:
    title: str
    type: Type


@dataclass(eq=False, kw_only=True)
class Plot(Rule):
    x: Axis
    y: Axis
    lines: list[Line]
    zones: list[Zone]
    marks: list[Mark]
    about: list[nodes.Scalar]

    def formulas(self) -> Iterator[Formula]:
        for line in self.lines:
            yield from filter(None, [line.x, line.y, *(line.over or ())])
        for zone in self.zones:
            yield from zone.ends
        for mark in self.marks:
            yield from (mark.x, mark.y)


@dataclass(frozen=True)
class Misprint:
    at: str
    printed: str
    right: str
    why: str


@dataclass(eq=False)
class RuleFile:
    edition: Edition
    uses: list[nodes.Scalar]
    # Inputs, values and tables share one set of names.
    named: dict[str, Rule]
    requirements: dict[str, Requirement]
    cautions: list[Caution]
    plots: list[Plot]
    examples: list[nodes.Node] = field(default_factory=list)
    misprints: list[Misprint] = field(default_factory=list)
    # The requirements that later layers have removed and added.
    removed: frozenset[str] = frozenset()
    added: frozenset[str] = frozenset()

    def rules(self) -> list[Rule]:
        return [*self.named.values(), *self.requirements.values(), *self.cautions, *self.plots]

    def inputs(self) -> list[Input]:
        return [rule for rule in self.named.values() if isinstance(rule, Input)]
