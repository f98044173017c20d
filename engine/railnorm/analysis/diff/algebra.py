"""Terms: a normal form for formulas, in base units, in which the same meaning looks the same.

A term's value is a multiplied-out polynomial. Anything else (an input, a function, a comparison)
is an atom: a symbol that is the same wherever the operation and its operands are. SymPy cancels
`x / x`, so what must be defined for a term to have a value is kept beside its polynomial.
"""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import chain, product
from typing import Literal, TypeAlias

import sympy

from railnorm.analysis.diff.polynomials import (
    ONE,
    ZERO,
    Polynomial,
    monomials,
    powers,
    split_common_factor,
)
from railnorm.analysis.proving import MIRRORED, OPPOSITE, shrink_to_steps, to_fraction
from railnorm.formula.functions.record import Function
from railnorm.formula.runtime.exact import bits
from railnorm.quantities.interval import Interval
from railnorm.quantities.units import Exact

# Beyond these a product stays an atom, so that a hostile formula cannot blow up.
_MOST_SUMMANDS = 48
_MOST_BITS = 2000
_MOST_DEGREE = 64
_MOST_FACTORS = 24

# The atoms that must be defined for a term to have a value.
Needs: TypeAlias = frozenset[sympy.Symbol]

AtomKind: TypeAlias = Literal[
    # Values that come from outside.
    "field",  # a field of the dossier
    "given",  # whether the dossier gives a path
    "parameter",  # of a value that is compared by itself
    "variable",  # of an integral or the like
    # Constants.
    "literal",  # the choice or truth in `detail`
    "irrational",  # the number in `detail`
    "undefined",
    # Numbers.
    "sum",  # its operand, kept whole because it is a divisor
    "product",  # of two operands, too long to multiply out
    "radical",  # its operand to the fractional power in `detail`
    "call",  # of a function that works row by row, and whose domain is known
    "over rows",  # a function that runs along or reduces a series
    "cells",  # one of its operands, or a weighted mean of some
    "step",  # how far a rising function moves from the first operand to the second
    # Conditions.
    "<",  # these three compare their operand with zero
    "<=",
    "==",
    "is",  # its operand is the choice in `detail`
    "not",
    "and",
    "or",
    # Either.
    "cases",  # its operands are a condition, its result, the next condition, and so on
    "opaque",  # nothing is known of it, and `detail` tells one operation from another
    # Only as needs.
    "holds",  # defined where its operand is true
]
_COMPARISON_KINDS: dict[str, AtomKind] = {"<": "<", "<=": "<=", "==": "=="}
Connective: TypeAlias = Literal["and", "or"]


@dataclass(frozen=True)
class Term:
    """A value, and what must be defined for it to be one. A condition's value is a single atom."""

    value: Polynomial
    needs: Needs = frozenset()


@dataclass(frozen=True)
class Atom:
    """What a symbol stands for: an operation and its operands."""

    kind: AtomKind
    operands: tuple[Term, ...] = ()
    # Whatever else tells it from other atoms of its kind.
    detail: Hashable = None
    # The built-in function of a "call" or an "over rows". Its name is part of `detail`.
    function: Function | None = field(default=None, compare=False)
    # It never falls when an operand rises.
    is_rising: bool = field(default=False, compare=False)

    @property
    def is_comparison(self) -> bool:
        return self.kind in _COMPARISON_KINDS

    def is_call_of(self, *names: str) -> bool:
        """Whether it is one of these functions, working row by row."""
        return self.kind == "call" and self.detail in names

    def cases(self) -> list[tuple[Term, Term]]:
        """Each condition of a "cases" atom, with its result."""
        return list(zip(self.operands[::2], self.operands[1::2], strict=True))


