"""The constructs of docs/no-wrong-pass.md, on a made-up rule file."""

import csv

import pytest

import railnorm
from railnorm import InputError
from support import run, write
from support.safeguards import CHECK, RULES


def log(*forces, unit="kN"):
    times = list(range(len(forces)))
    return f"{{units: {{t: s, F: {unit}}}, values: {{t: {times}, F: {list(forces)}}}}}"


def only(*names):
    return f"standards: [{{standard: pins, requirements: [{', '.join(names)}]}}]"


@pytest.fixture
def assess(tmp_path):
    write(tmp_path / "rules" / "pins.yaml", RULES)
    write(tmp_path / "rules" / "check.yaml", CHECK)

    def assess(scope, data, rest=""):
        text = f"format: 1\nproduct: {{id: P}}\n{scope}\ndata: {{{data}}}\n{rest}"
        path = write(tmp_path / "dossier.yaml", text)
        return railnorm.check(path, [tmp_path / "rules"]).as_dict()

    return assess


def first(result):
    return result["items"][0]["requirements"][0]


@pytest.mark.parametrize(
    ("data", "status"),
    [
        ("kind: solid, gap: 1.5 mm", "pass"),
        ("kind: solid, gap: 3 mm", "fail"),
        ("kind: hollow, gap: 1.5 mm", "undetermined"),
        ("kind: hollow, gap: 3 mm", "undetermined"),
        ("gap: 1.5 mm", "undetermined"),
        ("gap: 3 mm", "fail"),
    ],
)
def test_a_check_asserts_its_premise(assess, data, status):
    found = first(assess("check: solid-pin", data))
    assert found["status"] == status
    assert ("this check is for solid pins" in found["reasons"]) == ("hollow" in data)
    assert found["missing"] == (["kind"] if data == "gap: 1.5 mm" else [])


@pytest.mark.parametrize(
    ("data", "status"),
    [
        ("gap: 1.5 mm, outer: 10 mm", "pass"),
        ("gap: 1.5 mm, outer: 10 mm, inner: 8.2 mm", "pass"),
        ("gap: 1.5 mm, outer: 10 mm, inner: 10.1 mm", "fail"),
        ("gap: 2.5 mm, outer: 10 mm, inner: 8.5 mm", "fail"),
        ("gap: 1.5 mm, inner: 8.5 mm", "undetermined"),
        ("gap: 2.5 mm, play: 1 mm", "fail"),
        ("gap: 1.9 mm, play: -0.2 mm", "fail"),
        ("gap: 1.5 mm, outer: 10 mm, inner: 7.5 mm, play: 1 mm", "fail"),
    ],
)
def test_the_worse_of_two_statements_stands(assess, data, status):
    assert first(assess(only("fit"), data))["status"] == status


def test_a_cross_check_that_is_open_asks_only_for_what_is_missing(assess):
    assert first(assess(only("fit"), "gap: 1.5 mm, inner: 8.5 mm"))["missing"] == ["outer"]


def test_both_statements_are_shown_and_the_values_stay_the_dossiers(assess):
    result = assess(only("fit"), "gap: 1.5 mm, outer: 10 mm, inner: 10.1 mm")
    assert first(result)["comparisons"][0]["value"] == "-0.1 mm"
    assert (
        "stated as 1.5 mm and follows from the other data as -0.1 mm" in first(result)["remarks"][0]
    )
    gaps = [value["value"] for value in result["items"][0]["values"] if value["id"] == "pins.gap"]
    assert gaps == [1.5]


@pytest.mark.parametrize(
    ("data", "status"),
    [
        ("load: 20 kN", "pass"),
        ("load: 19.9 kN", "undetermined"),
        ("load: 10 kN", "undetermined"),
        ("load: 9.9 kN", "fail"),
        ("load: 10 kN, hardness: 200 HB", "pass"),
        ("load: 10 kN, hardness: 199 HB", "fail"),
    ],
)
def test_an_open_case_decides_only_where_all_cases_agree(assess, data, status):
    found = first(assess(only("proof"), data))
    assert found["status"] == status
    assert found["missing"] == (["hardness"] if status == "undetermined" else [])


@pytest.mark.parametrize(
    ("forces", "status"), [((1, 2, 3), "pass"), ((1, 2), "undetermined"), ((1, 6), "fail")]
)
def test_thin_evidence_can_fail_but_not_pass(assess, forces, status):
    found = first(assess(only("steady"), f"log: {log(*forces)}"))
    assert found["status"] == status
    assert found["reasons"] == (["the log is too short"] if status == "undetermined" else [])


