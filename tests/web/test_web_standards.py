"""The workbench's pages of standards, and the comparison of editions with its impact."""

import html
import io
import re
import shutil
import threading

import pytest
from werkzeug.serving import make_server

from railnorm.authoring.examples import example_files
from railnorm.rules.confirmations import confirm
from railnorm.rules.library import Library
from railnorm.rules.opening import open_named
from railnorm.web.app import create_app
from railnorm.web.views.standards import impact
from railnorm.web.workbench import Workbench
from support import ROOT, run, write
from support.safeguards import CHECK as CHECK_WITH_PREMISE
from support.safeguards import RULES as SAFEGUARDED_RULES

OPERATOR = ROOT / "examples/operator-specification/rules"
OLD, NEW, OWN = "en13260@2009+A1:2010", "en13260@2020", "en13260@made-up-operator"
PINS = """
format: 1
id: pins
standard: Works <b>rule</b>
edition: a
title: Pins
sources: {works: Made up}
inputs:
  F: {path: pin.load, unit: kN, title: Load, above: 0 kN}
requirements:
  load: {title: Load, clause: "1", require: "F <= 10 [kN]", source: {ref: works, basis: quoted}}
"""
LATER = "format: 1\nid: pins\nedition: {}\nextends: pins@a\nrequirements:\n  {}\n"
NOTHING = "No verdict and no status would change."


def text_of(response):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", "", response.text)).split())


def client_for(folder, *rules):
    app = create_app(Workbench(folder / "data", rules))
    app.testing = True
    return app.test_client()


def save(client, files):
    parts = [(io.BytesIO(content), name) for name, content in files.items()]
    result = client.post("/uploads", data={"files": parts}).location
    assert client.post(f"{result}/save").status_code == 303


def save_pin(client, id_, load, edition="a", more=""):
    text = f"format: 1\nproduct: {{id: {id_}}}\nstandards: [pins@{edition}]\n{more}"
    save(client, {"dossier.yaml": f"{text}data: {{pin: {{load: {load} kN}}}}".encode()})


def compared(client, before="pins@a", after="pins@b", **more):
    return client.get("/compare", query_string={"from": before, "to": after, **more})


def link_in(response, pattern):
    return html.unescape(re.search(pattern, response.text)[1])


@pytest.fixture(autouse=True)
def long_steps(monkeypatch):
    """So that a slow machine does not cut a step short."""
    monkeypatch.setattr(impact, "STEP_SECONDS", 600)


@pytest.fixture
def rules(tmp_path):
    """The limit is 10 kN in edition a, 8 kN in b and 20 kN in c. Edition d has none."""
    write(tmp_path / "rules/a.yaml", PINS)
    for name, change in {
        "b": 'load: {require: "F <= 8 [kN]"}',
        "c": 'load: {require: "F <= 20 [kN]"}',
        "d": "load: remove",
    }.items():
        write(tmp_path / f"rules/{name}.yaml", LATER.format(name, change))
    return tmp_path / "rules"


@pytest.fixture
def pins(tmp_path, rules):
    return client_for(tmp_path, rules)


def test_the_index_marks_defaults_and_own_editions_and_links_checks(tmp_path):
    page = client_for(tmp_path, OPERATOR).get("/standards")
    text = text_of(page)
    assert "Edition 2009+A1:2010 default" in text
    assert "Edition 2020 Extends" in text
    assert "Edition made-up-operator your own Extends 2009+A1:2010 Used by Press-fitted" in text
    assert 'href="/checks/operator-wheel"' in page.text
    assert page.text.index('id="uic813"') < page.text.index("<h2>Methods")
    assert page.text.index("<h2>Methods") < page.text.index('id="press_fit"')


@pytest.mark.slow
def test_every_name_in_every_edition_leads_to_its_definition(client):
    links = re.findall(r'href="(/standards/[^"#]+)"', client.get("/standards").text)
    assert len(links) == len(Library().all_editions())
    for link in links:
        page = client.get(html.unescape(link))
        ids = re.findall(r' id="([^"]+)"', page.text)
        assert page.status_code == 200
        assert len(ids) == len(set(ids)), link
        assert set(re.findall(r'href="#([^"]+)"', page.text)) <= set(ids), link


