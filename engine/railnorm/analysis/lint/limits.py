"""Limits that no value can meet."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from itertools import pairwise

from railnorm.analysis.lint.callers import Callers
from railnorm.analysis.lint.conditions import ALWAYS, Condition, Witness, all_of, any_of, witness
from railnorm.analysis.lint.findings import Finding
from railnorm.analysis.lint.linear import Linear, Variable
from railnorm.analysis.lint.pieces import Amount, Scope, holds, joint, within
from railnorm.analysis.lint.wording import described, quantity
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.printer import as_text
from railnorm.formula.syntax.types import Type
from railnorm.rules.fields import all_bounds
from railnorm.rules.model import Case, Field, Input, Requirement, Row

_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!="}
_WORDS = {"<": "below", "<=": "at most", ">": "above", ">=": "at least", "==": "exactly"}
_FIX = "check the limits, their units and the direction of each comparison"


@dataclass(frozen=True)
class _Limited:
    """Something with the limits that it must meet together."""

    subject: tree.Node
    limits: list[tuple[str, tree.Node]]


def lint_bounds(rule: Input) -> Iterator[Finding]:
    for column, declared in rule.fields.items():
        if declared.bounds and not witness(within(_any_value(declared), declared)):
            name = f"{rule.name}.{column}".rstrip(".")
            message = f"no value of `{name}` is {_bounds_in_words(declared)}"
            yield Finding("impossible", rule, message, rule.span, "correct the bounds", message)


def lint_limits(rule: Requirement, callers: Callers) -> Iterator[Finding]:
    test = rule.test.formula
    scope = callers.scope(rule, test)
    applies = all_of([callers.truth(rule, rule.when), callers.truth(rule, rule.test.valid)])
    found = [
        finding
        for nodes, context in _conjunctions(test.tree, applies, scope, callers)
        for limited in _limited(nodes, scope)
        for finding in _crossed(rule, limited, context, scope, callers)
    ]
    yield from {finding.identity: finding for finding in reversed(found)}.values()
    # `require: false` is the way to forbid whatever `when` describes.
    if found or isinstance(test.tree, tree.Truth) or witness(applies, callers.truth(rule, test)):
        return
    if witness(applies, callers.truth(rule, test, False)):
        message = "nothing can meet this requirement where it applies"
        fix = f"{_FIX}, also against `when`, `valid` and the inputs' bounds"
        yield Finding("impossible", rule, message, test.written.span, fix, test.written.span)


def _conjunctions(
    node: tree.Node, context: Condition, scope: Scope, callers: Callers
) -> Iterator[tuple[list[tree.Comparison], Condition]]:
    """Comparisons that must hold together, each time with the condition under which they must."""
    together, waiting = [], [node]
    for part in waiting:
        match part:
            case tree.Comparison():
                together.append(part)
            case tree.Logic(_, "and", operands) | tree.Call(_, "all", operands):
                waiting += operands
            case tree.Where(_, subject, _):
                yield from _conjunctions(subject, context, scope, callers)
            case tree.Logic(_, "or", operands):
                for operand in operands:
                    others = (o for o in operands if o is not operand)
                    rest = [callers.translator.truth(scope, False, other) for other in others]
                    yield from _conjunctions(operand, all_of([context, *rest]), scope, callers)
    yield together, context


def _limited(comparisons: list[tree.Comparison], scope: Scope) -> list[_Limited]:
    """The value stands left of its limit or between two. So `life > N` does not limit N."""
    found: dict[Hashable, _Limited] = {}
    subjects = set()
    for comparison in comparisons:
        first, *middle, last = comparison.operands
        if scope.formula.types[first].kind != "number":
            continue
        subjects |= set(
            map(scope.key, middle or [last if isinstance(first, tree.Number) else first])
        )
        links = zip(comparison.operators, pairwise(comparison.operands), strict=True)
        for relation, (left, right) in links:
            for subject, limit in ((left, (relation, right)), (right, (_MIRRORED[relation], left))):
                if relation != "!=" and not isinstance(subject, tree.Number):
                    found.setdefault(scope.key(subject), _Limited(subject, [])).limits.append(limit)
    return [
        limited
        for key, limited in found.items()
        if key in subjects or {relation[0] for relation, _ in limited.limits} >= {"<", ">"}
    ]


def _crossed(
    rule: Requirement, limited: _Limited, context: Condition, scope: Scope, callers: Callers
) -> Iterator[Finding]:
    """Each case and table row by itself: one bad row is a fault, however good the others are."""
    type_, reference = scope.formula.types[limited.subject], None
    if isinstance(limited.subject, tree.Name):
        reference = scope.formula.references.get(limited.subject)
    declared = Field(Type("number"))
    if reference and isinstance(reference.rule, Input):
        declared = reference.rule.fields[reference.column or ""]
    if len(limited.limits) < 2 and not declared.bounds:
        return
    value, relations = _any_value(declared), [relation for relation, _ in limited.limits]
    if not witness(within(value, declared)):
        return  # The input has a finding of its own.
    by_origin: dict[tuple[Case | Row, ...], list[tuple[Condition, tuple[Amount, ...]]]] = {}
    for where, ends, origin in joint(
        *(callers.translator.pieces(scope, n) for _, n in limited.limits)
    ):
        by_origin.setdefault(tuple(origin.values()), []).append((where, ends))
    for taken, options in by_origin.items():
        met = any_of(
            all_of([where, *(holds(value, *limit) for limit in zip(relations, ends, strict=True))])
            for where, ends in options
        )
        if witness(met, within(value, declared), context):
            continue
        for where, ends in options:
            if found := witness(where, context):
                message = f"no value of `{as_text(limited.subject)}` can be "
                message += _limits_in_words(limited, ends, where, found, type_)
                if witness(met, context):
                    message += f": it is declared as {_bounds_in_words(declared)}"
                spans = [t.span if isinstance(t, Row) else t.formula.written.span for t in taken]
                places = " and ".join(dict.fromkeys(map(str, spans)))
                fix = f"{_FIX}; the limits come from {places}" if places else _FIX
                span = scope.formula.written.span
                yield Finding("impossible", rule, message, span, fix, (span, frozenset(spans)))
                break


def _limits_in_words(
    limited: _Limited, ends: tuple[Amount, ...], where: Condition, found: Witness, type_: Type
) -> str:
    amounts = [end for end in ends if isinstance(end, Linear)]
    variables = [*(found.support(where) or ()), *(v for end in amounts for v in end.factors)]
    if any(v.opaque or v not in (*found.numbers, *found.choices) for v in variables):
        return " and ".join(f"{_WORDS[how]} `{as_text(node)}`" for how, node in limited.limits)
    words = " and ".join(
        f"{_WORDS[how]} {quantity(end.at(found.numbers), type_.unit)}"
        for (how, _), end in zip(limited.limits, amounts, strict=True)
    )
    return f"{words} (for {described(found, variables)})" if where is not ALWAYS else words


def _any_value(declared: Field) -> Linear:
    return Linear.of(Variable("subject", unit=declared.type.unit, whole=declared.whole))


def _bounds_in_words(declared: Field) -> str:
    words = [bound.words for bound in all_bounds(declared)]
    return " and ".join([*words, *(["whole"] if declared.whole else [])])
