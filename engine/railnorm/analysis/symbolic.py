"""A tree as a SymPy expression, built node by node in base units, for comparing meanings.

An expression is a multiplied-out polynomial. Anything else (an input, a function, a comparison)
is an atom: a symbol that is the same wherever the operation and its operands are. SymPy cancels
`x / x`, so what must be defined for a term to have a value is kept beside its expression.
"""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from itertools import pairwise
from typing import Any, TypeAlias

import sympy

from railnorm.formula.functions.signatures import SIGNATURES, signature_of
from railnorm.formula.runtime.exact import bits
from railnorm.formula.syntax import tree
from railnorm.quantities.units import Exact

Expression: TypeAlias = sympy.Expr
ZERO, ONE = sympy.S.Zero, sympy.S.One
# Beyond these a product stays an atom, so that a hostile formula cannot blow up.
_MOST_TERMS, _MOST_BITS, _MOST_DEGREE, _MOST_FACTORS = 48, 2000, 64, 24
_ALWAYS_DEFINED = {"abs", "min", "max", "sin", "cos", "atan", "exp"}
# Over rows. Each rises with its argument, and whether it is defined does not depend on the values.
RISING_OVER_ROWS = {
    *("min", "max", "mean", "sum", "first", "last"),
    *("running_min", "running_max", "running_median"),
}


@dataclass(frozen=True)
class Term:
    value: Expression
    # The atoms that must be defined.
    needs: frozenset[Expression] = frozenset()


@dataclass(frozen=True)
class Atom:
    kind: str
    operands: tuple[Term, ...] = ()
    detail: Any = None


def needs_of(terms: Iterable[Term]) -> frozenset[Expression]:
    return frozenset().union(*(term.needs for term in terms))


def monomials(value: Expression) -> dict[Expression, Exact]:
    return dict(part.as_coeff_Mul()[::-1] for part in sympy.Add.make_args(value) if part != 0)


def powers(monomial: Expression) -> dict[Expression, int]:
    factors = (factor.as_base_exp() for factor in sympy.Mul.make_args(monomial))
    return {base: int(power) for base, power in factors if base.is_Symbol}


def common_factor(value: Expression) -> tuple[Expression, Expression]:
    """A monomial, and what it multiplies, which has no negative power."""
    each = [powers(monomial) for monomial in monomials(value)]
    factor = sympy.Mul(*(s ** min(p.get(s, 0) for p in each) for s in value.free_symbols))
    return factor, sympy.Add(*(part / factor for part in sympy.Add.make_args(value)))


