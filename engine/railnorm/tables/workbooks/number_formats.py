"""What a spreadsheet's number format adds to a number: percent, a unit, or a sign such as `<`.

Its rounding is not applied. The digits that a format hides are still the value's.
"""

import math
import re
from decimal import Decimal
from functools import lru_cache

from railnorm.ground.diagnostics import TextError

_PLAIN = "give the cell a plain number format, and put the unit in its heading or text"
_TOKEN = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|general|e[-+]|.', re.I | re.S)
_DIGITS = ("0", "#", "?", "general", "@")
_TELLING = re.compile(r"[^\W\d_]|[<>≤≥%‰°]")


def shown(value: float, number_format: str) -> str:
    if not math.isfinite(value):
        raise TextError("this cell holds no finite number")
    before, is_percent, after = _meaning(number_format) if number_format else ("", False, "")
    # A spreadsheet shows 15 digits. Those beyond are binary noise.
    number = Decimal(f"{value or 0:.15g}")
    if is_percent:
        number = number.scaleb(2).normalize()
    digits = format(number, "f" if abs(number.adjusted()) < 20 else "e")
    return f"{before}{digits} {after}".rstrip()


@lru_cache(maxsize=256)
def _meaning(number_format: str) -> tuple[str, bool, str]:
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(number_format):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    # Positive, negative and zero may each have a format. One without digits shows a dash.
    meanings = {meaning for tokens in sections[:3] if (meaning := _section(tokens))}
    if len(meanings) > 1:
        raise TextError("this cell's number format changes its unit with its value", _PLAIN)
    return meanings.pop() if meanings else ("", False, "")


def _section(tokens: list[str]) -> tuple[str, bool, str] | None:
    digits = [index for index, token in enumerate(tokens) if token.lower() in _DIGITS]
    if not digits or "@" in tokens:
        return None
    before, after = tokens[: digits[0]], tokens[digits[-1] + 1 :]
    is_scaled = re.search(r"[0#?],+(?![0#?,])", "".join(token[0] for token in tokens))
    if is_scaled or tokens.count("%") > 1:
        raise TextError(
            "this cell's number format shows another number than the cell holds", _PLAIN
        )
    lead = _literal([token for token in before if token != "%"])
    return lead, "%" in tokens, "%" if "%" in tokens else _literal(after)


def _literal(tokens: list[str]) -> str:
    parts = (t[1:] if t[0] == "\\" else t.strip('"') for t in tokens if t[0] not in "[_*")
    text = "".join(parts).strip("()-+. \xa0")
    return text if _TELLING.search(text) else ""
