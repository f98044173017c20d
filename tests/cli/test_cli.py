import json
import os
import subprocess
import sys

import pytest

import railnorm
from railnorm.rules import ruleset
from support import ROOT, dossier, run, statuses, values

EXAMPLES = ROOT / "examples"
PASSING, FAULTY, INCOMPLETE = (
    EXAMPLES / f"{name}-wheelset" / "dossier.yaml" for name in ("freight", "faulty", "incomplete")
)


@pytest.mark.parametrize(
    ("path", "status", "verdict"),
    [(PASSING, 0, "PASS"), (FAULTY, 1, "FAIL"), (INCOMPLETE, 3, "UNDETERMINED")],
)
def test_exit_status_and_first_word(path, status, verdict):
    result = run("check", path)
    assert (result.exit_code, result.stdout.split()[0], result.stderr) == (status, verdict, "")


def test_the_faulty_example_fails_where_it_says():
    assessment = railnorm.check(FAULTY)
    failed = [{r.id for r in item.requirements if r.status == "fail"} for item in assessment.items]
    left = ["interference", "final_force", "curve_envelope", "curve_rising"]
    assert failed == [
        {*(f"en13260.{name}" for name in left), "uic813.press_force", "uic813.interference_in_fit"},
        {"en13260.curve_end_drop"},
    ]


def test_json_has_the_documented_shape():
    data = json.loads(run("check", PASSING, "--format", "json").stdout)
    item = data["items"][0]
    assert (data["format"], data["verdict"], item["id"], item["verdict"]) == (
        1,
        "pass",
        "left",
        "pass",
    )
    requirement = {"id": "en13260.interference", "status": "pass", "clause": "3.1.2", "missing": []}
    assert requirement.items() <= item["requirements"][0].items()
    by_id = {value["id"]: value for value in item["values"]}
    assert {
        "value": 0.3375,
        "unit": "mm",
        "clause": "3.1.2",
        "formula": "0.0015 * dm + 0.06 [mm]",
        "uses": ["en13260.dm", "en13260.method"],
    }.items() <= by_id["en13260.j_max"].items()
    assert by_id["en13260.j"]["value"] == 0.252
    assert all(used in by_id for value in by_id.values() for used in value["uses"])
    assert railnorm.check(PASSING).as_dict() == data


def test_an_undetermined_requirement_names_the_fields_to_add(tmp_path):
    path = dossier(tmp_path, "{assembly: {method: press}}")
    missing = {r.id: r.missing for r in railnorm.check(path).items[0].requirements}
    assert missing["en13260.interference"] == ("seat.diameter", "assembly.interference", "hub.bore")
    assert missing["en13260.curve_start"] == ("press.curve",)
    assert "add seat.diameter, assembly.interference (or hub.bore)" in run("check", path).stdout


def test_outside_its_range_the_standard_force_asks_for_the_designers(tmp_path):
    data = (
        "{seat: {diameter: 0.2 m, length: 0.1 m}, assembly.method: press, press.final_force: 1MN}"
    )
    requirement = railnorm.check(dossier(tmp_path, data)).as_dict()["items"][0]["requirements"][1]
    assert requirement["missing"] == ["assembly.design_force"]
    assert "between 0.8 dm and 1.1 dm" in requirement["reasons"][0]


def test_where_nothing_applies_the_verdict_is_undetermined(tmp_path):
    scope = "standards: [{standard: en13260, requirements: [final_force]}]"
    path = dossier(tmp_path, "{assembly.method: shrink}", scope)
    assert statuses(railnorm.check(path)) == {"en13260.final_force": "not_applicable"}
    assert run("check", path).exit_code == 3
    assert 'errors="1"' in run("check", path, "--format", "junit").stdout


def test_an_item_overrides_common_data_and_scope(tmp_path):
    path = dossier(tmp_path, "{seat.diameter: 185 mm, assembly.method: press}")
    with path.open("a") as file:
        file.write("items:\n- id: a\n- {id: b, data: {seat: {diameter: 200 mm}}}\n")
        file.write("- {id: c, check: wheelset, data: {wheelset.resistance: 1 Ω}}\n")
    assessment = railnorm.check(path)
    assert [values(assessment, item)["en13260.j_max"] for item in (0, 1)] == [0.3375, 0.36]
    assert (statuses(assessment, 2)["en13260.resistance"], assessment.verdict) == ("fail", "fail")


def test_an_item_can_blank_a_common_field(tmp_path):
    path = dossier(tmp_path, "{seat.diameter: 185 mm}\nitems: [{id: a, data: {seat.diameter: ~}}]")
    assert "en13260.dm" not in values(railnorm.check(path))


