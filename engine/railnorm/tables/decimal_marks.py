"""Decides each column's decimal mark, and holds each number to it."""

import re
from collections import Counter

from railnorm.base.diagnostics import TextError
from railnorm.quantities.numbers import Convention, Mark, marks_shown, plain_notation

# Neither takes the other mark for a thousands mark, so a slip cannot multiply a value by 1000.
_ONLY: dict[Mark, Convention] = {"point": "point only", "comma": "comma only"}
_THOUSANDS: dict[Mark, str] = {"point": ",", "comma": "."}
_TWO_READINGS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")


def conventions(numbers: dict[int, list[str]], separator: str) -> dict[int, Convention]:
    """`numbers` has, by position, those that were typed as text."""
    shown = {position: _own(own) for position, own in numbers.items()}
    others = {mark for mark in _ONLY for own in shown.values() if own and own.startswith(mark)}
    if len(others) > 1:
        shown = {p: _ONLY[own] if own in ("point", "comma") else own for p, own in shown.items()}
    return {p: shown[p] or _borrowed(own, others, separator) for p, own in numbers.items()}


def _own(numbers: list[str]) -> Convention | None:
    written = "".join(numbers)
    if "." not in written or "," not in written:
        marked = (n for n in numbers if not n.isdigit() and not _TWO_READINGS.fullmatch(n))
        mark = next((found for number in marked for found in marks_shown([number])), None)
        return mark and (mark if _THOUSANDS[mark] in written else _ONLY[mark])
    proofs = [(mark, number) for number in numbers for mark in marks_shown([number])]
    votes = Counter(mark for mark, _ in proofs).most_common()
    if not votes or (len(votes) > 1 and votes[0][1] == votes[1][1]):
        return "unsettled"
    mark = votes[0][0]
    is_grouped = any(_THOUSANDS[mark] in number for _, number in proofs)
    return mark if is_grouped and len(votes) == 1 else _ONLY[mark]


def _borrowed(numbers: list[str], others: set[Mark], separator: str) -> Convention:
    """For a column whose cells show no decimal mark, from the marks that other columns show."""
    marked = [number for number in numbers if "." in number or "," in number]
    if marked and len(marked) == len(numbers):
        # Every cell has three digits after its mark: small decimals, or all in the thousands.
        own: Mark = "comma" if "," in marked[0] else "point"
        is_usual = (own, separator) == ("point", ",")
        return _ONLY[own] if others == {own} or (not others and is_usual) else "unsettled"
    if len(others) != 1:
        return "point only" if separator == "," else "unsettled"
    (mark,) = others
    grouped = sum(_THOUSANDS[mark] in number for number in numbers)
    return mark if grouped > 1 else _ONLY[mark]


def sign_of(convention: Convention) -> str:
    """The decimal mark itself. It is empty where none is settled."""
    return {"point": ".", "comma": ","}.get(convention.removesuffix(" only"), "")


def plain_number(number: str, convention: Convention) -> str:
    """A number of a column in plain notation. It must not have another mark than the column."""
    plain, mark = plain_notation(number, convention), convention.removesuffix(" only")
    if mark != "unsettled" and marks_shown([number]) - {mark}:
        message = f"`{number}` does not fit the decimal {mark} of this column"
        raise TextError(message, "use one decimal mark in the whole column")
    return plain
