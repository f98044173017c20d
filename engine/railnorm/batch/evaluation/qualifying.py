"""What qualifies the rows' results: stated limits, data outside the check, shared recordings."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from hashlib import blake2b

import numpy as np

from railnorm.assess.calculation import Calculation
from railnorm.assess.recordings import Recording
from railnorm.assess.variants import without
from railnorm.batch.evaluation.calculation import BlockCalculation, NeedsSingleRowsError
from railnorm.formula.runtime.arithmetic import compare
from railnorm.formula.runtime.columns import Value
from railnorm.formula.runtime.exact import Array
from railnorm.formula.runtime.masks import some
from railnorm.formula.runtime.readout import is_number, magnitude, magnitudes
from railnorm.formula.runtime.unknown import Unknown
from railnorm.rules.model import Definition, Input, Requirement, Rule, closure
from railnorm.rules.ruleset import RuleSet


@dataclass(frozen=True)
class Uses:
    """The requirements in scope that may use one dossier path, by their positions."""

    positions: list[int]
    # It is used in every row, if only to tell that a requirement does not apply.
    is_always: bool


def uses_by_path(rules: RuleSet) -> dict[str, Uses]:
    """For every path of the rules, also those that nothing in scope uses."""
    always: set[Rule] = set()
    for rule in rules.in_scope:
        if rule.when:
            always |= closure((one.rule for one in rule.when.references.values()), _surely_named)
        else:
            always |= rule.below
    found = {}
    for path, inputs in rules.inputs_by_path.items():
        positions = [n for n, r in enumerate(rules.in_scope) if not r.below.isdisjoint(inputs)]
        found[path] = Uses(positions, not always.isdisjoint(inputs))
    return found


def _surely_named(rule: Rule) -> list[Rule]:
    is_plain = isinstance(rule, Definition) and not any(case.when for case in rule.cases)
    return rule.own_dependencies() if is_plain else []


def outside_scope(rules: RuleSet) -> list[Requirement]:
    """The requirements of the check's own standards that it leaves out, advice apart."""
    every = (rule for file in rules.assessed_files for rule in file.requirements.values())
    return [rule for rule in every if rule not in rules.in_scope and not rule.advisory]


def limits_in_scope(rules: RuleSet) -> list[Input]:
    """The inputs that set a limit of a requirement in scope, one for each dossier path."""
    used, found = closure(rules.in_scope), dict[str, Input]()
    for rule in rules.inputs():
        if rule.is_limit and rule in used:
            found.setdefault(rule.path, rule)
    return list(found.values())


def limit_of_item(calculation: Calculation, rule: Input) -> tuple[float, float] | None:
    """The stated value and the one that it replaced, with NaN for what is no single number.

    None if the item does not state it, or only repeats our reading.
    """

    def amount(value: Value) -> float:
        with suppress(OverflowError):
            if not isinstance(value, dict) and is_number(value):
                return float(magnitude(value, rule.type.unit))
        return np.nan

    if rule not in calculation.given:
        return None
    stated, replaced = calculation.step(rule).value, _own(without(calculation, [rule]), rule)
    if _repeats_our_reading(rule, stated, replaced) is True:
        return None
    return amount(stated), amount(replaced)


def limit_of_rows(block: BlockCalculation, rule: Input) -> tuple[Array, Array, Array] | None:
    """The rows that state it, and the two values of `limit_of_item` as far as columns give them."""

    def amounts(value: Value) -> Array:
        column = block.by_row(value)
        if not column.is_number:
            return np.full(block.rows.size, np.nan)
        return magnitudes(column, rule.type.unit)

    if not some(is_stated := block.where(block.is_given(rule), True)):
        return None
    stated, replaced = Unknown(), Unknown()
    if not (rule.is_series or rule.type.rows):
        with suppress(NeedsSingleRowsError):
            stated = block.step(rule).value
            replaced = _own(block.without((rule,)), rule)
    is_repeated = block.where(_repeats_our_reading(rule, stated, replaced), True)
    return is_stated & ~is_repeated, amounts(stated), amounts(replaced)


def _repeats_our_reading(rule: Input, stated: Value, replaced: Value) -> Value:
    is_comparable = rule.sets_limit == "stricter_only" and not (rule.is_series or rule.type.rows)
    return compare("==", stated, replaced) if is_comparable else False


def _own(unstated: Calculation, rule: Input) -> Value:
    """The rules' own value, from a calculation in which the limit is not stated."""
    return unstated.work(rule.replaces).result if rule.replaces else unstated.step(rule).value


def fingerprints(recording: Recording) -> Iterator[bytes]:
    """One for each requirement that it serves. Equal samples give the same, in whatever unit."""
    samples = blake2b(recording.path.encode(), digest_size=16)
    for name in sorted(recording.columns):
        data = recording.columns[name].data
        # Single precision hides the rounding of a change of unit, and adding 0 turns -0 into 0.
        with np.errstate(over="ignore"):
            samples.update(
                (data.astype(np.float32) + 0 if data.dtype.kind == "f" else data).tobytes()
            )
    for requirement in sorted(recording.requirements):
        yield samples.digest() + requirement.encode()


def failure_outside(rule: Requirement) -> str:
    place = f"{rule.edition.standard} clause {rule.marked_clause}"
    return f"Data outside the check fail {rule.id}: {rule.title}, {place}."


def advice_not_met(rule: Requirement) -> str:
    return f"The advice {rule.id} is not met. It does not count in the verdict."


def common_recording(path: str) -> str:
    return f"Its {path} is the recording that all rows share. Each item needs its own."


def repeated_recording(path: str) -> str:
    return f"Its {path} is the same recording as that of an earlier row. Each item needs its own."
