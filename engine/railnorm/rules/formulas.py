"""Formulas and conditions in YAML, parsed. Their names are resolved later, by `linking`."""

from collections.abc import Iterable

from railnorm.base.nodes import Mapping, Node
from railnorm.formula.syntax.grammar import parse
from railnorm.rules import keys
from railnorm.rules.model import Condition, Formula


def read_formula(node: Node) -> Formula:
    written = node.scalar()
    with written.locate_errors():
        return Formula(written, parse(written.text))


def read_optional_formula(entry: Mapping, key: str) -> Formula | None:
    return read_formula(entry[key]) if key in entry else None


def read_conditions(nodes: Iterable[Node]) -> list[Condition]:
    """Reads a check's `premises`, or a requirement's `evidence`."""
    conditions = []
    for node in nodes:
        with keys.CONDITION.reading(node) as entry:
            conditions.append(Condition(read_formula(entry["require"]), entry.text("otherwise")))
    return conditions
