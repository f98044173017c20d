"""Each number of an assessment with the limits that it was held to, kept for its history."""

import json
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
import sympy

from railnorm.assess.assessment import Assessment
from railnorm.assess.comparisons import comparisons_in
from railnorm.assess.item import ItemAssessment
from railnorm.assess.limit_checks import LimitCheck, limit_checks_for
from railnorm.assess.outcome import Outcome
from railnorm.assess.rows import named_by_label
from railnorm.assess.status import Status, worst
from railnorm.assess.steps import Step, StepValue
from railnorm.formula.boxes import SIGNS
from railnorm.formula.runtime.columns import Column, Value, value_at
from railnorm.formula.runtime.ranges import Range
from railnorm.formula.runtime.readout import is_number, magnitude, readout
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.printer import as_text
from railnorm.quantities.rounding import round_for_display
from railnorm.quantities.units import Unit
from railnorm.rules.model import Definition, Input

_KEPT_DIGITS = 100


@dataclass(frozen=True)
class SavedValue:
    """One number of one item, with its limits and status.

    The fields are stored by name: they are part of the register's format.
    """

    item: str
    # The same in every assessment that has this value, so that it can be followed over time.
    key: str
    title: str
    # "compared", "input" or "value".
    kind: str
    unit: str
    # A fraction or a decimal. Empty for what is known only as a range, which `note` gives.
    value: str
    # Each limit with the relation that the value must have to it. Empty where it is not known.
    limits: tuple[tuple[str, str], ...] = ()
    # Empty where no requirement compares it, or only advice does.
    status: Status | Literal[""] = ""
    note: str = ""


def values_of(assessment: Assessment) -> list[SavedValue]:
    """Every number of the assessment that has a name or is compared with a limit."""
    values = []
    for item in assessment.items:
        values += _values_of_item(item)
    return values


def pack_values(values: list[SavedValue]) -> bytes:
    """As the register stores them: compressed JSON."""
    rows = [vars(value) for value in values]
    return zlib.compress(json.dumps(rows).encode())


def unpack_values(packed: bytes) -> list[SavedValue]:
    values = []
    for row in json.loads(zlib.decompress(packed)):
        row["limits"] = tuple(tuple(limit) for limit in row["limits"])
        values.append(SavedValue(**row))
    return values


def _values_of_item(item: ItemAssessment) -> list[SavedValue]:
    by_key: dict[str, SavedValue] = {}
    for outcome in item.outcomes:
        for value in _compared_values(item.id, outcome):
            earlier = by_key.get(value.key)
            by_key[value.key] = _merge(earlier, value) if earlier else value
    for step in filter(_is_named, item.all_steps()):
        for value in _uncompared_values(item.id, step):
            by_key.setdefault(value.key, value)
    return list(by_key.values())


def _compared_values(item: str, outcome: Outcome) -> Iterator[SavedValue]:
    """The value of each comparison in a requirement.

    Keys depend on the rules alone and hold no limit, so they last from one assessment to the next.
    """
    if not outcome.limit_checks:
        return
    requirement = outcome.step.rule
    working = outcome.step.workings[0]
    comparisons = [comparison for comparison in comparisons_in(working.formula) if comparison.ends]
    subjects = [as_text(comparison.subject) for comparison in comparisons]
    for index, (comparison, subject) in enumerate(zip(comparisons, subjects, strict=True)):
        (check,) = named_by_label(outcome.step, list(limit_checks_for(comparison, working)))
        if not _is_amount(check.value):
            continue
        if check.unit.is_date:
            key = f"{requirement.id}:{subject}:{subjects[: index + 1].count(subject)}"
            yield from _days_to_spare(item, key, outcome, check)
            continue
        named = None
        if isinstance(comparison.subject, tree.Name):
            named = working.sources.get(comparison.subject)
        if named and _is_named(named) and _is_amount(named.value):
            # A named value has one history, whichever requirements compare it.
            yield _compared_value(
                item, named.rule.id, named.rule.title, named.type.unit, outcome, check
            )
            continue
        key = f"{requirement.id}:{subject}"
        what = subject
        if subjects.count(subject) > 1:
            key += f":{subjects[: index + 1].count(subject)}"
            what += ",".join(
                f" {SIGNS.get(relation, relation)} {as_text(limit)}"
                for relation, limit in comparison.ends
            )
        if check.row is not None:
            which = (
                "best reading" if comparison.over and comparison.over.is_any else "worst reading"
            )
            what = which if len(comparisons) == 1 else f"{which} for {what}"
        yield _compared_value(item, key, f"{requirement.title}: {what}", check.unit, outcome, check)


