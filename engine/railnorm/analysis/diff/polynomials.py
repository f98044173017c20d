"""Takes apart a multiplied-out polynomial in SymPy symbols. Its powers may be negative."""

from typing import TypeAlias

import sympy

from railnorm.quantities.units import Exact

Polynomial: TypeAlias = sympy.Expr
ZERO: Polynomial = sympy.S.Zero
ONE: Polynomial = sympy.S.One


def monomials(value: Polynomial) -> dict[Polynomial, Exact]:
    """Each product of symbols in it, with its coefficient. The constant goes with 1."""
    coefficients = {}
    for summand in sympy.Add.make_args(value):
        if summand != ZERO:
            coefficient, monomial = summand.as_coeff_Mul()
            coefficients[monomial] = coefficient
    return coefficients


def powers(monomial: Polynomial) -> dict[sympy.Symbol, int]:
    """Each symbol in it, with its power."""
    found = {}
    for factor in sympy.Mul.make_args(monomial):
        base, power = factor.as_base_exp()
        if isinstance(base, sympy.Symbol):
            found[base] = int(power)
    return found


def split_common_factor(value: Polynomial) -> tuple[Polynomial, Polynomial]:
    """A monomial, and what it multiplies, which has no negative power."""
    powers_by_monomial = [powers(monomial) for monomial in monomials(value)]
    factors = []
    for symbol in value.free_symbols:
        lowest = min(own.get(symbol, 0) for own in powers_by_monomial)
        factors.append(symbol**lowest)
    factor = sympy.Mul(*factors)
    rest = sympy.Add(*(summand / factor for summand in sympy.Add.make_args(value)))
    return factor, rest
