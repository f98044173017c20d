"""Carries the inputs' uncertainties through the rules, as bands."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial, reduce
from itertools import pairwise, product

import sympy

from railnorm.assess import band_choices
from railnorm.assess.band_choices import compared, is_settled
from railnorm.assess.band_ends import Ends, Probe, stated_band
from railnorm.assess.calculation import Calculation, WorkingScope
from railnorm.assess.lookup import holds_somewhere
from railnorm.assess.spreads import Spread, guarded, spread_of
from railnorm.assess.steps import Working
from railnorm.formula.evaluator import Evaluator
from railnorm.formula.functions.signatures import signature_of
from railnorm.formula.runtime.arithmetic import COMPARISONS, calculate, compare
from railnorm.formula.runtime.columns import Column, Value, is_series
from railnorm.formula.runtime.logic import connect, negate, only_if, over_rows_of
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.printer import as_text
from railnorm.formula.uncertainty import bands
from railnorm.formula.uncertainty.bands import ONE, Band, Bounds, Truth, joined
from railnorm.formula.uncertainty.series import Reducer, kept_where
from railnorm.rules.model import Case, Definition, Formula, Input, Requirement, Rule, Table, closure

_ARITHMETIC = {
    "+": bands.plus,
    "-": bands.minus,
    "*": bands.times,
    "/": bands.quotient,
    "^": bands.power,
}
_MOST_OPEN_COMPARISONS = 4
_NO_CASE = "it may be that no case applies"


class NotPropagatedError(Exception):
    """First order cannot go on from here, and simple acceptance does not pay for more."""


@dataclass(frozen=True)
class _Place:
    """A formula, and the call that it is evaluated for."""

    formula: Formula
    variables: Mapping[str, Band | Truth] = field(default_factory=dict)
    caller: "tuple[_Place, tree.Call] | None" = None
    # The value without parameters whose formula it is.
    owner: Rule | None = None
    # Its comparisons only choose a case, a row or a range. They are no margins of a requirement.
    is_condition: bool = False
    # For two compared texts, the sign that their difference is taken to have where it is open.
    signs: Mapping[tuple[str, str], int] = field(default_factory=dict)

    @property
    def calls(self) -> tuple[tree.Node, ...]:
        return (*self.caller[0].calls, self.caller[1]) if self.caller else ()

    def arguments(self) -> dict[str, tree.Node]:
        nodes = self.caller[1].arguments if self.caller else ()
        return dict(zip(self.variables, nodes, strict=True))

    def evaluator(self, calculation: Calculation, variables: dict[str, Value]) -> Evaluator:
        return Evaluator(WorkingScope(calculation, Working(self.formula)), variables)

    def value_in(self, node: tree.Node, probe: Probe) -> Value:
        """The node's value with some inputs moved."""
        # The steps above will need the owner's step too, so the node is not calculated twice.
        for working in probe.step(self.owner).workings if self.owner else ():
            if node in working.seen:
                return working.seen[node]
        if (key := (*self.calls, node)) not in probe.parts:
            variables = {}
            for name, argument in self.arguments().items():
                assert self.caller
                variables[name] = self.caller[0].value_in(argument, probe)
            probe.parts[key] = self.evaluator(probe, variables).evaluate(node)
        return probe.parts[key]


