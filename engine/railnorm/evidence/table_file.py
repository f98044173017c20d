"""A series from a table in a text file, a workbook or a Parquet file."""

import hashlib
import io
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from railnorm.base import limits
from railnorm.base.diagnostics import Problems, error, list_names
from railnorm.base.files import read_bytes
from railnorm.base.keys import TEXT, Key, Keys
from railnorm.base.nodes import Mapping, Scalar
from railnorm.base.problem_kinds import OptionWrong
from railnorm.base.source import Span
from railnorm.evidence import sentences
from railnorm.evidence.bounds import check_bounds
from railnorm.evidence.details import DETAIL_KEYS
from railnorm.evidence.empty_cells import mark_empty
from railnorm.evidence.format import (
    COLUMNS_KEY,
    DECIMAL_KEY,
    FILE_KEY,
    UNITS_KEY,
    Format,
    SeriesEntry,
    column_names,
    path_of,
)
from railnorm.evidence.given import Evidence, Given
from railnorm.evidence.grid import check_full_grid
from railnorm.evidence.problem_kinds import ColumnChoiceNeeded
from railnorm.evidence.summary_rows import check_summary_rows
from railnorm.evidence.text_columns import holds_texts, read_text_column
from railnorm.formula.runtime.columns import Column, Frame, from_decimals
from railnorm.rules.fields import read_mark
from railnorm.rules.model import Field, Input
from railnorm.tables.headings import column_number, fold_name, unit_if_named, unit_of_any_name
from railnorm.tables.structure.header import position_by_number
from railnorm.tables.table import ChosenColumn, ColumnRole, Header, Notices, TableFile, TableRequest

if TYPE_CHECKING:
    from railnorm.tables.conversion.whole_columns import DecimalColumn, WholeColumns

_KEYS = Keys(
    FILE_KEY,
    Key("sheet", TEXT, "The sheet to read, where a workbook has several that fit."),
    COLUMNS_KEY,
    UNITS_KEY,
    DECIMAL_KEY,
    Key("blocks", TEXT, "`join`, for one recording in blocks that repeat the header."),
    Key("last_line", TEXT, "The last line to read, where a channel ends early."),
    *DETAIL_KEYS,
    any_case=True,
)


def read_table_file(entry: Mapping, rule: Input, folder: Path) -> Given:
    """Reads the series from the table that the entry's `file` names."""
    # pyarrow is slow to import, and most dossiers have no table.
    from railnorm.tables.conversion.whole_columns import read_whole_columns
    from railnorm.tables.opening import open_table

    _KEYS.check(entry)
    request = SeriesRequest(entry, rule)
    file_name = entry["file"].scalar()
    path = path_of(file_name, folder)
    content = read_bytes(path, limits.EVIDENCE_BYTES, file_name.span)
    file = TableFile(path, partial(io.BytesIO, content), file_name.text, file_name.span)
    table = open_table(file, request)
    wanted_units = [rule.fields[column.key].type.unit for column in table.columns]
    whole = read_whole_columns(table, request, wanted_units)
    positions: dict[str, int] = {}
    for column in table.columns:
        positions.setdefault(column.key, column.position)
    # The frame outlives the reading, and must not keep a large file in memory.
    lines = whole.lines
    places = table.places
    taken = list(positions.values())
    frame = Frame(len(lines), lambda row: f"{file_name.text}:{places.row(lines[row], taken)}")

    columns = {}
    headings = {}
    labels = {}
    empty = {}
    reads = {}
    problems = Problems()
    for name, field in rule.fields.items():
        with problems.collecting():
            read = reads[name] = _single_column(whole, name)
            span_of = partial(whole.span, position=positions[name])
            columns[name] = _as_column(frame, name, field, read, span_of)
            if field.labels:
                labels[name] = dict(enumerate(read.names, 1))
            if read.is_empty is not None:
                empty[name] = read.is_empty
            source = places.column(positions[name])
            if read.unit.label:
                headings[name] = sentences.COLUMN_IN_UNIT(column=source, unit=read.unit.label)
            else:
                headings[name] = sentences.COLUMN(column=source)
    problems.raise_any()
    columns = mark_empty(rule, columns, labels, empty, whole.span)
    check_full_grid(
        rule, columns, lambda name, row: whole.span(row, positions[name]).text, whole.span
    )

    notices = table.notices.cautions(file_name.text)
    if request.has_texts:
        notices += check_summary_rows(rule, reads, frame, whole.span)
    extent = places.extent(lines[0], lines[-1])
    if table.titles:
        titles = places.extent(min(table.titles), max(table.titles))
        extent = sentences.BELOW_TITLES(lines=extent, titles=titles)
    digest = hashlib.sha256(content).hexdigest()
    evidence = Evidence(path, file_name.text, digest, extent, headings, tuple(notices))
    size = sentences.ROW_COUNT(count=frame.size)
    return Given(columns, file_name.span, size, (evidence,), labels=labels)


