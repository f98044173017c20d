"""The name and the unit in one heading, such as `force [kN]`."""

import re
import unicodedata
from functools import lru_cache

from railnorm.base.diagnostics import TextError
from railnorm.quantities.quantity import read_unit
from railnorm.quantities.units import Unit, is_unclear_weight, is_unit

_WITH_UNIT = re.compile(r"(?P<name>.*?)[\s_]*(?:\[(?P<square>[^\]]*)\]|\((?P<round>.*)\))")
_BEFORE_UNIT = re.compile(r"\s*/\s*|,\s*|\s+in\s+|[\s_]+")
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u2060\ufeff]")
_POSITION = re.compile(r"(?:column )?([0-9]{1,18})")
LONGEST_HEADING = 300


def visible(cell: str) -> str:
    return _INVISIBLE.sub("", cell)


def fold(name: str) -> str:
    return re.sub(r"[\s_]+", " ", unicodedata.normalize("NFKC", name).casefold()).strip()


@lru_cache(maxsize=10_000)
def unit_if_named(cell: str, folded_name: str) -> str | None:
    """None if the cell bears another name, and "" if it bears this one and no unit."""
    if not 0 < len(cell) <= LONGEST_HEADING or not fold(cell).startswith(folded_name):
        return None
    if fold(cell) == folded_name:
        unit = in_brackets(cell)
        return unit if is_unit(unit) else ""
    # The name may have brackets of its own, as in X(ABSOLUTE) (mm).
    for split in re.finditer(r"[\s_]*(?=[\[(])", cell):
        rest = _WITH_UNIT.fullmatch(cell[split.end() :])
        if rest and not rest["name"] and fold(cell[: split.start()]) == folded_name:
            return (rest["square"] or rest["round"] or "").strip()
    for split in _BEFORE_UNIT.finditer(cell):
        rest_text = cell[split.end() :]
        # In `force 1`, the 1 numbers a channel. It is not the unit of a plain number.
        if fold(cell[: split.start()]) == folded_name and rest_text != "1" and is_unit(rest_text):
            return rest_text
    return None


def in_brackets(cell: str) -> str:
    """What stands in brackets at the end of a heading."""
    found = _WITH_UNIT.fullmatch(cell) if len(cell) <= LONGEST_HEADING else None
    return (found["square"] or found["round"] or "").strip() if found else ""


def unit_of_any_name(cell: str, measure: Unit) -> str:
    """The unit in a heading whose name is not known, as when its column is taken by position."""
    bracketed = in_brackets(cell)
    if bracketed and (cell.endswith("]") or is_unit(bracketed)):
        return bracketed
    endings = [cell[split.end() :] for split in _BEFORE_UNIT.finditer(cell[:LONGEST_HEADING])]
    return next((text for text in (cell, *endings) if is_unit_of(text, measure)), "")


def units_mentioned(text: str, measure: Unit) -> list[str]:
    """The words in a heading or a note that may say what a column is measured in."""
    words = re.findall(r"(?:[^\W_]|[°%‰/·^])+", text[:LONGEST_HEADING])
    takes_tons = is_unit_of("t", measure) or is_unit_of("tf", measure)
    # `in` is more often a word than an inch, and a single letter more often a name.
    words = [word for word in words if word != "in" and (len(word) > 1 or word != text[:1])]
    return [w for w in words if is_unit_of(w, measure) or (takes_tons and is_unclear_weight(w))]


def is_unit_of(text: str, measure: Unit) -> bool:
    """Whether this is a unit of the same kind as `measure`. A bare 1 numbers a channel."""
    try:
        return text not in ("", "1") and bool(read_unit(text, measure))
    except TextError:
        return False


def number_in(name: str) -> int | None:
    """The number by which a user asks for a column: `2`, or `column 2`."""
    found = _POSITION.fullmatch(fold(name))
    return int(found[1]) if found else None
