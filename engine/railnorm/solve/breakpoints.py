"""Where an evaluation could take another turn, as one input moves away from a trial value.

Each number in the trace is followed as a ratio of polynomials in the input. Every comparison,
divisor, table edge and step of `floor` gives one whose sign matters. Between their roots, no truth
in the trace changes, so one trial decides the whole stretch.

A short series is followed row by row, and so are the parts of a product.

Any function that is not named here is opaque: if the input reaches it, the breakpoints are marked
as incomplete, and the stretch is scanned instead.
"""

import math
import operator
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from itertools import combinations, pairwise
from typing import TypeAlias, assert_never

from railnorm.assess.calculation import Calculation
from railnorm.assess.outcome import Outcome
from railnorm.assess.part_rows import premises_of
from railnorm.assess.part_series import PartRow, PartSeries
from railnorm.assess.steps import Step, Working
from railnorm.assess.worst_case import calculations_behind
from railnorm.formula.functions.catalogue import built_in
from railnorm.formula.runtime.columns import Column, Value, value_at
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax import tree
from railnorm.rules.fields import all_bounds
from railnorm.rules.model import Input, Rule, Table, closure
from railnorm.solve.dependences import (
    MOST_ROWS,
    ByRow,
    Dependence,
    Opaque,
    any_moves,
    as_constant,
    by_row,
    frames_of,
    in_row,
    is_present,
)
from railnorm.solve.products import rules_behind
from railnorm.solve.rational_functions import (
    ONE,
    RationalFunction,
    Staircase,
    X,
    constant,
    crossings,
    degree,
    evaluate,
    zeros,
)
from railnorm.solve.trials import SolvedField, unmet_conditions

# The dependence of each parameter of the value that is being called.
_Parameters: TypeAlias = dict[str, Dependence]

_OPERATORS: dict[str, Callable[[RationalFunction, RationalFunction], RationalFunction]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
}
_HIGHEST_DEGREE = 12
# Well within what a float in JSON can hold.
_LARGEST = Fraction(10**200)


