"""Stated uncertainties: how they are written, carried to margins, decided and reported."""

import json
import math

import numpy as np
import pytest
import xlsxwriter

import railnorm
from support import dossier, rule_file, run, statuses, write

SCOPE = "standards: [{standard: en13260, requirements: [interference]}]"
CONCESSION = (
    "{requirement: en13260.interference, reason: Made up, reference: C-1, "
    "granted_by: Example Body, date: 2026-03-31}"
)


def joint(folder, interference, rule="non_binary", more=""):
    data = "\n  seat.diameter: 185 mm\n  assembly.method: press"
    data += f"\n  assembly.interference: {interference}\n"
    return dossier(folder, data + more, f"{SCOPE}\ndecision_rule: {rule}")


def first(assessment):
    return assessment.as_dict()["items"][0]["requirements"][0]


def made_up(folder, require, data, inputs=None, values=None, rule="non_binary"):
    inputs = inputs or {name: {"unit": "1"} for name in "xy"}
    rules = rule_file(folder, inputs, {"r": require}, values)
    return railnorm.check(
        dossier(folder, data, f"standards: [demo]\ndecision_rule: {rule}"), [rules]
    )


# The limits are 0.185 and 0.3375 mm, and the uncertainty is 0.01 mm.
@pytest.mark.parametrize(
    ("value", "simple", "guard_band", "non_binary"),
    [
        ("0.1749", "fail", "fail", "fail"),
        ("0.175", "fail", "fail", "conditional_fail"),
        ("0.1849", "fail", "fail", "conditional_fail"),
        ("0.185", "pass", "fail", "conditional_pass"),
        ("0.1949", "pass", "fail", "conditional_pass"),
        ("0.195", "pass", "pass", "pass"),
        ("0.3275", "pass", "pass", "pass"),
        ("0.3276", "pass", "fail", "conditional_pass"),
        ("0.3475", "fail", "fail", "conditional_fail"),
        ("0.3476", "fail", "fail", "fail"),
    ],
)
def test_each_zone_and_its_boundaries(tmp_path, value, simple, guard_band, non_binary):
    for rule, status in (
        ("simple", simple),
        ("guard_band", guard_band),
        ("Non-Binary", non_binary),
    ):
        assert railnorm.check(joint(tmp_path, f"{value} ± 0.01 mm", rule)).verdict == status


@pytest.mark.parametrize(
    "text", ["0.2 +/- 0.01 mm", "0.2 mm ± 10 µm", "(0,2 ± 0,01) mm", "200 µm ± 5 %", "0.2 mm ±0.01"]
)
def test_ways_to_write_it(tmp_path, text):
    comparison = first(railnorm.check(joint(tmp_path, text)))["comparisons"][0]
    assert (comparison["value"], comparison["uncertainty"]) == ("0.2 mm", "± 0.01 mm")


@pytest.mark.parametrize(
    "text",
    [
        "0.2 ± 0.01",
        "0.2 mm ± 1 kN",
        "0.2 ± -0.01 mm",
        "0.2 mm ±",
        "<0.2 ± 0.01 mm",
        "0.2 ± 1 ± 2 mm",
    ],
)
def test_faulty_ways_to_write_it(tmp_path, text):
    assert run("check", joint(tmp_path, text)).exit_code == 2


def test_an_input_on_both_sides_is_counted_once(tmp_path):
    # The margin is 0.999 dm - bore: √((0.999 · 0.004)² + 0.003²) = 0.0049968 mm.
    data = "{seat.diameter: 185 ± 0.004 mm, hub.bore: 184.81 ± 0.003 mm, assembly.method: press}"
    comparison = first(railnorm.check(dossier(tmp_path, data, SCOPE)))["comparisons"][0]
    assert comparison["uncertainty"] == "± 0.0049968 mm"
    assert comparison["contributions"] == {"seat.diameter": "64 %", "hub.bore": "36 %"}


