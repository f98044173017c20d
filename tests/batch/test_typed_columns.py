"""Texts, dates and documents in each kind of table, and the mapping file's keys for evidence."""

import csv
import datetime
import json
import shutil

import pyarrow as pa
import pytest
import xlsxwriter
from pyarrow import parquet

from railnorm.batch.evaluation import calculation
from railnorm.batch.evaluation.items import RowAssessor
from railnorm.batch.reading import column_values
from support import ROOT, rule_file, run, write

INPUTS = {
    "serial": {"type": "text", "pattern": "[0-9]{3}"},
    "mark": {"type": "text"},
    "day": {"type": "date"},
    "due": {"type": "date"},
    "ut": {"type": "document"},
    "x": {"unit": "mm"},
}


def batch(folder, table, requirements, *options, inputs=INPUTS):
    rules = rule_file(folder, inputs, requirements)
    output = folder / "results.csv"
    arguments = ("--standards", "demo", "--rules", rules, "-o", output, *options)
    result = run("batch", table, *arguments)
    assert output.exists(), result.output
    return list(csv.DictReader(output.open(encoding="utf-8")))


def verdicts(results):
    return ["bad" if row["problem"] else row["verdict"] for row in results]


def test_a_text_keeps_its_zeros_and_is_held_to_its_pattern(tmp_path):
    table = write(tmp_path / "t.csv", "id,serial\nA,007\nB,7\nC,\nD,070\nE,0071\nF,007\n")
    results = batch(tmp_path, table, {"r": 'serial == "007"'})
    assert verdicts(results) == ["pass", "bad", "undetermined", "fail", "bad", "pass"]
    assert "t.csv:3" in results[1]["problem"]
    assert "[0-9]{3}" in results[1]["problem"]


def test_dates_with_points_leave_the_decimal_comma_alone(tmp_path):
    text = """\
        id;day;due;x [mm]
        A;31.03.2026;2026-03-31;1,250
        B;1.4.2026;31.03.2026;1,5
        C;01/02/2026;31.03.2026;1,5
        D;46000;31.03.2026;1,5
        """
    table = write(tmp_path / "t.csv", text)
    results = batch(tmp_path, table, {"r": "day <= due", "x": "x < 2 [mm]"}, "--margins")
    assert verdicts(results) == ["pass", "fail", "bad", "bad"]
    margins = [[cell for name, cell in row.items() if "margin" in name] for row in results]
    assert margins[:2] == [["0", "0.75"], ["-1", "0.5"]]
    assert "ambiguous" in results[2]["problem"]


