"""Functions that reduce a series or run along it. Nothing empty or unknown is ever skipped."""

from dataclasses import replace

import numpy as np
import sympy

from railnorm.formula.runtime.arithmetic import calculate
from railnorm.formula.runtime.columns import ROUNDING, Column, Value, from_whole_numbers
from railnorm.formula.runtime.exact import Array, Exacts, is_manageable, ranked
from railnorm.formula.runtime.logic import negate
from railnorm.formula.runtime.segments import Segments
from railnorm.formula.runtime.unknown import Unknown
from railnorm.quantities.units import Exact

# Longer sums stay floats until a comparison needs their exact value.
_SUMMED_EXACTLY = 500


def greatest(segments: Segments, column: Column) -> Column:
    rivals, source = contenders(segments, column), column.exact

    def exact(wanted: Array) -> Exacts:
        part = rivals.only(wanted)
        if (order := ranked(source(part.rows))) is None:
            return Exacts.each([None] * len(wanted))
        return Exacts(order[1] or [None], part.reduce(np.maximum, order[0]))

    data, error = (rivals.reduce(np.maximum, a[rivals.rows]) for a in (column.data, column.error))
    return segments.result(column, data, exact, error=error, is_rational=column.is_rational)


def least(segments: Segments, column: Column) -> Value:
    return calculate("negative", greatest(segments, calculate("negative", column)))


def at_greatest(segments: Segments, column: Column, key: Column) -> Column:
    """The value in the first row where the key is greatest."""
    winners = contenders(segments, key)
    decided = segments.result(key, np.zeros(len(segments.sizes)))
    tied = (winners.sizes > 1) & decided.known
    if tied.any():
        ties = winners.only(np.flatnonzero(tied))
        # Keys that cannot be told apart even exactly count as equal.
        if (order := ranked(key.exact(ties.rows))) is not None:
            kept = np.ones(len(winners.rows), dtype=bool)
            kept[winners.repeat(tied)] = order[0] == ties.repeat(ties.reduce(np.maximum, order[0]))
            winners = winners.narrowed(kept)
    return _at_rows(column, winners.reduce(np.minimum, winners.rows), decided)


def at_least(segments: Segments, column: Column, key: Column) -> Column:
    return at_greatest(segments, column, calculate("negative", key))


def first(segments: Segments, column: Column) -> Column:
    return _at_end(segments, column, np.minimum)


def last(segments: Segments, column: Column) -> Column:
    return _at_end(segments, column, np.maximum)


def total(segments: Segments, column: Column) -> Column:
    source = column.exact

    def exact_total(segment: int) -> Exact | None:
        exacts = source(segments.only(np.array([segment])).rows)
        running = sympy.S.Zero
        for code, times in zip(*np.unique(exacts.codes, return_counts=True), strict=True):
            if (value := exacts.values[code]) is None:
                return None
            if not is_manageable(running := running + value * int(times)):
                return None
        return running

    data = column.data[segments.rows]
    rounding = segments.reduce(np.add, np.abs(data)) * segments.sizes * ROUNDING
    return segments.result(
        column,
        segments.reduce(np.add, data),
        lambda wanted: Exacts.each([exact_total(segment) for segment in wanted.tolist()]),
        error=segments.reduce(np.add, column.error[segments.rows]) + rounding,
        is_rational=column.is_rational and len(data) <= _SUMMED_EXACTLY,
    )


def mean(segments: Segments, column: Column) -> Value:
    sizes = from_whole_numbers(segments.frame, np.maximum(segments.sizes, 1))
    return calculate("/", total(segments, column), sizes)


def deviation(segments: Segments, column: Column) -> Value:
    """The standard deviation of a sample, with n - 1 below the line."""
    distance = calculate("-", column, mean(segments, column))
    squares = total(segments, calculate("*", distance, distance))
    sizes = from_whole_numbers(segments.frame, np.maximum(segments.sizes - 1, 1))
    squares = squares.mark_unknown(
        segments.sizes == 1, Unknown.because("one value has no deviation")
    )
    return calculate("sqrt", calculate("/", squares, sizes))


def area(segments: Segments, heights: Column, positions: Column) -> Value:
    """By trapezoids between neighbouring rows. A stretch that `where` leaves out adds nothing."""
    has_neighbour = np.append(False, np.diff(segments.rows) == 1)
    has_neighbour[segments.starts[segments.sizes > 0]] = False
    steps = segments.narrowed(has_neighbour[: len(segments.rows)])
    before = np.maximum(np.arange(heights.size) - 1, 0)
    sides = calculate("+", heights, heights.take(before, heights.frame))
    widths = calculate("-", positions, positions.take(before, positions.frame))
    return calculate("/", total(steps, calculate("*", sides, widths)), sympy.Integer(2))


