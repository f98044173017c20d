"""Principal values of symmetric tensors, given by their components xx, yy, zz, xy, yz, zx."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import sympy

from railnorm.formula.runtime.columns import (
    ROUNDING,
    Column,
    Value,
    aligned,
    blocks,
    derived,
    to_scalar,
)
from railnorm.formula.runtime.exact import Array, ExactRows, Exacts, combined, sign
from railnorm.formula.runtime.segments import Segments
from railnorm.formula.runtime.series import contenders
from railnorm.formula.runtime.unknown import Unknown
from railnorm.quantities.units import Exact

_PLACES = np.array([[0, 3, 5], [3, 1, 4], [5, 4, 2]])
# Principal values closer than this, relative to the tensor's size, count as one.
_COINCIDENT = 1e-7
# Exact eigenvalues take milliseconds each.
_MOST_EXACT = 100


def principal(order: int, *components: Value) -> Value:
    """Order 1 is the greatest principal value, and 3 the least."""
    gaps = [component for component in components if isinstance(component, Unknown)]
    if gaps and (len(gaps) == len(components) or any(gap.is_series for gap in gaps)):
        return Unknown.of(gaps)
    columns = aligned(*components)
    data, error = np.empty(columns[0].size), np.empty(columns[0].size)
    for block in blocks(len(data)):
        matrices, error[block], _ = _matrices(columns, block)
        data[block] = np.linalg.eigvalsh(matrices)[:, 3 - order]
    sources = [column.exact for column in columns]

    def exact(rows: Array) -> Exacts:
        tensors = combined(lambda *parts: parts, *(source(rows) for source in sources))
        is_few = len(tensors.values) <= _MOST_EXACT
        spectra = (_eigenvalues(_matrix(t)) if t and is_few else None for t in tensors.values)
        return Exacts([found and found[3 - order] for found in spectra], tensors.codes)

    return to_scalar(derived(columns, data, error=error, exact=exact))


def least_normal(segments: Segments, key: Column, *components: Column) -> Column:
    """The least normal component in a segment, along the first principal direction of its leader.

    The leader is the row where the key is greatest. If several rows tie, or the direction is not
    unique, the least over all the candidates is taken.
    """
    leaders = contenders(segments, key)
    owners = leaders.repeat(np.arange(len(leaders.sizes)))
    data, error = np.empty(len(owners)), np.empty(len(owners))
    for block in blocks(len(owners)):
        members = segments.only(owners[block])
        matrices, doubt, size = _matrices(components, leaders.rows[block])
        values, vectors = np.linalg.eigh(matrices)
        gaps = values[:, 2:] - values[:, :2]
        is_apart = gaps > _COINCIDENT * size[:, None]
        tilt = 2 * doubt / np.where(is_apart, gaps, np.inf).min(axis=1)
        tensors, own_doubt, own_size = _matrices(components, members.rows)
        spans = members.repeat(3 - is_apart.sum(axis=1))
        least = _least_within(tensors, np.repeat(vectors, members.sizes, axis=0), spans)
        data[block] = members.reduce(np.minimum, least)
        error[block] = members.reduce(np.maximum, own_doubt + 4 * own_size * members.repeat(tilt))
    sources = [component.exact for component in components]

    def exact(wanted: Array) -> Exacts:
        if len(wanted) > _MOST_EXACT:
            return Exacts.each([None] * len(wanted))
        parts = ((leaders.only(one).rows, segments.only(one).rows) for one in wanted[:, None])
        return Exacts.each([_exact_least(sources, *rows) for rows in parts])

    every = replace(derived([key, *components], key.data), error=key.error)
    least, doubt = leaders.reduce(np.minimum, data), leaders.reduce(np.maximum, error)
    return segments.result(every, least, exact, error=doubt)


def _matrices(columns: Sequence[Column], rows: slice | Array) -> tuple[Array, Array, Array]:
    """The matrices, a bound on the error of their eigenvalues, and a bound on their norms."""
    parts = np.stack([column.data[rows] for column in columns], axis=1)
    size = 2 * np.abs(parts).sum(axis=1)
    doubt = 2 * sum(column.error[rows] for column in columns) + 16 * ROUNDING * size
    return parts[:, _PLACES], doubt, size


def _least_within(tensors: Array, vectors: Array, spans: Array) -> Array:
    """The least normal component over the space of each row's last `span` vectors."""
    least = np.einsum("ni,nij,nj->n", vectors[:, :, 2], tensors, vectors[:, :, 2])
    for span in (2, 3):
        rows = np.flatnonzero(spans == span)
        basis = vectors[rows, :, 3 - span :]
        least[rows] = np.linalg.eigvalsh(basis.transpose(0, 2, 1) @ tensors[rows] @ basis)[:, 0]
    return least  # type: ignore[no-any-return]


def _matrix(components: Sequence[Exact]) -> Exact:
    return sympy.Matrix([[components[place] for place in row] for row in _PLACES.tolist()])


def _eigenvalues(matrix: Exact) -> list[Exact] | None:
    """In rising order, if they are rational or square roots."""
    if not all(entry.is_Rational for entry in matrix):
        return None
    factors = matrix.charpoly().factor_list()[1]
    if any(factor.degree() > 2 for factor, _ in factors):
        return None
    roots = (r for factor, times in factors for r in sympy.roots(factor, multiple=True) * times)
    return sorted(roots, key=lambda root: root.evalf(70))


def _exact_least(sources: list[ExactRows], leaders: Array, members: Array) -> Exact | None:
    def matrices(rows: Array) -> list[Exact]:
        tensors = zip(*(source(rows).listed() for source in sources), strict=True)
        return [_matrix([sympy.nan if part is None else part for part in t]) for t in tensors]

    if not 0 < len(leaders) * len(members) <= _MOST_EXACT:
        return None
    candidates = []
    for leader in matrices(leaders):
        if not (spectrum := _eigenvalues(leader)):
            return None
        basis = sympy.Matrix.hstack(*(leader - spectrum[2] * sympy.eye(3)).nullspace(simplify=True))
        for tensor in matrices(members):
            within = (basis.T * basis).inv() * basis.T * tensor * basis
            found = [within[0]] if within.rows == 1 else _eigenvalues(within)
            if not found or sign(found[0]) is None:
                return None
            candidates.append(found[0])
    return min(candidates, key=lambda value: value.evalf(70))
