"""Bytes to text, for files saved by any editor, spreadsheet or machine."""

import codecs
import re

from railnorm.base import limits

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What text in any language may hold.
_SYMBOLS = "µ°±·×§©®–—‘’‚“”„…«»€‰\xa0"
# For each code page, the letters beyond ASCII of each language that is written in it.
_ALPHABETS = {
    "cp1252": ("äöüß", "àâçéèêëîïôùûüœ", "áéíóúñüª", "àèéìòù", "åäöé", "åæøé", "ãõáâàçéêíóôú"),
    "cp1250": ("ąćęłńóśźżäöüß", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű"),
}
# Byte B3 is both a cube and the Polish ł. Only a cube follows a bare metre or second.
_UNIT_POWER = re.compile(r"(?<![^\W\d])([cdkmµ]?m|s)[²³](?![^\W\d])")


def possible_texts(data: bytes) -> list[str]:
    """The texts that these bytes may be: one, several if the code page is unclear, or none."""
    encoding = evident_encoding(data)
    text = _decode(data, encoding or "utf-8")
    if text is not None:
        # Almost any binary file decodes as UTF-16, but not to mostly Latin letters and digits.
        is_binary = "\0" in text or (encoding is not None and not _is_mostly_ascii(text))
        return [] if is_binary else [text]
    if encoding:
        return []
    distinct = dict.fromkeys(decode_in_code_pages(data).values())
    return [text for text in distinct if "\0" not in text]


def evident_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark, or the NULs of UTF-16, show. None if nothing does."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:200]
    odd_nuls = start[1::2].count(0)
    even_nuls = start[::2].count(0)
    # The NULs that pad a machine's texts are few, or fall on both sides alike.
    if 8 * abs(odd_nuls - even_nuls) > len(start):
        return "utf-16-le" if odd_nuls > even_nuls else "utf-16-be"
    return None


def decode_in_code_pages(data: bytes) -> dict[str, str]:
    """The text in each code page that these bytes are likely to be in.

    Those are the pages that give the letters of one language, or else all that can decode them.
    """
    possible = {}
    likely = {}
    for page in _ALPHABETS:
        text = _decode(data, page)
        if text is None:
            continue
        possible[page] = text
        if _is_one_language(text, page):
            likely[page] = text
    return likely or possible


def _decode(data: bytes, encoding: str) -> str | None:
    """The text with plain line breaks, or None if the bytes are not in this encoding."""
    try:
        text = data.decode(encoding)
    except UnicodeError:
        return None
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text.lstrip("\ufeff").rstrip("\x1a")


def _is_mostly_ascii(text: str) -> bool:
    start = text[:2000]
    return 2 * sum(character.isascii() for character in start) >= len(start)


def _is_one_language(text: str, page: str) -> bool:
    """Whether one of the code page's languages has all the letters of the text."""
    without_powers = _UNIT_POWER.sub("", text[: limits.YAML_BYTES])
    beyond_ascii = set(re.findall(r"[^\x00-\x7f]", without_powers))
    letters = {letter.lower() for letter in beyond_ascii - set(_SYMBOLS)}
    return any(letters <= set(alphabet) for alphabet in _ALPHABETS[page])
