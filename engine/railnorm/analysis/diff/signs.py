"""Shows in which direction a number differs between two editions."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import permutations
from typing import NamedTuple

import sympy

from railnorm.analysis.diff.algebra import Algebra, Atom, Term
from railnorm.analysis.diff.polynomials import (
    ONE,
    ZERO,
    Polynomial,
    monomials,
    powers,
    split_common_factor,
)
from railnorm.analysis.diff.situations import Situation
from railnorm.quantities.interval import Interval

_ANY_SIGN = frozenset([-1, 0, 1])
_MOST_SCALINGS = 4
# The operands of `min` and `max` are matched in every order, if there are no more than this.
_MOST_PERMUTED = 3


class ValuesInCase(NamedTuple):
    """The old and the new value in one combination of cases."""

    situation: Situation
    # The conditions of those cases, as they are written.
    where: tuple[str, ...]
    old: Polynomial
    new: Polynomial


def split_by_cases(
    old: Polynomial, new: Polynomial, situation: Situation, where: tuple[str, ...] = ()
) -> Iterator[ValuesInCase]:
    """Both values in each combination of the cases that only one of them has."""
    algebra = situation.algebra
    differing = old.free_symbols ^ new.free_symbols
    with_cases = [symbol for symbol in differing if algebra.atoms[symbol].kind == "cases"]
    if not with_cases:
        yield ValuesInCase(situation, where, old, new)
        return

    changed = _changed_cases(old, new, algebra)
    if changed is not None:
        # This one stands for all the cases in which nothing differs.
        yield ValuesInCase(situation, where, old, old)
        for when, before, after in changed:
            inner = _add_label(where, when, situation)
            for branch, holds in situation.split_until_settled(
                partial(Situation.truth, condition=when)
            ):
                if holds:
                    yield from split_by_cases(before, after, branch, inner)
        return

    # The newest atom is the outermost: no other one here has it inside.
    symbol = max(with_cases, key=_age)
    ask = partial(Situation.chosen_case, atom=algebra.atoms[symbol])
    for branch, case in situation.split_until_settled(ask):
        if case is None:
            continue
        when, result = case
        if result.value == algebra.symbol("undefined"):
            continue
        situation.budget.spend(100)
        before = algebra.substitute(old, symbol, result.value)
        after = algebra.substitute(new, symbol, result.value)
        yield from split_by_cases(before, after, branch, _add_label(where, when, situation))


def _age(symbol: sympy.Symbol) -> str:
    """A key that sorts atoms from the oldest to the newest."""
    return symbol.name


def _changed_cases(
    old: Polynomial, new: Polynomial, algebra: Algebra
) -> list[tuple[Term, Polynomial, Polynomial]] | None:
    """If only the results of some cases differ, each such case's condition and both values in it.

    That spares trying every row of a long table in which a few cells differ.
    """
    removed = old.free_symbols - new.free_symbols
    added = new.free_symbols - old.free_symbols
    if len(removed) != 1 or len(added) != 1:
        return None
    old_symbol = removed.pop()
    new_symbol = added.pop()
    old_atom = algebra.atoms[old_symbol]
    new_atom = algebra.atoms[new_symbol]
    if old_atom.kind != "cases" or new_atom.kind != "cases":
        return None
    has_same_conditions = old_atom.operands[::2] == new_atom.operands[::2]
    if not has_same_conditions or old.xreplace({old_symbol: new_symbol}) != new:
        return None
    changed = []
    for (when, old_result), (_, new_result) in zip(old_atom.cases(), new_atom.cases(), strict=True):
        if old_result.value != new_result.value:
            before = algebra.substitute(old, old_symbol, old_result.value)
            after = algebra.substitute(new, new_symbol, new_result.value)
            changed.append((when, before, after))
    return changed


def _add_label(where: tuple[str, ...], when: Term, situation: Situation) -> tuple[str, ...]:
    label = situation.terms.labels.get(when.value, "")
    return (*where, label) if label and label not in where else where


def rescalings(
    old: Polynomial, new: Polynomial, situation: Situation
) -> Iterator[tuple[Polynomial, Polynomial]]:
    """Pairs of values with the signs of these two, and in whose difference terms may cancel.

    Multiplying one side by something positive keeps its sign.
    """
    cleared = (_clear_positive_factors(old, situation), _clear_positive_factors(new, situation))
    for before, after in dict.fromkeys([(old, new), cleared]):
        new_coefficients = monomials(after)
        scalings = [ONE]
        for monomial, coefficient in monomials(before).items():
            ratio = new_coefficients.get(monomial, ZERO) / coefficient
            if ratio > 0 and ratio not in scalings:
                scalings.append(ratio)
        for scaling in scalings[:_MOST_SCALINGS]:
            yield before * scaling, after


def _clear_positive_factors(value: Polynomial, situation: Situation) -> Polynomial:
    """A value with the same sign, without the factors and divisors known to be positive."""
    algebra = situation.algebra
    common_factor, _ = split_common_factor(value)
    for symbol, power in powers(common_factor).items():
        if situation.signs(symbol) == {1}:
            value = algebra.multiply(value, symbol**-power)
            atom = algebra.atoms[symbol]
            if atom.kind == "sum":
                value = algebra.substitute(value, symbol, atom.operands[0].value)
    return value


def signs_of_change(old: Polynomial, new: Polynomial, situation: Situation) -> frozenset[int]:
    """The signs that `new - old` can have where both are defined."""
    all_signs: frozenset[int] = frozenset()
    for branch, _, before, after in split_by_cases(old, new, situation):
        signs = branch.signs(after - before)
        if len(signs) > 1:
            signs &= branch.signs(_clear_positive_factors(after - before, branch))
        if _goes_both_ways(signs):
            signs &= _signs_through_functions(before, after, branch)
        all_signs |= signs
        if all_signs == _ANY_SIGN:
            break
    return all_signs


def _goes_both_ways(signs: frozenset[int]) -> bool:
    return -1 in signs and 1 in signs


def _signs_through_functions(
    old: Polynomial, new: Polynomial, situation: Situation
) -> frozenset[int]:
    """The signs of `new - old`, given that a rising function moves as its operands do.

    Such a function of changed operands is written as the old one plus a step of known sign.
    """
    algebra = situation.algebra
    removed = sorted(old.free_symbols - new.free_symbols, key=_age)
    added = sorted(new.free_symbols - old.free_symbols, key=_age)
    for after in added:
        for before in removed:
            situation.budget.spend(20)
            signs = _signs_of_step(algebra.atoms[before], algebra.atoms[after], situation)
            if _goes_both_ways(signs):
                continue
            step = algebra.symbol("step", [Term(before), Term(after)])
            situation = situation.with_interval(step, _interval_with_signs(signs))
            new = algebra.substitute(new, after, before if signs <= {0} else before + step)
            removed.remove(before)
            break
    return situation.signs(new - old)


def _interval_with_signs(signs: frozenset[int]) -> Interval:
    low = None if -1 in signs else Fraction(0)
    high = None if 1 in signs else Fraction(0)
    return Interval(low, high, low_open=0 not in signs, high_open=0 not in signs)


def _signs_of_step(old: Atom, new: Atom, situation: Situation) -> frozenset[int]:
    """The signs of `new - old`. They are known only for one rising function of other operands."""
    is_same_function = old.kind == new.kind and old.detail == new.detail
    if not (is_same_function and old.is_rising and len(old.operands) == len(new.operands)):
        return _ANY_SIGN
    if old.kind == "over rows":
        has_same_rows = old.operands[0].needs == new.operands[0].needs
        has_same_groups = old.operands[1:] == new.operands[1:]
        if not (has_same_rows and has_same_groups):
            return _ANY_SIGN
        situation = situation.without_assumptions()
    orders = [new.operands]
    if old.is_call_of("min", "max") and len(new.operands) <= _MOST_PERMUTED:
        orders = list(permutations(new.operands))
    for new_operands in orders:
        signs = frozenset([0])
        for before, after in zip(old.operands, new_operands, strict=True):
            if before != after:
                signs |= signs_of_change(before.value, after.value, situation)
        if not _goes_both_ways(signs):
            return signs
    return _ANY_SIGN
