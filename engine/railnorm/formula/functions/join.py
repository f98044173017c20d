"""`join`, which makes one list of two lists or single values."""

from dataclasses import replace

import numpy as np

from railnorm.formula import sentences
from railnorm.formula.functions.record import Function, ManualLine, as_call, exactly
from railnorm.formula.runtime.columns import Column, Frame, Value, as_column, unknown_series
from railnorm.formula.runtime.logic import broadcast_result, choose, negate
from railnorm.formula.runtime.ranges import Range
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax.types import Type, Typed, common_type
from railnorm.formula.uncertainty import bands
from railnorm.formula.uncertainty.bands import ZERO, Band, Bounds, TruthBand


def _result_type(one: Typed, other: Typed) -> Type:
    """Two joins have the same rows if their first arguments have, and their second ones too."""
    rows = (f"join({one.type.rows}, {other.type.rows})",)
    if one.type.kind == other.type.kind == "choice":
        choices = tuple(dict.fromkeys(one.type.choices + other.type.choices))
        is_text = one.type.is_text or other.type.is_text
        others_like = one.type.others_like or other.type.others_like
        return Type("choice", choices=choices, others_like=others_like, is_text=is_text, rows=rows)
    singles = [Typed(side.node, replace(side.type, rows=())) for side in (one, other)]
    return common_type(*singles).over(rows)


def _frame_of(value: Value) -> Frame | None:
    return value.frame if isinstance(value, Column) else None


def _size_of(frame: Frame | None) -> int:
    return frame.size if frame else 1


def _new_frame(first: Frame | None, second: Frame | None) -> Frame:
    start = _size_of(first)

    def place(row: int) -> str:
        frame, own_row = (first, row) if row < start else (second, row - start)
        joined = sentences.JOINED_VALUE(number=row + 1)
        origin = frame.place(own_row) if frame else ""
        return sentences.PLACE_WITH_ORIGIN(place=joined, origin=origin) if origin else joined

    return Frame(start + _size_of(second), place)


_TWO_VALUES = _new_frame(None, None)


def _joined_frame(first: Frame | None, second: Frame | None) -> Frame:
    """Always the same frame for the same two, so that such joins can be combined row by row."""
    keeper = first or second
    if keeper is None:
        return _TWO_VALUES
    return keeper.joined.setdefault((first, second), _new_frame(first, second))


def _join(one: Value, other: Value) -> Value:
    """A single value that is unknown is an unknown row. Rows that are left out stay so."""
    lost = unknown_series([one, other])
    if lost:
        return lost
    if isinstance(one, Unknown) and isinstance(other, Unknown):
        return replace(Unknown.of([one, other]), is_series=True)
    frame = _joined_frame(_frame_of(one), _frame_of(other))
    start = _size_of(_frame_of(one))
    rows = np.arange(frame.size)
    options: list[Value] = []
    ranges: dict[int, Range] = {}
    for value, offset in ((one, 0), (other, start)):
        if isinstance(value, Range):
            ranges[offset] = value
        if isinstance(value, Column) and value.frame:
            ranges |= {offset + row: span for row, span in value.ranges.items()}
            options.append(value.take(np.clip(rows - offset, 0, value.size - 1), frame))
        else:
            options.append(value)
    is_first = Column(frame, rows < start)
    joined = choose([is_first, negate(is_first)], options, "", "")
    assert isinstance(joined, Column)
    # An unknown value does not make the other rows irrational.
    known = [as_column(value) for value in options if not isinstance(value, Unknown | Range)]
    is_rational = all(column.is_rational for column in known)
    return replace(joined, is_rational=is_rational).with_ranges(ranges)


def _propagate(one: Band, other: Band) -> Band:
    def join_per_row(first: Value, second: Value) -> Value:
        """Joins what may be a single value for all the rows of its list."""
        return _join(broadcast_result([one.value], first), broadcast_result([other.value], second))

    def bounds() -> Bounds:
        return Bounds(*map(join_per_row, one.bounds, other.bounds))

    sensitivities = {}
    for source in one.sensitivities | other.sensitivities:
        amounts = one.sensitivities.get(source, ZERO), other.sensitivities.get(source, ZERO)
        sensitivities[source] = join_per_row(*amounts)
    operands = [replace(one, rows=None), replace(other, rows=None)]
    value = _join(one.value, other.value)
    band = bands.result_of(operands, value, sensitivities, bounds, is_linear=True)
    if not (one.rows or other.rows):
        return band
    first = one.rows or TruthBand.certain(True)
    second = other.rows or TruthBand.certain(True)
    rows = TruthBand(
        join_per_row(first.value, second.value),
        join_per_row(first.surely, second.surely),
        join_per_row(first.possibly, second.possibly),
    )
    return replace(band, rows=rows)


JOIN = Function(
    name="join",
    usage="join(a, b)",
    argument_counts=exactly(2),
    shape="along",
    has_own_rows=True,
    result_type=_result_type,
    evaluate=_join,
    operation=None,
    propagate=_propagate,
    typeset=as_call,
    manual=ManualLine(
        "Lists and series",
        "join(a, b)",
        "One list: the rows of `a`, and then those of `b`. Either may be a single value",
    ),
    has_steps=False,
)
