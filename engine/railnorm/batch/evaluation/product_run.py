"""A batch whose rows are the parts of products, from its first product to its last."""

from collections.abc import Callable, Generator, Iterator
from typing import TypeVar

from railnorm.assess.item import evidence_files
from railnorm.assess.sentences import ITEM_OF_KIND
from railnorm.base.diagnostics import InputError, Problem, error
from railnorm.base.identifiers import fold_identifier
from railnorm.batch.evaluation.draft import problem_of_row
from railnorm.batch.evaluation.items import gap_in_words
from railnorm.batch.evaluation.job import Setup
from railnorm.batch.evaluation.notices import data_notices, date_notices
from railnorm.batch.evaluation.product_draft import ProductDraft
from railnorm.batch.evaluation.products import (
    AssessedProduct,
    PartData,
    ProductAssessor,
    ProductResult,
    ProductTask,
)
from railnorm.batch.evaluation.results import UNDETERMINED, Explanation, Results
from railnorm.batch.evaluation.workers import RowWorkers
from railnorm.batch.reading.groups import PartRow
from railnorm.batch.reading.opening import open_part_table
from railnorm.report import sentences
from railnorm.report.wording import in_words
from railnorm.rules.model import Input

_Prepared = TypeVar("_Prepared")


class ProductBatch:
    """One table of parts, read whole and then assessed product by product.

    It has the methods of `Batch`. Many products are assessed in other processes.
    """

    def __init__(self, setup: Setup) -> None:
        job = setup.job
        self._job = job
        self._measure_count = len(setup.measures)
        self._assessor = ProductAssessor(setup)
        self.scope = setup.scope
        self.library = setup.library
        job.refuse_to_overwrite(file.path for file in evidence_files(self._assessor.common))
        self._table = open_part_table(
            job.table, job.columns, self.scope.rules, self.library, setup.folder, job.group
        )
        job.refuse_to_overwrite(self._table.mapped_files)
        job.refuse_to_overwrite(map(job.file_of_row, self._table.files))
        # For each requirement, why it is undetermined in the first product in which it is so.
        self.gaps: dict[str, str] = {}
        # The first row with each serial number, by the kind of part and the folded number.
        self._rows_by_serial: dict[tuple[str, str], PartRow] = {}

    @property
    def notices(self) -> list[str]:
        """What a reader should know of the batch as a whole."""
        below = self.scope.rules_below(self.scope.requirements)
        used = {rule.path for rule in below if isinstance(rule, Input)}
        for part in self.scope.rules.check.parts:
            used.update(path.text for path in (part.serial, part.heat) if path)
        of_data = data_notices(self._table.inputs, self._assessor.common, used)
        of_rules = [*self._assessor.notices, *date_notices(self.scope)]
        return list(dict.fromkeys([*self._table.notices, *of_rules, *of_data]))

    def run(
        self, prepare: Callable[[Results], _Prepared], on_progress: Callable[[float], None]
    ) -> Generator[_Prepared, None, None]:
        """Yields what `prepare` makes of the results. `on_progress` gets the share that is done."""
        table = self._table
        draft = ProductDraft(
            table, len(self.scope.requirements), self._measure_count, self._assessor.limits
        )
        good = [rows for rows in table.products if not rows[0].problems]
        workers = RowWorkers(self._job, self._assessor)
        try:
            for index, result in enumerate(workers.assess(map(self._task, good), len(good))):
                self._record(draft, good[index], result)
                on_progress((index + 1) / len(good))
        finally:
            workers.close()
        yield prepare(draft.finish())

    def explain(self, id_: str) -> Iterator[Explanation]:
        """Each product and each row with this id. A row may be named after its product.

        Raises InputError if there is none, or if one of them cannot be used.
        """
        wanted = id_.strip()
        is_found = False
        for rows in (*self._table.products, *([row] for row in self._table.strays)):
            is_product = bool(wanted) and any(row.product == wanted for row in rows)
            indices = [index for index, row in enumerate(rows) if wanted in (row.id, row.name)]
            if not (is_product or indices):
                continue
            is_found = True
            if rows[0].problems:
                raise InputError(*(problem for row in rows for problem in row.problems))
            product = self._assessor.assess(self._task(rows))
            if is_product:
                yield _explain_product(product, rows)
            else:
                yield from (_explain_row(product, rows[index], index) for index in indices)
        if not is_found:
            first = "".join(row.product or row.id for row in self._table.rows[:1])
            fix = f"write it as the table does, like `{first}`"
            raise error(f"no product and no row of {self._job.table} has the id `{id_}`", fix=fix)

    def _task(self, rows: list[PartRow]) -> ProductTask:
        parts = [PartData(row.id, row.kind, row.data()) for row in rows]
        stray = self._table.stray_that_fits(rows)
        return ProductTask(rows[0].product, parts, self._table.place(stray.line) if stray else "")

    def _record(self, draft: ProductDraft, rows: list[PartRow], result: ProductResult) -> None:
        if not result.verdicts:
            for row, answers in zip(rows, result.rows, strict=True):
                row.problems += [self._problem_of(row, problem) for problem in answers.problems]
            for problem in result.problems:
                at_fault = _row_at(problem, rows)
                at_fault.problems.append(self._problem_of(at_fault, problem))
            self._table.refuse_product(rows)
            return
        draft.record(rows, result)
        for row in rows:
            for path in self._table.foreign_paths(row):
                draft.add_caution(row, sentences.PATH_OF_OTHER_PART(path=path, part=row.kind))
        self._note_repeated_serials(draft, rows, result.serials)
        if self._has_new_gap(result):
            self._note_gaps(rows)

    def _note_repeated_serials(
        self, draft: ProductDraft, rows: list[PartRow], serials: list[str]
    ) -> None:
        """Cautions the rows that put one part into two products. It may have been moved."""
        for row, serial in zip(rows, serials, strict=True):
            first = self._rows_by_serial.setdefault((row.kind, fold_identifier(serial)), row)
            if serial and first is not row:
                for one in (first, row):
                    draft.add_caution(one, sentences.SERIAL_IN_TWO_PRODUCTS())

    def _problem_of(self, row: PartRow, problem: Problem) -> Problem:
        is_in_table = problem.span and problem.span.source.name == row.span(None).source.name
        if is_in_table and not problem.context:
            return problem
        return problem_of_row(problem, self._table.place(row.line))

    def _has_new_gap(self, result: ProductResult) -> bool:
        for answers in result.rows:
            for position, status in answers.statuses.items():
                rule = self.scope.requirements[position]
                is_known = rule.advisory or self.scope.names[rule] in self.gaps
                if status == UNDETERMINED and not is_known:
                    return True
        return False

    def _note_gaps(self, rows: list[PartRow]) -> None:
        """Adds to `gaps` each requirement that is undetermined here for the first time."""
        product = self._assessor.assess(self._task(rows))
        rows_for_items = {}
        for kind in self.scope.rules.parts:
            rows_for_items[ITEM_OF_KIND(part=kind)] = sentences.ROW_OF_KIND(part=kind)
        names = [rows[0].product, *(row.name for row in rows)]
        for name, item in zip(names, (product.whole, *product.parts), strict=True):
            for outcome in item.outcomes:
                rule = outcome.requirement
                if outcome.status == "undetermined" and not rule.advisory:
                    gap = gap_in_words(outcome, rows_for_items)
                    self.gaps.setdefault(self.scope.names[rule], f"{name}: {gap}")


