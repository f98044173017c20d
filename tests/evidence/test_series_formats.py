"""What all formats of a series share: their tables of keys, and the kinds of their problems."""

import pytest

from railnorm.base.diagnostics import InputError
from railnorm.base.keys import TEXT, Key, Keys
from railnorm.base.problem_kinds import AmbiguousNumber, OptionWrong
from railnorm.base.yaml_reader import parse_yaml_bytes
from railnorm.evidence import series
from railnorm.evidence.format import FILE_KEY, Format
from railnorm.evidence.given import Given
from railnorm.evidence.problem_kinds import ColumnChoiceNeeded
from railnorm.rules.library import Library
from support import rule_file, rules_for


@pytest.fixture
def log(tmp_path):
    """An input that is a series with the one column `force`."""
    rules = rule_file(
        tmp_path,
        {"log": {"title": "Log", "series": {"force": "kN"}}},
        {"r": "max(log.force) > 0 [kN]"},
    )
    return next(iter(rules_for(Library([rules]), "demo").inputs()))


def read(folder, rule, entry):
    node = parse_yaml_bytes(f"log: {entry}".encode(), "dossier.yaml")["log"]
    return series.read_series(node, rule, folder, "unsettled")


@pytest.mark.parametrize(
    ("entry", "kind"),
    [
        ("{values: {force: [1.250 kN]}}", AmbiguousNumber("1.250", "1.25", "1250")),
        ("{file: log.csv, blocks: both}", OptionWrong("blocks")),
        ("log.csv", ColumnChoiceNeeded("`columns: {force: NAME}`", is_absent=True)),
    ],
)
def test_a_refusal_has_its_kind(tmp_path, log, entry, kind):
    (tmp_path / "log.csv").write_text("time [s],load [kN]\n0,1\n1,2\n")
    with pytest.raises(InputError) as failure:
        read(tmp_path, log, entry)
    assert [problem.kind for problem in failure.value.problems] == [kind]


def test_a_listed_format_is_read_and_offers_its_keys(tmp_path, log, monkeypatch):
    def read_track(entry):
        return Given({}, entry.keys.span, entry.keys.text("track"))

    keys = Keys(FILE_KEY, Key("track", TEXT, "The track to read."))
    tape = Format("tape", keys, read_track, endings=(".tape",))
    monkeypatch.setattr(series, "FORMATS", (tape, *series.FORMATS))
    assert read(tmp_path, log, "{file: run.TAPE, track: B}").written == "B"
    assert series.general_keys()["track"].description == "The track to read."
    assert series.special_keys(log) == []
