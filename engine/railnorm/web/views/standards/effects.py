"""What two editions make of the register's assessments, a few at a time."""

import json
import time
from dataclasses import dataclass, field
from typing import Any

from railnorm.approval.archive import RESULT, Record, unpack
from railnorm.approval.replay import dossier_of
from railnorm.assess.assessment import Assessment
from railnorm.authoring.impact import Change, Trial, statuses_of
from railnorm.base.diagnostics import InputError, Problem, error, listed
from railnorm.register import Entry
from railnorm.web.workbench import Workbench

STEP_SECONDS, STEP_RECORDS = 0.7, 200


@dataclass
class Effect:
    """On one saved assessment."""

    entry: Entry
    # Empty where the standard only supplied values.
    saved_under: list[str] = field(default_factory=list)
    is_third_edition: bool = False
    # Under the edition that it was saved with, the workbench's rules give other statuses.
    has_drifted: bool = False
    verdicts: tuple[str, ...] = ()
    changes: list[Change] = field(default_factory=list)
    titles: dict[str, str] = field(default_factory=dict)
    out_of_scope: set[str] = field(default_factory=set)
    # Why it was not assessed, by edition. Under "" if that holds for both.
    obstacles: dict[str, tuple[Problem, ...]] = field(default_factory=dict)

    @property
    def is_worth_showing(self) -> bool:
        is_unlike_saved = self.entry.verdict not in self.verdicts
        return bool(self.changes or self.obstacles or self.has_drifted or is_unlike_saved)


@dataclass
class Tally:
    # Those before the first that this page shows. Nothing is known of them.
    skipped: int = 0
    assessed: int = 0
    changed: int = 0
    verdicts: int = 0
    unusable: int = 0
    third_edition: int = 0
    drifted: int = 0

    @property
    def done(self) -> int:
        return self.skipped + self.assessed + self.unusable

    def count(self, effect: Effect) -> None:
        if effect.obstacles:
            self.unusable += 1
            return
        self.assessed += 1
        self.changed += bool(effect.changes)
        self.verdicts += len(set(effect.verdicts)) > 1
        self.third_edition += effect.is_third_edition
        self.drifted += effect.has_drifted


@dataclass
class Progress:
    # The last number that has been looked at.
    after: int
    tally: Tally
    out_of_scope: set[str]
    total: int = 0
    is_finished: bool = False


def advance(bench: Workbench, trial: Trial, progress: Progress) -> list[Effect]:
    """One step, of at least one assessment. Gives those that are worth showing."""
    id_, deadline = trial.editions[0].id, time.monotonic() + STEP_SECONDS
    waiting = bench.register.latest_using(id_, after=progress.after, limit=STEP_RECORDS + 1)
    effects = []
    for entry in waiting[:STEP_RECORDS]:
        effects.append(effect := _effect_on(entry, bench, trial))
        progress.after = entry.number
        progress.tally.count(effect)
        progress.out_of_scope |= effect.out_of_scope
        if time.monotonic() >= deadline:
            break
    left = len(waiting) - len(effects)
    progress.is_finished = not left
    # Assessments may be saved meanwhile, and take the place of some that have been counted.
    progress.total = max(bench.register.count_latest_using(id_), progress.tally.done + left)
    return [effect for effect in effects if effect.is_worth_showing]


def _effect_on(entry: Entry, bench: Workbench, trial: Trial) -> Effect:
    effect, names = Effect(entry), [edition.edition for edition in trial.editions]
    try:
        record = unpack(bench.register.packed(entry.number))
        if record.altered():
            raise error("the saved record has been altered")
        items = json.loads(record.members[RESULT])["items"]
        used = (s for item in items for s in item["standards"] if s["id"] == trial.editions[0].id)
        effect.saved_under = sorted({standard["edition"] for standard in used})
        effect.is_third_edition = not set(effect.saved_under) <= set(names)
        with bench.engine:
            _need_checks(items, bench)
            sides = _under_both(record, trial, effect)
    except InputError as failure:
        effect.obstacles = {"": failure.problems}
    if effect.obstacles:
        return effect
    trial.note(impact := trial.blank(), str(entry.number), *sides)
    effect.changes, effect.out_of_scope = impact.changes, impact.out_of_scope
    effect.verdicts = tuple(side.verdict for side in sides)
    rules = (rule for side in sides for item in side.items for rule in item.rules.in_scope)
    effect.titles = {rule.id: rule.title for rule in rules}
    saved = [{one["id"]: one["status"] for one in item["requirements"]} for item in items]
    effect.has_drifted = any(
        effect.saved_under == [name] and saved != list(map(statuses_of, side.items))
        for name, side in zip(names, sides, strict=True)
    )
    return effect


def _need_checks(items: list[dict[str, Any]], bench: Workbench) -> None:
    checks = {item["check"].casefold() for item in items if item["check"]}
    if absent := sorted(checks - set(bench.library.check_ids)):
        message = f"it was saved with a check that this workbench does not have: {listed(absent)}"
        raise error(message, fix="start the workbench with --rules and the folder of that check")


def _under_both(record: Record, trial: Trial, effect: Effect) -> list[Assessment]:
    sides = []
    for edition, assessor in zip(trial.editions, trial.assessors, strict=True):
        try:
            with dossier_of(record) as dossier:
                sides.append(assessor.assess(dossier))
        except InputError as failure:
            effect.obstacles[edition.edition] = failure.problems
    reasons = [list(map(str, problems)) for problems in effect.obstacles.values()]
    if not sides and reasons[0] == reasons[1]:
        raise InputError(*effect.obstacles.popitem()[1])
    id_ = trial.editions[0].id
    if sides and not any(id_ in item.rules.files for side in sides for item in side.items):
        raise error(f"its check, as this workbench has it, does not use {id_}")
    return sides
