"""The number line as several sweeps cut it together, with each one's status on each part."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from railnorm.quantities.interval import Interval
from railnorm.solve.decimals import decimal_inside
from railnorm.solve.sweep import Sweep, SweepStatus, stretches


@dataclass(frozen=True)
class LineSegment:
    """One cut, or one stretch between two cuts, on which no sweep changes its status."""

    values: Interval
    statuses: dict[Sweep, SweepStatus]
    # The sweeps whose status here rests on a scan.
    scanned: set[Sweep]


def line_segments(sweeps: list[Sweep]) -> Iterator[LineSegment]:
    """The segments from the lowest to the highest. Those without a possible value are left out."""
    is_whole = sweeps[0].variable.is_whole
    cuts: set[Fraction] = set()
    for sweep in sweeps:
        cuts.update(sweep.cuts)
    for stretch in stretches(sorted(cuts)):
        inside = decimal_inside(stretch, is_whole)
        if inside is not None:
            yield _segment(sweeps, stretch, inside)
        cut = stretch.high
        if cut is not None and (cut.denominator == 1 or not is_whole):
            yield _segment(sweeps, Interval.point(cut), cut)


def _segment(sweeps: list[Sweep], values: Interval, sample: Fraction) -> LineSegment:
    statuses = {}
    scanned = set()
    for sweep in sweeps:
        result = sweep.result_at(sample)
        statuses[sweep] = result.status
        if result.is_scanned:
            scanned.add(sweep)
    return LineSegment(values, statuses, scanned)
