"""A document that a dossier names: a file of any kind, which is hashed and never interpreted."""

import hashlib
from pathlib import Path

from railnorm.base import limits
from railnorm.base.diagnostics import error
from railnorm.base.files import read_bytes
from railnorm.base.keys import TEXT, Key, Keys
from railnorm.base.nodes import Mapping, Node, Scalar, Sequence
from railnorm.evidence import sentences
from railnorm.evidence.details import DETAIL_KEYS, read_details
from railnorm.evidence.format import path_of
from railnorm.evidence.given import Evidence, Given

DOCUMENT_KEYS = Keys(
    Key("file", TEXT, "The document, relative to the dossier.", required=True),
    *DETAIL_KEYS,
    any_case=True,
)
_FIX = "name its file, as in {file: report.pdf}; if there is none, leave the field out"


def read_document(node: Node, folder: Path) -> Given:
    """Reads the document that a dossier names at `node`. Its value is true: the file is there."""
    entry = _read_entry(node)
    name = entry["file"].scalar()
    path = path_of(name, folder)
    content = read_bytes(path, limits.DOCUMENT_BYTES, name.span)
    if not content.removeprefix(b"\xef\xbb\xbf").strip():
        raise error(f"{name.text} is empty", name.span, "save or copy the whole document again")
    digest = hashlib.sha256(content).hexdigest()
    evidence = Evidence(path, name.text, digest, sentences.DOCUMENT(), {}, ())
    return Given(True, name.span, name.text, (evidence,), details=read_details(entry))


def named_document(node: Node) -> Given:
    """A document in a rule file's example, where its name stands for the file."""
    entry = _read_entry(node)
    return Given(True, entry["file"].span, entry.text("file"), details=read_details(entry))


def _read_entry(node: Node) -> Mapping:
    if isinstance(node, Sequence):
        raise error("a document is one file", node.span, "join the files into one, or zip them")
    if isinstance(node, Scalar):
        if node.text.casefold() in ("yes", "no", "true", "false"):
            raise error(f"this is a document, and `{node.text}` is no file", node.span, _FIX)
        node = Mapping(node.span, {"file": (Scalar(node.span, "file"), node)})
    entry = DOCUMENT_KEYS.check(node)
    if "file" not in entry:
        raise error("this document has no `file`", entry.span, _FIX)
    return entry
