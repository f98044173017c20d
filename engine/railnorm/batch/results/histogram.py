"""Exact histograms of margins whose range is not known until the last row.

Each margin is counted under its first three digits, rounded down. The edges of the final bins
have no more digits than that, so no count ever has to be split between two bins.
"""

import math
from bisect import bisect_left
from dataclasses import dataclass
from decimal import Decimal
from itertools import accumulate, pairwise

import numpy as np

from railnorm.batch.evaluation.results import STATUSES
from railnorm.batch.results.margins import DIGITS, split_digits
from railnorm.formula.runtime.exact import Array

_KEPT_DIGITS = 3
_MOST_LEADING = 10**_KEPT_DIGITS
_LEADINGS = 2 * _MOST_LEADING + 1
_MOST_BINS = 40
# The bulk leaves out this share at each end. Outliers lie further from it than _REACH times its
# width.
_TRIMMED = 0.1
_REACH = 2


@dataclass(frozen=True)
class Bin:
    """From `low` up to, but without, `high`. A bin of outliers is open at one end."""

    low: Decimal | None
    high: Decimal | None
    # By status.
    counts: list[int]


@dataclass(frozen=True)
class Histogram:
    """How many margins there are under each key, and the least and greatest of them."""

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
        """Counts the finite margins of one block, each under its row's status."""
        is_finite = np.isfinite(margins)
        if not is_finite.all():
            margins = margins[is_finite]
            statuses = statuses[is_finite]
        if not len(margins):
            return cls.empty()
        digits, powers = split_digits(margins)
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
        least = min(self.least, other.least)
        greatest = max(self.greatest, other.greatest)
        return Histogram(keys, counts, least, greatest)

    def bins(self) -> list[Bin]:
        """Bins of equal width, with zero as an edge and a bin on each side of it.

        Outliers, if there are any, have an open bin at either end.
        """
        entries = sorted(zip(map(_decode, self.keys.tolist()), self.counts.tolist(), strict=True))
        low, high = _range_shown([(value, count) for (value, _), count in entries if value])
        width = _width_for(high - low)
        first = min(_bin_of(low, width), -1)
        last = _bin_of(high, width)
        edges = [index * width for index in range(first, last + 2)]
        bins = [
            Bin(start, end, [0] * len(STATUSES)) for start, end in pairwise([None, *edges, None])
        ]
        for (value, status), count in entries:
            position = _bin_of(value, width) - first + 1
            bins[min(max(position, 0), len(bins) - 1)].counts[status] += count
        for end in (0, -1):
            if not any(bins[end].counts):
                del bins[end]
        return bins


def _decode(key: int) -> tuple[Decimal, int]:
    """The margin, rounded down, and the status that a key stands for."""
    place, status = divmod(key, len(STATUSES))
    power, leading = divmod(place, _LEADINGS)
    return Decimal(leading - _MOST_LEADING).scaleb(power + DIGITS - _KEPT_DIGITS), status


def _range_shown(counted: list[tuple[Decimal, int]]) -> tuple[Decimal, Decimal]:
    """The range of all margins but the outliers, and always of the limit. `counted` is sorted."""
    zero = Decimal(0)
    if not counted:
        return zero, zero
    ranks = list(accumulate(count for _, count in counted))
    trimmed = max(int(ranks[-1] * _TRIMMED), 1) if ranks[-1] > 2 else 0
    low = min(zero, counted[bisect_left(ranks, trimmed + 1)][0])
    high = max(zero, counted[bisect_left(ranks, ranks[-1] - trimmed)][0])
    reach = _REACH * (high - low)
    kept = [value for value, _ in counted if low - reach <= value <= high + reach]
    kept.append(zero)
    return min(kept), max(kept)


def _width_for(span: Decimal) -> Decimal:
    """The least round width with which the bins are not too many."""
    least = span / _MOST_BINS if span else Decimal(1)
    widths = [Decimal(step).scaleb(least.adjusted()) for step in (1, 2, 5, 10)]
    return next(width for width in widths if width >= least).normalize()


def _bin_of(value: Decimal, width: Decimal) -> int:
    return math.floor(value / width)
