"""An input's own band, and the band of any function from calculating it at its inputs' ends."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import reduce
from typing import TypeAlias

import numpy as np
import sympy

from railnorm.assess import sentences
from railnorm.assess.calculation import Calculation
from railnorm.assess.variants import Variant
from railnorm.evidence.given import Given
from railnorm.formula.runtime.arithmetic import compare
from railnorm.formula.runtime.columns import (
    Column,
    Value,
    as_column,
    from_whole_numbers,
    is_series,
    number,
    value_at,
)
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.uncertainty import bands
from railnorm.formula.uncertainty.bands import ONE, ZERO, Band, Bounds, add, multiply, subtract
from railnorm.rules.fields import all_bounds
from railnorm.rules.model import Input

# Each one takes four calculations, and up to twelve more are made with all of them moved.
_MOST_SOURCES = 12
# Halfway points show an extreme between the ends.
_MOVES = (-ONE, -sympy.S.Half, sympy.S.Half, ONE)


@dataclass(frozen=True)
class _UncertaintySource:
    """One independent uncertainty: that of a value, or of one reading of a list."""

    path: str
    # None for a single value.
    row: int | None

    def __str__(self) -> str:
        if self.row is None:
            return self.path
        return sentences.READING_OF_LIST(path=self.path, number=self.row + 1)

    def amount(self, given: Given) -> Value:
        """The expanded uncertainty that the dossier states."""
        stated = given.uncertainty[self.row or 0]
        assert stated is not None
        return number(stated)

    def sensitivity(self, given: Given) -> Value:
        """How far it moves the input's value. In a list, that is zero in every other row."""
        if self.row is None:
            return self.amount(given)
        readings = given.value
        assert isinstance(readings, Column)
        is_own_row = np.arange(readings.size) == self.row
        return multiply(from_whole_numbers(readings.frame, is_own_row), self.amount(given))


# For each source that is moved, the share of the way to its upper or (if negative) lower end.
_Point: TypeAlias = dict[_UncertaintySource, sympy.Rational]


class Probe(Variant):
    """A calculation with some inputs moved, which also keeps the values of nodes asked of it."""

    def __init__(self, base: Calculation, changes: Mapping[Input, Given]) -> None:
        super().__init__(base, changes)
        self.node_values: dict[Hashable, Value] = {}


class _NoValueError(Exception):
    """The function has no value at a point."""

    def __init__(self, why: Unknown) -> None:
        super().__init__()
        self.why = why


def stated_band(rule: Input, given: Given) -> Band:
    """An input's own band. It ends where the input's physical bounds do."""
    value = _value_of(given)
    sensitivities = {str(source): source.sensitivity(given) for source in _sources_of(rule, given)}

    def bounds() -> Bounds:
        width = reduce(add, sensitivities.values())
        low: Value = subtract(value, width)
        high: Value = add(value, width)
        for bound in all_bounds(rule.fields[""]):
            if bound.relation[0] == ">":
                low = bands.greatest([low, number(bound.limit)])
            else:
                high = bands.least([high, number(bound.limit)])
        return Bounds(low, high, ZERO, ZERO)

    return Band(value, sensitivities, bounds)


