"""Every word of a report stands in `report.sentences`, and all that stands there is used."""

import ast
import re
from collections import Counter
from string import Formatter

import jinja2
import pytest

from railnorm.base.sentence import Sentence
from railnorm.report import sentences
from railnorm.report.renderers.templating import environment_for
from railnorm.report.wording import status_labels
from support import ROOT

ENGINE = ROOT / "engine" / "railnorm"
CATALOGUE = sorted((ENGINE / "report" / "sentences").glob("*.py"))
MODULES = sorted(
    {*(ENGINE / "report").rglob("*.py"), *(ENGINE / "batch" / "results").rglob("*.py")}
    - set(CATALOGUE)
)
TEMPLATES = [
    ROOT / "templates" / name
    for name in ("report.html.j2", "parts.html.j2", "report.md.j2", "batch.html.j2")
]
SENTENCES = {name: one for name, one in vars(sentences).items() if isinstance(one, Sentence)}

# Two words in a row, a word beside a space, or a word with a capital. Keys and tags are none of it.
PROSE = re.compile(r"(^| )[A-Za-z]{2,}[,:.]? | [A-Za-z]{2,}[,:.]?$|^[A-Z][a-z]+[:.]?$")
NOT_FOR_TRANSLATION = {
    "railnorm ",  # the engine's name, before its version
    "not in",  # an operator of the formula language
    " margin [",  # a heading of a batch's table, which programs read
    "; fix: ",  # part of a diagnostic
    " (file not found",  # part of a message of typst
}
# In these, a word is code and not prose.
MARKUP = re.compile(r"<[^>]*(>|$)|^[^<]*>|&nbsp;|SHA-256")


def prose_in_module(source):
    """The strings with prose, apart from docstrings, error messages and names of types."""
    tree = ast.parse(source)
    exempt = set()
    for node in ast.walk(tree):
        is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
        target = ast.unparse(node.targets[0]) if isinstance(node, ast.Assign) else ""
        called = ast.unparse(node.func) if isinstance(node, ast.Call) else ""
        is_error = isinstance(node, ast.Raise) or called == "error"
        if is_docstring or is_error or target in ("fix", "message", "__all__"):
            exempt.update(ast.walk(node))
        for name in ("annotation", "returns"):
            if getattr(node, name, None):
                exempt.update(ast.walk(getattr(node, name)))
    found = []
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant) and isinstance(node.value, str) and node not in exempt:
            text = MARKUP.sub("", node.value)
            if PROSE.search(text) and node.value not in NOT_FOR_TRANSLATION:
                found.append(node.value)
    return found


def prose_in_template(source):
    """The words between its tags, and the strings with prose in its expressions."""
    literal = ""
    found = []
    for _, kind, value in jinja2.Environment().lex(source):
        if kind == "data":
            literal += value
        elif kind == "string" and PROSE.search(value[1:-1].strip()):
            found.append(value)
    found += re.findall(r'data-label="(\w[^"]*)"', literal)
    return found + re.findall(r"[A-Za-z]{2,}", MARKUP.sub(" ", literal))


def fields_of(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


def test_every_sentence_is_used_and_every_one_used_exists():
    used = set()
    for path in [*MODULES, *TEMPLATES]:
        used.update(re.findall(r"\b(?:sentences|say)\.([A-Z_]+)\b", path.read_text("utf-8")))
    # A batch's evaluation uses these beside the sentences of lower layers.
    for path in (ENGINE / "batch" / "evaluation").glob("*.py"):
        used.update(SENTENCES.keys() & re.findall(r"sentences\.([A-Z_]+)", path.read_text("utf-8")))
    assert used == set(SENTENCES)


def test_no_sentence_hides_another_of_its_name():
    names = Counter()
    for path in CATALOGUE:
        names.update(re.findall(r"^(\w+) = Sentence", path.read_text("utf-8"), re.M))
    assert names == dict.fromkeys(SENTENCES, 1)


def test_every_call_gives_the_fields_of_its_sentence():
    calls = []
    for path in MODULES:
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Call) and re.fullmatch(
                r"sentences\.\w+", ast.unparse(node.func)
            ):
                calls.append((node.func.attr, {keyword.arg for keyword in node.keywords}))
    for path in TEMPLATES:
        template = jinja2.Environment().parse(path.read_text("utf-8"))
        for call in template.find_all(jinja2.nodes.Call):
            if getattr(call.node, "attr", "") in SENTENCES:
                calls.append((call.node.attr, {keyword.key for keyword in call.kwargs}))
    assert calls
    for name, given in calls:
        sentence = SENTENCES[name]
        needed = fields_of(sentence.text) | fields_of(sentence.plural)
        if sentence.plural:
            needed.add("count")
        assert given == needed, name


def test_no_module_has_prose_of_its_own():
    found = {path.name: prose_in_module(path.read_text("utf-8")) for path in MODULES}
    assert {name: prose for name, prose in found.items() if prose} == {}


@pytest.mark.parametrize("path", TEMPLATES, ids=lambda path: path.name)
def test_no_template_has_prose_of_its_own(path):
    # These are two classes of the style sheet.
    assert set(prose_in_template(path.read_text("utf-8"))) <= {"'faint none'"}


@pytest.mark.parametrize("code", ['"No row fails."', '"Verdict"', 'f"{n} rows"', 'f"add {path}"'])
def test_prose_in_a_module_is_found(code):
    assert prose_in_module(f"text = {code}")


@pytest.mark.parametrize("code", ["<th>Clause</th>", "{{ n }} rows", '{{ "Default" if x }}'])
def test_prose_in_a_template_is_found(code):
    assert prose_in_template(code)


@pytest.mark.parametrize(
    ("is_html", "expected"),
    [(True, "Calculation for &lt;b&gt;*x* {y}"), (False, r"Calculation for &lt;b&gt;\*x\* {y}")],
)
def test_a_template_escapes_a_sentences_fields_once(is_html, expected):
    template = environment_for(is_html).from_string("{{ say.CALCULATION_FOR(item=text) }}")
    assert template.render(text="<b>*x* {y}") == expected


def test_advice_is_known_in_any_language(monkeypatch):
    environment = environment_for(is_html=True)
    monkeypatch.setattr(sentences, "ADVICE", Sentence("zalecenie"))
    source = '{% import "parts.html.j2" as parts %}{{ parts.labelled("fail", labels) }}'
    page = environment.from_string(source).render(labels=status_labels(True, False))
    assert 'class="status advice"' in page
    assert 'class="label"' not in page
