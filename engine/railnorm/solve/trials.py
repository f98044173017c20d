"""The real evaluator, run with one dossier field changed."""

from dataclasses import replace
from fractions import Fraction

from railnorm.assess.assessment import ItemAssessment
from railnorm.assess.calculation import Calculation
from railnorm.assess.steps import Step
from railnorm.assess.variants import Variant
from railnorm.evidence.given import Given
from railnorm.formula.runtime.columns import number
from railnorm.formula.runtime.readout import is_number, magnitude
from railnorm.quantities.units import Unit
from railnorm.rules.fields import all_bounds, broken_bound
from railnorm.rules.model import Definition, Formula, Input, Requirement, Rule
from railnorm.solve.decimals import to_digits
from railnorm.solve.readings import has_uncertainty, steps_read


def is_single_number(rule: Rule) -> bool:
    is_single = isinstance(rule, Input) and not rule.is_series and not rule.type.rows
    return is_single and rule.type.kind == "number"


def unmet_conditions(step: Step) -> list[Formula]:
    """The trace leaves these out, but one that came to hold would change the result."""
    traced = [working.formula for working in step.whens]
    cases = step.rule.cases if isinstance(step.rule, Definition) else []
    return [case.when for case in cases if case.when and case.when not in traced]


class Variable:
    """A dossier field that holds one number. Its values are fractions, in `unit`."""

    def __init__(self, item: ItemAssessment, rule: Input, unit: Unit | None = None) -> None:
        self.calculation, self.path = item.calculation, rule.path
        self.unit = unit or rule.type.unit
        # Several standards may read the same field.
        self.inputs = [one for one in item.rules.inputs() if one.path == rule.path]
        self._fields = [one.fields[""] for one in self.inputs]
        self.is_whole = any(
            f.whole and f.type.unit.factor == self.unit.factor for f in self._fields
        )
        values = (self.calculation.step(one).value for one in (rule, *self.inputs))
        self.present = next((magnitude(v, self.unit) for v in values if is_number(v)), None)

    @property
    def bounds(self) -> list[Fraction]:
        limits = (bound.limit for field in self._fields for bound in all_bounds(field))
        return sorted({to_digits(magnitude(limit, self.unit), 30) for limit in limits})

    @property
    def is_guarded(self) -> bool:
        """Whether uncertainty may move a status away from the limits that the formulas give."""
        stated = (u for given in self.calculation.given.values() for u in given.uncertainty)
        return self.calculation.decision_rule != "simple" and any(stated)

    @property
    def has_uncertainty(self) -> bool:
        given = (self.calculation.given.get(one) for one in self.inputs)
        return any(one and any(one.uncertainty) for one in given)

    @property
    def is_applicants_limit(self) -> bool:
        return any(one.sets_limit == "yes" for one in self.inputs)

    def affects(self, rule: Rule) -> bool:
        return not rule.below.isdisjoint(self.inputs)

    def is_read_by(self, requirement: Requirement) -> bool:
        """If an evaluation never reads the field, no value of it can change that evaluation."""
        steps = steps_read(self.calculation, requirement)
        applies = bool(self.calculation.step(requirement).workings)
        if self.is_guarded and not applies and has_uncertainty(steps):
            return self.affects(requirement)  # It may apply within the uncertainty.
        conditions = [when for step in steps for when in unmet_conditions(step)]
        stated = (step.rule for step in steps if step.given)
        conditions += [r.cross_check for r in stated if isinstance(r, Input) and r.cross_check]
        named = (reference.rule for when in conditions for reference in when.references.values())
        return any(step.rule in self.inputs for step in steps) or any(map(self.affects, named))

    def allows(self, value: Fraction) -> bool:
        return not any(broken_bound(self.unit.to_base(value), field) for field in self._fields)

    def calculation_at(self, value: Fraction) -> Calculation:
        given, amount = self.calculation.given, number(self.unit.to_base(value))
        changes = {
            one: replace(given.get(one) or Given(amount, one.span, ""), value=amount)
            for one in self.inputs
        }
        return Variant(self.calculation, changes)
