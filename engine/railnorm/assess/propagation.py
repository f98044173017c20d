"""Carries the inputs' uncertainties through the rules, as bands."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import NamedTuple, assert_never

from railnorm.assess import sentences
from railnorm.assess.band_cases import CaseBands
from railnorm.assess.band_contexts import FormulaContext
from railnorm.assess.band_ends import BandFitter, stated_band
from railnorm.assess.band_rows import deciding_row
from railnorm.assess.band_sources import has_uncertainty
from railnorm.assess.band_tables import table_band
from railnorm.assess.calculation import Calculation
from railnorm.assess.expanded_uncertainty import (
    ExpandedUncertainty,
    compare_under_guard_band,
    expanded_uncertainty_of,
)
from railnorm.formula.functions.catalogue import built_in, operator_named
from railnorm.formula.functions.record import Function
from railnorm.formula.runtime.arithmetic import compare
from railnorm.formula.runtime.columns import Column, Value, is_series
from railnorm.formula.runtime.logic import and_or, broadcast_result, only_if
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.printer import as_text
from railnorm.formula.uncertainty import bands
from railnorm.formula.uncertainty.bands import Band, TruthBand, join_truths
from railnorm.formula.uncertainty.choices import (
    as_band,
    bounded_only_if,
    compare_with_zero,
    exact_band,
)
from railnorm.formula.uncertainty.series import RowFunctions, keep_possible_rows
from railnorm.rules.model import (
    Definition,
    Formula,
    Input,
    Reference,
    Requirement,
    Rule,
    Table,
    closure,
)


class _NotPropagatedError(Exception):
    """First order cannot go on from here, and simple acceptance does not pay for more."""


class _Side(NamedTuple):
    """One side of a comparison."""

    node: tree.Node
    band: Band


class Propagation:
    """Evaluates formulas on bands. Under simple acceptance it only goes to first order."""

    def __init__(self, calculation: Calculation) -> None:
        self._calculation = calculation
        self._is_guarded = calculation.decision_rule != "simple"
        # The band of each rule, or of a column of it, that has been named so far.
        self._named: dict[tuple[Rule, str | None], Band | TruthBand] = {}
        self._uncertain_below: dict[Rule, set[Input]] = {}
        # The uncertainty of each margin, by the two sides of its comparison.
        self.expanded_uncertainties: dict[frozenset[tree.Node], ExpandedUncertainty] = {}
        # False once a margin had no first-order uncertainty.
        self.has_all_uncertainties = True
        # Why some margins have no lower bound.
        self.unbounded: list[Unknown] = []
        # By the condition of an `all` or `any`, the row that changes it by coming or going.
        self.deciding_rows: dict[tree.Node, Unknown] = {}
        # Each series whose rows are uncertain, with all the rows that it may have.
        self.with_possible_rows: dict[tree.Node, Value] = {}

    def test(self, formula: Formula) -> TruthBand:
        """Evaluates what a requirement requires, and notes the uncertainty of its margins."""
        return self._truth(FormulaContext(formula), formula.tree)

    def condition(self, formula: Formula) -> TruthBand:
        """Evaluates a `when`, a `valid`, a premise or a demand for evidence."""
        return self._condition(FormulaContext(formula), formula.tree)

    def uncertain_below(self, rule: Rule) -> set[Input]:
        """The inputs with an uncertainty that it may rest on, in any of its cases."""
        if rule not in self._uncertain_below:
            given = self._calculation.given
            below = closure([rule], lambda one: [] if one in given else one.dependencies())
            uncertain: set[Input] = set()
            for one in below:
                if one not in given:
                    for reference in _references_of(one):
                        uncertain |= self._stated_uncertain(reference.rule, reference.column)
            self._uncertain_below[rule] = uncertain | self._stated_uncertain(rule, None)
        return self._uncertain_below[rule]

    def _stated_uncertain(self, rule: Rule, column: str | None) -> set[Input]:
        """The rule itself, if it is an input that is given with an uncertainty in this column."""
        given = self._calculation.given
        if isinstance(rule, Input) and rule in given and has_uncertainty(given[rule], column):
            return {rule}
        return set()

    def _uncertain_inputs(self, context: FormulaContext, node: tree.Node) -> set[Input]:
        """The inputs with an uncertainty that the node's value may rest on."""
        found: set[Input] = set()
        if isinstance(node, tree.Call):
            function = built_in(node)
            if function and function.shape == "presence":
                return found
        if node in context.formula.references:
            reference = context.formula.references[node]
            if reference.rule in self._calculation.given:
                found |= self._stated_uncertain(reference.rule, reference.column)
            else:
                found |= self.uncertain_below(reference.rule)
        if isinstance(node, tree.Name):
            variable = context.variables.get(node.name)
            if variable and not variable.is_exact:
                found |= self._uncertain_inputs(*context.argument(node.name))
        for child in node.children():
            found |= self._uncertain_inputs(context, child)
        return found

    def _as_stated(self, context: FormulaContext, node: tree.Node) -> Band | TruthBand:
        """The node's value, without any uncertainty."""
        return exact_band(context.stated_value(self._calculation, node), context.kind_of(node))

    def _truth(self, context: FormulaContext, node: tree.Node) -> TruthBand:
        found = self._evaluate(context, node)
        assert isinstance(found, TruthBand)
        return found

    def _band(self, context: FormulaContext, node: tree.Node) -> Band:
        return as_band(self._evaluate(context, node))

    def _condition(self, context: FormulaContext, node: tree.Node) -> TruthBand:
        if not self._is_guarded:
            return TruthBand.certain(context.stated_value(self._calculation, node))
        return self._truth(replace(context, is_condition=True), node)

    def _evaluate(self, context: FormulaContext, node: tree.Node) -> Band | TruthBand:
        if not self._uncertain_inputs(context, node):
            return self._as_stated(context, node)
        try:
            found = self._propagate(context, node)
        except _NotPropagatedError:
            if context.kind_of(node) != "truth":
                raise
            self.has_all_uncertainties = False
            return self._as_stated(context, node)
        if found.rows:
            self.with_possible_rows[node] = found.value
        return found

    def _propagate(self, context: FormulaContext, node: tree.Node) -> Band | TruthBand:
        match node:
            case tree.Number() | tree.Pi() | tree.Text() | tree.Truth():
                return self._as_stated(context, node)
            case tree.Name():
                return self._name(context, node)
            case tree.Negative(_, operand):
                return operator_named("negative").propagate(self._band(context, operand))
            case tree.Arithmetic(_, operator, left, right):
                operands = self._band(context, left), self._band(context, right)
                return operator_named(operator).propagate(*operands)
            case tree.Comparison(_, relations):
                links = zip(relations, pairwise(self._sides(context, node)), strict=True)
                truths = [self._compare(context, relation, *sides) for relation, sides in links]
                return join_truths("and", truths)
            case tree.Among():
                own, *options = self._sides(context, node)
                truths = [self._compare(context, "==", own, option) for option in options]
                return join_truths("or", truths)
            case tree.Not(_, operand):
                return self._truth(context, operand).negated()
            case tree.Logic(_, word, conditions):
                return join_truths(word, [self._truth(context, one) for one in conditions])
            case tree.Where(_, subject, condition):
                series = self._evaluate(context, subject)
                return keep_possible_rows(series, self._condition(context, condition))
            case tree.Call():
                function = built_in(node)
                if function:
                    return self._built_in(context, node, function)
                return self._own_call(context, node)
            case _:
                assert_never(node)

    def _sides(self, context: FormulaContext, node: tree.Node) -> list[_Side]:
        return [_Side(child, self._band(context, child)) for child in node.children()]

    def _compare(
        self, context: FormulaContext, relation: str, left: _Side, right: _Side
    ) -> TruthBand:
        """One link of a comparison. If it is a requirement's margin, its uncertainty is noted."""
        one, other = left.band, right.band
        holds = compare(relation, one.value, other.value)
        if one.is_exact and other.is_exact:
            return TruthBand.certain(holds)
        if context.kind_of(left.node) != "number":
            sure = compare(relation, one.low, other.low)
            return TruthBand(holds, sure, sure, bands.rows_of([one, other]))
        sides = frozenset((left.node, right.node))
        if relation in ("==", "!="):
            both_ways = [self._compare(context, way, left, right) for way in ("<=", ">=")]
            is_equal = join_truths("and", both_ways)
            self.expanded_uncertainties.pop(sides, None)
            return is_equal if relation == "==" else is_equal.negated()
        margin = bands.minus(one, other) if relation[0] == ">" else bands.minus(other, one)
        relation_to_zero = ">" + relation[1:]
        if context.is_condition:
            truth = compare_with_zero(relation_to_zero, margin)
            return context.assume_sign(truth, relation, as_text(left.node), as_text(right.node))
        self._note_margin(sides, margin, holds)
        if not self._is_guarded:
            return TruthBand.certain(holds)
        return compare_under_guard_band(relation_to_zero, margin, holds)

    def _note_margin(self, sides: frozenset[tree.Node], margin: Band, holds: Value) -> None:
        self.has_all_uncertainties &= margin.has_slopes
        uncertainty = expanded_uncertainty_of(margin, holds, self._is_guarded)
        if uncertainty:
            self.expanded_uncertainties[sides] = uncertainty
        if not self._is_guarded or margin.is_linear:
            return
        if isinstance(margin.low, Unknown):
            self.unbounded.append(margin.low)
        elif isinstance(margin.low, Column) and bands.has_unknown(margin.low):
            self.unbounded.append(margin.low.why)

    def _name(self, context: FormulaContext, node: tree.Name) -> Band | TruthBand:
        if node.name in context.variables:
            return context.variables[node.name]
        reference = context.formula.references[node]
        key = (reference.rule, reference.column)
        if key not in self._named:
            self._named[key] = self._named_rule(context, node)
        found = self._named[key]
        if isinstance(found, TruthBand):
            return context.assume_sign(found, ">", as_text(node), "")
        return found

    def _named_rule(self, context: FormulaContext, node: tree.Name) -> Band | TruthBand:
        stated = self._as_stated(context, node)
        if isinstance(stated.value, Unknown):
            return stated
        reference = context.formula.references[node]
        rule = reference.rule
        if isinstance(rule, Definition):
            return self._definition(rule, partial(FormulaContext, owner=rule))
        if isinstance(rule, Requirement):
            return self._requirement(rule)
        assert isinstance(rule, Input)
        given = self._calculation.given.get(rule)
        if given:
            return stated_band(rule, given, reference.column or "")
        default = rule.defaults[reference.column or ""]
        return self._evaluate(FormulaContext(default), default.tree)

    def _definition(
        self, rule: Definition, context_of: Callable[[Formula], FormulaContext]
    ) -> Band | TruthBand:
        cases = CaseBands(self._evaluate, self._condition, context_of)
        return cases.of_definition(rule, self._calculation.chosen_cases.get(rule))

    def _requirement(self, rule: Requirement) -> Band | TruthBand:
        """A requirement that another formula names. It has no value where it does not apply."""
        result = CaseBands(self._evaluate, self._condition, FormulaContext).of_case(rule.test)
        assert isinstance(result, TruthBand)
        for condition in (*rule.evidence, *rule.premises):
            is_shown = only_if(self.condition(condition.formula).surely, True, condition.otherwise)
            result = replace(result, surely=and_or("and", [result.surely, is_shown]))
        applies = self.condition(rule.when).surely if rule.when else True
        return bounded_only_if(applies, result, sentences.MAY_NOT_APPLY(requirement=rule.id))

    def _own_call(self, context: FormulaContext, node: tree.Call) -> Band | TruthBand:
        """A call to a table or to a value with parameters."""
        reference = context.formula.references[node]
        rule = reference.rule
        arguments = [self._evaluate(context, argument) for argument in node.arguments]
        if isinstance(rule, Table):
            if not (self._is_guarded or rule.interpolated):
                return self._as_stated(context, node)
            return table_band(rule, str(reference.column), [as_band(key) for key in arguments])
        assert isinstance(rule, Definition)
        variables = dict(zip(rule.parameters, arguments, strict=True))
        context_of = partial(FormulaContext, variables=variables, caller=(context, node))
        result = self._definition(rule, context_of)
        for_each_row = partial(broadcast_result, [argument.value for argument in arguments])
        series = [argument for argument in arguments if is_series(argument.value)]
        rows = bands.rows_of([result, *series])
        if isinstance(result, TruthBand):
            return replace(result.map(for_each_row), rows=rows)
        return replace(result, value=for_each_row(result.value), rows=rows)

    def _built_in(
        self, context: FormulaContext, node: tree.Call, function: Function
    ) -> Band | TruthBand:
        if node.by and not self._evaluate(context, node.by).is_exact:
            return self._without_bounds(context, node, sentences.OTHER_GROUPS())
        if function.propagate is None:
            return self._recalculate(context, node)
        over_rows = RowFunctions(partial(self._apply, context, node))
        if function.is_quantifier:
            condition = self._truth(context, node.arguments[0])
            found = function.propagate(over_rows, condition)
            if isinstance(found, TruthBand) and not context.is_condition:
                row = deciding_row(function.name, condition, found)
                if row:
                    self.deciding_rows[node.arguments[0]] = row
            return found or self._recalculate(context, node)
        arguments = [self._band(context, argument) for argument in node.arguments]
        kind = context.kind_of(node)
        is_exact = all(argument.is_exact for argument in arguments)
        if function.has_own_rows and is_exact:
            return exact_band(function.evaluate(*(one.value for one in arguments)), kind)
        if is_exact:
            values = [argument.value for argument in arguments]
            return exact_band(over_rows.apply(function.name, *values), kind)
        if kind != "number":
            return self._without_bounds(context, node, sentences.OTHER_ROW_PICKED())
        if function.shape in ("along", "reduce") and not function.has_own_rows:
            found = function.propagate(over_rows, *arguments)
        else:
            found = function.propagate(*arguments)
        return found or self._recalculate(context, node)

    def _apply(self, context: FormulaContext, node: tree.Call, name: str, *values: Value) -> Value:
        """Applies any built-in function to these values, with the same grouping as this call."""
        unknowns = [value for value in values if isinstance(value, Unknown)]
        if unknowns:
            # A bound that is lacking in every row is no series yet.
            return replace(Unknown.of(unknowns), is_series=False)
        variables = {f"#{position}": value for position, value in enumerate(values)}
        arguments = tuple(tree.Name(node.at, variable) for variable in variables)
        call = tree.Call(node.at, name, arguments, node.by)
        return context.stated_value(self._calculation, call, variables)

    def _recalculate(self, context: FormulaContext, node: tree.Node) -> Band:
        """The band from calculating the node again, with each input moved to its ends."""
        if not self._is_guarded:
            raise _NotPropagatedError
        fitter = BandFitter(self._calculation, self._uncertain_inputs(context, node))
        return fitter.band(partial(context.moved_value, node))

    def _without_bounds(
        self, context: FormulaContext, node: tree.Node, reason: str
    ) -> Band | TruthBand:
        stated = self._as_stated(context, node)
        if not self._is_guarded:
            raise _NotPropagatedError
        return bounded_only_if(False, stated, reason)


def _references_of(rule: Rule) -> list[Reference]:
    """All that the rule's formulas name, and for a requirement the check's premises too."""
    formulas = list(rule.formulas())
    if isinstance(rule, Requirement):
        formulas += [premise.formula for premise in rule.premises]
    references: list[Reference] = []
    for formula in formulas:
        references += formula.references.values()
    return references
