"""A workbook's dossier sheet, turned into the nodes that the same dossier gives in YAML."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from railnorm.base import limits
from railnorm.base.diagnostics import Problems, error
from railnorm.base.nodes import Mapping, Node, Scalar, Sequence
from railnorm.base.source import Span
from railnorm.dossier.keys import HEAD_KEYS, SCOPE_KEYS
from railnorm.dossier.workbook_cells import DateCell, NumberCell, SheetCell
from railnorm.evidence.series import OPTION_KEYS, ROW_KEYS
from railnorm.quantities.inches import lacks_unit
from railnorm.quantities.quantity import RANGE_SIGN
from railnorm.quantities.uncertainty import PLUS_MINUS
from railnorm.quantities.units import ONE
from railnorm.rules.fields import read_unit
from railnorm.tables.workbooks.sheets import Cell, Sheet, cell_name, read_sheets

# The headings of the sheet's fixed columns. Any other column is an item, or is for people to read.
FIELD = "Field"
UNIT = "Unit"
COMMON = "All items"
# The rows that are keys of the dossier itself. Any other row is a field under `data`.
OUTLINE_KEYS = (*HEAD_KEYS.names, *SCOPE_KEYS.names)
_NOTES = ("notes", "note", "comments", "comment", "remarks", "remark")
_FOR_READERS = ("title", "clauses", *_NOTES)
# The heading of a blank workbook's column that may be left unused.
_SPARE_ITEM = re.compile(r"item \d+", re.I)
# A row such as `hardness [2]`, which holds one value of a list.
_LIST_ROW = re.compile(r"(.*?)\s*\[\s*([1-9][0-9]{0,5})\s*\]")
_DATE_OR_TIME = re.compile(r"\d{4}-\d\d-\d\d( .*)?|(-?\d+ days?, )?\d+:\d\d:\d\d(\.\d+)?")
# The options of a series that have a value for each of its columns.
_BY_COLUMN = ("columns", "units")


@dataclass(frozen=True)
class _ValueCell:
    """One filled value cell."""

    # The dossier path in its row.
    field: Scalar
    # Its place in a list, from 1, or 0 if it is no part of one.
    position: int
    # One value, or those of a list that the cell separates with semicolons.
    values: list[Scalar]

    @property
    def names(self) -> list[str]:
        """The parts of its field's path."""
        return [name.strip() for name in self.field.text.split(".")]

    @property
    def names_part(self) -> bool:
        """Whether it says, under an item, which part that is. `part.length` is a field."""
        return self.field.text.lower() == "part" and not self.position


def holds_dossier(sheets: list[Sheet]) -> bool:
    """Whether one of the sheets has the headings of a dossier."""
    return any(_find_heading_row(sheet) is not None for sheet in sheets)


def read_workbook_dossier(content: bytes, name: str) -> Mapping:
    """Reads the one sheet of a workbook that is a dossier."""
    found = []
    for sheet in read_sheets(content, name):
        heading_row = _find_heading_row(sheet)
        if heading_row is not None:
            found.append(_DossierSheet(name, sheet, heading_row))
    if not found:
        message = f"{name} holds no dossier: no sheet has the headings `{FIELD}` and `{COMMON}`"
        raise error(message, fix="start from `railnorm new CHECK -o FILE.xlsx`")
    if len(found) > 1:
        message = f"the sheets `{found[0].sheet.name}` and `{found[1].sheet.name}` are dossiers"
        raise error(message, found[1].corner, "keep one dossier in each workbook")
    return found[0].content()


def _fold_heading(cell: Cell) -> str:
    return " ".join(cell.shown.split()).casefold()


def _find_heading_row(sheet: Sheet) -> int | None:
    wanted = {FIELD.casefold(), COMMON.casefold()}
    for row, cells in enumerate(sheet.rows[: limits.HEADER_LINES]):
        if wanted <= {_fold_heading(cell) for cell in cells}:
            return row
    return None


