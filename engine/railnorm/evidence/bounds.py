"""Holds a column that was read from a file to its field's bounds."""

from collections.abc import Callable

import numpy as np

from railnorm.base.diagnostics import error
from railnorm.base.source import Span
from railnorm.formula.runtime.arithmetic import compare
from railnorm.formula.runtime.columns import Column, number
from railnorm.formula.runtime.exact import Array
from railnorm.rules.fields import all_bounds
from railnorm.rules.model import Field


def check_bounds(
    name: str, field: Field, column: Column, as_written: Array, span_of: Callable[[int], Span]
) -> None:
    """Raises InputError at the first row whose value is impossible for the field.

    `as_written` has the column's numbers in the file's own unit, and `span_of` locates a row.
    """

    def check(holds: Array, demand: str) -> None:
        if not holds.all():
            holds = holds | column.unknown
        if not holds.all():
            message = f"this {name} is impossible: it must be {demand}"
            fix = "check the value, and the unit of its column"
            raise error(message, span_of(int(holds.argmin())), fix)

    for bound in all_bounds(field):
        is_within = compare(bound.relation, column, number(bound.limit))
        assert isinstance(is_within, Column)
        check(is_within.data, bound.words)
    if field.whole:
        check(as_written == np.floor(as_written), "a whole number")
