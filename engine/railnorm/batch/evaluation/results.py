"""What a batch yields for each block of rows."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Any

from railnorm.assess.item import ItemAssessment
from railnorm.assess.status import WORST_FIRST, Status
from railnorm.base.diagnostics import Problem
from railnorm.formula.runtime.exact import Array
from railnorm.quantities.units import Unit
from railnorm.rules.model import Input, Requirement, Rule, closure
from railnorm.rules.ruleset import RuleSet
from railnorm.tables.arrays import Arrow

# A status is held as its position here, so the worst is the least.
STATUSES = WORST_FIRST
FAIL = STATUSES.index("fail")
UNDETERMINED = STATUSES.index("undetermined")
PASS = STATUSES.index("pass")
NOT_APPLICABLE = STATUSES.index("not_applicable")


@dataclass(frozen=True)
class Measure:
    """One column of margins. A requirement has one for each dimension that it compares in."""

    requirement: Requirement
    unit: Unit


@dataclass(frozen=True)
class BatchScope:
    """What a batch assesses, and by which rules."""

    table: Path
    # The file with the data that all rows share.
    common: Path | None
    rules: RuleSet
    decision_rule: str
    # All that the requirements have, also if no margins were asked for.
    measures: list[Measure]
    coverage_factor: Fraction | None = None
    # The common dossier's `product.date`, as it is written.
    date: str = ""

    @cached_property
    def requirements(self) -> list[Requirement]:
        return requirements_of(self.rules)

    @cached_property
    def names(self) -> dict[Requirement, str]:
        """What results call each requirement: its id, after its part where two have that id."""
        names = {rule: rule.id for rule in self.requirements}
        counts = Counter(names.values())
        for kind, part in self.rules.parts.items():
            for rule in part.rules.in_scope:
                if counts[rule.id] > 1:
                    names[rule] = f"{kind}/{rule.id}"
        return names

    def rules_below(self, requirements: Iterable[Requirement]) -> set[Rule]:
        """The requirements and all that they may rest on, also in the parts that they read."""
        below = closure(requirements)
        sources: list[Rule] = []
        for part in self.rules.parts.values():
            for series, by_column in part.series.items():
                if series in below:
                    sources += filter(None, by_column.values())
        return below | closure(sources)


def rule_sets_of(rules: RuleSet) -> list[RuleSet]:
    """The check's own rules, and then those of each kind of part."""
    return [rules, *(part.rules for part in rules.parts.values())]


def requirements_of(rules: RuleSet) -> list[Requirement]:
    """The requirements in scope: the check's own, and then those of each kind of part."""
    requirements = []
    for rule_set in rule_sets_of(rules):
        requirements += rule_set.in_scope
    return requirements


@dataclass(frozen=True)
class Explanation:
    """The items whose traces explain one row or one product."""

    items: list[ItemAssessment]
    verdict: Status
    # Sentences on how the verdict follows from those of the items.
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class ProductColumns:
    """What a block of parts has beyond other results, with an entry in each array for each row."""

    # pyarrow arrays of text: the row's product, and its kind of part.
    ids: Arrow
    kinds: Arrow
    # The verdict of its product, as bytes that index STATUSES.
    verdicts: Array
    # Whether it is its product's first row. A row that names no product is that of none.
    is_first: Array


@dataclass(frozen=True)
class StatedValues:
    """The rows that state one limit, with their values and those that these replaced."""

    rule: Input
    # The numbers of the rows, within their block.
    rows: Array
    # One for each of those rows, in the input's unit. NaN for what is no single number.
    values: Array
    replaced: Array


@dataclass(frozen=True)
class Results:
    """The results of one block, with an entry in each array for each row."""

    # A pyarrow array of text.
    ids: Any
    # Where each row stands in the table.
    lines: Array
    # Bytes that index STATUSES.
    verdicts: Array
    # For each requirement in scope, bytes that index STATUSES.
    statuses: list[Array]
    # For each measure, in its unit, negative outside the limit and NaN where there is none.
    # The list is empty if margins were not asked for.
    margins: list[Array]
    # By row. Such a row is undetermined throughout.
    problems: dict[int, list[Problem]]
    # For each caution that was raised, the numbers of its rows, in order.
    cautions: dict[str, Array]
    # How much of the table is done at the end of this block, from 0 to 1.
    progress: float
    limits: list[StatedValues] = field(default_factory=list)
    # For a caution on a repeated recording: by row, the id of the row that had it first.
    earlier_ids: dict[str, dict[int, str]] = field(default_factory=dict)
    # None unless the rows are parts of products.
    products: ProductColumns | None = None

    def name_of(self, row: int) -> str:
        """What a summary calls a row. An id such as `left` says little without its product."""
        product = self.products.ids[row].as_py() if self.products else ""
        return f"{product} {self.ids[row].as_py()}".strip()
