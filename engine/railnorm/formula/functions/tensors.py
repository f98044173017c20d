"""`principal` and `least_normal`, of symmetric tensors with components xx, yy, zz, xy, yz, zx."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import sympy

from railnorm.formula.functions.record import Function, ManualLine, as_call, exactly
from railnorm.formula.runtime.columns import (
    ROUNDING,
    Column,
    Value,
    align,
    blocks,
    row_wise_result,
    to_scalar,
)
from railnorm.formula.runtime.exact import Array, ExactRows, ExactValues, map_distinct, sign
from railnorm.formula.runtime.segments import Segments
from railnorm.formula.runtime.series import contenders
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax.printer import as_text
from railnorm.formula.syntax.types import Type, Typed, common_type, need_amount, need_kind
from railnorm.quantities.units import Exact

# A SymPy matrix, for which there are no types.
_ExactMatrix: TypeAlias = Any

# Which component stands at each place of the matrix.
_PLACES = np.array([[0, 3, 5], [3, 1, 4], [5, 4, 2]])
# Principal values closer than this, relative to the tensor's size, count as one.
_COINCIDENT = 1e-7
# Exact eigenvalues take milliseconds each.
_MOST_EXACT = 100


class _FloatTensors(NamedTuple):
    """A matrix for each row, a bound on the error of its eigenvalues, and one on its norm."""

    matrices: Array
    error: Array
    norm: Array


def _float_tensors(components: Sequence[Column], rows: slice | Array) -> _FloatTensors:
    floats = np.stack([component.data[rows] for component in components], axis=1)
    norm = 2 * np.abs(floats).sum(axis=1)
    error = 2 * sum(component.error[rows] for component in components) + 16 * ROUNDING * norm
    return _FloatTensors(floats[:, _PLACES], error, norm)


def _exact_tensors(sources: Sequence[ExactRows], rows: Array) -> list[_ExactMatrix]:
    """A matrix for each row, with NaN for a component that has no exact value."""
    matrices = []
    by_component = [source(rows).listed() for source in sources]
    for components in zip(*by_component, strict=True):
        matrices.append(_matrix([sympy.nan if one is None else one for one in components]))
    return matrices


def _matrix(components: Sequence[Exact]) -> _ExactMatrix:
    return sympy.Matrix(3, 3, [components[place] for place in _PLACES.ravel().tolist()])


def _eigenvalues(matrix: _ExactMatrix) -> list[Exact] | None:
    """The eigenvalues in rising order, if they are rational or square roots."""
    if not all(entry.is_Rational for entry in matrix):
        return None
    _, factors = matrix.charpoly().factor_list()
    if any(factor.degree() > 2 for factor, _ in factors):
        return None
    roots: list[Exact] = []
    for factor, multiplicity in factors:
        roots += sympy.roots(factor, multiple=True) * multiplicity
    return sorted(roots, key=lambda root: root.evalf(70))


def _type_of_components(*components: Typed) -> Type:
    need_amount(components[0])
    return common_type(*components)


def _type_of_principal(order: Typed, *components: Typed) -> Type:
    if as_text(order.node) not in ("1", "2", "3"):
        raise order.fault("the order comes first", "write 1 for the greatest, 3 for the least")
    return _type_of_components(*components)


def _principal(order: sympy.Integer, *components: Value) -> Value:
    """The principal value of this order: 1 is the greatest, and 3 the least."""
    unknowns = [component for component in components if isinstance(component, Unknown)]
    if len(unknowns) == len(components) or any(unknown.is_series for unknown in unknowns):
        return Unknown.of(unknowns)
    position = 3 - int(order)
    columns = align(*components)
    data = np.empty(columns[0].size)
    error = np.empty(columns[0].size)
    for block in blocks(len(data)):
        tensors = _float_tensors(columns, block)
        data[block] = np.linalg.eigvalsh(tensors.matrices)[:, position]
        error[block] = tensors.error
    sources = [column.exact for column in columns]

    def exact(rows: Array) -> ExactValues:
        distinct = map_distinct(lambda *tensor: tensor, *(source(rows) for source in sources))
        tensors: Sequence[Any] = distinct.values
        values = []
        for tensor in tensors:
            is_possible = tensor and len(tensors) <= _MOST_EXACT
            eigenvalues = _eigenvalues(_matrix(tensor)) if is_possible else None
            values.append(eigenvalues[position] if eigenvalues else None)
        return ExactValues(values, distinct.codes)

    return to_scalar(row_wise_result(columns, data, error=error, exact=exact))


PRINCIPAL = Function(
    name="principal",
    usage="principal(order, xx, yy, zz, xy, yz, zx)",
    argument_counts=exactly(7),
    shape="each",
    result_type=_type_of_principal,
    evaluate=_principal,
    operation=None,
    propagate=None,
    typeset=as_call,
    manual=ManualLine(
        "Tensors",
        "principal(order, xx, ...)",
        "The greatest (1), middle (2) or least (3) principal value",
    ),
    has_steps=False,
)


def _type_of_least_normal(key: Typed, *components: Typed) -> Type:
    need_kind(key, "number")
    return _type_of_components(*components)


def _least_normal(segments: Segments, key: Column, *components: Column) -> Column:
    """The least normal component in a segment, along the first principal direction of its leader.

    The leader is the row where the key is greatest. If several rows tie, or the direction is not
    unique, the least over all the candidates is taken.
    """
    leaders = contenders(segments, key)
    segment_of_leader = leaders.repeat(np.arange(len(leaders.sizes)))
    data = np.empty(len(segment_of_leader))
    error = np.empty(len(segment_of_leader))
    for block in blocks(len(segment_of_leader)):
        members = segments.only(segment_of_leader[block])
        data[block], error[block] = _along_leaders(components, leaders.rows[block], members)
    sources = [component.exact for component in components]

    def exact(wanted: Array) -> ExactValues:
        if len(wanted) > _MOST_EXACT:
            return ExactValues.each([None] * len(wanted))
        values = []
        for segment in wanted[:, None]:
            leader_rows = leaders.only(segment).rows
            values.append(_exact_least_normal(sources, leader_rows, segments.only(segment).rows))
        return ExactValues.each(values)

    all_operands = replace(row_wise_result([key, *components], key.data), error=key.error)
    least = leaders.reduce(np.minimum, data)
    return segments.result(all_operands, least, exact, error=leaders.reduce(np.maximum, error))


def _along_leaders(
    components: Sequence[Column], leader_rows: Array, members: Segments
) -> tuple[Array, Array]:
    """For each leader, the least normal component among its members, and a bound on its error."""
    leading = _float_tensors(components, leader_rows)
    values, vectors = np.linalg.eigh(leading.matrices)
    gaps = values[:, 2:] - values[:, :2]
    is_apart = gaps > _COINCIDENT * leading.norm[:, None]
    # How far the leader's errors may turn its direction, in radians.
    tilt = 2 * leading.error / np.where(is_apart, gaps, np.inf).min(axis=1)
    tensors = _float_tensors(components, members.rows)
    dimensions = members.repeat(3 - is_apart.sum(axis=1))
    least = _least_within(tensors.matrices, np.repeat(vectors, members.sizes, axis=0), dimensions)
    error = tensors.error + 4 * tensors.norm * members.repeat(tilt)
    return members.reduce(np.minimum, least), members.reduce(np.maximum, error)


def _least_within(tensors: Array, vectors: Array, dimensions: Array) -> Array:
    """The least normal component in the space of each row's last one, two or three vectors."""
    least: Array = np.einsum("ni,nij,nj->n", vectors[:, :, 2], tensors, vectors[:, :, 2])
    for dimension in (2, 3):
        rows = np.flatnonzero(dimensions == dimension)
        basis = vectors[rows, :, 3 - dimension :]
        least[rows] = np.linalg.eigvalsh(basis.transpose(0, 2, 1) @ tensors[rows] @ basis)[:, 0]
    return least


