"""A product with parts and documents is approved, verified, saved and rechecked."""

import json
from dataclasses import replace

import pytest

from railnorm.approval import archive, issuing
from railnorm.approval.document import open_approval
from railnorm.approval.earlier_printing import is_earlier_printing
from support import run, write
from support.products import RULES, write_product

OPTIONS = ("--by", "A. Example", "--number", "A-1", "--date", "2026-03-31")
DISCS = {
    "left": "serial: A1, heat: H, width: 20 mm, report: {file: left.txt}",
    "right": "serial: A2, heat: H, width: 30 mm, report: {file: right.txt}",
}


def product(folder, discs=DISCS):
    for name in discs:
        write(folder / f"{name}.txt", f"A made-up report on the {name} disc.")
    path = write_product(folder, discs, ["total", "each"], ["wide"])
    disc = json.loads((folder / "rules" / "disc.yaml").read_text())
    write(folder / "rules" / "disc.yaml", json.dumps(disc | {"includes": ["papers"]}))
    standards = [{"standard": "rig", "requirements": ["reported"]}]
    papers = disc | {"id": "papers", "standards": standards}
    write(folder / "rules" / "papers.yaml", json.dumps(papers))
    return path, ("--rules", folder / "rules")


@pytest.mark.slow
def test_it_verifies_until_a_document_or_a_count_changes(tmp_path):
    path, rules = product(tmp_path)
    pdf = tmp_path / "a.pdf"
    assert run("approve", path, *OPTIONS, *rules, "-o", pdf).exit_code == 0
    assert run("verify", pdf, *rules).stdout.startswith("VERIFIED")
    record = archive.unpack(open_approval(pdf)[1])
    checks = {f"rules/checks/{name}.yaml" for name in ("shaft", "disc", "papers")}
    assert {*checks, "dossier/left.txt", "dossier/right.txt"} <= record.members.keys()

    changed = replace(record, members=record.members | {"dossier/left.txt": b"Another report."})
    (tmp_path / "b.pdf").write_bytes(issuing.issue(changed))
    assert run("verify", tmp_path / "b.pdf", *rules).exit_code == 1

    shaft = tmp_path / "rules" / "shaft.yaml"
    write(shaft, shaft.read_text().replace('"count": 2', '"count": 3'))
    assert "scope of the check shaft differs" in run("verify", pdf, *rules).stdout


@pytest.mark.slow
def test_a_missing_part_rules_out_an_approval(tmp_path):
    path, rules = product(tmp_path, {"left": DISCS["left"]})
    result = run("approve", path, *OPTIONS, *rules, "-o", tmp_path / "a.pdf")
    assert result.exit_code != 0
    assert "disc 2: rig.wide: undetermined" in result.output
    assert not (tmp_path / "a.pdf").exists()


@pytest.mark.slow
def test_it_is_saved_and_rechecked_without_its_files(tmp_path):
    path, rules = product(tmp_path)
    assert run("check", path, *rules, "--save", tmp_path / "data").exit_code == 0
    (tmp_path / "left.txt").unlink()
    recheck = ("register", "recheck", "--data", tmp_path / "data", *rules)
    assert "1 assessed again, 0 affected" in run(*recheck).output
    write(tmp_path / "rules" / "rig.yaml", RULES.replace("160 [mm]", "140 [mm]"))
    assert "S: rig.total: was pass, now fail" in run(*recheck).output


@pytest.mark.parametrize(
    ("recorded", "today", "is_alike"),
    [
        ("≤ 20261000 Pa", "≤ 20261201 Pa", True),
        ("1.2346e10", "12345678901", True),
        ("20262000", "20261201", False),
        ("20000000", "20261201", False),
        ("≥ 20261000", "≤ 20261201", False),
        ("123460", "123456", False),
    ],
)
def test_only_large_numbers_may_have_been_printed_rounded(recorded, today, is_alike):
    assert is_earlier_printing(recorded, today) == is_alike
