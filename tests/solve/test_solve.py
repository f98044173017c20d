"""What would pass: `railnorm solve`, and the sentences for a failed requirement."""

import json
import random
import re
from dataclasses import replace
from fractions import Fraction

import pytest

from railnorm.assess.assessment import assess_dossier
from railnorm.assess.calculation import Calculation
from railnorm.assess.item import assess_item
from railnorm.assess.worst_case import outcome_of
from railnorm.evidence.given import Given
from railnorm.report.solutions import would_pass
from railnorm.solve.solution import solve
from support import ROOT, dossier, rule_file, run, write
from support.seeds import seeds

JOINT = """{seat: {diameter: 185 mm, length: 185 mm}, hub: {outer_diameter: 300 mm},
  wheel: {type: monobloc, diameter: 920 mm, load: 165 kN, lateral_force: 56 kN},
  vehicle: {type: wagon}, press: {lubricant: mos2}, assembly: {%s}}"""
STANDARDS = "standards: [en13260, uic813, press_fit]"
PLAIN = {"unit": "1", "title": "X"}


def solved(*arguments):
    result = run("solve", *arguments, "--format", "json")
    return result.exit_code, json.loads(result.stdout)["items"][0]


def notation(item):
    return " ".join(
        f"{'(['[r['low_included']]}{r['low']}, {r['high']}{')]'[r['high_included']]}"
        for r in item["ranges"]
    )


def demo(folder, requirements, x=PLAIN, data="{x: 1}", scope=""):
    requirements = {f"r{n}": text for n, text in enumerate(requirements)}
    rules = rule_file(folder, {"x": x, "y": PLAIN}, requirements)
    return dossier(folder, data, f"standards: [demo]\n{scope}"), "x", "--rules", rules


def test_each_end_names_its_clause(tmp_path):
    path = dossier(tmp_path, JOINT % "method: press, interference: 0.4 mm", "standards: [en13260]")
    status, item = solved(path, "assembly.interference")
    # 0.0010 dm and 0.0015 dm + 0.06 mm.
    assert (status, notation(item)) == (0, "[0.185, 0.3375]")
    assert item["ranges"][0]["high_set_by"] == [{"id": "en13260.interference", "clause": "3.1.2"}]


@pytest.mark.slow
def test_the_fit_narrows_the_standard_and_the_torque(tmp_path):
    path = dossier(tmp_path, JOINT % "method: press, fit: H7/v6", STANDARDS)
    status, item = solved(path, "assembly.interference")
    # ISO 286 over 180 to 200 mm: the hole is 0 to 46 µm, the shaft 284 to 313 µm.
    assert (status, notation(item)) == (0, "[0.238, 0.313]")
    assert item["ranges"][0]["low_set_by"][0]["id"] == "uic813.interference_in_fit"
    assert not item["scanned"]
    text = run("solve", path, "assembly.interference").stdout
    assert "Passes: from 0.238 mm to 0.313 mm" in text
    assert "press_fit.torque" in text
    assert "en13260.proof_force (EN 13260, 3.2.1): undetermined; add proof_test.force" in text


@pytest.mark.parametrize(
    ("requirements", "expected"),
    [
        (["x > 2", "x <= 7"], "(2.0, 7.0]"),
        (["1 <= 3 * x < 2"], "[0.333334, 0.666666]"),
        (["x^2 <= 2"], "[-1.41421, 1.41421]"),
        (["x * pi <= 2 * pi"], "(None, 2.0]"),
        (["x <= pi"], "(None, 3.14159]"),
        (["x / x > 0"], "(None, 0.0) (0.0, None)"),
        (["abs(x - 500) >= 0.000001"], "(None, 499.999999] [500.000001, None)"),
        (["x == 4.25"], "[4.25, 4.25]"),
        (["3 <= floor(x) <= 900"], "[3.0, 901.0)"),
        (["ceil(x, 0.5) == 2"], "(1.5, 2.0]"),
        # A tie goes to the even multiple: 7.25 to 7.2, 7.35 and 7.45 to 7.4, and 3.5 to 4.
        (["round(x, 0.1) == 7.3"], "(7.25, 7.35)"),
        (["round(x, 0.1) == 7.4"], "[7.35, 7.45]"),
        (["round(x) > 3"], "[3.5, None)"),
        (["0 <= x <= 2 and round(min(abs(x), 3)) < x"], "(0.0, 0.5] (1.0, 1.5)"),
        (["floor(0 * x) + x > 1"], "(1.0, None)"),
        (["min(x, 10 - x) > 4"], "(4.0, 6.0)"),
        (["1 <= 3 * x <= 1.0000004"], "[0.3333334, 0.3333334]"),
    ],
)
def test_ends_are_exact_or_rounded_inward(tmp_path, requirements, expected):
    status, item = solved(*demo(tmp_path, requirements))
    assert (status, notation(item), item["scanned"]) == (0, expected, False)


