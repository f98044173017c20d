"""Series with texts, choices, truths, dates and labels, in every format that can hold them."""

import datetime

import pyarrow
import pytest
from pyarrow import parquet
from sympy import Rational

from railnorm.base.diagnostics import InputError
from railnorm.base.yaml_reader import parse_yaml_bytes
from railnorm.evidence.series import read_series
from railnorm.rules.library import Library
from support import rule_file, rules_for
from support.workbooks import workbook

COLUMNS = {
    "name": {"type": "text"},
    "zone": {"one_of": ["body", "seat"]},
    "coated": {"type": "boolean"},
    "tested": {"type": "date"},
    "bogie": {"labels": "yes"},
    "stress": "MPa",
}
DAY = datetime.date(2026, 3, 31)


def read(folder, entry, columns="name zone stress"):
    series = {name: COLUMNS[name] for name in columns.split()}
    rules = rule_file(folder, {"s": {"title": "S", "series": series}}, {"r": "given(s)"})
    (rule,) = rules_for(Library([rules]), "demo").inputs()
    node = parse_yaml_bytes(f"s: {entry}".encode(), "d.yaml")["s"]
    return read_series(node, rule, folder, "point only")


def cells(given, name):
    """A column's values, with None for an unknown cell."""
    column = given.value[name]
    pairs = zip(column.data.tolist(), column.unknown, strict=True)
    return [None if is_unknown else value for value, is_unknown in pairs]


def needs(given, name):
    return [need.path for need in given.value[name].why.needs]


@pytest.mark.parametrize(
    "entry",
    [
        "{rows: [{name: 007, zone: Body, coated: yes, tested: 31.03.2026, bogie: 2, stress: 1 MPa},"
        " {Name: 1.10, zone: seat, coated: no, tested: 2026-04-01, bogie: 1, stress: 2 MPa}]}",
        "{values: {name: [007, 1.10], zone: [Body, seat], coated: [yes, no], bogie: [2, 1],"
        " tested: [31.03.2026, 2026-04-01], stress: [1, 2]}, units: {stress: MPa}}",
    ],
)
def test_inline_columns_of_every_kind(tmp_path, entry):
    given = read(tmp_path, entry, " ".join(COLUMNS))
    assert cells(given, "name") == ["007", "1.10"]
    assert cells(given, "zone") == ["body", "seat"]
    assert cells(given, "coated") == [True, False]
    assert cells(given, "tested") == [DAY.toordinal() * 86400, (DAY.toordinal() + 1) * 86400]
    assert cells(given, "stress") == [1e6, 2e6]
    assert cells(given, "bogie") == [1, 2]
    assert given.labels == {"bogie": {1: "2", 2: "1"}}


def test_a_cell_that_is_left_out_is_unknown_and_named(tmp_path):
    given = read(tmp_path, "[{name: A, stress: 1 MPa}, {name: B, zone: seat, stress: }]")
    assert cells(given, "zone") == [None, "seat"]
    assert cells(given, "stress") == [1e6, None]
    assert needs(given, "zone") + needs(given, "stress") == ["s[A].zone", "s[B].stress"]


def test_a_row_without_a_name_is_called_by_its_number(tmp_path):
    given = read(tmp_path, "[{name: A}, {}]", "name")
    assert needs(given, "name") == ["s[row 2].name"]


def test_an_uncertainty_is_kept_and_a_range_is_unknown(tmp_path):
    entry = "{rows: [{stress: 150 ± 5}, {stress: <3 MPa}, {stress: 1}], units: {stress: MPa}}"
    given = read(tmp_path, entry, "stress")
    assert cells(given, "stress") == [150e6, None, 1e6]
    assert given.column_uncertainty == {"stress": (Rational(5_000_000), None, None)}


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("[{name: A, zone: hub}]", "`hub` is not one of the choices"),
        ("[{name: A, stres: 1 MPa}]", "unknown key `stres`"),
        ("[[A, body, 1 MPa]]", "a row names each of its cells"),
        ("{rows: []}", "this series has no rows"),
        ("{rows: [{name: A}], file: a.csv}", "one of `file`, `rows` and `values`"),
    ],
)
def test_faulty_rows_are_refused(tmp_path, entry, message):
    with pytest.raises(InputError) as failure:
        read(tmp_path, entry)
    assert message in failure.value.problems[0].message


TABLE = [
    ["name", "zone", "coated", "tested", "bogie", "stress [MPa]"],
    ["007", "Body", True, DAY, "2", 1],
    ["#1", "seat", False, DAY, "1", None],
    ["1.10", None, None, None, None, 3],
    ["Total", "body", True, DAY, "2", 9],
]


