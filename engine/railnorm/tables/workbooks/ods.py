"""Reads an .ods file from its XML, which states each cell's type and value.

calamine hides its formats and errors, and expands repeated rows before they can be counted.
"""

import datetime
import re
from bisect import bisect_right

from railnorm.base.diagnostics import TextError
from railnorm.tables.workbooks.archive import Archive, local_name, parse_xml, xml_elements
from railnorm.tables.workbooks.ods_styles import OdsStyles, local_attributes
from railnorm.tables.workbooks.stored import CellIndex, StoredSheet, WorkbookSize, password_error

MANIFEST = "meta-inf/manifest.xml"
_CELLS = ("table-cell", "covered-table-cell")
_ROW_GROUPS = ("table", "table-rows", "table-header-rows", "table-row-group")
_NUMBERS = ("float", "percentage", "currency")
# Some programs store 0 for a formula that failed. Only the displayed text tells.
_ERROR = re.compile(r"#[^\W\d]\S*|\w+: ?5\d\d")
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")
_MANUAL = re.compile(rb"""name=["']AutoCalculate["'][^>]*>\s*false""")


def read_ods(archive: Archive) -> list[StoredSheet]:
    if any(tag == "encryption-data" for tag, _ in xml_elements(archive.read(MANIFEST))):
        raise password_error()
    scan = _ContentScan(OdsStyles(archive.read("styles.xml")))
    parse_xml(archive.read("content.xml"), scan.start, scan.end, scan.text)
    if not scan.sheets:
        raise TextError("is not a workbook")
    is_stale = bool(_MANUAL.search(archive.read("settings.xml")))
    for sheet in scan.sheets:
        sheet.is_stale = is_stale
    return scan.sheets


class _ContentScan:
    """Builds the sheets from the events of an XML parser."""

    def __init__(self, styles: OdsStyles) -> None:
        self.sheets: list[StoredSheet] = []
        self._styles = styles
        self._size = WorkbookSize()
        # The names of the open tags, from the outermost.
        self._open: list[str] = []
        self._builder: _SheetBuilder | None = None
        self._cell: dict[str, str] = {}
        # How many tags were open once the current cell had started. Outside cells, 0.
        self._cell_depth = 0
        self._paragraphs: list[list[str]] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        name = local_name(tag)
        parent = self._open[-1] if self._open else ""
        self._open.append(name)
        if self._cell_depth:
            self._start_in_cell(name, attributes)
        elif (parent, name) == ("spreadsheet", "table"):
            table = local_attributes(attributes)
            is_hidden = table.get("style-name") in self._styles.hidden_tables
            sheet = StoredSheet(table["name"], is_hidden)
            self._builder = _SheetBuilder(sheet, self._styles, self._size)
        elif self._builder is None:
            self._styles.start(tag, attributes)
        elif "shapes" in self._open[3:6]:
            # A drawing on the sheet may have a table of its own.
            return
        elif name in _CELLS:
            self._cell = local_attributes(attributes)
            self._paragraphs = []
            self._cell_depth = len(self._open)
            if attributes.get("calcext:value-type") == "error":
                self._cell["value-type"] = "error"
        elif name == "table-row" and parent in _ROW_GROUPS:
            self._builder.start_row(local_attributes(attributes))
        elif name == "table-column":
            self._builder.add_columns(local_attributes(attributes))

    def _start_in_cell(self, name: str, attributes: dict[str, str]) -> None:
        if len(self._open) == self._cell_depth + 1 and name in ("p", "h"):
            self._paragraphs.append([])
        elif name == "s":
            spaces = _count(local_attributes(attributes), "c")
            self._size.add_text(spaces)
            self.text(" " * spaces)
        elif name in ("tab", "line-break"):
            self.text("\t" if name == "tab" else "\n")

    def text(self, data: str) -> None:
        depth = self._cell_depth
        if self._builder is None:
            self._styles.text(data)
        # A comment or a drawing in the cell has paragraphs too, but deeper.
        elif depth and len(self._open) > depth and self._open[depth] in ("p", "h"):
            self._paragraphs[-1].append(data)

    def end(self, tag: str) -> None:
        name = self._open.pop()
        if self._builder is None:
            self._styles.end(tag)
        elif len(self._open) + 1 == self._cell_depth:
            self._builder.add_cell(self._cell, ["".join(parts) for parts in self._paragraphs])
            self._cell_depth = 0
        elif name == "table" and self._open[-1] == "spreadsheet":
            self.sheets.append(self._builder.finish())
            self._builder = None


