"""Translates formulas into piecewise linear values, through the values and tables they name.

What is not linear becomes a variable of its own. Unless its reach is known, that is opaque and may
take any value. So "cannot happen" is always a proof, and "can happen" is one where
`Witness.can_occur` says so.
"""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import pairwise
from typing import assert_never

from railnorm.analysis.lint.constraints import ALWAYS, NEVER, Constraint, HasValue, all_of
from railnorm.analysis.lint.linear import FreeVariable, LinearForm
from railnorm.analysis.lint.pieces import (
    MOST_PIECES,
    FormulaPiece,
    Pieces,
    PieceValue,
    any_value,
    calculate,
    compare,
    connect,
    constant_form,
    pick_extreme,
    round_to_step,
    take_absolute,
    where_cell_matches,
    where_inside,
    where_truth_is,
    where_within_bounds,
)
from railnorm.analysis.lint.reach import reach_of
from railnorm.analysis.proving import TooComplexError
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.printer import as_text
from railnorm.formula.syntax.types import Type
from railnorm.rules.model import Definition, Formula, Input, Table


@dataclass(frozen=True)
class FormulaScope:
    """A formula, with the values that its parameters have in one call."""

    formula: Formula
    parameters: Mapping[str, Pieces] = field(default_factory=dict)
    # Tells one call of a value with parameters from another.
    call: Hashable = None

    def key(self, node: tree.Node) -> Hashable:
        """A key that is the same for two nodes only if they have the same value."""
        rules = []
        call = None
        for inner in node.walk():
            if inner in self.formula.references:
                rules.append(self.formula.references[inner].rule)
            elif isinstance(inner, tree.Name):
                call = self.call
        return as_text(node), tuple(rules), call


