"""The register's store and commands."""

import json
import shutil
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace

import pytest

from railnorm.approval import record_inputs
from railnorm.approval.archive import RESULT, pack, unpack
from railnorm.base.diagnostics import InputError
from railnorm.quantities.dates import iso_date
from railnorm.register import Query, Register
from support import ROOT, run, write
from support.register import RECORD_DATE, demo

FIELD_TEST = ROOT / "examples" / "wheel-field-test" / "dossier.yaml"


@pytest.fixture
def register(tmp_path):
    return Register(tmp_path / "data")


@pytest.fixture(scope="module")
def four(tmp_path_factory):
    folder = tmp_path_factory.mktemp("four")
    register = Register(folder / "data")
    register.save(*demo(folder, id="ŁÓDŹ-1", name="Straße 100%", date="2025-03-01"))
    register.save(*demo(folder, {"Left": "3 mm", "Öst": "1 mm"}, id="a_b", date="2024-01-31"))
    register.save(*demo(folder, id="axb", name="İZMİR", date="1.3.2025", by="A. Example"))
    register.save(*demo(folder, "2 mm", id="a_b", date="2023-01-01"))
    return register


def execute(path, script):
    with closing(sqlite3.connect(path)) as db:
        db.executescript(script)


def test_a_record_comes_back_byte_for_byte_and_is_kept_once(register, tmp_path):
    saved = demo(tmp_path)
    with ThreadPoolExecutor(4) as threads:
        assert set(threads.map(lambda _: register.save(*saved), range(8))) == {1}
    assert register.packed(1) == pack(saved[0])
    assert [register.holds(n) for n in (-1, 0, 1, 2, 10**30)] == [False, False, True, False, False]
    assert register.entry(1).date == RECORD_DATE


@pytest.mark.parametrize(
    ("filters", "numbers"),
    [
        ({}, [3, 1, 2, 4]),
        ({"product": "łódź"}, [1]),
        ({"product": "ło\u0301"}, [1]),
        ({"product": "STRASSE"}, [1]),
        ({"product": "izmir"}, [3]),
        ({"product": "%"}, [1]),
        ({"product": "A_B"}, [2, 4]),
        ({"product": "1 straße"}, []),
        ({"product": "'\0\udc80"}, []),
        ({"item": "öS"}, [2]),
        ({"check": "DEMO@1"}, [3, 1, 2, 4]),
        ({"check": "other"}, []),
        ({"verdict": "fail"}, [2]),
        ({"since": "2024-01-31", "until": "2025-02-28"}, [2]),
        ({"until": "2024-01-31", "verdict": "pass", "product": "b"}, [4]),
    ],
)
def test_search(four, filters, numbers):
    found = four.search(Query(**filters))
    assert ([entry.number for entry in found.entries], found.total) == (numbers, len(numbers))


def test_pages(four):
    pages = [four.search(Query(), page, size=3) for page in (1, 2, 10**30)]
    assert [[entry.number for entry in page.entries] for page in pages] == [[3, 1, 2], [4], []]
    assert {(page.total, page.pages) for page in pages} == {(4, 2)}


def test_the_latest_is_by_date_and_not_by_number(four):
    assert [entry.number for entry in four.latest_using("demo")] == [1, 2, 3]
    assert [entry.number for entry in four.latest_using("demo", after=1, limit=1)] == [2]
    assert (four.count_latest_using("demo"), four.count_latest_using("dem")) == (3, 0)


@pytest.mark.parametrize("text", ["2026-03-04", "4.3.2026", "04. 03. 2026", "2026-03-04 10:30:00"])
def test_dates(text):
    assert iso_date(text) == "2026-03-04"


@pytest.mark.parametrize("text", ["03/04/2026", "4.3.26", "04-03-2026", "31.2.2026", "2026", "May"])
def test_no_date_is_guessed(text):
    assert iso_date(text) is None


@pytest.mark.parametrize(
    "statement",
    [
        "UPDATE records SET packed = ''",
        "DELETE FROM records",
        "UPDATE entries SET verdict = 'pass'",
        "DELETE FROM search",
        "INSERT OR REPLACE INTO records VALUES (1, '', '')",
    ],
)
def test_the_file_refuses_changes(four, statement):
    with pytest.raises(sqlite3.IntegrityError, match="ever changed"):
        execute(four.path, statement)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda path: execute(path, "PRAGMA user_version = 2"), "install a later release"),
        (lambda path: execute(path, "PRAGMA application_id = 7"), "not a railnorm register"),
        (lambda path: path.write_bytes(b""), "not a railnorm register"),
        (lambda path: path.write_bytes(b"a letter" * 99), "not a railnorm register"),
        (lambda path: path.write_bytes(path.read_bytes()[:5000]), "damaged"),
    ],
)
def test_a_file_that_cannot_be_used_is_left_alone(register, spoil, message):
    spoil(register.path)
    before = register.path.read_bytes()
    with pytest.raises(InputError, match=message):
        Register(register.path.parent)
    assert register.path.read_bytes() == before


