"""A series written out in the dossier: row by row, or as a list for each column."""

from pathlib import Path

import numpy as np

from railnorm.base.diagnostics import InputError, Problems, error
from railnorm.base.keys import Key, Keys, Special
from railnorm.base.nodes import Mapping, Node, Scalar, Sequence
from railnorm.base.source import Span
from railnorm.evidence import sentences
from railnorm.evidence.cells import read_cells
from railnorm.evidence.details import DETAIL_KEYS
from railnorm.evidence.empty_cells import mark_empty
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
from railnorm.formula.runtime.columns import Frame
from railnorm.rules.fields import read_mark
from railnorm.rules.model import Input

# A list of mappings with a key for each column. The schema fills it in from the series' input.
ROW_LIST = Special("rows of a series")

_LIST_KEYS = Keys(
    Key("values", COLUMN_VALUES, "In place of `file`: a list for each column."),
    COLUMNS_KEY,
    UNITS_KEY,
    DECIMAL_KEY,
    *DETAIL_KEYS,
    any_case=True,
)
_ROW_KEYS = Keys(
    Key("rows", ROW_LIST, "In place of `file`: each row, with its cells by column."),
    UNITS_KEY,
    DECIMAL_KEY,
    *DETAIL_KEYS,
    any_case=True,
)


def file_or_values_error(entry: Mapping) -> InputError:
    """The error for a series that has several of `file`, `rows` and `values`, or none."""
    fix = "write `{file: NAME.csv}`, or list each row under `rows` or each column under `values`"
    return error("a series has one of `file`, `rows` and `values`", entry.span, fix)


def _check_keys(series: SeriesEntry, keys: Keys) -> None:
    entry = series.keys
    if "file" in entry or ("rows" in entry and "values" in entry):
        raise file_or_values_error(entry)
    if "sheet" in entry:
        raise error("`sheet` needs a `file`", entry.span_of("sheet"), "remove it")
    keys.check(entry)
    for section in ("values", "columns", "units"):
        entry.section(section).only(*series.rule.fields)


def _read_lists(series: SeriesEntry) -> Given:
    _check_keys(series, _LIST_KEYS)
    entry = series.keys
    lists = {name: entry.section("values")[name].sequence() for name in series.rule.fields}
    first = next(iter(lists.values()))
    if not first or any(len(items) != len(first) for items in lists.values()):
        counts = ", ".join(f"{name} has {len(items)}" for name, items in lists.items())
        fix = "give each column one value for every row"
        raise error(f"the columns are empty or differ in length: {counts}", entry.span, fix)
    spans = [item.span for item in first]
    frame = Frame(
        len(spans), lambda row: sentences.PLACE_OF_VALUE(place=spans[row], number=row + 1)
    )
    cells = {}
    for name, items in lists.items():
        cells[name] = [item.scalar() for item in items]
    return _read_columns(series, frame, cells, spans)


def _read_rows(series: SeriesEntry) -> Given:
    _check_keys(series, _ROW_KEYS)
    rows = series.keys.each("rows")
    if not rows:
        fix = "add a row, or leave the series out"
        raise error("this series has no rows", series.keys["rows"].span, fix)
    cells: dict[str, list[Scalar]] = {name: [] for name in series.rule.fields}
    problems = Problems()
    for row in rows:
        with problems.collecting():
            for name, cell in _cells_of(row, series.rule).items():
                cells[name].append(cell)
    problems.raise_any()
    spans = [row.span for row in rows]
    frame = Frame(len(spans), lambda row: _place_of_row(spans[row], row))
    return _read_columns(series, frame, cells, spans)


def _place_of_row(span: Span, row: int) -> str:
    """Reports print this, so it has the dossier's name without its folder."""
    place = f"{Path(span.source.name).name}:{span.source.place or span.line}"
    return sentences.PLACE_OF_ROW(place=place, number=row + 1)


def _cells_of(row: Node, rule: Input) -> dict[str, Scalar]:
    """A row's cell in each column. One that the row leaves out is empty."""
    if isinstance(row, Sequence) or (isinstance(row, Scalar) and not row.is_empty):
        example = ", ".join(f"{name}: ..." for name in rule.fields)
        raise error("a row names each of its cells", row.span, f"write it as {{{example}}}")
    written = Mapping(row.span)
    for key, node in row.mapping():
        written.add(Scalar(key.span, _column_meant(key.text, rule)), node)
    written.only(*rule.fields)
    cells = {}
    for name in rule.fields:
        cells[name] = written[name].scalar() if name in written else Scalar(row.span, "")
    return cells


def _column_meant(key: str, rule: Input) -> str:
    """The one column that has this name or alias in any letter case, or else the key itself."""
    if key in rule.fields:
        return key
    alike = []
    for name, field in rule.fields.items():
        if key.casefold() in [known.casefold() for known in (name, *field.aliases)]:
            alike.append(name)
    return alike[0] if len(alike) == 1 else key


def _read_columns(
    series: SeriesEntry, frame: Frame, cells: dict[str, list[Scalar]], spans: list[Span]
) -> Given:
    """Reads the cells of each column. `spans` has the place of each row."""
    entry = series.keys
    rule = series.rule
    convention = read_mark(entry["decimal"]) if "decimal" in entry else series.convention
    columns = {}
    uncertainties = {}
    labels = {}
    problems = Problems()
    for name, field in rule.fields.items():
        with problems.collecting():
            unit = entry.section("units").text(name, "")
            read = read_cells(frame, cells[name], field, convention, unit)
            columns[name] = read.column
            if read.uncertainty:
                uncertainties[name] = read.uncertainty
            if field.labels:
                labels[name] = read.labels
    problems.raise_any()
    empty = {}
    for name, own_cells in cells.items():
        empty[name] = np.array([cell.is_empty for cell in own_cells])
    columns = mark_empty(rule, columns, labels, empty, spans.__getitem__)
    check_full_grid(rule, columns, lambda name, row: cells[name][row].text, spans.__getitem__)
    size = sentences.ROW_COUNT(count=frame.size)
    return Given(columns, entry.span, size, column_uncertainty=uncertainties, labels=labels)


INLINE = Format("inline values", _LIST_KEYS, _read_lists, own_key="values")
ROWS = Format("inline rows", _ROW_KEYS, _read_rows, own_key="rows")
