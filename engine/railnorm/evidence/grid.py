"""Checks a series that must have one row for each combination of some of its columns."""

from collections.abc import Callable

import numpy as np

from railnorm.base.diagnostics import error
from railnorm.base.source import Span
from railnorm.formula.runtime.columns import Column
from railnorm.formula.runtime.exact import Array
from railnorm.rules.model import Input


def check_full_grid(
    rule: Input,
    columns: dict[str, Column],
    cell_text: Callable[[str, int], str],
    span_of: Callable[[int], Span],
) -> None:
    """Raises InputError if a combination of the rule's `one_row_for_each` is absent or repeated.

    `cell_text` gives a column's value in a row as it was written, and `span_of` locates a row.
    """
    names = rule.one_row_for_each
    if not names:
        return
    # For each row, a number for its combination of the columns so far: each column is one digit.
    combinations = np.zeros(columns[names[0]].size, dtype=np.int64)
    for depth, name in enumerate(names):
        _, first_rows, codes = np.unique(columns[name].data, return_index=True, return_inverse=True)
        value_count = len(first_rows)
        combinations = combinations * value_count + codes
        distinct = _distinct(combinations)
        gap = _first_gap(distinct)
        if gap < len(distinct) or len(distinct) % value_count:
            earlier_columns, absent_code = divmod(gap, value_count)
            row = int(np.argmax(combinations // value_count == earlier_columns))
            owner = ", ".join(f"{other} {cell_text(other, row)}" for other in names[:depth])
            absent = cell_text(name, int(first_rows[absent_code]))
            fix = f"give one row for each {' and '.join(names)}"
            raise error(f"{owner} has no row for {name} {absent}", span_of(row), fix)
    if len(distinct) < len(combinations):
        most_repeated = np.bincount(combinations).argmax()
        first, second = np.flatnonzero(combinations == most_repeated)[:2].tolist()
        repeated = ", ".join(f"{name} {cell_text(name, second)}" for name in names)
        fix = f"keep this or {span_of(first).within_file}"
        raise error(f"{repeated} is given twice", span_of(second), fix)


def _distinct(numbers: Array) -> Array:
    """Each of the numbers once, in rising order."""
    ordered = np.sort(numbers)
    is_new = np.append(True, ordered[1:] != ordered[:-1])
    return np.asarray(ordered[is_new])


def _first_gap(distinct: Array) -> int:
    """The first of 0, 1, 2, ... that these rising numbers lack."""
    is_out_of_step = np.append(distinct, -1) != np.arange(len(distinct) + 1)
    return int(is_out_of_step.argmax())
