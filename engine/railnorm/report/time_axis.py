"""Days along an axis: where each assessment stands, and which days to label."""

import datetime
from collections.abc import Iterable, Iterator
from itertools import groupby, pairwise

from railnorm.report.plots import Scale

Day = datetime.date
_APART, _APART_ON_ONE_DAY = 16.0, 70.0


def day_scale(days: list[Day], left: float, right: float) -> Scale:
    first, last = min(days).toordinal(), max(days).toordinal()
    room = max((last - first) * 0.06, 0.5)
    return Scale([first - room, last + room], left, right)


def places_of(assessments: Iterable[tuple[Day, int]], x: Scale) -> dict[int, float]:
    """By number. Those of one day stand side by side around it, and never reach another day's."""
    days = [
        (x(day.toordinal()), [number for _, number in same])
        for day, same in groupby(sorted(set(assessments)), key=lambda pair: pair[0])
    ]
    centres = [centre for centre, _ in days]
    edges = [x.start, *((a + b) / 2 for a, b in pairwise(centres)), x.end]
    places = {}
    for (centre, numbers), (low, high) in zip(days, pairwise(edges), strict=True):
        room = 2 * min(centre - low, high - centre)
        step = min(_APART if len(days) > 1 else _APART_ON_ONE_DAY, room / len(numbers))
        for index, number in enumerate(numbers):
            places[number] = centre + step * (index - (len(numbers) - 1) / 2)
    return places


def day_labels(days: list[Day], x: Scale, most: int) -> list[tuple[float, str]]:
    """The days themselves if they have room, or else round days, months or years."""
    distinct, least_gap = sorted(set(days)), (x.end - x.start) / most
    own = [(x(day.toordinal()), day.isoformat()) for day in distinct]
    if all(b - a >= least_gap for (a, _), (b, _) in pairwise(own)):
        return own
    fitting = (ticks for ticks in _round_days(distinct[0], distinct[-1]) if len(ticks) <= most)
    ticks = next(fitting, [])
    return [(x(day.toordinal()), text) for day, text in ticks] if ticks[1:] else [own[0], own[-1]]


def _round_days(first: Day, last: Day) -> Iterator[list[tuple[Day, str]]]:
    if (span := (last - first).days) < 100:
        for step in (1, 2, 7, 14):
            days = (first + datetime.timedelta(offset) for offset in range(0, span + 1, step))
            yield [(day, day.isoformat()) for day in days]
    start, end = 12 * first.year + first.month - (first.day == 1), 12 * last.year + last.month
    for step in (1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200):
        months = range(start + -start % step, end, step)
        days = (Day(month // 12, month % 12 + 1, 1) for month in months)
        yield [(day, day.isoformat()[: 7 if step < 12 else 4]) for day in days]
