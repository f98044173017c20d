"""A dossier is assessed once on its way into a record, and the record alone gives that result."""

import json
from collections import Counter

import pytest

from railnorm.approval import issuing
from railnorm.approval.archive import pack, unpack
from railnorm.approval.record_inputs import RecordInputs
from railnorm.approval.replay import EmbeddedLibrary, replay
from railnorm.assess.assessment import Assessor
from railnorm.authoring.examples import example_files
from railnorm.base.diagnostics import InputError
from railnorm.base.files import read_from_disk
from railnorm.report.model import Approval
from railnorm.rules.library import Library
from railnorm.web.app import create_app
from railnorm.web.workbench import Workbench
from support import ROOT, dossier, rule_file, run, write
from support.web import approve, send, verdict, words


@pytest.fixture
def calls(monkeypatch):
    """Counts the assessments, and the PDFs that are typeset from a record."""
    counts = Counter()

    def count(owner, name):
        original = getattr(owner, name)

        def counting(*arguments):
            counts[name] += 1
            return original(*arguments)

        monkeypatch.setattr(owner, name, counting)

    count(Assessor, "assess")
    count(issuing, "typeset_pages")
    return counts


@pytest.fixture
def path(tmp_path):
    """A dossier that passes, with its rules in the folder `rules` beside it."""
    inputs = {"log": {"series": {"f": "kN"}, "title": "Log"}}
    rule_file(tmp_path, inputs, {"gentle": "max(log.f) <= 9 [kN]"})
    write(tmp_path / "log.csv", "f [kN]\n7\n8\n")
    return dossier(tmp_path, "{log: {file: log.csv}}", "standards: [demo]")


def start_workbench(folder):
    return create_app(Workbench(folder / "data", [folder / "rules"])).test_client()


def test_approve_assesses_once(path, calls):
    options = ("--by", "A", "--rules", path.parent / "rules", "-o", path.parent / "a.pdf")
    assert run("approve", path, *options).exit_code == 0
    assert calls == {"assess": 1, "typeset_pages": 1}


def test_check_saves_what_it_assessed_once(path, calls):
    options = ("--rules", path.parent / "rules", "--save", path.parent / "data")
    assert run("check", path, *options).exit_code == 0
    assert calls == {"assess": 1}


def test_an_upload_is_assessed_once_for_its_page_downloads_saving_and_approval(path, calls):
    client = start_workbench(path.parent)
    files = {name: (path.parent / name).read_bytes() for name in (path.name, "log.csv")}
    address = send(client, files).request.path
    for download in ("report.html", "report.json", "dossier"):
        assert client.get(f"{address}/{download}").status_code == 200
    assert "Number 1 in the register" in words(
        client.post(f"{address}/save", follow_redirects=True)
    )
    assert "Number 2 in the register: approval" in words(approve(client, "/results/1"))
    pdf = client.get("/results/2/approval.pdf").data
    assert calls == {"assess": 1, "typeset_pages": 1}

    restarted = start_workbench(path.parent)
    assert verdict(restarted.get("/results/2")) == "pass"
    assert restarted.get("/results/2/approval.pdf").data == pdf
    assert calls == {"assess": 2, "typeset_pages": 2}


def test_each_file_is_read_once(path):
    names = []

    def read(file, most, named_at):
        names.append(file.name)
        return read_from_disk(file, most, named_at)

    library = Library([path.parent / "rules"])
    issuing.assess_and_record(path, library, Approval.unissued(), signed=False, read=read)
    assert names == [path.name, "log.csv"]


def test_a_rule_file_that_misses_the_record_is_not_used(path, monkeypatch):
    monkeypatch.setattr(RecordInputs, "add_rules", lambda *arguments: None)
    library = Library([path.parent / "rules"])
    with pytest.raises(InputError, match="unknown standard `demo`"):
        issuing.assess_and_record(path, library, Approval.unissued(), signed=False)


@pytest.mark.parametrize(
    "example",
    ["wheel-certificate", pytest.param("whole-wheelset", marks=pytest.mark.slow)],
)
def test_the_packed_record_alone_gives_the_same_result_and_pages(example):
    path = ROOT / "examples" / example / "dossier.yaml"
    draft, _, report = issuing.assess_and_record(path, Library(), Approval.unissued(), signed=False)
    record = unpack(pack(draft))
    _, replayed = replay(record, EmbeddedLibrary(record))
    assert (
        issuing.with_results(record, replayed).members
        == issuing.with_results(draft, report).members
    )


def test_a_certificate_that_check_refuses_is_not_saved(tmp_path):
    """The strength is in a field that the rules do not have, so only the mapping bounds it."""
    rules = rule_file(
        tmp_path, {"c": {"path": "chemistry.C", "unit": "%", "title": "C"}}, {"low": "c <= 1 [%]"}
    )
    files = example_files("wheel-certificate")
    (name,) = [name for name in files if name.endswith(".json")]
    path = dossier(tmp_path, f"{{certificate: {{file: {name}}}}}", "standards: [demo]")
    certificate = json.loads(files[name])
    write(tmp_path / name, json.dumps(certificate))
    saving = ("check", path, "--rules", rules, "--save", tmp_path / "data")
    assert run(*saving).exit_code == 0

    for inspection in certificate["Certificate"]["Inspection"]:
        if "TensileTest" in inspection:
            inspection["TensileTest"]["C12"]["Value"] = -900
    write(tmp_path / name, json.dumps(certificate))
    refused = run(*saving)
    assert refused.exit_code == 2
    assert refused.stderr == run("check", path, "--rules", rules).stderr
