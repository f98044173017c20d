"""The same item calculated again, with some inputs changed or some cases chosen."""

from collections.abc import Iterable, Mapping

from railnorm.assess import sentences
from railnorm.assess.calculation import Calculation
from railnorm.assess.steps import Step, StepValue
from railnorm.evidence.given import Given
from railnorm.formula.runtime.columns import Value
from railnorm.formula.runtime.unknown import Unknown
from railnorm.rules.model import Definition, FormulaCase, Input, Rule


class Variant(Calculation):
    """A calculation that takes from its base every step that the changes cannot reach.

    An input whose change is None is left out. `assuming` names the changes in a report.
    """

    def __init__(
        self,
        base: Calculation,
        changes: Mapping[Input, Given | None],
        cases: Mapping[Definition, FormulaCase] | None = None,
        assuming: str = "",
    ) -> None:
        cases = cases or {}
        merged = {**base.given, **changes}
        given = {rule: value for rule, value in merged.items() if value is not None}
        super().__init__(given, base.decision_rule, {**base.chosen_cases, **cases})
        self.assuming = ", ".join(filter(None, [base.assuming, assuming]))
        self.paths_left_out = base.paths_left_out
        self._base = base
        self._changed: set[Rule] = {*changes, *cases}

    def step(self, rule: Rule) -> Step:
        if self._changed.isdisjoint(rule.dependency_closure):
            return self._base.step(rule)
        return super().step(rule)

    def is_given(self, rule: Input) -> Value:
        if rule in self._changed:
            return super().is_given(rule)
        return self._base.is_given(rule)

    def _input(self, step: Step, rule: Input) -> StepValue:
        value = super()._input(step, rule)
        gaps = [one.result for one in step.workings if isinstance(one.result, Unknown)]
        if gaps and rule in self._changed:
            # The dossier states this input already, so only what its default lacks can be added.
            return Unknown.of(gaps)
        return value


def without(base: Calculation, inputs: Iterable[Input]) -> Calculation:
    """The calculation as if the dossier did not state these inputs."""
    left_out = tuple(inputs)
    if not left_out:
        return base
    if left_out not in base.variants:
        paths = [rule.path for rule in left_out]
        assuming = sentences.WITHOUT_STATED(paths=sentences.joined_with_and(paths))
        variant = Variant(base, dict.fromkeys(left_out), assuming=assuming)
        variant.paths_left_out |= set(paths)
        base.variants[left_out] = variant
    return base.variants[left_out]


def in_cases(base: Calculation, cases: Mapping[Definition, FormulaCase]) -> Calculation:
    """The calculation in which each of these values takes the given case."""
    key = tuple(cases.values())
    if key not in base.variants:
        names = []
        for rule, case in cases.items():
            names.append(sentences.CASE_OF_VALUE(number=rule.cases.index(case) + 1, value=rule.id))
        assuming = sentences.IN_CASES(cases=sentences.joined_with_and(names))
        base.variants[key] = Variant(base, {}, cases, assuming)
    return base.variants[key]


def case_variants_of(base: Calculation) -> list[Calculation]:
    """The variants that `in_cases` has made of this calculation so far, for any requirement."""
    return [variant for variant in base.variants.values() if variant.chosen_cases]
