"""An input's own band, and the band of any function from calculating it at its inputs' ends."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import replace
from functools import reduce
from typing import TypeAlias

import sympy

from railnorm.assess import sentences
from railnorm.assess.band_sources import Reading, readings_of, value_of
from railnorm.assess.calculation import Calculation
from railnorm.assess.variants import Variant
from railnorm.evidence.given import Given
from railnorm.formula.runtime.arithmetic import calculate, compare
from railnorm.formula.runtime.columns import Value, as_column, number, value_at
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.uncertainty import bands
from railnorm.formula.uncertainty.bands import ONE, ZERO, Band, Bounds, add, multiply, subtract
from railnorm.rules.fields import all_bounds
from railnorm.rules.model import Input

# Each one takes four calculations, and up to twelve more are made with all of them moved.
_MOST_SOURCES = 12
# Halfway points show an extreme between the ends.
_MOVES = (-ONE, -sympy.S.Half, sympy.S.Half, ONE)


# For each source that is moved, the share of the way to its upper or (if negative) lower end.
_Point: TypeAlias = dict[str, sympy.Rational]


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


def stated_band(rule: Input, given: Given, column: str = "") -> Band:
    """The band of an input, or of a column of it. It ends where the physical bounds do."""
    value = value_of(given, column)
    readings = [reading for reading in readings_of(rule, given) if reading.column == column]
    sensitivities: bands.Sensitivities = {}
    # What may move with other sources counts in full, beside the root sum of squares.
    departure: Value = ZERO
    for reading in readings:
        own = reading.sensitivity(given)
        known = sensitivities.get(reading.source)
        sensitivities[reading.source] = own if known is None else add(known, own)
        if not reading.is_independent:
            departure = add(departure, own)

    def bounds() -> Bounds:
        width = reduce(add, sensitivities.values())
        low: Value = subtract(value, width)
        high: Value = add(value, width)
        for bound in all_bounds(rule.fields[column]):
            if bound.relation[0] == ">":
                low = bands.greatest([low, number(bound.limit)])
            else:
                high = bands.least([high, number(bound.limit)])
        return Bounds(low, high, subtract(ZERO, departure), departure)

    return Band(value, sensitivities, bounds, is_linear=departure is ZERO)


class BandFitter:
    """Fits a band to a function by moving these inputs. All requirements share the calculations."""

    def __init__(self, calculation: Calculation, inputs: Iterable[Input]) -> None:
        self._calculation = calculation
        # The first reading of each source.
        self._sources: dict[str, Reading] = {}
        for rule in sorted(inputs, key=lambda rule: rule.id):
            for reading in readings_of(rule, calculation.given[rule]):
                if reading.amount:
                    self._sources.setdefault(reading.source, reading)

    def band(self, value_in: Callable[[Probe], Value]) -> Band:
        """The band of the value that `value_in` reads from a calculation."""
        value = value_in(self._probe({}))
        if isinstance(value, Unknown) or not self._sources:
            return Band(value)
        if len(self._sources) > _MOST_SOURCES:
            reason = sentences.TOO_MANY_SOURCES(count=len(self._sources), limit=_MOST_SOURCES)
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
        slopes: dict[str, Value] = {}
        for source in self._sources:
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
        for source in self._sources:
            # The departures by each source alone may all add up.
            alone = [departure_at({source: move}) for move in _MOVES]
            under = add(under, bands.least([ZERO, *alone]))
            over = add(over, bands.greatest([ZERO, *alone]))
        together = [departure_at(corner) for corner in _corners(slopes)]
        under = bands.least([under, *together])
        over = bands.greatest([over, *together])
        for source, reading in self._sources.items():
            if not reading.is_independent:
                effect = calculate("abs", slopes[source])
                under = subtract(under, effect)
                over = add(over, effect)
        width = bands.root_sum_of_squares(slopes)
        low = add(subtract(value, width), under)
        high = add(add(value, width), over)
        return Band(value, slopes, lambda: Bounds(low, high, under, over), is_linear=False)

    def _share(self, source: str, move: sympy.Rational) -> Value:
        """A move as a share of the uncertainty. It is less where a physical bound cuts the band."""
        reading = self._sources[source]
        band = stated_band(reading.rule, self._calculation.given[reading.rule], reading.column)
        end = band.high if move > 0 else band.low
        room = value_at(subtract(end, band.value), reading.row or 0)
        return multiply(abs(move), bands.divide(room, number(reading.amount)))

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
        # Several rule files may read one field, and several parts one entry.
        for rule, stated in self._calculation.given.items():
            for reading in readings_of(rule, stated):
                if reading.source in point:
                    share = self._share(reading.source, point[reading.source])
                    moved[rule] = reading.moved(moved.get(rule, stated), share)
        return moved


def _corners(slopes: dict[str, Value]) -> list[_Point]:
    """Points with every input at an end: any two meet in all four ways, and all pull together."""
    count = len(slopes)
    if count < 2:
        return []
    # Each pattern says which sources move the same way.
    patterns = [[True] * count]
    patterns.append([compare("<", slope, ZERO) is not True for slope in slopes.values()])
    for bit in range((count - 1).bit_length()):
        patterns.append([bool(position >> bit & 1) for position in range(count)])
    corners: list[dict[str, sympy.Rational]] = []
    for pattern in patterns:
        for move in (ONE, -ONE):
            moves = [move if goes_along else -move for goes_along in pattern]
            corners.append(dict(zip(slopes, moves, strict=True)))
    return corners


def _have_same_rows(one: Value, other: Value) -> bool:
    first, second = as_column(one), as_column(other)
    return first.frame is second.frame and bool((first.present == second.present).all())
