"""Parts, named rows, dates, documents and primary sources, in every format."""

import hashlib
import html
import io
import json
import re
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader
from python_calamine import CalamineWorkbook

import railnorm
from railnorm.assess.assessment import assess_dossier
from railnorm.report.building import build_report
from railnorm.report.formats import render
from report.made_up_product import DOCUMENT, SECTIONS, made_up_product
from support import run

SLOW = pytest.mark.slow
FOR_PEOPLE = ["text", "html", "md", "junit", "xlsx", pytest.param("pdf", marks=SLOW)]
DIGEST = hashlib.sha256(DOCUMENT.encode()).hexdigest()


class Product:
    """The made-up product, assessed once."""

    def __init__(self, folder, **changes):
        self.arguments = made_up_product(folder, **changes)
        self.assessment = assess_dossier(self.arguments[0], [self.arguments[2]])
        self.report = build_report(self.assessment)
        self._files = {}

    def file(self, format_):
        if format_ not in self._files:
            self._files[format_] = render(format_, self.report, self.assessment)
        return self._files[format_]

    def sheet(self, name):
        book = CalamineWorkbook.from_filelike(io.BytesIO(self.file("xlsx")))
        return book.get_sheet_by_name(name).to_python()

    def words(self, format_):
        """What a reader sees, without white space."""
        content = self.file(format_)
        if format_ == "pdf":
            text = "".join(page.extract_text() for page in PdfReader(io.BytesIO(content)).pages)
        elif format_ == "xlsx":
            names = CalamineWorkbook.from_filelike(io.BytesIO(content)).sheet_names
            text = "".join(str(cell) for name in names for row in self.sheet(name) for cell in row)
        elif format_ == "html":
            text = html.unescape(
                re.sub(r"<style>.*</style>|<[^>]+>", "", content.decode(), flags=re.S)
            )
        elif format_ == "md":
            text = html.unescape(re.sub(r"\\(.)|[|*`]", r"\1", content.decode()))
        else:
            text = html.unescape(content.decode()) if format_ == "junit" else content.decode()
        return "".join(text.split())

    def explain(self, *arguments):
        return run("explain", self.arguments[0], *arguments, *self.arguments[1:]).stdout


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    return Product(tmp_path_factory.mktemp("whole"))


@pytest.fixture(scope="module")
def lacking(tmp_path_factory):
    return Product(tmp_path_factory.mktemp("lacking"), rollers=["left"])


@pytest.fixture(scope="module")
def long(tmp_path_factory):
    """Sections 40 and 59 are above the 200 MPa of a body."""
    sections = [(f"S{n}x", "body", 201 if n in (40, 59) else 100) for n in range(60)]
    return Product(tmp_path_factory.mktemp("long"), sections=sections)


def by_id(entries):
    return {entry["id"]: entry for entry in entries}


@pytest.mark.parametrize("format_", ["text", "html", "md", "xlsx", pytest.param("pdf", marks=SLOW)])
def test_the_product_is_a_tree(whole, format_):
    tree = r"C-1wholeproduct\W*(fail|FAIL)├─leftRollerR-17H4\W*pass└─rightRollerR-18H5\W*pass"
    assert re.search(tree, whole.words(format_))


def test_the_whole_is_no_better_than_its_parts_in_the_tree(tmp_path):
    product = Product(tmp_path, sections=SECTIONS[:1], diameters=(99.5, 100))
    assert [item.verdict for item in product.report.items] == ["pass", "fail", "pass"]
    for format_ in ("text", "html", "md", "xlsx"):
        assert re.search(r"C-1wholeproduct\W*fail├", product.words(format_), re.I), format_


def test_the_whole_and_its_parts_are_counted_together(whole):
    assert whole.report.qualifications_by_kind["scope"] == [
        'The check "A cart", with those of its parts, covers 5 of 5 encoded requirements of '
        "Made-up cart."
    ]
    assert "leftout" not in whole.words("html")


def test_junit_names_each_part_under_the_whole(whole):
    assert [suite.get("name") for suite in ElementTree.fromstring(whole.file("junit"))] == [
        "C-1",
        "C-1 / left (Roller, serial number R-17, heat H4)",
        "C-1 / right (Roller, serial number R-18, heat H5)",
    ]


def test_json_and_python_name_parts_and_rows(whole):
    first, left, _ = json.loads(whole.file("json"))["items"]
    assert not {"part", "serial", "heat"} & set(first)
    assert (left["part"], left["serial"], left["heat"]) == ("roller", "R-17", "H4")
    expected = [("<b>", "pass"), ("=1+1", "fail"), ("#let", "pass"), ("a|b", "pass")]
    strength = by_id(first["requirements"])["cart.strength"]
    assert strength["rows"] == [{"label": label, "status": status} for label, status in expected]
    assert strength["formula"] == "sections.stress <= allowed(sections.zone)"

    result = railnorm.check(whole.arguments[0], rules=[whole.arguments[2]])
    requirements = {one.id: one for one in result.items[0].requirements}
    assert [(row.label, row.status) for row in requirements["cart.strength"].rows] == expected
    assert requirements["cart.match"].rows == ()
    assert (result.items[2].part, result.items[2].serial) == ("roller", "R-18")


