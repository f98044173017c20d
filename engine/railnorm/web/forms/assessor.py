"""Assesses a form again and again, and works out only what the last change can have reached."""

from railnorm.assess.assessment import too_deep
from railnorm.assess.calculation import Calculation, missing_input
from railnorm.assess.item import ItemAssessment, assess_calculation
from railnorm.assess.steps import Step, StepValue
from railnorm.formula.runtime.columns import Value
from railnorm.formula.runtime.unknown import Need, Unknown
from railnorm.rules.model import Input, Rule, closure
from railnorm.rules.ruleset import RuleSet
from railnorm.web.forms.reading import FilledForm


class _FormCalculation(Calculation):
    """A calculation in which an unreadable field is neither given nor left out.

    Its default does not stand in for it, and `given(...)` is unknown, so no status rests on either.
    """

    def __init__(self, filled: FilledForm, steps: dict[Rule, Step]) -> None:
        super().__init__(filled.given, filled.decision_rule)
        self.unreadable = filled.unreadable
        self.steps = self._steps = steps

    def is_given(self, rule: Input) -> Value:
        if rule.path in self.unreadable:
            return Unknown((Need(rule.path),))
        return super().is_given(rule)

    def _input(self, step: Step, rule: Input) -> StepValue:
        return missing_input(rule) if rule.path in self.unreadable else super()._input(step, rule)


class LiveAssessor:
    """Assesses one form's answers, and reuses what it can of the calculation before."""

    def __init__(self, rules: RuleSet) -> None:
        self._rules = rules
        # Each rule with all that it depends on.
        self._below: dict[Rule, set[Rule]] = {}
        self._last: _FormCalculation | None = None

    def assess(self, filled: FilledForm) -> ItemAssessment:
        calculation = self._last = _FormCalculation(filled, self._reusable_steps(filled))
        try:
            return assess_calculation("", self._rules, calculation)
        except RecursionError:
            raise too_deep() from None

    def _reusable_steps(self, filled: FilledForm) -> dict[Rule, Step]:
        """The steps of the last calculation that depend on no input that has changed since."""
        last = self._last
        if not last:
            return {}
        toggled = last.unreadable ^ filled.unreadable
        changed = set()
        for input_ in self._rules.inputs():
            if last.given.get(input_) is not filled.given.get(input_) or input_.path in toggled:
                changed.add(input_)
        for rule in last.steps.keys() - self._below.keys():
            self._below[rule] = closure([rule])
        reusable = {}
        for rule, step in last.steps.items():
            if changed.isdisjoint(self._below[rule]):
                reusable[rule] = step
        return reusable
