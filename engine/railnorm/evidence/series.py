"""A series in a dossier: from an evidence file, or written out as lists."""

from pathlib import Path

from railnorm.evidence import solvers
from railnorm.evidence.given import Given
from railnorm.evidence.grid import need_full_grid
from railnorm.evidence.table_file import read_table_file
from railnorm.formula.columns import Frame, from_decimals, from_exacts
from railnorm.ground.diagnostics import error
from railnorm.ground.nodes import Mapping, Node, Scalar
from railnorm.quantities.numbers import NUMBER, Convention
from railnorm.quantities.uncertainty import PLUS_MINUS
from railnorm.quantities.units import ONE
from railnorm.rules.fields import read_mark, read_value
from railnorm.rules.model import Input
from railnorm.tables.cells import label_numbers


def read_series(node: Node, rule: Input, folder: Path, convention: Convention) -> Given:
    if isinstance(node, Scalar):
        node = Mapping(node.span, {"file": (Scalar(node.span, "file"), node)})
    entry = node.mapping().with_lower_case_keys()
    if solvers.is_solver_result(entry):
        return solvers.read_solver_result(entry, rule, folder)
    if ("file" in entry) == ("values" in entry):
        if "file" not in entry:
            entry.only("file", "sheet", "values", "columns", "units", "decimal")
        fix = "write `{file: NAME.csv}`, or list each column under `values`"
        raise error("a series has either `file` or `values`", entry.span, fix)
    if "file" in entry:
        return read_table_file(entry, rule, folder)
    entry.only("sheet", "values", "columns", "units", "decimal")
    for section in ("values", "columns", "units"):
        entry.section(section).only(*rule.fields)
    if "sheet" in entry:
        raise error("`sheet` needs a `file`", entry.span_of("sheet"), "remove it")
    return _from_lists(
        entry, rule, read_mark(entry["decimal"]) if "decimal" in entry else convention
    )


def _from_lists(entry: Mapping, rule: Input, convention: Convention) -> Given:
    lists = {name: entry.section("values")[name].sequence() for name in rule.fields}
    first = next(iter(lists.values()))
    if not first or any(len(items) != len(first) for items in lists.values()):
        counts = ", ".join(f"{name} has {len(items)}" for name, items in lists.items())
        fix = "give each column one value for every row"
        raise error(f"the columns are empty or differ in length: {counts}", entry.span, fix)
    frame = Frame(len(first), lambda row: f"{first[row].span}, value {row + 1}")
    columns = {}
    for name, field in rule.fields.items():
        unit, cells = entry.section("units").text(name, ""), [i.scalar() for i in lists[name]]
        if doubtful := next((cell for cell in cells if PLUS_MINUS.search(cell.text)), None):
            raise error("a series cannot carry uncertainties", doubtful.span, "remove it")
        if field.labels:
            columns[name] = from_decimals(frame, label_numbers([c.text for c in cells], {}), ONE)
            continue
        cells = [
            Scalar(c.span, f"{c.text} {unit}".strip()) if NUMBER.fullmatch(c.text) else c
            for c in cells
        ]
        columns[name] = from_exacts(frame, [read_value(cell, field, convention) for cell in cells])
    need_full_grid(
        rule, columns, lambda name, row: lists[name][row].scalar().text, lambda row: first[row].span
    )
    return Given(columns, entry.span, f"{frame.size} rows")
