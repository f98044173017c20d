"""The generated form: through the test client, and in Chromium."""

import html
import io
import json
import re
import runpy

import pytest

import railnorm
from railnorm.base.yaml_reader import parse_yaml_bytes
from railnorm.rules.checks import Selection
from railnorm.rules.library import Library
from railnorm.web.app import create_app
from railnorm.web.workbench import Workbench
from support import ROOT, rule_file, run, values, write

_BENCHMARK = runpy.run_path(str(ROOT / "benchmarks" / "form.py"))
EXAMPLES, example_answers = _BENCHMARK["examples"](), _BENCHMARK["example_answers"]
PRESS, MATERIAL = "press-fitted-wheel", "wheel-material"
CURVE = ROOT / "examples" / "freight-wheelset" / "left.csv"
INTERFERENCE = "en13260.interference"
# The limits at 185 mm are 0.001 d = 0.185 mm and 0.0015 d + 0.06 mm = 0.3375 mm.
JOINT = {"data.seat.diameter": "185", "data.assembly.method": "press"}


@pytest.fixture(scope="module")
def app(tmp_path_factory):
    """Shared, so that each test also meets what earlier ones left in the caches."""
    return create_app(Workbench(tmp_path_factory.mktemp("data")))


@pytest.fixture
def client(app):
    return app.test_client()


class Seen:
    def __init__(self, client, check, answers):
        self._page = client.get(f"/checks/{check}").text
        self.text = client.post(f"/checks/{check}/statuses", data=answers).text
        self.statuses = statuses_in(self.text)
        self.verdict = re.search(r'id="summary" data-live="(\w+)"', self.text)[1]

    def _id(self, path):
        names = rf'name="(?:data|file)\.{re.escape(path)}"'
        return re.search(rf' id="([\w-]+)"[^>]*{names}', self._page)[1]

    def state(self, path):
        return re.search(rf'id="{self._id(path)}-tag" data-live="(\w+)"', self.text)[1]

    def said(self, path):
        found = re.search(rf'id="{self._id(path)}-said"[^>]*>(.*?)</div>', self.text, re.S)
        return html.unescape(re.sub("<[^>]*>", "", found[1])).strip()


def statuses_in(text):
    return dict(re.findall(r'data-requirement="(.*?)" data-status="(\w+)"', text))


def attached(client, path, name, content):
    kept = client.post("/evidence", data={"file": (io.BytesIO(content), name)}).json
    return {f"data.{path}": kept["name"], f"key.{path}": kept["key"]}


def filled(client, example):
    answers, files = example_answers(example)
    for path, file in files.items():
        answers |= attached(client, path, *file)
    return answers


def example(client, name):
    return filled(client, ROOT / "examples" / name / "dossier.yaml")


def files_of(client, check, answers):
    response = client.post(f"/checks/{check}", data=answers)
    assert response.status_code == 303
    workbench = client.application.extensions["workbench"]
    return workbench.upload(response.location.rpartition("/")[2]).files


def checked(files, folder, *more):
    for name, content in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(content)
    item = json.loads(run("check", folder / "dossier.yaml", "--format", "json", *more).stdout)
    first = item["items"][0]
    return first["verdict"], {one["id"]: one["status"] for one in first["requirements"]}


@pytest.mark.slow
def test_every_empty_form_is_undetermined(client):
    library = Library()
    for check in library.check_ids:
        if not library.check(Selection.named(check).name).parts:
            assert Seen(client, check, {}).verdict == "undetermined", check


@pytest.mark.slow
@pytest.mark.parametrize("check", EXAMPLES)
def test_live_statuses_are_those_of_check_on_the_dossier(client, check, tmp_path):
    answers = filled(client, EXAMPLES[check])
    seen = Seen(client, check, answers)
    assert seen.verdict in ("pass", "fail")
    assert (seen.verdict, seen.statuses) == checked(files_of(client, check, answers), tmp_path)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["freight-wheelset", "shrink-fitted-wheel", "wheel-certificate"])
