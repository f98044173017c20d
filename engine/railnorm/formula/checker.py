"""The check of names, choices and dimensions that every formula passes when its file loads."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Protocol, assert_never

from railnorm.base import limits
from railnorm.base.diagnostics import TextError
from railnorm.formula.functions.catalogue import built_in, operator_named
from railnorm.formula.functions.record import Function
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.tree import Node
from railnorm.formula.syntax.types import (
    PLAIN_NUMBER,
    TRUTH,
    Type,
    Typed,
    common_type,
    need_kind,
    need_type,
    shared_rows,
)


@dataclass(frozen=True)
class Callee:
    """The signature of a table or of a value with parameters."""

    parameters: dict[str, Type]
    result: Type
    # The parameters that it combines with a series of its own, and that must be single values.
    mixed: frozenset[str] = frozenset()


class Names(Protocol):
    """What a formula's names stand for. Each method raises TextError for one it does not know."""

    def type_of(self, node: tree.Name) -> Type: ...

    def callee(self, node: tree.Call) -> Callee: ...

    def need_input(self, node: tree.Name) -> None:
        """Raises TextError unless the name is that of an input."""

    def identity(self, node: tree.Name) -> str:
        """A text that is the same for all names of one value, in any rule file."""


class Checker:
    """Finds the type of each node, and raises TextError at the first that has none.

    `variables` holds the types of parameters.
    """

    def __init__(self, names: Names, variables: dict[str, Type]) -> None:
        self._names = names
        self._variables = variables
        self.types: dict[Node, Type] = {}
        # Variables that meet a series. They must stay single, or two sets of rows would meet.
        self.mixed: set[str] = set()

    def check(self, node: Node) -> Typed:
        self.types[node] = self._type(node)
        if self._variables and self.types[node].rows:
            self._note_mixing(node)
        return Typed(node, self.types[node])

    def _check_each(self, nodes: Iterable[Node]) -> list[Typed]:
        return [self.check(node) for node in nodes]

    def _type(self, node: Node) -> Type:
        match node:
            case tree.Number(_, _, unit, value):
                is_zero = value == 0 and unit.text == "1"
                return Type("number", unit, is_literal=True, is_zero=is_zero)
            case tree.Pi():
                return PLAIN_NUMBER
            case tree.Text(_, text):
                return Type("choice", choices=(text,), is_literal=True)
            case tree.Truth():
                return TRUTH
            case tree.Name(_, name):
                return self._variables.get(name) or self._names.type_of(node)
            case tree.Negative(_, operand):
                return self._operator("negative", operand)
            case tree.Arithmetic(_, operator, left, right):
                if _is_power(node):
                    _refuse_tower(node)
                return self._operator(operator, left, right)
            case tree.Comparison(_, relations, operands):
                sides = self._check_each(operands)
                has_date = any(side.type.unit.is_date for side in sides)
                if relations[0] not in ("==", "!=") and not has_date:
                    _need_order(sides[0])
                return TRUTH.over(common_type(*sides).rows)
            case tree.Among():
                sides = self._check_each(node.children())
                return TRUTH.over(common_type(*sides).rows)
            case tree.Not() | tree.Logic():
                conditions = self._check_each(node.children())
                for condition in conditions:
                    need_kind(condition, "truth")
                return TRUTH.over(shared_rows(*conditions))
            case tree.Where(_, subject, kept):
                return _type_of_where(self.check(subject), self.check(kept))
            case tree.Call():
                function = built_in(node)
                return self._built_in(node, function) if function else self._own_call(node)
            case _:
                assert_never(node)

    def _operator(self, name: str, *nodes: Node) -> Type:
        operands = self._check_each(nodes)
        return operator_named(name).result_type(*operands).over(shared_rows(*operands))

    def _built_in(self, node: tree.Call, function: Function) -> Type:
        if function.shape == "presence":
            return self._presence(node, function)
        if len(node.arguments) not in function.argument_counts:
            message = f"wrong number of arguments for {node.function}"
            raise TextError(message, f"write {function.usage}", node.at)
        _refuse_extras(node, may_group=function.may_group, has_columns=False)
        if function.shape == "range":
            return self._over_range(node, function)
        arguments = self._check_each(node.arguments)
        if function.has_own_rows:
            return function.result_type(*arguments)
        series = arguments[1:] if function.shape == "look_up" else arguments
        rows = shared_rows(*series)
        if function.shape != "each" and not rows:
            message = f"{node.function} works on a series or a list, and this is a single value"
            raise series[0].fault(message, f"write {function.usage}")
        groups = self._groups(node.by, rows) if node.by else ()
        if function.shape == "reduce":
            rows = groups
        elif function.shape == "look_up":
            rows = arguments[0].type.rows
        return function.result_type(*arguments).over(rows)

    def _presence(self, node: tree.Call, function: Function) -> Type:
        if len(node.arguments) != 1 or not isinstance(node.arguments[0], tree.Name):
            message = f"{node.function} takes the name of one input"
            raise TextError(message, f"write {function.usage}", node.at)
        _refuse_extras(node, may_group=False, has_columns=False)
        self._names.need_input(node.arguments[0])
        return function.result_type()

    def _groups(self, key: tree.Name, rows: tuple[str, ...]) -> tuple[str, ...]:
        """The `Type.rows` of a result that has one row for each value of the key."""
        if self.check(key).type.rows != rows or key.name in self._variables:
            message = f"`{key.name}` does not run over the same rows as what it groups"
            raise TextError(message, "group by a column or a value of the same series", key.at)
        return (*rows, self._names.identity(key))

    def _over_range(self, node: tree.Call, function: Function) -> Type:
        formula, variable, *ends = node.arguments
        if not isinstance(variable, tree.Name) or "." in variable.name:
            fix = f"write {function.usage}"
            raise TextError("the variable's name belongs here", fix, variable.at)
        start, end = self._check_each(ends)
        need_kind(start, "number")
        span = common_type(start, end)
        outer_variables = self._variables
        self._variables = {**outer_variables, variable.name: span.over(())}
        typed_formula = self.check(formula)
        typed_variable = self.check(variable)
        self._variables = outer_variables
        if typed_formula.type.rows or variable.name in self.mixed:
            message = f"inside {node.function}, `{variable.name}` cannot be combined with a series"
            raise typed_formula.fault(message, "reduce the series first, in a value of its own")
        return function.result_type(typed_formula, typed_variable).over(span.rows)

    def _own_call(self, node: tree.Call) -> Type:
        """The type of a call to a table or to a value with parameters."""
        callee = self._names.callee(node)
        _refuse_extras(node, may_group=False, has_columns=True)
        if len(node.arguments) != len(callee.parameters):
            usage = f"write {node.function}({', '.join(callee.parameters)})"
            raise TextError(f"wrong number of arguments for {node.function}", usage, node.at)
        arguments = self._check_each(node.arguments)
        for argument, (name, wanted) in zip(arguments, callee.parameters.items(), strict=True):
            need_type(argument, wanted, f"`{name}` of {node.function} is")
            if name in callee.mixed:
                self._note_mixing(argument.node)
                if argument.type.rows:
                    message = f"{node.function} combines `{name}` with a series of its own"
                    raise argument.fault(message, "give it a single value")
        return callee.result.over(shared_rows(*arguments, Typed(node, callee.result)))

    def _note_mixing(self, node: Node) -> None:
        for part in node.walk():
            if isinstance(part, tree.Name) and part.name in self._variables:
                self.mixed.add(part.name)


