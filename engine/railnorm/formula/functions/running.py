"""`running_min`, `running_max` and `running_median`."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from railnorm.formula.functions.record import Function, ManualLine, as_call, exactly
from railnorm.formula.functions.type_rules import same_number
from railnorm.formula.runtime.arithmetic import calculate, calculate_column
from railnorm.formula.runtime.columns import Column, Value
from railnorm.formula.runtime.exact import Array, ExactValues, rank_rows
from railnorm.formula.runtime.segments import Segments
from railnorm.formula.uncertainty import bands
from railnorm.formula.uncertainty.bands import Band, Bounds, TruthBand
from railnorm.formula.uncertainty.series import RowFunctions


def _running_max(_: Segments, column: Column) -> Column:
    known = column.known
    source = column.exact
    # In each row, the greatest so far is at least `floor`. Only the candidates may set a record.
    floor = np.maximum.accumulate(np.where(known, column.data - 2 * column.error, -np.inf))
    candidates = np.flatnonzero(known & (column.data + 2 * column.error >= floor))
    ceilings = (column.data + 2 * column.error)[candidates]

    def exact(wanted: Array) -> ExactValues:
        asked = np.sort(wanted)
        # The floor only rises, so a row that loses at the next row asked for loses at all later.
        next_asked = np.searchsorted(asked, candidates)
        rows = candidates[ceilings >= np.append(floor[asked], np.inf)[next_asked]]
        order = rank_rows(source(rows)) if len(rows) else None
        if order is None:
            return ExactValues.each([None] * len(wanted))
        ranks, by_rank = order
        latest = np.searchsorted(rows, wanted, side="right") - 1
        return ExactValues(by_rank, np.maximum.accumulate(ranks)[latest])

    data = np.maximum.accumulate(np.where(known, column.data, -np.inf))
    return replace(
        column,
        data=np.where(np.isfinite(data), data, 0.0),
        error=np.maximum.accumulate(np.where(known, column.error, 0.0)),
        exact=exact,
        unknown=np.logical_or.accumulate(column.present & column.unknown),
    )


def _running_min(segments: Segments, column: Column) -> Value:
    return calculate("negative", _running_max(segments, calculate_column("negative", column)))


def _running_max_band(over_rows: RowFunctions, band: Band) -> Band:
    def running_max(values: Value, is_kept: Value) -> Value:
        """In each row, the greatest of its own value and those of the kept rows before it."""
        if is_kept is True:
            return over_rows.apply("running_max", values)
        counted = bands.if_else(is_kept, values, over_rows.apply("min", values))
        return bands.greatest([values, over_rows.apply("running_max", counted)])

    rows = band.rows or TruthBand.certain(True)
    value = running_max(band.value, rows.value)

    def bounds() -> Bounds:
        low = running_max(band.low, rows.surely)
        high = over_rows.apply("running_max", band.high)
        return bands.bounds_from_ends(value, {}, low, high)

    return replace(bands.result_of([band], value, {}, bounds), has_slopes=False)


def _running_min_band(over_rows: RowFunctions, band: Band) -> Band:
    return bands.negative(_running_max_band(over_rows, bands.negative(band)))


def _running_median(segments: Segments, column: Column) -> Value:
    rows = segments.rows
    row_before = np.arange(column.size)
    row_before[rows[1:-1]] = rows[:-2]
    row_after = np.arange(column.size)
    row_after[rows[1:-1]] = rows[2:]
    before = column.take(row_before, column.frame)
    after = column.take(row_after, column.frame)
    low = calculate("min", before, after)
    high = calculate("max", before, after)
    return calculate("max", low, calculate("min", column, high))


def _running(
    name: str, evaluate: Callable[..., Value], propagate: Callable[..., Band | None], manual: str
) -> Function:
    return Function(
        name=name,
        usage=f"{name}(series)",
        argument_counts=exactly(1),
        shape="along",
        result_type=same_number,
        evaluate=evaluate,
        operation=None,
        propagate=propagate,
        typeset=as_call,
        manual=ManualLine("Lists and series", f"{name}(s)", manual),
        has_steps=False,
        is_rising=True,
    )


_EXTREME_SO_FAR = "For each row, the extreme so far"

RUNNING_MIN = _running("running_min", _running_min, _running_min_band, _EXTREME_SO_FAR)
RUNNING_MAX = _running("running_max", _running_max, _running_max_band, _EXTREME_SO_FAR)
RUNNING_MEDIAN = _running(
    "running_median",
    _running_median,
    # Unlike no rule at all, this spares the calculations where the argument turns out exact.
    lambda _over_rows, _band: None,
    "For each row, the middle one of it and its two neighbours, so that one stray sample drops "
    "out. The first and the last row stay",
)
