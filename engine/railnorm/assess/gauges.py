"""What a requirement compares: each value with its limits and its margin."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from railnorm.assess.parts import Part, parts_of
from railnorm.assess.steps import Working
from railnorm.formula import tree
from railnorm.formula.arithmetic import calculate, compare
from railnorm.formula.columns import Column, Value, aligned, is_series, value_at
from railnorm.formula.exact import Array
from railnorm.formula.logic import connect
from railnorm.formula.ranges import Range
from railnorm.formula.readout import is_number, magnitude
from railnorm.formula.tree import Node
from railnorm.formula.unknown import Unknown
from railnorm.quantities.units import Unit


@dataclass(frozen=True)
class Gauge:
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

    @property
    def nearest_limit(self) -> Node | None:
        margins = zip(margins_of(self.value, self.limits), self.limit_nodes, strict=False)
        sizes = {
            node: magnitude(m, self.unit.for_differences) for m, node in margins if is_number(m)
        }
        return min(sizes, key=sizes.__getitem__, default=None)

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
        return known[0] if len(known) == 1 else calculate("min", *known)

    @property
    def relative_margin(self) -> Fraction:
        if (margin := self.margin) is None:
            return Fraction(10**6)
        unit = self.unit.for_differences
        sizes = [abs(magnitude(v, unit)) for v in (self.value, margin) if is_number(v)]
        return magnitude(margin, unit) / (sum(sizes) or 1)


def gauges_of(working: Working) -> list[Gauge]:
    return [gauge for part in parts_of(working.formula) for gauge in gauges_for(part, working)]


def governing(gauges: list[Gauge], holds: bool | None) -> Gauge | None:
    """The gauge that best stands for the outcome."""
    agreeing = [gauge for gauge in gauges if gauge.holds is holds] or gauges
    # While an alternative is still open, the limit that was missed says the most.
    candidates = agreeing if holds is not None else [g for g in gauges if g.holds is not True]
    measured = [gauge for gauge in candidates if gauge.margin is not None]
    if measured and len({gauge.unit.dimension for gauge in measured}) == 1:
        unit = measured[0].unit.for_differences
        return min(measured, key=lambda gauge: magnitude(gauge.margin, unit))
    return min(agreeing, key=lambda gauge: gauge.relative_margin, default=None)


def margins_of(value: Value, limits: tuple[tuple[str, Value], ...]) -> list[Value]:
    return [
        calculate("-", *((value, limit) if relation[0] == ">" else (limit, value)))
        for relation, limit in limits
        if relation[0] in "<>"
    ]


def gauges_for(part: Part, working: Working) -> Iterator[Gauge]:
    node, seen, types = part.subject, working.seen, working.formula.types
    if part.ends:
        yield _gauge(part, seen)
    elif is_series(seen[node]):
        return
    elif isinstance(node, tree.Among):
        limits = tuple(("in" if part.wanted else "not in", seen[one]) for one in node.options)
        holds = _truth(seen[node], part.wanted)
        yield Gauge(node.subject, seen[node.subject], limits, types[node.subject].unit, holds)
    else:
        holds = _truth(seen[node], part.wanted)
        yield Gauge(node, seen[node], (("==", part.wanted),), part.unit, holds)


def _gauge(part: Part, seen: dict[Node, Value]) -> Gauge:
    subject, unit, value = part.subject, part.unit, seen[part.subject]
    limits = tuple((relation, seen[node]) for relation, node in part.ends)
    holds = connect("and", [compare(relation, value, limit) for relation, limit in limits])
    nodes = tuple(node for _, node in part.ends)
    whole, best = (seen[part.over.condition], part.over.is_any) if part.over else (None, False)
    if part.over and not part.over.wanted and isinstance(whole, Column):
        whole = replace(whole, data=~whole.data)
    if not is_series(holds):
        return Gauge(subject, value, limits, unit, _truth(holds), limit_nodes=nodes)
    if isinstance(holds, Column) and isinstance(whole, Column):
        holds, whole = aligned(holds, whole)
        broken = holds.known & whole.known & ~holds.data & ~whole.data
        rows = whole.known & holds.known & holds.data if best else broken
        if not rows.any():
            rows = whole.known & holds.known & (holds.data != best)
        if rows.any() and holds.frame:
            row = _telling_row(value, limits, rows, best)
            is_open = (whole.present & whole.unknown).any() and bool(holds.data[row]) != best
            return Gauge(
                subject,
                value_at(value, row),
                tuple((relation, value_at(limit, row)) for relation, limit in limits),
                unit,
                None if is_open else bool(holds.data[row]),
                holds.frame.place(row),
                0 if best else int(broken.sum()),
                row,
                nodes,
            )
    single = tuple((r, Unknown() if is_series(limit) else limit) for r, limit in limits)
    return Gauge(subject, Unknown() if is_series(value) else value, single, unit, None)


def _telling_row(
    value: Value, limits: tuple[tuple[str, Value], ...], rows: Array, best: bool
) -> int:
    """The row with the least margin or, where one good row is enough, with the greatest."""
    least = np.full(len(rows), np.inf)
    for margin in aligned(*margins_of(value, limits)) if limits[0][0][0] in "<>" else ():
        least = np.where(margin.unknown, least, np.minimum(least, margin.data))
    candidates = np.flatnonzero(rows)
    return int(candidates[(least[candidates].argmax if best else least[candidates].argmin)()])


def _truth(value: Value, wanted: bool = True) -> bool | None:
    return None if isinstance(value, Unknown) else value is wanted
