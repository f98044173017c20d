"""A dossier assessed: a status for each requirement, and a verdict for each item and the whole."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TypeAlias

from railnorm.assess import sentences
from railnorm.assess.calculation import Calculation
from railnorm.assess.concessions import Concessions, concessions_of
from railnorm.assess.outcome import Outcome, Status, worst
from railnorm.assess.recordings import Recording, are_nearly_same, are_same, recordings_of
from railnorm.assess.steps import Step, Working, with_steps_below
from railnorm.assess.unassessed import (
    all_failures_outside_scope,
    failures_outside_scope,
    unassessed_paths,
)
from railnorm.assess.worst_case import outcome_of
from railnorm.base.diagnostics import InputError, ProblemKind, Problems, error
from railnorm.dossier.coverage import widen_uncertainties
from railnorm.dossier.data import DataReader, ItemData
from railnorm.dossier.document import Dossier, Item, read_dossier
from railnorm.evidence.given import Evidence, Given
from railnorm.rules.checks import Part, Selection
from railnorm.rules.confirmation_file import Confirmation
from railnorm.rules.library import Library
from railnorm.rules.model import Caution, Definition, Input, Rule, RuleFile, closure
from railnorm.rules.ruleset import RuleSet, compile_rules

# Where a value is written: a file, a place in it such as a cell, and a position in the text.
_Place: TypeAlias = tuple[str, str, int]


@dataclass(frozen=True)
class ItemAssessment:
    """One item of a dossier, assessed by its check."""

    id: str
    rules: RuleSet
    calculation: Calculation
    # One for each requirement in scope.
    outcomes: list[Outcome]
    # What the requirements rest on, and the results that no requirement needs, in working order.
    steps: list[Step]
    # Sentences that a reader should heed. They change no status.
    cautions: list[str]
    # The dossier paths that no requirement in scope uses.
    unassessed: list[str]
    # Sentences. Each changes no status, and yet rules out an approval.
    objections: list[str] = field(default_factory=list)
    concessions: Concessions = field(default_factory=Concessions)
    # The kind of part that it is. None for the whole product, and for an item that stands alone.
    part: Part | None = None
    # A placeholder for a part that the check asks for and the dossier lacks.
    is_missing: bool = False
    # A part's serial number and heat. Empty if the check names none, or the dossier gives none.
    serial: str = ""
    heat: str = ""

    @property
    def verdict(self) -> Status:
        """The worst status, leaving out the requirements that are only advice."""
        return worst(one.status for one in self.outcomes if not one.requirement.advisory)

    def all_steps(self) -> list[Step]:
        """The steps for the dossier as written, also of the inputs and values outside the scope."""
        steps: list[Step] = []
        for file in self.rules.assessed_files:
            steps += map(self.calculation.step, _plain_values(file))
        return [step for step in with_steps_below([*steps, *self.steps]) if not step.assuming]


@dataclass(frozen=True)
class Assessment:
    """A dossier with all its items assessed."""

    dossier: Dossier
    items: list[ItemAssessment]
    # The library's records of rules that someone has confirmed against the standard's text.
    confirmations: list[Confirmation]

    @property
    def verdict(self) -> Status:
        return worst(item.verdict for item in self.items)

    @property
    def files_read(self) -> set[Path]:
        """The dossier and its evidence files."""
        paths = {self.dossier.path}
        for item in self.items:
            paths.update(file.path for file in evidence_files(item.calculation.given))
        return paths


class Assessor:
    """Assesses any number of dossiers, and compiles each set of rules once.

    `forced` names an edition to take in place of the one that a dossier would get.
    """

    def __init__(self, library: Library, forced: Selection | None = None) -> None:
        self._library = library
        self._forced = forced
        self._compiled: dict[str, RuleSet] = {}

    def assess(self, path: Path) -> Assessment:
        try:
            dossier, prepared = self._read(path)
            items = []
            for id_, rules, data in prepared:
                given = widen_uncertainties(data.given, dossier.coverage_factor)
                calculation = Calculation(given, dossier.decision_rule)
                item = assess_calculation(id_, rules, calculation, data.foreign_paths)
                items.append(_with_concessions(item, dossier))
            _note_failures_outside_scope(items)
            _note_shared_recordings(items)
        except RecursionError:
            raise too_deep() from None
        return Assessment(dossier, items, self._library.confirmations)

    def _read(self, path: Path) -> tuple[Dossier, list[tuple[str, RuleSet, ItemData]]]:
        """Reads everything before anything is evaluated, so that all errors are listed at once."""
        prepared = []
        tried: set[str] = set()
        problems = Problems()
        with problems.collecting():
            dossier = read_dossier(path, self._library, problems)
            reader = DataReader(self._library, path.parent, dossier.convention, problems)
            for item in dossier.items:
                key = _rules_key(item)
                if key not in self._compiled and key not in tried:
                    tried.add(key)
                    with problems.collecting():
                        self._compiled[key] = compile_rules(
                            self._library, item.check, item.editions, self._forced
                        )
                if key in self._compiled:
                    rules = self._compiled[key]
                    prepared.append((item.id, rules, reader.read_item(item.data, rules)))
        problems.raise_any()
        return dossier, prepared


@dataclass(frozen=True)
class TooDeep(ProblemKind):
    """The rules nest more deeply than Python's recursion limit allows."""


