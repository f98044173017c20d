"""A batch from its first row to its last."""

from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from threading import Event
from typing import TypeVar

import numpy as np

from railnorm.assess.assessment import ItemAssessment, assess_item, unassessed_additions
from railnorm.assess.calculation import Calculation
from railnorm.assess.unassessed import failures_outside_scope
from railnorm.assess.worst_case import outcome_of
from railnorm.base.diagnostics import InputError, error, listed
from railnorm.batch.evaluation.draft import Draft
from railnorm.batch.evaluation.items import Job, RowAssessor, RowResult
from railnorm.batch.evaluation.plan import Plan
from railnorm.batch.evaluation.qualifying import failure_outside
from railnorm.batch.evaluation.results import UNDETERMINED, Results
from railnorm.batch.evaluation.workers import RowWorkers, core_count, in_order
from railnorm.batch.reading.blocks import Block
from railnorm.batch.reading.opening import open_fleet
from railnorm.tables.stopping import STOP

_Prepared = TypeVar("_Prepared")

# Each thread holds a block in memory, and more than these wait for one another.
_MOST_THREADS = 3


class Batch:
    """One table, assessed block by block."""

    def __init__(self, job: Job) -> None:
        self._job, self._rows = job, RowAssessor(job)
        self.scope, self.library = self._rows.scope, self._rows.library
        rules, common = self.scope.rules, self._rows.common
        self._replaced = [path for path in job.outputs if path.exists()]
        self._need_not_replaced(file.path for given in common.values() for file in given.evidence)
        self._fleet = open_fleet(job.table, job.columns, rules, self.library, self._rows.folder)
        self._plan = Plan.of(rules, self._fleet.inputs, common, self.scope.decision_rule)
        questions = self._rows.questions
        fixed = [n for n in questions.in_scope if questions.all[n] not in self._plan.varying]
        self._common_answers = self._rows.answers(self._plan.common, fixed)
        # For each requirement, why the first row that is undetermined is so.
        self.gaps: dict[str, str] = {}
        # For the fingerprint of each recording, the id of the first row that had it.
        self._first_with: dict[bytes, str] = {}

    @property
    def notices(self) -> list[str]:
        notices = [*self._fleet.notices(), *unassessed_additions(self.scope.rules)]
        common = self._rows.common
        notices += (n for given in common.values() for file in given.evidence for n in file.notices)
        if twice := sorted({rule.path for rule in self._fleet.inputs if rule in common}):
            notices.append(
                f"The table's columns take the place of the common data for {listed(twice)}, "
                "also where a cell is empty."
            )
        shared = self._plan.common.given
        for kind, inputs in (("columns", self._fleet.inputs), ("common data", shared)):
            paths = sorted({rule.path for rule in inputs})
            if unused := [path for path in paths if not self._rows.questions.uses[path].positions]:
                notices.append(f"No requirement in scope uses these {kind}: {', '.join(unused)}.")
        return list(dict.fromkeys(notices))

    def run(
        self, prepare: Callable[[Results], _Prepared], on_progress: Callable[[float], None]
    ) -> Generator[_Prepared, None, None]:
        """Block by block, in the table's order. `prepare` may be called in any thread."""

        def drafted(read: Callable[[], Block]) -> tuple[Draft, list[tuple[Results, _Prepared]]]:
            draft = self._draft(read())
            return draft, [] if len(draft.rows_left()) else [finished(draft)]

        def finished(draft: Draft) -> tuple[Results, _Prepared]:
            results = draft.finished()
            return results, prepare(results)

        count, workers = min(core_count(), _MOST_THREADS), RowWorkers(self._job, self._rows)
        stop, done = Event(), 0.0
        threads = ThreadPoolExecutor(count, initializer=STOP.set, initargs=(stop,))
        try:
            for draft, ready in in_order(threads, drafted, self._fleet.blocks(), count):
                for share in self._complete(draft, workers):
                    on_progress(done + share * (draft.block.progress - done))
                results, prepared = ready[0] if ready else finished(draft)
                self._note_gaps(draft.block, results)
                yield prepared
                on_progress(done := results.progress)
        finally:
            stop.set()
            threads.shutdown(cancel_futures=True)
            workers.close()

    def items_named(self, id_: str) -> Iterator[ItemAssessment]:
        """Raises InputError if there is none, or if one of them is a bad row."""
        import pyarrow.compute as pc

        found, example = False, ""
        for read in self._fleet.blocks():
            block = read()
            example = example or "".join(block.ids[:1].to_pylist())
            for row in pc.indices_nonzero(pc.equal(block.ids, id_.strip())).to_pylist():
                if row in block.problems:
                    raise InputError(*block.problems[row])
                given, found = self._rows.given(block.data_of(row)), True
                name = f"{id_} ({self._fleet.place(int(block.lines[row]))})"
                item = assess_item(name, self.scope.rules, given, self.scope.decision_rule)
                for outcome in failures_outside_scope(
                    item.rules, item.calculation, item.unassessed
                ):
                    item.cautions.append(failure_outside(outcome.requirement))
                yield item
        if not found:
            fix = f"write it as the table does, like `{example}`"
            raise error(f"no row of {self._job.table} has the id `{id_}`", fix=fix)

    def _need_not_replaced(self, evidence: Iterable[Path]) -> None:
        for file in evidence if self._replaced else ():
            # A file that cannot be opened is its own row's problem.
            with suppress(OSError, ValueError):
                if output := next(filter(file.samefile, self._replaced), None):
                    message = f"{output} is an evidence file of this batch"
                    raise error(message, fix="write to another file")

    def _draft(self, block: Block) -> Draft:
        folder = self._job.table.parent
        self._need_not_replaced(folder / name.replace("\\", "/") for name in block.files)
        measures = self.scope.measures if self._job.with_margins else []
        draft = Draft(block, self._plan, self._rows.questions, measures)
        if self._rows.has_certificate:
            # What a row states must be held against the certificate.
            draft.leave_all()
        draft.answer_from_columns(self._common_answers)
        return draft

    def _complete(self, draft: Draft, workers: RowWorkers) -> Iterator[float]:
        """Assesses the rows that are left, and yields the share of them that is done."""
        block, rows = draft.block, draft.rows_left().tolist()
        tasks = ((block.data_of(row), draft.questions_left(row)) for row in rows)
        for index, result in enumerate(workers.assess(tasks, len(rows))):
            row = rows[index]
            if result.problems:
                draft.refuse(row, result, self._fleet.place(int(block.lines[row])))
            else:
                draft.take(row, result)
                self._note_repeats(draft, row, result)
            yield (index + 1) / len(rows)

    def _note_repeats(self, draft: Draft, row: int, result: RowResult) -> None:
        """Rows must come in the table's order. A common recording has a caution of its own."""
        columns = {rule.path for rule in self._fleet.inputs}
        for fingerprint, path in result.recordings.items():
            if fingerprint in self._first_with:
                draft.note_repeat(row, path, self._first_with[fingerprint])
            elif path in columns:
                self._first_with[fingerprint] = draft.block.ids[row].as_py()

    def _note_gaps(self, block: Block, results: Results) -> None:
        calculations: dict[int, Calculation] = {}
        for requirement, statuses in zip(self.scope.rules.in_scope, results.statuses, strict=True):
            if requirement.id in self.gaps or requirement.advisory:
                continue
            rows = np.flatnonzero(statuses == UNDETERMINED)[: len(results.problems) + 1].tolist()
            if (row := next((row for row in rows if row not in results.problems), None)) is None:
                continue
            if row not in calculations:
                given = self._rows.given(block.data_of(row))
                calculations[row] = Calculation(given, self.scope.decision_rule)
            gap = outcome_of(calculations[row], requirement).gap
            causes = [f"add {need.path}" for need in gap.shortest_needs()]
            causes += (reason.text for reason in gap.reasons)
            self.gaps[requirement.id] = (
                f"{block.ids[row].as_py()}: {'; '.join(dict.fromkeys(causes))}"
            )
