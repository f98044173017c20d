"""Decides each column's decimal mark, and holds each number to it."""

import re
from collections import Counter

from railnorm.base.diagnostics import TextError
from railnorm.quantities.numbers import Convention, Mark, marks_shown, plain_notation

# Neither takes the other mark for a thousands mark, so a slip cannot multiply a value by 1000.
_WITHOUT_THOUSANDS: dict[Mark, Convention] = {"point": "point only", "comma": "comma only"}
_MARK_OF: dict[Convention | None, Mark] = {
    "point": "point",
    "point only": "point",
    "comma": "comma",
    "comma only": "comma",
}
_DECIMAL_CHARACTER: dict[Mark, str] = {"point": ".", "comma": ","}
_THOUSANDS_CHARACTER: dict[Mark, str] = {"point": ",", "comma": "."}
_TWO_READINGS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")


def decide_conventions(numbers: dict[int, list[str]], separator: str) -> dict[int, Convention]:
    """By position, each column's convention, from its numbers that were typed as text."""
    shown = {position: _convention_shown(texts) for position, texts in numbers.items()}
    marks_in_table = {_MARK_OF[found] for found in shown.values() if found in _MARK_OF}
    conventions: dict[int, Convention] = {}
    for position, convention in shown.items():
        if convention is None:
            convention = _convention_from_others(numbers[position], marks_in_table, separator)
        elif len(marks_in_table) > 1 and convention in _MARK_OF:
            # Where columns differ in their decimal mark, none may have a thousands mark.
            convention = _WITHOUT_THOUSANDS[_MARK_OF[convention]]
        conventions[position] = convention
    return conventions


def decimal_character(convention: Convention) -> str:
    """The decimal mark itself, "." or ",". It is empty where none is settled."""
    mark = _MARK_OF.get(convention)
    return _DECIMAL_CHARACTER[mark] if mark else ""


def plain_number(number: str, convention: Convention) -> str:
    """A number of a column in plain notation. It must not have another mark than the column."""
    plain = plain_notation(number, convention)
    mark = _MARK_OF.get(convention)
    if mark and marks_shown([number]) - {mark}:
        message = f"`{number}` does not fit the decimal {mark} of this column"
        raise TextError(message, "use one decimal mark in the whole column")
    return plain


def _convention_shown(numbers: list[str]) -> Convention | None:
    """The convention that a column's own numbers prove, or None if they prove nothing."""
    text = "".join(numbers)
    if "." in text and "," in text:
        return _convention_by_vote(numbers)
    # With only one of the two characters, the first number that shows a mark decides.
    for number in numbers:
        if number.isdigit() or _TWO_READINGS.fullmatch(number):
            continue
        for mark in marks_shown([number]):
            return mark if _THOUSANDS_CHARACTER[mark] in text else _WITHOUT_THOUSANDS[mark]
    return None


def _convention_by_vote(numbers: list[str]) -> Convention:
    """For a column with both points and commas: the decimal mark that most numbers show."""
    votes = Counter[Mark]()
    is_grouped = False
    for number in numbers:
        for mark in marks_shown([number]):
            votes[mark] += 1
            is_grouped = is_grouped or _THOUSANDS_CHARACTER[mark] in number
    if votes["point"] == votes["comma"]:
        return "unsettled"
    winner, _ = votes.most_common(1)[0]
    is_unanimous = len(votes) == 1
    return winner if is_grouped and is_unanimous else _WITHOUT_THOUSANDS[winner]


def _convention_from_others(numbers: list[str], others: set[Mark], separator: str) -> Convention:
    """For a column whose cells show no decimal mark, from the marks that other columns show."""
    marked = [number for number in numbers if "." in number or "," in number]
    if marked and len(marked) == len(numbers):
        # Every cell has three digits after its mark: small decimals, or all in the thousands.
        own: Mark = "comma" if "," in marked[0] else "point"
        is_usual = own == "point" and separator == ","
        if others == {own} or (not others and is_usual):
            return _WITHOUT_THOUSANDS[own]
        return "unsettled"
    if len(others) != 1:
        return "point only" if separator == "," else "unsettled"
    (mark,) = others
    grouped_count = sum(_THOUSANDS_CHARACTER[mark] in number for number in numbers)
    return mark if grouped_count > 1 else _WITHOUT_THOUSANDS[mark]