class Algebra:
    """Terms are comparable only if they come from the same algebra."""

    def __init__(self) -> None:
        self.atoms: dict[Expression, Atom] = {}
        self._symbols: dict[Atom, Expression] = {}
        self._ranks: dict[Hashable, int] = {}

    def atom(self, kind: str, operands: Iterable[Term] = (), detail: Hashable = None) -> Expression:
        atom = Atom(kind, tuple(operands), detail)
        if atom not in self._symbols:
            symbol = self._symbols[atom] = sympy.Symbol(f"a{len(self.atoms):07}")
            self.atoms[symbol] = atom
        return self._symbols[atom]

    def opaque(self, kind: str, operands: Iterable[Term] = (), detail: Hashable = None) -> Term:
        symbol = self.atom(kind, operands, detail)
        return Term(symbol, frozenset([symbol]))

    def rank(self, thing: Hashable) -> int:
        """An arbitrary order that does not change, for operands whose order means nothing."""
        return self._ranks.setdefault(thing, len(self._ranks))

    def constant(self, value: Exact | str | bool) -> Term:
        if isinstance(value, str | bool):
            return Term(self.atom("literal", detail=value))
        factor, rest = value.as_coeff_Mul()
        power = -1 if rest == 1 / sympy.pi else 1
        return Term(factor * (ONE if rest == 1 else self.atom("real", (), rest**power) ** power))

    def product(self, left: Expression, right: Expression) -> Expression:
        ones, others = sympy.Add.make_args(left), sympy.Add.make_args(right)
        is_long = len(ones) * len(others) > _MOST_TERMS and not (left.is_Number or right.is_Number)
        if is_long or any(map(_is_unwieldy, (*ones, *others))):
            return self.atom("product", sorted([Term(left), Term(right)], key=self.rank))
        return sympy.Add(*(one * other for one in ones for other in others))

    def inverse(self, value: Expression) -> Expression:
        if value == 0:
            return self.atom("undefined")
        if not value.is_Add:
            return 1 / value
        factor, rest = common_factor(value)
        lead = self._lead(rest)
        return 1 / (lead * factor * self.atom("sum", [Term(rest / lead)]))

    def raised(self, value: Expression, power: int) -> Expression:
        base = self.inverse(value) if power < 0 else value
        return reduce(self.product, [base] * abs(power), ONE)

    def replaced(self, value: Expression, symbol: Expression, by: Expression) -> Expression:
        parts = []
        for part in sympy.Add.make_args(value):
            power = powers(part).get(symbol, 0)
            parts.append(
                self.product(part / symbol**power, self.raised(by, power)) if power else part
            )
        return sympy.Add(*parts)

    def arithmetic(self, operator: str, left: Term, right: Term) -> Term:
        needs = left.needs | right.needs
        if operator in "+-":
            return Term(left.value + (right.value if operator == "+" else -right.value), needs)
        if operator == "*":
            return Term(self.product(left.value, right.value), needs)
        if operator == "/":
            quotient = Term(self.product(left.value, self.inverse(right.value)), needs)
            return self._within(quotient, right, "!=")
        power = right.value
        if power.is_Integer and abs(power) <= _MOST_DEGREE:
            whole = Term(self.raised(left.value, int(power)), needs)
            return self._within(whole, left, "!=") if power < 0 else whole
        if power.is_Rational and not power.is_Integer:
            root = Term(self.atom("root", [Term(left.value)], power), needs)
            return self._within(root, left, ">=" if power > 0 else ">")
        return self.opaque("power", [left, right])

    def compare(self, relation: str, left: Term, right: Term) -> Term:
        """Of numbers: `difference < 0`, `<= 0` or `== 0`, whichever way it is written."""
        if relation == "!=":
            return self.negate(self.compare("==", left, right))
        if ">" in relation:
            return self.compare(relation.replace(">", "<"), right, left)
        difference = left.value - right.value
        lead = self._lead(difference)
        difference /= lead if relation == "==" else abs(lead)
        return Term(self.atom(relation, [Term(difference, left.needs | right.needs)]))

    def matches(self, left: Term, right: Term) -> Term:
        """Equality of choices or of conditions."""
        for one, other in ((left, right), (right, left)):
            if (atom := self.atoms[other.value]).kind == "literal" and not other.needs:
                if isinstance(atom.detail, bool):
                    return one if atom.detail else self.negate(one)
                return Term(self.atom("is", [one], atom.detail))
        return self.opaque("equal", sorted([left, right], key=self.rank))

    def negate(self, term: Term) -> Term:
        atom = self.atoms[term.value]
        if atom.kind in ("<", "<="):
            opposite = self.compare(">=" if atom.kind == "<" else ">", atom.operands[0], Term(ZERO))
        elif atom.kind in ("and", "or"):
            word = "or" if atom.kind == "and" else "and"
            opposite = (
                self.connect(word, map(self.negate, atom.operands))
                if _is_flat(self, atom)
                else Term(self.atom("not", [Term(term.value)]))
            )
        elif atom.kind == "not":
            opposite = atom.operands[0]
        else:
            opposite = Term(self.atom("not", [Term(term.value)]))
        return Term(opposite.value, opposite.needs | term.needs)

    def operands(self, word: str, term: Term) -> tuple[Term, ...]:
        atom = self.atoms[term.value]
        return atom.operands if atom.kind == word and not term.needs else (term,)

    def connect(self, word: str, terms: Iterable[Term]) -> Term:
        flat = sorted(
            dict.fromkeys(o for t in terms for o in self.operands(word, t)), key=self.rank
        )
        return flat[0] if len(flat) == 1 else Term(self.atom(word, flat))

    def only_if(self, term: Term, condition: Term) -> Term:
        return Term(term.value, term.needs | {self.atom("holds", [condition])})

    def cases(self, pairs: Iterable[tuple[Term, Term]]) -> Term:
        """The result whose condition holds, if exactly one does."""
        ordered = sorted(pairs, key=lambda pair: self.rank(pair[0]))
        value = self.atom("cases", (term for pair in ordered for term in pair))
        outline = (term for when, then in ordered for term in (when, Term(ZERO, then.needs)))
        return Term(value, frozenset([self.atom("cases", outline)]))

    def function(self, name: str, arguments: Sequence[Term], by: Sequence[Term] = ()) -> Term:
        first, shape = arguments[0], signature_of(name, len(arguments)).shape
        if shape != "each":
            value = self.atom("rows", [*arguments, *by], (name, len(by)))
            if name in ("all", "any"):
                return Term(value)
            if name not in RISING_OVER_ROWS:
                return Term(value, frozenset([value]))
            outline = self.atom("rows", [Term(ZERO, first.needs), *by], (name, len(by)))
            return Term(value, frozenset([outline]))
        if name == "sqrt":
            return self.arithmetic("^", first, Term(sympy.S.Half))
        if name == "ln":
            return self._within(Term(self.atom(name, [Term(first.value)]), first.needs), first, ">")
        if name in ("floor", "ceil"):
            step = arguments[1] if len(arguments) > 1 else Term(ONE)
            steps = self.arithmetic("/", first, step)
            return self.arithmetic(
                "*", Term(self.atom(name, [Term(steps.value)]), steps.needs), step
            )
        if name not in _ALWAYS_DEFINED:
            return self.opaque(name, arguments)
        if name == "abs" and self._lead(first.value) < 0:
            arguments = [Term(-first.value, first.needs)]
        values = sorted((Term(argument.value) for argument in arguments), key=self.rank)
        return Term(self.atom(name, values), needs_of(arguments))

    def _within(self, term: Term, operand: Term, relation: str) -> Term:
        if operand.value.is_Rational and operand.value > 0:
            return term
        return self.only_if(term, self.compare(relation, operand, Term(ZERO)))

    def _lead(self, value: Expression) -> Exact:
        parts = monomials(value)
        return parts[min(parts, key=lambda m: (m == 1, self.rank(m)))] if parts else ONE


