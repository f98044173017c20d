"""rules lint: each finding with its witness, and silence where nothing is wrong."""

import json
import random
import re
from fractions import Fraction
from itertools import count, product
from typing import get_args

import pytest

from railnorm.analysis.lint.findings import FaultKind
from railnorm.analysis.lint.run import lint_folder
from railnorm.assess.calculation import Calculation
from railnorm.evidence.given import Given
from railnorm.rules import library
from railnorm.rules.digests import file_digest
from railnorm.rules.opening import open_named
from support import run, write
from support.seeds import seeds

CITED = {"title": "T", "clause": "1", "source": {"basis": "unconfirmed", "note": "Made up."}}
INPUTS = {
    "d": {"unit": "mm", "above": "0 mm", "at_most": "100 mm"},
    "x": {"unit": "mm"},
    "n": {"unit": "1", "whole": "yes"},
    "T": {"unit": "°C"},
    "kind": {"one_of": ["a", "b", "c"]},
    "hot": {"type": "boolean"},
    "log": {"series": {"s": "mm"}},
    "name": {"type": "text"},
    "code": {"type": "text", "pattern": "a|b"},
    "report": {"type": "document"},
    "day": {"type": "date"},
    "then": {"type": "date"},
    "zones": {"series": {"id": {"type": "text"}, "s": "mm", "top": "mm"}},
}
_NUMBERS = count()


@pytest.fixture
def without_ours(tmp_path_factory, monkeypatch):
    """Reading our own files would take most of each test's time."""
    empty = tmp_path_factory.mktemp("ours")
    monkeypatch.setattr(library, "shipped_folder", lambda name: empty / name)


alone = pytest.mark.usefixtures("without_ours")


def write_rules(folder, id_="demo", inputs=None, **content):
    """A rule file. Unless they are given, its inputs are those of INPUTS that it names."""
    sections = [list(section.values()) for section in content.values() if isinstance(section, dict)]
    named = set(re.findall(r"\w+", json.dumps(sections)))
    if inputs is None:
        inputs = {name: entry for name, entry in INPUTS.items() if name in named}
    content["inputs"] = {name: {"path": name, **entry} for name, entry in inputs.items()}
    for section in ("values", "tables", "requirements"):
        entries = content.get(section, {}).items()
        content[section] = {name: {**CITED, "title": "Title", **entry} for name, entry in entries}
    head = {"format": 1, "id": id_, "standard": "Demo", "edition": "1", "title": "Made up"}
    write(
        folder / f"{next(_NUMBERS)}.yaml", json.dumps(head | content, indent=1, ensure_ascii=False)
    )


def write_edition(folder, name, text):
    write(folder / f"{name}.yaml", f"format: 1\nid: demo\nedition: {name}\nextends: demo@1\n{text}")


def findings_in(folder, *arguments):
    """The first line of each finding, without line numbers."""
    result = run("rules", "lint", folder, *arguments)
    found = re.findall(rf"^(?:{'|'.join(get_args(FaultKind))}): .*", result.stdout, re.M)
    assert result.exit_code == (1 if found else 0), result.output
    return [re.sub(r"line \d+", "line N", line) for line in found]


def cases(*whens, **more):
    return {"unit": "mm", "cases": [{"when": w, "formula": "1 [mm]"} for w in whens], **more}


@pytest.mark.slow
def test_our_own_rules_and_checks_are_clean():
    result = run("rules", "lint")
    assert result.exit_code == 0, result.output
    assert re.match(r"\d+ rule files and \d+ checks: no findings\.", result.output), result.output


