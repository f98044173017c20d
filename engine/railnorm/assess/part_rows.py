"""Reads one part for the whole product: its values in each variant, and their uncertainties."""

from collections.abc import Mapping
from dataclasses import replace

import sympy

from railnorm.assess import sentences
from railnorm.assess.band_contexts import FormulaContext
from railnorm.assess.band_sources import has_uncertainty
from railnorm.assess.calculation import Calculation, missing_input
from railnorm.assess.part_series import Cell, PartRow, PartVariant
from railnorm.assess.propagation import Propagation
from railnorm.assess.required_variants import required_variants
from railnorm.assess.steps import Step, StepValue
from railnorm.base.nodes import Scalar
from railnorm.formula.runtime.columns import Column, Value, exact_value
from railnorm.formula.runtime.logic import and_or, only_if
from railnorm.formula.runtime.ranges import Range
from railnorm.formula.runtime.unknown import Need, Reason, Unknown
from railnorm.formula.syntax import tree
from railnorm.formula.uncertainty.bands import Band, TruthBand, greatest, subtract
from railnorm.quantities.units import Exact
from railnorm.rules.checks import Part
from railnorm.rules.model import (
    Condition,
    Definition,
    Formula,
    FormulaCase,
    Input,
    Reference,
    Requirement,
    Rule,
)
from railnorm.rules.parts import PartRules


class MissingPart(Calculation):
    """The calculation of a part that the dossier lacks. No default stands in for its data."""

    def __init__(self, part: Part) -> None:
        super().__init__({})
        self.gap = Unknown((Need(sentences.ITEM_OF_KIND(part=part.name)),))

    def case_tests(self, rule: Definition) -> list[Value]:
        """No case is open, since even cases that all agree would say nothing of the part."""
        return [False] * len(rule.cases)

    def _input(self, step: Step, rule: Input) -> StepValue:
        return missing_input(rule)

    def _requirement(self, step: Step, rule: Requirement) -> Value:
        self._case(step, rule.test, {}, keep_series=True)
        return self.gap


def sources_of(kind: PartRules) -> list[Rule]:
    """The part's inputs and values that fill any of the whole's series."""
    sources: list[Rule | None] = []
    for by_column in kind.series.values():
        sources += by_column.values()
    return [source for source in dict.fromkeys(sources) if source]


def premises_of(kind: PartRules) -> tuple[Condition, ...]:
    """The premises of the part's check, which each of its requirements has."""
    in_scope = kind.rules.in_scope
    return in_scope[0].premises if in_scope else ()


def read_part_row(
    id_: str, kind: PartRules, calculation: Calculation, entries: Mapping[str, str]
) -> PartRow:
    """The part in every variant that one of its own requirements would be assessed in.

    `entries` names the uncertainty of each dossier path, if it is known what moves with it.
    """
    sources = sources_of(kind)
    if isinstance(calculation, MissingPart):
        cells = dict.fromkeys([None, *sources], Cell(calculation.gap))
        return PartRow(id_, calculation, [PartVariant(cells)])
    premises = premises_of(kind)
    calculations = [calculation]
    if sources:
        calculations = required_variants(calculation, _stand_in(sources, premises))
    variants = []
    for one in calculations:
        variants += _PartReader(id_, one, entries).variants(sources, premises)
    return PartRow(id_, calculation, variants)


class _ValueBands(Propagation):
    """Carries the uncertainties to an input or a value, where a formula need not name it."""

    def band(self, rule: Rule) -> Band | TruthBand:
        formula = _formula_naming([rule])
        return self._evaluate(FormulaContext(formula), formula.tree)


