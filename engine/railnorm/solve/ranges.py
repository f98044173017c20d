"""The values at which several sweeps all have an accepted status, with ends that can be written."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import groupby
from typing import TypeAlias

from railnorm.quantities import interval
from railnorm.rules.model import Requirement
from railnorm.solve.decimals import EXACT_DIGITS, ROUNDED_DIGITS, last_place, to_digits
from railnorm.solve.segments import LineSegment, line_segments
from railnorm.solve.sweep import IMPOSSIBLE, NOT_TRIED, Sweep, SweepStatus

# For each sweep, the statuses that will do.
Accepted: TypeAlias = Mapping[Sweep, tuple[SweepStatus, ...]]


@dataclass(frozen=True)
class RangeEnd:
    """One end of a range that passes, and what sets it."""

    # None where the values go on for ever.
    value: Fraction | None
    is_included: bool = False
    # What is not met just beyond it. If nothing, it is the field's own bound or a scan's limit.
    set_by: tuple[Requirement, ...] = ()
    # No value beyond it was tried.
    ends_scan: bool = False
    # The values just beyond it were not tried, though some further on were.
    borders_untried: bool = False
    # It was rounded inward, as the true end has too many digits.
    is_rounded: bool = False


@dataclass(frozen=True)
class PassingRange:
    """A range of a field's values that pass, with the reason for each of its ends."""

    low: RangeEnd
    high: RangeEnd
    # Some of it rests on a scan.
    is_scanned: bool

    @property
    def values(self) -> interval.Interval:
        low, high = self.low, self.high
        return interval.Interval(low.value, high.value, not low.is_included, not high.is_included)


def passing_ranges(accepted: Accepted, one_must_pass: bool = False) -> list[PassingRange]:
    """The ranges in which every sweep has an accepted status, from the lowest to the highest.

    With `one_must_pass`, it is not enough that none of the requirements applies.
    """

    def will_do(segment: LineSegment) -> bool:
        if one_must_pass and "pass" not in segment.statuses.values():
            return False
        return not _not_accepted(segment, accepted)

    segments = line_segments(list(accepted))
    runs = [list(run) for _, run in groupby(segments, will_do)]
    ranges = []
    for index, run in enumerate(runs):
        if not will_do(run[0]):
            continue
        below = runs[index - 1][-1] if index else None
        above = runs[index + 1][0] if index + 1 < len(runs) else None
        first = run[0].values
        last = run[-1].values
        low = _end(first.low, first.is_point, below, accepted)
        high = _end(last.high, last.is_point, above, accepted)
        exact = PassingRange(low, high, any(segment.scanned for segment in run))
        writable = _with_writable_ends(exact, accepted)
        if writable:
            ranges.append(writable)
    return ranges


def rules_out_every_value(accepted: Accepted) -> bool:
    """Whether it is proved that no value has an accepted status in all. A scan proves nothing."""
    for segment in line_segments(list(accepted)):
        if _not_accepted(segment, accepted).keys() <= segment.scanned:
            return False
    return True


def _not_accepted(segment: LineSegment, accepted: Accepted) -> dict[Sweep, SweepStatus]:
    statuses = segment.statuses.items()
    return {sweep: status for sweep, status in statuses if status not in accepted[sweep]}


def _end(
    value: Fraction | None, is_included: bool, beyond: LineSegment | None, accepted: Accepted
) -> RangeEnd:
    if value is None or beyond is None:
        return RangeEnd(value, is_included)
    # If all are accepted there, the range ends because none of them passes.
    obstacles = _not_accepted(beyond, accepted) or beyond.statuses
    if IMPOSSIBLE in obstacles.values():
        return RangeEnd(value, is_included)
    set_by = [sweep.requirement for sweep, status in obstacles.items() if status != NOT_TRIED]
    if set_by:
        return RangeEnd(value, is_included, tuple(dict.fromkeys(set_by)))
    is_outermost = beyond.values.low is None or beyond.values.high is None
    return RangeEnd(value, is_included, ends_scan=is_outermost, borders_untried=not is_outermost)


def _with_writable_ends(exact: PassingRange, accepted: Accepted) -> PassingRange | None:
    """Rounds inward to the fewest digits at which the evaluator confirms each included end."""
    is_whole = next(iter(accepted)).variable.is_whole
    for digits in range(ROUNDED_DIGITS, EXACT_DIGITS + 1):
        low = _round_inward(exact.low, 1, digits, is_whole)
        high = _round_inward(exact.high, -1, digits, is_whole)
        rounded = replace(exact, low=low, high=high)
        if rounded.values.is_empty:
            continue
        if _is_confirmed(low, accepted) and _is_confirmed(high, accepted):
            return rounded
    return None


def _is_confirmed(end: RangeEnd, accepted: Accepted) -> bool:
    if end.value is None or not end.is_included:
        return True
    return all(sweep.status(end.value) in statuses for sweep, statuses in accepted.items())


def _round_inward(end: RangeEnd, direction: int, digits: int, is_whole: bool) -> RangeEnd:
    """`direction` is 1 for a lower end, and -1 for an upper one."""
    if end.value is None:
        return end
    if is_whole and not end.is_included:
        return replace(end, value=_next_multiple(end.value, Fraction(direction)), is_included=True)
    if end.value == to_digits(end.value, EXACT_DIGITS):
        return end
    rounded = _next_multiple(end.value, last_place(end.value, digits) * direction)
    return replace(end, value=rounded, is_included=True, is_rounded=True)


def _next_multiple(value: Fraction, step: Fraction) -> Fraction:
    """The first multiple of the step above the value or, for a negative step, below it."""
    return (math.floor(value / step) + 1) * step
