"""No formula escapes the guard band. The oracle is NumPy, at random points within it."""

import json
import os

import numpy as np
import pytest

import railnorm
from railnorm.assess.assessment import Assessor
from railnorm.assess.status import WORST_FIRST
from railnorm.rules.library import Library
from support import dossier, run, write

COMMON = {"title": "T", "clause": "1", "source": {"basis": "unconfirmed", "note": "Made up."}}
# For a longer search: GUARD_BAND_SEEDS=20 pytest tests/assess/test_guard_band.py
SEEDS = range(int(os.environ.get("GUARD_BAND_SEEDS", "1")))
PLAIN = {"unit": "1"}
INPUTS = {
    "x": PLAIN,
    "y": PLAIN,
    "least": PLAIN,
    "most": PLAIN,
    "positive": {"unit": "1", "at_least": "0"},
    "xs": {"unit": "1", "least_count": 3},
}
TABLES = {
    "steps": {
        "keys": {"k": "1"},
        "columns": {"v": "1"},
        "rows": [["under 0", 1], ["from 0 under 0.25", 4], ["from 0.25", 2]],
    },
    "gapped": {
        "keys": {"k": "1"},
        "columns": {"v": "1"},
        "rows": [["under 1", 1], ["over 1.1", 1]],
    },
    "line": {
        "keys": {"k": {"unit": "1", "interpolate": "yes"}},
        "columns": {"v": "1"},
        "rows": [[-4, 0], [0, 1], [0.25, 3], [0.5, 1], [4, 2]],
    },
}
VALUES = {
    "stepped": {
        "unit": "1",
        "cases": [
            {"when": "x + y < 1", "formula": "x"},
            {"when": "x + y >= 1", "formula": "y + 2"},
        ],
    },
    "holed": {
        "unit": "1",
        "cases": [{"when": "x < 1", "formula": "1"}, {"when": "x > 1.1", "formula": "1"}],
    },
    "bent": {
        "unit": "1",
        "parameters": {"t": "1"},
        "cases": [{"when": "t > y", "formula": "t * t"}, {"otherwise": "-t"}],
    },
    "ranged": {"unit": "1", "formula": "1", "valid": "x <= 1", "outside": "x is out of range"},
    "is_small": {"formula": "abs(x) <= 1"},
    "sorted": {
        "unit": "1",
        "cases": [{"when": "is_small", "formula": "1"}, {"when": "not is_small", "formula": "2"}],
    },
}


def rules(folder, requirements):
    content = {
        "format": 1,
        "id": "demo",
        "standard": "Demo",
        "edition": "1",
        "title": "Made up",
        "inputs": {name: {"path": name, **entry} for name, entry in INPUTS.items()},
        "tables": {name: COMMON | table for name, table in TABLES.items()},
        "values": {name: COMMON | value for name, value in VALUES.items()},
        "requirements": {
            name: COMMON | ({"require": entry} if isinstance(entry, str) else entry)
            for name, entry in requirements.items()
        },
    }
    return write(folder / "rules" / "demo.yaml", json.dumps(content)).parent


def checked(folder, requirement, data, rule="guard_band", more=""):
    path = dossier(folder, data, f"standards: [demo]\ndecision_rule: {rule}{more}")
    found = railnorm.check(path, [rules(folder, {"r": requirement})])
    return found.as_dict()["items"][0]["requirements"][0]


def line(k):
    return np.interp(k, [-4, 0, 0.25, 0.5, 4], [0, 1, 3, 1, 2])


def crossing(level, ys, xs):
    """For each point, on the first line whose ends lie on either side of the level."""
    ys, xs = np.array(ys) - level, np.array(xs)
    line = (ys[:-1] * ys[1:] <= 0).argmax(0), np.arange(len(level))
    y0, y1, x0, x1 = ys[:-1][line], ys[1:][line], xs[:-1][line], xs[1:][line]
    return x0 + (x1 - x0) * y0 / (y0 - y1)


