"""Which rows of a series belong to which case, and to which call."""

from collections.abc import Mapping
from dataclasses import replace

from railnorm.assess.steps import Step, Working
from railnorm.formula.runtime.columns import Column, Value, align, is_series
from railnorm.formula.runtime.logic import and_or, negate, rows_where


def rows_by_case(step: Step) -> dict[Working, Column]:
    """For each formula of a value that took several cases, the rows of the value that it gave."""
    value = step.value
    if len(step.cases) < 2 or not (isinstance(value, Column) and value.frame):
        return {}
    tests = {id(when.formula): when.result for when in step.whens}
    rows = {}
    for case, working in zip(step.cases, step.workings, strict=True):
        holds = tests[id(case.when)] if case.when else negate(and_or("or", list(tests.values())))
        column, test = align(value, holds, filler=False)
        rows[working] = replace(column, present=column.present & rows_where(True, test))
    return rows


def on_shared_rows(arguments: Mapping[str, Value]) -> dict[str, Value]:
    """A call's arguments, without the rows that `where` has left out of any one of them.

    So the nth number of each argument belongs to the nth number of the result.
    """
    columns = [one for one in arguments.values() if isinstance(one, Column) and is_series(one)]
    shared = dict(arguments)
    for name, argument in arguments.items():
        if not isinstance(argument, Column):
            continue
        present = argument.present
        for other in columns:
            if other.frame is argument.frame:
                present = present & other.present
        shared[name] = replace(argument, present=present)
    return shared
