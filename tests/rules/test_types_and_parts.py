"""Texts, dates, named rows and parts, as rule files and checks declare them. All are made up."""

import json

import pytest

import railnorm
from railnorm.rules.checks import Selection
from railnorm.rules.digests import file_digest
from railnorm.rules.library import Library
from railnorm.rules.ruleset import compile_rules
from support import dossier, rule_file, rules_for, run, statuses, write

CITED = {"title": "T", "clause": "1", "source": {"basis": "unconfirmed", "note": "Made up."}}
ROWS = {"series": {"name": {"type": "text"}, "x": "mm"}}


def status(folder, field, requirement, value):
    rules = rule_file(folder, {"x": field}, {"r": requirement})
    path = dossier(folder, json.dumps({"x": value}), "standards: [demo]")
    return statuses(railnorm.check(path, rules))["demo.r"]


def demo(folder, name="demo.yaml", **sections):
    head = {"format": 1, "id": "demo", "standard": "Demo", "edition": "1", "title": "Made up"}
    write(folder / name, json.dumps(head | sections))


def check(folder, id_, **keys):
    write(folder / f"{id_}.yaml", json.dumps({"format": 1, "id": id_, "title": id_} | keys))


def compiled(folder, check_id):
    library = Library([folder], with_shipped=False)
    return compile_rules(library, library.check(Selection.named(check_id).name))


@pytest.mark.parametrize(
    ("sample", "accepted", "refused"),
    [
        ("AB-123456", ["XY-012345", "ab-999999"], ["X-6", "ABC-123456", "AB-1234567", "AB123456"]),
        ("H7/s6", ["h11/za6", "H8/u7"], ["H07/s6", "H7", "7H/6s"]),
    ],
)
def test_others_like_keeps_the_length_of_a_longer_run(tmp_path, sample, accepted, refused):
    field = {"one_of": [sample], "others_like": sample}
    for text in accepted:
        assert status(tmp_path, field, "given(x)", text) == "pass"
    for text in refused:
        with pytest.raises(railnorm.InputError, match=f"in the pattern of {sample}"):
            status(tmp_path, field, "given(x)", text)


def test_the_whole_text_must_match_its_pattern(tmp_path):
    field = {"type": "text", "pattern": "[A-Z]{2}-[0-9]{3}|none"}
    assert status(tmp_path, field, 'x == "AB-007"', "AB-007") == "pass"
    assert status(tmp_path, field, 'x == "AB-007"', "AB-008") == "fail"
    for text in ("AB-0071", "xAB-007", "ab-007", "none at all"):
        with pytest.raises(railnorm.InputError, match="must match the pattern"):
            status(tmp_path, field, "given(x)", text)


@pytest.mark.parametrize("unseen", ["\u200b", "\x1b", "\u202e"])
def test_a_text_cannot_hide_a_character(tmp_path, unseen):
    with pytest.raises(railnorm.InputError, match="invisible character"):
        status(tmp_path, {"type": "text"}, "given(x)", f"W-{unseen}1")


def test_no_pattern_makes_a_text_hang(tmp_path):
    with pytest.raises(railnorm.InputError, match="must match the pattern"):
        status(tmp_path, {"type": "text", "pattern": "(a+)+b"}, "given(x)", "a" * 400)


@pytest.mark.parametrize(
    ("field", "message"),
    [
        ({"type": "text", "pattern": "(a"}, "this pattern cannot be read"),
        ({"unit": "mm", "pattern": "a"}, "`pattern` needs a text"),
        ({"type": "document", "default": "yes"}, "a document has no default"),
        ({"series": {"a": {"type": "document"}}}, "cannot hold documents"),
        ({"series": {"a": {"unit": "mm", "of": "b"}}}, "name the kind of part"),
        ({"series": {"a": {"unit": "1", "whole": "yes"}}, "part": "p"}, "the part's own input"),
        ({"series": {"a": "mm"}, "part": "p", "one_row_for_each": "a"}, "one row for each part"),
        ({"series": {"a": {"type": "text", "labels": "yes"}}}, "is for a column of numbers"),
    ],
)
def test_a_declaration_that_makes_no_sense_is_refused(tmp_path, field, message):
    with pytest.raises(railnorm.InputError, match=message):
        status(tmp_path, field, "true", "")


@pytest.mark.parametrize(
    ("names", "condition", "message"),
    [
        ("y", "rows.x < y", "needs a column of a series"),
        ("rows.name", "all(rows.x < y)", "no result for each row"),
        ("rows.name", "other.x < y", "no result for each row"),
        ("rows.name", "rows.x", "a condition is needed"),
    ],
)
def test_for_each_needs_a_condition_over_the_named_rows(tmp_path, names, condition, message):
    inputs = {"rows": {"path": "a", **ROWS}, "other": {"path": "b", **ROWS}}
    inputs["y"] = {"path": "y", "unit": "mm"}
    requirement = {**CITED, "for_each": names, "require": condition}
    demo(tmp_path, inputs=inputs, requirements={"r": requirement})
    with pytest.raises(railnorm.InputError, match=message):
        rules_for(Library([tmp_path]), "demo")


