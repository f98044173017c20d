"""The name and the unit in one heading, such as `force [kN]`."""

import re
import unicodedata
from functools import lru_cache

from railnorm.base.diagnostics import TextError
from railnorm.quantities.quantity import read_unit
from railnorm.quantities.units import Unit, is_unclear_weight, is_unit

LONGEST_HEADING = 300
_WITH_UNIT = re.compile(r"(?P<name>.*?)[\s_]*(?:\[(?P<square>[^\]]*)\]|\((?P<round>.*)\))")
_BEFORE_BRACKET = re.compile(r"[\s_]*(?=[\[(])")
_BEFORE_UNIT = re.compile(r"\s*/\s*|,\s*|\s+in\s+|[\s_]+")
_GAP = re.compile(r"[\s_]+")
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u2060\ufeff]")
_COLUMN_NUMBER = re.compile(r"(?:column )?([0-9]{1,18})")
_UNIT_LIKE_WORD = re.compile(r"(?:[^\W_]|[°%‰/·^])+")


def without_invisibles(cell: str) -> str:
    """The cell without soft hyphens, zero-width spaces, and marks of direction or byte order."""
    return cell if cell.isascii() else _INVISIBLE.sub("", cell)


def clean_headings(cells: list[str]) -> list[str]:
    """The cells as a header has them: trimmed, and without invisible characters."""
    return [without_invisibles(cell).strip() for cell in cells]


def fold_name(name: str) -> str:
    """The form in which names are compared: lower case, with single spaces between the words."""
    lower_case = unicodedata.normalize("NFKC", name).casefold()
    return _GAP.sub(" ", lower_case).strip()


@lru_cache(maxsize=10_000)
def unit_if_named(cell: str, folded_name: str) -> str | None:
    """The unit in a heading that has this name: "" if it has no unit, and None for another name."""
    if not 0 < len(cell) <= LONGEST_HEADING:
        return None
    folded_cell = fold_name(cell)
    if not folded_cell.startswith(folded_name):
        return None
    if folded_cell == folded_name:
        unit = in_brackets(cell)
        return unit if is_unit(unit) else ""
    # The name may have brackets of its own, as in X(ABSOLUTE) (mm).
    for split in _BEFORE_BRACKET.finditer(cell):
        brackets = _WITH_UNIT.fullmatch(cell[split.end() :])
        if brackets and not brackets["name"] and fold_name(cell[: split.start()]) == folded_name:
            return _bracket_content(brackets)
    for split in _BEFORE_UNIT.finditer(cell):
        rest = cell[split.end() :]
        # In `force 1`, the 1 numbers a channel. It is not the unit of a plain number.
        if fold_name(cell[: split.start()]) == folded_name and rest != "1" and is_unit(rest):
            return rest
    return None


def units_of_named(cells: list[str], name: str) -> dict[int, str]:
    """By position, the unit in each heading that has this name."""
    folded_name = fold_name(name)
    units = {}
    for position, cell in enumerate(cells):
        unit = unit_if_named(cell, folded_name)
        if unit is not None:
            units[position] = unit
    return units


def in_brackets(cell: str) -> str:
    """What stands in brackets at the end of a heading."""
    if len(cell) > LONGEST_HEADING:
        return ""
    found = _WITH_UNIT.fullmatch(cell)
    return _bracket_content(found) if found else ""


def _bracket_content(found: re.Match[str]) -> str:
    return (found["square"] or found["round"] or "").strip()


def unit_of_any_name(cell: str, target: Unit) -> str:
    """The unit in a heading whose name is not known, as when its column is taken by position."""
    bracketed = in_brackets(cell)
    if bracketed and (cell.endswith("]") or is_unit(bracketed)):
        return bracketed
    if is_unit_of(cell, target):
        return cell
    for split in _BEFORE_UNIT.finditer(cell[:LONGEST_HEADING]):
        ending = cell[split.end() :]
        if is_unit_of(ending, target):
            return ending
    return ""


def units_mentioned(text: str, target: Unit) -> list[str]:
    """The words in a heading or a note that may say what a column is measured in."""
    takes_tons = is_unit_of("t", target) or is_unit_of("tf", target)
    units = []
    for word in _UNIT_LIKE_WORD.findall(text[:LONGEST_HEADING]):
        # `in` is more often a word than an inch, and a single first letter more often a name.
        if word in ("in", text[:1]):
            continue
        if is_unit_of(word, target) or (takes_tons and is_unclear_weight(word)):
            units.append(word)
    return units


def is_unit_of(text: str, target: Unit) -> bool:
    """Whether the text is a unit of the same kind as `target`. A bare 1 numbers a channel."""
    if text in ("", "1"):
        return False
    try:
        read_unit(text, target)
    except TextError:
        return False
    return True


def column_number(name: str) -> int | None:
    """The number by which a user asks for a column: `2`, or `column 2`."""
    found = _COLUMN_NUMBER.fullmatch(fold_name(name))
    return int(found[1]) if found else None
