"""Evaluates rules for a block of items, with a column where a dossier has one value."""

from collections.abc import Mapping
from copy import copy
from dataclasses import replace
from weakref import proxy

import numpy as np

from railnorm.assess.calculation import Calculation, WorkingScope
from railnorm.assess.steps import Step, Working
from railnorm.assess.variants import in_cases, without
from railnorm.batch.evaluation.plan import Plan
from railnorm.batch.reading.blocks import Block, Choices, Numbers
from railnorm.formula.evaluator import Evaluator
from railnorm.formula.functions.signatures import SIGNATURES, signature_of
from railnorm.formula.runtime.arithmetic import calculate, compare
from railnorm.formula.runtime.columns import (
    Column,
    Frame,
    Value,
    aligned,
    from_exacts,
    is_series,
    number,
    value_at,
)
from railnorm.formula.runtime.exact import Array
from railnorm.formula.runtime.logic import choose, connect, negate, only_if, where_it_is
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax import tree
from railnorm.rules.fields import all_bounds
from railnorm.rules.model import Case, Definition, Input, Requirement, Rule, Table

_MOST_COUNTED = 1 << 16


class NeedsSingleRowsError(Exception):
    """Each item would need a series of its own, as for an integral or over a common curve."""


class BlockCalculation(Calculation):
    """The values of the rules for all rows of a block, or for a variant of them."""

    def __init__(self, plan: Plan, block: Block, with_margins: bool) -> None:
        super().__init__(plan.common.given)
        self.plan, self._cells = plan, block.cells
        self.rows = Frame(block.size, lambda _: "", shares_bounds=not with_margins)
        # Rows with the same choices are one kind, and choices are compared once for each kind.
        choices = [cells for cells in block.cells.values() if isinstance(cells, Choices)]
        kind_of_row, self._row_of_kind = _kinds(choices, block.size)
        self.kinds = Frame(len(self._row_of_kind), lambda _: "")
        self.rows.coarser[self.kinds] = kind_of_row
        self.results: dict[tuple[str, Value, Value], Value] = {}
        # What no column has a part in comes from here.
        self._common: Calculation = plan.common
        # A variant takes from its base every step that the changed rules cannot reach.
        self._base: BlockCalculation | None = None
        self._changed: set[Rule] = set()
        self._block_variants: dict[tuple[Input | Case, ...], BlockCalculation] = {}

    def without(self, inputs: tuple[Input, ...]) -> "BlockCalculation":
        """The calculation as if no row stated these inputs."""
        if inputs not in self._block_variants:
            with self.plan.common.lock:
                variant = self._variant(without(self._common, inputs), {*inputs})
            variant._cells = {r: cells for r, cells in self._cells.items() if r not in inputs}
            self._block_variants[inputs] = variant
        return self._block_variants[inputs]

    def in_cases(self, cases: Mapping[Definition, Case]) -> "BlockCalculation":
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
        if self._base and self._changed.isdisjoint(rule.below):
            return self._base.step(rule)
        return super().step(rule)

    def call(self, rule: Rule, column: str | None, arguments: list[Value]) -> Step:
        series = [argument for argument in arguments if is_series(argument)]
        is_by_kind = all(isinstance(a, Column) and a.frame is self.kinds for a in series)
        if not (isinstance(rule, Table) and series and is_by_kind) or any(
            a.is_number for a in series
        ):
            return super().call(rule, column, arguments)
        keys = ([value_at(a, kind) for a in arguments] for kind in range(self.kinds.size))
        cells = [self.plan.common.cell(rule, str(column), *key) for key in keys]
        if any(isinstance(cell, Column) for cell in cells):
            return super().call(rule, column, arguments)
        return Step(rule, rule.columns[str(column)], _as_one(self.kinds, cells))

    def is_given(self, rule: Input) -> Value:
        if (cells := self._cells.get(rule)) is None:
            return super().is_given(rule)
        if isinstance(cells, Numbers):
            frame, filled = self.rows, cells.is_given
        else:
            frame, filled = self.kinds, np.array([o is not None for o in self._options(cells)])
        return True if filled.all() else Column(frame, filled) if filled.any() else False

    def by_row(self, value: Value) -> Column:
        every_row = Column(self.rows, np.zeros(1, dtype=bool))
        return aligned(value, every_row, filler=False)[0]

    def where(self, truth: Value, wanted: bool) -> Array:
        """The rows in which a condition is known to be as wanted."""
        return where_it_is(wanted, self.by_row(truth))

    def where_unknown(self, value: Value) -> Array:
        """The rows in which a value is unknown. A common series with gaps is not, as in `check`."""
        if isinstance(value, Column) and value.frame in (self.rows, self.kinds):
            return self.by_row(value).unknown
        return self.where(isinstance(value, Unknown), True)

    def _variant(self, common: Calculation, changed: set[Rule]) -> "BlockCalculation":
        """It shares the frames, so that its columns can meet those of its base."""
        variant = copy(self)
        Calculation.__init__(variant, common.given, chosen_cases=common.chosen_cases)
        variant._common, variant._changed, variant._block_variants = common, changed, {}
        # A cycle would keep a block's columns in memory until the garbage collector comes.
        variant._base = proxy(self)
        return variant

    def _requirement(self, step: Step, rule: Requirement) -> Value:
        value = super()._requirement(step, rule)
        # For a rule that refers to it, it is unknown in the rows to which it does not apply.
        if step.whens and isinstance(step.whens[0].result, Column):
            return only_if(step.whens[0].result, value, "it does not apply")
        return value

    def _evaluator(
        self, working: Working, variables: dict[str, Value], keep_series: bool
    ) -> Evaluator:
        return _BlockEvaluator(self, working, variables, keep_series)

    def _input(self, step: Step, rule: Input) -> Value:
        if rule not in self._cells or (is_given := self.is_given(rule)) is False:
            return super()._input(step, rule)
        written = self._written(self._cells[rule])
        if is_given is True:
            return written
        if isinstance(default := super()._input(step, rule), Unknown):
            return replace(aligned(written, is_given)[0], unknown=~is_given.data)
        return choose([is_given, negate(is_given)], [written, default], "", "")

    def _default_within_bounds(self, value: Value, rule: Input) -> Value:
        if not (is_series(value) and value.is_number):
            return super()._default_within_bounds(value, rule)
        field = rule.fields[""]
        tests = [compare(bound.relation, value, number(bound.limit)) for bound in all_bounds(field)]
        if field.whole:
            units = calculate("/", value, number(field.type.unit.factor))
            tests.append(compare("==", calculate("floor", units), units))
        return only_if(connect("and", tests), value, "its default is impossible here")

    def _written(self, cells: Numbers | Choices) -> Value:
        if isinstance(cells, Numbers):
            return cells.frame_to_column(self.rows)
        return _as_one(self.kinds, [Unknown() if o is None else o for o in self._options(cells)])

    def _options(self, cells: Choices) -> list[str | bool | None]:
        return [cells.options[code] for code in cells.codes[self._row_of_kind].tolist()]


