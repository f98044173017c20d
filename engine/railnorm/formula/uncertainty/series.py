"""The functions that reduce a series or run along it, on bands."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from railnorm.assess.band_choices import is_settled
from railnorm.formula.runtime.arithmetic import compare
from railnorm.formula.runtime.columns import Value
from railnorm.formula.runtime.logic import connect, keep_where, only_if, over_rows_of
from railnorm.formula.uncertainty import bands
from railnorm.formula.uncertainty.bands import (
    ONE,
    ZERO,
    Band,
    Bounds,
    Sensitivities,
    Truth,
    either_of,
    subtract,
)

_NO_ROW = "no row may meet the condition"
_LINEAR = ("sum", "mean", "first", "last")


def kept_where(subject: Band | Truth, condition: Truth) -> Band | Truth:
    """`where`. A row that the uncertainty may bring in is kept, and marked in `rows`."""
    is_firm = is_settled(condition) and not condition.rows
    kept = condition.value if is_firm else condition.possibly
    rows = bands.rows_of([subject, condition])
    if not is_firm:
        rows = bands.joined("and", [replace(condition, rows=None), *filter(None, [rows])])
    if isinstance(subject, Truth):
        return replace(subject.each(lambda truth: keep_where(truth, kept)), rows=rows)
    return replace(subject, value=keep_where(subject.value, kept), rows=rows)


class Reducer:
    """Applies those functions to bands. `apply` applies one, by its name, to plain values."""

    def __init__(self, apply: Callable[..., Value]) -> None:
        self._apply = apply

    def truth(self, name: str, condition: Truth) -> Truth:
        """`all` or `any`."""
        if name == "any":
            return self.truth("all", condition.negated()).negated()
        rows = condition.rows
        value = self._apply("all", _as_stated(condition.value, rows))
        surely = self._if_any_row(self._apply("all", condition.surely), condition.value, rows)
        possibly = self._apply("all", _sure(condition.possibly, rows))
        return Truth(value, surely, possibly)

    def number(self, name: str, band: Band, key: Band | None = None) -> Band | None:
        """None for a function that has no rule here."""
        if name == "row":
            return Band(self._apply("row", band.value), rows=band.rows)
        if name == "count":
            return self._count(band)
        if name in ("min", "max"):
            return self._extreme(name, band)
        if name in ("running_min", "running_max"):
            return self._running(name, band)
        if name in ("at_min", "at_max") and key:
            return self._at_greatest(band, key if name == "at_max" else bands.negative(key))
        if name == "stdev":
            return self._deviation(band)
        if not band.rows:
            if name == "change":
                return self._change(band)
            return self._linear(name, band) if name in _LINEAR else None
        if name in ("first", "last"):
            row = Band(self._apply("row", band.value))
            return self._at_greatest(band, row if name == "last" else bands.negative(row))
        if name == "mean":
            return self._mean(band)
        return self._sum(band) if name == "sum" else None

    def _effects(self, name: str, band: Band, *key: Value) -> Sensitivities:
        stated = _as_stated(band.value, band.rows)
        return {
            source: self._apply(name, over_rows_of([stated], effect), *key)
            for source, effect in band.effects.items()
        }

    def _if_any_row(self, result: Value, series: Value, rows: Truth | None) -> Value:
        if not rows:
            return result
        has_row = self._apply("any", over_rows_of([series], rows.surely))
        return only_if(has_row, result, _NO_ROW)

    def _linear(self, name: str, band: Band) -> Band:
        def bounds() -> Bounds:
            return Bounds(*(self._apply(name, bound) for bound in band.bounds))

        value = self._apply(name, band.value)
        return bands.derived([band], value, self._effects(name, band), bounds, is_linear=True)

    def _change(self, band: Band) -> Band:
        def bounds() -> Bounds:
            low, high, under, over = band.bounds
            pairs = ((low, high), (high, low), (under, over), (over, under))
            # A row's own end, less the other end of the row before it.
            steps = (bands.add(subtract(a, b), self._apply("change", b)) for a, b in pairs)
            return Bounds(*steps)

        value, effects = self._apply("change", band.value), self._effects("change", band)
        return bands.derived([band], value, effects, bounds, is_linear=True)

    def _count(self, band: Band) -> Band:
        value = self._apply("count", _as_stated(band.value, band.rows))
        if band.is_linear and not band.rows:
            return Band(value)

        def bounds() -> Bounds:
            low = self._apply("count", _sure(band.low, band.rows))
            return bands.between(value, {}, low, self._apply("count", band.high))

        return _reduced([band], value, {}, bounds)

    def _sum(self, band: Band) -> Band:
        if not (rows := band.rows):
            return self._linear("sum", band)
        value, effects = (
            self._apply("sum", _as_stated(band.value, rows)),
            self._effects("sum", band),
        )

        def bounds() -> Bounds:
            low = either_of(rows.surely, band.low, bands.least([band.low, ZERO]))
            high = either_of(rows.surely, band.high, bands.greatest([band.high, ZERO]))
            low = self._if_any_row(self._apply("sum", low), band.value, rows)
            return bands.between(value, effects, low, self._apply("sum", high))

        return _reduced([band], value, effects, bounds)

    def _mean(self, band: Band) -> Band:
        if not band.rows:
            return self._linear("mean", band)
        # Summed from the stated mean, a row that comes or goes moves the sum least.
        centre = Band(self._apply("mean", _as_stated(band.value, band.rows)))
        shift = bands.quotient(self._sum(bands.minus(band, centre)), self._count(band))
        return bands.plus(centre, shift)

    def _deviation(self, band: Band) -> Band:
        distance = bands.minus(band, self._mean(band))
        squares = self._sum(bands.times(distance, distance))
        freedom = bands.minus(self._count(band), Band(ONE))
        return bands.function_of("sqrt", bands.quotient(squares, freedom))

    def _extreme(self, name: str, band: Band) -> Band:
        if name == "min":
            return bands.negative(self._extreme("max", bands.negative(band)))
        stated = _as_stated(band.value, band.rows)
        value, effects = self._apply("max", stated), self._effects("at_max", band, stated)

        def bounds() -> Bounds:
            under, over = bands.departure(band, value, effects)
            ends = (_sure(band.low, band.rows), band.high, _sure(under, band.rows), over)
            return Bounds(*(self._apply("max", end) for end in ends))

        return _reduced([band], value, effects, bounds)

    def _running(self, name: str, band: Band) -> Band:
        if name == "running_min":
            return bands.negative(self._running("running_max", bands.negative(band)))

        def over_rows(values: Value, kept: Value) -> Value:
            if kept is True:
                return self._apply(name, values)
            counted = either_of(kept, values, self._apply("min", values))
            return bands.greatest([values, self._apply(name, counted)])

        rows = band.rows or Truth.firm(True)
        value = over_rows(band.value, rows.value)

        def bounds() -> Bounds:
            low, high = over_rows(band.low, rows.surely), self._apply(name, band.high)
            return bands.between(value, {}, low, high)

        return replace(bands.derived([band], value, {}, bounds), has_slopes=False)

    def _at_greatest(self, band: Band, key: Band) -> Band:
        rows = bands.rows_of([band, key])
        stated = _as_stated(over_rows_of([band.value], key.value), rows)
        value = self._apply("at_max", band.value, stated)
        effects = self._effects("at_max", band, stated)

        def bounds() -> Bounds:
            if key.is_exact and not rows:
                return Bounds(*(self._apply("at_max", bound, stated) for bound in band.bounds))
            to_beat = self._apply("max", _sure(over_rows_of([band.value], key.low), rows))
            may_lead = compare(">=", key.high, to_beat)
            if not rows:
                # Two independent keys are not both at an end at once.
                lead = bands.minus(key, self._at_greatest(key, Band(stated)))
                may_lead = connect("and", [may_lead, compare(">=", lead.high, ZERO)])
            ends = (*bands.ends_of(band), *bands.departure(band, value, effects))
            among = map(partial(keep_where, condition=may_lead), ends)
            return Bounds(*map(self._apply, ("min", "max", "min", "max"), among))

        return _reduced([band, key], value, effects, bounds)


def _reduced(
    operands: list[Band], value: Value, effects: Sensitivities, bounds: Callable[[], Bounds]
) -> Band:
    return replace(bands.derived(operands, value, effects, bounds), rows=None)


def _as_stated(series: Value, rows: Truth | None) -> Value:
    return keep_where(series, rows.value) if rows else series


def _sure(series: Value, rows: Truth | None) -> Value:
    return keep_where(series, rows.surely) if rows else series
