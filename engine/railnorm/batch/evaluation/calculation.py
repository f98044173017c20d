"""Evaluates rules for a block of items, with a column where a dossier has one value."""

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import replace
from weakref import proxy

import numpy as np
import sympy

from railnorm.assess import sentences
from railnorm.assess.calculation import Calculation, WorkingEnvironment
from railnorm.assess.steps import Step, StepValue, Working
from railnorm.assess.variants import in_cases, without
from railnorm.batch.evaluation.plan import Plan
from railnorm.batch.reading.blocks import ChoiceCells, ItemBlock, RowCells
from railnorm.formula.evaluator import Evaluator
from railnorm.formula.functions.catalogue import built_in
from railnorm.formula.runtime.arithmetic import calculate, compare
from railnorm.formula.runtime.columns import (
    Column,
    Frame,
    Value,
    align,
    from_exacts,
    is_series,
    number,
    value_at,
)
from railnorm.formula.runtime.exact import Array
from railnorm.formula.runtime.logic import and_or, choose, negate, only_if, rows_where
from railnorm.formula.runtime.ranges import Range
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax import tree
from railnorm.rules.fields import all_bounds
from railnorm.rules.model import Definition, FormulaCase, Input, Requirement, Rule, Table

# With more combinations of choices than this, only those that occur are numbered.
_MOST_COMBINATIONS = 1 << 16


class NeedsSingleRowsError(Exception):
    """Each item would need a series of its own, as for an integral or over a common curve."""