class PieceTranslator:
    """Translates the formulas of one rule file, and each subformula only once.

    `texts` are all those that the rules name.
    """

    def __init__(self, texts: Sequence[str]) -> None:
        self.texts = texts
        self._translated: dict[Hashable, Pieces] = {}

    def where_truth_is(
        self, wanted: bool, scope: FormulaScope, node: tree.Node | None = None
    ) -> Constraint:
        """Where the node, or else the scope's whole formula, has this truth."""
        return where_truth_is(wanted, self.translate(scope, node or scope.formula.tree))

    def translate(self, scope: FormulaScope, node: tree.Node) -> Pieces:
        """The node's pieces, or those of a variable of its own if it is too complex to follow."""
        key = scope.key(node)
        if key not in self._translated:
            try:
                pieces = [piece for piece in self._follow(scope, node) if piece.where is not NEVER]
                if len(pieces) > MOST_PIECES:
                    raise TooComplexError
            except TooComplexError:
                type_ = scope.formula.types.get(node)
                if type_ is None:
                    raise
                pieces = self._stand_in(scope, node, type_)
            self._translated[key] = pieces
        return self._translated[key]

    def _stand_in(self, scope: FormulaScope, node: tree.Node, type_: Type) -> Pieces:
        """A variable for a node that is not followed, with what is known of its values."""
        variable = FreeVariable(
            scope.key(node), as_text(node), type_.unit, opaque=True, is_computed=True
        )
        reach = reach_of(scope.formula, node)
        if reach is None:
            is_count = isinstance(node, tree.Call) and node.function in ("count", "row")
            if is_count and node not in scope.formula.references:
                variable = replace(variable, whole=True, step=Fraction(1))
            return any_value(variable, type_, self.texts)
        variable = replace(
            variable, opaque=False, fields=reach.fields, whole=bool(reach.step), step=reach.step
        )
        value = LinearForm.of(variable)
        return [FormulaPiece(where_inside(value, reach.values), value)]

    def _translate_each(self, scope: FormulaScope, nodes: Iterable[tree.Node]) -> list[Pieces]:
        return [self.translate(scope, node) for node in nodes]

    def _follow(self, scope: FormulaScope, node: tree.Node) -> Iterable[FormulaPiece]:
        match node:
            case tree.Number(value=number):
                return [FormulaPiece(ALWAYS, constant_form(number))]
            case tree.Text(text=constant) | tree.Truth(value=constant):
                return [FormulaPiece(ALWAYS, constant)]
            case tree.Name():
                return self._follow_name(scope, node)
            case tree.Call():
                return self._follow_call(scope, node)
            case tree.Negative(operand=operand):
                minus_one = [FormulaPiece(ALWAYS, LinearForm.of(Fraction(-1)))]
                return calculate("*", minus_one, self.translate(scope, operand))
            case tree.Arithmetic(operator=operator, left=left, right=right):
                return calculate(operator, *self._translate_each(scope, [left, right]))
            case tree.Comparison(operators=relations, operands=operands):
                _refuse_open_choices(scope.formula, operands)
                sides = pairwise(self._translate_each(scope, operands))
                links = []
                for relation, (one, other) in zip(relations, sides, strict=True):
                    links.append(compare(one, relation, other))
                return connect("and", links)
            case tree.Among(subject=subject, options=options):
                _refuse_open_choices(scope.formula, [subject, *options])
                value, *listed = self._translate_each(scope, [subject, *options])
                return connect("or", [compare(value, "==", option) for option in listed])
            case tree.Not(operand=operand):
                pieces = self.translate(scope, operand)
                return [replace(piece, value=not piece.value) for piece in pieces]
            case tree.Logic(operator=word, operands=operands):
                return connect(word, self._translate_each(scope, operands))
            case tree.Pi() | tree.Where():
                raise TooComplexError
            case _:
                assert_never(node)

    def _follow_name(self, scope: FormulaScope, node: tree.Name) -> Iterable[FormulaPiece]:
        reference = scope.formula.references.get(node)
        if reference is None:
            if node.name in scope.parameters:
                return scope.parameters[node.name]
        elif isinstance(reference.rule, Input):
            return self._follow_input(reference.rule, reference.column or "")
        elif isinstance(reference.rule, Definition):
            return self._follow_definition(reference.rule, {}, reference.rule)
        raise TooComplexError

    def _follow_call(self, scope: FormulaScope, node: tree.Call) -> Iterable[FormulaPiece]:
        references = scope.formula.references
        if node.function == "given":
            stated = references[node.arguments[0]].rule
            assert isinstance(stated, Input)
            return [FormulaPiece(_where_given(stated, truth), truth) for truth in (True, False)]
        if node not in references:
            return self._follow_built_in(scope, node)
        rule = references[node].rule
        call = (rule, *map(scope.key, node.arguments))
        arguments = self._translate_each(scope, node.arguments)
        if isinstance(rule, Table):
            return _look_up(rule, str(references[node].column), arguments, call)
        assert isinstance(rule, Definition)
        parameters = dict(zip(rule.parameters, arguments, strict=True))
        return self._follow_definition(rule, parameters, call)

    def _follow_built_in(self, scope: FormulaScope, node: tree.Call) -> Iterable[FormulaPiece]:
        """Only the piecewise linear functions are followed. Every other one is opaque."""
        if node.function == "abs":
            return take_absolute(self.translate(scope, node.arguments[0]))
        if node.function in ("min", "max") and len(node.arguments) > 1:
            relation = "<=" if node.function == "min" else ">="
            return pick_extreme(relation, self._translate_each(scope, node.arguments))
        if node.function in ("floor", "ceil", "round"):
            operand, *steps = self._translate_each(scope, node.arguments)
            step = _fixed_step(steps[0]) if steps else Fraction(1)
            unit = scope.formula.types[node].unit
            result = FreeVariable(scope.key(node), as_text(node), unit, whole=True, step=step)
            return round_to_step(node.function, operand, result)
        raise TooComplexError

    def _follow_input(self, rule: Input, column: str) -> Iterator[FormulaPiece]:
        """The stated value or the default. A list or a column is followed in one of its rows."""
        declared = rule.fields[column]
        variable = FreeVariable(
            key=("input", rule.path, column),
            label=f"{rule.name}.{column}".rstrip("."),
            unit=declared.type.unit,
            whole=declared.whole or declared.labels or declared.type.unit.is_date,
            # Which texts a pattern admits is not worked out.
            opaque=bool(declared.pattern),
            fields=frozenset([(rule.path, column)]),
        )
        pieces_if_given = {True: any_value(variable, declared.type, self.texts)}
        if declared.is_document:
            pieces_if_given[True] = [FormulaPiece(ALWAYS, True)]
        default = rule.defaults.get(column)
        if default:
            pieces_if_given[False] = self.translate(FormulaScope(default), default.tree)
        for is_given, pieces in pieces_if_given.items():
            for piece in pieces:
                within_bounds = where_within_bounds(piece.value, declared)
                where = all_of([_where_given(rule, is_given), piece.where, within_bounds])
                yield FormulaPiece(where, piece.value)

    def _follow_definition(
        self, rule: Definition, parameters: dict[str, Pieces], call: Hashable
    ) -> Iterator[FormulaPiece]:
        """The pieces of each case, where that case applies and is valid."""

        def where(condition: Formula | None, wanted: bool = True) -> Constraint:
            if condition is None:
                return ALWAYS
            return self.where_truth_is(wanted, FormulaScope(condition, parameters, call))

        otherwise = all_of(where(case.when, False) for case in rule.cases if case.when)
        for case in rule.cases:
            applies = where(case.when) if case.when else otherwise
            guards = [applies, where(case.valid), where(rule.valid)]
            taken = {call: case} if len(rule.cases) > 1 else {}
            scope = FormulaScope(case.formula, parameters, call)
            for piece in self.translate(scope, case.formula.tree):
                value = piece.value if parameters or taken else _name_after(piece.value, rule)
                yield FormulaPiece(all_of([*guards, piece.where]), value, {**piece.origin, **taken})


