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

# How far a source supports a rule. A `primary` source is the law or the standard itself, and a rule
# is `quoted` from a work that reports it.
Basis: TypeAlias = Literal["primary", "quoted", "corrected", "reconstructed", "unconfirmed"]
# The bases of a rule that its source prints as it stands. Reports mark every other as a weakness.
PRINTED_BASES: frozenset[Basis] = frozenset(("primary", "quoted"))
# An input's `sets_limit`. Empty where the file does not say.
SetsLimit: TypeAlias = Literal["", "no", "yes", "stricter_only"]


@dataclass(frozen=True)
class Citation:
    """A rule's `source`: where it comes from, and how far that supports it."""

    basis: Basis
    # The title of the work that is cited, and the place in it.
    work: str = ""
    at: str = ""
    note: str = ""
    # False if no source gives the clause number.
    clause_confirmed: bool = True

    @property
    def is_marked(self) -> bool:
        """Whether the rule is corrected, reconstructed or unconfirmed."""
        return self.basis not in PRINTED_BASES


@dataclass(frozen=True)
class Edition:
    """The heading of a rule file: which edition of which standard it holds."""

    id: str
    # The standard's designation, as reports print it.
    standard: str
    edition: str
    # Of the file, not of the standard.
    revision: int
    title: str
    not_covered: tuple[str, ...]
    # It extends another edition.
    is_layered: bool = False
    # The first and the last day on which it applies, as 2026-03-31. Empty if it states none.
    applies_from: str = ""
    applies_until: str = ""

    def __str__(self) -> str:
        return f"{self.id}@{self.edition}"


@dataclass(frozen=True)
class Reference:
    """What a name in a formula stands for: a rule, or one column of a series or a table."""

    rule: "Rule"
    column: str | None = None

    @property
    def id(self) -> str:
        return f"{self.rule.id}.{self.column}" if self.column else self.rule.id


@dataclass(eq=False)
class Formula:
    """A parsed formula, with the text that it was written as. `linking` fills in the rest."""

    written: nodes.Scalar
    tree: Node
    # For each name of a rule, and each call of a table or a value.
    references: dict[Node, Reference] = field(default_factory=dict)
    types: dict[Node, Type] = field(default_factory=dict)
    # The parameters that it combines with a series.
    mixed: frozenset[str] = frozenset()

    def named_rules(self) -> list["Rule"]:
        """The rules that it names, each as often as it is named."""
        return [reference.rule for reference in self.references.values()]

    def is_in_given(self, name: Node) -> bool:
        """Whether a name stands inside `given()`. It has no type, since its value is never read."""
        return name not in self.types


def _present(*formulas: Formula | None) -> list[Formula]:
    return [formula for formula in formulas if formula is not None]


@dataclass(eq=False)
class Condition:
    """A premise of a check, or the evidence that a requirement needs."""

    formula: Formula
    # The reason that is given where it does not hold.
    otherwise: str


@dataclass(frozen=True)
class Bound:
    """A limit of what is possible for a field. A value beyond it is an error, not a failure."""

    # How a value must compare with the limit: ">", ">=", "<" or "<=".
    relation: str
    limit: Exact
    # For messages, such as "at least 0 mm".
    words: str


@dataclass(frozen=True)
class Field:
    """What may be written for an input, a column or a parameter."""

    type: Type
    bounds: tuple[Bound, ...] = ()
    whole: bool = False
    # Other headings that the column may have in an evidence file.
    aliases: tuple[str, ...] = ()
    # The column holds names, which are numbered as they first appear.
    labels: bool = False
    # The regular expression that a text must match.
    pattern: str = ""
    # The dossier names a file. In a formula it is true once the file is there.
    is_document: bool = False
    # In a series of parts: the part's input or value that fills the column, if it has another name.
    of: str = ""


@dataclass(eq=False, kw_only=True)
class Rule:
    """What every entry of a rule file has, whether it is an input, a table or a requirement."""

    edition: Edition
    name: str
    title: str
    clause: str
    citation: Citation | None
    # Where its name is written.
    span: Span
    symbol: str
    note: str
    # The edition whose file last changed this rule.
    layer: str
    # Of its result. For a value, `linking` works this out.
    type: Type = TRUTH
    # For lint alone: the keys that the author has declined, and why its warning does not apply.
    waived: tuple[str, ...] = ()
    considered: str = ""

    @property
    def id(self) -> str:
        return f"{self.edition.id}.{self.name}"

    @property
    def marked_clause(self) -> str:
        """The clause, with a dagger if no source confirms its number."""
        if self.citation and not self.citation.clause_confirmed:
            return f"{self.clause}†"
        return self.clause

    @property
    def context(self) -> str:
        """How errors name this rule."""
        return f"{self.id}, clause {self.clause}" if self.clause else self.id

    @property
    def citations(self) -> list[Citation]:
        """Its own citation, then those of its cases or rows, each once."""
        citations = [self.citation, *self._inner_citations()]
        return [citation for citation in dict.fromkeys(citations) if citation]

    def _inner_citations(self) -> list[Citation | None]:
        return []

    def formulas(self) -> Iterator[Formula]:
        """Every formula that is written in this rule."""
        yield from ()

    def own_dependencies(self) -> list["Rule"]:
        """The other rules that its formulas name."""
        named = []
        for formula in self.formulas():
            named += formula.named_rules()
        return [rule for rule in dict.fromkeys(named) if rule is not self]

    def dependencies(self) -> list["Rule"]:
        """Its own dependencies, and those that a check's premises add."""
        return self.own_dependencies()

    @cached_property
    def dependency_closure(self) -> frozenset["Rule"]:
        """This rule and all that it may depend on. Only for rules that are fully compiled."""
        return frozenset(closure([self]))


