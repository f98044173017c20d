"""Rows of a table with texts that are named as a total is. None of them is left out."""

from collections.abc import Callable
from math import isclose
from typing import TYPE_CHECKING

import numpy as np

from railnorm.base.diagnostics import error
from railnorm.base.source import Span
from railnorm.evidence import sentences
from railnorm.evidence.text_columns import holds_texts
from railnorm.formula.runtime.columns import Frame
from railnorm.formula.runtime.exact import Array
from railnorm.rules.model import Input
from railnorm.tables.cells import SUM_TOLERANCE
from railnorm.tables.structure.row_kinds import is_summary_word

if TYPE_CHECKING:
    from railnorm.tables.conversion.whole_columns import DecimalColumn


def check_summary_rows(
    rule: Input, columns: dict[str, "DecimalColumn"], frame: Frame, span_of: Callable[[int], Span]
) -> list[str]:
    """A caution for each name such as `Total` or `Max`.

    Raises InputError if its row holds the sum of the others, which would then count twice.
    """
    is_summary = np.zeros(frame.size, dtype=bool)
    first_rows: dict[str, int] = {}
    for name, field in rule.fields.items():
        if not (field.type.is_text or field.labels):
            continue
        for number, text in enumerate(columns[name].names, 1):
            if is_summary_word(text):
                has_this_name = columns[name].floats == number
                is_summary |= has_this_name
                first_rows.setdefault(text, int(has_this_name.argmax()))
    notices = []
    for text, row in first_rows.items():
        for name, field in rule.fields.items():
            is_quantity = not (field.labels or holds_texts(field))
            if is_quantity and _is_sum(columns[name].floats, row, is_summary):
                message = (
                    f"the row `{text}` looks like a total: its {name} is the sum of the others"
                )
                fix = "remove it, or stop before it with `last_line`; if it is no total, rename it"
                raise error(message, span_of(row), fix)
        notices.append(sentences.SUMMARY_READ_AS_ROW(place=frame.place(row), name=text))
    return notices


def _is_sum(floats: Array, row: int, is_summary: Array) -> bool:
    """Whether the row holds the sum of the others, with or without those named like it."""
    for others in (floats[~is_summary], np.delete(floats, row)):
        is_close = isclose(floats[row], others.sum(), rel_tol=SUM_TOLERANCE)
        if is_close and np.count_nonzero(others) > 1:
            return True
    return False
