"""Workbooks in .ods, .xls and .xlsb. All data are made up.

LibreOffice 7.4 saved the files in workbooks/. The others are written here, from the specifications.
"""

import io
import random
import struct
import zipfile

import pytest

import railnorm
from railnorm.base import limits
from railnorm.tables.workbooks.sheets import read_sheets
from support import ROOT
from support.tables import read

SAVED = ROOT / "tests" / "tables" / "workbooks"
XLS = (SAVED / "made-up.xls").read_bytes()
each_saved = pytest.mark.parametrize("name", ["made-up.ods", "made-up.xls"])


def zipped(parts):
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return content.getvalue()


def texts(content):
    return [[cell.text for cell in row] for row in read_sheets(content, "w")[0].rows]


def labelled_cells(content):
    return {row[0].text: row[1] for row in read_sheets(content, "w")[2].rows}


@each_saved
def test_cells_read_as_in_xlsx(name):
    content = (SAVED / name).read_bytes()
    cells = labelled_cells(content)
    numbers = {
        "percent": "0.49 %",
        "percent sign": "0.49 %",
        "unit": "860.25 kN",
        "below": "<0.005",
        "negative": "-1250",
        "formula": "2",
        "comment": "3",
        "scientific": "0.0000001",
        "fraction": "1.0625 in",
    }
    others = {
        "date": "2023-03-15",
        "moment": "2023-03-15 12:00:00",
        "time": "12:00:00",
        "duration": "1 day, 12:00:00",
        "truth": "TRUE",
        "text": "Łódź  1,250\nx",
        "empty formula": "",
    }
    for label, text in (numbers | others).items():
        cell = cells[label]
        assert (cell.text, cell.is_number, cell.fault) == (text, label in numbers, ""), label
    shown = [cells[label].shown for label in ("zeros", "prefix", "groups", "edition")]
    assert shown == ["0007", "WS-0042", "31-51-005", "4.10"]
    assert "#DIV/0!" in cells["error"].fault
    assert "shows another number" in cells["scaled"].fault
    assert "changes its unit" in cells["two units"].fault
    sheets = read_sheets(content, name)
    assert [sheet.is_hidden for sheet in sheets] == [False, False, False, True]
    assert sheets[2].merged == {(24, 1): (24, 2)}
    assert [[cell.text for cell in row] for row in sheets[3].rows] == [["2 mm"] * 2] * 3


@each_saved
def test_a_dossier_and_a_series_are_read(tmp_path, name):
    result = railnorm.check(SAVED / name).as_dict()
    item = result["items"][0]
    assert (result["product"]["id"], item["id"]) == ("WS-0042", "0007")
    values = {value.get("path"): value for value in item["values"]}
    assert values["assembly.interference"]["value"] == pytest.approx(0.25)
    series = read(tmp_path, (SAVED / name).read_bytes(), "sheet: Log", name=name)
    assert series.columns == {"travel": [0.5, 1.234], "force": [10, 860]}


def ods(rows, others=None):
    content = (
        '<office:document-content><office:body><office:spreadsheet><table:table table:name="S">'
        f"{rows}</table:table></office:spreadsheet></office:body></office:document-content>"
    )
    return zipped({"META-INF/manifest.xml": "<manifest/>", "content.xml": content} | (others or {}))


def ods_row(*cells, times=1):
    start = f'<table:table-row table:number-rows-repeated="{times}">'
    return f"{start}{''.join(cells)}</table:table-row>"


def ods_cell(attributes="", text=None, times=1):
    paragraph = "" if text is None else f"<text:p>{text}</text:p>"
    start = f'<table:table-cell table:number-columns-repeated="{times}" {attributes}>'
    return f"{start}{paragraph}</table:table-cell>"


FIVE = 'office:value-type="float" office:value="5"'
FORMULA = 'table:formula="of:=1/0" '


def test_ods_repeats_what_is_filled_and_skips_what_is_empty():
    rows = ods_row(ods_cell(times=2), ods_cell(FIVE, times=2), ods_cell(times=16000), times=2)
    rest = ods_row(ods_cell(times=16384), times=1_048_000)
    assert texts(ods(ods_row() + rows + rest)) == [[""] * 4, *[["", "", "5", "5"]] * 2]


def test_an_ods_percentage_needs_no_style():
    cell = ods_cell('office:value-type="percentage" office:value="0.0049"')
    assert texts(ods(ods_row(cell))) == [["0.49 %"]]


@pytest.mark.parametrize(
    ("cell", "fault"),
    [
        (ods_cell(FORMULA), "no stored result"),
        (ods_cell(FORMULA + FIVE, "#DZIEL/0!"), "the error #DZIEL/0!"),
        (ods_cell(FORMULA + FIVE, "Err:502"), "the error"),
        (ods_cell('office:value-type="float" office:value="NaN"'), "no finite number"),
    ],
    ids=["no result", "error in Polish", "numbered error", "NaN"],
)
def test_an_ods_cell_without_a_value(cell, fault):
    assert fault in read_sheets(ods(ods_row(cell)), "w")[0].rows[0][0].fault


