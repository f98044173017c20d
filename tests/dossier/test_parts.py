"""The outline of a product with parts, and what a part may say beside the whole."""

import pytest

from railnorm.base.diagnostics import InputError, Problems
from railnorm.dossier.data import DataReader
from railnorm.dossier.document import read_dossier
from railnorm.rules.library import Library
from railnorm.rules.ruleset import compile_rules
from support import rule_file, write

INPUTS = {
    "gauge": {"title": "Gauge", "unit": "mm"},
    "play": {"title": "Play", "unit": "mm", "default": "1 mm"},
    "size": {"title": "Size", "unit": "mm"},
    "legs": {"title": "Legs", "part": "leg", "series": {"id": {"type": "text"}, "size": "mm"}},
}
REQUIREMENTS = {"whole": "max(legs.size) + play < gauge", "own": "size < gauge"}
LEFT = "{id: left, part: leg}"


@pytest.fixture
def library(tmp_path):
    folder = rule_file(tmp_path, INPUTS, REQUIREMENTS)
    head = "format: 1\ntitle: Made up\nid: {}\nstandards: [{{standard: demo, requirements: {}}}]\n"
    write(folder / "leg.yaml", head.format("leg", "own"))
    write(
        folder / "stool.yaml",
        head.format("stool", "whole") + "parts: {leg: {check: leg, count: 2}}",
    )
    return Library([folder])


def read(folder, library, items, top="check: stool\ndata: {gauge: 100 mm}"):
    listed = f"items: [{items}]" if items else ""
    path = write(folder / "d.yaml", f"format: 1\nproduct: {{id: P}}\n{top}\n{listed}\n")
    problems = Problems()
    dossier = read_dossier(path, library, problems)
    problems.raise_any()
    rules = compile_rules(library, dossier.items[0].check)
    reader = DataReader(library, folder, dossier.convention, problems)
    whole = reader.read_item(dossier.items[0].data, rules)
    for item in dossier.items:
        if item.part:
            reader.read_part(item.data, item.part, rules, whole)
    problems.raise_any()
    return dossier


def test_the_whole_comes_first(tmp_path, library):
    dossier = read(tmp_path, library, LEFT + ", {id: spare, check: leg}, {id: right, part: Leg}")
    assert [(item.id, item.check.id, item.part) for item in dossier.items] == [
        ("P", "stool", ""),
        ("left", "leg", "leg"),
        ("spare", "leg", ""),
        ("right", "leg", "leg"),
    ]


def test_without_items_there_is_only_the_whole(tmp_path, library):
    assert [item.id for item in read(tmp_path, library, "").items] == ["P"]


def test_a_deviation_names_the_whole_or_a_part(tmp_path, library):
    rest = "requirement: demo.own, reason: R, reference: C, granted_by: G, date: 2026-03-31"
    top = f"check: stool\ndeviations: [{{item: P, {rest}}}, {{item: left, {rest}}}]"
    assert list(read(tmp_path, library, LEFT, top).concessions) == ["P", "left"]


@pytest.mark.parametrize(
    ("items", "message"),
    [
        ("{id: a, part: lag}", "has no part `lag`"),
        ("{id: a, part: leg, check: leg}", "both `part` and `check`"),
        ("{id: a, part: leg, standards: [demo]}", "both `part` and `standards`"),
        ("{id: a, part: leg, editions: [demo@1]}", "editions of its own"),
        ("{id: a}", "does not say which part"),
        ("{id: a, check: stool}", "for a whole product"),
        ("{id: a, part: leg}, {id: b, part: leg}, {id: c, part: leg}", "`c` is one `leg` too many"),
        ("{id: P, part: leg}", "the id of the whole product"),
        ("{id: a, part: leg, data: {gauge: 101 mm}}", "another `gauge` than the whole"),
        ("{id: a, part: leg, data: {gauge: ~}}", "another `gauge` than the whole"),
        ("{id: a, part: leg, data: {play: 2 mm}}", "do not see it in a part"),
        ("{id: a, part: leg, data: {gauge: 100 ± 5 mm}}", "another `gauge` than the whole"),
        ("{id: a, part: leg, data: {legs: [{id: a, size: 1 mm}]}}", "cannot be typed"),
    ],
)
def test_a_faulty_item_is_refused_with_a_fix(tmp_path, library, items, message):
    with pytest.raises(InputError) as failure:
        read(tmp_path, library, items)
    (problem,) = failure.value.problems
    assert message in problem.message
    assert problem.fix


@pytest.mark.parametrize(
    ("top", "message"),
    [
        ("check: leg", "the check leg has no parts"),
        ("standards: [demo]", "no check says which parts"),
        ("check: stool\ndata: {legs: [{id: a, size: 1 mm}]}", "cannot be typed"),
    ],
)
def test_a_faulty_top_is_refused(tmp_path, library, top, message):
    with pytest.raises(InputError) as failure:
        read(tmp_path, library, LEFT, top)
    assert [message in problem.message for problem in failure.value.problems] == [True]


def test_a_part_alone_cannot_state_what_the_whole_only_asks_about(tmp_path, library):
    item = "{id: a, part: leg, data: {gauge: 100 mm}}"
    assert len(read(tmp_path, library, item, "check: stool").items) == 2
    rule_file(tmp_path, INPUTS, REQUIREMENTS | {"whole": "not given(gauge) or gauge < 50 [mm]"})
    with pytest.raises(InputError, match="move it to `data` at the top"):
        read(tmp_path, Library([tmp_path / "rules"]), item, "check: stool")


def test_a_part_may_repeat_the_wholes_value_and_override_what_only_parts_read(tmp_path, library):
    top = "check: stool\ndata: {gauge: 100 mm, size: 5 mm}"
    item = "{id: a, part: leg, data: {gauge: 0.1 m, size: 6 mm}}"
    assert len(read(tmp_path, library, item, top).items) == 2
