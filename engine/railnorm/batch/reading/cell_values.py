"""Reads one cell just as the same text is read in a dossier."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from railnorm.base.diagnostics import InputError, Problem, TextError
from railnorm.base.nodes import Scalar
from railnorm.base.source import Span
from railnorm.batch.reading.item_columns import MappedColumn
from railnorm.batch.reading.mapping_file import IN_MAPPING
from railnorm.formula.runtime.ranges import Range
from railnorm.quantities.inches import FRACTION
from railnorm.quantities.numbers import NUMBER, is_ambiguous, with_thousands_ruled_out
from railnorm.quantities.quantity import RANGE_SIGN, split_quantity
from railnorm.quantities.uncertainty import PLUS_MINUS, read_uncertainty, split_uncertainty
from railnorm.quantities.units import ONE, Exact, Unit, is_unit, parse_unit
from railnorm.rules.fields import read_value
from railnorm.rules.model import Field
from railnorm.tables.cancellation import raise_if_cancelled
from railnorm.tables.conversion.decimal_marks import plain_number
from railnorm.tables.headings import fold_name

# The number of a value or of its uncertainty, as against one within a unit.
_VALUE_NUMBER = re.compile(
    rf"(?P<before>^[(<>=≤≥\s]*|{PLUS_MINUS.pattern})(?P<number>{NUMBER.pattern})"
)
_DATE_OR_TIME = re.compile(r"(-?\d+ days?, )?\d+:\d\d.*|\d{4}-\d\d-\d\d.*|\d\d?\.\d\d?\.\d{4}\b.*")
NOWHERE = Span.at_place("", "", "")


@dataclass(frozen=True)
class CellValue:
    """What one cell gives. If it is empty, every field has its default."""

    # A number in base units, unless it is special.
    number: Exact | None = None
    # A text, a choice or a truth.
    choice: str | bool | None = None
    # It is a range, or has an uncertainty.
    is_special: bool = False
    # Why it cannot be read. The problem has no span yet, since many cells may have this text.
    problem: Problem | None = None


@lru_cache(maxsize=20_000)
def read_cell(cell: str, column: MappedColumn, field: Field) -> CellValue:
    """Reads a cell's text for one input. A fault is returned, and not raised."""
    raise_if_cancelled()
    try:
        text = dossier_text(cell.strip(), column)
        if not text:
            return CellValue()
        value = read_value(Scalar(NOWHERE, text), field)
        if isinstance(value, str | bool):
            return CellValue(choice=value)
        if field.type.unit.is_date and not isinstance(value, Range):
            return CellValue(number=value)
        if isinstance(value, Range) or RANGE_SIGN.match(text):
            return CellValue(is_special=True)
        if read_uncertainty(text, value, field.type.unit, "point only") is not None:
            return CellValue(is_special=True)
        return CellValue(number=value)
    except TextError as fault:
        return CellValue(problem=fault.as_problem(None, column.context))
    except InputError as failure:
        problem = replace(failure.problems[0], context=column.context)
        if field.type.kind == "truth":
            fix = f"{problem.fix}, or say what it means with `values:` {IN_MAPPING}"
            problem = replace(problem, fix=fix)
        return CellValue(problem=problem)


def list_items(cell: str) -> list[str]:
    """The values of a list in one cell. It may end with a semicolon."""
    return [item.strip() for item in cell.strip().removesuffix(";").split(";")]


@lru_cache(maxsize=20_000)
def dossier_text(cell: str, column: MappedColumn) -> str:
    """The cell as a dossier would have it: with its unit, and clear under any decimal mark."""
    if column.role != "numbers":
        return column.meanings.get(fold_name(cell), cell)
    if _DATE_OR_TIME.fullmatch(cell):
        fix = "write a number; in a spreadsheet, format the cell as a number and type it again"
        raise TextError(f"`{cell}` is a date or a time, not a number", fix)
    if column.unit and FRACTION.fullmatch(cell):
        return f"{cell} {column.unit.text}"

    def rewrite(found: re.Match[str]) -> str:
        return found["before"] + _unambiguous_number(found["number"], column)

    text = _VALUE_NUMBER.sub(rewrite, cell)
    return _with_column_unit(text, cell, column.unit) if column.unit else text


def _with_column_unit(text: str, cell: str, unit: Unit) -> str:
    """Adds the column's unit to a bare number, and refuses another. Messages quote `cell`."""
    sign = RANGE_SIGN.match(text)
    without_sign = text[sign.end() :] if sign else text
    quantity = split_quantity(split_uncertainty(without_sign)[0])
    if not quantity:
        return text
    _, written_unit = quantity
    if not written_unit:
        if unit == ONE:
            return text
        # After a number, a unit such as 1000/min would be taken for more digits.
        return f"{text} [{unit.text}]" if unit.text[0].isdigit() else f"{text} {unit.text}"
    if is_unit(written_unit):
        own = parse_unit(written_unit)
        if (own.factor, own.offset) != (unit.factor, unit.offset):
            message = f"`{cell}` is in {own.text}, and its column is in {unit.text}"
            raise TextError(message, f"give it in {unit.text}")
    return text


def _unambiguous_number(number: str, column: MappedColumn) -> str:
    """The number, rewritten if only its column's decimal mark says what it means."""
    if "." not in number and "," not in number:
        return number
    try:
        plain = plain_number(number, column.convention)
    except TextError as fault:
        if not is_ambiguous(number):
            raise
        fix = f"correct it, or {fault.fix} {IN_MAPPING}"
        raise TextError(fault.message, fix, kind=fault.kind) from None
    return with_thousands_ruled_out(plain) if is_ambiguous(number) else number
