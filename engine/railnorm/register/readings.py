"""Each number of an assessment with the limits that it was held to, kept for its history."""

import json
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from railnorm.assess.assessment import Assessment, ItemAssessment
from railnorm.assess.comparisons import comparisons_in
from railnorm.assess.limit_checks import LimitCheck, limit_checks_for
from railnorm.assess.outcome import Outcome, Status, worst
from railnorm.assess.steps import Step
from railnorm.formula.runtime.columns import Column, Value, value_at
from railnorm.formula.runtime.ranges import Range
from railnorm.formula.runtime.readout import is_number, magnitude, readout
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.printer import as_text
from railnorm.formula.typeset import SIGNS
from railnorm.quantities.rounding import rounded
from railnorm.quantities.units import Unit
from railnorm.rules.model import Definition, Input

_KEPT_DIGITS = 100


@dataclass(frozen=True)
class Reading:
    """Its fields are stored by name: they are part of the register's format."""

    item: str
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
    status: str = ""
    note: str = ""


def readings_of(assessment: Assessment) -> list[Reading]:
    return [reading for item in assessment.items for reading in _of_item(item)]


def packed_readings(readings: list[Reading]) -> bytes:
    return zlib.compress(json.dumps([vars(reading) for reading in readings]).encode())


def unpacked_readings(packed: bytes) -> list[Reading]:
    rows = json.loads(zlib.decompress(packed))
    return [Reading(**row | {"limits": tuple(map(tuple, row["limits"]))}) for row in rows]


def _of_item(item: ItemAssessment) -> Iterator[Reading]:
    found: dict[str, Reading] = {}
    for outcome in item.outcomes:
        for reading in _compared(item.id, outcome):
            earlier = found.get(reading.key)
            found[reading.key] = _merged(earlier, reading) if earlier else reading
    for step in filter(_is_named, item.all_steps()):
        for reading in _uncompared(item.id, step):
            found.setdefault(reading.key, reading)
    yield from found.values()


def _compared(item: str, outcome: Outcome) -> Iterator[Reading]:
    """Keys depend on the rules alone, and hold no limit, so that they last from one to the next."""
    if not outcome.gauges:
        return
    requirement, working = outcome.step.rule, outcome.step.workings[0]
    parts = [part for part in comparisons_in(working.formula) if part.ends]
    subjects = [as_text(part.subject) for part in parts]
    for index, (part, subject) in enumerate(zip(parts, subjects, strict=True)):
        (gauge,) = limit_checks_for(part, working)
        if not _is_amount(gauge.value):
            continue
        named = working.sources.get(part.subject) if isinstance(part.subject, tree.Name) else None
        if named and _is_named(named) and _is_amount(named.value):
            # A named value has one history, whichever requirements compare it.
            yield _reading(item, named.rule.id, named.rule.title, named.type.unit, outcome, gauge)
            continue
        key, what = f"{requirement.id}:{subject}", subject
        if subjects.count(subject) > 1:
            key += f":{subjects[: index + 1].count(subject)}"
            what += ",".join(f" {SIGNS.get(r, r)} {as_text(limit)}" for r, limit in part.ends)
        if gauge.row is not None:
            which = "best reading" if part.over and part.over.is_any else "worst reading"
            what = which if len(parts) == 1 else f"{which} for {what}"
        yield _reading(item, key, f"{requirement.title}: {what}", gauge.unit, outcome, gauge)


def _reading(
    item: str, key: str, title: str, unit: Unit, outcome: Outcome, gauge: LimitCheck
) -> Reading:
    status, remark = _standing(outcome, gauge)
    limits = tuple((relation, _amount(limit, unit)) for relation, limit in gauge.limits)
    if outcome.requirement.advisory:
        # A history crosses what fails and draws what limits it. Advice does neither.
        is_unmet = status in ("fail", "conditional_fail")
        remark = f"advice not met: {outcome.requirement.title}" if is_unmet else ""
        status, limits = "", ()
    note = "; ".join(filter(None, (_range(gauge.value, unit), gauge.place, remark)))
    amount = _amount(gauge.value, unit)
    return Reading(item, key, title, "compared", unit.text, amount, limits, status, note)


def _standing(outcome: Outcome, gauge: LimitCheck) -> tuple[str, str]:
    """A requirement may hold several comparisons, and this one need not be what decided it."""
    if gauge.holds is None:
        return "undetermined", ""
    if outcome.status == "undetermined" and all(one.holds for one in outcome.gauges):
        return "undetermined", "within the limit, but the requirement could not be decided"
    if not gauge.holds:
        if outcome.step.value is False or len(outcome.gauges) == 1:
            return outcome.status, ""
        alternative = "is met" if outcome.step.is_known else "is still open"
        return outcome.status, f"outside this limit, but an alternative {alternative}"
    if outcome.step.value is True and outcome.status != "pass":
        return outcome.status, "within the limit as measured, but uncertainty decides"
    return "pass", ""


def _merged(one: Reading, other: Reading) -> Reading:
    statuses = cast(list[Status], [status for status in (one.status, other.status) if status])
    return replace(
        one,
        limits=tuple(dict.fromkeys(one.limits + other.limits)),
        status=worst(statuses) if statuses else "",
        note="; ".join(dict.fromkeys(filter(None, [one.note, other.note]))),
    )


def _uncompared(item: str, step: Step) -> Iterator[Reading]:
    rule, value, unit = step.rule, step.value, step.type.unit
    kind = "input" if isinstance(rule, Input) else "value"
    if _is_amount(value):
        amount, note = _amount(value, unit), _range(value, unit)
        yield Reading(item, rule.id, rule.title, kind, unit.text, amount, note=note)
    elif isinstance(value, Column) and value.is_number and value.known.any():
        if (value.present & value.unknown).any():
            return
        rows = np.flatnonzero(value.known)
        for end, find in (("greatest", np.argmax), ("least", np.argmin)):
            amount = _amount(value_at(value, int(rows[find(value.data[rows])])), unit)
            yield Reading(item, f"{rule.id}:{end}", f"{rule.title}: {end}", kind, unit.text, amount)


def _is_named(step: Step) -> bool:
    return isinstance(step.rule, Input | Definition) and step.arguments is None


def _is_amount(value: Value) -> bool:
    if isinstance(value, Column):
        return is_number(value)
    return isinstance(value, Range) or bool(getattr(value, "is_finite", False))


def _amount(value: Value, unit: Unit) -> str:
    if not (_is_amount(value) and is_number(value)):
        return ""
    amount = magnitude(value, unit)
    # Python refuses to print a whole number with thousands of digits.
    is_long = amount.denominator > 10**_KEPT_DIGITS
    return str(rounded(amount, _KEPT_DIGITS) if is_long else amount)


def _range(value: Value, unit: Unit) -> str:
    return f"known only as {readout(value, unit)}" if isinstance(value, Range) else ""
