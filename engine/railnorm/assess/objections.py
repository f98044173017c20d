"""What changes no status and yet tells against an item: failing data outside its check, and a
recording that another item has too."""

from dataclasses import replace
from typing import TypeAlias

from railnorm.assess import sentences
from railnorm.assess.calculation import Calculation
from railnorm.assess.item import ItemAssessment
from railnorm.assess.part_series import rules_below, sources_read
from railnorm.assess.recordings import Recording, are_nearly_same, are_same, recordings_of
from railnorm.assess.unassessed import FAILED, paths_of, requirements_outside_scope
from railnorm.assess.worst_case import outcome_of
from railnorm.rules.model import Rule

# Where a value is written, as `Span.position` gives it.
_Place: TypeAlias = tuple[str, str, int, int]


def note_objections(items: list[ItemAssessment]) -> None:
    """Adds the objections and cautions that can be told only from all of a dossier's items."""
    _note_failures_outside_scope(items)
    _note_shared_recordings(items)


def _note_failures_outside_scope(items: list[ItemAssessment]) -> None:
    """Adds an objection where unassessed data fail the check's own standard, and else a caution."""
    by_id = {item.id: item for item in items}
    for item in items:
        own_editions = [file.edition for file in item.rules.assessed_files]
        for rule in requirements_outside_scope(item.rules, item.calculation):
            places = _places_below(item.calculation, rule)
            # The whole or its first part has most of them in scope, which saves evaluating them.
            if any(_assesses(other, rule.id, places) for other in items[:2]):
                continue
            if outcome_of(item.calculation, rule).status not in FAILED:
                continue
            if any(_assesses(other, rule.id, places) for other in items):
                continue
            fields = {
                "requirement": rule.id,
                "title": rule.title,
                "standard": rule.edition.standard,
                "clause": rule.marked_clause,
            }
            paths = [path for path in item.unassessed if path in places]
            paths += _unassessed_in_parts(item, rule, by_id)
            if paths and rule.edition in own_editions:
                objection = sentences.UNASSESSED_DATA_FAIL(paths=", ".join(paths), **fields)
                item.objections.append(objection)
            else:
                item.cautions.append(sentences.DATA_FAIL_OUTSIDE_CHECK(**fields))


def _unassessed_in_parts(
    whole: ItemAssessment, requirement: Rule, by_id: dict[str, ItemAssessment]
) -> list[str]:
    """The parts' fields that a requirement on the whole rests on, and that none in scope uses."""
    paths = []
    for part, sources in sources_read(whole.calculation, requirement).items():
        below = paths_of(rules_below(sources))
        for path in by_id[part.id].unassessed:
            if path in below:
                paths.append(sentences.PATH_OF_ITEM(path=path, item=part.id))
    return paths


def _places_below(calculation: Calculation, requirement: Rule) -> dict[str, _Place]:
    """For each dossier path that the requirement may rest on, where its value is written."""
    places = {}
    for rule, given in calculation.given.items():
        if rule in requirement.dependency_closure:
            places[rule.path] = given.span.position
    return places


def _assesses(item: ItemAssessment, requirement_id: str, places: dict[str, _Place]) -> bool:
    """Whether the item has this requirement in scope, and the very same data for it."""
    for rule in item.rules.in_scope:
        is_same_rule = rule.id == requirement_id
        if is_same_rule and places.items() <= _places_below(item.calculation, rule).items():
            return True
    return False


def _note_shared_recordings(items: list[ItemAssessment]) -> None:
    """Adds an objection or a caution to each item that has the recording of an earlier one."""
    read_by_whole = _paths_read_by_whole(items[0])
    earlier_by_path: dict[str, list[Recording]] = {}
    for item in items:
        for recording in recordings_of(item.id, item.calculation, item.outcomes):
            is_used = recording.requirements or recording.path in read_by_whole.get(item.id, ())
            if (item.part or item.rules.parts) and not is_used:
                # The whole and all its parts have the common data, whoever these are meant for.
                continue
            earlier = earlier_by_path.setdefault(recording.path, [])
            marked = replace(recording, is_of_part=bool(item.part))
            _note_shared_recording(item, marked, earlier)
            earlier.append(marked)


def _paths_read_by_whole(whole: ItemAssessment) -> dict[str, set[str]]:
    """By the id of each part, its paths that the requirements on the whole rest on."""
    read: dict[str, set[str]] = {}
    for outcome in whole.outcomes:
        if outcome.status != "not_applicable":
            for part, sources in sources_read(whole.calculation, outcome.requirement).items():
                read.setdefault(part.id, set()).update(paths_of(rules_below(sources)))
    return read


def _note_shared_recording(
    item: ItemAssessment, recording: Recording, earlier: list[Recording]
) -> None:
    path = recording.path
    same = [other for other in earlier if are_same(other, recording)]
    for other in same:
        are_two_parts = other.is_of_part and recording.is_of_part and other.item != item.id
        if are_two_parts or other.requirements & recording.requirements:
            item.objections.append(sentences.SAME_RECORDING(path=path, item=other.item))
            return
    if same:
        # One part may be several items, each under another check.
        item.cautions.append(sentences.SAME_RECORDING_OTHER_CHECK(path=path, item=same[0].item))
        return
    for other in earlier:
        if are_nearly_same(other, recording):
            item.cautions.append(sentences.NEARLY_SAME_RECORDING(path=path, item=other.item))
            return
