"""Approvals are issued only when due, and no change to one goes unnoticed."""

import datetime
import hashlib
import io
import json
import shutil
import zipfile
from dataclasses import replace

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import pkcs12
from pypdf import PdfReader, PdfWriter
from pypdf.annotations import FreeText
from pypdf.generic import ContentStream, DictionaryObject, NameObject

from railnorm.approval import archive, issuing, rule_comparison, signatures
from railnorm.approval.replay import EmbeddedLibrary, replay
from railnorm.report.renderers.as_pdf import typeset_pages
from railnorm.rules.checks import Selection
from railnorm.rules.library import Library
from support import ROOT, dossier, rule_file, run, write

STORED = ROOT / "tests" / "stored" / "approval-1"
OPTIONS = ("--by", "A. Example", "--number", "A-1", "--date", "2026-03-31")
INPUTS = {"x": {"unit": "mm", "title": "X"}, "log": {"series": {"f": "kN"}, "title": "Log"}}
LIMITS = {"short": "x <= 5 [mm]", "gentle": "max(log.f) <= 9 [kN]"}
CHECK = "format: 1\nid: part\ntitle: Part\nstandards: [{standard: demo, requirements: [%s]}]\n"
DOSSIER, DEMO = "dossier/dossier.yaml", "rules/standards/demo/1.yaml"


def project(folder, x="4 mm", log="log.csv", scope="check: part"):
    write(rule_file(folder, INPUTS, LIMITS) / "part.yaml", CHECK % "short, gentle")
    write(folder / log, "f [kN]\n7\n8\n")
    dossier(folder, f"{{x: {x}, log: {{file: '{log}'}}}}", scope)
    return folder


def approve(folder, *more, to="a.pdf"):
    rules = ("--rules", folder / "rules")
    return run("approve", folder / "dossier.yaml", *OPTIONS, *rules, "-o", folder / to, *more)


def verify(folder, *more, pdf=None):
    if pdf is not None:
        (folder / "other.pdf").write_bytes(pdf)
    name = "a.pdf" if pdf is None else "other.pdf"
    return run("verify", folder / name, "--rules", folder / "rules", *more)


def wrong(result):
    assert result.exit_code == 1, result.output
    return result.stdout.partition("Does not hold")[2].partition("\n\n")[0]


def packed_in(path):
    return PdfReader(path).attachments[archive.ATTACHMENT][0]


def changed(record, *changes):
    members = dict(record.members)
    for name, old, new in changes:
        assert old.encode() in members[name]
        members[name] = members[name].replace(old.encode(), new.encode())
    return replace(record, members=members)


def reassessed(record):
    """The best that a forger can do: result, pages and digests all fit the changed files."""
    return issuing.issue(issuing.with_results(record, replay(record, EmbeddedLibrary(record))[1]))


def rezipped(packed, extra):
    buffer = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(packed)) as old, zipfile.ZipFile(buffer, "w") as new:
        for name, content in ({name: old.read(name) for name in old.namelist()} | extra).items():
            new.writestr(name, content)
    return buffer.getvalue()


def edited(path, edit, **options):
    writer, buffer = (
        PdfWriter(path, **options) if options else PdfWriter(clone_from=path),
        io.BytesIO(),
    )
    edit(writer)
    writer.write(buffer)
    return buffer.getvalue()


def key_pair(folder, name):
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.datetime.now(datetime.UTC)
    who, day = x509.Name.from_rfc4514_string(f"CN={name}"), datetime.timedelta(1)
    usage = x509.KeyUsage(True, True, False, False, False, True, False, False, False)
    builder = x509.CertificateBuilder(who, who, key.public_key(), 1, now - day, now + day)
    certificate = builder.add_extension(usage, True).sign(key, hashes.SHA256())
    locked = serialization.BestAvailableEncryption(b"secret")
    both = pkcs12.serialize_key_and_certificates(b"key", key, certificate, None, locked)
    (folder / f"{name}.p12").write_bytes(both)
    (folder / f"{name}.pem").write_bytes(certificate.public_bytes(serialization.Encoding.PEM))


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    folder = project(tmp_path_factory.mktemp("issued"))
    assert approve(folder).exit_code == 0
    return folder


@pytest.fixture(scope="module")
def signed(tmp_path_factory):
    folder = project(tmp_path_factory.mktemp("signed"))
    key_pair(folder, "body")
    key_pair(folder, "stranger")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("RAILNORM_KEY_PASSWORD", "secret")
        assert approve(folder, "--sign", folder / "body.p12").exit_code == 0
    return folder


@pytest.fixture
def record(issued):
    return archive.unpack(packed_in(issued / "a.pdf"))


