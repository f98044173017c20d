"""Editions that extend another, and checks of the user's own."""

import pytest

import railnorm
from support import dossier, run, statuses, values, write

DATA = "{seat.diameter: 185 mm, assembly: {method: press, interference: 0.3 mm}}"
OVERLAY = """
    format: 1
    id: en13260
    edition: made-up
    extends: en13260@2009+A1:2010
    values:
      j_max: {formula: 0.0015 * dm}
    requirements:
      resistance: remove
"""


def requirements(path, *rules):
    return {r["id"]: r for r in railnorm.check(path, rules).as_dict()["items"][0]["requirements"]}


def test_an_overlay_merges_over_its_parent_and_leaves_the_default_alone(tmp_path):
    rules = write(tmp_path / "rules" / "deep" / "overlay.YML", OVERLAY).parent.parent
    changed = railnorm.check(dossier(tmp_path, DATA, "standards: [en13260@made-up]"), [rules])
    assert (values(changed)["en13260.j_max"], values(changed)["en13260.j_min"]) == (0.2775, 0.185)
    assert statuses(changed)["en13260.interference"] == "fail"
    assert "en13260.resistance" not in statuses(changed)
    usual = railnorm.check(dossier(tmp_path, DATA, "standards: [en13260]"), [rules])
    assert statuses(usual)["en13260.interference"] == "pass"


def test_an_edition_that_removes_a_caution_still_loads_once_its_parent_has_dropped_it(tmp_path):
    write(tmp_path / "overlay.yaml", OVERLAY + "    cautions: {recording_has_gaps: remove}\n")
    path = dossier(tmp_path, DATA, "standards: [en13260@made-up]")
    assert requirements(path, tmp_path)["en13260.interference"]["status"] == "fail"


def test_a_changed_rule_does_not_keep_its_parents_citation(tmp_path):
    write(tmp_path / "overlay.yaml", OVERLAY)
    path = dossier(tmp_path, DATA, "check: press-fitted-wheel\neditions: [en13260@made-up]")
    assert requirements(path, tmp_path)["en13260.interference"]["marks"] == ["unconfirmed"]


def test_the_2020_edition_is_renumbered_and_unconfirmed(tmp_path):
    found = requirements(dossier(tmp_path, DATA, "standards: [en13260@2020]"))
    keys = ("clause", "clause_confirmed", "marks")
    assert [found["en13260.interference"][k] for k in keys] == ["4.1.2", True, ["unconfirmed"]]
    assert [found["en13260.recorder_force"][k] for k in keys] == ["3.1.3.2", False, ["unconfirmed"]]
    assert [found["en13260.shrink_temperature"][k] for k in keys] == ["4.1.1", True, []]
    assert "it is corrected" in found["en13260.curve_end_drop"]["sources"][0]["note"]


def test_a_reference_follows_the_edition_in_use(tmp_path):
    overlay = OVERLAY.replace("values:", "inputs: {D: {default: 200 mm}}\n    values:")
    write(tmp_path / "overlay.yaml", overlay)
    path = dossier(tmp_path, DATA, "standards: [uic813, en13260@made-up]")
    assert values(railnorm.check(path, [tmp_path]))["uic813.J_max"] == 0.36


def test_a_users_check_is_found(tmp_path):
    check = "format: 1\nid: mine\ntitle: Mine\nstandards: [{standard: en13260, requirements: [%s]}]"
    path = dossier(tmp_path, DATA, "check: mine")
    write(tmp_path / "mine.yaml", check % "interference")
    assert run("check", path, "--rules", tmp_path).exit_code == 0
    write(tmp_path / "mine.yaml", check % "interferense")
    with pytest.raises(railnorm.InputError, match="did you mean `interference`"):
        railnorm.check(path, [tmp_path])


@pytest.mark.slow
def test_a_requirement_that_a_plot_marks_can_be_removed(tmp_path):
    rules = write(
        tmp_path / "rules" / "o.yaml", OVERLAY.replace("resistance", "curve_groove")
    ).parent
    run("example", "faulty-wheelset", tmp_path)
    with (tmp_path / "dossier.yaml").open("a", encoding="utf-8") as file:
        file.write("editions: [en13260@made-up]\n")
    page = run("check", tmp_path / "dossier.yaml", "--rules", rules, "--format", "html").stdout
    assert "<svg" in page
    assert "en13260.curve_groove" not in page
