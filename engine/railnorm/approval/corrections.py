"""What railnorm 0.1.0 got wrong by itself, whatever the rules said.

Its records cannot be found again in full by today's engine. A difference is put down to that
release only where one of its known faults is at work. Any other is a false claim.
"""

import json
from dataclasses import dataclass, field, replace

from railnorm.approval.archive import RESULT, Record
from railnorm.approval.obstacles import ResultKey
from railnorm.assess.assessment import Assessment
from railnorm.assess.band_sources import has_uncertainty
from railnorm.assess.calculation import Calculation
from railnorm.assess.item import ItemAssessment
from railnorm.assess.outcome import Outcome
from railnorm.assess.steps import Step, with_steps_below
from railnorm.assess.variants import Variant
from railnorm.assess.worst_case import outcome_of
from railnorm.formula.runtime.columns import Column
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax import tree
from railnorm.rules.model import Definition, Field, Input, Requirement, Rule
from railnorm.tables.workbooks.sheets import WORKBOOK_ENDINGS

FIRST_RELEASE = "0.1.0"
_GUARD = (
    "The guard band is the margin's expanded uncertainty, propagated to first order from "
    "independent inputs. Inputs with no stated uncertainty count as exact."
)
# How it worded each decision rule on its pages. Its records hold these very words, so they are
# data: they stay as they are when today's sentences are reworded or translated.
FIRST_STATEMENTS = {
    "simple": "Simple acceptance (ILAC G8:09/2019): a value within its limits passes, whatever "
    "its uncertainty.",
    "guard_band": "Binary, with a guard band (ILAC G8:09/2019): a value passes only if it lies "
    f"within its limits by at least the guard band. {_GUARD}",
    "non_binary": "Non-binary, with a guard band (ILAC G8:09/2019): a value nearer to its limit "
    f"than the guard band passes or fails only conditionally. {_GUARD}",
}


@dataclass
class Corrections:
    """The parts of a record that its release worked out otherwise than this one does."""

    # The requirements whose comparisons may differ.
    comparisons: set[ResultKey] = field(default_factory=set)
    # Those of them whose status does differ, each with the recorded one.
    statuses: dict[ResultKey, str] = field(default_factory=dict)
    # The items whose calculation reaches other steps today.
    items: set[str] = field(default_factory=set)
    # Those of them that have a list with a range, from which more values are known today.
    with_ranges: set[str] = field(default_factory=set)


def corrections_of(record: Record, assessment: Assessment) -> Corrections:
    """Where the record may differ from today's `assessment` of it by a known fault of 0.1.0."""
    corrections = Corrections()
    if record.manifest.engine != FIRST_RELEASE:
        return corrections
    recorded = recorded_statuses(record)
    for item in assessment.items:
        if any(map(_lacks_interpolation, item.all_steps())):
            corrections.items.add(item.id)
        if _lists_with_ranges(item.all_steps()):
            corrections.items.add(item.id)
            corrections.with_ranges.add(item.id)
        for outcome in item.outcomes:
            key = (item.id, outcome.requirement.id)
            if key in recorded:
                _note_known_faults(item, outcome, recorded[key], corrections)
    return corrections


def _note_known_faults(
    item: ItemAssessment, outcome: Outcome, recorded: str, corrections: Corrections
) -> None:
    """Adds one requirement to the corrections, as far as a known fault bears on it."""
    key = (item.id, outcome.requirement.id)
    if _is_set_aside(item, outcome, recorded):
        corrections.comparisons.add(key)
        corrections.statuses[key] = recorded
        corrections.items.add(item.id)
        return
    steps = list(with_steps_below(outcome.steps))
    for readings in _lists_with_ranges(steps):
        corrections.comparisons.add(key)
        # In a list with too few readings, 0.1.0 took a range for zero.
        is_short = readings.unknown.sum() > len(readings.ranges)
        if is_short and recorded != outcome.status:
            corrections.statuses[key] = recorded
    is_interpolated = any(map(_lacks_interpolation, steps))
    is_uncertain = any(step.given and has_uncertainty(step.given) for step in steps)
    if not (is_interpolated or is_uncertain):
        return
    corrections.comparisons.add(key)
    if recorded == outcome.status:
        return
    is_open_now = is_interpolated and outcome.status == "undetermined"
    if is_open_now or (is_uncertain and _is_guard_band(item, outcome, recorded)):
        corrections.statuses[key] = recorded
        if recorded == "not_applicable":
            corrections.items.add(item.id)


