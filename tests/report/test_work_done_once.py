"""A format makes only what it shows, and nothing is made twice. Calls are counted, not time."""

from collections import Counter

import pytest

from railnorm.assess import curves
from railnorm.assess.assessment import assess_dossier
from railnorm.report import building, equations
from railnorm.report.formats import render
from railnorm.report.plots import figures
from railnorm.report.renderers.as_text import _cells as text_cells
from support import run, write

RULES = """
    format: 1
    id: pins
    standard: Pins
    edition: "1"
    title: Made up
    inputs:
      load: {path: load, unit: kN}
    requirements:
      proof:
        title: Proof load
        clause: "1"
        source: {basis: unconfirmed, note: Made up.}
        require: load >= 10 [kN]
    plots:
      load:
        title: Load
        about: [proof]
        x: {title: Load, unit: kN}
        y: {title: Load, unit: kN}
        lines: [{title: Load, x: load, y: load}]
"""


@pytest.fixture
def dossier(tmp_path):
    write(tmp_path / "rules" / "pins.yaml", RULES)
    text = "format: 1\nproduct: {id: P}\nstandards: [pins]\ndata: {load: 5 kN}\n"
    return write(tmp_path / "dossier.yaml", text)


@pytest.fixture
def calls(monkeypatch):
    """How often each costly step is taken."""
    counts = Counter()

    def count(name, target, function):
        def counted(*arguments):
            counts[name] += 1
            return function(*arguments)

        monkeypatch.setattr(target, counted)

    def count_in(module, name):
        count(name, f"{module.__name__}.{name}", getattr(module, name))

    count_in(curves, "plots_of")
    count_in(figures, "figure_of")
    count_in(equations, "typeset")
    count_in(equations, "as_text")
    count_in(building, "would_pass")
    count_in(building, "comparison_of")
    count("text_row", f"{text_cells.__module__}._cells", text_cells)
    return counts


def check(dossier, *options):
    result = run("check", dossier, "--rules", dossier.parent / "rules", *options)
    assert result.exit_code == 1, result.output
    return result.stdout


# The one formula has two forms: as it is written, and with its numbers.
TEXTS = {"as_text": 2, "would_pass": 1}
PAGES = {**TEXTS, "typeset": 2, "plots_of": 1, "figure_of": 1}


@pytest.mark.parametrize(
    ("endings", "expected"),
    [
        ([], {}),
        (["txt", "xml", "xlsx"], {}),
        (["json"], {"as_text": 1}),
        (["md"], TEXTS),
        (["html"], PAGES),
        (["html", "htm", "md", "json", "txt"], PAGES),
    ],
)
def test_each_format_makes_only_what_it_shows(dossier, calls, endings, expected):
    check(dossier, *(f"--output={dossier.parent}/report.{ending}" for ending in endings))
    assert calls == {"comparison_of": 1, "text_row": 1, **expected}


def test_the_text_file_is_the_terminals_text_without_styles(dossier):
    path = dossier.parent / "report.txt"
    printed = check(dossier, "-o", path)
    assert path.read_text("utf-8") == printed
    assert "FAIL" in printed
    assert "\x1b" not in printed


def test_a_users_markdown_can_show_figures_and_maths(dossier, calls):
    template = (
        "{% set item = report.items[0] %}"
        "{{ item.figures | length }}{{ item.figures[0].svg | safe }}"
        "{{ item.requirements[0].entry.equations[0].formula | maths }}"
    )
    write(dossier.parent / "own" / "report.md.j2", template)
    page = check(dossier, "--format", "md", "--templates", dossier.parent / "own")
    assert page.startswith("1<svg")
    assert "<math" in page
    assert calls["figure_of"] == 1


def test_a_report_with_figures_leaves_nothing_to_evaluate_later(dossier, calls):
    """The workbench renders such a report outside the lock that guards the engine."""
    assessment = assess_dossier(dossier, [dossier.parent / "rules"])
    report = building.build_report(assessment, with_figures=True)
    calls.clear()
    assert b"<svg" in render("html", report, assessment)
    assert not calls
