"""One requirement's status over all values of a variable. The evaluator decides each piece."""

from bisect import bisect_left
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import TypeAlias

from railnorm.assess.calculation import Calculation
from railnorm.assess.outcome import Outcome
from railnorm.assess.worst_case import outcome_of
from railnorm.formula.runtime.readout import is_number, magnitude
from railnorm.rules.model import Requirement
from railnorm.solve.breakpoints import Breakpoints
from railnorm.solve.decimals import ROUNDED_DIGITS, between, last_place, to_digits
from railnorm.solve.readings import has_uncertainty, steps_read
from railnorm.solve.trials import Variable

# Without its ends. None stands for no end.
Stretch: TypeAlias = tuple[Fraction | None, Fraction | None]
IMPOSSIBLE, NOT_TRIED, NO_VALUE = "impossible", "not_tried", "no_value"
_SHORT_OF_PASSING = {"fail", "conditional_fail", "conditional_pass"}


@dataclass(frozen=True)
class Effort:
    """Counted in evaluations and never in time, so that every machine gives the same answer."""

    stretches: int
    # The multiples of the present value that a scan tries, and the trials that then close in.
    multiples: tuple[Fraction, ...]
    refinements: int


def _multiples(text: str) -> tuple[Fraction, ...]:
    return tuple(map(Fraction, text.split()))


QUICK = Effort(24, _multiples("-1 0 0.5 0.85 1 1.15 2 10"), 40)
THOROUGH = Effort(
    200,
    _multiples("-1000 -100 -10 -5 -2 -1 -0.5 -0.1 0 0.001 0.01 2.5 3 4 5 7 10 20 50 100 1000")
    + tuple(Fraction(twentieths, 20) for twentieths in range(1, 41)),
    300,
)


@dataclass(frozen=True)
class Finding:
    status: str
    # Taken from the trials on either side, and not shown for the values between them.
    is_scanned: bool = False


