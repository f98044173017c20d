"""A workbook's cells as ids, and formulas whose stored results may be out of date."""

import pytest

from railnorm.tables.workbooks.sheets import read_sheets
from test_tables_in_workbooks import workbook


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
