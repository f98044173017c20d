"""Finds a text table's encoding, and turns each piece of it into UTF-8 on its own."""

import codecs
import re

import numpy as np

from railnorm.base.decoding import in_code_pages
from railnorm.tables.headings import fold
from railnorm.tables.streaming import bytes_of

UTF_8 = "utf-8"
UNCLEAR = "\ufffd"
_LETTERS_TRIED = 100_000
# Most code pages that are not read have these in the same place.
_SIGNS_OF_UNITS = "°²µ".encode("latin-1")
_OTHER_ENCODINGS = {
    "cp932": "Shift-JIS",
    "gbk": "GBK",
    "cp950": "Big5",
    "cp949": "EUC-KR",
    "euc_jp": "EUC-JP",
    "cp1251": "Windows-1251",
    "cp852": "code page 852",
    "cp850": "code page 850",
}
_KANA_OR_HAN = re.compile("[\u3040-\u30ff\u4e00-\u9fff]{2}")


def encodings_of(start: bytes, words: tuple[str, ...]) -> list[str]:
    """Those that a file with this start may be in. Words that it should hold may settle it."""
    encodings = _possible(start)
    if len(encodings) < 2:
        return encodings
    found = {page: _words_found(start, page, words) for page in encodings}
    return [page for page in encodings if found[page] == max(found.values())]


def unread_encoding(start: bytes, words: tuple[str, ...]) -> str | None:
    """The name of an encoding that is not read, if the file shows signs of one."""
    encodings = _possible(start)
    if encodings in ([], [UTF_8]):
        return None
    found = {page: _words_found(start, page, words) for page in (*encodings, *_OTHER_ENCODINGS)}
    if (best := max(found, key=found.__getitem__)) in _OTHER_ENCODINGS:
        return _OTHER_ENCODINGS[best]
    if found[best]:
        return None
    # Latin script has its accents one or two at a time, and these have two bytes for each letter.
    japanese = start.decode("cp932", "replace")
    has_its_lead_bytes = re.search(rb"(?:[\x81-\x9f].){2}", start)
    if UNCLEAR not in japanese and has_its_lead_bytes and _KANA_OR_HAN.search(japanese):
        return "Shift-JIS"
    if re.search(rb"[\xa1-\xfe]{4}", start):
        return "a code page for another script, such as GBK, Big5, EUC-KR or Windows-1251"
    return None


def _words_found(start: bytes, page: str, words: tuple[str, ...]) -> int:
    telling = [word for word in words if not word.isascii()]
    text = fold(start.decode(page, "replace")) if telling else ""
    return sum(word in text for word in telling)


def _possible(content: bytes) -> list[str]:
    """Those that this text may be in. There are none if it is plain ASCII, and so shows nothing."""
    if content.isascii():
        return []
    # Text in a code page hardly ever forms a letter of UTF-8, let alone more than it breaks.
    text = content.decode(errors="replace")
    if len(content) - len(text) > text.count(UNCLEAR):
        return [UTF_8]
    # Only the letters beyond ASCII and their neighbours tell code pages apart.
    written = bytes_of(content)
    beyond = np.flatnonzero(written > 127)[:_LETTERS_TRIED]
    near = np.unique(np.clip(beyond[:, None] + np.arange(-3, 2), 0, len(written) - 1))
    return list(in_code_pages(written[near].tobytes())) or ["ascii"]


def as_utf_8(content: bytes, encodings: list[str]) -> bytes:
    """`encodings` are those that the file's start allows. A letter in doubt becomes UNCLEAR."""
    if content.isascii() or _is_utf_8(content):
        return content
    if encodings == [UTF_8]:
        return content.decode(errors="replace").encode()
    own = _possible(content)
    pages = [page for page in own if page in encodings] or own + encodings
    table = "".join(_letter(bytes([byte]), pages) for byte in range(256))
    return codecs.charmap_decode(content, "strict", table)[0].encode()


def _letter(byte: bytes, pages: list[str]) -> str:
    if byte in _SIGNS_OF_UNITS and set(pages) == {"ascii"}:
        return byte.decode("latin-1")
    letters = {byte.decode(page, "replace") for page in pages}
    return letters.pop() if len(letters) == 1 else UNCLEAR


def _is_utf_8(content: bytes) -> bool:
    try:
        content.decode()
    except UnicodeDecodeError:
        return False
    return True
