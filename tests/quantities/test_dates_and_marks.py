"""A date and a decimal mark read the same wherever they are written."""

import datetime
import json

import pytest
import xlsxwriter

import railnorm
from railnorm.base.diagnostics import TextError
from railnorm.quantities.dates import iso_date, read_date
from support import dossier, rule_file, run, values

SCOPE = "standards: [demo]"
INPUTS = {
    "a": {"unit": "mm"},
    "b": {"unit": "mm"},
    "c": {"unit": "mm"},
    "log": {"series": {"x": "mm"}},
}


@pytest.fixture
def rules(tmp_path):
    return rule_file(tmp_path, INPUTS, {"r": "a <= 200 [mm]"}, {"read": ("mm", "a")})


def deviation(date="2026-01-05", value="300 mm"):
    entry = {"requirement": "demo.r", "reason": "R", "reference": "D-1", "granted_by": "G"}
    return f"{SCOPE}\ndeviations: [{json.dumps(entry | {'date': date, 'value': value})}]"


def workbook(folder, rows):
    head = [("Field", "All items"), ("format", 1), ("product.id", "P"), ("standards", "demo")]
    with xlsxwriter.Workbook(folder / "d.xlsx", {"default_date_format": "dd/mm/yyyy"}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate([*head, *rows]):
            sheet.write_row(number, 0, row)
    return folder / "d.xlsx"


@pytest.mark.parametrize(
    "text",
    [
        *["2026-12-18", "18.12.2026", "18. 12. 2026", "18.12.2026 r.", "2026/12/18", "20261218"],
        *["2026-W51-5", "2026-12-18 00:00:00", "2026-12-18T23:30:00+01:00", "18.12.2026 9:30"],
    ],
)
def test_ways_to_write_a_day(text):
    assert read_date(text) == "2026-12-18"


@pytest.mark.parametrize("text", ["18.12.26", "31.02.2026", "18/12/2026", "46374", "18122026", ""])
def test_what_is_no_day(text):
    with pytest.raises(TextError, match="is not a date"):
        read_date(text)


def test_a_deviation_and_an_option_take_the_same_dates(tmp_path, rules):
    def approve(granted, approved):
        path = dossier(tmp_path, "{a: 250 mm}", deviation(granted))
        options = ("--rules", rules, "--by", "A", "-o", tmp_path / "a.pdf")
        return run("approve", path, "--date", approved, *options).output

    assert "2026-12-18, after the approval's date, 2026-12-17" in approve(
        "18.12.2026", "17.12.2026"
    )
    for dates in (("01/02/2026", "2026-12-18"), ("2026-01-01", "01/02/2026")):
        assert "write 2026-02-01 or 2026-01-02, whichever is meant" in approve(*dates)


def test_a_date_cell(tmp_path, rules):
    path = workbook(tmp_path, [("product.date", datetime.date(2026, 2, 1))])
    assert iso_date(railnorm.check(path, [rules]).as_dict()["product"]["date"]) == "2026-02-01"


@pytest.mark.parametrize(
    "other", ["0,252 mm", "0,260 ± 0,004 mm", "(260 ± 0,4) µm", "<0,005 mm", "≥ 0,5 mm"]
)
def test_any_value_shows_the_comma(tmp_path, rules, other):
    written = dossier(tmp_path, f"{{a: '185,265 mm', b: '{other}'}}", SCOPE)
    for path in (written, workbook(tmp_path, [("a", "185,265 mm"), ("b", other)])):
        assert values(railnorm.check(path, [rules]))["demo.read"] == 185.265


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        ("a: '185,265 mm', log: {values: {x: ['0,5', '1']}, units: {x: mm}}", 185.265),
        ("a: '185,265 mm', b: '0,5 mm', c: '<0.005 mm'", 185.265),
        ("a: '185.265 mm', b: '0.5 mm', c: '<0,005 mm'", 185.265),
        ("a: '1,250 mm', b: '0.26 ± 0.01 mm'", 1250),
    ],
)
def test_what_settles_a_number(tmp_path, rules, data, expected):
    path = dossier(tmp_path, f"{{{data}}}", SCOPE)
    assert values(railnorm.check(path, [rules]))["demo.read"] == expected


@pytest.mark.parametrize(
    "data",
    [
        "a: '1,250 mm', b: '0.5 mm', c: '<0,005 mm'",
        "a: '1.250 mm', b: '0,26 ± 0,01 mm'",
        "a: '1,250 mm', b: 1 1/16 in",
    ],
)
def test_what_leaves_it_open(tmp_path, rules, data):
    with pytest.raises(railnorm.InputError, match=r"may mean 1\.25 or 1250"):
        railnorm.check(dossier(tmp_path, f"{{{data}}}", SCOPE), [rules])


@pytest.mark.parametrize(
    ("data", "value", "is_covered"),
    [
        ("a: 250 mm, b: '0,26 ± 0,01 mm'", "249,999 mm", False),
        ("a: 250 mm, b: '0,26 ± 0,01 mm'", "250,001 mm", True),
        ("a: '250,125 mm'", "250,2 mm", True),
        ("a: '250,125 mm', b: '0,5 mm'", "250.2 mm", True),
    ],
)
def test_a_conceded_value_shares_the_mark(tmp_path, rules, data, value, is_covered):
    path = dossier(tmp_path, f"{{{data}}}", deviation(value=value))
    assert ("has no effect" not in run("check", path, "--rules", rules).output) == is_covered
    assert values(railnorm.check(path, [rules]))["demo.read"] < 251
