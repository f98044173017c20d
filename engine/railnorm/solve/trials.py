"""The field that is solved for, and the item's calculation with a trial value in it."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from railnorm.assess.band_sources import has_uncertainty
from railnorm.assess.calculation import Calculation
from railnorm.assess.item import ItemAssessment
from railnorm.assess.outcome import Outcome
from railnorm.assess.part_series import PartSeries
from railnorm.assess.steps import Step, with_steps_below
from railnorm.assess.variants import Variant
from railnorm.assess.worst_case import calculations_behind
from railnorm.evidence.given import Given
from railnorm.formula.runtime.columns import number
from railnorm.formula.runtime.readout import is_number, magnitude
from railnorm.quantities.units import Unit
from railnorm.rules.fields import all_bounds, broken_bound
from railnorm.rules.model import Definition, Formula, Input, Rule
from railnorm.rules.parts import PartRules
from railnorm.solve.decimals import to_digits


class SolvedField:
    """A dossier field that holds one number, in one item. Its values are fractions, in `unit`.

    `elsewhere` are its inputs in the other items that move with this one. Their bounds hold too.
    """

    def __init__(
        self,
        item: ItemAssessment,
        rule: Input,
        unit: Unit | None = None,
        elsewhere: Sequence[Input] = (),
    ) -> None:
        self.item = item
        self.calculation = item.calculation
        self.path = rule.path
        self.unit = unit or rule.type.unit
        # Several standards may read the same field.
        self.inputs = [one for one in item.rules.inputs() if one.path == rule.path]
        # The rules that a trial gives another value, and for a whole the parts that it moves in.
        self.moved_rules: set[Rule] = set(self.inputs)
        self.parts: dict[str, SolvedField] = {}
        self._fields = [one.fields[""] for one in (*self.inputs, *elsewhere)]
        self.is_whole = any(
            field.whole and field.type.unit.factor == self.unit.factor for field in self._fields
        )
        # The value that it has now, stated or by default. None if it has no single number.
        self.present = self._first_number(sorted(self.inputs, key=lambda one: one is not rule))

    @property
    def is_stated(self) -> bool:
        return any(rule in self.calculation.given for rule in self.inputs)

    @property
    def bounds(self) -> list[Fraction]:
        """The ends of what a dossier may state for it, in order."""
        bounds = set()
        for field in self._fields:
            for bound in all_bounds(field):
                bounds.add(to_digits(magnitude(bound.limit, self.unit), 30))
        return sorted(bounds)

    @property
    def is_guarded(self) -> bool:
        """Whether uncertainty may move a status away from the limits that the formulas give."""
        if self.calculation.decision_rule == "simple":
            return False
        return any(map(_is_uncertain, self.calculation.given.values()))

    @property
    def has_uncertainty(self) -> bool:
        """Whether the dossier states an uncertainty for the field itself."""
        if any(part.has_uncertainty for part in self.parts.values()):
            return True
        return any(_is_uncertain(self.calculation.given.get(rule)) for rule in self.inputs)

    @property
    def is_applicants_limit(self) -> bool:
        inputs = [rule for rule in self.moved_rules if isinstance(rule, Input)]
        return any(rule.path == self.path and rule.sets_limit == "yes" for rule in inputs)

    def kind_of(self, part: "SolvedField") -> PartRules:
        """The rules by which this item, a whole product, reads one of its `parts`."""
        assert part.item.part is not None
        return self.item.rules.parts[part.item.part.name]

    def affects(self, rule: Rule) -> bool:
        """Whether the rule may rest on the field, in any of its cases."""
        return not rule.dependency_closure.isdisjoint(self.moved_rules)

    def is_read_for(self, outcome: Outcome) -> bool:
        """Whether the field had any part in one of the item's outcomes.

        If an evaluation never reads the field, no value of it can change that evaluation.
        """
        requirement = outcome.requirement
        applies = bool(self.calculation.step(requirement).workings)
        if self.is_guarded and not applies and rests_on_uncertainty(outcome):
            return self.affects(requirement)  # It may apply within the uncertainty.
        for step in _steps_behind(outcome):
            if step.rule in self.moved_rules:
                return True
            conditions = unmet_conditions(step)
            if step.given and isinstance(step.rule, Input) and step.rule.cross_check:
                conditions.append(step.rule.cross_check)
            if any(map(self._affects_formula, conditions)):
                return True
        return False

    def allows(self, value: Fraction) -> bool:
        """Whether a dossier may state this value."""
        return not any(broken_bound(self.unit.to_base(value), field) for field in self._fields)

    def calculation_at(self, value: Fraction) -> Calculation:
        """The item's calculation if the dossier stated this value, with the same uncertainty."""
        return Variant(self.calculation, self.stated_as(value))

    def stated_as(self, value: Fraction) -> dict[Input, Given]:
        """What the item's inputs at this path are given, if the dossier states this value."""
        amount = number(self.unit.to_base(value))
        changes = {}
        for rule in self.inputs:
            stated = self.calculation.given.get(rule)
            changes[rule] = (
                replace(stated, value=amount) if stated else Given(amount, rule.span, "")
            )
        return changes

    def _first_number(self, inputs: list[Input]) -> Fraction | None:
        for rule in inputs:
            value = self.calculation.step(rule).value
            if not isinstance(value, dict) and is_number(value):
                return magnitude(value, self.unit)
        return None

    def _affects_formula(self, formula: Formula) -> bool:
        return any(self.affects(reference.rule) for reference in formula.references.values())


def is_single_number(rule: Rule) -> bool:
    """Whether it is an input that can be solved for."""
    is_single = isinstance(rule, Input) and not rule.is_series and not rule.type.rows
    return is_single and rule.type.kind == "number" and not rule.type.unit.is_date


def unmet_conditions(step: Step) -> list[Formula]:
    """The `when` of each case that the trace leaves out because another case holds.

    One that came to hold would change the result.
    """
    if not isinstance(step.rule, Definition):
        return []
    traced = [working.formula for working in step.whens]
    return [case.when for case in step.rule.cases if case.when and case.when not in traced]


def rests_on_uncertainty(outcome: Outcome) -> bool:
    """Whether a value with an uncertainty was read, also in a variant that is not the worst."""
    return any(_is_uncertain(step.given) for step in _steps_behind(outcome))


def _steps_behind(outcome: Outcome) -> list[Step]:
    """The requirement's step in each calculation that was assessed, and all steps below those."""
    steps = [variant.step(outcome.requirement) for variant in calculations_behind(outcome)]
    return list(with_steps_below(steps))


def _is_uncertain(given: Given | None) -> bool:
    if isinstance(given, PartSeries):
        return any(any(map(_is_uncertain, row.calculation.given.values())) for row in given.parts)
    return given is not None and has_uncertainty(given)
