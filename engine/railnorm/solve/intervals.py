"""The values at which several surveys are all content, with ends that can be written down."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import groupby

from railnorm.rules.model import Requirement
from railnorm.solve.decimals import (
    EXACT_DIGITS,
    ROUNDED_DIGITS,
    between,
    last_place,
    to_digits,
)
from railnorm.solve.sweep import IMPOSSIBLE, NOT_TRIED, Sweep, stretches

# For each survey, the statuses that will do.
Wanted = Mapping[Sweep, tuple[str, ...]]


@dataclass(frozen=True)
class End:
    # None where the values go on for ever.
    value: Fraction | None
    is_included: bool = False
    # What is not met just beyond it. If nothing, it is the field's own bound or the scan's end.
    set_by: tuple[Requirement, ...] = ()
    ends_scan: bool = False
    is_rounded: bool = False


@dataclass(frozen=True)
class Interval:
    low: End
    high: End
    is_scanned: bool


@dataclass(frozen=True)
class Piece:
    """One value, if its ends are the same, or else the values between them."""

    low: Fraction | None
    high: Fraction | None
    statuses: dict[Sweep, str]
    is_scanned: bool

    @property
    def is_point(self) -> bool:
        return self.low is not None and self.low == self.high


def pieces(surveys: list[Sweep]) -> Iterator[Piece]:
    is_whole = surveys[0].variable.is_whole
    for low, high in stretches(sorted({cut for survey in surveys for cut in survey.cuts})):
        for ends, value in (((low, high), between(low, high, is_whole)), ((high, high), high)):
            if value is not None and not (is_whole and value.denominator > 1):
                found = {survey: survey.at(value) for survey in surveys}
                statuses = {survey: finding.status for survey, finding in found.items()}
                yield Piece(*ends, statuses, any(one.is_scanned for one in found.values()))


def intervals(wanted: Wanted, one_must_pass: bool = False) -> list[Interval]:
    def will_do(piece: Piece) -> bool:
        if one_must_pass and "pass" not in piece.statuses.values():
            return False
        return all(status in wanted[survey] for survey, status in piece.statuses.items())

    runs = [(good, list(run)) for good, run in groupby(pieces(list(wanted)), will_do)]
    found = []
    for index, (good, run) in enumerate(runs):
        if good:
            below = runs[index - 1][1][::-1] if index else []
            above = runs[index + 1][1] if index + 1 < len(runs) else []
            low = _end(run[0].low, run[0].is_point, below, wanted)
            high = _end(run[-1].high, run[-1].is_point, above, wanted)
            found.append(_written(Interval(low, high, any(p.is_scanned for p in run)), wanted))
    return [interval for interval in found if interval]


def _end(value: Fraction | None, is_included: bool, beyond: list[Piece], wanted: Wanted) -> End:
    if value is None or not beyond:
        return End(value, is_included)
    next_to = beyond[0].statuses
    unmet = {survey: status for survey, status in next_to.items() if status not in wanted[survey]}
    unmet = unmet or next_to
    if IMPOSSIBLE in unmet.values():
        return End(value, is_included)
    set_by = tuple(survey.requirement for survey, status in unmet.items() if status != NOT_TRIED)
    return End(value, is_included, set_by, ends_scan=not set_by)


def _written(interval: Interval, wanted: Wanted) -> Interval | None:
    """Rounds inward, and has the evaluator confirm each end that is said to be included."""
    for digits in range(ROUNDED_DIGITS, EXACT_DIGITS + 1):
        low, high = (
            _inward(interval.low, 1, digits, wanted),
            _inward(interval.high, -1, digits, wanted),
        )
        if low.value is not None and high.value is not None:
            is_closed = low.is_included and high.is_included
            if low.value > high.value or (low.value == high.value and not is_closed):
                continue
        included = (e.value for e in (low, high) if e.is_included and e.value is not None)
        if all(
            survey.status(value) in statuses
            for value in included
            for survey, statuses in wanted.items()
        ):
            return replace(interval, low=low, high=high)
    return None


def _inward(end: End, direction: int, digits: int, wanted: Wanted) -> End:
    if end.value is None:
        return end
    if next(iter(wanted)).variable.is_whole and not end.is_included:
        return replace(
            end, value=Fraction(end.value * direction // 1 + 1) * direction, is_included=True
        )
    if end.value == to_digits(end.value, EXACT_DIGITS):
        return end
    step = last_place(end.value, digits) * direction
    return replace(end, value=(end.value // step + 1) * step, is_included=True, is_rounded=True)
