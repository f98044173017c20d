"""A witness in the words and units of the rule file."""

from collections.abc import Iterable
from fractions import Fraction

import sympy

from railnorm.analysis.lint.conditions import Witness
from railnorm.analysis.lint.linear import Variable
from railnorm.formula.runtime.readout import readout
from railnorm.quantities.units import Unit

# Enough to tell a value in a narrow gap from the gap's ends.
_DIGITS = 12


def quantity(value: Fraction, unit: Unit) -> str:
    return readout(sympy.Rational(value.numerator, value.denominator), unit, _DIGITS)


def described(found: Witness, variables: Iterable[Variable]) -> str:
    """As in "method = press, d = 20 mm"."""
    parts: dict[str, str] = {}
    for variable in variables:
        name = variable.label
        if variable in found.numbers:
            parts[name] = f"{name} = {quantity(found.numbers[variable], variable.unit)}"
        elif is_presence(variable):
            parts.setdefault(name, f"{name} {'given' if found.choices[variable] else 'not given'}")
        else:
            parts[name] = f"{name} = {readout(found.choices[variable], variable.unit)}"
    return ", ".join(parts.values())


def is_presence(variable: Variable) -> bool:
    return isinstance(variable.key, tuple) and variable.key[0] == "given" and not variable.opaque
