"""A printed number or equation is never read as another."""

from fractions import Fraction

import pytest

from railnorm.formula.syntax import tree
from railnorm.formula.syntax.grammar import parse
from railnorm.formula.syntax.printer import as_text
from railnorm.quantities.rounding import format_number


@pytest.mark.parametrize(
    ("number", "shown"),
    [
        ("20261201", "20261201"),
        ("-123456789", "-123456789"),
        ("12345678.9", "12345679"),
        ("9999999.96", "10000000"),
        ("12345678901", "12345678901"),
        ("12345678901.5", "1.2346e10"),
        ("210000000000", "2.1e11"),
        ("1234567890123456789", "1.2346e18"),
        ("1.23456789", "1.2346"),
        ("0.000001", "0.000001"),
        ("0.0000001", "1e-7"),
    ],
)
def test_no_digit_before_the_point_becomes_a_zero(number, shown):
    assert format_number(Fraction(number)) == shown


@pytest.mark.parametrize(
    ("formula", "shown"),
    [
        ("x / v", "4 mm / (36 km/h)"),
        ("v / x", "(36 km/h) / 4 mm"),
        ("x / m", "4 mm / (2 kN·m)"),
        ("x / (2 * x)", "4 mm / (2 * 4 mm)"),
    ],
)
def test_a_compound_unit_is_bracketed_in_a_quotient(formula, shown):
    values = {"x": "4 mm", "v": "36 km/h", "m": "2 kN·m"}

    def substitute(node):
        return values[node.name] if isinstance(node, tree.Name) else None

    assert as_text(parse(formula), substitute) == shown