def test_an_edition_shows_what_an_auditor_needs(client):
    text = text_of(client.get(f"/standards/{NEW}"))
    assert "en13260.recorder_force Clause 3.1.3.2†" in text
    assert "en13260.shrink_temperature Clause 4.1.1 " in text
    assert "Carried over from edition 2009+A1:2010" in text
    assert "Dossier fieldseat.diameter Given asmm Must be" in text
    page = client.get("/standards/uic813@2003").text
    assert '<mtext><a href="#input-en13260.dm">' in page
    assert f'href="/standards/{OLD}#input-en13260.dm"' in page


def test_confirmations_are_shown_until_the_rule_changes(tmp_path, rules):
    confirm(open_named("pins@a", [rules]).file.requirements["load"], "A. Nowak", rules)
    page = client_for(tmp_path, rules).get("/standards/pins@a")
    assert "✓ Confirmed by A. Nowak" in page.text
    assert "<b>rule" not in page.text
    write(rules / "a.yaml", PINS.replace("10 [kN]", "11 [kN]"))
    text = text_of(client_for(tmp_path, rules).get("/standards/pins@a"))
    assert "Void: the confirmation by A. Nowak" in text
    assert "Confirmed by" not in text


def test_a_faulty_file_breaks_only_its_own_page(tmp_path, rules):
    write(rules / "e.yaml", LATER.format("e", "load: {require: G <= 1}"))
    write(rules / "f.yaml", LATER.format("f", "").replace("pins@a", "pins@z"))
    write(rules / "check.yaml", "format: 1\nid: mine\ntitle: Mine\nstandards: [bolts]")
    client = client_for(tmp_path, rules)
    text = text_of(client.get("/standards"))
    assert text.count("has errors") == 2
    assert "Unknown standard bolts" in text
    for page in (client.get("/standards/pins@e"), compared(client, after="pins@e")):
        assert page.status_code == 422
        assert "Unknown name G" in text_of(page)
    assert "no edition z" in text_of(client.get("/standards/pins@f"))
    assert client.get("/standards/pins@b").status_code == compared(client).status_code == 200


def test_only_two_known_editions_of_one_standard_are_compared(pins, rules):
    for name in (str(rules / "b.yaml"), "pins", "pins@z", ""):
        assert compared(pins, after=name).status_code == 404
    assert "Choose two different editions" in text_of(compared(pins, after="pins@a"))
    assert "different standards" in text_of(compared(pins, after=NEW))
    for number in ("-1", "x", "9" * 30):
        assert pins.get(f"/compare?from=pins@a&to=pins@b&after={number}").status_code == 400


def test_the_comparison_is_that_of_rules_diff(pins, rules):
    printed = run("rules", "diff", "pins@a", "pins@b", "--rules", rules, "--format", "html").stdout
    page = compared(pins)
    assert printed.partition("</header>")[2].partition("<footer>")[0].strip() in page.text
    assert "1 tighter" in page.text
    assert "The register holds no assessment" in page.text
    assert NOTHING not in page.text


def test_the_impact_is_on_the_latest_assessment_of_each_product(pins):
    for id_, load in [("P1", 9), ("P2", 9), ("P1", 7)]:
        save_pin(pins, id_, load)
    page = compared(pins)
    text = text_of(page)
    assert "2 of 2 assessed. A status would change in 1 of these, and the verdict in 1." in text
    assert "P2: Load pins.load✓ pass✗ fail" in text
    assert re.findall(r'href="/results/(\d+)"', page.text) == ["2"]
    assert NOTHING in compared(pins, after="pins@c").text


def test_a_third_edition_and_changed_rules_are_told(tmp_path, rules, pins):
    save_pin(pins, "P1", 15, "c")
    save_pin(pins, "P2", 5)
    write(rules / "a.yaml", PINS.replace("10 [kN]", "4 [kN]"))
    text = text_of(compared(client_for(tmp_path, rules)))
    assert "under edition c as ✓ pass That is not one of the two editions compared." in text
    assert "Verdict✗ fail✗ fail" in text
    assert "under edition a as ✓ pass This workbench's rules give other statuses" in text


def test_what_one_edition_cannot_assess_is_not_called_unchanged(pins):
    granted = "reason: Old, reference: R1, granted_by: Customer, date: 2026-01-01"
    save_pin(pins, "P1", 11, more=f"deviations: [{{requirement: pins.load, {granted}}}]\n")
    text = text_of(compared(pins, after="pins@d"))
    assert "0 of 1 assessed. 1 could not be assessed" in text
    assert "It cannot be assessed under edition d. Unknown requirement pins.load" in text
    assert NOTHING not in text


