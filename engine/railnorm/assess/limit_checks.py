"""What a requirement compares: each value with its limits and its margin."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TypeAlias

import numpy as np
import sympy

from railnorm.assess.comparisons import Comparison, Quantifier, comparisons_in
from railnorm.assess.steps import Working
from railnorm.formula.runtime.arithmetic import calculate, compare
from railnorm.formula.runtime.columns import Column, Value, align, is_series, value_at
from railnorm.formula.runtime.exact import Array
from railnorm.formula.runtime.logic import and_or
from railnorm.formula.runtime.ranges import Range
from railnorm.formula.runtime.readout import is_number, magnitude
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.tree import Node
from railnorm.quantities.units import ONE, Unit

# For the two sides of a comparison, the guard band of its margin.
GuardBands: TypeAlias = Mapping[frozenset[Node], Value]
# Each limit with the relation that a value must have to it.
Limits: TypeAlias = tuple[tuple[str, Value], ...]

# The relative margin of a check that has no margin, which ranks it after all that have one.
_NO_MARGIN = Fraction(10**6)


@dataclass(frozen=True)
class LimitCheck:
    """One value against its limits. Under a guard band, the limit with least to spare counts."""

    subject: Node
    value: Value
    limits: Limits
    unit: Unit
    # None if that is not known.
    holds: bool | None
    # For a series: where the row that is shown lies, how many rows fail, and that row's index.
    place: str = ""
    rows_failing: int = 0
    row: int | None = None
    # The formula of each limit.
    limit_nodes: tuple[Node, ...] = ()
    # For each limit its guard band, or None. Empty if there is no band at all.
    guard_bands: tuple[Value | None, ...] = ()

    @property
    def nearest_limit(self) -> Node | None:
        """The limit with the least to spare."""
        spare = self._spare_by_limit()
        if not spare or not self.limit_nodes:
            return None
        return self.limit_nodes[min(spare, key=spare.__getitem__)]

    @property
    def to_spare(self) -> Fraction:
        """The margin, taken nearer to zero by its guard band. Only where there is a margin."""
        if self.guard_bands:
            spare = self._spare_by_limit()
            if spare:
                return min(spare.values())
        margin = self.margin
        assert margin is not None
        return magnitude(margin, self.unit.for_differences)

    @property
    def margin(self) -> Value | None:
        """The distance to the nearest limit, negative outside. None if there is no such thing."""
        if self.holds is None and isinstance(self.value, Range):
            return None
        margins = [self._certain(margin) for margin in margins_of(self.value, self.limits)]
        known = list(filter(_is_finite_number, margins))
        if not known:
            return None
        # One broken limit gives a margin even if the other is unknown.
        if len(known) < len(margins) and self.holds is not False:
            return None
        if self.guard_bands and self.holds:
            spare = self._spare_by_limit()
            if len(spare) == len(margins):
                return margins[min(spare, key=spare.__getitem__)]
        return known[0] if len(known) == 1 else calculate("min", *known)

    @property
    def relative_margin(self) -> Fraction:
        """What it has to spare, as a share of value and margin. It ranks checks in any units."""
        margin = self.margin
        if margin is None:
            return _NO_MARGIN
        unit = self.unit.for_differences
        scale = Fraction(0)
        for amount in (self.value, margin):
            if is_number(amount):
                scale += abs(magnitude(amount, unit))
        return self.to_spare / (scale or 1)

    def _certain(self, margin: Value) -> Value:
        """Of a range, what is certain: the least margin if it passes, the greatest if it fails."""
        if not isinstance(margin, Range):
            return margin
        return margin.high if self.holds is False else margin.low

    def _spare_by_limit(self) -> dict[int, Fraction]:
        """By the position of each limit, its margin taken nearer to zero by its guard band."""
        unit = self.unit.for_differences
        spare = {}
        for position, margin in enumerate(margins_of(self.value, self.limits)):
            if not is_number(margin):
                continue
            size = magnitude(margin, unit)
            band = self.guard_bands[position] if self.guard_bands else None
            if band is None or not is_number(band):
                spare[position] = size
            elif self.holds:
                spare[position] = size - magnitude(band, unit)
            elif size <= 0:
                spare[position] = size + magnitude(band, unit)
        return spare


def limit_checks_of(working: Working, guard_bands: GuardBands | None = None) -> list[LimitCheck]:
    """The checks for all comparisons of an evaluated condition."""
    checks: list[LimitCheck] = []
    for comparison in comparisons_in(working.formula):
        checks += limit_checks_for(comparison, working, guard_bands)
    return checks


def governing_check(checks: list[LimitCheck], holds: bool | None) -> LimitCheck | None:
    """The check that best stands for a requirement's result, which is None if it is unknown."""
    agreeing = [check for check in checks if check.holds is holds] or checks
    candidates = agreeing
    if holds is None:
        # While an alternative is still open, the limit that was missed says the most.
        candidates = [check for check in checks if check.holds is not True]
    measured = [check for check in candidates if check.margin is not None]
    dimensions = {check.unit.dimension for check in measured}
    if len(dimensions) == 1:
        return min(measured, key=_spare_in_base_units)
    return min(agreeing, key=lambda check: check.relative_margin, default=None)


