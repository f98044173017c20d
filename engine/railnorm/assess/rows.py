"""The status of each row of a requirement with `for_each`.

The requirement's own status is that of `all(...)`. The worst of its rows always has the same.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from railnorm.assess import sentences
from railnorm.assess.calculation import Calculation, under_conditions
from railnorm.assess.comparisons import comparisons_in
from railnorm.assess.decision import MarginUncertainty, decide, uncertainty_of_rows
from railnorm.assess.limit_checks import GuardBands, LimitCheck, limit_checks_for
from railnorm.assess.row_names import is_by_group
from railnorm.assess.status import WORST_FIRST, Status, worst
from railnorm.assess.steps import Step, Working
from railnorm.formula.runtime.columns import Column, Frame, Value, value_at
from railnorm.formula.runtime.unknown import Unknown
from railnorm.rules.model import Requirement


@dataclass(frozen=True)
class RowOutcome:
    """The status of one row, or one group of rows, of a requirement with `for_each`."""

    # Its name, as it was written.
    label: str
    status: Status


def row_outcomes(calculation: Calculation, step: Step, status: Status) -> tuple[RowOutcome, ...]:
    """The rows of a requirement that applies and has this status, in the order of its condition."""
    if not step.row_names:
        return ()
    condition = _condition_of(step)
    uncertainty = uncertainty_of_rows(calculation, step)
    rows = []
    for row, (label, is_clear) in enumerate(_named_rows(step)):
        own = _status_of_row(calculation, step, _truth_in(condition, row), uncertainty, row)
        if not is_clear and own in ("pass", "conditional_pass", "not_applicable"):
            own = "undetermined"
        rows.append(RowOutcome(label, own))
    return agreeing_with(status, rows)


def agreeing_with(status: Status, rows: Sequence[RowOutcome]) -> tuple[RowOutcome, ...]:
    """The rows, such that the worst of them has the requirement's status.

    They can differ under a guard band, which judges a requirement only once it has a result.
    """
    if status == "not_applicable":
        return ()
    found = worst(row.status for row in rows)
    if found == status:
        return tuple(rows)
    counted = [row.status for row in rows if row.status != "not_applicable"]
    at_most = max(status, found, key=WORST_FIRST.index) if counted else "not_applicable"
    agreeing = []
    for row in rows:
        is_among_worst = WORST_FIRST.index(row.status) <= WORST_FIRST.index(at_most)
        agreeing.append(replace(row, status=status) if is_among_worst else row)
    return tuple(agreeing)


def worst_rows(
    results: Sequence[tuple[Status, tuple[RowOutcome, ...]]],
) -> tuple[RowOutcome, ...]:
    """Each row with its worst status in several calculations, of which the first is the worst.

    Each result is the requirement's status there, with its rows. Where these are not known,
    every row has that status.
    """
    statuses: dict[tuple[str, int], list[Status]] = {}
    for _, rows in results:
        seen: Counter[str] = Counter()
        for row in rows:
            seen[row.label] += 1
            statuses.setdefault((row.label, seen[row.label]), []).append(row.status)
    for_all = [status for status, rows in results if not rows]
    merged = []
    for (label, _), own in statuses.items():
        merged.append(RowOutcome(label, min([*own, *for_all], key=WORST_FIRST.index)))
    status, _ = results[0]
    return agreeing_with(status, merged)


def named_by_label(step: Step, checks: list[LimitCheck]) -> list[LimitCheck]:
    """The checks, of which each that shows one of the named rows has its label as its place."""
    if not step.row_names:
        return checks
    own = _comparisons_of_rows(step)
    labels = [label for label, _ in _named_rows(step)]
    named = []
    for check in checks:
        if check.row is not None and check.subject in own:
            check = replace(check, place=_place_of(step, labels[check.row]))
        named.append(check)
    return named


def checks_in_row(step: Step, row: int, guard_bands: GuardBands) -> list[LimitCheck]:
    """The checks of all that the condition asks of one row, each with that row's values."""
    condition = _condition_of(step)
    if not (isinstance(condition, Column) and condition.frame):
        return []
    frame = condition.frame
    working = step.workings[0]
    seen = {node: _value_in(value, frame, row) for node, value in working.seen.items()}
    bands = {sides: _value_in(band, frame, row) for sides, band in guard_bands.items()}
    in_row = Working(working.formula, seen=seen)
    label, _ = _named_rows(step)[row]
    checks = []
    for comparison in comparisons_in(working.formula):
        for check in limit_checks_for(comparison, in_row, bands):
            checks.append(replace(check, place=_place_of(step, label), row=row))
    return checks