@pytest.mark.parametrize(
    ("formula", "function"),
    [
        ("x * y - x / y", lambda x, y: x * y - x / y),
        ("x^y + sqrt(x) + (-y)^3", lambda x, y: x**y + math.sqrt(x) - y**3),
        ("exp(x) * ln(y) + log10(x)", lambda x, y: math.exp(x) * math.log(y) + math.log10(x)),
        (
            "sin(x * 1 [rad]) * cos(y * 1 [rad]) + tan(x * 1 [rad])",
            lambda x, y: math.sin(x) * math.cos(y) + math.tan(x),
        ),
        (
            "(asin(x) + 2 * acos(x) + atan(y)) / 1 [rad]",
            lambda x, y: math.asin(x) + 2 * math.acos(x) + math.atan(y),
        ),
        (
            "abs(x - y) + max(x, 3 * y, 1) + min(x, y) + floor(y)",
            lambda x, y: abs(x - y) + 3 * y + x + 2,
        ),
    ],
)
def test_derivatives_agree_with_finite_differences(tmp_path, formula, function):
    x, y, h = 0.6, 2.5, 1e-6
    by_x, by_y = function(x + h, y) - function(x - h, y), function(x, y + h) - function(x, y - h)
    expected = math.hypot(by_x / (2 * h) * 0.02, by_y / (2 * h) * 0.05)
    found = made_up(
        tmp_path, "v < 100", "{x: 0.6 ± 0.02, y: 2.5 ± 0.05}", values={"v": ("1", formula)}
    )
    assert float(first(found)["comparisons"][0]["uncertainty"][2:]) == pytest.approx(
        expected, rel=1e-4
    )


@pytest.mark.parametrize(
    ("require", "status"),
    [
        ("mean(xs) >= 9", "pass"),  # The mean is 10 ± √(1² + 2² + 2²) / 3 = 10 ± 1.
        ("mean(xs) >= 9.01", "conditional_pass"),
        ("all(xs >= 8)", "pass"),
        ("all(xs >= 8.01)", "conditional_pass"),
        ("not any(xs > 12.99)", "conditional_pass"),
        ("max(xs) <= 9", "conditional_fail"),
        ("max(xs) <= 8.99", "fail"),
        ("all(xs <= 10 where row(xs) == 1)", "pass"),
    ],
)
def test_the_readings_of_a_list_are_independent(tmp_path, require, status):
    inputs = {"xs": {"unit": "1", "least_count": 3}}
    assert made_up(tmp_path, require, "{xs: [9 ± 1, 10 ± 2, 11 ± 2]}", inputs).verdict == status


def test_a_temperature_takes_its_uncertainty_as_a_difference(tmp_path):
    inputs = {"T": {"unit": "°C"}}
    assert made_up(tmp_path, "T <= 250 [°C]", "{T: 245 ± 5 °C}", inputs).verdict == "pass"


def test_uncertainty_reaches_the_press_curves_envelope(tmp_path):
    travel = np.arange(0, 185.5, 0.5)
    rows = zip(travel, np.interp(travel, [0, 20, 185], [0, 60, 1070]), strict=True)
    lines = "".join(f"{s:g},{force:.2f}\n" for s, force in rows)
    write(tmp_path / "c.csv", f"travel [mm],force [kN]\n{lines}")
    data = "{seat: {diameter: 185 mm, length: 185 mm}, press.curve: c.csv, "
    data += "assembly: {method: press, design_force: 740 ± 10 kN}}"
    path = dossier(tmp_path, data, "check: press-fitted-wheel\ndecision_rule: non_binary")
    found = statuses(railnorm.check(path))
    # The upper line ends at 1.45 F = 1073 ± 14.5 kN.
    assert (found["en13260.curve_envelope"], found["en13260.curve_rising"]) == (
        "conditional_pass",
        "pass",
    )


@pytest.mark.parametrize(
    ("require", "data", "rule", "state"),
    [
        ("x < 9", "{x: 1, y: 1 ± 1}", "non_binary", "not_given"),
        ("integral(x * t, t, 0, 1) < 9", "{x: 1 ± 1}", "simple", "not_propagated"),
        ("sqrt(x) < 9", "{x: 0 ± 1}", "simple", "not_propagated"),
        ("sqrt(x) < 9", "{x: 0 ± 1}", "non_binary", "not_propagated"),
        ("floor(x) < 9", "{x: 1 ± 1}", "simple", "not_propagated"),
    ],
)
def test_a_requirement_without_uncertainty_is_named(tmp_path, require, data, rule, state):
    assert first(made_up(tmp_path, require, data, rule=rule))["uncertainty"] == state
    for format_ in ("text", "md", "html"):
        page = run(
            "check", tmp_path / "dossier.yaml", "--rules", tmp_path / "rules", "--format", format_
        ).stdout
        lead = "none was given" if state == "not_given" else "could not be propagated"
        assert "demo.r" in page.lower().partition(lead)[2][:200]
        assert "ILAC G8:09/2019" in page