def closure(
    rules: Iterable[Rule],
    dependencies_of: Callable[[Rule], list[Rule]] = lambda rule: rule.dependencies(),
) -> set[Rule]:
    """These rules and all that they may depend on, directly or through others."""
    found = set(rules)
    waiting = list(found)
    while waiting:
        for rule in dependencies_of(waiting.pop()):
            if rule not in found:
                found.add(rule)
                waiting.append(rule)
    return found


@dataclass(eq=False, kw_only=True)
class Input(Rule):
    """An entry under `inputs`: a value, a list or a series that a dossier gives at `path`."""

    path: str
    # A single value or a list has one field, named "". A series has one for each column.
    fields: dict[str, Field]
    # How many values a list has. Both are None for anything else.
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
    # The kind of part whose values fill this series, one row each, under a check that has it.
    part: str = ""
    # Marks an edition's unsourced change to the four above. It holds for a stated value too.
    safeguard_citation: Citation | None = None

    @property
    def is_limit(self) -> bool:
        """Whether a stated value is a limit that the applicant sets, and no measurement."""
        return self.sets_limit in ("yes", "stricter_only")

    @property
    def is_series(self) -> bool:
        return "" not in self.fields

    def formulas(self) -> Iterator[Formula]:
        yield from self.defaults.values()
        yield from _present(self.cross_check, self.replaces)


@dataclass(eq=False)
class FormulaCase:
    """A formula with its conditions: one case of a value, or what a requirement demands."""

    # None for `otherwise`, and where there is only this one formula.
    when: Formula | None
    formula: Formula
    # Where `valid` does not hold, the result is undetermined, and `outside` is the reason.
    valid: Formula | None
    outside: str
    # None unless the case has a source of its own.
    citation: Citation | None

    def formulas(self) -> Iterator[Formula]:
        yield from _present(self.when, self.valid, self.formula)


@dataclass(eq=False, kw_only=True)
class Definition(Rule):
    """An entry under `values`. A plain `formula` is its only case."""

    # What its `unit` says. None for a condition or a choice.
    declared: Type | None
    parameters: dict[str, Type]
    cases: list[FormulaCase]
    valid: Formula | None
    outside: str
    # A result for information, which nothing needs to use.
    informative: bool = False
    # While its case is open, a requirement is assessed in each case that may hold.
    every_case: bool = False

    def _inner_citations(self) -> list[Citation | None]:
        return [case.citation for case in self.cases]

    def formulas(self) -> Iterator[Formula]:
        yield from _present(self.valid)
        for case in self.cases:
            yield from case.formulas()


@dataclass(frozen=True)
class KeyCell:
    """A table's cell under a key. It matches the values that meet every test, or the options."""

    text: str
    # For a number: each relation with its limit, such as (">", 80).
    tests: tuple[tuple[str, Exact], ...] = ()
    options: tuple[str | bool, ...] = ()

    @property
    def only(self) -> Exact | str | bool | None:
        """The one value that it matches, if there is just one."""
        numbers = [limit for relation, limit in self.tests if relation == "=="]
        values: list[Exact | str | bool] = [*self.options, *numbers]
        return values[0] if len(values) == 1 else None


@dataclass(eq=False)
class RuleTableRow:
    """One row of a table, with its cells by the names of the keys and the columns."""

    keys: dict[str, KeyCell]
    # None where the table gives no value.
    cells: dict[str, Exact | str | bool | None]
    span: Span
    citation: Citation | None


@dataclass(eq=False, kw_only=True)
class Table(Rule):
    """An entry under `tables`. The `keys` select a row, which gives the `columns`."""

    keys: dict[str, Type]
    columns: dict[str, Type]
    rows: list[RuleTableRow]
    # The keys between whose rows it is interpolated.
    interpolated: tuple[str, ...] = ()

    def _inner_citations(self) -> list[Citation | None]:
        return [row.citation for row in self.rows]

    @property
    def series_columns(self) -> dict[str, Type]:
        """What can be read whole: the columns, and the keys that have one value in each row."""
        keys = {}
        for name, type_ in self.keys.items():
            if all(row.keys[name].only is not None for row in self.rows):
                keys[name] = type_
        return keys | self.columns

    def blocks(self) -> list[list[RuleTableRow]]:
        """The rows that are read together: each alone, or a grid to interpolate in."""
        if not self.interpolated:
            return [[row] for row in self.rows]
        grids: dict[object, list[RuleTableRow]] = {}
        for row in self.rows:
            fixed = [cell for name, cell in row.keys.items() if name not in self.interpolated]
            grid = tuple((cell.tests, cell.options) for cell in fixed)
            grids.setdefault(grid, []).append(row)
        return list(grids.values())


