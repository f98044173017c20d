"""A table with one measurement in each row, turned into one with an item in each row."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache, partial

import numpy as np

from railnorm.base import limits
from railnorm.base.diagnostics import InputError, Problem, TextError, error, listed, suggest
from railnorm.base.nodes import Scalar
from railnorm.base.source import Span
from railnorm.batch.reading.mapping import ID, Measurements
from railnorm.batch.reading.naming import IN_MAPPING, Names, bare_name
from railnorm.quantities.numbers import NUMBER, Convention, read_number
from railnorm.quantities.quantity import split_quantity
from railnorm.quantities.units import is_unit
from railnorm.tables import arrays
from railnorm.tables.columns import Sample, describe_columns
from railnorm.tables.headings import fold, in_brackets, unit_if_named, visible
from railnorm.tables.opening import open_table
from railnorm.tables.preamble import SAMPLE_ROWS
from railnorm.tables.table import (
    Column,
    Header,
    Holds,
    Notices,
    Request,
    Rows,
    SpanOf,
    Table,
    TableFile,
    Wanted,
)

_BLOCK_ITEMS = 20_000
_NAME, _VALUE, _UNIT, _PER = "name", "value", "unit", "per"
_HOLDS: dict[str, Holds] = {ID: "ids", _VALUE: "numbers", _UNIT: "choices"}


class _MeasurementRequest(Request):
    """Asks for the columns of the id, the name, the value and the unit."""

    where = IN_MAPPING
    has_ids = True
    joins_blocks = True

    def __init__(self, names: Names, said: Measurements) -> None:
        self._names, self.mark, self.sheet = names, names.mark, names.sheet
        id_ = names.mapped.entries.get(ID)
        self.id_heading = id_.headings[0] if id_ else Scalar(said.name.span, ID)
        self._headings = [(ID, self.id_heading), (_NAME, said.name), (_VALUE, said.value)]
        self._headings += [(_UNIT, said.unit)] if said.unit else []
        self._headings += [(_PER, heading) for heading in said.per]
        self.words = (*names.words, *(fold(heading.text) for _, heading in self._headings))
        self.unit_in_heading = ""
        mapped = [h.text for entry in names.mapped.entries.values() for h in entry.headings]
        spellings = Counter(map(fold, {*mapped, *names.mapped.ignored}))
        self._told_apart = {folded for folded, count in spellings.items() if count > 1}

    def same_for_one_name(self, name: str) -> tuple[str, str]:
        """Letter case counts only in a unit, or where the mapping file has both `d` and `D`."""
        return name if fold(name) in self._told_apart else fold(name), in_brackets(name)

    def named(self, cells: list[str]) -> list[int]:
        return sorted({p for _, heading in self._headings for p in _named(heading.text, cells)})

    def is_header(self, cells: list[str]) -> bool:
        return all(_named(heading.text, cells) for _, heading in self._headings)

    def choose(self, header: Header, notices: Notices) -> list[Wanted]:
        wanted: dict[int, Wanted] = {}
        for key, heading in self._headings:
            position, unit = _only_column(heading, header)
            if position in wanted:
                message = f"the column `{header.cells[position]}` is taken twice"
                raise error(message, heading.span, "name different columns")
            wanted[position] = Wanted(key, position, _HOLDS.get(key, "names"))
            if key == _VALUE:
                self.unit_in_heading = unit
        self._note_others(header, set(wanted), notices)
        return list(wanted.values())

    def how_to_state_unit(self, key: str) -> str:
        return self._names.how_to_state_unit(key)

    def _note_others(self, header: Header, taken: set[int], notices: Notices) -> None:
        """A field in a column of its own would be lost, and could leave a default standing."""
        ignored = {p for name in self._names.mapped.ignored for p in _named(name, header.cells)}
        others = [p for p, cell in enumerate(header.cells) if cell and p not in taken | ignored]
        for position in set(others).intersection(self._names.named(header.cells)):
            message = f"`{header.cells[position]}` is a column, and here each field must be a row"
            fix = (
                f"give it as a measurement or in --common, or list it under `ignore:` {IN_MAPPING}"
            )
            raise error(message, header.span_of(position), fix)
        if others:
            unread = listed(f"`{header.cells[position]}`" for position in others)
            notices.sentences.append(
                f"These columns are not read: {unread}. "
                "If one of them tells two items apart, list it under `per`."
            )


def _named(name: str, cells: list[str]) -> dict[int, str]:
    """By position, the unit in each heading that bears this name."""
    found = {p: unit_if_named(visible(cell), fold(name)) for p, cell in enumerate(cells)}
    return {position: unit for position, unit in found.items() if unit is not None}


def _only_column(heading: Scalar, header: Header) -> tuple[int, str]:
    found = _named(heading.text, header.cells)
    if not found:
        fix = suggest(heading.text, filter(None, header.cells))
        raise error(f"the table has no column `{heading.text}`", heading.span, fix)
    if len(found) > 1:
        message = f"{len(found)} columns are headed `{heading.text}`"
        raise error(message, header.span_of(max(found)), "write the whole heading of one of them")
    return found.popitem()


@dataclass(frozen=True, slots=True)
class _Reading:
    """One row of the file."""

    line: int
    # With its unit, if the file gives one.
    text: str
    spans: Callable[[int], SpanOf]


@dataclass
class _Item:
    """The rows with one id. Their readings are kept by the position that their name gets."""

    id: str
    first: _Reading
    readings: dict[int, list[_Reading]] = field(default_factory=dict)


class _Gathered:
    """All of the file's rows, by item. The id has position 0, and each name one after it."""

    def __init__(self, source: Table, request: _MeasurementRequest) -> None:
        self.at = {column.key: column for column in source.columns}
        self.items: dict[tuple[str, ...], _Item] = {}
        self.headings, self.first_of_name = [request.id_heading.text], dict[int, _Reading]()
        self._per = [column.position for column in source.columns if column.key == _PER]
        self._key_of = cache(request.same_for_one_name)
        self._positions: dict[tuple[str, str], int] = {}
        self._column_unit = self._unit_of_column(source.header, request.unit_in_heading)
        count = 0
        for read in source.blocks():
            rows = read()
            # Nothing shows which item a faulty row belongs to, so no item can be trusted.
            if rows.problems:
                raise InputError(*rows.problems[min(rows.problems)])
            if (count := count + len(rows.lines)) > limits.MEASUREMENT_ROWS:
                message = f"the table has over {limits.MEASUREMENT_ROWS:,} measurements"
                raise error(message, source.header.span_of(None), "export it in several parts")
            self._add(rows)

    def _unit_of_column(self, header: Header, in_heading: str) -> str:
        value = self.at[_VALUE]
        units = list(dict.fromkeys(filter(None, [in_heading, value.usual_unit])))
        if len(units) > 1:
            message = f"{value.title} is said to be in {' and in '.join(units)}"
            raise error(message, header.span_of(value.position), "correct the file")
        return "".join(units)

    def _add(self, rows: Rows) -> None:
        texts = {p: arrays.trimmed(arrays.as_text(c)).to_pylist() for p, c in rows.columns.items()}
        naming = [self.at[ID].position, *self._per]
        for row, line in enumerate(rows.lines.tolist()):
            cells = {position: column[row] for position, column in texts.items()}
            for position in (self.at[ID].position, self.at[_NAME].position):
                if not cells[position]:
                    fix = "give every row its id and the name of what it measures"
                    raise error("this cell is empty", rows.spans(line)(position), fix)
            reading = _Reading(line, self._with_unit(cells, rows, line), rows.spans)
            key = tuple(cells[position] for position in naming)
            if key not in self.items:
                self.items[key] = _Item(" ".join(filter(None, key)), reading)
            position = self._position_of(cells[self.at[_NAME].position], reading)
            self.items[key].readings.setdefault(position, []).append(reading)

    def _with_unit(self, cells: dict[int, str], rows: Rows, line: int) -> str:
        value = cells[self.at[_VALUE].position]
        own = cells[self.at[_UNIT].position].strip("-–[] ") if _UNIT in self.at else ""
        if own and self._column_unit not in ("", own):
            message = f"this row is in {own}, and its column in {self._column_unit}"
            raise error(message, rows.spans(line)(self.at[_UNIT].position), "correct the file")
        unit = own or self._column_unit
        number = value.lstrip("(<>=≤≥ ")
        if not unit or not NUMBER.match(number):
            return value
        if not number[-1].isdigit() and is_unit(written := (split_quantity(number) or ("", ""))[1]):
            if written == unit:
                return value
            message = f"this value is in {written}, and its row or column in {unit}"
            fix = "correct the file; in a spreadsheet, look at the cell's number format"
            raise error(message, rows.spans(line)(self.at[_VALUE].position), fix)
        # After a number, a unit such as 1/min would be taken for more digits.
        return f"{value} [{unit}]" if unit[0].isdigit() else f"{value} {unit}"

    def _position_of(self, name: str, reading: _Reading) -> int:
        if (key := self._key_of(name)) not in self._positions:
            if len(self.headings) > limits.TABLE_COLUMNS:
                message = f"the table measures over {limits.TABLE_COLUMNS:,} different things"
                fix = f"check that `name` {IN_MAPPING} is the column that says what is measured"
                raise error(message, self.span(reading, _NAME), fix)
            self._positions[key] = len(self.headings)
            self.first_of_name[len(self.headings)] = reading
            self.headings.append(name)
        return self._positions[key]

    def span(self, reading: _Reading, key: str) -> Span:
        return reading.spans(reading.line)(self.at[key].position)