def test_an_unreadable_field_decides_nothing(client, name):
    answers = example(client, name)
    check = {"freight-wheelset": PRESS, "wheel-certificate": MATERIAL}.get(name, name)
    whole = Seen(client, check, answers)
    for field in (field for field in answers if field.startswith("data.")):
        text = client.post(f"/checks/{check}/statuses", data=answers | {field: "?"}).text
        assert 'id="summary" data-live="undetermined"' in text
        for id_, status in statuses_in(text).items():
            assert status in ("undetermined", whole.statuses[id_]), (field, id_)
    assert Seen(client, check, answers).statuses == whole.statuses


@pytest.mark.parametrize(
    ("typed", "status"),
    [
        ("0.3375", "pass"),
        ("0.3376", "fail"),
        ("0,25", "pass"),
        ("338 µm", "fail"),
        ("1/128 in", "pass"),
        ("<0.1", "fail"),
        ("<0.3", "undetermined"),
        ("0.25 ± 0.01", "pass"),
        ("0.33 +/- 0.01", "conditional_pass"),
        ("0.33 ± 1 %", "pass"),
        ("0.33 ± 3 %", "conditional_pass"),
    ],
)
def test_ways_to_write_a_number(client, typed, status):
    answers = JOINT | {"data.assembly.interference": typed, "decision_rule": "non_binary"}
    assert Seen(client, PRESS, answers).statuses[INTERFERENCE] == status


def test_another_field_can_question_a_number_but_not_change_it(client):
    def said(force, other):
        answers = {"data.press.final_force": force, "data.seat.length": other}
        return Seen(client, PRESS, answers).said("press.final_force")

    assert said("1,250", "185") == (
        "✗ 1,250 may mean 1.25 or 1250. Write 1250, or 1,2500 if you mean 1.25."
    )
    assert said("1,250", "185.5") == "Read as 1250 kN."
    for other in ("185,5", "185 ± 0,004", "<185,5"):
        assert said("1,250", other) == "Read as 1.25 kN."
    assert said("1.250", "185.5") == "Read as 1.25 kN."
    assert "may mean 1.25 or 1250" in said("1.250", "185,5")


def test_the_dossier_keeps_the_mark_and_the_date_of_the_form(client, tmp_path):
    answers = JOINT | {"data.seat.diameter": "185,265", "data.assembly.interference": "0,252"}
    answers |= {"product.id": "P", "product.date": "18.12.2026", "data.seat.length": "7 1/8 in"}
    answers |= attached(client, "press.curve", "łoz\u0307ysko.csv", CURVE.read_bytes())
    for name, content in files_of(client, PRESS, answers).items():
        (tmp_path / name).write_bytes(content)
    found = values(railnorm.check(tmp_path / "dossier.yaml"))
    assert (found["en13260.dm"], found["en13260.L"]) == (185.265, 180.975)


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("24; 21,5\r\n26", "Read as 3 values: 24 J; 21,5 J; 26 J."),
        ("24, 21, 26 J", "Read as 3 values: 24 J; 21 J; 26 J."),
        ("124 121 126", "may be one number or several"),
        ("124,121,126", "may be one number or several"),
        ("0.024; 0.021; 0.026 kJ", "Only some of these values have a unit"),
    ],
)
def test_lists(client, typed, said):
    assert said in Seen(client, MATERIAL, {"data.impact.KU": typed}).said("impact.KU")


def test_asks_only_for_what_can_still_matter(client):
    seen = Seen(client, PRESS, JOINT)
    paths = ("assembly.interference", "hub.bore", "press.groove", "press.curve")
    assert [seen.state(path) for path in paths] == ["needed", "alternative", "optional", "needed"]
    assert "Or give" in seen.said("assembly.interference")
    seen = Seen(client, PRESS, JOINT | {"data.hub.bore": "184.75"})
    assert seen.said("assembly.interference") == "If left empty: 0.25 mm."
    seen = Seen(client, PRESS, example(client, "freight-wheelset"))
    assert (seen.state("press.noise"), seen.state("hub.bore")) == ("default", "optional")
    seen = Seen(client, PRESS, {"data.assembly.method": "shrink"})
    assert seen.state("press.groove") == seen.state("press.curve") == "spare"
    # The rule asks whether it is given, and cannot be decided without it.
    assert Seen(client, "brake-pad", {}).state("friction.mean_band") == "needed"