class _PartReader:
    """Makes the cells of one part from one of its calculations."""

    def __init__(self, id_: str, calculation: Calculation, entries: Mapping[str, str]) -> None:
        self._id = id_
        self._calculation = calculation
        self._entries = entries
        self._is_guarded = calculation.decision_rule != "simple"
        self._propagation = None
        if any(map(has_uncertainty, calculation.given.values())):
            # Only under a guard band is a value given bounds.
            guarded = calculation
            if not self._is_guarded:
                guarded = Calculation(calculation.given, "guard_band")
            self._propagation = _ValueBands(guarded)

    def variants(self, sources: list[Rule], premises: tuple[Condition, ...]) -> list[PartVariant]:
        """The cells as calculated and, if any is in doubt, again with those unknown.

        The worse of the two counts, so a value in doubt can fail the whole, but cannot pass it.
        """
        broken, open_premises = self._premise_gaps(premises)
        cells: dict[Rule | None, Cell] = {None: Cell(self._id)}
        doubted: dict[Rule | None, Cell] = {}
        for source in sources:
            cell, unbounded = self._cell(source)
            if broken:
                cell = Cell(self._of_this_part(broken), cell.step)
            cells[source] = cell
            doubt = open_premises or unbounded
            if doubt and not isinstance(cell.value, Unknown):
                doubted[source] = Cell(self._of_this_part(doubt), cell.step)
        assuming = self._calculation.assuming
        if assuming:
            assuming = sentences.ASSUMING_IN_PART(assuming=assuming, item=self._id)
        variants = [PartVariant(cells, assuming)]
        if doubted:
            without = sentences.WITHOUT_DOUBTED(item=self._id)
            variants.append(PartVariant(cells | doubted, without))
        return variants

    def _premise_gaps(
        self, premises: tuple[Condition, ...]
    ) -> tuple[Unknown | None, Unknown | None]:
        """Why the part's premises are false, and why they are not shown to hold."""
        truths = []
        for premise in premises:
            holds = self._calculation.work(premise.formula).result
            if holds is False:
                return Unknown.because(premise.otherwise), None
            if holds is True and self._propagation and self._is_guarded:
                surely = self._propagation.condition(premise.formula).surely
                reason = sentences.WITHIN_UNCERTAINTY(reason=premise.otherwise)
                holds = only_if(surely, True, reason)
            truths.append(holds)
        all_hold = and_or("and", truths)
        return None, all_hold if isinstance(all_hold, Unknown) else None

    def _cell(self, source: Rule) -> tuple[Cell, Unknown | None]:
        """The cell and, under a guard band, why its value has no bounds."""
        step = self._calculation.step(source)
        value = step.result
        if isinstance(value, Unknown):
            return Cell(self._of_this_part(value), step), None
        if not self._propagation or not self._propagation.uncertain_below(source):
            return Cell(value, step), None
        if step.given and isinstance(source, Input):
            (uncertainty,) = step.given.uncertainty
            return Cell(value, step, uncertainty, self._entries.get(source.path)), None
        reach = None if isinstance(value, Range) else _reach_of(self._propagation.band(source))
        if reach is not None:
            return Cell(value, step, reach or None), None
        unbounded = Unknown.because(sentences.NO_BOUNDS(name=source.name))
        return Cell(value, step), unbounded if self._is_guarded else None

    def _of_this_part(self, gap: Unknown) -> Unknown:
        """The same gap, in words that say which part has it."""
        needs = []
        for need in gap.needs:
            path, *instead = [
                sentences.PATH_OF_ITEM(path=one, item=self._id)
                for one in (need.path, *need.instead)
            ]
            needs.append(Need(path, tuple(instead)))
        reasons: list[Reason] = []
        for reason in gap.reasons:
            text = sentences.REASON_IN_PART(item=self._id, reason=reason.text)
            reasons.append(replace(reason, text=text))
        return Unknown(tuple(needs), tuple(reasons))


def _reach_of(band: Band | TruthBand) -> Exact | None:
    """How far the uncertainty may move a value to either side. None if that is not known."""
    if isinstance(band, TruthBand):
        is_fixed = band.surely is band.value and band.possibly is band.value
        return sympy.S.Zero if is_fixed else None
    if isinstance(band.value, str):
        return sympy.S.Zero if band.low == band.value == band.high else None
    reach = greatest([subtract(band.high, band.value), subtract(band.value, band.low)])
    if isinstance(reach, Column):
        return exact_value(reach)
    return reach if isinstance(reach, sympy.Expr) else None


def _formula_naming(rules: list[Rule]) -> Formula:
    """A formula that is the first of these rules, and depends on them all."""
    names = [tree.Name((0, 0), rule.id) for rule in rules]
    formula = Formula(Scalar(rules[0].span, rules[0].id), names[0])
    for name, rule in zip(names, rules, strict=True):
        formula.references[name] = Reference(rule)
        formula.types[name] = rule.type
    return formula


def _stand_in(sources: list[Rule], premises: tuple[Condition, ...]) -> Requirement:
    """A requirement of the part that rests on all that the whole reads. It is never evaluated."""
    first = sources[0]
    return Requirement(
        edition=first.edition,
        name=first.name,
        title=first.title,
        clause=first.clause,
        citation=None,
        span=first.span,
        symbol="",
        note="",
        layer=first.layer,
        when=None,
        test=FormulaCase(None, _formula_naming(sources), None, "", None),
        premises=premises,
    )
