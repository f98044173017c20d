"""The comparisons in a requirement's condition, found without any data."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import assert_never

from railnorm.formula.syntax import tree
from railnorm.formula.syntax.tree import Node
from railnorm.quantities.units import Unit
from railnorm.rules.model import Formula

_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!="}
_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}


@dataclass(frozen=True)
class Quantifier:
    """An `all` or `any` over the rows of a series."""

    condition: Node
    # The truth that the requirement wants of the condition. It is False under a `not`.
    wanted: bool
    # One good row is enough.
    is_any: bool


@dataclass(frozen=True)
class Comparison:
    """A subject and the limits that it must keep, or another condition that has no parts."""

    subject: Node
    # Each limit with the relation that the subject must have to it. Empty for another condition.
    ends: tuple[tuple[str, Node], ...]
    # The unit to show the subject and its limits in.
    unit: Unit
    # The truth that the requirement wants. For limits it is True, as a `not` turns their relations.
    wanted: bool
    # The `all` or `any` that it stands in.
    over: Quantifier | None

    @property
    def has_margin(self) -> bool:
        return any(relation[0] in "<>" for relation, _ in self.ends)


def comparisons_in(formula: Formula) -> Iterator[Comparison]:
    """The comparisons of a condition, in written order."""
    return _comparisons(formula, formula.tree, wanted=True, over=None)


def _comparisons(
    formula: Formula, node: Node, wanted: bool, over: Quantifier | None
) -> Iterator[Comparison]:
    match node:
        case tree.Not(_, operand):
            yield from _comparisons(formula, operand, not wanted, over)
        case tree.Logic(_, _, operands):
            for operand in operands:
                yield from _comparisons(formula, operand, wanted, over)
        case tree.Where(_, subject, _):
            yield from _comparisons(formula, subject, wanted, over)
        case tree.Call(_, "all" | "any" as function, (condition,), None):
            is_any = (function == "any") == wanted
            quantifier = Quantifier(condition, wanted, is_any)
            yield from _comparisons(formula, condition, wanted, quantifier)
        case tree.Comparison():
            yield from _links(formula, node, wanted, over)
        case (
            tree.Among()
            | tree.Arithmetic()
            | tree.Call()
            | tree.Name()
            | tree.Negative()
            | tree.Number()
            | tree.Pi()
            | tree.Text()
            | tree.Truth()
        ):
            yield Comparison(node, (), formula.types[node].unit, wanted, over)
        case _:
            assert_never(node)


def _links(
    formula: Formula, chain: tree.Comparison, wanted: bool, over: Quantifier | None
) -> Iterator[Comparison]:
    """`a <= x <= b` is one comparison with two limits. Any other chain has one for each link."""
    if wanted and len(chain.operands) == 3:
        lower, subject, upper = chain.operands
        ends = [(_MIRRORED[chain.operators[0]], lower), (chain.operators[1], upper)]
        yield _with_limits(formula, subject, ends, over)
        return
    for relation, (left, right) in zip(chain.operators, pairwise(chain.operands), strict=True):
        if not wanted:
            relation = _OPPOSITE[relation]
        if formula.types[left].is_literal:
            yield _with_limits(formula, right, [(_MIRRORED[relation], left)], over)
        else:
            yield _with_limits(formula, left, [(relation, right)], over)


def _with_limits(
    formula: Formula, subject: Node, ends: list[tuple[str, Node]], over: Quantifier | None
) -> Comparison:
    """It is shown in the unit of the first side that is a name, or a number other than zero."""
    unit = formula.types[subject].unit
    for side in (subject, *(limit for _, limit in ends)):
        if isinstance(side, tree.Name | tree.Number) and not formula.types[side].is_zero:
            unit = formula.types[side].unit
            break
    return Comparison(subject, tuple(ends), unit, True, over)