def _exact_least_normal(sources: list[ExactRows], leaders: Array, members: Array) -> Exact | None:
    if not 0 < len(leaders) * len(members) <= _MOST_EXACT:
        return None
    candidates: list[Exact] = []
    for leader in _exact_tensors(sources, leaders):
        eigenvalues = _eigenvalues(leader)
        if not eigenvalues:
            return None
        directions = (leader - eigenvalues[2] * sympy.eye(3)).nullspace(simplify=True)
        basis = sympy.Matrix.hstack(*directions)
        for tensor in _exact_tensors(sources, members):
            within = (basis.T * basis).inv() * basis.T * tensor * basis
            found = [within[0]] if within.rows == 1 else _eigenvalues(within)
            if not found or sign(found[0]) is None:
                return None
            candidates.append(found[0])
    return min(candidates, key=lambda value: value.evalf(70))


LEAST_NORMAL = Function(
    name="least_normal",
    usage="least_normal(key, xx, yy, zz, xy, yz, zx)",
    argument_counts=exactly(7),
    shape="reduce",
    result_type=_type_of_least_normal,
    evaluate=_least_normal,
    operation=None,
    propagate=None,
    typeset=as_call,
    manual=ManualLine(
        "Tensors",
        "least_normal(key, xx, ...)",
        "Reduces a series of tensors. Takes the first principal direction of the row where `key` "
        "is greatest, and gives the least normal component along it over all rows. If rows tie or "
        "the direction is not unique, it is the least over all candidates",
    ),
    has_steps=False,
)