@pytest.mark.parametrize("format_", FOR_PEOPLE)
def test_a_missing_part_is_said_to_be_missing_and_has_no_rows(lacking, format_):
    words = lacking.words(format_)
    assert "Apartismissing:roller2(Roller)" in words
    assert words.lower().count("anitemwithpart:roller") + words.count("`part:roller`") <= 2
    assert "Calculationforroller2" not in words
    # Only the match of the two rollers is undetermined.
    assert lacking.report.count("undetermined") == 1


def test_junit_counts_a_missing_part_as_one_error(lacking):
    suite = ElementTree.fromstring(lacking.file("junit"))[-1]
    assert (suite.get("tests"), suite.get("errors")) == ("1", "1")


@pytest.mark.parametrize("name", ["whole", "lacking"])
def test_every_link_lands(name, request):
    page = request.getfixturevalue(name).file("html").decode()
    ids = re.findall(r' id="([^"]+)"', page)
    assert len(ids) == len(set(ids))
    assert set(re.findall(r' href="#([^"]+)"', page)) <= set(ids)
    assert '<a href="#item2-calculation">left</a>' in page


def test_the_whole_shows_the_marks_of_what_it_reads_in_its_parts(whole):
    requirements = by_id(json.loads(whole.file("json"))["items"][0]["requirements"])
    assert requirements["cart.match"]["marks"] == ["reconstructed"]


def test_explain_goes_from_the_whole_into_each_part(whole):
    text = whole.explain("cart.match")
    assert text.count("Item ") == 1
    assert "left: cart.r = 60 mm" in text
    assert "right: cart.r = 60.5 mm" in text
    text = whole.explain("cart.size", "--item", "right")
    assert text.startswith("Item right (Roller, serial number R-18, heat H5)\ncart.size: pass")


@pytest.mark.parametrize(
    "format_", ["text", "html", "md", "junit", pytest.param("pdf", marks=SLOW)]
)
def test_each_named_row_has_its_label_value_limit_and_status(whole, format_):
    words = whole.words(format_).lower()
    for label, zone, stress in SECTIONS:
        limit = {"body": 200, "seat": 120}[zone]
        status = "pass" if stress <= limit else "fail"
        row = rf"{re.escape(label)}{stress}mpa≤{limit}mpa\+?{limit - stress}mpa\W*{status}"
        assert re.search(row, words), label
    assert "all(" not in words


def test_a_workbook_has_labels_as_text_and_amounts_as_numbers(whole):
    rows = whole.sheet("Rows")[1:]
    assert [row[2] for row in rows] == [label for label, _, _ in SECTIONS]
    assert rows[1][3:10] == ["FAIL", 130, "MPa", "≤ 120 MPa", "", 120, -10]


def test_a_long_table_keeps_what_fails_and_says_what_it_leaves_out(long):
    text = long.file("text").decode()
    shown = re.findall(r"^ +\W +S(\d+)x", text, re.M)
    assert shown == [str(n) for n in (*range(20), 40, 59)]
    assert "the first 20 are shown and 38 more are not" in text
    strength = by_id(json.loads(long.file("json"))["items"][0]["requirements"])["cart.strength"]
    assert len(strength["rows"]) == len(long.sheet("Rows")) - 1 == 60


def test_a_date_is_iso_text_and_its_margin_is_in_days(whole):
    item = json.loads(whole.file("json"))["items"][0]
    assert by_id(item["values"])["cart.tested"]["value"] == "2026-03-21"
    row = next(row for row in whole.sheet("Requirements") if row[1] == "cart.calibration")
    assert row[4:10] == ["2026-03-21", "", "≤ 2026-03-31", "", "", "+10 days"]
    requirement = next(one for one in whole.report.requirements if one.entry.id == row[1])
    assert requirement.governing.bar is None


@pytest.mark.parametrize("format_", FOR_PEOPLE)
def test_documents_details_edition_dates_and_primary_sources_are_shown(whole, format_):
    words = whole.words(format_)
    for text in ("ut.txt", DIGEST, "laboratory:Lab<i>7;testreport:TR-9", "appliesfrom2020-01-01"):
        assert text in words
    assert "primarysource" in words
    assert "Restingonprimary" not in words


def test_json_and_explain_have_documents_details_and_the_basis(whole):
    item = json.loads(whole.file("json"))["items"][0]
    document = by_id(item["values"])["cart.ut"]
    assert document["evidence"] == [{"file": "ut.txt", "sha256": DIGEST}]
    assert document["details"] == {"laboratory": "Lab <i>7", "test_report": "TR-9"}
    strength = by_id(item["requirements"])["cart.strength"]
    assert ({one["basis"] for one in strength["sources"]}, strength["marks"]) == ({"primary"}, [])
    assert f"ut.txt, SHA-256 {DIGEST}" in whole.explain("cart.ut")
    assert "primary source: [1]" in whole.explain("cart.strength")
