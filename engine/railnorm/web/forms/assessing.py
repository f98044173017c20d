"""Assesses a form again and again, and works out only what the last change can have reached."""

from railnorm.assess.assessment import (
    ItemAssessment,
    assessed,
    too_deep,
)
from railnorm.assess.calculation import Calculation, absent
from railnorm.assess.steps import Step
from railnorm.formula.runtime.columns import Value
from railnorm.formula.runtime.unknown import Need, Unknown
from railnorm.rules.model import Input, Rule, closure
from railnorm.rules.ruleset import RuleSet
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
        self._rules = rules
        self._below: dict[Rule, set[Rule]] = {}
        self._last: _FormCalculation | None = None

    def assess(self, filled: Filled) -> ItemAssessment:
        calculation = self._last = _FormCalculation(filled, self._unchanged(filled))
        try:
            return assessed("", self._rules, calculation)
        except RecursionError:
            raise too_deep() from None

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
