"""What railnorm 0.1.0 issued and saved, and records that only say that it did."""

import json
import shutil
from dataclasses import replace

import pytest

from railnorm.approval import archive, issuing, rule_comparison
from railnorm.approval.corrections import other_readings
from railnorm.approval.document import open_approval
from railnorm.approval.replay import EmbeddedLibrary, replay
from railnorm.report.model import Approval
from railnorm.rules.checks import Selection
from railnorm.rules.library import Library
from support import ROOT, run, write

STORED = ROOT / "tests" / "stored"
CORRECTED = STORED / "approval-1-corrected"
RULES = ("--rules", CORRECTED / "rules")


def stored(folder):
    return archive.unpack(open_approval(folder / "approval.pdf")[1])


def with_text(record, name, old, new):
    assert old.encode() in record.members[name]
    content = record.members[name].replace(old.encode(), new.encode())
    return replace(record, members=record.members | {name: content})


def verify(tmp_path, record, *options):
    (tmp_path / "a.pdf").write_bytes(issuing.issue(record))
    return run("verify", tmp_path / "a.pdf", *options)


def test_a_sound_approval_is_superseded_and_no_more():
    result = run("verify", STORED / "approval-1" / "approval.pdf")
    assert (result.exit_code, result.stdout.split(":")[0]) == (0, "VERIFIED AS SUPERSEDED")
    assert "it would be approved today" in result.stdout


def test_one_that_rests_on_a_corrected_result_verifies_and_says_so():
    result = run("verify", CORRECTED / "approval.pdf", *RULES)
    assert result.exit_code == 0, result.output
    assert result.stdout.startswith("VERIFIED AS SUPERSEDED, BUT IT WOULD NOT BE APPROVED TODAY")
    assert "PIN-2: pins.longest: was pass, now fail" in result.stdout


def test_one_that_set_a_failing_result_aside_verifies_and_says_so():
    folder = STORED / "approval-1-set-aside"
    result = run("verify", folder / "approval.pdf", "--rules", folder / "rules")
    assert result.exit_code == 0, result.output
    assert "steel.carbon: was pass, now fail" in result.stdout


@pytest.mark.slow
@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [("1.21,0.8", "1.21,x", "`x` is not a number"), ("185.00,860.0", "Total,860.0", "footer")],
)
def test_one_whose_file_is_refused_or_read_otherwise_is_not_proved(tmp_path, old, new, cause):
    result = verify(
        tmp_path, with_text(stored(STORED / "approval-1"), "dossier/left.csv", old, new)
    )
    assert (result.exit_code, result.stdout.split(":")[0]) == (3, "NOT PROVED")
    assert cause in result.stdout


def test_a_workbooks_id_that_the_first_release_misread_is_named():
    dossier = STORED / "format-1-workbook" / "dossier.xlsx"
    draft, assessment, report = issuing.assess_and_record(
        dossier, Library([STORED / "format-1"]), Approval.unissued(), signed=False
    )
    record, id_ = issuing.with_results(draft, report), report.product["id"]
    record = replace(record, manifest=replace(record.manifest, engine="0.1.0"))
    assert other_readings(record, assessment) == []
    misread = with_text(record, archive.RESULT, f'"{id_}"', '"WS42"')
    assert f"shows `{id_}`, which was read as `WS42`" in other_readings(misread, assessment)[0]


def test_the_old_faults_do_not_excuse_a_value_beyond_its_limit(tmp_path):
    record = with_text(stored(CORRECTED), "dossier/dossier.yaml", "9.6 ±", "19.6 ±")
    fitted = issuing.with_results(record, replay(record, EmbeddedLibrary(record))[1])
    for name in (archive.RESULT, archive.PAGES):
        fitted = with_text(fitted, name, '"fail"', '"pass"')
    fitted = with_text(fitted, archive.PAGES, f"railnorm {issuing.VERSION}", "railnorm 0.1.0")
    result = verify(tmp_path, fitted, *RULES)
    assert (result.exit_code, "cannot be approved: PIN-2" in result.stdout) == (1, True)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("engine", "layout", "fault"),
    [
        ("0.1.0", 1, "could not have read"),
        ("0.1.0", 2, "does not write"),
        (issuing.VERSION, 1, "does not write"),
    ],
)
def test_a_new_record_cannot_hide_behind_the_old_release(tmp_path, engine, layout, fault):
    path = STORED / "approval-1" / "dossier.yaml"
    run("approve", path, "--by", "A", "-o", tmp_path / "approval.pdf")
    record = stored(tmp_path)
    record = replace(record, manifest=replace(record.manifest, engine=engine, layout=layout))
    report = replace(replay(record, EmbeddedLibrary(record))[1], engine=f"railnorm {engine}")
    result = verify(tmp_path, issuing.with_results(record, report))
    assert (result.exit_code, fault in result.stdout) == (1, True)


def test_a_premise_is_part_of_a_scope_and_its_wording_is_not(tmp_path):
    def scope(premises):
        write(tmp_path / "c.yaml", f"format: 1\nid: c\ntitle: C\nstandards: [pins]\n{premises}")
        return rule_comparison.scope_digest(Library([tmp_path]).check(Selection.named("c").name))

    assert scope("") == archive.digest(b'[[["pins", "", []]], []]')
    one = scope("premises: [{require: pins.n > 1, otherwise: a}]")
    assert one == scope("premises: [{require: pins.n>1, otherwise: b}]")
    assert one not in (scope(""), scope("premises: [{require: pins.n > 0, otherwise: a}]"))


def test_recheck_finds_the_affected_dossiers_of_an_old_register(tmp_path):
    data = ("--data", shutil.copytree(CORRECTED / "register", tmp_path / "data"))
    result = run("register", "recheck", *data, *RULES, "--format", "json")
    (found,) = json.loads(result.stdout)["affected"]
    assert (result.exit_code, found["before"], found["after"]) == (1, "pass", "fail")
    assert "pins.longest: was pass, now fail" in run("register", "recheck", *data, *RULES).stdout
    result = run("register", "recheck", *data)
    assert (result.exit_code, "need --rules" in result.stdout) == (2, True)


def test_recheck_passes_over_what_is_unchanged(tmp_path):
    folder = shutil.copytree(STORED / "register-1", tmp_path / "data")
    result = run("register", "recheck", "--data", folder, "--rules", STORED / "format-1")
    assert (result.exit_code, "2 assessed again, 0 affected" in result.stdout) == (0, True)
