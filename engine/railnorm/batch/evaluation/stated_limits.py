"""The limits that rows state, each with the value that it took the place of."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from railnorm.assess.calculation import Calculation
from railnorm.assess.steps import StepValue
from railnorm.assess.variants import without
from railnorm.batch.evaluation.calculation import BlockCalculation, NeedsSingleRowsError
from railnorm.formula.runtime.arithmetic import compare
from railnorm.formula.runtime.columns import Value
from railnorm.formula.runtime.exact import Array
from railnorm.formula.runtime.masks import any_true
from railnorm.formula.runtime.readout import is_number, magnitude, magnitudes
from railnorm.formula.runtime.unknown import Unknown
from railnorm.rules.model import Input


@dataclass
class LimitColumns:
    """One limit in a block. The values are in its unit, and NaN for what is no single number."""

    # The rows that state it.
    is_stated: Array
    values: Array
    replaced: Array


def limit_of_item(calculation: Calculation, rule: Input) -> tuple[float, float] | None:
    """The stated value and the one that it replaced, with NaN for what is no single number.

    None if the item does not state it, or only repeats the value that the rules have anyway.
    """
    if rule not in calculation.given:
        return None
    stated = _unless_table(calculation.step(rule).value)
    replaced = _value_if_unstated(without(calculation, [rule]), rule)
    if _repeats_default(rule, stated, replaced) is True:
        return None
    return _amount(stated, rule), _amount(replaced, rule)


def limit_of_rows(block: BlockCalculation, rule: Input) -> LimitColumns | None:
    """What `limit_of_item` gives for each row, as far as columns can. None if no row states it."""
    is_stated = block.where(block.is_given(rule), True)
    if not any_true(is_stated):
        return None
    stated: Value = Unknown()
    replaced: Value = Unknown()
    if _is_single(rule):
        with suppress(NeedsSingleRowsError):
            stated = block.step(rule).result
            replaced = _value_if_unstated(block.without((rule,)), rule)
    is_repeated = block.where(_repeats_default(rule, stated, replaced), True)
    return LimitColumns(
        is_stated & ~is_repeated, _amounts(block, stated, rule), _amounts(block, replaced, rule)
    )


def _is_single(rule: Input) -> bool:
    return not (rule.is_series or rule.type.rows)


def _repeats_default(rule: Input, stated: Value, replaced: Value) -> Value:
    if rule.sets_limit == "stricter_only" and _is_single(rule):
        return compare("==", stated, replaced)
    return False


def _value_if_unstated(unstated: Calculation, rule: Input) -> Value:
    """The rules' own value, from a calculation in which the limit is not stated."""
    if rule.replaces:
        return unstated.work(rule.replaces).result
    return _unless_table(unstated.step(rule).value)


def _unless_table(value: StepValue) -> Value:
    return Unknown() if isinstance(value, dict) else value


def _amount(value: Value, rule: Input) -> float:
    with suppress(OverflowError):
        if is_number(value) and not rule.type.unit.is_date:
            return float(magnitude(value, rule.type.unit))
    return np.nan


def _amounts(block: BlockCalculation, value: Value, rule: Input) -> Array:
    column = block.by_row(value)
    if not column.is_number or rule.type.unit.is_date:
        return np.full(block.rows.size, np.nan)
    return magnitudes(column, rule.type.unit)
