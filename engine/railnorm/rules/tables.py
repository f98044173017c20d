"""The rows of a table in a rule file."""

import math
import re
from collections.abc import Callable

from railnorm.base.diagnostics import error
from railnorm.base.nodes import Mapping, Node, Scalar
from railnorm.formula.runtime.exact import sign
from railnorm.formula.syntax.types import Type
from railnorm.quantities.units import Exact
from railnorm.rules.fields import read_constant, read_value
from railnorm.rules.model import Citation, Field, KeyCell, Row, Table

_ENDS = {"over": ">", "from": ">=", "to": "<=", "under": "<"}
_INTERVAL = re.compile(r"(?:(over|from) (.+?))?(?:(?:^| )(to|under) (.+))?")


def read_row(
    node: Node, keys: dict[str, Type], columns: dict[str, Type], cite: Callable[[Node], Citation]
) -> Row:
    cells = list(node.sequence())
    citation = cite(cells.pop()) if cells and isinstance(cells[-1], Mapping) else None
    names = [*keys, *columns]
    if len(cells) != len(names):
        message = f"a row of this table has {len(names)} cells, not {len(cells)}"
        raise error(message, node.span, f"give, in this order: {', '.join(names)}")
    written = dict(zip(names, cells, strict=True))
    return Row(
        {name: _key_cell(written[name], type_) for name, type_ in keys.items()},
        {name: _value_cell(written[name].scalar(), type_) for name, type_ in columns.items()},
        node.span,
        citation,
    )


def _value_cell(cell: Scalar, type_: Type) -> Exact | str | bool | None:
    if cell.text == "none" and "none" not in type_.choices:
        return None
    if type_.kind == "number":
        return read_constant(cell, type_.unit, bare_allowed=True)
    return read_value(cell, Field(type_))


def _key_cell(cell: Node, type_: Type) -> KeyCell:
    if isinstance(cell, Scalar) and cell.text == "any" and "any" not in type_.choices:
        return KeyCell("any")
    if type_.kind != "number":
        options = [option.scalar() for option in cell.one_or_more()]
        if not options:
            raise error("this list of choices is empty", cell.span, "name one, or write `any`")
        values = tuple(read_value(option, Field(type_)) for option in options)
        return KeyCell(" or ".join(option.text for option in options), options=values)
    text = cell.scalar().text
    found = _INTERVAL.fullmatch(text)
    if not found and re.search(r"\d\s*(?:[-–<>]|\.\.|to\b)|^[<>≤≥]", text):
        fix = (
            "write `over 80 to 100`: `over` and `under` leave the end out, `from` and `to` keep it"
        )
        raise error(f"`{text}` does not say which ends belong to it", cell.span, fix)
    ends = [("", text)] if not found else [found.group(1, 2), found.group(3, 4)]
    tests = tuple(
        (_ENDS.get(word, "=="), read_constant(Scalar(cell.span, limit), type_.unit, True))
        for word, limit in ends
        if limit
    )
    if not tests or (len(tests) == 2 and sign(tests[1][1] - tests[0][1]) != 1):
        raise error(f"no value lies in `{text}`", cell.span, "put the lower end first")
    has_unit = not text[-1].isdigit()
    return KeyCell(text if has_unit else f"{text} {type_.unit.label}".strip(), tests)


def need_full_grids(table: Table) -> None:
    """Interpolation needs one row at every crossing of its keys' points."""
    if any(column.kind != "number" for column in table.columns.values()):
        raise error("only numbers can be interpolated", table.span, "give each column a unit")
    for rows in table.blocks():
        points: dict[tuple[Exact, ...], Row] = {}
        for row in rows:
            point = tuple(row.keys[name].only for name in table.interpolated)
            if any(part is None or isinstance(part, str | bool) for part in point):
                raise error("an interpolated key is one number", row.span, "use no interval here")
            if points.setdefault(point, row) is not row:
                fix = f"keep this or line {points[point].span.line}"
                raise error("two rows have the same keys", row.span, fix)
        if len(points) != math.prod(len(set(axis)) for axis in zip(*points, strict=True)):
            fix = "add a row for each combination of the keys, with `none` where there is no value"
            raise error("the rows do not fill a grid", table.span, fix)
