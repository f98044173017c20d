"""The workbench's ways in, its results and its approvals, without a browser."""

import html
import io
import re
import zipfile

import pytest

import railnorm
from railnorm.authoring.examples import example_files
from railnorm.base import limits
from support import ROOT, run, write
from support.web import WHEELSET, approve, example, naming, send, verdict, words, zipped


@pytest.mark.slow
@pytest.mark.parametrize(
    "name",
    ["faulty-wheelset", "incomplete-wheelset", "wheel-certificate", "operator-specification"],
)
def test_an_example_gives_the_result_of_check(client, name):
    found = client.get(f"{example(client, name)}/report.json").json
    expected = railnorm.check(ROOT / "examples" / name / "dossier.yaml").as_dict()

    def statuses(result):
        return [(r["id"], r["status"]) for item in result["items"] for r in item["requirements"]]

    assert statuses(found) == statuses(expected)
    assert verdict(client.get(example(client, name))) == expected["verdict"]


@pytest.mark.slow
@pytest.mark.parametrize(
    "files",
    [
        WHEELSET,
        {name.upper(): content for name, content in WHEELSET.items()},
        {"all.zip": zipped(WHEELSET)},
        {"all.ZIP": zipped({f"Radsätze\\42\\{n}": c for n, c in WHEELSET.items()})},
        {"all.zip": zipped(WHEELSET | {"__MACOSX/._dossier.yaml": b"\0", "old/": b""})},
        {f"dropped folder/{name}": content for name, content in WHEELSET.items()},
    ],
    ids=["loose", "upper case", "zip", "from Windows", "from macOS", "folder"],
)
def test_a_dossier_comes_with_its_evidence(client, files):
    assert verdict(send(client, files)) == "pass"


def test_a_workbook_is_found_among_the_files(client, tmp_path):
    run("new", "proof-test", "-o", tmp_path / "blank.xlsx")
    assert (
        verdict(send(client, {"b.xlsx": (tmp_path / "blank.xlsx").read_bytes()})) == "undetermined"
    )


@pytest.mark.slow
def test_a_loose_file_stands_in_for_one_path_only(client):
    response = send(client, naming("curves/left.csv"))
    assert (verdict(response), "left.csv was taken for curves/left.csv" in words(response)) == (
        "pass",
        True,
    )
    twice = naming("a/left.csv")
    twice["dossier.yaml"] = twice["dossier.yaml"].replace(b"right.csv", b"b/left.csv")
    assert "may be a/left.csv or b/left.csv" in words(send(client, twice))


def test_missing_evidence_can_be_added(client):
    response = send(client, {name: WHEELSET[name] for name in ("dossier.yaml", "left.csv")})
    assert response.status_code == 422
    assert "holds no file right.csv" in words(response)
    again = re.search(r'action="(/uploads/\w+)"', response.text)[1]
    assert verdict(send(client, {"right.csv": WHEELSET["right.csv"]}, again)) == "pass"


def test_a_typed_fault_is_shown_with_its_line_and_the_text_is_kept(client):
    text = WHEELSET["dossier.yaml"].decode().replace("252 µm", "252 kg </textarea>")
    response = send(client, {}, example(client).replace("results", "uploads"), text=text)
    assert "dossier.yaml:21" in words(response)
    assert html.unescape(response.text.split('rows="')[1]).partition(">\n")[2].startswith(text)
    assert response.text.count("</textarea>") == 1


@pytest.mark.slow
def test_of_several_dossiers_the_user_chooses(client):
    faulty = {f"bad/{name}": content for name, content in example_files("faulty-wheelset").items()}
    response = send(client, {"all.zip": zipped(WHEELSET | faulty)})
    assert "Which file is the dossier?" in words(response)
    assert verdict(send(client, {}, response.request.path, dossier="bad/dossier.yaml")) == "fail"


def test_rules_in_an_upload_are_not_used(client):
    files = example_files("operator-specification")
    response = send(
        client,
        files | {"dossier.yaml": files["operator.yaml"], "operator.yaml": files["operator.yaml"]},
    )
    response = send(client, {}, response.request.path, dossier="operator.yaml")
    assert (response.status_code, verdict(response)) == (422, None)
    assert "Rule files in an upload are not used" in words(response)


@pytest.mark.slow
@pytest.mark.parametrize("form", ["{}", "../../../../../../../..{}", "secret.csv", "./secret.csv"])
@pytest.mark.parametrize("is_zip", [False, True])
def test_an_upload_reaches_no_file_outside_itself(client, tmp_path, monkeypatch, form, is_zip):
    secret = write(tmp_path / "secret.csv", WHEELSET["left.csv"].decode())
    monkeypatch.chdir(tmp_path)
    files = naming(form.format(secret))
    response = send(client, {"all.zip": zipped(files)} if is_zip else files)
    assert (verdict(response), "holds no file" in words(response)) == (None, True)


def test_an_upload_reaches_no_other_upload(client):
    send(client, WHEELSET)
    assert "holds no file left.csv" in words(
        send(client, {"dossier.yaml": WHEELSET["dossier.yaml"]})
    )


