"""Arithmetic on values that carry an uncertainty.

The true inputs are taken to lie where the squares of their deviations, each as a share of its
expanded uncertainty, add up to at most 1. There a linear formula strays by exactly the root sum of
squares. For any other formula, a band also bounds what first order leaves out: its departure.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial, reduce
from itertools import product
from typing import NamedTuple, TypeAlias

import numpy as np
import sympy

from railnorm.formula.functions.catalogue import operation_named
from railnorm.formula.runtime.arithmetic import calculate
from railnorm.formula.runtime.columns import ROUNDING, Column, Value, is_series
from railnorm.formula.runtime.exact import same_in_all
from railnorm.formula.runtime.logic import and_or, broadcast_result, choose, negate
from railnorm.formula.runtime.unknown import Unknown

# For each independent input, how far its uncertainty moves a value to first order, with its sign.
Sensitivities: TypeAlias = dict[str, Value]

ZERO = sympy.S.Zero
ONE = sympy.S.One

# Arithmetic on plain values. `plus`, `minus`, `times` and `quotient` are the same on bands.
add = partial(calculate, "+")
subtract = partial(calculate, "-")
multiply = partial(calculate, "*")
divide = partial(calculate, "/")


class Bounds(NamedTuple):
    """A value's least and greatest, and the least and greatest of its departure."""

    low: Value
    high: Value
    under: Value
    over: Value


@dataclass(frozen=True, eq=False)
class TruthBand:
    """A condition: as stated, everywhere within the uncertainty, and somewhere within it."""

    value: Value
    surely: Value
    possibly: Value
    # See `Band.rows`.
    rows: "TruthBand | None" = None

    @classmethod
    def certain(cls, value: Value) -> "TruthBand":
        """A condition that no uncertainty bears on."""
        return cls(value, value, value)

    @property
    def is_exact(self) -> bool:
        return self.surely is self.value and self.possibly is self.value and not self.rows

    def map(self, change: Callable[[Value], Value]) -> "TruthBand":
        """Applies a function to each of the three truths."""
        if self.is_exact:
            return TruthBand.certain(change(self.value))
        return TruthBand(change(self.value), change(self.surely), change(self.possibly), self.rows)

    def negated(self) -> "TruthBand":
        return replace(self, surely=self.possibly, possibly=self.surely).map(negate)


@dataclass(frozen=True, eq=False)
class Band:
    """A number or a choice as stated, and how far the uncertainty may move it.

    Bounds that cannot be had are unknown, with the reason. A choice has itself as both bounds.
    """

    value: Value
    sensitivities: Sensitivities = field(default_factory=dict)
    # None if nothing moves it. Bounds are found only on demand, since most margins need none.
    find_bounds: Callable[[], Bounds] | None = None
    # True if it has no departure from first order.
    is_linear: bool = True
    # False if an operation had no derivative, so that the sensitivities alone say too little.
    has_slopes: bool = True
    # Where `where` may keep other rows than it does as stated, the value has all that it may keep,
    # and this says which are kept.
    rows: TruthBand | None = None

    @property
    def is_exact(self) -> bool:
        return self.find_bounds is None and not self.rows

    @cached_property
    def bounds(self) -> Bounds:
        if self.find_bounds:
            found = self.find_bounds()
        else:
            found = Bounds(self.value, self.value, ZERO, ZERO)
        return Bounds(*(broadcast_result([self.value], bound) for bound in found))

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


def if_else(condition: Value, then: Value, otherwise: Value) -> Value:
    """Row by row, `then` where the condition holds, and `otherwise` where it does not."""
    if isinstance(condition, bool):
        return then if condition else otherwise
    return choose([condition, negate(condition)], [then, otherwise], "", "")


def has_unknown(value: Value) -> bool:
    """Whether the value is unknown, in any of its rows."""
    if isinstance(value, Column):
        return bool((value.present & value.unknown).any())
    return isinstance(value, Unknown)


def join_truths(word: str, truths: Sequence[TruthBand]) -> TruthBand:
    """`and` or `or`."""
    value = and_or(word, [truth.value for truth in truths])
    if all(truth.is_exact for truth in truths):
        return TruthBand.certain(value)
    surely = and_or(word, [truth.surely for truth in truths])
    possibly = and_or(word, [truth.possibly for truth in truths])
    return TruthBand(value, surely, possibly, rows_of(truths))