class Breakpoints:
    """The values of the input at which a requirement's outcome at one trial could change.

    `calculation` has the trial value, and `outcome` is the requirement's outcome in it.
    """

    def __init__(
        self, variable: SolvedField, trial: Fraction, calculation: Calculation, outcome: Outcome
    ) -> None:
        self.points: set[Fraction] = set()
        # False if something could not be followed, so that there may be more points.
        self.is_complete = True
        # A rounded value meets another that moves, so the outcome may change at every step.
        self.may_alternate = False
        self._variable = variable
        self._trial = trial
        self._trial_values = [calculation.given[rule] for rule in variable.inputs]
        self._dependences: dict[Step, Dependence] = {}
        # The arguments of each working, with which to work out the series that it has not kept.
        self._arguments: dict[Working, dict[str, Value] | None] = {}
        self._with_series: dict[Working, Working] = {}
        # The calculation whose trace is being followed.
        self._calculation = calculation

        # A cross-check's condition decides which variants there are.
        for rule in outcome.requirement.checkable_inputs:
            if rule.cross_check and rule in calculation.given:
                self._formula(calculation.work(rule.cross_check), {})
        for variant in calculations_behind(outcome):
            self._calculation = variant
            self._step(variant.step(outcome.requirement), {})
        extreme = set(filter(_is_extreme, self.points))
        if extreme:
            self.points -= extreme
            self.is_complete = False

    def _give_up(self) -> Opaque:
        self.is_complete = False
        return Opaque.OPAQUE

    def _step(self, step: Step, parameters: _Parameters) -> Dependence:
        if step not in self._dependences:
            self._dependences[step] = self._follow_step(step, parameters)
        return self._dependences[step]

    def _follow_step(self, step: Step, parameters: _Parameters) -> Dependence:
        # A variant may have the field's default, or a value that the dossier set aside.
        if step.given and any(step.given is given for given in self._trial_values):
            unit = self._variable.unit
            return X * constant(unit.factor) + constant(unit.offset)
        if not (self._variable.affects(step.rule) or any_moves(parameters.values())):
            return None
        unmet = [self._calculation.work(when, step.arguments) for when in unmet_conditions(step)]
        self._arguments |= dict.fromkeys((*step.conditions, *unmet, *step.workings), step.arguments)
        for working in (*step.conditions, *unmet):
            self._formula(working, parameters)
        results = [self._formula(working, parameters) for working in step.workings]
        if not any_moves(results):
            return None
        result = results[0]
        is_list_default = isinstance(step.rule, Input) and bool(step.rule.type.rows)
        if len(results) > 1 or isinstance(step.value, dict) or is_list_default:
            return self._give_up()
        if isinstance(step.rule, Input) and isinstance(result, RationalFunction | Staircase):
            return self._default(step.rule, result)
        return result

    def _default(self, rule: Input, default: RationalFunction | Staircase) -> Dependence:
        """A default is unknown wherever it breaks the input's bounds, or is not whole."""
        field = rule.fields[""]
        self._add_crossings(default, [bound.limit for bound in all_bounds(field)])
        if field.whole and not _is_always_whole(default, rule):
            return self._give_up()
        return default

    def _formula(self, working: Working, parameters: _Parameters) -> Dependence:
        return self._node(working.formula.tree, working, parameters)

    def _node(self, node: tree.Node, working: Working, parameters: _Parameters) -> Dependence:
        if isinstance(node, tree.Name):
            if node.name in parameters:
                return parameters[node.name]
            step = working.sources[node]
            if isinstance(step.given, PartSeries):
                return self._column_of_parts(step.given, working.formula.references[node].column)
            return self._step(step, {})
        if isinstance(node, tree.Call):
            function = built_in(node)
            if function is None:
                arguments = [self._node(child, working, parameters) for child in node.children()]
                return self._call(working.sources[node], arguments)
            if function.shape == "presence":
                return None
            if function.shape == "range":
                return self._give_up() if self._may_move(node, working, parameters) else None

        children = list(node.children())
        dependences = [self._node(child, working, parameters) for child in children]
        if not any_moves(dependences):
            return None
        if any(isinstance(dependence, Opaque) for dependence in dependences):
            return self._opaque_node(node, dependences)
        if isinstance(node, tree.Where):
            # Which rows it keeps can only change at a breakpoint of its condition.
            return dependences[0]
        values = [self._value_of(child, working) for child in children]
        frames = frames_of(dependences, values)
        if not frames:
            return self._moving_node(node, dependences, values)
        frame = frames.pop()
        if frames or frame.size > MOST_ROWS:
            return self._give_up()
        function = built_in(node) if isinstance(node, tree.Call) else None
        if function and function.shape != "each":
            if len(values) > 1:
                return self._give_up()
            return self._reduction(function.name, dependences[0], values[0])
        rows: list[Dependence] = []
        for row in range(frame.size):
            moving = [in_row(dependence, row) for dependence in dependences]
            if any_moves(moving) and all(is_present(value, row) for value in values):
                cells = [None if value is None else value_at(value, row) for value in values]
                rows.append(self._moving_node(node, moving, cells))
            else:
                rows.append(None)
        return by_row(frame, rows)

    def _value_of(self, node: tree.Node, working: Working) -> Value | None:
        """The node's value at the trial, also if it is a series that the trace has not kept."""
        if node in working.seen:
            return working.seen[node]
        if working not in self._with_series:
            arguments = self._arguments.get(working)
            self._with_series[working] = self._calculation.work(working.formula, arguments, True)
        return self._with_series[working].seen.get(node)

    def _opaque_node(self, node: tree.Node, dependences: list[Dependence]) -> Dependence:
        """A node with a child that cannot be followed. Only its steps are of interest."""
        function = built_in(node) if isinstance(node, tree.Call) else None
        rounds = function is not None and function.has_steps and function.shape == "each"
        if not rounds and not any(one is Opaque.IN_STEPS for one in dependences):
            return Opaque.OPAQUE
        moving = [one for one in dependences if one is not None]
        self.may_alternate |= len(moving) > 1 or (rounds and any_moves(dependences[1:]))
        return None if isinstance(node, tree.Comparison | tree.Among) else Opaque.IN_STEPS

    def _reduction(self, name: str, dependence: Dependence, series: Value | None) -> Dependence:
        """A function of all the rows of a series that moves."""
        if name == "count":
            return None
        if name not in ("min", "max", "sum", "mean") or not isinstance(series, Column):
            return self._give_up()
        rows = []
        for row in range(series.size):
            if is_present(series, row):
                operand = self._operand(in_row(dependence, row), value_at(series, row))
                if not isinstance(operand, RationalFunction):
                    return self._give_up()
                rows.append(operand)
        if not rows:
            return None
        if name in ("min", "max"):
            result = self._extreme(name, rows)
        else:
            result = sum(rows[1:], rows[0]) / (len(rows) if name == "mean" else 1)
        if degree(result) > _HIGHEST_DEGREE:
            return self._give_up()
        return result if degree(result) else None

    def _column_of_parts(self, series: PartSeries, column: str | None) -> Dependence:
        """A column of the whole's series, with a row for each part."""
        source = series.sources[str(column)]
        if source is None:
            return None
        assert isinstance(series.value, dict)
        frame = series.value[str(column)].frame
        assert frame is not None
        return by_row(frame, [self._in_part(row, source) for row in series.parts])

    def _in_part(self, row: PartRow, source: Rule) -> Dependence:
        """A part's input or value. Where the part has variants of it, it is not followed."""
        part = self._variable.parts.get(row.id)
        if part is None:
            return None
        kind = self._variable.kind_of(part)
        read = rules_behind(source, kind)
        if not any(map(part.affects, read)):
            return None
        if any(_may_have_variants(rule, row.calculation) for rule in closure(read)):
            return self._give_up()
        self._trial_values += [row.calculation.given[rule] for rule in part.inputs]
        whole = self._calculation
        self._calculation = row.calculation
        for premise in premises_of(kind):
            self._formula(row.calculation.work(premise.formula), {})
        dependence = self._step(row.calculation.step(source), {})
        self._calculation = whole
        return dependence

    def _moving_node(
        self, node: tree.Node, dependences: list[Dependence], values: list[Value | None]
    ) -> Dependence:
        """A node with children that move. `values` are the children's at the trial."""
        children = list(zip(dependences, values, strict=True))
        moving = [one for one in dependences if isinstance(one, RationalFunction | Staircase)]
        if isinstance(node, tree.Comparison | tree.Among) and len(moving) == 1:
            limits = [value for dependence, value in children if dependence is None]
            self._add_crossings(moving[0], limits)
            return None
        operands = [self._operand(dependence, value) for dependence, value in children]
        followed = [operand for operand in operands if not isinstance(operand, Opaque)]
        if len(followed) < len(operands):
            return self._give_up()
        result = self._operation(node, followed)
        if not isinstance(result, RationalFunction):
            return result
        if degree(result) > _HIGHEST_DEGREE:
            return self._give_up()
        return result if degree(result) else None

    def _operand(
        self, dependence: Dependence, value: Value | None
    ) -> RationalFunction | Opaque | None:
        """None if it is unknown, as it then is all along the stretch."""
        if isinstance(dependence, Staircase):
            # It stays as it is up to the steps on either side.
            self.may_alternate = True
            below = math.floor(self._at_trial(dependence.position))
            self._add_zeros(dependence.position - below)
            self._add_zeros(dependence.position - below - 1)
            return as_constant(value)
        if dependence is None or isinstance(value, Unknown):
            return as_constant(value)
        return Opaque.OPAQUE if isinstance(dependence, ByRow) else dependence

    def _may_move(self, node: tree.Node, working: Working, parameters: _Parameters) -> bool:
        if any_moves(parameters.values()):
            return True
        for part in node.walk():
            reference = working.formula.references.get(part)
            if reference and self._variable.affects(reference.rule):
                return True
        return False

    def _operation(self, node: tree.Node, operands: list[RationalFunction | None]) -> Dependence:
        known = [operand for operand in operands if operand is not None]
        is_unknown = len(known) < len(operands)
        match node:
            case tree.Comparison():
                self._add_meetings(pairwise(operands))
                return None
            case tree.Among():
                self._add_meetings(combinations(operands, 2))
                return None
            case tree.Negative():
                return None if is_unknown else -known[0]
            case tree.Arithmetic():
                return None if is_unknown else self._arithmetic(node.operator, known[0], known[1])
            case tree.Call():
                return self._give_up() if is_unknown else self._function(node.function, known)
            case (
                tree.Logic()
                | tree.Name()
                | tree.Not()
                | tree.Number()
                | tree.Pi()
                | tree.Text()
                | tree.Truth()
                | tree.Where()
            ):
                return self._give_up()
            case _:
                assert_never(node)

    def _arithmetic(self, sign: str, left: RationalFunction, right: RationalFunction) -> Dependence:
        if sign == "^":
            return self._power(left, right)
        if sign == "/":
            self._add_zeros(right)
            if not self._at_trial(right):
                return None
        return _OPERATORS[sign](left, right)

    def _power(self, base: RationalFunction, exponent: RationalFunction) -> Dependence:
        self._add_zeros(base)
        power = self._at_trial(exponent)
        if degree(exponent) or power.denominator != 1 or abs(power) > _HIGHEST_DEGREE:
            return self._give_up()
        return base ** int(power) if base else None

    def _function(self, name: str, arguments: list[RationalFunction]) -> Dependence:
        """The built-in functions that are rational piece by piece."""
        first = arguments[0]
        if name == "abs":
            self._add_zeros(first)
            return first if self._at_trial(first) >= 0 else -first
        if name in ("min", "max") and len(arguments) > 1:
            return self._extreme(name, arguments)
        step = arguments[1] if len(arguments) > 1 else ONE
        if name in ("floor", "ceil"):
            return self._staircase(first, step, is_floor=name == "floor")
        if name == "round":
            # It differs from this only at a tie, which is a breakpoint and so is assessed itself.
            return self._staircase(first + step / 2, step, is_floor=True)
        return self._give_up()

    def _extreme(self, name: str, candidates: list[RationalFunction]) -> RationalFunction:
        """The least or the greatest of them, up to where another overtakes it."""
        pick = min if name == "min" else max
        chosen = pick(candidates, key=self._at_trial)
        for other in candidates:
            self._add_zeros(other - chosen)
        return chosen

    def _staircase(
        self, value: RationalFunction, step: RationalFunction, is_floor: bool
    ) -> Dependence:
        self._add_zeros(step)
        if not self._at_trial(step):
            return None
        if degree(step):
            self.may_alternate = True
            return self._give_up()
        return Staircase(value / step, step, is_floor) if degree(value) else None

    def _call(self, step: Step, arguments: list[Dependence]) -> Dependence:
        """A call of a table, or of a value with parameters."""
        parameters = dict(zip(step.arguments or {}, arguments, strict=True))
        table = step.rule
        if not isinstance(table, Table):
            return self._step(step, parameters)
        if any(isinstance(argument, Opaque) for argument in arguments):
            return Opaque.OPAQUE
        result: Dependence = None
        for name, key in parameters.items():
            if key is None:
                continue
            edges: set[Value] = set()
            for row in table.rows:
                edges.update(end for _, end in row.keys[name].tests)
            for one in key.rows if isinstance(key, ByRow) else [key]:
                if isinstance(one, RationalFunction | Staircase):
                    self._add_crossings(one, edges)
            if name in table.interpolated:
                result = self._give_up()
        return result

    def _add_crossings(
        self, function: RationalFunction | Staircase, levels: Iterable[Value | None]
    ) -> None:
        for level in map(as_constant, levels):
            if isinstance(level, Opaque):
                self._give_up()
            elif level is not None:
                self.points.update(crossings(function, level))

    def _add_meetings(self, pairs: Iterable[Sequence[RationalFunction | None]]) -> None:
        for one, other in pairs:
            if one is not None and other is not None:
                self._add_zeros(one - other)

    def _add_zeros(self, function: RationalFunction) -> None:
        self.points.update(zeros(function))

    def _at_trial(self, function: RationalFunction) -> Fraction:
        # Only a rounded constant can put a pole on the trial, which is then a breakpoint itself.
        return evaluate(function, self._trial)


def is_numerical(node: tree.Node) -> bool:
    """Whether it samples a formula over a range, as an integral or a root does."""
    function = built_in(node) if isinstance(node, tree.Call) else None
    return function is not None and function.shape == "range"


def _may_have_variants(rule: Rule, calculation: Calculation) -> bool:
    given = calculation.given.get(rule) if isinstance(rule, Input) else None
    if not isinstance(rule, Input) or given is None:
        return False
    return bool(given.set_aside or rule.cross_check or rule.sets_limit == "stricter_only")


def _is_extreme(point: Fraction) -> bool:
    return point != 0 and not 1 / _LARGEST < abs(point) < _LARGEST


def _is_always_whole(default: RationalFunction | Staircase, rule: Input) -> bool:
    if not isinstance(default, Staircase):
        return False
    step_in_units = default.step / constant(rule.type.unit.factor)
    return step_in_units.as_expr().is_Integer