@alone
@pytest.mark.parametrize(
    ("value", "when", "expected"),
    [
        (cases("d < 20 [mm]", "d > 20 [mm]"), None, "gap: d = 20 mm"),
        (cases("d <= 20 [mm]", "d >= 2 [cm]"), None, "overlap: d = 20 mm"),
        (cases("d <= 20 [mm]", "d >= 20.1 [mm]"), None, "gap: d = 20.01 mm"),
        (cases("T < 20 [°C]", "T > 293.15 [K]"), None, "gap: T = 20 °C"),
        (cases("0 < d <= 20 [mm]", "20 [mm] < d <= 100 [mm]"), None, None),
        (cases("n <= 2", "n >= 3"), None, None),
        (cases("n <= 2", "n >= 4"), None, "gap: n = 3"),
        (cases('kind == "a"', 'kind == "b"'), None, "gap: kind = c"),
        (cases('kind == "a"', 'kind == "b"'), 'kind != "c"', None),
        (cases('kind == "a"', 'kind == "b"', valid='kind in ["a", "b"]'), None, None),
        (cases("hot", 'not hot and kind != "b"'), None, "gap: hot = no, kind = b"),
        (cases("given(x)"), None, "gap: x not given"),
        (cases("x < d", "x >= d"), None, None),
        (cases("x <= d", "x > d / 2"), "x < 0", None),
        (cases("abs(x) >= 0"), None, None),
        (cases("max(log.s) < 5 [mm]", "max(log.s) > 5 [mm]"), None, "gap: max(log.s) = 5 mm"),
        (cases("count(log.s) <= 2", "count(log.s) >= 4"), None, "gap: count(log.s) = 3"),
        (cases("x * d < 4 [mm^2]", "x * d > 4 [mm^2]"), None, "gap: x * d = 4 mm²"),
        (
            cases("floor(x, 2 [mm]) <= 2 [mm]", "x >= 5 [mm]"),
            None,
            "gap: x = 4 mm, floor(x, 2 [mm]) = 4 mm",
        ),
        (cases("round(n / 2) <= 2", "round(n / 2) >= 2"), None, "overlap: n = 4, round(n / 2) = 2"),
        (cases('name == "a"', 'name == "b"'), None, "gap: name = any other text"),
        # None of these can happen.
        (cases('name == "a"', 'name != "a"'), None, None),
        (cases('code == "a"', 'code == "b"'), None, None),
        (cases("report"), None, None),
        (cases("day <= then", "day >= then + 24 [h]"), None, None),
        (cases("d^2 <= 10000 [mm^2]"), None, None),
        (cases("max(log.s) >= min(log.s)"), None, None),
        (cases("round(n / 2) <= 2", "n >= 6"), None, None),
        (cases("x * x >= 0"), None, None),
        (cases("count(log.s) <= 2", "count(log.s) >= 3"), None, None),
        (cases("round(x, 1 [mm]) <= 2 [mm]", "round(x, 1 [mm]) >= 3 [mm]"), None, None),
        (cases("x * x < 4 [mm^2]", "abs(x) >= 2 [mm]"), None, None),
    ],
)
def test_cases(tmp_path, value, when, expected):
    requirement = {"require": "v > 0"} | ({"when": when} if when else {})
    write_rules(tmp_path, values={"v": value}, requirements={"r": requirement})
    found = [re.sub(r":.* for ", ": ", line) for line in findings_in(tmp_path)]
    assert found == ([expected] if expected else [])


@alone
@pytest.mark.parametrize(
    ("rows", "when", "expected"),
    [
        ([["any", "over 10 to 20"], ["any", "over 20 to 30"]], None, []),
        ([["any", "under 20"], ["any", "over 20"]], 'kind == "b"', ["gap: k = b, size = 20 mm"]),
        ([["any", "to 20"], ["any", "from 20"]], None, ["overlap: k = a, size = 20 mm"]),
        ([["any", "to 20"], ["any", "from 30"]], "d < 15 [mm]", []),
        ([["any", "to 100"], ["any", "from 130"]], None, []),
        ([["a", "any"], ["b", "to 20"]], None, ["gap: k = c"]),
        ([["a", "any"], ["b", "to 20"]], 'kind != "c"', []),
        ([["a", "any"], ["b", "to 20"], ["c", "any", "none"]], None, []),
        ([["any", "10"], ["any", "20"]], None, []),
    ],
)
def test_tables(tmp_path, rows, when, expected):
    keys = {"k": ["a", "b", "c"], "size": "mm"}
    table = {"keys": keys, "columns": {"top": "mm"}, "rows": [[*r, "5"][:3] for r in rows]}
    requirement = {"require": "x < t(kind, d)"} | ({"when": when} if when else {})
    write_rules(tmp_path, tables={"t": table}, requirements={"r": requirement})
    assert [re.sub(r":.* (for|match) ", ": ", line) for line in findings_in(tmp_path)] == expected