def _requirement_of(step: Step) -> Requirement:
    assert isinstance(step.rule, Requirement)
    return step.rule


def _condition_of(step: Step) -> Value:
    return step.workings[0].seen[_requirement_of(step).row_condition]


def _comparisons_of_rows(step: Step) -> set[object]:
    """The subjects that are compared row by row, and not in an `all` or `any` of their own."""
    condition = _requirement_of(step).row_condition
    subjects: set[object] = set()
    for comparison in comparisons_in(step.workings[0].formula):
        if comparison.over and comparison.over.condition is condition:
            subjects.add(comparison.subject)
    return subjects


def _named_rows(step: Step) -> list[tuple[str, bool]]:
    """For each row or group of the condition: its label, and whether that tells it from others."""
    assert step.row_names and step.names
    names = step.row_names
    rows = [(label, row not in names.unclear) for row, label in enumerate(names.labels)]
    if not is_by_group(_requirement_of(step)):
        return rows
    condition = _condition_of(step)
    column = step.names.result
    if not (isinstance(condition, Column) and condition.frame):
        return list(dict.fromkeys(rows))
    assert isinstance(column, Column) and column.frame
    groups = column.frame.rows_in(condition.frame)
    assert groups is not None
    numbers, first_rows = np.unique(groups, return_index=True)
    return [rows[row] for row in first_rows[numbers >= 0].tolist()]


def _place_of(step: Step, label: str) -> str:
    """A text names a row by itself. A number needs the name of its column: "bogie 2"."""
    assert step.names
    formula = step.names.formula
    if formula.types[formula.tree].kind == "choice":
        return label
    reference = formula.references[formula.tree]
    return sentences.KEY_VALUE(name=reference.column or reference.rule.name, value=label)


def _truth_in(truth: Value, row: int) -> bool | Unknown | None:
    """One row of a condition. None if `where` leaves it out."""
    if not isinstance(truth, Column):
        return truth if isinstance(truth, bool) else Unknown()
    if not truth.present[row]:
        return None
    return Unknown() if truth.unknown[row] else bool(truth.data[row])


def _value_in(value: Value, frame: Frame, row: int) -> Value:
    """One row of a series, or of the group that it is in. Any other value stays as it is."""
    if not (isinstance(value, Column) and value.frame):
        return value
    if value.frame is frame:
        return value_at(value, row)
    groups = frame.rows_in(value.frame)
    return value if groups is None else value_at(value, int(groups[row]))


def _status_of_row(
    calculation: Calculation,
    step: Step,
    truth: bool | Unknown | None,
    uncertainty: MarginUncertainty | None,
    row: int,
) -> Status:
    if uncertainty:
        surely = _truth_in(uncertainty.surely, row)
        possibly = _truth_in(uncertainty.possibly, row)
        if truth is None and surely is not None and surely is not True:
            # It is left out as stated. Within the uncertainty it may count, and may not hold.
            truth = True
        uncertainty = replace(
            uncertainty,
            surely=Unknown() if surely is None else surely,
            possibly=Unknown() if possibly is None else possibly,
        )
    if truth is None:
        return "not_applicable"
    holds = under_conditions(step, truth)
    if not isinstance(holds, bool):
        return "undetermined"
    return decide(holds, uncertainty, calculation.decision_rule)
