"""The trace: one step for each rule that was evaluated. Every report only renders these."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, TypeAlias

from railnorm.evidence.given import Given
from railnorm.formula.runtime.columns import Value
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax.tree import Node
from railnorm.formula.syntax.types import Type
from railnorm.rules.model import Citation, Formula, FormulaCase, Input, Rule, RuleTableRow

if TYPE_CHECKING:
    from railnorm.assess.row_names import RowNames

# A series input, and a table that is read whole, have a value for each of their columns.
StepValue: TypeAlias = Value | dict[str, Value]


@dataclass(eq=False)
class Working:
    """One formula as it was evaluated: the working that a report shows for it."""

    formula: Formula
    result: Value = field(default_factory=Unknown)
    # The value of each node. Series are kept only for a requirement's own test.
    seen: dict[Node, Value] = field(default_factory=dict)
    # The step that each name or call in the formula leads to.
    sources: dict[Node, "Step"] = field(default_factory=dict)


@dataclass(eq=False)
class Step:
    """One rule as it was evaluated, or one call of a table or of a value with parameters."""

    rule: Rule
    type: Type
    value: StepValue = field(default_factory=Unknown)
    # For an input: what the dossier states, if anything.
    given: Given | None = None
    # The `when` and `valid` that were tested, and the formulas that gave the value.
    whens: list[Working] = field(default_factory=list)
    validity: list[Working] = field(default_factory=list)
    workings: list[Working] = field(default_factory=list)
    # For a requirement: the check's premises, and the evidence that it needs.
    premises: list[Working] = field(default_factory=list)
    evidence: list[Working] = field(default_factory=list)
    # For a requirement with `for_each` that applies: that formula, and the names that it gave.
    names: Working | None = None
    row_names: "RowNames | None" = None
    # The cases that were taken. Over a series there may be several.
    cases: list[FormulaCase] = field(default_factory=list)
    # For a call: its arguments and, in a table, the column and the rows that were read.
    arguments: dict[str, Value] | None = None
    column: str | None = None
    rows: list[RuleTableRow] = field(default_factory=list)
    # How its calculation differs from the dossier as written. Empty if it does not.
    assuming: str = ""
    # For an input: the dossier states it, and this calculation does without it.
    is_left_out: bool = False

    @property
    def result(self) -> Value:
        """`value`, for any step but that of a series input or of a whole table."""
        assert not isinstance(self.value, dict), f"{self.rule.id} has a value for each column"
        return self.value

    @property
    def is_known(self) -> bool:
        return not isinstance(self.value, Unknown)

    @property
    def is_default(self) -> bool:
        """Whether it is an input that took its default."""
        return isinstance(self.rule, Input) and self.given is None and bool(self.workings)

    @property
    def citations(self) -> list[Citation]:
        """What this step rests on. A value from the dossier rests on no source of ours."""
        if isinstance(self.rule, Input) and not self.is_default:
            if self.given and self.rule.safeguard_citation:
                return [self.rule.safeguard_citation]
            return []
        of_rule = self.rule.citation
        used: list[FormulaCase | RuleTableRow] = [*self.cases, *self.rows]
        citations = [case_or_row.citation or of_rule for case_or_row in used]
        if not used or (self.cases and of_rule and of_rule.is_marked):
            citations.append(of_rule)
        return list(dict.fromkeys(filter(None, citations)))

    @property
    def conditions(self) -> list[Working]:
        """All that was tested beside the formulas that gave the value."""
        return [*self.whens, *self.validity, *self.evidence, *self.premises]

    def uses(self) -> list["Step"]:
        """The steps that its formulas and conditions name, each once."""
        used: list[Step] = []
        for working in (*self.workings, *self.conditions):
            used += working.sources.values()
        if self.names:
            used += self.names.sources.values()
        return list(dict.fromkeys(used))


def with_steps_below(steps: Iterable[Step]) -> Iterator[Step]:
    """These steps and all below them, each once, and each after those that it uses."""
    visited: set[Step] = set()

    def visit(step: Step) -> Iterator[Step]:
        if step not in visited:
            visited.add(step)
            for used in step.uses():
                yield from visit(used)
            yield step

    for step in steps:
        yield from visit(step)
