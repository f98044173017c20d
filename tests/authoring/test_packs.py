"""rules pack, and confirming a whole edition or a check. All rules and data are made up."""

import json

import pytest

import railnorm
from support import dossier, run, write

RULES = """
    format: 1
    id: pins
    standard: Works rule 7
    edition: "2026"
    revision: 1
    title: Pins
    inputs:
      play: {path: pin.play, unit: mm}
      length: {path: pin.length, unit: mm}
    values:
      most: {title: Greatest play, clause: "1", unit: mm, formula: "0.1 [mm]", source: &made_up
        {basis: unconfirmed, note: Made up.}}
    requirements:
      fit: {title: Play, clause: "2", require: play <= most, source: *made_up}
      long: {title: Length, clause: "3", require: "length >= 5 [mm]", source: *made_up}
"""
CHECK = """
    format: 1
    id: pin
    title: A pin
    standards: [{standard: pins@2026, requirements: [fit]}]
"""


@pytest.fixture
def folder(tmp_path):
    write(tmp_path / "rules" / "pins" / "2026.yaml", RULES)
    write(tmp_path / "rules" / "pin.yaml", CHECK)
    dossier(tmp_path, "{pin: {play: 0.08 mm}}", "check: pin")
    return tmp_path / "rules"


def pack(folder, name="rules.json"):
    return run("rules", "pack", folder, "-o", folder.parent / name)


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


def tighten(folder, revision):
    edit(folder / "pins" / "2026.yaml", "0.1 [mm]", "0.09 [mm]")
    edit(folder / "pins" / "2026.yaml", "revision: 1", f"revision: {revision}")


def test_a_pack_gives_the_results_of_its_folder(folder):
    assert pack(folder).exit_code == 0
    path = folder.parent / "dossier.yaml"
    from_pack = railnorm.check(path, folder.parent / "rules.json")
    assert from_pack.verdict == "pass"
    assert from_pack.items == railnorm.check(path, folder).items


def test_a_pack_keeps_the_default_edition_and_the_confirmations(folder):
    later = "format: 1\nid: pins\nedition: '2027'\nextends: pins@2026\nrequirements: {long: remove}"
    write(folder / "pins" / "2027.yaml", later)
    write(folder / "pins" / "DEFAULT", "2027\n")
    run("rules", "confirm", "pins.fit", "--by", "A", "--rules", folder)
    pack(folder)
    path = dossier(folder.parent, "{pin: {play: 0.08 mm}}", "standards: [pins]")
    result = railnorm.check(path, folder.parent / "rules.json")
    assert [one.id for one in result.items[0].requirements] == ["pins.fit"]
    assert result.as_dict()["confirmations"]["confirmed"] == 1


def test_the_version_rises_only_when_the_content_changes(folder):
    assert "version 1," in pack(folder).stdout
    first = (folder.parent / "rules.json").read_bytes()
    assert "version 1," in pack(folder).stdout
    assert (folder.parent / "rules.json").read_bytes() == first
    edit(folder / "pins" / "2026.yaml", "title: Play", "title: Clearance")
    assert "version 2," in pack(folder, "other-name.json").stdout


@pytest.mark.parametrize("loses", ["nothing", "rules.json", "rules/pack-history.json"])
def test_a_changed_meaning_needs_a_new_revision(folder, loses):
    pack(folder)
    (folder.parent / loses).unlink(missing_ok=True)
    before = {path: path.read_bytes() for path in folder.parent.rglob("*.json")}
    tighten(folder, revision=1)
    refused = pack(folder)
    assert refused.exit_code == 2
    assert "2026.yaml:6" in refused.stderr
    assert "write `revision: 2`" in refused.stderr
    assert {path: path.read_bytes() for path in folder.parent.rglob("*.json")} == before


def test_a_revision_cannot_go_back(folder):
    tighten(folder, revision=3)
    pack(folder)
    edit(folder / "pins" / "2026.yaml", "revision: 3", "revision: 2")
    assert "write `revision: 4`" in pack(folder).stderr


