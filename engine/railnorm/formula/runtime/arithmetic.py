"""Arithmetic and comparison on single values and on series."""

import operator
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np

from railnorm.formula.runtime import columns, ranges, ratios
from railnorm.formula.runtime.columns import (
    ROUNDING,
    TINY,
    Column,
    Value,
    aligned,
    blocks,
    derived,
    to_scalar,
)
from railnorm.formula.runtime.exact import Array, combined, remembered, sign
from railnorm.formula.runtime.masks import both, is_uniform
from railnorm.formula.runtime.operations import OPERATIONS, Operation
from railnorm.formula.runtime.shared_bounds import shared_error
from railnorm.formula.runtime.unknown import Unknown
from railnorm.quantities.units import Exact

# The values that arithmetic gives, and those that a comparison gives.
NumberValue: TypeAlias = Unknown | Exact | ranges.Range | Column
TruthValue: TypeAlias = Unknown | bool | Column

COMPARISONS: dict[str, Callable[[Any, Any], Any]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}
TOO_CLOSE = "the value is too close to its limit for the numerical method to decide"
_TOO_LARGE = Unknown.because("a number is too large")
_LARGEST_BITS = 1000
_MULTIPLIED_OUT = (2, 3, 4)


def calculate(name: str, *operands: Value) -> NumberValue:
    if gap := _gap(operands):
        return gap
    if _has_range(operands):
        return ranges.calculate(name, *operands)
    operation = OPERATIONS[name]
    exponent = operands[1] if name == "^" else None
    is_whole_power = getattr(exponent, "is_Integer", False)
    if not any(isinstance(operand, Column) for operand in operands):
        if operation.keeps_rational or is_whole_power:
            return _exactly(operation, *operands)
    elif is_whole_power and exponent in _MULTIPLIED_OUT:
        return calculate("*", operands[0], _lower_power(operands[0], exponent))
    return to_scalar(_by_rows(name, aligned(*operands), is_whole_power))


def compare(relation: str, left: Value, right: Value) -> TruthValue:
    if gap := _gap((left, right)):
        return gap
    if _has_range((left, right)):
        return ranges.compare(relation, left, right)
    holds = COMPARISONS[relation]
    if not (isinstance(left, Column) or isinstance(right, Column)):
        return bool(holds(left, right))
    some = next(side for side in (left, right) if isinstance(side, Column))
    one, other = sides = aligned(left, right, filler=some.data[0])
    if not one.is_number or left is right:
        return to_scalar(derived(sides, holds(one.data, other.data)))
    with np.errstate(all="ignore"):
        truth, is_close = _by_floats(holds, one, other)
    result, undecided = derived(sides, truth), np.zeros(one.size, dtype=bool)
    close = np.flatnonzero(both(is_close, result.known))
    for some_rows in (close[block] for block in blocks(len(close))):
        signs = _exact_signs(one.exact(some_rows), other.exact(some_rows))
        result.data[some_rows], undecided[some_rows] = holds(signs, 0), np.isnan(signs)
    return to_scalar(result.mark_unknown(undecided, Unknown.because(TOO_CLOSE)))


def _by_floats(
    holds: Callable[[Array, int], Array], one: Column, other: Column
) -> tuple[Array, Array]:
    """What the floats say, and the rows where their errors could overturn it."""
    if is_uniform(one.error) and is_uniform(other.error):
        distance, doubt = one.data - other.data, one.error[0] + other.error[0]
        truth = holds(distance, 0)
        is_far = np.abs(distance, out=distance) > 2 * doubt if doubt else np.ones(one.size, bool)
        return truth, ~is_far
    truth, is_close = np.empty(one.size, dtype=bool), np.empty(one.size, dtype=bool)
    for rows in blocks(one.size):
        distance, doubt = one.data[rows] - other.data[rows], one.error[rows] + other.error[rows]
        truth[rows] = holds(distance, 0)
        is_close[rows] = ~(np.abs(distance) > 2 * doubt) & (doubt != 0)
    return truth, is_close


def _gap(operands: tuple[Value, ...]) -> Unknown | None:
    gaps = [operand for operand in operands if isinstance(operand, Unknown)]
    if gaps and not any(map(columns.is_series, operands)):
        return Unknown.of(gaps)
    return columns.lost_series(gaps)