class Propagation:
    """Evaluates formulas on bands. Under simple acceptance it only finds first-order spreads."""

    def __init__(self, calculation: Calculation) -> None:
        self._calculation = calculation
        self._is_guarded = calculation.decision_rule != "simple"
        self._named: dict[tuple[Rule, str | None], Band | Truth] = {}
        self._uncertain_below: dict[Rule, set[Input]] = {}
        # For the two sides of each comparison that is a margin.
        self.spreads: dict[frozenset[tree.Node], Spread] = {}
        # False once a margin had no first-order spread.
        self.has_all_spreads = True
        # Why some margins have no lower bound.
        self.unbounded: list[Unknown] = []

    def test(self, formula: Formula) -> Truth:
        """What a requirement requires."""
        return self._truth(_Place(formula), formula.tree)

    def condition(self, formula: Formula) -> Truth:
        """A `when`, a `valid`, a premise or a demand for evidence."""
        return self._condition(_Place(formula), formula.tree)

    def uncertain_below(self, rule: Rule) -> set[Input]:
        """The inputs with an uncertainty that it may rest on, in any of its cases."""
        if rule not in self._uncertain_below:
            given = self._calculation.given
            below = closure([rule], lambda one: [] if one in given else one.dependencies())
            self._uncertain_below[rule] = {r for r in given if r in below and given[r].uncertainty}
        return self._uncertain_below[rule]

    def _inputs(self, place: _Place, node: tree.Node) -> set[Input]:
        found: set[Input] = set()
        if isinstance(node, tree.Call) and node.function == "given":
            return found
        if node in place.formula.references:
            found |= self.uncertain_below(place.formula.references[node].rule)
        variable = place.variables.get(node.name) if isinstance(node, tree.Name) else None
        if variable and not variable.is_exact:
            assert place.caller and isinstance(node, tree.Name)
            found |= self._inputs(place.caller[0], place.arguments()[node.name])
        return found.union(*(self._inputs(place, child) for child in node.children()))

    def _stated(self, place: _Place, node: tree.Node) -> Value:
        variables = {name: band.value for name, band in place.variables.items()}
        return place.evaluator(self._calculation, variables).evaluate(node)

    def _truth(self, place: _Place, node: tree.Node) -> Truth:
        found = self._of(place, node)
        assert isinstance(found, Truth)
        return found

    def _band(self, place: _Place, node: tree.Node) -> Band:
        return _as_band(self._of(place, node))

    def _condition(self, place: _Place, node: tree.Node) -> Truth:
        if not self._is_guarded:
            return Truth.firm(self._stated(place, node))
        return self._truth(replace(place, is_condition=True), node)

    def _of(self, place: _Place, node: tree.Node) -> Band | Truth:
        kind = place.formula.types[node].kind
        if not self._inputs(place, node):
            return _exact(self._stated(place, node), kind)
        try:
            return self._moved(place, node)
        except NotPropagatedError:
            if kind != "truth":
                raise
            self.has_all_spreads = False
            return Truth.firm(self._stated(place, node))

    def _moved(self, place: _Place, node: tree.Node) -> Band | Truth:
        match node:
            case tree.Name(_, name) if name in place.variables:
                return place.variables[name]
            case tree.Name():
                reference = place.formula.references[node]
                if (key := (reference.rule, reference.column)) not in self._named:
                    self._named[key] = self._of_name(place, node)
                found = self._named[key]
                if isinstance(found, Truth):
                    return _with_sign(found, ">", as_text(node), "", place.signs)
                return found
            case tree.Negative(_, operand):
                return bands.negative(self._band(place, operand))
            case tree.Arithmetic(_, operator, left, right):
                return _ARITHMETIC[operator](self._band(place, left), self._band(place, right))
            case tree.Comparison(_, relations, operands):
                sides = [(one, self._band(place, one)) for one in operands]
                links = zip(relations, pairwise(sides), strict=True)
                return joined("and", [self._link(place, r, *pair) for r, pair in links])
            case tree.Among(_, subject, options):
                own, *others = ((one, self._band(place, one)) for one in (subject, *options))
                return joined("or", [self._link(place, "==", own, other) for other in others])
            case tree.Not(_, operand):
                return self._truth(place, operand).negated()
            case tree.Logic(_, word, operands):
                return joined(word, [self._truth(place, operand) for operand in operands])
            case tree.Where(_, subject, condition):
                return kept_where(self._of(place, subject), self._condition(place, condition))
        assert isinstance(node, tree.Call)
        if node in place.formula.references:
            return self._of_call(place, node)
        return self._built_in(place, node)

    def _link(
        self,
        place: _Place,
        relation: str,
        left: tuple[tree.Node, Band],
        right: tuple[tree.Node, Band],
    ) -> Truth:
        (left_node, one), (right_node, other) = left, right
        holds = compare(relation, one.value, other.value)
        if one.is_exact and other.is_exact:
            return Truth.firm(holds)
        if place.formula.types[left_node].kind != "number":
            sure = compare(relation, one.low, other.low)
            return Truth(holds, sure, sure, bands.rows_of([one, other]))
        if relation in ("==", "!="):
            same = joined("and", [self._link(place, way, left, right) for way in ("<=", ">=")])
            self.spreads.pop(frozenset((left_node, right_node)), None)
            return same if relation == "==" else same.negated()
        margin = bands.minus(one, other) if relation[0] == ">" else bands.minus(other, one)
        above = ">" + relation[1:]
        if place.is_condition:
            truth = compared(above, margin)
            return _with_sign(truth, relation, as_text(left_node), as_text(right_node), place.signs)
        self.has_all_spreads &= margin.has_slopes
        if spread := spread_of(margin, holds, self._is_guarded):
            self.spreads[frozenset((left_node, right_node))] = spread
        if not self._is_guarded:
            return Truth.firm(holds)
        if not margin.is_linear and bands.has_gap(low := margin.low):
            self.unbounded.append(low if isinstance(low, Unknown) else low.why)
        return guarded(above, margin, holds)

    def _of_name(self, place: _Place, node: tree.Name) -> Band | Truth:
        reference, stated = place.formula.references[node], self._stated(place, node)
        rule = reference.rule
        if isinstance(stated, Unknown):
            return _exact(stated, place.formula.types[node].kind)
        if isinstance(rule, Definition):
            return self._of_definition(rule, partial(_Place, owner=rule))
        if isinstance(rule, Requirement):
            return self._of_requirement(rule)
        assert isinstance(rule, Input)
        if given := self._calculation.given.get(rule):
            return stated_band(rule, given)
        default = rule.defaults[reference.column or ""]
        return self._of(_Place(default), default.tree)

    def _of_requirement(self, rule: Requirement) -> Band | Truth:
        """One that another formula names. It has no value where it does not apply."""
        result = self._of_case(rule.test, _Place)
        assert isinstance(result, Truth)
        for condition in (*rule.evidence, *rule.premises):
            shown = only_if(self.condition(condition.formula).surely, True, condition.otherwise)
            result = replace(result, surely=connect("and", [result.surely, shown]))
        applies = self.condition(rule.when).surely if rule.when else True
        return _known_if(applies, result, f"{rule.id} may not apply")

    def _of_call(self, place: _Place, node: tree.Call) -> Band | Truth:
        reference = place.formula.references[node]
        rule, arguments = reference.rule, [self._of(place, one) for one in node.arguments]
        if isinstance(rule, Table):
            if not (self._is_guarded or rule.interpolated):
                return _exact(self._stated(place, node), place.formula.types[node].kind)
            return band_choices.table_cell(rule, str(reference.column), [*map(_as_band, arguments)])
        assert isinstance(rule, Definition)
        variables = dict(zip(rule.parameters, arguments, strict=True))
        result = self._of_definition(
            rule, partial(_Place, variables=variables, caller=(place, node))
        )
        spread_out = partial(over_rows_of, [argument.value for argument in arguments])
        rows = bands.rows_of([result, *(a for a in arguments if is_series(a.value))])
        if isinstance(result, Truth):
            return replace(result.each(spread_out), rows=rows)
        return replace(result, value=spread_out(result.value), rows=rows)

    def _of_definition(self, rule: Definition, at: Callable[[Formula], _Place]) -> Band | Truth:
        if chosen := self._calculation.chosen_cases.get(rule):
            return self._if_valid(self._of_case(chosen, at), rule.valid, rule.outside, at)
        all_tests = self._case_tests(rule, at, {})
        open_ = [(c, t) for c, t in zip(rule.cases, all_tests, strict=True) if _may_hold(t)]
        if not open_:
            return _exact(Unknown.because("no case applies"), rule.type.kind)
        tests, options = [test for _, test in open_], [self._of_case(c, at) for c, _ in open_]
        if len(open_) == 1 and tests[0].surely is True:
            return self._if_valid(options[0], rule.valid, rule.outside, at)
        result: Band | Truth
        if rule.type.kind == "truth":
            result = band_choices.chosen_truth(tests, [o for o in options if isinstance(o, Truth)])
        elif rule.type.kind == "number":
            result = band_choices.chosen_number(tests, [*map(_as_band, options)])
        else:
            result = band_choices.chosen_choice(tests, [*map(_as_band, options)])
        if not all(map(is_settled, tests)):
            result = _known_if(self._has_case(rule, at), result, _NO_CASE)
            result = _known_if(_keep_same_rows(options), result, "a series may have other rows")
        return self._if_valid(result, rule.valid, rule.outside, at)

    def _case_tests(
        self, rule: Definition, at: Callable[[Formula], _Place], signs: dict[tuple[str, str], int]
    ) -> list[Truth]:
        whens = [case.when for case in rule.cases if case.when]
        tests = [self._condition(replace(at(when), signs=signs), when.tree) for when in whens]
        if len(tests) < len(rule.cases):
            tests.append(joined("or", tests).negated())
        return tests

    def _has_case(self, rule: Definition, at: Callable[[Formula], _Place]) -> Value:
        """Whether some case holds, whichever way each open comparison goes."""
        whens = [case.when for case in rule.cases if case.when]
        if len(whens) < len(rule.cases):
            return True
        pairs: set[tuple[str, str]] = set()
        for when in whens:
            for node in when.tree.walk():
                is_test = isinstance(node, tree.Comparison | tree.Among) or (
                    isinstance(node, tree.Name) and _is_named_condition(when, node)
                )
                if is_test and not is_settled(self._condition(at(when), node)):
                    pairs |= _compared_texts(node)
        if len(pairs) > _MOST_OPEN_COMPARISONS:
            return False
        found = []
        for signs in product((-1, 0, 1), repeat=len(pairs)):
            tests = self._case_tests(rule, at, dict(zip(pairs, signs, strict=True)))
            found.append(joined("or", tests).surely)
        return connect("and", found)

    def _of_case(self, case: Case, at: Callable[[Formula], _Place]) -> Band | Truth:
        result = self._of(at(case.formula), case.formula.tree)
        return self._if_valid(result, case.valid, case.outside, at)

    def _if_valid(
        self,
        result: Band | Truth,
        valid: Formula | None,
        outside: str,
        at: Callable[[Formula], _Place],
    ) -> Band | Truth:
        if not valid:
            return result
        test = self._condition(at(valid), valid.tree)
        reason = outside or f"valid only where {as_text(valid.tree)}"
        if test.surely is True:
            return result
        result = replace(result, value=only_if(test.value, result.value, reason))
        if isinstance(result, Band) and test.is_exact:
            return result
        return _known_if(test.surely, result, reason)

    def _built_in(self, place: _Place, node: tree.Call) -> Band | Truth:
        name, kind = node.function, place.formula.types[node].kind
        shape = signature_of(name, len(node.arguments)).shape
        if node.by and not self._of(place, node.by).is_exact:
            return self._unbounded(place, node, "the rows may fall into other groups")
        if shape == "range" or name in ("principal", "least_normal", "area"):
            return self._from_ends(place, node)
        reducer = Reducer(partial(self._apply, place, node))
        if name in ("all", "any"):
            return reducer.truth(name, self._truth(place, node.arguments[0]))
        arguments = [self._band(place, argument) for argument in node.arguments]
        if all(argument.is_exact for argument in arguments):
            return _exact(self._apply(place, node, name, *(a.value for a in arguments)), kind)
        if kind != "number":
            return self._unbounded(place, node, "another row may be picked")
        if shape == "each":
            return _row_by_row(name, arguments)
        if name == "interpolate" and arguments[1].is_exact and arguments[2].is_exact:
            return band_choices.on_curve(arguments[0], arguments[1].value, arguments[2].value)
        found = reducer.number(name, *arguments) if shape != "look_up" else None
        return found or self._from_ends(place, node)

    def _apply(self, place: _Place, node: tree.Call, function: str, *values: Value) -> Value:
        """Another built-in function, on these values, with the same grouping as this call."""
        variables = {name: band.value for name, band in place.variables.items()}
        arguments = {f"#{position}": value for position, value in enumerate(values)}
        names = tuple(tree.Name(node.at, name) for name in arguments)
        # A bound that is lacking in every row is no series yet.
        if gaps := [value for value in values if isinstance(value, Unknown)]:
            return replace(Unknown.of(gaps), is_series=False)
        call = tree.Call(node.at, function, names, node.by)
        return place.evaluator(self._calculation, variables | arguments).evaluate(call)

    def _from_ends(self, place: _Place, node: tree.Node) -> Band:
        if not self._is_guarded:
            raise NotPropagatedError
        ends = Ends(self._calculation, self._inputs(place, node))
        return ends.band(partial(place.value_in, node))

    def _unbounded(self, place: _Place, node: tree.Node, reason: str) -> Band | Truth:
        stated = _exact(self._stated(place, node), place.formula.types[node].kind)
        if not self._is_guarded:
            raise NotPropagatedError
        return _known_if(False, stated, reason)


