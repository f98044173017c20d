"""A rule file keeps its meaning when the language gains a function of one of its names."""

import re

import pytest

import railnorm
from railnorm.formula.functions.catalogue import function_names
from railnorm.rules.digests import file_digest
from railnorm.rules.names import RESERVED_FUNCTIONS
from railnorm.rules.opening import open_named
from support import dossier, rule_file, run, statuses, values, write

UNRESERVED = sorted(function_names().difference(RESERVED_FUNCTIONS))

RULES = """
format: 1
id: demo
standard: Demo
edition: "1"
title: Made up
inputs:
  a: {path: a, unit: mm, title: A, at_least: 0 mm, at_most: 99 mm}
  b: {path: b, unit: mm, title: B, default: "NAME(2 [mm], 1 [mm])"}
requirements:
  fits:
    title: Fits
    clause: "1"
    source: &source {basis: unconfirmed, note: Made up.}
    require: total <= 20 [mm]
values:
  total:
    title: Total
    clause: "2"
    source: *source
    unit: mm
    formula: max(NAME(a, 1 [mm]), 0 [mm]) + b
"""
# Each takes two lengths, as the built-in `round` does, and gives three times the first.
DEFINITIONS = {
    "value": """\
  NAME:
    title: Own
    clause: "3"
    source: *source
    unit: mm
    parameters: {x: mm, step: mm}
    formula: 2 * x + x * step / 1 [mm]
""",
    "table": """\
tables:
  NAME:
    title: Own
    clause: "3"
    source: *source
    keys: {x: {unit: mm, interpolate: yes}, step: mm}
    columns: {y: mm}
    rows: [[0, any, 0], [100, any, 300]]
""",
}
# Recorded with a version that has no built-in `round`. Users' confirmations hold such digests.
DIGESTS = {
    "value": "f50f4650544d65d689167b3bfb851ebe5c08be92cfd2db169f1f9f2e70f8623e",
    "table": "2b6d4bca7d7d631ac2313e061454f86f603149d247a5f79173264d9ea36fcd0a",
}
for_each_kind = pytest.mark.parametrize("kind", DEFINITIONS)


def own_rules(folder, name, kind):
    text = (RULES + DEFINITIONS[kind]).replace("NAME", name)
    return write(folder / "rules" / "demo.yaml", text).parent


def check(folder, rules, data):
    return railnorm.check(dossier(folder, data, "standards: [demo]"), [rules])


@for_each_kind
@pytest.mark.parametrize("name", UNRESERVED)
def test_a_table_or_value_hides_a_built_in_function(tmp_path, name, kind):
    result = check(tmp_path, own_rules(tmp_path, name, kind), "{a: 5.2 mm}")
    # 3 × 5.2 mm + 3 × 2 mm.
    assert values(result)["demo.total"] == 21.6
    assert statuses(result) == {"demo.fits": "fail"}


@for_each_kind
def test_the_digest_is_the_one_from_before_the_function_was_built_in(tmp_path, kind):
    rules = own_rules(tmp_path, "round", kind)
    assert file_digest(open_named("demo", [rules]).file) == DIGESTS[kind]


@pytest.mark.parametrize("name", UNRESERVED)
def test_an_input_or_a_parameter_may_have_the_name(tmp_path, name):
    rules = rule_file(tmp_path, {name: {"unit": "mm"}}, {"fits": f"{name} <= 2 [mm]"})
    assert statuses(check(tmp_path, rules, f"{{{name}: 2.1 mm}}")) == {"demo.fits": "fail"}
    text = (RULES + DEFINITIONS["value"]).replace("NAME", "triple").replace("step", name)
    write(rules / "demo.yaml", text)
    assert values(check(tmp_path, rules, "{a: 5.2 mm}"))["demo.total"] == 21.6


def test_an_input_hides_no_function(tmp_path):
    rules = rule_file(tmp_path, {"round": {"unit": "mm"}}, {"r": "round(round, 1 [mm]) == 2 [mm]"})
    assert statuses(check(tmp_path, rules, "{round: 2.1 mm}")) == {"demo.r": "pass"}


@for_each_kind
def test_a_reserved_name_is_refused(tmp_path, kind):
    with pytest.raises(railnorm.InputError, match="`floor` is a built-in function"):
        open_named("demo", [own_rules(tmp_path, "floor", kind)])


def test_every_reserved_name_is_a_function_and_a_later_one_is_not_reserved():
    assert function_names().issuperset(RESERVED_FUNCTIONS)
    assert "round" in UNRESERVED


def outputs(folder, name, kind):
    """What each command prints about the rules, without digests, and with single spaces."""
    rules = own_rules(folder, name, kind)
    text = (rules / "demo.yaml").read_text(encoding="utf-8")
    changed = write(folder / "changed.yaml", text.replace("(a, 1 [mm])", "(a + 1 [mm], 1 [mm])"))
    path = dossier(folder, "{a: 4.6 ± 0.1 mm}", "standards: [demo]\ndecision_rule: guard_band")
    rows = "".join(f"r{tenths},{tenths / 10}\n" for tenths in range(100))
    table = write(folder / "table.csv", f"id,a [mm]\n{rows}")
    commands = {
        "check": ["check", path],
        "markdown": ["check", path, "--format", "md"],
        "explain": ["explain", path, "demo.fits"],
        "solve": ["solve", path, "a"],
        "batch": ["batch", table, "--standards", "demo", "-o", folder / "out.csv", "--margins"],
        "lint": ["rules", "lint", rules],
        "diff": ["rules", "diff", rules / "demo.yaml", changed],
    }
    printed = {}
    for label, arguments in commands.items():
        result = run(*arguments, "--rules", rules)
        assert result.exit_code != 2, result.output
        printed[label] = result.output
    printed["results"] = (folder / "out.csv").read_text(encoding="utf-8")
    return {label: re.sub(r"[0-9a-f]{12,}|\s+", " ", text) for label, text in printed.items()}


@pytest.mark.slow
@for_each_kind
@pytest.mark.parametrize("name", UNRESERVED)
def test_every_command_treats_the_name_as_it_does_any_other(tmp_path, name, kind):
    under_another_name = outputs(tmp_path, f"{name}zq", kind)
    expected = {label: text.replace("zq", "") for label, text in under_another_name.items()}
    assert outputs(tmp_path, name, kind) == expected
