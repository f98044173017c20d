"""A formula in written order. The same tree is checked, evaluated and printed."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias

from railnorm.quantities.units import Exact, Unit


@dataclass(frozen=True, eq=False)
class Located:
    """What every node has: `at`, its start and end in the formula's text."""

    at: tuple[int, int]

    def children(self) -> Iterator["Node"]:
        for content in vars(self).values():
            for item in content if isinstance(content, tuple) else (content,):
                if isinstance(item, Node):
                    yield item

    def walk(self) -> Iterator["Node"]:
        assert isinstance(self, Node)
        waiting: list[Node] = [self]
        while waiting:
            yield (node := waiting.pop())
            waiting.extend(reversed(list(node.children())))


@dataclass(frozen=True, eq=False)
class Number(Located):
    written: str
    unit: Unit
    value: Exact


@dataclass(frozen=True, eq=False)
class Pi(Located):
    pass


@dataclass(frozen=True, eq=False)
class Text(Located):
    text: str


@dataclass(frozen=True, eq=False)
class Truth(Located):
    value: bool


@dataclass(frozen=True, eq=False)
class Name(Located):
    name: str


@dataclass(frozen=True, eq=False)
class Negative(Located):
    operand: "Node"


@dataclass(frozen=True, eq=False)
class Arithmetic(Located):
    operator: str
    left: "Node"
    right: "Node"


@dataclass(frozen=True, eq=False)
class Comparison(Located):
    operators: tuple[str, ...]
    operands: "tuple[Node, ...]"


@dataclass(frozen=True, eq=False)
class Among(Located):
    subject: "Node"
    options: "tuple[Node, ...]"


@dataclass(frozen=True, eq=False)
class Not(Located):
    operand: "Node"


@dataclass(frozen=True, eq=False)
class Logic(Located):
    operator: str
    operands: "tuple[Node, ...]"


@dataclass(frozen=True, eq=False)
class Where(Located):
    subject: "Node"
    condition: "Node"


@dataclass(frozen=True, eq=False)
class Call(Located):
    """A built-in function, a value with parameters, or a table, with the column to take."""

    function: str
    arguments: "tuple[Node, ...]"
    by: Name | None = None
    column: str | None = None


# A union, so that mypy tells when a `match` over the tree leaves out a kind of node.
Node: TypeAlias = (
    Number
    | Pi
    | Text
    | Truth
    | Name
    | Negative
    | Arithmetic
    | Comparison
    | Among
    | Not
    | Logic
    | Where
    | Call
)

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
