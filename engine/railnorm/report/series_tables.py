"""A series input as a table in the trace."""

from collections.abc import Sequence

from railnorm.assess.part_series import PartSeries
from railnorm.assess.steps import Step
from railnorm.formula.runtime.columns import Column, value_at
from railnorm.report.trace_model import PartLink, SeriesRow, SeriesTable
from railnorm.report.value_text import ValuePrinter, row_count
from railnorm.rules.model import Input

_MOST_ROWS = 50


def series_table(
    step: Step, rule: Input, printer: ValuePrinter, parts: Sequence[PartLink]
) -> SeriesTable | None:
    """The rows of a series. `parts` are those that fill it, one for each row.

    A file of numbers alone gets no table: it is a recording, which a plot shows better.
    """
    if not (isinstance(step.value, dict) and step.given):
        return None
    has_names = any(one.labels or one.type.kind != "number" for one in rule.fields.values())
    if step.given.evidence and not (has_names or parts):
        return None
    fields = dict(rule.fields)
    if parts and isinstance(step.given, PartSeries):
        # Each row is headed by its part's id already.
        fields = {name: one for name, one in fields.items() if step.given.sources[name]}
    count = row_count(step.value)
    shown = count if parts else min(count, _MOST_ROWS)
    rows = []
    for row in range(shown):
        cells = []
        for name, field in fields.items():
            column = step.value[name]
            labels = step.given.labels.get(name)
            if labels and isinstance(column, Column) and column.known[row]:
                cells.append(labels[round(column.data[row])])
            else:
                cells.append(printer.text(value_at(column, row), field.type.unit))
        rows.append(SeriesRow(cells, parts[row] if parts else None))
    return SeriesTable(list(fields), rows, count - shown)
