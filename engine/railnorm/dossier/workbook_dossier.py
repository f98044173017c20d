"""A workbook's dossier sheet, turned into the nodes that the same dossier gives in YAML."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from railnorm.base import limits
from railnorm.base.diagnostics import Problems, error
from railnorm.base.nodes import Mapping, Node, Scalar, Sequence
from railnorm.base.source import Span
from railnorm.evidence.series import KEYS as SERIES_KEYS
from railnorm.quantities.inches import lacks_unit
from railnorm.quantities.numbers import with_thousands_ruled_out
from railnorm.quantities.quantity import RANGE_SIGN
from railnorm.quantities.uncertainty import PLUS_MINUS
from railnorm.quantities.units import ONE
from railnorm.rules.fields import read_unit
from railnorm.tables.workbooks.sheets import Cell, Sheet, cell_name, read_sheets

FIELD, UNIT, COMMON = "Field", "Unit", "All items"
_COMMON_KEYS = ("format", "product", "decimal", "decision_rule", "coverage_factor")
OUTLINE_KEYS = (*_COMMON_KEYS, "check", "standards", "editions")
_NOTES = ("notes", "note", "comments", "comment", "remarks", "remark")
_FOR_READERS = ("title", "clauses", *_NOTES)
_SPARE_ITEM = re.compile(r"item \d+", re.I)
_LIST_ROW = re.compile(r"(.*?)\s*\[\s*([1-9][0-9]{0,5})\s*\]")
_DATE_OR_TIME = re.compile(r"\d{4}-\d\d-\d\d( .*)?|(-?\d+ days?, )?\d+:\d\d:\d\d(\.\d+)?")
_BY_COLUMN = ("columns", "units")
# The keys that give a series its rows. The others say how to read them.
_SOURCES = ("file", "files", "values")


@dataclass(eq=False)
class NumberCell(Scalar):
    """From a cell that holds a number, whose point is no sign of how the user writes text."""

    def rule_out_thousands(self) -> None:
        self.text = with_thousands_ruled_out(self.text)


@dataclass(frozen=True)
class _Entry:
    """One filled value cell."""

    field: Scalar
    # Its place in a list, from 1, or 0 if it is no part of one.
    position: int
    values: list[Scalar]

    @property
    def names(self) -> list[str]:
        return [name.strip() for name in self.field.text.split(".")]


def holds_dossier(sheets: list[Sheet]) -> bool:
    return any(_heading_row(sheet) is not None for sheet in sheets)


def dossier_in(content: bytes, name: str) -> Mapping:
    sheets = read_sheets(content, name)
    tables = [_Table(name, s, row) for s in sheets if (row := _heading_row(s)) is not None]
    if not tables:
        message = f"{name} holds no dossier: no sheet has the headings `{FIELD}` and `{COMMON}`"
        raise error(message, fix="start from `railnorm new CHECK -o FILE.xlsx`")
    if len(tables) > 1:
        message = f"the sheets `{tables[0].sheet.name}` and `{tables[1].sheet.name}` are dossiers"
        raise error(message, tables[1].corner, "keep one dossier in each workbook")
    return tables[0].content()


def _folded(cell: Cell) -> str:
    return " ".join(cell.shown.split()).casefold()


def _heading_row(sheet: Sheet) -> int | None:
    wanted = {FIELD.casefold(), COMMON.casefold()}
    rows = enumerate(sheet.rows[: limits.HEADER_LINES])
    return next((row for row, cells in rows if wanted <= set(map(_folded, cells))), None)


class _Table:
    def __init__(self, file: str, sheet: Sheet, top: int) -> None:
        self._file, self.sheet, self._top = file, sheet, top
        self._problems = Problems()
        self._columns: dict[str, int] = {}
        for column, heading in enumerate(map(_folded, sheet.rows[top])):
            is_single = heading and heading not in _FOR_READERS
            if is_single and self._columns.setdefault(heading, column) != column:
                span = self._name_at(top, column).span
                raise error(f"two columns are headed `{span.text}`", span, "rename one of them")
        self.corner = self._at(top, self._columns[FIELD.casefold()]).span

    def content(self) -> Mapping:
        common: list[_Entry] = []
        items: list[tuple[Scalar, list[_Entry]]] = []
        for column, heading in enumerate(map(_folded, self.sheet.rows[self._top])):
            if heading == COMMON.casefold():
                common = list(self._entries(column))
            elif not heading or heading in _FOR_READERS:
                self._need_no_values(column, heading)
            elif heading not in (FIELD.casefold(), UNIT.casefold()):
                entries = list(self._entries(column))
                if entries or not _SPARE_ITEM.fullmatch(heading):
                    self._need_value(self._top, column)
                    items.append((self._name_at(self._top, column), entries))
        # How to read a file may be said once, for the files of all items.
        shared = [
            entry
            for entry in common
            if _series_of(entry)
            and not _has_rows(common, _series_of(entry))
            and any(_has_rows(entries, _series_of(entry)) for _, entries in items)
        ]
        content = self._nested([e for e in common if e not in shared], self.corner)
        for key, fix in (("format", "1"), ("product", "the product's id")):
            with self._problems.caught():
                if key not in content:
                    row = "product.id" if key == "product" else key
                    fix = f"in a row `{row}`, write {fix} under `{COMMON}`"
                    raise error(f"`{row}` is missing", self.corner, fix)
        nodes: list[Node] = []
        for id_, entries in items:
            own = {entry.field.text for entry in entries}
            entries += [
                e for e in shared if e.field.text not in own and _has_rows(entries, _series_of(e))
            ]
            item = self._nested(entries, id_.span)
            item.add(Scalar(id_.span, "id"), id_)
            nodes.append(item)
        if nodes:
            content.add(Scalar(self.corner, "items"), Sequence(self.corner, nodes))
        self._problems.raise_any()
        return content

    def _at(self, row: int, column: int) -> Scalar:
        return self._scalar(row, column, self.sheet.rows[row][column].text)

    def _name_at(self, row: int, column: int) -> Scalar:
        """An id or another name, which is what the sheet displays: 0007, and not 7."""
        return self._scalar(row, column, self.sheet.rows[row][column].shown)

    def _need_value(self, row: int, column: int) -> None:
        cell = self.sheet.rows[row][column]
        if cell.fault:
            raise error(cell.fault, self._at(row, column).span, cell.fix)

    def _scalar(self, row: int, column: int, text: str) -> Scalar:
        text = text.replace("\u00a0", " ").strip()
        place = f"{self.sheet.name}!{cell_name(row, column)}"
        return Scalar(Span.at_place(self._file, place, text), text)

    def _filled(self, column: int) -> Iterator[int]:
        rows = range(self._top + 1, len(self.sheet.rows))
        return (row for row in rows if self.sheet.rows[row][column].text.strip())

    def _need_no_values(self, column: int, heading: str) -> None:
        """A value in the wrong column must not leave a default standing unnoticed."""
        for row in self._filled(column):
            with self._problems.caught():
                span = self._at(row, column).span
                if not heading:
                    fix = "head the column with an item's id, or with `Notes` if it is not data"
                    raise error("this cell's column has no heading", span, fix)
                if heading in _NOTES and self.sheet.rows[row][column].is_number:
                    fix = f"move it under `{COMMON}` or an item"
                    raise error("a number among the notes is not read", span, fix)

    def _entries(self, column: int) -> Iterator[_Entry]:
        for row in self._filled(column):
            field = self._at(row, self._columns[FIELD.casefold()])
            with self._problems.caught(field.text):
                if (row, column) in self.sheet.merged:
                    fix = f"unmerge it, and fill in each cell; what is shared goes under `{COMMON}`"
                    raise error("this value is in a merged cell", self._at(row, column).span, fix)
                yield self._entry(field, row, column)

    def _entry(self, field: Scalar, row: int, column: int) -> _Entry:
        cell, value, position = self.sheet.rows[row][column], self._at(row, column), 0
        self._need_value(row, column)
        self._need_value(row, self._columns[FIELD.casefold()])
        if not field.text:
            raise error("this value's row names no field", value.span, f"fill in `{FIELD}`")
        if field.text.count(".") >= limits.YAML_DEPTH:
            raise error("this is too long for a field's name", field.span, "check the name")
        if numbered := _LIST_ROW.fullmatch(field.text):
            field, position = Scalar(field.span, numbered[1]), int(numbered[2])
        key = field.text.partition(".")[0].lower()
        heading = self.sheet.rows[self._top][column]
        if key in _COMMON_KEYS and _folded(heading) != COMMON.casefold():
            message = f"`{field.text}` cannot be given for the item `{heading.shown}`"
            fix = f"move it under `{COMMON}`; if this column is no item, head it `Notes`"
            raise error(message, value.span, fix)
        if key == "product":
            value = self._name_at(row, column)
        elif _DATE_OR_TIME.fullmatch(value.text):
            message = f"this cell holds a date or a time, {value.text}"
            fix = "the spreadsheet may have made it of a number: format it as General and retype it"
            raise error(message, value.span, fix)
        if key in ("standards", "editions"):
            position = position or 1
        parts = [part.strip() for part in value.text.split(";")] if position else [value.text]
        if not all(parts):
            raise error("a value of this list is empty", value.span, "put one ; between values")
        kind = NumberCell if cell.is_number and key not in OUTLINE_KEYS else Scalar
        values = [kind(value.span, self._with_unit(part, row)) for part in parts]
        return _Entry(field, position, values)

    def _with_unit(self, text: str, row: int) -> str:
        sign, column = RANGE_SIGN.match(text), self._columns.get(UNIT.casefold())
        numbers = PLUS_MINUS.split(text[sign.end() if sign else 0 :])
        if column is None or not all(map(lacks_unit, numbers)):
            return text
        self._need_value(row, column)
        unit = self._at(row, column)
        unit.text = unit.text.strip("[] ")
        return f"{text} {unit.text}" if unit.text and read_unit(unit) != ONE else text

    def _nested(self, entries: list[_Entry], span: Span) -> Mapping:
        root = Mapping(span)
        # The last place that each list has filled.
        filled: dict[Node, int] = {}
        for entry in sorted(entries, key=lambda entry: entry.position):
            with self._problems.caught(entry.field.text):
                _insert(root, entry, filled)
        return root


def _insert(parent: Mapping, entry: _Entry, filled: dict[Node, int]) -> None:
    names, first = entry.names, entry.values[0]
    is_outline = names[0].lower() in (*OUTLINE_KEYS, "data")
    *groups, last = [names[0].lower(), *names[1:]] if is_outline else ["data", *names]
    for name in groups:
        group = parent.entries[name][1] if name in parent.entries else None
        if not isinstance(group, Mapping):
            parent.add(Scalar(entry.field.span, name), group := Mapping(first.span))
        parent = group
    key = Scalar(entry.field.span, last)
    if not entry.position:
        parent.add(key, first)
        return
    if not isinstance(values := parent.get(last), Sequence):
        parent.add(key, values := Sequence(first.span))
    before, filled[values] = filled.get(values, 0), entry.position
    if entry.position == before:
        message = f"`{entry.field.span.text}` is given twice"
        raise error(message, entry.field.span, "give each row of a list its own number")
    # Closing a gap would move later readings to other places, or pair them with other rows.
    if entry.position > before + 1:
        message = f"this is value {entry.position} of a list, and value {before + 1} is empty"
        raise error(message, first.span, "fill the list from its first row, without gaps")
    values.items += entry.values


def _series_of(entry: _Entry) -> list[str]:
    """The path of the series whose file this entry says how to read. Empty for other entries."""
    names = entry.names
    if len(names) > 2 and names[-2] in _BY_COLUMN:
        return names[:-2]
    is_option = names[-1] in SERIES_KEYS and names[-1] not in _SOURCES
    return names[:-1] if is_option else []


def _has_rows(entries: list[_Entry], series: list[str]) -> bool:
    for entry in entries:
        start, rest = entry.names[: len(series)], entry.names[len(series) :]
        if start == series and (not rest or rest[0].lower() in _SOURCES):
            return True
    return False
