"""No result or approval rests on other files or rules than the user thinks, and nothing is lost."""

import io
import zipfile
from dataclasses import replace

import pytest

import railnorm
from railnorm.authoring.examples import example_files
from railnorm.web.workbench import Workbench
from support import ROOT, write
from support.dossier_workbooks import workbook
from support.web import WHEELSET, approve, example, naming, send, verdict, words, zipped

FAULTY = example_files("faulty-wheelset")
DOSSIER = WHEELSET["dossier.yaml"]
# Both wheels are then far outside the interference that EN 13260 allows.
FAILING = DOSSIER.replace(b"diameter: 185 mm", b"diameter: 100 mm")


def changing(response):
    return response.request.path.replace("results", "uploads")


def restart(client, workbench, *rule_folders):
    client.application.extensions["workbench"] = Workbench(workbench.folder, rule_folders)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["left.csv", "LEFT.CSV", "curves/left.csv"])
@pytest.mark.parametrize("is_zip", [False, True])
def test_an_added_file_replaces_its_namesake_in_any_folder(client, name, is_zip):
    files = naming("curves/left.csv")
    files["curves/left.csv"] = files.pop("left.csv")
    first = send(client, {"a.zip": zipped({f"job/{n}": c for n, c in files.items()})})
    assert verdict(first) == "pass"
    added = {name: b"no curve"}
    response = send(client, {"b.zip": zipped(added)} if is_zip else added, changing(first))
    assert (response.status_code, verdict(response)) == (422, None)


def test_an_added_file_with_two_namesakes_is_refused(client):
    first = send(client, WHEELSET | {"a/log.csv": b"1", "b/log.csv": b"2"})
    assert "could take the place of any" in words(send(client, {"log.csv": b"3"}, changing(first)))


@pytest.mark.slow
@pytest.mark.parametrize("content", [FAILING, b"product: [\n"])
def test_a_second_dossier_is_never_passed_over(client, content):
    second = {"dossier (1).yaml": content}
    assert "Which file" in words(send(client, WHEELSET | second))
    assert "Which file" in words(send(client, second, changing(send(client, WHEELSET))))


@pytest.mark.slow
def test_a_file_that_was_not_read_is_named(client):
    response = send(client, WHEELSET | {"left (1).csv": FAULTY["left.csv"]})
    assert "does not name them: left (1).csv." in words(response)
    assert "left (1).csv" in words(client.get(f"{response.request.path}/approve"))
    assert "does not name" not in words(send(client, WHEELSET))


def test_a_loose_file_is_not_both_itself_and_one_in_a_folder(client):
    files = naming("other/right.csv")
    assert "right.csv may be other/right.csv or right.csv" in words(send(client, files))


@pytest.mark.slow
def test_a_dossier_that_names_a_folder_above_survives_its_download(client, tmp_path):
    files = naming("../curves/left.csv")
    tree = {"curves/left.csv": files.pop("left.csv")} | {f"job/{n}": c for n, c in files.items()}
    packed = client.get(f"{send(client, {'a.zip': zipped(tree)}).request.path}/dossier").data
    assert verdict(send(client, {"again.zip": packed})) == "pass"
    zipfile.ZipFile(io.BytesIO(packed)).extractall(tmp_path)
    assert railnorm.check(tmp_path / "dossier/dossier.yaml").verdict == "pass"


@pytest.mark.slow
def test_an_edit_outlives_a_restart(client, workbench):
    address = changing(send(client, WHEELSET))
    restart(client, workbench)
    response = send(client, {}, address, text=DOSSIER.decode() + "# typed", edited="dossier.yaml")
    assert "# typed" in response.text
    assert "holds no file left.csv" in words(response)


def test_a_date_that_cannot_be_filed_leads_to_the_editor(client, workbench):
    text = DOSSIER.replace(b"product:\n", b"product:\n  date: 03/04/2026\n")
    address = send(client, WHEELSET | {"dossier.yaml": text}).request.path
    for response in (client.post(f"{address}/save"), client.get(f"{address}/approve")):
        assert "cannot be saved yet" in words(response)
        assert "<textarea" in response.text
    assert 'value="Example Auditor"' in approve(client, address).text
    assert not workbench.register.holds(1)