def test_no_pass_rests_on_the_default_of_a_field_with_an_error(client):
    answers = JOINT | {"data.hub.bore": "184.75"}
    assert Seen(client, PRESS, answers).statuses[INTERFERENCE] == "pass"
    seen = Seen(client, PRESS, answers | {"data.assembly.interference": "0.9 kN"})
    assert seen.statuses[INTERFERENCE] == "undetermined"


def test_a_check_of_the_users_own(tmp_path):
    inputs = {"x": {"title": "X", "unit": "mm"}, "cracked": {"title": "C", "type": "boolean"}}
    rules = rule_file(tmp_path, inputs, {"x": "not given(x) or x < 1 [mm]", "whole": "not cracked"})
    write(rules / "check.yaml", "format: 1\nid: ours\ntitle: Ours\nstandards: [demo]\n")
    client = create_app(Workbench(tmp_path / "data", [rules])).test_client()
    seen = Seen(client, "ours", {})
    assert seen.statuses == {"demo.x": "pass", "demo.whole": "undetermined"}
    assert (seen.state("x"), seen.state("cracked")) == ("optional", "needed")
    answers = {"product.id": "P", "data.cracked": "no"}
    assert Seen(client, "ours", answers | {"data.x": "2 m m"}).statuses["demo.x"] == "undetermined"
    assert checked(files_of(client, "ours", answers), tmp_path, "--rules", rules)[0] == "pass"
    assert client.get("/checks/theirs").status_code == 404


def test_says_in_its_own_terms_how_to_read_a_file(client):
    answers = attached(client, "press.curve", "press.csv", b"Hub;Last\n0;0\n185;860\n")
    option = "option.press.curve:"
    for more, said in [
        ({}, "Give the heading of the column to take under “How to read this file”"),
        ({f"{option}columns:travel": "Hub", f"{option}columns:force": "Last"}, "Give its unit"),
        ({f"{option}units:travel": "mm", f"{option}units:force": "kN"}, "Read 2 rows"),
    ]:
        answers |= more
        assert said in Seen(client, PRESS, answers).said("press.curve")


def test_a_recording_in_blocks_whose_travel_ends_early_needs_no_editing(client):
    header = b"travel [mm];force [kN]\n"
    content = header + b"0;0\n90;400\n" + header + b"185;860\n;861\n;862\n"
    answers = attached(client, "press.curve", "press.csv", content)
    for more, said in [
        ({}, "choose to join the blocks"),
        ({"option.press.curve:blocks": "join"}, "give 5 as the last line to read"),
        ({"option.press.curve:last_line": "5"}, "Read 3 rows"),
    ]:
        answers |= more
        assert said in Seen(client, PRESS, answers).said("press.curve")


@pytest.mark.parametrize("key", ["", "1", "u0"])
def test_a_lost_file_is_asked_for_by_name_and_not_sought_on_disk(client, key):
    seen = Seen(client, PRESS, {"data.press.curve": str(CURVE), "key.press.curve": key})
    assert f"{CURVE} is no longer here" in seen.said("press.curve")


def test_two_files_of_one_name_stay_apart(client, tmp_path):
    answers, files = example_answers(EXAMPLES["brake-pad"])
    for path, (_, content) in files.items():
        answers |= attached(client, path, "export.csv", content)
    seen = Seen(client, "brake-pad", answers)
    assert checked(files_of(client, "brake-pad", answers), tmp_path) == ("pass", seen.statuses)


def test_a_certificate_fills_fields_and_must_agree_with_what_is_typed(client, tmp_path):
    answers = example(client, "wheel-certificate")
    seen = Seen(client, MATERIAL, answers)
    assert seen.state("chemistry.C") == "certified"
    assert checked(files_of(client, MATERIAL, answers), tmp_path) == ("pass", seen.statuses)
    seen = Seen(client, MATERIAL, answers | {"data.chemistry.C": "0.1"})
    assert (seen.verdict, seen.state("chemistry.C")) == ("undetermined", "error")
    seen = Seen(client, MATERIAL, answers | {"option.certificate:inspections:tensile.web": ""})
    assert "as the inspection number for tensile" in seen.text
    assert "Mill certificate" not in client.get(f"/checks/{PRESS}").text


@pytest.mark.parametrize("text", ["null", "~", "a: [b # 'c\" \\", "*x", "007", "Łódź \x07 🚂"])
def test_typed_text_stays_text(client, text):
    files = files_of(client, "wheelset", {"product.id": text, "product.date": "2026-03-31"})
    product = parse_yaml_bytes(files["dossier.yaml"], "dossier.yaml").section("product")
    assert (product.text("id"), product.text("date")) == (text, "2026-03-31")


