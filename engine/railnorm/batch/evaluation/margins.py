"""The margin of a decided requirement: that of the comparison which best stands for the result."""

from functools import reduce

import numpy as np

from railnorm.assess.comparisons import Comparison, comparisons_in
from railnorm.assess.limit_checks import LimitCheck, limit_checks_for, margins_of
from railnorm.assess.outcome import Outcome
from railnorm.assess.steps import Step, Working
from railnorm.batch.evaluation.calculation import BlockCalculation
from railnorm.batch.evaluation.results import Measure
from railnorm.formula.runtime.arithmetic import compare, nearest_floats
from railnorm.formula.runtime.columns import Column, Value, blocks, is_series, to_float
from railnorm.formula.runtime.exact import Array
from railnorm.formula.runtime.logic import connect, where_it_is
from railnorm.formula.runtime.readout import magnitude, magnitudes
from railnorm.quantities.units import Unit
from railnorm.rules.model import Requirement

# Results show nine digits.
_SHARP_ENOUGH = 1e-10


def measures_of(requirement: Requirement) -> list[Measure]:
    units: dict[object, Unit] = {}
    for part in comparisons_in(requirement.test.formula):
        if part.has_margin:
            units.setdefault(part.unit.dimension, part.unit.for_differences)
    return [Measure(requirement, unit) for unit in units.values()]


def margin_of_item(outcome: Outcome, unit: Unit) -> float:
    if outcome.status in ("undetermined", "not_applicable"):
        return np.nan
    own = [gauge for gauge in outcome.gauges if gauge.unit.dimension == unit.dimension]
    own = [gauge for gauge in own if gauge.margin is not None]
    agreeing = [gauge for gauge in own if gauge.holds is outcome.step.value] or own
    return min((_as_float(gauge, unit) for gauge in agreeing), default=np.nan)


def margins_of_rows(block: BlockCalculation, step: Step, unit: Unit) -> Array:
    """As `margin_of_item` would give them."""
    result = block.by_row(step.value)
    agreeing, every = (np.full(block.rows.size, np.nan) for _ in range(2))
    for working in step.workings:
        for part in comparisons_in(working.formula):
            if part.has_margin and part.unit.dimension == unit.dimension:
                holds, margin = _of_part(block, working, part, unit)
                every = np.fmin(every, margin)
                agrees = ~holds.unknown & (holds.data == result.data)
                agreeing = np.fmin(agreeing, np.where(agrees, margin, np.nan))
    return np.where(result.unknown, np.nan, np.where(np.isnan(agreeing), every, agreeing))


def nearness_of_rows(block: BlockCalculation, step: Step) -> Array:
    """The size of the governing comparison's relative margin, by which open cases are ranked."""
    result, working = block.by_row(step.value), step.workings[0]
    parts = [part for part in comparisons_in(working.formula) if part.has_margin]
    is_one_kind = len({part.unit.dimension for part in parts}) == 1
    least, nearness = (np.full(block.rows.size, np.inf) for _ in range(2))
    for part in parts:
        unit = part.unit.for_differences
        holds, margin = _of_part(block, working, part, unit)
        value = working.seen.get(part.subject)
        size = 0 if part.over or value is None else np.abs(_in_unit(block, value, unit))
        with np.errstate(invalid="ignore"):
            relative = np.where(margin == 0, 0, margin / (size + np.abs(margin)))
        rank = margin * to_float(unit.factor) if is_one_kind else relative
        governs = ~holds.unknown & (holds.data == result.data) & (rank < least)
        least = np.where(governs, rank, least)
        nearness = np.where(governs, np.abs(relative), nearness)
    return nearness


def _of_part(
    block: BlockCalculation, working: Working, part: Comparison, unit: Unit
) -> tuple[Column, Array | float]:
    if part.subject not in working.seen:
        return block.by_row(False), np.nan
    value = working.seen[part.subject]
    limits = tuple((relation, working.seen[node]) for relation, node in part.ends)
    if part.over or not any(map(is_series, (value, *(limit for _, limit in limits)))):
        gauge = next(limit_checks_for(part, working))
        return block.by_row(bool(gauge.holds)), _as_float(gauge, unit)
    holds = block.by_row(connect("and", [compare(r, value, limit) for r, limit in limits]))
    each = [_in_unit(block, margin, unit) for margin in margins_of(value, limits)]
    # One broken limit gives a margin even if the other is unknown.
    is_broken = where_it_is(False, holds)
    return holds, np.where(is_broken, reduce(np.fmin, each), reduce(np.minimum, each))


def _as_float(gauge: LimitCheck, unit: Unit) -> float:
    return np.nan if gauge.margin is None else float(magnitude(gauge.margin, unit))


def _in_unit(block: BlockCalculation, margin: Value, unit: Unit) -> Array:
    """Where cancellation has left a float few digits, as on a limit, from the exact value."""
    column = block.by_row(margin)
    if not column.is_number:
        return np.full(column.size, np.nan)
    amounts = magnitudes(column, unit)
    vague = np.flatnonzero(column.known & (column.error > np.abs(column.data) * _SHARP_ENOUGH))
    for rows in (vague[some_rows] for some_rows in blocks(len(vague))):
        exact = nearest_floats(column, rows) / to_float(unit.factor)
        amounts[rows] = np.where(np.isnan(exact), amounts[rows], exact)
    return amounts
