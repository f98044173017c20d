"""A dossier assessed: a status for each requirement, and a verdict for each item and the whole."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, TypeAlias, cast, get_args

from railnorm.assess.calculation import Calculation
from railnorm.assess.decision import Doubt, decided, doubt_of
from railnorm.assess.gauges import Gauge, gauges_of, governing
from railnorm.assess.steps import Step, Working, underlying
from railnorm.dossier.data import DataReader
from railnorm.dossier.deviations import Concession
from railnorm.dossier.document import Dossier, Item, read_dossier
from railnorm.dossier.given import Given
from railnorm.formula.unknown import Unknown
from railnorm.ground.diagnostics import InputError, Problems, error
from railnorm.rules.checks import Selection
from railnorm.rules.library import Library
from railnorm.rules.model import Definition, Input, Requirement, Rule, RuleFile
from railnorm.rules.records import Confirmation
from railnorm.rules.ruleset import RuleSet, closure, compile_rules

Status: TypeAlias = Literal[
    "fail", "conditional_fail", "undetermined", "conditional_pass", "pass", "not_applicable"
]
_WORST_FIRST: tuple[Status, ...] = get_args(Status)[:-1]
_OPEN_TO_CONCESSION = ("fail", "conditional_fail", "conditional_pass")


@dataclass(frozen=True)
class Outcome:
    step: Step
    status: Status
    gauges: list[Gauge]
    doubt: Doubt | None = None

    @property
    def gap(self) -> Unknown:
        if self.status != "undetermined":
            return Unknown()
        return cast(Unknown, self.doubt.surely if self.doubt else self.step.value)

    @property
    def missing(self) -> list[str]:
        paths = (path for need in self.gap.shortest_needs() for path in (need.path, *need.instead))
        return list(dict.fromkeys(paths))

    @property
    def governing(self) -> Gauge | None:
        return governing(self.gauges, self.step.value if self.step.is_known else None)


@dataclass(frozen=True)
class ItemAssessment:
    id: str
    rules: RuleSet
    calculation: Calculation
    outcomes: list[Outcome]
    # What the requirements rest on, and the results that no requirement needs, in working order.
    steps: list[Step]
    cautions: list[str]
    # By requirement, and only where it did not pass.
    concessions: dict[str, Concession] = field(default_factory=dict)

    @property
    def verdict(self) -> Status:
        return worst(outcome.status for outcome in self.outcomes)

    def all_steps(self) -> list[Step]:
        """Also the inputs and values that lie outside the check's scope."""
        rules = (rule for file in self.rules.assessed_files for rule in _plain_values(file))
        return list(underlying([*map(self.calculation.step, rules), *self.steps]))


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


def worst(statuses: Iterable[Status]) -> Status:
    found = set(statuses)
    return next((status for status in _WORST_FIRST if status in found), "undetermined")


class Assessor:
    """Assesses any number of dossiers, and compiles each set of rules once."""

    def __init__(self, library: Library, forced: Selection | None = None) -> None:
        self._library, self._forced = library, forced
        self._compiled: dict[str, RuleSet] = {}

    def assess(self, path: Path) -> Assessment:
        try:
            dossier, prepared = self._read(path)
            items = [assess_item(*item, dossier.decision_rule) for item in prepared]
            for item in items:
                _apply_concessions(item, dossier.concessions.get(item.id, []))
        except RecursionError:
            raise too_deep() from None
        return Assessment(dossier, items, self._library.confirmations)

    def _read(self, path: Path) -> tuple[Dossier, list[tuple[str, RuleSet, dict[Input, Given]]]]:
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
                    prepared.append((item.id, rules, reader.read(item.data, rules)))
        problems.raise_any()
        return dossier, prepared


def too_deep() -> InputError:
    fix = "use shorter formulas, or fewer steps that depend on one another"
    return error("the rules nest too deeply to be evaluated", fix=fix)


def assess_dossier(path: Path, rule_folders: Sequence[Path] = ()) -> Assessment:
    return Assessor(Library(rule_folders)).assess(path)


def assess_item(
    id_: str, rules: RuleSet, given: dict[Input, Given], decision_rule: str = "simple"
) -> ItemAssessment:
    return assessed(id_, rules, Calculation(given, decision_rule))


def assessed(id_: str, rules: RuleSet, calculation: Calculation) -> ItemAssessment:
    outcomes = [outcome_of(calculation, requirement) for requirement in rules.in_scope]
    for_information = (
        step for step in map(calculation.step, _for_information(rules)) if step.is_known
    )
    steps = list(underlying([*(outcome.step for outcome in outcomes), *for_information]))
    raised = _raised_cautions(rules, calculation, {step.rule for step in steps})
    steps = list(underlying([*steps, *(s for w in raised.values() for s in w.sources.values())]))
    evidence = (file for value in calculation.given.values() for file in value.evidence)
    cautions = list(dict.fromkeys([*raised, *(notice for e in evidence for notice in e.notices)]))
    cautions += unassessed_additions(rules)
    return ItemAssessment(id_, rules, calculation, outcomes, steps, cautions)


def unassessed_additions(rules: RuleSet) -> Iterator[str]:
    """A check that was written for one edition cannot name what another one adds."""
    for selection, file in zip(rules.check.standards, rules.assessed_files, strict=True):
        added = (rule for name, rule in file.requirements.items() if name in file.added)
        left_out = ", ".join(rule.id for rule in added if rule not in rules.in_scope)
        if left_out and selection.edition != file.edition.edition:
            yield f"{file.edition} adds {left_out}, which this check does not assess."


def outcome_of(calculation: Calculation, requirement: Requirement) -> Outcome:
    step = calculation.step(requirement)
    if not step.workings:
        return Outcome(step, "not_applicable", [])
    doubt = doubt_of(calculation, step)
    status = (
        decided(step.value, doubt, calculation.decision_rule) if step.is_known else "undetermined"
    )
    return Outcome(step, cast(Status, status), gauges_of(step.workings[0]), doubt)


def _apply_concessions(item: ItemAssessment, concessions: list[Concession]) -> None:
    statuses = {outcome.step.rule.id: outcome.status for outcome in item.outcomes}
    for concession in concessions:
        id_ = concession.requirement.choice(statuses, "requirement")
        if id_ in item.concessions:
            raise error(f"{id_} has two deviations", concession.requirement.span, "keep one")
        if statuses[id_] in _OPEN_TO_CONCESSION:
            item.concessions[id_] = concession
        else:
            status = statuses[id_].replace("_", " ")
            item.cautions.append(f"The deviation on {id_} has no effect: its status is {status}.")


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
