"""`assess/worst_case.py` for a block of rows: each variant is calculated once, as columns."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from math import prod

import numpy as np

from railnorm.base import limits
from railnorm.batch.evaluation.calculation import BlockCalculation, NeedsSingleRowsError
from railnorm.batch.evaluation.margins import margins_of_rows, nearness_of_rows
from railnorm.batch.evaluation.results import FAIL, NOT_APPLICABLE, PASS, UNDETERMINED
from railnorm.formula.runtime.exact import Array
from railnorm.formula.runtime.masks import both, opposite, some
from railnorm.quantities.units import Unit
from railnorm.rules.model import Case, Definition, Input, Requirement, Rule


@dataclass
class Answers:
    """One requirement's results for a block. They mean nothing in rows that were not asked for."""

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
        """For rows that are still undetermined. Adding is many times as quick as assigning."""
        if some(rows):
            self.statuses += rows * np.uint8((status - UNDETERMINED) % 256)

    def take(self, rows: Array, other: "Answers") -> None:
        if some(rows):
            # Bytes wrap around, so this gives the other's status in these rows.
            self.statuses += rows * (other.statuses - self.statuses)
            for mine, theirs in zip(self.margins, other.margins, strict=True):
                np.copyto(mine, theirs, where=rows)


def answers_of(
    block: BlockCalculation, requirement: Requirement, rows: Array, units: Sequence[Unit] = ()
) -> Answers:
    """The worst status over each cross-checked input, as stated and by its default."""
    answers = _over_open_cases(block, requirement, rows, units)
    checked: dict[Input, Array] = {}
    for rule in requirement.checkable_inputs:
        stated = both(rows, block.where(block.is_given(rule), True))
        if some(stated) and rule.cross_check:
            try:
                is_off = block.where(block.work(rule.cross_check).result, False)
            except NeedsSingleRowsError:
                answers.left |= stated
                continue
            stated = both(stated, opposite(is_off))
        if some(stated):
            checked[rule] = stated
    if 2 ** len(checked) > limits.VARIANTS:
        # `check` refuses a row with so many, and says why.
        answers.left |= 2.0 ** np.sum(list(checked.values()), axis=0) > limits.VARIANTS
    for left_out, own_rows in _subsets(checked, rows & ~answers.left) if checked else ():
        other = _over_open_cases(block.without(left_out), requirement, own_rows, units)
        answers.take(own_rows & (other.statuses < answers.statuses), other)
        answers.left |= other.left
    return answers


def _subsets(checked: dict[Input, Array], rows: Array) -> Iterator[tuple[tuple[Input, ...], Array]]:
    """Each choice of inputs that some rows all state, with those rows. Smaller ones come first."""
    inputs = list(checked)
    choices: list[tuple[tuple[Input, ...], Array]] = [((), rows)]
    for chosen, own_rows in choices:
        start = inputs.index(chosen[-1]) + 1 if chosen else 0
        for rule in inputs[start:]:
            if some(fewer := own_rows & checked[rule]):
                choices.append(((*chosen, rule), fewer))
                yield choices[-1]


def _in_one_calculation(
    block: BlockCalculation, requirement: Requirement, rows: Array, units: Sequence[Unit]
) -> Answers:
    answers, is_asked = Answers.undetermined(block.rows.size, units), rows
    try:
        applies = block.work(requirement.when).result if requirement.when else True
        answers.decide(block.where(applies, False), NOT_APPLICABLE)
        is_asked = both(rows, block.where(applies, True))
        if not some(is_asked):
            return answers
        step = block.step(requirement)
    except NeedsSingleRowsError:
        answers.left |= is_asked
        return answers
    passes, fails = (both(is_asked, block.where(step.value, truth)) for truth in (True, False))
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
    if not some(undecided):
        return answers
    try:
        doubtful = _may_be_undefined(block, candidates)
        groups = _by_open_values(block, candidates, undecided)
    except NeedsSingleRowsError:
        answers.left |= undecided
        return answers
    for values, own_rows in groups.items():
        if _can_be_chosen_together(values, requirement):
            agreed = _where_cases_agree(block, requirement, values, own_rows, units)
            answers.take(own_rows & ~doubtful, agreed)
            # Where no choice of cases decides a row, it is undetermined for either cause.
            answers.left |= agreed.left | (own_rows & doubtful & (agreed.statuses != UNDETERMINED))
        else:
            answers.left |= own_rows
    return answers


def _may_be_undefined(block: BlockCalculation, candidates: list[Definition]) -> Array:
    """The rows in which a case may be open for more than a missing value.

    A column keeps the reasons of all its rows together, so only `check` can tell these apart.
    """
    rows = np.zeros(block.rows.size, dtype=bool)
    for rule in candidates:
        for test in block.case_tests(rule):
            if block.by_row(test).why.reasons:
                rows |= block.where_unknown(test)
    return rows


def _by_open_values(
    block: BlockCalculation, candidates: list[Definition], rows: Array
) -> dict[tuple[Definition, ...], Array]:
    """The rows, grouped by the values whose case is open in them. Rows with none are left out."""
    groups: dict[tuple[Definition, ...], Array] = {(): rows}
    for rule in candidates:
        is_unknown = block.where_unknown(block.step(rule).value)
        if not some(both(rows, is_unknown)):
            continue
        is_open = is_unknown & np.any([block.where_unknown(t) for t in block.case_tests(rule)], 0)
        for values, own_rows in list(groups.items()):
            groups[values], groups[(*values, rule)] = own_rows & ~is_open, own_rows & is_open
        groups = {values: own_rows for values, own_rows in groups.items() if some(own_rows)}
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
    choosing = [rule for rule in requirement.below - {requirement} if _has_condition(rule)]
    return not any(one in rule.below and one is not rule for rule in choosing for one in values)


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
    may_hold: dict[Case, Array] = {}
    for rule in values:
        for case, test in zip(rule.cases, block.case_tests(rule), strict=True):
            may_hold[case] = opposite(block.where(test, False))
    agreed, nearest = Answers.undetermined(size, units), np.full(size, np.inf)
    is_tried, differs = np.zeros(size, dtype=bool), np.zeros(size, dtype=bool)
    for cases in product(*(rule.cases for rule in values)):
        own_rows = rows & np.all([may_hold[case] for case in cases], axis=0)
        if not some(own_rows):
            continue
        variant = block.in_cases(dict(zip(values, cases, strict=True)))
        tried = _in_one_calculation(variant, requirement, own_rows, units)
        agreed.left |= tried.left
        differs |= own_rows & is_tried & (tried.statuses != agreed.statuses)
        is_shown = own_rows & ~is_tried
        if units and some(own_rows & np.isin(tried.statuses, (PASS, FAIL))):
            nearness = nearness_of_rows(variant, variant.step(requirement))
            is_shown |= own_rows & (nearness < nearest)
            nearest[is_shown] = nearness[is_shown]
        agreed.take(is_shown, tried)
        is_tried |= own_rows
    agreed.take(differs, Answers.undetermined(size, units))
    return agreed
