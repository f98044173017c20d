"""Three-valued logic, filters, and the choice between cases."""

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce

import numpy as np

from railnorm.formula.runtime import ratios
from railnorm.formula.runtime.columns import (
    Column,
    Value,
    aligned,
    as_column,
    derived,
    is_series,
    lost_series,
    to_scalar,
)
from railnorm.formula.runtime.exact import Array, ExactRows, Exacts
from railnorm.formula.runtime.masks import (
    both,
    either,
    is_uniform,
    opposite,
    repeated,
    some,
    truths,
)
from railnorm.formula.runtime.unknown import Unknown


def negate(truth: Value) -> Value:
    if isinstance(truth, Column):
        return replace(truth, data=opposite(truths(truth.data)))
    return truth if isinstance(truth, Unknown) else not truth


def connect(word: str, parts: Sequence[Value]) -> Value:
    """`and` or `or`. One operand with the deciding value settles it, whatever the others are."""
    deciding = word == "or"
    if not any(map(is_series, parts)):
        if any(truth is deciding for truth in parts):
            return deciding
        gaps = [truth for truth in parts if isinstance(truth, Unknown)]
        return Unknown.of(gaps) if gaps else not deciding
    if lost := lost_series(parts):
        # In `given(x) and x < series`, only the rows are lacking while x is not given.
        for_rows = tuple(need for need in lost.needs if need.is_series)
        is_decided = any(truth is deciding for truth in parts)
        return replace(lost, needs=for_rows) if is_decided and for_rows else lost
    operands = aligned(*parts, filler=False)
    decided = reduce(either, (where_it_is(deciding, operand) for operand in operands))
    result = derived(operands, decided if deciding else opposite(decided))
    return replace(result, unknown=both(result.unknown, opposite(decided)))


def where_it_is(truth: bool, condition: Column) -> Array:
    data = truths(condition.data)
    return both(data if truth else opposite(data), opposite(condition.unknown))


def keep_where(subject: Value, condition: Value) -> Value:
    if lost := lost_series([subject, condition]):
        return lost
    kept, test = aligned(subject, condition)
    if (kept.present & test.present & test.unknown).any():
        return replace(Unknown.of([test.why, kept.why]), is_series=True)
    present = kept.present & test.present & (test.data != 0)
    return replace(
        kept, present=present, why=kept.why if (present & kept.unknown).any() else Unknown()
    )


def only_if(valid: Value, value: Value, reason: str) -> Value:
    """The value where `valid` holds, and unknown elsewhere."""
    if valid is True:
        return value
    outside = Unknown.because(reason)
    if lost := lost_series([valid, value]):
        return Unknown.of([lost, outside]) if valid is False else lost
    if not (is_series(valid) or is_series(value)):
        gaps = [part for part in (valid, value) if isinstance(part, Unknown)]
        return Unknown.of(gaps) if isinstance(valid, Unknown) else outside
    own, test = aligned(value, valid)
    own = replace(own, present=both(own.present, test.present))
    if some(own.unknown) and some(both(own.present, test.unknown)):
        own = replace(own, why=Unknown.of([test.why, own.why]))
    if valid is False and own.why.needs:
        own = replace(own, why=Unknown.of([own.why, outside]))
    return own.mark_unknown(test.unknown, test.why).mark_unknown(where_it_is(False, test), outside)


def over_rows_of(arguments: Sequence[Value], result: Value) -> Value:
    """A call's result for each row of its arguments, even if it did not look at all of them."""
    series = [argument for argument in arguments if is_series(argument)]
    if not series:
        return result
    if lost := lost_series([*series, result]):
        return lost
    own, *others = aligned(result, *series)
    return replace(own, present=derived([own, *others], own.data).present)


def choose(conditions: Sequence[Value], options: Sequence[Value], none: str, several: str) -> Value:
    """Row by row, the option whose condition holds. It must be exactly one."""
    if lost := lost_series([*conditions, *options]):
        return lost
    known = [o for o in options if isinstance(o, Column) and some(opposite(o.unknown))]
    known += (as_column(o) for o in options if not isinstance(o, Column | Unknown))
    columns = aligned(*conditions, *options, filler=known[0].data[0] if known else 0.0)
    tests, offers = columns[: len(conditions)], columns[len(conditions) :]
    holds = [where_it_is(True, test) for test in tests]
    # The first option that holds, and the first of all where none does.
    chosen = np.zeros(tests[0].size, dtype=np.min_scalar_type(len(tests)))
    is_taken, is_twice = holds[0], repeated(np.zeros(1, dtype=bool), len(chosen))
    for position, rows in enumerate(holds[1:], 1):
        chosen += both(rows, opposite(is_taken)) * chosen.dtype.type(position)
        is_taken, is_twice = either(is_taken, rows), either(is_twice, both(is_taken, rows))
    used = [position for position, rows in enumerate(holds) if some(rows)]
    is_clear = both(is_taken, opposite(is_twice))

    def picked(field: str) -> Array:
        first, *others = (getattr(offers[position], field) for position in used or [0])
        if all(is_uniform(array) and array[0] == first[0] for array in (first, *others)):
            return first  # type: ignore[no-any-return]
        for position, array in zip(used[1:], others, strict=True):
            first = np.where(chosen == position, array, first)
        return first  # type: ignore[no-any-return]

    asked = derived(tests, chosen)
    result = Column(
        asked.frame,
        picked("data"),
        picked("error"),
        _exact_of_chosen([offer.exact for offer in offers], chosen),
        all(offers[position].is_rational for position in used),
        both(asked.present, either(picked("present"), opposite(is_clear))),
        both(picked("unknown"), is_clear),
        Unknown.of(offers[position].why for position in used),
    )
    result = result.mark_unknown(both(opposite(is_taken), asked.unknown), asked.why)
    result = result.mark_unknown(opposite(is_taken), Unknown.because(none))
    return to_scalar(result.mark_unknown(is_twice, Unknown.because(several)))


def _exact_of_chosen(sources: list[ExactRows], chosen: Array) -> ExactRows:
    def exact(rows: Array) -> Exacts | ratios.Ratios:
        taken = chosen[rows]
        options = np.flatnonzero(np.bincount(taken)).tolist()
        if len(options) == 1:
            return sources[options[0]](rows)  # type: ignore[no-any-return]
        masks = [taken == option for option in options]
        parts = [sources[option](rows[own]) for option, own in zip(options, masks, strict=True)]
        if many := ratios.merged(parts, masks):
            return many
        values: list[object] = []
        codes = np.zeros(len(rows), dtype=np.int64)
        for part, own in zip(parts, masks, strict=True):
            codes[own] = part.codes + len(values)
            values += part.values
        return Exacts(values, codes)

    return exact
