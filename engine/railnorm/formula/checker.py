"""The check of names, choices and dimensions that every formula passes when its file loads."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Protocol

from railnorm.base import limits
from railnorm.base.diagnostics import TextError
from railnorm.formula.functions.signatures import SIGNATURES, Signature, signature_of
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.tree import Node
from railnorm.formula.syntax.types import (
    PLAIN_NUMBER,
    TRUTH,
    Type,
    Typed,
    alike,
    need_amount,
    need_kind,
    need_type,
    number_of,
    shared_rows,
)
from railnorm.quantities.units import PLAIN


@dataclass(frozen=True)
class Callee:
    """A table or a value with parameters."""

    parameters: dict[str, Type]
    result: Type
    mixed: frozenset[str] = frozenset()


class Names(Protocol):
    """What a formula's names stand for. Each method raises TextError for one it does not know."""

    def type_of(self, node: tree.Name) -> Type: ...

    def callee(self, node: tree.Call) -> Callee: ...

    def need_input(self, node: tree.Name) -> None: ...

    def identity(self, node: tree.Name) -> str: ...


class Checker:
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

    def _type(self, node: Node) -> Type:
        match node:
            case tree.Number(_, _, unit, value):
                is_zero = value == 0 and unit.text == "1"
                return Type("number", unit, is_literal=True, is_zero=is_zero)
            case tree.Text(_, text):
                return Type("choice", choices=(text,), is_literal=True)
            case tree.Truth():
                return TRUTH
            case tree.Name(_, name):
                return self._variables.get(name) or self._names.type_of(node)
            case tree.Negative(_, operand):
                need_amount(typed := self.check(operand))
                return typed.type.over(typed.type.rows)
            case tree.Arithmetic(_, operator, left, right):
                if operator == "^":
                    _refuse_tower(node)
                operands = self.check(left), self.check(right)
                return _ARITHMETIC[operator](*operands).over(shared_rows(*operands))
            case tree.Comparison(_, operators, compared):
                sides = [self.check(operand) for operand in compared]
                if operators[0] not in ("==", "!="):
                    need_kind(sides[0], "number")
                return TRUTH.over(alike(*sides).rows)
            case tree.Among(_, subject, options):
                return TRUTH.over(alike(*map(self.check, (subject, *options))).rows)
            case tree.Not() | tree.Logic():
                conditions = [self.check(operand) for operand in node.children()]
                for condition in conditions:
                    need_kind(condition, "truth")
                return TRUTH.over(shared_rows(*conditions))
            case tree.Where(_, subject, kept):
                return _filtered(self.check(subject), self.check(kept))
            case tree.Call(_, "given", arguments):
                if len(arguments) != 1 or not isinstance(arguments[0], tree.Name):
                    raise TextError("given takes the name of one input", "write given(x)", node.at)
                _refuse_extras(node, may_group=False, has_columns=False)
                self._names.need_input(arguments[0])
                return TRUTH
            case tree.Call(_, function):
                return self._built_in(node) if function in SIGNATURES else self._defined(node)
        return PLAIN_NUMBER

    def _built_in(self, node: tree.Call) -> Type:
        signature = signature_of(node.function, len(node.arguments))
        if len(node.arguments) not in signature.counts:
            message = f"wrong number of arguments for {node.function}"
            raise TextError(message, f"write {signature.usage}", node.at)
        may_group = signature.shape == "reduce" or node.function == "change"
        _refuse_extras(node, may_group, has_columns=False)
        if signature.shape == "range":
            return self._over_range(node, signature)
        arguments = [self.check(argument) for argument in node.arguments]
        series = arguments[1:] if signature.shape == "look_up" else arguments
        rows = shared_rows(*series)
        if signature.shape != "each" and not rows:
            message = f"{node.function} works on a series or a list, and this is a single value"
            raise series[0].fault(message, f"write {signature.usage}")
        grouped = self._grouped(node.by, rows) if node.by else ()
        rows = {"reduce": grouped, "look_up": arguments[0].type.rows}.get(signature.shape, rows)
        return signature.result(*arguments).over(rows)

    def _grouped(self, key: tree.Name, rows: tuple[str, ...]) -> tuple[str, ...]:
        if self.check(key).type.rows != rows or key.name in self._variables:
            message = f"`{key.name}` does not run over the same rows as what it groups"
            raise TextError(message, "group by a column or a value of the same series", key.at)
        return (*rows, self._names.identity(key))

    def _over_range(self, node: tree.Call, signature: Signature) -> Type:
        formula, variable, *ends = node.arguments
        if not isinstance(variable, tree.Name) or "." in variable.name:
            raise TextError(
                "the variable's name belongs here", f"write {signature.usage}", variable.at
            )
        start, end = map(self.check, ends)
        need_kind(start, "number")
        span, outer = alike(start, end), self._variables
        self._variables = {**outer, variable.name: span.over(())}
        body, running = self.check(formula), self.check(variable)
        self._variables = outer
        if body.type.rows or variable.name in self.mixed:
            message = f"inside {node.function}, `{variable.name}` cannot be combined with a series"
            raise body.fault(message, "reduce the series first, in a value of its own")
        return signature.result(body, running).over(span.rows)

    def _defined(self, node: tree.Call) -> Type:
        callee = self._names.callee(node)
        _refuse_extras(node, may_group=False, has_columns=True)
        if len(node.arguments) != len(callee.parameters):
            usage = f"write {node.function}({', '.join(callee.parameters)})"
            raise TextError(f"wrong number of arguments for {node.function}", usage, node.at)
        arguments = [self.check(argument) for argument in node.arguments]
        for argument, (name, wanted) in zip(arguments, callee.parameters.items(), strict=True):
            need_type(argument, wanted, f"`{name}` of {node.function} is")
            if name in callee.mixed:
                self._note_mixing(argument.node)
                if argument.type.rows:
                    message = f"{node.function} combines `{name}` with a series of its own"
                    raise argument.fault(message, "give it a single value")
        return callee.result.over(shared_rows(*arguments, Typed(node, callee.result)))

    def _note_mixing(self, node: Node) -> None:
        names = (part.name for part in node.walk() if isinstance(part, tree.Name))
        self.mixed.update(name for name in names if name in self._variables)


