"""Evaluates a checked tree, node by node."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial, reduce
from itertools import pairwise
from typing import Protocol

import sympy

from railnorm.formula.functions.signatures import SIGNATURES, signature_of
from railnorm.formula.runtime import series, tensors
from railnorm.formula.runtime.arithmetic import calculate, compare
from railnorm.formula.runtime.calculus import over_range
from railnorm.formula.runtime.columns import (
    Column,
    Value,
    aligned,
    is_series,
    lost_series,
    number,
    to_scalar,
)
from railnorm.formula.runtime.interpolation import interpolate
from railnorm.formula.runtime.logic import connect, keep_where, negate
from railnorm.formula.runtime.segments import Segments
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.tree import Node


class Scope(Protocol):
    """Supplies what a formula's names stand for."""

    def value(self, node: tree.Name) -> Value: ...

    def is_given(self, node: tree.Name) -> Value: ...

    def call(self, node: tree.Call, arguments: list[Value]) -> Value: ...

    def label(self, key: tree.Name, value: Value) -> str: ...


class Evaluator:
    def __init__(
        self, scope: Scope, variables: dict[str, Value], keep_series: bool = False
    ) -> None:
        self._scope = scope
        self._variables = variables
        self._keep_series = keep_series
        # The value of each node. Series are large, so they are kept only on request.
        self.seen: dict[Node, Value] = {}

    def evaluate(self, node: Node) -> Value:
        value = self._value(node)
        if self._keep_series or not is_series(value):
            self.seen[node] = value
        return value

    def _each(self, nodes: tuple[Node, ...]) -> list[Value]:
        return [self.evaluate(node) for node in nodes]

    def _value(self, node: Node) -> Value:
        match node:
            case tree.Number(_, _, _, exact):
                return number(exact)
            case tree.Text(_, constant) | tree.Truth(_, constant):
                return constant
            case tree.Name(_, name):
                return self._variables[name] if name in self._variables else self._scope.value(node)
            case tree.Negative(_, operand):
                return calculate("negative", self.evaluate(operand))
            case tree.Arithmetic(_, operator, left, right):
                return calculate(operator, self.evaluate(left), self.evaluate(right))
            case tree.Comparison(_, operators, operands):
                links = zip(operators, pairwise(self._each(operands)), strict=True)
                return connect("and", [compare(operator, *pair) for operator, pair in links])
            case tree.Among(_, subject, options):
                value = self.evaluate(subject)
                return connect("or", [compare("==", value, one) for one in self._each(options)])
            case tree.Not(_, operand):
                return negate(self.evaluate(operand))
            case tree.Logic(_, operator, operands):
                return connect(operator, self._each(operands))
            case tree.Where(_, subject, condition):
                return keep_where(self.evaluate(subject), self.evaluate(condition))
            case tree.Call(_, "given", (tree.Name() as subject,)):
                return self._scope.is_given(subject)
            case tree.Call():
                return self._call(node)
        return number(sympy.pi)

    def _call(self, node: tree.Call) -> Value:
        if node.function not in SIGNATURES:
            return self._scope.call(node, self._each(node.arguments))
        shape = signature_of(node.function, len(node.arguments)).shape
        if shape == "range":
            return self._over_range(node)
        arguments = self._each(node.arguments)
        if shape in ("each", "look_up"):
            return _EACH.get(node.function, partial(calculate, node.function))(*arguments)
        key: Value = self.evaluate(node.by) if node.by else None
        if lost := lost_series([*arguments, key]):
            return replace(lost, is_series=shape == "along" or key is not None)
        columns = aligned(*arguments)
        present = reduce(lambda rows, column: rows & column.present, columns, columns[0].present)
        columns = [replace(column, present=present) for column in columns]
        if node.by:
            segments = Segments.grouped(columns[0], key, partial(self._scope.label, node.by))
        else:
            segments = Segments.whole(columns[0])
        if isinstance(segments, Unknown):
            return segments
        result = _OVER_ROWS[node.function](segments, *columns)
        return to_scalar(result) if isinstance(result, Column) else result

    def _over_range(self, node: tree.Call) -> Value:
        formula, variable, start, end = node.arguments
        assert isinstance(variable, tree.Name)

        def at(value: Value) -> Value:
            inner = Evaluator(self._scope, {**self._variables, variable.name: value})
            result = inner.evaluate(formula)
            # Only what does not depend on the variable has one value to show.
            if is_series(value):
                self.seen |= inner.seen
            return result

        return over_range(node.function, at, self.evaluate(start), self.evaluate(end))


def _to_step(direction: str, value: Value, step: Value = sympy.S.One) -> Value:
    return calculate("*", calculate(direction, calculate("/", value, step)), step)


_EACH: dict[str, Callable[..., Value]] = {
    "min": lambda *values: reduce(partial(calculate, "min"), values),
    "max": lambda *values: reduce(partial(calculate, "max"), values),
    "floor": partial(_to_step, "floor"),
    "ceil": partial(_to_step, "ceil"),
    "interpolate": interpolate,
    "principal": lambda order, *components: tensors.principal(int(order), *components),
    "tan": lambda angle: calculate("/", calculate("sin", angle), calculate("cos", angle)),
    "log10": lambda x: calculate("/", calculate("ln", x), calculate("ln", sympy.Integer(10))),
}
_OVER_ROWS: dict[str, Callable[..., Value]] = {
    "min": series.least,
    "max": series.greatest,
    "at_min": series.at_least,
    "at_max": series.at_greatest,
    "first": series.first,
    "last": series.last,
    "sum": series.total,
    "mean": series.mean,
    "stdev": series.deviation,
    "area": series.area,
    "least_normal": tensors.least_normal,
    "count": series.count,
    "all": series.holds_everywhere,
    "any": series.holds_somewhere,
    "row": series.row_numbers,
    "change": series.change,
    "running_min": series.running_least,
    "running_max": series.running_greatest,
    "running_median": series.running_median,
}
