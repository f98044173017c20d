"""The zip archive of an .xlsx, .xlsb or .ods file, and the XML in it, read within limits."""

import io
import posixpath
import re
import zipfile
from collections.abc import Callable
from xml.parsers import expat

from railnorm.base import limits
from railnorm.base.diagnostics import TextError
from railnorm.tables.workbooks.stored import MAKE_SMALLER, StoredSheet, too_large_error


class Archive:
    """A workbook's archive. Only the parts that are asked for are unpacked."""

    def __init__(self, content: bytes) -> None:
        self._zip = zipfile.ZipFile(io.BytesIO(content))
        if len(self._zip.infolist()) > limits.WORKBOOK_PARTS:
            raise TextError(f"has more than {limits.WORKBOOK_PARTS:,} parts", MAKE_SMALLER)
        # By their name in lower case.
        self.members: dict[str, zipfile.ZipInfo] = {}
        for member in self._zip.infolist():
            self.members[member.filename.replace("\\", "/").lower()] = member
        self._unpacked: dict[str, bytes] = {}
        self._size = 0
        # calamine gets only the parts that were unpacked, and may look for this one.
        self.read("_rels/.rels")

    def read(self, name: str) -> bytes:
        """A part's bytes. One that is missing has none."""
        member = self.members.get(name.lower())
        if not member:
            return b""
        self._size += member.file_size
        if self._size > limits.WORKBOOK_BYTES:
            raise too_large_error()
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise TextError("is packed in a way that no workbook is")
        with self._zip.open(member) as file:
            # With a size, no more is unpacked than the archive declares.
            self._unpacked[name] = file.read(member.file_size)
        return self._unpacked[name]

    def worksheet_parts(self, links_part: str) -> dict[str, str | None]:
        """The part that each link of a workbook leads to, or None if it is no worksheet."""
        parts: dict[str, str | None] = {}
        for tag, link in xml_elements(self.read(links_part)):
            if tag == "Relationship":
                part = posixpath.join("/xl", link["Target"]).lstrip("/")
                parts[link["Id"]] = part if link["Type"].endswith("/worksheet") else None
        return parts

    def fill_values(self, sheets: list[StoredSheet]) -> None:
        """Has calamine read the values, from a copy of only those parts that were checked."""
        from python_calamine import CalamineWorkbook, SheetVisibleEnum

        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w") as copy:
            for name, part in self._unpacked.items():
                # calamine reserves memory for whatever count this attribute claims.
                copy.writestr(name, re.sub(rb"uniqueCount(?=\s*=)", b"ignoredAttr", part))
        book = CalamineWorkbook.from_filelike(io.BytesIO(packed.getvalue()))
        visibility = {sheet.name: sheet.visible for sheet in book.sheets_metadata}
        if len({sheet.name for sheet in sheets}) < len(sheets):
            raise ValueError("two sheets have one name")
        for sheet in sheets:
            sheet.values = book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
            sheet.is_hidden = visibility[sheet.name] != SheetVisibleEnum.Visible


def local_name(name: str) -> str:
    """The name of a tag or an attribute without the prefix of its namespace."""
    return name.rpartition(":")[2]


def parse_xml(
    xml: bytes,
    start: Callable[[str, dict[str, str]], None],
    end: Callable[[str], None] | None = None,
    text: Callable[[str], None] | None = None,
) -> None:
    """Calls the handlers for each start tag, end tag and text. A DOCTYPE is refused."""

    def refuse(*_: object) -> None:
        raise TextError("declares XML entities, which no workbook does")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = refuse
    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.CharacterDataHandler = text
    if xml:
        parser.Parse(xml, True)


def xml_elements(xml: bytes) -> list[tuple[str, dict[str, str]]]:
    """The local name and the attributes of every element."""
    found: list[tuple[str, dict[str, str]]] = []

    def start(tag: str, attributes: dict[str, str]) -> None:
        found.append((local_name(tag), attributes))
        if len(found) > limits.WORKBOOK_CELLS:
            raise TextError("has too many styles or names", MAKE_SMALLER)

    parse_xml(xml, start)
    return found
