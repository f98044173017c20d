"""The variants of an item's inputs that a requirement's status is the worst over.

What a dossier states must not hide what its other data say. `VARIANT_KINDS` is the one list of
the ways in which it could. `check` assesses every variant of every kind, and `solve` follows the
ones that `check` assessed. A batch works out cross-checks as columns, and leaves a requirement
that any other kind may bear on to `check`, row by row.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import combinations

from railnorm.assess import sentences
from railnorm.assess.calculation import Calculation
from railnorm.assess.decision import may_hold
from railnorm.assess.part_variants import reads_parts, with_variants_of_parts
from railnorm.assess.variants import Variant, without
from railnorm.base import limits
from railnorm.base.diagnostics import error
from railnorm.evidence.given import Given
from railnorm.rules.model import Formula, Input, Requirement


@dataclass(frozen=True)
class VariantKind:
    """One way in which a dossier's inputs must also be read."""

    # Whether an item may have such variants for the requirement, told from the data that the rows
    # of a batch share. It must be true if a plain value in any other input could make it so.
    may_apply: Callable[[Requirement, Mapping[Input, Given]], bool]
    # Takes the item's own calculation, the requirement and the variants so far. Returns each of
    # those variants followed by its own variants of this kind.
    expand: Callable[[Calculation, Requirement, list[Calculation]], list[Calculation]]


def required_variants(calculation: Calculation, requirement: Requirement) -> list[Calculation]:
    """The calculation itself, and then its variants of all kinds in all combinations."""
    variants = [calculation]
    for kind in VARIANT_KINDS:
        variants = kind.expand(calculation, requirement, variants)
    return variants


def _has_values_set_aside(requirement: Requirement, given: Mapping[Input, Given]) -> bool:
    return bool(_values_set_aside(requirement, given))


def _values_set_aside(
    requirement: Requirement, given: Mapping[Input, Given]
) -> dict[Input, tuple[Given, ...]]:
    set_aside = {}
    for rule, stated in given.items():
        if stated.set_aside and rule in requirement.dependency_closure:
            set_aside[rule] = stated.set_aside
    return set_aside


def _with_values_set_aside(
    calculation: Calculation, requirement: Requirement, variants: list[Calculation]
) -> list[Calculation]:
    """The first variant takes each input's first value that was set aside, and so on."""
    set_aside = _values_set_aside(requirement, calculation.given)
    most = max(map(len, set_aside.values()), default=0)
    expanded = []
    for base in variants:
        expanded.append(base)
        for index in range(most):
            changes = {rule: own[index] for rule, own in set_aside.items() if index < len(own)}
            paths = dict.fromkeys(rule.path for rule in changes)
            assuming = sentences.WITH_SET_ASIDE(paths=sentences.joined_with_and(paths))
            expanded.append(Variant(base, changes, assuming=assuming))
    return expanded


def _has_checkable_inputs(requirement: Requirement, given: Mapping[Input, Given]) -> bool:
    return bool(requirement.checkable_inputs)


def _without_cross_checked_inputs(
    calculation: Calculation, requirement: Requirement, variants: list[Calculation]
) -> list[Calculation]:
    """Leaves out every choice of the cross-checked inputs, the smaller choices first."""
    inputs = _cross_checked_inputs(calculation, requirement)
    if 2 ** len(inputs) > limits.VARIANTS:
        message = f"{requirement.id} has over {limits.VARIANTS} combinations of values to assess"
        paths = ", ".join(rule.path for rule in inputs)
        raise error(message, requirement.span, f"leave some of these out of the dossier: {paths}")
    expanded = []
    for base in variants:
        for count in range(len(inputs) + 1):
            for left_out in combinations(inputs, count):
                expanded.append(without(base, left_out))
    return expanded


def _cross_checked_inputs(calculation: Calculation, requirement: Requirement) -> list[Input]:
    """The stated inputs below the requirement whose defaults must be assessed as well."""
    inputs = []
    for rule in requirement.checkable_inputs:
        if rule not in calculation.given:
            continue
        if not rule.cross_check or not _is_ruled_out(calculation, rule.cross_check):
            inputs.append(rule)
    return inputs


def _is_ruled_out(calculation: Calculation, condition: Formula) -> bool:
    """Whether a condition is known to be false, also everywhere within the guard band."""
    return calculation.work(condition).result is False and not may_hold(calculation, condition)


# The other values that an input's evidence gives, and that the dossier set aside for its own.
SET_ASIDE = VariantKind(_has_values_set_aside, _with_values_set_aside)
# The default of a stated input that has `cross_check`, or `sets_limit: stricter_only`.
CROSS_CHECKS = VariantKind(_has_checkable_inputs, _without_cross_checked_inputs)
# For a whole product: the variants of the parts whose values it reads.
PART_VARIANTS = VariantKind(reads_parts, with_variants_of_parts)

VARIANT_KINDS = (SET_ASIDE, CROSS_CHECKS, PART_VARIANTS)
