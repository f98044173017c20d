"""The rows that a reduction runs over: all the kept rows of a series, or those of each group."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from railnorm.formula import sentences
from railnorm.formula.runtime.columns import Column, Frame, Value, value_at
from railnorm.formula.runtime.exact import Array, ExactRows
from railnorm.formula.runtime.unknown import Unknown

_EMPTY = Unknown.because(sentences.NO_ROW_MEETS_CONDITION())


@dataclass(frozen=True, eq=False)
class Segments:
    """Runs of a series' rows, each of which a function such as `max` reduces to one value."""

    # One row of this frame for each segment, or None for a single segment.
    frame: Frame | None
    # The rows of the series, segment after segment, and how many each segment has.
    rows: Array
    sizes: Array

    @classmethod
    def whole(cls, column: Column) -> "Segments":
        """One segment with all the rows that are present."""
        rows = np.flatnonzero(column.present)
        return cls(None, rows, np.array([len(rows)]))

    @classmethod
    def grouped(
        cls, column: Column, key: Column, label: Callable[[Value], str], in_written_order: bool
    ) -> "Segments | Unknown":
        """A segment for each value of the key, even if `where` has emptied it.

        They are in the rising order of the key, or in that in which its values first appear.
        """
        assert key.frame
        if key not in key.frame.groupings:
            key.frame.groupings[key] = _groups(key, label, in_written_order)
        groups = key.frame.groupings[key]
        if isinstance(groups, Unknown) or column.present.all():
            return groups
        return groups.narrowed(column.present[groups.rows])

    @cached_property
    def starts(self) -> Array:
        """Where each segment starts in `rows`."""
        starts: Array = np.cumsum(self.sizes) - self.sizes
        return starts

    def reduce(self, function: np.ufunc, values: Array) -> Array:
        """Reduces values that are already in the order of `rows`. An empty segment gives zero."""
        result = np.zeros(len(self.sizes), dtype=values.dtype)
        filled = self.sizes > 0
        if len(values):
            result[filled] = function.reduceat(values, self.starts[filled])
        return result

    def repeat(self, per_segment: Array) -> Array:
        """Each segment's value, once for each of its rows."""
        return np.repeat(per_segment, self.sizes)

    def narrowed(self, kept: Array) -> "Segments":
        """The same segments with only the rows for which `kept` is true."""
        return Segments(self.frame, self.rows[kept], self.reduce(np.add, kept.astype(np.int64)))

    def only(self, segments: Array) -> "Segments":
        """Only the segments of these numbers."""
        sizes = self.sizes[segments]
        shift = np.repeat(self.starts[segments] - (np.cumsum(sizes) - sizes), sizes)
        return Segments(None, self.rows[np.arange(len(shift)) + shift], sizes)

    def result(
        self, source: Column, data: Array, exact: ExactRows | None = None, **rest: Any
    ) -> Column:
        """One value a segment: unknown if the segment is empty or holds an unknown row."""
        unknown = self.reduce(np.logical_or, source.unknown[self.rows])
        if exact:
            rest["exact"] = exact
        column = Column(self.frame, data, unknown=unknown, why=source.why, **rest)
        return column.mark_unknown(self.sizes == 0, _EMPTY)


def _groups(
    key: Column, label: Callable[[Value], str], in_written_order: bool
) -> Segments | Unknown:
    """The key's rows grouped by value. It also records the groups in the key's frame."""
    rows = np.flatnonzero(key.present)
    if not len(rows):
        return replace(_EMPTY, is_series=True)
    if key.unknown[rows].any():
        return replace(key.why, is_series=True)
    order = key.data[rows]
    if in_written_order:
        _, first_places, codes = np.unique(order, return_index=True, return_inverse=True)
        order = first_places[codes]
    rows = rows[np.argsort(order, kind="stable")]
    keys = key.data[rows]
    starts = np.flatnonzero(np.append(True, keys[1:] != keys[:-1]))
    firsts = rows[starts]
    if key.is_number and (np.diff(keys[starts]) <= 4 * key.error[firsts[1:]]).any():
        return replace(Unknown.because(sentences.KEYS_TOO_CLOSE()), is_series=True)
    sizes = np.diff(np.append(starts, len(rows)))
    frame = Frame(len(starts), lambda group: label(value_at(key, firsts[group])), is_grouped=True)
    groups = np.full(key.size, -1)
    groups[rows] = np.repeat(np.arange(len(starts)), sizes)
    assert key.frame
    key.frame.coarser[frame] = groups
    return Segments(frame, rows, sizes)
