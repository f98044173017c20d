"""A witness in the words and units of the rule file."""

from collections.abc import Iterable
from fractions import Fraction

import sympy

from railnorm.analysis.lint.constraints import Witness
from railnorm.analysis.lint.linear import FreeVariable
from railnorm.formula.runtime.readout import readout
from railnorm.quantities.units import Unit

# Enough to tell a value in a narrow gap from the gap's ends.
_DIGITS = 12


def describe_quantity(value: Fraction, unit: Unit) -> str:
    """A value in base units, written in this unit."""
    return readout(sympy.Rational(value.numerator, value.denominator), unit, _DIGITS)


def describe_values(witness: Witness, variables: Iterable[FreeVariable]) -> str:
    """The values of these variables, as in "method = press, d = 20 mm"."""
    phrases: dict[str, str] = {}
    for variable in variables:
        name = variable.label
        if variable in witness.numbers:
            quantity = describe_quantity(witness.numbers[variable], variable.unit)
            phrases[name] = f"{name} = {quantity}"
        elif variable.is_presence:
            presence = "given" if witness.choices[variable] else "not given"
            phrases.setdefault(name, f"{name} {presence}")
        else:
            phrases[name] = f"{name} = {readout(witness.choices[variable], variable.unit)}"
    return ", ".join(phrases.values())