def test_works_by_submitting(client):
    answers = JOINT | {"product.date": "1/3/2026", "data.seat.length": '"long'}
    file = {"file.press.curve": (io.BytesIO(CURVE.read_bytes()), "left.csv")}
    response = client.post(f"/checks/{PRESS}", data=answers | file)
    assert response.status_code == 422
    assert re.search(r'id="product-id"[^>]* autofocus', response.text)
    for kept in ('value="1/3/2026"', 'value="&#34;long"', '"press" selected', 'value="left.csv"'):
        assert kept in response.text
    answers = JOINT | {"data.assembly.interference": "0.4", "stay": ""}
    assert statuses_in(client.post(f"/checks/{PRESS}", data=answers).text)[INTERFERENCE] == "fail"


def control(tab, path):
    return tab.locator(f'[name="data.{path}"]')


def settled(tab):
    tab.wait_for_selector('#answers[data-answer="current"]')


def status(tab):
    settled(tab)
    return tab.locator(f'[data-requirement="{INTERFERENCE}"]').get_attribute("data-status")


def open_joint(tab):
    tab.goto(f"/checks/{PRESS}")
    control(tab, "seat.diameter").fill("185")
    control(tab, "assembly.method").select_option("press")
    control(tab, "assembly.interference").fill("0,25")
    assert status(tab) == "pass"


@pytest.mark.slow
def test_from_typing_to_the_report_and_back(tab):
    open_joint(tab)
    tab.locator('[name="file.press.curve"]').set_input_files(CURVE)
    control(tab, "seat.length").fill("long")
    tab.get_by_role("button", name="Show the report").click()
    tab.wait_for_selector("#product-id:focus")
    tab.keyboard.type("WS-1")
    tab.get_by_role("button", name="Show the report").click()
    tab.wait_for_selector('[name="data.seat.length"][aria-invalid]:focus')
    tab.reload()
    assert control(tab, "seat.length").input_value() == "long"
    control(tab, "seat.length").fill("185")
    tab.get_by_role("button", name="Show the report").click()
    tab.wait_for_url("**/results/*")
    assert "left.csv" in tab.content()
    tab.go_back()
    assert (status(tab), control(tab, "assembly.interference").input_value()) == ("pass", "0,25")
    assert tab.locator(".chosen b").inner_text() == "left.csv"
    tab.once("dialog", lambda dialog: dialog.accept())
    tab.get_by_role("link", name="Start afresh").click()
    tab.reload()
    assert (status(tab), control(tab, "press.curve").input_value()) == ("undetermined", "")


@pytest.mark.slow
def test_old_statuses_do_not_look_current(tab):
    open_joint(tab)
    held = []
    tab.route("**/statuses", lambda route: held.append(route))

    def next_request():
        while not held:
            tab.wait_for_timeout(10)
        return held.pop()

    control(tab, "assembly.interference").fill("0.3")
    control(tab, "assembly.interference").fill("0.4")
    next_request().continue_()
    latest = next_request()
    assert tab.locator("#waiting").is_visible()
    latest.abort()
    tab.wait_for_selector("#trouble")
    assert not tab.locator("#summary").is_visible() and not tab.locator("#rows").is_visible()
    tab.unroute("**/statuses")
    control(tab, "assembly.interference").press("Enter")
    assert status(tab) == "fail"


@pytest.mark.slow
def test_fields_go_without_moving_the_one_in_use(tab):
    tab.set_viewport_size({"width": 380, "height": 700})
    open_joint(tab)
    control(tab, "press.groove").fill("110")
    method = control(tab, "assembly.method")
    method.focus()
    settled(tab)
    top = method.bounding_box()["y"]
    method.select_option("shrink")
    settled(tab)
    assert method.bounding_box()["y"] == pytest.approx(top, abs=1.5)
    assert control(tab, "press.groove").is_visible()
    assert not control(tab, "press.noise").is_visible()
    tab.get_by_label("not needed now").check()
    assert control(tab, "press.noise").is_visible()
    assert tab.evaluate("document.documentElement.scrollWidth") <= 380
