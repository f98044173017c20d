"""A number under a spreadsheet's number format, read as a value or as a name."""

import math
import re
from decimal import Decimal
from functools import lru_cache

from railnorm.base.diagnostics import TextError

# Of the formats that Excel knows by number, those that matter for a value or a name.
BUILT_IN_FORMATS = {"2": "0.00", "9": "0%", "10": "0.00%"}
_PLAIN = "give the cell a plain number format, and put the unit in its heading or text"
_TOKEN = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|general|e[-+]|.', re.I | re.S)
_DIGITS = ("0", "#", "?", "general", "@")
# Digits, text, colours and padding. Separators of thousands depend on the reader's locale.
_NAME_TOKEN = re.compile(r'"[^"]*"|[\\_].|\[[a-z]+\]|general|[-0#@.+() ]', re.I)
_TELLING = re.compile(r"[^\W\d_]|[<>≤≥%‰°]")


def as_value(value: float, number_format: str) -> str:
    """The number with what its format adds: percent, a unit, or a sign such as `<`.

    The format's rounding is not applied. The digits that it hides are still the value's.
    """
    if not math.isfinite(value):
        raise TextError("this cell holds no finite number")
    before, is_percent, after = _meaning(number_format) if number_format else ("", False, "")
    number = _decimal(value)
    if is_percent:
        number = number.scaleb(2).normalize()
    return f"{before}{_written(number)} {after}".rstrip()


def as_name(value: float, number_format: str) -> str:
    """The number as the sheet displays it: 42 under `"WS-"0000` is WS-0042.

    It is the stored number where the format would round it, or holds more than digits and text.
    """
    stored = _written(_decimal(value))
    sections = _sections(number_format)
    has_condition = re.search(r"\[[<>=]", number_format)
    if has_condition or not re.fullmatch(r"[0-9.]+", stored):
        return stored
    tokens = sections[2] if value == 0 and len(sections) > 2 else sections[0]
    if not all(map(_NAME_TOKEN.fullmatch, tokens)) or tokens.count(".") > 1:
        return stored
    whole, _, decimals = stored.partition(".")
    point = tokens.index(".") if "." in tokens else len(tokens)
    places = [index for index, token in enumerate(tokens) if token in ("0", "#")]
    before = [index for index in places if index < point]
    after = [index for index in places if index > point]
    general = [index for index, token in enumerate(tokens) if token.lower() in ("general", "@")]
    parts = [_displayed(token) for token in tokens]
    if len(general) == 1 and not places and "." not in tokens:
        parts[general[0]] = stored
    elif before and not general and len(decimals) <= len(after):
        # Digits fill the places outwards from the point. The first place takes all that remain.
        whole = whole.lstrip("0")
        for index in reversed(before[1:]):
            parts[index] = whole[-1:] or parts[index]
            whole = whole[:-1]
        parts[before[0]] = whole or parts[before[0]]
        for index, digit in zip(after, decimals, strict=False):
            parts[index] = digit
    else:
        return stored
    return "".join(parts).strip() or stored


def _displayed(token: str) -> str:
    """What a token of a format shows where no digit falls on it."""
    if token[0] in "[#":
        return ""
    if token[0] == "_":
        return " "
    return token[1:] if token[0] == "\\" else token.strip('"')


def _decimal(value: float) -> Decimal:
    # A spreadsheet shows 15 digits. Those beyond are binary noise.
    return Decimal(f"{value or 0:.15g}")


def _written(number: Decimal) -> str:
    return format(number, "f" if abs(number.adjusted()) < 20 else "e")


def _sections(number_format: str) -> list[list[str]]:
    """The tokens for positive numbers, negative numbers, zero and text, as far as given."""
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(number_format):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return sections


@lru_cache(maxsize=256)
def _meaning(number_format: str) -> tuple[str, bool, str]:
    sections = _sections(number_format)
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