def test_the_fields_own_bounds_and_whole_numbers(tmp_path):
    x = PLAIN | {"whole": "true", "above": "0"}
    _, item = solved(*demo(tmp_path, ["2 * x < 9"], x))
    assert notation(item) == "[1.0, 4.0]"
    assert item["ranges"][0]["low_set_by"] == []


def test_cases_that_overlap_leave_a_gap(tmp_path):
    arguments = demo(tmp_path, ["limit > 0"], data="{x: 1, y: 1}")
    content = json.loads((file := arguments[-1] / "demo.yaml").read_text(encoding="utf-8"))
    about = {key: content["requirements"]["r0"][key] for key in ("title", "clause", "source")}
    cases = [{"when": "y > 0", "formula": "1"}, {"when": "70 < x <= 71", "formula": "2"}]
    content["values"] = {"limit": {**about, "unit": "1", "cases": cases}}
    write(file, json.dumps(content))
    assert notation(solved(*arguments)[1]) == "(None, 70.0] (71.0, None)"


def test_a_scan_says_so_and_claims_nothing_beyond_itself(tmp_path):
    arguments = demo(tmp_path, ["ln(x) >= 1"])
    _, item = solved(*arguments)
    assert (notation(item), item["scanned"]) == ("[2.71829, 1000.0]", True)
    assert "the scan ends here" in run("solve", *arguments).stdout


def test_an_empty_set_names_the_requirements_that_conflict(tmp_path):
    status, item = solved(*demo(tmp_path, ["x >= 5", "x > 0", "x < 5", "y > 0"]))
    assert (status, item["ranges"]) == (1, [])
    assert [one["id"] for one in item["conflict"]] == ["demo.r0", "demo.r2"]
    assert [(one["id"], one["depends"]) for one in item["unmet"]] == [("demo.r3", False)]


def test_nothing_passes_while_a_requirement_on_the_field_is_open(tmp_path):
    arguments = demo(tmp_path, ["x < 9", "2 < x < y"])
    status, item = solved(*arguments)
    assert (status, item["verdict"], notation(item)) == (3, "undetermined", "(2.0, 9.0)")
    assert "Passes" not in run("solve", *arguments).stdout


@pytest.mark.parametrize("rule", ["guard_band", "non_binary"])
def test_a_guard_band_narrows_the_range(tmp_path, rule):
    scope = f"decision_rule: {rule}"
    _, item = solved(*demo(tmp_path, ["2 <= x <= 7"], data="{x: 1 ± 0.25}", scope=scope))
    assert notation(item) == "[2.25, 6.75]"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["assembly.interferense"], "assembly.interference"),
        (["assembly.method"], "is not a single number"),
        (["press.curve"], "is not a single number"),
        (["seat.diameter", "--item", "lift"], "has no item `lift`"),
    ],
)
def test_what_cannot_be_solved_is_an_error(arguments, message):
    result = run("solve", ROOT / "examples/faulty-wheelset/dossier.yaml", *arguments)
    assert result.exit_code == 2
    assert message in result.stderr


@pytest.mark.slow
def test_a_failed_requirement_names_the_measured_input_first():
    item = assess_dossier(ROOT / "examples/faulty-wheelset/dossier.yaml").items[0]
    said = {o.step.rule.id: would_pass(item, o) for o in item.outcomes}
    assert said["en13260.interference"][0] == (
        "Would pass with assembly.interference from 0.185 mm to 0.3375 mm (all else equal)."
    )
    # The force is read from the curve, and no stated one would mend that.
    assert not any("press.final_force" in sentence for sentence in said["en13260.final_force"])
    assert not any(said[o.step.rule.id] for o in item.outcomes if o.status != "fail")


