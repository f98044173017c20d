"""What a requirement compares: each value with its limits and its margin."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TypeAlias

import numpy as np

from railnorm.assess.comparisons import Comparison, comparisons_in
from railnorm.assess.steps import Working
from railnorm.formula.runtime.arithmetic import calculate, compare
from railnorm.formula.runtime.columns import Column, Value, aligned, is_series, value_at
from railnorm.formula.runtime.exact import Array
from railnorm.formula.runtime.logic import connect
from railnorm.formula.runtime.ranges import Range
from railnorm.formula.runtime.readout import is_number, magnitude
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.tree import Node
from railnorm.quantities.units import ONE, Unit

# For the two sides of a comparison, the guard band of its margin.
GuardBands: TypeAlias = Mapping[frozenset[Node], Value]


@dataclass(frozen=True)
class LimitCheck:
    """One value against its limits. Under a guard band, the limit with least to spare counts."""

    subject: Node
    value: Value
    # Each limit with the relation that the value must have to it.
    limits: tuple[tuple[str, Value], ...]
    unit: Unit
    holds: bool | None
    # For a series: the row that is shown, and how many rows break the limit.
    place: str = ""
    rows_failing: int = 0
    row: int | None = None
    limit_nodes: tuple[Node, ...] = ()
    # For each limit its guard band, or None. Empty if there is no band at all.
    guard_bands: tuple[Value, ...] = ()

    @property
    def nearest_limit(self) -> Node | None:
        spare = self._to_spare()
        nearest = min(spare, key=spare.__getitem__, default=None)
        return None if nearest is None or not self.limit_nodes else self.limit_nodes[nearest]

    @property
    def to_spare(self) -> Fraction:
        """The margin, taken nearer to zero by its guard band. Only where there is a margin."""
        if self.guard_bands and (spare := self._to_spare()):
            return min(spare.values())
        return magnitude(self.margin, self.unit.for_differences)

    def _to_spare(self) -> dict[int, Fraction]:
        """By the position of the limit."""
        unit, found = self.unit.for_differences, {}
        for position, margin in enumerate(margins_of(self.value, self.limits)):
            if not is_number(margin):
                continue
            size = magnitude(margin, unit)
            band = self.guard_bands[position] if self.guard_bands else None
            if band is not None and is_number(band):
                if self.holds:
                    size -= magnitude(band, unit)
                elif size <= 0:
                    size += magnitude(band, unit)
                else:
                    continue
            found[position] = size
        return found

    @property
    def margin(self) -> Value:
        """The distance to the nearest limit, negative outside. None if there is no such thing."""
        # Of a range, what is certain: the least margin if it passes, the greatest if it fails.
        margins = [
            (m.high if self.holds is False else m.low) if isinstance(m, Range) else m
            for m in margins_of(self.value, self.limits)
        ]
        known = [m for m in margins if is_number(m) and (isinstance(m, Column) or m.is_finite)]
        if self.holds is None and isinstance(self.value, Range):
            return None
        if not known or (len(known) < len(margins) and self.holds is not False):
            return None
        if self.guard_bands and self.holds and len(spare := self._to_spare()) == len(margins):
            return margins[min(spare, key=spare.__getitem__)]
        return known[0] if len(known) == 1 else calculate("min", *known)

    @property
    def relative_margin(self) -> Fraction:
        if (margin := self.margin) is None:
            return Fraction(10**6)
        unit = self.unit.for_differences
        sizes = [abs(magnitude(v, unit)) for v in (self.value, margin) if is_number(v)]
        return self.to_spare / (sum(sizes) or 1)


def gauges_of(working: Working, guard_bands: GuardBands | None = None) -> list[LimitCheck]:
    parts = comparisons_in(working.formula)
    return [gauge for part in parts for gauge in limit_checks_for(part, working, guard_bands)]


def governing(gauges: list[LimitCheck], holds: bool | None) -> LimitCheck | None:
    """The gauge that best stands for the outcome."""
    agreeing = [gauge for gauge in gauges if gauge.holds is holds] or gauges
    # While an alternative is still open, the limit that was missed says the most.
    candidates = agreeing if holds is not None else [g for g in gauges if g.holds is not True]
    measured = [gauge for gauge in candidates if gauge.margin is not None]
    if measured and len({gauge.unit.dimension for gauge in measured}) == 1:
        return min(measured, key=lambda gauge: gauge.to_spare * _size_of(gauge.unit))
    return min(agreeing, key=lambda gauge: gauge.relative_margin, default=None)


def _size_of(unit: Unit) -> Fraction:
    return magnitude(unit.factor, ONE)


def margins_of(value: Value, limits: tuple[tuple[str, Value], ...]) -> list[Value]:
    return [
        calculate("-", *((value, limit) if relation[0] == ">" else (limit, value)))
        for relation, limit in limits
        if relation[0] in "<>"
    ]


def limit_checks_for(
    part: Comparison, working: Working, guard_bands: GuardBands | None = None
) -> Iterator[LimitCheck]:
    node, seen, types = part.subject, working.seen, working.formula.types
    if part.ends:
        yield _gauge(part, seen, guard_bands or {})
    elif is_series(seen[node]):
        return
    elif isinstance(node, tree.Among):
        limits = tuple(("in" if part.wanted else "not in", seen[one]) for one in node.options)
        holds = _truth(seen[node], part.wanted)
        yield LimitCheck(node.subject, seen[node.subject], limits, types[node.subject].unit, holds)
    else:
        holds = _truth(seen[node], part.wanted)
        yield LimitCheck(node, seen[node], (("==", part.wanted),), part.unit, holds)


def _gauge(part: Comparison, seen: dict[Node, Value], guard_bands: GuardBands) -> LimitCheck:
    subject, unit, value = part.subject, part.unit, seen[part.subject]
    limits = tuple((relation, seen[node]) for relation, node in part.ends)
    holds = connect("and", [compare(relation, value, limit) for relation, limit in limits])
    nodes = tuple(node for _, node in part.ends)
    bands = tuple(guard_bands.get(frozenset((subject, node))) for node in nodes)
    bands = bands if any(band is not None for band in bands) else ()
    whole, best = (seen[part.over.condition], part.over.is_any) if part.over else (None, False)
    if part.over and not part.over.wanted and isinstance(whole, Column):
        whole = replace(whole, data=~whole.data)
    if not is_series(holds):
        return LimitCheck(
            subject, value, limits, unit, _truth(holds), limit_nodes=nodes, guard_bands=bands
        )
    if isinstance(holds, Column) and isinstance(whole, Column):
        holds, whole = aligned(holds, whole)
        broken = holds.known & whole.known & ~holds.data & ~whole.data
        rows = whole.known & holds.known & holds.data if best else broken
        if not rows.any():
            rows = whole.known & holds.known & (holds.data != best)
        if rows.any() and holds.frame:
            row = _telling_row(margins_of(value, limits), bands, holds.data, rows, best)
            is_open = (whole.present & whole.unknown).any() and bool(holds.data[row]) != best
            return LimitCheck(
                subject,
                value_at(value, row),
                tuple((relation, value_at(limit, row)) for relation, limit in limits),
                unit,
                None if is_open else bool(holds.data[row]),
                holds.frame.place(row),
                0 if best else int(broken.sum()),
                row,
                nodes,
                tuple(value_at(band, row) if isinstance(band, Column) else band for band in bands),
            )
    single = tuple((r, Unknown() if is_series(limit) else limit) for r, limit in limits)
    return LimitCheck(subject, Unknown() if is_series(value) else value, single, unit, None)


def _telling_row(
    margins: list[Value], guard_bands: tuple[Value, ...], holds: Array, rows: Array, best: bool
) -> int:
    """The row with the least to spare or, where one good row is enough, with the greatest."""
    least = np.full(len(rows), np.inf)
    for position, margin in enumerate(aligned(*margins)):
        spare = margin.data
        if guard_bands and guard_bands[position] is not None:
            band = aligned(guard_bands[position], margin)[0]
            spare = spare + np.where(band.unknown, 0, np.where(holds, -band.data, band.data))
        least = np.where(margin.unknown, least, np.minimum(least, spare))
    candidates = np.flatnonzero(rows)
    return int(candidates[(least[candidates].argmax if best else least[candidates].argmin)()])


def _truth(value: Value, wanted: bool = True) -> bool | None:
    return None if isinstance(value, Unknown) else value is wanted
