"""`round` on series, ranges and bands, against the decimal module's half to even."""

import json
from decimal import ROUND_HALF_EVEN, Decimal
from fractions import Fraction
from itertools import product

import pytest
import sympy

import railnorm
from railnorm.formula.runtime.columns import value_at
from railnorm.formula.runtime.ranges import Range
from support import dossier, rule_file, run, statuses, write
from support.formulas import columns, evaluate, plain


def half_to_even(amount, step):
    steps = (amount / Decimal(step)).quantize(Decimal(1), ROUND_HALF_EVEN)
    return Fraction(steps * Decimal(step))


@pytest.mark.parametrize("step", ["0.1", "0.3", "1", "-0.1"])
@pytest.mark.parametrize("shares_bounds", [False, True])
def test_no_float_decides_a_tie_in_a_series(step, shares_bounds):
    amounts = [Decimal(twentieths) / 20 for twentieths in range(-60, 61)]
    table = [{"x": amount, "y": half_to_even(amount, step)} for amount in amounts]
    variables = columns(table, shares_bounds)
    rounded = evaluate(f"round(x, {step})", variables)
    assert [plain(value_at(rounded, row)) for row in range(len(table))] == [r["y"] for r in table]
    # The same through bulk arithmetic, which settles all the rows at once.
    assert evaluate(f"all(round(x, {step}) == y)", variables) is True


def test_bulk_arithmetic_does_not_overflow():
    table = [{"x": Decimal(halves) / 2, "y": round(Fraction(halves, 2))} for halves in range(-9, 9)]
    for offset in (2**60, 2**61, 2**62, 2**90):
        assert evaluate(f"all(round(x + {offset}) == y + {offset})", columns(table)) is True


@pytest.mark.parametrize(("low_open", "high_open"), list(product([False, True], repeat=2)))
def test_a_range_rounds_to_the_least_and_greatest_of_its_values(low_open, high_open):
    for low, width in product(range(-8, 8), (1, 2, 4, 6)):
        high = low + width
        span = Range(sympy.Rational(low, 4), sympy.Rational(high, 4), low_open, high_open)
        eighths = range(2 * low + low_open, 2 * high + 1 - high_open)
        expected = [half_to_even(Decimal(eighth) / 8, "1") for eighth in eighths]
        found = evaluate("round(x)", {"x": span})
        ends = (found.low, found.high) if isinstance(found, Range) else (found, found)
        assert tuple(map(plain, ends)) == (min(expected), max(expected))


@pytest.fixture(scope="module")
def rules(tmp_path_factory):
    common = {"title": "T", "clause": "1", "source": {"basis": "unconfirmed", "note": "Made up."}}
    content = {
        "format": 1,
        "id": "demo",
        "standard": "Demo",
        "edition": "1",
        "title": "Made up",
        "inputs": {"gap": {"path": "gap", "unit": "mm"}},
        "requirements": {"narrow": common | {"require": "round(gap, 0.1 [mm]) <= 0.2 [mm]"}},
    }
    return write(tmp_path_factory.mktemp("rules") / "demo.yaml", json.dumps(content)).parent


@pytest.mark.parametrize(
    ("gap", "decision_rule", "status"),
    [
        ("0.25 mm", "simple", "pass"),
        ("0.2500001 mm", "simple", "fail"),
        ("<0.25 mm", "simple", "pass"),
        ("<0.26 mm", "simple", "undetermined"),
        ("'>0.25 mm'", "simple", "fail"),
        ("'>= 0.25 mm'", "simple", "undetermined"),
        ("0.24 ± 0.01 mm", "guard_band", "pass"),
        ("0.24 ± 0.011 mm", "guard_band", "fail"),
        ("0.24 ± 0.011 mm", "non_binary", "conditional_pass"),
        ("0.26 ± 0.01 mm", "non_binary", "conditional_fail"),
        ("0.26 ± 0.009 mm", "non_binary", "fail"),
    ],
)
def test_what_straddles_a_step_is_never_certain(tmp_path, rules, gap, decision_rule, status):
    head = f"standards: [demo]\ndecision_rule: {decision_rule}"
    path = dossier(tmp_path, f"{{gap: {gap}}}", head)
    assert statuses(railnorm.check(path, [rules])) == {"demo.narrow": status}