class _SheetBuilder:
    """A sheet that is being read. A cell or a row may stand for a million like it."""

    def __init__(self, sheet: StoredSheet, styles: OdsStyles, size: WorkbookSize) -> None:
        self._sheet = sheet
        self._styles = styles
        self._size = size
        self._values: list[list[object]] = []
        self._array_ranges: list[tuple[CellIndex, CellIndex]] = []
        # The rows that the current row stands for, their style, and the next cell's column.
        self._rows = range(0)
        self._row_style = ""
        self._column = 0
        # Runs of columns: where each ends, and the style of its cells that name none.
        self._column_ends: list[int] = [0]
        self._column_styles: list[str] = [""]

    def add_columns(self, attributes: dict[str, str]) -> None:
        self._column_ends.append(
            self._column_ends[-1] + _count(attributes, "number-columns-repeated")
        )
        self._column_styles.append(attributes.get("default-cell-style-name", ""))

    def start_row(self, attributes: dict[str, str]) -> None:
        first = self._rows.stop
        self._rows = range(first, first + _count(attributes, "number-rows-repeated"))
        self._row_style = attributes.get("default-cell-style-name", "")
        self._column = 0

    def add_cell(self, cell: dict[str, str], paragraphs: list[str]) -> None:
        columns = range(self._column, self._column + _count(cell, "number-columns-repeated"))
        self._column = columns.stop
        text = "\n".join(paragraphs)
        value = _value(cell, text)
        if value == "" and "formula" not in cell and cell.get("value-type") != "error":
            return
        self._sheet.extend_to(self._rows[-1], columns[-1])
        self._size.check(self._sheet)
        self._size.add_text(len(str(value)) * len(self._rows) * len(columns))
        while len(self._values) < self._rows.stop:
            self._values.append([])
        for row in self._rows:
            values = self._values[row]
            values += [""] * (columns.start - len(values))
            values += [value] * len(columns)
            for column in columns:
                self._describe((row, column), cell, text, has_paragraph=bool(paragraphs))

    def _describe(
        self, place: CellIndex, cell: dict[str, str], text: str, has_paragraph: bool
    ) -> None:
        """Fills in all of a cell but its value: its formula, error, format and span."""
        sheet = self._sheet
        kind = cell.get("value-type")
        if "formula" in cell:
            sheet.formulas[place] = cell["formula"].partition("=")[2][:200]
            if not kind and not has_paragraph:
                sheet.without_result.add(place)
        if kind == "error" or ("formula" in cell and kind != "string" and _ERROR.fullmatch(text)):
            sheet.errors[place] = f"#{text[:200].lstrip('#')}"
        elif kind in _NUMBERS:
            code = self._number_format(cell, place[1])
            if code:
                sheet.formats[place] = code
        height = _count(cell, "number-rows-spanned")
        width = _count(cell, "number-columns-spanned")
        if height * width > 1:
            sheet.merged[place] = (place[0] + height - 1, place[1] + width - 1)
        if "number-matrix-rows-spanned" in cell or "number-matrix-columns-spanned" in cell:
            bottom = place[0] + _count(cell, "number-matrix-rows-spanned") - 1
            right = place[1] + _count(cell, "number-matrix-columns-spanned") - 1
            self._array_ranges.append((place, (bottom, right)))

    def _number_format(self, cell: dict[str, str], column: int) -> str:
        style = cell.get("style-name") or self._row_style
        if not style and column < self._column_ends[-1]:
            style = self._column_styles[bisect_right(self._column_ends, column)]
        code = self._styles.number_format(style)
        # A formula takes percent from the cells that it uses, with no style to say so.
        return "0%" if cell["value-type"] == "percentage" and "%" not in code else code

    def finish(self) -> StoredSheet:
        self._size.add(self._sheet)
        self._sheet.values = self._values
        self._sheet.add_array_formulas(self._array_ranges)
        return self._sheet


def _count(attributes: dict[str, str], name: str) -> int:
    """An attribute that counts repetitions, and is 1 if absent."""
    count = int(attributes.get(name, 1))
    if not 1 <= count < 2**32:
        raise ValueError(f"{name} is {count}")
    return count


def _value(cell: dict[str, str], text: str) -> object:
    """A cell's value, from its attributes and the text that it displays."""
    kind = cell.get("value-type")
    # LibreOffice may store a formula's TRUE as the number 1, and display the word.
    if "formula" in cell and cell.get("value") in ("0", "1") and text.isalpha():
        return cell["value"] == "1"
    if kind in _NUMBERS:
        return float(cell["value"])
    if kind == "boolean":
        return cell["boolean-value"] in ("true", "1")
    if kind == "date":
        return cell["date-value"].removesuffix("T00:00:00").replace("T", " ")
    if kind == "time":
        return _time(cell["time-value"])
    return cell.get("string-value") or text


def _time(written: str) -> datetime.time | datetime.timedelta:
    """An ISO 8601 duration: as a time of day if it can be one."""
    found = _DURATION.fullmatch(written)
    if not found:
        raise ValueError(written)
    days, hours, minutes, seconds = (float(part or 0) for part in found.groups()[1:])
    time = datetime.timedelta(days=days, hours=hours, minutes=minutes, seconds=seconds)
    if found[1]:
        return -time
    return time if time.days else (datetime.datetime.min + time).time()