def _is_flat(algebra: Algebra, atom: Atom) -> bool:
    """Shared conditions nested in one another would take exponential time to negate."""
    return all(algebra.atoms[term.value].kind not in ("and", "or") for term in atom.operands)


def _is_unwieldy(part: Expression) -> bool:
    degrees = [abs(power) for power in powers(part).values()]
    too_high = len(degrees) > _MOST_FACTORS or max(degrees, default=0) > _MOST_DEGREE
    return too_high or bits(part.as_coeff_Mul()[0]) > _MOST_BITS


@dataclass(frozen=True)
class Translator:
    algebra: Algebra
    # The term for a name, for `given(x)`, or for a call to a table or a value with parameters.
    resolve: Callable[[tree.Node, tuple[Term, ...], int], Term]
    is_number: Callable[[tree.Node], bool]
    variables: dict[str, Term]
    # How many integrals enclose the formula. Their variables are known by it, and not by name.
    depth: int = 0

    def term(self, node: tree.Node) -> Term:
        algebra = self.algebra
        match node:
            case tree.Number(_, _, _, value) | tree.Text(_, value) | tree.Truth(_, value):
                return algebra.constant(value)
            case tree.Name(_, name) if name in self.variables:
                return self.variables[name]
            case tree.Name() | tree.Call(_, "given"):
                return self.resolve(node, (), self.depth)
            case tree.Negative(_, operand):
                return algebra.arithmetic("-", Term(ZERO), self.term(operand))
            case tree.Arithmetic(_, operator, left, right):
                return algebra.arithmetic(operator, self.term(left), self.term(right))
            case tree.Comparison(_, operators, operands):
                links = zip(operators, pairwise(map(self.term, operands)), strict=True)
                return algebra.connect("and", [self._link(operands[0], o, *p) for o, p in links])
            case tree.Among(_, subject, options):
                one = self.term(subject)
                tests = [self._link(subject, "==", one, self.term(option)) for option in options]
                return algebra.connect("or", tests)
            case tree.Not(_, operand):
                return algebra.negate(self.term(operand))
            case tree.Logic(_, word, operands):
                return algebra.connect(word, map(self.term, operands))
            case tree.Where(_, subject, condition):
                kept = self.term(subject)
                return Term(
                    kept.value, kept.needs | {algebra.atom("where", [self.term(condition)])}
                )
            case tree.Call():
                return self._call(node)
        return algebra.constant(sympy.pi)

    def _link(self, subject: tree.Node, relation: str, left: Term, right: Term) -> Term:
        if self.is_number(subject):
            return self.algebra.compare(relation, left, right)
        equal = self.algebra.matches(left, right)
        return equal if relation == "==" else self.algebra.negate(equal)

    def _call(self, node: tree.Call) -> Term:
        if node.function not in SIGNATURES:
            return self.resolve(node, tuple(map(self.term, node.arguments)), self.depth)
        if signature_of(node.function, len(node.arguments)).shape != "range":
            by = [self.term(node.by)] if node.by else []
            return self.algebra.function(node.function, list(map(self.term, node.arguments)), by)
        formula, variable, *ends = node.arguments
        assert isinstance(variable, tree.Name)
        running = {variable.name: Term(self.algebra.atom("variable", detail=self.depth))}
        inner = replace(self, variables=self.variables | running, depth=self.depth + 1)
        operands = [inner.term(formula), *map(self.term, ends)]
        return self.algebra.opaque("over a range", operands, (node.function, self.depth))
