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
class ExactValues:
    """The exact values of some rows. Row i has `values[codes[i]]`.

    A value is None if it is undefined or too large to work out.
    """

    values: Sequence[Exact | None]
    codes: Array

    def listed(self) -> list[Exact | None]:
        """The value of each row."""
        return [self.values[code] for code in self.codes.tolist()]

    def take(self, rows: Array) -> "ExactValues":
        return ExactValues(self.values, self.codes[rows])

    @classmethod
    def each(cls, values: Sequence[Exact | None]) -> "ExactValues":
        """One row for each of the values."""
        return cls(values, np.arange(len(values)))


# From row numbers to Exacts, or to Ratios, which read the same way.
ExactRows: TypeAlias = Callable[[Array], Any]


def same_in_all(value: Exact | None) -> ExactRows:
    """The exact values of a column that has this value in every row."""
    return lambda rows: ExactValues([value], np.zeros(len(rows), dtype=np.int64))


def take_exact(source: ExactRows, index: Array) -> ExactRows:
    """The exact values of a column whose row i is row `index[i]` of `source`."""

    def exact(rows: Array) -> Any:
        wanted = index[rows]
        if len(wanted) and wanted.min() >= 0 and wanted.max() < len(wanted):
            # Counting is quicker than sorting.
            occurs = np.bincount(wanted) > 0
            return source(np.flatnonzero(occurs)).take((np.cumsum(occurs) - 1)[wanted])
        distinct, positions = np.unique(wanted, return_inverse=True)
        return source(distinct).take(positions)

    return exact


def cache_last(source: ExactRows) -> ExactRows:
    """`source` with its last answer cached.

    Without that, a value that is used twice in each of many steps would cost exponential time.
    """
    last: list[tuple[Array, ExactValues]] = []

    def lookup(rows: Array) -> ExactValues:
        # Threads share the columns of common data, so the answer is held apart from `last`.
        known = last[:1]
        if not (known and np.array_equal(known[0][0], rows)):
            known = [(rows, source(rows))]
            last[:] = known
        return known[0][1]

    return lookup


def map_distinct(function: Callable[..., Any], *operands: ExactValues) -> ExactValues:
    """Applies a function to each distinct combination of operands."""
    codes = np.zeros(len(operands[0].codes), dtype=np.int64)
    firsts = codes[:0]
    for operand in operands:
        pairs = codes * len(operand.values) + operand.codes
        _, firsts, codes = np.unique(pairs, return_index=True, return_inverse=True)
    values: list[Any] = []
    for row in firsts.tolist():
        arguments = [operand.values[operand.codes[row]] for operand in operands]
        if any(argument is None for argument in arguments):
            values.append(None)
        else:
            values.append(function(*arguments))
    return ExactValues(values, codes)


def is_manageable(value: Exact) -> bool:
    """Whether the value is small enough to go on computing with."""
    if isinstance(value, sympy.Rational):
        return bits(value) <= limits.EXACT_BITS
    return _has_at_most(value, _MOST_NODES)


def bits(rational: sympy.Rational) -> int:
    """The length in bits of the numerator or the denominator, whichever is longer."""
    return max(abs(rational.p), rational.q).bit_length()


def sign(value: Exact) -> int | None:
    """The sign: -1, 0 or 1, or None where neither digits nor algebra can tell."""
    if isinstance(value, sympy.Rational):
        return int(value.p > 0) - int(value.p < 0)
    # A value that is not zero has the same leading digits at both precisions.
    coarse = value.evalf(70)
    fine = value.evalf(140)
    if not (coarse.is_Float and fine.is_Float):
        return 0 if fine == 0 else None
    if abs(fine - coarse) < abs(fine) / 10**20:
        return 1 if fine > 0 else -1
    if _has_at_most(value, _MOST_NODES_TO_SIMPLIFY) and sympy.simplify(value) == 0:
        return 0
    return None


def rank_rows(exacts: ExactValues) -> tuple[Array, list[Exact]] | None:
    """Each row's rank and the value of each rank, or None if the order cannot be told.

    Equal values share a rank.
    """
    values = [value for value in exacts.values if value is not None]
    if len(values) < len(exacts.values):
        return None
    undecided = []

    def order(one: Exact, other: Exact) -> int:
        result = sign(one - other)
        if result is None:
            undecided.append(one)
        return result or 0

    by_rank: list[Exact] = []
    rank_of = {}
    for value in sorted(set(values), key=cmp_to_key(order)):
        if not by_rank or order(value, by_rank[-1]):
            by_rank.append(value)
        rank_of[value] = len(by_rank) - 1
    if undecided:
        return None
    ranks = np.array([rank_of[value] for value in values], dtype=np.int64)
    return ranks[exacts.codes], by_rank


def _has_at_most(value: Exact, nodes: int) -> bool:
    return all(seen < nodes for seen, _ in enumerate(sympy.preorder_traversal(value)))
