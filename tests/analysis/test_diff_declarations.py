"""rules diff: what inputs declare, whole numbers, and what the summary may say."""

import json
import operator
import random

import pytest

from railnorm.analysis.diff.comparison import compare
from railnorm.analysis.diff.rendering import as_html, as_json, as_text
from railnorm.rules.opening import open_named
from support import write

CITED = {"title": "T", "clause": "1", "source": {"basis": "unconfirmed", "note": "Made up."}}
PLAIN = {"unit": "1"}
WHOLE = {"unit": "1", "whole": "yes"}
LIST = {"unit": "1", "least_count": "3"}
TEXT = {"type": "text"}
ROWS = {"series": {"name": TEXT, "u": "1"}}
PARTS = ROWS | {"part": "wheel"}


def edition(x, requirement, values=None, **head):
    entry = requirement if isinstance(requirement, dict) else {"require": requirement}
    content = {"format": 1, "id": "demo", "standard": "Demo", "edition": "1", "title": "Made up"}
    content["inputs"] = {"x": {"path": "x", **x}, "m": {"path": "m", **WHOLE}}
    content["values"] = {name: CITED | PLAIN | value for name, value in (values or {}).items()}
    content["requirements"] = {"r": CITED | entry}
    return content | head


def diff_of(folder, old, new):
    files = [write(folder / f"{n}.yaml", json.dumps(side)) for n, side in enumerate([old, new])]
    return compare(*(open_named(str(file), ()) for file in files))


def change_of_r(diff):
    return next((change for change in diff.of_kind("changed") if change.id == "demo.r"), None)


def direction(diff):
    change = change_of_r(diff)
    return change.direction if change else "same"


def with_u(column):
    return {"series": {"name": TEXT, "u": PLAIN | column}}


@pytest.mark.parametrize(
    ("old", "new", "require", "expected"),
    [
        (LIST, LIST | {"least_count": "6"}, "mean(x) >= 17", "unknown"),
        (LIST, PLAIN | {"count": "3"}, "mean(x) >= 17", "unknown"),
        (PLAIN, PLAIN | {"above": "0"}, "x < 5", "tighter"),
        (WHOLE, PLAIN, "x < 5", "looser"),
        (PLAIN | {"above": "0"}, PLAIN | {"below": "9"}, "x < 5", "unknown"),
        ({"one_of": ["a", "b"]}, {"one_of": ["a", "b", "c"]}, 'x != "a"', "looser"),
        ({"one_of": ["a", "b"]}, TEXT, 'x != "a"', "unknown"),
        (TEXT, TEXT | {"pattern": "[A-Z]+"}, 'x != "a"', "tighter"),
        ({"type": "boolean"}, {"type": "document"}, "x", "unknown"),
        (ROWS, with_u({"at_most": "9"}), "max(x.u) < 5", "tighter"),
        (ROWS, with_u({"labels": "yes"}), "count(x.u) < 5", "unknown"),
        (ROWS, ROWS | {"one_row_for_each": ["name", "u"]}, "max(x.u) < 5", "unknown"),
        (ROWS, PARTS, "max(x.u) < 5", "unknown"),
        (PARTS, PARTS | with_u({"of": "w"}), "max(x.u) < 5", "unknown"),
    ],
)
def test_a_declaration_reaches_the_requirement(tmp_path, old, new, require, expected):
    change = change_of_r(diff_of(tmp_path, edition(old, require), edition(new, require)))
    assert (change.direction, change.through) == (expected, ["demo.x"])


