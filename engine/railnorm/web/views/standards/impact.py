"""What two editions make of the register's assessments, a few at a time."""

import json
import time
from dataclasses import dataclass, field
from typing import Any

from railnorm.approval.archive import RESULT, Record, unpack
from railnorm.approval.replay import dossier_of
from railnorm.assess.assessment import Assessment
from railnorm.authoring.impact import EditionComparison, StatusChange, statuses_of
from railnorm.base.diagnostics import InputError, Problem, error, list_names
from railnorm.register import Entry
from railnorm.web.workbench import Workbench

STEP_SECONDS = 0.7
STEP_RECORDS = 200


@dataclass
class EditionEffect:
    """What the change of edition does to one saved assessment."""

    entry: Entry
    # The editions that it was saved under. Empty where the standard only supplied values.
    saved_under: list[str] = field(default_factory=list)
    is_third_edition: bool = False
    # Under the edition that it was saved with, the workbench's rules give other statuses.
    has_drifted: bool = False
    # Under the first edition and the second.
    verdicts: tuple[str, ...] = ()
    changes: list[StatusChange] = field(default_factory=list)
    # The title of each requirement, by id.
    titles: dict[str, str] = field(default_factory=dict)
    # New requirements that its check does not name.
    out_of_scope: set[str] = field(default_factory=set)
    # Why it was not assessed, by edition. Under "" if that holds for both.
    obstacles: dict[str, tuple[Problem, ...]] = field(default_factory=dict)

    @property
    def is_worth_showing(self) -> bool:
        is_unlike_saved = self.entry.verdict not in self.verdicts
        return bool(self.changes or self.obstacles or self.has_drifted or is_unlike_saved)


@dataclass
class ImpactCounts:
    """How many saved assessments have been looked at, by what was found.

    The fields' names are parameters of the address of the next step.
    """

    # Those before the first that this page shows. Nothing is known of them.
    skipped: int = 0
    assessed: int = 0
    # Those in which a status changes, and those in which the verdict does.
    changed: int = 0
    verdicts: int = 0
    unusable: int = 0
    third_edition: int = 0
    drifted: int = 0

    @property
    def done(self) -> int:
        return self.skipped + self.assessed + self.unusable

    def count(self, effect: EditionEffect) -> None:
        if effect.obstacles:
            self.unusable += 1
            return
        self.assessed += 1
        self.changed += bool(effect.changes)
        self.verdicts += len(set(effect.verdicts)) > 1
        self.third_edition += effect.is_third_edition
        self.drifted += effect.has_drifted


@dataclass
class ImpactProgress:
    """How far the comparison has got through the register, and what it has found so far."""

    # The last number that has been looked at.
    after: int
    counts: ImpactCounts
    out_of_scope: set[str]
    total: int = 0
    is_finished: bool = False


def assess_next(
    workbench: Workbench, comparison: EditionComparison, progress: ImpactProgress
) -> list[EditionEffect]:
    """One step, of at least one assessment. Returns the effects that are worth showing."""
    id_ = comparison.editions[0].id
    deadline = time.monotonic() + STEP_SECONDS
    waiting = workbench.register.latest_using(id_, after=progress.after, limit=STEP_RECORDS + 1)
    effects = []
    for entry in waiting[:STEP_RECORDS]:
        effect = _effect_on(entry, workbench, comparison)
        effects.append(effect)
        progress.after = entry.number
        progress.counts.count(effect)
        progress.out_of_scope |= effect.out_of_scope
        if time.monotonic() >= deadline:
            break
    left = len(waiting) - len(effects)
    progress.is_finished = not left
    # Assessments may be saved meanwhile, and take the place of some that have been counted.
    progress.total = max(workbench.register.count_latest_using(id_), progress.counts.done + left)
    return [effect for effect in effects if effect.is_worth_showing]


def _effect_on(entry: Entry, workbench: Workbench, comparison: EditionComparison) -> EditionEffect:
    effect = EditionEffect(entry)
    names = [edition.edition for edition in comparison.editions]
    try:
        record = unpack(workbench.register.packed(entry.number))
        if record.altered():
            raise error("the saved record has been altered")
        items = json.loads(record.members[RESULT])["items"]
        effect.saved_under = _recorded_editions(items, comparison.editions[0].id)
        effect.is_third_edition = not set(effect.saved_under) <= set(names)
        with workbench.engine_lock:
            _require_checks(items, workbench)
            sides = _assess_under_both(record, comparison, effect)
    except InputError as failure:
        effect.obstacles = {"": failure.problems}
    if effect.obstacles:
        return effect
    impact = comparison.empty_impact()
    comparison.add_dossier(impact, str(entry.number), *sides)
    effect.changes = impact.changes
    effect.out_of_scope = impact.out_of_scope
    effect.verdicts = tuple(side.verdict for side in sides)
    recorded = [_recorded_statuses(item) for item in items]
    for name, side in zip(names, sides, strict=True):
        for item in side.items:
            effect.titles |= {rule.id: rule.title for rule in item.rules.in_scope}
        if effect.saved_under == [name] and recorded != [statuses_of(item) for item in side.items]:
            effect.has_drifted = True
    return effect


def _recorded_editions(items: list[dict[str, Any]], standard_id: str) -> list[str]:
    """The editions of a standard that the items of a result.json were assessed under."""
    editions = set()
    for item in items:
        for standard in item["standards"]:
            if standard["id"] == standard_id:
                editions.add(standard["edition"])
    return sorted(editions)


def _recorded_statuses(item: dict[str, Any]) -> dict[str, str]:
    return {requirement["id"]: requirement["status"] for requirement in item["requirements"]}


def _require_checks(items: list[dict[str, Any]], workbench: Workbench) -> None:
    checks = {item["check"].casefold() for item in items if item["check"]}
    absent = sorted(checks - set(workbench.library.check_ids))
    if absent:
        message = (
            f"it was saved with a check that this workbench does not have: {list_names(absent)}"
        )
        raise error(message, fix="start the workbench with --rules and the folder of that check")


def _assess_under_both(
    record: Record, comparison: EditionComparison, effect: EditionEffect
) -> list[Assessment]:
    """The record under each edition that can assess it. The other's problems go to `effect`."""
    sides = []
    for edition, assessor in zip(comparison.editions, comparison.assessors, strict=True):
        try:
            with dossier_of(record) as dossier:
                sides.append(assessor.assess(dossier))
        except InputError as failure:
            effect.obstacles[edition.edition] = failure.problems
    reasons = [list(map(str, problems)) for problems in effect.obstacles.values()]
    if not sides and reasons[0] == reasons[1]:
        raise InputError(*effect.obstacles.popitem()[1])
    id_ = comparison.editions[0].id
    if sides and not any(_uses(side, id_) for side in sides):
        raise error(f"its check, as this workbench has it, does not use {id_}")
    return sides


def _uses(assessment: Assessment, standard_id: str) -> bool:
    return any(standard_id in item.rules.files for item in assessment.items)