def _has_range(operands: tuple[Value, ...]) -> bool:
    """Beside a series, a range counts as unknown in every row."""
    is_range = any(isinstance(operand, ranges.Range) for operand in operands)
    return is_range and not any(map(columns.is_series, operands))


def _lower_power(base: Value, exponent: Exact) -> Value:
    return base if exponent == 2 else calculate("^", base, exponent - 1)


def _exactly(operation: Operation, *operands: Exact) -> Value:
    if not operation.accepts(*operands):
        return Unknown.because(operation.undefined)
    result = operation.exactly(*operands)
    if result is None or abs(result.p).bit_length() - result.q.bit_length() > _LARGEST_BITS:
        return _TOO_LARGE
    return result


def _by_rows(name: str, operands: list[Column], is_whole_power: bool) -> Column:
    operation = OPERATIONS[name]
    # The closure holds the operands' exact sources only, so their arrays can be freed.
    sources = [operand.exact for operand in operands]
    exact = remembered(lambda rows: _exact_rows(name, [source(rows) for source in sources]))
    stays_rational = operation.keeps_rational or is_whole_power
    is_rational = stays_rational and all(operand.is_rational for operand in operands)
    frame = operands[0].frame
    if frame and frame.shares_bounds and (bound := shared_error(name, operands)) is not None:
        floats, error = operation.numeric(*(o.data for o in operands)), np.array([bound])
        return derived(operands, floats, error=error, exact=exact, is_rational=is_rational)
    undefined = Unknown.because(operation.undefined)
    size = operands[0].size
    middle, error = np.empty(size), np.empty(size)
    rejected, shaky = np.zeros(size, dtype=bool), np.empty(size, dtype=bool)
    with np.errstate(all="ignore"):
        for rows in blocks(size):
            data, errors = [o.data[rows] for o in operands], [o.error[rows] for o in operands]
            middle[rows] = operation.numeric(*data)
            error[rows] = operation.spread(operation, data, errors, middle[rows])
            shaky[rows] = ~np.isfinite(middle[rows] + error[rows])
            if operation.rejects:
                rejected[rows] = operation.rejects(data, errors)
    result = derived(operands, middle, error=error, exact=exact, is_rational=is_rational)
    result = result.mark_unknown(rejected, undefined)
    return _repaired(result, shaky, undefined) if shaky.any() else result


def _exact_rows(name: str, operands: list[Any]) -> Any:
    return ratios.calculated(name, operands) or combined(OPERATIONS[name].exactly, *operands)


def _exact_signs(one: Any, other: Any) -> Array:
    """Of the differences, with NaN where it cannot be told."""
    if difference := ratios.calculated("-", [one, other]):
        return np.sign(difference.numerators).astype(float)
    signs = combined(lambda a, b: sign(a - b), one, other)
    return np.array([np.nan if s is None else s for s in signs.values])[signs.codes]


def _repaired(column: Column, shaky: Array, undefined: Unknown) -> Column:
    """Works out exactly the rows where floats gave no bound, as near the edge of a domain."""
    data, error = column.data, column.error
    data[shaky] = error[shaky] = 0.0
    rows = np.flatnonzero(shaky & column.known)
    if not len(rows):
        return column
    found = nearest_floats(column, rows)
    data[rows] = np.nan_to_num(found, posinf=0, neginf=0)
    error[rows] = np.abs(data[rows]) * ROUNDING + TINY
    lost = _mask(column, rows[~np.isfinite(found)])
    return column.mark_unknown(lost, undefined)


def nearest_floats(column: Column, rows: Array) -> Array:
    """From the exact values of these rows, with NaN where there is none."""
    exacts = column.exact(rows)
    if isinstance(exacts, ratios.Ratios) and (floats := exacts.floats()) is not None:
        return floats
    distinct = np.array([np.nan if v is None else columns.to_float(v) for v in exacts.values])
    return distinct[exacts.codes]  # type: ignore[no-any-return]


def _mask(column: Column, rows: Array) -> Any:
    mask = np.zeros(column.size, dtype=bool)
    mask[rows] = True
    return mask
