"""Bulk exact arithmetic against Python's fractions, on both sides of 64 bits."""

import math
import operator
from fractions import Fraction

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from railnorm.formula.functions.catalogue import operation_named
from railnorm.formula.runtime.exact import ExactValues
from railnorm.formula.runtime.ratios import LEAST_ROWS, calculate, merged

FUNCTIONS = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "min": min,
    "max": max,
    "negative": lambda a, _: -a,
    "abs": lambda a, _: abs(a),
    "floor": lambda a, _: math.floor(a),
    "ceil": lambda a, _: math.ceil(a),
}
sizes = st.builds(
    lambda bits, off: 2**bits + off,
    st.sampled_from([2, 20, 31, 61, 62, 63, 64, 90]),
    st.integers(-2, 2),
)
fractions = st.builds(
    lambda sign, p, q: Fraction(sign * p, q), st.sampled_from([-1, 1]), sizes, sizes | st.just(1)
)
columns = st.lists(fractions, min_size=1, max_size=3).map(
    lambda few: (few * LEAST_ROWS)[:LEAST_ROWS]
)


def exacts(column):
    distinct = list(dict.fromkeys(column))
    return ExactValues(
        list(map(sympy.Rational, distinct)), np.array(list(map(distinct.index, column)))
    )


def in_bulk(name, operands):
    return calculate(operation_named(name).bulk, operands)


def as_fractions(ratios):
    return [Fraction(value.p, value.q) for value in ratios.listed()]


@pytest.mark.slow
@settings(max_examples=400)
@given(
    columns, st.lists(st.tuples(st.sampled_from(list(FUNCTIONS)), columns), min_size=1, max_size=3)
)
def test_a_chain_of_operations_never_overflows(expected, steps):
    found = exacts(expected)
    for name, other in steps:
        is_binary = name in ("+", "-", "*", "/", "min", "max")
        found = in_bulk(name, [found, exacts(other)] if is_binary else [found])
        expected = list(map(FUNCTIONS[name], expected, other))
        assert as_fractions(found) == expected


@given(columns, columns, st.booleans())
def test_merged_parts_keep_their_rows(one, other, is_quotient):
    is_first = np.arange(2 * LEAST_ROWS) % 2 == 0
    second = in_bulk("/", [exacts([1] * LEAST_ROWS), exacts([1 / x for x in other])])
    found = merged([exacts(one), second if is_quotient else exacts(other)], [is_first, ~is_first])
    assert as_fractions(found) == [x for pair in zip(one, other, strict=True) for x in pair]
