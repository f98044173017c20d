"""The results of one block: first from its columns, then from the rows that are left."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from railnorm.assess import sentences
from railnorm.base.diagnostics import Problem
from railnorm.batch.evaluation.calculation import BlockCalculation, NeedsSingleRowsError
from railnorm.batch.evaluation.items import RowResult, failure_outside_caution
from railnorm.batch.evaluation.plan import Plan
from railnorm.batch.evaluation.questions import Questions
from railnorm.batch.evaluation.results import (
    NOT_APPLICABLE,
    STATUSES,
    UNDETERMINED,
    Measure,
    Results,
    StatedValues,
)
from railnorm.batch.evaluation.stated_limits import LimitColumns, limit_of_rows
from railnorm.batch.evaluation.worst_case import answers_of
from railnorm.batch.reading.blocks import ItemBlock
from railnorm.batch.reading.mapping_file import IN_MAPPING
from railnorm.evidence.problem_kinds import ColumnChoiceNeeded
from railnorm.formula.runtime.exact import Array
from railnorm.formula.runtime.masks import any_true
from railnorm.rules.model import Caution, Input, Requirement


class Draft:
    """A block's results while they are worked out.

    Questions go by their position in `Questions.all`. A set of rows is a mask over the block.
    """

    def __init__(
        self, block: ItemBlock, plan: Plan, questions: Questions, measures: list[Measure]
    ) -> None:
        self.block = block
        self._plan = plan
        self._questions = questions
        self._measures = measures
        # Also for the requirements outside the scope, as far as they are asked.
        self._statuses: dict[int, Array] = {}
        self._margins = [np.full(block.size, np.nan) for _ in measures]
        # For the text of each caution, the rows that raise it.
        self._cautions: dict[str, Array] = {}
        self._earlier_ids: dict[str, dict[int, str]] = {}
        self._limits: dict[Input, LimitColumns] = {}
        # For each dossier path that may go unassessed, the plain rows that give it.
        self._maybe_unassessed: dict[str, Array] = {}
        self._problems = dict(block.problems)
        self._is_good = np.ones(block.size, dtype=bool)
        self._is_good[list(block.problems)] = False
        # The rows that are assessed whole, as a dossier is. The other good rows are plain.
        self._is_special = self._no_rows()
        self._is_special[block.special] = True
        # For a question's position, the plain rows that the columns could not answer.
        self._left: dict[int, Array] = {}

    def answer_from_columns(self, common: RowResult) -> None:
        """Answers all that columns can. `common` answers what no column has a part in."""
        plain = self._is_good & ~self._is_special
        if not plain.any():
            return
        self.record(slice(None), common)
        calculation = BlockCalculation(self._plan, self.block, bool(self._measures))
        for position in self._questions.in_scope:
            if self._questions.all[position] in self._plan.varying:
                self._answer(calculation, position, plain)
        self._answer_outside_scope(calculation, plain)
        for rule in self._questions.limits:
            limit = limit_of_rows(calculation, rule)
            if limit:
                self._limits[rule] = replace(limit, is_stated=limit.is_stated & plain)
        for raised in self._cautions.values():
            raised[self._is_special] = False

    def leave_all_rows(self) -> None:
        """Has every row assessed whole, as a dossier is."""
        self._is_special[:] = True

    def rows_left(self) -> Array:
        """The numbers of the good rows with questions that must be answered row by row."""
        is_left = self._is_special
        for rows in self._left.values():
            is_left = is_left | rows
        return np.flatnonzero(is_left & self._is_good)

    def questions_left(self, row: int) -> list[int] | None:
        """The positions of the questions that are left for a row. None if the whole row is."""
        if self._is_special[row]:
            return None
        return [position for position, rows in self._left.items() if rows[row]]

    def record(self, rows: int | slice, result: RowResult) -> None:
        """Takes in the answers for one row, or the same answers for several."""
        for position, status in result.statuses.items():
            self._statuses_of(position)[rows] = status
        for position, margin in result.margins.items():
            self._margins[position][rows] = margin
        for text in result.cautions:
            self._rows_with_caution(text)[rows] = True
        for index, (value, replaced) in result.limits.items():
            limit = self._limit_columns(self._questions.limits[index])
            limit.is_stated[rows] = True
            limit.values[rows] = value
            limit.replaced[rows] = replaced

    def note_repeated_recording(self, row: int, path: str, earlier_id: str) -> None:
        text = sentences.ROW_REPEATS_RECORDING(path=path)
        self._rows_with_caution(text)[row] = True
        self._earlier_ids.setdefault(text, {})[row] = earlier_id

    def refuse(self, row: int, problems: list[Problem], place: str) -> None:
        """Marks the row as bad. A fault in a file that it names must lead back to its `place`."""
        self._is_good[row] = False
        self._problems[row] = [problem_of_row(problem, place) for problem in problems]

    def finish(self) -> Results:
        """The results, once no row is left."""
        count = len(self._questions.requirements)
        statuses = [self._statuses_of(position) for position in range(count)]
        bad_rows = np.flatnonzero(~self._is_good)
        for column in statuses:
            column[bad_rows] = UNDETERMINED
        for margins in self._margins:
            margins[bad_rows] = np.nan
        self._raise_missed_advice(statuses)
        self._raise_objections()
        return Results(
            self.block.ids,
            self.block.lines,
            self._verdicts(statuses),
            statuses,
            self._margins,
            dict(sorted(self._problems.items())),
            self._cautions_of_good_rows(),
            self.block.progress,
            list(self._stated_limits()),
            self._earlier_ids,
        )

    def _answer(self, calculation: BlockCalculation, position: int, rows: Array) -> None:
        """Answers one question for these rows, or leaves them to be assessed one by one."""
        question = self._questions.all[position]
        if question in self._plan.row_by_row:
            self._left[position] = rows
        elif isinstance(question, Caution):
            try:
                raised = calculation.where(calculation.work(question.when).result, True)
            except NeedsSingleRowsError:
                self._left[position] = rows
                return
            if any_true(raised):
                self._rows_with_caution(question.title)[raised] = True
        else:
            units = {}
            for index, measure in enumerate(self._measures):
                if measure.requirement is question:
                    units[index] = measure.unit
            answers = answers_of(calculation, question, rows, list(units.values()))
            self._statuses[position] = answers.statuses
            for index, margins in zip(units, answers.margins, strict=True):
                self._margins[index] = margins
            if answers.left.any():
                self._left[position] = answers.left

    def _answer_outside_scope(self, calculation: BlockCalculation, plain: Array) -> None:
        """Answers each requirement outside the check where it may rest on unassessed data."""
        unused: dict[str, Array] = {}
        for rule in self._questions.maybe_unassessed:
            is_given = calculation.where(calculation.is_given(rule), True)
            if any_true(is_given):
                rows = is_given & plain
                self._maybe_unassessed[rule.path] = rows
                unused[rule.path] = rows & ~self._rows_using(rule.path, pending=self._left)
        if not unused:
            return
        for position in self._questions.outside:
            rows = self._rows_with_data_below(position, unused)
            if not any_true(rows):
                continue
            outside = self._questions.all[position]
            if isinstance(outside, Requirement) and outside not in self._plan.varying:
                self._statuses_of(position)[:] = STATUSES.index(self._plan.common.status(outside))
            else:
                self._answer(calculation, position, rows)

    def _verdicts(self, statuses: list[Array]) -> Array:
        """As `assess.outcome.worst` gives them. Advice does not count."""
        verdicts = np.full(self.block.size, NOT_APPLICABLE, np.uint8)
        for rule, column in zip(self._questions.requirements, statuses, strict=True):
            if not rule.advisory:
                np.minimum(verdicts, column, out=verdicts)
        verdicts[verdicts == NOT_APPLICABLE] = UNDETERMINED
        return verdicts

    def _raise_missed_advice(self, statuses: list[Array]) -> None:
        for rule, column in zip(self._questions.requirements, statuses, strict=True):
            if rule.advisory:
                is_missed = column < UNDETERMINED
                self._cautions[sentences.ROW_MISSES_ADVICE(requirement=rule.id)] = is_missed

    def _raise_objections(self) -> None:
        """Raises what would rule out an approval. A row that was assessed whole has its own."""
        unused = {}
        for path, rows in self._maybe_unassessed.items():
            unused[path] = rows & ~self._rows_using(path, pending={})
        for position in self._questions.outside:
            if position not in self._statuses:
                continue
            rule = self._questions.all[position]
            assert isinstance(rule, Requirement)
            fails = self._statuses[position] < UNDETERMINED
            rows = fails & self._rows_with_data_below(position, unused)
            self._rows_with_caution(failure_outside_caution(rule))[rows] = True
        for shared in self._plan.common.given:
            if shared.per_item:
                text = sentences.ROW_HAS_COMMON_RECORDING(path=shared.path)
                self._rows_with_caution(text)[self._rows_using(shared.path, pending={})] = True

    def _rows_using(self, path: str, pending: dict[int, Array]) -> Array:
        """The rows in which a requirement that may use the path is known to apply.

        `pending` has, for some questions, the rows whose status is not known yet.
        """
        rows = self._no_rows()
        for position in self._questions.users_by_path[path].positions:
            applies = self._statuses_of(position) != NOT_APPLICABLE
            if position in pending:
                applies &= ~pending[position]
            rows |= applies
        return rows

    def _rows_with_data_below(self, position: int, rows_by_path: dict[str, Array]) -> Array:
        """The rows that are listed for any path that the question may rest on."""
        below = self._questions.all[position].dependency_closure
        paths = {rule.path for rule in below if isinstance(rule, Input)}
        rows = self._no_rows()
        for path in paths & rows_by_path.keys():
            rows |= rows_by_path[path]
        return rows

    def _stated_limits(self) -> Iterator[StatedValues]:
        for rule in self._questions.limits:
            if rule not in self._limits:
                continue
            limit = self._limits[rule]
            rows = np.flatnonzero(limit.is_stated & self._is_good)
            if len(rows):
                yield StatedValues(rule, rows, limit.values[rows], limit.replaced[rows])

    def _cautions_of_good_rows(self) -> dict[str, Array]:
        """Sorted, so that a row's cautions do not depend on the other rows of its block."""
        cautions = {}
        for text in sorted(self._cautions):
            rows = np.flatnonzero(self._cautions[text] & self._is_good)
            if len(rows):
                cautions[text] = rows
        return cautions

    def _statuses_of(self, position: int) -> Array:
        if position not in self._statuses:
            self._statuses[position] = np.full(self.block.size, UNDETERMINED, np.uint8)
        return self._statuses[position]

    def _rows_with_caution(self, text: str) -> Array:
        if text not in self._cautions:
            self._cautions[text] = self._no_rows()
        return self._cautions[text]

    def _limit_columns(self, rule: Input) -> LimitColumns:
        if rule not in self._limits:
            size = self.block.size
            self._limits[rule] = LimitColumns(self._no_rows(), np.zeros(size), np.zeros(size))
        return self._limits[rule]

    def _no_rows(self) -> Array:
        return np.zeros(self.block.size, dtype=bool)


def problem_of_row(problem: Problem, place: str) -> Problem:
    """The problem with a file that a row names, so that it leads back to the row's `place`."""
    fix = problem.fix
    if isinstance(problem.kind, ColumnChoiceNeeded):
        # A row has no dossier of its own in which to say how its file is read.
        fix = problem.kind.fix(IN_MAPPING)
    context = f"{problem.context or 'a file'} of the row at {place}"
    return replace(problem, fix=fix, context=context)
