"""Ratios of polynomials in the one field that is solved for, and where they cross a value."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Protocol, TypeAlias

import sympy
from sympy.polys.domains import QQ
from sympy.polys.fields import FracElement, field
from sympy.polys.rings import PolyElement

from railnorm.quantities.units import Exact
from railnorm.solve.decimals import to_digits

RationalFunction: TypeAlias = FracElement

_FIELD, X = field("x", QQ)
ONE = _FIELD.one

# Irrational constants and roots are worked out to the first, and roots are kept to the second.
_WORKING_DIGITS = 60
_ROOT_DIGITS = 30


class _Ratio(Protocol):
    @property
    def numerator(self) -> int: ...

    @property
    def denominator(self) -> int: ...


@dataclass(frozen=True)
class Staircase:
    """`floor(position) * step`, or the same with `ceil`. The step is a constant other than zero.

    If it only meets fixed limits, most of its steps do not matter.
    """

    position: RationalFunction
    step: RationalFunction
    is_floor: bool


@lru_cache(maxsize=4096)
def constant(exact: Exact) -> RationalFunction:
    """A number as a rational function. An irrational one is rounded."""
    if not isinstance(exact, sympy.Rational):
        exact = sympy.Rational(exact.evalf(_WORKING_DIGITS))
    return _FIELD(exact)


def degree(function: RationalFunction) -> int:
    """The higher degree of its numerator and its denominator. 0 for a constant."""
    return int(max(function.numer.degree(), function.denom.degree(), 0))


def evaluate(function: RationalFunction, x: Fraction) -> Fraction:
    """Its value at `x` or, at a pole, that of its numerator."""
    point = QQ(x.numerator, x.denominator)
    denominator = _fraction(function.denom(point))
    return _fraction(function.numer(point)) / (denominator or 1)


def zeros(function: RationalFunction) -> tuple[Fraction, ...]:
    return _real_roots(function.numer)


@lru_cache(maxsize=4096)
def crossings(
    function: RationalFunction | Staircase, level: RationalFunction
) -> tuple[Fraction, ...]:
    """Where a comparison of the function with a constant level can change its result."""
    if not isinstance(function, Staircase):
        return zeros(function - level)
    in_steps = evaluate(level / function.step, Fraction(0))
    below = math.floor(in_steps)
    above = math.ceil(in_steps)
    # The positions at which it comes up to the level, and at which it goes past it.
    reaching, passing = (above, below + 1) if function.is_floor else (below, above - 1)
    return zeros(function.position - reaching) + zeros(function.position - passing)


@lru_cache(maxsize=1024)
def _real_roots(polynomial: PolyElement) -> tuple[Fraction, ...]:
    if polynomial.degree() < 1:
        return ()
    if polynomial.degree() == 1:
        roots = [-_fraction(polynomial.coeff(1)) / _fraction(polynomial.LC)]
    else:
        brackets = polynomial.ring.dup_isolate_real_roots_sqf(
            polynomial.sqf_part(), eps=QQ(1, 10**_WORKING_DIGITS), fast=True
        )
        roots = [(_fraction(low) + _fraction(high)) / 2 for low, high in brackets]
    return tuple(to_digits(root, _ROOT_DIGITS) for root in roots)


def _fraction(ratio: _Ratio) -> Fraction:
    return Fraction(int(ratio.numerator), int(ratio.denominator))
