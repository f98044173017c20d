"""`assess/worst_case.py` for a block of rows: each variant is calculated once, as columns.

It knows cross-checks and open cases. `Plan` keeps any other kind of variant away from it. A set of
rows is a mask over the block.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from math import prod

import numpy as np

from railnorm.base import limits
from railnorm.batch.evaluation.calculation import BlockCalculation, NeedsSingleRowsError
from railnorm.batch.evaluation.margins import margins_of_rows, relative_margins_of_rows
from railnorm.batch.evaluation.results import FAIL, NOT_APPLICABLE, PASS, UNDETERMINED
from railnorm.formula.runtime.exact import Array
from railnorm.formula.runtime.masks import any_true, mask_and, mask_not
from railnorm.quantities.units import Unit
from railnorm.rules.model import Definition, FormulaCase, Input, Requirement, Rule


@dataclass
class Answers:
    """One requirement's results for a block. They mean nothing in rows that were not asked for."""

    # Bytes that index STATUSES.
    statuses: Array
    # One array for each unit that was asked for.
    margins: list[Array]
    # The rows that columns cannot answer.
    left: Array

    @classmethod
    def undetermined(cls, size: int, units: Sequence[Unit]) -> "Answers":
        margins = [np.full(size, np.nan) for _ in units]
        return cls(np.full(size, UNDETERMINED, np.uint8), margins, np.zeros(size, dtype=bool))

    def decide(self, rows: Array, status: int) -> None:
        """Gives this status to rows that are still undetermined."""
        if any_true(rows):
            # Adding is many times as quick as assigning.
            self.statuses += rows * np.uint8((status - UNDETERMINED) % 256)

    def take(self, rows: Array, other: "Answers") -> None:
        """Takes over the other's statuses and margins in these rows."""
        if any_true(rows):
            # Bytes wrap around, so this gives the other's status in these rows.
            self.statuses += rows * (other.statuses - self.statuses)
            for mine, theirs in zip(self.margins, other.margins, strict=True):
                np.copyto(mine, theirs, where=rows)


def answers_of(
    block: BlockCalculation, requirement: Requirement, rows: Array, units: Sequence[Unit] = ()
) -> Answers:
    """The worst status over each cross-checked input, as stated and by its default."""
    answers = _over_open_cases(block, requirement, rows, units)
    # For each input, the rows in which it is cross-checked.
    checked: dict[Input, Array] = {}
    for rule in requirement.checkable_inputs:
        stated = mask_and(rows, block.where(block.is_given(rule), True))
        if any_true(stated) and rule.cross_check:
            try:
                is_ruled_out = block.where(block.work(rule.cross_check).result, False)
            except NeedsSingleRowsError:
                answers.left |= stated
                continue
            stated = mask_and(stated, mask_not(is_ruled_out))
        if any_true(stated):
            checked[rule] = stated
    if not checked:
        return answers
    if 2 ** len(checked) > limits.VARIANTS:
        # `check` refuses a row with so many, and says why.
        counts = np.sum(list(checked.values()), axis=0)
        answers.left |= 2.0**counts > limits.VARIANTS
    for left_out, own_rows in _subsets(checked, rows & ~answers.left):
        other = _over_open_cases(block.without(left_out), requirement, own_rows, units)
        answers.take(own_rows & (other.statuses < answers.statuses), other)
        answers.left |= other.left
    return answers


def _subsets(checked: dict[Input, Array], rows: Array) -> Iterator[tuple[tuple[Input, ...], Array]]:
    """Each choice of inputs that some rows all state, with those rows. Smaller ones come first."""
    inputs = list(checked)
    choices: list[tuple[tuple[Input, ...], Array]] = [((), rows)]
    # The list grows while it is read.
    for chosen, own_rows in choices:
        start = inputs.index(chosen[-1]) + 1 if chosen else 0
        for rule in inputs[start:]:
            fewer_rows = own_rows & checked[rule]
            if any_true(fewer_rows):
                choice = ((*chosen, rule), fewer_rows)
                choices.append(choice)
                yield choice


def _in_one_calculation(
    block: BlockCalculation, requirement: Requirement, rows: Array, units: Sequence[Unit]
) -> Answers:
    """What `single_outcome` would give for each of these rows."""
    answers = Answers.undetermined(block.rows.size, units)
    is_asked = rows
    try:
        applies = block.work(requirement.when).result if requirement.when else True
        answers.decide(block.where(applies, False), NOT_APPLICABLE)
        is_asked = mask_and(rows, block.where(applies, True))
        if not any_true(is_asked):
            return answers
        step = block.step(requirement)
    except NeedsSingleRowsError:
        answers.left |= is_asked
        return answers
    passes = mask_and(is_asked, block.where(step.result, True))
    fails = mask_and(is_asked, block.where(step.result, False))
    answers.decide(passes, PASS)
    answers.decide(fails, FAIL)
    for index, unit in enumerate(units):
        margins = margins_of_rows(block, step, unit)
        answers.margins[index] = np.where(passes | fails, margins, np.nan)
    return answers


