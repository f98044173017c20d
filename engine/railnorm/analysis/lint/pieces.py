"""Piecewise linear values: under this constraint, that choice or that linear form.

Where no piece applies the value is undetermined. An operation whose result is not piecewise
linear, or has too many pieces, raises TooComplexError.
"""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import product
from typing import NamedTuple, TypeAlias

from railnorm.analysis.lint.constraints import (
    ALWAYS,
    NEVER,
    Constraint,
    HasValue,
    all_of,
    any_of,
    relate,
)
from railnorm.analysis.lint.linear import FreeVariable, LinearForm
from railnorm.analysis.proving import OPPOSITE, TooComplexError, to_fraction
from railnorm.formula.syntax.types import Type
from railnorm.quantities.interval import Interval
from railnorm.quantities.units import Exact
from railnorm.rules.fields import all_bounds
from railnorm.rules.model import Field, FormulaCase, KeyCell, RuleTableRow

MOST_PIECES = 300
_MOST_BITS = 2000
_POWERS = range(1, 9)
_ANOTHER_TEXT = "any other text"

PieceValue: TypeAlias = LinearForm | str | bool
# The case or row that was taken at each call.
Origin: TypeAlias = Mapping[Hashable, FormulaCase | RuleTableRow]


@dataclass(frozen=True)
class FormulaPiece:
    """The value that a formula has where a constraint holds."""

    where: Constraint
    value: PieceValue
    origin: Origin = field(default_factory=dict)


Pieces: TypeAlias = list[FormulaPiece]


class PieceCombination(NamedTuple):
    """One piece of each of several operands: where they all apply, and the value of each."""

    where: Constraint
    values: tuple[PieceValue, ...]
    origin: Origin


def constant_form(number: Exact) -> LinearForm:
    return LinearForm.of(to_fraction(number))


def any_value(variable: FreeVariable, type_: Type, texts: Sequence[str] = ()) -> Pieces:
    """The pieces of a variable that may take every value of its type.

    A text is one of `texts`, which are all that it can be compared with, or any other.
    """
    if type_.kind == "number":
        return [FormulaPiece(ALWAYS, LinearForm.of(variable))]
    values: list[str | bool] = [True, False]
    if type_.is_text:
        values = [*texts, _ANOTHER_TEXT]
    elif type_.kind != "truth":
        values = list(type_.choices)
        if type_.others_like:
            values.append(f"another like {type_.others_like}")
    return [FormulaPiece(HasValue(variable, value), value) for value in values]


def where_truth_is(wanted: bool, condition: Pieces) -> Constraint:
    return any_of(piece.where for piece in condition if piece.value is wanted)


def where_related(left: PieceValue, relation: str, right: PieceValue) -> Constraint:
    """Where `left relation right` holds, for two numbers or two choices."""
    if isinstance(left, LinearForm) and isinstance(right, LinearForm):
        return relate(left, relation, right)
    holds = left == right if relation == "==" else left != right
    return ALWAYS if holds else NEVER


def where_pieces_related(left: Pieces, relation: str, right: Pieces) -> Constraint:
    """Where both have a value, and `left relation right` holds."""
    options = []
    is_number = any(isinstance(piece.value, LinearForm) for piece in left)
    if relation == "==" and not is_number:
        for one, other in product(left, right):
            if one.value == other.value:
                options.append(all_of([one.where, other.where]))
    else:
        for where, (left_value, right_value), _ in combine(left, right):
            options.append(all_of([where, where_related(left_value, relation, right_value)]))
    return any_of(options)


def where_within_bounds(value: PieceValue, declared: Field) -> Constraint:
    return all_of(
        where_related(value, bound.relation, constant_form(bound.limit))
        for bound in all_bounds(declared)
    )


def where_inside(value: LinearForm, interval: Interval) -> Constraint:
    bounds = []
    if interval.low is not None:
        relation = ">" if interval.low_open else ">="
        bounds.append(relate(value, relation, LinearForm.of(interval.low)))
    if interval.high is not None:
        relation = "<" if interval.high_open else "<="
        bounds.append(relate(value, relation, LinearForm.of(interval.high)))
    return all_of(bounds)


def where_cell_matches(cell: KeyCell, key: Pieces) -> Constraint:
    """Where a table's key cell matches the key."""
    return any_of(all_of([piece.where, _match_value(cell, piece.value)]) for piece in key)


