"""Shared by the tests."""

import json
from functools import cache
from pathlib import Path
from textwrap import dedent

from click.testing import CliRunner

from railnorm.cli.main import commands
from railnorm.rules.checks import Check, Selection
from railnorm.rules.library import Library
from railnorm.rules.ruleset import compile_rules

ROOT = Path(__file__).parents[2]
DOSSIERS = sorted((ROOT / "examples").glob("*/dossier.yaml"))


def scalar(text):
    return Selection.named(text).name


def rules_for(library, name):
    return compile_rules(library, Check("", "", (Selection.named(name),)))


@cache
def shipped_rule_sets():
    library = Library()
    return [
        rules_for(library, f"{id_}@{content.text('edition')}")
        for id_ in library.ids
        for content in library.editions(id_).values()
    ]


def run(*arguments):
    return CliRunner().invoke(
        commands, [str(argument) for argument in arguments], catch_exceptions=False
    )


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(dedent(text), encoding="utf-8")
    return path


def dossier(folder, data, scope="check: press-fitted-wheel"):
    return write(folder / "dossier.yaml", f"format: 1\nproduct: {{id: P}}\n{scope}\ndata: {data}\n")


def rule_file(folder, inputs, requirements, values=None):
    """A made-up standard `demo`. `values` maps a name to its unit and formula."""
    common = {"title": "T", "clause": "1", "source": {"basis": "unconfirmed", "note": "Made up."}}
    content = {
        "format": 1,
        "id": "demo",
        "standard": "Demo",
        "edition": "1",
        "title": "Made up",
        "inputs": {name: {"path": name, **entry} for name, entry in inputs.items()},
        "values": {n: {**common, "unit": u, "formula": f} for n, (u, f) in (values or {}).items()},
        "requirements": {name: {**common, "require": text} for name, text in requirements.items()},
    }
    return write(folder / "rules" / "demo.yaml", json.dumps(content, ensure_ascii=False)).parent


def statuses(assessment, item=0):
    return {one.id: one.status for one in assessment.items[item].requirements}


def values(assessment, item=0):
    return {one.id: one.value for one in assessment.items[item].values}
