"""What would pass, in words."""

from collections.abc import Iterator
from fractions import Fraction

from railnorm.assess.assessment import ItemAssessment
from railnorm.assess.outcome import Outcome
from railnorm.assess.steps import Step, underlying
from railnorm.base.diagnostics import InputError
from railnorm.formula.runtime.columns import Column
from railnorm.quantities.rounding import format_number, with_unit
from railnorm.rules.model import Input, Table, closure
from railnorm.solve.breakpoints import is_numerical
from railnorm.solve.decimals import EXACT_DIGITS
from railnorm.solve.intervals import End, Interval, intervals
from railnorm.solve.sweep import QUICK, Sweep
from railnorm.solve.trials import Variable, is_single_number

_MOST_SENTENCES, _MOST_INPUTS_TRIED, _MOST_ROWS, _MOST_INTERVALS = 3, 4, 5000, 3
# No further input is tried once about this many operations have been spent.
_WORK, _WORK_OF_A_SERIES = 3000, 20
WITHOUT_UNCERTAINTY = "taken as having no uncertainty of its own"
AS_APPLICANTS_LIMIT = "as the applicant's limit"


def would_pass(item: ItemAssessment, outcome: Outcome) -> list[str]:
    """For a failed requirement: the values of each of its nearest inputs that would pass it."""
    if outcome.status not in ("fail", "conditional_fail") or _is_costly(outcome.step):
        return []
    sentences: list[str] = []
    evaluations = _WORK // sum(map(_work_of, underlying([outcome.step])))
    for rule in _nearest_inputs(outcome)[:_MOST_INPUTS_TRIED]:
        variable = Variable(item, rule)
        try:
            survey = Sweep(variable, outcome.requirement, QUICK)
            found = intervals({survey: ("pass",)})
        except (RecursionError, InputError):
            # Rules that nest too deeply, or would have too many variants, still get their report.
            break
        if 0 < len(found) <= _MOST_INTERVALS:
            sentences.append(_sentence(variable, found))
        evaluations -= survey.evaluations
        if len(sentences) == _MOST_SENTENCES or evaluations <= 0:
            break
    return sentences


def _sentence(variable: Variable, found: list[Interval]) -> str:
    values = ", or ".join(in_words(interval, variable) for interval in found)
    remarks = ["all else equal"]
    if variable.is_applicants_limit:
        remarks.append(AS_APPLICANTS_LIMIT)
    if variable.is_guarded and not variable.has_uncertainty:
        remarks.append(WITHOUT_UNCERTAINTY)
    if any(interval.is_scanned for interval in found):
        remarks.append("from a scan, so not every value was tried")
    return f"Would pass with {variable.path} {values} ({'; '.join(remarks)})."


def in_words(interval: Interval, variable: Variable) -> str:
    low, high = interval.low, interval.high
    if low.value is not None and low.value == high.value:
        return f"exactly {amount(low.value, variable)}"
    if low.value is not None and high.value is not None and low.is_included and high.is_included:
        return f"from {amount(low.value, variable)} to {amount(high.value, variable)}"
    ends = (_end_in_words(low, True, variable), _end_in_words(high, False, variable))
    return " and ".join(filter(None, ends)) or "at any value"


def _end_in_words(end: End, is_low: bool, variable: Variable) -> str:
    words = ("above", "at least") if is_low else ("below", "at most")
    return "" if end.value is None else f"{words[end.is_included]} {amount(end.value, variable)}"


def amount(value: Fraction, variable: Variable) -> str:
    return with_unit(format_number(value, EXACT_DIGITS), variable.unit.label)


def _work_of(step: Step) -> int:
    rows = len(step.rule.rows) if isinstance(step.rule, Table) else 0
    nodes = sum(len(working.seen) for working in step.workings)
    return 1 + rows + nodes + _WORK_OF_A_SERIES * isinstance(step.value, dict)


def _is_costly(step: Step) -> bool:
    values = (one.value for one in underlying([step]))
    columns = (c for v in values for c in (v.values() if isinstance(v, dict) else [v]))
    is_long = any(isinstance(column, Column) and column.size > _MOST_ROWS for column in columns)
    formulas = (formula for rule in closure([step.rule]) for formula in rule.formulas())
    return is_long or any(is_numerical(node) for f in formulas for node in f.tree.walk())


def _nearest_inputs(outcome: Outcome) -> list[Input]:
    """First those that the measured value is made of, then those behind its limits."""
    sources, gauge = outcome.step.workings[0].sources, outcome.governing
    measured = [sources[n] for n in gauge.subject.walk() if n in sources] if gauge else []
    found: dict[str, Input] = {}
    for step in (*_by_depth(measured), *_by_depth(list(sources.values()))):
        if isinstance(step.rule, Input) and is_single_number(step.rule) and step.is_known:
            found.setdefault(step.rule.path, step.rule)
    return list(found.values())


def _by_depth(steps: list[Step]) -> Iterator[Step]:
    waiting = list(dict.fromkeys(steps))
    for step in waiting:
        yield step
        waiting += [used for used in step.uses() if used not in waiting]