SHAPES = {
    "x^2 - y^3": lambda x, y, xs: x**2 - y**3,
    "x * y": lambda x, y, xs: x * y,
    "x / (y + 3) + (y + 3)^x": lambda x, y, xs: x / (y + 3) + (y + 3) ** x,
    "abs(x - y)": lambda x, y, xs: abs(x - y),
    "sqrt(x^2 + y^2)": lambda x, y, xs: np.hypot(x, y),
    "max(x + y - 1, 0) - min(x, y)": lambda x, y, xs: np.maximum(x + y - 1, 0) - np.minimum(x, y),
    "floor(x + y) + ceil(x, 0.5)": lambda x, y, xs: np.floor(x + y) + np.ceil(2 * x) / 2,
    "round(x - y, 0.5)": lambda x, y, xs: np.rint(2 * (x - y)) / 2,
    "exp(-50 * (x - 0.3)^2) + ln(y + 3)": lambda x, y, xs: (
        np.exp(-50 * (x - 0.3) ** 2) + np.log(y + 3)
    ),
    "sin(x * 4 [rad]) * cos(y * 1 [rad])": lambda x, y, xs: np.sin(4 * x) * np.cos(y),
    "atan(5 * x) / 1 [rad] - x": lambda x, y, xs: np.arctan(5 * x) - x,
    "steps(x - y)": lambda x, y, xs: np.select([x - y < 0, x - y < 0.25], [1, 4], 2),
    "line(x) - y": lambda x, y, xs: line(x) - y,
    "interpolate(x, line.k, line.v)": lambda x, y, xs: line(x),
    "stepped": lambda x, y, xs: np.where(x + y < 1, x, y + 2),
    "sum(bent(xs))": lambda x, y, xs: np.where(xs > y, xs * xs, -xs).sum(0),
    "max(xs) - min(xs)": lambda x, y, xs: np.ptp(xs, axis=0),
    "stdev(xs)": lambda x, y, xs: xs.std(0, ddof=1),
    "at_max(row(xs), xs)": lambda x, y, xs: xs.argmax(0) + 1,
    "max(change(xs)) + last(running_min(xs))": lambda x, y, xs: (
        np.diff(xs, axis=0).max(0) + xs.min(0)
    ),
    "mean(xs where xs > x or row(xs) == 3)": lambda x, y, xs: np.ma.masked_array(
        xs, (xs <= x) & (np.arange(3) < 2)[:, None]
    ).mean(0),
    "count(xs where xs > y)": lambda x, y, xs: (xs > y).sum(0),
    "sum(join(xs, x)) - max(join(y, xs))": lambda x, y, xs: (
        xs.sum(0) + x - np.maximum(y, xs.max(0))
    ),
    "mean(join(xs where xs > x, y))": lambda x, y, xs: (
        (np.where(xs > x, xs, 0).sum(0) + y) / ((xs > x).sum(0) + 1)
    ),
    "crossing(x, join(join(-3, xs), 4), row(join(join(-3, xs), 4)))": lambda x, y, xs: crossing(
        x, [x * 0 - 3, *xs, x * 0 + 4], [x * 0 + row for row in range(1, 6)]
    ),
    "crossing(y, 8 - 4 * row(xs) + xs * 0.5, xs)": lambda x, y, xs: crossing(
        y, 8 - 4 * np.arange(1, 4)[:, None] + xs / 2, xs
    ),
    "crossing(x + y, line.k, line.v)": lambda x, y, xs: line(x + y),
    '(add_months("2024-01-30" + 2 * x * 1 [d], 1) - "2024-02-29") / 1 [d]': lambda x, y, xs: (
        # From 29 to 31 January, a month later is 29 February.
        np.minimum(np.floor(2 * x) + 1, 0) + np.maximum(np.floor(2 * x) - 1, 0)
    ),
    "integral(x * y * t + x^2, t, 0, 1)": lambda x, y, xs: x * y / 2 + x**2,
    "root(t^3 - x - 3, t, 0, 4)": lambda x, y, xs: np.cbrt(x + 3),
    "greatest(1 + t * (x + y - 1), t, 0, 1)": lambda x, y, xs: np.maximum(x + y, 1),
    "principal(1, x, y, -9, 0, 0, 0)": lambda x, y, xs: np.maximum(x, y),
}


class Trials:
    """One compiled `formula <= most` and `formula >= least`, for any values of x, y and xs."""

    def __init__(self, folder, formula):
        found = rules(folder, {"up": f"{formula} <= most", "down": f"{formula} >= least"})
        self._folder, self._assessor = folder, Assessor(Library([found]))

    def statuses(self, values, widths, least, most, rule="guard_band"):
        pairs = zip(values, widths, strict=True)
        x, y, *xs = (f"{value:g} ± {width:g}" if width else f"{value:g}" for value, width in pairs)
        data = f"{{x: {x}, y: {y}, xs: [{', '.join(xs)}], least: {least:.9f}, most: {most:.9f}}}"
        path = dossier(self._folder, data, f"standards: [demo]\ndecision_rule: {rule}")
        return [one.status for one in self._assessor.assess(path).items[0].outcomes]


