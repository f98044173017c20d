"""A `when` that is never true, a requirement that cannot fail, and two that exclude each other.

Each finding is a proof that no values exist. Where a short search gives none, nothing is said.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import combinations

from railnorm.analysis.lint.callers import Callers
from railnorm.analysis.lint.constraints import NEVER, Constraint, all_of, find_witness
from railnorm.analysis.lint.findings import LintFinding
from railnorm.analysis.lint.traps.subformulas import inputs_below, roots
from railnorm.analysis.proving import TooComplexError
from railnorm.formula.syntax import tree
from railnorm.rules.model import Caution, Definition, Formula, Input, Requirement, Rule, closure

# There is a search for every condition and pair, and a plain slip shows within a few branches.
_MOST_BRANCHES = 60
_FIX = "check `and` against `or`, the direction of each comparison, and the inputs' bounds"


def lint_whens(rule: Rule, callers: Callers) -> Iterator[LintFinding]:
    """Finds each `when` of a requirement, a caution or a case that no values make true."""
    for when in _whens_of(rule):
        holds = _where_some_row_is(True, "any", rule, when, callers)
        if _is_constant(rule, when, holds) or not _is_ruled_out(holds):
            continue
        # A condition that is neither true nor false rests on a fault that has its own finding.
        if not _is_ruled_out(callers.where_false(rule, when)):
            span = when.written.span
            yield LintFinding("never applies", rule, "this `when` is never true", span, _FIX, span)


def _whens_of(rule: Rule) -> list[Formula]:
    if isinstance(rule, Requirement | Caution):
        return [rule.when] if rule.when else []
    # Another file may pass a choice of which this one knows nothing.
    if isinstance(rule, Definition) and all(t.kind != "choice" for t in rule.parameters.values()):
        return [case.when for case in rule.cases if case.when]
    return []


def lint_always_holds(rule: Requirement, callers: Callers) -> Iterator[LintFinding]:
    """Finds a requirement that no values fail where it applies."""
    test = rule.test.formula
    fails = _where_some_row_is(False, "all", rule, test, callers)
    # To ask for a document is sound, although its absence is no failure.
    if _is_constant(rule, test, fails) or _reads_a_document(test):
        return
    applies = _where_assessed(rule, callers)
    if _is_ruled_out(applies, fails) and not _is_ruled_out(applies, callers.where_true(rule, test)):
        message = "no values fail this requirement"
        if rule.when:
            message += " where it applies"
        fix = f"{_FIX}: a value beyond those is refused, and does not fail"
        span = test.written.span
        yield LintFinding("always holds", rule, message, span, fix, span)


def lint_exclusions(
    requirements: Sequence[Requirement], scopes: Sequence[set[str]], callers: Callers
) -> Iterator[LintFinding]:
    """Finds the pairs of which each can be met where both apply, but never both.

    `scopes` has the ids of the requirements that each check assesses.
    """
    deciding = [rule for rule in requirements if not rule.advisory]
    inputs = {rule: _inputs_of(rule.test.formula) for rule in deciding}
    for first, second in combinations(deciding, 2):
        if inputs[first].isdisjoint(inputs[second]) or _are_alternatives(first, second, scopes):
            continue
        with suppress(TooComplexError, RecursionError):
            if _exclude_each_other(first, second, callers):
                message = f"nothing can meet both this requirement and `{first.name}`"
                fix = "check the limits of both; if they are for different products, add a `when`"
                span = second.test.formula.written.span
                detail = (first.test.formula.written.span, span)
                yield LintFinding("exclusive", second, message, span, fix, detail)


def _are_alternatives(first: Requirement, second: Requirement, scopes: Sequence[set[str]]) -> bool:
    """Whether checks take one or the other, and none takes both."""
    taken = [len(scope & {first.id, second.id}) for scope in scopes]
    return max(taken, default=0) == 1


def _exclude_each_other(first: Requirement, second: Requirement, callers: Callers) -> bool:
    both_apply = all_of([_where_assessed(first, callers), _where_assessed(second, callers)])
    met = [_where_met(first, callers), _where_met(second, callers)]
    if not _is_ruled_out(both_apply, *met):
        return False
    if any(_is_ruled_out(both_apply, one) for one in met):
        return False
    witness = find_witness(both_apply, most_branches=_MOST_BRANCHES)
    return witness is not None and witness.can_occur(both_apply)


def _where_met(rule: Requirement, callers: Callers) -> Constraint:
    """What holds where it is met. For `all`, that is its condition in one row, the same for all."""
    test = rule.test.formula
    node = test.tree
    match node:
        case tree.Call(function="all", arguments=(condition,)) if not _leaves_out_rows(test):
            node = condition
    return callers.translator.where_truth_is(True, callers.scope(rule, test), node)


def _where_some_row_is(
    wanted: bool, quantifier: str, rule: Rule, formula: Formula, callers: Callers
) -> Constraint:
    """What holds where the formula has this truth. A true `any` or a false `all` has such a row."""
    scope = callers.scope(rule, formula)
    node = formula.tree
    if isinstance(node, tree.Call) and node.function == quantifier:
        (node,) = node.arguments
    if not isinstance(node, tree.Where):
        return callers.translator.where_truth_is(wanted, scope, node)
    is_picked = callers.translator.where_truth_is(True, scope, node.condition)
    return all_of([is_picked, callers.translator.where_truth_is(wanted, scope, node.subject)])


def _where_assessed(rule: Requirement, callers: Callers) -> Constraint:
    return all_of(callers.where_true(rule, guard) for guard in (rule.when, rule.test.valid))


def _is_ruled_out(*constraints: Constraint) -> bool:
    """Whether a short search proves that no values meet them all."""
    try:
        return find_witness(*constraints, most_branches=_MOST_BRANCHES) is None
    except TooComplexError:
        return False


def _is_constant(rule: Rule, formula: Formula, constraint: Constraint) -> bool:
    """Whether it is settled without a dossier, as `when: false` is. That is no slip."""
    return constraint is NEVER and not inputs_below(*roots(rule, formula))


def _inputs_of(formula: Formula) -> set[Input]:
    return {rule for rule in closure(formula.named_rules()) if isinstance(rule, Input)}


def _reads_a_document(formula: Formula) -> bool:
    return any(field.is_document for rule in _inputs_of(formula) for field in rule.fields.values())


def _leaves_out_rows(formula: Formula) -> bool:
    """Whether there is a `where` in it or below it."""
    formulas = [formula]
    for rule in closure(formula.named_rules()):
        formulas += rule.formulas()
    return any(isinstance(node, tree.Where) for one in formulas for node in one.tree.walk())