def test_ods_without_automatic_calculation_may_be_out_of_date():
    setting = '<config:config-item config:name="AutoCalculate" config:type="boolean">false</>'
    array = ods_cell(FORMULA + FIVE + ' table:number-matrix-columns-spanned="2"')
    content = ods(ods_row(array, ods_cell(FIVE, times=2)), {"settings.xml": setting})
    cells = read_sheets(content, "w")[0].rows[0]
    assert ["out of date" in cell.fault for cell in cells] == [True, True, False]


def xls_record(kind, number):
    return struct.pack("<3H", kind, 2, number)


def xls_edited(*changes):
    content = XLS
    for old, new in changes:
        assert old in content
        content = content.replace(old, new)
    return content


# LibreOffice writes no mode of calculation, so it takes the place of the count of iterations.
MANUAL = (xls_record(0x0C, 100), xls_record(0x0D, 0))
NOT_ON_SAVE = (xls_record(0x5F, 1), xls_record(0x5F, 0))
UNCALCULATED = (xls_record(0x5F, 1), xls_record(0x5E, 0))


@pytest.mark.parametrize(
    ("changes", "is_stale"),
    [([UNCALCULATED], True), ([MANUAL, NOT_ON_SAVE], True), ([MANUAL], False)],
    ids=["uncalculated", "manual", "manual, but calculated on saving"],
)
def test_xls_results_that_may_be_out_of_date(changes, is_stale):
    cells = labelled_cells(xls_edited(*changes))
    assert ("out of date" in cells["formula"].fault, cells["unit"].fault) == (is_stale, "")


def test_an_xls_that_nothing_calculated_holds_placeholders():
    no_engine = (struct.pack("<HH", 0x1C1, 8), struct.pack("<HH", 0x7FFF, 8))
    cells = labelled_cells(xls_edited(no_engine, (struct.pack("<d", 0.0098), bytes(8))))
    labels = ("empty formula", "formula of percent", "formula")
    assert ["no stored result" in cells[label].fault for label in labels] == [True, True, False]


def record(kind, body=b""):
    header = bytes([kind]) if kind < 128 else bytes([kind & 127 | 128, kind >> 7])
    return header + bytes([len(body)]) + body


def wide(text):
    return struct.pack("<I", len(text)) + text.encode("utf-16-le")


def xlsb_cell(kind, column, body, style=0):
    no_formula = bytes(10) if kind in range(8, 12) else b""
    return record(kind, struct.pack("<II", column, style) + body + no_formula)


def xlsb_number(column, number, style=0, kind=5):
    return xlsb_cell(kind, column, struct.pack("<d", number), style)


def xlsb(cells, row=0, mode=1, flags=0x2A, hidden=0):
    """Styles 1 to 3 are `0.00%`, `"WS-"0000` and a date. The one shared text is `force`."""
    kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"

    def links(**targets):
        each = [
            f'<Relationship Id="{kind}" Type="{kinds}/{kind}" Target="{target}"/>'
            for kind, target in targets.items()
        ]
        space = "http://schemas.openxmlformats.org/package/2006/relationships"
        return f'<Relationships xmlns="{space}">{"".join(each)}</Relationships>'

    def style(number_format):
        return record(47, struct.pack("<HH12x", 0, number_format))

    def group(kind, *records):
        count = struct.pack("<I", len(records))
        return record(kind, count) + b"".join(records) + record(kind + 1)

    book = [record(131), record(143)]
    book += [record(156, struct.pack("<II", hidden, 1) + wide("worksheet") + wide("S"))]
    book += [record(144), record(157, struct.pack("<IIIdIH", 0, mode, 100, 0.001, 1, flags))]
    styles = [record(278), group(615, record(44, struct.pack("<H", 164) + wide('"WS-"0000')))]
    styles += [group(626, style(0)), group(617, *map(style, (0, 10, 164, 14))), record(279)]
    strings = [record(159, struct.pack("<II", 1, 1)), record(19, b"\0" + wide("force"))]
    sheet = [record(129), record(148, struct.pack("<4I", 0, row, 0, 9)), record(145)]
    sheet += [record(0, struct.pack("<IIH3xI", row, 0, 300, 0)), *cells, record(146)]
    sheet += [group(177, record(176, struct.pack("<4I", 1, 1, 0, 1))), record(130)]
    parts = {"worksheet": "worksheets/sheet1.bin", "styles": "styles.bin"}
    return zipped(
        {
            "_rels/.rels": links(officeDocument="xl/workbook.bin"),
            "xl/_rels/workbook.bin.rels": links(**parts, sharedStrings="sharedStrings.bin"),
            "xl/workbook.bin": b"".join([*book, record(132)]),
            "xl/styles.bin": b"".join(styles),
            "xl/sharedStrings.bin": b"".join([*strings, record(160)]),
            "xl/worksheets/sheet1.bin": b"".join(sheet),
        }
    )