def _refuse_extras(node: tree.Call, may_group: bool, has_columns: bool) -> None:
    if node.by and not may_group:
        raise TextError(f"{node.function} cannot be grouped", "remove `by`", node.by.at)
    if node.column and not has_columns:
        raise TextError(f"{node.function} has no columns", f"remove `.{node.column}`", node.at)


def _filtered(subject: Typed, condition: Typed) -> Type:
    need_kind(condition, "truth")
    if not (rows := shared_rows(subject, condition)):
        message = "`where` picks rows of a series, and there is no series here"
        raise condition.fault(message, "use `cases` or `when` to choose between single values")
    return subject.type.over(rows)


def _sum(left: Typed, right: Typed) -> Type:
    need_kind(left, "number")
    for point, step in ((left, right), (right, left)):
        if point.type.unit.scale == "point":
            need_amount(step)
            need_type(step, number_of(point.type.dimension), "what is added to a temperature is")
            return point.type
    vague = [side.type for side in (left, right) if side.type.unit.scale == "either"]
    total = alike(left, right)
    return vague[0] if vague else total


def _difference(left: Typed, right: Typed) -> Type:
    if right.type.unit.scale != "point":
        return _sum(left, right)
    return replace(alike(left, right), unit=right.type.unit.for_differences)


def _scaled(left: Typed, right: Typed, sign: int) -> Type:
    need_amount(left)
    need_amount(right)
    if right.type.dimension == PLAIN:
        return left.type if left.type.dimension != PLAIN else PLAIN_NUMBER
    if left.type.dimension == PLAIN and sign > 0:
        return right.type
    return number_of(left.type.dimension * right.type.dimension**sign)


def _power(base: Typed, exponent: Typed) -> Type:
    need_amount(base)
    need_type(exponent, PLAIN_NUMBER, "an exponent is")
    fixed = _constant(exponent.node)
    if fixed is not None and abs(fixed) > limits.POWER_EXPONENT:
        most = limits.POWER_EXPONENT
        raise exponent.fault(f"an exponent lies between -{most} and {most}", "check the formula")
    if base.type.dimension == PLAIN:
        return PLAIN_NUMBER
    if fixed is None:
        fix = f"divide the base by 1 [{base.type.unit.text}] to make it a plain number"
        raise exponent.fault(f"{base}, so its exponent must be a fixed number", fix)
    dimension = base.type.dimension**fixed
    if any(abs(power) > limits.POWER_EXPONENT for power in dimension.values()):
        raise exponent.fault("this raises a unit to an absurd power", "check the formula")
    return number_of(dimension) if fixed else PLAIN_NUMBER


def _refuse_tower(node: Node) -> None:
    level = [node]
    for _ in range(limits.POWER_TOWER + 1):
        level = [
            power.right
            for part in level
            for power in part.walk()
            if isinstance(power, tree.Arithmetic) and power.operator == "^"
        ]
        level = list(dict.fromkeys(level))
    if level:
        message = f"a tower of powers is at most {limits.POWER_TOWER} high"
        raise TextError(message, "check the brackets", node.at)


def _constant(node: Node) -> Fraction | None:
    match node:
        case tree.Number(_, _, _, value) if value.is_Rational:
            return Fraction(value.p, value.q)
        case tree.Negative(_, operand):
            return None if (amount := _constant(operand)) is None else -amount
        case tree.Arithmetic(_, operator, left, right):
            a, b = _constant(left), _constant(right)
            if a is None or b is None or (operator == "/" and not b):
                return None
            if operator == "^":
                size = max(abs(a.numerator), a.denominator).bit_length() * abs(b)
                is_small = b.denominator == 1 and size < limits.EXACT_BITS
                return a ** int(b) if a and is_small else None
            return a / b if operator == "/" else {"+": a + b, "-": a - b, "*": a * b}[operator]
    return None


_ARITHMETIC = {
    "+": _sum,
    "-": _difference,
    "*": lambda left, right: _scaled(left, right, 1),
    "/": lambda left, right: _scaled(left, right, -1),
    "^": _power,
}
