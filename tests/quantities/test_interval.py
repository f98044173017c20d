"""Intervals, against the same operations on fractions sampled from them."""

import operator
import random
from fractions import Fraction
from itertools import product

import pytest
import sympy

from railnorm.quantities.interval import NOT_NEGATIVE, POSITIVE, Interval

ENDS = [None, *(Fraction(n, 2) for n in (-6, -2, -1, 0, 0, 1, 2, 5))]
NEAR, FAR = Fraction(1, 10**6), Fraction(10**6)
# Every end, a number on each side of it, and two that stand for the infinities.
PROBES = sorted({end + step for end in ENDS[1:] for step in (-NEAR, 0, NEAR)} | {-FAR, FAR})
RELATIONS = {
    "<": operator.lt,
    "<=": operator.le,
    "==": operator.eq,
    ">=": operator.ge,
    ">": operator.gt,
}


def holds(interval, x):
    above = operator.gt if interval.low_open else operator.ge
    below = operator.lt if interval.high_open else operator.le
    return (interval.low is None or above(x, interval.low)) and (
        interval.high is None or below(x, interval.high)
    )


def samples(interval):
    return [x for x in PROBES if holds(interval, x)]


def draw(rng, may_be_empty=False):
    while True:
        interval = Interval(*rng.choices(ENDS, k=2), *rng.choices([False, True], k=2))
        if may_be_empty or samples(interval):
            return interval


def pairs(seed, may_be_empty=False):
    rng = random.Random(seed)
    return [(draw(rng, may_be_empty), draw(rng, may_be_empty)) for _ in range(150)]


def assert_is_tight_around(result, values):
    """It holds the values, reaches a closed end, nears an open one and goes far if it has none."""
    least, most = min(values), max(values)
    assert holds(result, least)
    assert holds(result, most)
    sides = [(result.low, result.low_open, least, -1), (result.high, result.high_open, most, 1)]
    for end, is_open, extreme, direction in sides:
        if end is None:
            assert extreme * direction >= 1
        elif is_open:
            assert abs(extreme - end) < Fraction(1, 1000)
        else:
            assert extreme == end


def test_what_an_interval_holds():
    for interval, _ in pairs(1, may_be_empty=True):
        inside = samples(interval)
        assert [x for x in PROBES if x in interval] == inside
        assert [x for x in PROBES if sympy.Rational(x) in interval] == inside
        assert interval.is_empty == (not inside)
        assert interval.is_point == (len(inside) == 1)
        assert interval.signs == {(x > 0) - (x < 0) for x in inside}


def test_an_intersection_holds_what_both_hold():
    for one, other in pairs(2, may_be_empty=True):
        assert samples(one & other) == [x for x in samples(one) if holds(other, x)]


def test_a_hull_is_the_least_that_holds_both():
    for one, other in pairs(3):
        assert_is_tight_around(Interval.hull([one, other]), samples(one) + samples(other))


@pytest.mark.parametrize("relation", RELATIONS)
def test_the_interval_of_a_relation(relation):
    limit = Fraction(1, 2)
    expected = [x for x in PROBES if RELATIONS[relation](x, limit)]
    assert samples(Interval.where(relation, limit)) == expected


def test_unequal_is_no_interval():
    with pytest.raises(ValueError, match="does not describe an interval"):
        Interval.where("!=", Fraction(1))


@pytest.mark.parametrize(
    ("on_intervals", "on_numbers"),
    [
        (operator.add, operator.add),
        (operator.sub, operator.sub),
        (operator.mul, operator.mul),
        (Interval.minimum, min),
        (Interval.maximum, max),
    ],
)
def test_arithmetic_gives_the_values_that_can_occur_and_no_others(on_intervals, on_numbers):
    for one, other in pairs(4):
        values = [on_numbers(x, y) for x, y in product(samples(one), samples(other))]
        assert_is_tight_around(on_intervals(one, other), values)


def test_a_quotient_holds_every_value_that_can_occur():
    for one, other in pairs(5):
        quotient = one / other
        values = [x / y for x, y in product(samples(one), samples(other)) if y]
        assert all(holds(quotient, value) for value in values)
        if other.signs in ({1}, {-1}):
            assert_is_tight_around(quotient, values)


@pytest.mark.parametrize("power", range(-3, 5))
def test_a_power_holds_every_value_that_can_occur(power):
    for interval, _ in pairs(6):
        result = interval**power
        values = [x**power for x in samples(interval) if x or power >= 0]
        assert all(holds(result, value) for value in values)
        if interval.signs in ({1}, {-1}):
            assert_is_tight_around(result, values)


def test_an_even_power_is_not_negative():
    assert Interval() ** 2 == NOT_NEGATIVE


def test_an_unbounded_end_is_open_however_it_is_written():
    assert Interval(Fraction(0), None, True, False) == POSITIVE
    assert POSITIVE.high_open


def test_ends_beyond_the_range_of_floats_stay_exact():
    huge = Fraction(2**2000)
    result = Interval(huge) * Interval(Fraction(3)) + Interval.point(Fraction(1))
    assert result == Interval(3 * huge + 1)
    assert result.bit_length() == 2002