class BandFitter:
    """Fits a band to a function by moving these inputs. All requirements share the calculations."""

    def __init__(self, calculation: Calculation, inputs: Iterable[Input]) -> None:
        self._calculation = calculation
        self._inputs: dict[_UncertaintySource, Input] = {}
        for rule in sorted(inputs, key=lambda rule: rule.id):
            given = calculation.given[rule]
            for source in _sources_of(rule, given):
                if given.uncertainty[source.row or 0]:
                    self._inputs[source] = rule

    def band(self, value_in: Callable[[Probe], Value]) -> Band:
        """The band of the value that `value_in` reads from a calculation."""
        value = value_in(self._probe({}))
        if isinstance(value, Unknown) or not self._inputs:
            return Band(value)
        if len(self._inputs) > _MOST_SOURCES:
            reason = sentences.TOO_MANY_SOURCES(count=len(self._inputs), limit=_MOST_SOURCES)
            return bands.unbounded(value, Unknown.because(reason))

        def change_at(point: _Point) -> Value:
            result = value_in(self._probe(point))
            if isinstance(result, Unknown):
                raise _NoValueError(replace(result, is_series=False))
            if not _have_same_rows(result, value):
                raise _NoValueError(Unknown.because(sentences.OTHER_ROWS()))
            return subtract(result, value)

        try:
            return self._fit(value, change_at)
        except _NoValueError as error:
            return bands.unbounded(value, error.why)

    def _fit(self, value: Value, change_at: Callable[[_Point], Value]) -> Band:
        """Lays a plane through the ends, and bounds how far the other results lie from it."""
        slopes: dict[_UncertaintySource, Value] = {}
        for source in self._inputs:
            rise = subtract(change_at({source: ONE}), change_at({source: -ONE}))
            run = subtract(self._share(source, ONE), self._share(source, -ONE))
            slopes[source] = ZERO if run is ZERO else bands.divide(rise, run)

        def departure_at(point: _Point) -> Value:
            departure = change_at(point)
            for source, move in point.items():
                departure = subtract(departure, multiply(slopes[source], self._share(source, move)))
            return departure

        under: Value = ZERO
        over: Value = ZERO
        for source in self._inputs:
            # The departures by each source alone may all add up.
            alone = [departure_at({source: move}) for move in _MOVES]
            under = add(under, bands.least([ZERO, *alone]))
            over = add(over, bands.greatest([ZERO, *alone]))
        together = [departure_at(corner) for corner in _corners(slopes)]
        under = bands.least([under, *together])
        over = bands.greatest([over, *together])
        sensitivities = {str(source): slope for source, slope in slopes.items()}
        width = bands.root_sum_of_squares(sensitivities)
        low = add(subtract(value, width), under)
        high = add(add(value, width), over)
        return Band(value, sensitivities, lambda: Bounds(low, high, under, over), is_linear=False)

    def _share(self, source: _UncertaintySource, move: sympy.Rational) -> Value:
        """A move as a share of the uncertainty. It is less where a physical bound cuts the band."""
        rule = self._inputs[source]
        given = self._calculation.given[rule]
        band = stated_band(rule, given)
        end = band.high if move > 0 else band.low
        room = value_at(subtract(end, band.value), source.row or 0)
        return multiply(abs(move), bands.divide(room, source.amount(given)))

    def _probe(self, point: _Point) -> Probe:
        variants = self._calculation.variants
        key = frozenset(point.items())
        if key not in variants:
            variants[key] = Probe(self._calculation, self._moved_inputs(point))
        probe = variants[key]
        assert isinstance(probe, Probe)
        return probe

    def _moved_inputs(self, point: _Point) -> dict[Input, Given]:
        moved: dict[Input, Given] = {}
        for source, move in point.items():
            # Several rule files may read one field.
            for rule, stated in self._calculation.given.items():
                if rule.path == source.path:
                    given = moved.get(rule, stated)
                    step = multiply(source.sensitivity(given), self._share(source, move))
                    moved[rule] = replace(given, value=add(_value_of(given), step))
        return moved


def _value_of(given: Given) -> Value:
    """The value of an input with an uncertainty: a number or a list, and never several columns."""
    assert not isinstance(given.value, dict)
    return given.value


def _sources_of(rule: Input, given: Given) -> list[_UncertaintySource]:
    is_list = is_series(_value_of(given))
    sources = []
    for row, amount in enumerate(given.uncertainty):
        if amount is not None:
            sources.append(_UncertaintySource(rule.path, row if is_list else None))
    return sources


def _corners(slopes: dict[_UncertaintySource, Value]) -> list[_Point]:
    """Points with every input at an end: any two meet in all four ways, and all pull together."""
    count = len(slopes)
    if count < 2:
        return []
    # Each pattern says which sources move the same way.
    patterns = [[True] * count]
    patterns.append([compare("<", slope, ZERO) is not True for slope in slopes.values()])
    for bit in range((count - 1).bit_length()):
        patterns.append([bool(position >> bit & 1) for position in range(count)])
    corners: list[dict[_UncertaintySource, sympy.Rational]] = []
    for pattern in patterns:
        for move in (ONE, -ONE):
            moves = [move if goes_along else -move for goes_along in pattern]
            corners.append(dict(zip(slopes, moves, strict=True)))
    return corners


def _have_same_rows(one: Value, other: Value) -> bool:
    first, second = as_column(one), as_column(other)
    return first.frame is second.frame and bool((first.present == second.present).all())
