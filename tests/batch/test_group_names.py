"""No row leaves its group through the spelling of the group's name. All data are made up."""

import csv

import pytest

from support import rule_file, run, write

HEAD = "product;id;hardness\n"


def verdicts(folder, table):
    """Each row's verdict, where the hardness of a heat may range over 30."""
    inputs = {
        "hardness": {"unit": "1"},
        "pieces": {"part": "piece", "series": {"hardness": "1"}},
    }
    requirements = {
        "own": "hardness > 200",
        "range": "max(pieces.hardness) - min(pieces.hardness) <= 30",
    }
    rules = rule_file(folder, inputs, requirements)
    check = "format: 1\ntitle: T\nid: {}\nstandards: [{{standard: demo, requirements: {}}}]\n"
    write(rules / "piece.yaml", check.format("piece", "own"))
    parts = "parts: {piece: {check: piece, least_count: 1}}"
    write(rules / "heat.yaml", check.format("heat", "range") + parts)
    results = folder / "r.csv"
    run("batch", write(folder / "t.csv", table), "--check", "heat", "--rules", rules, "-o", results)
    lines = results.read_text(encoding="utf-8-sig").splitlines()
    rows = csv.DictReader(lines, dialect=csv.Sniffer().sniff(lines[0]))
    return ["bad" if row["problem"] else row["verdict"] for row in rows]


@pytest.mark.parametrize(("last", "verdict"), [(280, "pass"), (281, "fail")])
def test_the_range_of_a_heat_spans_its_rows(tmp_path, last, verdict):
    table = f"{HEAD}H1;a;250\nH2;b;300\nH1;c;{last}\n"
    assert verdicts(tmp_path, table) == [verdict, "pass", verdict]


@pytest.mark.parametrize(("one", "other"), [("0815", "815"), ("H-7", "H7"), ("H-8", "H–8")])
def test_two_spellings_of_a_heat_do_not_pass_as_two_heats(tmp_path, one, other):
    assert verdicts(tmp_path, f"{HEAD}{one};a;250\n{other};b;290\n") == ["bad", "bad"]


@pytest.mark.parametrize(("one", "other"), [("H-1-11", "H-11-1"), ("#12", "#13"), ("10", "1")])
def test_heats_that_differ_stay_apart(tmp_path, one, other):
    assert verdicts(tmp_path, f"{HEAD}{one};a;250\n{other};b;290\n") == ["pass", "pass"]


@pytest.mark.parametrize("name", ["#N/A", "-", "NULL", "# H1"])
def test_a_row_without_a_heat_may_belong_to_any(tmp_path, name):
    table = f"{HEAD}H1;a;250\n{name};b;290\nH1;c;260\n"
    assert verdicts(tmp_path, table) == ["undetermined", "bad", "undetermined"]


def test_a_last_row_called_max_that_names_its_heat_is_no_footer(tmp_path):
    table = "id;product;hardness\n1;H1;250\n2;H1;260\nMax;H1;290\n"
    assert verdicts(tmp_path, table) == ["bad", "bad", "bad"]
