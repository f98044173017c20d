"""Arithmetic on values that carry an uncertainty.

The true inputs are taken to lie where the squares of their deviations, each as a share of its
expanded uncertainty, add up to at most 1. There a linear formula strays by exactly the root sum of
squares. For any other formula, a band also bounds what first order leaves out.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial, reduce
from itertools import product
from typing import NamedTuple, TypeAlias

import numpy as np
import sympy

from railnorm.formula.runtime.arithmetic import calculate
from railnorm.formula.runtime.columns import ROUNDING, Column, Value, is_series, number
from railnorm.formula.runtime.derivatives import slope
from railnorm.formula.runtime.exact import same_in_all
from railnorm.formula.runtime.logic import choose, connect, negate, over_rows_of
from railnorm.formula.runtime.unknown import Unknown

# For each independent input, how far its uncertainty moves a value to first order, with its sign.
Sensitivities: TypeAlias = dict[str, Value]

ZERO, ONE = sympy.S.Zero, sympy.S.One
add, subtract, multiply, divide = (partial(calculate, operator) for operator in "+-*/")


class Bounds(NamedTuple):
    """A value's least and greatest, and those of its departure from first order."""

    low: Value
    high: Value
    under: Value
    over: Value


@dataclass(frozen=True, eq=False)
class Truth:
    """A condition: as stated, everywhere within the uncertainty, and somewhere within it."""

    value: Value
    surely: Value
    possibly: Value
    # See `Band.rows`.
    rows: "Truth | None" = None

    @classmethod
    def firm(cls, value: Value) -> "Truth":
        return cls(value, value, value)

    @property
    def is_exact(self) -> bool:
        return self.surely is self.value and self.possibly is self.value and not self.rows

    def each(self, change: Callable[[Value], Value]) -> "Truth":
        if self.is_exact:
            return Truth.firm(change(self.value))
        return Truth(change(self.value), change(self.surely), change(self.possibly), self.rows)

    def negated(self) -> "Truth":
        return replace(self, surely=self.possibly, possibly=self.surely).each(negate)


@dataclass(frozen=True, eq=False)
class Band:
    """A number or a choice as stated, and how far the uncertainty may move it.

    Bounds that cannot be had are unknown, with the reason. A choice has itself as both bounds.
    """

    value: Value
    effects: Sensitivities = field(default_factory=dict)
    # None if nothing moves it. Bounds are found only on demand, since most margins need none.
    find_bounds: Callable[[], Bounds] | None = None
    is_linear: bool = True
    # False if an operation had no derivative, so that the effects alone say too little.
    has_slopes: bool = True
    # Where `where` may keep other rows than it does as stated, the value has all that it may keep,
    # and this says which are kept.
    rows: Truth | None = None

    @property
    def is_exact(self) -> bool:
        return self.find_bounds is None and not self.rows

    @cached_property
    def bounds(self) -> Bounds:
        found = (
            self.find_bounds() if self.find_bounds else Bounds(self.value, self.value, ZERO, ZERO)
        )
        return Bounds(*(over_rows_of([self.value], bound) for bound in found))

    @property
    def low(self) -> Value:
        return self.bounds.low

    @property
    def high(self) -> Value:
        return self.bounds.high


def least(values: Iterable[Value]) -> Value:
    return reduce(partial(calculate, "min"), values)


def greatest(values: Iterable[Value]) -> Value:
    return reduce(partial(calculate, "max"), values)


def either_of(condition: Value, then: Value, otherwise: Value) -> Value:
    if isinstance(condition, bool):
        return then if condition else otherwise
    return choose([condition, negate(condition)], [then, otherwise], "", "")


def has_gap(value: Value) -> bool:
    if isinstance(value, Column):
        return bool((value.present & value.unknown).any())
    return isinstance(value, Unknown)


def joined(word: str, parts: Sequence[Truth]) -> Truth:
    value = connect(word, [part.value for part in parts])
    if all(part.is_exact for part in parts):
        return Truth.firm(value)
    surely = connect(word, [part.surely for part in parts])
    return Truth(value, surely, connect(word, [part.possibly for part in parts]), rows_of(parts))


def rows_of(operands: Iterable[Band | Truth]) -> Truth | None:
    """The rows that all the operands keep."""
    loose = list(dict.fromkeys(operand.rows for operand in operands if operand.rows))
    return joined("and", loose) if loose else None