@alone
def test_each_listed_number_has_its_own_outer_ends(tmp_path):
    rows = [["from 10 to 90", "1", "5"], ["from 20 to 30", "2", "5"], ["from 40 to 50", "2", "5"]]
    table = {"keys": {"size": "mm", "k": "1"}, "columns": {"top": "mm"}, "rows": rows}
    write_rules(tmp_path, tables={"t": table}, requirements={"r": {"require": "x < t(d, n)"}})
    assert findings_in(tmp_path) == ["gap: `t` has no row for k = 2, size = 31 mm"]


@alone
def test_a_choice_that_the_table_does_not_declare_is_a_gap(tmp_path):
    table = {"keys": {"k": ["a", "b"]}, "columns": {"top": "mm"}, "rows": [[["a", "b"], "5"]]}
    write_rules(tmp_path, tables={"t": table}, requirements={"r": {"require": "x < t(kind)"}})
    assert findings_in(tmp_path) == ["gap: `t` has no row for k = c"]


@alone
@pytest.mark.parametrize(
    ("requirement", "expected"),
    [
        ("5 [mm] <= x <= 3 [mm]", "`x` can be at least 5 mm and at most 3 mm"),
        ("x > 5 [mm] and x <= 0.5 [cm]", "`x` can be above 5 mm and at most 5 mm"),
        ("5 [mm] <= x <= 5 [mm]", None),
        ("0.3 * d <= x <= 0.2 * d", "at least 0.3 mm and at most 0.2 mm (for d = 1 mm)"),
        ("0.3 * d <= x <= 20 [mm]", None),
        ("d > 100 [mm]", "above 100 mm: it is declared as above 0 mm and at most 100 mm"),
        ("2 < n < 3", "above 2 and below 3"),
        ("all(5 [mm] < log.s < 3 [mm])", "`log.s` can be above 5 mm and below 3 mm"),
        ("hot or 5 [mm] < x < 3 [mm]", "above 5 mm and below 3 mm"),
        ("not (5 [mm] < x < 3 [mm])", "always holds"),
        ("6 [mm] <= x <= max(d, 5 [mm])", None),
        ({"when": "x > 9 [mm]", "require": "x < 5 [mm]"}, "nothing can meet this requirement"),
        ({"when": "hot", "require": "false"}, None),
    ],
)
def test_limits(tmp_path, requirement, expected):
    entry = requirement if isinstance(requirement, dict) else {"require": requirement}
    write_rules(tmp_path, requirements={"r": entry})
    assert [expected in line for line in findings_in(tmp_path)] == ([True] if expected else [])


@alone
def test_one_crossed_row_among_good_ones(tmp_path):
    rows = [["a", "1", "2"], ["b", "4", "3"], ["c", "5", "6"]]
    write_rules(
        tmp_path,
        tables={
            "t": {"keys": {"k": ["a", "b", "c"]}, "columns": {"lo": "mm", "hi": "mm"}, "rows": rows}
        },
        values={"low": {"unit": "mm", "formula": "t(kind).lo"}},
        requirements={"r": {"require": "low <= x <= t(kind).hi"}},
    )
    assert findings_in(tmp_path) == [
        "impossible: no value of `x` can be at least 4 mm and at most 3 mm (for kind = b)"
    ]


@alone
def test_bounds_that_cross(tmp_path):
    inputs = {"x": {"unit": "mm", "above": "5 mm", "below": "3 mm"}}
    write_rules(tmp_path, inputs=inputs, requirements={"r": {"require": "x > 0"}})
    assert findings_in(tmp_path) == ["impossible: no value of `x` is above 5 mm and below 3 mm"]


