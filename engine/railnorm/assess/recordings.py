"""Finds one recording that is offered for two items."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from railnorm.assess.calculation import Calculation
from railnorm.assess.outcome import Outcome
from railnorm.formula.columns import Column
from railnorm.formula.exact import Array
from railnorm.rules.model import Input

# Floats of one reading in two units differ by less than this share.
_SAME = 1e-9


@dataclass(frozen=True)
class Recording:
    """One item's series for an input with `per_item`."""

    item: str
    path: str
    columns: dict[str, Column]
    # The requirements that it is evidence for.
    requirements: frozenset[str]


def recordings_of(item: str, calculation: Calculation, outcomes: list[Outcome]) -> list[Recording]:
    """The item's recordings that a requirement in scope rests on."""
    applying = [one.requirement for one in outcomes if one.status != "not_applicable"]
    found = []
    for rule, given in calculation.given.items():
        if isinstance(rule, Input) and rule.per_item and isinstance(given.value, dict):
            served = frozenset(one.id for one in applying if rule in one.below)
            found.append(Recording(item, rule.path, given.value, served))
    return found


def shared_recordings(recordings: list[Recording]) -> Iterator[tuple[Recording, Recording]]:
    """Pairs with the same samples, whatever their files are called.

    One part may be several items, each under another check. So two items clash only if they
    offer the recording for the same requirement.
    """
    for one, other in combinations(recordings, 2):
        if one.path != other.path or one.requirements.isdisjoint(other.requirements):
            continue
        names = one.columns.keys() & other.columns.keys()
        if all(_are_alike(one.columns[name].data, other.columns[name].data) for name in names):
            yield one, other


def _are_alike(one: Array, other: Array) -> bool:
    """Also if one of them is the other with some rows cut off its start or its end."""
    size = min(len(one), len(other))
    ends = ((one[:size], other[:size]), (one[-size:], other[-size:]))
    return any(np.allclose(first, second, rtol=_SAME, atol=0) for first, second in ends)
