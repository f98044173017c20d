"""Values that are given only as a range, such as "<0.005 %"."""

from fractions import Fraction

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import railnorm
from railnorm.formula.runtime.ranges import Range
from support import dossier, run, statuses, write
from support.formulas import conditions, decimals, evaluate, plain, rows, singles


def chemistry(folder, **contents):
    fields = "".join(f"    {element}: {text}\n" for element, text in contents.items())
    return dossier(folder, f"\n  steel.grade: ER7\n  chemistry:\n{fields}", "check: wheel-material")


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("<0.005 %", "pass"),
        ("< 0,015 %", "pass"),
        ("≤150 ppm", "pass"),
        ("<0.0151 %", "undetermined"),
        ("'>0.015 %'", "fail"),
        ("'>= 0.015 %'", "undetermined"),
        ("≥ 0.002 %", "undetermined"),
    ],
)
def test_sulphur_against_its_limit_of_0_015(tmp_path, text, status):
    assert statuses(railnorm.check(chemistry(tmp_path, S=text)))["en13262.chemistry_S"] == status


@pytest.mark.parametrize(
    ("molybdenum", "status"),
    [("<0.02 %", "pass"), ("<0.021 %", "undetermined"), ("'>0.02 %'", "fail")],
)
def test_a_range_carries_through_a_sum_of_at_most_0_50(tmp_path, molybdenum, status):
    path = chemistry(tmp_path, Cr="0.28 %", Ni="0.2 %", Mo=molybdenum)
    assert statuses(railnorm.check(path))["en13262.chemistry_CrMoNi"] == status


@pytest.mark.parametrize("text", ["<0 %", "'>100 %'", "<150 %", "<0.005", "<<1 %"])
def test_an_impossible_range_is_an_error(tmp_path, text):
    assert run("check", chemistry(tmp_path, S=text)).exit_code == 2


@pytest.mark.parametrize("text", [">0.015 %", ">= 0.015 %", ">2 %"])
def test_an_unquoted_greater_than_gets_its_fix(tmp_path, text):
    assert "starts with > in quotes" in run("check", chemistry(tmp_path, S=text)).stderr


@pytest.mark.slow
@pytest.mark.parametrize("format_", ["text", "json", "md", "html"])
def test_reports_show_the_range(tmp_path, format_):
    result = run("check", chemistry(tmp_path, S="<0.005 %"), "--format", format_)
    assert "< 0.005 %" in result.stdout.replace("&lt;", "<")


@pytest.mark.slow
def test_a_range_is_no_number_where_one_is_needed(tmp_path):
    data = "{seat: {diameter: <185 mm, length: 185 mm}, assembly.method: press, press.curve: c.csv}"
    write(tmp_path / "c.csv", "travel [mm],force [kN]\n0,0\n20,60\n185,860\n")
    result = run(
        "check", dossier(tmp_path, data), "-o", tmp_path / "r.html", "-o", tmp_path / "r.json"
    )
    assert result.exit_code == 3
    path = dossier(
        tmp_path, "{steel.grade: ER7, impact.KU: [20 J, 20 J, <30 J]}", "check: wheel-material"
    )
    assert statuses(railnorm.check(path))["en13262.impact_KU_min"] == "undetermined"


@pytest.mark.slow
@settings(max_examples=300)
@given(conditions, rows, decimals, st.integers(1, 8), st.booleans(), st.booleans())
def test_what_a_range_decides_holds_for_every_number_in_it(
    sample, row, low, tenths, low_open, high_open
):
    low, high = Fraction(low), Fraction(low) + Fraction(tenths, 10)
    span = Range(sympy.Rational(low), sympy.Rational(high), low_open, high_open)
    decided = plain(evaluate(sample.text, {**singles(row), "x": span}))
    steps = range(low_open, 2 * tenths + 1 - high_open)
    found = {sample.value({**row, "x": low + Fraction(step, 20)}) for step in steps}
    assert decided is None or found == {decided}
