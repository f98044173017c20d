"""Bytes to text, for files saved by any editor, spreadsheet or machine."""

import codecs
import re

from railnorm.base import limits

_MARKED = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SIGNS = "µ°±·×§©®–—‘’‚“”„…«»€‰\xa0"
_ALPHABETS = {
    "cp1252": ("äöüß", "àâçéèêëîïôùûüœ", "áéíóúñüª", "àèéìòù", "åäöé", "åæøé", "ãõáâàçéêíóôú"),
    "cp1250": ("ąćęłńóśźżäöüß", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű"),
}
# Byte B3 is both a cube and the Polish ł. Only a cube follows a bare metre or second.
_UNIT_POWER = re.compile(r"(?<![^\W\d])([cdkmµ]?m|s)[²³](?![^\W\d])")


def readings(data: bytes) -> list[str]:
    """The texts that these bytes may be: one, several if the code page is unclear, or none."""
    encoding = evident_encoding(data)
    if (text := _decoded(data, encoding or "utf-8")) is not None:
        return [text] if "\0" not in text and _has_ascii(text, encoding) else []
    if encoding:
        return []
    return [text for text in dict.fromkeys(in_code_pages(data).values()) if "\0" not in text]


def evident_encoding(data: bytes) -> str | None:
    """What a byte-order mark, or the NULs of UTF-16, show."""
    encoding = next((name for mark, name in _MARKED if data.startswith(mark)), None)
    odd, even = data[1:200:2].count(0), data[:200:2].count(0)
    # The NULs that pad a machine's texts are few, or fall on both sides alike.
    if encoding is None and 8 * abs(odd - even) > len(data[:200]):
        return "utf-16-le" if odd > even else "utf-16-be"
    return encoding


def in_code_pages(data: bytes) -> dict[str, str]:
    """The text in each code page that these bytes are likely to be in."""
    possible = {page: text for page in _ALPHABETS if (text := _decoded(data, page)) is not None}
    return {p: text for p, text in possible.items() if _is_one_language(text, p)} or possible


def _decoded(data: bytes, encoding: str) -> str | None:
    try:
        text = data.decode(encoding)
    except UnicodeError:
        return None
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text.lstrip("\ufeff").rstrip("\x1a")


def _has_ascii(text: str, encoding: str | None) -> bool:
    # Almost any binary file decodes as UTF-16, but not to mostly Latin letters and digits.
    start = text[:2000]
    return encoding is None or 2 * sum(c.isascii() for c in start) >= len(start)


def _is_one_language(text: str, page: str) -> bool:
    letters = set(
        re.findall(r"[^\x00-\x7f]", _UNIT_POWER.sub("", text[: limits.YAML_BYTES]))
    ) - set(_SIGNS)
    return any({c.lower() for c in letters} <= set(alphabet) for alphabet in _ALPHABETS[page])
