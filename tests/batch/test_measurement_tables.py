"""A batch's table with one measurement in each row. All data are made up."""

import csv

import pyarrow as pa
import pytest
import xlsxwriter
from pyarrow import parquet

from support import run, write

MAPPING = """
    format: 1
    measurements: {name: feature, value: value, unit: unit, per: [side]}
    columns: {id: wheelset, wheel.diameter: Dia, wheel.qR: qR}
"""
HEADER = ["wheelset", "side", "feature", "value", "unit"]
# The limits are qR of at least 6.5 mm, and a rim of 133 to 140 mm.
ROWS = [
    ["WS-7", "L", "Dia", 902.125, "mm"],
    ["WS-7", "R", "qR", 6.5, "mm"],
    ["WS-7", "L", "qR", 4, "mm"],
    ["WS-7", "R", "wheel.rim_width", 13.5, "cm"],
    ["WS-7", "L", "wheel.rim_width", 141, "mm"],
    ["WS-8", "L", "Dia", 902, "mm"],
]
EXPECTED = [
    ("WS-7 L", "fail", "fail"),
    ("WS-7 R", "pass", "pass"),
    ("WS-8 L", "undetermined", "undetermined"),
]


def batch(table, mapping=MAPPING, check="wheel-geometry"):
    columns, results = write(table.parent / "map.yaml", mapping), table.parent / "results.csv"
    result = run("batch", table, "--check", check, "--columns", columns, "-o", results)
    if not results.exists():
        return result, None
    return result, list(csv.DictReader(results.read_text(encoding="utf-8-sig").splitlines()))


def as_text(folder, rows, header=HEADER):
    lines = [";".join(map(str, header))]
    for *cells, value, unit in rows:
        lines.append(";".join([*cells, str(value).replace(".", ","), unit]))
    return write(folder / "table.csv", "\n".join(lines) + "\n")


def as_sheet(folder, rows):
    with xlsxwriter.Workbook(folder / "table.xlsx") as book:
        sheet = book.add_worksheet()
        for number, row in enumerate([HEADER, *rows]):
            sheet.write_row(number, 0, row)
    return folder / "table.xlsx"


def as_parquet(folder, rows):
    columns = dict(zip(HEADER, map(list, zip(*rows, strict=True)), strict=True))
    parquet.write_table(pa.table(columns), folder / "table.parquet")
    return folder / "table.parquet"


@pytest.mark.parametrize("save", [as_text, as_sheet, as_parquet])
def test_rows_are_gathered_into_items(tmp_path, save):
    result, rows = batch(save(tmp_path, ROWS))
    assert [(r["id"], r["tsi_wag.qR"], r["tsi_wag.rim_width"]) for r in rows] == EXPECTED
    assert result.exit_code == 1


@pytest.mark.parametrize(
    ("table", "entry"),
    [
        ("wheel;feature;value [mm]\nW1;Dia;902\nW1;qR;4", "qR"),
        ("wheel;feature;value\n;;mm\nW1;Dia;902\nW1;qR;4", "qR"),
        ("wheel;feature;value\nW1;Dia [mm];902\nW1;qR [mm];4", "qR"),
        ("wheel;feature;value\nW1;Dia;902 mm\nW1;qR;0,4 cm", "qR"),
        ("wheel;feature;value\nW1;Dia;902\nW1;qR;4", "{heading: qR, unit: mm}"),
    ],
)
def test_the_unit_may_stand_in_any_of_its_places(tmp_path, table, entry):
    mapping = (
        "format: 1\nmeasurements: {name: feature, value: value}\n"
        f"columns: {{id: wheel, wheel.qR: {entry}}}"
    )
    result, rows = batch(write(tmp_path / "table.csv", table + "\n"), mapping)
    assert [(row["id"], row["tsi_wag.qR"]) for row in rows] == [("W1", "fail")]
    assert "do not use these columns: `Dia" in result.output