def rows_of(operands: Iterable[Band | TruthBand]) -> TruthBand | None:
    """The rows that all the operands keep. None if the uncertainty does not bear on that."""
    uncertain = [operand.rows for operand in operands if operand.rows]
    if not uncertain:
        return None
    return join_truths("and", list(dict.fromkeys(uncertain)))


def scale(sensitivities: Sensitivities, factor: Value) -> Sensitivities:
    return {source: multiply(amount, factor) for source, amount in sensitivities.items()}


def add_sensitivities(one: Sensitivities, other: Sensitivities) -> Sensitivities:
    total = dict(one)
    for source, amount in other.items():
        total[source] = add(one[source], amount) if source in one else amount
    return total


def root_sum_of_squares(sensitivities: Sensitivities) -> Value:
    """How far a value moves to first order."""
    amounts = list(sensitivities.values())
    if len(amounts) < 2:
        return calculate("abs", amounts[0] if amounts else ZERO)
    squares = (multiply(amount, amount) for amount in amounts)
    return root_of_squares(reduce(add, squares))


def root_of_squares(square: Value) -> Value:
    """The root of a sum of squares or, where its error reaches across zero, a bound on that."""
    root = calculate("sqrt", square)
    if not (has_unknown(root) and isinstance(square, Column)):
        return root
    most = np.sqrt(np.abs(square.data) + 2 * square.error)
    bound = replace(
        square, data=most, error=most * ROUNDING, exact=same_in_all(None), is_rational=False
    )
    if not square.frame:
        return bound
    assert isinstance(root, Column)
    return if_else(Column(square.frame, root.unknown), bound, root)


def result_of(
    operands: Sequence[Band],
    value: Value,
    sensitivities: Sensitivities,
    find_bounds: Callable[[], Bounds],
    is_linear: bool = False,
) -> Band:
    """The band of a result of these operands. Its ends are narrowed to what first order allows."""
    if all(operand.is_exact for operand in operands):
        return Band(value)

    def narrowed_bounds() -> Bounds:
        low, high, under, over = find_bounds()
        if isinstance(value, Column) and value.ranges:
            # A root cannot be added to a range.
            return Bounds(low, high, under, over)
        width = root_sum_of_squares(sensitivities)
        low = greatest([low, add(subtract(value, width), under)])
        high = least([high, add(add(value, width), over)])
        return Bounds(low, high, under, over)

    is_linear = is_linear and all(operand.is_linear for operand in operands)
    has_slopes = all(operand.has_slopes for operand in operands)
    return Band(value, sensitivities, narrowed_bounds, is_linear, has_slopes, rows_of(operands))


def bounds_from_ends(value: Value, sensitivities: Sensitivities, low: Value, high: Value) -> Bounds:
    """The bounds of a value of which only the least and the greatest are known."""
    width = root_sum_of_squares(sensitivities)
    under = subtract(subtract(low, value), width)
    over = add(subtract(high, value), width)
    return Bounds(low, high, under, over)


def bounds_around(band: Band, value: Value, sensitivities: Sensitivities) -> Bounds:
    """A band's ends, and its departure from the first order of another value."""
    offset = subtract(band.value, value)
    width = root_sum_of_squares(add_sensitivities(band.sensitivities, scale(sensitivities, -ONE)))
    under = add(subtract(offset, width), band.bounds.under)
    over = add(add(offset, width), band.bounds.over)
    return Bounds(band.low, band.high, under, over)


def unbounded(value: Value, why: Unknown) -> Band:
    """A value whose bounds cannot be had."""
    return Band(value, {}, lambda: Bounds(why, why, why, why), is_linear=False, has_slopes=False)


def plus(one: Band, other: Band) -> Band:
    def bounds() -> Bounds:
        return Bounds(*map(add, one.bounds, other.bounds))

    value = add(one.value, other.value)
    sensitivities = add_sensitivities(one.sensitivities, other.sensitivities)
    return result_of([one, other], value, sensitivities, bounds, is_linear=True)


def negative(band: Band) -> Band:
    def bounds() -> Bounds:
        low, high, under, over = (calculate("negative", bound) for bound in band.bounds)
        return Bounds(high, low, over, under)

    value = calculate("negative", band.value)
    return result_of([band], value, scale(band.sensitivities, -ONE), bounds, is_linear=True)


def minus(one: Band, other: Band) -> Band:
    return plus(one, negative(other))


def times(one: Band, other: Band) -> Band:
    if one is other:
        return power(one, sympy.Integer(2))
    if one.is_exact:
        return _times_exact(other, one.value)
    if other.is_exact:
        return _times_exact(one, other.value)
    return through(multiply, [one, other], [other.value, one.value], ends_of)


