"""Assesses one row as `check` assesses a dossier: for all that columns cannot carry."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path

from railnorm.assess.calculation import Calculation
from railnorm.assess.outcome import Outcome
from railnorm.assess.recordings import recordings_of
from railnorm.assess.unassessed import failures_outside_scope, unassessed_paths
from railnorm.assess.worst_case import outcome_of
from railnorm.base.diagnostics import InputError, Problem, Problems, error
from railnorm.base.nodes import Mapping
from railnorm.batch.evaluation import qualifying
from railnorm.batch.evaluation.margins import margin_of_item, measures_of
from railnorm.batch.evaluation.plan import cautions_of
from railnorm.batch.evaluation.results import STATUSES, Scope
from railnorm.dossier.data import DataReader
from railnorm.dossier.document import Item, read_common
from railnorm.evidence.given import Given
from railnorm.quantities.numbers import Convention
from railnorm.rules.checks import Check, Selection
from railnorm.rules.library import Library
from railnorm.rules.model import Caution, Input, Requirement, closure
from railnorm.rules.ruleset import RuleSet, compile_rules

EVIDENCE_NOTICE = "Part of an evidence file was passed over or is in doubt. --explain says which."


@dataclass(frozen=True)
class Job:
    """What the user asked for. Another process can start from it."""

    table: Path
    check: str = ""
    standards: tuple[str, ...] = ()
    common: Path | None = None
    columns: Path | None = None
    rule_folders: tuple[Path, ...] = ()
    with_margins: bool = False
    # The files that will be written, and that no input may therefore be.
    outputs: tuple[Path, ...] = ()


class Questions:
    """All that is asked of each row. Processes name a question by its position in `all`."""

    def __init__(self, rules: RuleSet) -> None:
        self.requirements, outside = rules.in_scope, qualifying.outside_scope(rules)
        self.all: list[Requirement | Caution] = [*rules.in_scope, *cautions_of(rules), *outside]
        # The requirements and cautions of the check, and then the requirements that it leaves out.
        self.in_scope = range(len(self.all) - len(outside))
        self.outside = range(len(self.in_scope), len(self.all))
        self.limits = qualifying.limits_in_scope(rules)
        self.uses = qualifying.uses_by_path(rules)
        below = closure(outside)
        self.maybe_unassessed = [
            rule for rule in rules.inputs() if rule in below and not self.uses[rule.path].is_always
        ]


@dataclass
class RowResult:
    """The answers for one row, or for all rows where no column has a part in them."""

    # Each by its position in the scope.
    statuses: dict[int, int] = field(default_factory=dict)
    margins: dict[int, float] = field(default_factory=dict)
    cautions: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    # By position in `Questions.limits`: the stated value, and the one that it replaced.
    limits: dict[int, tuple[float, float]] = field(default_factory=dict)
    # The fingerprints of the row's own recordings, each with its dossier path.
    recordings: dict[bytes, str] = field(default_factory=dict)


class RowAssessor:
    """Holds the rules and the common data, and assesses any number of rows with them."""

    def __init__(self, job: Job) -> None:
        self.library, self._with_margins = Library(job.rule_folders), job.with_margins
        self.folder = (job.common or job.table).parent
        item, convention, decision_rule, coverage = _common_item(job, self.library)
        rules = compile_rules(self.library, item.check, item.editions)
        measures = [measure for rule in rules.in_scope for measure in measures_of(rule)]
        self.scope = Scope(job.table, job.common, rules, decision_rule, measures, coverage)
        self.questions = Questions(rules)
        self._layers = item.data
        self._reader = DataReader(self.library, self.folder, convention, Problems())
        self.common = self._reader.read(self._layers, rules)
        self._reader.raise_any()
        self.has_certificate = self._reader.has_certificate

    def given(self, data: Mapping) -> dict[Input, Given]:
        reader = self._reader.fork()
        given = reader.read([*self._layers, data], self.scope.rules)
        reader.raise_any()
        return given

    def assess(self, data: Mapping, asked: Sequence[int] | None) -> RowResult:
        """`asked` holds positions in `questions.all`, or is None for the whole row."""
        try:
            calculation = Calculation(self.given(data), self.scope.decision_rule)
            result = self._whole(calculation) if asked is None else self.answers(calculation, asked)
        except InputError as failure:
            return RowResult(problems=list(failure.problems))
        if any(file.notices for given in calculation.given.values() for file in given.evidence):
            result.cautions.append(EVIDENCE_NOTICE)
        return result

    def answers(self, calculation: Calculation, asked: Sequence[int]) -> RowResult:
        return self._answers(calculation, asked)[0]

    def _whole(self, calculation: Calculation) -> RowResult:
        result, outcomes = self._answers(calculation, self.questions.in_scope)
        unassessed = unassessed_paths((rule.path for rule in calculation.given), outcomes)
        for outcome in failures_outside_scope(self.scope.rules, calculation, unassessed):
            result.cautions.append(qualifying.failure_outside(outcome.requirement))
        for index, rule in enumerate(self.questions.limits):
            if amounts := qualifying.limit_of_item(calculation, rule):
                result.limits[index] = amounts
        for recording in recordings_of("", calculation, outcomes):
            result.recordings |= dict.fromkeys(qualifying.fingerprints(recording), recording.path)
        return result

    def _answers(
        self, calculation: Calculation, asked: Sequence[int]
    ) -> tuple[RowResult, list[Outcome]]:
        result, outcomes = RowResult(), []
        for position in asked:
            question = self.questions.all[position]
            if isinstance(question, Caution):
                if calculation.work(question.when).result is True:
                    result.cautions.append(question.title)
                continue
            outcome = outcome_of(calculation, question)
            outcomes.append(outcome)
            result.statuses[position] = STATUSES.index(outcome.status)
            for index, measure in enumerate(self.scope.measures if self._with_margins else ()):
                if measure.requirement is question:
                    result.margins[index] = margin_of_item(outcome, measure.unit)
        return result, outcomes


def _common_item(job: Job, library: Library) -> tuple[Item, Convention, str, Fraction | None]:
    check = None
    if job.check:
        check = library.check(Selection.named(job.check).name)
    elif job.standards:
        selections = tuple(map(Selection.named, job.standards))
        if len({selection.id for selection in selections}) < len(selections):
            raise error("a standard is named twice", fix="run one batch for each edition")
        check = Check("", "", selections)
    if job.common:
        dossier = read_common(job.common, library, check)
        return dossier.items[0], dossier.convention, dossier.decision_rule, dossier.coverage_factor
    if not check:
        fix = f"add --standards ID, or --check with one of: {', '.join(library.check_ids)}"
        raise error("nothing says what to check", fix=fix)
    return Item("", check, (), ()), "point only", "simple", None
