"""Evaluates rules for one item, each at most once, and keeps the trace."""

from collections.abc import Hashable, Mapping
from dataclasses import replace

from railnorm.assess.lookup import as_series, holds_somewhere, look_up
from railnorm.assess.steps import Step, Working
from railnorm.evidence.given import Given
from railnorm.formula.evaluator import Evaluator
from railnorm.formula.runtime.columns import Column, Value, exact_value, is_series
from railnorm.formula.runtime.logic import (
    choose,
    connect,
    negate,
    only_if,
    over_rows_of,
    where_it_is,
)
from railnorm.formula.runtime.readout import is_number, readout
from railnorm.formula.runtime.unknown import Need, Unknown
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.printer import as_text
from railnorm.rules.fields import broken_bound
from railnorm.rules.model import Case, Definition, Formula, Input, Requirement, Row, Rule, Table

_NO_CASE, _SEVERAL_CASES = "no case applies", "more than one case applies, a fault in the rule"


class Calculation:
    """The values of the rules for one item. `chosen_cases` overrules the cases' conditions."""

    def __init__(
        self,
        given: dict[Input, Given],
        decision_rule: str = "simple",
        chosen_cases: Mapping[Definition, Case] | None = None,
    ) -> None:
        self.given, self.decision_rule = given, decision_rule
        self.chosen_cases = chosen_cases or {}
        self.assuming = ""
        self.paths_left_out: frozenset[str] = frozenset()
        # Kept here, so that all requirements share the steps of one variant.
        self.variants: dict[Hashable, Calculation] = {}
        self._steps: dict[Rule, Step] = {}
        self.reached: set[Case | Row] = set()

    def step(self, rule: Rule) -> Step:
        if rule not in self._steps:
            step = Step(rule, rule.type, assuming=self.assuming)
            if isinstance(rule, Input):
                value = self._input(step, rule)
            elif isinstance(rule, Requirement):
                value = self._requirement(step, rule)
            elif isinstance(rule, Table):
                value, step.rows = as_series(rule), rule.rows
                self.reached.update(step.rows)
            else:
                assert isinstance(rule, Definition)
                value = self._definition(step, rule, {})
            self._steps[rule] = _finished(step, value, bool(rule.type.rows))
        return self._steps[rule]

    def call(self, rule: Rule, column: str | None, arguments: list[Value]) -> Step:
        if isinstance(rule, Table):
            keys = dict(zip(rule.keys, arguments, strict=True))
            step = Step(rule, rule.columns[str(column)], arguments=keys, column=column)
            value, step.rows = look_up(rule, str(column), keys)
            self.reached.update(step.rows)
        else:
            assert isinstance(rule, Definition)
            variables = dict(zip(rule.parameters, arguments, strict=True))
            step = Step(rule, rule.type, arguments=variables)
            value = self._definition(step, rule, variables)
        value = over_rows_of(arguments, value)
        return _finished(step, value, bool(rule.type.rows) or any(map(is_series, arguments)))

    def work(
        self, formula: Formula, variables: dict[str, Value] | None = None, keep_series: bool = False
    ) -> Working:
        working = Working(formula)
        evaluator = self._evaluator(working, variables or {}, keep_series)
        working.result, working.seen = evaluator.evaluate(formula.tree), evaluator.seen
        return working

    def is_given(self, rule: Input) -> Value:
        return rule in self.given

    def case_tests(self, rule: Definition) -> list[Value]:
        """For each case of a value without parameters, whether it holds."""
        return _tests(rule, [self.work(case.when) for case in rule.cases if case.when])

    def _evaluator(
        self, working: Working, variables: dict[str, Value], keep_series: bool
    ) -> Evaluator:
        return Evaluator(WorkingScope(self, working), variables, keep_series)

    def _input(self, step: Step, rule: Input) -> Value:
        if given := self.given.get(rule):
            step.given = given
            return given.value
        step.is_left_out = rule.path in self.paths_left_out
        if not rule.defaults:
            return absent(rule)
        step.workings = [self.work(default) for default in rule.defaults.values()]
        results = [working.result for working in step.workings]
        if gaps := [result for result in results if isinstance(result, Unknown)]:
            return Unknown.of(gaps).unless_given(rule.path)
        if rule.is_series:
            return dict(zip(rule.defaults, results, strict=True))
        return self._if_possible(results[0], rule)

    def _if_possible(self, value: Value, rule: Input) -> Value:
        if is_number(value):
            exact = exact_value(value) if isinstance(value, Column) else value
            if exact is not None and (broken := broken_bound(exact, rule.fields[""])):
                reason = f"its default is impossible here: it must be {broken}"
                return Unknown.because(reason).unless_given(rule.path)
        return value

    def _requirement(self, step: Step, rule: Requirement) -> Value:
        applies: Value = True
        if rule.when:
            step.whens = [self.work(rule.when)]
            applies = step.whens[0].result
        if applies is False:
            return Unknown.because("it does not apply")
        value = self._case(step, rule.test, {}, keep_series=True)
        for condition in rule.evidence:
            step.evidence.append(working := self.work(condition.formula))
            value = _unless_unproved(value, working.result, condition.otherwise)
        for condition in rule.premises:
            step.premises.append(working := self.work(condition.formula))
            value = _unless_unproved(value, working.result, condition.otherwise)
            value = only_if(_may_hold(working.result), value, condition.otherwise)
        if isinstance(applies, Unknown):
            return Unknown.of([applies, *([value] if isinstance(value, Unknown) else [])])
        return value

    def _definition(self, step: Step, rule: Definition, variables: dict[str, Value]) -> Value:
        if rule in self.chosen_cases:
            value = self._case(step, self.chosen_cases[rule], variables)
            return self._if_valid(step, value, rule.valid, rule.outside, variables)
        whens = {case: self.work(case.when, variables) for case in rule.cases if case.when}
        tests = _tests(rule, list(whens.values()))
        pairs = list(zip(rule.cases, tests, strict=True))
        chosen = [case for case, test in pairs if holds_somewhere(test)]
        step.whens = [whens[case] for case in chosen if case in whens]
        if len(step.whens) < len(chosen) or not chosen:
            step.whens = list(whens.values())
        results = {case: self._case(step, case, variables) for case in chosen}
        if len(chosen) == 1 and not any(map(is_series, tests)):
            value = _or_given(results[chosen[0]], rule, chosen[0])
        else:
            options = [results.get(case, Unknown()) for case in rule.cases]
            value = choose(tests, options, _NO_CASE, _SEVERAL_CASES)
        if isinstance(value, Unknown) and not chosen and value.needs:
            value = Unknown.of([value, self._needed_by_all(pairs, variables)])
        return self._if_valid(step, value, rule.valid, rule.outside, variables)

    def _case(
        self, step: Step, case: Case, variables: dict[str, Value], keep_series: bool = False
    ) -> Value:
        working = self.work(case.formula, variables, keep_series)
        step.cases.append(case)
        self.reached.add(case)
        step.workings.append(working)
        return self._if_valid(step, working.result, case.valid, case.outside, variables)

    def _if_valid(
        self,
        step: Step,
        value: Value,
        valid: Formula | None,
        outside: str,
        variables: dict[str, Value],
    ) -> Value:
        if not valid:
            return value
        step.validity.append(working := self.work(valid, variables))
        return only_if(working.result, value, outside or f"valid only where {as_text(valid.tree)}")

    def _needed_by_all(
        self, pairs: list[tuple[Case, Value]], variables: dict[str, Value]
    ) -> Unknown:
        """While the case is open, what will be needed whichever it turns out to be."""
        results = [self.work(c.formula, variables).result for c, test in pairs if test is not False]
        needs = [result.needs if isinstance(result, Unknown) else () for result in results]
        return Unknown(tuple(need for need in needs[0] if all(need in other for other in needs)))


