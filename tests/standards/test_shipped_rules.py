"""Every example in every shipped rule file, and every shipped check."""

import re

import pytest

import railnorm
from railnorm.assess.examples import examples_of, run_example
from railnorm.rules.library import Library
from railnorm.rules.ruleset import compile_rules
from support import DOSSIERS, ROOT, scalar, shipped_rule_sets, statuses

LIBRARY = Library()


def shipped_examples():
    """Every example, with its file and rules. Only the first of each file is among the quick."""
    for rules in shipped_rule_sets():
        for file in rules.assessed_files:
            for number, example in enumerate(examples_of(file)):
                marks = [pytest.mark.slow] if number else []
                name = f"{file.edition}: {example.name}"
                yield pytest.param(example, file, rules, id=name, marks=marks)


@pytest.mark.parametrize(("example", "file", "rules"), list(shipped_examples()))
def test_example(example, file, rules):
    assert example.expected
    run_example(example, file, rules, LIBRARY)


@pytest.mark.parametrize(
    "rules", shipped_rule_sets(), ids=lambda r: str(r.assessed_files[0].edition)
)
def test_every_rule_file_has_examples(rules):
    assert list(examples_of(rules.assessed_files[0]))


@pytest.mark.parametrize(
    "rules", shipped_rule_sets(), ids=lambda r: str(r.assessed_files[0].edition)
)
def test_every_requirement_is_seen_to_pass_and_to_fail(rules):
    file = rules.assessed_files[0]
    seen = {(name.text, status.text) for e in examples_of(file) for name, status in e.expected}
    assert {(name, s) for name in file.requirements for s in ("pass", "fail")} - seen == set()


@pytest.mark.parametrize("name", LIBRARY.check_ids)
def test_check_compiles_under_its_file_name_and_pins_its_editions(name):
    check = LIBRARY.check(scalar(name))
    assert check.id == name
    rules = compile_rules(LIBRARY, check)
    assert rules.in_scope
    pinned = {
        selection.id for selection in (*check.standards, *check.editions) if selection.edition
    }
    assert pinned == set(rules.files)


@pytest.mark.slow
@pytest.mark.parametrize("path", DOSSIERS, ids=lambda path: path.parent.name)
def test_an_example_dossier_gets_the_verdict_that_it_announces(path):
    text = path.read_text(encoding="utf-8")
    ending = {"pass": "It passes.", "fail": "It fails.", "undetermined": "It is undetermined."}
    assert text.partition("\n")[0].endswith(ending[railnorm.check(path).verdict])


def test_every_check_is_in_an_example_dossier_by_name_as_a_part_or_included():
    texts = "".join(path.read_text(encoding="utf-8") for path in DOSSIERS)
    waiting = re.findall(r"check: ([\w-]+)", texts)
    shown = set()
    while waiting:
        check = LIBRARY.check(scalar(waiting.pop()))
        shown.add(check.id)
        waiting += [name.text for name in check.includes]
        waiting += [part.check.text for part in check.parts]
    assert shown == set(LIBRARY.check_ids)


@pytest.mark.parametrize(
    ("name", "failing"),
    [("leaf-coupling", ["strength", "stiffness"]), ("rod-coupling", ["stiffness"])],
)
def test_what_the_papers_couplings_fail_on(name, failing):
    found = statuses(railnorm.check(ROOT / "examples" / name / "dossier.yaml"))
    failed = [id_ for id_, status in found.items() if status == "fail"]
    assert failed == [f"gauge_change.{name}" for name in failing]
