"""What a single cell is: a number, a failed reading, a label."""

import re
from collections.abc import Iterable

import numpy as np

from railnorm.formula.runtime.exact import Array
from railnorm.quantities.numbers import NUMBER
from railnorm.quantities.units import is_unit

# Any decimal of up to 15 digits comes back from its float unchanged.
FLOAT_DIGITS = 15
# How far, as a fraction, a rounded total may lie from the sum of the rows.
SUM_TOLERANCE = 0.005
# What instruments and spreadsheets write in place of a number.
NO_READING = re.compile(
    r"[#+-]?(nan|inf(inity)?|n/?a|null|none|err(or)?|fehler|błąd|invalid|ovf|ovl|ol"
    r"|(over|under) ?(flow|load|range))\W*|[#=].*",
    re.I,
)
# A line that is blank, or that only underlines or separates others.
RULER = re.compile(r"[-=_+|:;,\s]*")
_NUMERIC_START = re.compile(r"[<>=≤≥ ]*[-+−–]? ?[.,]?[0-9]")
_WORD = re.compile(r"\W*[^\W\d]+(?![\w-]*\d|[.,]\d)")
_LETTERS = re.compile(r"[^\W\d]+")
_DIGITS = re.compile(r"\d+")
_ALL_NINES = str.maketrans("012345678", "999999999")


def is_number(cell: str) -> bool:
    """Whether the cell is a number, with or without a unit after it."""
    found = NUMBER.match(cell)
    return found is not None and (found.end() == len(cell) or is_unit(cell[found.end() :]))


def starts_as_number(cell: str) -> bool:
    """True of a number, a range, a date and a time, and of a number with a typing error."""
    return _NUMERIC_START.match(cell) is not None


def is_word(cell: str) -> bool:
    """True of `Total` and `Lot 3`, but not of `A3`, `WS-12`, `NaN` or what starts as a number."""
    return _WORD.match(cell) is not None and not NO_READING.fullmatch(cell)


def are_units(cells: list[str]) -> bool:
    """Whether every filled cell is a unit or a dash, with or without brackets."""
    for cell in filter(None, cells):
        text = without_brackets(cell)
        if text not in "-–" and not is_unit(text):
            return False
    return True


def cell_at(cells: list[str], position: int) -> str:
    """The cell at a position. It is empty if the line ends before."""
    return cells[position] if position < len(cells) else ""


def cells_at(cells: list[str], positions: Iterable[int]) -> list[str]:
    return [cell_at(cells, position) for position in positions]


def filled_cells(cells: list[str]) -> list[str]:
    return [cell for cell in cells if cell]


def first_filled(cells: list[str]) -> int:
    """The position of the first cell that is not empty, or else 0."""
    for position, cell in enumerate(cells):
        if cell:
            return position
    return 0


def without_brackets(cell: str) -> str:
    if cell[:1] + cell[-1:] in ("[]", "()"):
        return cell[1:-1].strip()
    return cell


def shape(cell: str) -> str:
    """The cell's pattern of letters and digits: `WS-0042` and `AX-7` both have the shape `a-9`."""
    return _DIGITS.sub("9", _LETTERS.sub("a", cell))


def shapes(cells: Iterable[str]) -> set[str]:
    """The shapes of many cells. Most differ only in their digits, and are worked out once."""
    patterns = {cell.translate(_ALL_NINES) for cell in cells}
    return set(map(shape, patterns))


class Numbering:
    """Numbers names from 1 as they first appear. An empty one gets 0.

    With `any_case`, names that differ only in their letter case are the same.
    """

    def __init__(self, any_case: bool = True) -> None:
        self._any_case = any_case
        self._numbers = {"": 0}
        # Each as it was first written, in the order of their numbers.
        self.names: list[str] = []

    def numbers(self, names: Iterable[str]) -> Array:
        """The number of each of these names, as floats."""
        numbers = []
        for name in names:
            key = name.casefold() if self._any_case else name
            if key not in self._numbers:
                self.names.append(name)
                self._numbers[key] = len(self.names)
            numbers.append(self._numbers[key])
        return np.array(numbers, float)
