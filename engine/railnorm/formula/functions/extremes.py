"""`min` and `max`. They choose row by row between several arguments, and reduce a single series."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial, reduce

import numpy as np
import sympy

from railnorm.formula.functions.record import Function, ManualLine, as_call, exactly
from railnorm.formula.functions.type_rules import same_number
from railnorm.formula.runtime import error_bounds, ratios
from railnorm.formula.runtime.arithmetic import calculate, calculate_column, compare
from railnorm.formula.runtime.columns import Column, Value
from railnorm.formula.runtime.exact import Array, ExactValues, rank_rows
from railnorm.formula.runtime.operations import ALL_NUMBERS, Operation, always
from railnorm.formula.runtime.segments import Segments
from railnorm.formula.runtime.series import contenders, from_single_values
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.uncertainty import bands
from railnorm.formula.uncertainty.bands import ZERO, Band, Bounds
from railnorm.formula.uncertainty.series import (
    RowFunctions,
    reduction_of,
    stated_rows,
    sure_rows,
)
from railnorm.quantities.interval import Interval
from railnorm.quantities.units import Exact


def _lesser(one: Exact, other: Exact) -> Exact:
    if one.is_Rational and other.is_Rational:
        return other if one > other else one
    return sympy.Min(one, other)


def _greater(one: Exact, other: Exact) -> Exact:
    if one.is_Rational and other.is_Rational:
        return one if one > other else other
    return sympy.Max(one, other)


def _choose_range(
    choose: Callable[[Interval, Interval], Interval], one: Interval, other: Interval
) -> Interval:
    result = choose(one, other)
    # Where two ends are equal, calling the result closed errs on the safe side.
    low_open = result.low_open and one.low != other.low
    high_open = result.high_open and one.high != other.high
    return replace(result, low_open=low_open, high_open=high_open)


def _choose_band(name: str, wins_if: str, one: Band, other: Band) -> Band:
    """The band of the winner of two. The one that loses as stated may win within the band."""
    wins = compare(wins_if, one.value, other.value)
    if isinstance(wins, Unknown):
        # Between two values that are too close to tell, either one's slopes will do.
        wins = True
    value = calculate(name, one.value, other.value)
    sensitivities = {}
    for source in one.sensitivities | other.sensitivities:
        options = one.sensitivities.get(source, ZERO), other.sensitivities.get(source, ZERO)
        sensitivities[source] = bands.if_else(wins, *options)

    def bounds() -> Bounds:
        first = bands.bounds_around(one, value, sensitivities)
        second = bands.bounds_around(other, value, sensitivities)
        return Bounds(*map(partial(calculate, name), first, second))

    return bands.result_of([one, other], value, sensitivities, bounds)


def _of_several(
    name: str,
    wins_if: str,
    of_exacts: Callable[[Exact, Exact], Exact],
    of_arrays: np.ufunc,
    of_intervals: Callable[[Interval, Interval], Interval],
) -> Function:
    return Function(
        name=name,
        usage=f"{name}(a, b, ...)",
        argument_counts=range(2, 1000),
        shape="each",
        result_type=same_number,
        evaluate=lambda *values: reduce(partial(calculate, name), values),
        operation=Operation(
            symbolic=of_exacts,
            arity=2,
            domain=ALL_NUMBERS,
            keeps_rational=always,
            error_bound=error_bounds.widest_error,
            shared_bound=error_bounds.widest_shared_error,
            bulk=partial(ratios.on_common_denominator, of_arrays),
            on_ranges=partial(_choose_range, of_intervals),
            derivative=None,
        ),
        propagate=lambda *operands: reduce(partial(_choose_band, name, wins_if), operands),
        typeset=as_call,
        manual=ManualLine("Functions", f"{name}(a, b, ...)", "As usual, with units"),
        has_steps=False,
        is_always_defined=True,
        is_rising=True,
    )


MIN_OF_SEVERAL = _of_several("min", "<=", _lesser, np.minimum, Interval.minimum)
MAX_OF_SEVERAL = _of_several("max", ">=", _greater, np.maximum, Interval.maximum)


def _greatest(segments: Segments, column: Column) -> Column:
    candidates = contenders(segments, column)
    source = column.exact

    def exact(wanted: Array) -> ExactValues:
        asked = candidates.only(wanted)
        order = rank_rows(source(asked.rows))
        if order is None:
            return ExactValues.each([None] * len(wanted))
        ranks, by_rank = order
        return ExactValues(by_rank or [None], asked.reduce(np.maximum, ranks))

    data = candidates.reduce(np.maximum, column.data[candidates.rows])
    error = candidates.reduce(np.maximum, column.error[candidates.rows])
    return segments.result(column, data, exact, error=error, is_rational=column.is_rational)


def _least(segments: Segments, column: Column) -> Value:
    return calculate("negative", _greatest(segments, calculate_column("negative", column)))


def _greatest_band(over_rows: RowFunctions, band: Band) -> Band:
    stated = stated_rows(band.value, band.rows)
    value = over_rows.apply("max", stated)
    if isinstance(band.value, Column) and band.value.ranges:
        return _greatest_band_of_ranges(over_rows, band, value)
    sensitivities = over_rows.apply_to_sensitivities("at_max", band, stated)

    def bounds() -> Bounds:
        low, high, under, over = bands.bounds_around(band, value, sensitivities)
        series = (sure_rows(low, band.rows), high, sure_rows(under, band.rows), over)
        return Bounds(*(over_rows.apply("max", bound) for bound in series))

    return reduction_of([band], value, sensitivities, bounds)


def _greatest_band_of_ranges(over_rows: RowFunctions, band: Band, value: Value) -> Band:
    """Among ranges no row need be known to lead, so there are ends and no sensitivities."""

    def bounds() -> Bounds:
        low = over_rows.apply("max", sure_rows(band.low, band.rows))
        return bands.bounds_from_ends(value, {}, low, over_rows.apply("max", band.high))

    return replace(reduction_of([band], value, {}, bounds), has_slopes=False)


def _least_band(over_rows: RowFunctions, band: Band) -> Band:
    return bands.negative(_greatest_band(over_rows, bands.negative(band)))


def _of_series(
    name: str, evaluate: Callable[..., Value], propagate: Callable[..., Band]
) -> Function:
    return Function(
        name=name,
        usage=f"{name}(series)",
        argument_counts=exactly(1),
        shape="reduce",
        result_type=same_number,
        evaluate=evaluate,
        operation=None,
        reduce_ranges=partial(from_single_values, partial(reduce, partial(calculate, name))),
        propagate=propagate,
        typeset=as_call,
        manual=ManualLine("Lists and series", f"{name}(s)", "One value"),
        has_steps=False,
        is_rising=True,
        summarises_rows=True,
    )


MIN_OF_SERIES = _of_series("min", _least, _least_band)
MAX_OF_SERIES = _of_series("max", _greatest, _greatest_band)