def test_faulty_rules_are_not_packed_and_no_other_file_is_overwritten(folder):
    write(folder.parent / "notes.json", '{"mine": 1}')
    assert "is not a pack" in pack(folder, "notes.json").stderr
    assert (folder.parent / "notes.json").read_text() == '{"mine": 1}'
    edit(folder / "pin.yaml", "[fit]", "[fits]")
    assert "unknown requirement" in pack(folder).stderr
    assert not (folder.parent / "rules.json").exists()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("0.1 [mm]", "0.9 [mm]", "was changed after it was packed"),
        ('"railnorm_pack": 1', '"railnorm_pack": 2', "upgrade railnorm"),
        ('"scopes": {', '"scopes": {"x": 1,', "is damaged"),
        ('"1": "', '"one": "', "is damaged"),
        ("}", "", "is damaged"),
    ],
)
def test_a_pack_that_was_edited_is_refused(folder, old, new, message):
    pack(folder)
    edit(folder.parent / "rules.json", old, new)
    with pytest.raises(railnorm.InputError, match=message):
        railnorm.check(folder.parent / "dossier.yaml", folder.parent / "rules.json")


@pytest.mark.slow
def test_an_old_approval_verifies_against_a_later_pack(folder):
    approval = folder.parent / "a.pdf"
    packed = folder.parent / "rules.json"
    pack(folder)
    run("approve", folder.parent / "dossier.yaml", "--by", "A", "--rules", packed, "-o", approval)
    assert run("verify", approval, "--rules", packed).stdout.startswith("VERIFIED:")

    tighten(folder, revision=2)
    edit(folder / "pin.yaml", "[fit]", "[fit, long]")
    pack(folder)
    for rules in (packed, folder):
        verified = run("verify", approval, "--rules", rules)
        assert verified.exit_code == 0
        assert "genuine revision 1, now superseded by revision 2" in verified.stdout
        assert "has a genuine scope, now superseded" in verified.stdout

    (folder / "pack-history.json").unlink()
    assert run("verify", approval, "--rules", folder).exit_code == 1


@pytest.mark.slow
def test_an_approval_under_rules_that_were_never_packed_does_not_verify(folder):
    pack(folder)
    forged = folder.parent / "forged"
    write(forged / "pins.yaml", RULES.replace("0.1 [mm]", "0.9 [mm]"))
    write(forged / "pin.yaml", CHECK)
    approval = folder.parent / "a.pdf"
    run("approve", folder.parent / "dossier.yaml", "--by", "A", "--rules", forged, "-o", approval)
    tighten(folder, revision=2)
    pack(folder)
    assert run("verify", approval, "--rules", folder.parent / "rules.json").exit_code == 1


def confirmed(folder):
    records = (folder / "confirmations").glob("*.yaml")
    return sorted(
        json.loads(path.read_text().split("confirms: ")[1].split("\n")[0]) for path in records
    )


@pytest.mark.parametrize(
    ("name", "rules"),
    [
        ("pins", ["pins.fit", "pins.long", "pins.most"]),
        ("pins@2026", ["pins.fit", "pins.long", "pins.most"]),
        ("pin", ["pins.fit", "pins.most"]),
        ("check:pin", ["pins.fit", "pins.most"]),
    ],
)
def test_confirm_takes_a_whole_edition_or_a_check(folder, name, rules):
    assert run("rules", "confirm", name, "--by", "A", "--rules", folder).exit_code == 0
    assert confirmed(folder) == rules
    counts = railnorm.check(folder.parent / "dossier.yaml", folder).as_dict()["confirmations"]
    assert (counts["used"], counts["confirmed"]) == (2, 2)


def test_a_name_of_both_a_standard_and_a_check_confirms_nothing(folder):
    edit(folder / "pin.yaml", "id: pin", "id: pins")
    refused = run("rules", "confirm", "pins", "--by", "A", "--rules", folder)
    assert "both a standard and a check" in refused.stderr
    assert confirmed(folder) == []