@alone
def test_unused_unless_informative_or_used_by_another_file(tmp_path):
    value = {"unit": "mm", "formula": "2 * d"}
    values = {"idle": value, "shown": value | {"informative": "yes"}, "lent": value}
    write_rules(tmp_path / "own", inputs={n: INPUTS[n] for n in "dx"}, values=values)
    write_rules(
        tmp_path / "more", "user", uses=["demo"], requirements={"r": {"require": "demo.lent > 0"}}
    )
    assert findings_in(tmp_path / "own", "--rules", tmp_path / "more") == [
        "unused: nothing uses the value `idle`",
        "unused: nothing uses the input `x`",
    ]


@alone
@pytest.mark.parametrize(
    ("one", "other", "expected"),
    [
        ({"unit": "mm", "above": "1 cm"}, {"unit": "m", "above": "10 mm"}, None),
        ({"unit": "mm"}, {"unit": "kN"}, "a force here, but a length"),
        ({"unit": "mm"}, {"unit": "mm", "above": "0 mm"}, "above 0 mm here, but without bounds"),
        ({"unit": "mm"}, {"unit": "mm", "count": "3"}, "a list here, but a number"),
        ({"one_of": ["a", "b"]}, {"one_of": ["b", "a"]}, None),
        ({"one_of": ["a", "b"]}, {"one_of": ["a"]}, "one of [a] here, but one of [a, b]"),
        ({"unit": "mm"}, {"unit": "mm", "path": "x.y"}, "a group of fields here, but a number"),
    ],
)
def test_one_path_in_two_files(tmp_path, one, other, expected):
    for id_, entry in (("first", one), ("second", other)):
        write_rules(tmp_path / id_, id_, {"x": entry}, requirements={"r": {"require": "given(x)"}})
    assert [expected in line for line in findings_in(tmp_path)] == ([True] if expected else [])


def test_a_path_is_compared_with_our_own_files(tmp_path):
    inputs = {"x": {"unit": "kN", "path": "seat.diameter"}}
    write_rules(tmp_path, inputs=inputs, requirements={"r": {"require": "x > 0"}})
    assert "is a force here, but a length in en13260@" in findings_in(tmp_path)[0]


@alone
def test_an_edition_answers_only_for_what_it_causes(tmp_path):
    values = {"v": cases('kind == "a"', 'kind == "b"'), "top": {"unit": "mm", "formula": "9 [mm]"}}
    requirements = {"r": {"require": "v < x < top"}, "s": {"require": "hot"}}
    write_rules(tmp_path / "base", values=values, requirements=requirements)
    write_edition(tmp_path / "same", "same", "values: {v: {clause: '2'}}")
    assert findings_in(tmp_path / "same", "--rules", tmp_path / "base") == []
    write_edition(
        tmp_path / "new", "new", "values: {top: {formula: '1 [mm]'}}\nrequirements: {s: remove}"
    )
    found = findings_in(tmp_path / "new", "--rules", tmp_path / "base")
    assert {line.split(":")[0] for line in found} == {"impossible", "unused", "no note"}


@alone
def test_every_file_is_reported_at_once(tmp_path):
    write_rules(tmp_path, "one", requirements={"r": {"require": "x < nothing"}})
    write_rules(tmp_path, "two", uses=["one"], requirements={"r": {"require": "one.x > 0"}})
    write_rules(tmp_path, "three", requirements={"r": {"require": "2 < n < 1"}})
    write(
        tmp_path / "check.yaml",
        "format: 1\nid: c\ntitle: C\nstandards: [{standard: three, requirements: [q]}]",
    )
    result = run("rules", "lint", tmp_path)
    assert result.exit_code == 2
    assert re.findall("^error: (.*)", result.stderr, re.M) == [
        "unknown name `nothing`",
        "unknown requirement `q`",
    ]
    assert re.search(r'impossible: .*\n.*\n.*"2 < n < 1"\n.*\^{11}\n', result.stdout)


