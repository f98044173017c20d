"""Finds a text table's encoding, and turns each chunk of it into UTF-8 on its own."""

import codecs
import re

import numpy as np

from railnorm.base.decoding import decode_in_code_pages
from railnorm.tables.headings import fold_name
from railnorm.tables.lines import byte_array

UTF_8 = "utf-8"
# What a letter becomes that differs between the encodings in question.
UNCLEAR = "\ufffd"
_LETTERS_TRIED = 100_000
# Most code pages that are not read have these in the same place.
_SIGNS_OF_UNITS = "°²µ".encode("latin-1")
# By codec, what a message calls each encoding that is recognised and not read.
_UNSUPPORTED = {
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


def likely_encodings(start: bytes, words: tuple[str, ...]) -> list[str]:
    """The encodings that a file with this start may be in. Words that it should hold may decide."""
    encodings = _possible_encodings(start)
    if len(encodings) < 2:
        return encodings
    counts = {encoding: _count_words(start, encoding, words) for encoding in encodings}
    most = max(counts.values())
    return [encoding for encoding in encodings if counts[encoding] == most]


def unsupported_encoding(start: bytes, words: tuple[str, ...]) -> str | None:
    """The name of an encoding that is not read, if the file shows signs of one."""
    encodings = _possible_encodings(start)
    if encodings in ([], [UTF_8]):
        return None
    candidates = [*encodings, *_UNSUPPORTED]
    counts = {encoding: _count_words(start, encoding, words) for encoding in candidates}
    best = max(counts, key=lambda encoding: counts[encoding])
    if best in _UNSUPPORTED:
        return _UNSUPPORTED[best]
    if counts[best]:
        return None
    # Latin script has its accents one or two at a time, and these have two bytes for each letter.
    japanese = start.decode("cp932", "replace")
    has_its_lead_bytes = re.search(rb"(?:[\x81-\x9f].){2}", start)
    if UNCLEAR not in japanese and has_its_lead_bytes and _KANA_OR_HAN.search(japanese):
        return "Shift-JIS"
    if re.search(rb"[\xa1-\xfe]{4}", start):
        return "a code page for another script, such as GBK, Big5, EUC-KR or Windows-1251"
    return None


def as_utf_8(content: bytes, encodings: list[str]) -> bytes:
    """A chunk in UTF-8. `encodings` are those that the file's start allows."""
    if content.isascii() or _is_utf_8(content):
        return content
    if encodings == [UTF_8]:
        return content.decode(errors="replace").encode()
    possible_here = _possible_encodings(content)
    code_pages = [encoding for encoding in possible_here if encoding in encodings]
    if not code_pages:
        code_pages = possible_here + encodings
    letters = "".join(_letter(bytes([byte]), code_pages) for byte in range(256))
    text, _ = codecs.charmap_decode(content, "strict", letters)
    return text.encode()


def _count_words(start: bytes, encoding: str, words: tuple[str, ...]) -> int:
    """How many of the words with letters beyond ASCII the text has in this encoding."""
    beyond_ascii = [word for word in words if not word.isascii()]
    if not beyond_ascii:
        return 0
    text = fold_name(start.decode(encoding, "replace"))
    return sum(word in text for word in beyond_ascii)


def _possible_encodings(content: bytes) -> list[str]:
    """The encodings that this text may be in. There are none for ASCII, which shows nothing."""
    if content.isascii():
        return []
    # Text in a code page hardly ever forms a letter of UTF-8, let alone more than it breaks.
    text = content.decode(errors="replace")
    if len(content) - len(text) > text.count(UNCLEAR):
        return [UTF_8]
    # Only the letters beyond ASCII and their neighbours tell code pages apart.
    data = byte_array(content)
    beyond_ascii = np.flatnonzero(data > 127)[:_LETTERS_TRIED]
    with_neighbours = beyond_ascii[:, None] + np.arange(-3, 2)
    offsets = np.unique(np.clip(with_neighbours, 0, len(data) - 1))
    return list(decode_in_code_pages(data[offsets].tobytes())) or ["ascii"]


def _letter(byte: bytes, code_pages: list[str]) -> str:
    """The letter that a byte is in all of these code pages, or else UNCLEAR."""
    if byte in _SIGNS_OF_UNITS and set(code_pages) == {"ascii"}:
        return byte.decode("latin-1")
    letters = {byte.decode(code_page, "replace") for code_page in code_pages}
    return letters.pop() if len(letters) == 1 else UNCLEAR


def _is_utf_8(content: bytes) -> bool:
    try:
        content.decode()
    except UnicodeDecodeError:
        return False
    return True
