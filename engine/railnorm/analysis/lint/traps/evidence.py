"""Requirements on a series that a single row could pass."""

from collections.abc import Iterator

from railnorm.analysis.lint.findings import LintFinding
from railnorm.analysis.lint.traps.subformulas import (
    Subformula,
    descend,
    inputs_below,
    one_level_down,
    roots,
)
from railnorm.formula.functions.catalogue import built_in
from railnorm.formula.syntax import tree
from railnorm.rules.model import Definition, Input, Requirement

_FIX = (
    "add `evidence: [{require: ..., otherwise: ...}]` with the rows, range or spacing that a pass "
    "needs. If any number of rows will do, write `evidence: []`"
)


def lint_evidence(rule: Requirement) -> Iterator[LintFinding]:
    """Warns, at most once, if the requirement reduces a series and asks nothing of its rows."""
    if rule.evidence or rule.test.valid or "evidence" in rule.waived:
        return
    for subformula in descend(roots(rule, rule.test.formula), _unguarded_level_down):
        function = built_in(subformula.node) if isinstance(subformula.node, tree.Call) else None
        if function is None or not function.summarises_rows:
            continue
        with_rows = [operand for operand in subformula.operands() if operand.has_rows]
        for series in inputs_below(*with_rows):
            if _is_open_ended_evidence(series, rule):
                message = f"`{rule.name}` can pass on however few rows of `{series.name}`"
                yield LintFinding("thin evidence", rule, message, rule.span, _FIX)
                return


def _is_open_ended_evidence(series: Input, rule: Requirement) -> bool:
    """A list says itself how many readings it needs, and a check how many parts."""
    if not series.is_series or series.part:
        return False
    # A band of limits is no evidence, but named rows are, even if they bring their limits along.
    names_the_rows = series in inputs_below(*roots(rule, rule.for_each))
    return names_the_rows or not series.is_limit


def _unguarded_level_down(subformula: Subformula) -> list[Subformula]:
    """Does not enter a value with `valid`, which has a say of its own in what suffices."""
    rule = subformula.named_rule
    if isinstance(rule, Definition) and (rule.valid or all(case.valid for case in rule.cases)):
        return subformula.operands()
    return one_level_down(subformula)