def open_measurements(file: TableFile, names: Names, said: Measurements) -> Table:
    """The table as if the names of its measurements were headings. It is read whole."""
    request = _MeasurementRequest(names, said)
    source = open_table(file, request)
    gathered = _Gathered(source, request)
    items = list(gathered.items.values())
    by_line = {item.first.line: item for item in items}

    def heading_span(position: int | None) -> Span:
        if position:
            return gathered.span(gathered.first_of_name[position], _NAME)
        return source.header.span_of(gathered.at[_NAME].position)

    def cell_span(line: int, position: int | None) -> Span:
        item = by_line[line]
        if position in item.readings:
            return gathered.span(item.readings[position][0], _VALUE)
        return gathered.span(item.first, ID)

    def spans(line: int) -> SpanOf:
        return partial(cell_span, line)

    header = Header(gathered.headings, heading_span)
    # The reader has settled the values' decimal mark already, so the sample leaves none in doubt.
    sample = Sample(spans)
    for item in items[:SAMPLE_ROWS]:
        for position, readings in item.readings.items():
            sample.stored.setdefault(position, {})[item.first.line] = readings[0].text
    wanted = names.choose(header, source.notices)
    _need_one_spelling(header, wanted, names)
    described = describe_columns(header, wanted, sample, names)
    columns = [replace(one, convention=gathered.at[_VALUE].convention) for one in described]

    def block(start: int) -> Rows:
        own = items[start : start + _BLOCK_ITEMS]
        lines = np.array([item.first.line for item in own])
        rows = Rows(lines, {}, spans, (start + len(own)) / len(items))
        for column in columns:
            is_list = names.is_list(column.key)
            texts = [_cell(item, column, is_list, gathered, rows) for item in own]
            rows.columns[column.position] = arrays.from_texts(texts)
        return rows

    def blocks() -> Iterator[Callable[[], Rows]]:
        return (partial(block, start) for start in range(0, len(items), _BLOCK_ITEMS))

    def place(line: int, _: list[int]) -> str:
        return source.places.row(line, [gathered.at[ID].position])

    return Table(header, columns, blocks, source.notices, replace(source.places, row=place))


