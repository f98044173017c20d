"""Values for which no case applies, or more than one."""

from collections.abc import Iterator
from itertools import combinations

from railnorm.analysis.lint.callers import Callers
from railnorm.analysis.lint.conditions import Condition, Witness, all_of, any_of, related, witness
from railnorm.analysis.lint.findings import Finding, Undecided
from railnorm.analysis.lint.linear import Linear, Variable
from railnorm.analysis.lint.wording import described, is_presence
from railnorm.formula.syntax import tree
from railnorm.rules.model import Definition, Input, Table, closure

_STEPPED = {"floor", "ceil", "count", "row"}


def lint_cases(rule: Definition, callers: Callers) -> Iterator[Finding | Undecided]:
    whens = [case.when for case in rule.cases if case.when]
    if not whens:
        return
    valid, needed = callers.truth(rule, rule.valid), callers.needed(rule)
    applies = {when: callers.truth(rule, when) for when in whens}
    for first, second in combinations(whens, 2):
        both = all_of([applies[first], applies[second]])
        if found := witness(both, valid, needed):
            variables, span = found.support(both) or [], second.written.span
            if _is_opaque(variables) and not _sole_measure(rule, found, variables):
                yield Undecided(rule)
                continue
            message = f"this case and `{first.written.text}` both apply{_for(found, variables)}"
            fix = "narrow one `when`: where two cases apply, the value is undetermined"
            yield Finding("overlap", rule, message, span, fix, (first.written.span, span))
    none = all_of(callers.truth(rule, when, False) for when in whens)
    if len(whens) == len(rule.cases) and (found := witness(none, valid, needed)):
        variables = found.support(none) or []
        if _is_opaque(variables):
            measure = _sole_measure(rule, found, variables)
            if not (measure and _lies_between(found, measure, any_of(applies.values()))):
                yield Undecided(rule)
                return
        message = f"no case of `{rule.name}` applies{_for(found, variables)}"
        fix = "add a case or widen a `when`; if the rule ends there, say so with `valid`"
        yield Finding("gap", rule, message, rule.span, fix, whens[0].written.span)


def _for(found: Witness, variables: list[Variable]) -> str:
    return f" for {described(found, variables)}" if variables else ""


def _is_opaque(variables: list[Variable]) -> bool:
    return any(variable.opaque for variable in variables)


def _sole_measure(rule: Definition, found: Witness, variables: list[Variable]) -> Variable | None:
    """The one computed quantity that the cases divide, if nothing makes it move in steps."""
    measures = [variable for variable in variables if not is_presence(variable)]
    whens = [case.when for case in rule.cases if case.when]
    used = closure(reference.rule for when in whens for reference in when.references.values())
    formulas = [*whens, *(formula for other in used for formula in other.formulas())]
    nodes = (node for formula in formulas for node in formula.tree.walk())
    has_steps = any(isinstance(n, tree.Call) and n.function in _STEPPED for n in nodes) or any(
        isinstance(other, Table)
        or (isinstance(other, Definition) and len(other.cases) > 1)
        or (isinstance(other, Input) and any(f.whole or f.labels for f in other.fields.values()))
        for other in used
    )
    is_sole = len(measures) == 1 and measures[0] in found.numbers
    return measures[0] if is_sole and not has_steps else None


def _lies_between(found: Witness, measure: Variable, covered: Condition) -> bool:
    """Beyond the outermost cases a computed quantity may never go. Between two, it does."""
    own, value = Linear.of(measure), Linear.of(found.numbers[measure])
    return all(witness(covered, related(own, side, value)) for side in "<>")
