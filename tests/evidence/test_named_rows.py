"""Series with texts, choices, truths, dates and labels, in every format that can hold them."""

import datetime

import pytest
from sympy import Rational

from railnorm.base.diagnostics import InputError
from railnorm.base.yaml_reader import parse_yaml_bytes
from railnorm.evidence.series import read_series
from railnorm.rules.library import Library
from support import rule_file, rules_for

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
