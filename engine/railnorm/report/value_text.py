"""Any run-time value as a report prints it: a number, a choice, a range or a series."""

from dataclasses import dataclass

import numpy as np

from railnorm.assess.steps import StepValue
from railnorm.formula.runtime.columns import Column, Frame, Value, value_at
from railnorm.formula.runtime.readout import readout
from railnorm.quantities.units import Unit
from railnorm.report import sentences
from railnorm.report.stated_numbers import StatedNumbers

_LISTED_ROWS = 12


@dataclass(frozen=True)
class ValuePrinter:
    """Prints values, with numbers to `digits` significant digits and `stated` ones in full."""

    digits: int
    stated: StatedNumbers | None = None

    def text(self, value: StepValue, unit: Unit) -> str:
        if isinstance(value, dict):
            return _rows(row_count(value))
        if varies(value):
            return sentences.VARIES()
        if isinstance(value, Column) and value.frame:
            return self._series(value, value.frame, unit)
        return self.single(value, unit)

    def single(self, value: Value, unit: Unit) -> str:
        """A value that is no series."""
        digits = self.stated.digits_for(value, unit, self.digits) if self.stated else self.digits
        return readout(value, unit, digits)

    def with_places(self, column: Column, unit: Unit) -> str:
        """Some of a series' rows. If they are few, each says which row it is."""
        rows = np.flatnonzero(column.present).tolist()
        frame = column.frame
        if not frame or frame.is_grouped or frame.is_sampled or not 0 < len(rows) <= _LISTED_ROWS:
            return self.text(column, unit)
        texts = []
        for row in rows:
            text = self.single(value_at(column, row), unit)
            texts.append(sentences.VALUE_IN_ROW(value=text, number=row + 1))
        return "; ".join(texts)

    def _series(self, column: Column, frame: Frame, unit: Unit) -> str:
        """A short series is listed, and a long one is summed up."""
        present = np.flatnonzero(column.present)
        count = len(present)
        if not count:
            return sentences.NO_ROWS()
        if count <= _LISTED_ROWS:
            return "; ".join(self._row(column, frame, row, unit) for row in present.tolist())
        known = np.flatnonzero(column.known)
        if not len(known):
            return "?"
        data = column.data[known]
        if data.dtype == bool:
            return sentences.TRUE_IN_ROWS(true=int(data.sum()), count=count)
        if not column.is_number:
            return _rows(count)
        low = self.text(value_at(column, int(known[data.argmin()])), unit)
        high = self.text(value_at(column, int(known[data.argmax()])), unit)
        return sentences.ROWS_FROM_TO(count=count, low=low, high=high)

    def _row(self, column: Column, frame: Frame, row: int, unit: Unit) -> str:
        text = self.text(value_at(column, row), unit)
        if not frame.is_grouped:
            return text
        return sentences.VALUE_AT_PLACE(value=text, place=frame.place(row))


def varies(value: StepValue) -> bool:
    """Whether its rows are the samples of a numerical method, which mean nothing to a reader."""
    return isinstance(value, Column) and value.frame is not None and value.frame.is_sampled


def row_count(series: dict[str, Value]) -> int:
    first = next(iter(series.values()))
    assert isinstance(first, Column)
    return first.size


def _rows(count: int) -> str:
    return sentences.ROW_COUNT(count=count, number=count)
