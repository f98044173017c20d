"""`sum`, `count`, `mean` and `stdev`."""

from dataclasses import replace
from functools import partial, reduce

import numpy as np
import sympy

from railnorm.formula import sentences
from railnorm.formula.functions.record import Function, ManualLine, as_call, exactly
from railnorm.formula.functions.type_rules import difference_of, same_amount, same_number
from railnorm.formula.runtime.arithmetic import calculate, calculate_column
from railnorm.formula.runtime.columns import ROUNDING, Column, Value, from_whole_numbers
from railnorm.formula.runtime.exact import Array, ExactValues, is_manageable
from railnorm.formula.runtime.segments import Segments
from railnorm.formula.runtime.series import from_single_values
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax.printer import as_text
from railnorm.formula.syntax.types import PLAIN_NUMBER, Type, Typed
from railnorm.formula.uncertainty import bands
from railnorm.formula.uncertainty.bands import ONE, ZERO, Band, Bounds
from railnorm.formula.uncertainty.series import (
    RowFunctions,
    reduction_of,
    stated_rows,
    sure_rows,
)
from railnorm.quantities.units import Exact

# Longer sums stay floats until a comparison needs their exact value.
_SUMMED_EXACTLY = 500


def total(segments: Segments, column: Column) -> Column:
    """The sum of each segment."""
    source = column.exact

    def exact_total(segment: int) -> Exact | None:
        exacts = source(segments.only(np.array([segment])).rows)
        codes, counts = np.unique(exacts.codes, return_counts=True)
        so_far: Exact = ZERO
        for code, count in zip(codes, counts, strict=True):
            value = exacts.values[code]
            if value is None:
                return None
            so_far += value * int(count)
            if not is_manageable(so_far):
                return None
        return so_far

    def exact(wanted: Array) -> ExactValues:
        return ExactValues.each([exact_total(segment) for segment in wanted.tolist()])

    data = column.data[segments.rows]
    rounding = segments.reduce(np.add, np.abs(data)) * segments.sizes * ROUNDING
    return segments.result(
        column,
        segments.reduce(np.add, data),
        exact,
        error=segments.reduce(np.add, column.error[segments.rows]) + rounding,
        is_rational=column.is_rational and len(data) <= _SUMMED_EXACTLY,
    )


def _sum_of_values(values: list[Value]) -> Value:
    return reduce(bands.add, values)


def _sum_band(over_rows: RowFunctions, band: Band) -> Band:
    rows = band.rows
    if not rows:
        return over_rows.linear("sum", band)
    value = over_rows.apply("sum", stated_rows(band.value, rows))
    sensitivities = over_rows.apply_to_sensitivities("sum", band)

    def bounds() -> Bounds:
        # A row that may be left out may add nothing.
        lows = bands.if_else(rows.surely, band.low, bands.least([band.low, ZERO]))
        highs = bands.if_else(rows.surely, band.high, bands.greatest([band.high, ZERO]))
        low = over_rows.if_a_row_stays(over_rows.apply("sum", lows), band.value, rows)
        return bands.bounds_from_ends(value, sensitivities, low, over_rows.apply("sum", highs))

    return reduction_of([band], value, sensitivities, bounds)


SUM = Function(
    name="sum",
    usage="sum(series)",
    argument_counts=exactly(1),
    shape="reduce",
    result_type=same_amount,
    evaluate=total,
    operation=None,
    reduce_ranges=partial(from_single_values, _sum_of_values),
    propagate=_sum_band,
    typeset=as_call,
    manual=ManualLine("Lists and series", "sum(s)", "One value"),
    has_steps=False,
    is_rising=True,
    summarises_rows=True,
)


def _type_of_count(series: Typed) -> Type:
    if series.type.kind == "truth":
        fix = f"to count the rows where it holds, write count(x where {as_text(series.node)})"
        raise series.fault(f"{series}, and count would count its false rows too", fix)
    return PLAIN_NUMBER