def test_an_approval_verifies_and_says_what_it_does_not_prove(issued):
    result = verify(issued)
    assert (result.exit_code, "byte for byte" in result.stdout) == (0, True)
    assert "Who issued it" in result.stdout.partition("Not proved")[2]


def test_the_same_inputs_give_the_same_bytes_in_any_folder(issued, tmp_path):
    approve(project(tmp_path))
    assert (tmp_path / "a.pdf").read_bytes() == (issued / "a.pdf").read_bytes()


@pytest.mark.parametrize(("x", "status"), [("6 mm", 1), ("", 3), ("4 kg", 2)])
def test_it_refuses_as_check_does_and_writes_nothing(tmp_path, x, status):
    assert approve(project(tmp_path, x)).exit_code == status
    assert not (tmp_path / "a.pdf").exists()


def test_a_deviation_covers_a_failure_and_is_named(tmp_path):
    concession = (
        "{requirement: demo.short, reason: R, reference: C-7, granted_by: G, date: 2026-01-02}"
    )
    approve(project(tmp_path, "6 mm", scope=f"check: part\ndeviations: [{concession}]"))
    assert "C-7" in PdfReader(tmp_path / "a.pdf").pages[0].extract_text()
    result = verify(tmp_path)
    assert (result.exit_code, "deviation: P: demo.short" in result.stdout) == (0, True)


@pytest.mark.parametrize("is_absolute", [False, True])
def test_evidence_outside_the_folder_travels_in_the_record(tmp_path, is_absolute):
    (tmp_path / "p").mkdir()
    folder = project(tmp_path / "p", log=tmp_path / "log.csv" if is_absolute else "../log.csv")
    approve(folder)
    (tmp_path / "log.csv").unlink()
    assert verify(folder).exit_code == 0
    members = archive.unpack(packed_in(folder / "a.pdf")).members
    assert "elsewhere/log.csv" in members
    assert is_absolute or str(tmp_path).encode() not in b"".join(members.values())


def test_a_file_that_the_record_lacks_is_not_taken_from_the_disk(issued, record):
    forged = changed(record, (DOSSIER, "log.csv", str(issued / "log.csv")))
    assert "holds no file" in wrong(verify(issued, pdf=issuing.issue(forged)))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ((DOSSIER, "4 mm", "3 mm"), "demo.x/value says 4"),
        ((DOSSIER, "4 mm", "6 mm"), "cannot be approved: P: demo.short: fail"),
        (("dossier/log.csv", "8", "8.5"), "page data is not"),
        ((DEMO, "5 [mm]", "7 [mm]"), "differ from yours"),
        (("result.json", '"id": "P"', '"id": "Q"'), "recorded result is not"),
        (("pages.json", "4 mm", "3 mm"), "page data is not"),
        (("pages.json", "A-1", "A-2"), "approval/number"),
        (("pages.json", "Made up.", "Quoted."), "page data is not"),
        (("pages.json", '"verdict"', '"verdict'), "not JSON"),
    ],
)
def test_an_altered_member_is_caught_with_stale_and_fresh_digests(issued, record, change, fault):
    forged, name = changed(record, change), change[0]
    pages = record if fault == "not JSON" else forged
    stale = rezipped(archive.pack(record), {name: forged.members[name]})
    assert f"digests: {name}" in wrong(verify(issued, pdf=issuing.typeset_record(pages, stale)))
    assert fault in wrong(verify(issued, pdf=issuing.typeset_record(pages, archive.pack(forged))))


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ((DEMO, "5 [mm]", "7 [mm]"), "released revision: demo.short"),
        (("rules/checks/part.yaml", "short, gentle", "gentle"), "differs from yours: demo.short"),
    ],
)
def test_a_consistent_approval_under_loosened_rules_is_caught(issued, record, change, fault):
    forged = reassessed(changed(record, (DOSSIER, "4 mm", "6 mm"), change))
    found = wrong(verify(issued, pdf=forged))
    assert (fault in found, found.count("\n")) == (True, 1)


def test_rules_that_the_verifier_lacks_are_named(issued):
    found = wrong(run("verify", issued / "a.pdf"))
    assert "rule file demo@1" in found
    assert "check part" in found


def test_a_confirmation_that_the_verifier_lacks_is_not_proved(issued, tmp_path):
    rules = project(tmp_path) / "rules"
    lines = "confirms: demo.short\nkind: requirement\nedition: '1'\ndigest: x\nby: Eve\ndate: d"
    write(rules / "c.yaml", f"format: 1\n{lines}\n")
    approve(tmp_path)
    assert "You hold every confirmation" in verify(tmp_path).stdout
    result = verify(issued, pdf=(tmp_path / "a.pdf").read_bytes())
    assert (result.exit_code, "by Eve" in result.stdout.partition("Not proved")[2]) == (0, True)


