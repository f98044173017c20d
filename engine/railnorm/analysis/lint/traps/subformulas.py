"""Follows a formula down through the values and defaults that it names."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass

from railnorm.analysis.lint.translation import FormulaScope
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.printer import as_text
from railnorm.rules.model import Definition, Formula, Input, Reference, Requirement, Rule


@dataclass(frozen=True)
class Subformula:
    """A node of a formula, with the rule in which it is written."""

    owner: Rule
    formula: Formula
    node: tree.Node

    def __str__(self) -> str:
        return as_text(self.node)

    @property
    def named_rule(self) -> Rule | None:
        """The input, value or table that the node names or calls."""
        return self.reference.rule if self.reference else None

    @property
    def reference(self) -> Reference | None:
        """The rule that the node names or calls, with the column."""
        return self.formula.references.get(self.node)

    @property
    def kind(self) -> str | None:
        """The kind of its type. None for a name that stands for no value, as in `given(x)`."""
        type_ = self.formula.types.get(self.node)
        return type_.kind if type_ else None

    @property
    def has_rows(self) -> bool:
        type_ = self.formula.types.get(self.node)
        return bool(type_ and type_.rows)

    @property
    def key(self) -> Hashable:
        """A key that is the same for two subformulas that are written alike."""
        return FormulaScope(self.formula).key(self.node)

    def at(self, node: tree.Node) -> "Subformula":
        """Another node of the same formula."""
        return Subformula(self.owner, self.formula, node)

    def operands(self) -> list["Subformula"]:
        """The children whose values it reads. `given(x)` does not read x."""
        if self.calls("given"):
            return []
        return [self.at(node) for node in self.node.children()]

    def first_child(self) -> "Subformula":
        return self.at(next(self.node.children()))

    def calls(self, *functions: str) -> bool:
        return isinstance(self.node, tree.Call) and self.node.function in functions


def roots(owner: Rule, *formulas: Formula | None) -> list[Subformula]:
    """The top node of each of these formulas that is there."""
    return [Subformula(owner, formula, formula.tree) for formula in formulas if formula]


def value_formulas(rule: Rule | None) -> list[Subformula]:
    """The formulas that can give the rule its value: its cases, or its defaults."""
    if isinstance(rule, Definition):
        return roots(rule, *(case.formula for case in rule.cases))
    if isinstance(rule, Input):
        return roots(rule, *rule.defaults.values())
    return []


def guards(rule: Requirement) -> list[Subformula]:
    """The conditions without which a requirement does not pass, beside `require`."""
    return roots(rule, rule.test.valid, *(condition.formula for condition in rule.evidence))


def one_level_down(subformula: Subformula) -> list[Subformula]:
    """Its operands, and the formulas of the rule that it names."""
    return [*subformula.operands(), *value_formulas(subformula.named_rule)]


def descend(
    start: Iterable[Subformula],
    step: Callable[[Subformula], list[Subformula]] = one_level_down,
) -> Iterator[Subformula]:
    """Yields these subformulas and all that `step` leads to, each once, the nearest first."""
    queue = list(dict.fromkeys(start))
    seen = set(queue)
    for subformula in queue:
        yield subformula
        fresh = [inner for inner in step(subformula) if inner not in seen]
        seen.update(fresh)
        queue += fresh


def named_inputs(subformulas: Iterable[Subformula]) -> list[Input]:
    """The inputs that these subformulas are the names of, each once."""
    inputs = []
    for subformula in subformulas:
        if isinstance(subformula.named_rule, Input):
            inputs.append(subformula.named_rule)
    return list(dict.fromkeys(inputs))


def inputs_below(*subformulas: Subformula) -> list[Input]:
    """The inputs on which these subformulas depend, the nearest first."""
    return named_inputs(descend(subformulas))


def numeric_comparisons(conditions: Iterable[Subformula]) -> Iterator[list[Subformula]]:
    """The operands of each comparison of numbers that these conditions are made of."""
    for condition in descend(conditions, _inner_conditions):
        if isinstance(condition.node, tree.Comparison):
            operands = condition.operands()
            if operands[0].kind == "number":
                yield operands


def _inner_conditions(condition: Subformula) -> list[Subformula]:
    if isinstance(condition.node, tree.Where):
        return [condition.at(condition.node.subject)]
    return [inner for inner in one_level_down(condition) if inner.kind == "truth"]
