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
class PageDigest:
    """What one page shows, in a form that can be compared with another's."""

    # Digests of the content with its fonts and images, and of the links and other annotations.
    drawing: str
    annotations: list[str]
    # What is alike under every release of the typesetter.
    outline: tuple[object, ...]


class ReceivedPdf:
    """A PDF that nobody vouches for, opened to be compared with one that we typeset."""

    def __init__(self, content: bytes) -> None:
        self.content = content
        self._reader = PdfReader(io.BytesIO(content))
        self._catalog: Any = self._reader.root_object
        self._digests: dict[int, str] = {}

    def attachment(self, name: str) -> bytes | None:
        for attachment in self._reader.attachment_list:
            if attachment.name == name:
                return attachment.content
        return None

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
        """The document-wide features that it uses, by their keys in the PDF.

        Scripts, layers and forms can change what is shown without touching a page.
        """
        form = _entry(self._catalog, "/AcroForm")
        found = {*self._catalog, *_entry(self._catalog, "/Names"), *form}
        if not all(_is_signature(field.get_object()) for field in _entry(form, "/Fields")):
            found.add("form fields")
        return found - _HARMLESS_IN_CATALOG - {"/Fields", "/SigFlags"}

    def text(self, index: int) -> str:
        """The text of a page, without any white space."""
        return "".join(self._reader.pages[index].extract_text().split())

    def page(self, index: int) -> PageDigest:
        page: Any = self._reader.pages[index]
        annotations = [annotation.get_object() for annotation in _entry(page, "/Annots")]
        annotations = [annotation for annotation in annotations if not _is_signature(annotation)]
        outline = (
            [round(float(side)) for side in (*page.mediabox, *page.cropbox)],
            page.rotation,
            len(_entry(_entry(page, "/Resources"), "/XObject")),
            [(one.get("/Subtype"), "/AP" in one, "/A" in one) for one in annotations],
            "/AA" in page,
        )
        return PageDigest(
            self._digest(page),
            [self._digest(annotation) for annotation in annotations],
            outline,
        )

    def _digest(self, value: Any) -> str:
        """A text that is equal for two PDF objects if they show the same, however numbered."""
        if isinstance(value, IndirectObject):
            if value.idnum not in self._digests:
                self._digests[value.idnum] = "a page, or a cycle of references"
                target = value.get_object()
                if not (isinstance(target, dict) and target.get("/Type") == "/Page"):
                    self._digests[value.idnum] = self._digest(target)
            return self._digests[value.idnum]
        if isinstance(value, dict):
            # dict's own method, because pypdf's would follow each reference.
            entries = dict.items(value)
            inner = sorted((key, self._digest(one)) for key, one in entries if key not in _UNSEEN)
            data = value.get_data() if isinstance(value, StreamObject) else b""
            return hashlib.sha256(repr(inner).encode() + data).hexdigest()
        if isinstance(value, list):
            return repr([self._digest(item) for item in value])
        return repr(float(value)) if isinstance(value, int | float) else repr(value)


def open_approval(path: Path) -> tuple[ReceivedPdf, bytes]:
    """The document in a file, and its record as it is packed."""
    return read_approval(read_bytes(path, PDF_BYTES), str(path))


def read_approval(content: bytes, name: str) -> tuple[ReceivedPdf, bytes]:
    """The document in these bytes, and its record as it is packed. `name` is for errors."""
    fix = "give a PDF that `railnorm approve` wrote, as it was issued"
    if not content.startswith(b"%PDF-"):
        raise error(f"{name} is not a PDF", fix=fix)
    if not content.rstrip().endswith(b"%%EOF"):
        raise error(f"{name} is cut short, or has something after its end", fix=fix)
    try:
        document = ReceivedPdf(content)
        packed = document.attachment(ATTACHMENT)
    except Exception:  # pypdf raises errors of every kind on damaged bytes.
        raise error(f"{name} is damaged or encrypted", fix=fix) from None
    if packed is None:
        raise NoRecordError(*error(f"{name} holds no approval record", fix=fix).problems)
    return document, packed


def _entry(holder: Any, key: str) -> Any:
    """The value of a key in a PDF dictionary, or an empty one."""
    return holder[key] if key in holder else {}  # noqa: SIM401 (`get` follows no reference)


def _is_signature(field: Any) -> bool:
    """Whether the field is a signature, and invisible: an appearance could cover a page."""
    if field.get("/FT") != "/Sig" or "/V" not in field or {"/A", "/AA", "/Kids"} & set(field):
        return False
    return "/Rect" in field and not any(float(side) for side in field["/Rect"])