def warnings_in(folder):
    """Each warning's kind and the rule that it is about. Warnings alone exit with 0."""
    result = run("rules", "lint", folder)
    assert result.exit_code == 0, result.output
    pattern = r"^warning \((.*?)\).*?= in demo\.(\w+)"
    return [" ".join(found) for found in re.findall(pattern, result.stdout, re.M | re.S)]


MM = {"unit": "mm"}
DERIVED, PRESET = MM | {"default": "2 * d"}, MM | {"default": "5 mm"}
ENOUGH = {"evidence": []}
OPEN = {
    "unit": "mm",
    "cases": [{"when": "given(y) and y > 0", "formula": "1 [mm]"}, {"otherwise": "2 [mm]"}],
}
STATED_OR_USUAL = {
    "unit": "mm",
    "cases": [{"when": "given(y)", "formula": "y"}, {"otherwise": "2 [mm]"}],
}


def warnings_about(folder, requirement, y=MM, **sections):
    """A file with one requirement `r`, and an input `y` if it is named."""
    sections["requirements"] = {"r": requirement}
    named = set(re.findall(r"\w+", json.dumps([y, sections])))
    inputs = {name: entry for name, entry in (INPUTS | {"y": y}).items() if name in named}
    write_rules(folder, inputs=inputs, **sections)
    return warnings_in(folder)


@alone
@pytest.mark.parametrize(
    ("y", "require", "expected"),
    [
        (DERIVED, "y <= 9 [mm]", ["unchecked y"]),
        (DERIVED | {"sets_limit": "no"}, "y <= 9 [mm]", ["unchecked y"]),
        (DERIVED | {"cross_check": "given(d)"}, "y <= 9 [mm]", []),
        (DERIVED | {"cross_check": "given(d) and abs(y - d) > 1 [mm]"}, "y <= 9 [mm]", []),
        (DERIVED | {"cross_check": "false"}, "y <= 9 [mm]", []),
        (DERIVED | {"cross_check": "false"}, "x <= y", ["own limit y"]),
        (DERIVED | {"sets_limit": "stricter_only"}, "x <= y", []),
        (MM, "x <= y", ["own limit y"]),
        (MM, "0 <= x <= min(y, 9 [mm])", ["own limit y"]),
        (PRESET, "x <= 9 [mm] + y", ["own limit y"]),
        (PRESET, "all(log.s <= 9 [mm] where log.s > y)", ["own limit y"]),
        (MM | {"sets_limit": "yes"}, "x <= y", []),
        (MM | {"sets_limit": "no"}, "x <= y", []),
        # A limit that grows with a measured size, and a value right of its limit.
        (MM, "x <= 0.001 * y", []),
        (MM, "9 [mm] >= y", []),
    ],
)
def test_warnings_about_inputs(tmp_path, y, require, expected):
    assert warnings_about(tmp_path, {"require": require, **ENOUGH}, y) == expected


@alone
@pytest.mark.parametrize(
    ("requirement", "value", "expected"),
    [
        ({"when": "given(y)", "require": "y < 0"}, None, ["left out r"]),
        ({"when": "given(y)", "require": "y < 0", "considered": "Made up."}, None, []),
        ({"when": "given(y)", "require": "y < 0", "advisory": "yes"}, None, []),
        ({"when": "not (given(y) and y > 0)", "require": "x < 0"}, None, []),
        ({"require": "not given(y) or y < 0"}, None, ["left out r"]),
        ({"require": "given(y) and y < 0"}, None, []),
        ({"require": "x < 0", "valid": "not given(y) or x < y"}, None, []),
        ({"require": "all(log.s < 0 where given(y))", **ENOUGH}, None, ["left out r"]),
        ({"require": "all(log.s < 0 where not given(y))", **ENOUGH}, None, []),
        ({"when": "v", "require": "x < 0"}, {"formula": "given(y)"}, ["left out v"]),
        ({"require": "x < v"}, OPEN, ["left out v"]),
        ({"require": "x < v"}, OPEN | {"considered": "Made up."}, []),
        ({"require": "x < 2 * v"}, STATED_OR_USUAL, ["own limit y", "left out v"]),
        ({"require": "max(log.s) < 0"}, None, ["thin evidence r"]),
        ({"require": "v < 0"}, MM | {"formula": "mean(log.s)"}, ["thin evidence r"]),
        ({"require": "v < 0"}, MM | {"formula": "mean(log.s)", "valid": "count(log.s) > 5"}, []),
        ({"require": "max(log.s) < 0", "valid": "count(log.s) > 5"}, None, []),
        ({"require": "max(log.s) < 0", **ENOUGH}, None, []),
        ({"require": "max(x, y) < 0"}, None, []),
    ],
)
def test_warnings_about_requirements(tmp_path, requirement, value, expected):
    found = warnings_about(tmp_path, requirement, values={"v": value} if value else {})
    assert sorted(found) == sorted(expected)


