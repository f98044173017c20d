"""Deep rules are assessed, and the host's recursion limit is left alone. All rules are made up."""

import sys

import pytest

import railnorm
from support import dossier, rule_file, run, statuses

# v149 is x + 150. Each value in the chain takes a dozen frames.
CHAIN = {f"v{n}": ("1", f"v{n - 1} + 1" if n else "x + 1") for n in range(150)}
DEEP = "v149 == 152"


def made_up(folder, requirement, x="2"):
    values = CHAIN if requirement == DEEP else {}
    rules = rule_file(folder, {"x": {"unit": "1"}}, {"r": requirement}, values)
    return dossier(folder, f"{{x: {x}}}", "standards: [demo]"), rules


@pytest.fixture
def fixed_limit(monkeypatch):
    def refuse(limit):
        pytest.fail(f"the recursion limit was set to {limit}")

    assert sys.getrecursionlimit() < 2000
    monkeypatch.setattr(sys, "setrecursionlimit", refuse)


def test_ordinary_rules_need_no_other_limit_and_no_other_process(
    tmp_path, fixed_limit, monkeypatch
):
    monkeypatch.setattr(sys, "executable", "")
    path, rules = made_up(tmp_path, "abs(x - 3) == 1")
    assert statuses(railnorm.check(path, rules)) == {"demo.r": "pass"}


@pytest.mark.slow
@pytest.mark.parametrize(("x", "status"), [("2", "pass"), ("3", "fail")])
def test_deep_rules_are_assessed_under_the_hosts_limit(tmp_path, fixed_limit, x, status):
    path, rules = made_up(tmp_path, DEEP, x)
    assert statuses(railnorm.check(path, rules)) == {"demo.r": status}


@pytest.mark.slow
def test_a_fault_beside_deep_rules_keeps_its_place(tmp_path, fixed_limit):
    path, rules = made_up(tmp_path, DEEP, "2 mm")
    with pytest.raises(railnorm.InputError, match=r"dossier\.yaml:4"):
        railnorm.check(path, rules)


def test_deep_rules_are_refused_where_no_process_can_be_started(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "executable", "")
    path, rules = made_up(tmp_path, DEEP)
    with pytest.raises(railnorm.InputError, match="deep"):
        railnorm.check(path, rules)


def test_the_command_assesses_deep_rules_and_restores_the_limit(tmp_path):
    before = sys.getrecursionlimit()
    path, rules = made_up(tmp_path, DEEP)
    assert run("check", path, "--rules", rules).exit_code == 0
    assert sys.getrecursionlimit() == before