def test_each_new_key_is_part_of_the_meaning(tmp_path):
    fields = [
        {"type": "boolean"},
        {"type": "document"},
        {"type": "date"},
        {"unit": "days"},
        {"type": "text"},
        {"type": "text", "pattern": "a+"},
        {"series": {"a": "mm"}},
        {"series": {"a": "mm"}, "part": "pin"},
        {"series": {"a": {"unit": "mm", "of": "b"}}, "part": "pin"},
    ]
    digests = set()
    for field in fields:
        demo(tmp_path, inputs={"x": {"path": "x", **field}})
        digests.add(file_digest(rules_for(Library([tmp_path]), "demo").files["demo"]))
    assert len(digests) == len(fields)


@pytest.fixture
def pins(tmp_path):
    def make(column):
        inputs = {
            "d": {"path": "pin.d", "unit": "mm"},
            "pins": {"path": "pins", "part": "pin", "series": {"size": column}},
        }
        requirements = {
            "own": {**CITED, "require": "d < 5 [mm]"},
            "thick": {**CITED, "require": "d > 1 [mm]"},
            "total": {**CITED, "require": "count(pins.size) >= 2"},
        }
        demo(tmp_path, inputs=inputs, requirements=requirements)
        check(tmp_path, "pin", standards=[{"standard": "demo", "requirements": ["own"]}])
        whole = [{"standard": "demo", "requirements": ["total"]}]
        check(tmp_path, "pair", standards=whole, parts={"pin": {"check": "pin", "count": 2}})
        return tmp_path

    return make


def test_a_column_is_filled_by_the_parts_rule_that_it_names(pins):
    part = compiled(pins({"unit": "mm", "of": "d"}), "pair").parts["pin"]
    (columns,) = part.series.values()
    assert columns == {"size": part.rules.files["demo"].named["d"]}


@pytest.mark.parametrize(
    ("column", "message"),
    [
        ("mm", "has no single input or value of that name"),
        ({"unit": "mm", "of": "pins"}, "has no single input or value of that name"),
        ({"unit": "kN", "of": "d"}, "is a length, but column `size` is a force"),
    ],
)
def test_a_column_that_the_part_cannot_fill_is_refused(pins, column, message):
    with pytest.raises(railnorm.InputError, match=message):
        compiled(pins(column), "pair")


def test_a_column_finds_its_name_in_another_file_of_the_part(pins):
    folder = pins("mm")
    demo(folder, "other.yaml", id="other", inputs={"size": {"path": "size", "unit": "mm"}})
    check(folder, "pin", standards=["other"])
    (columns,) = compiled(folder, "pair").parts["pin"].series.values()
    assert columns["size"].id == "other.size"


def test_a_check_with_nothing_but_parts_is_refused_and_not_passed_over(pins):
    folder = pins({"unit": "mm", "of": "d"})
    check(folder, "pair", parts={"pin": {"check": "pin", "count": 2}})
    with pytest.raises(railnorm.InputError, match="held to nothing"):
        compiled(folder, "pair")


def test_a_day_that_does_not_exist_is_called_so(tmp_path):
    with pytest.raises(railnorm.InputError, match="no such day"):
        status(tmp_path, {"type": "date"}, "given(x)", "2025-02-30")


def test_a_part_has_no_parts(pins):
    folder = pins({"unit": "mm", "of": "d"})
    check(folder, "box", standards=["demo"], parts={"pair": {"check": "pair", "count": 1}})
    with pytest.raises(railnorm.InputError, match="has parts itself"):
        compiled(folder, "box")


def test_a_check_has_the_requirements_and_premises_of_those_that_it_includes(pins):
    folder = pins({"unit": "mm", "of": "d"})
    thick = [{"standard": "demo", "requirements": ["thick"]}]
    premise = {"require": "demo.d < 9 [mm]", "otherwise": "it is for small pins"}
    check(folder, "thick", standards=thick, premises=[premise], includes=["both"])
    check(folder, "both", includes=["pin", "thick"])
    rules = compiled(folder, "both")
    assert [rule.name for rule in rules.in_scope] == ["own", "thick"]
    assert [len(rule.premises) for rule in rules.in_scope] == [1, 1]


def test_an_edition_overrides_one_inherited_example(tmp_path):
    def example(name, size, expected):
        return {"name": name, "data": {"d": size}, "expect": {"r": expected}}

    examples = [example("small", "1 mm", "pass"), example("middle", "4 mm", "pass")]
    inputs = {"d": {"path": "d", "unit": "mm"}}
    requirements = {"r": {**CITED, "require": "d < 5 [mm]"}}
    demo(tmp_path, inputs=inputs, requirements=requirements, examples=examples)
    later = {"edition": "2", "extends": "demo@1", "requirements": {"r": {"require": "d < 3 [mm]"}}}
    demo(tmp_path, "2.yaml", **later, examples=["inherit"])
    assert run("rules", "test", tmp_path).exit_code == 1
    demo(tmp_path, "2.yaml", **later, examples=["inherit", example("middle", "4 mm", "fail")])
    tested = run("rules", "test", tmp_path)
    assert tested.exit_code == 0
    assert "demo@2: 2 of 2 examples hold" in tested.stdout


def test_an_edition_cannot_end_before_it_starts(tmp_path):
    demo(tmp_path, applies_from="2026-01-01", applies_until="31.12.2025")
    with pytest.raises(railnorm.InputError, match="ends before it starts"):
        rules_for(Library([tmp_path]), "demo")