@pytest.mark.slow
def test_new_requirements_outside_a_check_and_a_check_that_is_gone(tmp_path):
    client = client_for(tmp_path, shutil.copytree(OPERATOR, tmp_path / "rules"))
    files = example_files("operator-specification")
    client.post(client.get("/examples/freight-wheelset").location + "/save")
    save(client, {name: files[name] for name in ("operator.yaml", "left.csv", "right.csv")})
    # 185 mm less 184.732 mm is 268 µm, and the operator allows 0.0014 * 185 mm = 259 µm.
    text = text_of(compared(client, OLD, OWN))
    assert re.search(r"right: [^:]+ en13260.interference✓ pass✗ fail", text)
    assert "New, and outside its check: en13260.peak_force" in text
    text = text_of(compared(client_for(tmp_path), OLD, NEW))
    assert "1 of 2 assessed" in text
    assert "a check that this workbench does not have: operator-wheel" in text
    assert NOTHING not in text


def test_a_part_is_never_shown_as_the_whole(pins, monkeypatch):
    monkeypatch.setattr(impact, "STEP_SECONDS", 0)
    for id_, load in [("P1", 9), ("P2", 5)]:
        save_pin(pins, id_, load)
    first = compared(pins)
    assert "1 of 2 assessed." in first.text
    assert "Nothing is known yet of the remaining 1." in first.text
    linked = pins.get(link_in(first, r'href="([^"]+)">Assess the next'))
    assert "1 of 2 assessed on this page, after 1 on earlier pages" in text_of(linked)
    assert "This is only a part." in linked.text
    assert NOTHING not in linked.text + compared(pins, after="pins@c").text
    fetched = pins.get(link_in(first, r'data-step="([^"]+)"'))
    assert "2 of 2 assessed. A status would change in 1" in text_of(fetched)
    assert "data-step" not in fetched.text


@pytest.mark.slow
def test_in_a_browser_the_steps_go_on_and_can_be_stopped(browser, pins, monkeypatch):
    monkeypatch.setattr(impact, "STEP_SECONDS", 0)
    for number, load in enumerate([9, 5, 9], 1):
        save_pin(pins, f"P{number}", load)
    # A server of its own, for the user's rules and the short steps.
    server = make_server("127.0.0.1", 0, pins.application, threaded=True)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    tab, faults = browser.new_page(), []
    tab.on("pageerror", faults.append)
    try:
        tab.goto(f"http://127.0.0.1:{server.port}/standards/pins@a")
        tab.locator(".equation a").click()
        assert "pin.load" in tab.locator(":target").inner_text()
        tab.route("**/compare/step?*", lambda _: None)
        tab.get_by_role("button", name="Compare editions").click()
        tab.get_by_role("button", name="Stop").press("Enter")
        assert "1 of 3 assessed" in tab.locator("#tally").inner_text()
        tab.unroute_all(behavior="ignoreErrors")
        tab.get_by_role("button", name="Go on").press("Enter")
        tab.get_by_text("3 of 3 assessed").wait_for()
        assert "would change in 2 of these" in tab.locator("#tally").inner_text()
        assert tab.locator(".effect h3").all_inner_texts() == ["P1, number 1", "P3, number 3"]
        assert tab.locator("#onward").count() == 0
        tab.set_viewport_size({"width": 380, "height": 700})
        assert tab.evaluate("document.documentElement.scrollWidth") == 380
    finally:
        tab.close()
        server.shutdown()
    assert not faults


@pytest.mark.slow
def test_an_edition_shows_its_safeguards_and_the_premises_of_its_checks(tmp_path):
    write(tmp_path / "rules" / "pins.yaml", SAFEGUARDED_RULES)
    write(tmp_path / "rules" / "check.yaml", CHECK_WITH_PREMISE)
    text = text_of(client_for(tmp_path, tmp_path / "rules").get("/standards/pins@1"))
    assert 'Solid pin only if pins.kind == "solid"' in text
    assert "where given(inner), a stated value and the default are both assessed" in text
    assert "Otherwise it can only fail or be undetermined: the log is too short." in text
    assert "Advice. Reports show its status, which counts in no verdict." in text
    assert "a requirement is assessed in each case that may hold" in text