def _exact(value: Value, kind: str) -> Band | Truth:
    return Truth.firm(value) if kind == "truth" else Band(value)


def _as_band(found: Band | Truth) -> Band:
    """A truth that is compared, counted or used as a key is a choice like any other."""
    if isinstance(found, Band):
        return found
    if found.is_exact:
        return Band(found.value)
    stays = connect("or", [found.surely, negate(found.possibly)])
    return band_choices.choice(found.value, stays, found.rows)


def _may_hold(test: Truth) -> bool:
    return holds_somewhere(test.possibly) or bands.has_gap(test.possibly)


def _known_if(condition: Value, result: Band | Truth, reason: str) -> Band | Truth:
    """The same result, without bounds where the condition does not hold."""
    if condition is True:
        return result
    if isinstance(result, Truth):
        surely, possibly = (only_if(condition, t, reason) for t in (result.surely, result.possibly))
        return replace(result, surely=surely, possibly=possibly)

    def bounds() -> Bounds:
        return Bounds(*(only_if(condition, bound, reason) for bound in result.bounds))

    return replace(result, find_bounds=bounds, is_linear=False)


def _keep_same_rows(options: list[Band | Truth]) -> bool:
    kept = [o.value.present for o in options if isinstance(o.value, Column) and o.value.frame]
    is_whole = all(rows.all() for rows in kept)
    is_alike = len(kept) == len(options) and len({rows.tobytes() for rows in kept}) == 1
    return (is_whole or is_alike) and len({option.rows for option in options}) == 1


