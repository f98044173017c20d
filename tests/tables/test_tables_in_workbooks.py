"""Workbooks: their cells as the user sees them, their limits, and series from them."""

import pytest

import railnorm
from railnorm.base import limits
from railnorm.tables.workbooks.sheets import cell_name, read_sheets
from support import dossier, rule_file
from support.tables import read
from support.workbooks import SHEET, edited, workbook

HEAD = ["travel [mm]", "force [kN]"]
CURVE = [HEAD, [0.5, 10], [1.234, 860]]
EXPECTED = {"travel": [0.5, 1.234], "force": [10, 860]}


def series(folder, content, options=""):
    return read(folder, content, options, name="t.xlsx")


def test_cell_names():
    places = [(0, 0), (6, 1), (0, 25), (0, 26), (9, 701), (0, 16383)]
    assert [cell_name(*p) for p in places] == ["A1", "B7", "Z1", "AA1", "ZZ10", "XFD1"]


@pytest.mark.parametrize(
    ("written", "text", "is_number"),
    [
        (0.18500000000000003, "0.185", True),
        (1e-7, "0.0000001", True),
        ((0.0052, "0.00%"), "0.52 %", True),
        ((0.07, 9), "7 %", True),
        ((0.52, '0.00"%"'), "0.52 %", True),
        ((860.25, '0 "kN"'), "860.25 kN", True),
        ((0.005, '"<"0.000'), "<0.005", True),
        ((-1250, "#,##0.00;[Red](#,##0.00)"), "-1250", True),
        ((45000, "yyyy-mm-dd"), "2023-03-15", False),
        (" 1,250 ", "1,250", False),
        (True, "TRUE", False),
    ],
)
def test_a_cell_reads_as_the_user_sees_it(written, text, is_number):
    cell = read_sheets(workbook(S=[[], [None, written]]), "w")[0].rows[1][1]
    assert (cell.text, cell.is_number, cell.fault) == (text, is_number, "")


@pytest.mark.parametrize(
    ("written", "fault"),
    [
        (("=1/0", "#DIV/0!"), "the error #DIV/0!"),
        (("=A1*2", ""), "no stored result"),
        ("=A1*2", "may be out of date"),
        ((860000, "#,##0,"), "shows another number"),
    ],
)
def test_a_cell_without_a_value_is_neither_a_number_nor_a_footer(tmp_path, written, fault):
    with pytest.raises(railnorm.InputError, match=rf"{fault}.*\n.*t\.xlsx:S!B4"):
        series(tmp_path, workbook(S=[*CURVE, [written, written]]))


@pytest.mark.parametrize(
    "rows",
    [
        CURVE,
        [["Log"], [], [None, "travel", "force"], [None, "mm", "kN"]]
        + [[None, *row] for row in CURVE[1:]],
        [["travel\n[mm]", "force\n[kN]"], [0.5, 10, None, "a note"], [], [1.234, 860]],
        [HEAD, ["0,5", "10"], [1.234, 860]],
        [["travel", "force"], *([(s, '0 "mm"'), (f, '0 "kN"')] for s, f in CURVE[1:])],
    ],
    ids=["plain", "offset", "wrapped", "text among numbers", "unit in the format"],
)
@pytest.mark.parametrize("options", ["", "decimal: comma"])
def test_sheets_read_the_same(tmp_path, rows, options):
    assert series(tmp_path, workbook(Notes=[["x"]], Log=rows), options).columns == EXPECTED


def test_numeric_cells_do_not_settle_the_mark_of_a_text_cell(tmp_path):
    with pytest.raises(railnorm.InputError, match=r"may mean 1\.05 or 1050\n.*S!B4"):
        series(tmp_path, workbook(S=[*CURVE, [2.5, "1.050"], [3, 10.5]]))


def test_a_row_of_totals_is_a_footer(tmp_path):
    found = series(tmp_path, workbook(S=[*CURVE, ["Total", "=SUM(B2:B3)"]]))
    assert found.columns == EXPECTED
    assert "row 4 of sheet S is taken for a footer" in found.notices


def test_a_sheet_is_chosen_and_never_guessed(tmp_path):
    content = workbook(Left=[HEAD, [1, 2]], Right=CURVE)
    assert series(tmp_path, content, "sheet: right").columns == EXPECTED
    for options, message in [
        ("", "several sheets of t.xlsx have these columns: Left, Right"),
        ("sheet: Rigth", "did you mean `Right`"),
        ("columns: {force: Load}", "no column `Load`; the columns are travel"),
    ]:
        with pytest.raises(railnorm.InputError, match=message):
            series(tmp_path, content, options)


def test_a_row_keeps_its_sheet_and_cells(tmp_path):
    inputs = {"log": {"series": {"travel": "mm", "force": "kN"}}}
    rules = rule_file(tmp_path, inputs, {"r": "all(log.force < 100 [kN])"})
    (tmp_path / "t.xlsx").write_bytes(workbook(Log=CURVE))
    result = railnorm.check(dossier(tmp_path, "{log: t.xlsx}", "standards: [demo]"), [rules])
    comparison = result.as_dict()["items"][0]["requirements"][0]["comparisons"][0]
    assert comparison["place"] == "t.xlsx:Log!A3:B3"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (b'r="B3"', b'r="XFD1048576"', "more than 2,000,000 cells: sheet `S` reaches to XFD"),
        (b"<worksheet", b'<!DOCTYPE w [<!ENTITY a "b">]><worksheet', "XML entities"),
        (b"</sheetData>", b"", "is damaged"),
        (b"</sheetData>", b" " * 2_000_000 + b"</sheetData>", "unpacks to more than 1 MB"),
    ],
    ids=["far cell", "entities", "broken XML", "zip bomb"],
)
def test_a_workbook_past_the_limits_is_refused(monkeypatch, old, new, message):
    monkeypatch.setattr(limits, "WORKBOOK_BYTES", 1_000_000)
    with pytest.raises(railnorm.InputError, match=message):
        read_sheets(edited(workbook(S=CURVE), SHEET, old, new), "w")


def test_one_long_text_in_many_cells_counts_each_time(monkeypatch):
    monkeypatch.setattr(limits, "WORKBOOK_BYTES", 1_000_000)
    with pytest.raises(railnorm.InputError, match="unpacks to more"):
        read_sheets(workbook(S=[["x" * 30_000] * 40]), "w")


def test_a_false_count_of_texts_reserves_no_memory():
    claim = (b'uniqueCount="2"', b'uniqueCount="99999999999999"')
    content = edited(workbook(S=CURVE), "xl/sharedStrings.xml", *claim)
    assert read_sheets(content, "w")[0].rows[0][0].text == HEAD[0]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (workbook(S=CURVE)[:900], "is damaged"),
        (bytes.fromhex("d0cf11e0a1b11ae1"), "is not a workbook"),
    ],
    ids=["cut short", "xls"],
)
def test_other_files_get_advice(tmp_path, content, message):
    with pytest.raises(railnorm.InputError, match=message):
        series(tmp_path, content)
