"""`railnorm solve` through the rows of a series and the parts of a product, and after a scan."""

import json
import random

import pytest

from railnorm.assess.assessment import Assessor, assess_dossier
from railnorm.report.solutions import would_pass
from railnorm.rules.library import Library
from support import dossier, rule_file, run, write
from support.seeds import seeds

PLAIN = {"unit": "1"}


def solved(*arguments):
    result = run("solve", *arguments, "--format", "json")
    return result.exit_code, json.loads(result.stdout)["items"]


def ends(item):
    return [(one["low"], one["high"]) for one in item["ranges"]]


def with_list(folder, require, x=1, values=None):
    inputs = {"x": PLAIN, "L": PLAIN | {"count": "3"}}
    rules = rule_file(folder, inputs, {"r": require}, values)
    data = f"{{x: {x}, L: [1360.1, 1360.5, 1359.9]}}"
    return dossier(folder, data, "standards: [demo]"), "x", "--rules", rules


@pytest.mark.parametrize(
    ("require", "expected"),
    [
        ("all(abs(L - x) <= 1)", [(1359.5, 1360.9)]),
        ("max(abs(L - x)) <= 1", [(1359.5, 1360.9)]),
        ("max(off) <= 1", [(1359.5, 1360.9)]),
        ("any(abs(L - x) <= 0.05)", [(1359.85, 1359.95), (1360.05, 1360.15), (1360.45, 1360.55)]),
        ("count(L where L > x) == 1", [(1360.1, 1360.5)]),
        ("0 <= sum(L - x where L > 1360) <= 1", [(1359.8, 1360.3)]),
        ("abs(3 * mean(L - x) - 0.5) <= 3", [(1359, 1361)]),
    ],
)
def test_the_rows_are_followed_exactly(tmp_path, require, expected):
    status, (item,) = solved(*with_list(tmp_path, require, values={"off": ("1", "abs(L - x)")}))
    assert (status, ends(item), item["scanned"]) == (0, expected, False)


def test_a_scan_that_finds_nothing_proves_nothing(tmp_path):
    # 1360 passes.
    arguments = with_list(tmp_path, "abs(exp(x / 1360) - exp(1)) <= 0.0001", x=1300)
    status, (item,) = solved(*arguments)
    assert (status, item["verdict"], item["conflict"]) == (3, "undetermined", [])
    text = run("solve", *arguments).stdout
    assert "not every value was tried" in text
    assert "cannot be met" not in text and "at no value" not in text


def test_what_is_followed_exactly_can_rule_out_every_value(tmp_path):
    status, (item,) = solved(*with_list(tmp_path, "all(abs(L - x) <= 0.2)"))
    assert (status, [one["id"] for one in item["conflict"]]) == (1, ["demo.r"])


@pytest.mark.parametrize("require", ["round(1, x) == 1", "sqrt(x) - floor(sqrt(x)) < 0.9"])
def test_a_scan_claims_no_range_where_the_status_may_change_at_every_step(tmp_path, require):
    _, (item,) = solved(*with_list(tmp_path, require))
    assert item["ranges"]
    assert all(low == high for low, high in ends(item))


@pytest.mark.parametrize(
    ("kind", "value", "words"), [("date", "2026-03-31", "is a date"), ("text", "a", "a text")]
)
def test_dates_and_texts_are_refused(tmp_path, kind, value, words):
    rules = rule_file(tmp_path, {"x": {"type": kind}}, {"r": "given(x)"})
    path = dossier(tmp_path, f"{{x: {value}}}", "standards: [demo]")
    result = run("solve", path, "x", "--rules", rules)
    assert (result.exit_code, words in result.stderr) == (2, True)


def product_rules(folder, whole="100 <= gap + sum(wheels.w) <= 110", width="t + play"):
    """Two wheels. Each has a thickness `t` of its own, and `play` and `gap` are common."""
    wheels = {"part": "wheel", "series": {"w": PLAIN | {"of": "width"}}}
    thickness = PLAIN | {"above": "0", "below": "60"}
    inputs = {"t": thickness, "play": PLAIN, "gap": PLAIN, "wheels": wheels}
    requirements = {"whole": whole, "own": "20 <= t <= 33 and play >= 0 and gap <= 47"}
    rules = rule_file(folder, inputs, requirements, {"width": ("1", width)})
    parts = {"parts": {"wheel": {"check": "own", "count": 2}}}
    for name, more in (("own", {}), ("whole", parts)):
        standards = [{"standard": "demo", "requirements": [name]}]
        check = {"format": 1, "id": name, "title": "Made up", "standards": standards}
        write(rules / f"{name}.yaml", json.dumps(check | more))
    return rules


