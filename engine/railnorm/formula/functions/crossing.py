"""`crossing`: where a curve first reaches a level. Nothing is extrapolated."""

from dataclasses import replace
from functools import partial

import numpy as np
import sympy

from railnorm.formula import sentences
from railnorm.formula.functions.catalogue import function_named
from railnorm.formula.functions.record import Function, ManualLine, as_call, exactly
from railnorm.formula.functions.type_rules import same_number
from railnorm.formula.runtime.arithmetic import calculate_column, compare
from railnorm.formula.runtime.columns import (
    Column,
    Value,
    align,
    as_column,
    from_whole_numbers,
    to_scalar,
)
from railnorm.formula.runtime.interpolation import between
from railnorm.formula.runtime.logic import and_or, broadcast_result, only_if, rows_where
from railnorm.formula.runtime.ranges import NOT_A_NUMBER, Range
from railnorm.formula.runtime.segments import Segments
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax.printer import as_text
from railnorm.formula.syntax.types import Type, Typed, need_type
from railnorm.formula.uncertainty import bands
from railnorm.formula.uncertainty.bands import ZERO, Band, Bounds, if_else, multiply, subtract
from railnorm.formula.uncertainty.series import RowFunctions, reduction_of, stated_rows

_USAGE = "crossing(level, y, x)"
_NEVER_REACHED = Unknown.because(sentences.LEVEL_NOT_REACHED())
# More than any series has rows.
_BEYOND_ALL_ROWS = sympy.Integer(10**12)


def _result_type(level: Typed, y: Typed, x: Typed) -> Type:
    for curve in (y, x):
        if not curve.type.rows:
            message = f"`{as_text(curve.node)}` is a single value, but a series is needed"
            raise curve.fault(message, f"write {_USAGE}, with the level first")
    need_type(level, same_number(y), f"`{as_text(y.node)}` is")
    return same_number(x)


def _crossing(segments: Segments, level: Column, y: Column, x: Column) -> Value:
    """Looks for the first row that is not known to lie on the same side as the first one."""
    rows = segments.rows
    all_known = replace(y, unknown=np.zeros(1, dtype=bool), why=Unknown())
    outcome = segments.result(all_known, np.zeros(len(segments.sizes)))
    if not len(rows):
        return outcome
    is_below = as_column(compare("<", y, level), False)
    is_above = as_column(compare(">", y, level), False)
    side = rows_where(True, is_above)[rows].astype(int) - rows_where(True, is_below)[rows]
    starts = np.minimum(segments.starts, len(rows) - 1)
    has_left = (side == 0) | (side != segments.repeat(side[starts]))
    positions = np.where(has_left, np.arange(len(rows)), len(rows))
    found = segments.reduce(np.minimum, positions)
    outcome = outcome.mark_unknown(found == len(rows), _NEVER_REACHED)
    found = np.minimum(found, len(rows) - 1)
    outcome = outcome.mark_unknown(is_below.unknown[rows[found]], is_below.why)

    # On the level itself, the row before does not matter.
    is_on_level = side[found] == 0
    after = rows[found]
    before = rows[np.where(is_on_level, found, np.maximum(found - 1, 0))]
    frame = outcome.frame
    distance = calculate_column("-", y, level)
    start = distance.take(before, frame)
    step = subtract(start, distance.take(after, frame))
    share = bands.divide(start, bands.add(step, from_whole_numbers(frame, is_on_level)))
    result = as_column(between(x.take(before, frame), x.take(after, frame), share))
    result, _ = align(result, outcome)
    whys = [outcome.why] if outcome.unknown.any() else []
    if (result.unknown & ~outcome.unknown).any():
        whys.append(result.why)
    unknown = result.unknown | outcome.unknown
    return replace(result, present=outcome.present, unknown=unknown, why=Unknown.of(whys))


def _extent(
    over_rows: RowFunctions, distances: tuple[Value, Value], x_low: Value, x_high: Value
) -> tuple[Value, Value]:
    """The least and the greatest x at which any curve between these two first reaches zero.

    All of those curves must start on one side of zero.
    """
    row = over_rows.apply("row", distances[0])
    places = [over_rows.apply("crossing", ZERO, distance, row) for distance in distances]
    is_after_first = compare(">=", row, bands.least(places))
    is_between = and_or("and", [is_after_first, compare("<=", row, bands.greatest(places))])
    extremes = []
    for name, pick, x in (("min", bands.least, x_low), ("max", bands.greatest, x_high)):
        at_ends = pick(over_rows.apply("crossing", ZERO, distance, x) for distance in distances)
        if isinstance(at_ends, Unknown):
            return at_ends, at_ends
        # x need not rise, so a row in between may lie further out.
        extremes.append(pick([at_ends, over_rows.apply(name, if_else(is_between, x, at_ends))]))
    return extremes[0], extremes[1]


