"""The results of one block: first from its columns, then from the rows that are left."""

from collections.abc import Iterator
from dataclasses import replace
from functools import reduce

import numpy as np

from railnorm.batch.evaluation import qualifying
from railnorm.batch.evaluation.calculation import BlockCalculation, NeedsSingleRowsError
from railnorm.batch.evaluation.items import Questions, RowResult
from railnorm.batch.evaluation.plan import Plan
from railnorm.batch.evaluation.results import (
    NOT_APPLICABLE,
    STATUSES,
    UNDETERMINED,
    Measure,
    Results,
    StatedValues,
)
from railnorm.batch.evaluation.worst_case import answers_of
from railnorm.batch.reading.blocks import Block
from railnorm.batch.reading.naming import IN_MAPPING
from railnorm.formula.runtime.exact import Array
from railnorm.formula.runtime.masks import some
from railnorm.rules.model import Caution, Input, Requirement


class Draft:
    """A block's results while they are worked out. Questions go by their position."""

    def __init__(
        self, block: Block, plan: Plan, questions: Questions, measures: list[Measure]
    ) -> None:
        self.block, self._plan, self._questions, self._measures = block, plan, questions, measures
        # Also for the requirements outside the scope, as far as they are asked.
        self._statuses: dict[int, Array] = {}
        self._margins = [np.full(block.size, np.nan) for _ in measures]
        self._cautions: dict[str, Array] = {}
        self._earlier_ids: dict[str, dict[int, str]] = {}
        # For each limit: the rows that state it, its values, and those that it replaced.
        self._limits: dict[Input, tuple[Array, Array, Array]] = {}
        # For each dossier path that may go unassessed, the plain rows that give it.
        self._spare: dict[str, Array] = {}
        self._problems = dict(block.problems)
        self._is_good = np.ones(block.size, dtype=bool)
        self._is_good[list(block.problems)] = False
        self._is_special = np.zeros(block.size, dtype=bool)
        self._is_special[block.special] = True
        # For a question's position, the rows that the columns could not answer.
        self._left: dict[int, Array] = {}

    def answer_from_columns(self, common: RowResult) -> None:
        """`common` answers the questions in scope that no column has a part in."""
        plain = self._is_good & ~self._is_special
        if not plain.any():
            return
        self.take(slice(None), common)
        calculation = BlockCalculation(self._plan, self.block, bool(self._measures))
        for position in self._questions.in_scope:
            if self._questions.all[position] in self._plan.varying:
                self._answer(calculation, position, plain)
        self._answer_outside_scope(calculation, plain)
        for rule in self._questions.limits:
            if limit := qualifying.limit_of_rows(calculation, rule):
                is_stated, values, replaced = limit
                self._limits[rule] = (is_stated & plain, values, replaced)
        for raised in self._cautions.values():
            raised[self._is_special] = False

    def leave_all(self) -> None:
        self._is_special[:] = True

    def rows_left(self) -> Array:
        return np.flatnonzero(
            reduce(np.logical_or, self._left.values(), self._is_special) & self._is_good
        )

    def questions_left(self, row: int) -> list[int] | None:
        """None if the whole row is left."""
        if self._is_special[row]:
            return None
        return [position for position, rows in self._left.items() if rows[row]]

    def take(self, rows: int | slice, result: RowResult) -> None:
        for position, status in result.statuses.items():
            self._statuses_of(position)[rows] = status
        for position, margin in result.margins.items():
            self._margins[position][rows] = margin
        for text in result.cautions:
            self._raised(text)[rows] = True
        for index, amounts in result.limits.items():
            rule, size = self._questions.limits[index], self.block.size
            if rule not in self._limits:
                self._limits[rule] = (np.zeros(size, dtype=bool), np.zeros(size), np.zeros(size))
            for column, cell in zip(self._limits[rule], (True, *amounts), strict=True):
                column[rows] = cell

    def note_repeat(self, row: int, path: str, earlier_id: str) -> None:
        text = qualifying.repeated_recording(path)
        self._raised(text)[row] = True
        self._earlier_ids.setdefault(text, {})[row] = earlier_id

    def refuse(self, row: int, result: RowResult, place: str) -> None:
        """A fault in a file that the row names must lead back to the row."""
        self._is_good[row] = False
        self._problems[row] = [
            replace(
                problem,
                # A row has no dossier of its own in which to say how its file is read.
                fix=problem.fix.replace("say in the dossier", f"say {IN_MAPPING}"),
                context=f"{problem.context or 'a file'} of the row at {place}",
            )
            for problem in result.problems
        ]

    def finished(self) -> Results:
        requirements = self._questions.requirements
        statuses = [self._statuses_of(position) for position in range(len(requirements))]
        bad = np.flatnonzero(~self._is_good)
        for column in statuses:
            column[bad] = UNDETERMINED
        for margins in self._margins:
            margins[bad] = np.nan
        verdicts = np.full(self.block.size, NOT_APPLICABLE, np.uint8)
        for rule, column in zip(requirements, statuses, strict=True):
            if not rule.advisory:
                np.minimum(verdicts, column, out=verdicts)
            elif some(is_missed := column < UNDETERMINED):
                self._cautions[qualifying.advice_not_met(rule)] = is_missed
        verdicts[verdicts == NOT_APPLICABLE] = UNDETERMINED
        self._object()
        return Results(
            self.block.ids,
            self.block.lines,
            verdicts,
            statuses,
            self._margins,
            dict(sorted(self._problems.items())),
            dict(self._raised_rows()),
            self.block.progress,
            list(self._stated_limits()),
            self._earlier_ids,
        )

    def _answer(self, calculation: BlockCalculation, position: int, rows: Array) -> None:
        question = self._questions.all[position]
        if question in self._plan.row_by_row:
            self._left[position] = rows
        elif isinstance(question, Caution):
            try:
                if some(raised := calculation.where(calculation.work(question.when).result, True)):
                    self._raised(question.title)[raised] = True
            except NeedsSingleRowsError:
                self._left[position] = rows
        else:
            own = {n: m.unit for n, m in enumerate(self._measures) if m.requirement is question}
            answers = answers_of(calculation, question, rows, list(own.values()))
            self._statuses[position] = answers.statuses
            for index, margins in zip(own, answers.margins, strict=True):
                self._margins[index] = margins
            if answers.left.any():
                self._left[position] = answers.left

    def _answer_outside_scope(self, calculation: BlockCalculation, plain: Array) -> None:
        """Only for the rows that may have unassessed data below such a requirement."""
        unused: dict[str, Array] = {}
        for rule in self._questions.maybe_unassessed:
            if some(is_given := calculation.where(calculation.is_given(rule), True)):
                self._spare[rule.path] = is_given & plain
                unused[rule.path] = self._spare[rule.path] & ~self._is_used(rule.path, self._left)
        for position in self._questions.outside if unused else ():
            if some(rows := self._any_below(position, unused)):
                outside = self._questions.all[position]
                if isinstance(outside, Requirement) and outside not in self._plan.varying:
                    status = STATUSES.index(self._plan.common.status(outside))
                    self._statuses_of(position)[:] = status
                else:
                    self._answer(calculation, position, rows)

    def _object(self) -> None:
        """Raises what would rule out an approval. A row that was assessed whole has its own."""
        unused = {path: rows & ~self._is_used(path) for path, rows in self._spare.items()}
        for position in self._questions.outside:
            if position in self._statuses:
                rule = self._questions.all[position]
                assert isinstance(rule, Requirement)
                fails = self._any_below(position, unused) & (
                    self._statuses[position] < UNDETERMINED
                )
                self._raised(qualifying.failure_outside(rule))[fails] = True
        for given in self._plan.common.given:
            if given.per_item:
                self._raised(qualifying.common_recording(given.path))[self._is_used(given.path)] = (
                    True
                )

    def _is_used(self, path: str, pending: dict[int, Array] | None = None) -> Array:
        """The rows in which a requirement that may use it applies. `pending` is not known yet."""
        used = np.zeros(self.block.size, dtype=bool)
        for position in self._questions.uses[path].positions:
            applies = self._statuses_of(position) != NOT_APPLICABLE
            used |= applies & ~pending[position] if pending and position in pending else applies
        return used

    def _any_below(self, position: int, rows_by_path: dict[str, Array]) -> Array:
        below = self._questions.all[position].below
        paths = rows_by_path.keys() & {rule.path for rule in below if isinstance(rule, Input)}
        no_rows = np.zeros(self.block.size, dtype=bool)
        return reduce(np.logical_or, (rows_by_path[path] for path in paths), no_rows)

    def _stated_limits(self) -> Iterator[StatedValues]:
        for rule in filter(self._limits.__contains__, self._questions.limits):
            is_stated, values, replaced = self._limits[rule]
            if len(rows := np.flatnonzero(is_stated & self._is_good)):
                yield StatedValues(rule, rows, values[rows], replaced[rows])

    def _statuses_of(self, position: int) -> Array:
        if position not in self._statuses:
            self._statuses[position] = np.full(self.block.size, UNDETERMINED, np.uint8)
        return self._statuses[position]

    def _raised(self, text: str) -> Array:
        if text not in self._cautions:
            self._cautions[text] = np.zeros(self.block.size, dtype=bool)
        return self._cautions[text]

    def _raised_rows(self) -> Iterator[tuple[str, Array]]:
        """Sorted, so that a row's cautions do not depend on the other rows of its block."""
        for text in sorted(self._cautions):
            if len(rows := np.flatnonzero(self._cautions[text] & self._is_good)):
                yield text, rows
