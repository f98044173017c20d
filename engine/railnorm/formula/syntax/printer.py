"""Tree to formula text that parses back to the same tree."""

from collections.abc import Callable
from typing import assert_never

from railnorm.formula.syntax import tree
from railnorm.formula.syntax.tree import Node, precedence_of
from railnorm.quantities.units import ONE

Substitute = Callable[[Node], str | None]


def as_text(root: Node, substitute: Substitute = lambda _: None) -> str:
    """The formula as text. `substitute` may put a value's text in the place of any node."""

    def operand_text(node: Node, least: int) -> str:
        """An operand, in brackets if its precedence is below `least`."""
        value = substitute(node)
        if value is None:
            return f"({text(node)})" if precedence_of(node) < least else text(node)
        is_loose = value.startswith("-") or (" " in value and least == tree.ATOM)
        return f"({value})" if is_loose and least > tree.SUM else value

    def divided_text(node: Node, least: int, signs: str) -> str:
        """An operand of `/`. A value is in brackets if its unit has one of these signs."""
        value = substitute(node)
        if value is not None and any(sign in value for sign in signs):
            return f"({value})"
        return operand_text(node, least)

    def list_text(nodes: tuple[Node, ...]) -> str:
        return ", ".join(operand_text(node, tree.WHERE) for node in nodes)

    def text(node: Node) -> str:
        precedence = precedence_of(node)
        match node:
            case tree.Number(_, written, unit):
                if unit.is_date:
                    return f'"{written}"'
                return written if unit == ONE else f"{written} [{unit.text}]"
            case tree.Text(_, content):
                return f'"{content}"'
            case tree.Truth(_, value):
                return str(value).lower()
            case tree.Name(_, name):
                return name
            case tree.Negative(_, operand):
                return f"-{operand_text(operand, tree.POWER)}"
            case tree.Arithmetic(_, "^", left, right):
                return f"{operand_text(left, tree.ATOM)}^{operand_text(right, tree.ATOM)}"
            case tree.Arithmetic(_, "/", left, right):
                dividend = divided_text(left, precedence, "/")
                return f"{dividend} / {divided_text(right, precedence + 1, '/·')}"
            case tree.Arithmetic(_, operator, left, right):
                right_text = operand_text(right, precedence + 1)
                return f"{operand_text(left, precedence)} {operator} {right_text}"
            case tree.Comparison(_, operators, operands):
                words = [operand_text(operands[0], tree.SUM)]
                for operator, operand in zip(operators, operands[1:], strict=True):
                    words += [operator, operand_text(operand, tree.SUM)]
                return " ".join(words)
            case tree.Among(_, subject, options):
                return f"{operand_text(subject, tree.SUM)} in [{list_text(options)}]"
            case tree.Not(_, operand):
                return f"not {operand_text(operand, tree.SUM)}"
            case tree.Logic(_, operator, operands):
                return f" {operator} ".join(operand_text(operand, tree.NOT) for operand in operands)
            case tree.Where(_, subject, condition):
                return f"{operand_text(subject, tree.OR)} where {operand_text(condition, tree.OR)}"
            case tree.Call(_, function, arguments, by, column):
                grouping = f" by {by.name}" if by else ""
                selection = f".{column}" if column else ""
                return f"{function}({list_text(arguments)}{grouping}){selection}"
            case tree.Pi():
                return "pi"
            case _:
                assert_never(node)

    return operand_text(root, tree.WHERE)
