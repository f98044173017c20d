"""The stated uncertainties of an input, and which of them are one and the same."""

from dataclasses import dataclass, field, replace

import numpy as np

from railnorm.assess import sentences
from railnorm.evidence.given import Given
from railnorm.formula.runtime.columns import Column, Value, from_whole_numbers, is_series, number
from railnorm.formula.uncertainty.bands import add, multiply
from railnorm.quantities.units import Exact
from railnorm.rules.model import Input


@dataclass(frozen=True)
class GivenByParts(Given):
    """A series that a product's parts fill. Its cells need not be independent of each other."""

    # For each column in `column_uncertainty`, the name of the dossier's entry that each row holds.
    # Cells of one name move together. An entry of the common data is named by its path alone, as
    # the whole's own inputs are. None is for a calculated value, which may move with anything.
    entries: dict[str, tuple[str | None, ...]] = field(default_factory=dict)


@dataclass(frozen=True)
class Reading:
    """One number with an uncertainty: a single value, a reading of a list or a cell of a series."""

    rule: Input
    # Empty unless the input is a series.
    column: str
    # None for a single value.
    row: int | None
    amount: Exact
    # The name of its uncertainty in reports. Readings of one source move together.
    source: str
    # False if nothing is known of how it moves with other sources.
    is_independent: bool = True

    def sensitivity(self, given: Given) -> Value:
        """How far it moves its list or column, which is zero in every other row."""
        if self.row is None:
            return number(self.amount)
        readings = value_of(given, self.column)
        assert isinstance(readings, Column)
        is_own_row = np.arange(readings.size) == self.row
        return multiply(from_whole_numbers(readings.frame, is_own_row), number(self.amount))

    def moved(self, given: Given, share: Value) -> Given:
        """The input with this reading moved by a share of its uncertainty."""
        value = add(value_of(given, self.column), multiply(self.sensitivity(given), share))
        if not isinstance(given.value, dict):
            return replace(given, value=value)
        assert isinstance(value, Column)
        return replace(given, value=given.value | {self.column: value})


def value_of(given: Given, column: str) -> Value:
    """A single value, a list, or this column of a series."""
    return given.value[column] if isinstance(given.value, dict) else given.value


def has_uncertainty(given: Given, column: str | None = None) -> bool:
    """Whether an uncertainty is stated: for a series in this column, or without one in any."""
    if column is None:
        return bool(given.uncertainty) or any(
            has_uncertainty(given, name) for name in given.column_uncertainty
        )
    return any(amount is not None for amount in _amounts(given, column))


def readings_of(rule: Input, given: Given) -> list[Reading]:
    """The input's numbers that have an uncertainty, in all of its columns."""
    readings = []
    for column in given.value if isinstance(given.value, dict) else [""]:
        for row, amount in enumerate(_amounts(given, column)):
            if amount is not None:
                readings.append(_reading(rule, given, column, row, amount))
    return readings


def _amounts(given: Given, column: str) -> tuple[Exact | None, ...]:
    return given.column_uncertainty.get(column, ()) if column else given.uncertainty


def _reading(rule: Input, given: Given, column: str, row: int, amount: Exact) -> Reading:
    if not is_series(value_of(given, column)):
        return Reading(rule, column, None, amount, rule.path)
    path = f"{rule.path}.{column}" if column else rule.path
    own_name = sentences.READING_OF_LIST(path=path, number=row + 1)
    if isinstance(given, GivenByParts):
        entry = given.entries[column][row] if column in given.entries else None
    else:
        # The cells of a series that parts fill are independent only if they are known to be.
        entry = None if rule.part else own_name
    return Reading(rule, column, row, amount, entry or own_name, is_independent=bool(entry))
