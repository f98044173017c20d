"""What rules out an approval, what qualifies one, and what a deviation covers. All made up."""

import json
from dataclasses import replace

import pytest
from pypdf import PdfReader

import railnorm
from railnorm.approval import archive, issuing
from railnorm.register import Register
from railnorm.web.app import create_app
from railnorm.web.workbench import Workbench
from support import dossier, rule_file, run, write
from support.web import send, words

INPUTS = {
    "x": {"unit": "mm", "title": "X"},
    "y": {"unit": "mm", "title": "Y"},
    "moved": {"type": "boolean", "title": "Moved"},
    "log": {"series": {"f": "kN"}, "title": "Log", "per_item": True},
    "most": {"unit": "mm", "title": "Most", "default": "5 mm", "sets_limit": "yes"},
    "gap": {"unit": "mm", "title": "Gap", "default": "x - y", "cross_check": "given(y)"},
}
LIMITS = {
    "band": "2 [mm] <= x <= most",
    "both": "x <= 5 [mm] and y <= 1 [mm]",
    "still": "not moved",
    "gentle": "all(2 [kN] <= log.f <= 9 [kN])",
    "tight": "gap <= 1 [mm]",
    "tip": "x <= 3 [mm]",
}


def project(folder, names, data, more=""):
    rules = rule_file(folder, INPUTS, LIMITS)
    content = json.loads((rules / "demo.yaml").read_text())
    content["requirements"]["tip"]["advisory"] = True
    write(rules / "demo.yaml", json.dumps(content))
    scope = f"standards: [{{standard: demo, requirements: [{names}]}}]"
    write(rules / "part.yaml", f"format: 1\nid: part\ntitle: Small part\n{scope}\n")
    return dossier(folder, data, f"check: part\n{more}")


def deviation(name, value=None, date="2026-01-02"):
    bound = "" if value is None else f", value: {value}"
    keys = f"requirement: demo.{name}, reason: R, reference: C-7, granted_by: G, date: {date}"
    return f"deviations: [{{{keys}{bound}}}]"


def approve(path):
    options = ("--by", "A", "--date", "2026-03-31", "--rules", path.parent / "rules")
    return run("approve", path, *options, "-o", path.parent / "a.pdf")


def verify(folder):
    return run("verify", folder / "a.pdf", "--rules", folder / "rules")


def first_page(folder):
    return " ".join(PdfReader(folder / "a.pdf").pages[0].extract_text().split())


def log(*forces):
    return f"{{log: {{units: {{f: kN}}, values: {{f: {list(forces)}}}}}}}"


@pytest.mark.parametrize(
    ("name", "data", "value", "covers"),
    [
        ("band", "{x: 6.1 mm}", "6100 µm", True),
        ("band", "{x: 6 mm}", "6100 µm", True),
        ("band", "{x: 6.1000000000001 mm}", "6100 µm", False),
        ("band", "{x: 1 mm}", "6100 µm", False),
        ("band", "{x: 6 mm}", "1 mm", False),
        ("band", "{x: 1.5 mm}", "1 mm", True),
        ("both", "{x: 6 mm, y: 1 mm}", "6 mm", True),
        ("both", "{x: 6 mm, y: 2 mm}", "6 mm", False),
        ("both", "{x: 6 mm, y: 2 mm}", "{x: 6 mm, y: 2 mm}", True),
        ("both", "{x: 6 mm, y: 3 mm}", "{x: 6 mm, y: 2 mm}", False),
        ("both", "{x: 6 mm}", "{x: 6 mm, y: 2 mm}", False),
        ("still", "{moved: yes}", "yes", True),
        ("still", "{moved: yes}", "no", False),
        ("gentle", log(5, 10, 12), "12 kN", True),
        ("gentle", log(5, 10, 13), "12 kN", False),
        ("gentle", log(1, 10, 12), "12 kN", False),
        ("tight", "{gap: 2 mm, x: 5 mm, y: 3 mm}", "2 mm", True),
        ("tight", "{gap: 2 mm, x: 9 mm, y: 3 mm}", "2 mm", False),
    ],
)
def test_a_bound_deviation_covers_no_other_or_worse_value(tmp_path, name, data, value, covers):
    path = project(tmp_path, name, data, deviation(name, value))
    printed = run("check", path, "--rules", tmp_path / "rules", "--format", "json").stdout
    (item,) = json.loads(printed)["items"]
    (requirement,) = item["requirements"]
    assert (requirement["status"], bool(requirement["deviation"])) == ("fail", covers)
    assert any("has no effect" in text for text in item["cautions"]) != covers


