"""Where an evaluation could take another turn, as one input moves away from a trial value.

Each number in the trace is followed as a ratio of polynomials in the input. Every comparison,
divisor, table edge and step of `floor` gives one whose sign matters. Between their roots, no truth
in the trace changes, so one trial decides the whole stretch.
"""

import operator
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import combinations, pairwise
from typing import Any, TypeAlias

import sympy

from railnorm.assess.calculation import Calculation
from railnorm.assess.steps import Step, Working
from railnorm.formula.functions.signatures import SIGNATURES, signature_of
from railnorm.formula.runtime.columns import Column, Value, exact_value
from railnorm.formula.runtime.readout import is_number
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax import tree
from railnorm.rules.fields import all_bounds
from railnorm.rules.model import Input, Requirement, Table
from railnorm.solve.decimals import to_digits
from railnorm.solve.readings import readings
from railnorm.solve.trials import Variable, unmet_conditions

# A ratio of polynomials; _Stairs; None for what stays as it is; _LOST for what cannot be followed.
RationalFunction: TypeAlias = Any
_LOST = "lost"
_RATIOS, _INPUT = sympy.field("x", sympy.QQ)
_OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
_WORKING_DIGITS, _ROOT_DIGITS, _MOST_DEGREE = 60, 30, 12
# Well within what a float in JSON can hold.
_LARGEST = Fraction(10**200)


@dataclass(frozen=True)
class _Stairs:
    """A result of floor or ceil. If it only meets fixed limits, most of its steps do not matter."""

    steps: RationalFunction
    size: RationalFunction
    is_floor: bool


