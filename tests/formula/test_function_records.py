"""Every record of a function or an operator is complete, and works on every path.

A new record is tested here without a change, unless its `usage` names a new kind of argument.
"""

import json
import re
from collections import Counter
from dataclasses import MISSING, fields
from fractions import Fraction
from typing import get_args

import numpy as np
import pytest
import sympy

import railnorm
from railnorm.formula.functions.add_months import ADD_MONTHS
from railnorm.formula.functions.catalogue import all_functions, all_records
from railnorm.formula.functions.record import Function, ManualSection, Operator
from railnorm.formula.runtime.arithmetic import calculate
from railnorm.formula.runtime.columns import as_column, exact_value, value_at
from railnorm.formula.runtime.operations import Operation
from railnorm.formula.runtime.ranges import Range
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.grammar import parse
from railnorm.formula.syntax.printer import as_text
from railnorm.formula.typeset import typeset
from railnorm.formula.uncertainty.bands import ZERO, Band, Bounds
from support import ROOT, dossier, run, statuses, write
from support.formulas import columns, evaluate, singles

MANUAL = ROOT / "docs" / "formulas.md"
# What to give for a parameter of a `usage`. Any other gets `x`, or `xs` where a series is needed.
ARGUMENTS = {
    "angle": "x * 1 [deg]",
    "b": "y",
    "...": "y",
    "step": "0.25",
    "condition": "xs > x",
    "formula": "t - x",
    "variable": "t",
    "start": "0",
    "end": "1",
    "order": "1",
    "date": '"2024-01-31" + x * 16 [d]',
    "n": "1",
    "xs": "line.k",
    "ys": "line.v",
}
# Within every function's domain, on and between steps, and enough for bulk arithmetic.
ROWS = [{"x": Fraction(n, 16), "y": Fraction(3, 10)} for n in range(1, 15)]


def call_of(record):
    """A formula that uses the record."""
    if isinstance(record, Operator):
        return "-x" if record.operation.arity == 1 else f"x {record.name} y"
    if record.name == "crossing":
        return "crossing(1.5, xs, xs + x)"
    default = "xs" if record.shape in ("along", "reduce") else "x"
    parameters = record.usage.removeprefix(f"{record.name}(").removesuffix(")").split(", ")
    return f"{record.name}({', '.join(ARGUMENTS.get(name, default) for name in parameters)})"


def plain_call_of(record):
    """The same for an evaluator without a checker, where an angle is a number of degrees."""
    return call_of(record).replace(" * 1 [deg]", "")


def each(records):
    return pytest.mark.parametrize("record", records, ids=call_of)


def as_float(value):
    assert not isinstance(value, Unknown), value
    return as_column(value).data[0]


ROW_BY_ROW = [one for one in all_records() if isinstance(one, Operator) or one.shape == "each"]
WITH_OPERATION = [record for record in all_records() if record.operation]


@pytest.mark.parametrize(
    ("record_type", "parts"),
    [
        (Function, "usage argument_counts shape result_type evaluate operation propagate"),
        (Function, "typeset manual"),
        (Operator, "result_type operation propagate typeset"),
        (Operation, "symbolic domain error_bound shared_bound bulk on_ranges derivative"),
    ],
)
def test_a_record_cannot_be_made_without_one_of_its_parts(record_type, parts):
    required = {field.name for field in fields(record_type) if field.default is MISSING}
    assert set(parts.split()) <= required


def test_no_call_has_two_records():
    calls = Counter()
    for function in all_functions():
        calls.update((function.name, count) for count in function.argument_counts)
    assert max(calls.values()) == 1


@each(ROW_BY_ROW)
@pytest.mark.parametrize("shares_bounds", [False, True])
def test_a_series_gives_what_its_single_values_give(record, shares_bounds):
    formula = plain_call_of(record)
    series = evaluate(formula, columns(ROWS, shares_bounds))
    exacts = series.exact(np.arange(len(ROWS))).listed()
    for position, row in enumerate(ROWS):
        single = evaluate(formula, singles(row))
        assert as_float(value_at(series, position)) == pytest.approx(as_float(single), rel=1e-12)
        exact = exacts[position]
        assert exact == exact_value(as_column(single))
        distance = abs(exact.evalf(40) - sympy.Rational(series.data[position]))
        assert distance <= series.error[position]


@each(ROW_BY_ROW)
def test_an_unknown_argument_gives_an_unknown_result(record):
    assert isinstance(evaluate(plain_call_of(record), singles({"x": None, "y": 1})), Unknown)


@each([record for record in WITH_OPERATION if record.operation.derivative])
def test_a_derivative_is_the_slope(record):
    x = sympy.Rational(3, 10)
    step = sympy.Rational(1, 10**5)
    others = [sympy.Rational(5, 2)] * (record.operation.arity - 1)
    above, below = (calculate(record.name, x + move, *others) for move in (step, -step))
    slope = (as_float(above) - as_float(below)) / float(2 * step)
    assert as_float(record.operation.derivative(x, *others)) == pytest.approx(slope, rel=1e-6)


@each(ROW_BY_ROW)
def test_a_range_gives_a_result_that_holds_every_value_or_none_at_all(record):
    formula = plain_call_of(record)
    span = Range(sympy.Rational(ROWS[0]["x"]), sympy.Rational(ROWS[-1]["x"]))
    result = evaluate(formula, {**singles(ROWS[0]), "x": span})
    if not (record.operation and record.operation.on_ranges):
        assert isinstance(result, Unknown)
        return
    for row in ROWS:
        assert result.low <= evaluate(formula, singles(row)) <= result.high