def scaled(effects: Sensitivities, factor: Value) -> Sensitivities:
    return {source: multiply(effect, factor) for source, effect in effects.items()}


def added(one: Sensitivities, other: Sensitivities) -> Sensitivities:
    return one | {s: add(one[s], e) if s in one else e for s, e in other.items()}


def reach(effects: Sensitivities) -> Value:
    """The root sum of squares."""
    if len(effects) < 2:
        return calculate("abs", next(iter(effects.values()), ZERO))
    return root_of(reduce(add, (multiply(effect, effect) for effect in effects.values())))


def root_of(square: Value) -> Value:
    """The root of a sum of squares or, where its error reaches across zero, a bound on that."""
    root = calculate("sqrt", square)
    if not (has_gap(root) and isinstance(square, Column)):
        return root
    most = np.sqrt(np.abs(square.data) + 2 * square.error)
    bound = replace(
        square, data=most, error=most * ROUNDING, exact=same_in_all(None), is_rational=False
    )
    if not square.frame:
        return bound
    return either_of(Column(square.frame, root.unknown), bound, root)


def derived(
    operands: Sequence[Band],
    value: Value,
    effects: Sensitivities,
    find_bounds: Callable[[], Bounds],
    is_linear: bool = False,
) -> Band:
    """A result of these operands. Its low and high are narrowed to what first order allows."""
    if all(operand.is_exact for operand in operands):
        return Band(value)

    def narrowed() -> Bounds:
        low, high, under, over = find_bounds()
        width = reach(effects)
        low = greatest([low, add(subtract(value, width), under)])
        return Bounds(low, least([high, add(add(value, width), over)]), under, over)

    is_linear = is_linear and all(operand.is_linear for operand in operands)
    has_slopes = all(operand.has_slopes for operand in operands)
    return Band(value, effects, narrowed, is_linear, has_slopes, rows_of(operands))


def between(value: Value, effects: Sensitivities, low: Value, high: Value) -> Bounds:
    """The bounds of a value of which only the least and the greatest are known."""
    width = reach(effects)
    under, over = subtract(subtract(low, value), width), add(subtract(high, value), width)
    return Bounds(low, high, under, over)


def departure(band: Band, value: Value, effects: Sensitivities) -> tuple[Value, Value]:
    """The least and the greatest by which a band exceeds another value, taken to first order."""
    offset, width = subtract(band.value, value), reach(added(band.effects, scaled(effects, -ONE)))
    return add(subtract(offset, width), band.bounds.under), add(
        add(offset, width), band.bounds.over
    )


def unbounded(value: Value, why: Unknown) -> Band:
    return Band(value, {}, lambda: Bounds(why, why, why, why), is_linear=False, has_slopes=False)


def plus(one: Band, other: Band) -> Band:
    def bounds() -> Bounds:
        return Bounds(*map(add, one.bounds, other.bounds))

    effects = added(one.effects, other.effects)
    return derived([one, other], add(one.value, other.value), effects, bounds, is_linear=True)


def negative(band: Band) -> Band:
    def bounds() -> Bounds:
        low, high, under, over = (calculate("negative", bound) for bound in band.bounds)
        return Bounds(high, low, over, under)

    value = calculate("negative", band.value)
    return derived([band], value, scaled(band.effects, -ONE), bounds, is_linear=True)


def minus(one: Band, other: Band) -> Band:
    return plus(one, negative(other))


def times(one: Band, other: Band) -> Band:
    if one is other:
        return power(one, Band(sympy.Integer(2)))
    if not (one.is_exact or other.is_exact):
        return through(multiply, [one, other], [other.value, one.value], ends_of)
    band, factor = (other, one.value) if one.is_exact else (one, other.value)

    def bounds() -> Bounds:
        ends = [multiply(bound, factor) for bound in band.bounds]
        return Bounds(least(ends[:2]), greatest(ends[:2]), least(ends[2:]), greatest(ends[2:]))

    value = multiply(band.value, factor)
    return derived([band], value, scaled(band.effects, factor), bounds, is_linear=True)


def quotient(one: Band, other: Band) -> Band:
    inverse = divide(ONE, other.value)
    gradient = calculate("negative", multiply(inverse, inverse))
    return times(one, through(partial(divide, ONE), [other], [gradient], _turning_points))


