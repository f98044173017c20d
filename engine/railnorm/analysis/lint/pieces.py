"""A formula as pieces: under this condition, that choice or that linear amount.

Where no piece applies the formula is undetermined. What is not linear becomes an opaque variable,
which may take any value. So "cannot happen" is always a proof, and "can happen" is one where no
opaque variable takes part.
"""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import pairwise
from typing import TypeAlias

from railnorm.analysis.lint.conditions import (
    ALWAYS,
    NEVER,
    OPPOSITE,
    Condition,
    Is,
    all_of,
    any_of,
    related,
)
from railnorm.analysis.lint.linear import Linear, TooComplexError, Variable, fraction
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.printer import as_text
from railnorm.formula.syntax.types import Type
from railnorm.rules.fields import all_bounds
from railnorm.rules.model import Case, Definition, Field, Formula, Input, KeyCell, Row, Rule, Table

_MOST_PIECES = 300
_MOST_BITS = 2000

Amount: TypeAlias = Linear | str | bool
# The case or row that was taken at each call.
Origin: TypeAlias = Mapping[Hashable, Case | Row]


@dataclass(frozen=True)
class Piece:
    where: Condition
    value: Amount
    origin: Origin = field(default_factory=dict)


Pieces: TypeAlias = list[Piece]


@dataclass(frozen=True)
class Scope:
    formula: Formula
    parameters: Mapping[str, Pieces] = field(default_factory=dict)
    # Tells one call of a value with parameters from another.
    call: Hashable = None

    def key(self, node: tree.Node) -> Hashable:
        """The same for two nodes only if they have the same value."""
        references, nodes = self.formula.references, list(node.walk())
        is_local = any(isinstance(n, tree.Name) and n not in references for n in nodes)
        rules = tuple(references[n].rule for n in nodes if n in references)
        return as_text(node), rules, self.call if is_local else None


def free(variable: Variable, type_: Type) -> Pieces:
    if type_.kind == "number":
        return [Piece(ALWAYS, Linear.of(variable))]
    others = [f"another like {type_.others_like}"] if type_.others_like else []
    values: list[str | bool] = [True, False] if type_.kind == "truth" else [*type_.choices, *others]
    return [Piece(Is(variable, value), value) for value in values]


def within(amount: Amount, declared: Field) -> Condition:
    ends = ((bound.relation, Linear.of(fraction(bound.limit))) for bound in all_bounds(declared))
    return all_of(holds(amount, relation, end) for relation, end in ends)


def holds(left: Amount, relation: str, right: Amount) -> Condition:
    if isinstance(left, Linear) and isinstance(right, Linear):
        return related(left, relation, right)
    return ALWAYS if (left == right) == (relation == "==") else NEVER


def compared(left: Pieces, relation: str, right: Pieces) -> Condition:
    if relation == "==" and not any(isinstance(piece.value, Linear) for piece in left):
        return any_of(all_of([a.where, b.where]) for a in left for b in right if a.value == b.value)
    return any_of(
        all_of([where, holds(one, relation, other)])
        for where, (one, other), _ in joint(left, right)
    )


def joint(*operands: Pieces) -> list[tuple[Condition, tuple[Amount, ...], Origin]]:
    """Each combination of pieces, but for those that take two rows at the same call."""
    found: list[tuple[Condition, tuple[Amount, ...], Origin]] = [(ALWAYS, (), {})]
    for pieces in operands:
        found = [
            (all_of([where, piece.where]), (*values, piece.value), {**origin, **piece.origin})
            for where, values, origin in found
            for piece in pieces
            if all(origin.get(call, taken) is taken for call, taken in piece.origin.items())
        ]
        if len(found) > _MOST_PIECES:
            raise TooComplexError
    return found


def matches(cell: KeyCell, key: Pieces) -> Condition:
    def one(value: Amount) -> Condition:
        if cell.options:
            return ALWAYS if value in cell.options else NEVER
        return all_of(holds(value, how, Linear.of(fraction(end))) for how, end in cell.tests)

    return any_of(all_of([piece.where, one(piece.value)]) for piece in key)