class BlockCalculation(Calculation):
    """The values of the rules for all rows of a block, or for a variant of them.

    A value that differs between rows is a column over `rows` or, if it rests on choices alone,
    over `kinds`. Rows with the same choices are one kind, and are compared only once.
    """

    def __init__(self, plan: Plan, block: ItemBlock, with_margins: bool) -> None:
        super().__init__(plan.common.given)
        self.plan = plan
        self._cells = block.cells
        self.rows = Frame(block.size, lambda _: "", shares_bounds=not with_margins)
        choices = [cells for cells in block.cells.values() if isinstance(cells, ChoiceCells)]
        kind_of_row, self._row_of_kind = _kinds_of_rows(choices, block.size)
        self.kinds = Frame(len(self._row_of_kind), lambda _: "")
        self.rows.coarser[self.kinds] = kind_of_row
        # The result for each operator and its two operands. Variants share these.
        self.arithmetic_results: dict[tuple[str, Value, Value], Value] = {}
        # What no column has a part in comes from here.
        self._common: Calculation = plan.common
        # A variant takes from its base every step that the changed rules cannot reach.
        self._base: BlockCalculation | None = None
        self._changed: set[Rule] = set()
        self._block_variants: dict[tuple[Input | FormulaCase, ...], BlockCalculation] = {}

    def without(self, inputs: tuple[Input, ...]) -> "BlockCalculation":
        """The calculation as if no row stated these inputs."""
        if inputs not in self._block_variants:
            with self.plan.common.lock:
                variant = self._variant(without(self._common, inputs), {*inputs})
            variant._cells = {rule: own for rule, own in self._cells.items() if rule not in inputs}
            self._block_variants[inputs] = variant
        return self._block_variants[inputs]

    def in_cases(self, cases: Mapping[Definition, FormulaCase]) -> "BlockCalculation":
        """The calculation in which each of these values takes the given case in every row."""
        key = tuple(cases.values())
        if key not in self._block_variants:
            with self.plan.common.lock:
                self._block_variants[key] = self._variant(in_cases(self._common, cases), {*cases})
        return self._block_variants[key]

    def step(self, rule: Rule) -> Step:
        if rule not in self.plan.varying:
            with self.plan.common.lock:
                return self._common.step(rule)
        if self._base and self._changed.isdisjoint(rule.dependency_closure):
            return self._base.step(rule)
        return super().step(rule)

    def call(self, rule: Rule, column: str | None, arguments: list[Value]) -> Step:
        """A table whose keys differ only in choices is read once for each kind of row."""
        if not (isinstance(rule, Table) and self._differ_only_in_choices(arguments)):
            return super().call(rule, column, arguments)
        cells = []
        for kind in range(self.kinds.size):
            keys = [value_at(argument, kind) for argument in arguments]
            cells.append(self.plan.common.cell(rule, str(column), *keys))
        if any(isinstance(cell, Column) for cell in cells):
            return super().call(rule, column, arguments)
        return Step(rule, rule.columns[str(column)], _from_each_kind(self.kinds, cells))

    def is_given(self, rule: Input) -> Value:
        cells = self._cells.get(rule)
        if cells is None:
            return super().is_given(rule)
        if isinstance(cells, RowCells):
            frame = self.rows
            is_filled = cells.is_given
        else:
            frame = self.kinds
            is_filled = np.array([choice is not None for choice in self._choice_by_kind(cells)])
        if is_filled.all():
            return True
        return Column(frame, is_filled) if is_filled.any() else False

    def by_row(self, value: Value) -> Column:
        """The value as a column with an entry for each row of the block."""
        every_row = Column(self.rows, np.zeros(1, dtype=bool))
        return align(value, every_row, filler=False)[0]

    def where(self, truth: Value, wanted: bool) -> Array:
        """The rows in which a condition is known to be as wanted."""
        return rows_where(wanted, self.by_row(truth))

    def where_unknown(self, value: StepValue) -> Array:
        """The rows in which a value is unknown. A common series with gaps is not, as in `check`."""
        if isinstance(value, Column) and value.frame in (self.rows, self.kinds):
            return self.by_row(value).unknown
        return self.where(isinstance(value, Unknown), True)

    def _differ_only_in_choices(self, arguments: list[Value]) -> bool:
        """Whether some of the arguments differ between rows, and all of those are choices."""
        series = list(filter(is_series, arguments))
        for argument in series:
            is_by_kind = isinstance(argument, Column) and argument.frame is self.kinds
            if not is_by_kind or _is_column_of_numbers(argument):
                return False
        return bool(series)

    def _variant(self, common: Calculation, changed: set[Rule]) -> "BlockCalculation":
        """A copy without steps. It shares the frames, so its columns can meet those of its base."""
        variant = copy(self)
        Calculation.__init__(variant, common.given, chosen_cases=common.chosen_cases)
        variant._common = common
        variant._changed = changed
        variant._block_variants = {}
        # A cycle would keep a block's columns in memory until the garbage collector comes.
        variant._base = proxy(self)
        return variant

    def _requirement(self, step: Step, rule: Requirement) -> Value:
        if rule.for_each and self.plan.varies(rule.for_each, rule.for_each.tree):
            raise NeedsSingleRowsError
        value = super()._requirement(step, rule)
        # For a rule that refers to it, it is unknown in the rows to which it does not apply.
        if step.whens and isinstance(step.whens[0].result, Column):
            return only_if(step.whens[0].result, value, sentences.DOES_NOT_APPLY())
        return value

    def _evaluator(
        self, working: Working, variables: dict[str, Value], keep_series: bool
    ) -> Evaluator:
        return _BlockEvaluator(self, working, variables, keep_series)

    def _input(self, step: Step, rule: Input) -> StepValue:
        """In each row the cell's value, or else the default."""
        if rule not in self._cells:
            return super()._input(step, rule)
        is_given = self.is_given(rule)
        if is_given is False:
            return super()._input(step, rule)
        written = self._written(self._cells[rule])
        if not isinstance(is_given, Column):
            return written
        default = super()._input(step, rule)
        if isinstance(default, Unknown):
            return replace(align(written, is_given)[0], unknown=~is_given.data)
        assert not isinstance(default, dict), "a series has no cells"
        return choose([is_given, negate(is_given)], [written, default], "", "")

    def _default_within_bounds(self, value: Value, rule: Input) -> Value:
        if not _is_column_of_numbers(value):
            return super()._default_within_bounds(value, rule)
        field = rule.fields[""]
        tests = [compare(bound.relation, value, number(bound.limit)) for bound in all_bounds(field)]
        if field.whole:
            units = calculate("/", value, number(field.type.unit.factor))
            tests.append(compare("==", calculate("floor", units), units))
        return only_if(and_or("and", tests), value, sentences.DEFAULT_IMPOSSIBLE())

    def _written(self, cells: RowCells | ChoiceCells) -> Value:
        if isinstance(cells, RowCells):
            return cells.frame_to_column(self.rows)
        choices = self._choice_by_kind(cells)
        values: list[Value] = [Unknown() if choice is None else choice for choice in choices]
        return _from_each_kind(self.kinds, values)

    def _choice_by_kind(self, cells: ChoiceCells) -> list[str | bool | None]:
        return [cells.options[code] for code in cells.codes[self._row_of_kind].tolist()]


