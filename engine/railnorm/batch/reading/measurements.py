"""Pivots a table with one measurement in each row into one with an item in each row."""

import re
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial

import numpy as np

from railnorm.base.diagnostics import Problem, TextError, error
from railnorm.base.source import Span
from railnorm.batch.reading.mapping_file import ID, IN_MAPPING, MeasurementHeadings
from railnorm.batch.reading.measurement_rows import (
    NAME,
    VALUE,
    MeasuredItem,
    MeasuredItems,
    MeasurementRequest,
    MeasurementRow,
)
from railnorm.batch.reading.request import ItemRequest, bare_name
from railnorm.quantities.numbers import Convention, read_number
from railnorm.quantities.quantity import split_quantity
from railnorm.tables import arrays
from railnorm.tables.conversion.columns import describe_columns
from railnorm.tables.conversion.sample import CellSample
from railnorm.tables.opening import open_table
from railnorm.tables.structure.preamble import SAMPLE_ROWS
from railnorm.tables.table import (
    ChosenColumn,
    Header,
    OpenTable,
    ReadBlock,
    RowBlock,
    SpanOf,
    TableColumn,
    TableFile,
)

_BLOCK_ITEMS = 20_000
_ID_POSITION = 0


def open_measurements(
    file: TableFile, request: ItemRequest, headings: MeasurementHeadings
) -> OpenTable:
    """The table as if the names of its measurements were headings. It is read whole."""
    measurement_request = MeasurementRequest(request, headings)
    source = open_table(file, measurement_request)
    return _Pivot(source, MeasuredItems(source, measurement_request), request).table()


class _Pivot:
    """Shows the items as rows. Each has the line of its first measurement."""

    def __init__(self, source: OpenTable, measured: MeasuredItems, request: ItemRequest) -> None:
        self._source = source
        self._measured = measured
        self._request = request
        self._items = list(measured.items.values())
        self._items_by_line = {item.first.line: item for item in self._items}
        self._header = Header(measured.headings, self._heading_span)
        self._columns = self._describe_columns()

    def table(self) -> OpenTable:
        places = replace(self._source.places, row=self._row_place)
        return OpenTable(self._header, self._columns, self._blocks, self._source.notices, places)

    def _describe_columns(self) -> list[TableColumn]:
        # The values' decimal mark is settled already, so the sample must leave none in doubt.
        sample = CellSample(self._spans)
        for item in self._items[:SAMPLE_ROWS]:
            for position, measurements in item.measurements.items():
                sample.stored.setdefault(position, {})[item.first.line] = measurements[0].text
        chosen = self._request.choose_fields(self._header, self._source.notices, set())
        _refuse_second_spelling(self._header, chosen, self._request)
        columns = describe_columns(self._header, chosen, sample, self._request)
        convention = self._measured.columns[VALUE].convention
        columns = [replace(column, convention=convention) for column in columns]
        # The labels have no heading among the measurements' names, and come after all of those.
        for position, key in enumerate(self._measured.label_keys, len(self._header.cells)):
            columns.append(replace(self._measured.columns[key], position=position))
        return columns

    def _row_place(self, line: int, positions: list[int]) -> str:
        return self._source.places.row(line, [self._measured.columns[ID].position])

    def _heading_span(self, position: int | None) -> Span:
        if position is None or position == _ID_POSITION:
            return self._source.header.span_of(self._measured.columns[NAME].position)
        return self._measured.span(self._measured.first_with_name[position], NAME)

    def _spans(self, line: int) -> SpanOf:
        return partial(self._cell_span, line)

    def _cell_span(self, line: int, position: int | None) -> Span:
        item = self._items_by_line[line]
        if position in item.measurements:
            return self._measured.span(item.measurements[position][0], VALUE)
        return self._measured.span(item.first, ID)

    def _blocks(self) -> Iterator[ReadBlock]:
        for start in range(0, len(self._items), _BLOCK_ITEMS):
            yield partial(self._read_block, start)

    def _read_block(self, start: int) -> RowBlock:
        items = self._items[start : start + _BLOCK_ITEMS]
        columns = {}
        problems: dict[int, list[Problem]] = {}
        for column in self._columns:
            is_list = self._request.is_list(column.key)
            texts = [self._cell_text(item, column, is_list, problems) for item in items]
            columns[column.position] = arrays.from_texts(texts)
        lines = np.array([item.first.line for item in items])
        progress = (start + len(items)) / len(self._items)
        return RowBlock(lines, columns, self._spans, progress, problems)

    def _cell_text(
        self,
        item: MeasuredItem,
        column: TableColumn,
        is_list: bool,
        problems: dict[int, list[Problem]],
    ) -> str:
        """An item's measurements of one name as one cell. Adds a problem if they clash."""
        if column.position == _ID_POSITION:
            return item.id
        if column.key in item.labels:
            return item.labels[column.key]
        measurements = item.measurements.get(column.position)
        if not measurements:
            return ""
        if is_list:
            # A list may end with one semicolon, so this keeps an empty last value a gap.
            return "".join(f"{measurement.text};" for measurement in measurements)
        first = measurements[0]
        for other in measurements[1:]:
            if _comparable(other, column.convention) != _comparable(first, column.convention):
                earlier = self._measured.span(first, VALUE).within_file
                problem = Problem(
                    f"`{column.heading}` of this item is also `{first.text}`, at {earlier}",
                    self._measured.span(other, VALUE),
                    f"if these are two items, list what tells them apart under `per` {IN_MAPPING}",
                    column.context,
                )
                problems.setdefault(item.first.line, []).append(problem)
                break
        return first.text


def _refuse_second_spelling(
    header: Header, chosen: list[ChosenColumn], request: ItemRequest
) -> None:
    """Refuses `qR.` or `qR 2` beside `qR`. It would be skipped, and may be the value that fails."""
    chosen_positions = {column.position for column in chosen}
    names_by_stem = {}
    for position in chosen_positions - {_ID_POSITION}:
        names_by_stem[_stem(header.cells[position])] = header.cells[position]
    left_out = {*request.mapping.ignored, *request.mapping.for_other_rules}
    for position, name in enumerate(header.cells):
        if position in chosen_positions or name in left_out or _stem(name) not in names_by_stem:
            continue
        raise error(
            f"`{name}` may be another spelling of `{names_by_stem[_stem(name)]}`",
            header.span_of(position),
            "export both under one name; "
            f"if they differ, list `{name}` under `ignore:` {IN_MAPPING}",
        )


def _stem(name: str) -> str:
    """A name without its unit, its punctuation and a number at its end."""
    return re.sub(r"[\s_]\d+$|[\W_]", "", bare_name(name).casefold())


def _comparable(measurement: MeasurementRow, convention: Convention) -> tuple[Fraction | None, str]:
    """A key that is equal for `1360 mm` and `1360,0 mm`."""
    number, unit = split_quantity(measurement.text) or ("", "")
    try:
        return read_number(number, convention), unit
    except TextError:
        return None, measurement.text
