"""Reads a quoted day such as "2023-09-28" as a date, wherever no text could stand."""

from dataclasses import fields, replace
from fractions import Fraction
from typing import Any

from railnorm.formula.syntax import tree
from railnorm.quantities.dates import day_number, iso_date
from railnorm.quantities.units import DATE

_FUNCTIONS_OF_DATES = ("add_months", "min", "max")


def with_dates(root: tree.Node) -> tree.Node:
    """The tree with each such day as a number in the unit of dates.

    Beside `==`, `!=` and `in` it stays a text, since a choice may look like a date.
    """
    if not any(map(is_quoted_day, root.walk())):
        return root
    changes: dict[str, Any] = {}
    for field in fields(root):
        content = getattr(root, field.name)
        if isinstance(content, tuple):
            changes[field.name] = tuple(_operand(root, item) for item in content)
        else:
            changes[field.name] = _operand(root, content)
    return replace(root, **changes)


def is_quoted_day(node: object) -> bool:
    """Whether it is a text in the form year-month-day, and there is such a day."""
    return isinstance(node, tree.Text) and iso_date(node.text) == node.text


def _operand(parent: tree.Node, content: object) -> object:
    if isinstance(content, tree.Text) and is_quoted_day(content) and _takes_no_text(parent):
        value = DATE.to_base(Fraction(day_number(content.text)))
        return tree.Number(content.at, content.text, DATE, value)
    return with_dates(content) if isinstance(content, tree.Node) else content


def _takes_no_text(node: tree.Node) -> bool:
    if isinstance(node, tree.Comparison):
        return node.operators[0] not in ("==", "!=")
    if isinstance(node, tree.Call):
        return node.function in _FUNCTIONS_OF_DATES
    return isinstance(node, tree.Arithmetic)
