"""Finds one recording that is offered for two items."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from railnorm.assess.calculation import Calculation
from railnorm.assess.outcome import Outcome
from railnorm.formula.runtime.columns import Column
from railnorm.formula.runtime.exact import Array

# Floats of one reading in two units differ by less than this share.
_RELATIVE_TOLERANCE = 1e-9
# Two recordings are nearly the same if they share this much of at least so many increments.
_SHARE_OF_INCREMENTS = 0.9
_FEWEST_INCREMENTS = 20
_MOST_ROWS_COMPARED = 20_000


@dataclass(frozen=True)
class Recording:
    """One item's series for an input with `per_item`."""

    item: str
    path: str
    columns: dict[str, Column]
    # The ids of the requirements that it is evidence for.
    requirements: frozenset[str]
    # It is a part's, so no other part can have it under any check.
    is_of_part: bool = False

    @cached_property
    def increments(self) -> Counter[tuple[float, ...]]:
        """How often each change from one row to the next occurs, among the first rows."""
        by_column = []
        for name in sorted(self.columns):
            if not self.columns[name].is_number:
                continue
            changes = np.diff(self.columns[name].data[:_MOST_ROWS_COMPARED])
            # Single precision drops the rounding that an offset or another unit leaves.
            by_column.append(changes.astype(np.float32).tolist())
        return Counter(zip(*by_column, strict=True))


def recordings_of(item: str, calculation: Calculation, outcomes: list[Outcome]) -> list[Recording]:
    """The item's recordings, each with the requirements that apply and rest on it."""
    applying = [one.requirement for one in outcomes if one.status != "not_applicable"]
    recordings = []
    for rule, given in calculation.given.items():
        if rule.per_item and isinstance(given.value, dict):
            served = frozenset(one.id for one in applying if rule in one.dependency_closure)
            recordings.append(Recording(item, rule.path, given.value, served))
    return recordings


def are_same(one: Recording, other: Recording) -> bool:
    """Whether they have the same samples, also if one is cut off at its start or its end."""
    pairs = _paired_columns(one, other)
    if not pairs:
        return False
    size = min(len(column) for column in pairs[0])
    for rows in (slice(size), slice(-size, None)):
        if all(_are_close(a[rows], b[rows]) for a, b in pairs):
            return True
    return False


def are_nearly_same(one: Recording, other: Recording) -> bool:
    """Whether most increments of the shorter one are increments of the other too.

    Increments survive an offset, and a few rows that were changed or deleted.
    """
    shared = one.increments & other.increments
    fewest = min(one.increments.total(), other.increments.total())
    return fewest >= _FEWEST_INCREMENTS and shared.total() >= _SHARE_OF_INCREMENTS * fewest


def _are_close(one: Array, other: Array) -> bool:
    if one.dtype.kind == other.dtype.kind == "f":
        return np.allclose(one, other, rtol=_RELATIVE_TOLERANCE, atol=0)
    return bool(one.tolist() == other.tolist())


def _paired_columns(one: Recording, other: Recording) -> list[tuple[Array, Array]]:
    """Their columns of numbers, if they have any: other names do not make another recording."""
    shared = sorted(one.columns.keys() & other.columns.keys())
    names = [name for name in shared if one.columns[name].is_number]
    names = [name for name in names if other.columns[name].is_number] or shared
    return [(one.columns[name].data, other.columns[name].data) for name in names]