class Breakpoints:
    """The places at which a requirement could turn, in the calculation or any variant of it."""

    def __init__(
        self,
        variable: Variable,
        trial: Fraction,
        calculation: Calculation,
        requirement: Requirement,
    ) -> None:
        self._calculation = calculation
        self._variable, self._trial = variable, sympy.QQ(trial.numerator, trial.denominator)
        self._tried = [calculation.given[rule] for rule in variable.inputs]
        self._courses: dict[Step, RationalFunction] = {}
        self.places: set[Fraction] = set()
        # False if something could not be followed, so that there may be more places.
        self.are_all = True
        for rule in requirement.checkable_inputs:
            if rule.cross_check and rule in calculation.given:
                self._node(rule.cross_check.tree, calculation.work(rule.cross_check), {})
        for reading in readings(calculation, requirement):
            self._calculation = reading
            self._step(reading.step(requirement), {})
        if extreme := {p for p in self.places if p and not 1 / _LARGEST < abs(p) < _LARGEST}:
            self.places, self.are_all = self.places - extreme, False

    def _lost(self) -> RationalFunction:
        self.are_all = False
        return _LOST

    def _step(self, step: Step, variables: dict[str, RationalFunction]) -> RationalFunction:
        if step not in self._courses:
            self._courses[step] = self._course_of(step, variables)
        return self._courses[step]

    def _course_of(self, step: Step, variables: dict[str, RationalFunction]) -> RationalFunction:
        # A variant may have the field's default, or a value that the dossier set aside.
        if step.given and any(step.given is one for one in self._tried):
            unit = self._variable.unit
            return _INPUT * _constant(unit.factor) + _constant(unit.offset)
        if not (self._variable.affects(step.rule) or _any_moves(variables.values())):
            return None
        unmet = [self._calculation.work(when, step.arguments) for when in unmet_conditions(step)]
        for working in (*step.conditions, *unmet):
            self._node(working.formula.tree, working, variables)
        results = [self._node(w.formula.tree, w, variables) for w in step.workings]
        if not _any_moves(results):
            return None
        is_series = isinstance(step.value, dict) or bool(getattr(step.value, "frame", None))
        if len(results) > 1 or results[0] is _LOST or is_series:
            return self._lost()
        if isinstance(step.rule, Input):
            self._edges(results[0], (b.limit for b in all_bounds(step.rule.fields[""])))
            if step.rule.fields[""].whole and not _is_whole(results[0], step.rule.type.unit.factor):
                return self._lost()
        return results[0]

    def _node(
        self, node: tree.Node, working: Working, variables: dict[str, RationalFunction]
    ) -> RationalFunction:
        if isinstance(node, tree.Name):
            if node.name in variables:
                return variables[node.name]
            return self._step(working.sources[node], {})
        if isinstance(node, tree.Call) and node.function == "given":
            return None
        if is_numerical(node):
            return self._lost() if self._may_move(node, working, variables) else None
        children = list(node.children())
        courses = [self._node(child, working, variables) for child in children]
        if isinstance(node, tree.Call) and node.function not in SIGNATURES:
            return self._call(working.sources[node], courses)
        if not _any_moves(courses):
            return None
        if any(course is _LOST for course in courses):
            return _LOST
        values = [working.seen.get(child) for child in children]
        moving = [course for course in courses if course is not None]
        if isinstance(node, tree.Comparison | tree.Among) and len(moving) == 1:
            self._edges(moving[0], [v for v, c in zip(values, courses, strict=True) if c is None])
            return None
        courses = [self._flat(course) for course in courses]
        operands = [
            _constant(value) if course is None or isinstance(value, Unknown) else course
            for course, value in zip(courses, values, strict=True)
        ]
        if any(operand is _LOST for operand in operands):
            return self._lost()
        result = self._operation(node, operands)
        if result is None or result is _LOST or isinstance(result, _Stairs):
            return result
        if _degree(result) > _MOST_DEGREE:
            return self._lost()
        return result if _degree(result) else None

    def _may_move(
        self, node: tree.Node, working: Working, variables: dict[str, RationalFunction]
    ) -> bool:
        used = (working.formula.references.get(part) for part in node.walk())
        affected = (self._variable.affects(reference.rule) for reference in used if reference)
        return _any_moves(variables.values()) or any(affected)

    def _operation(self, node: tree.Node, operands: list[RationalFunction]) -> RationalFunction:
        """An operand is None here if it is unknown, as it then is all along the stretch."""
        if isinstance(node, tree.Comparison | tree.Among):
            is_chain = isinstance(node, tree.Comparison)
            for one, other in pairwise(operands) if is_chain else combinations(operands, 2):
                if one is not None and other is not None:
                    self._watch(one - other)
            return None
        if any(operand is None for operand in operands):
            is_plain = isinstance(node, tree.Arithmetic | tree.Negative)
            return None if is_plain else self._lost()
        match node, operands:
            case tree.Negative(), [one]:
                return -one
            case tree.Arithmetic(_, "^"), [base, exponent]:
                self._watch(base)
                power = self._at_trial(exponent)
                if _degree(exponent) or power.denominator != 1 or abs(power) > _MOST_DEGREE:
                    return self._lost()
                return base ** int(power) if base else None
            case tree.Arithmetic(_, sign), [left, right]:
                if sign == "/":
                    self._watch(right)
                    if not self._at_trial(right):
                        return None
                return _OPERATORS[sign](left, right)
            case tree.Call(_, "abs"), [one]:
                self._watch(one)
                return one if self._at_trial(one) >= 0 else -one
            case tree.Call(_, "min" | "max" as name), [_, _, *_]:
                chosen = (min if name == "min" else max)(operands, key=self._at_trial)
                for other in operands:
                    self._watch(other - chosen)
                return chosen
            case tree.Call(_, "floor" | "ceil" as name), [one, *rest]:
                return self._stepped(one, rest[0] if rest else _RATIOS.one, name == "floor")
        return self._lost()

    def _stepped(
        self, value: RationalFunction, step: RationalFunction, down: bool
    ) -> RationalFunction:
        self._watch(step)
        if not self._at_trial(step):
            return None
        if _degree(step):
            return self._lost()
        return _Stairs(value / step, step, down) if _degree(value) else None

    def _flat(self, course: RationalFunction) -> RationalFunction:
        """Stairs stay as they are up to the steps on either side."""
        if not isinstance(course, _Stairs):
            return course
        below, _ = _whole_neighbours(self._at_trial(course.steps))
        self._watch(course.steps - below)
        self._watch(course.steps - below - 1)
        return None

    def _call(self, step: Step, courses: list[RationalFunction]) -> RationalFunction:
        arguments = dict(zip(step.arguments or {}, courses, strict=True))
        if not isinstance(table := step.rule, Table):
            return self._step(step, arguments)
        if any(course is _LOST for course in courses):
            return _LOST
        moving = {name: course for name, course in arguments.items() if course is not None}
        for name, course in moving.items():
            self._edges(course, {end for row in table.rows for _, end in row.keys[name].tests})
        return self._lost() if any(name in table.interpolated for name in moving) else None

    def _edges(self, course: RationalFunction, edges: Iterable[Value]) -> None:
        for edge in map(_constant, edges):
            if edge is _LOST:
                self._lost()
            elif edge is not None:
                self.places.update(_crossings(course, edge))

    def _watch(self, course: RationalFunction) -> None:
        self.places.update(_roots(course.numer))

    def _at_trial(self, course: RationalFunction) -> Any:
        divisor = course.denom(self._trial)
        # Only a rounded constant can put a pole on the trial, which is then a place itself.
        return course.numer(self._trial) / (divisor or 1)


