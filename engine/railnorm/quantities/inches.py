"""Fractions of an inch, as US drawings have them: 3/4 in, 1 1/16 in, 1-1/16 in, 1½ in."""

import re
import unicodedata
from fractions import Fraction

from railnorm.quantities.numbers import NUMBER

_GLYPHS = "¼½¾⅛⅜⅝⅞"
FRACTION = re.compile(
    r"(?P<sign>[-+−–]?)"
    rf"(?:(?P<whole>[0-9]{{1,6}})(?:\s+|-|(?=[{_GLYPHS}])))?"
    rf"(?P<part>[0-9]{{1,3}}[/⁄][0-9]{{1,3}}|[{_GLYPHS}])"
)
_INCHES = re.compile(rf"{FRACTION.pattern}\s*\[?(?P<unit>in|inch|inches)\]?", re.I)
# Others are not on a rule, and 1/12 or 3/10 is more likely a date or a taper.
_DENOMINATORS = (2, 4, 8, 16, 32, 64, 128, 256)


def lacks_unit(text: str) -> bool:
    """Whether the text is a number or a fraction, and nothing else."""
    return bool(NUMBER.fullmatch(text) or FRACTION.fullmatch(text))


def split_inches(text: str) -> tuple[str, str] | None:
    """The exact number and the unit, or None if the text is not a fraction of an inch.

    The number is written like 10625e-4, which reads the same under either decimal mark.
    """
    found = _INCHES.fullmatch(text.strip())
    if not found:
        return None
    part = unicodedata.normalize("NFKC", found["part"])
    numerator, denominator = map(int, re.split("[/⁄]", part))
    if denominator not in _DENOMINATORS or not 0 < numerator < denominator:
        return None
    amount = int(found["whole"] or 0) + Fraction(numerator, denominator)
    places = _DENOMINATORS.index(denominator) + 1
    return f"{found['sign']}{amount * 10**places}e-{places}", found["unit"]
