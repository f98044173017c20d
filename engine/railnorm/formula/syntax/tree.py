"""A formula in written order. The same tree is checked, evaluated and printed."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias, cast

from railnorm.quantities.units import Exact, Unit


@dataclass(frozen=True, eq=False)
class Located:
    """What every node has: `at`, its start and end in the formula's text."""

    at: tuple[int, int]

    def children(self) -> Iterator["Node"]:
        """The node's operands, in written order."""
        for content in vars(self).values():
            items = content if isinstance(content, tuple) else (content,)
            for item in items:
                if isinstance(item, Located):
                    yield cast("Node", item)

    def walk(self) -> Iterator["Node"]:
        """The node and all below it, each before its operands."""
        waiting = [cast("Node", self)]
        while waiting:
            node = waiting.pop()
            yield node
            waiting.extend(reversed(list(node.children())))


@dataclass(frozen=True, eq=False)
class Number(Located):
    """A number such as `0.06 [mm]`: its digits as written, its unit, and its SI value."""

    written: str
    unit: Unit
    value: Exact


@dataclass(frozen=True, eq=False)
class Pi(Located):
    """`pi`."""

    pass


@dataclass(frozen=True, eq=False)
class Text(Located):
    """A choice in quotes, such as `"press"`."""

    text: str


@dataclass(frozen=True, eq=False)
class Truth(Located):
    """`true` or `false`."""

    value: bool


@dataclass(frozen=True, eq=False)
class Name(Located):
    """An input, a value, a parameter or a series' column, by name."""

    name: str


@dataclass(frozen=True, eq=False)
class Negative(Located):
    """`-operand`."""

    operand: "Node"


@dataclass(frozen=True, eq=False)
class Arithmetic(Located):
    """`left + right`, or the same with `-`, `*`, `/` or `^`."""

    operator: str
    left: "Node"
    right: "Node"


@dataclass(frozen=True, eq=False)
class Comparison(Located):
    """`a < b`, or a chain such as `a <= b <= c`. It has one operator fewer than operands."""

    operators: tuple[str, ...]
    operands: "tuple[Node, ...]"


@dataclass(frozen=True, eq=False)
class Among(Located):
    """`subject in [a, b]`."""

    subject: "Node"
    options: "tuple[Node, ...]"


@dataclass(frozen=True, eq=False)
class Not(Located):
    """`not operand`."""

    operand: "Node"


@dataclass(frozen=True, eq=False)
class Logic(Located):
    """Two or more operands joined by `and`, or by `or`."""

    operator: str
    operands: "tuple[Node, ...]"


@dataclass(frozen=True, eq=False)
class Where(Located):
    """`subject where condition`: the rows of a series in which the condition holds."""

    subject: "Node"
    condition: "Node"


@dataclass(frozen=True, eq=False)
class Call(Located):
    """A call of a built-in function, of a value with parameters, or of a table.

    `by` is the key in `max(x by key)`, and `column` the column in `table(key).column`.
    """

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

# The levels of precedence, from the loosest.
WHERE, OR, AND, NOT, COMPARISON, SUM, PRODUCT, SIGN, POWER, ATOM = range(10)
_OPERATORS = {"or": OR, "and": AND, "+": SUM, "-": SUM, "*": PRODUCT, "/": PRODUCT, "^": POWER}
_KINDS = {Where: WHERE, Not: NOT, Comparison: COMPARISON, Among: COMPARISON, Negative: SIGN}


def precedence_of(node: Node) -> int:
    """The node's precedence. A looser node needs brackets inside a tighter one."""
    if isinstance(node, Arithmetic | Logic):
        return _OPERATORS[node.operator]
    if isinstance(node, Number) and node.written.startswith("-"):
        return SIGN
    return _KINDS.get(type(node), ATOM)