def quotient(one: Band, other: Band) -> Band:
    reciprocal = divide(ONE, other.value)
    slope = calculate("negative", multiply(reciprocal, reciprocal))
    return times(one, through(partial(divide, ONE), [other], [slope], _turning_points))


def power(base: Band, exponent: Value) -> Band:
    """A power with an exact exponent."""
    slope = slope_of("^", base.value, exponent)
    return through(lambda x: calculate("^", x, exponent), [base], [slope], _turning_points)


def slope_of(name: str, *operands: Value) -> Value:
    """The derivative of an operation by its first operand, at these values."""
    derivative = operation_named(name).derivative
    assert derivative, f"{name} has no derivative"
    return derivative(*operands)


def through_operation(name: str, band: Band) -> Band:
    """The band of an operation with one operand and a derivative.

    Any kink, pole or turn of the operation must lie at zero. It may change its curvature only
    there, and must then be an odd function.
    """
    slope = slope_of(name, band.value)
    return through(partial(calculate, name), [band], [slope], _turning_points)


def through(
    function: Callable[..., Value],
    operands: Sequence[Band],
    derivatives: Sequence[Value],
    points_of: Callable[[Band], list[Value]],
) -> Band:
    """The band of a function of these operands, with a derivative by each.

    The function must have its extremes, and depart most from its tangent, at the points that
    `points_of` gives for each operand.
    """
    value = function(*(operand.value for operand in operands))
    # Where there is no derivative any slope will do, since the departure makes up for it.
    slopes = [zero_if_unknown(derivative) for derivative in derivatives]
    sensitivities: Sensitivities = {}
    for operand, slope in zip(operands, slopes, strict=True):
        sensitivities = add_sensitivities(sensitivities, scale(operand.sensitivities, slope))

    def departure_at(point: Sequence[Value], result: Value) -> Value:
        departure = subtract(result, value)
        for moved, operand, slope in zip(point, operands, slopes, strict=True):
            if slope is not ZERO:
                departure = subtract(departure, multiply(slope, subtract(moved, operand.value)))
        return departure

    def bounds() -> Bounds:
        points = [[one.value] if one.is_exact else points_of(one) for one in operands]
        results = []
        departures: list[Value] = [ZERO]
        for point in product(*points):
            result = function(*point)
            results.append(result)
            departures.append(departure_at(point, result))
        under, over = add_inherited(least(departures), greatest(departures), operands, slopes)
        return Bounds(least(results), greatest(results), under, over)

    band = result_of(operands, value, sensitivities, bounds)
    lacks_slope = (
        any(map(has_unknown, derivatives)) and not has_unknown(value) and not band.is_exact
    )
    return replace(band, has_slopes=False) if lacks_slope else band


def ends_of(band: Band) -> list[Value]:
    return [band.low, band.high]


def clamp(point: Value, band: Band) -> Value:
    """The value within the band that is nearest to the point."""
    return least([greatest([point, band.low]), band.high])


def add_inherited(
    under: Value, over: Value, operands: Sequence[Band], slopes: Sequence[Value]
) -> tuple[Value, Value]:
    """Adds the operands' own departures to a function's least and greatest departure."""
    for operand, slope in zip(operands, slopes, strict=True):
        if not operand.is_linear:
            ends = [multiply(slope, operand.bounds.under), multiply(slope, operand.bounds.over)]
            under = add(under, least(ends))
            over = add(over, greatest(ends))
    return under, over


def _times_exact(band: Band, factor: Value) -> Band:
    def bounds() -> Bounds:
        low, high, under, over = (multiply(bound, factor) for bound in band.bounds)
        ends = [low, high]
        departures = [under, over]
        return Bounds(least(ends), greatest(ends), least(departures), greatest(departures))

    value = multiply(band.value, factor)
    return result_of([band], value, scale(band.sensitivities, factor), bounds, is_linear=True)


def _turning_points(band: Band) -> list[Value]:
    """The ends, zero for a kink, a pole or a vertex, and -x, where an odd function is as steep."""
    mirrored = calculate("negative", band.value)
    return [band.low, band.high, clamp(ZERO, band), clamp(mirrored, band)]


def zero_if_unknown(value: Value) -> Value:
    if not has_unknown(value):
        return value
    if isinstance(value, Column) and is_series(value):
        return if_else(Column(value.frame, ~value.unknown), value, ZERO)
    return ZERO