def _row_at(problem: Problem, rows: list[PartRow]) -> PartRow:
    """The row in which a problem of the whole product lies, or else the first."""
    for row in rows:
        if problem.span and problem.span.line == row.line:
            return row
    return rows[0]


def _explain_product(product: AssessedProduct, rows: list[PartRow]) -> Explanation:
    notes = list(product.doubts)
    for row, part in zip(rows, product.parts, strict=True):
        verdict = in_words(product.verdict_of([part]))
        notes.append(sentences.VERDICT_OF_ROW_IS(row=row.name, verdict=verdict))
    notes.append(_product_verdict_in_words(product))
    return Explanation([product.whole, *product.parts], product.verdict_of(product.parts), notes)


def _explain_row(product: AssessedProduct, row: PartRow, index: int) -> Explanation:
    part = product.parts[index]
    verdict = product.verdict_of([part])
    notes = [
        *product.doubts,
        sentences.VERDICT_OF_ROW_IS(row=row.name, verdict=in_words(verdict)),
        _product_verdict_in_words(product),
    ]
    return Explanation([product.whole, part], verdict, notes)


def _product_verdict_in_words(product: AssessedProduct) -> str:
    verdict = in_words(product.verdict_of(product.parts))
    return sentences.VERDICT_OF_PRODUCT_IS(product=product.whole.id, verdict=verdict)
