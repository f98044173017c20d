"""The band of a function that is only sampled, such as an integral, from its inputs' ends."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np
import sympy

from railnorm.assess.calculation import Calculation
from railnorm.assess.variants import Variant
from railnorm.evidence.given import Given
from railnorm.formula.runtime.arithmetic import compare
from railnorm.formula.runtime.columns import (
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
MOST_SOURCES = 12
_HALF = sympy.S.Half


@dataclass(frozen=True)
class Source:
    """One independent uncertainty: that of a value, or of one reading of a list."""

    path: str
    row: int | None

    def __str__(self) -> str:
        return self.path if self.row is None else f"{self.path}, reading {self.row + 1}"

    def effect(self, given: Given) -> Value:
        """How far it moves the input's value."""
        amount = number(given.uncertainty[self.row or 0])
        if self.row is None:
            return amount
        is_own = np.arange(given.value.size) == self.row
        return multiply(from_whole_numbers(given.value.frame, is_own), amount)


def sources_of(rule: Input, given: Given) -> list[Source]:
    rows = (row for row, amount in enumerate(given.uncertainty) if amount is not None)
    return [Source(rule.path, row if is_series(given.value) else None) for row in rows]


def stated_band(rule: Input, given: Given) -> Band:
    """An input's own band. It ends where the input's physical bounds do."""
    effects = {str(source): source.effect(given) for source in sources_of(rule, given)}

    def bounds() -> Bounds:
        width = reduce(add, effects.values())
        low, high = subtract(given.value, width), add(given.value, width)
        for bound in all_bounds(rule.fields[""]):
            if bound.relation[0] == ">":
                low = bands.greatest([low, number(bound.limit)])
            else:
                high = bands.least([high, number(bound.limit)])
        return Bounds(low, high, ZERO, ZERO)

    return Band(given.value, effects, bounds)


class Probe(Variant):
    """A calculation with some inputs moved, which also keeps the parts of formulas asked of it."""

    def __init__(self, base: Calculation, changes: Mapping[Input, Given]) -> None:
        super().__init__(base, changes)
        self.parts: dict[Hashable, Value] = {}


# For each source that is moved, the share of the way to its upper or (if negative) lower end.
_Point = dict[Source, sympy.Rational]


class Ends:
    """Moves these inputs within their uncertainties. All requirements share the calculations."""

    def __init__(self, calculation: Calculation, inputs: Iterable[Input]) -> None:
        self._calculation = calculation
        self._inputs: dict[Source, Input] = {}
        for rule in sorted(inputs, key=lambda rule: rule.id):
            given = calculation.given[rule]
            for source in sources_of(rule, given):
                if given.uncertainty[source.row or 0]:
                    self._inputs[source] = rule

    def band(self, value_in: Callable[[Probe], Value]) -> Band:
        value = value_in(self._probe({}))
        if isinstance(value, Unknown) or not self._inputs:
            return Band(value)
        if len(self._inputs) > MOST_SOURCES:
            reason = (
                f"{len(self._inputs)} uncertain values enter a function that must be calculated "
                f"again for each, and the limit is {MOST_SOURCES}"
            )
            return bands.unbounded(value, Unknown.because(reason))

        def moved(point: _Point) -> Value:
            result = value_in(self._probe(point))
            if isinstance(result, Unknown):
                raise _NoValueError(replace(result, is_series=False))
            if not _have_same_rows(result, value):
                raise _NoValueError(Unknown.because("a series may have other rows"))
            return subtract(result, value)

        try:
            return self._fitted(value, moved)
        except _NoValueError as failure:
            return bands.unbounded(value, failure.args[0])

    def _fitted(self, value: Value, moved: Callable[[_Point], Value]) -> Band:
        """A plane through the ends, and how far the other results lie from it."""
        effects = {}
        for source in self._inputs:
            rise = subtract(moved({source: ONE}), moved({source: -ONE}))
            run = subtract(self._share(source, ONE), self._share(source, -ONE))
            effects[source] = ZERO if run is ZERO else bands.divide(rise, run)

        def departure(point: _Point) -> Value:
            planned = (multiply(effects[s], self._share(s, way)) for s, way in point.items())
            return reduce(subtract, planned, moved(point))

        under = over = ZERO
        for source in self._inputs:
            # Halfway points show an extreme between the ends. Departures may all add up.
            found = [ZERO, *(departure({source: way}) for way in (-ONE, -_HALF, _HALF, ONE))]
            under, over = add(under, bands.least(found)), add(over, bands.greatest(found))
        together = [departure(corner) for corner in _corners(effects)]
        under, over = bands.least([under, *together]), bands.greatest([over, *together])
        named = {str(source): effect for source, effect in effects.items()}
        width = bands.reach(named)
        low, high = add(subtract(value, width), under), add(add(value, width), over)
        return Band(value, named, lambda: Bounds(low, high, under, over), is_linear=False)

    def _share(self, source: Source, way: sympy.Rational) -> Value:
        """The move as a share of the uncertainty. It is less than `way` where an end is clamped."""
        rule, row = self._inputs[source], source.row or 0
        given = self._calculation.given[rule]
        band = stated_band(rule, given)
        room = value_at(subtract(band.high if way > 0 else band.low, band.value), row)
        return multiply(abs(way), bands.divide(room, number(given.uncertainty[row])))

    def _probe(self, point: _Point) -> Probe:
        base, key = self._calculation, frozenset(point.items())
        if key not in base.variants:
            changes: dict[Input, Given] = {}
            for source, way in point.items():
                # Several rule files may read one field.
                for rule in (rule for rule in base.given if rule.path == source.path):
                    given = changes.get(rule, base.given[rule])
                    step = multiply(source.effect(given), self._share(source, way))
                    changes[rule] = replace(given, value=add(given.value, step))
            base.variants[key] = Probe(base, changes)
        probe = base.variants[key]
        assert isinstance(probe, Probe)
        return probe


class _NoValueError(Exception):
    """The function has no value at a point. Its argument is the `Unknown` that says why."""


def _corners(effects: dict[Source, Value]) -> list[_Point]:
    """Points with every input at an end: any two meet in all four ways, and all pull together."""
    if len(effects) < 2:
        return []
    count = len(effects)
    patterns = [[True] * count, [compare("<", e, ZERO) is not True for e in effects.values()]]
    for bit in range((count - 1).bit_length()):
        patterns.append([bool(position >> bit & 1) for position in range(count)])
    return [
        {source: way if is_up else -way for source, is_up in zip(effects, pattern, strict=True)}
        for pattern in patterns
        for way in (ONE, -ONE)
    ]


def _have_same_rows(one: Value, other: Value) -> bool:
    first, second = as_column(one), as_column(other)
    return first.frame is second.frame and bool((first.present == second.present).all())
