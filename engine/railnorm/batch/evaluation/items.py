"""Assesses one row as `check` assesses a dossier: for all that columns cannot carry."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from hashlib import blake2b
from typing import TypeAlias

import numpy as np

from railnorm.assess import sentences
from railnorm.assess.calculation import Calculation
from railnorm.assess.item import evidence_files
from railnorm.assess.outcome import Outcome
from railnorm.assess.recordings import Recording, recordings_of
from railnorm.assess.unassessed import failures_outside_scope, unassessed_paths
from railnorm.assess.worst_case import outcome_of
from railnorm.base.diagnostics import InputError, Problem
from railnorm.base.nodes import Mapping
from railnorm.batch.evaluation.job import Setup
from railnorm.batch.evaluation.margins import margin_of_item
from railnorm.batch.evaluation.questions import Questions
from railnorm.batch.evaluation.results import STATUSES
from railnorm.batch.evaluation.stated_limits import limit_of_item
from railnorm.evidence.given import Given
from railnorm.rules.model import Caution, Input, Requirement

# The arguments of `RowAssessor.assess`: a row's data, and the questions that are left for it.
Task: TypeAlias = tuple[Mapping, list[int] | None]


@dataclass
class RowResult:
    """The answers for one row, or for all rows where no column has a part in them."""

    # By position in `Questions.all`: an index into STATUSES.
    statuses: dict[int, int] = field(default_factory=dict)
    # By position in `Scope.measures`.
    margins: dict[int, float] = field(default_factory=dict)
    cautions: list[str] = field(default_factory=list)
    # Why the row cannot be used. If there are any, all else is empty.
    problems: list[Problem] = field(default_factory=list)
    # By position in `Questions.limits`: the stated value, and the one that it replaced.
    limits: dict[int, tuple[float, float]] = field(default_factory=dict)
    # The fingerprints of the row's own recordings, each with its dossier path.
    recordings: dict[bytes, str] = field(default_factory=dict)


class RowAssessor:
    """Holds the rules and the common data, and assesses any number of rows with them."""

    def __init__(self, setup: Setup) -> None:
        self.scope = setup.scope
        self.measures = setup.measures
        rules = self.scope.rules
        self.questions = Questions(rules)
        self._common_layers = setup.common_layers
        self._reader = setup.reader
        self.common = self._reader.read(self._common_layers, rules)
        self._reader.raise_any()
        self.has_certificate = self._reader.has_certificate

    def given(self, data: Mapping) -> dict[Input, Given]:
        """Reads a row's data on top of the common data. Raises InputError."""
        reader = self._reader.fork()
        given = reader.read([*self._common_layers, data], self.scope.rules)
        reader.raise_any()
        return given

    def assess(self, data: Mapping, asked: Sequence[int] | None) -> RowResult:
        """Assesses one row. `asked` holds positions in `questions.all`, or is None for all."""
        try:
            calculation = Calculation(self.given(data), self.scope.decision_rule)
            if asked is None:
                result = self._whole_row(calculation)
            else:
                result = self.answers(calculation, asked)
        except InputError as failure:
            return RowResult(problems=list(failure.problems))
        if any(file.notices for file in evidence_files(calculation.given)):
            result.cautions.append(sentences.ROW_EVIDENCE_NOTICE())
        return result

    def do(self, task: Task) -> RowResult:
        return self.assess(*task)

    def answers(self, calculation: Calculation, asked: Sequence[int]) -> RowResult:
        """Only the statuses, margins and cautions of these questions."""
        result, _ = self._answers_and_outcomes(calculation, asked)
        return result

    def _whole_row(self, calculation: Calculation) -> RowResult:
        result, outcomes = self._answers_and_outcomes(calculation, self.questions.in_scope)
        unassessed = unassessed_paths([rule.path for rule in calculation.given], outcomes)
        for outcome in failures_outside_scope(self.scope.rules, calculation, unassessed):
            result.cautions.append(failure_outside_caution(outcome.requirement))
        for index, rule in enumerate(self.questions.limits):
            amounts = limit_of_item(calculation, rule)
            if amounts:
                result.limits[index] = amounts
        result.recordings = fingerprints_of(calculation, outcomes)
        return result

    def _answers_and_outcomes(
        self, calculation: Calculation, asked: Sequence[int]
    ) -> tuple[RowResult, list[Outcome]]:
        result = RowResult()
        outcomes = []
        for position in asked:
            question = self.questions.all[position]
            if isinstance(question, Caution):
                if calculation.work(question.when).result is True:
                    result.cautions.append(question.title)
                continue
            outcome = outcome_of(calculation, question)
            outcomes.append(outcome)
            result.statuses[position] = STATUSES.index(outcome.status)
            for index, measure in enumerate(self.measures):
                if measure.requirement is question:
                    result.margins[index] = margin_of_item(outcome, measure.unit)
        return result, outcomes


def failure_outside_caution(rule: Requirement) -> str:
    """The caution for a row whose unassessed data fail this requirement."""
    return sentences.ROW_FAILS_OUTSIDE_CHECK(
        requirement=rule.id,
        title=rule.title,
        standard=rule.edition.standard,
        clause=rule.marked_clause,
    )


def fingerprints_of(calculation: Calculation, outcomes: list[Outcome]) -> dict[bytes, str]:
    """The fingerprints of an item's recordings, each with its dossier path."""
    paths = {}
    for recording in recordings_of("", calculation, outcomes):
        for fingerprint in _fingerprints(recording):
            paths[fingerprint] = recording.path
    return paths


def gap_in_words(outcome: Outcome, instead: dict[str, str]) -> str:
    """Why a requirement is undetermined. `instead` has what a table needs in place of a path."""
    causes = []
    for need in outcome.gap.shortest_needs():
        causes.append(sentences.ADD_PATH(path=instead.get(need.path, need.path)))
    causes += [reason.text for reason in outcome.gap.reasons]
    return "; ".join(dict.fromkeys(causes))


def _fingerprints(recording: Recording) -> Iterator[bytes]:
    """One for each requirement that it serves. Equal samples give the same, in whatever unit."""
    digest = blake2b(recording.path.encode(), digest_size=16)
    for name in sorted(recording.columns):
        samples = recording.columns[name].data
        if samples.dtype.kind == "f":
            # Single precision hides the rounding of a change of unit. Adding 0 turns -0 into 0.
            with np.errstate(over="ignore"):
                samples = samples.astype(np.float32) + 0
        digest.update(samples.tobytes())
    for requirement in sorted(recording.requirements):
        yield digest.digest() + requirement.encode()
