"""What rules out an approval, and what to do about it."""

from typing import TypeAlias

from railnorm.assess.assessment import Assessment
from railnorm.assess.item import ItemAssessment
from railnorm.assess.unassessed import failures_outside_scope
from railnorm.quantities.dates import date_fix, iso_date
from railnorm.report.model import Report

# The statuses that do not stand in the way of an approval.
MET = ("pass", "not_applicable")
# An item's id and a requirement's.
ResultKey: TypeAlias = tuple[str, str]


def obstacles(report: Report, date: str | None = None) -> list[str]:
    """All that stands in the way of an approval. Without its `date`, no dates are compared."""
    return [*unmet_requirements(report).values(), *general_obstacles(report, date)]


def unmet_requirements(report: Report) -> dict[ResultKey, str]:
    """A line for each requirement that neither passes nor is covered by a deviation."""
    unmet = {}
    for item in report.items:
        for requirement in item.requirements:
            if requirement.advisory or requirement.status in MET or requirement.deviation:
                continue
            line = f"{item.id}: {requirement.entry.id}: {requirement.status}"
            if requirement.void_deviation:
                line += f". {requirement.void_deviation}"
            unmet[item.id, requirement.entry.id] = line
    return unmet


def general_obstacles(report: Report, date: str | None) -> list[str]:
    """The obstacles that are no requirement's status."""
    lines = items_without_result(report)
    for item in report.items:
        lines += [f"{item.id}: {objection}" for objection in item.objections]
    if date:
        lines += date_obstacles(report, date)
    return lines


def items_without_result(report: Report) -> list[str]:
    """A line for each item whose requirements are all advice or do not apply."""
    lines = []
    for item in report.items:
        if all(one.advisory or one.status == "not_applicable" for one in item.requirements):
            lines.append(f"{item.id}: no requirement applies")
    return lines


def date_obstacles(report: Report, date: str) -> list[str]:
    """A line for a test, and for each deviation, that may be later than the approval's `date`."""
    lines = []
    written = report.product.get("date", "").strip()
    if written:
        tested = iso_date(written)
        if tested is None:
            fix = date_fix(written)
            lines.append(f"The product's date `{written}` names no day beyond doubt: {fix}.")
        elif tested > date:
            lines.append(f"The product's date, {tested}, is after the approval's, {date}.")
    for deviation in report.deviations:
        if deviation.date > date:
            lines.append(
                f"{deviation.item}: The deviation {deviation.reference} on {deviation.requirement} "
                f"is dated {deviation.date}, after the approval's date, {date}."
            )
    return lines


def remedies(assessment: Assessment, report: Report, date: str | None = None) -> list[str]:
    """What to do about the obstacles that `railnorm check` does not explain."""
    lines = []
    if any(_has_failing_data_outside_check(item) for item in assessment.items):
        lines.append(
            "If the data outside the check are wrong, correct them. If they are right, add an "
            "item whose check assesses them: a deviation can then cover what fails."
        )
    if date and date_obstacles(report, date):
        lines.append("Correct the date that is wrong, or approve on a later day.")
    return lines


def _has_failing_data_outside_check(item: ItemAssessment) -> bool:
    if not item.objections:
        return False
    return bool(failures_outside_scope(item.rules, item.calculation, item.unassessed))
