"""Constraints on choices and numbers, and a search for values that meet them."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import chain
from typing import TypeAlias

from railnorm.analysis.lint.linear import FreeVariable, Inequality, LinearForm, solve
from railnorm.analysis.proving import Budget, to_fraction

_MOST_BRANCHES = 1500


@dataclass(frozen=True)
class HasValue:
    """A choice or a truth has this value."""

    variable: FreeVariable
    value: str | bool


@dataclass(frozen=True, eq=False)
class AllOf:
    """Every operand holds. Build it with `all_of`."""

    operands: tuple["Constraint", ...]


@dataclass(frozen=True, eq=False)
class AnyOf:
    """At least one operand holds. Build it with `any_of`."""

    operands: tuple["Constraint", ...]


Constraint: TypeAlias = HasValue | Inequality | AllOf | AnyOf
Choices: TypeAlias = dict[FreeVariable, str | bool]
ALWAYS = AllOf(())
NEVER = AnyOf(())


def all_of(constraints: Iterable[Constraint]) -> Constraint:
    """The conjunction, without repeats and constants."""
    operands = dict.fromkeys(constraints)
    operands.pop(ALWAYS, None)
    if NEVER in operands:
        return NEVER
    if len(operands) > 1:
        return AllOf(tuple(operands))
    return next(iter(operands), ALWAYS)


def any_of(constraints: Iterable[Constraint]) -> Constraint:
    """The disjunction, without repeats and constants."""
    operands = dict.fromkeys(constraints)
    operands.pop(NEVER, None)
    if ALWAYS in operands:
        return ALWAYS
    if len(operands) > 1:
        return AnyOf(tuple(operands))
    return next(iter(operands), NEVER)


def relate(left: LinearForm, relation: str, right: LinearForm) -> Constraint:
    """The constraint `left relation right`."""
    if relation == "==":
        return all_of([relate(left, "<=", right), relate(left, ">=", right)])
    if relation == "!=":
        return any_of([relate(left, "<", right), relate(left, ">", right)])
    excess = left.plus(right, -1) if ">" in relation else right.plus(left, -1)
    inequality = Inequality(excess, strict="=" not in relation)
    if excess.factors:
        return inequality
    return ALWAYS if inequality.holds({}) else NEVER


@dataclass
class Witness:
    """Values that meet a constraint. Numbers are in base units."""

    choices: Choices
    numbers: dict[FreeVariable, Fraction]
    _supports: dict[Constraint, list[FreeVariable] | None] = field(default_factory=dict)

    def support(self, constraint: Constraint) -> list[FreeVariable] | None:
        """The variables that make the constraint hold, or None if it does not."""
        if constraint not in self._supports:
            self._supports[constraint] = self._find_support(constraint)
        return self._supports[constraint]

    def can_occur(self, *constraints: Constraint) -> bool:
        """Whether some dossier is known to give these values, as far as the constraints need them.

        That is not known of an opaque variable, or of two that come from the same field.
        """
        variables = self.support(all_of(constraints))
        if variables is None or any(variable.opaque for variable in variables):
            return False
        fields: list[tuple[str, str]] = []
        for variable in variables:
            fields += variable.fields
        for variable in variables:
            is_left_out = variable.is_presence and not self.choices[variable]
            if is_left_out and any(variable.key == ("given", path) for path, _ in fields):
                return False
        return len(fields) == len(set(fields))

    def _find_support(self, constraint: Constraint) -> list[FreeVariable] | None:
        if isinstance(constraint, HasValue):
            holds = self.choices.get(constraint.variable) == constraint.value
            return [constraint.variable] if holds else None
        if isinstance(constraint, Inequality):
            variables = list(constraint.form.factors)
            is_set = all(variable in self.numbers for variable in variables)
            return variables if is_set and constraint.holds(self.numbers) else None
        supports = []
        for operand in constraint.operands:
            support = self.support(operand)
            if support is not None:
                supports.append(support)
        if isinstance(constraint, AnyOf):
            return min(supports, key=_count_opaque, default=None)
        if len(supports) < len(constraint.operands):
            return None
        return list(dict.fromkeys(chain.from_iterable(supports)))


def _count_opaque(variables: list[FreeVariable]) -> int:
    return sum(variable.opaque for variable in variables)


def find_witness(*constraints: Constraint, most_branches: int = _MOST_BRANCHES) -> Witness | None:
    """Values that meet all the constraints. None is a proof that there are none.

    Raises TooComplexError if the search ends without an answer.
    """
    return _search(list(constraints), {}, [], frozenset(), Budget(most_branches))


def _search(
    waiting: list[Constraint],
    choices: Choices,
    inequalities: list[Inequality],
    already_assumed: frozenset[Constraint],
    budget: Budget,
) -> Witness | None:
    """Adds the waiting constraints to what is assumed, then tries each branch of one `AnyOf`."""
    budget.spend()
    choices = dict(choices)
    inequalities = list(inequalities)
    assumed = set(already_assumed)
    forks = []
    for constraint in waiting:
        if constraint in assumed:
            continue
        assumed.add(constraint)
        if isinstance(constraint, AllOf):
            waiting += constraint.operands
        elif isinstance(constraint, AnyOf):
            forks.append(constraint)
        elif isinstance(constraint, Inequality):
            inequalities.append(constraint)
        elif choices.setdefault(constraint.variable, constraint.value) != constraint.value:
            return None
    numbers = solve(inequalities)
    if numbers is None:
        return None

    assumed.difference_update(forks)
    open_forks = [fork for fork in forks if assumed.isdisjoint(fork.operands)]
    if open_forks:
        fork, branches = _pick_fork(open_forks, choices)
        open_forks.remove(fork)
        assumed.add(fork)
    else:
        branches = _branch_on_whole_number(numbers)
        if not branches:
            return Witness(choices, numbers)
    for branch in branches:
        witness = _search([branch, *open_forks], choices, inequalities, frozenset(assumed), budget)
        if witness:
            return witness
    return None


def _pick_fork(forks: list[AnyOf], choices: Choices) -> tuple[AnyOf, list[Constraint]]:
    """A fork and its possible branches: one with no branch or a single one, or else the first."""
    branches = {}
    for fork in forks:
        branches[fork] = [branch for branch in fork.operands if not _is_ruled_out(branch, choices)]
    picked = min(forks, key=lambda fork: min(len(branches[fork]), 2))
    return picked, branches[picked]


def _is_ruled_out(constraint: Constraint, choices: Choices, depth: int = 3) -> bool:
    """Whether the choices alone contradict it, as far as a look `depth` levels down shows."""
    if isinstance(constraint, HasValue):
        return choices.get(constraint.variable, constraint.value) != constraint.value
    if isinstance(constraint, Inequality) or not depth:
        return False
    ruled_out = (_is_ruled_out(operand, choices, depth - 1) for operand in constraint.operands)
    return any(ruled_out) if isinstance(constraint, AllOf) else all(ruled_out)


def _branch_on_whole_number(numbers: dict[FreeVariable, Fraction]) -> list[Constraint]:
    """Where a whole number has come out as a fraction: at most the one below, or the one above."""
    for variable, value in numbers.items():
        if not variable.whole:
            continue
        step = variable.step or to_fraction(variable.unit.factor)
        if value % step:
            below = math.floor(value / step) * step
            return [
                relate(LinearForm.of(variable), "<=", LinearForm.of(below)),
                relate(LinearForm.of(variable), ">=", LinearForm.of(below + step)),
            ]
    return []
