"""Cautions that only remark on something that should decide a status."""

from collections.abc import Hashable, Iterator, Sequence

from railnorm.analysis.lint.findings import LintFinding
from railnorm.analysis.lint.traps.subformulas import (
    Subformula,
    descend,
    guards,
    inputs_below,
    named_inputs,
    numeric_comparisons,
    roots,
    value_formulas,
)
from railnorm.rules.model import Caution, Definition, Input, Requirement, Rule, closure

_OR_SAY_WHY = "If it cannot change the answer, say why with `considered:`"


def lint_cautions(
    cautions: Sequence[Caution], requirements: Sequence[Requirement]
) -> Iterator[LintFinding]:
    """Gives at most one warning for each caution."""
    assessed = closure(requirements)
    compared = _keys_of_compared_values(assessed)
    for caution in cautions:
        if caution.considered:
            continue
        for operands in numeric_comparisons(roots(caution, caution.when)):
            if assessed.isdisjoint(inputs_below(*operands)):
                continue
            warning = _lint_comparison(caution, operands, compared)
            if warning:
                yield warning
                break


def _lint_comparison(
    caution: Caution, operands: list[Subformula], compared: set[Hashable]
) -> LintFinding | None:
    stated = _input_compared_with_default(operands)
    if stated:
        if stated.cross_check or stated.is_limit:
            return None
        message = f"only a caution compares the stated `{stated.name}` with its default"
        fix = f"give `{stated.name}` a `cross_check`, or `sets_limit` if it moves a limit"
    else:
        starts_with_limit = len(operands) > 2 or not inputs_below(operands[0])
        value = operands[1] if starts_with_limit else operands[0]
        if isinstance(value.named_rule, Input) or value.key in compared or not inputs_below(value):
            return None
        message = f"only a caution holds `{value}` to a limit"
        fix = "make it a requirement, or the `valid` or `evidence` of one"
    span = caution.when.written.span
    return LintFinding("only a caution", caution, message, span, f"{fix}. {_OR_SAY_WHY}")


def _input_compared_with_default(operands: list[Subformula]) -> Input | None:
    """The input that the comparison sets against its default, or against all that makes it up."""
    written = list(descend(operands, Subformula.operands))
    named = {subformula.named_rule for subformula in written}
    keys = {subformula.key for subformula in written}
    for rule in named_inputs(written):
        for default in value_formulas(rule):
            made_of = {reference.rule for reference in default.formula.references.values()}
            if default.key in keys or (made_of and made_of <= named):
                return rule
    return None


def _keys_of_compared_values(rules: set[Rule]) -> set[Hashable]:
    """The keys of all that these rules compare in `require`, `evidence` or `valid`."""
    conditions: list[Subformula] = []
    for rule in rules:
        if isinstance(rule, Requirement):
            conditions += [*roots(rule, rule.test.formula), *guards(rule)]
        elif isinstance(rule, Definition):
            conditions += roots(rule, rule.valid, *(case.valid for case in rule.cases))
    keys: set[Hashable] = set()
    for operands in numeric_comparisons(conditions):
        keys.update(operand.key for operand in operands)
    return keys
