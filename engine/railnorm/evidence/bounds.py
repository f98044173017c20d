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


def need_possible(
    name: str, field: Field, column: Column, written: Array, span_of: Callable[[int], Span]
) -> None:
    tests = [
        (compare(b.relation, column, number(b.limit)).data, b.words) for b in all_bounds(field)
    ]
    if field.whole:
        tests.append((written == np.floor(written), "a whole number"))
    for holds, words in tests:
        if not holds.all():
            message = f"this {name} is impossible: it must be {words}"
            raise error(
                message, span_of(int(holds.argmin())), "check the value, and the unit of its column"
            )