class Sweep:
    """One requirement's status on each stretch of a variable's values, and at each cut."""

    def __init__(self, variable: Variable, requirement: Requirement, effort: Effort) -> None:
        self.variable, self.requirement, self._effort = variable, requirement, effort
        self._origin = variable.present or Fraction(0)
        self._outcomes: dict[Fraction, Outcome] = {}
        self._calculations: dict[Fraction, Calculation] = {}
        self._findings: dict[Stretch, Finding] = {}
        self._refinements = effort.refinements
        self.cuts = variable.bounds
        if unproved := self._prove():
            self._scan(unproved)

    @property
    def outcomes(self) -> list[Outcome]:
        """One at least for each status, with those nearest the present value first."""
        values = sorted({*self._outcomes, *self.cuts}, key=lambda v: (abs(v - self._origin), v))
        return [self._outcome(value) for value in values if self.variable.allows(value)]

    @property
    def evaluations(self) -> int:
        return len(self._outcomes)

    @property
    def is_scanned(self) -> bool:
        return any(finding.is_scanned for finding in self._findings.values())

    def at(self, value: Fraction) -> Finding:
        index = bisect_left(self.cuts, value)
        if self.cuts[index : index + 1] == [value]:
            return Finding(self.status(value))
        return self._findings[_stretch(self.cuts, index)]

    def _outcome(self, value: Fraction) -> Outcome:
        if value not in self._outcomes:
            calculation = self._calculations[value] = self.variable.calculation_at(value)
            self._outcomes[value] = outcome_of(calculation, self.requirement)
        return self._outcomes[value]

    def _assessed_at(self, value: Fraction) -> Calculation:
        self._outcome(value)
        return self._calculations[value]

    def status(self, value: Fraction) -> str:
        return self._outcome(value).status if self.variable.allows(value) else IMPOSSIBLE

    def _is_guarded(self, value: Fraction) -> bool:
        """Also if the uncertainty lies in a variant other than the one that gives the status."""
        if not self.variable.is_guarded:
            return False
        return has_uncertainty(steps_read(self._assessed_at(value), self.requirement))

    def _prove(self) -> list[Stretch]:
        """Cuts the line until no stretch has a switch inside. Returns those left in doubt."""
        waiting, unproved = stretches(self.cuts), []
        budget = self._effort.stretches
        while waiting:
            waiting.remove(stretch := min(waiting, key=self._distance))
            trial = between(*stretch, self.variable.is_whole)
            if trial is None or not self.variable.allows(trial):
                self._findings[stretch] = Finding(NO_VALUE if trial is None else IMPOSSIBLE)
                continue
            if (budget := budget - 1) < 0:
                unproved.append(stretch)
                continue
            switches = Breakpoints(self.variable, trial, self._assessed_at(trial), self.requirement)
            places = switches.places
            if self.variable.is_whole:
                places = {Fraction(w) for place in places for w in (place // 1, -(-place // 1))}
            for part in self._cut(stretch, places):
                if not _holds(part, trial):
                    waiting.append(part)
                elif switches.are_all and not self._is_guarded(trial):
                    self._findings[part] = Finding(self.status(trial))
                else:
                    unproved.append(part)
        return unproved

    def _distance(self, stretch: Stretch) -> Fraction:
        ends = (abs(end - self._origin) for end in stretch if end is not None)
        return Fraction(0) if _holds(stretch, self._origin) else min(ends)

    def _cut(self, stretch: Stretch, places: set[Fraction]) -> list[Stretch]:
        inside = sorted(place for place in places if _holds(stretch, place))
        self.cuts = sorted([*self.cuts, *inside])
        return list(pairwise([stretch[0], *inside, stretch[1]]))

    def _scan(self, unproved: list[Stretch]) -> None:
        size = to_digits(abs(self._origin) or max(map(abs, self.cuts), default=Fraction(0)), 3)
        places = {(size or 1) * multiple for multiple in self._effort.multiples} | {self._origin}
        if self.variable.is_whole:
            places = {Fraction(round(place)) for place in places}
        waiting = []
        for stretch in unproved:
            middle = between(*stretch, self.variable.is_whole)
            waiting += self._cut(stretch, places | ({middle} if middle is not None else set()))
        turn = 0
        while waiting:
            waiting.remove(stretch := min(waiting, key=self._distance))
            low, high = stretch
            if low is None or high is None:
                self._findings[stretch] = Finding(NOT_TRIED, True)
            elif between(low, high, self.variable.is_whole) is None:
                self._findings[stretch] = Finding(NO_VALUE)
            elif (
                len(both := {self.status(low), self.status(high)}) == 1 or both <= _SHORT_OF_PASSING
            ):
                self._findings[stretch] = Finding(self.status(low), True)
            elif (trial := self._closer(low, high, (turn := turn + 1) % 3 > 0)) is not None:
                waiting += self._cut(stretch, {trial})
            else:
                self._findings[stretch] = self._last_gap(low, high)

    def _closer(self, low: Fraction, high: Fraction, by_secant: bool) -> Fraction | None:
        """The next value to try between two that differ, unless they are near enough."""
        size = max(abs(low), abs(high), abs(self._origin) / 100)
        step = Fraction(1) if self.variable.is_whole else last_place(size, ROUNDED_DIGITS)
        first, last = low // step + 1, -(-high // step) - 1
        if first > last or self._refinements <= 0:
            return None
        self._refinements -= 1
        aim = (low + high) / 2
        for end in (low, high):
            aim = end if self.status(end) == IMPOSSIBLE else aim
        if by_secant and aim not in (low, high) and not self._is_guarded(low):
            for one, other in zip(self._margins(low), self._margins(high), strict=False):
                if one is not None and other is not None and one != other and one * other <= 0:
                    aim = low + (high - low) * one / (one - other)
        return min(max(round(aim / step), first), last) * step

    def _last_gap(self, low: Fraction, high: Fraction) -> Finding:
        """Where a strict limit is met exactly at one end, the gap belongs to the other."""
        is_near = high - low <= last_place(max(abs(low), abs(high)), ROUNDED_DIGITS)
        for end, other in ((low, high), (high, low)):
            is_on_limit = self.status(end) == "fail" and 0 in self._margins(end)
            if is_near and is_on_limit and not self._is_guarded(end):
                return Finding(self.status(other), True)
        return Finding(NO_VALUE if is_near else NOT_TRIED, True)

    def _margins(self, value: Fraction) -> list[Fraction | None]:
        margins = ((g.margin, g.unit.for_differences) for g in self._outcome(value).gauges)
        return [
            magnitude(m, unit) if m is not None and is_number(m) else None for m, unit in margins
        ]


def stretches(cuts: list[Fraction]) -> list[Stretch]:
    return list(pairwise([None, *cuts, None]))


def _stretch(cuts: list[Fraction], index: int) -> Stretch:
    return cuts[index - 1] if index else None, cuts[index] if index < len(cuts) else None


def _holds(stretch: Stretch, value: Fraction) -> bool:
    low, high = stretch
    return (low is None or low < value) and (high is None or value < high)
