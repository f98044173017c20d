"""Limits that no value can meet."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from itertools import pairwise

from railnorm.analysis.lint.callers import Callers
from railnorm.analysis.lint.constraints import (
    ALWAYS,
    Constraint,
    Witness,
    all_of,
    any_of,
    find_witness,
)
from railnorm.analysis.lint.findings import LintFinding, drop_repeats
from railnorm.analysis.lint.linear import FreeVariable, LinearForm
from railnorm.analysis.lint.pieces import (
    PieceCombination,
    combine,
    where_related,
    where_within_bounds,
)
from railnorm.analysis.lint.translation import FormulaScope, PieceTranslator
from railnorm.analysis.lint.wording import describe_quantity, describe_values
from railnorm.analysis.proving import MIRRORED
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.printer import as_text
from railnorm.formula.syntax.types import Type
from railnorm.quantities.units import Unit
from railnorm.rules.fields import all_bounds
from railnorm.rules.model import Field, Formula, FormulaCase, Input, Requirement, RuleTableRow

_WORDS = {"<": "below", "<=": "at most", ">": "above", ">=": "at least", "==": "exactly"}
_FIX = "check the limits, their units and the direction of each comparison"


@dataclass(frozen=True)
class _LimitedValue:
    """A value, with the limits that it must meet together: each a relation and a formula."""

    subject: tree.Node
    limits: list[tuple[str, tree.Node]]

    @property
    def has_both_ends(self) -> bool:
        directions = {relation[0] for relation, _ in self.limits}
        return {"<", ">"} <= directions


def lint_bounds(rule: Input) -> Iterator[LintFinding]:
    """Finds the fields of an input whose bounds leave no value."""
    for column, declared in rule.fields.items():
        if declared.bounds and not find_witness(
            where_within_bounds(_free_value(declared), declared)
        ):
            name = f"{rule.name}.{column}".rstrip(".")
            bounds = _describe_bounds(declared)
            message = f"no value of `{name}` is {bounds}"
            fix = "correct the bounds"
            yield LintFinding("impossible", rule, message, rule.span, fix, (column, bounds))


def lint_limits(rule: Requirement, callers: Callers) -> Iterator[LintFinding]:
    """Finds limits that cross, or failing that, a requirement that nothing can meet."""
    test = rule.test.formula
    scope = callers.scope(rule, test)
    applies = all_of(callers.where_true(rule, guard) for guard in (rule.when, rule.test.valid))
    crossed: list[LintFinding] = []
    for comparisons, context in _conjunctions(test.tree, applies, scope, callers.translator):
        for limited in _limited_values(comparisons, scope):
            crossed += _find_crossed(rule, limited, context, scope, callers.translator)
    if crossed:
        yield from drop_repeats(crossed)
        return
    # `require: false` is the way to forbid whatever `when` describes.
    if isinstance(test.tree, tree.Truth) or find_witness(applies, callers.where_true(rule, test)):
        return
    if find_witness(applies, callers.where_false(rule, test)):
        message = "nothing can meet this requirement where it applies"
        fix = f"{_FIX}, also against `when`, `valid` and the inputs' bounds"
        yield LintFinding("impossible", rule, message, test.written.span, fix, test.written.span)


def _conjunctions(
    condition: tree.Node, context: Constraint, scope: FormulaScope, translator: PieceTranslator
) -> Iterator[tuple[list[tree.Comparison], Constraint]]:
    """Comparisons that must hold together, each time with the constraint under which they must.

    It searches for that one pattern, and passes over every other node.
    """
    together = []
    waiting = [condition]
    for node in waiting:
        match node:
            case tree.Comparison():
                together.append(node)
            case tree.Logic(_, "and", operands) | tree.Call(_, "all", operands):
                waiting += operands
            case tree.Where(subject=subject):
                yield from _conjunctions(subject, context, scope, translator)
            case tree.Logic(_, "or", operands):
                # An operand must hold only where all the others are false.
                for operand in operands:
                    constraints = [context]
                    for other in operands:
                        if other is not operand:
                            constraints.append(translator.where_truth_is(False, scope, other))
                    yield from _conjunctions(operand, all_of(constraints), scope, translator)
    yield together, context


def _limited_values(comparisons: list[tree.Comparison], scope: FormulaScope) -> list[_LimitedValue]:
    """The values that these comparisons hold to limits.

    A value stands left of its limit or between two. So `life > N` does not limit N.
    """
    candidates: dict[Hashable, _LimitedValue] = {}
    subjects: set[Hashable] = set()

    def add_limit(subject: tree.Node, relation: str, limit: tree.Node) -> None:
        if relation != "!=" and not isinstance(subject, tree.Number):
            limited = candidates.setdefault(scope.key(subject), _LimitedValue(subject, []))
            limited.limits.append((relation, limit))

    for comparison in comparisons:
        first, *middle, last = comparison.operands
        if scope.formula.types[first].kind != "number":
            continue
        if middle:
            subjects.update(map(scope.key, middle))
        else:
            subjects.add(scope.key(last if isinstance(first, tree.Number) else first))
        links = zip(comparison.operators, pairwise(comparison.operands), strict=True)
        for relation, (left, right) in links:
            add_limit(left, relation, right)
            add_limit(right, MIRRORED[relation], left)
    return [value for key, value in candidates.items() if key in subjects or value.has_both_ends]


def _find_crossed(
    rule: Requirement,
    limited: _LimitedValue,
    context: Constraint,
    scope: FormulaScope,
    translator: PieceTranslator,
) -> Iterator[LintFinding]:
    """Finds where a value's limits cross each other, or the bounds of its input.

    Each case and table row is tried by itself: one bad row is a fault, however good the others.
    """
    declared = _declaration(limited.subject, scope.formula)
    if len(limited.limits) < 2 and not declared.bounds:
        return
    value = _free_value(declared)
    within_bounds = where_within_bounds(value, declared)
    if not find_witness(within_bounds):
        return  # The input has a finding of its own.

    limit_pieces = [translator.translate(scope, limit) for _, limit in limited.limits]
    by_origin: dict[tuple[FormulaCase | RuleTableRow, ...], list[PieceCombination]] = {}
    for combination in combine(*limit_pieces):
        by_origin.setdefault(tuple(combination.origin.values()), []).append(combination)

    unit = scope.formula.types[limited.subject].unit
    for origin, combinations in by_origin.items():
        met = any_of(_where_met(value, limited, combination) for combination in combinations)
        if find_witness(met, within_bounds, context):
            continue
        for combination in combinations:
            witness = find_witness(combination.where, context)
            if witness is None:
                continue
            limits = _describe_limits(limited, combination, witness, unit)
            message = f"no value of `{as_text(limited.subject)}` can be {limits}"
            if find_witness(met, context):
                message += f": it is declared as {_describe_bounds(declared)}"
            yield _crossed_finding(rule, message, origin)
            break


def _declaration(subject: tree.Node, formula: Formula) -> Field:
    """The field that the subject names, or else that of a number without bounds."""
    reference = formula.references.get(subject)
    if reference and isinstance(reference.rule, Input):
        return reference.rule.fields[reference.column or ""]
    return Field(Type("number"))


def _free_value(declared: Field) -> LinearForm:
    unit = declared.type.unit
    return LinearForm.of(FreeVariable("subject", unit=unit, whole=declared.whole or unit.is_date))


def _where_met(value: LinearForm, limited: _LimitedValue, limits: PieceCombination) -> Constraint:
    """Where the limits have these values, and the value meets them all."""
    constraints = [limits.where]
    for (relation, _), limit in zip(limited.limits, limits.values, strict=True):
        constraints.append(where_related(value, relation, limit))
    return all_of(constraints)


def _crossed_finding(
    rule: Requirement, message: str, origin: tuple[FormulaCase | RuleTableRow, ...]
) -> LintFinding:
    sources = []
    for taken in origin:
        sources.append(
            taken.span if isinstance(taken, RuleTableRow) else taken.formula.written.span
        )
    places = " and ".join(dict.fromkeys(map(str, sources)))
    fix = f"{_FIX}; the limits come from {places}" if places else _FIX
    span = rule.test.formula.written.span
    return LintFinding("impossible", rule, message, span, fix, (span, frozenset(sources)))


def _describe_limits(
    limited: _LimitedValue, limits: PieceCombination, witness: Witness, unit: Unit
) -> str:
    """The limits as numbers if the witness settles them, and otherwise as they are written."""
    forms = [value for value in limits.values if isinstance(value, LinearForm)]
    variables = list(witness.support(limits.where) or ())
    for form in forms:
        variables += form.factors
    known = witness.numbers.keys() | witness.choices.keys()
    phrases = []
    if any(variable.is_computed or variable not in known for variable in variables):
        for relation, limit in limited.limits:
            phrases.append(f"{_WORDS[relation]} `{as_text(limit)}`")
        return " and ".join(phrases)
    for (relation, _), form in zip(limited.limits, forms, strict=True):
        quantity = describe_quantity(form.evaluate(witness.numbers), unit)
        phrases.append(f"{_WORDS[relation]} {quantity}")
    words = " and ".join(phrases)
    if limits.where is ALWAYS:
        return words
    return f"{words} (for {describe_values(witness, variables)})"


def _describe_bounds(declared: Field) -> str:
    words = [bound.words for bound in all_bounds(declared)]
    if declared.whole:
        words.append("whole")
    return " and ".join(words)