XLSB_CELLS = [
    xlsb_cell(7, 0, bytes(4)),
    xlsb_number(1, 0.0049, style=1),
    xlsb_cell(2, 2, struct.pack("<I", 42 << 2 | 2), style=2),
    xlsb_number(3, 45000, style=3),
    xlsb_number(4, 2, kind=9),
    xlsb_cell(11, 5, b"\x07"),
    xlsb_cell(3, 6, b"\x2a"),
]


def test_xlsb_cells_read_as_in_xlsx():
    (sheet,) = read_sheets(xlsb(XLSB_CELLS, hidden=1), "w")
    cells = sheet.rows[0]
    assert [cell.text for cell in cells[:2]] == ["force", "0.49 %"]
    assert [cell.shown for cell in cells[2:]] == ["WS-0042", "2023-03-15", "2", "#DIV/0!", "#N/A"]
    assert [bool(cell.fault) for cell in cells] == [False] * 5 + [True] * 2
    assert (sheet.is_hidden, sheet.merged) == (True, {(1, 0): (1, 1)})


@pytest.mark.parametrize(
    ("mode", "flags", "is_stale"),
    [(1, 0x2B, True), (0, 0x3A, True), (0, 0x0A, True), (0, 0x2A, False)],
    ids=["on load", "uncalculated", "manual", "manual, but calculated on saving"],
)
def test_xlsb_results_that_may_be_out_of_date(mode, flags, is_stale):
    cells = read_sheets(xlsb(XLSB_CELLS, mode=mode, flags=flags), "w")[0].rows[0]
    assert ("out of date" in cells[4].fault, cells[1].fault) == (is_stale, "")


def utf16(name):
    return name.encode("utf-16-le") + bytes(2)


def xls_with_stream(name):
    """The name of a stream is padded to 64 bytes, and its length follows."""
    old, new = (
        utf16(text).ljust(64, b"\0") + bytes([len(utf16(text))]) for text in ("Workbook", name)
    )
    return xls_edited((old, new))


REFUSED = {
    "ods, many rows": (ods(ods_row(ods_cell(FIVE, times=1000), times=10**6)), "2,000,000 cells"),
    "ods, far cell": (ods(ods_row(times=10**9) + ods_row(ods_cell(FIVE))), "2,000,000 cells"),
    "ods, much text": (ods(ods_row(ods_cell("", "x" * 200), times=10**6)), "unpacks to more"),
    "ods, spaces": (ods(ods_row(ods_cell("", '<text:s text:c="999999999"/>'))), "unpacks to more"),
    "ods, no rows": (ods(ods_row(ods_cell(FIVE), times=-1)), "is damaged"),
    "ods, entities": (ods("", {"styles.xml": "<!DOCTYPE a []><a/>"}), "XML entities"),
    "ods, password": (ods("", {"META-INF/manifest.xml": "<m:encryption-data/>"}), "a password"),
    "odt": (ods("", {"content.xml": "<office:text/>"}), "w is not a workbook"),
    "xls, password": (xls_edited((xls_record(0xE1, 1200), xls_record(0x2F, 0))), "a password"),
    "xls, cut short": (XLS[:5000], "is damaged"),
    "xlsx, password": (xls_with_stream("EncryptedPackage"), "has a password"),
    "doc": (xls_with_stream("WordDocument"), "w is not a workbook"),
    "xlsb, far cell": (xlsb([xlsb_number(16383, 1)], row=10**6), "2,000,000 cells"),
    "xlsb, short cell": (xlsb([record(16, bytes(12))]), "a form that is not read"),
    "xlsb, long record": (xlsb([b"\x05\xff\xff\xff\x7f"]), "is damaged"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_a_file_that_cannot_be_read_is_told_why(case):
    content, message = REFUSED[case]
    with pytest.raises(railnorm.InputError, match=message):
        read_sheets(content, "w")


@each_saved
def test_the_cells_of_all_sheets_count_together(monkeypatch, name):
    monkeypatch.setattr(limits, "WORKBOOK_CELLS", 80)
    with pytest.raises(railnorm.InputError, match="more than 80 cells"):
        read_sheets((SAVED / name).read_bytes(), name)


@pytest.mark.slow
def test_a_damaged_xls_is_read_or_refused():
    chance, refused = random.Random(1), 0
    for _ in range(100):
        content = bytearray(XLS)
        for _ in range(5):
            content[chance.randrange(8, len(content))] = chance.randrange(256)
        try:
            read_sheets(bytes(content), "w")
        except railnorm.InputError:
            refused += 1
    assert 0 < refused < 100
