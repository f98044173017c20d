"""The PDF, read back as a reader's program would read it."""

import io
import json
import re
import shutil
import struct
import subprocess
import zlib
from dataclasses import replace
from functools import cache

import pytest
from pypdf import PdfReader

from railnorm.assess.assessment import assess_dossier
from railnorm.base.diagnostics import InputError
from railnorm.report.building import build_report
from railnorm.report.model import Approval, Decision, Deviation, Figure
from railnorm.report.renderers.as_pdf import LAYOUT, as_pdf, page_data, typeset_pages
from support import ROOT, dossier, rule_file, run

APPROVAL = Approval("A-17", "2026-03-31", "J. Doe", "Example Body", None, "0123abcd" * 8)
SVG = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 50">{}</svg>'
LOGO = SVG.format('<circle cx="25" cy="25" r="20"/>').encode()


def demo(folder, requirements, values=None, x="3 mm"):
    rules = rule_file(folder, {"x": {"unit": "mm", "title": "X"}}, requirements, values)
    path = dossier(folder, f"{{x: {x}}}", "standards: [demo]")
    return build_report(assess_dossier(path, (rules,)))


def changed(report, **fields):
    """Changes each requirement that does not pass."""
    found = report.items[0].standards[0].requirements
    found[:] = [one if one.status == "pass" else replace(one, **fields) for one in found]
    return report


def conceded(report, reason="Tested instead."):
    deviation = Deviation("P", "demo.r", "T", reason, "DEV-9", "The operator", "2026-03-01")
    return changed(report, deviation=deviation)


@cache
def pages(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(pdf)).pages]


def squeezed(pdf):
    return "".join(pages(pdf)).replace(" ", "")


def approval_of(report):
    return typeset_pages(page_data(report, APPROVAL), date=APPROVAL.date)


@pytest.mark.slow
def test_check_writes_an_a4_pdf_a_with_numbered_pages_plots_and_links(tmp_path):
    result = run("check", ROOT / "examples/faulty-wheelset/dossier.yaml", "-o", tmp_path / "r.pdf")
    assert result.exit_code == 1
    reader, texts = PdfReader(tmp_path / "r.pdf"), pages((tmp_path / "r.pdf").read_bytes())
    assert (reader.xmp_metadata.pdfaid_part, reader.xmp_metadata.pdfaid_conformance) == ("3", "B")
    assert [round(side * 25.4 / 72) for side in reader.pages[0].mediabox[2:]] == [210, 297]
    assert all(f"page {n} of {len(texts)}" in text for n, text in enumerate(texts, 1))
    assert "FAIL" in texts[0] and "Contents" in texts[0]
    assert "Travel from first contact [mm]" in " ".join(texts)
    assert sum(len(page.annotations or ()) for page in reader.pages) > 200


def test_the_same_arguments_give_the_same_bytes_also_after_a_trip_through_json(tmp_path):
    data = page_data(demo(tmp_path, {"r": "x < 4 [mm]"}), APPROVAL)
    assert json.loads(json.dumps(data)) == data
    assert [(r["item"], r["id"], r["status"]) for r in data["requirements"]] == [
        ("P", "demo.r", "pass")
    ]
    files = {"record.zip": bytes(range(256)), "b.json": b"{}"}
    pdf = typeset_pages(data, logo=LOGO, attachments=files, date="2026-03-31")
    again = json.loads(json.dumps(data, sort_keys=True))
    assert pdf == typeset_pages(again, LAYOUT, LOGO, dict(sorted(files.items())), "2026-03-31")
    reader = PdfReader(io.BytesIO(pdf))
    assert {name: found[0] for name, found in reader.attachments.items()} == files
    assert reader.metadata.creation_date.date().isoformat() == "2026-03-31"
    for text in ("A-17", "J. Doe", "Example Body", "conform to the requirements", "only to the"):
        assert text in pages(pdf)[0]
    assert APPROVAL.record_sha256 in squeezed(pdf)
    assert [rule["id"] for rule in data["unconfirmed"]] == ["demo.r"]


@pytest.mark.parametrize("status", ["fail", "conditional_fail", "conditional_pass", "undetermined"])
def test_a_deviation_is_on_the_first_page_and_is_not_called_conformity(tmp_path, status):
    report = conceded(demo(tmp_path, {"r": "x < 2 [mm]", "s": "x > 1 [mm]"}))
    first = pages(approval_of(changed(report, status=status)))[0]
    assert "items assessed conform" not in first
    for text in ("that pass: 1 of 2", f"1 {status.replace('_', ' ')}", "DEV-9", "Tested instead."):
        assert text in first


def test_nothing_applicable_is_not_conformity(tmp_path):
    report = changed(demo(tmp_path, {"r": "x < 2 [mm]"}), status="not_applicable")
    assert "not shown to conform" in pages(approval_of(report))[0]


