"""Assesses a form again and again, and works out only what the last change can have reached."""

from railnorm.assess.assessment import (
    ItemAssessment,
    for_information_in,
    outcome_of,
    raised_cautions,
    too_deep,
    unassessed_additions,
)
from railnorm.assess.calculation import Calculation, absent
from railnorm.assess.steps import Step, underlying
from railnorm.formula.columns import Value
from railnorm.formula.unknown import Need, Unknown
from railnorm.rules.model import Input, Rule
from railnorm.rules.ruleset import RuleSet, closure
from railnorm.web.forms.reading import Filled


class _FormCalculation(Calculation):
    """An unreadable field is neither given nor left out.

    Its default does not stand in for it, and `given(...)` is unknown, so no status rests on either.
    """

    def __init__(self, filled: Filled, steps: dict[Rule, Step]) -> None:
        super().__init__(filled.given, filled.decision_rule)
        self.unreadable = filled.unreadable
        self.steps = self._steps = steps

    def is_given(self, rule: Input) -> Value:
        if rule.path in self.unreadable:
            return Unknown((Need(rule.path),))
        return super().is_given(rule)

    def _input(self, step: Step, rule: Input) -> Value:
        return absent(rule) if rule.path in self.unreadable else super()._input(step, rule)


class LiveAssessor:
    def __init__(self, rules: RuleSet) -> None:
        self._rules, self._informative = rules, for_information_in(rules)
        self._below: dict[Rule, set[Rule]] = {}
        self._last: _FormCalculation | None = None

    def assess(self, filled: Filled) -> ItemAssessment:
        calculation = self._last = _FormCalculation(filled, self._unchanged(filled))
        rules = self._rules
        try:
            outcomes = [outcome_of(calculation, requirement) for requirement in rules.in_scope]
            further = (step for step in map(calculation.step, self._informative) if step.is_known)
            steps = list(underlying([*(outcome.step for outcome in outcomes), *further]))
            raised = raised_cautions(rules, calculation, {step.rule for step in steps})
        except RecursionError:
            raise too_deep() from None
        files = (file for value in filled.given.values() for file in value.evidence)
        notices = (notice for file in files for notice in file.notices)
        cautions = list(dict.fromkeys([*raised, *notices, *unassessed_additions(rules)]))
        return ItemAssessment("", rules, calculation, outcomes, steps, cautions)

    def _unchanged(self, filled: Filled) -> dict[Rule, Step]:
        if not (last := self._last):
            return {}
        toggled = last.unreadable ^ filled.unreadable
        changed = {
            rule
            for rule in self._rules.inputs()
            if last.given.get(rule) is not filled.given.get(rule) or rule.path in toggled
        }
        for rule in last.steps.keys() - self._below.keys():
            self._below[rule] = closure([rule])
        return {r: step for r, step in last.steps.items() if changed.isdisjoint(self._below[r])}
