"""One item assessed: a status for each requirement, its verdict, and its cautions."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from railnorm.assess import sentences
from railnorm.assess.calculation import Calculation
from railnorm.assess.concessions import Concessions
from railnorm.assess.outcome import Outcome
from railnorm.assess.status import Status, worst
from railnorm.assess.steps import Step, Working, with_steps_below
from railnorm.assess.unassessed import (
    unassessed_paths,
)
from railnorm.assess.worst_case import outcome_of
from railnorm.evidence.given import Evidence, Given
from railnorm.rules.checks import Part
from railnorm.rules.model import Caution, Definition, Input, Rule, RuleFile, closure
from railnorm.rules.ruleset import RuleSet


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


def assess_item(
    id_: str, rules: RuleSet, given: dict[Input, Given], decision_rule: str = "simple"
) -> ItemAssessment:
    """Assesses one item whose data have been read already."""
    return assess_calculation(id_, rules, Calculation(given, decision_rule))


def assess_calculation(
    id_: str,
    rules: RuleSet,
    calculation: Calculation,
    foreign_paths: Iterable[str] = (),
    also_shown: Iterable[Rule] = (),
) -> ItemAssessment:
    """Assesses one item in a calculation that the caller provides.

    `foreign_paths` are the fields that the dossier gives and only other rule files know.
    `also_shown` are inputs and values that are traced even if no requirement rests on them.
    """
    outcomes = [outcome_of(calculation, requirement) for requirement in rules.in_scope]
    shown: list[Step] = []
    for outcome in outcomes:
        shown += outcome.steps
    shown += map(calculation.step, also_shown)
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