def extremes(oracle, values, widths, random):
    """Over points within the uncertainty, half of them on its edge."""
    points = random.normal(size=(5, 4000))
    points[2:, :2000] *= random.integers(2, size=2000) * 0.999 + 0.001
    points /= np.linalg.norm(points, axis=0)
    points[:, ::2] *= random.random(2000)
    x, y, *xs = values[:, None] + widths[:, None] * points
    results = oracle(x, y, np.array(xs))
    return float(results.min()), float(results.max())


def situation(random):
    """Values on a coarse grid, so that they often lie on a kink, a step or one another."""
    return random.integers(-2, 5, size=5) / 4, random.choice([0.05, 0.2, 0.6], size=5)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("formula", SHAPES)
def test_no_pass_where_some_point_within_the_uncertainty_fails(tmp_path, formula, seed):
    random, trials = np.random.default_rng([seed, *formula.encode()]), Trials(tmp_path, formula)
    values, widths = situation(random)
    low, high = extremes(SHAPES[formula], values, widths, random)
    assert "pass" not in trials.statuses(values, widths, low + 1e-6, high - 1e-6), (values, widths)
    # Nor is the band so wide that sound data fail.
    room = 4 * (high - low) + 0.1
    assert trials.statuses(values, widths, low - room, high + room) == ["pass", "pass"]


@pytest.mark.slow
@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("formula", SHAPES)
def test_adding_or_widening_an_uncertainty_never_improves_a_status(tmp_path, formula, seed):
    random, trials = np.random.default_rng([seed, *formula.encode()]), Trials(tmp_path, formula)
    values, widths = situation(random)
    limits = np.sort(random.uniform(*extremes(SHAPES[formula], values, widths, random), 2))
    rule = random.choice(["guard_band", "non_binary"])
    steps = [widths * 0, widths * random.integers(2, size=5) / 2, widths, widths * 9]
    found = [trials.statuses(values, step, *limits, rule) for step in steps]
    for history in zip(*found, strict=True):
        # A failure that comes within the band is called conditional, and is still a failure.
        ranks = [WORST_FIRST.index(s.replace("conditional_fail", "fail")) for s in history]
        assert ranks == sorted(ranks, reverse=True), (values, steps, limits, history)


EVIDENCE = [{"require": "x <= 1", "otherwise": "too thin"}]


# Each holds as stated, and with the narrow uncertainty. The wide one reaches where it does not.
@pytest.mark.parametrize(
    ("requirement", "data", "guard_band", "non_binary", "reason"),
    [
        ("abs(x - y) <= 0.3", "{x: 9 ± U, y: 9 ± U}", "fail", "conditional_pass", ""),
        ("x^2 <= 0.2", "{x: 0 ± U}", "fail", "conditional_pass", ""),
        ("floor(x) < 2", "{x: 1.6 ± U}", "fail", "conditional_pass", ""),
        ("x != 1", "{x: 0.8 ± U}", "fail", "conditional_pass", ""),
        ("not x in [1, 5]", "{x: 0.8 ± U}", "fail", "conditional_pass", ""),
        ("floor(x) == 0", "{x: 0.8 ± U}", "fail", "conditional_pass", ""),
        ("is_small", "{x: 0.8 ± U}", "fail", "conditional_pass", ""),
        ("sorted < 2", "{x: 0.8 ± U}", "fail", "conditional_pass", ""),
        # Neither input reaches the step alone: together they reach 0.4 + 0.5 √2.
        ("stepped < 2", "{x: 0.2 ± U, y: 0.2 ± U}", "fail", "conditional_pass", ""),
        # The narrow row lies between the two ends.
        ("steps(x) < 3", "{x: -0.1 ± U}", "fail", "conditional_pass", ""),
        ("all(xs < 5 where xs < x)", "{x: 5.8 ± U, xs: [1, 2, 6]}", "fail", "conditional_pass", ""),
        ("gapped(x) < 3", "{x: 0.8 ± U}", "fail", "undetermined", "the table has no row"),
        ("line(x) < 9", "{x: 3.8 ± U}", "fail", "undetermined", "outside the table"),
        ("holed < 3", "{x: 0.8 ± U}", "fail", "undetermined", "no case applies"),
        ("ranged < 3", "{x: 0.8 ± U}", "fail", "undetermined", "x is out of range"),
        ("1 / x < 99", "{x: 0.2 ± U}", "fail", "undetermined", "division by zero"),
        ("root(t - x, t, 0, 1) < 9", "{x: 0.8 ± U}", "fail", "undetermined", "no root"),
        (
            {"require": "y < 9", "evidence": EVIDENCE},
            "{x: 0.8 ± U, y: 1}",
            "undetermined",
            "undetermined",
            "too thin",
        ),
        (
            {"require": "y < 9", "valid": "x <= 1"},
            "{x: 0.8 ± U, y: 1}",
            "undetermined",
            "undetermined",
            "valid only where",
        ),
    ],
)
def test_nothing_escapes_the_band(tmp_path, requirement, data, guard_band, non_binary, reason):
    assert checked(tmp_path, requirement, data.replace("U", "0.01"))["status"] == "pass"
    for rule, status in (
        ("simple", "pass"),
        ("guard_band", guard_band),
        ("non_binary", non_binary),
    ):
        found = checked(tmp_path, requirement, data.replace("U", "0.5"), rule)
        assert found["status"] == status
        assert rule == "simple" or reason in " ".join(found["reasons"])


