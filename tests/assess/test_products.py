"""A product with parts: the whole never gets a better reading than its parts' data allow."""

from dataclasses import replace
from functools import partial

import pytest

import railnorm
from railnorm import InputError
from railnorm.assess import products
from railnorm.assess.assessment import assess_dossier
from railnorm.assess.products import Member
from railnorm.assess.stated_limits import stated_limits
from railnorm.base import limits
from railnorm.dossier.data import ItemData
from support import run, write
from support.products import RULES, assess_product, write_product

GUARDED = "decision_rule: guard_band"
SOLID = [{"require": 'rig.kind == "solid"', "otherwise": "it is for solid discs"}]


@pytest.fixture
def assess(tmp_path):
    return partial(assess_product, tmp_path)


def status(items):
    return items[0].outcomes[0].status


def rows(items):
    return {row.label: row.status for row in items[0].outcomes[0].rows}


@pytest.mark.parametrize(("right", "expected"), [("30 mm", "pass"), ("30.001 mm", "fail")])
def test_the_whole_reads_its_parts(assess, right, expected):
    items = assess("width: 30 mm, serial: A 1, heat: H7", f"width: {right}")
    assert [(item.id, item.verdict) for item in items] == [
        ("S", expected),
        ("left", "pass"),
        ("right", "pass"),
    ]
    assert (items[1].part.name, items[1].serial, items[1].heat) == ("disc", "A 1", "H7")
    assert items[0].part is None


def test_a_missing_part_is_a_placeholder_and_an_unknown_row(assess):
    whole, _, missing = assess("width: 20 mm", None, ["each", "two"], common="disc.width: 20 mm")
    assert (missing.id, missing.is_missing, missing.verdict) == ("disc 2", True, "undetermined")
    assert [outcome.status for outcome in whole.outcomes] == ["undetermined"] * 2
    assert whole.outcomes[0].missing == ["an item with `part: disc`"]
    assert rows([whole]) == {"left": "pass", "disc 2": "undetermined"}


def test_a_product_without_any_part_is_undetermined(assess):
    assert [item.verdict for item in assess(None, None)] == ["undetermined"] * 3


def test_a_known_row_fails_although_another_is_unknown(assess):
    assert rows(assess("width: 31 mm", None, ["each"])) == {
        "left": "fail",
        "disc 2": "undetermined",
    }


def test_a_missing_value_says_which_part_lacks_it(assess):
    whole, *_ = assess("mass: 1 kg", "", ["light"])
    assert whole.outcomes[0].missing == ["disc.mass of item right"]


@pytest.mark.parametrize(
    ("width", "expected"), [("<29 mm", "pass"), ("<31 mm", "undetermined"), (">31 mm", "fail")]
)
def test_a_range_counts_only_as_far_as_it_is_certain(assess, width, expected):
    assert rows(assess("width: 20 mm", f'width: "{width}"', ["each"]))["right"] == expected


def test_a_cross_checked_value_counts_in_every_combination(assess):
    # As stated the sum is 57 mm, and with both widths from their other data 59 mm.
    # Only the stated left with the derived right gives 62 mm.
    left = "width: 31 mm, hub: 20 mm, rim: 8 mm"
    items = assess(left, "width: 26 mm, hub: 20 mm, rim: 11 mm", ["total", "each"])
    assert status(items) == "fail"
    assert items[0].outcomes[0].step.assuming == "without the stated disc.width in item right"
    assert [row.status for row in items[0].outcomes[1].rows] == ["fail", "fail"]


def test_a_cross_check_that_cannot_be_made_leaves_the_whole_open(assess):
    assert status(assess("width: 20 mm", "width: 20 mm, hub: 5 mm")) == "undetermined"


def test_too_many_combinations_cannot_pass(assess, monkeypatch):
    disc = "width: 20 mm, hub: 20 mm, rim: 1 mm"
    assert status(assess(disc, disc)) == "pass"
    monkeypatch.setattr(limits, "VARIANTS", 3)
    assert status(assess(disc, disc)) == "undetermined"


def test_an_open_case_of_a_part_is_unknown_to_the_whole(assess):
    assert status(assess("bore: 4 mm", "bore: 4 mm", ["tight"])) == "pass"
    assert status(assess("bore: 4 mm", "", ["tight"])) == "undetermined"


@pytest.mark.parametrize(
    ("right", "expected"),
    [
        ("kind: solid, width: 20 mm", "pass"),
        ("kind: hollow, width: 20 mm", "undetermined"),
        ("kind: hollow, width: 50 mm", "undetermined"),
        ("width: 20 mm", "undetermined"),
        ("width: 50 mm", "fail"),
    ],
)
def test_a_premise_of_a_part_holds_for_the_whole(assess, right, expected):
    assert status(assess("kind: solid, width: 20 mm", right, premises=SOLID)) == expected


