"""Random formulas, units and limits, against oracles that share no code with the engine."""

from decimal import Decimal
from fractions import Fraction
from itertools import accumulate, pairwise
from pathlib import Path
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from railnorm.assess.item import assess_item
from railnorm.base.diagnostics import Problems
from railnorm.base.source import Source
from railnorm.base.yaml_reader import parse_yaml
from railnorm.dossier.data import DataReader
from railnorm.formula.runtime import ratios
from railnorm.formula.runtime.columns import value_at
from railnorm.formula.syntax.grammar import parse
from railnorm.formula.syntax.printer import as_text
from railnorm.quantities.rounding import digits_to_tell_apart, format_number
from railnorm.rules.library import Library
from support import rules_for
from support.formulas import (
    columns,
    conditions,
    evaluate,
    numbers,
    plain,
    rows,
    rows_with_gaps,
    singles,
)

LIBRARY = Library()
tables = st.lists(rows, min_size=1, max_size=6)


def read(layers, rules):
    problems = Problems()
    found = DataReader(LIBRARY, Path(), "point", problems).read(layers, rules)
    problems.raise_any()
    return found


@pytest.mark.slow
@settings(max_examples=300)
@given(numbers | conditions, rows_with_gaps)
def test_single_values_agree_with_the_oracle(sample, row):
    assert plain(evaluate(sample.text, singles(row))) == sample.value(row)


@pytest.mark.slow
@settings(max_examples=300)
@given(numbers | conditions, tables, st.sampled_from([1, ratios.LEAST_ROWS]))
def test_series_agree_with_the_oracle_row_by_row(sample, table, rows_for_arrays):
    with patch.object(ratios, "LEAST_ROWS", rows_for_arrays):
        result = evaluate(sample.text, columns(table))
        found = [plain(value_at(result, row)) for row in range(len(table))]
    assert found == list(map(sample.value, table))


@pytest.mark.slow
@settings(max_examples=200)
@given(numbers, tables, st.booleans())
def test_error_bounds_hold_the_exact_value(sample, table, shares_bounds):
    result = evaluate(f"{sample.text} + 0 * x", columns(table, shares_bounds))
    for row, middle, error in zip(table, result.data, result.error, strict=True):
        if (exact := sample.value(row)) is not None:
            assert abs(Fraction(middle) - exact) <= Fraction(error)


REDUCTIONS = {
    "max(@)": max,
    "min(@)": min,
    "sum(@)": sum,
    "mean(@)": lambda found: sum(found) / len(found),
    "sum(running_max(@))": lambda found: sum(accumulate(found, max)),
    "sum(running_min(@))": lambda found: sum(accumulate(found, min)),
    "at_max(@, -(@))": min,
    "max(change(@))": lambda found: max((b - a for a, b in pairwise(found)), default=None),
}


@pytest.mark.slow
@settings(max_examples=300)
@given(st.sampled_from(list(REDUCTIONS)), numbers, tables)
def test_reductions_agree_with_the_oracle(reduction, sample, table):
    found = [sample.value(row) for row in table if row["x"] >= 0]
    expected = REDUCTIONS[reduction](found) if found and None not in found else None
    text = reduction.replace("@", f"({sample.text} where x >= 0)")
    assert plain(evaluate(text, columns(table))) == expected


@pytest.mark.slow
@settings(max_examples=300)
@given(numbers | conditions, rows_with_gaps)
def test_a_printed_formula_parses_back_to_the_same_value(sample, row):
    printed = as_text(parse(sample.text))
    assert plain(evaluate(printed, singles(row))) == sample.value(row)
    assert as_text(parse(printed)) == printed


@pytest.mark.slow
@settings(max_examples=200)
@given(conditions, rows, st.sampled_from("xyz"))
def test_removing_an_input_never_reverses_a_condition(sample, row, name):
    without = plain(evaluate(sample.text, singles({**row, name: None})))
    assert without in (None, sample.value(row))


LENGTHS = {"mm": "1", "µm": "1000", "cm": "0.1", "m": "0.001"}
FORCES = {"kN": "1", "N": "1000", "MN": "0.001", "daN": "100"}
EN_13260 = rules_for(LIBRARY, "en13260")


def in_any_unit(draw, amount, units):
    unit = draw(st.sampled_from(list(units)))
    return f"{amount * Decimal(units[unit]):f} {unit}"


@pytest.mark.slow
@settings(max_examples=150)
@given(st.data(), st.integers(100_000, 300_000), st.sampled_from([-1, 0, 1]), st.booleans())
def test_the_status_on_and_beside_a_limit_is_the_same_in_any_unit(data, micrometres, side, upper):
    seat, step = Decimal(micrometres) / 1000, side * Decimal("1e-12")
    interference = (
        seat * Decimal("0.0015") + Decimal("0.06") + step if upper else seat / 1000 - step
    )
    force = 4 * seat * Decimal("1.45") + step if upper else 4 * seat * Decimal("0.85") - step
    text = f"""
        assembly.method: press
        seat.diameter: {in_any_unit(data.draw, seat, LENGTHS)}
        seat.length: {in_any_unit(data.draw, seat, LENGTHS)}
        hub.bore: {in_any_unit(data.draw, seat - interference, LENGTHS)}
        press.final_force: {in_any_unit(data.draw, force, FORCES)}
    """
    item = assess_item("", EN_13260, read([parse_yaml(Source("test", text))], EN_13260))
    found = {outcome.step.rule.name: outcome.status for outcome in item.outcomes}
    assert {found["interference"], found["final_force"]} == {"fail" if side > 0 else "pass"}


@given(st.fractions(-(10**7), 10**7), st.integers(1, 40))
def test_rounding_keeps_a_value_apart_from_its_limit(limit, closeness):
    value = limit + Fraction(1, 3 * 10**closeness)
    digits = digits_to_tell_apart([(value, limit)])
    assert Decimal(format_number(value, digits)) > Decimal(format_number(limit, digits))
