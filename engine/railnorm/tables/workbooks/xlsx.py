"""Checks an XLSX file's size, and reads what calamine hides: formats, errors and formulas."""

import io
import posixpath
import re
import zipfile
from collections.abc import Callable
from dataclasses import dataclass, field
from xml.parsers import expat

from railnorm.ground import limits
from railnorm.ground.diagnostics import TextError

_BOOK, _LINKS = "xl/workbook.xml", "xl/_rels/workbook.xml.rels"
_STYLES, _STRINGS = "xl/styles.xml", "xl/sharedStrings.xml"
_BUILT_IN_FORMATS = {"2": "0.00", "9": "0%", "10": "0.00%"}
_REFERENCE = re.compile(r"([A-Za-z]{1,3})([1-9][0-9]{0,6})")
_AS_CSV = "delete what is not needed, or export the data as CSV"


@dataclass
class Markup:
    """Of one sheet. Cells are keyed by row and column, from 0."""

    height: int = 0
    width: int = 0
    formats: dict[tuple[int, int], str] = field(default_factory=dict)
    # An error such as #DIV/0!, or a formula that has no result.
    faults: dict[tuple[int, int], str] = field(default_factory=dict)


def cell_name(row: int, column: int) -> str:
    """Both count from 0: row 6 and column 1 are B7."""
    letters = ""
    while column >= 0:
        letters, column = chr(ord("A") + column % 26) + letters, column // 26 - 1
    return f"{letters}{row + 1}"


def open_package(content: bytes) -> tuple[bytes, dict[str, Markup]]:
    """A copy with only the parts that were checked, and the markup of each worksheet."""
    parts = _Parts(content)
    if _BOOK not in parts.members:
        raise TextError("is not an XLSX workbook")
    book = _elements(parts.read(_BOOK))
    links = {a["Id"]: a for tag, a in _elements(parts.read(_LINKS)) if tag == "Relationship"}
    # Programs that cannot calculate store 0 for each formula, and ask Excel to calculate.
    is_stale = any(a.get("fullCalcOnLoad") in ("1", "true") for _, a in book)
    formats = _formats(parts.read(_STYLES))
    lengths = _string_lengths(parts.read(_STRINGS))
    markups, cells, characters = {}, 0, 0
    for sheet in (attributes for tag, attributes in book if tag == "sheet"):
        link = links[next(value for key, value in sheet.items() if key.endswith(":id"))]
        if link["Type"].endswith("/worksheet"):
            scan = _SheetScan(formats, lengths, is_stale)
            xml = parts.read(posixpath.join("/xl", link["Target"]).lstrip("/"))
            _parse(xml, scan.start, scan.end, scan.text)
            markups[sheet["name"]] = scan.markup
            # calamine fills the whole rectangle, and copies a shared text for each use.
            cells += scan.markup.height * scan.markup.width
            characters += scan.characters
            if cells > limits.WORKBOOK_CELLS:
                last = cell_name(scan.markup.height - 1, scan.markup.width - 1)
                most = f"more than {limits.WORKBOOK_CELLS:,} cells"
                fix = f"{_AS_CSV} (for a batch, Parquet will do too)"
                raise TextError(f"has {most}: sheet `{sheet['name']}` reaches to {last}", fix)
            if characters > limits.WORKBOOK_BYTES:
                raise _too_large()
    return parts.packed(), markups


class _Parts:
    def __init__(self, content: bytes) -> None:
        self._zip = zipfile.ZipFile(io.BytesIO(content))
        if len(self._zip.infolist()) > limits.WORKBOOK_PARTS:
            raise TextError(f"has more than {limits.WORKBOOK_PARTS:,} parts", _AS_CSV)
        self.members = {m.filename.replace("\\", "/").lower(): m for m in self._zip.infolist()}
        self._read: dict[str, bytes] = {}
        self._size = 0
        self.read("_rels/.rels")

    def read(self, name: str) -> bytes:
        if not (member := self.members.get(name.lower())):
            return b""
        self._size += member.file_size
        if self._size > limits.WORKBOOK_BYTES:
            raise _too_large()
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise TextError("is not an XLSX workbook")
        with self._zip.open(member) as file:
            # With a size, no more is unpacked than the archive declares.
            self._read[name] = file.read(member.file_size)
        return self._read[name]

    def packed(self) -> bytes:
        with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
            for name, xml in self._read.items():
                # calamine reserves memory for whatever count this attribute claims.
                archive.writestr(name, re.sub(rb"uniqueCount(?=\s*=)", b"ignored", xml))
        return packed.getvalue()


def _too_large() -> TextError:
    return TextError(f"unpacks to more than {limits.WORKBOOK_BYTES // 1_000_000} MB", _AS_CSV)


def _parse(
    xml: bytes,
    start: Callable[[str, dict[str, str]], None],
    end: Callable[[str], None] | None = None,
    text: Callable[[str], None] | None = None,
) -> None:
    def refuse(*_: object) -> None:
        raise TextError("declares XML entities, which no workbook does")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = refuse
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = text
    if xml:
        parser.Parse(xml, True)


def _elements(xml: bytes) -> list[tuple[str, dict[str, str]]]:
    found: list[tuple[str, dict[str, str]]] = []

    def start(tag: str, attributes: dict[str, str]) -> None:
        found.append((tag.rpartition(":")[2], attributes))
        if len(found) > limits.WORKBOOK_CELLS:
            raise TextError("has too many styles or names", _AS_CSV)

    _parse(xml, start)
    return found


def _formats(xml: bytes) -> list[str]:
    """The number format of each cell style. Those that add nothing to a number are empty."""
    codes, formats, section = dict(_BUILT_IN_FORMATS), [], ""
    for tag, attributes in _elements(xml):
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

    _parse(xml, start, text=text)
    return lengths


class _SheetScan:
    def __init__(self, formats: list[str], lengths: list[int], is_stale: bool) -> None:
        self.markup, self.characters = Markup(), 0
        self._formats, self._lengths, self._is_stale = formats, lengths, is_stale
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
        elif tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 2)) - 1, -1

    def text(self, data: str) -> None:
        if self._within in ("f", "v") and len(self._held[self._within]) < 200:
            self._held[self._within] += data[:200]

    def end(self, tag: str) -> None:
        self._within = ""
        if tag.rpartition(":")[2] != "c" or not self._held:
            return
        markup, place = self.markup, (self._row, self._column)
        markup.height = max(markup.height, self._row + 1)
        markup.width = max(markup.width, self._column + 1)
        kind, value = self._cell.get("t", "n"), self._held.get("v", "").strip()
        has_result = value or (kind == "str" and "v" in self._held) or "is" in self._held
        if kind == "e":
            markup.faults[place] = f"#{value.lstrip('#')}"
        elif "f" in self._held and (not has_result or (self._is_stale and value == "0")):
            markup.faults[place] = f"={self._held['f']}"
        elif kind == "s" and value:
            self.characters += self._lengths[int(value)]
        elif self._formats and (code := self._formats[int(self._cell.get("s", 0))]):
            markup.formats[place] = code


def _position(reference: str) -> tuple[int, int]:
    if not (found := _REFERENCE.fullmatch(reference)):
        raise ValueError(reference)
    column = 0
    for letter in found[1].upper():
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(found[2]) - 1, column - 1
