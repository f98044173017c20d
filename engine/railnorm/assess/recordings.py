"""Finds one recording that is offered for two items."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from railnorm.assess.calculation import Calculation
from railnorm.assess.outcome import Outcome
from railnorm.formula.runtime.columns import Column
from railnorm.formula.runtime.exact import Array
from railnorm.rules.model import Input

# Floats of one reading in two units differ by less than this share.
_SAME = 1e-9
_MOSTLY, _FEWEST_STEPS, _MOST_STEPS = 0.9, 20, 20_000


@dataclass(frozen=True)
class Recording:
    """One item's series for an input with `per_item`."""

    item: str
    path: str
    columns: dict[str, Column]
    # The requirements that it is evidence for.
    requirements: frozenset[str]

    @cached_property
    def steps(self) -> Counter[tuple[float, ...]]:
        """How often each step from one row to the next occurs, among the first rows."""
        columns = [self.columns[name].data[:_MOST_STEPS] for name in sorted(self.columns)]
        # Single precision drops the rounding that an offset or another unit leaves in a step.
        steps = [np.diff(column).astype(np.float32).tolist() for column in columns]
        return Counter(zip(*steps, strict=True))


def recordings_of(item: str, calculation: Calculation, outcomes: list[Outcome]) -> list[Recording]:
    """The item's recordings that a requirement in scope rests on."""
    applying = [one.requirement for one in outcomes if one.status != "not_applicable"]
    found = []
    for rule, given in calculation.given.items():
        if isinstance(rule, Input) and rule.per_item and isinstance(given.value, dict):
            served = frozenset(one.id for one in applying if rule in one.below)
            found.append(Recording(item, rule.path, given.value, served))
    return found


def are_same(one: Recording, other: Recording) -> bool:
    """Whether they have the same samples, also if one is cut off at its start or its end."""
    pairs = _paired_columns(one, other)
    if not pairs:
        return False
    size = min(len(column) for column in pairs[0])
    for rows in (slice(size), slice(-size, None)):
        if all(np.allclose(a[rows], b[rows], rtol=_SAME, atol=0) for a, b in pairs):
            return True
    return False


def are_nearly_same(one: Recording, other: Recording) -> bool:
    """Whether most steps between the rows of the shorter one are steps of the other too.

    Steps survive an offset, and a few rows that were changed or deleted.
    """
    shared = one.steps & other.steps
    fewest = min(one.steps.total(), other.steps.total())
    return fewest >= _FEWEST_STEPS and shared.total() >= _MOSTLY * fewest


def _paired_columns(one: Recording, other: Recording) -> list[tuple[Array, Array]]:
    names = sorted(one.columns.keys() & other.columns.keys())
    return [(one.columns[name].data, other.columns[name].data) for name in names]
