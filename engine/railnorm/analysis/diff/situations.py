"""Reasoning case by case. A situation is a set of assumptions about a dossier.

Whatever a situation does not settle is tried both ways. That may include situations that no
dossier is in, which can cost a proof but never gives a false one.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import reduce
from typing import Literal, NamedTuple, TypeVar

import sympy

from railnorm.analysis.diff.algebra import Algebra, Atom, Needs, Term
from railnorm.analysis.diff.polynomials import Polynomial, monomials, powers, split_common_factor
from railnorm.analysis.diff.terms import RuleTerms
from railnorm.analysis.proving import MIRRORED, OPPOSITE, Budget, shrink_to_steps, to_fraction
from railnorm.quantities.interval import NOT_NEGATIVE, POSITIVE, Interval

Result = TypeVar("Result")
# The signs of its operand for which a comparison with zero holds.
_HOLDS_FOR = {"<": {-1}, "<=": {-1, 0}, "==": {0}}
# The functions over rows whose result lies between the least and the greatest of their values.
_WITHIN_THEIR_VALUES = {
    *("min", "max", "mean", "first", "last"),
    *("running_min", "running_max", "running_median"),
}
# An interval with longer ends is given up, so that a hostile formula cannot blow up.
_MOST_BITS = 4000


class _Question(NamedTuple):
    """Whether an atom holds, or whether it is defined."""

    about: Literal["holds", "defined"]
    symbol: Polynomial


class _UnsettledError(Exception):
    """The situation does not answer this question, so it must be split."""

    def __init__(self, question: _Question) -> None:
        self.question = question


@dataclass(frozen=True)
class Situation:
    """What is assumed of a dossier, beyond what the inputs declare.

    `truth`, `is_defined` and `chosen_case` may meet a question that it does not settle. They are
    called through `split_until_settled`.
    """

    terms: RuleTerms
    budget: Budget
    answers: dict[_Question, bool] = field(default_factory=dict)
    # The values to which the answers have narrowed some atoms.
    intervals: dict[Polynomial, Interval] = field(default_factory=dict)
    choices: dict[Polynomial, frozenset[str]] = field(default_factory=dict)
    _derived_intervals: dict[Polynomial, Interval] = field(default_factory=dict, init=False)

    @property
    def algebra(self) -> Algebra:
        return self.terms.algebra

    def without_assumptions(self) -> "Situation":
        """For looking at all rows, of which what is assumed of one row says nothing."""
        return Situation(self.terms, self.budget)

    def with_defined(self, needs: Needs) -> "Situation":
        answers = {_Question("defined", need): True for need in needs}
        return replace(self, answers=self.answers | answers)

    def with_interval(self, symbol: Polynomial, interval: Interval) -> "Situation":
        return replace(self, intervals=self.intervals | {symbol: interval})

    def split_until_settled(
        self, ask: Callable[["Situation"], Result]
    ) -> Iterator[tuple["Situation", Result]]:
        """Splits this situation until `ask` has an answer in each branch, and yields the two."""
        waiting = [self]
        while waiting:
            situation = waiting.pop()
            self.budget.spend(20)
            try:
                result = ask(situation)
            except _UnsettledError as unsettled:
                waiting.append(situation._assume(unsettled.question, False))
                waiting.append(situation._assume(unsettled.question, True))
            else:
                yield situation, result

    def truth(self, condition: Term) -> bool | None:
        """Whether the condition holds. None is undetermined, as in the evaluator."""
        self.budget.spend()
        if not self.is_defined(condition.needs):
            return None
        atom = self.algebra.atoms[condition.value]
        if atom.kind in ("and", "or"):
            return self._truth_of_connected(atom)
        if atom.kind == "not":
            truth = self.truth(atom.operands[0])
            return None if truth is None else not truth
        if atom.kind == "literal":
            return bool(atom.detail)
        if atom.kind == "cases":
            case = self.chosen_case(atom)
            return self.truth(case[1]) if case else None
        if (atom.is_comparison or atom.kind == "is") and not self.is_defined(
            atom.operands[0].needs
        ):
            return None
        if atom.kind == "over rows" and not self._answer(_Question("defined", condition.value)):
            return None
        question = _Question("holds", condition.value)
        if question not in self.answers:
            implied = self._implied_truth(atom)
            if implied is not None:
                self.answers[question] = implied
        return self._answer(question)

    def is_defined(self, needs: Needs) -> bool:
        in_fixed_order = sorted(needs, key=lambda need: need.name)
        return all(map(self._is_atom_defined, in_fixed_order))

    def chosen_case(self, atom: Atom) -> tuple[Term, Term] | None:
        """The condition and the result of the case that holds, if exactly one does."""
        holding = [(when, result) for when, result in atom.cases() if self.truth(when)]
        return holding[0] if len(holding) == 1 else None

    def signs(self, value: Polynomial) -> frozenset[int]:
        """The signs that the value can have, as far as the intervals of its atoms tell."""
        signs = self._interval(value).signs
        if value.is_Add and len(signs) > 1 and len(value.free_symbols) > 1:
            factor, rest = split_common_factor(value)
            signs &= _multiply(self._interval(factor), self._interval(rest)).signs
        return signs

    def _answer(self, question: _Question) -> bool:
        if question not in self.answers:
            raise _UnsettledError(question)
        return self.answers[question]

    def _truth_of_connected(self, atom: Atom) -> bool | None:
        """One operand can decide an `and` or an `or` while others are undetermined."""
        deciding = atom.kind == "or"
        is_undetermined = False
        for operand in atom.operands:
            truth = self.truth(operand)
            if truth is deciding:
                return deciding
            if truth is None:
                is_undetermined = True
        return None if is_undetermined else not deciding

    def _is_atom_defined(self, need: sympy.Symbol) -> bool:
        question = _Question("defined", need)
        if question not in self.answers:
            atom = self.algebra.atoms[need]
            if atom.kind == "holds":
                self.answers[question] = bool(self.truth(atom.operands[0]))
            elif atom.kind == "cases":
                case = self.chosen_case(atom)
                self.answers[question] = case is not None and self.is_defined(case[1].needs)
            elif atom.kind == "undefined":
                return False
        return self._answer(question)

    def _possible_choices(self, subject: Polynomial) -> frozenset[str]:
        """The choices that the subject can be. It is empty if they are not known."""
        atom = self.algebra.atoms[subject]
        if atom.kind == "literal":
            return frozenset([str(atom.detail)])
        return self.choices.get(subject) or self.terms.choices.get(subject) or frozenset()

    def _implied_truth(self, atom: Atom) -> bool | None:
        """The truth of a comparison that the values of its operand leave no doubt about."""
        if atom.is_comparison:
            signs = self.signs(atom.operands[0].value)
            outcomes = {sign in _HOLDS_FOR[atom.kind] for sign in signs}
        elif atom.kind == "is":
            choices = self._possible_choices(atom.operands[0].value)
            outcomes = {choice == atom.detail for choice in choices}
        else:
            return None
        return outcomes.pop() if len(outcomes) == 1 else None

    def _assume(self, question: _Question, answer: bool) -> "Situation":
        """This situation with one more answer, and with what that says about a single atom."""
        situation = replace(self, answers=self.answers | {question: answer})
        if question.about != "holds":
            return situation
        atom = self.algebra.atoms[question.symbol]
        if atom.kind == "is":
            subject = atom.operands[0].value
            named = frozenset([str(atom.detail)])
            remaining = named if answer else self._possible_choices(subject) - named
            if remaining:
                return replace(situation, choices=self.choices | {subject: remaining})
        elif atom.is_comparison:
            relation = atom.kind if answer else OPPOSITE[atom.kind]
            narrowed = self._narrow(atom.operands[0].value, relation)
            if narrowed:
                return situation.with_interval(*narrowed)
        return situation

    def _narrow(self, value: Polynomial, relation: str) -> tuple[Polynomial, Interval] | None:
        """If `value relation 0` bounds a single atom, that atom and the values left to it."""
        constant, rest = value.as_coeff_Add()
        slope, symbol = rest.as_coeff_Mul()
        if relation == "!=" or not symbol.is_Symbol:
            return None
        if slope < 0:
            relation = MIRRORED[relation]
        bound = Interval.where(relation, to_fraction(-constant / slope))
        bound = shrink_to_steps(bound, self.algebra.steps.get(symbol))
        narrowed = self._interval_of_symbol(symbol) & bound
        return None if narrowed.is_empty else (symbol, narrowed)

    def _interval(self, value: Polynomial) -> Interval:
        """An interval that holds every value that the polynomial can have."""
        total = Interval.point(Fraction(0))
        for monomial, coefficient in monomials(value).items():
            self.budget.spend(10 + 10 * len(monomial.args))
            summand = Interval.point(to_fraction(coefficient))
            for symbol, power in powers(monomial).items():
                summand = _multiply(summand, _raise_to(self._interval_of_symbol(symbol), power))
            total += summand
        return total

    def _interval_of_symbol(self, symbol: Polynomial) -> Interval:
        known = self.intervals.get(symbol) or self.terms.intervals.get(symbol)
        if known:
            return known
        if symbol not in self._derived_intervals:
            self._derived_intervals[symbol] = self._derive_interval(self.algebra.atoms[symbol])
        return self._derived_intervals[symbol]

    def _derive_interval(self, atom: Atom) -> Interval:
        """What the intervals of an atom's operands say about its own. By default, nothing."""
        # Lazy, since each interval that is worked out costs steps.
        operands = (self._interval(operand.value) for operand in atom.operands)
        if atom.kind == "irrational":
            assert isinstance(atom.detail, sympy.Expr)
            middle = Fraction(str(atom.detail.evalf(40)))
            error = abs(middle) / 10**30
            return Interval(middle - error, middle + error, low_open=True, high_open=True)
        if atom.kind in ("sum", "product"):
            return reduce(_multiply, operands)
        if atom.kind == "cases":
            return _hull([self._interval(result.value) for _, result in atom.cases()])
        if atom.kind == "cells":
            return _hull(list(operands))
        if atom.is_call_of("min"):
            return reduce(Interval.minimum, operands)
        if atom.is_call_of("max"):
            return reduce(Interval.maximum, operands)
        if atom.kind == "radical" or atom.is_call_of("abs"):
            return NOT_NEGATIVE if 0 in next(operands).signs else POSITIVE
        if atom.is_call_of("exp"):
            return POSITIVE
        if atom.is_call_of("floor", "ceil"):
            return Interval() if -1 in next(operands).signs else NOT_NEGATIVE
        if (
            atom.kind == "over rows"
            and atom.function
            and atom.function.name in _WITHIN_THEIR_VALUES
        ):
            return self.without_assumptions()._interval(atom.operands[0].value)
        return Interval()


def _multiply(left: Interval, right: Interval) -> Interval:
    product = left * right
    return product if product.bit_length() <= _MOST_BITS else Interval()


def _raise_to(base: Interval, power: int) -> Interval:
    if base.bit_length() * abs(power) > _MOST_BITS:
        base = Interval()
    return base**power


def _hull(intervals: list[Interval]) -> Interval:
    """A table's column may have no value at all."""
    return Interval.hull(intervals) if intervals else Interval()
