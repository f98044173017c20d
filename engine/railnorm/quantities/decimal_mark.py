"""Settles the decimal mark of a dossier, however it was given: YAML, a workbook or the form."""

import re
from collections.abc import Iterable

from railnorm.quantities.numbers import Convention, marks_shown
from railnorm.quantities.quantity import RANGE_SIGN, split_quantity
from railnorm.quantities.uncertainty import PLUS_MINUS
from railnorm.quantities.units import is_unit


def infer_convention(values: Iterable[str], conceded: Iterable[str] = ()) -> Convention:
    """Decides how to read 1,250 and 1.250 among these values of fields and of deviations.

    A range, an uncertainty or a conceded value is often copied from someone else's document, with
    that document's mark. So it does not put in doubt a decimal that the plain values explain.
    """
    plain: list[str] = []
    copied = list(conceded)
    for text in values:
        if RANGE_SIGN.match(text) or PLUS_MINUS.search(text):
            copied.append(text)
        else:
            plain.append(text)
    plain_marks = marks_shown(_decimal_numbers(plain))
    all_marks = plain_marks | marks_shown(_decimal_numbers(copied))
    if len(plain_marks) > 1:
        return "unsettled"
    if all_marks == {"point"}:
        return "point"
    # Among decimal commas, 185.250 is more likely a slip than 185 thousand: ask.
    if (plain_marks or all_marks) == {"comma"}:
        return "comma only"
    return "point only"


def _decimal_numbers(values: list[str]) -> list[str]:
    """The numbers in these values that have a point or a comma. A name such as 1.csv is none."""
    numbers = []
    for text in values:
        bare = RANGE_SIGN.sub("", text)
        if bare.startswith("(") and PLUS_MINUS.search(bare):
            bare = bare[1:].replace(")", " ", 1)
        for side in PLUS_MINUS.split(bare):
            digits, unit = split_quantity(side) or ("", "")
            if re.search(r"[.,]\d", digits) and is_unit(unit or "1"):
                numbers.append(digits)
    return numbers
