"""Merged cells, and values under no heading. The data are made up."""

import pytest

import railnorm
from railnorm.tables.structure.merged_cells import fill_merged_rows
from railnorm.tables.views import SheetView, line_as_header
from railnorm.tables.workbooks.sheets import read_sheets
from support.tables import read
from support.workbooks import SHEET, edited, workbook

HEAD = ["travel [mm]", "force [kN]"]


def merged(rows, *ranges):
    cells = "".join(f'<mergeCell ref="{reference}"/>' for reference in ranges)
    merges = f"</sheetData><mergeCells>{cells}</mergeCells>".encode()
    return edited(workbook(S=rows), SHEET, b"</sheetData>", merges)


def series(folder, content, options=""):
    return read(folder, content, options, name="t.xlsx")


def filled(content, header_line=1):
    view = SheetView("t.xlsx", read_sheets(content, "t.xlsx")[0])
    return fill_merged_rows(view, line_as_header(view, header_line, ""))


def test_titles_headers_and_blank_rows_are_not_filled():
    head = [["id", "load"], [None, "t"]]
    rows = [["Title"], [None, "x"], *head, ["A", 30], [], ["B"], *head, ["C", 1]]
    view = filled(merged(rows, "A1:A2", "A3:A4", "B5:B7", "A8:A9", "B10:B999", "Z5:Z9"), 3)
    assert [view.cells(line, "") for line in (2, 4, 6, 7, 9)] == [
        ["", "x"],
        ["", "t"],
        [],
        ["B", "30"],
        ["", "t"],
    ]


def test_another_value_hidden_under_a_merged_one_is_a_fault():
    view = filled(merged([["id", "load"], ["A", 20], ["B", 20], ["C", 30]], "B2:B4"))
    assert not view.cell(3, 1).fault
    assert "`30`, hidden under the merged value `20`" in view.cell(4, 1).fault


def test_a_merged_reading_of_a_series_does_not_become_several(tmp_path):
    with pytest.raises(railnorm.InputError, match="S!B3"):
        series(tmp_path, merged([HEAD, [1, 10], [2], [3, 30]], "B2:B3"))


def test_a_second_value_under_a_merged_heading_is_refused(tmp_path):
    content = merged([HEAD, [1, 10], [2, 120, None, 170]], "B1:D1")
    with pytest.raises(railnorm.InputError, match=r"`force \[kN\]` is merged.*\n.*S!D3"):
        series(tmp_path, content)


def test_a_merged_heading_over_one_column_of_values_is_read(tmp_path):
    found = series(tmp_path, merged([HEAD, [1, 10, None, "note"], [2, 20]], "B1:C1"))
    assert (found.columns["force"], found.notices) == ([10, 20], "")


def test_a_position_chooses_among_the_columns_of_a_merged_heading(tmp_path):
    content = merged([[*HEAD, None, "n"], [1, 10, 11, 1], [2, 20, 21, 2]], "B1:C1")
    found = series(tmp_path, content, "columns: {force: 2}")
    assert found.columns["force"] == [10, 20]
    assert "column C has values and no heading" in found.notices


def test_values_under_no_heading_on_a_sheet_get_a_caution(tmp_path):
    found = series(tmp_path, workbook(S=[[HEAD[0], None, HEAD[1]], [1, 5, 10], [2, None, 20, 9]]))
    assert found.notices == "In t.xlsx, columns B, D have values and no heading, and are not read."


def test_a_late_value_under_no_heading_in_a_text_file_gets_a_caution(tmp_path):
    found = read(tmp_path, "travel [mm];;force [kN]\n" + "1;;10\n" * 1500 + "2;170;20\n")
    assert found.notices == "In t.csv, column 2 has values and no heading, and is not read."


@pytest.mark.parametrize(
    "text",
    [
        "travel [mm];force [kN];\n1;10;\n2;20;\n",
        "travel [mm];;force [kN]\n1; ;10\n2;;20\n",
        ",travel [mm],force [kN]\n0,1,10\n1,2,20\n",
    ],
    ids=["trailing separator", "empty column", "index"],
)
def test_columns_without_readings_get_no_caution(tmp_path, text):
    found = read(tmp_path, text)
    assert (found.columns["force"], found.notices) == ([10, 20], "")