@pytest.mark.slow
def test_a_batch_rounds_ties_as_a_check_does(tmp_path, rules):
    gaps = ["0.15", "0.25", "0.2500001", "0.35"] * 5
    rows = "".join(f"R{position},{gap}\n" for position, gap in enumerate(gaps))
    table = write(tmp_path / "table.csv", f"id,gap [mm]\n{rows}")
    common = write(tmp_path / "common.yaml", "format: 1\nstandards: [demo]\n")
    results = tmp_path / "results.csv"
    run("batch", table, "--common", common, "--rules", rules, "-o", results)
    lines = results.read_text(encoding="utf-8-sig").splitlines()[1:]
    assert [line.split(",")[1] for line in lines] == ["pass", "pass", "fail", "fail"] * 5


def rounding_rules(folder, requirement):
    inputs = {"c": {"unit": "%"}, "n": {"unit": "1"}}
    return rule_file(folder, inputs, {"r": requirement})


@pytest.mark.parametrize(
    ("requirement", "message"),
    [
        # Taken as a step, 2 is 200 %, and 0.64 % would round to 0.
        ("round(c, 2) <= 0.52 [%]", "its step needs a unit"),
        ("round(c) <= 0.52 [%]", "its step needs a unit"),
        ("round(n, 0) <= 1", "a step cannot be 0"),
        ("round(400 [K], 1 [°C]) <= 100 [°C]", "only a temperature difference"),
        ("floor(400 [K], 1 [°C]) <= 100 [°C]", "only a temperature difference"),
    ],
)
def test_a_step_that_is_surely_not_meant_is_refused(tmp_path, requirement, message):
    path = dossier(tmp_path, "{c: 0.64 %, n: 1}", "standards: [demo]")
    with pytest.raises(railnorm.InputError, match=message):
        railnorm.check(path, rounding_rules(tmp_path, requirement))


def test_a_percentage_is_rounded_to_a_step_in_percent(tmp_path):
    path = dossier(tmp_path, "{c: 0.525 %, n: 1}", "standards: [demo]")
    rules = rounding_rules(tmp_path, "round(c, 0.01 [%]) == 0.52 [%]")
    assert statuses(railnorm.check(path, rules)) == {"demo.r": "pass"}


OWN_TABLE = """
tables:
  round:
    title: T
    clause: "1"
    keys: {x: mm, step: mm}
    columns: {y: mm}
    rows: [[any, any, 0]]
    source: {basis: unconfirmed, note: Made up.}
"""


@pytest.mark.parametrize(
    ("in_parent", "in_child"), [("", OWN_TABLE), (OWN_TABLE, "tables: {round: remove}")]
)
def test_an_edition_cannot_redirect_a_call_that_it_inherits(tmp_path, in_parent, in_child):
    parent = """
format: 1
id: demo
standard: Demo
edition: "1"
title: Made up
inputs:
  x: {path: x, unit: mm}
requirements:
  r:
    title: T
    clause: "1"
    require: round(x, 0.1 [mm]) <= 0.3 [mm]
    source: {basis: unconfirmed, note: Made up.}
"""
    write(tmp_path / "rules" / "1.yaml", parent + in_parent)
    child = 'format: 1\nid: demo\nedition: "2"\nextends: demo@1\n'
    write(tmp_path / "rules" / "2.yaml", child + in_child)
    path = dossier(tmp_path, "{x: 5 mm}", "standards: [demo@2]")
    with pytest.raises(railnorm.InputError, match="changes what `round` stands for"):
        railnorm.check(path, tmp_path / "rules")