class _DossierSheet:
    """A sheet with a row for each field, and a column for the common data and for each item."""

    def __init__(self, file: str, sheet: Sheet, heading_row: int) -> None:
        self._file = file
        self.sheet = sheet
        self._heading_row = heading_row
        self._problems = Problems()
        self._headings = [_fold_heading(cell) for cell in sheet.rows[heading_row]]
        self._columns: dict[str, int] = {}
        for column, heading in enumerate(self._headings):
            if not heading or heading in _FOR_READERS:
                continue
            if heading in self._columns:
                span = self._name_at(heading_row, column).span
                raise error(f"two columns are headed `{span.text}`", span, "rename one of them")
            self._columns[heading] = column
        self._field_column = self._columns[FIELD.casefold()]
        # The heading `Field`, which stands for the whole sheet in messages.
        self.corner = self._text_at(heading_row, self._field_column).span

    def content(self) -> Mapping:
        """The dossier as nodes. Raises InputError with every fault of the sheet."""
        common, items = self._read_columns()
        shared = _shared_options(common, [entries for _, entries in items])
        content = self._nest([entry for entry in common if entry not in shared], self.corner)
        self._check_has(content, "format", row_name="format", what="1")
        self._check_has(content, "product", row_name="product.id", what="the product's id")
        nodes: list[Node] = []
        for item_id, entries in items:
            fields = [entry for entry in entries if not entry.names_part]
            item = self._nest(fields + _options_for(fields, shared), item_id.span)
            for entry in entries:
                if entry.names_part:
                    item.add(Scalar(entry.field.span, "part"), entry.values[0])
            item.add(Scalar(item_id.span, "id"), item_id)
            nodes.append(item)
        if nodes:
            content.add(Scalar(self.corner, "items"), Sequence(self.corner, nodes))
        self._problems.raise_any()
        return content

    def _read_columns(self) -> tuple[list[_ValueCell], list[tuple[Scalar, list[_ValueCell]]]]:
        """The cells of the common data, and each item's id with its cells."""
        common = []
        items = []
        for column, heading in enumerate(self._headings):
            if heading == COMMON.casefold():
                common = list(self._read_column(column))
            elif not heading or heading in _FOR_READERS:
                self._check_no_values(column, heading)
            elif heading not in (FIELD.casefold(), UNIT.casefold()):
                entries = list(self._read_column(column))
                if entries or not _SPARE_ITEM.fullmatch(heading):
                    self._check_readable(self._heading_row, column)
                    items.append((self._name_at(self._heading_row, column), entries))
        return common, items

    def _check_has(self, content: Mapping, key: str, row_name: str, what: str) -> None:
        with self._problems.collecting():
            if key not in content:
                fix = f"in a row `{row_name}`, write {what} under `{COMMON}`"
                raise error(f"`{row_name}` is missing", self.corner, fix)

    def _text_at(self, row: int, column: int) -> Scalar:
        return self._scalar(row, column, self.sheet.rows[row][column].text)

    def _name_at(self, row: int, column: int) -> Scalar:
        """An id or another name, which is what the sheet displays: 0007, and not 7."""
        return self._scalar(row, column, self.sheet.rows[row][column].shown)

    def _check_readable(self, row: int, column: int) -> None:
        cell = self.sheet.rows[row][column]
        if cell.fault:
            raise error(cell.fault, self._text_at(row, column).span, cell.fix)

    def _scalar(self, row: int, column: int, text: str) -> Scalar:
        text = text.replace("\u00a0", " ").strip()
        place = f"{self.sheet.name}!{cell_name(row, column)}"
        return Scalar(Span.at_place(self._file, place, text), text)

    def _filled_rows(self, column: int) -> Iterator[int]:
        rows = range(self._heading_row + 1, len(self.sheet.rows))
        return (row for row in rows if self.sheet.rows[row][column].text.strip())

    def _check_no_values(self, column: int, heading: str) -> None:
        """Refuses values in an unread column, which would leave a default standing unnoticed."""
        for row in self._filled_rows(column):
            with self._problems.collecting():
                span = self._text_at(row, column).span
                if not heading:
                    fix = "head the column with an item's id, or with `Notes` if it is not data"
                    raise error("this cell's column has no heading", span, fix)
                if heading in _NOTES and self.sheet.rows[row][column].is_number:
                    fix = f"move it under `{COMMON}` or an item"
                    raise error("a number among the notes is not read", span, fix)

    def _read_column(self, column: int) -> Iterator[_ValueCell]:
        for row in self._filled_rows(column):
            field = self._text_at(row, self._field_column)
            with self._problems.collecting(field.text):
                if (row, column) in self.sheet.merged:
                    fix = f"unmerge it, and fill in each cell; what is shared goes under `{COMMON}`"
                    raise error(
                        "this value is in a merged cell", self._text_at(row, column).span, fix
                    )
                yield self._read_cell(field, row, column)

    def _read_cell(self, field: Scalar, row: int, column: int) -> _ValueCell:
        cell = self.sheet.rows[row][column]
        value = self._text_at(row, column)
        self._check_readable(row, column)
        self._check_readable(row, self._field_column)
        if not field.text:
            raise error("this value's row names no field", value.span, f"fill in `{FIELD}`")
        if field.text.count(".") >= limits.YAML_DEPTH:
            raise error("this is too long for a field's name", field.span, "check the name")
        position = 0
        numbered = _LIST_ROW.fullmatch(field.text)
        if numbered:
            field = Scalar(field.span, numbered[1])
            position = int(numbered[2])
        key = field.text.partition(".")[0].lower()
        heading = self.sheet.rows[self._heading_row][column]
        if key in HEAD_KEYS and _fold_heading(heading) != COMMON.casefold():
            message = f"`{field.text}` cannot be given for the item `{heading.shown}`"
            fix = f"move it under `{COMMON}`; if this column is no item, head it `Notes`"
            raise error(message, value.span, fix)
        if key == "product":
            value = self._name_at(row, column)
        elif _DATE_OR_TIME.fullmatch(value.text):
            date = DateCell(value.span, value.text, shown=value.text, field=field.text)
            if key in OUTLINE_KEYS:
                date.refuse()
            return _ValueCell(field, position, [date])
        if key in ("standards", "editions"):
            position = position or 1
        parts = [value.text]
        if position:
            parts = [part.strip() for part in value.text.split(";")]
        if not all(parts):
            raise error("a value of this list is empty", value.span, "put one ; between values")
        node_class = NumberCell if cell.is_number and key not in OUTLINE_KEYS else SheetCell
        values: list[Scalar] = []
        for part in parts:
            shown = self._name_at(row, column).text if cell.is_number else part
            text = self._with_unit(part, row)
            values.append(node_class(value.span, text, shown=shown, field=field.text))
        return _ValueCell(field, position, values)

    def _with_unit(self, text: str, row: int) -> str:
        """The text, followed by the unit in its row's `Unit` cell if it has none of its own."""
        column = self._columns.get(UNIT.casefold())
        sign = RANGE_SIGN.match(text)
        unsigned = text[sign.end() :] if sign else text
        numbers = PLUS_MINUS.split(unsigned)
        if column is None or not all(map(lacks_unit, numbers)):
            return text
        self._check_readable(row, column)
        unit = self._text_at(row, column)
        unit.text = unit.text.strip("[] ")
        if not unit.text or read_unit(unit) == ONE:
            return text
        return f"{text} {unit.text}"

    def _nest(self, entries: list[_ValueCell], span: Span) -> Mapping:
        """Turns the cells of one column into nested mappings, by the paths of their fields."""
        root = Mapping(span)
        # The last place that each list has filled.
        filled: dict[Node, int] = {}
        for entry in sorted(entries, key=lambda entry: entry.position):
            with self._problems.collecting(entry.field.text):
                _insert(root, entry, filled)
        return root


