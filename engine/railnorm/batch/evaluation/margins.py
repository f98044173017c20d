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
from railnorm.formula.runtime.logic import and_or, rows_where
from railnorm.formula.runtime.readout import magnitude, magnitudes
from railnorm.quantities.units import Unit
from railnorm.rules.model import Requirement

# Results show nine digits, so a float with a greater relative error than this will not do.
_RELATIVE_ERROR_ALLOWED = 1e-10


def measures_of(requirement: Requirement) -> list[Measure]:
    """One for each dimension in which the requirement has a margin."""
    by_dimension: dict[object, Unit] = {}
    for comparison in comparisons_in(requirement.test.formula):
        if comparison.has_margin:
            by_dimension.setdefault(comparison.unit.dimension, comparison.unit.for_differences)
    return [Measure(requirement, unit) for unit in by_dimension.values()]


def margin_of_item(outcome: Outcome, unit: Unit) -> float:
    """The least margin in the unit's dimension, or NaN if there is none.

    Only the comparisons that agree with the requirement's result count, if there are any.
    """
    if outcome.status in ("undetermined", "not_applicable"):
        return np.nan
    checks = []
    for check in outcome.limit_checks:
        if check.unit.dimension == unit.dimension and check.margin is not None:
            checks.append(check)
    agreeing = [check for check in checks if check.holds is outcome.step.value] or checks
    return min((_margin_as_float(check, unit) for check in agreeing), default=np.nan)


def margins_of_rows(block: BlockCalculation, step: Step, unit: Unit) -> Array:
    """What `margin_of_item` would give for each row, from the requirement's step."""
    result = block.by_row(step.result)
    least_agreeing = np.full(block.rows.size, np.nan)
    least_of_all = np.full(block.rows.size, np.nan)
    for working in step.workings:
        for comparison in comparisons_in(working.formula):
            if not (comparison.has_margin and comparison.unit.dimension == unit.dimension):
                continue
            holds, margin = _truth_and_margin(block, working, comparison, unit)
            least_of_all = np.fmin(least_of_all, margin)
            agrees = ~holds.unknown & (holds.data == result.data)
            least_agreeing = np.fmin(least_agreeing, np.where(agrees, margin, np.nan))
    least = np.where(np.isnan(least_agreeing), least_of_all, least_agreeing)
    return np.where(result.unknown, np.nan, least)


def relative_margins_of_rows(block: BlockCalculation, step: Step) -> Array:
    """The size of the governing comparison's relative margin, by which open cases are ranked."""
    result = block.by_row(step.result)
    working = step.workings[0]
    comparisons = [one for one in comparisons_in(working.formula) if one.has_margin]
    has_one_dimension = len({one.unit.dimension for one in comparisons}) == 1
    least_rank = np.full(block.rows.size, np.inf)
    sizes = np.full(block.rows.size, np.inf)
    for comparison in comparisons:
        unit = comparison.unit.for_differences
        holds, margin = _truth_and_margin(block, working, comparison, unit)
        value = working.seen.get(comparison.subject)
        scale = np.abs(margin)
        if value is not None and not comparison.over:
            scale = scale + np.abs(_in_unit(block, value, unit))
        with np.errstate(invalid="ignore"):
            relative = np.where(margin == 0, 0, margin / scale)
        rank = margin * to_float(unit.factor) if has_one_dimension else relative
        governs = ~holds.unknown & (holds.data == result.data) & (rank < least_rank)
        least_rank = np.where(governs, rank, least_rank)
        sizes = np.where(governs, np.abs(relative), sizes)
    return sizes


def _truth_and_margin(
    block: BlockCalculation, working: Working, comparison: Comparison, unit: Unit
) -> tuple[Column, Array | float]:
    """For each row, whether the comparison holds, and its margin. A float is that of all rows."""
    if comparison.subject not in working.seen:
        return block.by_row(False), np.nan
    value = working.seen[comparison.subject]
    limits = tuple((relation, working.seen[node]) for relation, node in comparison.ends)
    differs_by_row = is_series(value) or any(is_series(limit) for _, limit in limits)
    if comparison.over or not differs_by_row:
        check = next(limit_checks_for(comparison, working))
        return block.by_row(bool(check.holds)), _margin_as_float(check, unit)
    truths = [compare(relation, value, limit) for relation, limit in limits]
    holds = block.by_row(and_or("and", truths))
    margins = [_in_unit(block, margin, unit) for margin in margins_of(value, limits)]
    # One broken limit gives a margin even if the other is unknown.
    is_broken = rows_where(False, holds)
    return holds, np.where(is_broken, reduce(np.fmin, margins), reduce(np.minimum, margins))


def _margin_as_float(check: LimitCheck, unit: Unit) -> float:
    margin = check.margin
    return np.nan if margin is None else float(magnitude(margin, unit))


def _in_unit(block: BlockCalculation, value: Value, unit: Unit) -> Array:
    """A float for each row, taken from the exact value where cancellation has left few digits."""
    column = block.by_row(value)
    if not column.is_number:
        return np.full(column.size, np.nan)
    amounts = magnitudes(column, unit)
    is_vague = column.error > np.abs(column.data) * _RELATIVE_ERROR_ALLOWED
    vague_rows = np.flatnonzero(column.known & is_vague)
    for chunk in blocks(len(vague_rows)):
        rows = vague_rows[chunk]
        exact = nearest_floats(column, rows) / to_float(unit.factor)
        amounts[rows] = np.where(np.isnan(exact), amounts[rows], exact)
    return amounts