def save(folder, kind, rows):
    """Writes the rows as t.csv, t.xlsx or t.parquet, with truths and dates as the kind has them."""
    path = folder / f"t.{kind}"
    if kind == "csv":
        lines = [";".join("" if cell is None else str(cell) for cell in row) for row in rows]
        path.write_text("\n".join(lines) + "\n")
    elif kind == "xlsx":
        dated = [[(c, "dd.mm.yyyy") if c == DAY else c for c in row] for row in rows]
        path.write_bytes(workbook(Rows=dated))
    else:
        columns = {heading: list(rest) for heading, *rest in zip(*rows, strict=True)}
        parquet.write_table(pyarrow.table(columns), path)
    return path.name


@pytest.mark.parametrize("kind", ["csv", "xlsx", "parquet"])
def test_a_table_keeps_every_row_and_every_name(tmp_path, kind):
    given = read(tmp_path, save(tmp_path, kind, TABLE), " ".join(COLUMNS))
    day = DAY.toordinal() * 86400
    assert cells(given, "name") == ["007", "#1", "1.10", "Total"]
    assert cells(given, "zone") == ["body", "seat", None, "body"]
    assert cells(given, "coated") == [True, False, None, True]
    assert cells(given, "tested") == [day, day, None, day]
    assert cells(given, "bogie") == [1, 2, None, 1]
    assert cells(given, "stress") == [1e6, None, 3e6, 9e6]
    assert given.labels == {"bogie": {1: "2", 2: "1"}}
    assert needs(given, "stress") == ["s[#1].stress"]
    (notice,) = given.evidence[0].notices
    assert "`Total` is read as a row" in notice


@pytest.mark.parametrize("kind", ["csv", "xlsx", "parquet"])
@pytest.mark.parametrize("columns", ["name", "name zone", "name stress"])
def test_no_name_makes_a_row_a_note_or_a_footer(tmp_path, kind, columns):
    names = ["Note on the seat", "mm", "a", "A", "-", "Min", "End", "Signed:", "Max"]
    width = len(columns.split())
    second = "stress [MPa]" if "stress" in columns else "zone"
    rows = [["name", second][:width]] + [[name, None][:width] for name in names]
    given = read(tmp_path, save(tmp_path, kind, rows), columns)
    assert cells(given, "name") == names


@pytest.mark.parametrize(
    ("content", "names"),
    [
        ("Axle 7\n\nname;zone;stress\n-;-;MPa\nA;body;1\n\nB;seat;2\n", ["A", "B"]),
        ("name zone stress[MPa]\nA body 1\nB seat 2\n", ["A", "B"]),
        ('name,zone,stress [MPa]\n"A, left",body,1\n"# 2",seat,2\n', ["A, left", "# 2"]),
    ],
)
def test_titles_units_and_separators_are_found(tmp_path, content, names):
    (tmp_path / "t.csv").write_text(content)
    assert cells(read(tmp_path, "t.csv"), "name") == names


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("B;hub;2", "`hub` is not one of the choices"),
        ("# 2;seat;2", "starts as a comment does"),
        ("# 2;;", "starts as a comment does"),
        ("#N/A;seat;2", "holds the error #N/A"),
        ("B;seat;ERR", "`ERR` is not a number"),
        ("Signed by the inspector", "this row has 1 cell"),
    ],
)
def test_a_bad_row_is_an_error_with_its_line(tmp_path, row, message):
    (tmp_path / "t.csv").write_text(f"name;zone;stress [MPa]\nA;body;1\n{row}\n")
    with pytest.raises(InputError) as failure:
        read(tmp_path, "t.csv")
    (problem,) = failure.value.problems
    assert message in problem.message
    assert "t.csv:3" in str(problem.span)


def test_a_total_does_not_count_twice(tmp_path):
    (tmp_path / "t.csv").write_text("name;stress [MPa]\nA;1\nB;2\nTotal;3\n")
    with pytest.raises(InputError, match="sum of the others"):
        read(tmp_path, "t.csv", "name stress")
    given = read(tmp_path, "{file: t.csv, last_line: 3}", "name stress")
    assert cells(given, "name") == ["A", "B"]


@pytest.mark.parametrize("kind", ["csv", "xlsx", "parquet"])
def test_labels_are_kept_as_first_written(tmp_path, kind):
    rows = [["bogie", "stress [MPa]"], ["Rear", 1], ["front", 2], ["REAR", 3]]
    given = read(tmp_path, save(tmp_path, kind, rows), "bogie stress")
    assert cells(given, "bogie") == [1, 2, 1]
    assert given.labels == {"bogie": {1: "Rear", 2: "front"}}


@pytest.mark.parametrize("rows", ["rows: [{name: A}]", "values: {name: [A]}", "file: t.csv"])
def test_details_go_with_any_series(tmp_path, rows):
    (tmp_path / "t.csv").write_text("name\nA\n")
    given = read(tmp_path, f"{{{rows}, Instrument: 007, test_report: 1.10}}", "name")
    assert given.details == {"instrument": "007", "test_report": "1.10"}
