"""Long tables are read in blocks. No row may be lost or changed on the way."""

from fractions import Fraction

import pytest

import railnorm
from railnorm.tables import text_table
from support import dossier, rule_file, statuses, values

ROWS = 30_000
FORCES = [Fraction(row % 977, 8) for row in range(ROWS)]


@pytest.fixture(autouse=True)
def several_blocks(monkeypatch):
    monkeypatch.setattr(text_table, "BLOCK_ROWS", 4000)


def assess(folder, lines, require="all(log.force <= 122 [kN])"):
    columns = {"run": {"unit": "1", "labels": "yes"}, "force": "kN"}
    results = {
        "total": ("kN", "sum(log.force)"),
        "rows": ("1", "count(log.force)"),
        "runs": ("1", "count(max(log.force by log.run))"),
    }
    rules = rule_file(folder, {"log": {"series": columns}}, {"r": require}, results)
    (folder / "log.csv").write_text("\n".join(lines), encoding="utf-8")
    return railnorm.check(dossier(folder, "{log: log.csv}", "standards: [demo]"), [rules])


def table(separator=",", mark=".", end=""):
    cells = [
        (f"R{row // 1000}", f"{float(f):g}".replace(".", mark)) for row, f in enumerate(FORCES)
    ]
    return [separator.join(row) + end for row in [("run", "force [kN]"), *cells]]


def irregular():
    lines = table(";", ",")
    lines[20_000] = lines[20_000].replace(";", ";\u00a0")
    return ["Title", *lines[:9000], "", "", *lines[9000:], "", "End of log"]


@pytest.mark.parametrize(
    "lines",
    [table(), table(";", ","), table("\t", end="\t"), table(", "), table(end="\r"), irregular()],
    ids=["plain", "decimal comma", "trailing tab", "padded", "CRLF", "irregular"],
)
def test_every_row_is_read(tmp_path, lines):
    assessment = assess(tmp_path, lines)
    found = values(assessment)
    assert (found["demo.rows"], found["demo.runs"]) == (ROWS, 30)
    assert found["demo.total"] == pytest.approx(float(sum(FORCES)), rel=1e-9)
    assert statuses(assessment) == {"demo.r": "pass"}


@pytest.mark.parametrize(
    "row", ["R1,nan", "R1,inf", "R1,", ",5", "R1,5,5", "R1", "R1,1e999", "R1,0x10"]
)
def test_a_fault_deep_in_the_file_is_named_by_its_line(tmp_path, row):
    lines = table()
    lines[17_000] = row
    with pytest.raises(railnorm.InputError, match=r"log\.csv:17001:"):
        assess(tmp_path, lines)


def test_a_point_in_a_column_of_commas_is_not_guessed(tmp_path):
    lines = table(";", ",")
    lines[17_000] = "R1;1.250"
    with pytest.raises(railnorm.InputError, match=r"may mean 1\.25 or 1250\n.*log\.csv:17001"):
        assess(tmp_path, lines)


def test_a_long_number_deep_in_the_file_stays_exact_and_keeps_its_line(tmp_path):
    lines = table()
    lines[5000:5000] = ["", ""]
    lines[17_000] = "R1,122.000000000000000001"
    requirement = assess(tmp_path, lines).as_dict()["items"][0]["requirements"][0]
    assert requirement["status"] == "fail"
    assert requirement["comparisons"][0]["place"] == "log.csv:17001"