def _as_column(
    frame: Frame, name: str, field: Field, read: "DecimalColumn", span_of: Callable[[int], Span]
) -> Column:
    """The values of one column, held to its field. `span_of` locates a row's cell."""
    if holds_texts(field):
        return read_text_column(frame, field, read.names, read.floats, span_of)
    column = from_decimals(frame, read.floats, read.unit, read.is_long, read.written)
    filled = column if read.is_empty is None else replace(column, unknown=read.is_empty)
    check_bounds(name, field, filled, read.floats, span_of)
    return column


def _role_of(field: Field) -> ColumnRole:
    if field.labels:
        return "names"
    if field.type.is_text:
        return "texts"
    return "choices" if holds_texts(field) else "numbers"


class SeriesRequest(TableRequest):
    """The columns of a series, and what its entry in the dossier says about the file."""

    where = "in the dossier"

    def __init__(self, entry: Mapping, rule: Input) -> None:
        self._rule = rule
        self.has_texts = any(map(holds_texts, rule.fields.values()))
        self._stated_columns = entry.section("columns")
        self._stated_units = entry.section("units")
        self._stated_columns.only(*rule.fields)
        self._stated_units.only(*rule.fields)
        if "decimal" in entry:
            self.mark = read_mark(entry["decimal"])
        if "sheet" in entry:
            self.sheet = entry["sheet"].scalar()
        if "last_line" in entry:
            self.last_line = _read_line_number(entry["last_line"].scalar())
        if "blocks" in entry:
            _check_is_join(entry["blocks"].scalar())
            self.joins_blocks = True
        self._names = column_names(entry, rule)
        self._folded_names: dict[str, list[str]] = {}
        # The columns for which `columns` gives a number, which may be a position.
        self._numbers: dict[str, int] = {}
        for key, names in self._names.items():
            self._folded_names[key] = [fold_name(name) for name in names]
            self.words += tuple(self._folded_names[key])
            number = column_number(self._stated_columns.text(key, ""))
            if number is not None:
                self._numbers[key] = number
        self.numbers = tuple(self._numbers.values())
        # Only numbers can show where the rows of a table without a header start.
        self.is_by_position = len(self.numbers) == len(rule.fields) and not self.has_texts

    def named_positions(self, cells: list[str]) -> list[int]:
        positions = []
        for key in self._names:
            found = self._find_headings(key, cells)
            if found:
                positions.append(next(iter(found)))
        return positions

    def is_header(self, cells: list[str]) -> bool:
        for key in self._names:
            is_position = not self.is_by_position and 1 <= self._numbers.get(key, 0) <= len(cells)
            if not is_position and not self._find_headings(key, cells):
                return False
        return True

    def choose_columns(self, header: Header, notices: Notices) -> list[ChosenColumn]:
        wanted = []
        absent = []
        for key, field in self._rule.fields.items():
            found = self._find_headings(key, header.cells)
            measure = field.type.unit
            if key in self._numbers:
                position = position_by_number(self._stated_columns[key].scalar(), header, notices)
                if position is not None:
                    found = {position: unit_of_any_name(header.cells[position], measure)}
            if not found:
                absent.append(key)
            holds = _role_of(field)
            stated_unit = self._stated_units[key].scalar() if key in self._stated_units else None
            for position, heading_unit in found.items():
                wanted.append(
                    ChosenColumn(key, position, holds, (measure,), heading_unit, stated_unit)
                )
        if absent:
            names = " or ".join(f"`{self._names[key][0]}`" for key in absent)
            mapping = ", ".join(f"{key}: NAME" for key in absent)
            kind = ColumnChoiceNeeded(f"`columns: {{{mapping}}}`", is_absent=True)
            present = list_names(cell for cell in header.cells if cell)
            message = f"there is no column {names}; the columns are {present}"
            raise error(message, header.span_of(None), kind.fix(self.where), kind)
        if len({column.position for column in wanted}) < len(wanted):
            fix = "name different columns"
            raise error("one column of the file is taken twice", self._stated_columns.span, fix)
        return wanted

    def how_to_state_unit(self, key: str) -> str:
        return f"add `units: {{{key}: UNIT}}` to the dossier"

    def _find_headings(self, key: str, cells: list[str]) -> dict[int, str]:
        """By position, the unit in each heading that has the column's name, or else an alias."""
        own_name, *aliases = self._folded_names[key]
        return _headings_named([own_name], cells) or _headings_named(aliases, cells)


