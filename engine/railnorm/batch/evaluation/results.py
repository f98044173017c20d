"""What a batch yields for each block of rows."""

from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import Any

from railnorm.assess.outcome import WORST_FIRST
from railnorm.base.diagnostics import Problem
from railnorm.formula.runtime.exact import Array
from railnorm.quantities.units import Unit
from railnorm.rules.model import Input, Requirement
from railnorm.rules.ruleset import RuleSet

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
