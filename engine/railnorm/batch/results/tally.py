"""What a summary needs to know of any number of rows, in bounded memory."""

from dataclasses import dataclass, field
from itertools import chain, islice

import numpy as np

from railnorm.assess.status import Status, worst
from railnorm.base import limits
from railnorm.base.diagnostics import Problem
from railnorm.batch.evaluation.results import (
    FAIL,
    STATUSES,
    UNDETERMINED,
    BatchScope,
    ProductColumns,
    Results,
    StatedValues,
)
from railnorm.batch.results.histogram import Histogram
from railnorm.formula.runtime.exact import Array
from railnorm.rules.model import Input

IDS_KEPT = 5
# The worst statuses come first, so these are the failures, conditional or not.
FAILING = slice(FAIL, UNDETERMINED)


@dataclass
class RowCount:
    """How many rows something holds for, and the ids of the first."""

    count: int = 0
    first_ids: list[str] = field(default_factory=list)

    @classmethod
    def at(cls, rows: Array, results: Results) -> "RowCount":
        """The count of these rows of a block."""
        first_ids = [results.name_of(row) for row in rows[:IDS_KEPT].tolist()]
        return cls(len(rows), first_ids)

    def add(self, other: "RowCount") -> None:
        self.count += other.count
        self.first_ids = [*self.first_ids, *other.first_ids][:IDS_KEPT]


@dataclass
class StatedRange:
    """The rows that state one limit, and the least and greatest of its values."""

    rows: RowCount = field(default_factory=RowCount)
    # Both ends are NaN where there is no number.
    values: tuple[float, float] = (np.nan, np.nan)
    replaced: tuple[float, float] = (np.nan, np.nan)

    @classmethod
    def of(cls, limit: StatedValues, results: Results) -> "StatedRange":
        return cls(
            RowCount.at(limit.rows, results), _extremes(limit.values), _extremes(limit.replaced)
        )

    def add(self, other: "StatedRange") -> None:
        self.rows.add(other.rows)
        self.values = _extremes(np.array([*self.values, *other.values]))
        self.replaced = _extremes(np.array([*self.replaced, *other.replaced]))


@dataclass
class BatchTally:
    """The counts of a batch, or of one of its blocks."""

    # Rows by position in STATUSES: for the verdict, and for each requirement in scope.
    verdicts: Array
    statuses: Array
    # For each requirement in scope. Advice has no failing rows.
    failing: list[RowCount]
    # One for each measure, empty if margins were not asked for.
    histograms: list[Histogram]
    cautions: dict[str, RowCount] = field(default_factory=dict)
    # The rows that cannot be used, the first of their problems, and how many these are in all.
    bad_rows: int = 0
    problems: list[Problem] = field(default_factory=list)
    problem_count: int = 0
    limits: dict[Input, StatedRange] = field(default_factory=dict)
    # Where the rows are parts: the products with each verdict, by position in STATUSES.
    products: list[RowCount] = field(default_factory=lambda: [RowCount() for _ in STATUSES])

    @classmethod
    def empty(cls, scope: BatchScope) -> "BatchTally":
        requirements = scope.requirements
        return cls(
            np.zeros(len(STATUSES), np.int64),
            np.zeros((len(requirements), len(STATUSES)), np.int64),
            [RowCount() for _ in requirements],
            [Histogram.empty() for _ in scope.measures],
        )

    @classmethod
    def of(cls, scope: BatchScope, results: Results) -> "BatchTally":
        """The counts of one block."""
        tally = cls.empty(scope)
        if not len(results.verdicts):
            return tally
        tally.verdicts += _count_statuses(results.verdicts)
        for index, column in enumerate(results.statuses):
            tally.statuses[index] = _count_statuses(column)
            has_failures = tally.statuses[index, FAILING].any()
            if has_failures and not scope.requirements[index].advisory:
                tally.failing[index] = RowCount.at(np.flatnonzero(column < FAILING.stop), results)
        for index, margins in enumerate(results.margins):
            position = scope.requirements.index(scope.measures[index].requirement)
            tally.histograms[index] = Histogram.of(margins, results.statuses[position])
        tally.cautions = {
            text: RowCount.at(rows, results) for text, rows in results.cautions.items()
        }
        tally.limits = {limit.rule: StatedRange.of(limit, results) for limit in results.limits}
        in_order = chain.from_iterable(results.problems[row] for row in sorted(results.problems))
        tally.problems = list(islice(in_order, limits.PROBLEMS_SHOWN))
        tally.bad_rows = len(results.problems)
        tally.problem_count = sum(map(len, results.problems.values()))
        if results.products:
            tally.products = _count_products(results.products)
        return tally

    def add(self, other: "BatchTally") -> None:
        """Adds the counts of the rows that come next."""
        self.verdicts += other.verdicts
        self.statuses += other.statuses
        for mine, theirs in zip(self.failing, other.failing, strict=True):
            mine.add(theirs)
        for index, histogram in enumerate(other.histograms):
            if histogram.rows:
                self.histograms[index] += histogram
        for text, rows in other.cautions.items():
            self.cautions.setdefault(text, RowCount()).add(rows)
        for rule, stated in other.limits.items():
            self.limits.setdefault(rule, StatedRange()).add(stated)
        for mine, theirs in zip(self.products, other.products, strict=True):
            mine.add(theirs)
        self.bad_rows += other.bad_rows
        self.problems = [*self.problems, *other.problems][: limits.PROBLEMS_SHOWN]
        self.problem_count += other.problem_count

    @property
    def rows(self) -> int:
        return int(self.verdicts.sum())

    @property
    def verdict(self) -> Status:
        return worst(status for status, count in zip(STATUSES, self.verdicts, strict=True) if count)


def _count_products(products: ProductColumns) -> list[RowCount]:
    counts = []
    for code in range(len(STATUSES)):
        rows = np.flatnonzero(products.is_first & (products.verdicts == code))
        first_ids = [products.ids[row].as_py() for row in rows[:IDS_KEPT].tolist()]
        counts.append(RowCount(len(rows), first_ids))
    return counts


def _extremes(amounts: Array) -> tuple[float, float]:
    """The least and the greatest that are not NaN."""
    return float(np.fmin.reduce(amounts)), float(np.fmax.reduce(amounts))


def _count_statuses(codes: Array) -> list[int]:
    # Several times quicker than bincount, which first widens every byte.
    counts = [0] * len(STATUSES)
    for code in range(int(codes.min()), int(codes.max()) + 1):
        counts[code] = int(np.count_nonzero(codes == code))
    return counts