class _BlockEvaluator(Evaluator):
    """Keeps a function that runs over a series from taking the block's rows for that series."""

    def __init__(
        self,
        block: BlockCalculation,
        working: Working,
        variables: dict[str, Value],
        keep_series: bool,
    ) -> None:
        environment = WorkingEnvironment(block, working)
        super().__init__(environment, variables, keep_series, working.formula.types)
        self._block = block
        self._formula = working.formula

    def _value(self, node: tree.Node) -> Value:
        if not isinstance(node, tree.Arithmetic):
            return super()._value(node)
        left = self.evaluate(node.left)
        right = self.evaluate(node.right)
        for operand in (left, right):
            if isinstance(operand, Column) and operand.frame not in (None, self._block.rows):
                return calculate(node.operator, left, right)
        # One result for one sum, however often it is written, spares exact work where two tie.
        results = self._block.arithmetic_results
        key = (node.operator, left, right)
        if key not in results:
            results[key] = calculate(*key)
        return results[key]

    def _call(self, node: tree.Call) -> Value:
        function = built_in(node)
        if function is None or function.shape in ("each", "presence"):
            return super()._call(node)
        shape = function.shape
        # A key may differ from row to row while the points that it is looked up in do not.
        series = node.arguments[1:] if shape == "look_up" else tuple(node.children())
        plan = self._block.plan
        if not any(map(self._varies, series)):
            # A common series keeps its groupings, so only one thread may work on it.
            with plan.common.lock:
                return super()._call(node)
        if any(plan.lacks_series(self._formula, argument) for argument in series):
            return Unknown()
        if shape == "range":
            ends = [self.evaluate(end) for end in node.arguments[2:]]
            if any(isinstance(end, Unknown) for end in ends):
                return Unknown()
        raise NeedsSingleRowsError

    def _varies(self, node: tree.Node) -> bool:
        """Whether it may differ between rows, through a parameter or through a rule."""
        block = self._block
        for part in node.walk():
            value = self._variables.get(part.name) if isinstance(part, tree.Name) else None
            if isinstance(value, Column) and value.frame in (block.rows, block.kinds):
                return True
        return block.plan.varies(self._formula, node)


def _is_column_of_numbers(value: Value) -> bool:
    return isinstance(value, Column) and value.frame is not None and value.is_number


def _from_each_kind(kinds: Frame, values: Sequence[Value]) -> Value:
    """A column of these single values, one for each kind, or just the value if all are the same."""
    is_unknown = np.array([isinstance(value, Unknown) for value in values])
    first_known = values[int(is_unknown.argmin())]
    if is_unknown.all() or all(value == first_known for value in values):
        return first_known
    filled = [first_known if isinstance(value, Unknown) else value for value in values]
    if isinstance(first_known, str | bool):
        column = Column(kinds, np.array(filled))
    else:
        numbers = []
        for value in filled:
            assert isinstance(value, sympy.Expr | Range)
            numbers.append(value)
        column = from_exacts(kinds, numbers)
    gaps = [value for value in values if isinstance(value, Unknown)]
    if not gaps:
        return column
    return replace(column, unknown=is_unknown, why=Unknown.of(gaps))


def _kinds_of_rows(choices: list[ChoiceCells], size: int) -> tuple[Array, Array]:
    """The kind of each row, and one row of each kind."""
    combination = np.zeros(size, dtype=np.intp)
    count = 1
    for cells in choices:
        combination = combination * len(cells.options) + cells.codes
        count *= len(cells.options)
        if count > _MOST_COMBINATIONS:
            distinct, combination = np.unique(combination, return_inverse=True)
            count = len(distinct)
    row_with = np.full(count, -1)
    row_with[combination] = np.arange(size)
    occurs = row_with >= 0
    kind_of_combination = np.cumsum(occurs) - 1
    return kind_of_combination[combination], row_with[occurs]
