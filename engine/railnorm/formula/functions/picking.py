"""`first`, `last`, `at_min` and `at_max`, which pick one row of a series."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from railnorm.formula.functions.record import Function, ManualLine, as_call, exactly
from railnorm.formula.runtime.arithmetic import calculate_column, compare
from railnorm.formula.runtime.columns import Column, Value, value_at
from railnorm.formula.runtime.exact import Array, rank_rows
from railnorm.formula.runtime.logic import and_or, broadcast_result, keep_where
from railnorm.formula.runtime.segments import Segments
from railnorm.formula.runtime.series import contenders
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax.types import Type, Typed, need_kind
from railnorm.formula.uncertainty import bands
from railnorm.formula.uncertainty.bands import ZERO, Band, Bounds
from railnorm.formula.uncertainty.series import (
    RowFunctions,
    reduction_of,
    stated_rows,
    sure_rows,
)


def _pick(column: Column, rows: Array, outcome: Column) -> Column:
    """The value in one row for each segment. It is unknown where `outcome` is."""
    picked = column.take(rows, outcome.frame)
    unknown = picked.unknown | outcome.unknown
    why = Unknown.of([picked.why, outcome.why])
    return replace(picked, present=outcome.present, unknown=unknown, why=why)


def _type_with_key(series: Typed, key: Typed) -> Type:
    need_kind(key, "number")
    return series.type


def _at_max(segments: Segments, column: Column, key: Column) -> Column:
    """The value in the first row where the key is greatest."""
    winners = contenders(segments, key)
    outcome = segments.result(key, np.zeros(len(segments.sizes)))
    is_tied = (winners.sizes > 1) & outcome.known
    if is_tied.any():
        ties = winners.only(np.flatnonzero(is_tied))
        order = rank_rows(key.exact(ties.rows))
        # Keys that cannot be told apart even exactly count as equal.
        if order is not None:
            ranks, _ = order
            kept = np.ones(len(winners.rows), dtype=bool)
            kept[winners.repeat(is_tied)] = ranks == ties.repeat(ties.reduce(np.maximum, ranks))
            winners = winners.narrowed(kept)
    return _pick(column, winners.reduce(np.minimum, winners.rows), outcome)


def _at_min(segments: Segments, column: Column, key: Column) -> Column:
    return _at_max(segments, column, calculate_column("negative", key))


def _at_max_band(over_rows: RowFunctions, band: Band, key: Band) -> Band:
    """The band takes in each row whose key may be the greatest."""
    rows = bands.rows_of([band, key])
    stated_key = stated_rows(broadcast_result([band.value], key.value), rows)
    value = over_rows.apply("at_max", band.value, stated_key)
    sensitivities = over_rows.apply_to_sensitivities("at_max", band, stated_key)

    def bounds() -> Bounds:
        if key.is_exact and not rows:
            return Bounds(*(over_rows.apply("at_max", bound, stated_key) for bound in band.bounds))
        to_beat = over_rows.apply("max", sure_rows(broadcast_result([band.value], key.low), rows))
        may_lead: Value = compare(">=", key.high, to_beat)
        if not rows:
            # Two independent keys are not both at an end at once.
            lead = bands.minus(key, _at_max_band(over_rows, key, Band(stated_key)))
            may_lead = and_or("and", [may_lead, compare(">=", lead.high, ZERO)])
        each_row = bands.bounds_around(band, value, sensitivities)
        return Bounds(
            over_rows.apply("min", keep_where(each_row.low, may_lead)),
            over_rows.apply("max", keep_where(each_row.high, may_lead)),
            over_rows.apply("min", keep_where(each_row.under, may_lead)),
            over_rows.apply("max", keep_where(each_row.over, may_lead)),
        )

    return reduction_of([band, key], value, sensitivities, bounds)


def _at_min_band(over_rows: RowFunctions, band: Band, key: Band) -> Band:
    return _at_max_band(over_rows, band, bands.negative(key))


def _at_end(end: np.ufunc, segments: Segments, column: Column) -> Column:
    """The value in the row with the least or the greatest number. No other row need be known."""
    all_known = replace(column, unknown=np.zeros(1, dtype=bool))
    outcome = segments.result(all_known, segments.sizes)
    return _pick(column, segments.reduce(end, segments.rows), outcome)


def _range_at_end(end: np.ufunc, segments: Segments, column: Column) -> Value | None:
    if not len(segments.rows):
        return None
    return value_at(column, int(end.reduce(segments.rows)))


def _at_end_band(
    name: str, by_key: Callable[..., Band], over_rows: RowFunctions, band: Band
) -> Band:
    """Where rows may come or go, the row is picked by its number, as by any other key."""
    if not band.rows:
        return over_rows.linear(name, band)
    return by_key(over_rows, band, Band(over_rows.apply("row", band.value)))


def _by_position(name: str, end: np.ufunc, by_key: Callable[..., Band]) -> Function:
    return Function(
        name=name,
        usage=f"{name}(series)",
        argument_counts=exactly(1),
        shape="reduce",
        result_type=lambda series: series.type,
        evaluate=partial(_at_end, end),
        operation=None,
        reduce_ranges=partial(_range_at_end, end),
        propagate=partial(_at_end_band, name, by_key),
        typeset=as_call,
        manual=ManualLine("Lists and series", f"{name}(s)", "One value"),
        has_steps=False,
        is_rising=True,
    )


def _by_key(name: str, evaluate: Callable[..., Value], propagate: Callable[..., Band]) -> Function:
    return Function(
        name=name,
        usage=f"{name}(series, key)",
        argument_counts=exactly(2),
        shape="reduce",
        result_type=_type_with_key,
        evaluate=evaluate,
        operation=None,
        propagate=propagate,
        typeset=as_call,
        manual=ManualLine(
            "Lists and series",
            f"{name}(s, key)",
            "`s` in the first row where `key` is least or greatest",
        ),
        has_steps=False,
        summarises_rows=True,
    )


FIRST = _by_position("first", np.minimum, _at_min_band)
LAST = _by_position("last", np.maximum, _at_max_band)
AT_MIN = _by_key("at_min", _at_min, _at_min_band)
AT_MAX = _by_key("at_max", _at_max, _at_max_band)
