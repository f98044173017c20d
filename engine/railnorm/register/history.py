"""One product's readings, sorted into quantities that can be followed over time."""

import datetime
from dataclasses import dataclass, field
from fractions import Fraction

from railnorm.base.diagnostics import TextError
from railnorm.formula.runtime.readout import magnitude
from railnorm.formula.typeset import SIGNS
from railnorm.quantities.rounding import digits_to_tell_apart, format_number, with_unit
from railnorm.quantities.units import Unit, parse_unit
from railnorm.register.entries import Entry
from railnorm.register.readings import Reading
from railnorm.report.history_plot import Point


@dataclass
class Quantity:
    """Named, and measured, as in the latest assessment that has it."""

    key: str
    title: str
    kind: str
    unit: str
    # Oldest first.
    readings: list[tuple[Entry, Reading]] = field(default_factory=list)

    @property
    def label(self) -> str:
        return unit.label if (unit := _unit(self.unit)) else self.unit

    @property
    def standard(self) -> str:
        return self.key.partition(":")[0].rpartition(".")[0]

    @property
    def items(self) -> list[str]:
        return list(dict.fromkeys(reading.item for _, reading in self.readings))

    def points(self, item: str = "") -> list[Point]:
        chosen = (pair for pair in self.readings if item in ("", pair[1].item))
        return [self._point(entry, reading) for entry, reading in chosen]

    def _point(self, entry: Entry, reading: Reading) -> Point:
        value = self._converted(reading.value, reading.unit)
        ends = [(r, self._converted(limit, reading.unit)) for r, limit in reading.limits]
        known = [(relation, limit) for relation, limit in ends if limit is not None]
        digits = digits_to_tell_apart((value, limit) for _, limit in known if value is not None)

        def shown(amount: Fraction | None) -> str:
            return "?" if amount is None else with_unit(format_number(amount, digits), self.label)

        return Point(
            number=entry.number,
            date=datetime.date.fromisoformat(entry.date),
            item=reading.item,
            value=None if value is None else float(value),
            limits=[(SIGNS.get(relation, relation), float(limit)) for relation, limit in known],
            status=reading.status,
            value_text=shown(value),
            limit_text=", ".join(f"{SIGNS.get(r, r)} {shown(limit)}" for r, limit in ends),
            note=reading.note,
        )

    def _converted(self, amount: str, unit: str) -> Fraction | None:
        if not amount:
            return None
        if unit == self.unit:
            return Fraction(amount)
        return magnitude(parse_unit(unit).to_base(Fraction(amount)), parse_unit(self.unit))


def quantities_in(history: list[tuple[Entry, list[Reading]]]) -> dict[str, Quantity]:
    found: dict[str, Quantity] = {}
    for entry, readings in reversed(history):
        for reading in readings:
            key = reading.key
            if key in found and not _converts(reading.unit, found[key].unit):
                # An edition has given the name to another kind of quantity.
                key = f"{key}:{reading.unit}"
            if key not in found:
                found[key] = Quantity(key, reading.title, reading.kind, reading.unit)
            found[key].readings.append((entry, reading))
            if reading.kind == "compared":
                found[key].kind = reading.kind
    for quantity in found.values():
        quantity.readings.sort(key=lambda pair: (pair[0].date, pair[0].number))
    return found


def most_telling(quantities: dict[str, Quantity]) -> Quantity | None:
    """One that has a history and a limit, and best one that has failed."""

    def interest(quantity: Quantity) -> tuple[bool, ...]:
        repeats = len({entry.number for entry, _ in quantity.readings}) > 1
        has_failed = any(reading.status == "fail" for _, reading in quantity.readings)
        varies = len({reading.value for _, reading in quantity.readings}) > 1
        return quantity.kind == "compared", repeats, has_failed, varies

    return max(quantities.values(), key=interest, default=None)


def _converts(text: str, other_text: str) -> bool:
    if text == other_text:
        return True
    one, other = _unit(text), _unit(other_text)
    if not (one and other) or one.dimension != other.dimension:
        return False
    return {one.scale, other.scale} != {"point", "difference"}


def _unit(text: str) -> Unit | None:
    try:
        return parse_unit(text)
    except TextError:
        return None
