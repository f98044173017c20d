"""rules list, show, new, test, impact and confirm."""

import json
import shutil

import pytest

import railnorm
from railnorm.authoring.blank import questions_of
from railnorm.rules.digests import file_digest
from railnorm.rules.library import Library
from railnorm.rules.opening import open_named
from railnorm.rules.ruleset import compile_rules
from support import ROOT, dossier, run, scalar, statuses, write
from support.safeguards import CHECK as CHECK_WITH_PREMISE
from support.safeguards import RULES as SAFEGUARDED_RULES

OPERATOR = ROOT / "examples" / "operator-specification"
STORED = ROOT / "tests" / "stored"


@pytest.fixture
def rules(tmp_path):
    assert run("rules", "new", "demo@1", tmp_path / "rules").exit_code == 0
    return tmp_path / "rules"


def edit(rules, old, new):
    path = rules / "demo" / "1.yaml"
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def confirmations(rules, edition="1"):
    path = dossier(rules.parent, "{part: {length: 1 m, bow: 1 mm}}", f"standards: [demo@{edition}]")
    return railnorm.check(path, [rules]).as_dict()["confirmations"]


def test_list_and_show():
    assert "en13260@2020" in run("rules", "list").stdout
    assert "uic813.press_force" in run("rules", "show", "uic813").stdout
    shown = run("rules", "show", "en13260.j_max@2020").stdout
    assert all(part in shown for part in ("4.1.2", "0.0015 * dm + 0.06 [mm]", "unconfirmed"))
    assert "did you mean `en13260.j_max`" in run("rules", "show", "en13260.jmax").stderr


@pytest.mark.slow
def test_a_new_standard_and_a_new_edition_pass_test_and_lint(rules):
    assert run("rules", "new", "demo@2", rules).exit_code == 0
    assert run("rules", "new", "uic813@ours", rules).exit_code == 0
    assert "demo@2: 3 of 3 examples hold" in run("rules", "test", rules).stdout
    assert [run("rules", command, rules).exit_code for command in ("test", "lint")] == [0, 0]


@pytest.mark.parametrize(
    "arguments", [["demo@1"], ["en13260"], ["../up@1"], ["a@../b"], ["a@1", "--extends", "uic813"]]
)
def test_new_refuses_and_writes_nothing(rules, arguments):
    assert run("rules", "new", arguments[0], rules, *arguments[1:]).exit_code == 2
    assert [path.name for path in rules.parent.rglob("*.yaml")] == ["1.yaml"]


def test_a_failing_example_is_named_with_its_line(rules):
    edit(rules, "bow <= bow_max", "bow < bow_max")
    result = run("rules", "test", rules)
    assert (result.exit_code, "2 of 3 examples hold" in result.stdout) == (1, True)
    assert "straightness is fail, and the example expects pass" in result.stderr


def test_coverage_names_requirements_cases_and_rows(rules):
    edit(rules, ", [2.6 mm, fail]", "")
    cases = "cases: [{when: 'length < 9 [m]', formula: most(length)}, {otherwise: length}]"
    edit(rules, "formula: 0.001 * length + 0.5 [mm]", cases)
    source = "title: T, clause: '1', source: {basis: unconfirmed, note: Made up.}"
    table = (
        f"most: {{{source}, keys: {{l: m}}, columns: {{b: mm}}, rows: [[to 2, 2.5], [over 2, 3]]}}"
    )
    edit(
        rules,
        "\nrequirements:",
        f"tables: {{{table}}}\nrequirements:\n  idle: {{{source}, require: bow > 0}}",
    )
    gaps = [
        line.rpartition(": ")[2] for line in run("rules", "test", rules).stdout.splitlines()[1:]
    ]
    assert sorted(gaps) == [
        "no example reaches case 2 of bow_max",
        "no example reaches row 2 of the table most",
        "no example reaches the requirement idle",
        "the requirement straightness is never seen to fail",
    ]


def test_impact_lists_changes_and_goes_on_past_an_unreadable_dossier(tmp_path):
    shutil.copytree(OPERATOR, tmp_path / "b", ignore=shutil.ignore_patterns("operator.yaml"))
    write(tmp_path / "a.yaml", "format: 1\nproduct: [\n")
    to = OPERATOR / "rules" / "specification.yaml"
    result = run("rules", "impact", "--from", "en13260", "--to", to, tmp_path, "--format", "json")
    data = json.loads(result.stdout)
    where = {"dossier": str(tmp_path / "b" / "dossier.yaml"), "item": "right"}
    assert data["changes"] == [
        {**where, "requirement": "en13260.interference", "before": "pass", "after": "fail"}
    ]
    assert [error["dossier"] for error in data["errors"]] == [str(tmp_path / "a.yaml")]
    assert (result.exit_code, data["assessed"], data["out_of_scope"]) == (
        2,
        1,
        ["en13260.peak_force"],
    )


def test_impact_reaches_a_standard_that_is_only_referred_to(tmp_path):
    original = (ROOT / "standards" / "iso286" / "1998.yaml").read_text(encoding="utf-8")
    revised = write(tmp_path / "revised.yaml", original.replace("72, 236, 284", "72, 236, 300"))
    result = run(
        "rules", "impact", "--from", "iso286@1998", "--to", revised, OPERATOR / "dossier.yaml"
    )
    # H7/v6 now starts at 300 - 46 = 254 µm, above the left wheel's 252 µm.
    assert result.stdout.splitlines()[4:] == ["  left: uic813.interference_in_fit: pass -> fail"]