def _is_named_condition(formula: Formula, node: tree.Name) -> bool:
    named = formula.references.get(node)
    return named is not None and named.rule.type.kind == "truth"


def _compared_texts(node: tree.Node) -> set[tuple[str, str]]:
    """Each two sides in alphabetical order. A named condition is compared with nothing."""
    if isinstance(node, tree.Name):
        return {("", as_text(node))}
    texts = [as_text(child) for child in node.children()]
    is_chain = isinstance(node, tree.Comparison)
    pairs = pairwise(texts) if is_chain else ((texts[0], text) for text in texts[1:])
    return {(min(pair), max(pair)) for pair in pairs}


def _with_sign(
    truth: Truth, relation: str, left: str, right: str, signs: Mapping[tuple[str, str], int]
) -> Truth:
    """Decides a comparison, where it is open, by the sign that is assumed for its two sides."""
    if (sign := signs.get((min(left, right), max(left, right)))) is None:
        return truth
    holds = COMPARISONS[relation](sign if left < right else -sign, 0)
    return Truth.firm(truth.possibly if holds else truth.surely)


def _row_by_row(name: str, arguments: list[Band]) -> Band:
    first = arguments[0]
    if name in ("min", "max"):
        return reduce(partial(band_choices.extreme, name), arguments)
    if name in ("floor", "ceil"):
        step = arguments[1] if len(arguments) > 1 else Band(ONE)
        return bands.times(bands.function_of(name, bands.quotient(first, step)), step)
    if name == "tan":
        return bands.quotient(bands.function_of("sin", first), bands.function_of("cos", first))
    if name == "log10":
        ln_10 = Band(calculate("ln", sympy.Integer(10)))
        return bands.quotient(bands.function_of("ln", first), ln_10)
    return bands.function_of(name, first)
