"""The results of a table of parts, filled in product by product."""

import numpy as np

from railnorm.assess import sentences
from railnorm.batch.evaluation.products import ProductResult
from railnorm.batch.evaluation.results import (
    NOT_APPLICABLE,
    UNDETERMINED,
    ProductColumns,
    Results,
    StatedValues,
)
from railnorm.batch.reading.groups import PartRow, PartTable
from railnorm.rules.model import Input
from railnorm.tables.arrays import from_texts


class ProductDraft:
    """Holds the results of all rows, since a product's rows may lie anywhere in the table.

    A row is undetermined throughout until its product is recorded.
    """

    def __init__(
        self, table: PartTable, requirement_count: int, measure_count: int, limits: list[Input]
    ) -> None:
        size = len(table.rows)
        self._table = table
        self._limits = limits
        self._verdicts = np.full(size, UNDETERMINED, np.uint8)
        self._product_verdicts = np.full(size, UNDETERMINED, np.uint8)
        self._statuses = np.full((requirement_count, size), UNDETERMINED, np.uint8)
        self._margins = np.full((measure_count, size), np.nan)
        # For the text of each caution, the numbers of the rows that raise it.
        self._cautions: dict[str, set[int]] = {}
        # For the position of each limit: a row's number, its value and the one that it replaced.
        self._stated: dict[int, list[tuple[int, float, float]]] = {}
        # By row: the fingerprints of its recordings, each with its dossier path.
        self._recordings: dict[int, dict[bytes, str]] = {}

    def record(self, rows: list[PartRow], result: ProductResult) -> None:
        """Takes in the answers for a product whose rows are all good."""
        for row, answers, verdict in zip(rows, result.rows, result.verdicts, strict=True):
            number = row.number
            self._verdicts[number] = verdict
            self._product_verdicts[number] = result.verdict
            # What is left are the requirements of other kinds of part.
            self._statuses[:, number] = NOT_APPLICABLE
            for position, status in answers.statuses.items():
                self._statuses[position, number] = status
            for position, margin in answers.margins.items():
                self._margins[position, number] = margin
            for text in answers.cautions:
                self.add_caution(row, text)
            for position, amounts in answers.limits.items():
                self._stated.setdefault(position, []).append((number, *amounts))
            if answers.recordings:
                self._recordings[number] = answers.recordings

    def add_caution(self, row: PartRow, text: str) -> None:
        self._cautions.setdefault(text, set()).add(row.number)

    def finish(self) -> Results:
        """The results of the whole table, as one block."""
        rows = self._table.rows
        earlier_ids = self._note_repeated_recordings()
        is_first = np.zeros(len(rows), dtype=bool)
        is_first[[product[0].number for product in self._table.products]] = True
        products = ProductColumns(
            from_texts([row.product for row in rows]),
            from_texts([row.kind for row in rows]),
            self._product_verdicts,
            is_first,
        )
        limits = []
        for position, stated in sorted(self._stated.items()):
            numbers, values, replaced = map(np.array, zip(*sorted(stated), strict=True))
            limits.append(StatedValues(self._limits[position], numbers, values, replaced))
        return Results(
            from_texts([row.id for row in rows]),
            np.array([row.line for row in rows]),
            self._verdicts,
            list(self._statuses),
            list(self._margins),
            {row.number: row.problems for row in rows if row.problems},
            {text: np.array(sorted(self._cautions[text])) for text in sorted(self._cautions)},
            1.0,
            limits,
            earlier_ids,
            products,
        )

    def _note_repeated_recordings(self) -> dict[str, dict[int, str]]:
        """Adds a caution where another product had the recording first, and returns which row.

        A recording that two parts of one product share has the caution of `check`, and a common
        recording has one of its own.
        """
        column_paths = {rule.path for rule in self._table.inputs}
        first_with: dict[bytes, PartRow] = {}
        earlier_ids: dict[str, dict[int, str]] = {}
        for number, recordings in sorted(self._recordings.items()):
            row = self._table.rows[number]
            for fingerprint, path in recordings.items():
                first = first_with.setdefault(fingerprint, row)
                if path in column_paths and first.product != row.product:
                    text = sentences.ROW_REPEATS_RECORDING(path=path)
                    self.add_caution(row, text)
                    earlier_ids.setdefault(text, {})[number] = first.name
        return earlier_ids
