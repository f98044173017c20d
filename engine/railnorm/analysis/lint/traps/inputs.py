"""Inputs by which a dossier can hide its other data, or choose its own limit."""

from collections.abc import Collection, Iterator, Sequence

from railnorm.analysis.lint.findings import Finding
from railnorm.analysis.lint.traps.reach import (
    Part,
    comparisons,
    guards,
    inputs_of,
    inside,
    reached,
    results,
    whole,
)
from railnorm.base.diagnostics import listed
from railnorm.formula.syntax import tree
from railnorm.rules.model import Definition, Input, Requirement

_DECLARE = (
    "add `sets_limit: yes` if the limit is the applicant's to set, `sets_limit: stricter_only` if "
    "it may only tighten the rule's own, or `sets_limit: no` if it is a measurement"
)


def lint_inputs(inputs: Collection[Input], deciding: Sequence[Requirement]) -> Iterator[Finding]:
    """At most one warning for each input."""
    roles: dict[Input, str] = {}
    for rule, role in _limits(deciding):
        roles.setdefault(rule, role)
    for rule in inputs:
        if rule.cross_check or rule.is_limit:
            continue
        sources = inputs_of(*results(rule))
        if sources and "cross_check" not in rule.waived:
            yield _unchecked(rule, sources)
        elif rule in roles and not rule.sets_limit:
            message = f"`{rule.name}` {roles[rule]}, and is not declared as a limit"
            yield Finding("own limit", rule, message, rule.span, _DECLARE)


def _unchecked(rule: Input, sources: list[Input]) -> Finding:
    names = listed([f"`{source.name}`" for source in sources[:4]])
    message = f"a stated `{rule.name}` hides what follows from {names}"
    fix = (
        f"add `cross_check: given({sources[0].name})`, with the condition under which the default "
        "can be had, so that the worse status stands. If it is a limit, add `sets_limit`. If the "
        "default is only an estimate that a measurement overrules, write `cross_check: false`"
    )
    if sources[0].edition.id != rule.edition.id:
        fix = fix.replace(f"({sources[0].name})", f"({sources[0].id})")
    return Finding("unchecked", rule, message, rule.span, fix)


def _limits(deciding: Sequence[Requirement]) -> Iterator[tuple[Input, str]]:
    """Each input that sets or moves a limit, and how it does so."""
    sides = {r: [_sides(c) for c in comparisons(whole(r, r.test.formula))] for r in deciding}
    # What a requirement holds to a limit is a measurement, wherever else it stands.
    measured = {value.named for pairs in sides.values() for value, _ in pairs}
    for rule, pairs in sides.items():
        limits = [limit for _, ends in pairs for limit in ends]
        alone = [one for one in _standing_alone(limits) if one not in measured]
        yield from ((one, f"is the limit of `{rule.name}`") for one in alone)
        limits += [limit for operands in comparisons(guards(rule)) for limit in _sides(operands)[1]]
        yield from ((one, f"moves the limit of `{rule.name}`") for one in _optional(limits))
        thresholds = _thresholds(rule)
        alone = [one for one in _standing_alone(thresholds) if one not in measured]
        for one in (*alone, *_optional(thresholds)):
            yield one, f"picks the rows that `{rule.name}` looks at"


def _sides(operands: list[Part]) -> tuple[Part, list[Part]]:
    """The value and its limits. The value stands between two limits, or left of one."""
    if len(operands) > 2:
        return operands[1], [operands[0], operands[-1]]
    left, right = operands
    return (right, [left]) if _is_fixed(left) else (left, [right])


def _is_fixed(part: Part) -> bool:
    """Whether it is a constant, a table's cell or a declared limit."""
    if isinstance(part.node, tree.Call) and part.named and not results(part.named):
        return True
    return all(rule.is_limit for rule in inputs_of(part))


def _thresholds(rule: Requirement) -> list[Part]:
    """The single values with which the rows are compared in a `where`."""
    parts = reached(whole(rule, rule.test.formula))
    conditions = [p.at(p.node.condition) for p in parts if isinstance(p.node, tree.Where)]
    operands = (operand for found in comparisons(conditions) for operand in found)
    return [operand for operand in operands if operand.type and not operand.type.rows]


def _standing_alone(limits: list[Part]) -> list[Input]:
    """The inputs that are one of these limits, with no arithmetic in between."""

    def passed_on(part: Part) -> list[Part]:
        if part.calls("interpolate"):
            return part.operands()[-1:]
        if part.calls("min", "max", "abs") or isinstance(part.node, tree.Negative):
            return part.operands()
        return results(part.named)

    named = (part.named for part in reached(limits, passed_on))
    return [rule for rule in named if isinstance(rule, Input)]


def _optional(limits: list[Part]) -> Iterator[Input]:
    """The numbers in these limits for which the rules have a value of their own."""

    def entering(part: Part) -> list[Part]:
        # In `upper(travel)`, the travel only says where the limit is read.
        operands = part.operands() if part.named else []
        return [p for p in inside(part) if not (p in operands and p.type and p.type.rows)]

    for part in reached(limits, entering):
        rule = part.named
        is_number = isinstance(rule, Input) and part.type and part.type.kind == "number"
        if isinstance(rule, Input) and is_number and (rule.defaults or _has_fallback(part)):
            yield rule


def _has_fallback(part: Part) -> bool:
    """Whether it stands in a case that reads `when: given(x)`."""
    if not isinstance(part.owner, Definition):
        return False
    whens = whole(part.owner, *(c.when for c in part.owner.cases if c.formula is part.formula))
    tests = (p for p in reached(whens, Part.operands) if p.calls("given"))
    return any(test.at(name).named is part.named for test in tests for name in test.node.children())