def random_number(rng, depth):
    if not depth:
        return rng.choice(["x", "x", "y", str(rng.randint(1, 40) / 4)])
    one, other = random_number(rng, depth - 1), random_number(rng, rng.randrange(depth))
    forms = ["({} + {})", "({} - {})", "({} * {})", "({} / {})", "min({}, {})", "max({}, {})"]
    return rng.choice([*forms, "abs({})", "({})^2", "floor({})", "ceil({}, 2)"]).format(one, other)


def random_condition(rng):
    relation = rng.choice(["<", "<=", ">", ">=", "!="])
    return f"{random_number(rng, 2)} {relation} {random_number(rng, rng.randrange(2))}"


def is_inside(interval, value):
    low, high = interval.low, interval.high
    return (
        low.value is None or low.value < value or (low.is_included and low.value == value)
    ) and (high.value is None or value < high.value or (high.is_included and high.value == value))


@pytest.mark.parametrize("seed", seeds(16, quick=1))
def test_the_ranges_are_those_of_the_evaluator(tmp_path, seed):
    rng = random.Random(seed)
    either = f"{random_condition(rng)} or x > {rng.randint(-5, 20)}"
    path, _, _, rules = demo(
        tmp_path, [either, f"{random_condition(rng)} and x < 30"], data="{x: 1, y: 2.5}"
    )
    item = assess_dossier(path, [rules]).items[0]
    assert_as_the_evaluator_says(item, rng)


def assert_as_the_evaluator_says(item, rng):
    x = item.rules.files["demo"].named["x"]
    solution = solve(item, x)
    # While a requirement stays open, the ranges are only those that are not ruled out.
    open_ones = [one.outcome.requirement for one in solution.unmet if one.depends]
    unaffected = [one.outcome.requirement for one in solution.unmet if not one.depends]
    deciding = [r for r in item.rules.in_scope if not r.advisory and r not in unaffected]
    if open_ones or not solution.has_effect:
        assert solution.verdict != "pass"

    def passes(value):
        stated = Given(x.type.unit.to_base(value), x.span, "")
        fresh = Calculation(item.calculation.given | {x: stated})
        return all(outcome_of(fresh, rule).status == "pass" for rule in deciding)

    if open_ones:
        assert not any(passes(Fraction(quarters, 4)) for quarters in range(-60, 125, 3))
        return

    ends = [end for one in solution.ranges for end in (one.low, one.high) if end.value is not None]
    assert all(passes(end.value) == end.is_included for end in ends)
    near = [e.value + Fraction(s, 10**9) for e in ends if not e.is_rounded for s in (-1, 1)]
    for value in [*near, *(Fraction(rng.randint(-120, 250), 8) for _ in range(60))]:
        holding = [one for one in solution.ranges if is_inside(one, value)]
        if not solution.is_scanned:
            assert passes(value) == bool(holding), value
        elif holding and not holding[0].is_scanned:
            assert passes(value), value


def safeguarded(folder, inputs, requirements, data, cases=(), premise="true", scope=""):
    """A check with a premise. `cases` are those of a value `v` with `every_case`."""
    inputs = {name: PLAIN | inputs.get(name, {}) for name in "xyzu"}
    values = {"v": ("1", "1")} if cases else {}
    rules = rule_file(folder, inputs, dict.fromkeys(requirements, "true"), values)
    content = json.loads((rules / "demo.yaml").read_text(encoding="utf-8"))
    for name, entry in requirements.items():
        content["requirements"][name] |= entry
    if cases:
        del content["values"]["v"]["formula"]
        content["values"]["v"] |= {"cases": cases, "every_case": "yes"}
    write(rules / "demo.yaml", json.dumps(content))
    check = {"format": 1, "id": "c", "title": "C", "standards": ["demo"], "premises": that(premise)}
    write(rules / "check.yaml", json.dumps(check))
    return dossier(folder, data, f"check: c\n{scope}"), "x", "--rules", rules


def that(condition):
    return [{"require": condition, "otherwise": "made up"}]


Z_FROM_X = {"z": {"default": "2 * x", "cross_check": "given(x)"}}
X_FROM_Y = {"x": {"default": "y", "cross_check": "given(y)"}}
X_IF_APART = {"x": {"default": "y", "cross_check": "abs(x - y) > 7"}}
PLAY = {"x": {"default": "1", "sets_limit": "stricter_only"}}