def power(base: Band, exponent: Band) -> Band:
    if not exponent.is_exact:
        result = function_of("exp", times(exponent, function_of("ln", base)))
        return replace(result, value=calculate("^", base.value, exponent.value))
    gradient = slope("^", 0, [base.value, exponent.value])
    return through(lambda x: calculate("^", x, exponent.value), [base], [gradient], _turning_points)


def function_of(name: str, band: Band) -> Band:
    """One of the operations with a single operand."""
    if name in ("floor", "ceil"):
        stepped = through(partial(calculate, name), [band], [ZERO], ends_of)
        return replace(stepped, has_slopes=band.is_exact)
    gradient = slope(name, 0, [band.value])
    if name in ("sin", "cos"):
        return _wave(name, band, gradient)
    return through(partial(calculate, name), [band], [gradient], _turning_points)


def through(
    function: Callable[..., Value],
    operands: Sequence[Band],
    gradients: Sequence[Value],
    points_of: Callable[[Band], list[Value]],
) -> Band:
    """A function that has its extremes, and departs most from its tangent, at the given points."""
    value = function(*(operand.value for operand in operands))
    # Where there is no derivative any slope will do, since the departure makes up for it.
    slopes = [_or_zero(gradient) for gradient in gradients]
    sloped = [(at, gradient) for at, gradient in enumerate(slopes) if gradient is not ZERO]
    effects = reduce(added, (scaled(o.effects, s) for o, s in zip(operands, slopes, strict=True)))

    def bounds() -> Bounds:
        results, departures = [], [ZERO]
        for point in product(*([o.value] if o.is_exact else points_of(o) for o in operands)):
            results.append(function(*point))
            rest = subtract(results[-1], value)
            for at, gradient in sloped:
                rest = subtract(rest, multiply(gradient, subtract(point[at], operands[at].value)))
            departures.append(rest)
        under, over = _with_inherited(least(departures), greatest(departures), operands, slopes)
        return Bounds(least(results), greatest(results), under, over)

    result = derived(operands, value, effects, bounds)
    is_steep = any(map(has_gap, gradients)) and not has_gap(value) and not result.is_exact
    return replace(result, has_slopes=False) if is_steep else result


def ends_of(band: Band) -> list[Value]:
    return [band.low, band.high]


def clamped(point: Value, band: Band) -> Value:
    return least([greatest([point, band.low]), band.high])


def _turning_points(band: Band) -> list[Value]:
    """A kink, a pole or a vertex lies at zero. An odd function has its slope again at -x."""
    mirrored = calculate("negative", band.value)
    return [*ends_of(band), clamped(ZERO, band), clamped(mirrored, band)]


def _wave(name: str, band: Band, gradient: Value) -> Band:
    half_turn, first_crest = sympy.Integer(180), sympy.Integer(90 if name == "sin" else 0)

    def bounds() -> Bounds:
        turns = calculate("ceil", divide(subtract(band.low, first_crest), half_turn))
        crest = add(first_crest, multiply(turns, half_turn))
        points = [*ends_of(band), clamped(crest, band), clamped(add(crest, half_turn), band)]
        results = [calculate(name, point) for point in points]
        # By Taylor's theorem, since the second derivative is at most 1 in radians.
        step = greatest([subtract(band.value, band.low), subtract(band.high, band.value)])
        bend = multiply(multiply(step, step), number((sympy.pi / 180) ** 2 / 2))
        under, over = _with_inherited(calculate("negative", bend), bend, [band], [gradient])
        return Bounds(least(results), greatest(results), under, over)

    return derived([band], calculate(name, band.value), scaled(band.effects, gradient), bounds)


def _with_inherited(
    under: Value, over: Value, operands: Sequence[Band], slopes: Sequence[Value]
) -> tuple[Value, Value]:
    """Adds the operands' own departures from first order."""
    for operand, gradient in zip(operands, slopes, strict=True):
        if not operand.is_linear:
            ends = [multiply(gradient, end) for end in (operand.bounds.under, operand.bounds.over)]
            under, over = add(under, least(ends)), add(over, greatest(ends))
    return under, over


def _or_zero(value: Value) -> Value:
    if not has_gap(value):
        return value
    if isinstance(value, Column) and is_series(value):
        return either_of(Column(value.frame, ~value.unknown), value, ZERO)
    return ZERO
