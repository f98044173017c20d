"""Three-valued logic, filters, and the choice between cases."""

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce

import numpy as np

from railnorm.formula.runtime import ratios
from railnorm.formula.runtime.columns import (
    Column,
    Datum,
    Value,
    align,
    as_column,
    is_series,
    row_wise_result,
    to_scalar,
    unknown_series,
)
from railnorm.formula.runtime.exact import Array, ExactRows, ExactValues
from railnorm.formula.runtime.masks import (
    any_true,
    as_booleans,
    broadcast,
    is_uniform,
    mask_and,
    mask_not,
    mask_or,
)
from railnorm.formula.runtime.unknown import Unknown
from railnorm.quantities.units import Exact


def negate(truth: Value) -> bool | Unknown | Column:
    """`not`. What is unknown stays unknown."""
    if isinstance(truth, Column):
        return replace(truth, data=mask_not(as_booleans(truth.data)))
    return truth if isinstance(truth, Unknown) else not truth


def and_or(word: str, parts: Sequence[Value]) -> bool | Unknown | Column:
    """`and` or `or`. One false operand decides an `and` and one true operand an `or`.

    That holds even if the other operands are unknown.
    """
    deciding = word == "or"
    is_decided = any(truth is deciding for truth in parts)
    if not any(map(is_series, parts)):
        if is_decided:
            return deciding
        unknowns = [truth for truth in parts if isinstance(truth, Unknown)]
        return Unknown.of(unknowns) if unknowns else not deciding
    unknown = unknown_series(parts)
    if unknown:
        # In `given(x) and x < series`, only the rows are lacking while x is not given.
        missing_series = tuple(need for need in unknown.needs if need.is_series)
        if is_decided and missing_series:
            return replace(unknown, needs=missing_series)
        return unknown
    operands = align(*parts, filler=False)
    decided = reduce(mask_or, (rows_where(deciding, operand) for operand in operands))
    result = row_wise_result(operands, decided if deciding else mask_not(decided))
    return replace(result, unknown=mask_and(result.unknown, mask_not(decided)))


def rows_where(truth: bool, condition: Column) -> Array:
    """A mask of the rows in which the condition is known to be `truth`."""
    data = as_booleans(condition.data)
    return mask_and(data if truth else mask_not(data), mask_not(condition.unknown))


def keep_where(subject: Value, condition: Value) -> Unknown | Column:
    """`subject where condition`. If a row may or may not belong, the whole series is unknown."""
    unknown = unknown_series([subject, condition])
    if unknown:
        return unknown
    column, test = align(subject, condition)
    if (column.present & test.present & test.unknown).any():
        return replace(Unknown.of([test.why, column.why]), is_series=True)
    present = column.present & test.present & (test.data != 0)
    why = column.why if (present & column.unknown).any() else Unknown()
    return replace(column, present=present, why=why)


def only_if(valid: Value, value: Value, reason: str) -> Value:
    """The value where `valid` holds. Elsewhere it is unknown, for the given reason."""
    if valid is True:
        return value
    invalid = Unknown.because(reason)
    unknown = unknown_series([valid, value])
    if unknown:
        return Unknown.of([unknown, invalid]) if valid is False else unknown
    if not (is_series(valid) or is_series(value)):
        if not isinstance(valid, Unknown):
            return invalid
        return Unknown.of(one for one in (valid, value) if isinstance(one, Unknown))
    column, test = align(value, valid)
    column = replace(column, present=mask_and(column.present, test.present))
    if any_true(column.unknown) and any_true(mask_and(column.present, test.unknown)):
        column = replace(column, why=Unknown.of([test.why, column.why]))
    if valid is False and column.why.needs:
        column = replace(column, why=Unknown.of([column.why, invalid]))
    column = column.mark_unknown(test.unknown, test.why)
    return column.mark_unknown(rows_where(False, test), invalid)


