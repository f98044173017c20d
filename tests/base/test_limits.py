"""The limits on what is read: each can be reached, and none can be passed."""

import re

import pytest

import railnorm
from railnorm.base import limits
from support import ROOT, dossier, rule_file, statuses

X = {"x": {"unit": "1"}}


def assess(folder, requirement, values=None):
    rules = rule_file(folder, X, {"r": requirement}, values)
    return statuses(railnorm.check(dossier(folder, "{x: 2}", "standards: [demo]"), [rules]))[
        "demo.r"
    ]


def chain(length, formula):
    return {f"v{i}": ("1", formula.replace("@", f"v{i - 1}" if i else "x")) for i in range(length)}


def test_formulas_may_nest_up_to_the_limit(tmp_path):
    assert assess(tmp_path, "abs(1 + " * 50 + "x" + ")" * 50 + " == 52") == "pass"
    assert assess(tmp_path, " + ".join(["x"] * 400) + " == 800") == "pass"
    assert assess(tmp_path, "v149 == 152", chain(150, "@ + 1")) == "pass"


@pytest.mark.parametrize(
    ("requirement", "message"),
    [
        ("x" + " + x" * 2000 + " > 0", "at most 4000 characters"),
        ("x" + "+x" * 900 + " > 0", "at most 500 operations"),
        ("-" * 3000 + "x > 0", "too many signs"),
        ("not " * 900 + "true", "too many signs"),
        ("x" + "^x" * 1500 + " > 0", "too many powers"),
        ("x" + "^x" * 400 + " > 0", "a tower of powers"),
        ("9" * 3000 + " > 0", "at most 50 digits"),
        ("1 [" + "m*" * 500 + "m] > 0", "at most 60 characters"),
    ],
    ids=range(8),
)
def test_formulas_past_a_limit_are_refused(tmp_path, requirement, message):
    with pytest.raises(railnorm.InputError, match=message):
        assess(tmp_path, requirement)


@pytest.mark.parametrize("order", [1, -1])
def test_too_long_a_chain_is_refused(tmp_path, order):
    with pytest.raises(railnorm.InputError, match="in a chain"):
        assess(tmp_path, "v299 > 0", dict(list(chain(300, "@ + 1").items())[::order]))


@pytest.mark.parametrize("step", ["@ * @", "@^900", "x^@", "exp(@)", "(1 / @)^900 + @"])
def test_numbers_that_explode_are_undetermined(tmp_path, step):
    assert assess(tmp_path, "v39 > 0", chain(40, step)) == "undetermined"


def test_a_very_involved_tie_is_never_decided_wrongly(tmp_path):
    assert assess(tmp_path, "v39 * v39 <= v39^2 + 0 * x", chain(40, "sqrt(@) + @")) != "fail"


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("[" * 100_000, "at most 40 deep"),
        ("[" * 41 + "]" * 41, "at most 40 deep"),
        ("x" * (limits.YAML_BYTES + 1), "larger than the limit"),
    ],
    ids=["very deep", "deep", "large"],
)
def test_yaml_past_a_limit_is_refused(tmp_path, data, message):
    with pytest.raises(railnorm.InputError, match=message):
        railnorm.check(dossier(tmp_path, data))


def test_the_manual_states_every_limit():
    page = (ROOT / "docs" / "limits.md").read_text(encoding="utf-8")
    stated = {
        name: int(n.replace(",", "")) for n, name in re.findall(r"\| ([\d,]+) \| `(\w+)`", page)
    }
    assert stated == {name: value for name, value in vars(limits).items() if name.isupper()}