def _count(segments: Segments, column: Column) -> Column:
    counts = from_whole_numbers(segments.frame, segments.sizes)
    unknown = segments.reduce(np.logical_or, column.unknown[segments.rows])
    return replace(counts, unknown=unknown, why=column.why)


def _count_of_values(values: list[Value]) -> Value:
    unknowns = [value for value in values if isinstance(value, Unknown)]
    return Unknown.of(unknowns) if unknowns else sympy.Integer(len(values))


def _count_band(over_rows: RowFunctions, band: Band) -> Band:
    value = over_rows.apply("count", stated_rows(band.value, band.rows))
    if band.is_linear and not band.rows:
        return Band(value)

    def bounds() -> Bounds:
        low = over_rows.apply("count", sure_rows(band.low, band.rows))
        return bands.bounds_from_ends(value, {}, low, over_rows.apply("count", band.high))

    return reduction_of([band], value, {}, bounds)


COUNT = Function(
    name="count",
    usage="count(series)",
    argument_counts=exactly(1),
    shape="reduce",
    result_type=_type_of_count,
    evaluate=_count,
    operation=None,
    reduce_ranges=partial(from_single_values, _count_of_values),
    propagate=_count_band,
    typeset=as_call,
    manual=ManualLine("Lists and series", "count(s)", "One value"),
    has_steps=True,
)


def _mean(segments: Segments, column: Column) -> Value:
    sizes = from_whole_numbers(segments.frame, np.maximum(segments.sizes, 1))
    return calculate("/", total(segments, column), sizes)


def _mean_of_values(values: list[Value]) -> Value:
    return calculate("/", _sum_of_values(values), sympy.Integer(len(values)))


def _mean_band(over_rows: RowFunctions, band: Band) -> Band:
    if not band.rows:
        return over_rows.linear("mean", band)
    # Summed from the stated mean, a row that comes or goes moves the sum least.
    centre = Band(over_rows.apply("mean", stated_rows(band.value, band.rows)))
    distances = _sum_band(over_rows, bands.minus(band, centre))
    return bands.plus(centre, bands.quotient(distances, _count_band(over_rows, band)))


MEAN = Function(
    name="mean",
    usage="mean(series)",
    argument_counts=exactly(1),
    shape="reduce",
    result_type=same_number,
    evaluate=_mean,
    operation=None,
    reduce_ranges=partial(from_single_values, _mean_of_values),
    propagate=_mean_band,
    typeset=as_call,
    manual=ManualLine("Lists and series", "mean(s)", "One value"),
    has_steps=False,
    is_rising=True,
    summarises_rows=True,
)


def _stdev(segments: Segments, column: Column) -> Value:
    distance = calculate("-", column, _mean(segments, column))
    squares = total(segments, calculate_column("*", distance, distance))
    squares = squares.mark_unknown(segments.sizes == 1, Unknown.because(sentences.NO_DEVIATION()))
    degrees_of_freedom = from_whole_numbers(segments.frame, np.maximum(segments.sizes - 1, 1))
    return calculate("sqrt", calculate("/", squares, degrees_of_freedom))


def _stdev_band(over_rows: RowFunctions, band: Band) -> Band:
    distance = bands.minus(band, _mean_band(over_rows, band))
    squares = _sum_band(over_rows, bands.times(distance, distance))
    degrees_of_freedom = bands.minus(_count_band(over_rows, band), Band(ONE))
    return bands.through_operation("sqrt", bands.quotient(squares, degrees_of_freedom))


STDEV = Function(
    name="stdev",
    usage="stdev(series)",
    argument_counts=exactly(1),
    shape="reduce",
    result_type=difference_of,
    evaluate=_stdev,
    operation=None,
    propagate=_stdev_band,
    typeset=as_call,
    manual=ManualLine(
        "Lists and series", "stdev(s)", "The standard deviation of a sample, with n − 1"
    ),
    has_steps=False,
    summarises_rows=True,
)
