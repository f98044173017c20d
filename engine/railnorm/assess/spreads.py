"""A margin's expanded uncertainty, and whether the margin clears it."""

from dataclasses import dataclass
from functools import reduce

import sympy

from railnorm.assess.band_choices import compared
from railnorm.formula.runtime.arithmetic import compare
from railnorm.formula.runtime.columns import Value
from railnorm.formula.runtime.logic import connect, over_rows_of
from railnorm.formula.uncertainty.bands import (
    ZERO,
    Band,
    Truth,
    add,
    either_of,
    greatest,
    has_gap,
    multiply,
    root_of,
    subtract,
)

BEYOND_FIRST_ORDER = "beyond first order"
# A band up to a quarter wider than first order is reported as first order, if that decides alike.
_NEARLY_LINEAR = sympy.Rational(5, 4) ** 2


@dataclass(frozen=True)
class Spread:
    """The square of one margin's expanded uncertainty, and each input's part of it."""

    square: Value
    parts: dict[str, Value]

    @property
    def width(self) -> Value:
        return root_of(self.square)


def guarded(relation: str, margin: Band, holds: Value) -> Truth:
    """The margin must clear the root sum of squares and, if it is not linear, its bounds too."""
    if margin.is_exact:
        return Truth.firm(holds)
    # Squares keep the comparison rational, and so exact on the boundary.
    square, distance = _first_order(margin).square, multiply(margin.value, margin.value)
    is_near = connect("and", [compare("<=", distance, square), compare(">", square, ZERO)])
    surely = connect("and", [holds, compare(">=", distance, square)])
    possibly = connect("or", [holds, is_near])
    if not margin.is_linear:
        bounded = compared(relation, margin)
        surely = connect("and", [surely, bounded.surely])
        possibly = connect("or", [possibly, bounded.possibly])
    return Truth(holds, surely, possibly, margin.rows)


def spread_of(margin: Band, holds: Value, is_guarded: bool) -> Spread | None:
    """What reports show. Under a guard band, that is how far the margin may move towards zero."""
    first_order = _first_order(margin)
    if margin.is_linear or not is_guarded:
        return first_order if margin.effects and margin.has_slopes else None
    width = either_of(
        holds, subtract(margin.value, margin.low), subtract(margin.high, margin.value)
    )
    square, distance = multiply(width, width), multiply(margin.value, margin.value)
    is_wider = compare(">", square, multiply(first_order.square, _NEARLY_LINEAR))
    tips = [compare(">=", distance, first_order.square), compare("<", distance, square)]
    counts = connect("or", [is_wider, connect("and", tips)])
    excess = greatest([subtract(square, first_order.square), ZERO])
    if not has_gap(counts):
        excess = either_of(counts, excess, ZERO)
    elif has_gap(excess) and margin.effects:
        return first_order
    return Spread(add(first_order.square, excess), first_order.parts | {BEYOND_FIRST_ORDER: excess})


def _first_order(margin: Band) -> Spread:
    parts = {s: over_rows_of([margin.value], multiply(e, e)) for s, e in margin.effects.items()}
    return Spread(reduce(add, parts.values()) if parts else ZERO, parts)
