"""Arithmetic and comparison on single values and on series."""

import operator
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, TypeAlias

import numpy as np
import sympy

from railnorm.formula import sentences
from railnorm.formula.functions.catalogue import operation_named
from railnorm.formula.runtime import ranges, ratios
from railnorm.formula.runtime.columns import (
    ROUNDING,
    TINY,
    Column,
    Value,
    align,
    blocks,
    is_series,
    row_wise_result,
    to_float,
    to_scalar,
    unknown_series,
    value_at,
)
from railnorm.formula.runtime.error_bounds import FloatResult, Magnitudes
from railnorm.formula.runtime.exact import Array, ExactValues, cache_last, map_distinct, sign
from railnorm.formula.runtime.masks import is_uniform, mask_and
from railnorm.formula.runtime.operations import Operation
from railnorm.formula.runtime.ranges import Range
from railnorm.formula.runtime.ratios import Ratios
from railnorm.formula.runtime.unknown import Unknown
from railnorm.quantities.units import Exact

# The values that arithmetic gives, and those that a comparison gives.
NumberValue: TypeAlias = Unknown | Exact | Range | Column
TruthValue: TypeAlias = Unknown | bool | Column

COMPARISONS: dict[str, Callable[[Any, Any], Any]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}
_TOO_LARGE = Unknown.because(sentences.TOO_LARGE())
_TOO_CLOSE = Unknown.because(sentences.TOO_CLOSE())
# A rational of more than 2 to this power would not fit a float.
_LARGEST_BITS = 1000


def calculate(name: str, *operands: Value) -> NumberValue:
    """Applies the operation of an operator or a function, such as "+" or "sqrt"."""
    operation = operation_named(name)
    keeps_rational = operation.keeps_rational(operands)
    exacts = [operand for operand in operands if isinstance(operand, sympy.Expr)]
    if keeps_rational and len(exacts) == len(operands):
        return _on_rationals(operation, exacts)
    unknown = _unknown_result(operands)
    if unknown:
        return unknown
    if _is_on_ranges(operands):
        return ranges.calculate(operation.on_ranges, operands)
    if operation.shortcut:
        result = operation.shortcut(*operands)
        if result is not None:
            return _as_number(result)
    column = _on_columns(operation, align(*operands), keeps_rational)
    spans = {}
    for row, found in _in_rows_with_ranges(partial(calculate, name), operands, column).items():
        if isinstance(found, Range):
            spans[row] = found
        elif isinstance(found, sympy.Rational):
            spans[row] = Range(found, found)
    return _as_number(to_scalar(column.with_ranges(spans)))


def calculate_column(name: str, *operands: Value) -> Column:
    """The same as `calculate`, as a column even where the result is a single value."""
    return align(calculate(name, *operands))[0]


def compare(relation: str, left: Value, right: Value) -> TruthValue:
    """Compares exactly. Floats decide the rows that their error bounds leave in no doubt."""
    unknown = _unknown_result((left, right))
    if unknown:
        return unknown
    if _is_on_ranges((left, right)):
        return ranges.compare(relation, left, right)
    holds = COMPARISONS[relation]
    some_column = left if isinstance(left, Column) else right
    if not isinstance(some_column, Column):
        return bool(holds(left, right))
    sides = align(left, right, filler=some_column.data[0])
    one, other = sides
    if not one.is_number or left is right:
        return _as_truth(row_wise_result(sides, holds(one.data, other.data)))
    with np.errstate(all="ignore"):
        truth, is_close = _compare_floats(holds, one, other)
    result = row_wise_result(sides, truth)
    undecided = np.zeros(one.size, dtype=bool)
    close_rows = np.flatnonzero(mask_and(is_close, result.known))
    for block in blocks(len(close_rows)):
        rows = close_rows[block]
        signs = _signs_of_differences(one.exact(rows), other.exact(rows))
        result.data[rows] = holds(signs, 0)
        undecided[rows] = np.isnan(signs)
    result = result.mark_unknown(undecided, _TOO_CLOSE)
    by_ranges = _in_rows_with_ranges(partial(compare, relation), (left, right), result)
    return _as_truth(_with_truths(result, by_ranges))


def nearest_floats(column: Column, rows: Array) -> Array:
    """The floats nearest to the exact values of these rows, with NaN where there is none."""
    exacts = column.exact(rows)
    if isinstance(exacts, Ratios):
        floats = exacts.floats()
        if floats is not None:
            return floats
    distinct = np.array([np.nan if value is None else to_float(value) for value in exacts.values])
    by_row: Array = distinct[exacts.codes]
    return by_row


def _in_rows_with_ranges(
    function: Callable[..., Value], operands: Sequence[Value], result: Column
) -> dict[int, Value]:
    """The function's result for each row in which an operand holds a range."""
    rows: set[int] = set()
    for operand in operands:
        if isinstance(operand, Column) and operand.frame:
            if operand.frame is not result.frame:
                return {}
            rows.update(operand.ranges)
    return {row: function(*(value_at(one, row) for one in operands)) for row in rows}


def _with_truths(condition: Column, by_row: dict[int, Value]) -> Column:
    """The condition, with those of these rows known that are true or false."""
    if not by_row:
        return condition
    data = condition.data.copy()
    unknown = condition.unknown.copy()
    for row, truth in by_row.items():
        if isinstance(truth, bool):
            data[row] = truth
            unknown[row] = False
    why = condition.why if unknown.any() else Unknown()
    return replace(condition, data=data, unknown=unknown, why=why)


def _as_number(value: Value) -> NumberValue:
    assert not isinstance(value, (bool, str))
    return value


