"""What can be told about a batch from its rules and its columns, before any row is read."""

from dataclasses import dataclass
from functools import cache, lru_cache
from threading import RLock

from railnorm.assess.band_sources import has_uncertainty
from railnorm.assess.calculation import Calculation
from railnorm.assess.lookup import look_up
from railnorm.assess.required_variants import CROSS_CHECKS, VARIANT_KINDS
from railnorm.assess.status import Status
from railnorm.assess.steps import Step
from railnorm.assess.worst_case import outcome_of
from railnorm.evidence.given import Given
from railnorm.formula.runtime.columns import Value
from railnorm.formula.runtime.ranges import Range
from railnorm.formula.syntax import tree
from railnorm.rules.model import Definition, Formula, Input, Requirement, Rule, Table, closure
from railnorm.rules.ruleset import RuleSet

_CELLS_KEPT = 10_000
# The kinds of variant that `worst_case` works out as columns.
_VARIANTS_AS_COLUMNS = (CROSS_CHECKS,)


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
        value, _ = look_up(table, column, dict(zip(table.keys, keys, strict=True)))
        return value


@dataclass(frozen=True)
class Plan:
    """Which rules are worked out once, which as columns, and which row by row."""

    common: CommonCalculation
    # The rules that may differ between two rows of plain values.
    varying: set[Rule]
    # Those of them that columns cannot carry: they meet a range or a guard band, or they may have
    # a kind of variant that is not worked out as columns.
    row_by_row: set[Rule]

    @classmethod
    def of(
        cls,
        rules: RuleSet,
        columns: frozenset[Input],
        common: dict[Input, Given],
        decision_rule: str,
    ) -> "Plan":
        """The plan for a table with these columns. A column takes the place of a common value."""
        shared = {rule: given for rule, given in common.items() if rule not in columns}
        plain_columns = {rule for rule in columns if not rule.type.rows and not rule.is_series}
        inexact = set()
        for stated, given in shared.items():
            has_guard_band = has_uncertainty(given) and decision_rule != "simple"
            if has_guard_band or isinstance(given.value, Range):
                inexact.add(stated)

        varying = set()
        row_by_row = set()
        for file in rules.files.values():
            for rule in file.rules():
                below = closure([rule])
                if below.isdisjoint(plain_columns):
                    continue
                varying.add(rule)
                if not below.isdisjoint(inexact) or _has_other_variants(rule, shared):
                    row_by_row.add(rule)
        return cls(CommonCalculation(shared, decision_rule), varying, row_by_row)

    def every_case_below(self, requirement: Requirement) -> list[Definition]:
        """The values with `every_case` that the requirement may rest on."""
        values = []
        for rule in requirement.dependency_closure:
            if not (isinstance(rule, Definition) and rule.every_case) or rule.parameters:
                continue
            # A series that varies is never worked out as a column.
            if not (rule.type.rows and rule in self.varying):
                values.append(rule)
        return sorted(values, key=lambda rule: rule.id)

    def varies(self, formula: Formula, node: tree.Node) -> bool:
        """Whether this part of a formula names a rule that may differ between rows."""
        for part in node.walk():
            reference = formula.references.get(part)
            if reference and reference.rule in self.varying:
                return True
        return False

    def lacks_series(self, formula: Formula, node: tree.Node) -> bool:
        """Whether this is a series that no row of plain values has, whatever those values are."""
        if node not in formula.types or not formula.types[node].rows:
            return False
        if any(self.lacks_series(formula, child) for child in node.children()):
            return True
        reference = formula.references.get(node)
        return reference is not None and self._is_absent(reference.rule)

    def _is_absent(self, rule: Rule) -> bool:
        def lacks(formula: Formula) -> bool:
            return self.lacks_series(formula, formula.tree)

        if isinstance(rule, Input):
            has_default = rule.defaults and not any(map(lacks, rule.defaults.values()))
            return rule not in self.common.given and not has_default
        return isinstance(rule, Definition) and all(lacks(case.formula) for case in rule.cases)


def _has_other_variants(rule: Rule, shared: dict[Input, Given]) -> bool:
    """Whether `check` may assess the rule in a variant that columns know nothing of."""
    if not isinstance(rule, Requirement):
        return False
    for kind in VARIANT_KINDS:
        if kind not in _VARIANTS_AS_COLUMNS and kind.may_apply(rule, shared):
            return True
    return False
