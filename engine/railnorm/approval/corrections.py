"""What railnorm 0.1.0 got wrong by itself, whatever the rules said.

Its records cannot be found again in full by today's engine. A difference is put down to that
release only where one of its known faults is at work. Any other is a false claim.
"""

import json
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from railnorm.approval.archive import RESULT, Record
from railnorm.assess.assessment import Assessment, ItemAssessment
from railnorm.assess.calculation import Calculation
from railnorm.assess.outcome import Outcome
from railnorm.assess.steps import Step, underlying
from railnorm.assess.variants import Variant
from railnorm.assess.worst_case import outcome_of
from railnorm.formula.runtime.columns import Column
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax import tree
from railnorm.rules.model import Definition, Input, Requirement, Rule
from railnorm.tables.workbooks.sheets import WORKBOOK_ENDINGS

FIRST_RELEASE = "0.1.0"
_GUARD = (
    "The guard band is the margin's expanded uncertainty, propagated to first order from "
    "independent inputs. Inputs with no stated uncertainty count as exact."
)
# How it worded each decision rule on its pages.
FIRST_STATEMENTS = {
    "simple": "Simple acceptance (ILAC G8:09/2019): a value within its limits passes, whatever "
    "its uncertainty.",
    "guard_band": "Binary, with a guard band (ILAC G8:09/2019): a value passes only if it lies "
    f"within its limits by at least the guard band. {_GUARD}",
    "non_binary": "Non-binary, with a guard band (ILAC G8:09/2019): a value nearer to its limit "
    f"than the guard band passes or fails only conditionally. {_GUARD}",
}
# An item's id and a requirement's.
Key: TypeAlias = tuple[str, str]


@dataclass
class Corrections:
    """The parts of a record that its release worked out otherwise than this one does."""

    # The requirements whose comparisons may differ.
    comparisons: set[Key] = field(default_factory=set)
    # Those of them whose status does differ, each with the recorded one.
    statuses: dict[Key, str] = field(default_factory=dict)
    # The items whose calculation reaches other steps today.
    items: set[str] = field(default_factory=set)


def corrections_of(record: Record, assessment: Assessment) -> Corrections:
    found = Corrections()
    if record.manifest.engine != FIRST_RELEASE:
        return found
    recorded = recorded_statuses(record)
    for item in assessment.items:
        if any(map(_lacks_interpolation, item.all_steps())):
            found.items.add(item.id)
        for outcome in item.outcomes:
            key = (item.id, outcome.requirement.id)
            steps = list(underlying(outcome.steps))
            is_interpolated = any(map(_lacks_interpolation, steps))
            is_uncertain = any(step.given and step.given.uncertainty for step in steps)
            if key in recorded and _is_set_aside(item, outcome, recorded[key]):
                found.comparisons.add(key)
                found.statuses[key] = recorded[key]
                found.items.add(item.id)
                continue
            if key not in recorded or not (is_interpolated or is_uncertain):
                continue
            found.comparisons.add(key)
            if recorded[key] == outcome.status:
                continue
            is_open_now = is_interpolated and outcome.status == "undetermined"
            if is_open_now or (is_uncertain and _is_guard_band(item, outcome, recorded[key])):
                found.statuses[key] = recorded[key]
                if recorded[key] == "not_applicable":
                    found.items.add(item.id)
    return found


def other_readings(record: Record, assessment: Assessment) -> list[str]:
    """Sentences on what 0.1.0 read otherwise in the record's files than this release does."""
    if record.manifest.engine != FIRST_RELEASE:
        return []
    return [*_other_ids(record, assessment), *_rows_left_out(record, assessment)]


def _other_ids(record: Record, assessment: Assessment) -> list[str]:
    """0.1.0 did not read a workbook's ids as the sheet shows them."""
    if assessment.dossier.path.suffix.lower() not in WORKBOOK_ENDINGS:
        return []
    result = json.loads(record.members[RESULT])
    recorded = [*result["product"].values(), *(item["id"] for item in result["items"])]
    today = [*assessment.dossier.product.values(), *(item.id for item in assessment.items)]
    pairs = zip(recorded, today, strict=False)
    return [
        f"The workbook shows `{new}`, which was read as `{old}`."
        for old, new in pairs
        if old != new
    ]


def _rows_left_out(record: Record, assessment: Assessment) -> list[str]:
    """The notices on each series in which 0.1.0 read more rows, as it did a total."""
    recorded = {}
    for item in json.loads(record.members[RESULT])["items"]:
        for value in item["values"]:
            recorded[item["id"], value["id"]] = value.get("rows") or 0
    notices: list[str] = []
    for one in assessment.items:
        for rule, given in one.calculation.given.items():
            columns = list(given.value.values()) if isinstance(given.value, dict) else []
            if columns and recorded.get((one.id, rule.id), 0) > columns[0].size:
                notices += [notice for file in given.evidence for notice in file.notices]
    return notices


def recorded_statuses(record: Record) -> dict[Key, str]:
    statuses = {}
    for item in json.loads(record.members[RESULT])["items"]:
        for requirement in item["requirements"]:
            statuses[item["id"], requirement["id"]] = requirement["status"]
    return statuses


def unknown_to_first_release(assessment: Assessment) -> list[str]:
    """The rules and deviations with a key that 0.1.0 would have refused."""
    names = []
    for item in assessment.items:
        rules = (rule for file in item.rules.files.values() for rule in file.rules())
        names += [rule.id for rule in rules if _has_later_key(rule)]
    for concessions in assessment.dossier.concessions.values():
        names += [f"the deviation {one.reference}" for one in concessions if one.value]
    return list(dict.fromkeys(names))


def _has_later_key(rule: Rule) -> bool:
    if isinstance(rule, Input):
        return bool(rule.is_limit or rule.cross_check or rule.per_item)
    if isinstance(rule, Requirement):
        return bool(rule.advisory or rule.evidence or rule.premises)
    return isinstance(rule, Definition) and rule.every_case


def _lacks_interpolation(step: Step) -> bool:
    for working in (*step.workings, *step.conditions):
        for node, value in working.seen.items():
            if not (isinstance(node, tree.Call) and node.function == "interpolate"):
                continue
            # One that only waits for a missing input had no value in any release.
            if isinstance(value, Unknown) and not value.needs:
                return True
            if isinstance(value, Column) and (value.present & value.unknown).any():
                return True
    return False


def _is_set_aside(item: ItemAssessment, outcome: Outcome, recorded: str) -> bool:
    """Whether the status differs only by results that the dossier set aside, as 0.1.0 let it."""
    hiding = {r: replace(g, set_aside=()) for r, g in item.calculation.given.items() if g.set_aside}
    if not hiding or outcome.status == recorded:
        return False
    return outcome_of(Variant(item.calculation, hiding), outcome.requirement).status == recorded


def _is_guard_band(item: ItemAssessment, outcome: Outcome, recorded: str) -> bool:
    """Whether only the guard band can lie between the recorded status and today's."""
    if item.calculation.decision_rule == "simple":
        return False
    as_measured = outcome_of(Calculation(item.calculation.given, "simple"), outcome.requirement)
    if as_measured.status == "pass":
        return recorded in ("pass", "conditional_pass", "fail")
    if as_measured.status == "fail":
        return recorded in ("fail", "conditional_fail")
    return recorded == as_measured.status == "not_applicable"
