"""What the provers of lint and diff share: a limit on effort, and facts of relations and fields."""

import math
from dataclasses import dataclass
from fractions import Fraction

import sympy

from railnorm.quantities.interval import Interval
from railnorm.quantities.units import Exact
from railnorm.rules.fields import all_bounds
from railnorm.rules.model import Field

# The relation that holds exactly where this one does not.
OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}
# The relation that says the same with the two sides swapped.
MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!="}


class TooComplexError(Exception):
    """The question cannot be settled within the effort allowed."""


@dataclass
class Budget:
    """The work left for one proof.

    Counted in steps and not in seconds, so that every machine gives the same answer.
    """

    steps_left: int

    def spend(self, steps: int = 1) -> None:
        """Raises TooComplexError once more has been spent than there was."""
        self.steps_left -= steps
        if self.steps_left < 0:
            raise TooComplexError


def to_fraction(number: Exact) -> Fraction:
    """Raises TooComplexError for a number that is not rational, such as an angle in degrees."""
    if not isinstance(number, sympy.Rational):
        raise TooComplexError
    return Fraction(number.p, number.q)


def step_of_field(field: Field) -> Fraction | None:
    """For a whole number or a date: what each of its values is a multiple of, in base units."""
    unit = field.type.unit
    if (field.whole or unit.is_date) and unit.factor.is_Rational and not unit.offset:
        return to_fraction(unit.factor)
    return None


def interval_of_field(field: Field) -> Interval:
    """The values that the field's bounds allow. A bound that is not rational is left out."""
    interval = Interval()
    for bound in all_bounds(field):
        if bound.limit.is_Rational:
            interval &= Interval.where(bound.relation, to_fraction(bound.limit))
    return shrink_to_steps(interval, step_of_field(field))


def shrink_to_steps(interval: Interval, step: Fraction | None) -> Interval:
    """The interval from the first multiple of the step in it to the last. None changes nothing."""
    if step is None:
        return interval
    low = high = None
    if interval.low is not None:
        steps = interval.low / step
        low = step * (math.floor(steps) + 1 if interval.low_open else math.ceil(steps))
    if interval.high is not None:
        steps = interval.high / step
        high = step * (math.ceil(steps) - 1 if interval.high_open else math.floor(steps))
    return Interval(low, high)
