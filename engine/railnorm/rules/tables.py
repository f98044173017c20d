"""Reads the entries under `tables`."""

import math
import re

from railnorm.base.diagnostics import Problems, error
from railnorm.base.nodes import Mapping, Node, Scalar
from railnorm.formula.runtime.exact import sign
from railnorm.formula.syntax.types import Type
from railnorm.quantities.units import Exact
from railnorm.rules import keys
from railnorm.rules.entries import RuleEntry
from railnorm.rules.fields import read_choice_or_truth, read_constant, read_types
from railnorm.rules.model import Citation, KeyCell, RuleTableRow, Table
from railnorm.rules.names import check_callable_name

_RELATIONS = {"over": ">", "from": ">=", "to": "<=", "under": "<"}
_INTERVAL = re.compile(r"(?:(over|from) (.+?))?(?:(?:^| )(to|under) (.+))?")
# Such as `80-100`, `80 to 100` or `<100`.
_UNCLEAR_INTERVAL = re.compile(r"\d\s*(?:[-–<>]|\.\.|to\b)|^[<>≤≥]")


def read_table(entry: RuleEntry) -> Table:
    content = entry.content
    common = entry.read_common(keys.TABLE)
    check_callable_name(entry.name)
    table = Table(
        **common,
        keys=read_types(content["keys"].mapping(), keys.TABLE_KEY),
        columns=read_types(content["columns"].mapping(), keys.KIND),
        rows=[],
    )
    if not table.keys or not table.columns or set(table.keys) & set(table.columns):
        fix = "give at least one of each, all with different names"
        raise error("a table needs keys and columns", content.span, fix)
    problems = Problems()
    for node in content["rows"].sequence():
        with problems.collecting():
            table.rows.append(_read_row(node, table, entry))
    problems.raise_any()
    if not table.rows:
        raise error("the table has no rows", content.span_of("rows"), "add one")
    for name, declaration in content.section("keys"):
        if isinstance(declaration, Mapping) and declaration.flag("interpolate"):
            table.interpolated += (name.text,)
    if table.interpolated:
        _check_interpolation(table)
    return table


def _read_row(node: Node, table: Table, entry: RuleEntry) -> RuleTableRow:
    cells = list(node.sequence())
    citation: Citation | None = None
    if cells and isinstance(cells[-1], Mapping):
        citation = entry.read_citation(cells.pop(), within=table.citation)
    names = [*table.keys, *table.columns]
    if len(cells) != len(names):
        message = f"a row of this table has {len(names)} cells, not {len(cells)}"
        raise error(message, node.span, f"give, in this order: {', '.join(names)}")
    written = dict(zip(names, cells, strict=True))
    row = RuleTableRow({}, {}, node.span, citation)
    for name, type_ in table.keys.items():
        row.keys[name] = _read_key_cell(written[name], type_)
    for name, type_ in table.columns.items():
        row.cells[name] = _read_value_cell(written[name].scalar(), type_)
    return row


def _read_value_cell(cell: Scalar, type_: Type) -> Exact | str | bool | None:
    if cell.text == "none" and "none" not in type_.choices:
        return None
    if type_.kind == "number":
        return read_constant(cell, type_.unit, bare_allowed=True)
    return read_choice_or_truth(cell, type_)


def _read_key_cell(cell: Node, type_: Type) -> KeyCell:
    if isinstance(cell, Scalar) and cell.text == "any" and "any" not in type_.choices:
        return KeyCell("any")
    if type_.kind == "number":
        return _read_number_or_interval(cell.scalar(), type_)
    options = [option.scalar() for option in cell.one_or_more()]
    if not options:
        raise error("this list of choices is empty", cell.span, "name one, or write `any`")
    values = tuple(read_choice_or_truth(option, type_) for option in options)
    return KeyCell(" or ".join(option.text for option in options), options=values)


def _read_number_or_interval(cell: Scalar, type_: Type) -> KeyCell:
    text = cell.text
    tests = []
    for relation, written in _split_ends(cell):
        limit = read_constant(Scalar(cell.span, written), type_.unit, bare_allowed=True)
        tests.append((relation, limit))
    limits = [limit for _, limit in tests]
    is_empty_interval = len(limits) == 2 and sign(limits[1] - limits[0]) != 1
    if not tests or is_empty_interval:
        raise error(f"no value lies in `{text}`", cell.span, "put the lower end first")
    lacks_unit = text[-1].isdigit()
    if lacks_unit:
        text = f"{text} {type_.unit.label}".strip()
    return KeyCell(text, tuple(tests))


def _split_ends(cell: Scalar) -> list[tuple[str, str]]:
    """Each end with its relation: `over 80 to 100` gives (">", "80") and ("<=", "100")."""
    interval = _INTERVAL.fullmatch(cell.text)
    if interval:
        ends = [interval.group(1, 2), interval.group(3, 4)]
        return [(_RELATIONS[word], number) for word, number in ends if number]
    if _UNCLEAR_INTERVAL.search(cell.text):
        fix = (
            "write `over 80 to 100`: `over` and `under` leave the end out, `from` and `to` keep it"
        )
        raise error(f"`{cell.text}` does not say which ends belong to it", cell.span, fix)
    return [("==", cell.text)]


def _check_interpolation(table: Table) -> None:
    """Interpolation needs numbers, and one row at every crossing of its keys' points."""
    if any(column.kind != "number" for column in table.columns.values()):
        raise error("only numbers can be interpolated", table.span, "give each column a unit")
    for rows in table.blocks():
        points: dict[tuple[Exact, ...], RuleTableRow] = {}
        for row in rows:
            point = _grid_point(row, table.interpolated)
            if point in points:
                fix = f"keep this or line {points[point].span.line}"
                raise error("two rows have the same keys", row.span, fix)
            points[point] = row
        axis_lengths = [len(set(axis)) for axis in zip(*points, strict=True)]
        if len(points) != math.prod(axis_lengths):
            fix = "add a row for each combination of the keys, with `none` where there is no value"
            raise error("the rows do not fill a grid", table.span, fix)


def _grid_point(row: RuleTableRow, interpolated: tuple[str, ...]) -> tuple[Exact, ...]:
    coordinates = []
    for name in interpolated:
        value = row.keys[name].only
        if value is None or isinstance(value, str | bool):
            raise error("an interpolated key is one number", row.span, "use no interval here")
        coordinates.append(value)
    return tuple(coordinates)
