"""Decides each column's decimal mark from the first rows of a table."""

import re
from collections import Counter

from railnorm.quantities.numbers import Convention, Mark, marks_shown
from railnorm.tables.cells import borrowed_convention, first_mark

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
        mark = first_mark([number for number in numbers if not _TWO_READINGS.fullmatch(number)])
        return mark and (mark if _THOUSANDS[mark] in written else _ONLY[mark])
    proofs = [(mark, number) for number in numbers for mark in marks_shown([number])]
    votes = Counter(mark for mark, _ in proofs).most_common()
    if not votes or (len(votes) > 1 and votes[0][1] == votes[1][1]):
        return "unsettled"
    mark = votes[0][0]
    is_grouped = any(_THOUSANDS[mark] in number for _, number in proofs)
    return mark if is_grouped and len(votes) == 1 else _ONLY[mark]


def _borrowed(numbers: list[str], others: set[Mark], separator: str) -> Convention:
    convention = borrowed_convention(numbers, len(numbers), others, separator)
    if convention not in ("point", "comma"):
        return convention
    grouped = sum(_THOUSANDS[convention] in number for number in numbers)
    return convention if grouped > 1 else _ONLY[convention]
