"""Lint's search for values that meet linear constraints, against trying every value."""

from fractions import Fraction

from hypothesis import given, settings
from hypothesis import strategies as st

from railnorm.analysis.lint.constraints import all_of, any_of, find_witness, relate
from railnorm.analysis.lint.linear import FreeVariable, LinearForm
from railnorm.formula.runtime.arithmetic import COMPARISONS

_NUMBER = st.integers(-3, 3)
_TEST = st.tuples(_NUMBER, _NUMBER, st.sampled_from(sorted(COMPARISONS)), _NUMBER)


@settings(max_examples=150, deadline=None)
@given(st.lists(st.lists(_TEST, min_size=1, max_size=2), min_size=1, max_size=4))
def test_the_search_agrees_with_trying_every_value(clauses):
    x, y = FreeVariable("x", whole=True), FreeVariable("y", whole=True)
    clauses = [*clauses, *([(a, b, "<=", 3)] for a, b in ((1, 0), (-1, 0), (0, 1), (0, -1)))]

    def met(i, j):
        return all(
            any(COMPARISONS[how](a * i + b * j, c) for a, b, how, c in one) for one in clauses
        )

    def condition(a, b, how, c):
        amount = LinearForm({}).plus(LinearForm.of(x), a).plus(LinearForm.of(y), b)
        return relate(amount, how, LinearForm.of(Fraction(c)))

    found = find_witness(all_of(any_of(condition(*test) for test in one) for one in clauses))
    assert bool(found) == any(met(i, j) for i in range(-3, 4) for j in range(-3, 4))
    assert not found or met(found.numbers[x], found.numbers[y])
