"""Evaluates a checked tree, node by node."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import Protocol, assert_never

import sympy

from railnorm.formula.functions.catalogue import built_in
from railnorm.formula.functions.record import Function
from railnorm.formula.runtime.arithmetic import calculate, compare
from railnorm.formula.runtime.columns import (
    Column,
    Value,
    align,
    is_series,
    number,
    to_scalar,
    unknown_series,
)
from railnorm.formula.runtime.logic import and_or, keep_where, negate
from railnorm.formula.runtime.ranges import Range
from railnorm.formula.runtime.segments import Segments
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.tree import Node
from railnorm.formula.syntax.types import Type


class Environment(Protocol):
    """Supplies what a formula's names stand for."""

    def value(self, node: tree.Name) -> Value:
        """The value of an input, a definition or a column."""

    def is_given(self, node: tree.Name) -> Value:
        """Whether the dossier states this input."""

    def call(self, node: tree.Call, arguments: list[Value]) -> Value:
        """The result of a table or of a value with parameters."""

    def label(self, key: tree.Name, value: Value) -> str:
        """The name of the group in which the key has this value."""


class Evaluator:
    """Evaluates formulas in one environment. `variables` holds the values of parameters.

    `types` are those that the checker found. They tell a text from a choice, as a key of groups.
    """

    def __init__(
        self,
        environment: Environment,
        variables: dict[str, Value],
        keep_series: bool = False,
        types: Mapping[Node, Type] | None = None,
    ) -> None:
        self._types = types or {}
        self._environment = environment
        self._variables = variables
        self._keep_series = keep_series
        # The value of each node. Series are large, so they are kept only on request.
        self.seen: dict[Node, Value] = {}

    def evaluate(self, node: Node) -> Value:
        value = self._value(node)
        if self._keep_series or not is_series(value):
            self.seen[node] = value
        return value

    def _each(self, nodes: Sequence[Node]) -> list[Value]:
        return [self.evaluate(node) for node in nodes]

    def _value(self, node: Node) -> Value:
        match node:
            case tree.Number(_, _, _, exact):
                return number(exact)
            case tree.Name(_, name):
                if name in self._variables:
                    return self._variables[name]
                return self._environment.value(node)
            case tree.Text(_, text):
                return text
            case tree.Truth(_, truth):
                return truth
            case tree.Negative(_, operand):
                return calculate("negative", self.evaluate(operand))
            case tree.Arithmetic(_, operator, left, right):
                return calculate(operator, self.evaluate(left), self.evaluate(right))
            case tree.Comparison(_, relations, operands):
                links = zip(relations, pairwise(self._each(operands)), strict=True)
                return and_or("and", [compare(relation, *sides) for relation, sides in links])
            case tree.Among(_, subject, options):
                value = self.evaluate(subject)
                matches = [compare("==", value, option) for option in self._each(options)]
                return and_or("or", matches)
            case tree.Not(_, operand):
                return negate(self.evaluate(operand))
            case tree.Logic(_, word, operands):
                return and_or(word, self._each(operands))
            case tree.Where(_, subject, condition):
                return keep_where(self.evaluate(subject), self.evaluate(condition))
            case tree.Call():
                return self._call(node)
            case tree.Pi():
                return number(sympy.pi)
            case _:
                assert_never(node)

    def _call(self, node: tree.Call) -> Value:
        function = built_in(node)
        if function is None:
            return self._environment.call(node, self._each(node.arguments))
        match function.shape:
            case "each" | "look_up":
                return function.evaluate(*self._each(node.arguments))
            case "along" | "reduce":
                return self._over_rows(function, node)
            case "range":
                return self._over_range(function, node)
            case "presence":
                (subject,) = node.arguments
                assert isinstance(subject, tree.Name)
                return function.evaluate(self._environment.is_given(subject))
            case _:
                assert_never(function.shape)

    def _over_rows(self, function: Function, node: tree.Call) -> Value:
        arguments = self._each(node.arguments)
        if function.has_own_rows:
            return function.evaluate(*arguments)
        keys = [self.evaluate(node.by)] if node.by else []
        lost = unknown_series([*arguments, *keys])
        if lost:
            return replace(lost, is_series=function.shape == "along" or bool(keys))
        columns = _on_shared_rows(arguments)
        if node.by:
            (key,) = keys
            assert isinstance(key, Column)
            label = partial(self._environment.label, node.by)
            is_text = node.by in self._types and self._types[node.by].is_text
            segments = Segments.grouped(columns[0], key, label, in_written_order=is_text)
        else:
            segments = Segments.whole(columns[0])
            if function.reduce_ranges and any(map(_holds_range, arguments)):
                from_ranges = function.reduce_ranges(segments, *arguments)
                if from_ranges is not None:
                    return from_ranges
        if isinstance(segments, Unknown):
            return segments
        result = function.evaluate(segments, *columns)
        return to_scalar(result) if isinstance(result, Column) else result

    def _over_range(self, function: Function, node: tree.Call) -> Value:
        formula, variable, start, end = node.arguments
        assert isinstance(variable, tree.Name)

        def formula_at(value: Value) -> Value:
            variables = {**self._variables, variable.name: value}
            inner = Evaluator(self._environment, variables, types=self._types)
            result = inner.evaluate(formula)
            # Only what does not depend on the variable has one value to show.
            if is_series(value):
                self.seen |= inner.seen
            return result

        return function.evaluate(formula_at, self.evaluate(start), self.evaluate(end))


def _holds_range(value: Value) -> bool:
    return bool(value.ranges) if isinstance(value, Column) else isinstance(value, Range)


def _on_shared_rows(values: list[Value]) -> list[Column]:
    """The values as columns, each without the rows that any of them leaves out."""
    columns = align(*values)
    present = columns[0].present
    for column in columns:
        present = present & column.present
    return [replace(column, present=present) for column in columns]
