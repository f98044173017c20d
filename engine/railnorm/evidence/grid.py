"""Checks a series that must have one row for each combination of some of its columns."""

from collections.abc import Callable

import numpy as np

from railnorm.base.diagnostics import error
from railnorm.base.source import Span
from railnorm.formula.runtime.columns import Column
from railnorm.rules.model import Input


def need_full_grid(
    rule: Input,
    columns: dict[str, Column],
    written: Callable[[str, int], str],
    span_of: Callable[[int], Span],
) -> None:
    names = rule.one_row_for_each
    if not names:
        return
    combination = np.zeros(columns[names[0]].size, dtype=np.int64)
    for depth, name in enumerate(names):
        _, examples, codes = np.unique(columns[name].data, return_index=True, return_inverse=True)
        combination = combination * len(examples) + codes
        # Sorted and complete, the combinations so far count 0, 1, 2, ... with no gap.
        found = np.sort(combination)
        found = found[np.append(True, found[1:] != found[:-1])]
        gaps = np.flatnonzero(np.append(found, -1) != np.arange(len(found) + 1))
        if gaps[0] < len(found) or len(found) % len(examples):
            earlier, absent = divmod(int(gaps[0]), len(examples))
            row = int(np.argmax(combination // len(examples) == earlier))
            owner = ", ".join(f"{other} {written(other, row)}" for other in names[:depth])
            message = f"{owner} has no row for {name} {written(name, int(examples[absent]))}"
            raise error(message, span_of(row), f"give one row for each {' and '.join(names)}")
    if len(found) < len(combination):
        first, second = np.flatnonzero(combination == np.bincount(combination).argmax())[
            :2
        ].tolist()
        twice = ", ".join(f"{name} {written(name, second)}" for name in names)
        raise error(
            f"{twice} is given twice", span_of(second), f"keep this or {span_of(first).within_file}"
        )
