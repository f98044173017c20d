"""A PDF as it was received: its record, and what a reader of it would see."""

import hashlib
import io
import logging
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pypdf import PdfReader
from pypdf.generic import IndirectObject, StreamObject

from railnorm.approval.archive import ATTACHMENT
from railnorm.base.diagnostics import InputError, error
from railnorm.base.files import read_bytes

PDF_BYTES = 200_000_000
# pypdf logs each repair that it tries.
logging.getLogger("pypdf").setLevel(logging.CRITICAL)
# These point back up the tree, or decide nothing that is seen.
_UNSEEN = {"/Parent", "/P", "/Annots", "/StructParent", "/StructParents", "/Length", "/Filter"}
_HARMLESS_IN_CATALOG = {"/AcroForm", "/Extensions", "/Version"}


class NoRecordError(InputError):
    """A sound PDF that is not an approval."""


@dataclass(frozen=True)
class Page:
    # Digests of the content with its fonts and images, and of the links and other annotations.
    drawing: str
    annotations: list[str]
    # What is alike under every release of the typesetter.
    outline: tuple[Any, ...]


class Document:
    def __init__(self, content: bytes) -> None:
        self.content = content
        self._reader = PdfReader(io.BytesIO(content))
        self._catalog: Any = self._reader.root_object
        self._known: dict[int, str] = {}

    def attachment(self, name: str) -> bytes | None:
        return next((one.content for one in self._reader.attachment_list if one.name == name), None)

    @property
    def attachment_names(self) -> list[str]:
        return [one.name for one in self._reader.attachment_list]

    @property
    def page_count(self) -> int:
        return len(self._reader.pages)

    @property
    def is_signed(self) -> bool:
        fields = _entry(_entry(self._catalog, "/AcroForm"), "/Fields")
        return any(_is_signature(field.get_object()) for field in fields)

    def features(self) -> set[str]:
        """Scripts, layers and forms can change what is shown without touching a page."""
        form = _entry(self._catalog, "/AcroForm")
        found = {*self._catalog, *_entry(self._catalog, "/Names"), *form}
        if not all(_is_signature(field.get_object()) for field in _entry(form, "/Fields")):
            found.add("form fields")
        return found - _HARMLESS_IN_CATALOG - {"/Fields", "/SigFlags"}

    def text(self, index: int) -> str:
        return "".join(self._reader.pages[index].extract_text().split())

    def page(self, index: int) -> Page:
        page: Any = self._reader.pages[index]
        notes = [note.get_object() for note in _entry(page, "/Annots")]
        notes = [note for note in notes if not _is_signature(note)]
        outline = (
            [round(float(side)) for box in (page.mediabox, page.cropbox) for side in box],
            page.rotation,
            len(_entry(_entry(page, "/Resources"), "/XObject")),
            [(note.get("/Subtype"), "/AP" in note, "/A" in note) for note in notes],
            "/AA" in page,
        )
        return Page(
            self._digest(page),
            [self._digest(note) for note in notes],
            outline,
        )

    def _digest(self, part: Any) -> str:
        if isinstance(part, IndirectObject):
            if part.idnum not in self._known:
                self._known[part.idnum] = "a page, or a circle"
                target = part.get_object()
                if not (isinstance(target, dict) and target.get("/Type") == "/Page"):
                    self._known[part.idnum] = self._digest(target)
            return self._known[part.idnum]
        if isinstance(part, dict):
            # dict's own method, because pypdf's would follow each reference.
            inner = sorted((k, self._digest(v)) for k, v in dict.items(part) if k not in _UNSEEN)
            data = part.get_data() if isinstance(part, StreamObject) else b""
            return hashlib.sha256(repr(inner).encode() + data).hexdigest()
        if isinstance(part, list):
            return repr([self._digest(item) for item in part])
        return repr(float(part)) if isinstance(part, int | float) else repr(part)


def open_approval(path: Path) -> tuple[Document, bytes]:
    """The document, and its record as it is packed."""
    return approval_in(read_bytes(path, PDF_BYTES), str(path))


def approval_in(content: bytes, name: str) -> tuple[Document, bytes]:
    fix = "give a PDF that `railnorm approve` wrote, as it was issued"
    if not content.startswith(b"%PDF-"):
        raise error(f"{name} is not a PDF", fix=fix)
    if not content.rstrip().endswith(b"%%EOF"):
        raise error(f"{name} is cut short, or has something after its end", fix=fix)
    try:
        document = Document(content)
        packed = document.attachment(ATTACHMENT)
    except Exception:  # pypdf raises errors of every kind on damaged bytes.
        raise error(f"{name} is damaged or encrypted", fix=fix) from None
    if packed is None:
        raise NoRecordError(*error(f"{name} holds no approval record", fix=fix).problems)
    return document, packed


def _entry(holder: Any, key: str) -> Any:
    return holder[key] if key in holder else {}  # noqa: SIM401 (`get` follows no reference)


def _is_signature(field: Any) -> bool:
    """Only an invisible one: an appearance could cover a page."""
    if field.get("/FT") != "/Sig" or "/V" not in field or {"/A", "/AA", "/Kids"} & set(field):
        return False
    return "/Rect" in field and not any(float(side) for side in field["/Rect"])
