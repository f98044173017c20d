"""The rows of a requirement with `for_each`, each with its value and its limit."""

from functools import partial

from railnorm.assess.comparisons import comparisons_in
from railnorm.assess.limit_checks import LimitCheck, governing_check
from railnorm.assess.outcome import Outcome
from railnorm.formula.runtime.arithmetic import compare
from railnorm.formula.runtime.columns import Column, Value, align, is_series, value_at
from railnorm.formula.runtime.logic import and_or
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax.tree import Node
from railnorm.report.comparisons import comparison_of, digits_for
from railnorm.report.decisions import with_uncertainty
from railnorm.report.model import Comparison, NamedRow
from railnorm.report.value_text import ValuePrinter


def named_rows(outcome: Outcome, printer: ValuePrinter) -> list[NamedRow]:
    """Every row. Its numbers are worked out only if a format shows them."""
    if not outcome.rows:
        return []
    checks = RowChecks(outcome)
    rows = []
    for index, row in enumerate(outcome.rows):
        describe = partial(_comparison, outcome, checks, index, printer)
        rows.append(NamedRow(row.label, row.status, describe))
    return rows


class RowChecks:
    """The comparisons of a `for_each` condition, row by row."""

    def __init__(self, outcome: Outcome) -> None:
        self._outcome = outcome
        working = outcome.step.workings[0]
        node = outcome.requirement.row_condition
        self._condition = working.seen[node]
        self._comparisons = []
        self._sides: dict[Node, Value] = {}
        # Rows beyond these are only in another variant of the calculation.
        self._size = 0
        if not isinstance(self._condition, Column):
            return
        self._size = self._condition.size
        for comparison in comparisons_in(working.formula):
            if comparison.ends and comparison.over and comparison.over.condition is node:
                self._comparisons.append(comparison)
                for side in (comparison.subject, *(limit for _, limit in comparison.ends)):
                    self._sides[side] = self._on_the_rows(working.seen[side])

    def at(self, row: int) -> LimitCheck | None:
        """The check that best stands for the row's status, if there is one."""
        status = self._outcome.rows[row].status
        if status == "not_applicable" or row >= self._size or not self._comparisons:
            return None
        checks = []
        for comparison in self._comparisons:
            value = value_at(self._sides[comparison.subject], row)
            nodes = tuple(node for _, node in comparison.ends)
            limits = tuple((sign, value_at(self._sides[one], row)) for sign, one in comparison.ends)
            holds = _truth(and_or("and", [compare(sign, value, limit) for sign, limit in limits]))
            subject = comparison.subject
            checks.append(
                LimitCheck(subject, value, limits, comparison.unit, holds, "", 0, row, nodes)
            )
        is_met = _truth(value_at(self._condition, row))
        governing = governing_check(checks, is_met)
        # Numbers that do not explain the status would mislead. It may come from another part of
        # the condition, or from another variant of the calculation.
        if governing and is_met is not None and governing.holds is not is_met:
            return None
        if status == "fail" and is_met and not self._outcome.uncertainty:
            return None
        return governing

    def _on_the_rows(self, value: Value) -> Value:
        """A group's value is repeated in each of its rows."""
        if isinstance(value, Column) and is_series(value):
            return align(value, self._condition)[0]
        return Unknown() if is_series(value) else value


def _comparison(
    outcome: Outcome, checks: RowChecks, row: int, printer: ValuePrinter
) -> Comparison | None:
    check = checks.at(row)
    if check is None:
        return None
    digits = max(printer.digits, digits_for([check]))
    comparison = comparison_of(check, digits, printer.stated)
    uncertain = with_uncertainty(comparison, check, outcome.uncertainty, digits)
    # "± 0" would read as a claim, where only other rows state an uncertainty.
    return uncertain if uncertain.contributions else comparison


def _truth(value: Value) -> bool | None:
    return value if isinstance(value, bool) else None
