"""Typesets a formula's tree as boxes."""

from collections.abc import Callable, Sequence
from typing import assert_never

from railnorm.formula.boxes import (
    Box,
    in_brackets,
    operator,
    quantity,
    row,
    starts_with_minus,
    symbol,
)
from railnorm.formula.functions.catalogue import built_in, operator_named
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.tree import Node, precedence_of

# Gives the box that is to stand in a node's place, or None to leave the node as it is.
BoxSubstitute = Callable[[Node], Box | None]


def typeset(root: Node, substitute: BoxSubstitute, callee: BoxSubstitute) -> Box:
    """The formula as a row of boxes. `substitute` may replace any node, `callee` a call's name."""
    return row(_TreeTypesetter(substitute, callee).box(root))


class _TreeTypesetter:
    def __init__(self, substitute: BoxSubstitute, callee: BoxSubstitute) -> None:
        self._substitute = substitute
        self._callee = callee

    def box(self, node: Node, least_binding: int = tree.WHERE) -> Box:
        box = self._substitute(node) or self._without_brackets(node)
        return in_brackets(box) if _needs_brackets(node, box, least_binding) else box

    def call(self, node: tree.Call) -> Box:
        name = self._callee(node) or Box("function", node.function)
        arguments = [self._joined(node.arguments, operator(","))]
        if node.by:
            arguments += [Box("word", "by"), self.box(node.by)]
        parts = [name, in_brackets(row(*arguments))]
        if node.column:
            parts.append(Box("unit", f".{node.column}"))
        return row(*parts)

    def _joined(
        self, nodes: Sequence[Node], separator: Box, least_binding: int = tree.WHERE
    ) -> Box:
        parts: list[Box] = []
        for node in nodes:
            if parts:
                parts.append(separator)
            parts.append(self.box(node, least_binding))
        return row(*parts)

    def _without_brackets(self, node: Node) -> Box:
        match node:
            case tree.Number(_, written, unit):
                return quantity(written, unit.label)
            case tree.Pi():
                return Box("symbol", "π")
            case tree.Text(_, text):
                return Box("unit", f"“{text}”")
            case tree.Truth(_, value):
                return Box("unit", "yes" if value else "no")
            case tree.Name(_, name):
                return symbol(name)
            case tree.Negative(_, operand):
                return operator_named("negative").typeset(self, operand)
            case tree.Arithmetic(_, sign, left, right):
                return operator_named(sign).typeset(self, left, right)
            case tree.Comparison(_, relations, operands):
                parts = [self.box(operands[0], tree.SUM)]
                for relation, operand in zip(relations, operands[1:], strict=True):
                    parts += [operator(relation), self.box(operand, tree.SUM)]
                return row(*parts)
            case tree.Among(_, subject, options):
                members = row(operator("{"), self._joined(options, operator(",")), operator("}"))
                return row(self.box(subject, tree.SUM), operator("∈"), members)
            case tree.Not(_, operand):
                return row(Box("word", "not"), self.box(operand, tree.SUM))
            case tree.Logic(_, word, operands):
                return self._joined(operands, Box("word", word), tree.NOT)
            case tree.Where(_, subject, condition):
                return self._joined((subject, condition), Box("word", "where"), tree.OR)
            case tree.Call():
                function = built_in(node)
                if function and len(node.arguments) in function.argument_counts:
                    return function.typeset(self, node)
                return self.call(node)
            case _:
                assert_never(node)


def _needs_brackets(node: Node, box: Box, least_binding: int) -> bool:
    shown = box.parts[0] if box.kind == "link" else box
    if least_binding == tree.ATOM:
        has_several_parts = shown.kind == "row" and len(shown.parts) > 1
        return shown.kind in ("fraction", "power") or has_several_parts or starts_with_minus(shown)
    if least_binding == tree.POWER and starts_with_minus(shown):
        return True
    return precedence_of(node) < least_binding and shown.kind != "fraction"