def product(folder, left=30, right=28, play=1, gap=45):
    items = [
        f"{{id: {id_}, part: wheel, data: {{t: {t}}}}}"
        for id_, t in (("left", left), ("right", right))
        if t
    ]
    scope = f"check: whole\nitems: [{', '.join(items)}]"
    return dossier(folder, f"{{play: {play}, gap: {gap}}}", scope)


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        # The sum is 45 + (t + 1) + 29 for the left, and 45 + 31 + (t + 1) for the right.
        (["t"], {"left": [(25, 33)], "right": [(23, 33)]}),
        (["t", "--item", "left"], {"left": [(25, 33)]}),
        # 45 + 58 + 2 * play in both, and 104 + play in one.
        (["play"], {"P": [(0, 3.5)]}),
        (["play", "--item", "left"], {"left": [(0, 6)]}),
        # The whole allows up to 50, and the wheels only 47.
        (["gap"], {"P": [(40, 47)]}),
        (["gap", "--item", "left"], {"P": [(40, 47)]}),
    ],
)
def test_the_whole_and_its_parts_all_count(tmp_path, arguments, expected):
    status, items = solved(product(tmp_path), *arguments, "--rules", product_rules(tmp_path))
    assert (status, {item["id"]: ends(item) for item in items}) == (0, expected)
    assert not any(item["scanned"] for item in items)


def test_nothing_passes_while_a_part_is_missing(tmp_path):
    status, _ = solved(product(tmp_path, right=None), "t", "--rules", product_rules(tmp_path))
    assert status == 3


def test_a_report_says_that_it_leaves_the_whole_out(tmp_path):
    left = assess_dossier(product(tmp_path, left=34), [product_rules(tmp_path)]).items[1]
    assert "the whole product are left out" in would_pass(left, left.outcomes[0])[0]


def test_impact_reaches_the_whole_through_its_parts(tmp_path):
    rules = product_rules(tmp_path)
    wider = (
        "{format: 1, id: demo, edition: '2', extends: demo@1, values: {width: {formula: t + 9}}}"
    )
    later = write(tmp_path / "later.yaml", wider)
    arguments = ["--from", "demo@1", "--to", later, "--rules", rules, "--format", "json"]
    changes = json.loads(run("rules", "impact", product(tmp_path), *arguments).stdout)["changes"]
    assert [(one["item"], one["before"], one["after"]) for one in changes] == [
        ("P", "pass", "fail")
    ]


@pytest.mark.parametrize("seed", seeds(10, quick=1))
def test_the_product_passes_in_the_ranges_and_nowhere_else(tmp_path, seed):
    pick = random.Random(seed).choice
    wholes = [
        "max(wheels.w) - min(wheels.w) <= 4",
        "all(abs(wheels.w - mean(wheels.w)) < 2.5)",
        "count(wheels.w where wheels.w > 27) == 2",
        "sum(wheels.w where wheels.w < 31) < gap + 10",
    ]
    widths = ["t + play", "max(t, 26) - play", "t * t / 30", "floor(t, 2)", "60 - t"]
    rules = product_rules(tmp_path, pick(wholes), pick(widths))
    _, (item,) = solved(product(tmp_path), "t", "--item", "left", "--rules", rules)
    assert not item["scanned"]
    assessor = Assessor(Library([rules]))
    for halves in range(38, 69):
        t = halves / 2
        is_inside = False
        for one in item["ranges"]:
            is_end = (t == one["low"] and one["low_included"]) or (
                t == one["high"] and one["high_included"]
            )
            is_inside |= is_end or one["low"] < t < one["high"]
        assert (assessor.assess(product(tmp_path, left=t)).verdict == "pass") == is_inside, t