def is_numerical(node: tree.Node) -> bool:
    """An integral, a root or a maximum over a range."""
    if not isinstance(node, tree.Call) or node.function not in SIGNATURES:
        return False
    return signature_of(node.function, len(node.arguments)).shape == "range"


def _any_moves(courses: Iterable[RationalFunction]) -> bool:
    return any(course is not None for course in courses)


def _whole_neighbours(share: Any) -> tuple[int, int]:
    return int(share.numerator // share.denominator), -int(-share.numerator // share.denominator)


def _is_whole(course: RationalFunction, factor: Value) -> bool:
    return isinstance(course, _Stairs) and (course.size / _constant(factor)).as_expr().is_Integer


def _degree(course: RationalFunction) -> int:
    return int(max(course.numer.degree(), course.denom.degree(), 0))


def _constant(value: Value) -> RationalFunction:
    if isinstance(value, Unknown) and not value.is_series:
        return None
    if value is None or not is_number(value):
        return _LOST
    if (exact := exact_value(value) if isinstance(value, Column) else value) is None:
        return _LOST
    return _as_ratio(exact)


@lru_cache(maxsize=4096)
def _as_ratio(exact: Value) -> RationalFunction:
    return _RATIOS(exact if exact.is_Rational else sympy.Rational(exact.evalf(_WORKING_DIGITS)))


@lru_cache(maxsize=4096)
def _crossings(course: RationalFunction, edge: RationalFunction) -> tuple[Fraction, ...]:
    if not isinstance(course, _Stairs):
        return _roots((course - edge).numer)
    share = edge / course.size
    below, above = _whole_neighbours(share.numer(0) / share.denom(0))
    steps = (above, below + 1) if course.is_floor else (below, above - 1)
    return tuple(root for step in steps for root in _roots((course.steps - step).numer))


@lru_cache(maxsize=1024)
def _roots(polynomial: Any) -> tuple[Fraction, ...]:
    if polynomial.degree() < 1:
        return ()
    if polynomial.degree() == 1:
        roots = [-polynomial.coeff(1) / polynomial.LC]
    else:
        width = sympy.QQ(1, 10**_WORKING_DIGITS)
        found = polynomial.ring.dup_isolate_real_roots_sqf(
            polynomial.sqf_part(), eps=width, fast=True
        )
        roots = [(low + high) / 2 for low, high in found]
    fractions = (Fraction(int(root.numerator), int(root.denominator)) for root in roots)
    return tuple(to_digits(root, _ROOT_DIGITS) for root in fractions)
