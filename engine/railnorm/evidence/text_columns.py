"""A table's column of texts, choices, truths or dates. Each distinct cell is read once."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from railnorm.base.diagnostics import InputError, Problem, error
from railnorm.base.nodes import Scalar
from railnorm.base.source import Span
from railnorm.formula.runtime.columns import Column, Datum, Frame, from_decimals
from railnorm.formula.runtime.exact import Array
from railnorm.quantities.dates import day_number, read_date
from railnorm.quantities.units import DATE
from railnorm.rules.fields import read_value
from railnorm.rules.model import Field

_PROBLEMS_SHOWN = 10
# What a spreadsheet exports for a formula that failed.
_SPREADSHEET_ERROR = re.compile(r"#(N/A|NV|N/D!?|NAME\?|NAZWA\?|DIV/0!|[A-Z]{3,}!)")


def holds_texts(column: Field) -> bool:
    """Whether a column holds texts, choices, truths or dates, and not numbers or labels."""
    return column.type.kind != "number" or column.type.unit.is_date


def read_text_column(
    frame: Frame,
    column: Field,
    texts: Sequence[str],
    numbers: Array,
    span_of: Callable[[int], Span],
) -> Column:
    """Reads a column whose rows each have the number of one of `texts`, from 1, or 0 if empty.

    `span_of` locates a row's cell, which is slow, and so is done only for a fault.
    """
    fillers: dict[str, Datum] = {"number": 0.0, "truth": False, "choice": ""}
    values = [fillers[column.type.kind]]
    problems: list[Problem] = []
    for number, text in enumerate(texts, 1):
        try:
            values.append(_read_cell(Scalar(Span.at_place("", "", text), text), column))
        except InputError as failure:
            span = span_of(int(np.argmax(numbers == number)))
            problems.append(replace(failure.problems[0], span=span))
            if len(problems) == _PROBLEMS_SHOWN:
                break
    if problems:
        raise InputError(*problems)
    data = np.array(values)[numbers.astype(np.int64)]
    return from_decimals(frame, data, DATE) if column.type.unit.is_date else Column(frame, data)


def _read_cell(cell: Scalar, column: Field) -> Datum:
    if _SPREADSHEET_ERROR.fullmatch(cell.text):
        fix = "correct the formula in the spreadsheet, and export it again"
        raise error(f"this cell holds the error {cell.text}", cell.span, fix)
    if column.type.unit.is_date:
        with cell.locate_errors():
            return float(day_number(read_date(cell.text)))
    value = read_value(cell, column)
    assert isinstance(value, str | bool), "numbers are read in bulk"
    return value