def _as_truth(column: Column) -> TruthValue:
    value = to_scalar(column)
    assert isinstance(value, (Unknown, bool, Column))
    return value


def _unknown_result(operands: Sequence[Value]) -> Unknown | None:
    """The result, if unknown operands leave nothing to calculate: not even the rows of a series."""
    unknowns = [operand for operand in operands if isinstance(operand, Unknown)]
    if not unknowns:
        return None
    if any(map(is_series, operands)):
        return unknown_series(unknowns)
    return Unknown.of(unknowns)


def _is_on_ranges(operands: Sequence[Value]) -> bool:
    """Whether range arithmetic applies. Beside a series, a range counts as unknown in every row."""
    for operand in operands:
        if isinstance(operand, Range):
            return not any(map(is_series, operands))
    return False


def _on_rationals(operation: Operation, operands: list[Exact]) -> Exact | Unknown:
    if not operation.domain.accepts(*operands):
        return Unknown.because(operation.domain.reason)
    result = operation.on_exacts(*operands)
    if result is None:
        return _TOO_LARGE
    assert isinstance(result, sympy.Rational)
    if abs(result.p).bit_length() - result.q.bit_length() > _LARGEST_BITS:
        return _TOO_LARGE
    return result


def _on_columns(operation: Operation, operands: list[Column], keeps_rational: bool) -> Column:
    # The closure holds the operands' exact sources only, so their arrays can be freed.
    sources = [operand.exact for operand in operands]
    exact = cache_last(lambda rows: _exact_rows(operation, [source(rows) for source in sources]))
    is_rational = keeps_rational and all(operand.is_rational for operand in operands)

    bound = _shared_bound(operation, operands)
    if bound is not None:
        data = operation.on_floats(*(operand.data for operand in operands))
        error = np.array([bound])
        return row_wise_result(operands, data, error=error, exact=exact, is_rational=is_rational)

    size = operands[0].size
    data = np.empty(size)
    error = np.empty(size)
    is_outside = np.zeros(size, dtype=bool)
    has_no_bound = np.empty(size, dtype=bool)
    with np.errstate(all="ignore"):
        for rows in blocks(size):
            floats = [operand.data[rows] for operand in operands]
            errors = [operand.error[rows] for operand in operands]
            data[rows] = operation.on_floats(*floats)
            block = FloatResult(operation.on_floats, floats, errors, data[rows])
            error[rows] = operation.error_bound(block)
            has_no_bound[rows] = ~np.isfinite(data[rows] + error[rows])
            if operation.domain.rejects:
                is_outside[rows] = operation.domain.rejects(floats, errors)
    undefined = Unknown.because(operation.domain.reason)
    result = row_wise_result(operands, data, error=error, exact=exact, is_rational=is_rational)
    result = result.mark_unknown(is_outside, undefined)
    if has_no_bound.any():
        return _repair_exactly(result, has_no_bound, undefined)
    return result


def _shared_bound(operation: Operation, operands: list[Column]) -> float | None:
    frame = operands[0].frame
    if not (frame and frame.shares_bounds and operation.shared_bound):
        return None
    return operation.shared_bound(*map(Magnitudes.of, operands))


def _exact_rows(operation: Operation, operands: list[Any]) -> ExactValues | Ratios:
    """The exact results for the operands' exact rows, in bulk where that is possible."""
    return ratios.calculate(operation.bulk, operands) or map_distinct(
        operation.on_exacts, *operands
    )


def _repair_exactly(column: Column, has_no_bound: Array, undefined: Unknown) -> Column:
    """Works out exactly the rows where floats gave no bound, as near the edge of a domain."""
    column.data[has_no_bound] = 0.0
    column.error[has_no_bound] = 0.0
    rows = np.flatnonzero(has_no_bound & column.known)
    if not len(rows):
        return column
    floats = nearest_floats(column, rows)
    column.data[rows] = np.nan_to_num(floats, posinf=0, neginf=0)
    column.error[rows] = np.abs(column.data[rows]) * ROUNDING + TINY
    has_no_value = np.zeros(column.size, dtype=bool)
    has_no_value[rows] = ~np.isfinite(floats)
    return column.mark_unknown(has_no_value, undefined)


def _compare_floats(
    holds: Callable[[Array, int], Array], one: Column, other: Column
) -> tuple[Array, Array]:
    """What the floats say, and the rows where their errors could overturn it."""
    if is_uniform(one.error) and is_uniform(other.error):
        distance = one.data - other.data
        error = one.error[0] + other.error[0]
        truth = holds(distance, 0)
        if not error:
            return truth, np.zeros(one.size, dtype=bool)
        is_far = np.abs(distance, out=distance) > 2 * error
        return truth, ~is_far
    truth = np.empty(one.size, dtype=bool)
    is_close = np.empty(one.size, dtype=bool)
    for rows in blocks(one.size):
        distance = one.data[rows] - other.data[rows]
        error = one.error[rows] + other.error[rows]
        truth[rows] = holds(distance, 0)
        is_close[rows] = ~(np.abs(distance) > 2 * error) & (error != 0)
    return truth, is_close


def _signs_of_differences(one: Any, other: Any) -> Array:
    """The sign of each difference of two sets of exact rows, with NaN where it cannot be told."""
    difference = ratios.calculate(operation_named("-").bulk, [one, other])
    if difference:
        return np.asarray(np.sign(difference.numerators), dtype=float)
    signs = map_distinct(lambda a, b: sign(a - b), one, other)
    distinct = np.array([np.nan if value is None else value for value in signs.values])
    return np.take(distinct, signs.codes)
