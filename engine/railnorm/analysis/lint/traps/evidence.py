"""Requirements on a series that a single row could pass."""

from collections.abc import Iterator

from railnorm.analysis.lint.findings import Finding
from railnorm.analysis.lint.traps.reach import Part, inputs_of, inside, reached, whole
from railnorm.rules.model import Definition, Requirement

_REDUCERS = ("all", "any", "min", "max", "mean", "stdev", "sum", "area", "at_min", "at_max")
_FIX = (
    "add `evidence: [{require: ..., otherwise: ...}]` with the rows, range or spacing that a pass "
    "needs. If any number of rows will do, write `evidence: []`"
)


def lint_evidence(rule: Requirement) -> Iterator[Finding]:
    if rule.evidence or rule.test.valid or "evidence" in rule.waived:
        return
    for part in reached(whole(rule, rule.test.formula), _unguarded):
        over_rows = [one for one in part.operands() if one.type and one.type.rows]
        if not (part.calls(*_REDUCERS) and over_rows):
            continue
        # A list says itself how many readings it needs, and a band of limits is no evidence.
        for series in inputs_of(*over_rows):
            if series.is_series and not series.is_limit:
                message = f"`{rule.name}` can pass on however few rows of `{series.name}`"
                yield Finding("thin evidence", rule, message, rule.span, _FIX)
                return


def _unguarded(part: Part) -> list[Part]:
    """A value with `valid` has a say of its own in what suffices."""
    rule = part.named
    if isinstance(rule, Definition) and (rule.valid or all(case.valid for case in rule.cases)):
        return part.operands()
    return inside(part)
