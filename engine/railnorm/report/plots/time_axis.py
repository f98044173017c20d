"""Days along an axis: where each assessment stands, and which days to label."""

import datetime
from collections.abc import Iterable, Iterator
from itertools import pairwise

from railnorm.report.plots.axes import Scale

Day = datetime.date
# How far apart the assessments of one day stand, and how far if there is no other day.
_APART = 16.0
_APART_ON_ONLY_DAY = 70.0
_DAY_STEPS = (1, 2, 7, 14)
_MONTH_STEPS = (1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200)


def day_scale(days: list[Day], left: float, right: float) -> Scale:
    """A scale of day numbers, with some room before the first and after the last."""
    first = min(days).toordinal()
    last = max(days).toordinal()
    room = max((last - first) * 0.06, 0.5)
    return Scale([first - room, last + room], left, right)


def stretches_around(places: list[float], x: Scale) -> list[tuple[float, float]]:
    """For each place, the stretch that reaches halfway to its neighbours or to the axis's end."""
    halfways = [(before + after) / 2 for before, after in pairwise(places)]
    return list(pairwise([x.start, *halfways, x.end]))


def places_of(assessments: Iterable[tuple[Day, int]], x: Scale) -> dict[int, float]:
    """Each assessment's place, by its number.

    Those of one day stand side by side around it, and never reach another day's.
    """
    by_day: dict[Day, list[int]] = {}
    for day, number in sorted(set(assessments)):
        by_day.setdefault(day, []).append(number)
    centres = [x(day.toordinal()) for day in by_day]
    stretches = stretches_around(centres, x)
    widest_step = _APART if len(by_day) > 1 else _APART_ON_ONLY_DAY
    places = {}
    for numbers, centre, (low, high) in zip(by_day.values(), centres, stretches, strict=True):
        room = 2 * min(centre - low, high - centre)
        step = min(widest_step, room / len(numbers))
        for index, number in enumerate(numbers):
            places[number] = centre + step * (index - (len(numbers) - 1) / 2)
    return places


def day_labels(days: list[Day], x: Scale, most: int) -> list[tuple[float, str]]:
    """Places and labels: the days themselves if they have room, or round days, months or years."""
    distinct = sorted(set(days))
    own = [(x(day.toordinal()), day.isoformat()) for day in distinct]
    least_gap = (x.end - x.start) / most
    if all(after - before >= least_gap for (before, _), (after, _) in pairwise(own)):
        return own
    choices = _round_days(distinct[0], distinct[-1])
    finest = next((ticks for ticks in choices if len(ticks) <= most), [])
    if len(finest) < 2:
        return [own[0], own[-1]]
    return [(x(day.toordinal()), text) for day, text in finest]


def _round_days(first: Day, last: Day) -> Iterator[list[tuple[Day, str]]]:
    """Ever coarser sets of round days from `first` to `last`, each day with its label."""
    span = (last - first).days
    if span < 100:
        for step in _DAY_STEPS:
            days = [first + datetime.timedelta(offset) for offset in range(0, span + 1, step)]
            yield [(day, day.isoformat()) for day in days]
    # Months are counted from January of the year 0. The first is one that starts within the span.
    start = 12 * first.year + first.month
    if first.day == 1:
        start -= 1
    end = 12 * last.year + last.month
    for step in _MONTH_STEPS:
        months = range(start + -start % step, end, step)
        days = [Day(month // 12, month % 12 + 1, 1) for month in months]
        label_length = len("2026-03") if step < 12 else len("2026")
        yield [(day, day.isoformat()[:label_length]) for day in days]
