"""What would pass, in words."""

from collections.abc import Iterable, Iterator
from fractions import Fraction

from railnorm.assess.item import ItemAssessment
from railnorm.assess.outcome import Outcome
from railnorm.assess.part_rows import sources_of
from railnorm.assess.steps import Step, StepValue, with_steps_below
from railnorm.base.diagnostics import InputError
from railnorm.formula.runtime.columns import Column
from railnorm.quantities.rounding import format_number, with_unit
from railnorm.report import sentences
from railnorm.report.wording import FAILED, joined
from railnorm.rules.model import Input, Rule, Table, closure
from railnorm.solve.breakpoints import is_numerical
from railnorm.solve.decimals import EXACT_DIGITS
from railnorm.solve.products import rules_behind
from railnorm.solve.ranges import PassingRange, passing_ranges
from railnorm.solve.sweep import QUICK, Sweep
from railnorm.solve.trials import SolvedField, is_single_number

_MOST_SENTENCES = 3
_MOST_INPUTS_TRIED = 4
_MOST_ROWS = 5000
_MOST_INTERVALS = 3
# No further input is tried once about this many operations have been spent.
_WORK = 3000
_WORK_OF_A_SERIES = 20


def would_pass(item: ItemAssessment, outcome: Outcome) -> list[str]:
    """For a failed requirement: the values of each of its nearest inputs that would pass it."""
    if outcome.status not in FAILED or _is_costly(outcome.step):
        return []
    texts: list[str] = []
    evaluations_left = _WORK // sum(map(_work_of, with_steps_below([outcome.step])))
    for rule in _nearest_inputs(outcome)[:_MOST_INPUTS_TRIED]:
        if rule.path in _paths_that_fill_series(item):
            continue  # The parts' values would move too, and `solve` is there to follow that.
        variable = SolvedField(item, rule)
        try:
            sweep = Sweep(variable, outcome.requirement, QUICK)
            passing = passing_ranges({sweep: ("pass",)})
        except (RecursionError, InputError):
            # Rules that nest too deeply, or would have too many variants, still get their report.
            break
        if 0 < len(passing) <= _MOST_INTERVALS:
            texts.append(_would_pass_with(variable, passing))
        evaluations_left -= sweep.evaluations
        if len(texts) == _MOST_SENTENCES or evaluations_left <= 0:
            break
    return texts


def _would_pass_with(variable: SolvedField, passing: list[PassingRange]) -> str:
    remarks = [sentences.ALL_ELSE_EQUAL()]
    if variable.is_applicants_limit:
        remarks.append(sentences.AS_APPLICANTS_LIMIT())
    if variable.is_guarded and not variable.has_uncertainty:
        remarks.append(sentences.WITHOUT_UNCERTAINTY())
    if any(interval.is_scanned for interval in passing):
        remarks.append(sentences.FROM_A_SCAN())
    if variable.item.part:
        remarks.append(sentences.WITHOUT_THE_WHOLE())
    kinds = variable.item.rules.parts.values()
    if any(variable.path in _paths_below(kind.rules.in_scope) for kind in kinds):
        remarks.append(sentences.WITHOUT_THE_PARTS())
    values = ranges_in_words(passing, variable)
    return sentences.WOULD_PASS(path=variable.path, values=values, remarks="; ".join(remarks))


def _paths_that_fill_series(whole: ItemAssessment) -> set[str]:
    """The dossier paths behind the values that a whole product reads of its parts."""
    rules = []
    for kind in whole.rules.parts.values():
        for source in sources_of(kind):
            rules += rules_behind(source, kind)
    return _paths_below(rules)


def _paths_below(rules: Iterable[Rule]) -> set[str]:
    return {rule.path for rule in closure(rules) if isinstance(rule, Input)}


def ranges_in_words(ranges: list[PassingRange], variable: SolvedField) -> str:
    """Such as "below 1 mm, or from 2 mm to 3 mm"."""
    if not ranges:
        return sentences.NO_VALUE()
    return joined(sentences.EITHER_RANGE, [_range_in_words(one, variable) for one in ranges])


def _range_in_words(interval: PassingRange, variable: SolvedField) -> str:
    low, high = interval.low, interval.high
    if low.value is not None and high.value is not None:
        if low.value == high.value:
            return sentences.EXACTLY(value=amount(low.value, variable))
        if low.is_included and high.is_included:
            start = amount(low.value, variable)
            return sentences.FROM_TO(low=start, high=amount(high.value, variable))
    ends = []
    if low.value is not None:
        sentence = sentences.AT_LEAST if low.is_included else sentences.ABOVE
        ends.append(sentence(value=amount(low.value, variable)))
    if high.value is not None:
        sentence = sentences.AT_MOST if high.is_included else sentences.BELOW
        ends.append(sentence(value=amount(high.value, variable)))
    return joined(sentences.BOTH, ends) if ends else sentences.AT_ANY_VALUE()


def amount(value: Fraction, variable: SolvedField, digits: int = EXACT_DIGITS) -> str:
    """A value of the variable, with its unit."""
    return with_unit(format_number(value, digits), variable.unit.label)


def _work_of(step: Step) -> int:
    """About how many operations it takes to evaluate the step again."""
    work = 1 + sum(len(working.seen) for working in step.workings)
    if isinstance(step.rule, Table):
        work += len(step.rule.rows)
    if isinstance(step.value, dict):
        work += _WORK_OF_A_SERIES
    return work


def _is_costly(step: Step) -> bool:
    """Whether it rests on a long series or on a numerical method."""
    if any(_is_long(below.value) for below in with_steps_below([step])):
        return True
    for rule in closure([step.rule]):
        for formula in rule.formulas():
            if any(map(is_numerical, formula.tree.walk())):
                return True
    return False


def _is_long(value: StepValue) -> bool:
    if isinstance(value, dict):
        return any(map(_is_long, value.values()))
    return isinstance(value, Column) and value.size > _MOST_ROWS


def _nearest_inputs(outcome: Outcome) -> list[Input]:
    """The inputs to try: first those that make the measured value, then those behind its limits."""
    sources = outcome.step.workings[0].sources
    governing = outcome.governing
    measured = []
    if governing:
        measured = [sources[node] for node in governing.subject.walk() if node in sources]
    found: dict[str, Input] = {}
    for step in (*_breadth_first(measured), *_breadth_first(list(sources.values()))):
        if isinstance(step.rule, Input) and is_single_number(step.rule) and step.is_known:
            found.setdefault(step.rule.path, step.rule)
    return list(found.values())


def _breadth_first(steps: list[Step]) -> Iterator[Step]:
    """These steps and all below them, the nearest first."""
    waiting = list(dict.fromkeys(steps))
    for step in waiting:
        yield step
        waiting += [used for used in step.uses() if used not in waiting]
