"""A formula in written order. The same tree is checked, evaluated and printed."""

from collections.abc import Iterator
from dataclasses import dataclass

from railnorm.quantities.units import Exact, Unit


@dataclass(frozen=True, eq=False)
class Node:
    at: tuple[int, int]

    def children(self) -> Iterator["Node"]:
        for content in vars(self).values():
            for item in content if isinstance(content, tuple) else (content,):
                if isinstance(item, Node):
                    yield item

    def walk(self) -> Iterator["Node"]:
        waiting = [self]
        while waiting:
            yield (node := waiting.pop())
            waiting.extend(reversed(list(node.children())))


@dataclass(frozen=True, eq=False)
class Number(Node):
    written: str
    unit: Unit
    value: Exact


@dataclass(frozen=True, eq=False)
class Pi(Node):
    pass


@dataclass(frozen=True, eq=False)
class Text(Node):
    text: str


@dataclass(frozen=True, eq=False)
class Truth(Node):
    value: bool


@dataclass(frozen=True, eq=False)
class Name(Node):
    name: str


@dataclass(frozen=True, eq=False)
class Negative(Node):
    operand: Node


@dataclass(frozen=True, eq=False)
class Arithmetic(Node):
    operator: str
    left: Node
    right: Node


@dataclass(frozen=True, eq=False)
class Comparison(Node):
    operators: tuple[str, ...]
    operands: tuple[Node, ...]


@dataclass(frozen=True, eq=False)
class Among(Node):
    subject: Node
    options: tuple[Node, ...]


@dataclass(frozen=True, eq=False)
class Not(Node):
    operand: Node


@dataclass(frozen=True, eq=False)
class Logic(Node):
    operator: str
    operands: tuple[Node, ...]


@dataclass(frozen=True, eq=False)
class Where(Node):
    subject: Node
    condition: Node


@dataclass(frozen=True, eq=False)
class Call(Node):
    """A built-in function, a value with parameters, or a table, with the column to take."""

    function: str
    arguments: tuple[Node, ...]
    by: Name | None = None
    column: str | None = None


WHERE, OR, AND, NOT, COMPARISON, SUM, PRODUCT, SIGN, POWER, ATOM = range(10)
_OPERATORS = {"or": OR, "and": AND, "+": SUM, "-": SUM, "*": PRODUCT, "/": PRODUCT, "^": POWER}
_KINDS = {Where: WHERE, Not: NOT, Comparison: COMPARISON, Among: COMPARISON, Negative: SIGN}


def binding(node: Node) -> int:
    """How tightly the node holds together: a looser one needs brackets inside a tighter one."""
    if isinstance(node, Arithmetic | Logic):
        return _OPERATORS[node.operator]
    if isinstance(node, Number) and node.written.startswith("-"):
        return SIGN
    return _KINDS.get(type(node), ATOM)
