"""One requirement's status over all values of a field.

The number line is cut into open stretches. The evaluator decides each cut, and one trial in each
stretch. Where the breakpoints are not all known, a scan of many trials takes their place.
"""

import math
from bisect import bisect_left
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import Final, Literal, TypeAlias

from railnorm.assess.calculation import Calculation
from railnorm.assess.outcome import Outcome
from railnorm.assess.status import Status
from railnorm.assess.worst_case import outcome_of
from railnorm.formula.runtime.readout import is_number, magnitude
from railnorm.quantities.interval import Interval
from railnorm.rules.model import Requirement
from railnorm.solve.breakpoints import Breakpoints
from railnorm.solve.decimals import (
    ROUNDED_DIGITS,
    decimal_inside,
    last_place,
    to_digits,
    uneven_inside,
)
from railnorm.solve.trials import SolvedField, rests_on_uncertainty

# The field's own bounds rule these values out.
IMPOSSIBLE: Final = "impossible"
# They lie beyond the scan, or between two trials that differ.
NOT_TRIED: Final = "not_tried"
# The stretch is too short to hold a value that could be written.
NO_VALUE: Final = "no_value"
SweepStatus: TypeAlias = Status | Literal["impossible", "not_tried", "no_value"]

_SHORT_OF_PASSING = {"fail", "conditional_fail", "conditional_pass"}
# Of the last gap of a scan, which ends in the sixth digit.
_TINY_SHARE = Fraction(1, 10**9)


@dataclass(frozen=True)
class Effort:
    """How much work a sweep may do.

    Counted in evaluations and never in time, so that every machine gives the same answer.
    """

    # The stretches that are searched for breakpoints. Any further ones are scanned.
    stretches: int
    # The multiples of the present value that a scan tries, and the trials that then close in.
    multiples: tuple[Fraction, ...]
    refinements: int


def _fractions(text: str) -> tuple[Fraction, ...]:
    return tuple(map(Fraction, text.split()))


QUICK = Effort(24, _fractions("-1 0 0.5 0.85 1 1.15 2 10"), 40)
THOROUGH = Effort(
    200,
    _fractions("-1000 -100 -10 -5 -2 -1 -0.5 -0.1 0 0.001 0.01 2.5 3 4 5 7 10 20 50 100 1000")
    + tuple(Fraction(twentieths, 20) for twentieths in range(1, 41)),
    300,
)


@dataclass(frozen=True)
class SweepResult:
    """What a sweep found for one stretch, or for one cut."""

    status: SweepStatus
    # Taken from the trials on either side, and not shown for the values between them.
    is_scanned: bool = False