def test_only_an_earlier_release_excuses_wording_and_none_a_claim(issued, record, monkeypatch):
    record = replace(record, manifest=replace(record.manifest, engine="0.0"))
    record = changed(record, ("pages.json", f"railnorm {issuing.VERSION}", "railnorm 0.0"))
    reworded = issuing.issue(changed(record, ("pages.json", "Made up.", "Ours.")))
    assert "page data is not" in wrong(verify(issued, pdf=reworded))
    monkeypatch.setattr("railnorm.approval.recorded_results.EARLIER_VERSIONS", ("0.0",))
    result = verify(issued, pdf=reworded)
    assert (result.exit_code, "Ours." in result.stdout.partition("Not proved")[2]) == (0, True)
    for old, new in [("4 mm", "3 mm"), ('"P"', '"Q"'), ('"status": "pass"', '"status": "fail"')]:
        forged = issuing.issue(changed(record, ("pages.json", old, new)))
        assert "page data is not" in wrong(verify(issued, pdf=forged))


def cover(writer):
    page, stream = writer.pages[0], ContentStream(None, writer)
    stream.set_data(page.get_contents().get_data() + b"\n1 g 0 0 600 500 re f")
    page.replace_contents(stream)


def add_layers(writer):
    writer.root_object[NameObject("/OCProperties")] = DictionaryObject()


def annotate(writer):
    writer.add_annotation(0, FreeText(text="For all types", rect=(50, 50, 300, 90)))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("edit", "fault"),
    [
        (cover, "drawing differs on page 1"),
        (annotate, "page 1 differs in its annotations"),
        (lambda writer: writer.add_blank_page(), "pages, not"),
        (lambda writer: writer.add_attachment("x", b"x"), "attachments differ"),
        (add_layers, "gained /OCProperties"),
        (lambda writer: None, "saved again"),
    ],
)
def test_an_edited_page_is_caught(issued, edit, fault):
    assert fault in wrong(verify(issued, pdf=edited(issued / "a.pdf", edit)))


def test_other_pages_around_a_genuine_record_are_caught(issued, record):
    forged = changed(record, ("pages.json", "A-1", "A-2"))
    pdf = issuing.typeset_record(forged, archive.pack(record))
    assert "text differs on page 1" in wrong(verify(issued, pdf=pdf))


def test_under_another_typst_the_drawing_is_said_to_be_unproved(issued, record, tmp_path):
    record = replace(record, manifest=replace(record.manifest, typst="0.1"))
    (tmp_path / "a.pdf").write_bytes(issuing.issue(record))
    result = verify(issued, pdf=edited(tmp_path / "a.pdf", cover))
    assert result.exit_code == 3
    assert result.stdout.startswith("VERIFIED, BUT ITS PAGES ONLY IN PART")
    assert "drawn over" in result.stdout.partition("Not proved")[2]