def _headings_named(folded_names: list[str], cells: list[str]) -> dict[int, str]:
    """By position, the unit in each heading that has one of these names."""
    found: dict[int, str] = {}
    for position, cell in enumerate(cells):
        for name in folded_names:
            unit = unit_if_named(cell, name)
            if unit is not None:
                found.setdefault(position, unit)
    return found


def _read_line_number(written: Scalar) -> int:
    number = column_number(written.text) if written.text.isdigit() else None
    if not number:
        fix = "write the number of the last line to read, counted from the top of the file"
        raise error(f"`{written.text}` is not the number of a line", written.span, fix)
    return number


def _check_is_join(written: Scalar) -> None:
    if written.text.casefold() != "join":
        fix = "write `blocks: join`, or remove it"
        raise error(
            f"`{written.text}` is not a way to read blocks",
            written.span,
            fix,
            OptionWrong("blocks"),
        )


def _single_column(whole: "WholeColumns", name: str) -> "DecimalColumn":
    """The numbers of the one column that has this name.

    A repeated heading, or a second alias, is harmless only if its columns are the same.
    """
    pairs = zip(whole.table.columns, whole.columns, strict=True)
    candidates = [(column, numbers) for column, numbers in pairs if column.key == name]
    first, own = candidates[0]
    for twin, other in candidates[1:]:
        is_same_unit = (other.unit.factor, other.unit.offset) == (own.unit.factor, own.unit.offset)
        has_same_gaps = np.array_equal(np.asarray(other.is_empty), np.asarray(own.is_empty))
        has_same_cells = other.names == own.names and np.array_equal(other.floats, own.floats)
        if is_same_unit and has_same_gaps and has_same_cells:
            continue
        title_of = whole.table.places.column
        both = f"columns {title_of(first.position)} and {title_of(twin.position)}"
        if first.heading == twin.heading:
            message = f"{both} are both headed `{first.heading}`, and differ"
        else:
            headings = f"`{first.heading}` and `{twin.heading}`"
            message = f"{both}, {headings}, may both be the `{name}`, and differ"
        either = " or ".join(f"`columns: {{{name}: {c.position + 1}}}`" for c in (first, twin))
        kind = ColumnChoiceNeeded(either, is_absent=False)
        raise error(message, whole.table.header.span_of(None), kind.fix(SeriesRequest.where), kind)
    return own


def _read(series: SeriesEntry) -> Given:
    return read_table_file(series.keys, series.rule, series.folder)


TABLE = Format("table", _KEYS, _read)
