"""Tree to formula text that parses back to the same tree."""

from collections.abc import Callable

from railnorm.formula.syntax import tree
from railnorm.formula.syntax.tree import Node, binding
from railnorm.quantities.units import ONE

Substitute = Callable[[Node], str | None]


def as_text(root: Node, substitute: Substitute = lambda _: None) -> str:
    """`substitute` may put a value's text in the place of any node."""

    def inner(node: Node, least: int) -> str:
        if (value := substitute(node)) is not None:
            loose = value.startswith("-") or (" " in value and least == tree.ATOM)
            return f"({value})" if loose and least > tree.SUM else value
        return f"({text(node)})" if binding(node) < least else text(node)

    def several(nodes: tuple[Node, ...]) -> str:
        return ", ".join(inner(node, tree.WHERE) for node in nodes)

    def text(node: Node) -> str:
        own = binding(node)
        match node:
            case tree.Number(_, written, unit):
                return written if unit == ONE else f"{written} [{unit.text}]"
            case tree.Text(_, content):
                return f'"{content}"'
            case tree.Truth(_, value):
                return str(value).lower()
            case tree.Name(_, name):
                return name
            case tree.Negative(_, operand):
                return f"-{inner(operand, tree.POWER)}"
            case tree.Arithmetic(_, "^", left, right):
                return f"{inner(left, tree.ATOM)}^{inner(right, tree.ATOM)}"
            case tree.Arithmetic(_, operator, left, right):
                return f"{inner(left, own)} {operator} {inner(right, own + 1)}"
            case tree.Comparison(_, operators, (first, *others)):
                rest = zip(operators, others, strict=True)
                return inner(first, tree.SUM) + "".join(
                    f" {operator} {inner(operand, tree.SUM)}" for operator, operand in rest
                )
            case tree.Among(_, subject, options):
                return f"{inner(subject, tree.SUM)} in [{several(options)}]"
            case tree.Not(_, operand):
                return f"not {inner(operand, tree.SUM)}"
            case tree.Logic(_, operator, operands):
                return f" {operator} ".join(inner(operand, tree.NOT) for operand in operands)
            case tree.Where(_, subject, condition):
                return f"{inner(subject, tree.OR)} where {inner(condition, tree.OR)}"
            case tree.Call(_, function, arguments, by, column):
                grouping = f" by {by.name}" if by else ""
                return f"{function}({several(arguments)}{grouping}){f'.{column}' if column else ''}"
        return "pi"

    return inner(root, tree.WHERE)