@each([record for record in ROW_BY_ROW if record.propagate and record is not ADD_MONTHS])
def test_a_band_holds_every_value_within_the_uncertainty(record):
    low, middle, high = (sympy.Rational(ROWS[position]["x"]) for position in (0, 6, 12))
    x = Band(middle, {"x": high - middle}, lambda: Bounds(low, high, ZERO, ZERO))
    _, *arguments = parse(plain_call_of(record)).children()
    others = [Band(evaluate(as_text(argument), singles(ROWS[0]))) for argument in arguments]
    band = record.propagate(x, *others)
    for row in ROWS[:13]:
        value = as_float(evaluate(plain_call_of(record), singles(row)))
        assert as_float(band.low) - 1e-12 <= value <= as_float(band.high) + 1e-12


@each(all_records())
def test_typesetting_shows_every_name(record):
    def symbols(box):
        found = [box.text] if box.kind == "symbol" else []
        for part in box.parts:
            found += symbols(part)
        return found

    formula = parse(call_of(record))
    names = [node.name for node in formula.walk() if isinstance(node, tree.Name)]
    assert sorted(symbols(typeset(formula, lambda _: None, lambda _: None))) == sorted(names)


def requirement_of(record):
    """A requirement that holds by far."""
    call = call_of(record)
    if isinstance(record, Function) and (record.is_quantifier or record.shape == "presence"):
        return call
    if isinstance(record, Function) and record.shape == "along":
        call = f"max({call})"
    if record is ADD_MONTHS:
        call = f'({call} - "2024-01-01")'
    # The result may have a unit, so the limit is made from it.
    return f"{call} < 1000 * abs({call})"


@pytest.fixture(scope="module")
def rules(tmp_path_factory):
    """A folder with a rule file that has a requirement for each record."""
    common = {"title": "T", "clause": "1", "source": {"basis": "unconfirmed", "note": "Made up."}}
    line = {"keys": {"k": "1"}, "columns": {"v": "1"}, "rows": [[0, 1], [1, 3]]}
    requirements = {}
    for position, record in enumerate(all_records()):
        requirements[f"r{position}"] = common | {"require": requirement_of(record)}
    content = {
        "format": 1,
        "id": "demo",
        "standard": "Demo",
        "edition": "1",
        "title": "Made up",
        "inputs": {
            "x": {"path": "x", "unit": "1"},
            "y": {"path": "y", "unit": "1"},
            "xs": {"path": "xs", "unit": "1", "least_count": 3},
        },
        "tables": {"line": common | line},
        "requirements": requirements,
    }
    return write(tmp_path_factory.mktemp("rules") / "demo.yaml", json.dumps(content)).parent


def outcomes(folder, rules, data, decision_rule="simple"):
    path = dossier(folder, data, f"standards: [demo]\ndecision_rule: {decision_rule}")
    found = statuses(railnorm.check(path, [rules]))
    return {call_of(one): found[f"demo.r{position}"] for position, one in enumerate(all_records())}


UNCERTAIN = "{x: 0.3 ± 1e-5, y: 0.2, xs: [1 ± 1e-5, 2, 4]}"


@pytest.mark.parametrize(
    ("data", "decision_rule"),
    [
        ("{x: 0.3, y: 0.2, xs: [1, 2, 4]}", "simple"),
        (UNCERTAIN, "simple"),
        (UNCERTAIN, "guard_band"),
    ],
)
def test_every_record_is_checked_and_assessed(tmp_path, rules, data, decision_rule):
    found = outcomes(tmp_path, rules, data, decision_rule)
    assert found == dict.fromkeys(found, "pass")


def test_no_record_passes_without_data(tmp_path, rules):
    found = outcomes(tmp_path, rules, "{y: 0.2}")
    assert found == dict.fromkeys(found, "undetermined") | {"given(x)": "fail"}


@pytest.mark.slow
def test_lint_and_diff_read_every_record(tmp_path, rules):
    linted = run("rules", "lint", rules).stdout
    assert "1 rule file and no checks" in linted
    # The requirements are made to hold by far, and lint can prove that of some.
    assert set(re.findall(r"^(?!warning)([a-z ]+): ", linted, re.M)) <= {"always holds"}
    text = (rules / "demo.yaml").read_text(encoding="utf-8")
    changed = write(tmp_path / "demo.yaml", text.replace("< 1000 *", "< 999 *"))
    result = run("rules", "diff", rules / "demo.yaml", changed)
    assert result.exit_code == 0
    assert "999" in result.stdout


def manual_table(section):
    calls_by_text = {}
    for function in all_functions():
        if function.manual.section == section:
            calls_by_text.setdefault(function.manual.text, []).append(f"`{function.manual.call}`")
    lines = ["| Function | Result |", "|---|---|"]
    lines += [f"| {', '.join(calls)} | {text} |" for text, calls in calls_by_text.items()]
    return "".join(f"{line}\n" for line in lines)


def test_the_manuals_tables_are_made_from_the_records(request):
    made = MANUAL.read_text(encoding="utf-8")
    for section in get_args(ManualSection):
        start = made.index(f"\n## {section}\n")
        table = re.compile(r"\| Function \| Result \|\n(\|.*\n)+").search(made, start)
        made = made[: table.start()] + manual_table(section) + made[table.end() :]
    if request.config.getoption("--record"):
        write(MANUAL, made)
    assert MANUAL.read_text(encoding="utf-8") == made, "run `pytest --record tests/formula`"


@each(all_functions())
def test_the_manual_and_the_usage_name_the_function(record):
    assert record.usage.startswith(f"{record.name}(")
    assert record.manual.call.startswith(f"{record.name}(")
    assert record.manual.text
