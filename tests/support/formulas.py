"""Random formulas with their values by plain Fraction arithmetic: an oracle that shares no code."""

import operator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

import numpy as np
import sympy
from hypothesis import strategies as st

from railnorm.formula.evaluator import Evaluator
from railnorm.formula.runtime.columns import Frame, from_decimals
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax.grammar import parse
from railnorm.quantities.units import ONE

RELATIONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}
_BINARY = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
_FUNCTIONS = {"min": min, "max": max}


@dataclass(frozen=True)
class Sample:
    text: str
    # From the variables' values to a Fraction, a bool, or None for undetermined.
    value: object

    def __repr__(self):
        return self.text


def _strict(text, function, *operands):
    def value(variables):
        amounts = [operand.value(variables) for operand in operands]
        try:
            return None if None in amounts else function(*amounts)
        except ZeroDivisionError:
            return None

    return Sample(text, value)


def _kleene(word, one, other):
    def value(variables):
        truths = [one.value(variables), other.value(variables)]
        deciding = word == "or"
        return deciding if deciding in truths else None if None in truths else not deciding

    return Sample(f"({one.text} {word} {other.text})", value)


def _larger(inner):
    return st.one_of(
        st.builds(
            lambda sign, a, b: _strict(f"({a.text} {sign} {b.text})", _BINARY[sign], a, b),
            st.sampled_from(list(_BINARY)),
            inner,
            inner,
        ),
        st.builds(
            lambda name, a, b: _strict(f"{name}({a.text}, {b.text})", _FUNCTIONS[name], a, b),
            st.sampled_from(list(_FUNCTIONS)),
            inner,
            inner,
        ),
        st.builds(
            lambda a, n: _strict(f"({a.text}^{n})", lambda v: v**n, a), inner, st.integers(-2, 5)
        ),
        inner.map(lambda a: _strict(f"(-{a.text})", operator.neg, a)),
        inner.map(lambda a: _strict(f"abs({a.text})", abs, a)),
        inner.map(lambda a: _strict(f"floor({a.text})", lambda v: Fraction(v // 1), a)),
    )


# Tenths are what floats get wrong, and so few of them make ties common.
decimals = st.integers(-12, 12).map(lambda tenths: Decimal(tenths) / 10)
numbers = st.recursive(
    decimals.map(lambda d: Sample(f"({d})", lambda _: Fraction(d)))
    | st.sampled_from("xyz").map(lambda name: Sample(name, lambda variables: variables[name])),
    _larger,
    max_leaves=6,
)
conditions = st.recursive(
    st.builds(
        lambda sign, a, b: _strict(f"({a.text} {sign} {b.text})", RELATIONS[sign], a, b),
        st.sampled_from(list(RELATIONS)),
        numbers,
        numbers,
    ),
    lambda inner: (
        st.builds(_kleene, st.sampled_from(["and", "or"]), inner, inner)
        | inner.map(lambda a: _strict(f"(not {a.text})", operator.not_, a))
    ),
    max_leaves=3,
)
rows = st.fixed_dictionaries(dict.fromkeys("xyz", decimals.map(Fraction)))
rows_with_gaps = st.fixed_dictionaries(dict.fromkeys("xyz", st.none() | decimals.map(Fraction)))


def evaluate(text, variables):
    return Evaluator(None, variables).evaluate(parse(text))


def singles(row):
    return {name: Unknown() if v is None else sympy.Rational(v) for name, v in row.items()}


def columns(table, shares_bounds=False):
    frame = Frame(len(table), str, shares_bounds=shares_bounds)
    floats = {name: np.array([float(row[name]) for row in table]) for name in table[0]}
    return {name: from_decimals(frame, data, ONE) for name, data in floats.items()}


def plain(value):
    if isinstance(value, Unknown):
        return None
    return value if isinstance(value, bool) else Fraction(value.p, value.q)
