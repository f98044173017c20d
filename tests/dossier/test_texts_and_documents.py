"""Texts, dates and documents in a dossier, in YAML and in a workbook."""

import datetime
import hashlib
import json

import pytest
from sympy import Rational

from railnorm.base.diagnostics import InputError, Problems
from railnorm.base.files import redirect_reads
from railnorm.base.yaml_reader import parse_yaml_bytes
from railnorm.dossier.data import DataReader
from railnorm.dossier.document import read_dossier
from railnorm.evidence.documents import read_document
from railnorm.rules.library import Library
from railnorm.rules.ruleset import compile_rules
from support import ROOT, dossier, rule_file, rules_for, write
from support.workbooks import workbook

INPUTS = {
    "serial": {"title": "Serial", "type": "text"},
    "tested": {"title": "Tested", "type": "date"},
    "ut": {"title": "Report", "type": "document"},
    "size": {"title": "Size", "unit": "mm"},
    "s": {"title": "Rows", "series": {"name": {"type": "text"}, "d": "mm"}},
}
DAY = datetime.date(2026, 3, 31)
HEAD = [["Field", "Unit", "All items", "left"], ["format", "", 1], ["product.id", "", "P"]]


def read(path, inputs=INPUTS):
    """The last item, and its values by path."""
    folder = rule_file(path.parent, inputs, {"r": "size > 0"})
    write(folder / "leg.yaml", "{format: 1, id: leg, title: Made up, standards: [demo]}")
    parts = "parts: {leg: {check: leg, count: 2}}"
    write(folder / "stool.yaml", f"{{format: 1, id: stool, title: T, standards: [demo], {parts}}}")
    library = Library([folder])
    problems = Problems()
    outline = read_dossier(path, library, problems)
    problems.raise_any()
    item = outline.items[-1]
    reader = DataReader(library, path.parent, outline.convention, problems)
    given = reader.read(item.data, compile_rules(library, item.check))
    problems.raise_any()
    return item, {rule.path: value for rule, value in given.items()}


def read_data(folder, data):
    return read(dossier(folder, data, "standards: [demo]"))[1]


def book(folder, rows, **sheets):
    (folder / "d.xlsx").write_bytes(workbook(Dossier=HEAD + rows, **sheets))
    return folder / "d.xlsx"


@pytest.mark.parametrize("entry", ["ut.pdf", "{File: ut.pdf}"])
def test_a_document_is_hashed(tmp_path, entry):
    (tmp_path / "ut.pdf").write_bytes(b"\0any bytes")
    given = read_data(tmp_path, f"{{ut: {entry}}}")["ut"]
    assert given.value is True
    assert given.evidence[0].sha256 == hashlib.sha256(b"\0any bytes").hexdigest()


def test_a_document_is_read_so_that_a_record_can_supply_it(tmp_path):
    node = parse_yaml_bytes(b"ut: {file: ut.pdf, laboratory: Lab}", "d.yaml")["ut"]
    with redirect_reads(tmp_path / "d.yaml", lambda *_: b"recorded"):
        given = read_document(node, tmp_path)
    assert given.evidence[0].sha256 == hashlib.sha256(b"recorded").hexdigest()
    assert given.details == {"laboratory": "Lab"}


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("none.pdf", "there is no file"),
        ("empty.pdf", "is empty"),
        ("rules", "is not a file"),
        ("yes", "`yes` is no file"),
        ("{laboratory: Lab}", "has no `file`"),
        ("[a.pdf, b.pdf]", "one file"),
    ],
)
def test_what_is_no_document_is_refused(tmp_path, entry, message):
    (tmp_path / "empty.pdf").touch()
    with pytest.raises(InputError) as failure:
        read_data(tmp_path, f"{{ut: {entry}}}")
    assert message in failure.value.problems[0].message


def test_in_an_example_a_document_needs_no_file(tmp_path):
    library = Library([rule_file(tmp_path, INPUTS, {"r": "ut"})])
    data = parse_yaml_bytes(b"ut: {file: none.pdf}", "demo.yaml")
    reader = DataReader(library, tmp_path, "point only", Problems(), is_example=True)
    (given,) = reader.read([data], rules_for(library, "demo")).values()
    assert (given.value, given.evidence) == (True, ())


def test_a_range_in_a_short_list_is_no_exact_number(tmp_path):
    inputs = INPUTS | {"gaps": {"title": "Gaps", "unit": "mm", "count": 3}}
    _, given = read(dossier(tmp_path, "{gaps: [<5 mm, 1 mm]}", "standards: [demo]"), inputs)
    assert given["gaps"].value.unknown.tolist() == [True, False, True]


def test_a_certificates_details_reach_its_values(tmp_path):
    file = next((ROOT / "examples" / "wheel-certificate").glob("*.json"))
    data = json.dumps({"certificate": {"file": str(file), "laboratory": "Lab"}})
    inputs = INPUTS | {"C": {"path": "chemistry.C", "title": "Carbon", "unit": "%"}}
    _, given = read(dossier(tmp_path, data, "standards: [demo]"), inputs)
    assert given["chemistry.C"].details == {"laboratory": "Lab"}


@pytest.mark.parametrize(
    "other",
    [
        "serial: '1,25'",
        "tested: 31.03.2026",
        "s: [{name: '1,25', d: 1 mm}]",
        "s: {rows: [{name: A, d: 1 mm}], instrument: '1,25'}",
        "s: {values: {name: ['1,25'], d: [1 mm]}}",
    ],
)
def test_texts_and_dates_do_not_put_a_decimal_point_in_doubt(tmp_path, other):
    given = read_data(tmp_path, f"{{size: 1.250 mm, {other}}}")
    assert given["size"].value == Rational(125, 100_000)


def test_a_text_does_not_settle_a_number(tmp_path):
    with pytest.raises(InputError, match="1,250"):
        read_data(tmp_path, "{size: '1,250 mm', serial: 1.10}")


def test_a_workbook_gives_parts_dates_texts_documents_and_a_sheet_of_rows(tmp_path):
    (tmp_path / "ut.pdf").write_text("A made-up report")
    rows = [
        ["check", "", "stool"],
        ["part", "", "", "leg"],
        ["serial", "", "", (7, "000")],
        ["size", "mm", "1,5"],
        ["tested", "", (DAY, "dd.mm.yyyy")],
        ["ut.file", "", "ut.pdf"],
        ["ut.calibration", "", (DAY, "dd.mm.yyyy")],
        ["ut.test_report", "", 1.125],
        ["s.sheet", "", "Sections"],
    ]
    sections = [["name", "d [mm]"], [(1.1, "0.00"), 5]]
    item, given = read(book(tmp_path, rows, Sections=sections))
    assert (item.id, item.part) == ("left", "leg")
    assert given["serial"].value == "007"
    assert given["tested"].value == DAY.toordinal() * 86400
    assert given["ut"].details == {"calibration": "2026-03-31", "test_report": "1.125"}
    assert given["s"].value["name"].data.tolist() == ["1.10"]


def test_a_date_cell_is_no_number(tmp_path):
    with pytest.raises(InputError, match="holds a date"):
        read(book(tmp_path, [["check", "", "leg"], ["size", "mm", (DAY, "dd.mm.yyyy")]]))


def test_a_field_called_part_stays_a_field_where_the_check_has_no_parts(tmp_path):
    inputs = INPUTS | {"kind": {"path": "part", "title": "Kind", "one_of": ["rim", "hub"]}}
    _, given = read(book(tmp_path, [["check", "", "leg"], ["part", "", "", "hub"]]), inputs)
    assert given["part"].value == "hub"