@pytest.mark.parametrize(
    ("left", "factor", "expected"),
    [("29.5", 2, "pass"), ("29.51", 2, "fail"), ("29", 1, "pass"), ("29.01", 1, "fail")],
)
def test_uncertainties_add_in_quadrature_and_are_widened_once(assess, left, factor, expected):
    # The root of 0.3² + 0.4² is 0.5, and 1 if they are stated for k = 1.
    rest = f"{GUARDED}\ncoverage_factor: {factor}"
    items = assess(f"width: {left} ± 0.3 mm", "width: 30 ± 0.4 mm", rest=rest)
    assert status(items) == expected


@pytest.mark.parametrize(("width", "expected"), [("29.5", "pass"), ("29.51", "fail")])
def test_a_calculated_value_has_its_own_uncertainty(assess, width, expected):
    assert status(assess("width: 9 mm", f"width: {width} ± 0.5 mm", ["doubled"], rest=GUARDED)) == (
        expected
    )


def test_a_shared_uncertainty_neither_averages_out_nor_cancels(assess):
    # The sum has 1.6 mm to spare, and the difference 1 mm. Each may stray by 2 mm.
    items = assess("", "", ["total", "alike"], common="disc.width: 29.2 ± 1 mm", rest=GUARDED)
    assert [outcome.status for outcome in items[0].outcomes] == ["fail", "fail"]


@pytest.mark.parametrize(("mass", "expected"), [("8", "pass"), ("9.5", "undetermined")])
def test_a_condition_that_may_turn_within_the_uncertainty_cannot_pass(assess, mass, expected):
    assert status(assess("mass: 1 kg", f"mass: {mass} ± 1 kg", ["light"], rest=GUARDED)) == expected


def test_a_case_that_may_change_within_the_uncertainty_cannot_pass(assess):
    assert status(assess("bore: 1 mm", "bore: 4.9 ± 0.2 mm", ["tight"], rest=GUARDED)) != "pass"


def test_a_limit_that_a_part_states_is_named_on_the_whole(assess):
    whole, *_ = assess("width: 20 mm", "width: 20 mm", ["allowed"], common="disc.allowance: 99 mm")
    found = stated_limits(whole.calculation, whole.outcomes[0])
    assert [(limit.part, limit.rule.path) for limit in found] == [
        ("left", "disc.allowance"),
        ("right", "disc.allowance"),
    ]


def test_a_mark_on_a_parts_value_is_shown_on_the_whole(tmp_path):
    discs = {"left": "width: 20 mm", "right": "width: 20 mm"}
    path = write_product(tmp_path, discs, ["doubled"])
    result = railnorm.check(path, [tmp_path / "rules"]).as_dict()
    assert "reconstructed" in str(result["items"][0]["requirements"][0])
    trace = run("explain", path, "doubled", "--item", "S", "--rules", tmp_path / "rules").output
    assert "Twice the width" in trace


def test_two_parts_with_one_serial_number_are_refused(assess):
    with pytest.raises(InputError, match="`left` and `right` have the same serial number"):
        assess("serial: ab 12, width: 20 mm", "serial: AB12, width: 20 mm")


def test_parts_without_serial_numbers_pass_with_a_qualification(tmp_path, assess):
    path = write_product(tmp_path, {"left": "width: 20 mm", "right": "width: 20 mm"})
    result = railnorm.check(path, [tmp_path / "rules"]).as_dict()
    assert result["verdict"] == "pass"
    assert (
        "Caution: No serial number is given as disc.serial, so nothing shows which parts were "
        "assessed, or that they are different parts (items left, right)."
    ) in result["qualifications"]
    assert [len(item.cautions) for item in assess("serial: A", "")] == [0, 0, 1]
    _, only, missing = assess("", None)
    assert only.cautions[0].endswith("which part was assessed.")
    assert not missing.cautions


def test_one_recording_cannot_serve_two_parts(assess):
    log = "log: {rows: [{note: a, F: 2 kN}, {note: b, F: %s kN}]}"
    assert not any(item.objections for item in assess(log % 3, log % 4, ["loaded"]))
    for items in (
        assess("serial: A, " + log % 3, "serial: B, " + log % 3, ["loaded"]),
        assess("serial: A", "serial: B", ["loaded"], common="disc." + log % 3),
    ):
        assert [len(item.objections) for item in items] == [0, 0, 1]
        assert "same recording as that of item left" in items[2].objections[0]
        assert not any(item.cautions for item in items)


def test_what_any_member_uses_is_not_unassessed(assess):
    left = "serial: A, heat: H, mass: 1 kg, bore: 4 mm"
    items = assess(left, "serial: B, mass: 1 kg", ["total", "light"], common="disc.width: 20 mm")
    assert [item.unassessed for item in items] == [[], ["disc.bore"], []]
    assert not any(item.objections or item.cautions for item in items)