@pytest.mark.parametrize(
    ("inputs", "requirement", "data", "expected"),
    [
        # Only the cross-check reads x, whether or not the dossier gives it yet.
        (Z_FROM_X, {"require": "2 <= z <= 8"}, "{z: 5, x: 0}", (0, "[1.0, 4.0]")),
        (Z_FROM_X, {"require": "2 <= z <= 8"}, "{z: 5}", (0, "[1.0, 4.0]")),
        (X_FROM_Y, {"require": "2 <= x <= 8"}, "{y: 5}", (0, "[2.0, 8.0]")),
        (X_FROM_Y, {"require": "2 <= x <= 8"}, "{y: 9}", (1, "")),
        (X_IF_APART, {"require": "0 <= x <= 8"}, "{y: 9}", (0, "[2.0, 8.0]")),
        (PLAY, {"require": "y <= x"}, "{y: 0.5}", (0, "[0.5, None)")),
        (PLAY, {"require": "y <= x"}, "{y: 2}", (1, "")),
        ({}, {"require": "x < 8", "evidence": that("x > 3")}, "{x: 9}", (0, "(3.0, 8.0)")),
        ({}, {"require": "x < 8", "evidence": that("y > 3")}, "{x: 9, y: 1}", (3, "")),
    ],
)
def test_cross_checks_and_evidence_bound_the_range(tmp_path, inputs, requirement, data, expected):
    status, item = solved(*safeguarded(tmp_path, inputs, {"r": requirement}, data))
    assert (status, notation(item), item["scanned"]) == (*expected, False)


def test_open_cases_and_premises_bound_the_range(tmp_path):
    cases = [{"when": "u > 0", "formula": "3"}, {"otherwise": "2"}]
    arguments = safeguarded(tmp_path, {}, {"r": {"require": "x > v"}}, "{}", cases, "demo.x < 70")
    assert notation(solved(*arguments)[1]) == "(3.0, 70.0)"


def test_an_uncertainty_that_only_the_cross_check_reads_narrows_the_range(tmp_path):
    requirements, scope = {"r": {"require": "2 <= z <= 8"}}, "decision_rule: guard_band"
    arguments = safeguarded(tmp_path, Z_FROM_X, requirements, "{z: 5, x: 2 ± 0.25}", scope=scope)
    assert notation(solved(*arguments)[1]) == "[1.25, 3.75]"


def test_advice_is_shown_and_restricts_nothing(tmp_path):
    advice = {"a": {"require": "x < 5", "advisory": "yes"}}
    arguments = safeguarded(tmp_path, {}, advice | {"r": {"require": "x < 8"}}, "{x: 9}")
    status, item = solved(*arguments)
    assert (status, notation(item)) == (0, "(None, 8.0)")
    assert notation(item["advice"][0]) == "(None, 5.0)"
    assert "restricts nothing:\n    demo.a (Demo, 1): below 5" in run("solve", *arguments).stdout
    status, item = solved(*safeguarded(tmp_path, {}, advice, "{x: 9}"))
    assert (status, notation(item)) == (0, "(None, None)")


def test_advice_on_a_failure_is_what_would_really_pass(tmp_path):
    inputs = X_FROM_Y | {"u": {"sets_limit": "yes"}}
    path, *_, rules = safeguarded(tmp_path, inputs, {"r": {"require": "x < u"}}, "{y: 9, u: 8}")
    item = assess_dossier(path, [rules]).items[0]
    assert would_pass(item, item.outcomes[0]) == [
        "Would pass with y below 8 (all else equal).",
        "Would pass with u above 9 (all else equal; as the applicant's limit).",
    ]


@pytest.mark.parametrize("seed", seeds(12, quick=1))
def test_the_ranges_are_those_of_the_evaluator_over_all_variants(tmp_path, seed):
    rng = random.Random(seed)

    def number():
        return random_number(rng, 1)

    inputs = {
        "x": rng.choice([{}, {"default": "y", "cross_check": f"x > {rng.randint(-3, 9)}"}]),
        "z": {"default": number(), "cross_check": f"{number()} > {rng.randint(-3, 3)}"},
    }
    cases = [{"when": f"u > 0 and x < {rng.randint(0, 20)}", "formula": number()}]
    cases.append({"otherwise": f"{number()} + {rng.randint(3, 20)}"})
    requirements = {
        "r": {"require": "z < v", "evidence": that(f"abs(x - {rng.randint(0, 20)}) > 1")},
        "a": {"require": random_condition(rng), "advisory": "yes"},
    }
    data = rng.choice(["{x: 1, y: 2.5, z: 1}", "{y: 2.5, z: 1}"])
    path, *_, rules = safeguarded(tmp_path, inputs, requirements, data, cases, "demo.x < 25")
    assert_as_the_evaluator_says(assess_dossier(path, [rules]).items[0], rng)


