"""The trace: one step for each rule that was evaluated. Every report only renders these."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from railnorm.evidence.given import Given
from railnorm.formula.runtime.columns import Value
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax.tree import Node
from railnorm.formula.syntax.types import Type
from railnorm.rules.model import Case, Citation, Formula, Input, Row, Rule


@dataclass(eq=False)
class Working:
    """One formula as it was evaluated."""

    formula: Formula
    result: Value = None
    seen: dict[Node, Value] = field(default_factory=dict)
    # The step that each name or call in the formula leads to.
    sources: dict[Node, "Step"] = field(default_factory=dict)


@dataclass(eq=False)
class Step:
    rule: Rule
    type: Type
    value: Value = field(default_factory=Unknown)
    given: Given | None = None
    # The `when` and `valid` that were tested, and the formulas that gave the value.
    whens: list[Working] = field(default_factory=list)
    validity: list[Working] = field(default_factory=list)
    workings: list[Working] = field(default_factory=list)
    # For a requirement: the check's premises, and the evidence that it needs.
    premises: list[Working] = field(default_factory=list)
    evidence: list[Working] = field(default_factory=list)
    cases: list[Case] = field(default_factory=list)
    # For a call: its arguments and, in a table, the column and the rows that were read.
    arguments: dict[str, Value] | None = None
    column: str | None = None
    rows: list[Row] = field(default_factory=list)
    # How its calculation differs from the dossier as written. Empty if it does not.
    assuming: str = ""
    # For an input: the dossier states it, and this calculation does without it.
    is_left_out: bool = False

    @property
    def is_known(self) -> bool:
        return not isinstance(self.value, Unknown)

    @property
    def is_default(self) -> bool:
        return isinstance(self.rule, Input) and self.given is None and bool(self.workings)

    @property
    def citations(self) -> list[Citation]:
        """What this step rests on. A value from the dossier rests on no source of ours."""
        if isinstance(self.rule, Input) and not self.is_default:
            changed = self.rule.safeguard_citation
            return [changed] if changed and self.given else []
        parts: list[Case | Row] = [*self.cases, *self.rows]
        own = [part.citation or self.rule.citation for part in parts] or [self.rule.citation]
        if self.rule.citation and self.rule.citation.basis != "quoted" and self.cases:
            own.append(self.rule.citation)
        return list(dict.fromkeys(filter(None, own)))

    @property
    def conditions(self) -> list[Working]:
        """All that was tested beside the formulas that gave the value."""
        return [*self.whens, *self.validity, *self.evidence, *self.premises]

    def uses(self) -> list["Step"]:
        workings = [*self.workings, *self.conditions]
        return list(dict.fromkeys(step for w in workings for step in w.sources.values()))


def underlying(steps: Iterable[Step]) -> Iterator[Step]:
    """These steps and all below them, each once, and each after those that it uses."""
    seen: set[Step] = set()

    def visit(step: Step) -> Iterator[Step]:
        if step not in seen:
            seen.add(step)
            for used in step.uses():
                yield from visit(used)
            yield step

    for step in steps:
        yield from visit(step)