@pytest.mark.parametrize(("value", "exit_code"), [("4.9 mm", 0), ("4.8 mm", 1)])
def test_a_bound_deviation_under_a_guard_band(tmp_path, value, exit_code):
    more = f"decision_rule: guard_band\n{deviation('band', value)}"
    assert approve(project(tmp_path, "band", "{x: 4.9 ± 0.2 mm}", more)).exit_code == exit_code


@pytest.mark.parametrize("value", ["6 kg", "6", "~", "[6 mm]", "{}"])
def test_a_conceded_value_that_cannot_be_read_is_an_error(tmp_path, value):
    result = approve(project(tmp_path, "band", "{x: 6 mm}", deviation("band", value)))
    assert (result.exit_code, "dossier.yaml:4" in result.stderr) == (2, True)


def test_a_deviation_shows_every_value_that_it_covers(tmp_path):
    path = project(tmp_path, "tight", "{gap: 2000 µm, x: 9 mm, y: 3 mm}", deviation("tight"))
    for text in (approve(path).stdout, verify(tmp_path).stdout, first_page(tmp_path)):
        for shown in ("gap is 2 mm (written 2000 µm)", "gap is 6 mm", "≤ 1 mm"):
            assert shown in text


@pytest.mark.parametrize(
    ("granted", "tested", "cause"),
    [
        ("2026-03-31", "31.03.2026", ""),
        ("2026-04-01", "2026-03-01", "is dated 2026-04-01, after"),
        ("2026-03-01", "1.4.2026", "2026-04-01, is after"),
        ("2026-03-01", "04/01/2027", "names no day"),
    ],
)
def test_nothing_may_be_dated_after_the_approval(tmp_path, granted, tested, cause):
    path = project(tmp_path, "band", "{x: 6 mm}", deviation("band", date=granted))
    write(path, path.read_text().replace("id: P", f"id: P, date: {tested}"))
    result = approve(path)
    assert cause in result.stdout
    assert (result.exit_code == 0, (tmp_path / "a.pdf").exists()) == (not cause, not cause)


def test_failing_data_outside_the_check_rule_it_out(tmp_path):
    result = approve(project(tmp_path, "band", "{x: 3 mm, moved: yes}"))
    assert result.exit_code == 3
    assert "(moved) fail demo.still" in result.stdout and "add an item" in result.stdout


def test_one_recording_for_two_items_rules_it_out(tmp_path):
    result = approve(project(tmp_path, "gentle", log(5, 6, 7), "items: [{id: a}, {id: b}]"))
    assert (result.exit_code, "same recording" in result.stdout) == (3, True)