def test_a_stated_limit_is_named_with_the_value_that_it_replaced(assess):
    found = first(assess(only("proof"), "load: 2 kN, ordered: 1 kN, hardness: 300 HB"))
    assert (found["status"], found["stated_limits"]) == ("pass", ["ordered"])
    assert found["remarks"] == ["the applicant's limit: ordered = 1 kN, in place of 10 kN"]
    assert first(assess(only("proof"), "load: 20 kN"))["stated_limits"] == []


def test_a_reading_is_the_applicants_only_if_it_differs_from_ours(assess):
    assert first(assess(only("fit"), "gap: 1.5 mm, play: 0 µm"))["stated_limits"] == []
    assert first(assess(only("fit"), "gap: 1.5 mm, play: 1 µm"))["stated_limits"] == ["play"]


def assess_changed(assess, tmp_path, old, new, *arguments):
    assert old in RULES
    write(tmp_path / "rules" / "pins.yaml", RULES.replace(old, new))
    return first(assess(*arguments))


def test_a_limit_is_named_where_it_switches_a_requirement_off(assess, tmp_path):
    change = ("require: load >= needed", "when: load > usual, require: 'false'")
    found = assess_changed(assess, tmp_path, *change, only("proof"), "load: 50 kN, ordered: 60 kN")
    assert (found["status"], found["stated_limits"]) == ("not_applicable", ["ordered"])


def test_a_limit_is_named_where_it_decides_an_open_case_that_is_not_shown(assess, tmp_path):
    change = ("{otherwise: usual}", '{otherwise: "4.5 [kN]"}')
    found = assess_changed(assess, tmp_path, *change, only("proof"), "load: 5 kN, ordered: 1 kN")
    assert (found["status"], found["stated_limits"]) == ("pass", ["ordered"])


def test_a_reading_that_was_overruled_is_not_called_the_applicants_limit(assess):
    found = first(assess(only("fit"), "gap: 2.5 mm, play: 1 mm"))
    assert (found["status"], found["stated_limits"]) == ("fail", [])


def test_an_undefined_condition_opens_no_case(assess, tmp_path):
    change = ("hardness < 200 [HB]", "sqrt(hardness / 1 [HB] - 100) < 10")
    data = "load: 20 kN, hardness: 50 HB"
    assert (
        assess_changed(assess, tmp_path, *change, only("proof"), data)["status"] == "undetermined"
    )
    table = write(tmp_path / "t.csv", "id,load [kN],hardness [HB]\na,20,50\nb,20,\nc,20,300\n")
    rules, results = tmp_path / "rules", tmp_path / "results.csv"
    run("batch", table, "--standards", "pins", "--rules", rules, "-o", results)
    rows = csv.DictReader(results.read_text(encoding="utf-8-sig").splitlines())
    assert [row["pins.proof"] for row in rows] == ["undetermined", "pass", "pass"]


@pytest.mark.parametrize("spread", ["0.3", "1.1"])
def test_a_wide_band_does_not_hide_that_it_leaves_a_range(assess, tmp_path, spread):
    change = (
        "1 [mm] - play <= gap <= 2 [mm] + play",
        "gap >= 1 [mm] and sqrt(2.2 - gap / 1 [mm]) < 9",
    )
    arguments = (only("fit"), f"gap: 2 ± {spread} mm", "decision_rule: non_binary")
    assert assess_changed(assess, tmp_path, *change, *arguments)["status"] == "undetermined"


def edition(tmp_path, changes):
    text = f"{{format: 1, id: pins, edition: b, extends: pins@1, {changes}}}"
    write(tmp_path / "rules" / "b.yaml", text)


def test_an_edition_that_drops_a_safeguard_without_a_source_says_so(assess, tmp_path):
    edition(tmp_path, "inputs: {gap: {cross_check: false}}")
    result = assess(only("fit"), "gap: 1.5 mm, outer: 9 mm, inner: 9 mm", "editions: [pins@b]")
    gap = next(value for value in result["items"][0]["values"] if value["id"] == "pins.gap")
    assert [source["basis"] for source in gap["sources"]] == ["unconfirmed"]


def test_an_edition_may_replace_the_cases_and_the_default_that_safeguards_rest_on(assess, tmp_path):
    edition(tmp_path, "values: {needed: {formula: usual}}, inputs: {gap: {default: ~}}")
    result = assess(only("fit", "proof"), "gap: 1.5 mm, load: 10 kN", "editions: [pins@b]")
    assert result["verdict"] == "pass"


def test_advice_has_a_status_and_no_part_in_the_verdict(assess):
    result = assess(only("fit", "hard"), "gap: 1.5 mm, hardness: 100 HB")
    found = {r["id"]: (r["status"], r["advisory"]) for r in result["items"][0]["requirements"]}
    assert found == {"pins.fit": ("pass", False), "pins.hard": ("fail", True)}
    assert result["verdict"] == "pass"
    assert assess(only("hard"), "hardness: 300 HB")["verdict"] == "undetermined"


