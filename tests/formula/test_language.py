"""tests/formula/language holds one rule file for each construct. Its examples are the tests."""

import pytest

from railnorm.assess.examples import examples_of, run_example
from railnorm.base.diagnostics import InputError
from railnorm.rules.library import Library
from support import ROOT, rules_for, write

FOLDER = ROOT / "tests" / "formula" / "language"
LIBRARY = Library([FOLDER])
EXAMPLES = [
    pytest.param(example, rules, id=f"{path.stem}: {example.name}")
    for path in sorted(FOLDER.glob("*.yaml"))
    for rules in [rules_for(LIBRARY, path.stem)]
    for example in examples_of(rules.assessed_files[0])
]


@pytest.mark.parametrize(("example", "rules"), EXAMPLES)
def test_example(example, rules):
    assert example.expected
    run_example(example, rules.assessed_files[0], rules, LIBRARY)


@pytest.mark.parametrize(
    "expectation",
    [
        "1 + 1: 3",
        "2.606: about 2.60",
        "1 [kN]: about 998 N",
        "103: 100 within 2 %",
        "1 / 0: 0",
        "1: undetermined",
        "1 < 2: no",
    ],
)
def test_a_wrong_expectation_is_reported(tmp_path, expectation):
    head = "format: 1\nid: demo\nstandard: D\nedition: '1'\ntitle: D\n"
    write(
        tmp_path / "demo.yaml", f"{head}examples:\n  - name: E\n    expect:\n      {expectation}\n"
    )
    library = Library([tmp_path])
    rules = rules_for(library, "demo")
    (example,) = examples_of(rules.files["demo"])
    with pytest.raises(InputError, match="the example expects"):
        run_example(example, rules.files["demo"], rules, library)
