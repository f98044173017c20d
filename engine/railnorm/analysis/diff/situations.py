"""Reasoning case by case. A situation is a set of assumptions about a dossier.

Whatever a situation does not settle is tried both ways. That may include situations that no
dossier is in, which can cost a proof but never gives a false one.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import reduce
from typing import TypeVar

from railnorm.analysis.diff.meanings import Meanings
from railnorm.analysis.diff.ranges import NOT_NEGATIVE, POSITIVE, Range
from railnorm.analysis.symbolic import (
    RISING_OVER_ROWS,
    ZERO,
    Atom,
    Expression,
    Term,
    common_factor,
    monomials,
    powers,
)

Result = TypeVar("Result")
_HOLDS_FOR = {"<": {-1}, "<=": {-1, 0}, "==": {0}}
_OPPOSITE = {"<": ">=", "<=": ">"}
_MIRRORED = str.maketrans("<>", "><")


class TooHardError(Exception):
    """The work allowed for one proof is used up."""


class _UnsettledError(Exception):
    """Its arguments are the question ("holds" or "defined") and the atom that it is about."""


@dataclass
class Budget:
    """Counts steps and not seconds, so that every machine gives the same answer."""

    left: int

    def spend(self, steps: int = 1) -> None:
        self.left -= steps
        if self.left < 0:
            raise TooHardError


@dataclass(frozen=True)
class Situation:
    meanings: Meanings
    budget: Budget
    answers: dict[tuple[str, Expression], bool] = field(default_factory=dict)
    ranges: dict[Expression, Range] = field(default_factory=dict)
    choices: dict[Expression, frozenset[str]] = field(default_factory=dict)
    _worked_out: dict[Expression, Range] = field(default_factory=dict, init=False)

    def afresh(self) -> "Situation":
        """For looking at all rows, of which what is assumed of one row says nothing."""
        return Situation(self.meanings, self.budget)

    def each(self, ask: Callable[["Situation"], Result]) -> Iterator[tuple["Situation", Result]]:
        """Splits this situation until `ask` has an answer in each part."""
        waiting = [self]
        while waiting:
            situation = waiting.pop()
            self.budget.spend(20)
            try:
                result = ask(situation)
            except _UnsettledError as question:
                what, symbol = question.args
                waiting += [situation._assuming(what, symbol, answer) for answer in (False, True)]
            else:
                yield situation, result

    def with_defined(self, needs: frozenset[Expression]) -> "Situation":
        return replace(self, answers=self.answers | {("defined", need): True for need in needs})

    def with_range(self, symbol: Expression, range_: Range) -> "Situation":
        return replace(self, ranges=self.ranges | {symbol: range_})

    def truth(self, term: Term) -> bool | None:
        """None is undetermined, as in the evaluator."""
        self.budget.spend()
        if not self.is_defined(term.needs):
            return None
        atom = self._atom(term.value)
        if atom.kind in ("and", "or"):
            deciding, found = atom.kind == "or", set()
            for operand in atom.operands:
                if (truth := self.truth(operand)) is deciding:
                    return deciding
                found.add(truth)
            return None if None in found else not deciding
        if atom.kind == "not":
            return None if (truth := self.truth(atom.operands[0])) is None else not truth
        if atom.kind == "literal":
            return bool(atom.detail)
        if atom.kind == "cases":
            return self.truth(chosen[1]) if (chosen := self.chosen(atom)) else None
        if atom.kind in (*_HOLDS_FOR, "is") and not self.is_defined(atom.operands[0].needs):
            return None
        if atom.kind == "rows" and not self._answer("defined", term.value):
            return None
        if ("holds", term.value) not in self.answers and (known := self._implied(atom)) is not None:
            self.answers["holds", term.value] = known
        return self._answer("holds", term.value)

    def is_defined(self, needs: frozenset[Expression]) -> bool:
        return all(map(self._is_defined, sorted(needs, key=lambda need: need.name)))

    def chosen(self, cases: Atom) -> tuple[Term, Term] | None:
        pairs = zip(cases.operands[::2], cases.operands[1::2], strict=True)
        holding = [pair for pair in pairs if self.truth(pair[0])]
        return holding[0] if len(holding) == 1 else None

    def signs(self, value: Expression) -> frozenset[int]:
        """The signs that the value can have, as far as the ranges of its atoms tell."""
        found = self.range(value).signs
        if value.is_Add and len(found) > 1 and len(value.free_symbols) > 1:
            factor, rest = common_factor(value)
            found &= (self.range(factor) * self.range(rest)).signs
        return found

    def range(self, value: Expression) -> Range:
        total = Range.where("==", ZERO)
        for monomial, coefficient in monomials(value).items():
            self.budget.spend(10 + 10 * len(monomial.args))
            factors = (self._range_of(s) ** power for s, power in powers(monomial).items())
            total += reduce(Range.__mul__, factors, Range.where("==", coefficient))
        return total

    def _atom(self, symbol: Expression) -> Atom:
        return self.meanings.algebra.atoms[symbol]

    def _answer(self, question: str, symbol: Expression) -> bool:
        if (question, symbol) not in self.answers:
            raise _UnsettledError(question, symbol)
        return self.answers[question, symbol]

    def _is_defined(self, need: Expression) -> bool:
        if ("defined", need) not in self.answers:
            atom = self._atom(need)
            if atom.kind == "holds":
                self.answers["defined", need] = bool(self.truth(atom.operands[0]))
            elif atom.kind == "cases":
                chosen = self.chosen(atom)
                self.answers["defined", need] = bool(chosen and self.is_defined(chosen[1].needs))
            elif atom.kind == "undefined":
                return False
        return self._answer("defined", need)

    def _options(self, subject: Expression) -> frozenset[str] | None:
        if (atom := self._atom(subject)).kind == "literal":
            return frozenset([atom.detail])
        return self.choices.get(subject, self.meanings.choices.get(subject))

    def _implied(self, atom: Atom) -> bool | None:
        if atom.kind in _HOLDS_FOR:
            outcomes = {
                sign in _HOLDS_FOR[atom.kind] for sign in self.signs(atom.operands[0].value)
            }
        elif atom.kind == "is":
            outcomes = {one == atom.detail for one in self._options(atom.operands[0].value) or ()}
        else:
            return None
        return outcomes.pop() if len(outcomes) == 1 else None

    def _assuming(self, question: str, symbol: Expression, answer: bool) -> "Situation":
        result = replace(self, answers=self.answers | {(question, symbol): answer})
        atom = self._atom(symbol)
        if question != "holds" or atom.kind not in (*_HOLDS_FOR, "is"):
            return result
        subject = atom.operands[0].value
        if atom.kind == "is":
            others = (self._options(subject) or frozenset()) - {atom.detail}
            left = frozenset([atom.detail]) if answer else others
            return replace(result, choices=self.choices | {subject: left}) if left else result
        constant, rest = subject.as_coeff_Add()
        slope, single = rest.as_coeff_Mul()
        if not single.is_Symbol or not (
            relation := atom.kind if answer else _OPPOSITE.get(atom.kind)
        ):
            return result
        relation = relation if slope > 0 else relation.translate(_MIRRORED)
        narrowed = self._range_of(single) & Range.where(relation, -constant / slope)
        return result if narrowed.is_empty else result.with_range(single, narrowed)

    def _range_of(self, symbol: Expression) -> Range:
        if known := self.ranges.get(symbol) or self.meanings.ranges.get(symbol):
            return known
        if symbol not in self._worked_out:
            self._worked_out[symbol] = self._range_from_operands(self._atom(symbol))
        return self._worked_out[symbol]

    def _range_from_operands(self, atom: Atom) -> Range:
        ranges = (self.range(operand.value) for operand in atom.operands)
        match atom.kind:
            case "real":
                middle = Fraction(str(atom.detail.evalf(40)))
                doubt = abs(middle) / 10**30
                return Range((middle - doubt, False), (middle + doubt, False))
            case "sum" | "product":
                return reduce(Range.__mul__, ranges)
            case "cases":
                return Range.around(self.range(result.value) for result in atom.operands[1::2])
            case "cells":
                return Range.around(ranges)
            case "min" | "max":
                each = list(ranges)
                sides = (Range(r.low) if atom.kind == "max" else Range(high=r.high) for r in each)
                return reduce(Range.__and__, sides, Range.around(each))
            case "abs" | "root":
                return NOT_NEGATIVE if 0 in next(ranges).signs else POSITIVE
            case "exp":
                return POSITIVE
            case "floor" | "ceil":
                return Range() if -1 in next(ranges).signs else NOT_NEGATIVE
            case "rows" if atom.detail[0] in RISING_OVER_ROWS - {"sum"}:
                return self.afresh().range(atom.operands[0].value)
        return Range()