@pytest.mark.parametrize("number", [2, 40])
@pytest.mark.slow
def test_long_and_many_deviations_stay_on_the_first_page_and_follow_in_full(tmp_path, number):
    report = demo(tmp_path, {f"r{n}": "x < 2 [mm]" for n in range(number)})
    texts = pages(approval_of(conceded(report, "word " * (3000 // number) + "ending")))
    assert texts[0].count("DEV-9") == number
    assert "abridged" in texts[0] and "ending" in " ".join(texts[1:])


def test_uncertainty_and_what_would_pass_are_shown(tmp_path):
    report = demo(tmp_path, {"r": "x < 2 [mm]"})
    gauge = report.items[0].requirements[0].governing
    gauge = replace(gauge, uncertainty="0.25 mm", contributions=[("bore", "64 %")])
    changed(report, comparisons=[gauge], governing=gauge, would_pass=["Try less."])
    decision = Decision("guard_band", "Guarded.", ["P: demo.a"], ["P: demo.b"])
    text = squeezed(as_pdf(replace(report, decision=decision)))
    for shown in ("±0.25mm", "bore64%", "Tryless.", "guardband.Guarded.", "demo.a", "demo.b"):
        assert shown in text


def test_text_stays_text_and_what_the_fonts_lack_is_spelt_out(tmp_path):
    report = demo(tmp_path, {"r": "x < 4 [mm]"})
    report.items[0].figures.append(Figure("F", SVG.format('<text y="20">轮</text>'), ""))
    name = '#panic("x") $a$ *b* Łódź Ж e\u0301 中😀\x07\u202e\ud800'
    text = squeezed(as_pdf(replace(report, product={"id": "中", "name": name})))
    assert '#panic("x")$a$*b*ŁódźЖé[U+4E2D][U+1F600][U+0007][U+202E][U+D800]' in text
    assert "[U+8F6E]" in text


def test_every_character_that_the_layout_lists_can_be_shown(tmp_path):
    listed = re.sub("#.*", "", (ROOT / "templates/pdf/layout-2/characters.txt").read_text())
    ends = [[int(code, 16) for code in one.split("-")] for one in listed.split()]
    text = " ".join(chr(code) for one in ends for code in range(one[0], one[-1] + 1))
    report = demo(tmp_path, {"r": "x < 4 [mm]"})
    report.items[0].out_of_scope.append(text)
    assert as_pdf(report).startswith(b"%PDF")


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs Poppler")
@pytest.mark.slow
def test_long_formulas_and_texts_stay_within_the_margins(tmp_path):
    terms = " + ".join(f"{n}.125 * x" for n in range(30))
    nested = "x" + " / 1.5" * 60
    values = {"a": ("mm", f"sqrt(({terms})^2 / 3)"), "b": ("mm", nested)}
    report = conceded(demo(tmp_path, {"r": "a + b < 2 [mm]"}, values), "W" * 900)
    report = replace(report, product={"id": "8" * 300, "name": "-" * 300})
    for pdf in (as_pdf(report), approval_of(report)):
        found = subprocess.run(["pdftotext", "-bbox", "-", "-"], input=pdf, capture_output=True)
        edges = [float(x) * 25.4 / 72 for x in re.findall(rb'xMax="([\d.]+)"', found.stdout)]
        assert 190 < max(edges) < 210 - 16
        assert max(float(y) for y in re.findall(rb'yMax="([\d.]+)"', found.stdout)) < 842 - 25
        assert (squeezed(pdf).count(".125"), squeezed(pdf).count("1.5")) == (60, 120)


@pytest.mark.parametrize("logo", [b"", b"not a picture", b"\x89PNG\r\n\x1a\ncut", LOGO[:-9]])
def test_a_bad_logo_is_a_clear_error(tmp_path, logo):
    data = page_data(demo(tmp_path, {"r": "x < 4 [mm]"}), APPROVAL)
    with pytest.raises(InputError, match="the logo cannot be used"):
        typeset_pages(data, logo=logo)


def test_a_png_logo_is_on_the_first_page(tmp_path):
    def chunk(content):
        return (
            struct.pack(">I", len(content) - 4) + content + struct.pack(">I", zlib.crc32(content))
        )

    header = b"IHDR" + struct.pack(">IIBBBBB", 1, 1, 8, 0, 0, 0, 0)
    chunks = (header, b"IDAT" + zlib.compress(b"\0\x80"), b"IEND")
    png = b"\x89PNG\r\n\x1a\n" + b"".join(map(chunk, chunks))
    pdf = typeset_pages(page_data(demo(tmp_path, {"r": "x < 4 [mm]"}), APPROVAL), logo=png)
    assert len(PdfReader(io.BytesIO(pdf)).pages[0]["/Resources"]["/XObject"]) == 1


def test_a_layout_from_a_later_release_is_a_clear_error():
    with pytest.raises(InputError, match="no PDF layout 99"):
        typeset_pages({}, layout=99)


@pytest.mark.parametrize("example", ["brake-disc", "proof-test"])
def test_a_rule_that_is_used_in_several_ways_is_listed_as_unconfirmed_once(example):
    report = build_report(assess_dossier(ROOT / "examples" / example / "dossier.yaml", ()))
    counts = report.confirmations
    assert len(page_data(report)["unconfirmed"]) == counts.used - counts.confirmed
