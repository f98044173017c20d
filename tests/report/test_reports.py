"""Reports as HTML, Markdown, text and JUnit, and users' own templates."""

import re
from functools import cache
from xml.etree import ElementTree

import numpy as np
import pytest

from railnorm.formula.syntax.grammar import parse
from railnorm.formula.typeset import typeset
from railnorm.report.plots.figures import thinned_line, thinned_points
from railnorm.report.renderers.mathml import mathml
from support import DOSSIERS, ROOT, dossier, rule_file, run, write

QUICK = ROOT / "examples" / "proof-test" / "dossier.yaml"
FAULTY = ROOT / "examples" / "faulty-wheelset" / "dossier.yaml"


def printed(path, format_, *more):
    return run("check", path, "--format", format_, *more).stdout


@cache
def faulty_page(format_):
    """The search for what would pass makes this report costly, so the tests share it."""
    return printed(FAULTY, format_)


@pytest.mark.parametrize(
    "path",
    [pytest.param(path, marks=() if path == QUICK else pytest.mark.slow) for path in DOSSIERS],
    ids=lambda path: path.parent.name,
)
def test_html_is_self_contained_and_every_link_lands(path):
    page = faulty_page("html") if path == FAULTY else printed(path, "html")
    ids = re.findall(r' id="([^"]+)"', page)
    links = set(re.findall(r' href="([^"]+)"', page))
    assert len(ids) == len(set(ids))
    assert links
    assert links <= {f"#{id_}" for id_ in ids}
    assert not re.search(r"<script|<link| src=|url\(|@import", page)


@pytest.mark.slow
def test_html_shows_formula_numbers_result_marks_and_violations():
    page = faulty_page("html")
    article = re.search(r'<article id="item1-en13260.j_max">.*?</article>', page, re.S)[0]
    text = re.sub(r"<[^>]+>|\s", "", article)
    assert "jmax=0.0015⋅dm+0.06mm=0.0015⋅185mm+0.06mm=0.3375mm" in text
    assert 'href="#item1-en13260.dm"' in article
    assert re.search(r"corrected</span> The paper prints 5 MN", page)
    assert 'class="violation"' in page
    assert "Proof force (3.2.1)" in page


@pytest.mark.parametrize(
    ("formula", "shown"),
    [
        ("a - (b - c)", "a−(b−c)"),
        ("(a - b) - c", "a−b−c"),
        ("a * (b + c)", "a⋅(b+c)"),
        ("a * -2", "a⋅(−2)"),
        ("(-2)^a", "(−2)a"),
        ("2 [mm]^2", "(2mm)2"),
        ("-(a + b)", "−(a+b)"),
        ("(a or b) and c", "(aorb)andc"),
        ("sigma_r * 1e-3", "σr⋅1×10−3"),
    ],
)
def test_typeset_brackets(formula, shown):
    box = typeset(parse(formula), lambda _: None, lambda _: None)
    assert re.sub(r"<[^>]+>|\s", "", str(mathml(box))) == shown


@pytest.mark.parametrize("format_", ["text", "html", "md", "json", "junit"])
def test_a_value_just_past_its_limit_never_prints_as_the_limit(tmp_path, format_):
    data = "{seat.diameter: 185 mm, assembly: {method: press, interference: 0.337500000001 mm}}"
    assert "0.337500000001 mm" in printed(dossier(tmp_path, data), format_)


def test_an_irrational_limit_gets_the_digits_that_it_needs(tmp_path):
    rules = rule_file(tmp_path, {"x": {"unit": "1"}}, {"r": "x <= pi"})
    path = dossier(tmp_path, "{x: 3.14159265358979324}", "standards: [demo]")
    row = printed(path, "text", "--rules", rules).splitlines()[4]
    assert row.split()[3:6] == ["3.14159265358979324", "≤", "3.141592653589793238"]


def test_users_text_stays_text(tmp_path):
    name = r"<script>alert(1)</script> {{ 7*7 }} [x](http://e) | \e[31m \0"
    path = write(tmp_path / "d.yaml", f'format: 1\nproduct: {{id: "{name}"}}\ncheck: wheelset\n')
    assert "<script>" not in printed(path, "html")
    assert "{{ 7*7 }}" in printed(path, "html")
    assert not re.search(r"<script>|(?<!\\)\[x", printed(path, "md"))
    assert "\x1b" not in printed(path, "text")
    assert ElementTree.fromstring(printed(path, "junit")).get("name").startswith("<script>")


def test_junit_counts():
    root = ElementTree.fromstring(printed(FAULTY, "junit"))
    assert [root.get(key) for key in ("tests", "failures", "errors")] == ["22", "7", "0"]


@pytest.mark.slow
def test_own_templates_replace_or_extend_ours(tmp_path):
    write(tmp_path / "report.md.j2", "{{ report.product.id }} is {{ report.verdict }}")
    own = '{% extends "railnorm/report.html.j2" %}{% block footer %}Our footer{% endblock %}'
    write(tmp_path / "report.html.j2", own)
    assert printed(FAULTY, "md", "--templates", tmp_path) == "WS-0043 is fail"
    page = printed(FAULTY, "html", "--templates", tmp_path)
    assert "Our footer" in page
    assert "<svg" in page


@pytest.mark.parametrize(
    "line",
    [
        "{{ report.verdit }}",
        "{% if %}",
        "{{ report.__class__.__mro__ }}",
        '{% include "../x" %}',
        "{{ 1 / 0 }}",
    ],
)
def test_a_faulty_template_is_named_with_its_line(tmp_path, line):
    write(tmp_path / "report.html.j2", f"fine\n{line}\n")
    result = run("check", QUICK, "--format", "html", "--templates", tmp_path)
    assert (result.exit_code, "report.html.j2:2" in result.stderr) == (2, True)


def test_thinning_keeps_a_lone_spike_and_a_lone_point():
    x, y = np.linspace(70, 700, 200_001), np.full(200_001, 100.0)
    y[123_457], y[7] = 300, 30
    for thinned in (thinned_line, thinned_points):
        kept = set(thinned(x, y).tolist())
        assert {7, 123_457} <= kept
        assert len(kept) < 5000


@pytest.mark.slow
def test_documents_and_explain_say_what_would_pass():
    sentence = "Would pass with assembly.interference from 0.185 mm to 0.3375 mm"
    assert sentence in run("explain", FAULTY, "en13260.interference").stdout
    assert all(sentence in faulty_page(format_) for format_ in ("html", "md"))


def test_text_in_a_formula_stays_text():
    box = typeset(parse('a == "<b>&"'), lambda _: None, lambda _: None)
    assert "&lt;b&gt;&amp;" in mathml(box)
