"""The names of a series' rows, as they were written."""

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from railnorm.assess import sentences
from railnorm.assess.steps import Step, Working, with_steps_below
from railnorm.formula.runtime.columns import Column, Value, value_at
from railnorm.formula.runtime.readout import is_number, magnitude, readout
from railnorm.formula.runtime.unknown import Unknown
from railnorm.quantities.units import ONE, Unit
from railnorm.rules.model import Requirement


@dataclass(frozen=True)
class RowNames:
    """What a requirement's `for_each` calls the rows of a series."""

    # For each row of the series. One without a name is called by its place.
    labels: list[str]
    # The rows that cannot pass: their name is not known, or is another row's too.
    unclear: frozenset[int]
    # True if every row can be told by its name, and else why not.
    are_clear: Value


def written_labels(step: Step, key: Value) -> dict[int, str]:
    """The names for which a column's numbers stand, if it is a column with `labels`.

    `step` gave the column. It may be a value that only passes the column on, or some of its rows.
    """
    if not isinstance(key, Column):
        return {}
    for below in with_steps_below([step]):
        if below.given and isinstance(below.value, dict):
            for name, labels in below.given.labels.items():
                column = below.value[name]
                if isinstance(column, Column) and np.shares_memory(column.data, key.data):
                    return labels
    return {}


def label_of(value: Value, unit: Unit, labels: dict[int, str]) -> str:
    """One value of a column that names rows, as it was written."""
    if labels and is_number(value):
        written = labels.get(int(magnitude(value, ONE)))
        if written is not None:
            return written
    return readout(value, unit)


def is_by_group(rule: Requirement) -> bool:
    """Whether the rows of one name share a status, since the condition reduces them `by` it."""
    assert rule.for_each
    rows = rule.for_each.types[rule.for_each.tree].rows
    return rule.test.formula.types[rule.row_condition].rows != rows


def row_names_of(rule: Requirement, names: Working) -> RowNames:
    """Reads the names from the evaluated `for_each`."""
    column = names.result
    if not (isinstance(column, Column) and column.frame):
        assert isinstance(column, Unknown), "the checker has made sure that it is a series"
        return RowNames([], frozenset(), replace(column, is_series=False))
    node = names.formula.tree
    unit = names.formula.types[node].unit
    written = written_labels(names.sources[node], column)
    labels = []
    for row in range(column.size):
        if column.unknown[row]:
            labels.append(column.frame.place(row))
        else:
            labels.append(label_of(value_at(column, row), unit, written))

    unclear = set(np.flatnonzero(column.present & column.unknown).tolist())
    gaps = [column.why] if unclear else []
    if not is_by_group(rule):
        named = np.flatnonzero(column.known).tolist()
        counts = Counter(labels[row] for row in named)
        repeated = [row for row in named if counts[labels[row]] > 1]
        unclear.update(repeated)
        if repeated:
            gaps.append(Unknown.because(sentences.ROWS_SHARE_NAME(label=labels[repeated[0]])))
    # A row that the names leave out still counts in the condition, so it keeps its label.
    return RowNames(labels, frozenset(unclear), Unknown.of(gaps) if gaps else True)