class Translator:
    def __init__(self) -> None:
        self._known: dict[Hashable, Pieces] = {}

    def truth(self, scope: Scope, wanted: bool = True, node: tree.Node | None = None) -> Condition:
        pieces = self.pieces(scope, node or scope.formula.tree)
        return any_of(piece.where for piece in pieces if piece.value is wanted)

    def pieces(self, scope: Scope, node: tree.Node) -> Pieces:
        if (key := scope.key(node)) not in self._known:
            try:
                found = [piece for piece in self._followed(scope, node) if piece.where is not NEVER]
                if len(found) > _MOST_PIECES:
                    raise TooComplexError
            except TooComplexError:
                if (type_ := scope.formula.types.get(node)) is None:
                    raise
                found = free(Variable(key, as_text(node), type_.unit, opaque=True), type_)
            self._known[key] = found
        return self._known[key]

    def _followed(self, scope: Scope, node: tree.Node) -> Iterable[Piece]:
        def each(nodes: Iterable[tree.Node]) -> list[Pieces]:
            return [self.pieces(scope, one) for one in nodes]

        reference = scope.formula.references.get(node)
        match node:
            case tree.Number(_, _, _, exact):
                return [Piece(ALWAYS, Linear.of(fraction(exact)))]
            case tree.Text(_, constant) | tree.Truth(_, constant):
                return [Piece(ALWAYS, constant)]
            case tree.Name(_, name) if not reference and name in scope.parameters:
                return scope.parameters[name]
            case tree.Name() if reference and isinstance(reference.rule, Input):
                return self._input(reference.rule, reference.column or "")
            case tree.Name() if reference and isinstance(reference.rule, Definition):
                return self._value(reference.rule, {}, reference.rule)
            case tree.Call(_, "given", (subject,)):
                stated = scope.formula.references[subject].rule
                return [Piece(_given(stated, value), value) for value in (True, False)]
            case tree.Call(_, _, arguments) if reference:
                rule, call = reference.rule, (reference.rule, *map(scope.key, arguments))
                if isinstance(rule, Table):
                    return _cells(rule, str(reference.column), each(arguments), call)
                assert isinstance(rule, Definition)
                bound = dict(zip(rule.parameters, each(arguments), strict=True))
                return self._value(rule, bound, call)
            case tree.Call(_, "min" | "max" as function, arguments) if len(arguments) > 1:
                return _extreme("<=" if function == "min" else ">=", each(arguments))
            case tree.Call(_, "abs", (operand,)):
                return _absolute(self.pieces(scope, operand))
            case tree.Negative(_, operand):
                minus_one = [Piece(ALWAYS, Linear.of(Fraction(-1)))]
                return _calculated("*", minus_one, self.pieces(scope, operand))
            case tree.Arithmetic(_, operator, left, right):
                return _calculated(operator, *each([left, right]))
            case tree.Comparison(_, operators, operands):
                links = zip(operators, pairwise(each(operands)), strict=True)
                return _connected("and", [_link(a, how, b) for how, (a, b) in links])
            case tree.Among(_, subject, options):
                own = self.pieces(scope, subject)
                return _connected("or", [_link(own, "==", one) for one in each(options)])
            case tree.Not(_, operand):
                return [replace(p, value=not p.value) for p in self.pieces(scope, operand)]
            case tree.Logic(_, operator, operands):
                return _connected(operator, each(operands))
        raise TooComplexError

    def _input(self, rule: Input, column: str) -> Iterator[Piece]:
        """A list or a column is followed in one of its rows."""
        declared, label = rule.fields[column], f"{rule.name}.{column}".rstrip(".")
        whole = declared.whole or declared.labels
        variable = Variable(("input", rule.path, column), label, declared.type.unit, whole)
        options = [(True, free(variable, declared.type))]
        if default := rule.defaults.get(column):
            options.append((False, self.pieces(Scope(default), default.tree)))
        for is_given, pieces in options:
            for piece in pieces:
                where = [_given(rule, is_given), piece.where, within(piece.value, declared)]
                yield Piece(all_of(where), piece.value)

    def _value(self, rule: Definition, bound: dict[str, Pieces], call: Hashable) -> Iterator[Piece]:
        def truth(formula: Formula | None, wanted: bool = True) -> Condition:
            return self.truth(Scope(formula, bound, call), wanted) if formula else ALWAYS

        otherwise = all_of(truth(case.when, False) for case in rule.cases if case.when)
        for case in rule.cases:
            where = [truth(case.when) if case.when else otherwise]
            where += [truth(case.valid), truth(rule.valid)]
            taken = {call: case} if len(rule.cases) > 1 else {}
            for piece in self.pieces(Scope(case.formula, bound, call), case.formula.tree):
                value = piece.value if bound or taken else _named(piece.value, rule)
                yield Piece(all_of([*where, piece.where]), value, {**piece.origin, **taken})


