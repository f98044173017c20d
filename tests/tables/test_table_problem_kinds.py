"""A problem that a front end words in its own terms has a kind, whichever way it comes."""

import pytest

from railnorm import InputError
from railnorm.base.problem_kinds import OptionNeeded, OptionNotWanted
from railnorm.tables.problem_kinds import ColumnEndsEarly, TotalOrReading
from support.tables import read
from support.workbooks import workbook

HEADER = "travel [mm];force [kN]\n"
SHEET = [["travel [mm]", "force [kN]"], [1, 2]]
BY_POSITION = "columns: {travel: 1, force: 2}, units: {travel: mm, force: kN}"
LABELLED = "time;travel [mm];force [kN]\n0;1;10\n1;2;20\n2;3;30\nTrip;2;900\n"


@pytest.mark.parametrize(
    ("content", "options", "kind"),
    [
        ("travel [mm];force\n1;2\n", "", OptionNeeded("units")),
        ("1,5\n2,5\n", BY_POSITION, OptionNeeded("decimal")),
        (f"{HEADER}1;2\n{HEADER}3;4\n", "", OptionNeeded("blocks")),
        (workbook(A=SHEET, B=SHEET), "", OptionNeeded("sheet")),
        (f"{HEADER}1;2\n", "sheet: A", OptionNotWanted("sheet")),
        (f"{HEADER}1;2\n3;4\n5;\n", "", ColumnEndsEarly(last_line=3)),
        (LABELLED, "", TotalOrReading(last_line=4)),
    ],
    ids=["unit", "commas", "blocks", "two sheets", "no workbook", "ends early", "total"],
)
def test_a_problem_that_an_option_solves_names_it(tmp_path, content, options, kind):
    with pytest.raises(InputError) as failure:
        read(tmp_path, content, options)
    assert [problem.kind for problem in failure.value.problems] == [kind]