@alone
def test_a_declared_limit_may_fall_back_but_not_switch_its_requirement_off(tmp_path):
    y = MM | {"sets_limit": "yes"}
    assert (
        warnings_about(tmp_path / "a", {"require": "x < v"}, y, values={"v": STATED_OR_USUAL}) == []
    )
    assert warnings_about(tmp_path / "b", {"when": "given(y)", "require": "x < y"}, y) == [
        "left out r"
    ]


@alone
@pytest.mark.parametrize(
    ("y", "caution", "is_warned_of"),
    [
        (MM, {"when": "x + y > 9 [mm]"}, True),
        (MM, {"when": "x + y > 9 [mm]", "considered": "Made up."}, False),
        (MM, {"when": "x - y > 8 [mm]"}, False),
        (MM, {"when": "y > 9 [mm]"}, False),
        (PRESET, {"when": "y > 5 [mm]"}, True),
        (DERIVED | {"cross_check": "false"}, {"when": "abs(y - 2 * d) > 1 [mm]"}, True),
        (DERIVED | {"cross_check": "given(d)"}, {"when": "abs(y - 2 * d) > 1 [mm]"}, False),
    ],
)
def test_warnings_about_cautions(tmp_path, y, caution, is_warned_of):
    cautions = {"c": caution | {"say": "Look."}}
    found = warnings_about(tmp_path, {"require": "x - y < 9 [mm]"}, y, cautions=cautions)
    assert found == ["only a caution c"] * is_warned_of


@alone
def test_an_edition_is_not_warned_of_its_parents_traps_and_may_answer_them(tmp_path):
    assert warnings_about(tmp_path, {"when": "given(y)", "require": "y < 0"}) == ["left out r"]
    write_edition(tmp_path, "2", "title: The same")
    write_edition(tmp_path, "3", "requirements: {r: {considered: Made up.}}")
    assert warnings_in(tmp_path) == ["left out r"]


@alone
def test_answering_a_warning_changes_no_digest(tmp_path):
    digests = set()
    answers = {"cross_check": "false", "sets_limit": "no"}, {"considered": "Made up.", **ENOUGH}
    for name, (of_input, of_requirement) in {"a": ({}, {}), "b": answers}.items():
        warnings_about(
            tmp_path / name, {"require": "max(log.s) < y"} | of_requirement, DERIVED | of_input
        )
        digests.add(file_digest(open_named("demo", [tmp_path / name]).file))
    assert len(digests) == 1


@alone
def test_premises_and_evidence_use_a_value_and_its_own_cross_check_does_not(tmp_path):
    inputs = {name: INPUTS[name] for name in ("x", "d", "n", "kind")}
    inputs["y"] = DERIVED | {"cross_check": "y > d"}
    evidence = [{"require": "n > 2", "otherwise": "too few"}]
    write_rules(
        tmp_path, inputs=inputs, requirements={"r": {"require": "x < 0", "evidence": evidence}}
    )
    check = """{format: 1, id: c, title: T, standards: [demo],
        premises: [{require: demo.kind == "a", otherwise: this is for a}]}"""
    write(tmp_path / "check.yaml", check)
    assert findings_in(tmp_path) == ["unused: nothing uses the input `y`"]


