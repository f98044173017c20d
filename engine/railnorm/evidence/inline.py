"""A series written out in the dossier, as a list for each column."""

from railnorm.base.diagnostics import InputError, error
from railnorm.base.keys import Key, Keys
from railnorm.base.nodes import Mapping, Scalar
from railnorm.evidence import sentences
from railnorm.evidence.format import (
    COLUMN_VALUES,
    COLUMNS_KEY,
    DECIMAL_KEY,
    UNITS_KEY,
    Format,
    SeriesEntry,
)
from railnorm.evidence.given import Given
from railnorm.evidence.grid import check_full_grid
from railnorm.formula.runtime.columns import Column, Frame, from_decimals, from_exacts
from railnorm.quantities.numbers import NUMBER, Convention
from railnorm.quantities.uncertainty import PLUS_MINUS
from railnorm.quantities.units import ONE
from railnorm.rules.fields import read_mark, read_value
from railnorm.rules.model import Field, Input
from railnorm.tables.cells import number_labels

_KEYS = Keys(
    Key("values", COLUMN_VALUES, "In place of `file`: a list for each column."),
    COLUMNS_KEY,
    UNITS_KEY,
    DECIMAL_KEY,
    any_case=True,
)


def file_or_values_error(entry: Mapping) -> InputError:
    """The error for a series that has both `file` and `values`, or neither."""
    fix = "write `{file: NAME.csv}`, or list each column under `values`"
    return error("a series has either `file` or `values`", entry.span, fix)


def _read(series: SeriesEntry) -> Given:
    entry = series.keys
    if "file" in entry:
        raise file_or_values_error(entry)
    if "sheet" in entry:
        raise error("`sheet` needs a `file`", entry.span_of("sheet"), "remove it")
    _KEYS.check(entry)
    for section in ("values", "columns", "units"):
        entry.section(section).only(*series.rule.fields)
    convention = read_mark(entry["decimal"]) if "decimal" in entry else series.convention
    return _read_lists(entry, series.rule, convention)


def _read_lists(entry: Mapping, rule: Input, convention: Convention) -> Given:
    lists = {name: entry.section("values")[name].sequence() for name in rule.fields}
    first = next(iter(lists.values()))
    if not first or any(len(items) != len(first) for items in lists.values()):
        counts = ", ".join(f"{name} has {len(items)}" for name, items in lists.items())
        fix = "give each column one value for every row"
        raise error(f"the columns are empty or differ in length: {counts}", entry.span, fix)
    frame = Frame(
        len(first), lambda row: sentences.PLACE_OF_VALUE(place=first[row].span, number=row + 1)
    )
    columns = {}
    for name, field in rule.fields.items():
        unit = entry.section("units").text(name, "")
        cells = [item.scalar() for item in lists[name]]
        columns[name] = _read_column(frame, cells, field, unit, convention)
    check_full_grid(
        rule, columns, lambda name, row: lists[name][row].scalar().text, lambda row: first[row].span
    )
    return Given(columns, entry.span, sentences.ROW_COUNT(count=frame.size))


def _read_column(
    frame: Frame, cells: list[Scalar], field: Field, unit: str, convention: Convention
) -> Column:
    """Reads one list. `unit` is for the numbers that have none of their own."""
    for cell in cells:
        if PLUS_MINUS.search(cell.text):
            raise error("a series cannot carry uncertainties", cell.span, "remove it")
    if field.labels:
        labels = [cell.text for cell in cells]
        return from_decimals(frame, number_labels(labels, {}), ONE)
    values = []
    for cell in cells:
        if NUMBER.fullmatch(cell.text):
            cell = Scalar(cell.span, f"{cell.text} {unit}".strip())
        value = read_value(cell, field, convention)
        assert not isinstance(value, str | bool), "a series has only columns of numbers"
        values.append(value)
    return from_exacts(frame, values)


INLINE = Format("inline values", _KEYS, _read, own_key="values")
