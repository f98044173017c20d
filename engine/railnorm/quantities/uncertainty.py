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
    """The value and its uncertainty. A unit that stands on one side only belongs to both."""
    if not PLUS_MINUS.search(text):
        return text, None
    if bracketed := _BRACKETED.fullmatch(text):
        text = f"{bracketed['both']} {bracketed['unit']}"
    left, right = PLUS_MINUS.split(text, maxsplit=1)
    sides = _split_side(left, right), _split_side(right, left)
    if not (sides[0] and sides[1]):
        fix = "write the value, then ±, the uncertainty and their unit"
        raise TextError(f"`{text}` is not a value with an uncertainty", fix)
    (value, unit), (doubt, doubt_unit) = sides[0], sides[1]
    return f"{value} {unit or doubt_unit}".strip(), f"{doubt} {doubt_unit or unit}".strip()


def _split_side(side: str, other: str) -> tuple[str, str] | None:
    """A fraction is a number only with its unit, which may stand on the other side."""
    if FRACTION.fullmatch(side.strip()) and (parts := split_quantity(other)):
        side = f"{side} {parts[1]}"
    return split_quantity(side)


def read_uncertainty(text: str, value: Exact, wanted: Unit, convention: Convention) -> Exact | None:
    """In base units, or None if the text states none."""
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