def _insert(parent: Mapping, entry: _ValueCell, filled: dict[Node, int]) -> None:
    """Adds a cell's values at its field's path, and makes the groups on the way."""
    names = entry.names
    first = entry.values[0]
    if names[0].lower() in (*OUTLINE_KEYS, "data"):
        path = [names[0].lower(), *names[1:]]
    else:
        path = ["data", *names]
    *groups, last = path
    for name in groups:
        group = parent.get(name)
        if not isinstance(group, Mapping):
            group = Mapping(first.span)
            parent.add(Scalar(entry.field.span, name), group)
        parent = group
    key = Scalar(entry.field.span, last)
    if not entry.position:
        parent.add(key, first)
        return
    values = parent.get(last)
    if not isinstance(values, Sequence):
        values = Sequence(first.span)
        parent.add(key, values)
    before = filled.get(values, 0)
    filled[values] = entry.position
    if entry.position == before:
        message = f"`{entry.field.span.text}` is given twice"
        raise error(message, entry.field.span, "give each row of a list its own number")
    # Closing a gap would move later readings to other places, or pair them with other rows.
    if entry.position > before + 1:
        message = f"this is value {entry.position} of a list, and value {before + 1} is empty"
        raise error(message, first.span, "fill the list from its first row, without gaps")
    values.items += entry.values


def _shared_options(common: list[_ValueCell], items: list[list[_ValueCell]]) -> list[_ValueCell]:
    """The common cells that say how to read a series whose files only the items name."""
    shared = []
    for entry in common:
        series = _series_of_option(entry)
        if not series or _has_rows(common, series):
            continue
        if any(_has_rows(entries, series) for entries in items):
            shared.append(entry)
    return shared


def _options_for(entries: list[_ValueCell], shared: list[_ValueCell]) -> list[_ValueCell]:
    """The shared options that an item takes: those for its own files, unless it states them."""
    own_fields = {entry.field.text for entry in entries}
    options = []
    for option in shared:
        if option.field.text not in own_fields and _has_rows(entries, _series_of_option(option)):
            options.append(option)
    return options


def _series_of_option(entry: _ValueCell) -> list[str]:
    """The path of the series whose file this entry says how to read. Empty for other entries."""
    names = entry.names
    if len(names) > 2 and names[-2] in _BY_COLUMN:
        return names[:-2]
    is_option = names[-1] in OPTION_KEYS
    return names[:-1] if is_option else []


def _has_rows(entries: list[_ValueCell], series: list[str]) -> bool:
    """Whether these cells give the series at this path a file or values."""
    for entry in entries:
        start = entry.names[: len(series)]
        rest = entry.names[len(series) :]
        if start == series and (not rest or rest[0].lower() in ROW_KEYS):
            return True
    return False
