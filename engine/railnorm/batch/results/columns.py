"""The columns of the table of results, for every format.

Arrays are made from buffers, because `pyarrow.array` imports pandas wherever that is installed.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa

from railnorm.base.diagnostics import Problem
from railnorm.batch.evaluation.results import STATUSES, Measure, Results
from railnorm.batch.results.margins import tidied
from railnorm.formula.runtime.exact import Array
from railnorm.report.as_text import one_line
from railnorm.rules.model import Requirement
from railnorm.tables.arrays import from_texts


@dataclass(frozen=True)
class Layout:
    """The columns that a table of results has."""

    requirements: list[Requirement]
    # Empty if margins were not asked for.
    measures: list[Measure]

    @property
    def status_headings(self) -> list[str]:
        return ["verdict", *(requirement.id for requirement in self.requirements)]

    @property
    def margin_headings(self) -> list[str]:
        return [f"{one.requirement.id} margin [{one.unit.text}]" for one in self.measures]

    @property
    def headings(self) -> list[str]:
        return ["id", *self.status_headings, *self.margin_headings, "cautions", "problem"]

    def margins(self, results: Results) -> list[Array]:
        return [tidied(results.margins[index]) for index in range(len(self.measures))]


def numbers(values: Array) -> Any:
    """With null for NaN."""
    values, present = np.ascontiguousarray(values), None
    if values.dtype.kind == "f":
        present = pa.py_buffer(np.packbits(~np.isnan(values), bitorder="little"))
    buffers = [present, pa.py_buffer(values)]
    return pa.Array.from_buffers(pa.from_numpy_dtype(values.dtype), len(values), buffers)


STATUS_WORDS = from_texts(list(STATUSES))


def problems_of(results: Results) -> tuple[Any, Array]:
    """The texts for the last column, the empty one first, and each row's position among them."""
    positions = np.zeros(len(results.verdicts), np.int32)
    positions[list(results.problems)] = np.arange(1, len(results.problems) + 1)
    lines = (" | ".join(map(problem_line, found)) for found in results.problems.values())
    return from_texts(["", *lines]), positions


def problem_line(problem: Problem) -> str:
    place = f"{problem.span}: " if problem.span else ""
    return one_line(place + problem.message + (f"; fix: {problem.fix}" if problem.fix else ""))
