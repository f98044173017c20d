"""Conditions on choices and numbers, and a search for values that meet one."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TypeAlias

from railnorm.analysis.lint.linear import (
    Linear,
    Positive,
    TooComplexError,
    Variable,
    fraction,
    solve,
)

_MOST_BRANCHES = 1500


@dataclass(frozen=True)
class Is:
    variable: Variable
    value: str | bool


@dataclass(frozen=True, eq=False)
class All:
    parts: tuple["Condition", ...]


@dataclass(frozen=True, eq=False)
class Either:
    parts: tuple["Condition", ...]


Condition: TypeAlias = Is | Positive | All | Either
ALWAYS, NEVER = All(()), Either(())
OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}


def all_of(parts: Iterable[Condition]) -> Condition:
    kept = tuple(dict.fromkeys(part for part in parts if part is not ALWAYS))
    return NEVER if NEVER in kept else kept[0] if len(kept) == 1 else All(kept) if kept else ALWAYS


def any_of(parts: Iterable[Condition]) -> Condition:
    kept = tuple(dict.fromkeys(part for part in parts if part is not NEVER))
    if ALWAYS in kept:
        return ALWAYS
    return kept[0] if len(kept) == 1 else Either(kept) if kept else NEVER


def related(left: Linear, relation: str, right: Linear) -> Condition:
    if relation == "==":
        return all_of(related(left, half, right) for half in ("<=", ">="))
    if relation == "!=":
        return any_of(related(left, half, right) for half in ("<", ">"))
    greater, less = (left, right) if ">" in relation else (right, left)
    test = Positive(greater.plus(less, -1), "=" not in relation)
    return test if test.amount.factors else ALWAYS if test.holds({}) else NEVER


@dataclass
class Witness:
    """Values that meet a condition."""

    choices: dict[Variable, str | bool]
    numbers: dict[Variable, Fraction]
    _supports: dict[Condition, list[Variable] | None] = field(default_factory=dict)

    def support(self, condition: Condition) -> list[Variable] | None:
        """The variables that make the condition hold, or None if it does not."""
        if condition not in self._supports:
            self._supports[condition] = self._support(condition)
        return self._supports[condition]

    def _support(self, condition: Condition) -> list[Variable] | None:
        if isinstance(condition, Is):
            holds = self.choices.get(condition.variable) == condition.value
            return [condition.variable] if holds else None
        if isinstance(condition, Positive):
            variables = list(condition.amount.factors)
            is_set = all(variable in self.numbers for variable in variables)
            return variables if is_set and condition.holds(self.numbers) else None
        parts = [part for part in map(self.support, condition.parts) if part is not None]
        if isinstance(condition, Either):
            return min(parts, key=lambda part: sum(v.opaque for v in part), default=None)
        variables = list(dict.fromkeys(variable for part in parts for variable in part))
        return variables if len(parts) == len(condition.parts) else None


def witness(*conditions: Condition) -> Witness | None:
    """None is a proof that nothing meets them all. Raises TooComplexError if there is no answer."""
    return _search(list(conditions), {}, [], frozenset(), iter(range(_MOST_BRANCHES)))


def _search(
    waiting: list[Condition],
    choices: dict[Variable, str | bool],
    tests: list[Positive],
    taken: frozenset[Condition],
    budget: Iterator[int],
) -> Witness | None:
    if next(budget, None) is None:
        raise TooComplexError
    choices, tests, seen, forks = dict(choices), list(tests), set(taken), []
    for condition in waiting:
        if condition in seen:
            continue
        seen.add(condition)
        if isinstance(condition, All):
            waiting += condition.parts
        elif isinstance(condition, Either):
            forks.append(condition)
        elif isinstance(condition, Positive):
            tests.append(condition)
        elif choices.setdefault(condition.variable, condition.value) != condition.value:
            return None
    if (numbers := solve(tests)) is None:
        return None
    seen.difference_update(forks)
    open_forks = [fork for fork in forks if seen.isdisjoint(fork.parts)]
    if open_forks:
        options = {f: [p for p in f.parts if not _ruled_out(p, choices)] for f in open_forks}
        fork = min(open_forks, key=lambda one: min(len(options[one]), 2))
        branches = options[fork]
        open_forks.remove(fork)
        seen.add(fork)
    elif not (branches := _whole_either_side(numbers)):
        return Witness(choices, numbers)
    for branch in branches:
        if found := _search([branch, *open_forks], choices, tests, frozenset(seen), budget):
            return found
    return None


def _ruled_out(condition: Condition, choices: dict[Variable, str | bool], depth: int = 3) -> bool:
    if isinstance(condition, Is):
        return choices.get(condition.variable, condition.value) != condition.value
    if isinstance(condition, Positive) or not depth:
        return False
    parts = (_ruled_out(part, choices, depth - 1) for part in condition.parts)
    return any(parts) if isinstance(condition, All) else all(parts)


def _whole_either_side(numbers: dict[Variable, Fraction]) -> list[Condition]:
    """Where a whole number has come out as a fraction: at most the one below, or the one above."""
    for variable, value in numbers.items():
        if variable.whole and value % (step := fraction(variable.unit.factor)):
            own, below = Linear.of(variable), math.floor(value / step) * step
            return [
                related(own, "<=", Linear.of(below)),
                related(own, ">=", Linear.of(below + step)),
            ]
    return []