@alone
@pytest.mark.parametrize(
    ("key", "is_gap"),
    [
        ("count(log.s)", False),
        ("count(log.s where log.s > 0)", False),
        ("floor(d, 1 [mm]) / 1 [mm]", False),
        ("round(d / 1 [mm])", False),
        ("ceil(sqrt(d / 1 [mm]))", False),
        ("(day - then) / 24 [h]", False),
        ("n * n", False),
        ("sqrt(d / 4 [mm])", False),
        ("sqrt(d / 1 [mm])", True),
        ("floor(d / 1 [mm], 0.5)", True),
        ("mean(log.s) / d", True),
    ],
)
def test_a_gap_in_a_table_needs_a_key_that_can_occur(tmp_path, key, is_gap):
    table = {"keys": {"k": "1"}, "columns": {"top": "mm"}, "rows": [["to 5", "1"], ["from 6", "2"]]}
    write_rules(tmp_path, tables={"t": table}, requirements={"r": {"require": f"x < t({key})"}})
    assert [line[:3] for line in findings_in(tmp_path)] == ["gap"] * is_gap


@alone
@pytest.mark.parametrize(
    ("requirements", "expected"),
    [
        ([{"when": "n > 5 and n < 6", "require": "hot"}], "never applies"),
        ([{"when": 'name == "a" and name == "b"', "require": "hot"}], "never applies"),
        ([{"when": "any(log.s > 0 and log.s < 0)", "require": "hot"}], "never applies"),
        ([{"when": "not report", "require": "hot"}], "never applies"),
        ([{"when": "any(log.s > 0) and any(log.s < 0)", "require": "hot"}], None),
        ([{"when": 'name != "a" and name != code', "require": "hot"}], None),
        ([{"when": "false", "require": "hot"}], None),
        ([{"require": "n >= 3 or n <= 2"}], "always holds"),
        ([{"require": "d > 0"}], "always holds"),
        ([{"for_each": "zones.id", "require": "zones.s > 0 or zones.s < 1 [mm]"}], "always holds"),
        ([{"require": "all(log.s > 0) or all(log.s < 1 [mm])"}], None),
        ([{"require": "report or hot"}], None),
        ([{"require": "n > 5"}, {"require": "n < 6"}], "exclusive"),
        ([{"require": "all(log.s > 0)"}, {"require": "all(log.s < 0)"}], "exclusive"),
        ([{"require": "n > 5"}, {"require": "n < 6", "when": "hot"}], "exclusive"),
        ([{"require": "n > 5", "when": "not hot"}, {"require": "n < 6", "when": "hot"}], None),
        ([{"require": "n > 5"}, {"require": "n < 6", "advisory": "yes"}], None),
        ([{"require": "any(log.s > 0)"}, {"require": "any(log.s < 0)"}], None),
        (
            [
                {"require": "all(log.s > 0 where log.s > x)"},
                {"require": "all(log.s < 0 where log.s < x)"},
            ],
            None,
        ),
    ],
)
def test_conditions_that_cannot_change(tmp_path, requirements, expected):
    write_rules(tmp_path, requirements={f"r{n}": one for n, one in enumerate(requirements)})
    found = [line.partition(":")[0] for line in findings_in(tmp_path)]
    assert found == ([expected] if expected else [])


def write_check(folder, id_, requirement, **more):
    standards = [{"standard": "demo", "requirements": [requirement]}]
    content = {"format": 1, "id": id_, "title": "Made up", "standards": standards}
    write(folder / f"{id_}.yaml", json.dumps(content | more))


@alone
def test_requirements_of_different_checks_may_exclude_each_other(tmp_path):
    write_rules(tmp_path, requirements={"r": {"require": "n > 5"}, "s": {"require": "n < 6"}})
    write_check(tmp_path, "one", "r")
    write_check(tmp_path, "other", "s")
    assert findings_in(tmp_path) == []
    write_check(tmp_path, "both", "r", includes=["other"])
    assert findings_in(tmp_path) == ["exclusive: nothing can meet both this requirement and `r`"]