def other_readings(record: Record, assessment: Assessment) -> list[str]:
    """Sentences on what 0.1.0 read otherwise in the record's files than this release does."""
    if record.manifest.engine != FIRST_RELEASE:
        return []
    return [*_other_ids(record, assessment), *_rows_left_out(record, assessment)]


def _other_ids(record: Record, assessment: Assessment) -> list[str]:
    """A sentence for each id in a workbook that 0.1.0 did not read as the sheet shows it."""
    if assessment.dossier.path.suffix.lower() not in WORKBOOK_ENDINGS:
        return []
    result = json.loads(record.members[RESULT])
    recorded = [*result["product"].values(), *(item["id"] for item in result["items"])]
    today = [*assessment.dossier.product.values(), *(item.id for item in assessment.items)]
    sentences = []
    for old, new in zip(recorded, today, strict=False):
        if old != new:
            sentences.append(f"The workbook shows `{new}`, which was read as `{old}`.")
    return sentences


def _rows_left_out(record: Record, assessment: Assessment) -> list[str]:
    """The notices on each series in which 0.1.0 read more rows, as it did a total."""
    recorded = {}
    for item in json.loads(record.members[RESULT])["items"]:
        for value in item["values"]:
            recorded[item["id"], value["id"]] = value.get("rows") or 0
    notices: list[str] = []
    for assessed in assessment.items:
        for rule, given in assessed.calculation.given.items():
            columns = list(given.value.values()) if isinstance(given.value, dict) else []
            if columns and recorded.get((assessed.id, rule.id), 0) > columns[0].size:
                for file in given.evidence:
                    notices += file.notices
    return notices


def recorded_statuses(record: Record) -> dict[ResultKey, str]:
    """The status of each requirement in the record's result.json."""
    statuses = {}
    for item in json.loads(record.members[RESULT])["items"]:
        for requirement in item["requirements"]:
            statuses[item["id"], requirement["id"]] = requirement["status"]
    return statuses


def unknown_to_first_release(assessment: Assessment) -> list[str]:
    """The rules and deviations with a key that 0.1.0 would have refused."""
    names = []
    for item in assessment.items:
        check = item.rules.check
        if check.parts or check.includes:
            names.append(f"the check {check.id}")
        for file in item.rules.files.values():
            names += [rule.id for rule in file.rules() if _has_later_key(rule)]
    for concessions in assessment.dossier.concessions.values():
        names += [f"the deviation {one.reference}" for one in concessions if one.value]
    return list(dict.fromkeys(names))


def _has_later_key(rule: Rule) -> bool:
    if isinstance(rule, Input):
        has_later_type = any(map(_has_later_type, rule.fields.values()))
        return bool(
            rule.is_limit or rule.cross_check or rule.per_item or rule.part or has_later_type
        )
    if isinstance(rule, Requirement):
        return bool(rule.advisory or rule.evidence or rule.premises or rule.for_each)
    return isinstance(rule, Definition) and rule.every_case


def _has_later_type(declared: Field) -> bool:
    return declared.is_document or declared.type.is_text or declared.type.unit.is_date


def _lists_with_ranges(steps: list[Step]) -> list[Column]:
    """The stated lists in which a reading is a range, such as "<5"."""
    stated = [step.given.value for step in steps if step.given]
    return [value for value in stated if isinstance(value, Column) and value.ranges]


def _lacks_interpolation(step: Step) -> bool:
    """Whether the step has an interpolation that gives no value today, where 0.1.0 gave one."""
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
    as_read_then = {}
    for rule, given in item.calculation.given.items():
        if given.set_aside:
            as_read_then[rule] = replace(given, set_aside=())
    if not as_read_then or outcome.status == recorded:
        return False
    calculation = Variant(item.calculation, as_read_then)
    return outcome_of(calculation, outcome.requirement).status == recorded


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