@pytest.mark.slow
def test_a_saved_pass_is_not_approved_under_rules_that_have_changed(client, workbench, tmp_path):
    files = example_files("operator-specification")
    rules = {name: content.decode() for name, content in files.items() if "rules/" in name}
    for name, text in rules.items():
        write(tmp_path / name, text.replace("0.0014", "0.0015").replace("900 [kN]", "9000 [kN]"))
    restart(client, workbench, tmp_path / "rules")
    brought = {name: files[name] for name in ("operator.yaml", "left.csv", "right.csv")}
    saved = client.post(f"{send(client, brought).request.path}/save", follow_redirects=True)
    assert (verdict(saved), "Issue an approval" in saved.text) == ("pass", True)

    for name, text in rules.items():
        write(tmp_path / name, text)
    for folders in ([tmp_path / "rules"], []):
        restart(client, workbench, *folders)
        response = client.get("/results/1")
        assert (verdict(response), "Issue an approval" in response.text) == ("pass", False)
        assert "not the workbench's present ones" in words(response)
        assert "cannot be approved as it was saved" in words(approve(client, "/results/1"))
    assert not workbench.register.holds(2)


@pytest.mark.slow
def test_a_record_that_cannot_be_replayed_still_gives_its_verdict_and_dossier(client, workbench):
    found = workbench.result(client.post(f"{example(client)}/save").location.split("/")[-1])
    rule_file = next(iter(found.record.under("rules/standards")))
    record = replace(found.record, members=found.record.members | {rule_file: b"format: 99\n"})
    number = workbench.register.save(record, found.assessment, found.report)
    response = client.get(f"/results/{number}")
    assert verdict(response) is None
    assert "recorded verdict is pass, which this release cannot confirm" in words(response)
    assert verdict(send(client, {"a.zip": client.get(f"/results/{number}/dossier").data})) == "pass"
    assert approve(client, f"/results/{number}").status_code == 422


@pytest.mark.slow
@pytest.mark.parametrize(
    ("check", "data"),
    [
        ("wheel-material", "certificate: {file: OUTSIDE/heat.json}"),
        ("wheel-web-fatigue", "fe.stress: {file: OUTSIDE/cube.frd, units: MPa}"),
        ("wheel-web-fatigue", "fe.stress: {files: [cube.frd, OUTSIDE/cube.frd], units: MPa}"),
        ("wheel-web-fatigue", "fe.stress: {file: cube.frd, units: MPa, nodes: OUTSIDE/nodes.txt}"),
    ],
)
def test_no_kind_of_evidence_is_read_from_the_disk(client, tmp_path, check, data):
    cube = (ROOT / "tests/evidence/solver/cube.frd").read_bytes()
    (tmp_path / "cube.frd").write_bytes(cube)
    (tmp_path / "heat.json").write_bytes(example_files("wheel-certificate")["heat.json"])
    write(tmp_path / "nodes.txt", "1\n")
    text = f"format: 1\nproduct: {{id: W}}\ncheck: {check}\ndata:\n  {data}\n"
    files = {"a/d.yaml": text.replace("OUTSIDE", str(tmp_path)).encode(), "a/cube.frd": cube}
    assert f"holds no file {tmp_path}" in words(send(client, files))


def test_a_workbook_dossier_reads_nothing_from_the_disk(client, tmp_path):
    curve = write(tmp_path / "left.csv", WHEELSET["left.csv"].decode())
    book = workbook(tmp_path, ["press.curve.file", "", str(curve)])
    response = send(client, {"a/d.xlsx": book.read_bytes()})
    assert f"holds no file {curve}" in words(response)


@pytest.mark.slow
def test_an_edit_is_not_lost_to_a_file_added_with_it(client):
    address = changing(send(client, WHEELSET))
    response = send(client, {"dossier.yaml": DOSSIER}, address, text=DOSSIER.decode() + "# typed")
    assert (response.status_code, "# typed" in response.text) == (422, True)


def test_an_empty_zip_says_so(client):
    assert "a.zip holds no files" in words(send(client, {"a.zip": zipped({})}))


@pytest.mark.slow
def test_approving_an_old_pass_warns_of_a_later_failure(client):
    client.post(f"{example(client)}/save")
    assert "does not pass" not in words(client.get("/results/1/approve"))
    client.post(f"{send(client, WHEELSET | {'dossier.yaml': FAILING}).request.path}/save")
    assert "does not pass: number 2" in words(client.get("/results/1/approve"))