@alone
def test_what_only_the_whole_or_its_check_reads_is_used(tmp_path):
    wheels = {"part": "wheel", "series": {"id": {"type": "text"}, "s": MM | {"of": "twice"}}}
    inputs = {"wheels": wheels, "x": MM, "d": MM, "name": INPUTS["name"], "heat": INPUTS["name"]}
    whole = {"for_each": "wheels.id", "require": "wheels.s < 9 [mm]"}
    write_rules(
        tmp_path,
        inputs=inputs,
        values={"twice": MM | {"formula": "2 * d"}},
        requirements={"whole": whole, "own": {"require": "x < 0"}},
    )
    write_check(tmp_path, "wheel", "own")
    part = {"check": "wheel", "count": 2, "serial": "name", "heat": "heat"}
    write_check(tmp_path, "set", "whole", parts={"wheel": part})
    assert (findings_in(tmp_path), warnings_in(tmp_path)) == ([], [])


@alone
def test_named_rows_may_be_few_and_bring_their_own_limits(tmp_path):
    requirement = {"for_each": "zones.id", "require": "zones.s <= zones.top"}
    assert sorted(warnings_about(tmp_path / "a", requirement)) == [
        "own limit zones",
        "thin evidence r",
    ]
    declared = {"zones": INPUTS["zones"] | {"sets_limit": "yes"}}
    write_rules(tmp_path / "b", inputs=declared, requirements={"r": requirement})
    assert warnings_in(tmp_path / "b") == ["thin evidence r"]


@alone
@pytest.mark.parametrize("seed", seeds(25, quick=1))
def test_the_evaluator_bears_out_every_finding(tmp_path, seed):
    """The inputs have so few values that every dossier can be tried."""
    pick = random.Random(seed).choice
    numbers = [
        "i",
        "j",
        "i + j",
        "floor(i / 2)",
        "round(j / 2)",
        "ceil(i, 3)",
        "i * j",
        "abs(i - j)",
    ]

    def condition():
        tests = [f"{pick(numbers)} {pick(['<', '<=', '>', '>='])} {pick('01234')}" for _ in "ab"]
        return pick([" and ", " or "]).join(tests)

    small = {"unit": "1", "whole": "yes", "at_least": "0", "at_most": "4"}
    requirements = {name: {"when": condition(), "require": condition()} for name in "pqrs"}
    value = cases(condition(), condition(), informative="yes")
    write_rules(
        tmp_path, inputs={"i": small, "j": small}, values={"v": value}, requirements=requirements
    )
    findings = lint_folder(tmp_path).findings
    file = open_named("demo", [tmp_path]).file
    inputs = file.inputs()
    calculations = []
    for point in product(range(5), repeat=2):
        stated = [Given(inputs[0].type.unit.to_base(Fraction(one)), None, "") for one in point]
        calculations.append(Calculation(dict(zip(inputs, stated, strict=True))))

    def results(*names):
        rules = [file.requirements[name] for name in names]
        return [[one.step(rule).value for rule in rules] for one in calculations]

    whens = [case.when for case in file.named["v"].cases]
    applying = {sum(one.work(when).result is True for when in whens) for one in calculations}
    assert findings
    for finding in findings:
        name = finding.rule.name
        if finding.kind in ("gap", "overlap"):
            assert (0 if finding.kind == "gap" else 2) in applying, finding
        elif finding.kind == "always holds":
            assert [False] not in results(name), finding
        elif finding.kind == "exclusive":
            assert [True, True] not in results(name, finding.message[-2]), finding
        elif finding.kind == "never applies":
            written = whens if name == "v" else [file.requirements[name].when]
            (when,) = [one for one in written if one.written.span.start == finding.span.start]
            assert not any(one.work(when).result is True for one in calculations), finding
