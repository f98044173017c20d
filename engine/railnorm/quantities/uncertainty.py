"""A value with its expanded uncertainty: 0.19 ± 0.01 mm."""

import re

from railnorm.base.diagnostics import TextError
from railnorm.quantities.inches import FRACTION
from railnorm.quantities.numbers import Convention, read_number
from railnorm.quantities.quantity import read_unit, split_quantity
from railnorm.quantities.units import ONE, PLAIN, Exact, Unit

PLUS_MINUS = re.compile(r"\s*(?:±|\+\s?/\s?[-−]|\+-)\s*")
_BRACKETED = re.compile(r"\((?P<both>[^()]*)\)\s*(?P<unit>.*)")


def split_uncertainty(text: str) -> tuple[str, str | None]:
    """Splits a text into the value and its uncertainty, which is None if it states none.

    A unit that stands on one side only belongs to both.
    """
    if not PLUS_MINUS.search(text):
        return text, None
    bracketed = _BRACKETED.fullmatch(text)
    if bracketed:
        text = f"{bracketed['both']} {bracketed['unit']}"
    left, right = PLUS_MINUS.split(text, maxsplit=1)
    left_parts = _split_side(left, right)
    right_parts = _split_side(right, left)
    if not (left_parts and right_parts):
        fix = "write the value, then ±, the uncertainty and their unit"
        raise TextError(f"`{text}` is not a value with an uncertainty", fix)
    value, value_unit = left_parts
    amount, amount_unit = right_parts
    value_text = f"{value} {value_unit or amount_unit}"
    uncertainty_text = f"{amount} {amount_unit or value_unit}"
    return value_text.strip(), uncertainty_text.strip()


def _split_side(side: str, other: str) -> tuple[str, str] | None:
    """The number and the unit on one side of the ±."""
    if FRACTION.fullmatch(side.strip()):
        # A fraction is a number only with its unit, which may stand on the other side.
        other_parts = split_quantity(other)
        if other_parts:
            side = f"{side} {other_parts[1]}"
    return split_quantity(side)


def read_uncertainty(text: str, value: Exact, wanted: Unit, convention: Convention) -> Exact | None:
    """The uncertainty in a text, in base units. None if the text states none.

    One in % of a quantity that has a dimension is relative to `value`.
    """
    _, written = split_uncertainty(text)
    if written is None:
        return None
    digits, unit = split_quantity(written) or ("", "")
    amount = read_number(digits, convention)
    if amount < 0:
        raise TextError("an uncertainty cannot be negative", "remove the sign")
    if unit == "%" and wanted == ONE:
        raise TextError(f"`{text}` may be absolute or relative", "write both sides without %")
    if unit == "%" and wanted.dimension != PLAIN and wanted.scale == "difference":
        return abs(value) * ONE.to_base(amount / 100)
    return ONE.to_base(amount) * read_unit(unit or "1", wanted).factor
