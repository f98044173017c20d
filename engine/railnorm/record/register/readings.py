"""Each number of an assessment with the limits that it was held to, kept for its history."""

import json
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from railnorm.assess.assessment import Assessment, ItemAssessment, Outcome, worst
from railnorm.assess.gauges import Gauge
from railnorm.assess.steps import Step
from railnorm.formula import tree
from railnorm.formula.columns import Column, Value, value_at
from railnorm.formula.printer import as_text
from railnorm.formula.ranges import Range
from railnorm.formula.readout import is_number, magnitude, readout
from railnorm.quantities.units import Unit
from railnorm.rules.model import Definition, Input


@dataclass(frozen=True)
class Reading:
    """Its fields are stored by name: they are part of the register's format."""

    item: str
    key: str
    title: str
    # "compared", "input" or "value".
    kind: str
    unit: str
    # An exact fraction in that unit. Empty for what is known only as a range, which `note` gives.
    value: str
    # Each limit with the relation that the value must have to it. Empty where it is not known.
    limits: tuple[tuple[str, str], ...] = ()
    # Empty where no requirement compares it.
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
        for gauge in outcome.gauges:
            if _is_amount(gauge.value) and gauge.limit_nodes:
                _add(found, _compared(item.id, outcome, gauge))
    for step in filter(_is_named, item.all_steps()):
        for reading in _uncompared(item.id, step):
            found.setdefault(reading.key, reading)
    yield from found.values()


def _compared(item: str, outcome: Outcome, gauge: Gauge) -> Reading:
    """A named value has one history, whichever requirements compare it."""
    requirement, subject, unit = outcome.step.rule, as_text(gauge.subject), gauge.unit
    source = outcome.step.workings[0].sources.get(gauge.subject)
    named = source if isinstance(gauge.subject, tree.Name) and source else None
    if named and _is_named(named) and _is_amount(named.value):
        key, title, unit = named.rule.id, named.rule.title, named.type.unit
    else:
        key = f"{requirement.id}:{subject}"
        if gauge.row is not None:
            subject = "deciding reading" if len(outcome.gauges) == 1 else f"deciding {subject}"
        title = f"{requirement.title}: {subject}"
    status, remark = _standing(outcome, gauge)
    limits = tuple((relation, _amount(limit, unit)) for relation, limit in gauge.limits)
    notes = (_range(gauge.value, unit), gauge.place, remark)
    note = "; ".join(filter(None, notes))
    amount = _amount(gauge.value, unit)
    return Reading(item, key, title, "compared", unit.text, amount, limits, status, note)


def _standing(outcome: Outcome, gauge: Gauge) -> tuple[str, str]:
    """A requirement may hold several comparisons, and this one need not be what decided it."""
    if gauge.holds is None:
        return "undetermined", ""
    if not gauge.holds:
        is_met = outcome.step.value is True
        return outcome.status, "outside this limit, but an alternative is met" if is_met else ""
    if outcome.step.value is True and outcome.status != "pass":
        return outcome.status, "within the limit as measured, but uncertainty decides"
    return "pass", ""


def _add(found: dict[str, Reading], reading: Reading) -> None:
    # The two ends of a band may be decided by different rows of a list.
    while (earlier := found.get(reading.key)) and earlier.value != reading.value:
        signs = " ".join(relation for relation, _ in reading.limits)
        reading = replace(reading, key=f"{reading.key} {signs}", title=f"{reading.title} ({signs})")
    if earlier:
        reading = replace(
            earlier,
            limits=tuple(dict.fromkeys(earlier.limits + reading.limits)),
            status=worst([earlier.status, reading.status]),  # type: ignore[list-item]
            note="; ".join(dict.fromkeys(filter(None, [earlier.note, reading.note]))),
        )
    found[reading.key] = reading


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
    return str(magnitude(value, unit)) if _is_amount(value) and is_number(value) else ""


def _range(value: Value, unit: Unit) -> str:
    return f"known only as {readout(value, unit)}" if isinstance(value, Range) else ""
