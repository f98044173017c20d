"""Dates and texts in formulas."""

import datetime
from fractions import Fraction
from types import SimpleNamespace

import numpy as np
import pytest
from sympy import Rational

from railnorm.base.diagnostics import TextError
from railnorm.formula.checker import Checker
from railnorm.formula.evaluator import Evaluator
from railnorm.formula.runtime.columns import Column, Frame, from_decimals, value_at
from railnorm.formula.runtime.ranges import Range
from railnorm.formula.runtime.readout import readout
from railnorm.formula.syntax.grammar import parse
from railnorm.formula.syntax.printer import as_text
from railnorm.formula.syntax.types import DATE_TYPE, TEXT, Type
from railnorm.quantities.units import DATE
from support.formulas import evaluate, plain


def type_of(formula):
    variables = {"day": DATE_TYPE, "days": DATE_TYPE.over(("log",)), "name": TEXT}
    return Checker(None, variables).check(parse(formula)).type


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        *[
            (formula, "is a date, and only a duration can be used here")
            for formula in ("2 * day", "day / 2", "-day", "round(day, 1 [d])", "sum(days)")
        ],
        ("day + day", "two dates cannot be added"),
        ("day + 12", "write days as in 30 [d], and months as in add_months"),
        ("day > 0", "put a date here"),
        ("day < 30 [d]", "a date less a date is a duration"),
        ("30 [d] - day", "a date less a date is a duration"),
        ('"28.09.2023" <= day', "year-month-day in quotes"),
        ('day <= "2023-02-30"', "year-month-day in quotes"),
        ('day == "2023-09-28"', "a quoted day is a text here"),
        ("day + 1 [year]", "add_months"),
        ("add_months(day, 1.5)", "only whole months"),
        ("add_months(day, 30 [d])", "a number of months is needed"),
        ("add_months(12, day)", "add_months starts from a date"),
        ('name < "B"', "compare it with ==, != or in"),
        ("crossing(days, day, days)", "with the level first"),
        ("join(day, name)", "is a text, but `day` is a date"),
    ],
)
def test_a_fault_is_named_in_the_words_of_dates(formula, words):
    with pytest.raises(TextError) as caught:
        type_of(formula)
    said = f"{caught.value.message}: {caught.value.fix}"
    assert words in said
    assert "temperature" not in said


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("day - day", "a time"),
        ("1 [d] + day - 2 [h]", "a date"),
        ('max(first(days), min(days), "2023-09-28")', "a date"),
        ('name == "2023-09-28"', "a condition"),
    ],
)
def test_types(formula, expected):
    assert str(type_of(formula)) == expected


@pytest.mark.parametrize(
    ("formula", "shown"),
    [
        ('add_months("2024-01-31", 1)', "2024-02-29"),
        ('add_months("2024-02-29", -12)', "2023-02-28"),
        ('add_months("2024-01-31" + 23 [h], 2)', "2024-03-31"),
        ('add_months("9999-12-01", 1)', "?"),
        ('add_months("2024-01-31", 1 / 2)', "?"),
        ('"2024-01-31" + 36 [h]', "2024-02-01 12:00"),
        ('"2024-01-31" - 10 [s]', "2024-01-30 23:59:50"),
        ('"2024-01-31" + 0.5 [s]', "2024-01-31 00:00:00.5"),
    ],
)
def test_a_date_is_shown_as_it_is(formula, shown):
    assert readout(evaluate(formula, {}), DATE) == shown
    assert as_text(parse(formula)) == formula


@pytest.mark.parametrize("months", [-13, 1, 12])
def test_months_are_added_as_numpy_adds_them(months):
    days = np.arange("2023-12-25", "2024-04-05", dtype="datetime64[D]")
    month = days.astype("datetime64[M]")
    same_day = (month + months).astype(days.dtype) + (days - month.astype(days.dtype))
    expected = np.minimum(same_day, (month + months + 1).astype(days.dtype) - 1)
    numbers = np.array([datetime.date.toordinal(day) for day in days.tolist()], dtype=float)
    column = from_decimals(Frame(len(days), str), numbers, DATE)
    found = evaluate(f"add_months(day, {months})", {"day": column})
    shown = [readout(value_at(found, row), DATE) for row in range(len(days))]
    assert shown == [str(day) for day in expected]


@pytest.mark.parametrize(
    ("limit", "holds"), [("2024-07-31", True), ("2024-07-30", None), ("2024-04-29", False)]
)
def test_months_that_are_a_range(limit, holds):
    months = {"n": Range(Rational(3), Rational(Fraction(6)))}
    assert plain(evaluate(f'add_months("2024-01-31", n) <= "{limit}"', months)) is holds


@pytest.mark.parametrize(("key_type", "order"), [(TEXT, "zam"), (Type("choice"), "amz")])
def test_texts_are_grouped_as_they_appear_and_choices_by_the_alphabet(key_type, order):
    call = parse("first(key by key)")
    variables = {"key": Column(Frame(5, str), np.array(list("zazma")))}
    evaluator = Evaluator(SimpleNamespace(label=str), variables, types={call.by: key_type})
    assert "".join(evaluator.evaluate(call).data) == order
