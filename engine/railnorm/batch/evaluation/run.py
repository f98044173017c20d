"""A batch from its first row to its last."""

from collections.abc import Callable, Generator, Iterator
from concurrent.futures import ThreadPoolExecutor
from threading import Event
from typing import TypeVar

import numpy as np

from railnorm.assess.calculation import Calculation
from railnorm.assess.item import ItemAssessment, assess_item, evidence_files, unassessed_additions
from railnorm.assess.unassessed import failures_outside_scope
from railnorm.assess.worst_case import outcome_of
from railnorm.base.diagnostics import InputError, error
from railnorm.batch.evaluation.draft import Draft
from railnorm.batch.evaluation.items import (
    RowAssessor,
    RowResult,
    Task,
    failure_outside_caution,
    gap_in_words,
)
from railnorm.batch.evaluation.job import Setup
from railnorm.batch.evaluation.notices import data_notices, date_notices
from railnorm.batch.evaluation.plan import Plan
from railnorm.batch.evaluation.results import UNDETERMINED, Explanation, Results
from railnorm.batch.evaluation.workers import RowWorkers, core_count, in_order
from railnorm.batch.reading.blocks import ItemBlock
from railnorm.batch.reading.opening import open_item_table
from railnorm.formula.runtime.exact import Array
from railnorm.tables.cancellation import CANCEL_EVENT

_Prepared = TypeVar("_Prepared")

# Each thread holds a block in memory, and more than these wait for one another.
_MOST_THREADS = 3


