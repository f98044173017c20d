"""Bands over the rows of a series, where the uncertainty may also decide which rows are kept."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from railnorm.formula import sentences
from railnorm.formula.runtime.columns import Value
from railnorm.formula.runtime.logic import broadcast_result, keep_where, only_if
from railnorm.formula.uncertainty import bands
from railnorm.formula.uncertainty.bands import Band, Bounds, Sensitivities, TruthBand
from railnorm.formula.uncertainty.choices import is_decided


def keep_possible_rows(subject: Band | TruthBand, condition: TruthBand) -> Band | TruthBand:
    """`where`. A row that the uncertainty may bring in is kept, and marked in `rows`."""
    rows = bands.rows_of([subject, condition])
    if is_decided(condition) and not condition.rows:
        kept = condition.value
    else:
        kept = condition.possibly
        conditions = [replace(condition, rows=None)]
        if rows:
            conditions.append(rows)
        rows = bands.join_truths("and", conditions)
    if isinstance(subject, TruthBand):
        return replace(subject.map(lambda truth: keep_where(truth, kept)), rows=rows)
    return replace(subject, value=keep_where(subject.value, kept), rows=rows)


@dataclass(frozen=True)
class RowFunctions:
    """The functions over rows, grouped as one call is, for that call's band to be made from."""

    # Takes a function's name and plain values, and gives its result.
    apply: Callable[..., Value]

    def apply_to_sensitivities(self, name: str, band: Band, *others: Value) -> Sensitivities:
        """Applies a function to each of the band's sensitivities, over the rows as stated."""
        stated = stated_rows(band.value, band.rows)
        return {
            source: self.apply(name, broadcast_result([stated], amount), *others)
            for source, amount in band.sensitivities.items()
        }

    def linear(self, name: str, band: Band) -> Band:
        """The band of a function that is linear in the rows, and rises with each."""

        def bounds() -> Bounds:
            return Bounds(*(self.apply(name, bound) for bound in band.bounds))

        value = self.apply(name, band.value)
        sensitivities = self.apply_to_sensitivities(name, band)
        return bands.result_of([band], value, sensitivities, bounds, is_linear=True)

    def if_a_row_stays(self, result: Value, series: Value, rows: TruthBand | None) -> Value:
        """The result where some row of the series is sure to be kept, and unknown elsewhere."""
        if not rows:
            return result
        has_row = self.apply("any", broadcast_result([series], rows.surely))
        return only_if(has_row, result, sentences.NO_ROW_MAY_MEET_CONDITION())


def reduction_of(
    operands: list[Band], value: Value, sensitivities: Sensitivities, bounds: Callable[[], Bounds]
) -> Band:
    """The same as `bands.result_of`, for a result that no longer has its operands' rows."""
    return replace(bands.result_of(operands, value, sensitivities, bounds), rows=None)


def stated_rows(series: Value, rows: TruthBand | None) -> Value:
    """The series in the rows that are kept as stated."""
    return keep_where(series, rows.value) if rows else series


def sure_rows(series: Value, rows: TruthBand | None) -> Value:
    """The series in the rows that are kept everywhere within the uncertainty."""
    return keep_where(series, rows.surely) if rows else series
