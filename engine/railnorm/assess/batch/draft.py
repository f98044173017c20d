"""The results of one block: first from its columns, then from the rows that are left."""

from collections.abc import Iterator
from dataclasses import replace
from functools import reduce

import numpy as np

from railnorm.assess.batch.calculation import BlockCalculation, NeedsSingleRowsError
from railnorm.assess.batch.items import RowResult
from railnorm.assess.batch.margins import margins_of_rows
from railnorm.assess.batch.plan import Plan
from railnorm.assess.batch.results import FAIL, NOT_APPLICABLE, PASS, UNDETERMINED, Measure, Results
from railnorm.dossier.fleet.blocks import Block
from railnorm.dossier.fleet.naming import IN_MAPPING
from railnorm.formula.columns import Value
from railnorm.formula.exact import Array
from railnorm.formula.logic import where_it_is
from railnorm.formula.masks import both, some
from railnorm.rules.model import Caution, Requirement


class Draft:
    def __init__(
        self, block: Block, questions: list[Requirement | Caution], measures: list[Measure]
    ) -> None:
        self.block, self._questions, self._measures = block, questions, measures
        requirements = (rule for rule in questions if isinstance(rule, Requirement))
        self._statuses = [np.full(block.size, UNDETERMINED, np.uint8) for _ in requirements]
        self._margins = [np.full(block.size, np.nan) for _ in measures]
        self._cautions: dict[str, Array] = {}
        self._problems = dict(block.problems)
        self._is_good = np.ones(block.size, dtype=bool)
        self._is_good[list(block.problems)] = False
        self._is_special = np.zeros(block.size, dtype=bool)
        self._is_special[block.special] = True
        # For a question's position, the rows that the columns could not answer.
        self._left: dict[int, Array] = {}

    def answer_from_columns(self, plan: Plan, common: RowResult) -> None:
        """`common` answers the questions that no column has a part in."""
        if not (self._is_good & ~self._is_special).any():
            return
        self.take(slice(None), common)
        calculation = BlockCalculation(plan, self.block, bool(self._measures))
        for position, question in enumerate(self._questions):
            if question in plan.row_by_row:
                self._left[position] = self._is_good
            elif question in plan.varying:
                try:
                    self._answer(calculation, position, question)
                except NeedsSingleRowsError:
                    self._left.setdefault(position, self._is_good)
        for raised in self._cautions.values():
            raised[self._is_special] = False

    def leave_all(self) -> None:
        self._is_special[:] = True

    def rows_left(self) -> Array:
        return np.flatnonzero(
            reduce(np.logical_or, self._left.values(), self._is_special) & self._is_good
        )

    def questions_left(self, row: int) -> list[int]:
        if self._is_special[row]:
            return list(range(len(self._questions)))
        return [position for position, rows in self._left.items() if rows[row]]

    def take(self, rows: int | slice, result: RowResult) -> None:
        for position, status in result.statuses.items():
            self._statuses[position][rows] = status
        for position, margin in result.margins.items():
            self._margins[position][rows] = margin
        for text in result.cautions:
            self._raised(text)[rows] = True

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
        bad = np.flatnonzero(~self._is_good)
        for statuses in self._statuses:
            statuses[bad] = UNDETERMINED
        for margins in self._margins:
            margins[bad] = np.nan
        verdicts = reduce(
            np.minimum, self._statuses, np.full(self.block.size, NOT_APPLICABLE, np.uint8)
        )
        verdicts[verdicts == NOT_APPLICABLE] = UNDETERMINED
        return Results(
            self.block.ids,
            self.block.lines,
            verdicts,
            self._statuses,
            self._margins,
            dict(sorted(self._problems.items())),
            dict(self._raised_rows()),
            self.block.progress,
        )

    def _answer(
        self, calculation: BlockCalculation, position: int, question: Requirement | Caution
    ) -> None:
        def where(truth: Value, wanted: bool) -> Array:
            return where_it_is(wanted, calculation.by_row(truth))

        if isinstance(question, Caution):
            if some(raised := where(calculation.work(question.when).result, True)):
                self._raised(question.title)[raised] = True
            return
        applies = calculation.work(question.when).result if question.when else True
        self._decide(position, where(applies, False), NOT_APPLICABLE)
        if not some(is_asked := where(applies, True)):
            return
        # Stays so if the columns prove unable to answer.
        self._left[position] = is_asked
        step = calculation.step(question)
        del self._left[position]
        passes, fails = (both(is_asked, where(step.value, truth)) for truth in (True, False))
        self._decide(position, passes, PASS)
        self._decide(position, fails, FAIL)
        for index, measure in enumerate(self._measures):
            if measure.requirement is question:
                margins = margins_of_rows(calculation, step, measure.unit)
                self._margins[index] = np.where(passes | fails, margins, np.nan)

    def _decide(self, position: int, rows: Array, status: int) -> None:
        """For rows that are still undetermined. Adding is many times as quick as assigning."""
        if some(rows):
            self._statuses[position] += rows * np.uint8((status - UNDETERMINED) % 256)

    def _raised(self, text: str) -> Array:
        return self._cautions.setdefault(text, np.zeros(self.block.size, dtype=bool))

    def _raised_rows(self) -> Iterator[tuple[str, Array]]:
        for text, raised in self._cautions.items():
            if len(rows := np.flatnonzero(raised & self._is_good)):
                yield text, rows