def _refuse_open_choices(formula: Formula, operands: Sequence[tree.Node]) -> None:
    """Raises TooComplexError for two operands that may both be a text that no rule names."""
    types = [formula.types[operand] for operand in operands]
    if sum(bool(type_.is_text or type_.others_like) for type_ in types) > 1:
        raise TooComplexError


def _fixed_step(step: Pieces) -> Fraction:
    """Raises TooComplexError unless the step is one positive number for every dossier."""
    if len(step) == 1 and step[0].where is ALWAYS:
        value = step[0].value
        if isinstance(value, LinearForm) and not value.factors and value.constant > 0:
            return value.constant
    raise TooComplexError


def _where_given(rule: Input, is_given: bool) -> Constraint:
    return HasValue(FreeVariable(("given", rule.path), rule.name, is_presence=True), is_given)


def _name_after(value: PieceValue, rule: Definition) -> PieceValue:
    """Gives the rule's name to a variable for a formula, if that is the whole of its value."""
    if isinstance(value, LinearForm):
        for variable in value.factors:
            if variable.is_computed and value == LinearForm.of(variable):
                return LinearForm.of(replace(variable, label=rule.name, unit=rule.type.unit))
    return value


def _look_up(
    table: Table, column: str, keys: list[Pieces], call: Hashable
) -> Iterator[FormulaPiece]:
    """A piece for each row that has a value in the column."""
    if table.interpolated or len(table.rows) > MOST_PIECES:
        raise TooComplexError
    for row in table.rows:
        cell = row.cells[column]
        if cell is not None:
            where = all_of(map(where_cell_matches, row.keys.values(), keys))
            value = cell if isinstance(cell, str | bool) else constant_form(cell)
            yield FormulaPiece(where, value, {call: row})