def test_a_second_value_does_not_hide_the_first(tmp_path):
    again = [["WS-7", "L", "qR", 11, "mm"], ["WS-7", "R", "qR", 6.5, "mm"]]
    result, rows = batch(as_text(tmp_path, ROWS + again))
    assert [row["tsi_wag.qR"] for row in rows[:2]] == ["undetermined", "pass"]
    assert "`qR` of this item is also `4 mm`, at line 4" in rows[0]["problem"]
    assert result.exit_code == 2


@pytest.mark.parametrize(("last", "status"), [("20", "pass"), ("11", "fail"), ("", "undetermined")])
def test_a_name_that_repeats_gives_the_readings_of_a_list(tmp_path, last, status):
    lines = ["id,name,value,unit", "H,steel.grade,ER7,", *(f"H,KU,{v},J" for v in (18, 20, last))]
    mapping = "format: 1\nmeasurements: {name: name, value: value, unit: unit}\n"
    table = write(tmp_path / "table.csv", "\n".join(lines) + "\n")
    _, [row] = batch(table, mapping + "columns: {impact.KU: KU}", "wheel-material")
    assert row["en13262.impact_KU_min"] == status


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("WS-7;L;qR;4;mm", ";L;qR;4;mm", "this cell is empty"),
        ("WS-7;L;qR;4;mm", "WS-7;L;;4;mm", "this cell is empty"),
        ("WS-7;L;qR;4;mm", "WS-7;qR;4;mm", "this row has 4 cells"),
        ("wheel.rim_width", "wheel.rim_widht", "did you mean `wheel.rim_width`"),
        (";value;", ";value [cm];", "this row is in mm, and its column in cm"),
        (";mm", ";", "has no unit"),
        (";feature;", ";feat;", "no column `feature`"),
    ],
)
def test_what_could_lose_or_change_a_measurement_stops_the_run(tmp_path, old, new, message):
    table = as_text(tmp_path, ROWS)
    write(table, table.read_text(encoding="utf-8").replace(old, new))
    result, rows = batch(table)
    assert (result.exit_code, rows) == (2, None)
    assert message in result.output


def test_a_field_in_a_column_of_its_own_is_not_passed_over(tmp_path):
    header = ["wheelset", "vehicle.type", *HEADER[1:]]
    result, _ = batch(as_text(tmp_path, [[r[0], "traction", *r[1:]] for r in ROWS], header))
    assert "`vehicle.type` is a column" in result.output


def test_a_name_is_one_name_in_any_letter_case(tmp_path):
    rows = [["WS-7", "L", "qR", 10, "mm"], ["WS-8", "L", "QR", 4, "mm"], ROWS[-1]]
    assert [row["tsi_wag.qR"] for row in batch(as_text(tmp_path, rows))[1]] == ["pass", "fail"]


@pytest.mark.parametrize("name", ["qR.", "q_R", "qR 2", "qR [in]"])
def test_a_reading_under_another_spelling_is_not_passed_over(tmp_path, name):
    table = as_text(tmp_path, [["WS-7", "L", "qR", 10, "mm"], ["WS-7", "L", name, 4, ""], ROWS[-1]])
    assert f"`{name}` may be another spelling of `qR`" in batch(table)[0].output


def test_a_percentage_is_not_multiplied_by_the_unit_of_its_row(tmp_path):
    table = as_text(tmp_path, [["WS-7", "L", "qR", "1050 %", "mm"], ROWS[-1]])
    assert "this value is in %, and its row or column in mm" in batch(table)[0].output


def test_a_repeated_value_may_be_written_otherwise(tmp_path):
    rows = [["WS-7", "L", "qR", 10, "mm"], ["WS-7", "L", "qR", "10,0 mm", "mm"], ROWS[-1]]
    assert batch(as_text(tmp_path, rows))[1][0]["tsi_wag.qR"] == "pass"
