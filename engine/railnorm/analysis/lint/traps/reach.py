"""Follows a formula down through the values and defaults that it names."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass

from railnorm.analysis.lint.pieces import Scope
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.printer import as_text
from railnorm.formula.syntax.types import Type
from railnorm.rules.model import Definition, Formula, Input, Requirement, Rule


@dataclass(frozen=True)
class Part:
    """A node of a formula, with the rule in which it is written."""

    owner: Rule
    formula: Formula
    node: tree.Node

    def __str__(self) -> str:
        return as_text(self.node)

    @property
    def named(self) -> Rule | None:
        reference = self.formula.references.get(self.node)
        return reference.rule if reference else None

    @property
    def type(self) -> Type | None:
        """None for a name that stands for no value, such as that in `given(x)`."""
        return self.formula.types.get(self.node)

    @property
    def key(self) -> Hashable:
        """The same for two parts that are written alike."""
        return Scope(self.formula).key(self.node)

    def at(self, node: tree.Node) -> "Part":
        return Part(self.owner, self.formula, node)

    def operands(self) -> list["Part"]:
        return [] if self.calls("given") else [self.at(node) for node in self.node.children()]

    def calls(self, *functions: str) -> bool:
        return isinstance(self.node, tree.Call) and self.node.function in functions


def whole(owner: Rule, *formulas: Formula | None) -> list[Part]:
    return [Part(owner, formula, formula.tree) for formula in formulas if formula]


def results(rule: Rule | None) -> list[Part]:
    """The formulas that can give the rule its value."""
    if isinstance(rule, Definition):
        return whole(rule, *(case.formula for case in rule.cases))
    if isinstance(rule, Input):
        return whole(rule, *rule.defaults.values())
    return []


def guards(rule: Requirement) -> list[Part]:
    """The conditions without which a requirement does not pass, beside `require`."""
    return whole(rule, rule.test.valid, *(condition.formula for condition in rule.evidence))


def inside(part: Part) -> list[Part]:
    return [*part.operands(), *results(part.named)]


def reached(start: Iterable[Part], step: Callable[[Part], list[Part]] = inside) -> Iterator[Part]:
    """These parts and all that `step` leads to, each once, the nearest first."""
    found = list(dict.fromkeys(start))
    seen = set(found)
    for part in found:
        yield part
        fresh = [one for one in step(part) if one not in seen]
        seen.update(fresh)
        found += fresh


def inputs_of(*parts: Part) -> list[Input]:
    named = (part.named for part in reached(parts))
    return list(dict.fromkeys(rule for rule in named if isinstance(rule, Input)))


def comparisons(start: Iterable[Part]) -> Iterator[list[Part]]:
    """The operands of each comparison of numbers that these conditions are made of."""
    for part in reached(start, _conditions_inside):
        if isinstance(part.node, tree.Comparison):
            operands = part.operands()
            if operands[0].type and operands[0].type.kind == "number":
                yield operands


def _conditions_inside(part: Part) -> list[Part]:
    if isinstance(part.node, tree.Where):
        return [part.at(part.node.subject)]
    return [one for one in inside(part) if one.type and one.type.kind == "truth"]