def test_a_failing_common_value_is_not_objected_to_where_a_part_assesses_it(assess):
    items = assess("serial: A", "serial: B", common="disc.width: 5 mm")
    assert [item.verdict for item in items] == ["pass", "fail", "fail"]
    assert not any(item.objections or item.cautions for item in items)


def test_unassessed_data_of_a_part_are_still_objected_to(assess):
    whole, left, right = assess("width: 20 mm, bore: 60 mm", "width: 20 mm, mass: 11 kg")
    assert "(disc.bore) fail rig.small_bore" in left.objections[0]
    assert "(disc.mass of item right) fail rig.light" in whole.objections[0]
    assert not right.objections


@pytest.mark.parametrize(("value", "is_granted"), [("161 mm", False), ("165 mm", True)])
def test_a_deviation_on_the_whole_must_cover_each_variant_of_a_part(assess, value, is_granted):
    deviation = (
        "deviations: [{item: S, requirement: rig.total, reason: r, reference: D, granted_by: g,"
        f" date: 2026-01-01, value: {value}}}]"
    )
    whole, *_ = assess("width: 30 mm", "width: 31 mm, hub: 30 mm, rim: 5 mm", rest=deviation)
    assert bool(whole.concessions.granted) == is_granted


@pytest.mark.parametrize(("right", "is_granted"), [("mass: 2 kg", True), ("", False)])
def test_a_deviation_does_not_hide_a_part_without_its_value(assess, right, is_granted):
    deviation = (
        "deviations: [{item: S, requirement: rig.weighed, reason: r, reference: D, granted_by: g,"
        " date: 2026-01-01}]"
    )
    whole, *_ = assess("mass: 0.5 kg", right, ["weighed"], rest=deviation)
    assert (whole.verdict, bool(whole.concessions.granted)) == ("fail", is_granted)


def test_a_value_that_the_column_rules_out_is_unknown(assess):
    assert status(assess("mass: 2 kg", "mass: 2000 kg", ["weighed"])) == "undetermined"


def test_a_value_that_a_part_sets_aside_counts_for_the_whole(assess):
    whole, left, right = assess("width: 40 mm", "width: 20 mm")
    (rule,) = left.rules.inputs_by_path["disc.width"]
    wide = left.calculation.given[rule]
    narrow = right.calculation.given[rule]
    parts = [
        Member("a", ItemData({rule: replace(narrow, set_aside=(wide,))}, []), "disc"),
        Member("b", ItemData({rule: wide}, []), "disc"),
    ]
    span = {one: given for one, given in whole.calculation.given.items() if not one.part}
    items = products.assess_product(whole.rules, Member("S", ItemData(span, [])), parts)
    assert (whole.verdict, status(items)) == ("pass", "fail")


def test_the_parts_own_values_stay_apart_in_a_field_that_the_whole_lacks(assess):
    # The difference has 1 kg to spare, and may stray by the root of 2.
    disc = "mass: 5 ± 1 kg, bore: 60 mm"
    whole, left, _ = assess(disc, disc, ["balanced"], rest=GUARDED)
    assert whole.verdict == "fail"
    assert left.unassessed == ["shaft.span", "disc.bore"]


def test_without_the_part_the_series_is_typed(tmp_path):
    write(tmp_path / "rules" / "rig.yaml", RULES)
    text = """\
        format: 1
        product: {id: S}
        standards: [{standard: rig, requirements: [each]}]
        data: {shaft.discs: {rows: [{id: a, width: 20 mm}, {id: b, width: 31 mm}]}}
    """
    items = assess_dossier(write(tmp_path / "d.yaml", text), [tmp_path / "rules"]).items
    assert rows(items) == {"a": "pass", "b": "fail"}


@pytest.mark.parametrize(
    ("date", "words"),
    [
        ("2023-12-31", "2023-12-31, is before 2024-01-01"),
        ("2024-01-01", None),
        ("2025-06-30", None),
        ("2025-07-01", "2025-07-01, is after 2025-06-30"),
        ("last spring", "`last spring` names no day"),
    ],
)
def test_a_date_outside_the_edition_gets_a_caution_on_every_item(tmp_path, date, words):
    path = write_product(tmp_path, {"left": "serial: A", "right": "serial: B"})
    write(path, path.read_text().replace("{id: S}", f"{{id: S, date: {date}}}"))
    dates = "applies_from: 2024-01-01\napplies_until: 2025-06-30\n"
    write(tmp_path / "rules" / "rig.yaml", RULES + dates)
    whole, *parts = assess_dossier(path, [tmp_path / "rules"]).items
    assert [words in caution for caution in whole.cautions] == ([True] if words else [])
    assert [part.cautions for part in parts] == [whole.cautions] * 2