@pytest.mark.slow
def test_the_operators_overlay_shows_each_rules_layer():
    assessment = railnorm.check(OPERATOR / "operator.yaml", [OPERATOR / "rules"])
    failed = [id_ for id_, status in statuses(assessment, 1).items() if status == "fail"]
    assert failed == ["en13260.interference", "en13260.peak_force"]
    layers = {value["id"]: value["layer"] for value in assessment.as_dict()["items"][0]["values"]}
    assert (layers["en13260.j_max"], layers["en13260.j_min"]) == (
        "made-up-operator",
        "2009+A1:2010",
    )
    page = run(
        "check", OPERATOR / "operator.yaml", "--rules", OPERATOR / "rules", "--format", "html"
    )
    assert "from edition made-up-operator" in page.stdout


def test_a_check_under_an_overlay_says_what_it_leaves_unassessed(tmp_path):
    path = dossier(tmp_path, "{}", "check: press-equipment\neditions: [en13260@made-up-operator]")
    assessment = railnorm.check(path, [OPERATOR / "rules"])
    assert "en13260.recorder_scale" not in statuses(assessment)
    assert "adds en13260.peak_force" in assessment.as_dict()["items"][0]["cautions"][0]


@pytest.mark.parametrize(
    ("old", "new", "stands"),
    [
        ("title: Greatest bow", "title: Limit", True),
        ("0.5 [mm]", "500 [µm]", True),
        ("0.5 [mm]", "0.6 [mm]", False),
        ("bow <= bow_max", "bow < bow_max", False),
        ('clause: "1.2"', 'clause: "1.3"', False),
        ("above: 0 mm}", "above: 0 mm, default: 1 m}", False),
    ],
)
def test_a_change_of_meaning_voids_a_confirmation_and_changes_the_digest(rules, old, new, stands):
    name = 'A "B": C'
    assert (
        run("rules", "confirm", "demo.straightness", "--by", name, "--rules", rules).exit_code == 0
    )
    assert confirmations(rules) == {"used": 2, "confirmed": 1, "void": 0, "by": [name]}
    digest = file_digest(open_named("demo", [rules]).file)
    edit(rules, old, new)
    assert (confirmations(rules)["confirmed"], confirmations(rules)["void"]) == (stands, not stands)
    assert (file_digest(open_named("demo", [rules]).file) == digest) == stands


def test_a_confirmation_holds_for_its_own_edition_only(rules):
    run("rules", "confirm", "demo.bow_max", "--by", "A", "--rules", rules)
    run("rules", "new", "demo@2", rules)
    assert [confirmations(rules, edition)["confirmed"] for edition in "12"] == [1, 0]


@pytest.mark.parametrize(
    ("name", "by"), [("dem", "A"), ("demo.length", "A"), ("demo.bow_max", " ")]
)
def test_confirm_refuses_and_writes_nothing(rules, name, by):
    assert run("rules", "confirm", name, "--by", by, "--rules", rules).exit_code == 2
    assert not (rules / "confirmations").exists()


def test_files_stored_in_format_1_still_open_and_their_confirmation_stands():
    folder = STORED / "format-1"
    result = railnorm.check(folder / "dossier.yaml", [folder]).as_dict()
    assert (result["verdict"], result["confirmations"]["confirmed"]) == ("pass", 1)
    assert not list((ROOT / "standards").rglob("confirmations"))


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("gap", "cross-check where given(inner), a stated value and the default are both assessed"),
        ("play", "limit a stated value can make the rules stricter, but not looser"),
        ("ordered", "limit the applicant sets it, and reports say so replaces 10 [kN]"),
        ("log", "per item one recording cannot serve two items"),
        ("needed", "every case while the case is not known"),
        ("steady", "evidence count(log.t) >= 3 otherwise the log is too short"),
        ("hard", "advice its status counts in no verdict"),
    ],
)
def test_show_names_each_safeguard(tmp_path, name, shown):
    write(tmp_path / "pins.yaml", SAFEGUARDED_RULES)
    assert shown in " ".join(
        run("rules", "show", f"pins.{name}", "--rules", tmp_path).stdout.split()
    )


def test_a_blank_dossier_says_what_follows_from_a_field(tmp_path):
    write(tmp_path / "pins.yaml", SAFEGUARDED_RULES)
    write(tmp_path / "check.yaml", CHECK_WITH_PREMISE.replace(", requirements: [fit]", ""))
    library = Library([tmp_path])
    groups = questions_of(compile_rules(library, library.check(scalar("solid-pin"))))
    said = {path: " ".join(questions[0].remarks) for path, questions in groups.items()}
    assert said["kind"] == "A premise of the check rests on it: this check is for solid pins."
    assert "both values are assessed" in said["gap"]
    assert "cannot turn a failure into a pass" in said["play"]
    assert "the applicant's limit. The value that it replaces: 10 kN." in said["ordered"]
    assert "a recording of its own. If it is too thin" in said["log"]
    assert "the same in every case" in said["hardness"]
    assert said["load"] == ""