def test_a_workbook_gives_its_dates_and_its_texts_as_shown(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "t.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["id", "serial", "day", "due"])
        for row, day in enumerate((31, 29), 1):
            sheet.write(row, 0, f"W-{row}")
            sheet.write(row, 1, 7, book.add_format({"num_format": "000"}))
            american = book.add_format({"num_format": "m/d/yy"})
            sheet.write_datetime(row, 2, datetime.date(2026, 3, day), american)
            sheet.write(row, 3, "30.03.2026")
    results = batch(tmp_path, tmp_path / "t.xlsx", {"r": 'day <= due and serial == "007"'})
    assert verdicts(results) == ["fail", "pass"]


def test_parquet_gives_its_dates_and_timestamps(tmp_path):
    columns = {
        "id": ["A", "B", "C"],
        "day": [datetime.date(2026, 3, 31), datetime.date(2026, 3, 30), None],
        "due": [datetime.datetime(2026, 3, 30, 8, 15)] * 3,
        "mark": [12.0, 12.0, None],
    }
    parquet.write_table(pa.table(columns), tmp_path / "t.parquet")
    results = batch(tmp_path, tmp_path / "t.parquet", {"r": 'day <= due and mark == "12"'})
    assert verdicts(results) == ["fail", "pass", "undetermined"]


def test_a_document_must_lie_beside_the_table(tmp_path):
    write(tmp_path / "data" / "ut" / "a.pdf", "A made-up report")
    table = write(tmp_path / "data" / "t.csv", "id,Report\nA,ut/a.pdf\nB,ut/b.pdf\nC,\nD,yes\n")
    mapping = "format: 1\ncolumns: {ut: {heading: Report, laboratory: Example Lab}}\n"
    options = ("--columns", write(tmp_path / "m.yaml", mapping))
    options += ("--common", write(tmp_path / "common.yaml", "format: 1\n"))
    results = batch(tmp_path, table, {"r": "ut"}, *options)
    assert verdicts(results) == ["pass", "bad", "undetermined", "bad"]
    assert "b.pdf" in results[1]["problem"]
    rules = ("--standards", "demo", "--rules", tmp_path / "rules")
    assert "Example Lab" in run("batch", table, *rules, *options, "--explain", "A").output


@pytest.mark.parametrize("requirement", ["x < 2 [mm]", 'serial != "007" or x < 2 [mm] and ut'])
def test_serial_numbers_are_no_choices_and_are_not_read_one_by_one(
    tmp_path, monkeypatch, requirement
):
    def noted(choices, size):
        kinds = kinds_of_rows(choices, size)
        counts.append(len(kinds[1]))
        return kinds

    counts, kinds_of_rows = [], calculation._kinds_of_rows
    monkeypatch.setattr(calculation, "_kinds_of_rows", noted)
    monkeypatch.delattr(column_values, "read_cell")
    monkeypatch.delattr(RowAssessor, "assess")
    write(tmp_path / "a.pdf", "A made-up report")
    rows = "".join(f"W-{n},{n:03},1,a.pdf\n" for n in range(300))
    table = write(tmp_path / "t.csv", f"id,serial,x [mm],ut\n{rows}")
    results = batch(tmp_path, table, {"r": requirement})
    assert verdicts(results) == ["pass"] * 300
    assert counts == [1]


@pytest.mark.parametrize("nodes", ["[7, 2-4]", "web.txt", "{file: web.txt}"])
def test_a_mapping_file_chooses_the_nodes_of_each_solver_result(tmp_path, nodes):
    shutil.copy(ROOT / "tests/evidence/solver/cube.frd", tmp_path)
    write(tmp_path / "maps" / "web.txt", "2, 3, 4, 7\n")
    stresses = dict.fromkeys(("sxx", "syy", "szz", "sxy", "syz", "szx"), "MPa")
    inputs = {"fe": {"series": {"node": "1", "case": "1", **stresses}}}
    entry = f"{{heading: fe, units: MPa, nodes: {nodes}, instrument: CalculiX}}"
    mapping = write(tmp_path / "maps" / "m.yaml", f"format: 1\ncolumns: {{fe: {entry}}}\n")
    table = write(tmp_path / "t.csv", "id,fe\nA,cube.frd\n")
    requirement = {"r": "min(fe.node) == 2 and max(fe.node) == 7"}
    results = batch(tmp_path, table, requirement, "--columns", mapping, inputs=inputs)
    assert [(row["verdict"], row["problem"]) for row in results] == [("pass", "")]


def test_the_summary_says_when_the_common_date_lies_before_an_edition(tmp_path):
    rules = rule_file(tmp_path, INPUTS, {"r": "x < 2 [mm]"})
    content = json.loads((rules / "demo.yaml").read_text()) | {"applies_from": "2024-01-01"}
    write(rules / "demo.yaml", json.dumps(content))
    table = write(tmp_path / "t.csv", "id,x [mm]\nA,1\n")
    for date, is_outside in (("31.12.2023", True), ("1.1.2024", False)):
        common = write(tmp_path / "c.yaml", f"format: 1\nproduct: {{id: P, date: {date}}}\n")
        result = run("batch", table, "--standards", "demo", "--rules", rules, "--common", common)
        assert result.exit_code == 0
        assert ("2024-01-01" in result.output) == is_outside
