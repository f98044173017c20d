"""A series from a table in a text file, a workbook or a Parquet file."""

import hashlib
import io
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from railnorm.base import limits
from railnorm.base.diagnostics import Problems, error, listed
from railnorm.base.files import read_bytes
from railnorm.base.nodes import Mapping, Scalar
from railnorm.base.problem_kinds import OptionWrong
from railnorm.evidence.bounds import need_possible
from railnorm.evidence.format import path_of
from railnorm.evidence.given import Evidence, Given
from railnorm.evidence.grid import need_full_grid
from railnorm.evidence.problem_kinds import ColumnChoiceNeeded
from railnorm.formula.runtime.columns import Frame, from_decimals
from railnorm.rules.fields import read_mark
from railnorm.rules.model import Input
from railnorm.tables.header import position_of
from railnorm.tables.headings import fold, number_in, unit_if_named, unit_of_any_name
from railnorm.tables.table import Header, Holds, Notices, Request, TableFile, Wanted

if TYPE_CHECKING:
    from railnorm.tables.whole_columns import Decimals, WholeColumns

# Beside `file`.
KEYS = ("sheet", "columns", "units", "decimal", "blocks", "last_line")


def read_table_file(entry: Mapping, rule: Input, folder: Path) -> Given:
    # pyarrow is slow to import, and most dossiers have no table.
    from railnorm.tables.opening import open_table
    from railnorm.tables.whole_columns import read_whole_columns

    entry.only("file", *KEYS)
    request, written = SeriesRequest(entry, rule), entry["file"].scalar()
    path = path_of(written, folder)
    content = read_bytes(path, limits.EVIDENCE_BYTES, written.span)
    file = TableFile(path, partial(io.BytesIO, content), written.text, written.span)
    table = open_table(file, request)
    measures = [rule.fields[column.key].type.unit for column in table.columns]
    whole = read_whole_columns(table, request, measures)
    positions: dict[str, int] = {}
    for column in table.columns:
        positions.setdefault(column.key, column.position)
    # The frame outlives the reading, and must not keep a large file in memory.
    lines, places, taken = whole.lines, table.places, list(positions.values())
    frame = Frame(len(lines), lambda row: f"{written.text}:{places.row(lines[row], taken)}")
    columns, headings, problems = {}, {}, Problems()
    for name, field in rule.fields.items():
        with problems.caught():
            own = _only_reading(whole, name)
            columns[name] = from_decimals(frame, own.floats, own.unit, own.is_long, own.written)
            in_unit = own.unit.label and f", in {own.unit.label}"
            headings[name] = f"column {places.column(positions[name])}{in_unit}"
            span_of = partial(whole.span, position=positions[name])
            need_possible(name, field, columns[name], own.floats, span_of)
    problems.raise_any()
    need_full_grid(
        rule, columns, lambda name, row: whole.span(row, positions[name]).text, whole.span
    )
    cautions = [f"In {written.text}, {s[0].lower()}{s[1:]}" for s in table.notices.cautions()]
    extent = places.extent(lines[0], lines[-1])
    if table.titles:
        extent += f", below titles in {places.extent(min(table.titles), max(table.titles))}"
    digest = hashlib.sha256(content).hexdigest()
    evidence = Evidence(path, written.text, digest, extent, headings, tuple(cautions))
    return Given(columns, written.span, f"{frame.size} rows", (evidence,))