def _on_ranges(segments: Segments, level: Value, y: Value, x: Value) -> Value | None:
    """For a level that is a range, the range of the crossings."""
    if not isinstance(level, Range):
        return None
    if not (level.low.is_finite and level.high.is_finite):
        return NOT_A_NUMBER
    over_rows = RowFunctions(partial(_apply, segments))
    distances = subtract(y, level.low), subtract(y, level.high)
    at_start = [over_rows.apply("first", distance) for distance in distances]
    starts_outside = compare(">=", multiply(*at_start), ZERO)
    if starts_outside is not True:
        return only_if(starts_outside, True, sentences.MAY_START_PAST_LEVEL())
    low, high = _extent(over_rows, distances, x, x)
    if isinstance(low, sympy.Rational) and isinstance(high, sympy.Rational):
        return low if low == high else Range(low, high)
    return low if isinstance(low, Unknown) else NOT_A_NUMBER


def _apply(segments: Segments, name: str, *values: Value) -> Value:
    function = function_named(name, len(values))
    assert function
    result = function.evaluate(segments, *align(*values))
    return to_scalar(result) if isinstance(result, Column) else result


def _propagate(over_rows: RowFunctions, level: Band, y: Band, x: Band) -> Band:
    """The crossing lies between those of the curve's upper and lower bounds."""
    distance = bands.minus(y, level)
    rows = bands.rows_of([distance, x])
    stated = stated_rows(broadcast_result([x.value], distance.value), rows)
    value = over_rows.apply("crossing", ZERO, stated, x.value)
    if isinstance(value, Unknown):
        return Band(value)
    if rows:
        return bands.unbounded(value, Unknown.because(sentences.OTHER_ROWS_MAY_CROSS()))

    def at_crossing(amount: Value) -> Value:
        return over_rows.apply("crossing", ZERO, stated, broadcast_result([stated], amount))

    slope = _slope(over_rows, stated, broadcast_result([stated], x.value))
    along_x = {source: at_crossing(amount) for source, amount in x.sensitivities.items()}
    along_y = {source: at_crossing(amount) for source, amount in distance.sensitivities.items()}
    factor = subtract(ZERO, bands.zero_if_unknown(slope))
    sensitivities = bands.add_sensitivities(along_x, bands.scale(along_y, factor))

    def bounds() -> Bounds:
        lows = broadcast_result([stated], distance.low)
        highs = broadcast_result([stated], distance.high)
        low_start = over_rows.apply("first", lows)
        high_start = over_rows.apply("first", highs)
        is_off_level = compare(">", multiply(low_start, high_start), ZERO)
        is_side_sure = and_or("or", [is_off_level, compare("==", low_start, high_start)])
        ends = _extent(over_rows, (lows, highs), x.low, x.high)
        low, high = (only_if(is_side_sure, end, sentences.MAY_START_PAST_LEVEL()) for end in ends)
        return bands.bounds_from_ends(value, sensitivities, low, high)

    band = reduction_of([distance, x], value, sensitivities, bounds)
    lacks_slope = bands.has_unknown(slope) and not distance.is_exact
    return replace(band, has_slopes=False) if lacks_slope else band


def _slope(over_rows: RowFunctions, distance: Value, x: Value) -> Value:
    """The change of x for a change of y, on the line that leads to the crossing."""
    row = over_rows.apply("row", distance)
    is_reached = compare(">=", row, over_rows.apply("crossing", ZERO, distance, row))
    slopes = bands.divide(over_rows.apply("change", x), over_rows.apply("change", distance))
    return over_rows.apply("at_min", slopes, if_else(is_reached, row, _BEYOND_ALL_ROWS))


CROSSING = Function(
    name="crossing",
    usage=_USAGE,
    argument_counts=exactly(3),
    shape="reduce",
    result_type=_result_type,
    evaluate=_crossing,
    operation=None,
    reduce_ranges=_on_ranges,
    propagate=_propagate,
    typeset=as_call,
    manual=ManualLine(
        "Lists and series",
        _USAGE,
        "`x` where `y` first reaches `level`, in the order of the rows and on straight lines "
        "between them. See [Crossings](#crossings)",
    ),
    has_steps=False,
    summarises_rows=True,
)
