"""Reads a table with one measurement in each row, and gathers its rows by item."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache

from railnorm.base import limits
from railnorm.base.diagnostics import InputError, error, list_names, suggest
from railnorm.base.nodes import Scalar
from railnorm.base.source import Span
from railnorm.batch.reading.labels import choose_labels
from railnorm.batch.reading.mapping_file import ID, IN_MAPPING, MeasurementHeadings
from railnorm.batch.reading.request import ItemRequest
from railnorm.quantities.numbers import NUMBER
from railnorm.quantities.quantity import split_quantity
from railnorm.quantities.units import is_unit
from railnorm.tables import arrays, sentences
from railnorm.tables.cells import filled_cells
from railnorm.tables.headings import fold_name, in_brackets, units_of_named, without_invisibles
from railnorm.tables.table import (
    ChosenColumn,
    ColumnRole,
    Header,
    Notices,
    OpenTable,
    RowBlock,
    SpanOf,
    TableRequest,
)

# The keys of the file's columns, beside ID.
NAME = "name"
VALUE = "value"
_UNIT = "unit"
_PER = "per"
_ROLES: dict[str, ColumnRole] = {
    ID: "ids",
    NAME: "names",
    VALUE: "numbers",
    _UNIT: "choices",
    _PER: "names",
}


class MeasurementRequest(TableRequest):
    """Asks for the columns of the id, the name, the value and the unit."""

    where = IN_MAPPING
    has_ids = True
    joins_blocks = True

    def __init__(self, items: ItemRequest, headings: MeasurementHeadings) -> None:
        self._items = items
        self.mark = items.mark
        self.sheet = items.sheet
        id_entry = items.mapping.entries.get(ID)
        self.id_heading = id_entry.headings[0] if id_entry else Scalar(headings.name.span, ID)
        self._headings = [(ID, self.id_heading), (NAME, headings.name), (VALUE, headings.value)]
        if headings.unit:
            self._headings.append((_UNIT, headings.unit))
        self._headings += [(_PER, heading) for heading in headings.per]
        folded_headings = [fold_name(heading.text) for _, heading in self._headings]
        self.words = (*items.words, *folded_headings)
        # The unit in the heading of the values. It is known once the columns are chosen.
        self.unit_in_heading = ""
        spellings = set(items.mapping.ignored)
        for entry in items.mapping.entries.values():
            spellings.update(heading.text for heading in entry.headings)
        counts = Counter(map(fold_name, spellings))
        self._case_sensitive = {folded for folded, count in counts.items() if count > 1}

    def name_key(self, name: str) -> tuple[str, str]:
        """A key that is equal for two spellings of one measurement's name.

        Letter case counts only in a unit, or where the mapping file has both `d` and `D`.
        """
        folded = fold_name(name)
        spelling = name if folded in self._case_sensitive else folded
        return spelling, in_brackets(name)

    def named_positions(self, cells: list[str]) -> list[int]:
        positions: set[int] = set()
        for _, heading in self._headings:
            positions.update(_columns_named(heading.text, cells))
        return sorted(positions)

    def is_header(self, cells: list[str]) -> bool:
        return all(_columns_named(heading.text, cells) for _, heading in self._headings)

    def choose_columns(self, header: Header, notices: Notices) -> list[ChosenColumn]:
        chosen: dict[int, ChosenColumn] = {}
        for key, heading in self._headings:
            position, unit = _only_column(heading, header)
            if position in chosen:
                message = f"the column `{header.cells[position]}` is taken twice"
                raise error(message, heading.span, "name different columns")
            chosen[position] = ChosenColumn(key, position, _ROLES[key])
            if key == VALUE:
                self.unit_in_heading = unit
        labels = choose_labels(self._items.labels, header, notices)
        taken = {*chosen, *(column.position for column in labels)}
        self._check_other_columns(header, taken, notices)
        return [*chosen.values(), *labels]

    def how_to_state_unit(self, key: str) -> str:
        return self._items.how_to_state_unit(key)

    def _check_other_columns(self, header: Header, chosen: set[int], notices: Notices) -> None:
        """Notes the columns not read. One with a field is refused, as a default could stand in."""
        accounted_for = set(chosen)
        for name in self._items.mapping.ignored:
            accounted_for.update(_columns_named(name, header.cells))
        others = []
        for position, heading in enumerate(header.cells):
            if heading and position not in accounted_for:
                others.append(position)
        for position in set(others).intersection(self._items.named_positions(header.cells)):
            raise error(
                f"`{header.cells[position]}` is a column, and here each field must be a row",
                header.span_of(position),
                f"give it as a measurement or in --common, or list it under `ignore:` {IN_MAPPING}",
            )
        if others:
            unread = list_names(f"`{header.cells[position]}`" for position in others)
            notices.warnings.append(sentences.COLUMNS_NOT_READ(columns=unread))


def _columns_named(name: str, cells: list[str]) -> dict[int, str]:
    """By position, the unit in each heading that has this name."""
    return units_of_named(list(map(without_invisibles, cells)), name)


def _only_column(heading: Scalar, header: Header) -> tuple[int, str]:
    """The position of the one column with this heading, and the unit in its heading."""
    found = _columns_named(heading.text, header.cells)
    if not found:
        fix = suggest(heading.text, filled_cells(header.cells))
        raise error(f"the table has no column `{heading.text}`", heading.span, fix)
    if len(found) > 1:
        message = f"{len(found)} columns are headed `{heading.text}`"
        raise error(message, header.span_of(max(found)), "write the whole heading of one of them")
    return found.popitem()


@dataclass(frozen=True, slots=True)
class MeasurementRow:
    """One row of the file."""

    line: int
    # The value, with its unit if the file gives one.
    text: str
    # For a line of its block, the spans of the cells.
    spans: Callable[[int], SpanOf]


@dataclass
class MeasuredItem:
    """The rows with one id."""

    id: str
    first: MeasurementRow
    # By the key of each label, such as the product: its cell.
    labels: dict[str, str]
    # By the position that their name has among the headings.
    measurements: dict[int, list[MeasurementRow]] = field(default_factory=dict)


class MeasuredItems:
    """All of the file's rows, by item. The name of each measurement becomes a heading."""

    def __init__(self, source: OpenTable, request: MeasurementRequest) -> None:
        # The file's own columns, by their key.
        self.columns = {column.key: column for column in source.columns}
        self.label_keys = [key for key in self.columns if key not in _ROLES]
        # By the cells of the id, of the `per` columns and of the labels.
        self.items: dict[tuple[str, ...], MeasuredItem] = {}
        # That of the id comes first. For each other position, the first row with its name.
        self.headings = [request.id_heading.text]
        self.first_with_name: dict[int, MeasurementRow] = {}
        self._per_positions = [column.position for column in source.columns if column.key == _PER]
        self._name_key = cache(request.name_key)
        self._positions_by_name: dict[tuple[str, str], int] = {}
        self._column_unit = self._unit_of_values(source.header, request.unit_in_heading)
        row_count = 0
        for read_block in source.blocks():
            block = read_block()
            # Nothing shows which item a faulty row belongs to, so no item can be trusted.
            if block.problems:
                raise InputError(*block.problems[min(block.problems)])
            row_count += len(block.lines)
            if row_count > limits.MEASUREMENT_ROWS:
                message = f"the table has over {limits.MEASUREMENT_ROWS:,} measurements"
                raise error(message, source.header.span_of(None), "export it in several parts")
            self._add_block(block)

    def span(self, measurement: MeasurementRow, key: str) -> Span:
        """The span of a row's cell in the file's column with this key."""
        return measurement.spans(measurement.line)(self.columns[key].position)

    def _unit_of_values(self, header: Header, in_heading: str) -> str:
        """The unit that the heading or the row of units gives to all values, or else ""."""
        column = self.columns[VALUE]
        if in_heading and column.usual_unit and in_heading != column.usual_unit:
            message = f"{column.title} is said to be in {in_heading} and in {column.usual_unit}"
            raise error(message, header.span_of(column.position), "correct the file")
        return in_heading or column.usual_unit

    def _add_block(self, block: RowBlock) -> None:
        texts = {}
        for position, values in block.columns.items():
            texts[position] = arrays.as_trimmed_text(values).to_pylist()
        id_position = self.columns[ID].position
        name_position = self.columns[NAME].position
        key_positions = [id_position, *self._per_positions]
        for row, line in enumerate(block.lines.tolist()):
            cells = {position: column[row] for position, column in texts.items()}
            for position in (id_position, name_position):
                if not cells[position]:
                    fix = "give every row its id and the name of what it measures"
                    raise error("this cell is empty", block.spans(line)(position), fix)
            measurement = MeasurementRow(
                line, self._value_with_unit(cells, block, line), block.spans
            )
            names = [cells[position] for position in key_positions]
            labels = {key: cells[self.columns[key].position] for key in self.label_keys}
            key = (*names, *labels.values())
            if key not in self.items:
                self.items[key] = MeasuredItem(" ".join(filter(None, names)), measurement, labels)
            position = self._position_of_name(cells[name_position], measurement)
            self.items[key].measurements.setdefault(position, []).append(measurement)

    def _value_with_unit(self, cells: dict[int, str], block: RowBlock, line: int) -> str:
        """A row's value with the unit of its row or its column. All that are given must agree."""
        value_position = self.columns[VALUE].position
        unit = self._column_unit
        if _UNIT in self.columns:
            unit_position = self.columns[_UNIT].position
            row_unit = cells[unit_position].strip("-–[] ")
            if row_unit and unit and row_unit != unit:
                message = f"this row is in {row_unit}, and its column in {unit}"
                raise error(message, block.spans(line)(unit_position), "correct the file")
            unit = row_unit or unit
        value = cells[value_position]
        number = value.lstrip("(<>=≤≥ ")
        if not unit or not NUMBER.match(number):
            return value
        if not number[-1].isdigit():
            _, cell_unit = split_quantity(number) or ("", "")
            if is_unit(cell_unit):
                if cell_unit == unit:
                    return value
                message = f"this value is in {cell_unit}, and its row or column in {unit}"
                fix = "correct the file; in a spreadsheet, look at the cell's number format"
                raise error(message, block.spans(line)(value_position), fix)
        # After a number, a unit such as 1/min would be taken for more digits.
        return f"{value} [{unit}]" if unit[0].isdigit() else f"{value} {unit}"

    def _position_of_name(self, name: str, measurement: MeasurementRow) -> int:
        """The position of a measurement's name among the headings. A new name is added."""
        key = self._name_key(name)
        if key not in self._positions_by_name:
            position = len(self.headings)
            if position > limits.TABLE_COLUMNS:
                message = f"the table measures over {limits.TABLE_COLUMNS:,} different things"
                fix = f"check that `name` {IN_MAPPING} is the column that says what is measured"
                raise error(message, self.span(measurement, NAME), fix)
            self._positions_by_name[key] = position
            self.first_with_name[position] = measurement
            self.headings.append(name)
        return self._positions_by_name[key]
