"""The columns of the table of results, for every format.

Arrays are made from buffers, because `pyarrow.array` imports pandas wherever that is installed.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa

from railnorm.base.diagnostics import Problem
from railnorm.batch.evaluation.results import STATUSES, BatchScope, Measure, Results
from railnorm.batch.results.margins import round_margins
from railnorm.formula.runtime.exact import Array
from railnorm.report.wording import one_line
from railnorm.tables.arrays import Arrow, from_texts

# Programs read the table, so its headings and statuses are the same in every language.
STATUS_WORDS = from_texts(list(STATUSES))


@dataclass(frozen=True)
class ResultColumns:
    """The columns that a table of results has."""

    scope: BatchScope
    # Empty if margins were not asked for.
    measures: list[Measure]

    @property
    def name_headings(self) -> list[str]:
        return ["id", "product", "part"] if self.scope.rules.parts else ["id"]

    @property
    def verdict_headings(self) -> list[str]:
        return ["verdict", "product_verdict"] if self.scope.rules.parts else ["verdict"]

    @property
    def status_headings(self) -> list[str]:
        return [*self.verdict_headings, *self.scope.names.values()]

    @property
    def margin_headings(self) -> list[str]:
        names = self.scope.names
        return [f"{names[one.requirement]} margin [{one.unit.text}]" for one in self.measures]

    @property
    def headings(self) -> list[str]:
        results = [*self.status_headings, *self.margin_headings]
        return [*self.name_headings, *results, "cautions", "problem"]

    def names(self, results: Results) -> list[Arrow]:
        """A block's texts, one array for each of `name_headings`."""
        if results.products:
            return [results.ids, results.products.ids, results.products.kinds]
        return [results.ids]

    def statuses(self, results: Results) -> list[Array]:
        """A block's codes, one array for each of `status_headings`."""
        if results.products:
            return [results.verdicts, results.products.verdicts, *results.statuses]
        return [results.verdicts, *results.statuses]

    def margins(self, results: Results) -> list[Array]:
        """A block's margins, one array for each column of them."""
        return [round_margins(results.margins[index]) for index in range(len(self.measures))]


def to_arrow(values: Array) -> Any:
    """Numbers as an Arrow array, with null for NaN."""
    values = np.ascontiguousarray(values)
    present = None
    if values.dtype.kind == "f":
        present = pa.py_buffer(np.packbits(~np.isnan(values), bitorder="little"))
    buffers = [present, pa.py_buffer(values)]
    return pa.Array.from_buffers(pa.from_numpy_dtype(values.dtype), len(values), buffers)


def problems_of(results: Results) -> tuple[Any, Array]:
    """The texts for the last column, the empty one first, and each row's position among them."""
    positions = np.zeros(len(results.verdicts), np.int32)
    positions[list(results.problems)] = np.arange(1, len(results.problems) + 1)
    lines = (" | ".join(map(_problem_line, found)) for found in results.problems.values())
    return from_texts(["", *lines]), positions


def _problem_line(problem: Problem) -> str:
    place = f"{problem.span}: " if problem.span else ""
    fix = f"; fix: {problem.fix}" if problem.fix else ""
    return one_line(place + problem.message + fix)
