"""What can be told about a batch from its rules and its columns, before any row is read."""

from dataclasses import dataclass
from functools import cache, lru_cache
from threading import RLock

from railnorm.assess.calculation import Calculation
from railnorm.assess.lookup import look_up
from railnorm.assess.outcome import Status
from railnorm.assess.steps import Step
from railnorm.assess.worst_case import outcome_of
from railnorm.evidence.given import Given
from railnorm.formula.runtime.columns import Value
from railnorm.formula.runtime.ranges import Range
from railnorm.formula.syntax import tree
from railnorm.rules.model import (
    Caution,
    Definition,
    Formula,
    Input,
    Requirement,
    Rule,
    Table,
    closure,
)
from railnorm.rules.ruleset import RuleSet

_CELLS_KEPT = 10_000


class CommonCalculation(Calculation):
    """Works out once, for all blocks and threads, what no column has a part in."""

    def __init__(self, given: dict[Input, Given], decision_rule: str) -> None:
        super().__init__(given, decision_rule)
        self.lock = RLock()
        self.cell = lru_cache(_CELLS_KEPT)(self._cell)
        self.status = cache(self._status)

    def step(self, rule: Rule) -> Step:
        with self.lock:
            return super().step(rule)

    def _status(self, requirement: Requirement) -> Status:
        with self.lock:
            return outcome_of(self, requirement).status

    def _cell(self, table: Table, column: str, *keys: Value) -> Value:
        return look_up(table, column, dict(zip(table.keys, keys, strict=True)))[0]


@dataclass(frozen=True)
class Plan:
    """Which rules are worked out once, which as columns, and which row by row."""

    common: CommonCalculation
    # The rules that may differ between two rows of plain values.
    varying: set[Rule]
    # Those of them that meet a range or a guard band, which only single values can carry.
    row_by_row: set[Rule]

    @classmethod
    def of(
        cls, rules: RuleSet, columns: frozenset[Input], common: dict[Input, Given], decision: str
    ) -> "Plan":
        shared = {rule: given for rule, given in common.items() if rule not in columns}
        plain = {rule for rule in columns if not rule.type.rows and not rule.is_series}
        delicate = {
            rule
            for rule, given in shared.items()
            if isinstance(given.value, Range) or (given.uncertainty and decision != "simple")
        }
        below = {rule: closure([rule]) for file in rules.files.values() for rule in file.rules()}
        varying = {rule for rule in below if below[rule] & plain}
        row_by_row = {rule for rule in varying if below[rule] & delicate}
        return cls(CommonCalculation(shared, decision), varying, row_by_row)

    def every_case_below(self, requirement: Requirement) -> list[Definition]:
        """Its values with `every_case`. A series that varies is never worked out as a column."""
        found = [
            rule
            for rule in requirement.below
            if isinstance(rule, Definition) and rule.every_case and not rule.parameters
        ]
        found = [rule for rule in found if not (rule.type.rows and rule in self.varying)]
        return sorted(found, key=lambda rule: rule.id)

    def varies(self, formula: Formula, node: tree.Node) -> bool:
        references = (formula.references.get(part) for part in node.walk())
        return any(reference.rule in self.varying for reference in filter(None, references))

    def lacks_series(self, formula: Formula, node: tree.Node) -> bool:
        """Whether this is a series that no row of plain values has, whatever those values are."""
        if node not in formula.types or not formula.types[node].rows:
            return False
        if any(self.lacks_series(formula, child) for child in node.children()):
            return True
        reference = formula.references.get(node)
        return reference is not None and self._is_absent(reference.rule)

    def _is_absent(self, rule: Rule) -> bool:
        def lacks(formula: Formula | None) -> bool:
            return formula is not None and self.lacks_series(formula, formula.tree)

        if isinstance(rule, Input):
            is_derived = rule.defaults and not any(map(lacks, rule.defaults.values()))
            return rule not in self.common.given and not is_derived
        return isinstance(rule, Definition) and all(lacks(case.formula) for case in rule.cases)


def cautions_of(rules: RuleSet) -> list[Caution]:
    """Those that speak of something that the requirements may rest on."""
    used = closure(rules.in_scope)
    cautions = (caution for file in rules.files.values() for caution in file.cautions)
    return [caution for caution in cautions if used.intersection(caution.dependencies())]
