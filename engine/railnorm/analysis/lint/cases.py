"""Values for which no case applies, or more than one."""

from collections.abc import Iterator
from itertools import combinations

from railnorm.analysis.lint.callers import Callers
from railnorm.analysis.lint.constraints import Witness, all_of, find_witness
from railnorm.analysis.lint.findings import LintFinding, LintOutcome, Undecided
from railnorm.analysis.lint.linear import FreeVariable
from railnorm.analysis.lint.wording import describe_values
from railnorm.rules.model import Definition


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
        if not witness.can_occur(both_apply, valid, needed):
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
    if not witness.can_occur(none_applies, valid, needed):
        yield Undecided(rule)
        return
    message = f"no case of `{rule.name}` applies{_example(witness, variables)}"
    fix = "add a case or widen a `when`; if the rule ends there, say so with `valid`"
    yield LintFinding("gap", rule, message, rule.span, fix, whens[0].written.span)


def _example(witness: Witness, variables: list[FreeVariable]) -> str:
    return f" for {describe_values(witness, variables)}" if variables else ""