def too_deep() -> InputError:
    """The error to raise in place of a RecursionError."""
    fix = "use shorter formulas, or fewer steps that depend on one another"
    return error("the rules nest too deeply to be evaluated", fix=fix, kind=TooDeep())


def assess_dossier(path: Path, rule_folders: Sequence[Path] = ()) -> Assessment:
    """Assesses one dossier by the shipped rules and by those in `rule_folders`."""
    return Assessor(Library(rule_folders)).assess(path)


def assess_item(
    id_: str, rules: RuleSet, given: dict[Input, Given], decision_rule: str = "simple"
) -> ItemAssessment:
    """Assesses one item whose data have been read already."""
    return assess_calculation(id_, rules, Calculation(given, decision_rule))


def assess_calculation(
    id_: str, rules: RuleSet, calculation: Calculation, foreign_paths: Iterable[str] = ()
) -> ItemAssessment:
    """Assesses one item in a calculation that the caller provides.

    `foreign_paths` are the fields that the dossier gives and only other rule files know.
    """
    outcomes = [outcome_of(calculation, requirement) for requirement in rules.in_scope]
    shown: list[Step] = []
    for outcome in outcomes:
        shown += outcome.steps
    for rule in _values_for_information(rules):
        step = calculation.step(rule)
        if step.is_known:
            shown.append(step)
    steps = list(with_steps_below(shown))

    raised = _raised_cautions(rules, calculation, {step.rule for step in steps})
    for working in raised.values():
        steps += working.sources.values()
    steps = list(with_steps_below(steps))
    cautions = list(raised)
    for file in evidence_files(calculation.given):
        cautions += file.notices
    cautions = [*dict.fromkeys(cautions), *unassessed_additions(rules)]

    given_paths = [rule.path for rule in calculation.given]
    unassessed = unassessed_paths([*given_paths, *foreign_paths], outcomes)
    return ItemAssessment(id_, rules, calculation, outcomes, steps, cautions, unassessed)


def evidence_files(given: dict[Input, Given]) -> Iterator[Evidence]:
    """The files that these values were read from. One file may come several times."""
    for value in given.values():
        yield from value.evidence


def unassessed_additions(rules: RuleSet) -> Iterator[str]:
    """A caution for each edition that adds requirements which the check leaves out.

    A check that was written for one edition cannot name what another one adds.
    """
    for selection, file in zip(rules.check.standards, rules.assessed_files, strict=True):
        left_out = []
        for name, rule in file.requirements.items():
            if name in file.added and rule not in rules.in_scope:
                left_out.append(rule.id)
        if left_out and selection.edition != file.edition.edition:
            yield sentences.EDITION_ADDS(edition=file.edition, requirements=", ".join(left_out))