def test_an_approval_that_was_forced_past_an_objection_does_not_verify(tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr("railnorm.approval.obstacles.obstacles", lambda report, date: [])
        assert approve(project(tmp_path, "band", "{x: 3 mm, moved: yes}")).exit_code == 0
    result = verify(tmp_path)
    assert (result.exit_code, "cannot be approved: P: Data outside" in result.stdout) == (1, True)


def test_advice_alone_is_nothing_to_approve(tmp_path):
    assert "no requirement applies" in approve(project(tmp_path, "tip", "{x: 1 mm}")).stdout


def test_the_qualifications_stand_wherever_the_decision_is_read(tmp_path):
    result = approve(project(tmp_path, "band, tip", "{x: 6 mm, most: 7 mm, moved: no}"))
    assert result.exit_code == 0
    for text in (result.stdout, verify(tmp_path).stdout, first_page(tmp_path)):
        for shown in (
            '"Small part" covers 2 of 6 encoded requirements of Demo',
            "applicant's limit: most = 7 mm, in place of 5 mm",
            "Advice not met",
            "not assessed: moved",
        ):
            assert shown in text
    assert "The one result passes" in first_page(tmp_path)


def test_a_requirement_that_does_not_apply_is_not_counted_as_covered(tmp_path):
    path, rules = project(tmp_path, "band, still", "{x: 3 mm}"), tmp_path / "rules" / "demo.yaml"
    content = json.loads(rules.read_text())
    content["requirements"]["still"]["when"] = "x > 4 [mm]"
    write(rules, json.dumps(content))
    approve(path)
    assert "1 of 6 encoded requirements of Demo, and 1 more that does not" in first_page(tmp_path)


def test_common_data_are_unassessed_only_if_no_item_uses_them(tmp_path):
    other = "{id: b, standards: [{standard: demo, requirements: [still]}], data: {%s}}"
    for own, is_listed in (("", False), ("moved: no", True)):
        items = f"items: [{{id: a}}, {other % own}]"
        result = approve(project(tmp_path, "band", "{x: 3 mm, moved: no}", items))
        assert ("not assessed: moved (item a)" in result.stdout) == is_listed


@pytest.mark.slow
def test_a_first_page_that_cannot_hold_them_all_counts_the_rest(tmp_path):
    items = ", ".join(f"{{id: i{n}, data: {{most: {n + 6} mm}}}}" for n in range(70))
    assert approve(project(tmp_path, "band", "{x: 4 mm}", f"items: [{items}]")).exit_code == 0
    text = first_page(tmp_path)
    assert f"{70 - text.count('in place of 5 mm')} further limits" in text
    assert "70 results rest on the applicant's limits" in text


@pytest.mark.slow
@pytest.mark.parametrize(
    "forge",
    [
        lambda data: data["qualifications"]["limits"].clear(),
        lambda data: data["requirements"][0]["stated_limits"].clear(),
        lambda data: data["requirements"][0].update(advisory=True),
        lambda data: data["items"][0]["unassessed"].clear(),
    ],
)
def test_a_forger_cannot_drop_a_qualification(tmp_path, monkeypatch, forge):
    # Once this release is an earlier one, other wording is excused. A qualification is not.
    monkeypatch.setattr("railnorm.approval.recorded_results.EARLIER_VERSIONS", (issuing.VERSION,))
    approve(project(tmp_path, "band", "{x: 6 mm, most: 7 mm, moved: no}"))
    record = archive.unpack(PdfReader(tmp_path / "a.pdf").attachments[archive.ATTACHMENT][0])
    forge(data := json.loads(record.members[archive.PAGES]))
    forged = replace(record, members=record.members | {archive.PAGES: archive.as_bytes(data)})
    (tmp_path / "a.pdf").write_bytes(issuing.issue(forged))
    result = verify(tmp_path)
    assert (result.exit_code, "page data is not" in result.stdout) == (1, True)


def test_advice_is_no_failure_in_the_register_or_in_impact(tmp_path):
    path, rules = project(tmp_path, "band, tip", "{x: 4 mm}"), tmp_path / "rules"
    assert railnorm.check(path, rules=[rules]).verdict == "pass"
    run("check", path, "--rules", rules, "--save", tmp_path / "data")
    ((entry, readings),) = Register(tmp_path / "data").history("P")
    (x,) = [reading for reading in readings if reading.key == "demo.x"]
    assert (entry.verdict, x.status, x.limits) == ("pass", "pass", ((">=", "2"), ("<=", "5")))
    assert "advice not met" in x.note
    text = (rules / "demo.yaml").read_text().replace("x <= 3", "x <= 4")
    later = write(tmp_path / ".new" / "demo.yaml", text.replace('"edition": "1"', '"edition": "2"'))
    result = run("rules", "impact", "--from", later, "--to", "demo@1", "--rules", rules, path)
    assert "0 affected" in result.stdout and "demo.tip: pass -> fail" in result.stdout


def test_the_browser_shows_the_qualifications_and_refuses_as_the_command_does(tmp_path):
    def form(data, more=""):
        path = project(tmp_path, "band", data, more)
        client = create_app(Workbench(tmp_path / "data", [tmp_path / "rules"])).test_client()
        return client, f"{send(client, {path.name: path.read_bytes()}).request.path}/approve"

    client, address = form("{x: 8 mm, most: 7 mm}", deviation("band"))
    for shown in ("covers 1 of 6", "most = 7 mm, in place of 5 mm", "x is 8 mm"):
        assert shown in words(client.get(address))
    early = client.post(address, data={"by": "A", "date": "2026-01-01"})
    assert (early.status_code, "is dated 2026-01-02, after" in words(early)) == (422, True)
    client, address = form("{x: 3 mm, moved: yes}")
    refused = client.post(address, data={"by": "A", "date": "2026-03-31"})
    assert (refused.status_code, "add an item" in words(refused)) == (422, True)
    assert Register(tmp_path / "data").numbers() == []