@pytest.mark.parametrize(
    ("data", "rule", "status"),
    [
        ("{x: 0.8 ± 0.1, y: 10}", "guard_band", "not_applicable"),
        ("{x: 0.8 ± 0.5, y: 10}", "simple", "not_applicable"),
        ("{x: 0.8 ± 0.5, y: 1}", "guard_band", "not_applicable"),
        ("{x: 0.8 ± 0.5, y: 10}", "guard_band", "fail"),
        ("{x: 0.8 ± 0.5, y: 10}", "non_binary", "undetermined"),
        ("{x: 0.8 ± 0.5}", "guard_band", "undetermined"),
    ],
)
def test_a_requirement_that_may_apply_must_pass(tmp_path, data, rule, status):
    found = checked(tmp_path, {"when": "x > 1", "require": "y < 9"}, data, rule)
    assert found["status"] == status
    assert ("may within the uncertainty" in str(found["reasons"])) == (status != "not_applicable")
    for format_ in ("text", "html"):
        arguments = ("--rules", tmp_path / "rules", "--format", format_)
        assert "demo.r" in run("check", tmp_path / "dossier.yaml", *arguments).stdout


def test_a_requirement_that_another_names_keeps_its_band(tmp_path):
    folder = rules(tmp_path, {"inner": "x <= 1", "outer": "y > 5 or inner"})
    for width, status in (("0.1", "pass"), ("0.5", "fail")):
        data = f"{{x: 0.8 ± {width}, y: 1}}"
        path = dossier(tmp_path, data, "standards: [demo]\ndecision_rule: guard_band")
        assert railnorm.check(path, [folder]).items[0].requirements[1].status == status


def test_a_premise_must_hold_within_the_uncertainty(tmp_path):
    folder = rules(tmp_path, {"r": "y < 9"})
    check = "{format: 1, id: own, title: Own, standards: [demo], "
    write(folder / "own.yaml", check + "premises: [{require: demo.x <= 1, otherwise: too big}]}")
    for width, verdict in (("0.1", "pass"), ("0.5", "undetermined")):
        path = dossier(
            tmp_path, f"{{x: 0.8 ± {width}, y: 1}}", "check: own\ndecision_rule: guard_band"
        )
        assert railnorm.check(path, [folder]).verdict == verdict


@pytest.mark.parametrize("formula", ["sqrt(positive)", "integral(sqrt(positive), t, 0, 1)"])
def test_an_end_stops_at_the_inputs_physical_bound(tmp_path, formula):
    # The greatest is √1.01.
    assert checked(tmp_path, f"{formula} < 9", "{positive: 0.01 ± 1}")["status"] == "pass"
    assert checked(tmp_path, f"{formula} < 1", "{positive: 0.01 ± 1}")["status"] == "fail"


@pytest.mark.parametrize(
    ("requirement", "status"),
    [
        ("max(xs) <= 6", "pass"),
        ("max(xs) <= 5.9", "fail"),
        ("max(join(xs, x)) <= 6", "pass"),
        ("max(join(y, x)) <= 5", "pass"),
        ("max(join(y, x)) <= 4.9", "undetermined"),
        ("min(-xs) >= -6", "pass"),
        ("min(-xs) >= -5.9", "fail"),
        ("all(xs <= 6)", "pass"),
        ("all(xs <= 5.9)", "fail"),
        ("sum(xs) <= 12", "pass"),
        ("sum(xs) <= 11", "fail"),
    ],
)
def test_a_list_may_have_both_a_range_and_an_uncertainty(tmp_path, requirement, status):
    data = "{x: 3 ± 1, y: <5, xs: [<5, 4 ± 2, 1]}"
    assert checked(tmp_path, requirement, data)["status"] == status