class _BlockEvaluator(Evaluator):
    def __init__(
        self, block: BlockCalculation, working: Working, variables: dict[str, Value], keep: bool
    ) -> None:
        super().__init__(WorkingScope(block, working), variables, keep)
        self._block, self._formula = block, working.formula

    def _value(self, node: tree.Node) -> Value:
        if not isinstance(node, tree.Arithmetic):
            return super()._value(node)
        # One result for one sum, however often it is written, spares exact work where two tie.
        key = (node.operator, self.evaluate(node.left), self.evaluate(node.right))
        if not all(c.frame in (None, self._block.rows) for c in key if isinstance(c, Column)):
            return calculate(*key)
        if key not in self._block.results:
            self._block.results[key] = calculate(*key)
        return self._block.results[key]

    def _call(self, node: tree.Call) -> Value:
        if node.function not in SIGNATURES:
            return super()._call(node)
        shape = signature_of(node.function, len(node.arguments)).shape
        # A key may differ from row to row while the points that it is looked up in do not.
        series = node.arguments[1:] if shape == "look_up" else tuple(node.children())
        if shape == "each":
            return super()._call(node)
        if not any(map(self._varies, series)):
            # A common series keeps its groupings, so only one thread may work on it.
            with self._block.plan.common.lock:
                return super()._call(node)
        if any(self._block.plan.lacks_series(self._formula, part) for part in series):
            return Unknown()
        if shape == "range" and any(
            isinstance(end, Unknown) for end in self._each(node.arguments[2:])
        ):
            return Unknown()
        raise NeedsSingleRowsError

    def _varies(self, node: tree.Node) -> bool:
        block = self._block
        values = (self._variables.get(n.name) for n in node.walk() if isinstance(n, tree.Name))
        frames = (value.frame for value in values if isinstance(value, Column))
        is_by_row = any(frame in (block.rows, block.kinds) for frame in frames)
        return is_by_row or block.plan.varies(self._formula, node)


def _as_one(kinds: Frame, values: list[Value]) -> Value:
    is_unknown = np.array([isinstance(value, Unknown) for value in values])
    some = values[int(is_unknown.argmin())]
    if is_unknown.all() or all(value == some for value in values):
        return some
    filled = [some if isinstance(value, Unknown) else value for value in values]
    is_number = not isinstance(some, str | bool)
    column = from_exacts(kinds, filled) if is_number else Column(kinds, np.array(filled))
    gaps = [value for value in values if isinstance(value, Unknown)]
    return replace(column, unknown=is_unknown, why=Unknown.of(gaps)) if gaps else column


def _kinds(choices: list[Choices], size: int) -> tuple[Array, Array]:
    """The kind of each row, and one row of each kind."""
    kinds, count = np.zeros(size, dtype=np.intp), 1
    for cells in choices:
        kinds, count = kinds * len(cells.options) + cells.codes, count * len(cells.options)
        if count > _MOST_COUNTED:
            distinct, kinds = np.unique(kinds, return_inverse=True)
            count = len(distinct)
    rows = np.full(count, -1)
    rows[kinds] = np.arange(size)
    occurs = rows >= 0
    return (np.cumsum(occurs) - 1)[kinds], rows[occurs]
