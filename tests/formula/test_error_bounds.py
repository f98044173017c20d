"""The error bound of each irrational operation holds the true result, as mpmath gives it."""

from itertools import product

import mpmath
import numpy as np
import pytest
import sympy

from railnorm.formula.evaluator import Evaluator
from railnorm.formula.runtime import error_bounds
from railnorm.formula.runtime.arithmetic import calculate
from railnorm.formula.runtime.columns import Column, Frame
from railnorm.formula.syntax import tree

ROWS = 120


def sizes(random, least, most):
    return 10.0 ** random.uniform(least, most, ROWS)


def signed(random, least, most):
    return sizes(random, least, most) * random.choice([-1, 1], ROWS)


def near(random, *points):
    return random.choice(points, ROWS) + signed(random, -15, -1) * random.integers(2, size=ROWS)


def angles(random):
    return [signed(random, -320, 9), near(random, 0, 30, 90, 180, 270, -360, 36090)]


def sines(random):
    return [signed(random, -320, 0), near(random, -1, 0, 0.5, 1)]


def positives(random):
    return [sizes(random, -320, 300), sizes(random, -3, 3), near(random, 0, 1, 10)]


def in_degrees(function):
    return lambda x: mpmath.degrees(function(x))


# For each function its oracle, and sets of operands.
FUNCTIONS = {
    "sqrt": (mpmath.sqrt, positives),
    "ln": (mpmath.ln, positives),
    "log10": (mpmath.log10, positives),
    "exp": (mpmath.exp, lambda r: [signed(r, -20, 2.9), near(r, -745, -708, 0, 699)]),
    "sin": (lambda x: mpmath.sinpi(x / 180), angles),
    "cos": (lambda x: mpmath.cospi(x / 180), angles),
    "tan": (lambda x: mpmath.sinpi(x / 180) / mpmath.cospi(x / 180), angles),
    "asin": (in_degrees(mpmath.asin), sines),
    "acos": (in_degrees(mpmath.acos), sines),
    "atan": (in_degrees(mpmath.atan), lambda r: [signed(r, -320, 300), signed(r, -2, 2)]),
}


def measured(random, data, frame):
    """With no error, one of a few roundings, a large one, or one that reaches across zero."""
    shares = random.choice([0, 2e-17, 2e-16, 1e-15, 1e-9, 1e-3, 0.3, 1.5], ROWS)
    return Column(frame, data, np.abs(data) * shares + random.choice([0, 0, 0, 1e-12], ROWS))


def misses(result, oracle, operands):
    """The operands, among those that their errors allow, whose true result is out of bounds."""
    found, rows = [], np.flatnonzero(result.known).tolist()
    assert len(rows) > ROWS / 6
    with mpmath.workdps(60):
        for row, shares in product(rows, product((-1, -0.4, 0, 1), repeat=len(operands))):
            pairs = zip(operands, shares, strict=True)
            at = [mpmath.mpf(o.data[row]) + mpmath.mpf(o.error[row]) * share for o, share in pairs]
            try:
                true = oracle(*at)
            except ZeroDivisionError:
                true = mpmath.inf
            is_real = isinstance(true, mpmath.mpf)
            if not is_real or abs(true - mpmath.mpf(result.data[row])) > result.error[row]:
                found.append([mpmath.nstr(x, 17) for x in (*at, true, result.error[row])])
    return found


def function_misses(name):
    (oracle, operands_of), random = FUNCTIONS[name], np.random.default_rng(12)
    call, found = tree.Call((0, 0), name, (tree.Name((0, 0), "x"),)), []
    for data in operands_of(random):
        x = measured(random, data, Frame(ROWS, str))
        found += misses(Evaluator(None, {"x": x}).evaluate(call), oracle, [x])
    return found


def power_misses():
    random, frame, found = np.random.default_rng(12), Frame(ROWS, str), []
    for bases, exponents in [
        (sizes(random, -3, 3), signed(random, -3, 1.5)),
        (sizes(random, -320, 300), signed(random, -3, 0.5)),
        (near(random, 0, 1), near(random, 0, 0.5, 1, 2, -1, 900)),
        (sizes(random, 100, 300), -sizes(random, 0, 1)),
    ]:
        operands = [measured(random, data, frame) for data in (bases, exponents)]
        found += misses(calculate("^", *operands), mpmath.power, operands)
    for whole in (-3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 24):
        base = measured(random, signed(random, -14, 3), frame)
        result = calculate("^", base, sympy.Integer(whole))
        found += misses(result, lambda x, whole=whole: x**whole, [base])
    return found


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_functions_bound_holds_its_true_value(name):
    assert function_misses(name) == []


@pytest.mark.slow
def test_a_powers_bound_holds_its_true_value():
    assert power_misses() == []


@pytest.mark.slow
@pytest.mark.parametrize("name", ["sqrt", "exp", "ln", "log10", "asin", "acos", "atan", "^"])
def test_the_oracle_notices_a_bound_that_ignores_the_operands_errors(monkeypatch, name):
    monkeypatch.setattr(error_bounds, "_error_interval", lambda middle, _: (middle, middle))
    assert power_misses() if name == "^" else function_misses(name)
