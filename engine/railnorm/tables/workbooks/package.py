"""The zip archive of an .xlsx, .xlsb or .ods file, and the XML in it, read within limits."""

import io
import posixpath
import re
import zipfile
from collections.abc import Callable
from xml.parsers import expat

from railnorm.base import limits
from railnorm.base.diagnostics import TextError
from railnorm.tables.workbooks.stored import AS_CSV, StoredSheet, too_large


class Package:
    """A workbook's archive. Only the parts that are asked for are unpacked."""

    def __init__(self, content: bytes) -> None:
        self._zip = zipfile.ZipFile(io.BytesIO(content))
        if len(self._zip.infolist()) > limits.WORKBOOK_PARTS:
            raise TextError(f"has more than {limits.WORKBOOK_PARTS:,} parts", AS_CSV)
        self.members = {m.filename.replace("\\", "/").lower(): m for m in self._zip.infolist()}
        self._read: dict[str, bytes] = {}
        self._size = 0
        self.read("_rels/.rels")

    def read(self, name: str) -> bytes:
        """A part's bytes. One that is missing has none."""
        if not (member := self.members.get(name.lower())):
            return b""
        self._size += member.file_size
        if self._size > limits.WORKBOOK_BYTES:
            raise too_large()
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise TextError("is packed in a way that no workbook is")
        with self._zip.open(member) as file:
            # With a size, no more is unpacked than the archive declares.
            self._read[name] = file.read(member.file_size)
        return self._read[name]

    def worksheets(self, links: str) -> dict[str, str | None]:
        """The part that each link of a workbook leads to, or None if it is no worksheet."""
        parts: dict[str, str | None] = {}
        for tag, link in elements(self.read(links)):
            if tag == "Relationship":
                part = posixpath.join("/xl", link["Target"]).lstrip("/")
                parts[link["Id"]] = part if link["Type"].endswith("/worksheet") else None
        return parts

    def fill_values(self, sheets: list[StoredSheet]) -> None:
        """calamine reads the values and nothing else, from a copy of the checked parts."""
        from python_calamine import CalamineWorkbook, SheetVisibleEnum

        with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
            for name, part in self._read.items():
                # calamine reserves memory for whatever count this attribute claims.
                archive.writestr(name, re.sub(rb"uniqueCount(?=\s*=)", b"ignoredAttr", part))
        book = CalamineWorkbook.from_filelike(io.BytesIO(packed.getvalue()))
        visibility = {about.name: about.visible for about in book.sheets_metadata}
        if len({sheet.name for sheet in sheets}) < len(sheets):
            raise ValueError("two sheets have one name")
        for sheet in sheets:
            sheet.values = book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
            sheet.is_hidden = visibility[sheet.name] != SheetVisibleEnum.Visible


def parse(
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


def elements(xml: bytes) -> list[tuple[str, dict[str, str]]]:
    found: list[tuple[str, dict[str, str]]] = []

    def start(tag: str, attributes: dict[str, str]) -> None:
        found.append((tag.rpartition(":")[2], attributes))
        if len(found) > limits.WORKBOOK_CELLS:
            raise TextError("has too many styles or names", AS_CSV)

    parse(xml, start)
    return found