class SeriesRequest(Request):
    """The columns of a series, and what its entry in the dossier says about the file."""

    where = "in the dossier"

    def __init__(self, entry: Mapping, rule: Input) -> None:
        self._rule, self._given, self._units = (
            rule,
            entry.section("columns"),
            entry.section("units"),
        )
        self._given.only(*rule.fields)
        self._units.only(*rule.fields)
        self.mark = read_mark(entry["decimal"]) if "decimal" in entry else None
        self.sheet = entry["sheet"].scalar() if "sheet" in entry else None
        self.last_line = _line_number(entry["last_line"].scalar()) if "last_line" in entry else None
        self.joins_blocks = "blocks" in entry and _joins(entry["blocks"].scalar())
        # For each column, its own name and then its aliases.
        self._names = {
            name: [self._given.text(name)] if name in self._given else [name, *field.aliases]
            for name, field in rule.fields.items()
        }
        self._folded = {key: list(map(fold, names)) for key, names in self._names.items()}
        self.words = tuple(word for names in self._folded.values() for word in names)
        numbers = {key: number_in(self._given.text(key, "")) for key in rule.fields}
        self._numbers = {key: number for key, number in numbers.items() if number is not None}
        self.numbers = tuple(self._numbers.values())
        self.is_by_position = len(self.numbers) == len(rule.fields)

    def named(self, cells: list[str]) -> list[int]:
        return [next(iter(found)) for key in self._names if (found := self._bearing(key, cells))]

    def is_header(self, cells: list[str]) -> bool:
        for key in self._names:
            is_position = not self.is_by_position and self._numbers.get(key, 0) in range(
                1, len(cells) + 1
            )
            if not is_position and not self._bearing(key, cells):
                return False
        return True

    def choose(self, header: Header, notices: Notices) -> list[Wanted]:
        wanted, absent = [], []
        for key, field in self._rule.fields.items():
            found, measure = self._bearing(key, header.cells), field.type.unit
            if key in self._numbers:
                position = position_of(self._given[key].scalar(), header, notices)
                if position is not None:
                    found = {position: unit_of_any_name(header.cells[position], measure)}
            if not found:
                absent.append(key)
            holds: Holds = "names" if field.labels else "numbers"
            stated = self._units[key].scalar() if key in self._units else None
            wanted += [Wanted(key, p, holds, (measure,), unit, stated) for p, unit in found.items()]
        if absent:
            names = " or ".join(f"`{self._names[key][0]}`" for key in absent)
            mapping = ", ".join(f"{key}: NAME" for key in absent)
            kind = ColumnChoiceNeeded(f"`columns: {{{mapping}}}`", is_absent=True)
            raise error(
                f"there is no column {names}; the columns are {listed(filter(None, header.cells))}",
                header.span_of(None),
                kind.fix(self.where),
                kind,
            )
        if len({column.position for column in wanted}) < len(wanted):
            fix = "name different columns"
            raise error("one column of the file is taken twice", self._given.span, fix)
        return wanted

    def how_to_state_unit(self, key: str) -> str:
        return f"add `units: {{{key}: UNIT}}` to the dossier"

    def _bearing(self, key: str, cells: list[str]) -> dict[int, str]:
        """By position, the unit in each heading that bears the column's name, or else an alias."""
        own, *aliases = self._folded[key]
        found: dict[int, str] = {}
        for names in ([own], aliases):
            for position, cell in enumerate(cells):
                for name in names:
                    if (unit := unit_if_named(cell, name)) is not None:
                        found.setdefault(position, unit)
            if found:
                break
        return found


def _line_number(written: Scalar) -> int:
    number = number_in(written.text) if written.text.isdigit() else None
    if not number:
        fix = "write the number of the last line to read, counted from the top of the file"
        raise error(f"`{written.text}` is not the number of a line", written.span, fix)
    return number


def _joins(written: Scalar) -> bool:
    if written.text.casefold() != "join":
        fix = "write `blocks: join`, or remove it"
        raise error(
            f"`{written.text}` is not a way to read blocks",
            written.span,
            fix,
            OptionWrong("blocks"),
        )
    return True


def _only_reading(whole: "WholeColumns", name: str) -> "Decimals":
    """A repeated heading, or a second alias, is harmless only if its columns are the same."""
    pairs = zip(whole.table.columns, whole.columns, strict=True)
    (first, own), *twins = [(column, numbers) for column, numbers in pairs if column.key == name]
    for twin, other in twins:
        is_same_unit = (other.unit.factor, other.unit.offset) == (own.unit.factor, own.unit.offset)
        if is_same_unit and np.array_equal(other.floats, own.floats):
            continue
        call = whole.table.places.column
        both = f"columns {call(first.position)} and {call(twin.position)}"
        if first.heading == twin.heading:
            message = f"{both} are both headed `{first.heading}`, and differ"
        else:
            headings = f"`{first.heading}` and `{twin.heading}`"
            message = f"{both}, {headings}, may both be the `{name}`, and differ"
        either = " or ".join(f"`columns: {{{name}: {c.position + 1}}}`" for c in (first, twin))
        kind = ColumnChoiceNeeded(either, is_absent=False)
        raise error(message, whole.table.header.span_of(None), kind.fix(SeriesRequest.where), kind)
    return own
