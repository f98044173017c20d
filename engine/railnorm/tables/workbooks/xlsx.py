"""Reads an .xlsx file: its size, its formats, errors and formulas, and then its values."""

import re

from railnorm.tables.workbooks.archive import Archive, local_name, parse_xml, xml_elements
from railnorm.tables.workbooks.number_formats import BUILT_IN_FORMATS
from railnorm.tables.workbooks.stored import CellIndex, StoredSheet, WorkbookSize

WORKBOOK_PART = "xl/workbook.xml"
_REFERENCE = re.compile(r"([A-Za-z]{1,3})([1-9][0-9]{0,6})")
_TRUE = ("1", "true", "on")
_FALSE = ("0", "false", "off")


def read_xlsx(archive: Archive) -> list[StoredSheet]:
    book = xml_elements(archive.read(WORKBOOK_PART))
    parts = archive.worksheet_parts("xl/_rels/workbook.xml.rels")
    is_stale = any(_is_stale(attributes) for tag, attributes in book if tag == "calcPr")
    formats = _formats(archive.read("xl/styles.xml"))
    lengths = _string_lengths(archive.read("xl/sharedStrings.xml"))
    sheets = []
    size = WorkbookSize()
    for tag, attributes in book:
        if tag != "sheet":
            continue
        link = next(value for key, value in attributes.items() if key.endswith(":id"))
        part = parts[link]
        if not part:
            continue
        sheet = StoredSheet(attributes["name"], is_stale=is_stale)
        scan = _SheetScan(sheet, formats, lengths)
        parse_xml(archive.read(part), scan.start, scan.end, scan.text)
        # calamine fills the whole rectangle, and copies a shared text for each use.
        size.add(sheet)
        size.add_text(scan.characters)
        sheet.add_array_formulas(scan.array_ranges)
        sheets.append(sheet)
    archive.fill_values(sheets)
    return sheets


def _is_stale(calculation: dict[str, str]) -> bool:
    """Whether a workbook's `calcPr` or a sheet's `sheetCalcPr` puts stored results in doubt."""
    if calculation.get("fullCalcOnLoad") in _TRUE or calculation.get("calcCompleted") in _FALSE:
        return True
    return calculation.get("calcMode") == "manual" and calculation.get("calcOnSave") in _FALSE


def _formats(xml: bytes) -> list[str]:
    """The number format of each cell style. Those that add nothing to a number are empty."""
    codes = dict(BUILT_IN_FORMATS)
    formats = []
    section = ""
    for tag, attributes in xml_elements(xml):
        if tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
            section = tag
        elif (section, tag) == ("numFmts", "numFmt"):
            codes[attributes["numFmtId"]] = attributes["formatCode"][:255]
        elif (section, tag) == ("cellXfs", "xf"):
            formats.append(codes.get(attributes.get("numFmtId", ""), ""))
    return formats


def _string_lengths(xml: bytes) -> list[int]:
    """The length of each shared text."""
    lengths: list[int] = []

    def start(tag: str, _: dict[str, str]) -> None:
        if local_name(tag) == "si":
            lengths.append(0)

    def text(data: str) -> None:
        if lengths:
            lengths[-1] += len(data)

    parse_xml(xml, start, text=text)
    return lengths


class _SheetScan:
    """Fills in all of a sheet but its values, from the events of an XML parser."""

    def __init__(self, sheet: StoredSheet, formats: list[str], lengths: list[int]) -> None:
        # The length of all shared texts that its cells use, and the ranges of its array formulas.
        self.characters = 0
        self.array_ranges: list[tuple[CellIndex, CellIndex]] = []
        self._sheet = sheet
        self._formats = formats
        self._lengths = lengths
        self._row = self._column = -1
        # The attributes of the current cell.
        self._cell: dict[str, str] = {}
        # The text of the cell's formula (f), value (v) and inline string (is).
        self._children: dict[str, str] = {}
        self._open_child = ""

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = local_name(tag)
        if tag == "c":
            self._cell = attributes
            self._children = {}
            self._column += 1
            if "r" in attributes:
                self._row, self._column = _cell_index(attributes["r"])
        elif tag in ("f", "v", "is"):
            self._open_child = tag
            self._children[tag] = ""
            if attributes.get("t") in ("array", "dataTable") and "ref" in attributes:
                self.array_ranges.append(_corners(attributes["ref"]))
        elif tag == "row":
            self._row = int(attributes["r"]) - 1 if "r" in attributes else self._row + 1
            self._column = -1
        elif tag == "mergeCell":
            first, last = _corners(attributes["ref"])
            if first != last:
                self._sheet.merged[first] = last
        elif tag == "sheetCalcPr" and _is_stale(attributes):
            self._sheet.is_stale = True

    def text(self, data: str) -> None:
        if self._open_child in ("f", "v") and len(self._children[self._open_child]) < 200:
            self._children[self._open_child] += data[:200]

    def end(self, tag: str) -> None:
        self._open_child = ""
        if local_name(tag) != "c" or not self._children:
            return
        sheet = self._sheet
        place = (self._row, self._column)
        sheet.extend_to(*place)
        kind = self._cell.get("t", "n")
        value = self._children.get("v", "").strip()
        if "f" in self._children:
            sheet.formulas[place] = self._children["f"]
            has_text_result = (kind == "str" and "v" in self._children) or "is" in self._children
            if not value and not has_text_result:
                sheet.without_result.add(place)
        if kind == "e":
            sheet.errors[place] = f"#{value.lstrip('#')}"
        elif kind == "s" and value:
            self.characters += self._lengths[int(value)]
        elif self._formats:
            code = self._formats[int(self._cell.get("s", 0))]
            if code:
                sheet.formats[place] = code


def _corners(reference: str) -> tuple[CellIndex, CellIndex]:
    """The first and the last cell of a range such as `A1:$C$7`."""
    first, _, last = reference.replace("$", "").partition(":")
    return _cell_index(first), _cell_index(last or first)


def _cell_index(reference: str) -> CellIndex:
    found = _REFERENCE.fullmatch(reference)
    if not found:
        raise ValueError(reference)
    column = 0
    for letter in found[1].upper():
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(found[2]) - 1, column - 1
