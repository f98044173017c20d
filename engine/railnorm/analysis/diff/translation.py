"""Translates the tree of one formula into a term, node by node."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import assert_never

import sympy

from railnorm.analysis.diff.algebra import Algebra, Term
from railnorm.analysis.diff.polynomials import ZERO
from railnorm.formula.functions.catalogue import built_in
from railnorm.formula.syntax import tree
from railnorm.rules.model import Formula, Input, Rule


@dataclass(frozen=True)
class TermTranslator:
    """Translates the nodes of a formula, with its parameters and variables bound to terms."""

    algebra: Algebra
    formula: Formula
    # Gives the term of a rule that the formula names, from its column, its arguments and `depth`.
    term_of_rule: Callable[[Rule, str | None, tuple[Term, ...], int], Term]
    variables: dict[str, Term]
    # How many integrals enclose the formula. It identifies their variables, so names do not matter.
    depth: int = 0

    def translate(self, node: tree.Node) -> Term:
        algebra = self.algebra
        match node:
            case (
                tree.Number(value=constant) | tree.Text(text=constant) | tree.Truth(value=constant)
            ):
                return algebra.constant(constant)
            case tree.Pi():
                return algebra.constant(sympy.pi)
            case tree.Name(name=name):
                if name in self.variables:
                    return self.variables[name]
                return self._translate_reference(node, ())
            case tree.Negative(operand=operand):
                return algebra.calculate("-", Term(ZERO), self.translate(operand))
            case tree.Arithmetic(operator=operator, left=left, right=right):
                return algebra.calculate(operator, self.translate(left), self.translate(right))
            case tree.Comparison(operators=relations, operands=operands):
                sides = pairwise(map(self.translate, operands))
                links = []
                for relation, (one, other) in zip(relations, sides, strict=True):
                    links.append(self._compare(operands[0], relation, one, other))
                return algebra.connect("and", links)
            case tree.Among(subject=subject, options=options):
                value = self.translate(subject)
                tests = [self._compare(subject, "==", value, self.translate(o)) for o in options]
                return algebra.connect("or", tests)
            case tree.Not(operand=operand):
                return algebra.negate(self.translate(operand))
            case tree.Logic(operator=word, operands=operands):
                conditions = map(self.translate, operands)
                return algebra.connect("and" if word == "and" else "or", conditions)
            case tree.Where(subject=subject, condition=condition):
                kept = self.translate(subject)
                rows = algebra.symbol("opaque", [self.translate(condition)], "where")
                return Term(kept.value, kept.needs | {rows})
            case tree.Call():
                return self._translate_call(node)
            case _:
                assert_never(node)

    def _compare(self, subject: tree.Node, relation: str, left: Term, right: Term) -> Term:
        """Compares two terms that have the type of `subject`."""
        if self.formula.types[subject].kind == "number":
            return self.algebra.compare(relation, left, right)
        equal = self.algebra.equate(left, right)
        return equal if relation == "==" else self.algebra.negate(equal)

    def _translate_reference(self, node: tree.Node, arguments: tuple[tree.Node, ...]) -> Term:
        """A node that names or calls a rule."""
        passed = tuple(map(self.translate, arguments))
        reference = self.formula.references[node]
        result = self.term_of_rule(reference.rule, reference.column, passed, self.depth)
        # A call has the rows of its arguments, even of those that it does not read.
        needs = set(result.needs)
        for argument, term in zip(arguments, passed, strict=True):
            if self.formula.types[argument].rows:
                needs.add(self.algebra.symbol("opaque", [Term(ZERO, term.needs)], "rows of"))
        return Term(result.value, frozenset(needs))

    def _translate_call(self, node: tree.Call) -> Term:
        function = built_in(node)
        if function is None:
            return self._translate_reference(node, node.arguments)
        match function.shape:
            case "presence":
                stated = self.formula.references[node.arguments[0]].rule
                assert isinstance(stated, Input)
                return is_given(self.algebra, stated)
            case "each":
                return self.algebra.call(function, list(map(self.translate, node.arguments)))
            case "along" | "reduce" | "look_up":
                by = [self.translate(node.by)] if node.by else []
                arguments = list(map(self.translate, node.arguments))
                return self.algebra.call_over_rows(function, arguments, by)
            case "range":
                return self._translate_over_range(node)
            case _:
                assert_never(function.shape)

    def _translate_over_range(self, node: tree.Call) -> Term:
        """An integral or the like, which is opaque."""
        body, variable, *ends = node.arguments
        assert isinstance(variable, tree.Name)
        bound = {variable.name: Term(self.algebra.symbol("variable", detail=self.depth))}
        inner = replace(self, variables=self.variables | bound, depth=self.depth + 1)
        operands = [inner.translate(body), *map(self.translate, ends)]
        return self.algebra.maybe_undefined("opaque", operands, (node.function, self.depth))


def is_given(algebra: Algebra, rule: Input) -> Term:
    """The condition that the dossier states the input."""
    return Term(algebra.symbol("given", detail=rule.path))
