"""The numbers that a dossier or a rule file states, which reports print with all their digits."""

from fractions import Fraction
from functools import cached_property

import numpy as np
import sympy

from railnorm.assess.item import ItemAssessment
from railnorm.assess.part_series import PartSeries
from railnorm.assess.steps import Step, StepValue
from railnorm.formula.runtime.columns import ROUNDING, Column, Value, to_float
from railnorm.formula.runtime.readout import magnitude
from railnorm.formula.syntax import tree
from railnorm.quantities.rounding import round_for_display
from railnorm.quantities.units import Unit

# More digits than this come from a conversion, and not from anyone's typing.
_MOST_DIGITS = 60
# A row of a series with more digits than this is a float that a program wrote out.
_MOST_DIGITS_OF_A_ROW = 15


class StatedNumbers:
    """The inputs of these items, and the numbers in the formulas and table rows used for them."""

    def __init__(self, *items: ItemAssessment) -> None:
        self._items = items

    def digits_for(self, value: Value, unit: Unit, digits: int) -> int:
        """`digits`, or as many more as it takes to print a stated number as it was stated."""
        if not isinstance(value, sympy.Rational):
            return digits
        amount = magnitude(value, unit)
        if not _is_exact_at(amount, _MOST_DIGITS) or _is_exact_at(amount, digits):
            return digits
        needed = digits
        while not _is_exact_at(amount, needed):
            needed += 1
        if abs(value) in self._sizes:
            return needed
        if needed <= _MOST_DIGITS_OF_A_ROW and self._is_in_a_series(to_float(value)):
            return needed
        return digits

    def _is_in_a_series(self, number: float) -> bool:
        for value in self._values:
            if isinstance(value, Column) and value.is_number:
                is_same = np.abs(value.data - number) <= value.error + abs(number) * ROUNDING
                if is_same.any():
                    return True
        return False

    @cached_property
    def _sizes(self) -> set[sympy.Expr]:
        """Without their signs, since a formula's minus is no part of its number."""
        return {abs(value) for value in self._values if isinstance(value, sympy.Rational)}

    @cached_property
    def _values(self) -> list[Value]:
        stated: list[StepValue] = []
        for item in self._items:
            stated += _inputs_of(item)
            for step in item.steps:
                stated += _numbers_in_rule(step)
        values: list[Value] = []
        for value in stated:
            values += value.values() if isinstance(value, dict) else [value]
        return values


def _inputs_of(item: ItemAssessment) -> list[StepValue]:
    """Without the series that parts fill, whose values may be calculated."""
    inputs: list[StepValue] = []
    for given in item.calculation.given.values():
        if not isinstance(given, PartSeries):
            inputs.append(dict(given.value) if isinstance(given.value, dict) else given.value)
    return inputs


def _numbers_in_rule(step: Step) -> list[Value]:
    numbers: list[Value] = []
    for working in (*step.workings, *step.conditions):
        for node in working.formula.tree.walk():
            if isinstance(node, tree.Number):
                numbers.append(node.value)
    for row in step.rows:
        numbers += [cell for cell in row.cells.values() if cell is not None]
    return numbers


def _is_exact_at(amount: Fraction, digits: int) -> bool:
    return round_for_display(amount, digits) == amount
