"""A series written out in the dossier, as a list for each column."""

from railnorm.base.diagnostics import InputError, error
from railnorm.base.nodes import Mapping, Scalar
from railnorm.evidence.format import Format, SeriesEntry
from railnorm.evidence.given import Given
from railnorm.evidence.grid import need_full_grid
from railnorm.formula.runtime.columns import Frame, from_decimals, from_exacts
from railnorm.quantities.numbers import NUMBER, Convention
from railnorm.quantities.uncertainty import PLUS_MINUS
from railnorm.quantities.units import ONE
from railnorm.rules.fields import read_mark, read_value
from railnorm.rules.model import Input
from railnorm.tables.cells import label_numbers


def _read(series: SeriesEntry) -> Given:
    entry = series.keys
    if "file" in entry:
        raise file_or_values(entry)
    if "sheet" in entry:
        raise error("`sheet` needs a `file`", entry.span_of("sheet"), "remove it")
    entry.only(*INLINE.keys)
    for section in ("values", "columns", "units"):
        entry.section(section).only(*series.rule.fields)
    convention = read_mark(entry["decimal"]) if "decimal" in entry else series.convention
    return _from_lists(entry, series.rule, convention)


def file_or_values(entry: Mapping) -> InputError:
    fix = "write `{file: NAME.csv}`, or list each column under `values`"
    return error("a series has either `file` or `values`", entry.span, fix)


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


INLINE = Format("inline values", ("values", "columns", "units", "decimal"), _read, own_key="values")