def _over_open_cases(
    block: BlockCalculation, requirement: Requirement, rows: Array, units: Sequence[Unit]
) -> Answers:
    """Decides the undetermined rows in which every case that is still open agrees."""
    answers = _in_one_calculation(block, requirement, rows, units)
    candidates = block.plan.every_case_below(requirement)
    if not candidates:
        return answers
    undecided = rows & (answers.statuses == UNDETERMINED) & ~answers.left
    if not any_true(undecided):
        return answers
    try:
        may_be_undefined = _rows_that_may_be_undefined(block, candidates)
        groups = _group_by_open_values(block, candidates, undecided)
    except NeedsSingleRowsError:
        answers.left |= undecided
        return answers
    for values, own_rows in groups.items():
        if not _can_be_chosen_together(values, requirement):
            answers.left |= own_rows
            continue
        agreed = _where_cases_agree(block, requirement, values, own_rows, units)
        answers.take(own_rows & ~may_be_undefined, agreed)
        # Where no choice of cases decides a row, it is undetermined for either cause.
        is_decided = agreed.statuses != UNDETERMINED
        answers.left |= agreed.left | (own_rows & may_be_undefined & is_decided)
    return answers


def _rows_that_may_be_undefined(block: BlockCalculation, candidates: list[Definition]) -> Array:
    """The rows in which a case may be open for more than a missing value.

    A column keeps the reasons of all its rows together, so only `check` can tell these apart.
    """
    rows = np.zeros(block.rows.size, dtype=bool)
    for rule in candidates:
        for test in block.case_tests(rule):
            if block.by_row(test).why.reasons:
                rows |= block.where_unknown(test)
    return rows


def _group_by_open_values(
    block: BlockCalculation, candidates: list[Definition], rows: Array
) -> dict[tuple[Definition, ...], Array]:
    """The rows, grouped by the values whose case is open in them. Rows with none are left out."""
    groups: dict[tuple[Definition, ...], Array] = {(): rows}
    for rule in candidates:
        is_unknown = block.where_unknown(block.step(rule).value)
        if not any_true(mask_and(rows, is_unknown)):
            continue
        unknown_tests = [block.where_unknown(test) for test in block.case_tests(rule)]
        is_open = is_unknown & np.any(unknown_tests, axis=0)
        for values, own_rows in list(groups.items()):
            groups[values] = own_rows & ~is_open
            groups[(*values, rule)] = own_rows & is_open
        groups = {values: own_rows for values, own_rows in groups.items() if any_true(own_rows)}
    return {values: own_rows for values, own_rows in groups.items() if values}


def _can_be_chosen_together(values: tuple[Definition, ...], requirement: Requirement) -> bool:
    """Whether trying all their cases gives what `check` gives.

    `check` tries only the values that a row's trace reaches. One that lies behind another rule's
    condition may not be among them, and choosing its case too could decide more than `check` does.
    """
    if prod(len(rule.cases) for rule in values) > limits.VARIANTS:
        return False
    if len(values) == 1:
        return True
    for rule in requirement.dependency_closure - {requirement}:
        if _has_condition(rule) and any(
            one is not rule and one in rule.dependency_closure for one in values
        ):
            return False
    return True


def _has_condition(rule: Rule) -> bool:
    if isinstance(rule, Definition):
        return any(case.when for case in rule.cases)
    return isinstance(rule, Requirement) and rule.when is not None


def _where_cases_agree(
    block: BlockCalculation,
    requirement: Requirement,
    values: tuple[Definition, ...],
    rows: Array,
    units: Sequence[Unit],
) -> Answers:
    """The status that all open cases give, with the margin of the one nearest to its limit."""
    size = block.rows.size
    may_hold: dict[FormulaCase, Array] = {}
    for rule in values:
        for case, test in zip(rule.cases, block.case_tests(rule), strict=True):
            may_hold[case] = mask_not(block.where(test, False))
    agreed = Answers.undetermined(size, units)
    least_distance = np.full(size, np.inf)
    is_tried = np.zeros(size, dtype=bool)
    differs = np.zeros(size, dtype=bool)
    for cases in product(*(rule.cases for rule in values)):
        own_rows = rows & np.all([may_hold[case] for case in cases], axis=0)
        if not any_true(own_rows):
            continue
        variant = block.in_cases(dict(zip(values, cases, strict=True)))
        tried = _in_one_calculation(variant, requirement, own_rows, units)
        agreed.left |= tried.left
        differs |= own_rows & is_tried & (tried.statuses != agreed.statuses)
        is_shown = own_rows & ~is_tried
        if units and any_true(own_rows & np.isin(tried.statuses, (PASS, FAIL))):
            distance = relative_margins_of_rows(variant, variant.step(requirement))
            is_shown |= own_rows & (distance < least_distance)
            least_distance[is_shown] = distance[is_shown]
        agreed.take(is_shown, tried)
        is_tried |= own_rows
    agreed.take(differs, Answers.undetermined(size, units))
    return agreed
