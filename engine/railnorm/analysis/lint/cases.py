"""Values for which no case applies, or more than one."""

from collections.abc import Iterator
from itertools import combinations

from railnorm.analysis.lint.callers import Callers
from railnorm.analysis.lint.constraints import (
    Constraint,
    Witness,
    all_of,
    any_of,
    find_witness,
    relate,
)
from railnorm.analysis.lint.findings import LintFinding, LintOutcome, Undecided
from railnorm.analysis.lint.linear import FreeVariable, LinearForm
from railnorm.analysis.lint.wording import describe_values
from railnorm.formula.functions.catalogue import built_in
from railnorm.formula.syntax import tree
from railnorm.rules.model import Definition, Formula, Input, Rule, Table, closure


def lint_cases(rule: Definition, callers: Callers) -> Iterator[LintOutcome]:
    """Finds the overlaps between a value's cases, and a gap that they leave."""
    whens = [case.when for case in rule.cases if case.when]
    if not whens:
        return
    valid = callers.where_true(rule, rule.valid)
    needed = callers.where_needed(rule)
    applies = {when: callers.where_true(rule, when) for when in whens}

    for first, second in combinations(whens, 2):
        both_apply = all_of([applies[first], applies[second]])
        witness = find_witness(both_apply, valid, needed)
        if witness is None:
            continue
        variables = witness.support(both_apply) or []
        if _has_opaque(variables) and not _sole_quantity(whens, witness, variables):
            yield Undecided(rule)
            continue
        message = f"this case and `{first.written.text}` both apply{_example(witness, variables)}"
        fix = "narrow one `when`: where two cases apply, the value is undetermined"
        span = second.written.span
        yield LintFinding("overlap", rule, message, span, fix, (first.written.span, span))

    none_applies = all_of(callers.where_false(rule, when) for when in whens)
    has_otherwise = len(whens) < len(rule.cases)
    witness = None if has_otherwise else find_witness(none_applies, valid, needed)
    if witness is None:
        return
    variables = witness.support(none_applies) or []
    if _has_opaque(variables):
        quantity = _sole_quantity(whens, witness, variables)
        if not (quantity and _lies_between_cases(witness, quantity, any_of(applies.values()))):
            yield Undecided(rule)
            return
    message = f"no case of `{rule.name}` applies{_example(witness, variables)}"
    fix = "add a case or widen a `when`; if the rule ends there, say so with `valid`"
    yield LintFinding("gap", rule, message, rule.span, fix, whens[0].written.span)


def _example(witness: Witness, variables: list[FreeVariable]) -> str:
    return f" for {describe_values(witness, variables)}" if variables else ""


def _has_opaque(variables: list[FreeVariable]) -> bool:
    return any(variable.opaque for variable in variables)


def _sole_quantity(
    whens: list[Formula], witness: Witness, variables: list[FreeVariable]
) -> FreeVariable | None:
    """The one computed quantity that the cases divide, if nothing makes it move in steps."""
    quantities = [variable for variable in variables if not variable.is_presence]
    if len(quantities) != 1 or quantities[0] not in witness.numbers or _may_step(whens):
        return None
    return quantities[0]


def _may_step(whens: list[Formula]) -> bool:
    """Whether anything that these conditions depend on may skip values."""
    named: list[Rule] = []
    for when in whens:
        named += [reference.rule for reference in when.references.values()]
    formulas = list(whens)
    for rule in closure(named):
        if _is_stepped(rule):
            return True
        formulas += rule.formulas()
    return any(_calls_stepped_function(formula) for formula in formulas)


def _is_stepped(rule: Rule) -> bool:
    if isinstance(rule, Definition):
        return len(rule.cases) > 1
    if isinstance(rule, Input):
        return any(field.whole or field.labels for field in rule.fields.values())
    return isinstance(rule, Table)


def _calls_stepped_function(formula: Formula) -> bool:
    for node in formula.tree.walk():
        function = built_in(node) if isinstance(node, tree.Call) else None
        if function and function.has_steps:
            return True
    return False


def _lies_between_cases(witness: Witness, quantity: FreeVariable, covered: Constraint) -> bool:
    """Whether some case covers a lower value of the quantity, and some case a higher one.

    Beyond the outermost cases a computed quantity may never go. Between two, it does.
    """
    variable = LinearForm.of(quantity)
    value = LinearForm.of(witness.numbers[quantity])
    return all(find_witness(covered, relate(variable, side, value)) for side in ("<", ">"))
