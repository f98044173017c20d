"""Linear inequalities in exact fractions, solved by Fourier-Motzkin elimination."""

import math
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import product

from railnorm.analysis.proving import TooComplexError, to_fraction
from railnorm.quantities.units import ONE, Unit

_MOST_INEQUALITIES = 400
_MOST_DECIMALS = 6


@dataclass(frozen=True)
class FreeVariable:
    """A number or a choice for which the search picks a value. Only `key` tells two apart."""

    key: Hashable
    # The name and the unit in which a finding shows its value.
    label: str = field(default="", compare=False)
    unit: Unit = field(default=ONE, compare=False)
    # It is a whole number in that unit or, if there is a `step`, a multiple of that in base units.
    whole: bool = field(default=False, compare=False)
    step: Fraction | None = field(default=None, compare=False)
    # It stands for a formula that is not followed.
    is_computed: bool = field(default=False, compare=False)
    # Some of its values may never occur.
    opaque: bool = field(default=False, compare=False)
    # The dossier's fields that give it each of its values, by path and column.
    fields: frozenset[tuple[str, str]] = field(default=frozenset(), compare=False)
    # It says whether the dossier gives the input of that name.
    is_presence: bool = field(default=False, compare=False)


@dataclass(frozen=True)
class LinearForm:
    """A constant plus a multiple of each variable. No factor is zero."""

    factors: Mapping[FreeVariable, Fraction]
    constant: Fraction = Fraction(0)

    @classmethod
    def of(cls, term: FreeVariable | Fraction) -> "LinearForm":
        if isinstance(term, FreeVariable):
            return cls({term: Fraction(1)})
        return cls({}, term)

    def times(self, multiplier: Fraction) -> "LinearForm":
        if not multiplier:
            return LinearForm({})
        factors = {variable: factor * multiplier for variable, factor in self.factors.items()}
        return LinearForm(factors, self.constant * multiplier)

    def plus(self, other: "LinearForm", times: Fraction | int = 1) -> "LinearForm":
        """`self + times * other`."""
        factors = dict(self.factors)
        for variable, factor in other.factors.items():
            factors[variable] = factors.get(variable, 0) + factor * times
        nonzero = {variable: factor for variable, factor in factors.items() if factor}
        return LinearForm(nonzero, self.constant + other.constant * times)

    def evaluate(self, values: Mapping[FreeVariable, Fraction]) -> Fraction:
        """A variable without a value counts as zero."""
        total = self.constant
        for variable, factor in self.factors.items():
            total += factor * values.get(variable, 0)
        return total


@dataclass(frozen=True, eq=False)
class Inequality:
    """`form > 0` if it is strict, and otherwise `form >= 0`."""

    form: LinearForm
    strict: bool

    def holds(self, values: Mapping[FreeVariable, Fraction]) -> bool:
        value = self.form.evaluate(values)
        return value > 0 if self.strict else value >= 0


def solve(inequalities: Iterable[Inequality]) -> dict[FreeVariable, Fraction] | None:
    """Values that meet them all, as round as can be, or None if there are none."""
    remaining = _keep_tightest(inequalities)
    # A variable that drops out with another one is free.
    values: dict[FreeVariable, Fraction] = {}
    for inequality in remaining:
        values |= dict.fromkeys(inequality.form.factors, Fraction(0))
    eliminated = []
    while variable := _first_variable(remaining):
        lower, upper, unrelated = [], [], []
        for inequality in remaining:
            factor = inequality.form.factors.get(variable, 0)
            if factor > 0:
                lower.append(inequality)
            elif factor < 0:
                upper.append(inequality)
            else:
                unrelated.append(inequality)
        if len(lower) * len(upper) > _MOST_INEQUALITIES:
            raise TooComplexError
        eliminated.append((variable, lower + upper))
        combined = [_eliminate(variable, low, high) for low, high in product(lower, upper)]
        remaining = _keep_tightest(unrelated + combined)
    if not all(inequality.holds({}) for inequality in remaining):
        return None
    for variable, bounds in reversed(eliminated):
        del values[variable]
        values[variable] = _pick_round_value(variable, bounds, values)
    return values


def _first_variable(inequalities: list[Inequality]) -> FreeVariable | None:
    for inequality in inequalities:
        for variable in inequality.form.factors:
            return variable
    return None


def _eliminate(variable: FreeVariable, lower: Inequality, upper: Inequality) -> Inequality:
    """What a lower and an upper bound on the variable say about the other variables."""
    ratio = -lower.form.factors[variable] / upper.form.factors[variable]
    return Inequality(lower.form.plus(upper.form, ratio), lower.strict or upper.strict)


def _keep_tightest(inequalities: Iterable[Inequality]) -> list[Inequality]:
    """Of inequalities with the same factors, keeps the one that implies the others."""
    tightest: dict[Hashable, Inequality] = {}
    for inequality in inequalities:
        factors = frozenset(inequality.form.factors.items())
        rival = tightest.setdefault(factors, inequality)
        if _slack(inequality) < _slack(rival):
            tightest[factors] = inequality
    return list(tightest.values())


def _slack(inequality: Inequality) -> tuple[Fraction, bool]:
    return inequality.form.constant, not inequality.strict


def _pick_round_value(
    variable: FreeVariable, bounds: list[Inequality], values: dict[FreeVariable, Fraction]
) -> Fraction:
    """A value within the bounds, given the values of the other variables in them.

    It has the fewest digits in the variable's own unit, but is zero only if it must be.
    """
    unit = variable.unit if variable.unit.factor.is_Rational else ONE
    scale = to_fraction(unit.factor)
    offset = to_fraction(unit.offset)
    ends = []
    for bound in bounds:
        in_base_units = -bound.form.evaluate(values) / bound.form.factors[variable]
        ends.append((in_base_units - offset) / scale)

    def first_within_bounds(candidates: list[Fraction]) -> Fraction | None:
        for candidate in sorted(candidates, key=lambda number: (number <= 0, abs(number))):
            value = candidate * scale + offset
            trial = values | {variable: value}
            if all(bound.holds(trial) for bound in bounds):
                return value
        return None

    for decimals in range(_MOST_DECIMALS + 1):
        step = Fraction(1, 10**decimals)
        candidates = [Fraction(1)]
        for end in ends:
            below = math.floor(end / step) * step
            candidates += [below - step, below, below + step]
        value = first_within_bounds(candidates)
        if value is not None:
            return value
    value = first_within_bounds([(one + other) / 2 for one, other in product(ends, ends)])
    assert value is not None
    return value