def broadcast_result(arguments: Sequence[Value], result: Value) -> Value:
    """A call's result for each row of its arguments, even if it did not look at all of them."""
    series = [argument for argument in arguments if is_series(argument)]
    if not series:
        return result
    unknown = unknown_series([*series, result])
    if unknown:
        return unknown
    columns = align(result, *series)
    return replace(columns[0], present=row_wise_result(columns, columns[0].data).present)


def choose(conditions: Sequence[Value], options: Sequence[Value], none: str, several: str) -> Value:
    """Row by row, the option whose condition holds.

    Exactly one must hold. `none` and `several` are the reasons for the rows where that is not so.
    """
    unknown = unknown_series([*conditions, *options])
    if unknown:
        return unknown
    columns = align(*conditions, *options, filler=_sample_datum(options))
    tests = columns[: len(conditions)]
    option_columns = columns[len(conditions) :]
    holds = [rows_where(True, test) for test in tests]
    # The first option that holds, and the first of all where none does.
    chosen = np.zeros(tests[0].size, dtype=np.min_scalar_type(len(tests)))
    one_holds = holds[0]
    several_hold = broadcast(np.zeros(1, dtype=bool), len(chosen))
    for position, rows in enumerate(holds[1:], 1):
        chosen += mask_and(rows, mask_not(one_holds)) * chosen.dtype.type(position)
        several_hold = mask_or(several_hold, mask_and(one_holds, rows))
        one_holds = mask_or(one_holds, rows)
    used = [position for position, rows in enumerate(holds) if any_true(rows)]
    is_clear = mask_and(one_holds, mask_not(several_hold))

    def pick(field: str) -> Array:
        """One of a column's arrays, with each row taken from the option chosen there."""
        arrays: list[Array] = [getattr(option_columns[position], field) for position in used or [0]]
        picked = arrays[0]
        if all(is_uniform(array) and array[0] == picked[0] for array in arrays):
            return picked
        for position, array in zip(used[1:], arrays[1:], strict=True):
            picked = np.where(chosen == position, array, picked)
        return picked

    all_tests = row_wise_result(tests, chosen)
    result = Column(
        all_tests.frame,
        data=pick("data"),
        error=pick("error"),
        exact=_exact_of_chosen([option.exact for option in option_columns], chosen),
        is_rational=all(option_columns[position].is_rational for position in used),
        present=mask_and(all_tests.present, mask_or(pick("present"), mask_not(is_clear))),
        unknown=mask_and(pick("unknown"), is_clear),
        why=Unknown.of(option_columns[position].why for position in used),
    )
    result = result.mark_unknown(mask_and(mask_not(one_holds), all_tests.unknown), all_tests.why)
    result = result.mark_unknown(mask_not(one_holds), Unknown.because(none))
    return to_scalar(result.mark_unknown(several_hold, Unknown.because(several)))


def _sample_datum(options: Sequence[Value]) -> Datum:
    """One datum of the options, which tells whether they are numbers, truths or choices."""
    columns = [
        one for one in options if isinstance(one, Column) and any_true(mask_not(one.unknown))
    ]
    if not columns:
        columns = [as_column(one) for one in options if not isinstance(one, Column | Unknown)]
    datum: Datum = columns[0].data[0] if columns else 0.0
    return datum


def _exact_of_chosen(sources: list[ExactRows], chosen: Array) -> ExactRows:
    def exact(rows: Array) -> ExactValues | ratios.Ratios:
        option_of_row = chosen[rows]
        options = np.flatnonzero(np.bincount(option_of_row)).tolist()
        masks = [option_of_row == option for option in options]
        parts: list[ExactValues | ratios.Ratios] = []
        for option, mask in zip(options, masks, strict=True):
            parts.append(sources[option](rows[mask]))
        if len(parts) == 1:
            return parts[0]
        merged = ratios.merged(parts, masks)
        if merged:
            return merged
        values: list[Exact | None] = []
        codes = np.zeros(len(rows), dtype=np.int64)
        for part, mask in zip(parts, masks, strict=True):
            codes[mask] = part.codes + len(values)
            values += part.values
        return ExactValues(values, codes)

    return exact
