"""A dossier assessed: a status for each requirement, and a verdict for each item and the whole."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TypeAlias

from railnorm.assess.calculation import Calculation
from railnorm.assess.concessions import Concessions, concessions_of
from railnorm.assess.outcome import Outcome, Status, worst
from railnorm.assess.recordings import are_nearly_same, are_same, recordings_of
from railnorm.assess.steps import Step, Working, underlying
from railnorm.assess.unassessed import (
    all_failures_outside_scope,
    failures_outside_scope,
    unassessed_paths,
)
from railnorm.assess.worst_case import outcome_of
from railnorm.base.diagnostics import InputError, ProblemKind, Problems, error
from railnorm.dossier.coverage import widened
from railnorm.dossier.data import DataReader, ItemData
from railnorm.dossier.document import Dossier, Item, read_dossier
from railnorm.evidence.given import Given
from railnorm.rules.checks import Selection
from railnorm.rules.library import Library
from railnorm.rules.model import Definition, Input, Rule, RuleFile, closure
from railnorm.rules.records import Confirmation
from railnorm.rules.ruleset import RuleSet, compile_rules

# A file, a place in it such as a cell, and a position in the text.
_Place: TypeAlias = tuple[str, str, int]


@dataclass(frozen=True)
class ItemAssessment:
    id: str
    rules: RuleSet
    calculation: Calculation
    outcomes: list[Outcome]
    # What the requirements rest on, and the results that no requirement needs, in working order.
    steps: list[Step]
    cautions: list[str]
    # The dossier paths that no requirement in scope uses.
    unassessed: list[str]
    # Sentences. Each changes no status, and yet rules out an approval.
    objections: list[str] = field(default_factory=list)
    concessions: Concessions = field(default_factory=Concessions)

    @property
    def verdict(self) -> Status:
        return verdict_of(self.outcomes)

    def all_steps(self) -> list[Step]:
        """Also the inputs and values that lie outside the check's scope."""
        rules = (rule for file in self.rules.assessed_files for rule in _plain_values(file))
        steps = underlying([*map(self.calculation.step, rules), *self.steps])
        return [step for step in steps if not step.assuming]


@dataclass(frozen=True)
class Assessment:
    dossier: Dossier
    items: list[ItemAssessment]
    confirmations: list[Confirmation]

    @property
    def verdict(self) -> Status:
        return worst(item.verdict for item in self.items)

    @property
    def files_read(self) -> set[Path]:
        given = (value for item in self.items for value in item.calculation.given.values())
        return {self.dossier.path, *(file.path for value in given for file in value.evidence)}


def verdict_of(outcomes: Iterable[Outcome]) -> Status:
    """The worst status, leaving out the requirements that are only advice."""
    return worst(outcome.status for outcome in outcomes if not outcome.requirement.advisory)


class Assessor:
    """Assesses any number of dossiers, and compiles each set of rules once."""

    def __init__(self, library: Library, forced: Selection | None = None) -> None:
        self._library, self._forced = library, forced
        self._compiled: dict[str, RuleSet] = {}

    def assess(self, path: Path) -> Assessment:
        try:
            dossier, prepared = self._read(path)
            items = []
            for id_, rules, data in prepared:
                given = widened(data.given, dossier.coverage_factor)
                calculation = Calculation(given, dossier.decision_rule)
                item = assessed(id_, rules, calculation, data.foreign_paths)
                items.append(_with_concessions(item, dossier))
            _note_failures_outside_scope(items)
            _note_shared_recordings(items)
        except RecursionError:
            raise too_deep() from None
        return Assessment(dossier, items, self._library.confirmations)

    def _read(self, path: Path) -> tuple[Dossier, list[tuple[str, RuleSet, ItemData]]]:
        """Reads everything before anything is evaluated, so that all errors are listed at once."""
        prepared, tried, problems = [], set(), Problems()
        with problems.caught():
            dossier = read_dossier(path, self._library, problems)
            reader = DataReader(self._library, path.parent, dossier.convention, problems)
            for item in dossier.items:
                if (scope := _scope_of(item)) not in self._compiled and scope not in tried:
                    tried.add(scope)
                    with problems.caught():
                        self._compiled[scope] = compile_rules(
                            self._library, item.check, item.editions, self._forced
                        )
                if rules := self._compiled.get(scope):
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
    return Assessor(Library(rule_folders)).assess(path)


def assess_item(
    id_: str, rules: RuleSet, given: dict[Input, Given], decision_rule: str = "simple"
) -> ItemAssessment:
    return assessed(id_, rules, Calculation(given, decision_rule))


def assessed(
    id_: str, rules: RuleSet, calculation: Calculation, foreign_paths: Iterable[str] = ()
) -> ItemAssessment:
    """`foreign_paths` are the fields that the dossier gives and only other rule files know."""
    outcomes = [outcome_of(calculation, requirement) for requirement in rules.in_scope]
    for_information = (
        step for step in map(calculation.step, _for_information(rules)) if step.is_known
    )
    explaining = [step for outcome in outcomes for step in outcome.steps]
    steps = list(underlying([*explaining, *for_information]))
    raised = _raised_cautions(rules, calculation, {step.rule for step in steps})
    steps = list(underlying([*steps, *(s for w in raised.values() for s in w.sources.values())]))
    evidence = (file for value in calculation.given.values() for file in value.evidence)
    cautions = list(dict.fromkeys([*raised, *(notice for e in evidence for notice in e.notices)]))
    cautions += unassessed_additions(rules)
    given_paths = [*(rule.path for rule in calculation.given), *foreign_paths]
    unassessed = unassessed_paths(given_paths, outcomes)
    return ItemAssessment(id_, rules, calculation, outcomes, steps, cautions, unassessed)