class Batch:
    """One table, assessed block by block.

    Threads answer what they can from each block's columns. The rows that are left are then
    assessed one by one, in other processes if there are many.
    """

    def __init__(self, setup: Setup) -> None:
        job = setup.job
        self._job = job
        self._assessor = RowAssessor(setup)
        self.scope = setup.scope
        self.library = setup.library
        rules = self.scope.rules
        common = self._assessor.common
        job.refuse_to_overwrite(file.path for file in evidence_files(common))
        self._table = open_item_table(job.table, job.columns, rules, self.library, setup.folder)
        job.refuse_to_overwrite(self._table.files)
        self._column_paths = {rule.path for rule in self._table.inputs}
        self._plan = Plan.of(rules, self._table.inputs, common, self.scope.decision_rule)

        questions = self._assessor.questions
        same_in_all_rows = []
        for position in questions.in_scope:
            if questions.all[position] not in self._plan.varying:
                same_in_all_rows.append(position)
        self._common_answers = self._assessor.answers(self._plan.common, same_in_all_rows)
        # For each requirement, why the first row that is undetermined is so.
        self.gaps: dict[str, str] = {}
        # For the fingerprint of each recording, the id of the first row that had it.
        self._first_id_with: dict[bytes, str] = {}

    @property
    def notices(self) -> list[str]:
        """What a reader should know of the batch as a whole."""
        notices = [*self._table.notices(), *unassessed_additions(self.scope.rules)]
        notices += date_notices(self.scope)
        users = self._assessor.questions.users_by_path
        used = {path for path in users if users[path].positions}
        notices += data_notices(self._table.inputs, self._assessor.common, used)
        return list(dict.fromkeys(notices))

    def run(
        self, prepare: Callable[[Results], _Prepared], on_progress: Callable[[float], None]
    ) -> Generator[_Prepared, None, None]:
        """Yields what `prepare` makes of each block's results, in the table's order.

        `prepare` may be called in any thread. `on_progress` gets the share that is done.
        """

        def finish(draft: Draft) -> tuple[Results, _Prepared]:
            results = draft.finish()
            return results, prepare(results)

        def in_thread(
            read: Callable[[], ItemBlock],
        ) -> tuple[Draft, tuple[Results, _Prepared] | None]:
            """Also finishes the block, if its columns leave no row."""
            draft = self._answer_from_columns(read())
            if len(draft.rows_left()):
                return draft, None
            return draft, finish(draft)

        thread_count = min(core_count(), _MOST_THREADS)
        workers = RowWorkers(self._job, self._assessor)
        stop = Event()
        threads = ThreadPoolExecutor(thread_count, initializer=CANCEL_EVENT.set, initargs=(stop,))
        done = 0.0
        try:
            for draft, finished in in_order(threads, in_thread, self._table.blocks(), thread_count):
                for share in self._answer_rows_left(draft, workers):
                    on_progress(done + share * (draft.block.progress - done))
                results, prepared = finished or finish(draft)
                self._note_gaps(draft.block, results)
                yield prepared
                done = results.progress
                on_progress(done)
        finally:
            stop.set()
            threads.shutdown(cancel_futures=True)
            workers.close()

    def explain(self, id_: str) -> Iterator[Explanation]:
        """Each row with this id, assessed as an item of a dossier.

        Raises InputError if there is none, or if one of them is a bad row.
        """
        import pyarrow.compute as pc

        is_found = False
        first_id = ""
        for read in self._table.blocks():
            block = read()
            first_id = first_id or "".join(block.ids[:1].to_pylist())
            for row in pc.indices_nonzero(pc.equal(block.ids, id_.strip())).to_pylist():
                is_found = True
                item = self._as_item(block, row, id_)
                yield Explanation([item], item.verdict)
        if not is_found:
            fix = f"write it as the table does, like `{first_id}`"
            raise error(f"no row of {self._job.table} has the id `{id_}`", fix=fix)

    def _as_item(self, block: ItemBlock, row: int, id_: str) -> ItemAssessment:
        if row in block.problems:
            raise InputError(*block.problems[row])
        given = self._assessor.given(block.data_of(row))
        name = f"{id_} ({self._place(block, row)})"
        item = assess_item(name, self.scope.rules, given, self.scope.decision_rule)
        for outcome in failures_outside_scope(item.rules, item.calculation, item.unassessed):
            item.cautions.append(failure_outside_caution(outcome.requirement))
        return item

    def _place(self, block: ItemBlock, row: int) -> str:
        return self._table.place(int(block.lines[row]))

    def _answer_from_columns(self, block: ItemBlock) -> Draft:
        self._job.refuse_to_overwrite(map(self._job.file_of_row, block.files))
        draft = Draft(block, self._plan, self._assessor.questions, self._assessor.measures)
        if self._assessor.has_certificate:
            # What a row states must be held against the certificate.
            draft.leave_all_rows()
        draft.answer_from_columns(self._common_answers)
        return draft

    def _answer_rows_left(
        self, draft: Draft, workers: RowWorkers[Task, RowResult]
    ) -> Iterator[float]:
        """Assesses the rows that are left, and yields the share of them that is done."""
        block = draft.block
        rows = draft.rows_left().tolist()
        tasks = ((block.data_of(row), draft.questions_left(row)) for row in rows)
        for index, result in enumerate(workers.assess(tasks, len(rows))):
            row = rows[index]
            if result.problems:
                draft.refuse(row, result.problems, self._place(block, row))
            else:
                draft.record(row, result)
                self._note_repeated_recordings(draft, row, result)
            yield (index + 1) / len(rows)

    def _note_repeated_recordings(self, draft: Draft, row: int, result: RowResult) -> None:
        """Rows must come in the table's order. A common recording has a caution of its own."""
        for fingerprint, path in result.recordings.items():
            if fingerprint in self._first_id_with:
                draft.note_repeated_recording(row, path, self._first_id_with[fingerprint])
            elif path in self._column_paths:
                self._first_id_with[fingerprint] = draft.block.ids[row].as_py()

    def _note_gaps(self, block: ItemBlock, results: Results) -> None:
        """Adds to `gaps` each requirement that is undetermined here for the first time."""
        calculations: dict[int, Calculation] = {}
        for requirement, statuses in zip(self.scope.rules.in_scope, results.statuses, strict=True):
            if requirement.id in self.gaps or requirement.advisory:
                continue
            row = _first_undetermined_good_row(statuses, results)
            if row is None:
                continue
            if row not in calculations:
                given = self._assessor.given(block.data_of(row))
                calculations[row] = Calculation(given, self.scope.decision_rule)
            gap = gap_in_words(outcome_of(calculations[row], requirement), {})
            self.gaps[requirement.id] = f"{block.ids[row].as_py()}: {gap}"


def _first_undetermined_good_row(statuses: Array, results: Results) -> int | None:
    undetermined = np.flatnonzero(statuses == UNDETERMINED)
    # Among one more than there are bad rows, one must be good.
    rows: list[int] = undetermined[: len(results.problems) + 1].tolist()
    for row in rows:
        if row not in results.problems:
            return row
    return None
