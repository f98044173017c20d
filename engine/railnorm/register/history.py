"""One product's saved values, sorted into quantities that can be followed over time."""

import datetime
from dataclasses import dataclass, field
from fractions import Fraction

from railnorm.base.diagnostics import TextError
from railnorm.formula.boxes import SIGNS
from railnorm.formula.runtime.readout import magnitude
from railnorm.quantities.rounding import digits_to_tell_apart, format_number, with_unit
from railnorm.quantities.units import Unit, parse_unit
from railnorm.register.entries import Entry
from railnorm.register.values import SavedValue
from railnorm.report.plots.history import HistoryPoint


@dataclass
class QuantityHistory:
    """One quantity of a product over time.

    Its key, title and unit are those of the latest `SavedValue` that it has.
    """

    key: str
    title: str
    kind: str
    unit: str
    # Oldest first.
    saved_values: list[tuple[Entry, SavedValue]] = field(default_factory=list)

    @property
    def label(self) -> str:
        """The unit as it is shown."""
        unit = _unit(self.unit)
        return unit.label if unit else self.unit

    @property
    def standard(self) -> str:
        """The id of the standard that the quantity belongs to."""
        return self.key.partition(":")[0].rpartition(".")[0]

    @property
    def items(self) -> list[str]:
        return list(dict.fromkeys(saved.item for _, saved in self.saved_values))

    def points(self, item: str = "") -> list[HistoryPoint]:
        """The points to plot, of one item or of all."""
        points = []
        for entry, saved in self.saved_values:
            if item in ("", saved.item):
                points.append(self._point(entry, saved))
        return points

    def _point(self, entry: Entry, saved: SavedValue) -> HistoryPoint:
        value = self._convert(saved.value, saved.unit)
        ends = [
            (SIGNS.get(relation, relation), self._convert(limit, saved.unit))
            for relation, limit in saved.limits
        ]
        known = [(sign, limit) for sign, limit in ends if limit is not None]
        digits = digits_to_tell_apart((value, limit) for _, limit in known if value is not None)

        def shown(amount: Fraction | None) -> str:
            return "?" if amount is None else with_unit(format_number(amount, digits), self.label)

        return HistoryPoint(
            number=entry.number,
            date=datetime.date.fromisoformat(entry.date),
            item=saved.item,
            value=None if value is None else float(value),
            limits=[(sign, float(limit)) for sign, limit in known],
            status=saved.status,
            value_text=shown(value),
            limit_text=", ".join(f"{sign} {shown(limit)}" for sign, limit in ends),
            note=saved.note,
        )

    def _convert(self, amount: str, unit: str) -> Fraction | None:
        """A saved amount in this quantity's unit. None if it is empty."""
        if not amount:
            return None
        if unit == self.unit:
            return Fraction(amount)
        return magnitude(parse_unit(unit).to_base(Fraction(amount)), parse_unit(self.unit))


def quantity_histories(history: list[tuple[Entry, list[SavedValue]]]) -> dict[str, QuantityHistory]:
    """The history of each quantity, by key. A product's `history` must be oldest first."""
    found: dict[str, QuantityHistory] = {}
    for entry, saved_values in reversed(history):
        for saved in saved_values:
            key = saved.key
            if key in found and not _is_convertible(saved.unit, found[key].unit):
                # An edition has given the name to another kind of quantity.
                key = f"{key}:{saved.unit}"
            if key not in found:
                found[key] = QuantityHistory(key, saved.title, saved.kind, saved.unit)
            found[key].saved_values.append((entry, saved))
            if saved.kind == "compared":
                found[key].kind = saved.kind
    for quantity in found.values():
        quantity.saved_values.sort(key=lambda pair: (pair[0].date, pair[0].number))
    return found


def default_quantity(quantities: dict[str, QuantityHistory]) -> QuantityHistory | None:
    """The one to show first: one that has a limit and a history, and best one that has failed."""

    def interest(quantity: QuantityHistory) -> tuple[bool, ...]:
        repeats = len({entry.number for entry, _ in quantity.saved_values}) > 1
        has_failed = any(saved.status == "fail" for _, saved in quantity.saved_values)
        varies = len({saved.value for _, saved in quantity.saved_values}) > 1
        return quantity.kind == "compared", repeats, has_failed, varies

    return max(quantities.values(), key=interest, default=None)


def _is_convertible(text: str, other_text: str) -> bool:
    if text == other_text:
        return True
    one = _unit(text)
    other = _unit(other_text)
    if not (one and other) or one.dimension != other.dimension:
        return False
    return {one.scale, other.scale} != {"point", "difference"}


def _unit(text: str) -> Unit | None:
    try:
        return parse_unit(text)
    except TextError:
        return None
