"""PDF/A forbids a missing glyph, so a character that the fonts lack is spelt out."""

import re
import unicodedata
from functools import cache
from pathlib import Path
from typing import Any


def spell_missing_glyphs(data: Any, characters: Path) -> Any:
    """`data` with [U+4E2D] for each character outside the ranges listed in `characters`."""
    missing = _missing_characters(characters)

    def visit(value: Any) -> Any:
        if isinstance(value, str):
            # An accent typed apart from its letter is joined to it, where Unicode has the pair.
            text = unicodedata.normalize("NFC", value)
            return missing.sub(lambda found: f"[U+{ord(found[0]):04X}]", text)
        if isinstance(value, dict):
            return {key: visit(inner) for key, inner in value.items()}
        if isinstance(value, list):
            return [visit(inner) for inner in value]
        return value

    return visit(data)


@cache
def _missing_characters(characters: Path) -> re.Pattern[str]:
    """Matches a character outside the file's ranges, which are written as `0020-007E`."""
    ranges = re.sub("#.*", "", characters.read_text(encoding="ascii"))
    escaped = re.sub("[0-9A-F]+", lambda code: rf"\U{code[0]:0>8}", ranges)
    return re.compile(f"[^{''.join(escaped.split())}]")
