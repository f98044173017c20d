"""The same item calculated again, with some inputs changed or some cases chosen."""

from collections.abc import Iterable, Mapping

from railnorm.assess.calculation import Calculation
from railnorm.assess.steps import Step
from railnorm.evidence.given import Given
from railnorm.formula.runtime.columns import Value
from railnorm.formula.runtime.unknown import Unknown
from railnorm.rules.model import Case, Definition, Input, Rule


class Variant(Calculation):
    """A calculation that takes from its base every step that the changes cannot reach.

    An input whose change is None is left out. `assuming` names the changes in a report.
    """

    def __init__(
        self,
        base: Calculation,
        changes: Mapping[Input, Given | None],
        cases: Mapping[Definition, Case] | None = None,
        assuming: str = "",
    ) -> None:
        merged = {**base.given, **changes}
        given = {rule: value for rule, value in merged.items() if value is not None}
        super().__init__(given, base.decision_rule, {**base.chosen_cases, **(cases or {})})
        self.assuming = ", ".join(filter(None, [base.assuming, assuming]))
        self.paths_left_out = base.paths_left_out
        self._base = base
        self._changed: set[Rule] = {*changes, *(cases or {})}

    def step(self, rule: Rule) -> Step:
        if self._changed.isdisjoint(rule.below):
            return self._base.step(rule)
        return super().step(rule)

    def is_given(self, rule: Input) -> Value:
        return super().is_given(rule) if rule in self._changed else self._base.is_given(rule)

    def _input(self, step: Step, rule: Input) -> Value:
        value = super()._input(step, rule)
        gaps = [one.result for one in step.workings if isinstance(one.result, Unknown)]
        # The dossier states this input already, so only what its default lacks can be added.
        return Unknown.of(gaps) if gaps and rule in self._changed else value


def without(base: Calculation, inputs: Iterable[Input]) -> Calculation:
    """The calculation as if the dossier did not state these inputs."""
    left_out = tuple(inputs)
    if not left_out:
        return base
    if left_out not in base.variants:
        assuming = f"without the stated {' and '.join(rule.path for rule in left_out)}"
        variant = Variant(base, dict.fromkeys(left_out), assuming=assuming)
        variant.paths_left_out |= {rule.path for rule in left_out}
        base.variants[left_out] = variant
    return base.variants[left_out]


def with_values_set_aside(base: Calculation, requirement: Rule) -> list[Calculation]:
    """Calculations in which the values that the dossier set aside take the place of its own."""
    given = {r: g for r, g in base.given.items() if g.set_aside and r in requirement.below}
    variants: list[Calculation] = []
    for turn in range(max((len(value.set_aside) for value in given.values()), default=0)):
        changes = {r: g.set_aside[turn] for r, g in given.items() if turn < len(g.set_aside)}
        paths = " and ".join(dict.fromkeys(rule.path for rule in changes))
        assuming = f"with the {paths} that the dossier sets aside"
        variants.append(Variant(base, changes, assuming=assuming))
    return variants


def in_cases(base: Calculation, cases: Mapping[Definition, Case]) -> Calculation:
    """The calculation in which each of these values takes the given case."""
    key = tuple(cases.values())
    if key not in base.variants:
        names = [f"case {r.cases.index(case) + 1} of {r.id}" for r, case in cases.items()]
        base.variants[key] = Variant(base, {}, cases, f"in {' and '.join(names)}")
    return base.variants[key]