def _days_to_spare(
    item: str, key: str, outcome: Outcome, check: LimitCheck
) -> Iterator[SavedValue]:
    """A date is no amount, so its history is that of its margin. The note has the date."""
    margin = check.margin
    if margin is None:
        return
    is_strict = all(relation in ("<", ">") for relation, _ in check.limits)
    as_margin = replace(
        check,
        value=margin,
        limits=((">" if is_strict else ">=", sympy.S.Zero),),
        place=", ".join(filter(None, [readout(check.value, check.unit), check.place])),
    )
    title = f"{outcome.requirement.title}: days to spare for {as_text(check.subject)}"
    yield _compared_value(item, key, title, check.unit.for_differences, outcome, as_margin)


def _compared_value(
    item: str, key: str, title: str, unit: Unit, outcome: Outcome, check: LimitCheck
) -> SavedValue:
    status: Status | Literal[""]
    status, remark = _status_and_remark(outcome, check)
    limits = tuple((relation, _amount_text(limit, unit)) for relation, limit in check.limits)
    if outcome.requirement.advisory:
        # A history crosses what fails and draws what limits it. Advice does neither.
        is_unmet = status in ("fail", "conditional_fail")
        remark = f"advice not met: {outcome.requirement.title}" if is_unmet else ""
        status = ""
        limits = ()
    note = "; ".join(filter(None, (_range_note(check.value, unit), check.place, remark)))
    amount = _amount_text(check.value, unit)
    return SavedValue(item, key, title, "compared", unit.text, amount, limits, status, note)


def _status_and_remark(outcome: Outcome, check: LimitCheck) -> tuple[Status, str]:
    """The status of one comparison, and a remark where it is not what decided the requirement."""
    if check.holds is None:
        return "undetermined", ""
    if outcome.status == "undetermined" and all(one.holds for one in outcome.limit_checks):
        return "undetermined", "within the limit, but the requirement could not be decided"
    if not check.holds:
        if outcome.step.value is False or len(outcome.limit_checks) == 1:
            return outcome.status, ""
        alternative = "is met" if outcome.step.is_known else "is still open"
        return outcome.status, f"outside this limit, but an alternative {alternative}"
    if outcome.step.value is True and outcome.status != "pass":
        return outcome.status, "within the limit as measured, but uncertainty decides"
    return "pass", ""


def _merge(one: SavedValue, other: SavedValue) -> SavedValue:
    """One value with the limits of two comparisons, and the worse of their statuses."""
    statuses = [status for status in (one.status, other.status) if status != ""]
    return replace(
        one,
        limits=tuple(dict.fromkeys(one.limits + other.limits)),
        status=worst(statuses) if statuses else "",
        note="; ".join(dict.fromkeys(filter(None, [one.note, other.note]))),
    )


def _uncompared_values(item: str, step: Step) -> Iterator[SavedValue]:
    """A step's number, or the greatest and the least of its series."""
    rule = step.rule
    value = step.value
    if isinstance(value, dict):  # A table of several columns has no one number.
        return
    unit = step.type.unit
    if unit.is_date:
        return
    kind = "input" if isinstance(rule, Input) else "value"
    if _is_amount(value):
        amount = _amount_text(value, unit)
        note = _range_note(value, unit)
        yield SavedValue(item, rule.id, rule.title, kind, unit.text, amount, note=note)
    elif isinstance(value, Column) and value.is_number and value.known.any():
        if (value.present & value.unknown).any():
            return
        rows = np.flatnonzero(value.known)
        for end, find in (("greatest", np.argmax), ("least", np.argmin)):
            row = int(rows[find(value.data[rows])])
            amount = _amount_text(value_at(value, row), unit)
            yield SavedValue(
                item, f"{rule.id}:{end}", f"{rule.title}: {end}", kind, unit.text, amount
            )


def _is_named(step: Step) -> bool:
    """Whether the step is an input, or a value without parameters."""
    return isinstance(step.rule, Input | Definition) and step.arguments is None


def _is_amount(value: StepValue) -> bool:
    """Whether the value is one finite number, or a range."""
    if isinstance(value, Column):
        return is_number(value)
    return isinstance(value, Range) or bool(getattr(value, "is_finite", False))


def _amount_text(value: Value, unit: Unit) -> str:
    """The number in the unit, as a fraction or a decimal. Empty for anything else."""
    if not (_is_amount(value) and is_number(value)):
        return ""
    amount = magnitude(value, unit)
    # Python refuses to print a whole number with thousands of digits.
    is_long = amount.denominator > 10**_KEPT_DIGITS
    return str(round_for_display(amount, _KEPT_DIGITS) if is_long else amount)


def _range_note(value: Value, unit: Unit) -> str:
    return f"known only as {readout(value, unit)}" if isinstance(value, Range) else ""