@dataclass(eq=False, kw_only=True)
class Requirement(Rule):
    """An entry under `requirements`: where `when` holds, the product must meet `test`."""

    when: Formula | None
    test: FormulaCase
    # Without these it can fail, but not pass.
    evidence: list[Condition] = field(default_factory=list)
    # Its status does not count in the verdict.
    advisory: bool = False
    # Those of the check that has it in scope. They are no part of the rule file.
    premises: tuple[Condition, ...] = ()
    # The names of the rows that each get a status. `test` is then `all(...)` of what was written.
    for_each: Formula | None = None

    @property
    def row_condition(self) -> Node:
        """With `for_each`: the condition as it was written, which has a result for each row."""
        (condition,) = self.test.formula.tree.children()
        return condition

    def formulas(self) -> Iterator[Formula]:
        yield from _present(self.when, self.for_each)
        yield from self.test.formulas()
        yield from (condition.formula for condition in self.evidence)

    def dependencies(self) -> list[Rule]:
        named = self.own_dependencies()
        for premise in self.premises:
            named += premise.formula.named_rules()
        return list(dict.fromkeys(named))

    @cached_property
    def checkable_inputs(self) -> list[Input]:
        """The inputs that it depends on and that may have to be assessed by their defaults too."""
        checkable = []
        for rule in self.dependency_closure:
            if isinstance(rule, Input) and (rule.cross_check or rule.sets_limit == "stricter_only"):
                checkable.append(rule)
        return sorted(checkable, key=lambda rule: rule.id)


@dataclass(eq=False, kw_only=True)
class Caution(Rule):
    """An entry under `cautions`. Reports print its `title` where `when` holds."""

    when: Formula

    def formulas(self) -> Iterator[Formula]:
        yield self.when


@dataclass(eq=False)
class PlotLine:
    """A curve or a limit in a plot. Its `style` is "line", "points" or "limit"."""

    title: str
    style: str
    y: Formula
    # Either the series to plot against, or the range over which `x` runs in the formula.
    x: Formula | None
    over: tuple[Formula, Formula] | None


@dataclass(eq=False)
class PlotZone:
    """A shaded range of x in a plot."""

    title: str
    ends: tuple[Formula, Formula]


@dataclass(eq=False)
class PlotMark:
    """A point that a plot marks if the named requirement fails."""

    requirement: nodes.Scalar
    x: Formula
    y: Formula


@dataclass(frozen=True)
class PlotAxis:
    """An axis of a plot: its label, and the type that gives its unit."""

    title: str
    type: Type


@dataclass(eq=False, kw_only=True)
class Plot(Rule):
    """An entry under `plots`. It is drawn if a requirement named in `about` applies."""

    x: PlotAxis
    y: PlotAxis
    lines: list[PlotLine]
    zones: list[PlotZone]
    marks: list[PlotMark]
    about: list[nodes.Scalar]

    def formulas(self) -> Iterator[Formula]:
        for line in self.lines:
            yield from _present(line.x, line.y)
            yield from line.over or ()
        for zone in self.zones:
            yield from zone.ends
        for mark in self.marks:
            yield from (mark.x, mark.y)


@dataclass(frozen=True)
class Misprint:
    """An error in a source: where it is, what is printed, what is right, and why."""

    at: str
    printed: str
    right: str
    why: str


@dataclass(eq=False)
class RuleFile:
    """All the rules of one edition, with those that it inherits."""

    edition: Edition
    # The ids of the other files that its formulas refer to.
    uses: list[nodes.Scalar]
    # Inputs, values and tables share one set of names.
    named: dict[str, Rule] = field(default_factory=dict)
    requirements: dict[str, Requirement] = field(default_factory=dict)
    cautions: list[Caution] = field(default_factory=list)
    plots: list[Plot] = field(default_factory=list)
    # As written. They are read only when they are run.
    examples: list[nodes.Node] = field(default_factory=list)
    misprints: list[Misprint] = field(default_factory=list)
    # The requirements that later editions have removed and added.
    removed: frozenset[str] = frozenset()
    added: frozenset[str] = frozenset()

    def rules(self) -> list[Rule]:
        return [*self.named.values(), *self.requirements.values(), *self.cautions, *self.plots]

    def inputs(self) -> list[Input]:
        return [rule for rule in self.named.values() if isinstance(rule, Input)]