def _note_failures_outside_scope(items: list[ItemAssessment]) -> None:
    """Adds an objection where unassessed data fail the check's own standard, and else a caution."""
    for item in items:
        by_unassessed_data = failures_outside_scope(item.rules, item.calculation, item.unassessed)
        for outcome in all_failures_outside_scope(item.rules, item.calculation):
            rule = outcome.requirement
            places = _places_below(item, rule)
            if any(_assesses(other, rule.id, places) for other in items):
                continue
            fields = {
                "requirement": rule.id,
                "title": rule.title,
                "standard": rule.edition.standard,
                "clause": rule.marked_clause,
            }
            if any(failure.requirement is rule for failure in by_unassessed_data):
                paths = ", ".join(path for path in item.unassessed if path in places)
                item.objections.append(sentences.UNASSESSED_DATA_FAIL(paths=paths, **fields))
            else:
                item.cautions.append(sentences.DATA_FAIL_OUTSIDE_CHECK(**fields))


def _places_below(item: ItemAssessment, requirement: Rule) -> dict[str, _Place]:
    """For each dossier path that the requirement may rest on, where its value is written."""
    places = {}
    for rule, given in item.calculation.given.items():
        if rule in requirement.dependency_closure:
            places[rule.path] = (given.span.source.name, given.span.source.place, given.span.start)
    return places


def _assesses(item: ItemAssessment, requirement_id: str, places: dict[str, _Place]) -> bool:
    """Whether the item has this requirement in scope, and the very same data for it."""
    for rule in item.rules.in_scope:
        if rule.id == requirement_id and places.items() <= _places_below(item, rule).items():
            return True
    return False


def _note_shared_recordings(items: list[ItemAssessment]) -> None:
    """Adds an objection or a caution to each item that has the recording of an earlier one."""
    earlier_by_path: dict[str, list[Recording]] = {}
    for item in items:
        for recording in recordings_of(item.id, item.calculation, item.outcomes):
            earlier = earlier_by_path.setdefault(recording.path, [])
            _note_shared_recording(item, recording, earlier)
            earlier.append(recording)


def _note_shared_recording(
    item: ItemAssessment, recording: Recording, earlier: list[Recording]
) -> None:
    path = recording.path
    same = [other for other in earlier if are_same(other, recording)]
    for other in same:
        if other.requirements & recording.requirements:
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


def _with_concessions(item: ItemAssessment, dossier: Dossier) -> ItemAssessment:
    recorded = dossier.concessions.get(item.id, [])
    concessions = concessions_of(item.calculation, item.outcomes, recorded, dossier.convention)
    cautions = [*item.cautions, *concessions.void.values()]
    return replace(item, concessions=concessions, cautions=cautions)


def _rules_key(item: Item) -> str:
    """A text that is the same for two items only if they are assessed by the same rules."""
    names = []
    for selection in (*item.check.standards, *item.editions):
        requirements = [requirement.text for requirement in selection.requirements]
        names.append([selection.name.text, *requirements])
    return repr((item.check.id, len(item.editions), names))


def _plain_values(file: RuleFile) -> Iterator[Rule]:
    """The file's inputs, and its values that take no parameters."""
    for rule in file.named.values():
        if isinstance(rule, Input) or (isinstance(rule, Definition) and not rule.parameters):
            yield rule


def _values_for_information(rules: RuleSet) -> Iterator[Rule]:
    """Values that serve no requirement, caution or plot: a method's further results."""
    users: list[Rule] = []
    for file in rules.assessed_files:
        users += [*file.requirements.values(), *file.cautions, *file.plots]
    used = closure(users)
    for file in rules.assessed_files:
        for rule in _plain_values(file):
            if isinstance(rule, Definition) and rule not in used:
                yield rule


def _raised_cautions(
    rules: RuleSet, calculation: Calculation, used: set[Rule]
) -> dict[str, Working]:
    """The text of each caution that is raised, with its condition."""
    workings = {}
    for caution in cautions_about(rules, used):
        workings[caution.title] = calculation.work(caution.when)
    return {text: working for text, working in workings.items() if working.result is True}


def cautions_about(rules: RuleSet, used: set[Rule]) -> Iterator[Caution]:
    """The cautions that speak of any of the `used` rules. No others are raised."""
    for file in rules.files.values():
        for caution in file.cautions:
            if not used.isdisjoint(caution.dependencies()):
                yield caution
