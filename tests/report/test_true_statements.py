"""Every equation and number that a report prints is true as it stands."""

import io
import json
import re

import pytest
from pypdf import PdfReader

from railnorm.assess.assessment import assess_dossier
from railnorm.report.building import build_report
from support import dossier, rule_file, run

SOURCE = {"title": "T", "clause": "1", "source": {"basis": "unconfirmed", "note": "Made up."}}
LENGTH = {"title": "T", "unit": "mm"}
LIST = {**LENGTH, "least_count": 1}


def arguments(folder, inputs, require, data, values=None):
    rules = rule_file(folder, inputs, {"r": require})
    content = json.loads((rules / "demo.yaml").read_text())
    content["values"] = {name: {**SOURCE, **one} for name, one in (values or {}).items()}
    (rules / "demo.yaml").write_text(json.dumps(content))
    return dossier(folder, data, "standards: [demo]"), "--rules", rules


def explained(given):
    return run("explain", given[0], "demo.r", *given[1:]).stdout


@pytest.fixture(params=[{"when": "x > 10 [mm]", "formula": "100 * x"}, {"otherwise": "100 * x"}])
def two_cases(request, tmp_path):
    cases = [{"when": "x <= 10 [mm]", "formula": "2 * x"}, request.param]
    values = {"f": {"parameters": {"x": "mm"}, "unit": "mm", "cases": cases}}
    return arguments(tmp_path, {"y": LIST}, "all(f(y) <= 5 [m])", "{y: [1 mm, 20 mm]}", values)


def test_each_case_shows_only_its_own_rows(two_cases):
    text = explained(two_cases)
    assert "2 * x = 2 mm (row 1)\n" in text
    assert "100 * x = 2000 mm (row 2)\n" in text
    page = run("check", *two_cases, "--format", "html").stdout
    assert re.findall(r'class="result">([^<]+)', page) == ["2 mm (row 1)", "2000 mm (row 2)"]
    assert (
        "`2 * x`, which gives 2 mm (row 1)\n" in run("check", *two_cases, "--format", "md").stdout
    )


@pytest.mark.slow
def test_each_case_shows_only_its_own_rows_in_a_pdf(two_cases, tmp_path):
    run("check", *two_cases, "-o", tmp_path / "r.pdf")
    pages = PdfReader(io.BytesIO((tmp_path / "r.pdf").read_bytes())).pages
    text = "".join("".join(page.extract_text() for page in pages).split())
    assert "=2mm(row1)" in text
    assert "=2000mm(row2)" in text
    assert "2mm;2000mm" not in text


def test_a_calls_arguments_have_the_rows_of_its_result(tmp_path):
    values = {"f": {"parameters": {"a": "mm", "b": "mm"}, "unit": "mm", "formula": "a + b"}}
    require = "all(f(y, y where y > 1 [mm]) <= 5 [m])"
    given = arguments(tmp_path, {"y": LIST}, require, "{y: [1 mm, 20 mm]}", values)
    assert "demo.f(a: 20 mm, b: 20 mm) = 40 mm" in explained(given)


def test_stated_numbers_keep_their_digits_and_calculated_ones_are_rounded(tmp_path):
    values = {"twice": {"unit": "mm", "formula": "2 * x"}}
    require = "x <= 9.87654321 [mm] and twice > 0 and all(y > 0)"
    data = "{x: 1.23456789 mm, y: [3.14159265 mm]}"
    given = arguments(tmp_path, {"x": LENGTH, "y": LIST}, require, data, values)
    text = explained(given)
    assert "x is 1.23456789 mm; required: ≤ 9.87654321 mm, margin +8.642 mm" in text
    assert "= 2 * 1.23456789 mm" in text
    assert "demo.twice = 2.4691 mm" in text
    assert "y is 3.14159265 mm" in text
    # The first release's approvals hold them rounded.
    report = build_report(assess_dossier(given[0], [given[2]]), as_first_release=True)
    assert report.items[0].inputs[0].result == "1.2346 mm"


def test_the_argument_of_a_step_has_the_digits_that_explain_the_result(tmp_path):
    values = {"third": {"unit": "mm", "formula": "x / 3"}}
    require = "round(third, 0.1 [mm]) <= 1 [mm]"
    given = arguments(tmp_path, {"x": LENGTH}, require, "{x: 1.04999 mm}", values)
    assert "round(0.349997 mm, 0.1 [mm])" in explained(given)


def test_a_condition_has_the_digits_that_explain_its_truth(tmp_path):
    cases = [{"when": "third < 10 [mm]", "formula": "1 [mm]"}, {"otherwise": "2 [mm]"}]
    values = {"third": {"unit": "mm", "formula": "x / 3"}, "v": {"unit": "mm", "cases": cases}}
    given = arguments(tmp_path, {"x": LENGTH}, "v > 0", "{x: 29.99999 mm}", values)
    assert "9.999997 mm < 10 [mm] (yes)" in explained(given)


def test_groups_are_named_as_written_and_show_their_own_values(tmp_path):
    """Bogie 2 comes first in the file, so the labels are not the numbers that stand for them."""
    series = {"bogie": {"unit": 1, "labels": "yes"}, "load": "kN"}
    require = "max(s.load by s.bogie) <= 10 [kN]"
    given = arguments(
        tmp_path, {"s": {"title": "T", "series": series}}, require, "{s: {file: s.csv}}"
    )
    path = given[2] / "demo.yaml"
    content = json.loads(path.read_text())
    content["requirements"]["r"]["for_each"] = "s.bogie"
    path.write_text(json.dumps(content))
    (tmp_path / "s.csv").write_text("bogie,load [kN]\nB2,11\nB1,7\nB2,9\nB1,8\n")
    text = " ".join(explained(given).split())
    assert "B2 11 kN ≤ 10 kN -1 kN FAIL" in text
    assert "B1 8 kN ≤ 10 kN +2 kN pass" in text
    assert "bogie load B2 11 kN B1 7 kN B2 9 kN B1 8 kN" in text
