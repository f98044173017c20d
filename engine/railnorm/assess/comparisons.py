"""The parts of a requirement's condition, found without any data."""

from collections.abc import Iterator
from dataclasses import dataclass

from railnorm.formula.syntax import tree
from railnorm.formula.syntax.tree import Node
from railnorm.quantities.units import Unit
from railnorm.rules.model import Formula

_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!="}
_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}


@dataclass(frozen=True)
class Over:
    """The condition on a series that `all` or `any` reduces."""

    condition: Node
    wanted: bool
    # One good row is enough.
    is_any: bool


@dataclass(frozen=True)
class Comparison:
    subject: Node
    # Each limit with the relation that the subject must have to it. None if it is no comparison.
    ends: tuple[tuple[str, Node], ...]
    unit: Unit
    wanted: bool
    over: Over | None

    @property
    def has_margin(self) -> bool:
        return any(relation[0] in "<>" for relation, _ in self.ends)


def comparisons_in(formula: Formula) -> Iterator[Comparison]:
    types = formula.types

    def compared(subject: Node, ends: list[tuple[str, Node]], over: Over | None) -> Comparison:
        sides = (subject, *(node for _, node in ends))
        named = (n for n in sides if isinstance(n, tree.Name | tree.Number))
        shown = next((node for node in named if not types[node].is_zero), subject)
        return Comparison(subject, tuple(ends), types[shown].unit, True, over)

    def parts(node: Node, wanted: bool, over: Over | None) -> Iterator[Comparison]:
        match node:
            case tree.Not(_, operand):
                yield from parts(operand, not wanted, over)
            case tree.Logic(_, _, operands):
                for operand in operands:
                    yield from parts(operand, wanted, over)
            case tree.Where(_, subject, _):
                yield from parts(subject, wanted, over)
            case tree.Call(_, "all" | "any" as function, (condition,), None):
                is_any = (function == "any") == wanted
                yield from parts(condition, wanted, Over(condition, wanted, is_any))
            case tree.Comparison(_, (low, high), (lower, subject, upper)) if wanted:
                yield compared(subject, [(_MIRRORED[low], lower), (high, upper)], over)
            case tree.Comparison(_, relations, operands):
                for relation, left, right in zip(relations, operands, operands[1:], strict=False):
                    relation = relation if wanted else _OPPOSITE[relation]
                    if types[left].is_literal:
                        relation, left, right = _MIRRORED[relation], right, left
                    yield compared(left, [(relation, right)], over)
            case _:
                yield Comparison(node, (), types[node].unit, wanted, over)

    return parts(formula.tree, True, None)