def absent(rule: Input) -> Unknown:
    return Unknown((Need(rule.path, is_series=rule.is_series),), is_series=rule.is_series)


def _tests(rule: Definition, whens: list[Working]) -> list[Value]:
    """The result of each case's `when`. `otherwise` holds where none of them does."""
    tests = [when.result for when in whens]
    if len(tests) < len(rule.cases):
        tests.append(negate(connect("or", tests)))
    return tests


def _unless_unproved(holds: Value, condition: Value, reason: str) -> Value:
    """A failure stands. A pass stands only where the condition is known to hold."""
    return connect("and", [holds, only_if(condition, True, reason)])


def _may_hold(truth: Value) -> Value:
    """False only where it is known to be false."""
    if isinstance(truth, Column):
        return Column(truth.frame, ~where_it_is(False, truth))
    return truth is not False


def _or_given(value: Value, rule: Definition, chosen: Case) -> Value:
    """Where another case reads `when: given(x)`, giving x is a way out of an unknown result."""
    for case in rule.cases if isinstance(value, Unknown) else ():
        if case is not chosen and case.when:
            match case.when.tree:
                case tree.Call(_, "given", (name,)):
                    stated = case.when.references[name].rule
                    assert isinstance(stated, Input)
                    return value.unless_given(stated.path)
    return value


def _finished(step: Step, value: Value, over_rows: bool) -> Step:
    if isinstance(value, Unknown):
        value = replace(value.within(step.rule.id), is_series=value.is_series or over_rows)
    elif isinstance(value, Column) and value.why.reasons:
        value = replace(value, why=value.why.within(step.rule.id))
    step.value = value
    return step


class WorkingScope:
    def __init__(self, calculation: Calculation, working: Working) -> None:
        self._calculation, self._working = calculation, working

    def value(self, node: tree.Name) -> Value:
        reference = self._working.formula.references[node]
        step = self._working.sources[node] = self._calculation.step(reference.rule)
        return step.value[reference.column] if reference.column and step.is_known else step.value

    def is_given(self, node: tree.Name) -> Value:
        rule = self._working.formula.references[node].rule
        assert isinstance(rule, Input)
        self._working.sources[node] = self._calculation.step(rule)
        return self._calculation.is_given(rule)

    def label(self, key: tree.Name, value: Value) -> str:
        formula = self._working.formula
        reference = formula.references[key]
        return (
            f"{reference.column or reference.rule.name} {readout(value, formula.types[key].unit)}"
        )

    def call(self, node: tree.Call, arguments: list[Value]) -> Value:
        reference = self._working.formula.references[node]
        step = self._calculation.call(reference.rule, reference.column, arguments)
        self._working.sources[node] = step
        return step.value