class Algebra:
    """Makes terms and keeps their atoms. Only terms of the same algebra can be compared."""

    def __init__(self) -> None:
        self.atoms: dict[Polynomial, Atom] = {}
        # For an atom that moves in steps, as a count does: what each value is a multiple of.
        self.steps: dict[Polynomial, Fraction] = {}
        self._symbols: dict[Atom, sympy.Symbol] = {}
        self._ranks: dict[Hashable, int] = {}

    def symbol(
        self,
        kind: AtomKind,
        operands: Iterable[Term] = (),
        detail: Hashable = None,
        *,
        function: Function | None = None,
        is_rising: bool = False,
    ) -> sympy.Symbol:
        """The symbol of this atom. Symbols sort by name in the order in which they were made."""
        atom = Atom(kind, tuple(operands), detail, function, is_rising)
        if atom not in self._symbols:
            symbol = sympy.Symbol(f"a{len(self.atoms):07}")
            self._symbols[atom] = symbol
            self.atoms[symbol] = atom
        return self._symbols[atom]

    def maybe_undefined(
        self, kind: AtomKind, operands: Iterable[Term] = (), detail: Hashable = None
    ) -> Term:
        """An atom that may be undefined for reasons of its own, so that it needs itself."""
        symbol = self.symbol(kind, operands, detail)
        return Term(symbol, frozenset([symbol]))

    def constant(self, value: Exact | str | bool) -> Term:
        if isinstance(value, str | bool):
            return Term(self.symbol("literal", detail=value))
        factor, rest = value.as_coeff_Mul()
        if rest == ONE:
            return Term(factor)
        # 1/π is written with the atom of π, so that the two cancel.
        power = -1 if rest == 1 / sympy.pi else 1
        return Term(factor * self.symbol("irrational", detail=rest**power) ** power)

    # Polynomials

    def multiply(self, left: Polynomial, right: Polynomial) -> Polynomial:
        lefts = sympy.Add.make_args(left)
        rights = sympy.Add.make_args(right)
        is_scaling = left.is_Number or right.is_Number
        is_long = len(lefts) * len(rights) > _MOST_SUMMANDS and not is_scaling
        if is_long or any(map(_is_unwieldy, (*lefts, *rights))):
            return self.symbol("product", self._in_fixed_order([Term(left), Term(right)]))
        return sympy.Add(*(one * other for one, other in product(lefts, rights)))

    def invert(self, value: Polynomial) -> Polynomial:
        if value == ZERO:
            return self.symbol("undefined")
        if not value.is_Add:
            return 1 / value
        factor, rest = split_common_factor(value)
        leading = self._leading_coefficient(rest)
        return 1 / (leading * factor * self.symbol("sum", [Term(rest / leading)], is_rising=True))

    def raise_to(self, value: Polynomial, power: int) -> Polynomial:
        base = self.invert(value) if power < 0 else value
        result = ONE
        for _ in range(abs(power)):
            result = self.multiply(result, base)
        return result

    def substitute(self, value: Polynomial, symbol: sympy.Symbol, by: Polynomial) -> Polynomial:
        """Puts `by` for the symbol, and multiplies out. It does not look inside atoms."""
        summands = []
        for summand in sympy.Add.make_args(value):
            power = powers(summand).get(symbol, 0)
            if power:
                summand = self.multiply(summand / symbol**power, self.raise_to(by, power))
            summands.append(summand)
        return sympy.Add(*summands)

    # Numbers

    def calculate(self, operator: str, left: Term, right: Term) -> Term:
        """The result of `+`, `-`, `*`, `/` or `^`."""
        needs = left.needs | right.needs
        if operator == "+":
            return Term(left.value + right.value, needs)
        if operator == "-":
            return Term(left.value - right.value, needs)
        if operator == "*":
            return Term(self.multiply(left.value, right.value), needs)
        if operator == "/":
            quotient = Term(self.multiply(left.value, self.invert(right.value)), needs)
            return self._with_domain(quotient, right, "!=")
        if operator == "^":
            return self._power(left, right)
        return self.maybe_undefined("opaque", [left, right], operator)

    def _power(self, base: Term, exponent: Term) -> Term:
        needs = base.needs | exponent.needs
        power = exponent.value
        if power.is_Integer and abs(power) <= _MOST_DEGREE:
            result = Term(self.raise_to(base.value, int(power)), needs)
            return self._with_domain(result, base, "!=") if power < 0 else result
        if power.is_Rational and not power.is_Integer:
            is_positive = bool(power > 0)
            radical = self.symbol("radical", [Term(base.value)], power, is_rising=is_positive)
            return self._with_domain(Term(radical, needs), base, ">=" if is_positive else ">")
        return self.maybe_undefined("opaque", [base, exponent], "^")

    # Conditions

    def compare(self, relation: str, left: Term, right: Term) -> Term:
        """Compares numbers. However it is written, it becomes `difference <`, `<=` or `== 0`."""
        if relation == "!=":
            return self.negate(self.compare("==", left, right))
        if relation in (">", ">="):
            return self.compare(MIRRORED[relation], right, left)
        difference = left.value - right.value
        leading = self._leading_coefficient(difference)
        difference /= leading if relation == "==" else abs(leading)
        operand = Term(difference, left.needs | right.needs)
        return Term(self.symbol(_COMPARISON_KINDS[relation], [operand]))

    def on_steps(self, relation: str, value: Polynomial) -> tuple[str, Polynomial]:
        """`value < 0` or `value <= 0` in one form, if it moves in steps: n < 5 becomes n <= 4."""
        constant, rest = value.as_coeff_Add()
        step = self._step_of(rest)
        if step is None:
            return relation, value
        highest = shrink_to_steps(Interval.where(relation, -to_fraction(constant)), step).high
        assert highest is not None
        return "<=", rest - sympy.Rational(highest.numerator, highest.denominator)

    def _step_of(self, value: Polynomial) -> Fraction | None:
        """What each value of a polynomial without a constant is a multiple of, if anything."""
        common = Fraction(0)
        for monomial, coefficient in monomials(value).items():
            step = abs(to_fraction(coefficient))
            for symbol, power in powers(monomial).items():
                if symbol not in self.steps or power < 0:
                    return None
                step *= self.steps[symbol] ** power
            # The greatest common divisor of the two.
            common = step / (common / step).denominator
        return common or None

    def _is_whole(self, value: Polynomial) -> bool:
        """Whether every value of the polynomial is known to be a whole number."""
        constant, rest = value.as_coeff_Add()
        step = Fraction(1) if rest == ZERO else self._step_of(rest)
        return bool(constant.is_Integer) and step is not None and step.denominator == 1

    def equate(self, left: Term, right: Term) -> Term:
        """The condition that two choices, or two conditions, are equal."""
        for subject, other in ((left, right), (right, left)):
            atom = self.atoms[other.value]
            if atom.kind != "literal" or other.needs:
                continue
            if isinstance(atom.detail, bool):
                return subject if atom.detail else self.negate(subject)
            return Term(self.symbol("is", [subject], atom.detail))
        return self.maybe_undefined("opaque", self._in_fixed_order([left, right]), "==")

    def negate(self, condition: Term) -> Term:
        atom = self.atoms[condition.value]
        if atom.kind in ("<", "<="):
            opposite = self.compare(OPPOSITE[atom.kind], atom.operands[0], Term(ZERO))
        elif atom.kind in ("and", "or") and self._is_flat(atom):
            dual: Connective = "or" if atom.kind == "and" else "and"
            opposite = self.connect(dual, map(self.negate, atom.operands))
        elif atom.kind == "not":
            opposite = atom.operands[0]
        else:
            opposite = Term(self.symbol("not", [Term(condition.value)]))
        return Term(opposite.value, opposite.needs | condition.needs)

    def _is_flat(self, connected: Atom) -> bool:
        """Whether no operand is itself an `and` or an `or`.

        Shared conditions nested in one another would take exponential time to negate.
        """
        kinds = {self.atoms[operand.value].kind for operand in connected.operands}
        return kinds.isdisjoint(["and", "or"])

    def split(self, word: Connective, condition: Term) -> tuple[Term, ...]:
        """The operands that the condition joins with this word, or else the condition alone."""
        atom = self.atoms[condition.value]
        return atom.operands if atom.kind == word and not condition.needs else (condition,)

    def connect(self, word: Connective, conditions: Iterable[Term]) -> Term:
        """Joins conditions with `and` or `or`, flat and without repeats."""
        operands: list[Term] = []
        for condition in conditions:
            operands += self.split(word, condition)
        operands = self._in_fixed_order(dict.fromkeys(operands))
        return operands[0] if len(operands) == 1 else Term(self.symbol(word, operands))

    def only_if(self, term: Term, condition: Term) -> Term:
        """The term, undefined wherever the condition does not hold."""
        return Term(term.value, term.needs | {self.symbol("holds", [condition])})

    def choose(self, cases: Iterable[tuple[Term, Term]]) -> Term:
        """Of pairs of a condition and a result: the result whose condition alone holds."""
        ordered = sorted(cases, key=lambda case: self._rank(case[0]))
        value = self.symbol("cases", chain.from_iterable(ordered))
        # Whether it is defined does not depend on the results' values, so the need leaves them out.
        outline: list[Term] = []
        for condition, result in ordered:
            outline += [condition, Term(ZERO, result.needs)]
        return Term(value, frozenset([self.symbol("cases", outline)]))

    # Built-in functions

    def call(self, function: Function, arguments: Sequence[Term]) -> Term:
        """A function that works row by row. It is opaque unless its domain is known."""
        first = arguments[0]
        if function.name == "sqrt":
            return self._power(first, Term(sympy.S.Half))
        if function.name == "ln":
            return self._with_domain(self._apply(function, [first], is_rising=True), first, ">")
        if function.name in ("floor", "ceil"):
            step = arguments[1] if len(arguments) > 1 else Term(ONE)
            steps = self.calculate("/", first, step)
            whole = self._apply(function, [steps], is_rising=True)
            self.steps[whole.value] = Fraction(1)
            return self.calculate("*", whole, step)
        if function.name == "round":
            rounded = self.maybe_undefined("opaque", arguments, function.name)
            multiple = arguments[1].value if len(arguments) > 1 else ONE
            if multiple.is_Rational and multiple > 0:
                self.steps[rounded.value] = to_fraction(multiple)
            return rounded
        if function.name == "add_months" and self._is_whole(arguments[1].value):
            # Whether it is defined then rests on the date alone, short of the calendar's ends.
            later = self._apply(function, arguments, is_rising=True)
            is_a_day = self.symbol("opaque", [first], "is in the calendar")
            return Term(later.value, later.needs | {is_a_day})
        if not function.is_always_defined:
            return self.maybe_undefined("opaque", arguments, function.name)
        if function.name == "abs" and self._leading_coefficient(first.value) < 0:
            arguments = [Term(-first.value, first.needs)]
        return self._apply(function, arguments, function.is_rising)

    def _apply(self, function: Function, arguments: Sequence[Term], is_rising: bool) -> Term:
        """A call that is defined wherever its arguments are."""
        values = [Term(argument.value) for argument in arguments]
        if function.name in ("min", "max"):
            values = self._in_fixed_order(values)
        symbol = self.symbol("call", values, function.name, function=function, is_rising=is_rising)
        return Term(symbol, frozenset().union(*(argument.needs for argument in arguments)))

    def call_over_rows(
        self, function: Function, arguments: Sequence[Term], by: Sequence[Term]
    ) -> Term:
        """A function that reads a series whole. `by` holds the column that groups it, if any."""
        is_rising = function.is_rising and len(arguments) == 1

        def symbol_for(operands: Sequence[Term]) -> sympy.Symbol:
            detail = (function.name, len(by))
            return self.symbol(
                "over rows", [*operands, *by], detail, function=function, is_rising=is_rising
            )

        value = symbol_for(arguments)
        if function.name in ("count", "row"):
            self.steps[value] = Fraction(1)
        if function.is_quantifier:
            return Term(value)
        if not is_rising:
            return Term(value, frozenset([value]))
        # Whether it is defined does not depend on the values, so the need leaves them out.
        return Term(value, frozenset([symbol_for([Term(ZERO, arguments[0].needs)])]))

    def _with_domain(self, term: Term, operand: Term, relation: str) -> Term:
        """The term, defined only where `operand relation 0` holds, as for any positive number."""
        if operand.value.is_Rational and operand.value > 0:
            return term
        return self.only_if(term, self.compare(relation, operand, Term(ZERO)))

    # Order

    def _rank(self, thing: Hashable) -> int:
        """A place in an arbitrary order that does not change."""
        return self._ranks.setdefault(thing, len(self._ranks))

    def _in_fixed_order(self, operands: Iterable[Term]) -> list[Term]:
        """Sorts operands whose order means nothing, so that any order gives the same atom."""
        return sorted(operands, key=self._rank)

    def _leading_coefficient(self, value: Polynomial) -> Exact:
        """The coefficient of the first monomial by rank. The constant comes last."""
        coefficients = monomials(value)
        if not coefficients:
            return ONE
        first = min(coefficients, key=lambda monomial: (monomial == ONE, self._rank(monomial)))
        return coefficients[first]


def _is_unwieldy(summand: Polynomial) -> bool:
    degrees = [abs(power) for power in powers(summand).values()]
    if len(degrees) > _MOST_FACTORS or max(degrees, default=0) > _MOST_DEGREE:
        return True
    coefficient, _ = summand.as_coeff_Mul()
    return isinstance(coefficient, sympy.Rational) and bits(coefficient) > _MOST_BITS
