"""Exact values for chosen rows of a column, each distinct value worked out once."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cmp_to_key
from typing import Any, TypeAlias

import numpy as np
import sympy
from numpy.typing import NDArray

from railnorm.base import limits
from railnorm.quantities.units import Exact

Array: TypeAlias = NDArray[Any]

_MOST_NODES = 3000
_MOST_NODES_TO_SIMPLIFY = 120


@dataclass(frozen=True)
class Exacts:
    """Row i has the value `values[codes[i]]`. None stands for one that cannot be had."""

    values: Sequence[Exact | None]
    codes: Array

    def listed(self) -> list[Exact | None]:
        return [self.values[code] for code in self.codes.tolist()]

    def take(self, rows: Array) -> "Exacts":
        return Exacts(self.values, self.codes[rows])

    @classmethod
    def each(cls, values: Sequence[Exact | None]) -> "Exacts":
        return cls(values, np.arange(len(values)))


# From row numbers to Exacts, or to Ratios, which read the same way.
ExactRows: TypeAlias = Callable[[Array], Any]


def same_in_all(value: Exact | None) -> ExactRows:
    return lambda rows: Exacts([value], np.zeros(len(rows), dtype=np.int64))


def taken(source: ExactRows, index: Array) -> ExactRows:
    def exact(rows: Array) -> Any:
        wanted = index[rows]
        if len(wanted) and wanted.min() >= 0 and wanted.max() < len(wanted):
            # Counting is quicker than sorting.
            occurs = np.bincount(wanted) > 0
            return source(np.flatnonzero(occurs)).take((np.cumsum(occurs) - 1)[wanted])
        distinct, positions = np.unique(wanted, return_inverse=True)
        return source(distinct).take(positions)

    return exact


def remembered(source: ExactRows) -> ExactRows:
    """Keeps the last answer, so that a value used twice in each of many steps costs one visit."""
    last: list[tuple[Array, Exacts]] = []

    def lookup(rows: Array) -> Exacts:
        # Threads share the columns of common data, so the answer is held apart from `last`.
        known = last[:1]
        if not (known and np.array_equal(known[0][0], rows)):
            last[:] = known = [(rows, source(rows))]
        return known[0][1]

    return lookup


def combined(function: Callable[..., Any], *operands: Exacts) -> Exacts:
    """Applies a function to each distinct combination of operands."""
    codes = np.zeros(len(operands[0].codes), dtype=np.int64)
    firsts = codes[:0]
    for operand in operands:
        pairs = codes * len(operand.values) + operand.codes
        _, firsts, codes = np.unique(pairs, return_index=True, return_inverse=True)
    values = []
    for row in firsts.tolist():
        arguments = [operand.values[operand.codes[row]] for operand in operands]
        values.append(None if any(a is None for a in arguments) else function(*arguments))
    return Exacts(values, codes)


def is_manageable(value: Exact) -> bool:
    if value.is_Rational:
        return bits(value) <= limits.EXACT_BITS
    return _has_at_most(value, _MOST_NODES)


def bits(rational: Exact) -> int:
    return int(max(abs(rational.p), rational.q).bit_length())


def sign(value: Exact) -> int | None:
    """-1, 0 or 1, or None where neither digits nor algebra can tell."""
    if value.is_Rational:
        return int(value.p > 0) - int(value.p < 0)
    coarse, fine = value.evalf(70), value.evalf(140)
    if not (coarse.is_Float and fine.is_Float):
        return 0 if fine == 0 else None
    if abs(fine - coarse) < abs(fine) / 10**20:
        return 1 if fine > 0 else -1
    if _has_at_most(value, _MOST_NODES_TO_SIMPLIFY) and sympy.simplify(value) == 0:
        return 0
    return None


def ranked(exacts: Exacts) -> tuple[Array, list[Exact]] | None:
    """Each row's rank, with equal values sharing one, and the value of each rank."""
    if any(value is None for value in exacts.values):
        return None
    undecided = []

    def order(one: Exact, other: Exact) -> int:
        if (result := sign(one - other)) is None:
            undecided.append(one)
        return result or 0

    by_rank: list[Exact] = []
    rank_of = {}
    for value in sorted(set(exacts.values), key=cmp_to_key(order)):
        if not by_rank or order(value, by_rank[-1]):
            by_rank.append(value)
        rank_of[value] = len(by_rank) - 1
    ranks = np.array([rank_of[value] for value in exacts.values], dtype=np.int64)
    return None if undecided else (ranks[exacts.codes], by_rank)


def _has_at_most(value: Exact, nodes: int) -> bool:
    return all(seen < nodes for seen, _ in enumerate(sympy.preorder_traversal(value)))