def test_a_register_that_vanishes_is_not_made_anew(register, tmp_path):
    register.path.unlink()
    with pytest.raises(InputError, match="cannot save"):
        register.save(*demo(tmp_path))
    assert not register.path.exists()


def test_a_file_is_no_folder(tmp_path):
    with pytest.raises(InputError, match="it is not a folder"):
        Register(write(tmp_path / "file", ""))


def test_a_changed_byte_is_reported(register, tmp_path):
    register.save(*(saved := demo(tmp_path)))
    content = register.path.read_bytes()
    register.path.write_bytes(content.replace(b"manifest.json", b"manifest.jsoN", 1))
    for use in (lambda: register.packed(1), lambda: register.save(*saved)):
        with pytest.raises(InputError, match="not those that were saved"):
            use()


def test_check_saves_any_verdict_and_prints_the_same(tmp_path):
    plain, saving = run("check", FIELD_TEST), run("check", FIELD_TEST, "--save", tmp_path)
    assert (saving.exit_code, saving.stdout) == (1, plain.stdout)
    assert "Saved as number 1 " in saving.stderr
    shown = run("register", "show", 1, "--data", tmp_path)
    assert (shown.exit_code, shown.stderr) == (0, "")
    assert shown.stdout.endswith(plain.stdout)


def test_check_saves_the_bytes_that_it_reports_on(tmp_path, monkeypatch):
    original, find_rules = demo(tmp_path)[0].under("dossier"), record_inputs._rule_files
    dossier = tmp_path / "dossier.yaml"

    def change_the_dossier_first(*arguments):
        dossier.write_text(dossier.read_text().replace("1 mm", "9 mm"))
        return find_rules(*arguments)

    monkeypatch.setattr(record_inputs, "_rule_files", change_the_dossier_first)
    result = run("check", dossier, "--rules", tmp_path / "rules", "--save", tmp_path / "data")
    assert (result.exit_code, "9 mm" in dossier.read_text()) == (0, True)
    assert unpack(Register(tmp_path / "data").packed(1)).under("dossier") == original


def test_an_ambiguous_date_stops_only_the_saving(tmp_path):
    demo(tmp_path, date="03/04/2026")
    check = ("check", tmp_path / "dossier.yaml", "--rules", tmp_path / "rules")
    assert run(*check).exit_code == 0
    refused = run(*check, "--save", tmp_path / "data")
    assert (refused.exit_code, "dossier.yaml:1:" in refused.stderr) == (2, True)
    assert not Register(tmp_path / "data").holds(1)


@pytest.mark.parametrize("command", [["list"], ["show", 1], ["export", 1, "-o", "a.zip"]])
def test_reading_creates_nothing(tmp_path, command):
    result = run("register", *command, "--data", tmp_path / "none")
    assert (result.exit_code, "there is no register" in result.stderr) == (2, True)
    assert not list(tmp_path.iterdir())


def test_list(four):
    command = ("register", "list", "--data", four.path.parent)
    listing = json.loads(run(*command, "--since", "1.3.2025", "--format", "json").stdout)
    assert (listing["format"], listing["total"]) == (1, 2)
    assert [one["approved_by"] for one in listing["assessments"]] == ["A. Example", ""]
    row = run(*command, "--verdict", "fail").stdout.splitlines()[1]
    assert row.split() == ["2", "2024-01-31", "FAIL", "a_b", "demo"]
    assert run(*command, "--until", "1/2/2025").exit_code == 2


def test_export(four, tmp_path):
    def export(name):
        return run("register", "export", 2, "-o", tmp_path / name, "--data", four.path.parent)

    names = ("a.zip", "a.json", "a.html", "parts", "parts", "a.doc")
    assert [export(name).exit_code for name in names] == [0, 0, 0, 0, 2, 2]
    assert (tmp_path / "a.zip").read_bytes() == four.packed(2)
    assert (tmp_path / "a.json").read_bytes() == (tmp_path / "parts" / RESULT).read_bytes()


def test_show_says_if_this_release_finds_another_result(register, tmp_path):
    record, *rest = demo(tmp_path)
    claimed = record.members[RESULT].replace(b'"pass"', b'"fail"')
    register.save(replace(record, members=record.members | {RESULT: claimed}), *rest)
    result = run("register", "show", 1, "--data", register.path.parent)
    assert (result.exit_code, 'verdict says "fail", not "pass"' in result.stderr) == (1, True)


def test_the_stored_register_of_format_1_is_read_and_added_to(tmp_path):
    folder = shutil.copytree(ROOT / "tests" / "stored" / "register-1", tmp_path / "data")
    register = Register(folder)
    assert run("register", "show", 2, "--data", folder).exit_code == 0
    assert register.search(Query(product="pin", verdict="fail")).entries[0].date == "2026-03-01"
    stresses = [r for _, all_ in register.history("PIN-1") for r in all_ if r.key == "pins.tau"]
    assert [(r.status, r.limits) for r in stresses] == [
        (status, (("<=", "100"),)) for status in ("pass", "fail")
    ]
    assert register.save(*demo(tmp_path)) == 3
