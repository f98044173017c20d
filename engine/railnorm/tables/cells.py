"""What a single cell is: a number, a failed reading, a label."""

import re

import numpy as np

from railnorm.formula.runtime.exact import Array
from railnorm.quantities.numbers import NUMBER
from railnorm.quantities.units import is_unit

# Any decimal of up to 15 digits comes back from its float unchanged.
FAITHFUL_LENGTH = 15
# What instruments and spreadsheets write in place of a number.
NO_READING = re.compile(
    r"[#+-]?(nan|inf(inity)?|n/?a|null|none|err(or)?|fehler|błąd|invalid|ovf|ovl|ol"
    r"|(over|under) ?(flow|load|range))\W*|[#=].*",
    re.I,
)
_NUMERIC_START = re.compile(r"[<>=≤≥ ]*[-+−–]? ?[.,]?[0-9]")
_WORD = re.compile(r"\W*[^\W\d]+(?![\w-]*\d|[.,]\d)")


def is_number(cell: str) -> bool:
    """With or without a unit after it."""
    found = NUMBER.match(cell)
    return found is not None and (found.end() == len(cell) or is_unit(cell[found.end() :]))


def starts_as_number(cell: str) -> bool:
    """True of a number, a range, a date and a time, and of a number with a typing error."""
    return _NUMERIC_START.match(cell) is not None


def is_word(cell: str) -> bool:
    """True of `Total` and `Lot 3`, but not of `A3`, `WS-12` or `NaN`."""
    return _WORD.match(cell) is not None and not NO_READING.fullmatch(cell)


def cell_at(cells: list[str], position: int) -> str:
    return cells[position] if position < len(cells) else ""


def first_filled(cells: list[str]) -> int:
    return next((position for position, cell in enumerate(cells) if cell), 0)


def without_brackets(cell: str) -> str:
    return cell[1:-1].strip() if cell[:1] + cell[-1:] in ("[]", "()") else cell


def shape(cell: str) -> str:
    """`WS-0042` and `AX-7` both have the shape `a-9`."""
    return re.sub(r"\d+", "9", re.sub(r"[^\W\d]+", "a", cell))


def label_numbers(labels: list[str], known: dict[str, int]) -> Array:
    """Numbers the labels from 1 as they first appear, and adds the new ones to `known`."""
    return np.array([known.setdefault(label.casefold(), len(known) + 1) for label in labels], float)
