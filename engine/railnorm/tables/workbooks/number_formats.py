"""A number under a spreadsheet's number format, read as a value or as a name."""

import math
import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from railnorm.base.diagnostics import TextError

# Of the formats that Excel knows by number, those that matter for a value or a name.
BUILT_IN_FORMATS = {"2": "0.00", "9": "0%", "10": "0.00%"}
_USE_PLAIN_FORMAT = "give the cell a plain number format, and put the unit in its heading or text"
_TOKEN = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|general|e[-+]|.', re.I | re.S)
_DIGITS = ("0", "#", "?", "general", "@")
# Digits, text, colours and padding. Separators of thousands depend on the reader's locale.
_NAME_TOKEN = re.compile(r'"[^"]*"|[\\_].|\[[a-z]+\]|general|[-0#@.+() ]', re.I)
# A literal text with one of these says something about the number.
_MEANINGFUL = re.compile(r"[^\W\d_]|[<>≤≥%‰°]")


class _Affixes(NamedTuple):
    """What a format adds to a number's meaning: a sign before it, percent, or a unit after it."""

    before: str = ""
    is_percent: bool = False
    after: str = ""


def as_value(value: float, number_format: str) -> str:
    """The number with what its format adds: percent, a unit, or a sign such as `<`.

    The format's rounding is not applied. The digits that it hides are still the value's.
    """
    if not math.isfinite(value):
        raise TextError("this cell holds no finite number")
    before, is_percent, after = _affixes(number_format)
    number = _decimal(value)
    if is_percent:
        number = number.scaleb(2).normalize()
    return f"{before}{_as_text(number)} {after}".rstrip()


def as_name(value: float, number_format: str) -> str:
    """The number as the sheet displays it: 42 under `"WS-"0000` is WS-0042.

    It is the stored number where the format would round it, or holds more than digits and text.
    """
    stored = _as_text(_decimal(value))
    sections = _sections(number_format)
    has_condition = re.search(r"\[[<>=]", number_format)
    if has_condition or not re.fullmatch(r"[0-9.]+", stored):
        return stored
    tokens = sections[2] if value == 0 and len(sections) > 2 else sections[0]
    if not all(map(_NAME_TOKEN.fullmatch, tokens)) or tokens.count(".") > 1:
        return stored
    return _fill_in(tokens, stored) or stored


def _fill_in(tokens: list[str], number: str) -> str:
    """The number written into a format's tokens. It is empty if the number does not fit."""
    parts = [_displayed(token) for token in tokens]
    point = tokens.index(".") if "." in tokens else len(tokens)
    # The indices of the tokens that take digits, and of those that take the whole number.
    whole_places = []
    decimal_places = []
    general_places = []
    for index, token in enumerate(tokens):
        if token.lower() in ("general", "@"):
            general_places.append(index)
        elif token in ("0", "#") and index < point:
            whole_places.append(index)
        elif token in ("0", "#"):
            decimal_places.append(index)
    whole, _, decimals = number.partition(".")
    if len(general_places) == 1 and not whole_places and "." not in tokens:
        parts[general_places[0]] = number
    elif whole_places and not general_places and len(decimals) <= len(decimal_places):
        # Digits fill the places outwards from the point. The first place takes all that remain.
        first, *others = whole_places
        whole = whole.lstrip("0")
        for index in reversed(others):
            parts[index] = whole[-1:] or parts[index]
            whole = whole[:-1]
        parts[first] = whole or parts[first]
        for index, digit in zip(decimal_places, decimals, strict=False):
            parts[index] = digit
    else:
        return ""
    return "".join(parts).strip()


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


def _as_text(number: Decimal) -> str:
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
def _affixes(number_format: str) -> _Affixes:
    """What a format adds to a number. Its sections for positive, negative and zero must agree."""
    found = set()
    for tokens in _sections(number_format)[:3]:
        affixes = _section_affixes(tokens)
        if affixes is not None:
            found.add(affixes)
    if len(found) > 1:
        message = "this cell's number format changes its unit with its value"
        raise TextError(message, _USE_PLAIN_FORMAT)
    return found.pop() if found else _Affixes()


def _section_affixes(tokens: list[str]) -> _Affixes | None:
    """What one section adds to a number. None if it shows no digits, as a dash for zero does."""
    digits = [index for index, token in enumerate(tokens) if token.lower() in _DIGITS]
    if not digits or "@" in tokens:
        return None
    # A comma after the last digit divides by 1000.
    first_characters = "".join(token[0] for token in tokens)
    is_scaled = re.search(r"[0#?],+(?![0#?,])", first_characters)
    if is_scaled or tokens.count("%") > 1:
        message = "this cell's number format shows another number than the cell holds"
        raise TextError(message, _USE_PLAIN_FORMAT)
    before = _literal([token for token in tokens[: digits[0]] if token != "%"])
    if "%" in tokens:
        return _Affixes(before, is_percent=True, after="%")
    return _Affixes(before, after=_literal(tokens[digits[-1] + 1 :]))


def _literal(tokens: list[str]) -> str:
    """The text that tokens show, unless it is mere punctuation or padding."""
    text = ""
    for token in tokens:
        if token[0] == "\\":
            text += token[1:]
        elif token[0] not in "[_*":
            text += token.strip('"')
    text = text.strip("()-+. \xa0")
    return text if _MEANINGFUL.search(text) else ""