class Sweep:
    """One requirement's status on each stretch of a field's values, and at each cut."""

    def __init__(self, variable: SolvedField, requirement: Requirement, effort: Effort) -> None:
        self.variable = variable
        self.requirement = requirement
        # The values between the stretches, in order.
        self.cuts = variable.bounds
        self._effort = effort
        self._refinements_left = effort.refinements
        # Work goes first to the values that are nearest to this one.
        self._origin = variable.present or Fraction(0)
        self._outcomes: dict[Fraction, Outcome] = {}
        self._calculations: dict[Fraction, Calculation] = {}
        self._results: dict[Interval, SweepResult] = {}
        self._may_alternate = False
        unproved = self._prove()
        if self._may_alternate:
            self._leave_untried(unproved)
        elif unproved:
            self._scan(unproved)

    @property
    def outcomes(self) -> list[Outcome]:
        """One at least for each status, with those nearest the present value first."""
        values = sorted({*self._outcomes, *self.cuts})
        values.sort(key=lambda value: abs(value - self._origin))
        return [self._outcome(value) for value in values if self.variable.allows(value)]

    @property
    def evaluations(self) -> int:
        return len(self._outcomes)

    @property
    def is_scanned(self) -> bool:
        return any(result.is_scanned for result in self._results.values())

    def result_at(self, value: Fraction) -> SweepResult:
        """The result for the cut or the stretch that the value lies in."""
        index = bisect_left(self.cuts, value)
        below = self.cuts[index - 1] if index else None
        above = self.cuts[index] if index < len(self.cuts) else None
        if above == value:
            return SweepResult(self.status(value))
        return self._results[_stretch(below, above)]

    def status(self, value: Fraction) -> SweepStatus:
        """The evaluator's own status for this very value."""
        return self._outcome(value).status if self.variable.allows(value) else IMPOSSIBLE

    def _outcome(self, value: Fraction) -> Outcome:
        if value not in self._outcomes:
            calculation = self.variable.calculation_at(value)
            self._calculations[value] = calculation
            self._outcomes[value] = outcome_of(calculation, self.requirement)
        return self._outcomes[value]

    def _is_guarded(self, value: Fraction) -> bool:
        """Whether a guard band may move the status away from the breakpoints at this value."""
        return self.variable.is_guarded and rests_on_uncertainty(self._outcome(value))

    def _prove(self) -> list[Interval]:
        """Cuts the line until no stretch has a breakpoint inside. Returns those left unproved."""
        waiting = stretches(self.cuts)
        unproved = []
        budget = self._effort.stretches
        while waiting:
            stretch = self._pop_nearest(waiting)
            trial = decimal_inside(stretch, self.variable.is_whole)
            if trial is None or not self.variable.allows(trial):
                self._results[stretch] = SweepResult(NO_VALUE if trial is None else IMPOSSIBLE)
                continue
            if budget <= 0:
                unproved.append(stretch)
                continue
            budget -= 1
            outcome = self._outcome(trial)
            breakpoints = Breakpoints(self.variable, trial, self._calculations[trial], outcome)
            self._may_alternate |= breakpoints.may_alternate
            points = breakpoints.points
            if self.variable.is_whole:
                points = _whole_neighbours(points)
            for part in self._cut(stretch, points):
                if trial not in part:
                    waiting.append(part)
                elif breakpoints.is_complete and not self._is_guarded(trial):
                    self._results[part] = SweepResult(outcome.status)
                else:
                    unproved.append(part)
        return unproved

    def _leave_untried(self, unproved: list[Interval]) -> None:
        """Where the status may change at every step, two trials say nothing of what is between."""
        tried = {*self._outcomes, self._origin}
        for stretch in unproved:
            for part in self._cut(stretch, tried):
                self._results[part] = SweepResult(NOT_TRIED, is_scanned=True)

    def _scan(self, unproved: list[Interval]) -> None:
        """Tries many values, and closes in on each change of status between two of them."""
        is_whole = self.variable.is_whole
        points = self._scan_points()
        waiting = []
        for stretch in unproved:
            middle = decimal_inside(stretch, is_whole)
            waiting += self._cut(stretch, points if middle is None else points | {middle})
        turn = 0
        while waiting:
            stretch = self._pop_nearest(waiting)
            low, high = stretch.low, stretch.high
            if low is None or high is None:
                self._results[stretch] = SweepResult(NOT_TRIED, is_scanned=True)
                continue
            if decimal_inside(stretch, is_whole) is None:
                self._results[stretch] = SweepResult(NO_VALUE)
                continue
            statuses = {self.status(low), self.status(high)}
            if statuses <= _SHORT_OF_PASSING:
                self._results[stretch] = SweepResult(self.status(low), is_scanned=True)
                continue
            if len(statuses) == 1:
                # The ends are round numbers, and a rule may hold for such numbers alone.
                uneven = uneven_inside(low, high, is_whole)
                if self._spot_check(uneven) in statuses:
                    self._results[stretch] = SweepResult(self.status(low), is_scanned=True)
                else:
                    waiting += self._cut(stretch, {uneven})
                continue
            # Every third trial halves the stretch, in case the secant makes no headway.
            turn += 1
            trial = self._next_trial(low, high, by_secant=turn % 3 > 0)
            if trial is None:
                self._results[stretch] = SweepResult(self._gap_status(low, high), is_scanned=True)
            else:
                waiting += self._cut(stretch, {trial})

    def _scan_points(self) -> set[Fraction]:
        """The present value, and multiples of it. For zero, those of the farthest cut or of 1."""
        size = abs(self._origin) or max(map(abs, self.cuts), default=Fraction(0))
        scale = to_digits(size, 3) or 1
        points = {scale * multiple for multiple in self._effort.multiples} | {self._origin}
        if self.variable.is_whole:
            return {Fraction(round(point)) for point in points}
        return points

    def _pop_nearest(self, waiting: list[Interval]) -> Interval:
        nearest = min(waiting, key=self._distance_to_origin)
        waiting.remove(nearest)
        return nearest

    def _distance_to_origin(self, stretch: Interval) -> Fraction:
        if self._origin in stretch:
            return Fraction(0)
        ends = [end for end in (stretch.low, stretch.high) if end is not None]
        return min(abs(end - self._origin) for end in ends)

    def _cut(self, stretch: Interval, points: set[Fraction]) -> list[Interval]:
        """Cuts the stretch at those of the points that lie in it, and returns its parts."""
        inside = sorted(point for point in points if point in stretch)
        self.cuts = sorted([*self.cuts, *inside])
        return [_stretch(low, high) for low, high in pairwise([stretch.low, *inside, stretch.high])]

    def _next_trial(self, low: Fraction, high: Fraction, by_secant: bool) -> Fraction | None:
        """The next value to try between two that differ, unless they are near enough."""
        size = max(abs(low), abs(high), abs(self._origin) / 100)
        step = Fraction(1) if self.variable.is_whole else last_place(size, ROUNDED_DIGITS)
        first = math.floor(low / step) + 1
        last = math.ceil(high / step) - 1
        if first > last or self._refinements_left <= 0:
            return None
        self._refinements_left -= 1
        aim = self._expected_change(low, high, by_secant)
        return min(max(round(aim / step), first), last) * step

    def _expected_change(self, low: Fraction, high: Fraction, by_secant: bool) -> Fraction:
        """A guess at where the status changes. It only chooses the next trial."""
        for end in (high, low):
            if self.status(end) == IMPOSSIBLE:
                return end
        aim = (low + high) / 2
        if not by_secant or self._is_guarded(low):
            return aim
        for at_low, at_high in zip(self._margins(low), self._margins(high), strict=False):
            if at_low is None or at_high is None:
                continue
            if at_low != at_high and at_low * at_high <= 0:
                aim = low + (high - low) * at_low / (at_low - at_high)
        return aim

    def _gap_status(self, low: Fraction, high: Fraction) -> SweepStatus:
        """The status between two trials that differ, once no more is tried between them."""
        if high - low > last_place(max(abs(low), abs(high)), ROUNDED_DIGITS):
            return NOT_TRIED
        for end, other in ((low, high), (high, low)):
            # Where a strict limit is met exactly at one end, the gap belongs to the other.
            is_on_limit = self.status(end) == "fail" and 0 in self._margins(end)
            if is_on_limit and not self._is_guarded(end) and self._changes_right_at(end, other):
                return self.status(other)
        return NO_VALUE

    def _changes_right_at(self, end: Fraction, towards: Fraction) -> bool:
        """A value that moves in steps may stay on its limit beyond `end`, and go on failing."""
        just_beyond = end + (towards - end) * _TINY_SHARE
        return self._spot_check(just_beyond) == self.status(towards)

    def _spot_check(self, value: Fraction) -> SweepStatus:
        """The status at a value that only confirms a stretch, so that its outcome is not kept."""
        if not self.variable.allows(value):
            return IMPOSSIBLE
        return outcome_of(self.variable.calculation_at(value), self.requirement).status

    def _margins(self, value: Fraction) -> list[Fraction | None]:
        """The margin of each of the requirement's comparisons, if it has one."""
        margins: list[Fraction | None] = []
        for check in self._outcome(value).limit_checks:
            margin = check.margin
            if margin is not None and is_number(margin):
                margins.append(magnitude(margin, check.unit.for_differences))
            else:
                margins.append(None)
        return margins


def stretches(cuts: list[Fraction]) -> list[Interval]:
    """The open intervals into which these cuts, which are in order, divide the number line."""
    return [_stretch(low, high) for low, high in pairwise([None, *cuts, None])]


def _stretch(low: Fraction | None, high: Fraction | None) -> Interval:
    return Interval(low, high, low_open=True, high_open=True)


def _whole_neighbours(points: set[Fraction]) -> set[Fraction]:
    neighbours = set()
    for point in points:
        neighbours |= {Fraction(math.floor(point)), Fraction(math.ceil(point))}
    return neighbours