@pytest.mark.slow
def test_a_zip_writes_nothing_to_disk(client, tmp_path, monkeypatch):
    monkeypatch.chdir(write(tmp_path / "here" / "own.txt", "").parent)
    before = set(tmp_path.rglob("*"))
    send(client, {"all.zip": zipped(WHEELSET | {"../out.csv": b"1", f"{tmp_path}/abs.csv": b"1"})})
    assert set(tmp_path.rglob("*")) == before


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({}, "No file was chosen"),
        ({"left.csv": WHEELSET["left.csv"]}, "None of these files is a dossier"),
        ({"d.yaml": b"product: [\n"}, "d.yaml:"),
        ({"all.zip": zipped(WHEELSET)[:-40]}, "is damaged"),
        ({"all.zip": zipped(WHEELSET, zipfile.ZIP_BZIP2)}, "packed in an unusual way"),
        ({"all.zip": zipped(WHEELSET), "left.csv": b"other"}, "Two different files are called"),
        (
            {"all.zip": zipped(dict.fromkeys(map(str, range(limits.UPLOAD_FILES + 1)), b""))},
            "too large",
        ),
    ],
    ids=range(7),
)
def test_what_cannot_be_assessed_says_why(client, files, message):
    assert message in words(send(client, files))


def test_a_zip_that_unpacks_to_too_much_is_refused_unread(client, monkeypatch):
    monkeypatch.setattr(limits, "UPLOAD_BYTES", 100_000)
    assert "too large" in words(send(client, {"all.zip": zipped({"zeros.csv": bytes(100_001)})}))


def test_an_upload_is_capped(client):
    assert client.application.config["MAX_CONTENT_LENGTH"] == limits.UPLOAD_BYTES
    client.application.config["MAX_CONTENT_LENGTH"] = 1000
    response = send(client, WHEELSET)
    assert (response.status_code, "MB" in words(response)) == (413, True)


@pytest.mark.slow
def test_the_downloaded_dossier_gives_the_same_verdict(client, tmp_path):
    response = client.get(f"{example(client, 'faulty-wheelset')}/dossier")
    zipfile.ZipFile(io.BytesIO(response.data)).extractall(tmp_path)
    assert railnorm.check(tmp_path / "dossier.yaml").verdict == "fail"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("ending", "start"), [("html", b"<!DOC"), ("pdf", b"%PDF"), ("xlsx", b"PK")]
)
def test_reports_are_downloads(client, ending, start):
    response = client.get(f"{example(client)}/report.{ending}")
    assert response.data.startswith(start)
    assert response.headers["Content-Disposition"] == f"attachment; filename=WS-0042.{ending}"


@pytest.mark.slow
def test_users_text_stays_text(client):
    text = WHEELSET["dossier.yaml"].replace(b"WS-0042", b'"<b>x</b>/..\\r\\n{{7*7}}"')
    address = send(client, WHEELSET | {"dossier.yaml": text}).request.path
    saved = client.post(f"{address}/save", follow_redirects=True)
    assert "<b>x" not in saved.text
    assert "{{7*7}}" in words(saved)
    assert "/" not in client.get(f"{address}/dossier").headers["Content-Disposition"]


@pytest.mark.slow
def test_a_saved_result_outlives_its_upload(client, workbench):
    address = example(client)
    saved = client.post(f"{address}/save").location
    fresh = type(workbench)(workbench.folder)
    client.application.extensions["workbench"] = fresh
    assert "no longer here" in words(client.get(address))
    assert verdict(client.get(saved)) == "pass"
    assert verdict(send(client, {}, saved.replace("results", "uploads"))) == "pass"


@pytest.mark.slow
def test_an_approval_is_that_of_the_command_line_and_verifies(client, tmp_path):
    saved = approve(client, example(client)).request.path
    pdf = client.get(f"{saved}/approval.pdf").data
    dossier = ROOT / "examples/freight-wheelset/dossier.yaml"
    run(
        "approve",
        dossier,
        "--by",
        "Example Auditor",
        "--date",
        "2024-05-06",
        "-o",
        tmp_path / "a.pdf",
    )
    assert pdf == (tmp_path / "a.pdf").read_bytes()
    assert verdict(send(client, {"a.pdf": pdf}, "/verify", "file")) == "pass"
    altered = pdf.replace(b"%\x80\x80", b"%\x81\x81", 1)
    assert "NOT VERIFIED" in words(send(client, {"a.pdf": altered}, "/verify", "file"))
    assert "is not a PDF" in words(send(client, {"a.pdf": b"text"}, "/verify", "file"))


@pytest.mark.slow
@pytest.mark.parametrize("name", ["faulty-wheelset", "incomplete-wheelset"])
def test_what_does_not_pass_gets_no_approval(client, workbench, name):
    assert "It cannot be approved" in words(approve(client, example(client, name)))
    assert not workbench.register.holds(1)
    saved = client.post(f"{example(client, name)}/save").location
    assert client.get(f"{saved}/approval.pdf").status_code == 404


@pytest.mark.slow
@pytest.mark.parametrize(
    ("field", "value"), [("by", " "), ("date", "6.5.24"), ("logo", None), ("number", "x" * 201)]
)
def test_a_fault_in_an_approval_stands_beside_its_field(client, workbench, field, value):
    typed = {field: value or (io.BytesIO(b"no picture"), "logo.png"), "issuer": "Example Body"}
    response = approve(client, example(client), **typed)
    assert re.findall(r'id="(\w+)-error">✗', response.text) == [field]
    assert 'value="Example Body"' in response.text
    assert not workbench.register.holds(1)


@pytest.mark.parametrize(
    "address",
    [
        "/results/9",
        "/results/99999999999999999999/approval.pdf",
        "/results/²",
        "/uploads/x",
        "/examples/..",
        "/static/../base.html.j2",
    ],
)
def test_an_unknown_address_gets_a_page(client, address):
    response = client.get(address)
    assert (response.status_code, "Back to the start" in response.text) == (404, True)
