"""Inputs by which a dossier can hide its other data, or choose its own limit."""

from collections.abc import Collection, Iterable, Iterator, Sequence

from railnorm.analysis.lint.findings import LintFinding
from railnorm.analysis.lint.traps.subformulas import (
    Subformula,
    descend,
    guards,
    inputs_below,
    numeric_comparisons,
    one_level_down,
    roots,
    value_formulas,
)
from railnorm.base.diagnostics import list_names
from railnorm.formula.syntax import tree
from railnorm.rules.model import Definition, Input, Reference, Requirement, Table

_DECLARE = (
    "add `sets_limit: yes` if the limit is the applicant's to set, `sets_limit: stricter_only` if "
    "it may only tighten the rule's own, or `sets_limit: no` if it is a measurement"
)


def lint_inputs(
    inputs: Collection[Input], deciding: Sequence[Requirement]
) -> Iterator[LintFinding]:
    """Gives at most one warning for each input. `deciding` are the requirements that count."""
    roles: dict[Input, str] = {}
    for rule, role in _roles_in_limits(deciding):
        roles.setdefault(rule, role)
    for rule in inputs:
        if rule.cross_check or rule.is_limit:
            continue
        sources = inputs_below(*value_formulas(rule))
        if sources and "cross_check" not in rule.waived:
            yield _unchecked_warning(rule, sources)
        elif rule in roles and not rule.sets_limit:
            message = f"`{rule.name}` {roles[rule]}, and is not declared as a limit"
            yield LintFinding("own limit", rule, message, rule.span, _DECLARE)


def _unchecked_warning(rule: Input, sources: list[Input]) -> LintFinding:
    """`sources` are the inputs from which the rule's default follows."""
    names = list_names([f"`{source.name}`" for source in sources[:4]])
    message = f"a stated `{rule.name}` hides what follows from {names}"
    first = sources[0]
    example = first.name if first.edition.id == rule.edition.id else first.id
    fix = (
        f"add `cross_check: given({example})`, with the condition under which the default "
        "can be had, so that the worse status stands. If it is a limit, add `sets_limit`. If the "
        "default is only an estimate that a measurement overrules, write `cross_check: false`"
    )
    return LintFinding("unchecked", rule, message, rule.span, fix)


def _roles_in_limits(deciding: Sequence[Requirement]) -> Iterator[tuple[Input, str]]:
    """Each input that sets or moves a limit, and in words, how it does so."""
    # What a requirement holds to a limit is a measurement, wherever else it stands. A series may
    # have a measurement in one column and its limit in another.
    measured: set[Reference | None] = set()
    limits_of = {}
    for requirement in deciding:
        values, limits = _values_and_limits(roots(requirement, requirement.test.formula))
        measured.update(value.reference for value in values)
        limits_of[requirement] = limits

    for requirement, limits in limits_of.items():
        for rule, column in _bare_inputs(limits, measured):
            verb = f"has in `{column}`" if column else "is"
            yield rule, f"{verb} the limit of `{requirement.name}`"
        _, guard_limits = _values_and_limits(guards(requirement))
        for rule in _optional_numbers(limits + guard_limits):
            yield rule, f"moves the limit of `{requirement.name}`"
        thresholds = _row_thresholds(requirement)
        bare = [rule for rule, _ in _bare_inputs(thresholds, measured)]
        for rule in (*bare, *_optional_numbers(thresholds)):
            yield rule, f"picks the rows that `{requirement.name}` looks at"


def _values_and_limits(
    conditions: Iterable[Subformula],
) -> tuple[list[Subformula], list[Subformula]]:
    """The values that these conditions compare, and the limits that they are held to.

    A value stands between two limits, or left of one unless what stands there is fixed.
    """
    values, limits = [], []
    for operands in numeric_comparisons(conditions):
        if len(operands) > 2:
            values.append(operands[1])
            limits += [operands[0], operands[-1]]
        elif _is_fixed(operands[0]):
            values.append(operands[1])
            limits.append(operands[0])
        else:
            values.append(operands[0])
            limits.append(operands[1])
    return values, limits


def _is_fixed(side: Subformula) -> bool:
    """Whether it is a constant, a table's cell or a declared limit."""
    if isinstance(side.node, tree.Call) and isinstance(side.named_rule, Table):
        return True
    return all(rule.is_limit for rule in inputs_below(side))


def _row_thresholds(rule: Requirement) -> list[Subformula]:
    """The single values with which the rows are compared in a `where`."""
    conditions = []
    for subformula in descend(roots(rule, rule.test.formula)):
        if isinstance(subformula.node, tree.Where):
            conditions.append(subformula.at(subformula.node.condition))
    thresholds = []
    for operands in numeric_comparisons(conditions):
        thresholds += [operand for operand in operands if operand.kind and not operand.has_rows]
    return thresholds


def _bare_inputs(
    limits: list[Subformula], measured: set[Reference | None]
) -> Iterator[tuple[Input, str | None]]:
    """Each input and column that is one of these limits, with no arithmetic, and not measured."""

    def passed_on(limit: Subformula) -> list[Subformula]:
        if limit.calls("interpolate"):
            return limit.operands()[-1:]
        if limit.calls("min", "max", "abs") or isinstance(limit.node, tree.Negative):
            return limit.operands()
        return value_formulas(limit.named_rule)

    for limit in descend(limits, passed_on):
        reference = limit.reference
        if reference and isinstance(reference.rule, Input) and reference not in measured:
            yield reference.rule, reference.column


def _optional_numbers(limits: list[Subformula]) -> Iterator[Input]:
    """The numeric inputs in these limits for which the rules have a value of their own."""

    def entering(limit: Subformula) -> list[Subformula]:
        inner = one_level_down(limit)
        if not limit.named_rule:
            return inner
        # In `upper(travel)`, the travel only says where the limit is read.
        positions = [argument for argument in limit.operands() if argument.has_rows]
        return [subformula for subformula in inner if subformula not in positions]

    for subformula in descend(limits, entering):
        rule = subformula.named_rule
        if not isinstance(rule, Input) or subformula.kind != "number":
            continue
        if rule.defaults or _has_fallback(subformula):
            yield rule


def _has_fallback(name: Subformula) -> bool:
    """Whether the input `x` is named in a case that reads `when: given(x)`."""
    if not isinstance(name.owner, Definition):
        return False
    whens = [case.when for case in name.owner.cases if case.formula is name.formula]
    for test in descend(roots(name.owner, *whens), Subformula.operands):
        if test.calls("given") and test.first_child().named_rule is name.named_rule:
            return True
    return False
