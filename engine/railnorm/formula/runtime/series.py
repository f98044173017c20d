"""What several functions over the rows of a series share. No unknown row is ever skipped."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from railnorm.formula.runtime.columns import Column, Value, value_at
from railnorm.formula.runtime.logic import negate
from railnorm.formula.runtime.segments import Segments


def holds_somewhere(truth: Value) -> bool:
    """Whether a condition is known to hold, in at least one row if it has rows."""
    if isinstance(truth, Column):
        return bool((truth.data & truth.known).any())
    return truth is True


def any_in_segments(segments: Segments, condition: Column) -> Column:
    """Whether it holds in some row of each segment. One such row outweighs unknown ones."""
    holds = condition.data & ~condition.unknown
    found = segments.reduce(np.logical_or, holds[segments.rows])
    result = segments.result(condition, found)
    return replace(result, unknown=result.unknown & ~found)


def all_in_segments(segments: Segments, condition: Column) -> Column:
    """Whether it holds in every row of each segment."""
    return _negate_column(any_in_segments(segments, _negate_column(condition)))


def from_single_values(
    function: Callable[[list[Value]], Value], segments: Segments, column: Column
) -> Value | None:
    """A `reduce_ranges` that applies a function to the list of the rows' values and ranges."""
    values = [value_at(column, row) for row in segments.rows.tolist()]
    return function(values) if values else None


def contenders(segments: Segments, column: Column) -> Segments:
    """The rows that floats cannot rule out as the greatest of their segment."""
    data = column.data[segments.rows]
    error = 2 * column.error[segments.rows]
    to_beat = segments.repeat(segments.reduce(np.maximum, data - error))
    return segments.narrowed(data + error >= to_beat)


def _negate_column(condition: Column) -> Column:
    negated = negate(condition)
    assert isinstance(negated, Column)
    return negated