def count(segments: Segments, column: Column) -> Column:
    unknown = segments.reduce(np.logical_or, column.unknown[segments.rows])
    return replace(
        from_whole_numbers(segments.frame, segments.sizes), unknown=unknown, why=column.why
    )


def holds_somewhere(segments: Segments, column: Column) -> Column:
    found = segments.reduce(np.logical_or, (column.data & ~column.unknown)[segments.rows])
    result = segments.result(column, found)
    return replace(result, unknown=result.unknown & ~found)


def holds_everywhere(segments: Segments, column: Column) -> Value:
    return negate(holds_somewhere(segments, negate(column)))


def row_numbers(_: Segments, column: Column) -> Column:
    numbers = from_whole_numbers(column.frame, np.arange(1, column.size + 1))
    return replace(numbers, present=column.present)


def previous(segments: Segments, column: Column) -> Column:
    """Each row's predecessor among the kept rows. The first row of a segment has none."""
    before, has_one = np.zeros(column.size, dtype=np.int64), np.zeros(column.size, dtype=bool)
    before[segments.rows[1:]] = segments.rows[:-1]
    has_one[segments.rows] = True
    has_one[segments.rows[segments.starts[segments.sizes > 0]]] = False
    return replace(column.take(before, column.frame), present=has_one)


def change(segments: Segments, column: Column) -> Value:
    return calculate("-", column, previous(segments, column))


def running_greatest(_: Segments, column: Column) -> Column:
    known, source = column.known, column.exact
    floor = np.maximum.accumulate(np.where(known, column.data - 2 * column.error, -np.inf))
    records = np.flatnonzero(known & (column.data + 2 * column.error >= floor))
    ceilings = (column.data + 2 * column.error)[records]

    def exact(wanted: Array) -> Exacts:
        asked = np.sort(wanted)
        # The floor only rises, so a row that loses at the next row asked for loses at all later.
        following = np.searchsorted(asked, records)
        rows = records[ceilings >= np.append(floor[asked], np.inf)[following]]
        if not len(rows) or (order := ranked(source(rows))) is None:
            return Exacts.each([None] * len(wanted))
        latest = np.searchsorted(rows, wanted, side="right") - 1
        return Exacts(order[1], np.maximum.accumulate(order[0])[latest])

    data = np.maximum.accumulate(np.where(known, column.data, -np.inf))
    return replace(
        column,
        data=np.where(np.isfinite(data), data, 0.0),
        error=np.maximum.accumulate(np.where(known, column.error, 0.0)),
        exact=exact,
        unknown=np.logical_or.accumulate(column.present & column.unknown),
    )


def running_least(segments: Segments, column: Column) -> Value:
    return calculate("negative", running_greatest(segments, calculate("negative", column)))


def running_median(segments: Segments, column: Column) -> Value:
    """The middle one of each row and its two neighbours. The rows at the ends stay."""
    rows = segments.rows
    earlier, later = np.arange(column.size), np.arange(column.size)
    earlier[rows[1:-1]], later[rows[1:-1]] = rows[:-2], rows[2:]
    before, after = column.take(earlier, column.frame), column.take(later, column.frame)
    low, high = calculate("min", before, after), calculate("max", before, after)
    return calculate("max", low, calculate("min", column, high))


def contenders(segments: Segments, column: Column) -> Segments:
    """The rows that floats cannot rule out as the greatest of their segment."""
    data, doubt = column.data[segments.rows], 2 * column.error[segments.rows]
    floor = segments.repeat(segments.reduce(np.maximum, data - doubt))
    return segments.narrowed(data + doubt >= floor)


def _at_end(segments: Segments, column: Column, end: np.ufunc) -> Column:
    filled = segments.result(replace(column, unknown=np.zeros(1, dtype=bool)), segments.sizes)
    return _at_rows(column, segments.reduce(end, segments.rows), filled)


def _at_rows(column: Column, rows: Array, decided: Column) -> Column:
    picked = column.take(rows, decided.frame)
    why = Unknown.of([picked.why, decided.why])
    return replace(
        picked, present=decided.present, unknown=picked.unknown | decided.unknown, why=why
    )
