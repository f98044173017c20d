"""The manual is true: its links lead somewhere, and its examples run."""

import re
import shlex

import pytest

from railnorm.assess.examples import examples_of, run_example
from railnorm.rules.library import Library
from standard_pages import pages
from support import ROOT, rules_for, run, write

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").rglob("*.md"))]


def text_of(name):
    return (ROOT / name).read_text(encoding="utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([\w./+-]+)(?:#[\w-]+)?\)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_shows_the_real_message():
    assert text_of("tests/bad/rules/press-fit-eq-26.txt") in text_of("README.md")


@pytest.mark.parametrize("name", ["CONTRIBUTING.md", "docs/architecture.md"])
def test_the_files_that_developers_are_sent_to_exist(name):
    engine = ROOT / "engine" / "railnorm"
    paths = [*engine.rglob("*"), *ROOT.glob("tests/**/*"), *ROOT.glob("standards/*")]
    known = [path.as_posix() for path in paths]
    for file in re.findall(r"`([\w/]+\.(?:py|json))`", text_of(name)):
        assert any(path.endswith(f"/{file}") for path in known), file


def test_the_rule_file_in_the_manual_passes_its_own_example(tmp_path):
    write(
        tmp_path / "pins.yaml",
        re.search("```yaml\n(.*?)```", text_of("docs/rule-files.md"), re.S)[1],
    )
    library = Library([tmp_path])
    rules = rules_for(library, "pins")
    (example,) = examples_of(rules.files["pins"])
    assert run_example(example, rules.files["pins"], rules, library).given


def test_the_pages_of_the_standards_are_current(request):
    folder, made = ROOT / "docs" / "standards", pages()
    if request.config.getoption("--record"):
        for name, text in made.items():
            write(folder / name, text)
    stored = {path.name: path.read_text(encoding="utf-8") for path in folder.iterdir()}
    assert stored == made, "run `pytest --record tests/docs`"


def test_the_walk_through_runs_as_written(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(
        r"([^\n]*)\n\n```(\w+)\n(.*?)(?=```)", text_of("docs/for-engineers.md"), re.S
    )
    assert len(blocks) > 12
    for lead, language, block in blocks:
        if language == "yaml":
            write(tmp_path / re.search(r"`(\S+\.yaml)`", lead)[1], block)
        elif language == "sh":
            results = [run(*shlex.split(line)[1:]) for line in block.splitlines()]
            assert [result.exit_code for result in results] == [0] * len(results), block
        else:
            assert block.strip() in results[-1].stdout


@pytest.mark.parametrize("name", ["for-manufacturers", "batch"])
def test_the_commands_for_a_newcomer_run(tmp_path, monkeypatch, name):
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```sh\n(.*?)```", text_of(f"docs/{name}.md"), re.S)
    for command in map(shlex.split, re.split(r"\n| && ", "".join(blocks).strip())):
        if command[0] == "cd":
            monkeypatch.chdir(command[1])
        else:
            # The fleet example has failures on purpose.
            assert run(*command[1:]).exit_code == (command[1] == "batch"), command


def test_the_readme_leads_to_every_page():
    pages = (ROOT / "docs").glob("*.md")
    assert [page.name for page in pages if f"(docs/{page.name})" not in text_of("README.md")] == []