def test_contradictory_data_raise_a_caution(tmp_path):
    path = dossier(
        tmp_path, "{seat.diameter: 185 mm, hub.bore: 184.9 mm, assembly.interference: 0.25 mm}"
    )
    assert "! The stated interference is not" in run("check", path).stdout


def test_explain_reaches_lines_rows_and_defaults():
    text = run("explain", PASSING, "uic813.press_force", "--item", "right").stdout
    lines = PASSING.read_text(encoding="utf-8").splitlines()
    seat = next(number for number, line in enumerate(lines, 1) if "diameter: 185 mm" in line)
    assert f"seat.diameter: 185 mm, from dossier.yaml:{seat}" in text
    assert "table row at standards/uic813/2003.yaml:" in text
    assert "seat.nominal_diameter is not given, so its default is used" in text
    assert "right.csv, lines 2 to" in text
    assert "Item left" not in text


@pytest.mark.parametrize(
    ("arguments", "fix"),
    [(["en13260.jmax"], "`en13260.j_max`"), (["j_max", "--item", "lft"], "`left`")],
)
def test_explain_suggests_the_nearest_name(arguments, fix):
    result = run("explain", PASSING, *arguments)
    assert (result.exit_code, fix in result.stderr) == (2, True)


def test_outputs_take_their_format_from_the_ending(tmp_path):
    starts = {
        "r.HTML": "<!DOCTYPE",
        "r.json": "{",
        "r.md": "# ",
        "r.xml": "<?xml",
        "new/r.txt": "PASS",
    }
    assert run("check", PASSING, *(f"-o{tmp_path / name}" for name in starts)).exit_code == 0
    assert all((tmp_path / n).read_text(encoding="utf-8").startswith(s) for n, s in starts.items())
    assert run("check", PASSING, "-o", tmp_path / "r.doc").exit_code == 2


def test_a_report_never_overwrites_evidence(tmp_path):
    (curve := tmp_path / "curve.txt").write_text("travel [mm],force [kN]\n0,0\n")
    result = run("check", dossier(tmp_path, "{press.curve: curve.txt}"), "-o", curve)
    assert "is an input of this check" in result.stderr
    assert (result.exit_code, curve.read_text()) == (2, "travel [mm],force [kN]\n0,0\n")


def test_a_failed_write_keeps_the_old_file(tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    (report := tmp_path / "r.json").write_text("old")
    monkeypatch.setattr(os, "fsync", full_disk)
    assert "no space left" in run("check", PASSING, "-o", report).stderr
    assert (list(tmp_path.iterdir()), report.read_text()) == ([report], "old")


def test_examples_are_listed_and_copied_without_overwriting(tmp_path):
    listed = [line.split()[0] for line in run("example").stdout.splitlines()]
    assert listed == sorted(path.name for path in EXAMPLES.iterdir())
    assert run("example", "freight-wheelset", tmp_path).exit_code == 0
    assert railnorm.check(tmp_path / "dossier.yaml").verdict == "pass"
    assert run("example", "faulty-wheelset", tmp_path).exit_code == 2
    assert (tmp_path / "dossier.yaml").read_bytes() == PASSING.read_bytes()


def test_help_imports_no_heavy_library():
    command = [sys.executable, "-X", "importtime", "-m", "railnorm", "--help"]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stderr.splitlines()
    imported = {line.rpartition("|")[2].strip() for line in lines}
    assert "click" in imported
    assert not imported & {"sympy", "pint", "pyparsing", "yaml", "jinja2", "numpy"}


def test_a_terminal_without_unicode_still_gets_the_table():
    command = [sys.executable, "-m", "railnorm", "check", FAULTY]
    result = subprocess.run(
        command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp1252"}
    )
    assert (result.returncode, b"<= 50 kN" in result.stdout, result.stderr) == (1, True, b"")


def test_only_the_rule_files_in_use_are_compiled(monkeypatch):
    compiled, original = [], ruleset.read_rule_file

    def recording(layered, problems):
        compiled.append(layered.content.text("id"))
        return original(layered, problems)

    monkeypatch.setattr(ruleset, "read_rule_file", recording)
    railnorm.check(PASSING)
    assert compiled == ["en13260", "uic813", "iso286"]


def test_the_api_raises_its_own_error(tmp_path):
    with pytest.raises(railnorm.InputError, match="there is no file"):
        railnorm.check(tmp_path / "absent.yaml")


def test_an_optional_field_is_not_asked_for_beside_a_missing_series(tmp_path):
    path = dossier(tmp_path, "{assembly.method: press, seat: {diameter: 185 mm, length: 185 mm}}")
    missing = {r.id: r.missing for r in railnorm.check(path).items[0].requirements}
    assert missing["en13260.curve_rising"] == missing["en13260.curve_envelope"] == ("press.curve",)