def _given(rule: Rule, value: bool) -> Condition:
    assert isinstance(rule, Input)
    return Is(Variable(("given", rule.path), rule.name), value)


def _named(value: Amount, rule: Definition) -> Amount:
    """An opaque formula that is all of a value goes by that value's name."""
    for variable in value.factors if isinstance(value, Linear) else ():
        if variable.opaque and value == Linear.of(variable):
            return Linear.of(replace(variable, label=rule.name, unit=rule.type.unit))
    return value


def _cells(table: Table, column: str, keys: list[Pieces], call: Hashable) -> Iterator[Piece]:
    if table.interpolated or len(table.rows) > _MOST_PIECES:
        raise TooComplexError
    for row in table.rows:
        if (cell := row.cells[column]) is not None:
            where = all_of(map(matches, row.keys.values(), keys))
            value = cell if isinstance(cell, str | bool) else Linear.of(fraction(cell))
            yield Piece(where, value, {call: row})


def _link(left: Pieces, relation: str, right: Pieces) -> Pieces:
    return [
        Piece(compared(left, relation, right), True),
        Piece(compared(left, OPPOSITE[relation], right), False),
    ]


def _connected(word: str, operands: Sequence[Pieces]) -> Pieces:
    def each(wanted: bool) -> Iterator[Condition]:
        return (any_of(p.where for p in pieces if p.value is wanted) for pieces in operands)

    deciding = word == "or"
    return [
        Piece(any_of(each(deciding)), deciding),
        Piece(all_of(each(not deciding)), not deciding),
    ]


def _extreme(relation: str, operands: Sequence[Pieces]) -> Iterator[Piece]:
    for where, values, origin in joint(*operands):
        for value in values:
            yield Piece(
                all_of([where, *(holds(value, relation, v) for v in values)]), value, origin
            )


def _absolute(pieces: Pieces) -> Iterator[Piece]:
    for piece in pieces:
        assert isinstance(piece.value, Linear)
        for value in (piece.value, piece.value.times(Fraction(-1))):
            where = all_of([piece.where, related(value, ">=", Linear({}))])
            yield Piece(where, value, piece.origin)


def _calculated(operator: str, left: Pieces, right: Pieces) -> Iterator[Piece]:
    for where, (one, other), origin in joint(left, right):
        assert isinstance(one, Linear)
        assert isinstance(other, Linear)
        if operator in "+-":
            value = one.plus(other, 1 if operator == "+" else -1)
        elif operator == "*" and not (one.factors and other.factors):
            value = one.times(other.constant) if one.factors else other.times(one.constant)
        elif operator == "/" and not other.factors and other.constant:
            value = one.times(1 / other.constant)
        elif (
            operator == "^" and not (one.factors or other.factors) and other.constant in range(1, 9)
        ):
            value = Linear.of(one.constant ** int(other.constant))
        else:
            raise TooComplexError
        sizes = (n.numerator * n.denominator for n in (value.constant, *value.factors.values()))
        if any(size.bit_length() > _MOST_BITS for size in sizes):
            raise TooComplexError
        yield Piece(where, value, origin)