def _need_one_spelling(header: Header, wanted: list[Wanted], names: Names) -> None:
    """A reading under `qR.` or `qR 2` would be passed over, though it may be the one that fails."""
    taken = {column.position for column in wanted}
    read = {_stem(header.cells[position]): header.cells[position] for position in taken - {0}}
    left_out = {*names.mapped.ignored, *names.mapped.for_others}
    for position, name in enumerate(header.cells):
        if position not in taken and _stem(name) in read and name not in left_out:
            message = f"`{name}` may be another spelling of `{read[_stem(name)]}`"
            fix = f"export both under one name; if they differ, list `{name}` under `ignore:`"
            raise error(message, header.span_of(position), f"{fix} {IN_MAPPING}")


def _stem(name: str) -> str:
    return re.sub(r"[\s_]\d+$|[\W_]", "", bare_name(name).casefold())


def _as_compared(reading: _Reading, convention: Convention) -> tuple[Fraction | None, str]:
    """Equal for `1360 mm` and `1360,0 mm`."""
    number, unit = split_quantity(reading.text) or ("", "")
    try:
        return read_number(number, convention), unit
    except TextError:
        return None, reading.text


def _cell(item: _Item, column: Column, is_list: bool, gathered: _Gathered, rows: Rows) -> str:
    """An item's readings of one name as one cell. Adds to the rows' problems if they clash."""
    if not column.position:
        return item.id
    readings = item.readings.get(column.position, [])
    if is_list:
        # A list may end with one semicolon, so this keeps an empty last reading a gap.
        return "".join(f"{reading.text};" for reading in readings)
    for other in readings[1:]:
        if _as_compared(other, column.convention) != _as_compared(readings[0], column.convention):
            earlier = gathered.span(readings[0], _VALUE).within_file
            message = f"`{column.heading}` of this item is also `{readings[0].text}`, at {earlier}"
            fix = f"if these are two items, list what tells them apart under `per` {IN_MAPPING}"
            problem = Problem(message, gathered.span(other, _VALUE), fix)
            rows.problems.setdefault(item.first.line, []).append(problem)
            break
    return readings[0].text if readings else ""