def _refuse_extras(node: tree.Call, may_group: bool, has_columns: bool) -> None:
    """Refuses a `by` or a `.column` that the callee cannot take."""
    if node.by and not may_group:
        raise TextError(f"{node.function} cannot be grouped", "remove `by`", node.by.at)
    if node.column and not has_columns:
        raise TextError(f"{node.function} has no columns", f"remove `.{node.column}`", node.at)


def _need_order(operand: Typed) -> None:
    """Raises TextError unless the operand can be less or greater than another."""
    if operand.type.kind == "choice":
        raise operand.fault(f"{operand}, but a number is needed", "compare it with ==, != or in")
    need_kind(operand, "number")


def _type_of_where(subject: Typed, condition: Typed) -> Type:
    need_kind(condition, "truth")
    rows = shared_rows(subject, condition)
    if not rows:
        message = "`where` picks rows of a series, and there is no series here"
        raise condition.fault(message, "use `cases` or `when` to choose between single values")
    return subject.type.over(rows)


def _is_power(node: Node) -> bool:
    return isinstance(node, tree.Arithmetic) and node.operator == "^"


def _refuse_tower(node: Node) -> None:
    """Refuses powers that are nested too deeply in one another's exponents."""
    level = {node}
    for _ in range(limits.POWER_TOWER + 1):
        exponents: set[Node] = set()
        for outer in level:
            for part in outer.walk():
                if isinstance(part, tree.Arithmetic) and _is_power(part):
                    exponents.add(part.right)
        level = exponents
    if level:
        message = f"a tower of powers is at most {limits.POWER_TOWER} high"
        raise TextError(message, "check the brackets", node.at)
