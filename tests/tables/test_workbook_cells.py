"""A workbook's cells as ids, and formulas whose stored results may be out of date."""

import pytest

import railnorm
from railnorm.tables.workbooks.sheets import read_sheets
from support.workbooks import SHEET, edited, workbook


@pytest.mark.parametrize(
    ("written", "shown"),
    [
        (7, "7"),
        (" WS-7 ", "WS-7"),
        ((7, "0000"), "0007"),
        ((0, "0000"), "0000"),
        ((123456, "0000"), "123456"),
        ((42, '"WS-"0000'), "WS-0042"),
        ((42, r"\W\S\-0000"), "WS-0042"),
        ((42, '"WS-"General'), "WS-42"),
        ((42, '000"/26"'), "042/26"),
        ((42, "[Red]##000_)"), "042"),
        ((3151005, "00-00-000"), "31-51-005"),
        ((4.1, "0.00"), "4.10"),
        # The stored number, where the format is not rendered.
        ((7.5, '"WS-"0000'), "7.5"),
        ((-7, '"WS-"0000'), "-7"),
        ((1250, '"WS-"#,##0'), "1250"),
        ((0.5, "0%"), "0.5"),
        ((42, '[<100]"A"00;"A"0000'), "42"),
        ((42, ";;;"), "42"),
    ],
)
def test_an_id_reads_as_displayed_or_else_as_stored(written, shown):
    assert read_sheets(workbook(S=[[written]]), "w")[0].rows[0][0].shown == shown


BOOK = "xl/workbook.xml"
ON_LOAD = b'fullCalcOnLoad="1"'


def calculated(content, calculation=b""):
    """XlsxWriter asks for a calculation on load. A spreadsheet program that saves drops that."""
    return edited(content, BOOK, ON_LOAD, calculation)


@pytest.mark.parametrize(
    ("calculation", "is_stale"),
    [
        (ON_LOAD, True),
        (b'fullCalcOnLoad="true"', True),
        (b'calcMode="manual" calcCompleted="0"', True),
        (b'calcCompleted="false"', True),
        (b'calcMode="manual" calcOnSave="0"', True),
        (b"", False),
        (b'fullCalcOnLoad="0"', False),
        (b'calcMode="manual"', False),
        (b'calcOnSave="0"', False),
        (b'forceFullCalc="1"', False),
    ],
)
def test_results_that_may_be_out_of_date_are_not_read(calculation, is_stale):
    content = calculated(workbook(S=[[5, ("=A1*20", 252), ('=IF(A1,"a")', "b")]]), calculation)
    plain, number, text = read_sheets(content, "w")[0].rows[0]
    assert (plain.text, plain.fault) == ("5", "")
    assert [number.text, text.text] == (["=A1*20", '=IF(A1,"a")'] if is_stale else ["252", "b"])
    assert ["out of date" in cell.fault for cell in (number, text)] == [is_stale] * 2


def test_one_sheet_may_say_so_for_itself():
    content = calculated(workbook(A=[[("=1+1", 3)]], B=[[("=1+1", 2)]]))
    end = b"</sheetData>"
    content = edited(content, SHEET, end, end + b"<sheetCalcPr " + ON_LOAD + b"/>")
    assert [bool(sheet.rows[0][0].fault) for sheet in read_sheets(content, "w")] == [True, False]


def test_every_cell_of_an_array_formula_is_out_of_date():
    content = workbook(S=[[("=C1:C2", 1), 5], [2, 6]])
    content = edited(content, SHEET, b"<f>", b'<f t="array" ref="A1:A2">')
    rows = read_sheets(content, "w")[0].rows
    assert [[bool(cell.fault) for cell in row] for row in rows] == [[True, False]] * 2


def dossier_rows(*rows, item=(7, "0000")):
    return [
        ["Field", "Unit", "All items", item, "Notes"],
        ["format", "", 1, "", ("=1+1", 2)],
        ["product.id", "", (42, '"WS-"0000')],
        ["check", "", "press-fitted-wheel"],
        *rows,
    ]


def check(folder, rows):
    (folder / "d.xlsx").write_bytes(workbook(D=rows, Other=[[("=1+1", 3)]]))
    return railnorm.check(folder / "d.xlsx").as_dict()


def test_a_dossier_has_the_ids_that_it_shows_and_ignores_unused_formulas(tmp_path):
    result = check(tmp_path, dossier_rows(["seat.diameter", "mm", 185]))
    assert (result["product"]["id"], result["items"][0]["id"]) == ("WS-0042", "0007")


@pytest.mark.parametrize(
    ("rows", "cell"),
    [
        (dossier_rows(["seat.diameter", "mm", ("=X1", 185)]), "C5"),
        (dossier_rows(["seat.diameter", ("=X1", "mm"), 185]), "B5"),
        (dossier_rows([("=X1", "seat.diameter"), "mm", 185]), "A5"),
        (dossier_rows(item=("=X1", "left")), "D1"),
    ],
    ids=["value", "unit", "field", "item"],
)
def test_a_dossier_that_uses_a_stale_result_gets_the_way_out(tmp_path, rows, cell):
    with pytest.raises(railnorm.InputError, match=rf"(?s)out of date.*D!{cell}.*Ctrl\+Alt\+F9"):
        check(tmp_path, rows)


def test_a_date_beyond_the_year_9999_does_not_spoil_the_workbook():
    (sheet,) = read_sheets(workbook(Log=[[(3_000_000, "yyyy-mm-dd"), 7]]), "log.xlsx")
    assert sheet.rows[0][1].text == "7"


def test_an_escaped_character_is_decoded():
    # The format stores a carriage return as _x000D_.
    (sheet,) = read_sheets(workbook(Log=[["left\rright"]]), "log.xlsx")
    assert sheet.rows[0][0].text == "left\rright"
