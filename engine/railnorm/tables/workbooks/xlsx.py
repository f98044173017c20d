"""Reads an .xlsx file: its size, its formats, errors and formulas, and then its values."""

import re

from railnorm.tables.workbooks.number_formats import BUILT_IN_FORMATS
from railnorm.tables.workbooks.package import Package, elements, parse
from railnorm.tables.workbooks.stored import Place, Size, StoredSheet

BOOK = "xl/workbook.xml"
_REFERENCE = re.compile(r"([A-Za-z]{1,3})([1-9][0-9]{0,6})")
_TRUE, _FALSE = ("1", "true", "on"), ("0", "false", "off")


def read_xlsx(package: Package) -> list[StoredSheet]:
    book = elements(package.read(BOOK))
    parts = package.worksheets("xl/_rels/workbook.xml.rels")
    is_stale = any(_is_stale(attributes) for tag, attributes in book if tag == "calcPr")
    formats = _formats(package.read("xl/styles.xml"))
    lengths = _string_lengths(package.read("xl/sharedStrings.xml"))
    sheets, size = [], Size()
    for about in (attributes for tag, attributes in book if tag == "sheet"):
        link = next(value for key, value in about.items() if key.endswith(":id"))
        if part := parts[link]:
            sheet = StoredSheet(about["name"], is_stale=is_stale)
            scan = _SheetScan(sheet, formats, lengths)
            parse(package.read(part), scan.start, scan.end, scan.text)
            # calamine fills the whole rectangle, and copies a shared text for each use.
            size.add(sheet)
            size.add_text(scan.characters)
            sheet.add_array_formulas(scan.arrays)
            sheets.append(sheet)
    package.fill_values(sheets)
    return sheets


def _is_stale(calculation: dict[str, str]) -> bool:
    """Whether a workbook's `calcPr` or a sheet's `sheetCalcPr` puts stored results in doubt."""
    if calculation.get("fullCalcOnLoad") in _TRUE or calculation.get("calcCompleted") in _FALSE:
        return True
    return calculation.get("calcMode") == "manual" and calculation.get("calcOnSave") in _FALSE


def _formats(xml: bytes) -> list[str]:
    """The number format of each cell style. Those that add nothing to a number are empty."""
    codes, formats, section = dict(BUILT_IN_FORMATS), [], ""
    for tag, attributes in elements(xml):
        if tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
            section = tag
        elif (section, tag) == ("numFmts", "numFmt"):
            codes[attributes["numFmtId"]] = attributes["formatCode"][:255]
        elif (section, tag) == ("cellXfs", "xf"):
            formats.append(codes.get(attributes.get("numFmtId", ""), ""))
    return formats


def _string_lengths(xml: bytes) -> list[int]:
    lengths: list[int] = []

    def start(tag: str, _: dict[str, str]) -> None:
        if tag.rpartition(":")[2] == "si":
            lengths.append(0)

    def text(data: str) -> None:
        if lengths:
            lengths[-1] += len(data)

    parse(xml, start, text=text)
    return lengths


class _SheetScan:
    """Fills in all of a sheet but its values, from the events of an XML parser."""

    def __init__(self, sheet: StoredSheet, formats: list[str], lengths: list[int]) -> None:
        self.characters = 0
        self.arrays: list[tuple[Place, Place]] = []
        self._sheet, self._formats, self._lengths = sheet, formats, lengths
        self._row = self._column = -1
        self._cell: dict[str, str] = {}
        # The text of the cell's formula (f), value (v) and inline string (is).
        self._held: dict[str, str] = {}
        self._within = ""

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if tag == "c":
            self._cell, self._held = attributes, {}
            self._column += 1
            if "r" in attributes:
                self._row, self._column = _position(attributes["r"])
        elif tag in ("f", "v", "is"):
            self._within, self._held[tag] = tag, ""
            if attributes.get("t") in ("array", "dataTable") and "ref" in attributes:
                self.arrays.append(_corners(attributes["ref"]))
        elif tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 2)) - 1, -1
        elif tag == "mergeCell":
            first, last = _corners(attributes["ref"])
            if first != last:
                self._sheet.merged.add(first)
        elif tag == "sheetCalcPr" and _is_stale(attributes):
            self._sheet.is_stale = True

    def text(self, data: str) -> None:
        if self._within in ("f", "v") and len(self._held[self._within]) < 200:
            self._held[self._within] += data[:200]

    def end(self, tag: str) -> None:
        self._within = ""
        if tag.rpartition(":")[2] != "c" or not self._held:
            return
        sheet, place = self._sheet, (self._row, self._column)
        sheet.reach(*place)
        kind, value = self._cell.get("t", "n"), self._held.get("v", "").strip()
        if "f" in self._held:
            sheet.formulas[place] = self._held["f"]
            if not (value or (kind == "str" and "v" in self._held) or "is" in self._held):
                sheet.without_result.add(place)
        if kind == "e":
            sheet.errors[place] = f"#{value.lstrip('#')}"
        elif kind == "s" and value:
            self.characters += self._lengths[int(value)]
        elif self._formats and (code := self._formats[int(self._cell.get("s", 0))]):
            sheet.formats[place] = code


def _corners(reference: str) -> tuple[Place, Place]:
    first, _, last = reference.replace("$", "").partition(":")
    return _position(first), _position(last or first)


def _position(reference: str) -> Place:
    if not (found := _REFERENCE.fullmatch(reference)):
        raise ValueError(reference)
    column = 0
    for letter in found[1].upper():
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(found[2]) - 1, column - 1
