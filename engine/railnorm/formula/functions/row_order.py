"""`change` and `row`, which depend on the order of a series' rows."""

from dataclasses import replace

import numpy as np

from railnorm.formula.functions.record import Function, ManualLine, as_call, exactly
from railnorm.formula.functions.type_rules import difference_of
from railnorm.formula.runtime.arithmetic import calculate
from railnorm.formula.runtime.columns import Column, Value, from_whole_numbers
from railnorm.formula.runtime.segments import Segments
from railnorm.formula.syntax.types import PLAIN_NUMBER
from railnorm.formula.uncertainty import bands
from railnorm.formula.uncertainty.bands import Band, Bounds
from railnorm.formula.uncertainty.series import RowFunctions


def _previous(segments: Segments, column: Column) -> Column:
    """Each row's predecessor among the kept rows. The first row of a segment has none."""
    row_before = np.zeros(column.size, dtype=np.int64)
    row_before[segments.rows[1:]] = segments.rows[:-1]
    first_rows = segments.rows[segments.starts[segments.sizes > 0]]
    has_one = np.zeros(column.size, dtype=bool)
    has_one[segments.rows] = True
    has_one[first_rows] = False
    return replace(column.take(row_before, column.frame), present=has_one)


def _change(segments: Segments, column: Column) -> Value:
    return calculate("-", column, _previous(segments, column))


def _change_band(over_rows: RowFunctions, band: Band) -> Band | None:
    if band.rows:
        return None

    def less_previous(own: Value, other: Value) -> Value:
        """A row's own bound, less the other bound of the row before it."""
        return bands.add(bands.subtract(own, other), over_rows.apply("change", other))

    def bounds() -> Bounds:
        low, high, under, over = band.bounds
        return Bounds(
            less_previous(low, high),
            less_previous(high, low),
            less_previous(under, over),
            less_previous(over, under),
        )

    value = over_rows.apply("change", band.value)
    sensitivities = over_rows.apply_to_sensitivities("change", band)
    return bands.result_of([band], value, sensitivities, bounds, is_linear=True)


CHANGE = Function(
    name="change",
    usage="change(series)",
    argument_counts=exactly(1),
    shape="along",
    result_type=difference_of,
    evaluate=_change,
    operation=None,
    propagate=_change_band,
    typeset=as_call,
    manual=ManualLine(
        "Lists and series",
        "change(s)",
        "For each row but the first, the difference from the row before",
    ),
    has_steps=False,
    restarts_in_groups=True,
)


def _row_numbers(_: Segments, column: Column) -> Column:
    numbers = from_whole_numbers(column.frame, np.arange(1, column.size + 1))
    return replace(numbers, present=column.present)


def _row_band(over_rows: RowFunctions, band: Band) -> Band:
    return Band(over_rows.apply("row", band.value), rows=band.rows)


ROW = Function(
    name="row",
    usage="row(series)",
    argument_counts=exactly(1),
    shape="along",
    result_type=lambda _: PLAIN_NUMBER,
    evaluate=_row_numbers,
    operation=None,
    propagate=_row_band,
    typeset=as_call,
    manual=ManualLine("Lists and series", "row(s)", "Each row's number, from 1"),
    has_steps=True,
)
