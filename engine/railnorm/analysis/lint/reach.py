"""The values that a formula is known to reach, where it is not piecewise linear.

A continuous formula that names each input once takes every value in the interval that interval
arithmetic gives for it. Of any other formula nothing is known.
"""

from dataclasses import dataclass, replace
from fractions import Fraction

import sympy

from railnorm.analysis.proving import TooComplexError, interval_of_field, step_of_field, to_fraction
from railnorm.formula.syntax import tree
from railnorm.quantities.interval import NOT_NEGATIVE, Interval
from railnorm.quantities.units import Exact
from railnorm.rules.model import Definition, Formula, Input

# Stands for a column, where only the number of rows is read.
_NUMBER_OF_ROWS = "#"
# Each reaches every value that a row can have, since all rows may be equal.
_TYPICAL_ROW = ("min", "max", "mean", "first", "last")
_HIGHEST_POWER = 8
_MOST_BITS = 2000
_DIGITS = 30


@dataclass(frozen=True)
class Reach:
    """The values that a formula takes, and the path and column of each field that it reads."""

    values: Interval
    fields: frozenset[tuple[str, str]] = frozenset()
    # If it is set, only its multiples among the values are taken.
    step: Fraction | None = None


def reach_of(formula: Formula, node: tree.Node) -> Reach | None:
    """None if it is not known which values the node takes."""
    try:
        return _reach(formula, node)
    except TooComplexError:
        return None


def _reach(formula: Formula, node: tree.Node) -> Reach:
    match node:
        case tree.Number(value=number):
            return Reach(Interval.point(_rounded(number)))
        case tree.Pi():
            return Reach(Interval.point(_rounded(sympy.pi)))
        case tree.Name():
            return _of_name(formula, node)
        case tree.Negative(operand=operand):
            reach = _continuous(formula, operand)
            return replace(reach, values=-reach.values)
        case tree.Arithmetic(operator=operator, left=left, right=right):
            return _calculate(operator, _continuous(formula, left), _continuous(formula, right))
        case tree.Call(arguments=(argument,), by=None) if node not in formula.references:
            return _of_function(formula, node.function, argument)
    raise TooComplexError


def _continuous(formula: Formula, node: tree.Node) -> Reach:
    reach = _reach(formula, node)
    if reach.step or reach.values.is_empty or reach.values.bit_length() > _MOST_BITS:
        raise TooComplexError
    return reach


def _of_name(formula: Formula, node: tree.Name) -> Reach:
    reference = formula.references.get(node)
    if reference is None or formula.types[node].kind != "number":
        raise TooComplexError
    rule = reference.rule
    if isinstance(rule, Input):
        column = reference.column or ""
        field = rule.fields[column]
        step = step_of_field(field)
        if not (field.labels or (field.whole and not step)):
            return Reach(interval_of_field(field), frozenset([(rule.path, column)]), step)
    elif isinstance(rule, Definition) and not rule.valid:
        case = rule.cases[0]
        if not (case.when or case.valid):
            return _reach(case.formula, case.formula.tree)
    raise TooComplexError


def _of_function(formula: Formula, name: str, argument: tree.Node) -> Reach:
    if name == "count":
        return _of_count(formula, argument)
    if name in _TYPICAL_ROW and name != "mean":
        return _reach(formula, argument)
    reach = _continuous(formula, argument)
    if name == "mean":
        return reach
    if name == "abs":
        return replace(reach, values=_absolute(reach.values))
    if name == "sqrt":
        squares = reach.values & NOT_NEGATIVE
        roots = replace(squares, low=_root(squares.low), high=_root(squares.high))
        return replace(reach, values=roots)
    raise TooComplexError


def _of_count(formula: Formula, counted: tree.Node) -> Reach:
    """The count of all the values of a list, or of all the rows of a series that is typed."""
    reference = formula.references.get(counted)
    rule = reference.rule if reference else None
    if not isinstance(rule, Input) or rule.part or rule.one_row_for_each:
        raise TooComplexError
    most = Fraction(rule.most_count) if rule.most_count else None
    counts = Interval(Fraction(rule.least_count or 1), most)
    return Reach(counts, frozenset([(rule.path, _NUMBER_OF_ROWS)]), Fraction(1))


def _calculate(operator: str, left: Reach, right: Reach) -> Reach:
    if left.fields & right.fields:
        raise TooComplexError
    fields = left.fields | right.fields
    if operator == "+":
        return Reach(left.values + right.values, fields)
    if operator == "-":
        return Reach(left.values - right.values, fields)
    if operator == "*":
        return Reach(left.values * right.values, fields)
    # Across zero, a divisor tears the quotient's values apart, unless both can be anything.
    is_one_sided = len(right.values.signs - {0}) == 1
    if operator == "/" and (is_one_sided or left.values == right.values == Interval()):
        return Reach(left.values / right.values, fields)
    power = right.values.low
    if operator == "^" and right.values.is_point and power in range(1, _HIGHEST_POWER + 1):
        assert power is not None
        base = left.values if power % 2 else _absolute(left.values)
        low = None if base.low is None else base.low ** int(power)
        high = None if base.high is None else base.high ** int(power)
        return Reach(replace(base, low=low, high=high), fields)
    raise TooComplexError


def _absolute(values: Interval) -> Interval:
    if 0 in values.signs:
        return Interval.hull([values, -values]) & NOT_NEGATIVE
    return values if 1 in values.signs else -values


def _root(square: Fraction | None) -> Fraction | None:
    if square is None:
        return None
    if square < 0:
        raise TooComplexError
    return _rounded(sympy.Rational(square.numerator, square.denominator) ** sympy.S.Half)


def _rounded(number: Exact) -> Fraction:
    """An irrational number is rounded, far beyond the digits that a rule file can tell apart."""
    return to_fraction(number) if number.is_Rational else Fraction(str(number.evalf(_DIGITS)))