def test_a_curve_that_may_start_past_the_level_does_not_pass(tmp_path):
    found = checked(tmp_path, "crossing(1, xs, row(xs)) <= 9", "{xs: [0.9 ± 0.2, 2, 3]}")
    assert found["status"] == "fail"
    assert "either side of the level" in json.dumps(found)


@pytest.mark.parametrize(("peak", "status"), [("0.9 ± 0.05", "pass"), ("0.9 ± 0.2", "fail")])
def test_an_earlier_peak_may_be_the_crossing(tmp_path, peak, status):
    data = f"{{xs: [0, {peak}, 0, 2]}}"
    assert checked(tmp_path, "crossing(1, xs, row(xs)) >= 3", data)["status"] == status


def test_groups_are_judged_with_their_bands(tmp_path):
    requirement = "all(max(line.v * x by line.k) <= 3.5)"
    assert checked(tmp_path, requirement, "{x: 1 ± 0.1}")["status"] == "pass"
    assert checked(tmp_path, requirement, "{x: 1 ± 0.2}")["status"] == "fail"


def test_too_many_inputs_for_a_sampled_function_do_not_pass(tmp_path):
    readings = ", ".join(["1 ± 0.01"] * 13)
    found = checked(tmp_path, "integral(t, t, 0, mean(xs)) < 9", f"{{xs: [{readings}]}}")
    assert (found["status"], found["uncertainty"]) == ("fail", "not_propagated")
    assert "the limit is 12" in found["reasons"][0]


def test_the_reading_that_governs_under_the_band_is_shown(tmp_path):
    data = "{xs: [9.5 ± 0.01, 9.4 ± 2, 9]}"
    found = checked(tmp_path, "all(xs <= 10)", data)
    shown = found["comparisons"][0]
    assert (found["status"], shown["margin"], shown["uncertainty"]) == ("fail", "+0.6", "± 2")
    # The greatest is 9.5 as stated, and may be 11.4.
    found = checked(tmp_path, "max(xs) <= 10", data)
    shown = found["comparisons"][0]
    assert (found["status"], shown["margin"], shown["uncertainty"]) == ("fail", "+0.5", "± 1.9")


def test_the_limit_that_governs_under_the_band_is_shown(tmp_path):
    shown = checked(tmp_path, "0 <= x <= y", "{x: 1, y: 3 ± 2.5}")["comparisons"][0]
    assert (shown["margin"], shown["uncertainty"]) == ("+2", "± 2.5")


@pytest.mark.parametrize(
    ("stated", "status", "shown", "words"),
    [
        ("", "pass", "± 0.6", "No coverage factor is stated, and k = 2 is assumed."),
        ("2", "pass", "± 0.6", "The stated coverage factor is k = 2."),
        ("3", "pass", "± 0.6", "The stated coverage factor is k = 3."),
        ("1", "fail", "± 1.2", "k = 1. Each uncertainty is widened to k = 2."),
        ("1,5", "pass", "± 0.8", "k = 1.5. Each uncertainty is widened to k = 2."),
    ],
)
def test_a_small_coverage_factor_does_not_shrink_the_band(tmp_path, stated, status, shown, words):
    found = checked(
        tmp_path, "x <= 1", "{x: 0 ± 0.6}", more=stated and f"\ncoverage_factor: {stated}"
    )
    assert (found["status"], found["comparisons"][0]["uncertainty"]) == (status, shown)
    text = run("check", tmp_path / "dossier.yaml", "--rules", tmp_path / "rules").stdout
    assert words in " ".join(text.split())


@pytest.mark.parametrize("stated", ["0", "0.5", "-2", "95 %", "95", "k=2", "[2]"])
def test_a_faulty_coverage_factor_is_an_error(tmp_path, stated):
    with pytest.raises(railnorm.InputError, match=r"dossier\.yaml"):
        checked(tmp_path, "x <= 1", "{x: 0}", more=f"\ncoverage_factor: {stated}")


def test_a_batch_takes_no_small_coverage_factor(tmp_path):
    table = write(tmp_path / "fleet.csv", "id,x\nA,0 ± 0.6\n")
    folder = rules(tmp_path, {"r": "x <= 1"})
    for stated, exit_code in (("2", 0), ("1", 2)):
        head = "format: 1\nstandards: [demo]\ndecision_rule: guard_band\n"
        common = write(tmp_path / "common.yaml", f"{head}coverage_factor: {stated}")
        assert run("batch", table, "--common", common, "--rules", folder).exit_code == exit_code