def test_a_value_that_the_dossier_set_aside_bounds_the_range(tmp_path):
    path, *_, rules = demo(tmp_path, ["x > y"], data="{x: 1, y: 2}")
    stated = assess_dossier(path, [rules]).items[0]
    x, y = (stated.rules.files["demo"].named[name] for name in "xy")
    given = stated.calculation.given
    aside = replace(given[y], value=given[y].value * 3)
    item = assess_item("", stated.rules, given | {y: replace(given[y], set_aside=(aside,))})
    assert [(one.low.value, one.high.value) for one in solve(item, x).ranges] == [(6, None)]


def test_a_requirement_that_may_apply_within_the_uncertainty_bounds_the_range(tmp_path):
    requirements = {"r": {"when": "y > 5", "require": "x < 3"}, "s": {"require": "0 < x < 8"}}
    data, scope = "{x: 1, y: 4.9 ± 0.5}", "decision_rule: guard_band"
    _, item = solved(*safeguarded(tmp_path, {}, requirements, data, scope=scope))
    assert 2.999 < item["ranges"][-1]["high"] <= 3


@pytest.mark.parametrize(
    ("requirement", "end", "expected"),
    [
        # The root reaches 3 at 9, and passes 2 just above 4.
        ("floor(sqrt(x)) > 2", "low", (9, True)),
        ("ceil(sqrt(x)) < 3", "high", (4, True)),
        ("sqrt(x) > 2", "low", (4, False)),
    ],
)
def test_a_scan_takes_a_step_on_a_strict_limit_for_no_slope(tmp_path, requirement, end, expected):
    _, item = solved(*demo(tmp_path, [requirement]))
    (found,) = item["ranges"]
    assert (found[end], found[f"{end}_included"]) == expected


def test_a_function_that_solve_cannot_follow_is_scanned(tmp_path):
    # tan(45°) is 1. The function is in the language, and solve knows nothing of it.
    _, item = solved(*demo(tmp_path, ["atan(x) >= 45 [deg]"], data="{x: 2}"))
    assert (notation(item), item["scanned"]) == ("[1.0, 2000.0]", True)


def months_from_january(folder, x):
    inputs = {"x": x, "start": {"type": "date"}}
    rules = rule_file(folder, inputs, {"r": 'add_months(start, x) <= "2026-06-30"'})
    return dossier(folder, "{x: 2, start: 2026-01-31}", "standards: [demo]"), "x", "--rules", rules


def test_a_scan_claims_no_stretch_of_which_only_the_round_numbers_pass(tmp_path):
    arguments = months_from_january(tmp_path, PLAIN | {"at_least": "0"})
    text = run("solve", *arguments).stdout
    # Only whole months can be added, and the fifth ends on 30 June.
    found = re.findall(r"Passes: (.*) \(", text)
    assert found == [f"exactly {months}" for months in range(6)]
    assert "the scan ends here" not in text
    assert "Upper end 0, included: the values just beyond it were not tried" in text


def test_a_scan_of_a_whole_number_tries_only_whole_numbers(tmp_path):
    arguments = months_from_january(tmp_path, PLAIN | {"at_least": "0", "whole": "true"})
    assert notation(solved(*arguments)[1]) == "[0.0, 5.0]"


@pytest.mark.slow
def test_a_rounded_value_in_a_sum_is_followed_exactly_for_the_nearest_steps(tmp_path):
    arguments = demo(tmp_path, ["floor(x) + 4 <= 8"], PLAIN | {"at_least": "0"})
    _, item = solved(*arguments)
    assert (notation(item), item["scanned"]) == ("[0.0, 5.0)", True)


def test_what_would_pass_leaves_out_dates(tmp_path):
    inputs = {"start": {"type": "date"}, "day": {"type": "date"}, "wait": {"unit": "d"}}
    rules = rule_file(tmp_path, inputs, {"r": "day <= start + wait"})
    data = "{start: 2026-03-01, day: 2026-03-31, wait: 10 d}"
    item = assess_dossier(dossier(tmp_path, data, "standards: [demo]"), [rules]).items[0]
    assert would_pass(item, item.outcomes[0]) == [
        "Would pass with wait at least 30 d (all else equal)."
    ]