def test_the_items_without_uncertainty_are_named_if_another_has_one(tmp_path):
    inputs = {name: {"unit": "1"} for name in "xy"}
    rules = rule_file(tmp_path, inputs, {"r": "x < 9", "s": "y < 9"})
    text = "format: 1\nproduct: {id: P}\nstandards: [demo]\ndecision_rule: guard_band\nitems:\n"
    text += "  - {id: a, data: {x: 1 ± 1, y: 1}}\n  - {id: b, data: {x: 1, y: 1}}\n"
    page = run("check", write(tmp_path / "dossier.yaml", text), "--rules", rules).stdout
    assert "since none was given: demo.s, demo.r (item b)\n" in page


def test_a_conditional_pass_is_no_pass(tmp_path):
    path = joint(tmp_path, "0.19 ± 0.01 mm")
    result = run(
        "check",
        path,
        "-o",
        tmp_path / "r.xml",
        "-o",
        tmp_path / "r.xlsx",
        "-o",
        tmp_path / "r.html",
    )
    assert (result.exit_code, result.stdout.startswith("CONDITIONAL PASS")) == (3, True)
    assert 'errors="1"' in (tmp_path / "r.xml").read_text()


def test_a_requirement_with_a_deviation_still_fails(tmp_path):
    path = joint(tmp_path, "0.34 mm", more=f"deviations: [{CONCESSION}]")
    result = run("check", path, "--format", "json")
    requirement = json.loads(result.stdout)["items"][0]["requirements"][0]
    assert (result.exit_code, requirement["status"], requirement["deviation"]["reference"]) == (
        1,
        "fail",
        "C-1",
    )
    for format_ in ("text", "md", "html"):
        assert (
            "granted by Example Body on 2026-03-31"
            in run("check", path, "--format", format_).stdout
        )


def test_a_deviation_does_not_cover_what_is_undetermined(tmp_path):
    assessment = railnorm.check(joint(tmp_path, "~", more=f"deviations: [{CONCESSION}]"))
    assert first(assessment)["deviation"] is None
    assert "has no effect" in assessment.as_dict()["items"][0]["cautions"][0]


@pytest.mark.parametrize(
    ("more", "message"),
    [
        (f"deviations: [{CONCESSION.replace('interference', 'imbalance')}]", "unknown requirement"),
        (f"deviations: [{CONCESSION.replace('2026-03-31', '31.03.26')}]", "not a date"),
        (f"deviations: [{CONCESSION.replace('reason: Made up, ', '')}]", "`reason` is missing"),
        (f"deviations: [{CONCESSION}, {CONCESSION}]", "two deviations"),
        (f"deviations: [{CONCESSION}]\nitems: [{{id: a}}, {{id: b}}]", "which item"),
    ],
)
def test_a_faulty_deviation_is_an_error(tmp_path, more, message):
    with pytest.raises(railnorm.InputError, match=message):
        railnorm.check(joint(tmp_path, "0.34 mm", more=more))


def test_a_workbook_gives_its_rows_unit_to_both_numbers(tmp_path):
    rows = [
        ("Field", "Unit", "All items"),
        ("format", "", 1),
        ("product.id", "", "P"),
        ("check", "", "wheelset"),
        ("decision_rule", "", "guard_band"),
        ("coverage_factor", "", 1),
        ("wheelset.resistance", "mΩ", "9.5 ± 0.5"),
    ]
    with xlsxwriter.Workbook(tmp_path / "d.xlsx") as workbook:
        sheet = workbook.add_worksheet("Dossier")
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
    found = first(railnorm.check(tmp_path / "d.xlsx"))
    assert (found["status"], found["comparisons"][0]["uncertainty"]) == ("fail", "± 0.001 Ω")
