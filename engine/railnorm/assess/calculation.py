"""Evaluates rules for one item, each at most once, and keeps the trace."""

from collections.abc import Hashable, Mapping
from dataclasses import replace

import sympy

from railnorm.assess import sentences
from railnorm.assess.lookup import as_series, look_up
from railnorm.assess.row_names import label_of, row_names_of, written_labels
from railnorm.assess.steps import Step, StepValue, Working
from railnorm.evidence.given import Given
from railnorm.formula.evaluator import Evaluator
from railnorm.formula.runtime.columns import Column, Value, exact_value, is_series
from railnorm.formula.runtime.logic import (
    and_or,
    broadcast_result,
    choose,
    negate,
    only_if,
    rows_where,
)
from railnorm.formula.runtime.readout import is_number
from railnorm.formula.runtime.series import holds_somewhere
from railnorm.formula.runtime.unknown import Need, Unknown
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.printer import as_text
from railnorm.rules.fields import broken_bound
from railnorm.rules.model import (
    Definition,
    Formula,
    FormulaCase,
    Input,
    Requirement,
    Rule,
    RuleTableRow,
    Table,
)


class Calculation:
    """The values of the rules for one item. `chosen_cases` overrules the cases' conditions."""

    def __init__(
        self,
        given: dict[Input, Given],
        decision_rule: str = "simple",
        chosen_cases: Mapping[Definition, FormulaCase] | None = None,
    ) -> None:
        self.given = given
        self.decision_rule = decision_rule
        self.chosen_cases = chosen_cases or {}
        # For a variant: how it differs from the dossier, and the stated paths that it does without.
        self.assuming = ""
        self.paths_left_out: frozenset[str] = frozenset()
        # Kept here, so that all requirements share the steps of one variant.
        self.variants: dict[Hashable, Calculation] = {}
        # The cases and table rows that were used, which tells what the examples of a rule cover.
        self.reached: set[FormulaCase | RuleTableRow] = set()
        self._steps: dict[Rule, Step] = {}

    def step(self, rule: Rule) -> Step:
        """The rule's step, which is evaluated when it is first asked for."""
        if rule not in self._steps:
            step = Step(rule, rule.type, assuming=self.assuming)
            value: StepValue
            if isinstance(rule, Input):
                value = self._input(step, rule)
            elif isinstance(rule, Requirement):
                value = self._requirement(step, rule)
            elif isinstance(rule, Table):
                value = as_series(rule)
                step.rows = rule.rows
                self.reached.update(step.rows)
            else:
                assert isinstance(rule, Definition)
                value = self._definition(step, rule, {})
            _set_value(step, value, has_rows=bool(rule.type.rows))
            self._steps[rule] = step
        return self._steps[rule]

    def call(self, rule: Rule, column: str | None, arguments: list[Value]) -> Step:
        """A new step for one call of a table, or of a value with parameters."""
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
        has_rows = bool(rule.type.rows) or any(map(is_series, arguments))
        _set_value(step, broadcast_result(arguments, value), has_rows)
        return step

    def work(
        self, formula: Formula, variables: dict[str, Value] | None = None, keep_series: bool = False
    ) -> Working:
        """Evaluates a formula. With `keep_series`, the series in it are kept for a report."""
        working = Working(formula)
        evaluator = self._evaluator(working, variables or {}, keep_series)
        working.result = evaluator.evaluate(formula.tree)
        working.seen = evaluator.seen
        return working

    def is_given(self, rule: Input) -> Value:
        """The value of `given(...)` for this input."""
        return rule in self.given

    def case_tests(self, rule: Definition) -> list[Value]:
        """For each case of a value without parameters, whether it holds."""
        whens = [self.work(case.when) for case in rule.cases if case.when]
        return _case_tests(rule, whens)

    def _evaluator(
        self, working: Working, variables: dict[str, Value], keep_series: bool
    ) -> Evaluator:
        environment = WorkingEnvironment(self, working)
        return Evaluator(environment, variables, keep_series, working.formula.types)

    def _input(self, step: Step, rule: Input) -> StepValue:
        """The stated value, or else the default."""
        step.given = self.given.get(rule)
        if step.given:
            stated = step.given.value
            return dict(stated) if isinstance(stated, dict) else stated
        step.is_left_out = rule.path in self.paths_left_out
        if not rule.defaults:
            return missing_input(rule)
        step.workings = [self.work(default) for default in rule.defaults.values()]
        results = [working.result for working in step.workings]
        gaps = [result for result in results if isinstance(result, Unknown)]
        if gaps:
            return Unknown.of(gaps).unless_given(rule.path)
        if rule.is_series:
            return dict(zip(rule.defaults, results, strict=True))
        return self._default_within_bounds(results[0], rule)

    def _default_within_bounds(self, value: Value, rule: Input) -> Value:
        """A default is unknown if the dossier would not be allowed to state it."""
        if not is_number(value):
            return value
        exact = exact_value(value) if isinstance(value, Column) else value
        if not isinstance(exact, sympy.Expr):
            return value
        bound = broken_bound(exact, rule.fields[""])
        if not bound:
            return value
        reason = sentences.DEFAULT_BREAKS_BOUND(bound=bound)
        return Unknown.because(reason).unless_given(rule.path)

    def _requirement(self, step: Step, rule: Requirement) -> Value:
        """Whether it is met. Where it does not apply, its step gets no working."""
        applies: Value = True
        if rule.when:
            step.whens = [self.work(rule.when)]
            applies = step.whens[0].result
        if applies is False:
            return Unknown.because(sentences.DOES_NOT_APPLY())
        value = self._case(step, rule.test, {}, keep_series=True)
        if rule.for_each:
            step.names = self.work(rule.for_each)
            step.row_names = row_names_of(rule, step.names)
            value = and_or("and", [value, step.row_names.are_clear])
        step.evidence = [self.work(condition.formula) for condition in rule.evidence]
        step.premises = [self.work(condition.formula) for condition in rule.premises]
        return _under_evidence_and_premises(step, rule, value, applies)

    def _definition(self, step: Step, rule: Definition, variables: dict[str, Value]) -> Value:
        """The value of the case that holds. Over a series, each row has its own case."""
        if rule in self.chosen_cases:
            value = self._case(step, self.chosen_cases[rule], variables)
            return self._if_valid(step, value, rule.valid, rule.outside, variables)

        whens = {case: self.work(case.when, variables) for case in rule.cases if case.when}
        tests = _case_tests(rule, list(whens.values()))
        test_of = dict(zip(rule.cases, tests, strict=True))
        taken = [case for case in rule.cases if holds_somewhere(test_of[case])]
        step.whens = [whens[case] for case in taken if case in whens]
        if len(step.whens) < len(taken) or not taken:
            # It takes all conditions to explain `otherwise`, or that there is no case.
            step.whens = list(whens.values())

        results = {case: self._case(step, case, variables) for case in taken}
        if len(taken) == 1 and not any(map(is_series, tests)):
            value = results[taken[0]]
            if isinstance(value, Unknown):
                value = _offer_stated_alternative(value, rule, taken[0])
        else:
            options = [results.get(case, Unknown()) for case in rule.cases]
            value = choose(tests, options, sentences.NO_CASE(), sentences.SEVERAL_CASES())
        if isinstance(value, Unknown) and not taken and value.needs:
            open_cases = [case for case in rule.cases if test_of[case] is not False]
            value = Unknown.of([value, self._needed_by_all(open_cases, variables)])
        return self._if_valid(step, value, rule.valid, rule.outside, variables)

    def _case(
        self, step: Step, case: FormulaCase, variables: dict[str, Value], keep_series: bool = False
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
        """The value where `valid` holds, and unknown elsewhere."""
        if not valid:
            return value
        working = self.work(valid, variables)
        step.validity.append(working)
        return only_if(working.result, value, reason_if_invalid(valid, outside))

    def _needed_by_all(self, cases: list[FormulaCase], variables: dict[str, Value]) -> Unknown:
        """While these cases are open, what will be needed whichever of them holds."""
        needs_by_case: list[tuple[Need, ...]] = []
        for case in cases:
            result = self.work(case.formula, variables).result
            needs_by_case.append(result.needs if isinstance(result, Unknown) else ())
        shared = set(needs_by_case[0]).intersection(*needs_by_case)
        return Unknown(tuple(need for need in needs_by_case[0] if need in shared))


def under_conditions(step: Step, holds: Value) -> Value:
    """The result of an evaluated requirement, had its condition come out as `holds`."""
    rule = step.rule
    assert isinstance(rule, Requirement)
    for valid in step.validity:
        holds = only_if(valid.result, holds, reason_if_invalid(valid.formula, rule.test.outside))
    applies = step.whens[0].result if step.whens else True
    return _under_evidence_and_premises(step, rule, holds, applies)


def _under_evidence_and_premises(
    step: Step, rule: Requirement, value: Value, applies: Value
) -> Value:
    for condition, working in zip(rule.evidence, step.evidence, strict=True):
        value = _pass_only_if(working.result, value, condition.otherwise)
    for condition, working in zip(rule.premises, step.premises, strict=True):
        value = _pass_only_if(working.result, value, condition.otherwise)
        # Under a premise that is false, a failure means nothing either.
        value = only_if(_is_not_false(working.result), value, condition.otherwise)
    if not isinstance(applies, Unknown):
        return value
    if isinstance(value, Unknown):
        return Unknown.of([applies, value])
    return Unknown.of([applies])


def missing_input(rule: Input) -> Unknown:
    """The value of an input that the dossier lacks."""
    return Unknown((Need(rule.path, is_series=rule.is_series),), is_series=rule.is_series)


def reason_if_invalid(valid: Formula, outside: str) -> str:
    """Why there is no value where `valid` is false: the rule's own `outside`, if it has one."""
    return outside or sentences.VALID_ONLY_WHERE(condition=as_text(valid.tree))


def _case_tests(rule: Definition, whens: list[Working]) -> list[Value]:
    """The result of each case's `when`. `otherwise` holds where none of them does."""
    tests = [when.result for when in whens]
    if len(tests) < len(rule.cases):
        tests.append(negate(and_or("or", tests)))
    return tests


def _pass_only_if(condition: Value, holds: Value, reason: str) -> Value:
    """A failure stands. A pass stands only where the condition is known to hold."""
    return and_or("and", [holds, only_if(condition, True, reason)])


def _is_not_false(truth: Value) -> Value:
    """True also where it is unknown."""
    if isinstance(truth, Column):
        return Column(truth.frame, ~rows_where(False, truth))
    return truth is not False


def _offer_stated_alternative(gap: Unknown, rule: Definition, taken: FormulaCase) -> Unknown:
    """Where another case reads `when: given(x)`, giving x is a way out of an unknown result."""
    for case in rule.cases:
        if case is taken or not case.when:
            continue
        match case.when.tree:
            case tree.Call(_, "given", (name,)):
                stated = case.when.references[name].rule
                assert isinstance(stated, Input)
                return gap.unless_given(stated.path)
    return gap


def _set_value(step: Step, value: StepValue, has_rows: bool) -> None:
    """Also names the step's rule in each reason that names none yet."""
    if isinstance(value, Unknown):
        value = replace(value.within(step.rule.id), is_series=value.is_series or has_rows)
    elif isinstance(value, Column) and value.why.reasons:
        value = replace(value, why=value.why.within(step.rule.id))
    step.value = value


class WorkingEnvironment:
    """Gives the evaluator the values of a formula's names, and notes their steps in its working."""

    def __init__(self, calculation: Calculation, working: Working) -> None:
        self._calculation = calculation
        self._working = working

    def value(self, node: tree.Name) -> Value:
        reference = self._working.formula.references[node]
        step = self._calculation.step(reference.rule)
        self._working.sources[node] = step
        if reference.column and isinstance(step.value, dict):
            return step.value[reference.column]
        return step.result

    def is_given(self, node: tree.Name) -> Value:
        rule = self._working.formula.references[node].rule
        assert isinstance(rule, Input)
        self._working.sources[node] = self._calculation.step(rule)
        return self._calculation.is_given(rule)

    def label(self, key: tree.Name, value: Value) -> str:
        """The name of the group of rows in which the key has this value."""
        formula = self._working.formula
        reference = formula.references[key]
        name = reference.column or reference.rule.name
        column = self.value(key)
        labels = written_labels(self._working.sources[key], column)
        label = label_of(value, formula.types[key].unit, labels)
        return sentences.KEY_VALUE(name=name, value=label)

    def call(self, node: tree.Call, arguments: list[Value]) -> Value:
        reference = self._working.formula.references[node]
        step = self._calculation.call(reference.rule, reference.column, arguments)
        self._working.sources[node] = step
        return step.result
