"""Makes the empty cells of a series unknown. Their rows stay, so nothing passes for their lack."""

from collections.abc import Callable

import numpy as np

from railnorm.base.diagnostics import error
from railnorm.base.source import Span
from railnorm.evidence import sentences
from railnorm.formula.runtime.columns import Column
from railnorm.formula.runtime.exact import Array
from railnorm.formula.runtime.unknown import Need, Reason, Unknown
from railnorm.rules.model import Input

# How many empty cells of one column are named as missing. The reason counts them all.
_MOST_NAMED = 10


def mark_empty(
    rule: Input,
    columns: dict[str, Column],
    labels: dict[str, dict[int, str]],
    empty: dict[str, Array],
    span_of: Callable[[int], Span],
) -> dict[str, Column]:
    """The columns with each empty cell unknown, and named as missing.

    `empty` marks those cells in the columns that may have any, and `span_of` locates a row.
    """
    empty = {name: is_empty for name, is_empty in empty.items() if is_empty.any()}
    marked = dict(columns)
    for name, is_empty in empty.items():
        rows = np.flatnonzero(is_empty).tolist()
        if name in rule.one_row_for_each:
            fix = f"fill it in: there is one row for each {' and '.join(rule.one_row_for_each)}"
            raise error(f"this row has no {name}", span_of(rows[0]), fix)
        column = columns[name]
        assert column.frame is not None, "a series has rows"
        complete = {other: columns[other] for other in columns if other not in empty}
        needs = []
        for row_name in _row_names(rule, complete, labels, rows[:_MOST_NAMED]):
            needs.append(Need(f"{rule.path}[{row_name}].{name}"))
        place = column.frame.place(rows[0])
        text = sentences.EMPTY_CELL(column=name, place=place)
        if len(rows) > 1:
            text = sentences.EMPTY_CELLS(column=name, count=len(rows), place=place)
        why = Unknown(tuple(needs), (Reason(text, rule.path),))
        marked[name] = column.mark_unknown(is_empty, why)
    return marked


def _row_names(
    rule: Input, columns: dict[str, Column], labels: dict[str, dict[int, str]], rows: list[int]
) -> list[str]:
    """What to call these rows: by a column that tells all rows apart, or else by their numbers."""
    for name, column in columns.items():
        if len(labels.get(name, ())) == column.size:
            return [labels[name][int(column.data[row])] for row in rows]
        if rule.fields[name].type.is_text and len(np.unique(column.data)) == column.size:
            return [str(column.data[row]) for row in rows]
    return [sentences.ROW_NUMBER(number=row + 1) for row in rows]
