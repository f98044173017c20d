"""Reads one cell just as the same text is read in a dossier."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from railnorm.base.diagnostics import InputError, Problem, TextError
from railnorm.base.nodes import Scalar
from railnorm.base.source import Span
from railnorm.batch.reading.layout import Slot
from railnorm.batch.reading.naming import IN_MAPPING
from railnorm.quantities.inches import FRACTION
from railnorm.quantities.numbers import (
    NUMBER,
    is_ambiguous,
    with_thousands_ruled_out,
)
from railnorm.quantities.quantity import RANGE_SIGN, split_quantity
from railnorm.quantities.uncertainty import PLUS_MINUS, read_uncertainty, split_uncertainty
from railnorm.quantities.units import ONE, Exact, is_unit, parse_unit
from railnorm.rules.fields import read_value
from railnorm.rules.model import Field
from railnorm.tables.decimal_marks import plain_number
from railnorm.tables.headings import fold
from railnorm.tables.stopping import stop_if_asked

_OWN_NUMBER = re.compile(rf"(?P<before>^[(<>=≤≥\s]*|{PLUS_MINUS.pattern})(?P<it>{NUMBER.pattern})")
_DATE_OR_TIME = re.compile(r"(-?\d+ days?, )?\d+:\d\d.*|\d{4}-\d\d-\d\d.*|\d\d?\.\d\d?\.\d{4}\b.*")
_NOWHERE = Span.at_place("", "", "")


@dataclass(frozen=True)
class Reading:
    """What one cell gives."""

    # None if the cell is empty or cannot be read.
    value: Exact = None
    # It is a range, or has an uncertainty.
    is_special: bool = False
    # Still without its place.
    problem: Problem | None = None


@lru_cache(maxsize=20_000)
def read_cell(cell: str, slot: Slot, field: Field) -> Reading:
    stop_if_asked()
    try:
        if not (text := dossier_text(cell.strip(), slot)):
            return Reading()
        value = read_value(Scalar(_NOWHERE, text), field)
        if field.type.kind != "number":
            return Reading(value)
        doubt = read_uncertainty(text, value, field.type.unit, "point only")
        return Reading(value, doubt is not None or RANGE_SIGN.match(text) is not None)
    except TextError as fault:
        return Reading(problem=fault.as_problem(None, slot.context))
    except InputError as failure:
        problem = failure.problems[0]
        if field.type.kind == "truth":
            fix = f"{problem.fix}, or say what it means with `values:` {IN_MAPPING}"
            problem = replace(problem, fix=fix)
        return Reading(problem=replace(problem, context=slot.context))


def list_items(cell: str) -> list[str]:
    return [item.strip() for item in cell.strip().removesuffix(";").split(";")]


@lru_cache(maxsize=20_000)
def dossier_text(cell: str, slot: Slot) -> str:
    """With the column's unit, and with numbers that read the same under any decimal mark."""
    if slot.holds != "numbers":
        return slot.values.get(fold(cell), cell)
    if _DATE_OR_TIME.fullmatch(cell):
        fix = "write a number; in a spreadsheet, format the cell as a number and type it again"
        raise TextError(f"`{cell}` is a date or a time, not a number", fix)
    if slot.unit and FRACTION.fullmatch(cell):
        return f"{cell} {slot.unit.text}"
    text = _OWN_NUMBER.sub(lambda found: found["before"] + _settled(found["it"], slot), cell)
    sign = RANGE_SIGN.match(text)
    parts = split_quantity(split_uncertainty(text[sign.end() if sign else 0 :])[0])
    if not parts or not slot.unit:
        return text
    if not parts[1]:
        # After a number, a unit such as 1000/min would be taken for more digits.
        unit = f"[{slot.unit.text}]" if slot.unit.text[0].isdigit() else slot.unit.text
        return text if slot.unit == ONE else f"{text} {unit}"
    own = parse_unit(parts[1]) if is_unit(parts[1]) else slot.unit
    if (own.factor, own.offset) != (slot.unit.factor, slot.unit.offset):
        message = f"`{cell}` is in {own.text}, and its column is in {slot.unit.text}"
        raise TextError(message, f"give it in {slot.unit.text}")
    return text


def _settled(number: str, slot: Slot) -> str:
    if "." not in number and "," not in number:
        return number
    try:
        plain = plain_number(number, slot.convention)
    except TextError as fault:
        if not is_ambiguous(number):
            raise
        raise TextError(
            fault.message, f"correct it, or {fault.fix} {IN_MAPPING}", kind=fault.kind
        ) from None
    return with_thousands_ruled_out(plain) if is_ambiguous(number) else number