def _match_value(cell: KeyCell, value: PieceValue) -> Constraint:
    if cell.options:
        return ALWAYS if value in cell.options else NEVER
    return all_of(
        where_related(value, relation, constant_form(end)) for relation, end in cell.tests
    )


def combine(*operands: Pieces) -> list[PieceCombination]:
    """Each combination of pieces, but for those that take two rows at the same call."""
    combinations = [PieceCombination(ALWAYS, (), {})]
    for pieces in operands:
        extended = []
        for (where, values, origin), piece in product(combinations, pieces):
            if all(origin.get(call, taken) is taken for call, taken in piece.origin.items()):
                both = all_of([where, piece.where])
                origins = {**origin, **piece.origin}
                extended.append(PieceCombination(both, (*values, piece.value), origins))
        if len(extended) > MOST_PIECES:
            raise TooComplexError
        combinations = extended
    return combinations


def compare(left: Pieces, relation: str, right: Pieces) -> Pieces:
    """The truth of `left relation right`."""
    return [
        FormulaPiece(where_pieces_related(left, relation, right), True),
        FormulaPiece(where_pieces_related(left, OPPOSITE[relation], right), False),
    ]


def connect(word: str, operands: Sequence[Pieces]) -> Pieces:
    """The truth of `and` or `or`. One operand can decide it while the others are undetermined."""
    deciding = word == "or"
    one_decides = any_of(where_truth_is(deciding, operand) for operand in operands)
    none_decides = all_of(where_truth_is(not deciding, operand) for operand in operands)
    return [FormulaPiece(one_decides, deciding), FormulaPiece(none_decides, not deciding)]


def pick_extreme(relation: str, operands: Sequence[Pieces]) -> Iterator[FormulaPiece]:
    """The operand that has this relation to all of them: `<=` for the least."""
    for where, values, origin in combine(*operands):
        for value in values:
            beats = [where_related(value, relation, other) for other in values]
            yield FormulaPiece(all_of([where, *beats]), value, origin)


def take_absolute(operand: Pieces) -> Iterator[FormulaPiece]:
    for piece in operand:
        assert isinstance(piece.value, LinearForm)
        for value in (piece.value, piece.value.times(Fraction(-1))):
            where = all_of([piece.where, relate(value, ">=", LinearForm({}))])
            yield FormulaPiece(where, value, piece.origin)


def round_to_step(function: str, operand: Pieces, result: FreeVariable) -> Iterator[FormulaPiece]:
    """`floor`, `ceil` or `round`. The variable for the result has the step."""
    step = result.step
    assert step is not None
    rounded = LinearForm.of(result)
    remainders = {
        "floor": Interval(Fraction(0), step, high_open=True),
        "ceil": Interval(-step, Fraction(0), low_open=True),
        "round": Interval(-step / 2, step / 2, low_open=True, high_open=True),
    }
    for piece in operand:
        assert isinstance(piece.value, LinearForm)
        remainder = piece.value.plus(rounded, -1)
        where = where_inside(remainder, remainders[function])
        if function == "round":
            # A tie goes to the even multiple.
            even = LinearForm.of(replace(result, key=("even", result.key), step=2 * step))
            up_to_a_tie = where_inside(remainder, Interval(-step / 2, step / 2))
            where = any_of([where, all_of([up_to_a_tie, relate(rounded, "==", even)])])
        yield FormulaPiece(all_of([piece.where, where]), rounded, piece.origin)


def calculate(operator: str, left: Pieces, right: Pieces) -> Iterator[FormulaPiece]:
    """The result of `+`, `-`, `*`, `/` or `^`."""
    for where, (one, other), origin in combine(left, right):
        assert isinstance(one, LinearForm)
        assert isinstance(other, LinearForm)
        value = _calculate_linear(operator, one, other)
        for number in (value.constant, *value.factors.values()):
            if (number.numerator * number.denominator).bit_length() > _MOST_BITS:
                raise TooComplexError
        yield FormulaPiece(where, value, origin)


def _calculate_linear(operator: str, left: LinearForm, right: LinearForm) -> LinearForm:
    if operator == "+":
        return left.plus(right)
    if operator == "-":
        return left.plus(right, -1)
    if operator == "*" and not left.factors:
        return right.times(left.constant)
    if not right.factors:
        if operator == "*":
            return left.times(right.constant)
        if operator == "/" and right.constant:
            return left.times(1 / right.constant)
        if operator == "^" and not left.factors and right.constant in _POWERS:
            return LinearForm.of(left.constant ** int(right.constant))
    raise TooComplexError
