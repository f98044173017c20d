"""Exact histograms of margins whose range is not known until the last row.

Each margin is counted under its first three digits, rounded down. The edges of the final bins
have no more digits than that, so no count ever has to be split between two bins.
"""

import math
from bisect import bisect_left
from dataclasses import dataclass
from decimal import Decimal
from itertools import accumulate

import numpy as np

from railnorm.batch.evaluation.results import STATUSES
from railnorm.batch.results.margins import DIGITS, in_digits
from railnorm.formula.runtime.exact import Array

_KEPT_DIGITS = 3
_MOST_LEADING = 10**_KEPT_DIGITS
_LEADINGS = 2 * _MOST_LEADING + 1
_MOST_BINS = 40
# The bulk leaves out this share at each end. Outliers lie further from it than _REACH times its
# width.
_TRIMMED, _REACH = 0.1, 2


@dataclass(frozen=True)
class Bin:
    """From `low` up to, but without, `high`. A bin of outliers is open at one end."""

    low: Decimal | None
    high: Decimal | None
    # By status.
    counts: list[int]


@dataclass(frozen=True)
class Histogram:
    # Each key is a power of ten, the leading digits and a status, in one number.
    keys: Array
    counts: Array
    least: float = np.inf
    greatest: float = -np.inf

    @classmethod
    def empty(cls) -> "Histogram":
        return cls(np.empty(0, np.int32), np.empty(0, np.int64))

    @classmethod
    def of(cls, margins: Array, statuses: Array) -> "Histogram":
        if not (is_finite := np.isfinite(margins)).all():
            margins, statuses = margins[is_finite], statuses[is_finite]
        if not len(margins):
            return cls.empty()
        digits, powers = in_digits(margins)
        leading = digits.astype(np.int32) // 10 ** (DIGITS - _KEPT_DIGITS)
        places = powers.astype(np.int32) * _LEADINGS + leading + _MOST_LEADING
        keys, counts = np.unique(places * len(STATUSES) + statuses, return_counts=True)
        return cls(keys, counts, float(margins.min()), float(margins.max()))

    @property
    def rows(self) -> int:
        return int(self.counts.sum())

    def __add__(self, other: "Histogram") -> "Histogram":
        keys = np.union1d(self.keys, other.keys)
        counts = np.zeros(len(keys), np.int64)
        for part in (self, other):
            counts[np.searchsorted(keys, part.keys)] += part.counts
        least, greatest = min(self.least, other.least), max(self.greatest, other.greatest)
        return Histogram(keys, counts, least, greatest)

    def bins(self) -> list[Bin]:
        """Of equal width, with zero as an edge and a bin on each side of it."""
        entries = sorted(zip(map(_decoded, self.keys.tolist()), self.counts.tolist(), strict=True))
        low, high = _range_shown([(value, count) for (value, _), count in entries if value])
        width = _width_for(high - low)
        first, last = min(_bin_of(low, width), -1), _bin_of(high, width)
        edges = [None, *(index * width for index in range(first, last + 2)), None]
        bins = [Bin(edges[at], edges[at + 1], [0] * len(STATUSES)) for at in range(len(edges) - 1)]
        for (value, status), count in entries:
            index = min(max(_bin_of(value, width), first - 1), last + 1)
            bins[index - first + 1].counts[status] += count
        return [one for one in bins if any(one.counts) or None not in (one.low, one.high)]


def _decoded(key: int) -> tuple[Decimal, int]:
    place, status = divmod(key, len(STATUSES))
    power, leading = divmod(place, _LEADINGS)
    return Decimal(leading - _MOST_LEADING).scaleb(power + DIGITS - _KEPT_DIGITS), status


def _range_shown(counted: list[tuple[Decimal, int]]) -> tuple[Decimal, Decimal]:
    """All but the outliers, and always the limit."""
    zero = Decimal(0)
    if not counted:
        return zero, zero
    ranks = list(accumulate(count for _, count in counted))
    trimmed = max(int(ranks[-1] * _TRIMMED), 1) if ranks[-1] > 2 else 0
    low = min(zero, counted[bisect_left(ranks, trimmed + 1)][0])
    high = max(zero, counted[bisect_left(ranks, ranks[-1] - trimmed)][0])
    reach = _REACH * (high - low)
    kept = [zero, *(value for value, _ in counted if low - reach <= value <= high + reach)]
    return min(kept), max(kept)


def _width_for(span: Decimal) -> Decimal:
    least = span / _MOST_BINS if span else Decimal(1)
    widths = (Decimal(step).scaleb(least.adjusted()) for step in (1, 2, 5, 10))
    return next(width for width in widths if width >= least).normalize()


def _bin_of(value: Decimal, width: Decimal) -> int:
    return math.floor(value / width)