def unassessed_additions(rules: RuleSet) -> Iterator[str]:
    """A check that was written for one edition cannot name what another one adds."""
    for selection, file in zip(rules.check.standards, rules.assessed_files, strict=True):
        added = (rule for name, rule in file.requirements.items() if name in file.added)
        left_out = ", ".join(rule.id for rule in added if rule not in rules.in_scope)
        if left_out and selection.edition != file.edition.edition:
            yield f"{file.edition} adds {left_out}, which this check does not assess."


def _note_failures_outside_scope(items: list[ItemAssessment]) -> None:
    """An objection where unassessed data fail the check's own standard, and else a caution."""
    for item in items:
        ruling_out = failures_outside_scope(item.rules, item.calculation, item.unassessed)
        for outcome in all_failures_outside_scope(item.rules, item.calculation):
            rule = outcome.requirement
            data = _data_below(item, rule)
            if any(_assesses(other, rule.id, data) for other in items):
                continue
            named = f"{rule.id}: {rule.title}, {rule.edition.standard} clause {rule.marked_clause}"
            if any(one.requirement is rule for one in ruling_out):
                paths = ", ".join(path for path in item.unassessed if path in data)
                item.objections.append(f"Data outside the check ({paths}) fail {named}.")
            else:
                item.cautions.append(
                    f"The data also fail a requirement outside the check, {named}."
                )


def _data_below(item: ItemAssessment, requirement: Rule) -> dict[str, _Place]:
    """For each dossier path that the requirement may rest on, where its value is written."""
    given = item.calculation.given
    return {rule.path: _place(given[rule]) for rule in given if rule in requirement.below}


def _place(given: Given) -> _Place:
    return given.span.source.name, given.span.source.place, given.span.start


def _assesses(item: ItemAssessment, requirement_id: str, data: dict[str, _Place]) -> bool:
    """Whether the item has this requirement in scope, and the very same data for it."""
    rules = (rule for rule in item.rules.in_scope if rule.id == requirement_id)
    return any(data.items() <= _data_below(item, rule).items() for rule in rules)


def _note_shared_recordings(items: list[ItemAssessment]) -> None:
    """One part may be several items, each under another check. That gets only a caution."""
    recordings = [r for i in items for r in recordings_of(i.id, i.calculation, i.outcomes)]
    by_id = {item.id: item for item in items}
    for position, recording in enumerate(recordings):
        item, subject = by_id[recording.item], f"Its {recording.path} is"
        earlier = [one for one in recordings[:position] if one.path == recording.path]
        same = [one for one in earlier if are_same(one, recording)]
        if clash := next((one for one in same if one.requirements & recording.requirements), None):
            item.objections.append(
                f"{subject} the same recording as that of item {clash.item}. "
                "Each item needs its own."
            )
        elif same:
            item.cautions.append(
                f"{subject} also that of item {same[0].item}, which must be the same part."
            )
        elif alike := next((one for one in earlier if are_nearly_same(one, recording)), None):
            item.cautions.append(
                f"{subject} nearly the same as that of item {alike.item}. Check that it is no copy."
            )


def _with_concessions(item: ItemAssessment, dossier: Dossier) -> ItemAssessment:
    recorded = dossier.concessions.get(item.id, [])
    found = concessions_of(item.calculation, item.outcomes, recorded, dossier.convention)
    return replace(item, concessions=found, cautions=[*item.cautions, *found.void.values()])


def _scope_of(item: Item) -> str:
    selections = (*item.check.standards, *item.editions)
    names = [[s.name.text, *(r.text for r in s.requirements)] for s in selections]
    return repr((item.check.id, len(item.editions), names))


def _plain_values(file: RuleFile) -> list[Rule]:
    return [
        rule
        for rule in file.named.values()
        if isinstance(rule, Input) or (isinstance(rule, Definition) and not rule.parameters)
    ]


def _for_information(rules: RuleSet) -> list[Rule]:
    """Values that serve no requirement, caution or plot: a method's further results."""
    files = rules.assessed_files
    serving = closure(r for f in files for r in (*f.requirements.values(), *f.cautions, *f.plots))
    values = (rule for file in files for rule in _plain_values(file))
    return [rule for rule in values if isinstance(rule, Definition) and rule not in serving]


def _raised_cautions(
    rules: RuleSet, calculation: Calculation, used: set[Rule]
) -> dict[str, Working]:
    """A caution is raised only if the check rests on something that it speaks of."""
    cautions = (caution for file in rules.files.values() for caution in file.cautions)
    relevant = (caution for caution in cautions if used.intersection(caution.dependencies()))
    workings = {caution.title: calculation.work(caution.when) for caution in relevant}
    return {text: working for text, working in workings.items() if working.result is True}
