"""Gauges in words and as margin bars."""

from collections.abc import Iterable
from fractions import Fraction

from railnorm.assess.limit_checks import LimitCheck
from railnorm.formula.runtime.arithmetic import compare
from railnorm.formula.runtime.readout import is_number, magnitude, readout
from railnorm.formula.syntax.printer import as_text
from railnorm.formula.typeset import SIGNS
from railnorm.quantities.rounding import digits_to_tell_apart
from railnorm.report.model import Bar, Comparison

_NEAR = Fraction(1, 10**8)
_LISTED_OPTIONS = 3


def digits_for(gauges: Iterable[LimitCheck]) -> int:
    """Enough digits that no value prints like a limit that it does not equal."""
    pairs = []
    for gauge in gauges:
        for _, limit in gauge.limits:
            sides = (gauge.value, limit)
            if all(map(is_number, sides)) and compare("==", *sides) is not True:
                value, end = (magnitude(side, gauge.unit) for side in sides)
                if abs(value - end) <= abs(end) * _NEAR:
                    value, end = (magnitude(side, gauge.unit, close_up=True) for side in sides)
                pairs.append((value, end))
    return digits_to_tell_apart(pairs)


def comparison_of(gauge: LimitCheck, digits: int) -> Comparison:
    margin, unit = gauge.margin, gauge.unit.for_differences
    margin_text = "" if margin is None else readout(margin, unit, digits)
    is_inside = margin is not None and magnitude(margin, unit) > 0
    return Comparison(
        as_text(gauge.subject),
        readout(gauge.value, gauge.unit, digits),
        _limit_text(gauge, digits),
        f"+{margin_text}" if is_inside else margin_text,
        gauge.holds,
        gauge.place,
        gauge.rows_failing,
        _bar(gauge) if margin is not None and is_number(gauge.value) else None,
    )


def _limit_text(gauge: LimitCheck, digits: int) -> str:
    texts = [(relation, readout(limit, gauge.unit, digits)) for relation, limit in gauge.limits]
    relation, label = texts[0][0], gauge.unit.label
    if all(text == "?" for _, text in texts):
        return "?"
    if relation in ("in", "not in"):
        options = ", ".join(text for _, text in texts)
        options = options if len(texts) <= _LISTED_OPTIONS else f"{len(texts)} listed"
        return f"{'one' if relation == 'in' else 'none'} of {options}"
    if sorted(dict(texts)) == ["<=", ">="]:
        return f"{dict(texts)['>='].removesuffix(label).strip()} to {dict(texts)['<=']}"
    if relation == "==" and isinstance(gauge.limits[0][1], bool | str):
        return texts[0][1]
    return ", ".join(f"{SIGNS.get(relation, relation)} {text}" for relation, text in texts)


def _bar(gauge: LimitCheck) -> Bar | None:
    value = magnitude(gauge.value, gauge.unit)
    ends = {r[0]: magnitude(limit, gauge.unit) for r, limit in gauge.limits if is_number(limit)}
    if not ends:
        return None
    points = [value, *ends.values()]
    low, high = min(points), max(points)
    # One limit gives no width of its own, so its size sets the scale.
    least_room = max(map(abs, ends.values())) / 4 if len(ends) == 1 else 0
    room = max((high - low) / 5, least_room) or Fraction(1)

    def position(amount: Fraction) -> float:
        return round(float(100 * (amount - low + room) / (high - low + 2 * room)), 1)

    start = position(ends[">"]) if ">" in ends else 0.0
    return Bar(start, position(ends["<"]) if "<" in ends else 100.0, position(value))