@pytest.mark.slow
def test_a_truncated_file_never_verifies(issued, signed):
    for folder in (issued, signed):
        whole = (folder / "a.pdf").read_bytes()
        for size in (0, 5, len(whole) // 2, len(whole) - 30, len(whole) - 1):
            assert verify(folder, pdf=whole[:size]).exit_code in (1, 2)
            assert verify(folder, pdf=whole[:size] + b"\n%%EOF").exit_code in (1, 2)
    assert "no longer there" in wrong(verify(signed, pdf=whole[: whole.index(b"%%EOF") + 5]))


def test_a_report_is_no_approval(issued, record):
    result = verify(issued, pdf=typeset_pages(json.loads(record.members["pages.json"])))
    assert (result.exit_code, "holds no approval record" in result.stderr) == (2, True)


def test_a_signer_is_proved_only_by_a_trusted_certificate(signed, issued):
    result = verify(signed)
    assert (result.exit_code, "Who signed" in result.stdout.partition("Not proved")[2]) == (0, True)
    result = verify(signed, "--trust", signed / "body.pem")
    assert (result.exit_code, "signed by `Common Name: body`" in result.stdout) == (0, True)
    assert "does not lead to" in wrong(verify(signed, "--trust", signed / "stranger.pem"))
    assert "not signed" in wrong(verify(issued, "--trust", signed / "body.pem"))
    assert verify(signed, "--trust", signed / "log.csv").exit_code == 2


def test_tampering_after_signing_is_caught(signed):
    whole, trust = (signed / "a.pdf").read_bytes(), ("--trust", signed / "body.pem")
    inside = whole.replace(b"%PDF-1.7", b"%PDF-1.6", 1)
    assert "signature is broken" in wrong(verify(signed, *trust, pdf=inside))
    appended = edited(signed / "a.pdf", annotate, incremental=True)
    assert "does not cover the whole" in wrong(verify(signed, *trust, pdf=appended))


def test_a_key_that_cannot_be_used_is_a_clear_error(signed, monkeypatch):
    def message():
        result = approve(signed, "--sign", signed / "body.p12", to="b.pdf")
        assert (result.exit_code, (signed / "b.pdf").exists()) == (2, False)
        return result.stderr

    monkeypatch.delenv("RAILNORM_KEY_PASSWORD", raising=False)
    assert "set RAILNORM_KEY_PASSWORD" in message()
    monkeypatch.setenv("RAILNORM_KEY_PASSWORD", "wrong")
    assert "check the password" in message()
    monkeypatch.setattr(signatures, "find_spec", lambda name: None)
    assert "pip install pyhanko" in message()


def test_what_is_extracted_can_be_checked_again(issued, tmp_path):
    assert verify(issued, "--extract", tmp_path).exit_code == 0
    listed = json.loads((tmp_path / "manifest.json").read_bytes())["sha256"]
    assert listed == {n: hashlib.sha256((tmp_path / n).read_bytes()).hexdigest() for n in listed}
    assert run("check", tmp_path / DOSSIER, "--rules", tmp_path / "rules").exit_code == 0
    assert "not an empty folder" in verify(issued, "--extract", tmp_path).stderr


@pytest.mark.parametrize(
    "name", ["../x", "{}/x", "a/../../x", "..\\x", "C:x", "nul", "RESULT.json"]
)
def test_a_hostile_name_is_never_extracted(issued, record, tmp_path, name):
    packed = rezipped(archive.pack(record), {name.format(tmp_path): b"x"})
    result = verify(
        issued, "--extract", tmp_path / "out", pdf=issuing.typeset_record(record, packed)
    )
    assert (result.exit_code, "never writes" in result.stderr) == (2, True)
    assert not list(tmp_path.iterdir())


def test_a_record_that_unpacks_too_large_is_refused(issued, monkeypatch):
    monkeypatch.setattr(archive, "UNPACKED_BYTES", 1000)
    assert "too large" in verify(issued).stderr


def test_impact_reads_approvals_and_passes_over_other_pdfs(issued, record, tmp_path):
    shutil.copy(issued / "a.pdf", tmp_path)
    (tmp_path / "r.pdf").write_bytes(typeset_pages(json.loads(record.members["pages.json"])))
    stricter = rule_file(tmp_path / ".new", INPUTS, LIMITS | {"gentle": "max(log.f) <= 7 [kN]"})
    (stricter / "demo.yaml").write_text(
        (stricter / "demo.yaml").read_text().replace('"edition": "1"', '"edition": "2"')
    )
    sides = ("--from", "demo@1", "--to", stricter / "demo.yaml", "--rules", issued / "rules")
    result = run("rules", "impact", *sides, tmp_path)
    assert (result.exit_code, "1 assessed, 1 affected" in result.stdout) == (0, True)
    assert "P: demo.gentle: pass -> fail" in result.stdout


def test_the_stored_approval_still_verifies():
    result = run("verify", STORED / "approval.pdf")
    assert result.exit_code == 0, result.output


@pytest.mark.slow
def test_an_earlier_revision_is_superseded_and_not_forged(monkeypatch, tmp_path):
    for folder in ("standards", "checks"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    path = tmp_path / "standards" / "en13260" / "2009+A1.yaml"
    text = path.read_text(encoding="utf-8").replace("0.0015", "0.0014")
    path.write_text(text.replace("\nrevision: ", "\nrevision: 9"), encoding="utf-8")
    for module in ("rules.library", "approval.rule_comparison"):
        monkeypatch.setattr(f"railnorm.{module}.shipped_folder", lambda folder: tmp_path / folder)
    result = run("verify", STORED / "approval.pdf")
    assert (result.exit_code, "now superseded by revision 9" in result.stdout) == (0, True)
    write(tmp_path / "standards" / "revisions.json", "{}")
    assert "en13260.j_max" in wrong(run("verify", STORED / "approval.pdf"))


def test_every_scope_of_a_shipped_check_is_recorded(request):
    known, library = json.loads(rule_comparison.SCOPES.read_bytes()), Library()
    for id_ in library.check_ids:
        scope = rule_comparison.scope_digest(library.check(Selection.named(id_).name))
        if request.config.getoption("--record") and scope not in known.setdefault(id_, []):
            known[id_].append(scope)
            rule_comparison.SCOPES.write_text(json.dumps(known, indent=2) + "\n", encoding="utf-8")
        assert scope in known.get(id_, []), f"record {id_}: pytest --record {__file__}"
