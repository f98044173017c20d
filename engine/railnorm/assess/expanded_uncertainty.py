"""A margin's expanded uncertainty, and whether the margin clears it."""

from dataclasses import dataclass
from functools import reduce

import sympy

from railnorm.assess import sentences
from railnorm.formula.runtime.arithmetic import compare
from railnorm.formula.runtime.columns import Value
from railnorm.formula.runtime.logic import and_or, broadcast_result
from railnorm.formula.uncertainty.bands import (
    ZERO,
    Band,
    TruthBand,
    add,
    greatest,
    has_unknown,
    if_else,
    multiply,
    root_of_squares,
    subtract,
)
from railnorm.formula.uncertainty.choices import compare_with_zero

# A band up to a quarter wider than first order is reported as first order, if that decides alike.
_NEARLY_LINEAR = sympy.Rational(5, 4) ** 2


@dataclass(frozen=True)
class ExpandedUncertainty:
    """The expanded uncertainty U of one margin. Squares are kept, since they are rational."""

    # U², and each input's part of it by the input's name.
    square: Value
    parts: dict[str, Value]

    @property
    def width(self) -> Value:
        """U itself."""
        return root_of_squares(self.square)


def compare_under_guard_band(relation: str, margin: Band, holds: Value) -> TruthBand:
    """A comparison under a guard band. `holds` is its result for the values as stated.

    The margin must clear the root sum of squares and, if it is not linear, its bounds too.
    """
    if margin.is_exact:
        return TruthBand.certain(holds)
    # Squares keep the comparison rational, and so exact on the boundary.
    band_square = _first_order(margin).square
    margin_square = multiply(margin.value, margin.value)
    is_within_band = compare("<=", margin_square, band_square)
    is_near = and_or("and", [is_within_band, compare(">", band_square, ZERO)])
    surely = and_or("and", [holds, compare(">=", margin_square, band_square)])
    possibly = and_or("or", [holds, is_near])
    if not margin.is_linear:
        by_bounds = compare_with_zero(relation, margin)
        surely = and_or("and", [surely, by_bounds.surely])
        possibly = and_or("or", [possibly, by_bounds.possibly])
    return TruthBand(holds, surely, possibly, margin.rows)


def expanded_uncertainty_of(
    margin: Band, holds: Value, is_guarded: bool
) -> ExpandedUncertainty | None:
    """The uncertainty that reports show for a margin, if there is one.

    Under a guard band, that is how far the margin may move towards zero.
    """
    first_order = _first_order(margin)
    if margin.is_linear or not is_guarded:
        return first_order if margin.sensitivities and margin.has_slopes else None
    downwards = subtract(margin.value, margin.low)
    upwards = subtract(margin.high, margin.value)
    width = if_else(holds, downwards, upwards)
    band_square = multiply(width, width)
    margin_square = multiply(margin.value, margin.value)

    # What lies beyond first order is shown if it is much, or if it changes the zone.
    is_much_wider = compare(">", band_square, multiply(first_order.square, _NEARLY_LINEAR))
    clears_first_order = compare(">=", margin_square, first_order.square)
    changes_zone = and_or("and", [clears_first_order, compare("<", margin_square, band_square)])
    is_shown = and_or("or", [is_much_wider, changes_zone])
    excess = greatest([subtract(band_square, first_order.square), ZERO])
    if not has_unknown(is_shown):
        excess = if_else(is_shown, excess, ZERO)
    elif has_unknown(excess) and margin.sensitivities:
        return first_order
    parts = first_order.parts | {sentences.BEYOND_FIRST_ORDER(): excess}
    return ExpandedUncertainty(add(first_order.square, excess), parts)


def _first_order(margin: Band) -> ExpandedUncertainty:
    """The root sum of squares of the inputs' effects on the margin."""
    parts = {}
    for source, effect in margin.sensitivities.items():
        parts[source] = broadcast_result([margin.value], multiply(effect, effect))
    square = reduce(add, parts.values()) if parts else ZERO
    return ExpandedUncertainty(square, parts)