@pytest.mark.parametrize(
    ("x", "old", "new", "expected"),
    [
        (WHOLE, "x < 5", "x <= 4", "same"),
        (WHOLE | {"default": "2"}, "x < 5", "x <= 4", "same"),
        (WHOLE, "x < m", "x + 1 <= m", "same"),
        (WHOLE, "x < 5", "x <= 3", "tighter"),
        (PLAIN, "x < 5", "x <= 4", "tighter"),
        (PLAIN, "floor(x) > 2", "floor(x) >= 3", "same"),
        (PLAIN, "round(x, 0.5) > 2", "round(x, 0.5) >= 2.5", "same"),
        (PLAIN, "round(x, 0.5) > 2", "round(x, 0.5) >= 3", "tighter"),
        (LIST, "count(x) > 3", "count(x) >= 4", "same"),
        (PLAIN, "x <= 4", "x <= 4 and x <= 9", "same"),
        (TEXT, 'x == "a"', 'x != "b"', "looser"),
        (ROWS, "all(x.u < 5)", {"for_each": "x.name", "require": "x.u < 5"}, "unknown"),
    ],
)
def test_the_same_thing_is_not_tighter(tmp_path, x, old, new, expected):
    assert direction(diff_of(tmp_path, edition(x, old), edition(x, new))) == expected


def test_a_value_of_the_parts_reaches_the_requirement_on_the_whole(tmp_path):
    sides = [edition(PARTS, "max(x.u) < 5", {"u": {"formula": f"{n} * m"}}) for n in (2, 3)]
    change = change_of_r(diff_of(tmp_path, *sides))
    assert (change.direction, change.through) == ("unknown", ["demo.u"])


def test_the_same_whole_numbers_within_other_bounds(tmp_path):
    sides = [edition(WHOLE | bound, "x < 5") for bound in ({"above": "0"}, {"at_least": "1"})]
    assert not diff_of(tmp_path, *sides).of_kind("changed")


@pytest.mark.slow
def test_claims_on_whole_numbers_hold_for_each_of_them(tmp_path):
    chance = random.Random(1)
    relations = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
    claims = set()
    for _ in range(40):
        signs = chance.choice([["<", "<="], [">", ">="]])
        factor = chance.choice([1, 2, 3])
        sides, passing = [], []
        for _ in range(2):
            sign = chance.choice(signs)
            limit = chance.randint(6, 12) / 2
            sides.append(edition(WHOLE, f"{factor} * x {sign} {limit}"))
            passing.append({x for x in range(-9, 9) if relations[sign](factor * x, limit)})
        old, new = passing
        expected = "same" if old == new else "tighter" if new < old else "looser"
        assert direction(diff_of(tmp_path, *sides)) == expected, sides
        claims.add(expected)
    assert len(claims) == 3


def test_nothing_that_changed_is_said_to_mean_the_same(tmp_path):
    old = {"base": {"formula": "10"}, "top": {"formula": "2 * base"}}
    new = {"base": {"formula": "8", "title": "B"}, "top": {"formula": "2 * base", "title": "C"}}
    text = as_text(
        diff_of(tmp_path, edition(PLAIN, "x < top", old), edition(PLAIN, "x < top", new))
    )
    assert "same meaning" not in text
    assert "formula: 10  ->  8\n      title: T  ->  B" in text
    assert "resting on a changed rule\n  demo.top" in text


def test_a_value_that_other_standards_may_use_is_not_no_change(tmp_path):
    old = edition(PLAIN, "x < 5", {"top": {"formula": "10"}})
    text = as_text(diff_of(tmp_path, old, edition(PLAIN, "x < 5")))
    assert "No limit changed" not in text
    assert "Others that use it were not compared" in text


def test_the_dates_and_a_primary_source_show(tmp_path):
    sourced = {"require": "x < 5", "source": {"ref": "law", "basis": "primary"}}
    new = edition(PLAIN, sourced, applies_from="2026-03-31", sources={"law": "A made-up law"})
    diff = diff_of(tmp_path, edition(PLAIN, "x < 5"), new)
    assert "basis: unconfirmed  ->  primary" in as_text(diff)
    assert all("applies from 2026-03-31" in render(diff) for render in (as_text, as_html))
    dates = json.loads(as_json(diff))["dates"]
    assert dates == [{"what": "applies from", "before": None, "after": "2026-03-31"}]