def margins_of(value: Value, limits: Limits) -> list[Value]:
    """The distance to each lower or upper limit, negative outside it."""
    margins: list[Value] = []
    for relation, limit in limits:
        if relation[0] == ">":
            margins.append(calculate("-", value, limit))
        elif relation[0] == "<":
            margins.append(calculate("-", limit, value))
    return margins


def limit_checks_for(
    comparison: Comparison, working: Working, guard_bands: GuardBands | None = None
) -> Iterator[LimitCheck]:
    """The check for one comparison. A condition on a series that has no limits gets none."""
    if comparison.ends:
        yield _check_limits(comparison, working.seen, guard_bands or {})
        return
    node = comparison.subject
    seen = working.seen
    if is_series(seen[node]):
        return
    holds = _is_as_wanted(seen[node], comparison.wanted)
    if isinstance(node, tree.Among):
        relation = "in" if comparison.wanted else "not in"
        options = tuple((relation, seen[option]) for option in node.options)
        unit = working.formula.types[node.subject].unit
        yield LimitCheck(node.subject, seen[node.subject], options, unit, holds)
    else:
        yield LimitCheck(node, seen[node], (("==", comparison.wanted),), comparison.unit, holds)


def _check_limits(
    comparison: Comparison, seen: dict[Node, Value], guard_bands: GuardBands
) -> LimitCheck:
    subject = comparison.subject
    value = seen[subject]
    limits = tuple((relation, seen[node]) for relation, node in comparison.ends)
    nodes = tuple(node for _, node in comparison.ends)
    bands = tuple(guard_bands.get(frozenset((subject, node))) for node in nodes)
    if all(band is None for band in bands):
        bands = ()
    holds = and_or("and", [compare(relation, value, limit) for relation, limit in limits])
    is_met = None if is_series(holds) else _is_as_wanted(holds, True)
    check = LimitCheck(
        subject, value, limits, comparison.unit, is_met, limit_nodes=nodes, guard_bands=bands
    )
    if not is_series(holds):
        return check
    if isinstance(holds, Column) and comparison.over:
        in_one_row = _check_one_row(check, holds, comparison.over, seen)
        if in_one_row:
            return in_one_row
    single_limits = tuple((relation, _unless_series(limit)) for relation, limit in limits)
    return LimitCheck(subject, _unless_series(value), single_limits, comparison.unit, None)


def _check_one_row(
    check: LimitCheck, holds: Column, quantifier: Quantifier, seen: dict[Node, Value]
) -> LimitCheck | None:
    """Narrows a check of a whole series to the row that says the most, if any row is known.

    `holds` is the comparison's own result, and the quantifier's condition may have other parts.
    """
    condition = seen[quantifier.condition]
    if not isinstance(condition, Column):
        return None
    if not quantifier.wanted:
        condition = replace(condition, data=~condition.data)
    holds, condition = align(holds, condition)
    is_any = quantifier.is_any
    known = holds.known & condition.known
    failing = known & ~holds.data & ~condition.data
    # The rows that decide the quantifier or, if there are none, those that do not.
    candidates = known & holds.data if is_any else failing
    if not candidates.any():
        candidates = known & (holds.data != is_any)
    if not (candidates.any() and holds.frame):
        return None

    spare = _spare_by_row(check, holds.data)
    rows = np.flatnonzero(candidates)
    row = int(rows[spare[rows].argmax() if is_any else spare[rows].argmin()])
    row_holds = bool(holds.data[row])
    is_open = row_holds != is_any and (condition.present & condition.unknown).any()
    bands: list[Value | None] = []
    for band in check.guard_bands:
        bands.append(value_at(band, row) if isinstance(band, Column) else band)
    return replace(
        check,
        value=value_at(check.value, row),
        limits=tuple((relation, value_at(limit, row)) for relation, limit in check.limits),
        holds=None if is_open else row_holds,
        place=holds.frame.place(row),
        rows_failing=0 if is_any else int(failing.sum()),
        row=row,
        guard_bands=tuple(bands),
    )


def _spare_by_row(check: LimitCheck, holds: Array) -> Array:
    """For a check of a whole series, each row's least margin, less its guard band."""
    least = np.full(len(holds), np.inf)
    for position, margin in enumerate(align(*margins_of(check.value, check.limits))):
        spare = margin.data
        guard_band = check.guard_bands[position] if check.guard_bands else None
        if guard_band is not None:
            band = align(guard_band, margin)[0]
            towards_zero = np.where(holds, -band.data, band.data)
            spare = spare + np.where(band.unknown, 0, towards_zero)
        least = np.where(margin.unknown, least, np.minimum(least, spare))
        for row, span in margin.ranges.items():
            least[row] = min(least[row], float(span.high if not holds[row] else span.low))
    return least


def _spare_in_base_units(check: LimitCheck) -> Fraction:
    return check.to_spare * magnitude(check.unit.factor, ONE)


def _is_finite_number(value: Value) -> bool:
    if isinstance(value, sympy.Expr):
        return bool(value.is_finite)
    return is_number(value)


def _unless_series(value: Value) -> Value:
    return Unknown() if is_series(value) else value


def _is_as_wanted(truth: Value, wanted: bool) -> bool | None:
    return None if isinstance(truth, Unknown) else truth is wanted