def test_data_outside_the_scope_are_listed_and_their_failures_named(assess):
    item = assess(only("fit"), "gap: 1.5 mm, load: 1 kN, wheelset.resistance: 5 Ω")["items"][0]
    assert (item["verdict"], item["unassessed"]) == ("pass", ["load", "wheelset.resistance"])
    assert ["fail pins.proof" in caution for caution in item["cautions"]] == [True]
    assert assess(only("fit"), "gap: 1.5 mm, load: 20 kN")["items"][0]["cautions"] == []


def test_a_failure_that_another_item_assesses_is_not_held_against_the_first(assess):
    def cautions(own):
        items = f"items: [{{id: a}}, {{id: b, {only('proof')}, data: {{{own}}}}}]"
        return assess(only("fit"), "gap: 1.5 mm, load: 1 kN", items)["items"][0]["cautions"]

    assert not cautions("")
    assert cautions("load: 20 kN")


@pytest.mark.parametrize(
    ("second", "scope", "is_shared"),
    [
        (log(1, 2, 3, 4), "steady", True),
        (log(1000, 2000, 3000, 4000, unit="N"), "steady", True),
        (log(1, 2, 3), "steady", True),
        (log(1, 2, 3, 5), "steady", False),
        (log(1, 2, 3, 4), "fit", False),
    ],
)
def test_one_recording_cannot_serve_two_items(assess, second, scope, is_shared):
    items = f"items: [{{id: a}}, {{id: b, {only(scope)}, data: {{log: {second}}}}}]"
    result = assess(only("steady"), f"gap: 1.5 mm, log: {log(1, 2, 3, 4)}", items)
    said = " ".join(result["items"][1]["cautions"])
    assert ("the same recording as that of item a" in said) == is_shared


def test_one_recording_under_two_checks_and_a_near_copy_get_a_caution(assess, tmp_path):
    second_use = "  calm: {<<: *rule, require: 'max(log.F) <= 9 [kN]'}\n      hard:"
    write(tmp_path / "rules" / "pins.yaml", RULES.replace("  hard:", second_use))
    forces = [n * n % 37 / 10 for n in range(40)]

    def cautions(scope, others):
        items = f"items: [{{id: a}}, {{id: b, {only(scope)}, data: {{log: {log(*others)}}}}}]"
        return " ".join(
            assess(only("steady"), f"log: {log(*forces)}", items)["items"][1]["cautions"]
        )

    assert "must be the same part" in cautions("calm", forces)
    assert "nearly the same" in cautions("steady", [round(force + 0.3, 1) for force in forces])
    assert "nearly the same" in cautions("steady", forces[:20] + forces[21:])
    assert cautions("steady", [n * n % 41 / 10 for n in range(40)]) == ""


def test_assessed_data_that_fail_outside_the_scope_get_a_caution(assess, tmp_path):
    tight = "  tight: {<<: *rule, require: 'gap <= 1.2 [mm]'}\n      hard:"
    write(tmp_path / "rules" / "pins.yaml", RULES.replace("  hard:", tight))
    [caution] = assess(only("fit"), "gap: 1.5 mm")["items"][0]["cautions"]
    assert caution.startswith("The data also fail a requirement outside the check, pins.tight")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("default: outer - inner, ", "", "`cross_check` needs a default"),
        ("cross_check: given(inner)", "cross_check: inner", "a condition"),
        ("sets_limit: yes, ", "", "only a limit replaces a value"),
        ('replaces: "10 [kN]"', 'replaces: "10 [mm]"', "a force"),
        ("sets_limit: stricter_only", "sets_limit: stricter", "did you mean `stricter_only`"),
        ("{otherwise: usual}", '{when: "hardness >= 200 [HB]", formula: usual}', "`otherwise`"),
        (", otherwise: the log is too short", "", "`otherwise` is missing"),
        ('pins.kind == "solid"', 'kind == "solid"', "did you mean `pins.kind`"),
        ('pins.kind == "solid"', "pins.fit", "a premise cannot rest on a requirement"),
    ],
)
def test_a_faulty_declaration_is_refused(assess, tmp_path, old, new, message):
    write(tmp_path / "rules" / "pins.yaml", RULES.replace(old, new))
    write(tmp_path / "rules" / "check.yaml", CHECK.replace(old, new))
    with pytest.raises(InputError, match=message):
        assess("check: solid-pin", "gap: 1 mm")


def test_a_report_traces_the_stated_value_and_the_one_that_follows(assess, tmp_path):
    assess(only("fit"), "gap: 1.5 mm, outer: 10 mm, inner: 10.1 mm")
    page = tmp_path / "report.html"
    run("check", tmp_path / "dossier.yaml", "--rules", tmp_path / "rules", "-o", page)
    assert "gap, without the stated gap" in page.read_text(encoding="utf-8")
