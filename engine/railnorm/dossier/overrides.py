"""Keeps a part from contradicting what the rules on the whole product read."""

import numpy as np

from railnorm.base.diagnostics import InputError, error
from railnorm.base.nodes import Node
from railnorm.evidence.given import Given
from railnorm.formula.runtime.columns import Column
from railnorm.rules.model import Formula, Input, Requirement, Rule, closure
from railnorm.rules.parts import PartRules
from railnorm.rules.ruleset import RuleSet

FIX_MOVE_TO_TOP = "move it to `data` at the top of the dossier, or in a workbook to `All items`"


def inputs_read(rules: RuleSet) -> list[Input]:
    """The inputs on which the requirements in scope may depend."""
    reached = closure(rules.in_scope)
    return [rule for rule in rules.inputs() if rule in reached]


def check_not_filled(rule: Input, node: Node, rules: RuleSet) -> None:
    """Raises InputError if a dossier types a series that the product's parts fill."""
    if rule.part in rules.parts and not node.is_empty:
        message = f"`{rule.path}` comes from the product's parts, and cannot be typed"
        fix = f"remove it, and give each {rule.part} as an item with `part: {rule.part}`"
        raise error(message, node.span, fix)


def check_same_value(rule: Input, node: Node, own: Given | None, whole: Given) -> None:
    """Raises InputError if a part's value, at `node`, is not the one that the whole is assessed by.

    `own` is None where the part empties the field.
    """
    if own is None or not _is_same(own, whole):
        raise _override_error(rule, node, whole)


def check_left_to_part(rule: Input, node: Node, whole_rules: RuleSet, part: PartRules) -> None:
    """Raises InputError if the whole could pass without a value that only a part states."""
    if any(isinstance(one, Input) and one.path == rule.path for one in part.rules_used):
        is_optional = bool(rule.defaults) or rule in _inputs_in_given(whole_rules)
        if not is_optional or follows_from_parts(rule):
            return
    message = f"the rules on the whole read `{rule.path}`, and do not see it in a part"
    raise error(message, node.span, FIX_MOVE_TO_TOP)


def _inputs_in_given(rules: RuleSet) -> set[Rule]:
    """The inputs of which a requirement in scope may ask whether they are given."""
    formulas: list[Formula] = []
    for rule in closure(rules.in_scope):
        formulas += rule.formulas()
        if isinstance(rule, Requirement):
            formulas += [premise.formula for premise in rule.premises]
    asked = set()
    for formula in formulas:
        for node, reference in formula.references.items():
            if formula.is_in_given(node):
                asked.add(reference.rule)
    return asked


def _override_error(rule: Input, node: Node, whole: Given) -> InputError:
    message = (
        f"this part has another `{rule.path}` than the whole product, "
        f"which is assessed by the one at {whole.span}"
    )
    return error(message, node.span, "remove it here, or correct the one that is wrong")


def follows_from_parts(rule: Input) -> bool:
    """Whether the input's default rests on the values of the parts."""
    return any(isinstance(other, Input) and other.part for other in rule.dependency_closure)


def _is_same(one: Given, other: Given) -> bool:
    if (one.uncertainty, one.column_uncertainty) != (other.uncertainty, other.column_uncertainty):
        return False
    if one.value is True and one.evidence and other.evidence:
        return one.evidence[0].sha256 == other.evidence[0].sha256
    if isinstance(one.value, dict) and isinstance(other.value, dict):
        pairs = zip(one.value.values(), other.value.values(), strict=True)
        return one.labels == other.labels and all(_is_same_column(*pair) for pair in pairs)
    if isinstance(one.value, Column) and isinstance(other.value, Column):
        return _is_same_column(one.value, other.value)
    return bool(one.value == other.value)


def _is_same_column(one: Column, other: Column) -> bool:
    if one.ranges != other.ranges:
        return False
    return np.array_equal(one.data, other.data) and np.array_equal(one.unknown, other.unknown)
