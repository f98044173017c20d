"""Cautions that remark on what should decide."""

from collections.abc import Hashable, Iterator, Sequence

from railnorm.analysis.lint.findings import Finding
from railnorm.analysis.lint.traps.reach import (
    Part,
    comparisons,
    guards,
    inputs_of,
    reached,
    results,
    whole,
)
from railnorm.rules.model import Caution, Definition, Input, Requirement, closure

_OR_SAY_WHY = "If it cannot change the answer, say why with `considered:`"


def lint_cautions(
    cautions: Sequence[Caution], requirements: Sequence[Requirement]
) -> Iterator[Finding]:
    held, assessed = _held(requirements), closure(requirements)
    for caution in cautions:
        if caution.considered:
            continue
        for operands in comparisons(whole(caution, caution.when)):
            if assessed.isdisjoint(inputs_of(*operands)):
                continue
            if finding := _warning(caution, operands, held):
                yield finding
                break


def _warning(caution: Caution, operands: list[Part], held: set[Hashable]) -> Finding | None:
    span = caution.when.written.span
    if stated := _beside_its_default(operands):
        if stated.cross_check or stated.is_limit:
            return None
        message = f"only a caution compares the stated `{stated.name}` with its default"
        fix = f"give `{stated.name}` a `cross_check`, or `sets_limit` if it moves a limit"
        return Finding("only a caution", caution, message, span, f"{fix}. {_OR_SAY_WHY}")
    value = operands[1] if len(operands) > 2 or not inputs_of(operands[0]) else operands[0]
    if isinstance(value.named, Input) or value.key in held or not inputs_of(value):
        return None
    message = f"only a caution holds `{value}` to a limit"
    fix = "make it a requirement, or the `valid` or `evidence` of one"
    return Finding("only a caution", caution, message, span, f"{fix}. {_OR_SAY_WHY}")


def _beside_its_default(operands: list[Part]) -> Input | None:
    """The input that the comparison sets against its default, or against all that makes it up."""
    written = list(reached(operands, Part.operands))
    names, keys = {part.named for part in written}, {part.key for part in written}
    for rule in (part.named for part in written):
        for default in results(rule) if isinstance(rule, Input) else ():
            made_of = {reference.rule for reference in default.formula.references.values()}
            if default.key in keys or (made_of and made_of <= names):
                assert isinstance(rule, Input)
                return rule
    return None


def _held(requirements: Sequence[Requirement]) -> set[Hashable]:
    """All that a requirement compares, in `require`, `evidence` or a `valid` below it."""
    conditions: list[Part] = []
    for rule in closure(requirements):
        if isinstance(rule, Requirement):
            conditions += [*whole(rule, rule.test.formula), *guards(rule)]
        elif isinstance(rule, Definition):
            conditions += whole(rule, rule.valid, *(case.valid for case in rule.cases))
    return {operand.key for operands in comparisons(conditions) for operand in operands}
