"""`crossing`, `join` and ranges in lists, against plain Fraction arithmetic."""

import random
from fractions import Fraction
from itertools import pairwise, product

import numpy as np
import pytest
from sympy import Rational

from railnorm.formula.runtime.columns import Frame, from_exacts, value_at
from railnorm.formula.runtime.logic import only_if
from railnorm.formula.runtime.ranges import Range
from railnorm.formula.runtime.unknown import Unknown
from support.formulas import evaluate, plain

BELOW_5 = Range(Rational(0), Rational(5), high_open=True)


def column(values, frame=None):
    """None is an unknown row."""
    cells = [one if isinstance(one, Range) else Rational(one or 0) for one in values]
    found = from_exacts(frame or Frame(len(values), str), cells)
    return found.mark_unknown(np.array([one is None for one in values]), Unknown.because("gap"))


def curve(ys, xs):
    frame = Frame(len(ys), str)
    return {"y": column(ys, frame), "x": column(xs, frame)}


def first_crossing(level, points):
    if not points or points[0][0] is None:
        return None
    if points[0][0] == level:
        return points[0][1]
    for (y0, x0), (y1, x1) in pairwise(points):
        if y1 is None:
            return None
        if min(y0, y1) <= level <= max(y0, y1):
            return x0 + (x1 - x0) * (level - y0) / (y1 - y0)
    return None


@pytest.mark.parametrize("seed", range(4))
def test_a_crossing_is_the_first_on_the_kept_rows(seed):
    chance = random.Random(seed)
    tenths = [Fraction(n, 10) for n in range(-3, 4)]
    for _ in range(40):
        size = chance.randint(1, 6)
        ys = chance.choices([*tenths, None], k=size)
        xs = chance.choices(tenths, k=size)
        level = chance.choice(tenths)
        kept = [(y, x) for y, x in zip(ys, xs, strict=True) if x >= Fraction(-2, 10)]
        variables = curve(ys, xs) | {"level": Rational(level)}
        found = evaluate("crossing(level, y where x >= -0.2, x)", variables)
        assert plain(found) == first_crossing(level, kept), (level, ys, xs)


def test_a_curve_that_stops_short_says_so():
    found = evaluate("crossing(9, y, x)", curve([1, 2], [0, 1]))
    assert [reason.text for reason in found.reasons] == ["the curve never reaches the level"]


@pytest.mark.parametrize(
    ("low", "high", "expected"),
    [
        (1, 2, Range(Rational(5), Rational(10))),
        # On the way from 1 to 3, x turns back at 10.
        (1, 3, Range(Rational(5), Rational(10))),
        (0, 1, Range(Rational(0), Rational(5))),
        (-1, 1, None),
        (3, 5, None),
    ],
)
def test_a_level_that_is_a_range_gives_all_its_crossings(low, high, expected):
    variables = curve([0, 2, 4], [0, 10, 6]) | {"level": Range(Rational(low), Rational(high))}
    found = evaluate("crossing(level, y, x)", variables)
    assert found == expected if expected else isinstance(found, Unknown)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("sum(join(a, b))", 15),
        ("count(join(a, 7))", 3),
        ("last(join(7, 8)) - first(join(7, 8))", 1),
        ("sum(join(a where a > 1, b where b < 5))", 9),
        ("sum(join(a, b) * join(2 * a, b))", 60),
        ("at_max(row(join(b, a)), join(b, a))", 3),
        ("max(join(join(a, 9), b))", 9),
        ("max(join(a, missing))", None),
        ("count(join(gapped, a))", None),
        ("all(join(gapped, b) < 5)", False),
        ("all(join(missing, b) < 6)", None),
        ("all(join(missing, missing) < 6)", None),
        ("last(join(gapped, a))", 2),
        ("max(join(below_5, b))", 5),
        ("all(join(a, below_5) < 5)", True),
        ("all(join(a, below_5) < 4)", None),
        ("sum(join(ranged, a)) < 15", True),
        ("sum(join(ranged, a)) < 14.9", None),
        ("count(ranged where ranged < 6)", 1),
        ("min(ranged) > 5", False),
    ],
)
def test_joins(formula, expected):
    variables = {
        "a": column([1, 2]),
        "b": column([3, 4, 5]),
        "gapped": column([1, None]),
        "ranged": column([BELOW_5, 7]),
        "missing": Unknown(),
        "below_5": BELOW_5,
    }
    assert plain(evaluate(formula, variables)) == expected


@pytest.mark.parametrize(
    "formula",
    [
        *("max(s)", "min(2 - s)", "mean(s * s)", "sum(round(s, 2))", "first(max(s, 6))"),
        *("stdev(s)", "max(change(s))", "at_max(s, s)", "last(running_max(s))", "area(s, row(s))"),
        *("crossing(6, s, row(s))", "crossing(8, s, row(s))", "count(s where s < 3)"),
    ],
)
def test_what_a_list_with_a_range_decides_holds_for_every_value_in_it(formula):
    for limit, value in product((-4, 1, 2, 3, 6, 9, 16, 50), (0, 2, Fraction(49, 10))):
        condition = f"{formula} <= {limit}"
        decided = plain(evaluate(condition, {"s": column([BELOW_5, 7, 9])}))
        assert decided in (None, plain(evaluate(condition, {"s": column([value, 7, 9])})))


def test_a_range_is_forgotten_in_a_row_that_is_not_valid():
    ranged = column([BELOW_5, BELOW_5, 1])
    valid = only_if(evaluate("row(s) > 1", {"s": ranged}), ranged, "not valid")
    assert isinstance(value_at(valid, 0), Unknown)
    assert value_at(valid, 1) == BELOW_5
