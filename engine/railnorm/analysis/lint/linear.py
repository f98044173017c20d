"""Linear inequalities in exact fractions, solved by Fourier-Motzkin elimination."""

import math
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from railnorm.quantities.units import ONE, Exact, Unit

_MOST_INEQUALITIES = 400


class TooComplexError(Exception):
    """The question cannot be settled within the effort allowed."""


@dataclass(frozen=True)
class Variable:
    key: Hashable
    label: str = field(default="", compare=False)
    unit: Unit = field(default=ONE, compare=False)
    whole: bool = field(default=False, compare=False)
    # It stands for a formula that is not followed, so some of its values may never occur.
    opaque: bool = field(default=False, compare=False)


@dataclass(frozen=True)
class Linear:
    factors: Mapping[Variable, Fraction]
    constant: Fraction = Fraction(0)

    @classmethod
    def of(cls, what: Variable | Fraction) -> "Linear":
        return cls({what: Fraction(1)}) if isinstance(what, Variable) else cls({}, what)

    def times(self, factor: Fraction) -> "Linear":
        factors = {v: own * factor for v, own in self.factors.items() if factor}
        return Linear(factors, self.constant * factor)

    def plus(self, other: "Linear", times: Fraction | int = 1) -> "Linear":
        factors = dict(self.factors)
        for variable, factor in other.factors.items():
            factors[variable] = factors.get(variable, 0) + factor * times
        kept = {variable: factor for variable, factor in factors.items() if factor}
        return Linear(kept, self.constant + other.constant * times)

    def at(self, values: Mapping[Variable, Fraction]) -> Fraction:
        return self.constant + sum(f * values.get(v, 0) for v, f in self.factors.items())


@dataclass(frozen=True, eq=False)
class Positive:
    """`amount > 0`, or `amount >= 0` unless it is strict."""

    amount: Linear
    strict: bool

    def holds(self, values: Mapping[Variable, Fraction]) -> bool:
        amount = self.amount.at(values)
        return amount > 0 if self.strict else amount >= 0


def fraction(exact: Exact) -> Fraction:
    if not exact.is_Rational:
        raise TooComplexError
    return Fraction(exact.p, exact.q)


def solve(inequalities: Iterable[Positive]) -> dict[Variable, Fraction] | None:
    """Values that meet them all, as round as can be, or None if there are none."""
    rest, eliminated = _tightest(inequalities), []
    while variable := next((v for one in rest for v in one.amount.factors), None):
        lower = [one for one in rest if one.amount.factors.get(variable, 0) > 0]
        upper = [one for one in rest if one.amount.factors.get(variable, 0) < 0]
        if len(lower) * len(upper) > _MOST_INEQUALITIES:
            raise TooComplexError
        eliminated.append((variable, lower + upper))
        rest = [one for one in rest if variable not in one.amount.factors]
        rest = _tightest([*rest, *(_without(variable, a, b) for a in lower for b in upper)])
    if not all(one.holds({}) for one in rest):
        return None
    values: dict[Variable, Fraction] = {}
    for variable, bounds in reversed(eliminated):
        values[variable] = _round_value(variable, bounds, values)
    return values


def _without(variable: Variable, lower: Positive, upper: Positive) -> Positive:
    ratio = -lower.amount.factors[variable] / upper.amount.factors[variable]
    return Positive(lower.amount.plus(upper.amount, ratio), lower.strict or upper.strict)


def _tightest(inequalities: Iterable[Positive]) -> list[Positive]:
    kept: dict[Hashable, Positive] = {}
    for one in inequalities:
        other = kept.setdefault(key := frozenset(one.amount.factors.items()), one)
        if (one.amount.constant, other.strict) < (other.amount.constant, one.strict):
            kept[key] = one
    return list(kept.values())


def _round_value(
    variable: Variable, bounds: list[Positive], values: dict[Variable, Fraction]
) -> Fraction:
    """The one with the fewest digits in the variable's own unit, but zero only if it must be."""
    unit = variable.unit if variable.unit.factor.is_Rational else ONE
    scale, offset = fraction(unit.factor), fraction(unit.offset)
    ends = [-one.amount.at(values) / one.amount.factors[variable] for one in bounds]
    shown = [(end - offset) / scale for end in ends]

    def fitting(numbers: Iterable[Fraction]) -> Fraction | None:
        bases = (n * scale + offset for n in sorted(numbers, key=lambda n: (n <= 0, abs(n))))
        return next(
            (b for b in bases if all(o.holds(values | {variable: b}) for o in bounds)), None
        )

    for digits in range(7):
        step = Fraction(1, 10**digits)
        near = (step * (math.floor(end / step) + k) for end in shown for k in (-1, 0, 1))
        if (found := fitting([Fraction(1), *near])) is not None:
            return found
    found = fitting((one + other) / 2 for one in shown for other in shown)
    assert found is not None
    return found
