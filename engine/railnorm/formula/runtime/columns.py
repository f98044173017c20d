"""Values at run time.

A single rational number is a SymPy rational. Any other number, and every series, is a Column:
floats, a bound on the error of each, and a way to get the exact value of any row. Floats decide
whatever their bounds allow, and the remaining rows are computed exactly. So a series gives the
same verdict as its rows would one by one.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
import sympy

from railnorm.formula import sentences
from railnorm.formula.runtime.exact import Array, ExactRows, ExactValues, same_in_all, take_exact
from railnorm.formula.runtime.masks import (
    any_true,
    broadcast,
    is_uniform,
    mask_and,
    mask_not,
    mask_or,
)
from railnorm.formula.runtime.ranges import NOT_A_NUMBER, Range
from railnorm.formula.runtime.ratios import Ratios, of_decimals
from railnorm.formula.runtime.unknown import Unknown
from railnorm.quantities.units import ONE, Exact, Unit

if TYPE_CHECKING:
    from railnorm.formula.runtime.segments import Segments

# Twice the spacing of floats near 1: one rounding, with room for the rounding of the bound itself.
ROUNDING = 4.5e-16
# Products below this have lost digits to underflow.
TINY = 1e-300

_BLOCK_ROWS = 32_768
_NO_REASON = Unknown()
_ALL_TRUE = np.ones(1, dtype=bool)
_ALL_FALSE = np.zeros(1, dtype=bool)
_NO_ERROR = np.zeros(1)
_FIRST_ROW = np.zeros(1, dtype=np.int64)


@dataclass(eq=False)
class Frame:
    """The rows that the columns of one series share."""

    size: int
    # Names a row for a reader, such as "curve.csv:17".
    place: Callable[[int], str]
    # Each row stands for a group of another frame's rows, as after `by`.
    is_grouped: bool = False
    # The rows are the samples of a numerical method, and mean nothing to a reader.
    is_sampled: bool = False
    # The rows are only judged, and never shown, so one error bound for all of them will do.
    shares_bounds: bool = False
    # For each frame that groups these rows, the group of each row, or -1 if it is in none.
    coarser: dict["Frame", Array] = field(default_factory=dict)
    # The grouping by each key column, kept so that two uses of one key give the same rows.
    groupings: dict["Column", "Segments | Unknown"] = field(default_factory=dict)
    # The frames that `join` has made of this one and another. None stands for a single value.
    joined: dict[tuple["Frame | None", "Frame | None"], "Frame"] = field(default_factory=dict)

    def rows_in(self, other: "Frame") -> Array | None:
        """For each row, its group in a coarser frame. None if `other` does not group these rows."""
        for frame, groups in self.coarser.items():
            if frame is other:
                return groups
            further = frame.rows_in(other)
            if further is not None:
                return np.where(groups < 0, -1, further[groups])
        return None


@dataclass(frozen=True, eq=False)
class _RowRanges:
    """The ranges of some rows, and the arrays of the column that they were found for."""

    by_row: dict[int, Range]
    data: Array
    unknown: Array


@dataclass(frozen=True, eq=False)
class Column:
    """Numbers, truths or choices: one a row, or a single one if there is no frame."""

    frame: Frame | None
    # Numbers are floats in SI base units.
    data: Array
    # A bound on how far each float is from the exact value.
    error: Array = field(default_factory=lambda: _NO_ERROR)
    exact: ExactRows = field(default_factory=lambda: same_in_all(None))
    # The exact values are rationals, and cheap enough to be fetched for a single result.
    is_rational: bool = False
    # False in the rows that `where` has left out.
    present: Array = field(default_factory=lambda: _ALL_TRUE)
    # True in the rows whose value is not known. `why` has the reasons.
    unknown: Array = field(default_factory=lambda: _ALL_FALSE)
    why: Unknown = _NO_REASON
    # See `ranges`.
    row_ranges: _RowRanges | None = None

    def __post_init__(self) -> None:
        # An array of one element stands for all rows. The class is frozen, hence `__dict__`.
        size = self.size
        fields = self.__dict__
        for name in ("data", "error", "present", "unknown"):
            if len(fields[name]) != size:
                fields[name] = broadcast(fields[name], size)

    @property
    def size(self) -> int:
        return self.frame.size if self.frame else 1

    @property
    def is_number(self) -> bool:
        return self.data.dtype.kind == "f"

    @property
    def known(self) -> Array:
        """True in the rows that are present and have a value."""
        return mask_and(self.present, mask_not(self.unknown))

    @property
    def ranges(self) -> dict[int, Range]:
        """The unknown rows of which a range is known, such as "<5" in a list.

        A copy with other data or other unknown rows has none. So whatever does not carry ranges
        on purpose takes those rows as unknown.
        """
        held = self.row_ranges
        if held and held.data is self.data and held.unknown is self.unknown:
            return held.by_row
        return {}

    def with_ranges(self, by_row: dict[int, Range]) -> "Column":
        """The same column, with these as the ranges of its unknown rows."""
        if not (by_row or self.row_ranges):
            return self
        return replace(self, row_ranges=_RowRanges(by_row, self.data, self.unknown))

    @property
    def sizes(self) -> tuple[float, float, float]:
        """Bounds on the column: the least magnitude, the greatest, and the greatest error."""
        # Not a cached_property, whose lock all threads would share before Python 3.12.
        sizes: tuple[float, float, float] | None = self.__dict__.get("_sizes")
        if sizes is None:
            low, high = _extremes(self.data)
            _, greatest_error = _extremes(self.error)
            sizes = max(low, -high, 0), max(high, -low), greatest_error
            self.__dict__["_sizes"] = sizes
        return sizes

    def take(self, rows: Array, frame: Frame | None) -> "Column":
        """The given rows, as a column of `frame`."""

        def pick(array: Array) -> Array:
            is_same = is_uniform(array) or (0 < len(array) < 100 and (array == array[0]).all())
            return array[:1] if is_same else array[rows]

        return replace(
            self,
            frame=frame,
            data=self.data[rows],
            error=pick(self.error),
            exact=take_exact(self.exact, rows),
            present=pick(self.present),
            unknown=pick(self.unknown),
        )

    def mark_unknown(self, rows: Array, why: Unknown) -> "Column":
        """The same column with these rows unknown, and the first of them named in the reason."""
        if not any_true(rows):
            return self
        if self.ranges:
            is_marked = broadcast(rows, self.size)
            kept = {row: span for row, span in self.ranges.items() if not is_marked[row]}
            return self.with_ranges({}).mark_unknown(rows, why).with_ranges(kept)
        newly_unknown = mask_and(rows, self.known)
        if not any_true(newly_unknown):
            return self
        if self.frame and why.reasons and not why.reasons[0].rule:
            place = self.frame.place(int(newly_unknown.argmax()))
            if place:
                text = sentences.AT_ROW(reason=why.reasons[0].text, place=place)
                first = replace(why.reasons[0], text=text)
                why = replace(why, reasons=(first, *why.reasons[1:]))
        unknown = mask_or(self.unknown, newly_unknown)
        return replace(self, unknown=unknown, why=Unknown.of([self.why, why]))


# What a formula evaluates to. A series, and a single irrational number, is a Column.
Value: TypeAlias = Unknown | bool | str | Exact | Range | Column
# What one row of a column's `data` holds.
Datum: TypeAlias = float | bool | str


def blocks(size: int) -> Iterator[slice]:
    """Slices that cover `size` rows. A block at a time keeps temporary arrays in the cache."""
    return (slice(start, start + _BLOCK_ROWS) for start in range(0, size, _BLOCK_ROWS))


def _extremes(array: Array) -> tuple[float, float]:
    if is_uniform(array):
        return float(array[0]), float(array[0])
    return float(array.min()), float(array.max())


def is_series(value: Value) -> bool:
    if isinstance(value, Unknown):
        return value.is_series
    return isinstance(value, Column) and value.frame is not None


def number(exact: Exact | Range) -> Exact | Range | Column:
    """An exact number as a run-time value: an irrational one becomes a column of one row."""
    if isinstance(exact, Range) or exact.is_Rational:
        return exact
    return as_column(exact)


def to_float(exact: Exact) -> float:
    """The nearest float, or NaN if the number is too large or not real."""
    try:
        if isinstance(exact, sympy.Rational):
            return float(exact.p / exact.q)
        return float(exact.evalf(30))
    except (OverflowError, TypeError):
        return float("nan")


def as_column(value: Value, filler: Datum = 0.0) -> Column:
    """Any value as a column. A range becomes unknown, since a row holds one number.

    `filler` gives an unknown value the kind of data that its neighbours have.
    """
    if isinstance(value, Column):
        return value
    if isinstance(value, Range):
        value = NOT_A_NUMBER
    if isinstance(value, Unknown):
        return Column(None, np.array([filler]), unknown=_ALL_TRUE, why=value)
    if isinstance(value, bool | str):
        return Column(None, np.array([value]))
    nearest = to_float(value)
    error = abs(nearest) * ROUNDING + TINY
    if value.is_Integer and abs(nearest) < 2**53:
        error = 0.0
    exact = same_in_all(value)
    return Column(None, np.array([nearest]), np.array([error]), exact, bool(value.is_Rational))


def from_exacts(frame: Frame, values: Sequence[Exact | Range]) -> Column:
    """A column with one exact number in each row. A row that holds a range counts as unknown."""
    is_range = np.array([isinstance(value, Range) for value in values], dtype=bool)
    numbers = [sympy.S.Zero if isinstance(value, Range) else value for value in values]
    data = np.array([to_float(value) for value in numbers])

    def exact(rows: Array) -> ExactValues:
        return ExactValues.each([numbers[row] for row in rows.tolist()])

    is_rational = all(value.is_Rational for value in numbers)
    column = Column(frame, data, np.abs(data) * ROUNDING + TINY, exact, is_rational)
    ranges = {row: value for row, value in enumerate(values) if isinstance(value, Range)}
    return column.mark_unknown(is_range, NOT_A_NUMBER).with_ranges(ranges)


def from_decimals(
    frame: Frame | None,
    floats: Array,
    unit: Unit,
    is_long: Array | None = None,
    written: Callable[[int], str] = str,
) -> Column:
    """A column of decimals in a unit, as a file has them.

    A float prints back as the decimal that was written, which gives the exact value. `is_long`
    marks the rows with too many digits for that, and `written` gives the text of such a row.
    """

    def exact(rows: Array) -> ExactValues | Ratios:
        long_positions: list[int] = []
        if is_long is not None:
            long_positions = np.flatnonzero(is_long[rows]).tolist()
        if not long_positions:
            ratios = of_decimals(floats[rows], unit)
            if ratios:
                return ratios
        distinct, codes = np.unique(floats[rows], return_inverse=True)
        values = [unit.to_base(Fraction(repr(value))) for value in distinct.tolist()]
        code_of_text: dict[str, int] = {}
        for position in long_positions:
            text = written(int(rows[position]))
            if text not in code_of_text:
                code_of_text[text] = len(values)
                values.append(unit.to_base(Fraction(text)))
            codes[position] = code_of_text[text]
        return ExactValues(values, codes)

    scaled = floats if unit.factor == 1 else floats * to_float(unit.factor)
    offset = to_float(unit.offset)
    if scaled is floats and not offset and is_long is None and are_whole(floats):
        error = _NO_ERROR
    else:
        sizes = scaled
        if frame and frame.shares_bounds:
            sizes = np.abs(_extremes(scaled)).max(keepdims=True)
        error = (np.abs(sizes) + offset) * (2 * ROUNDING)
    data = scaled + offset if offset else scaled
    return Column(frame, data, error, exact, bool(unit.factor.is_Rational))


def from_whole_numbers(frame: Frame | None, numbers: Array) -> Column:
    return from_decimals(frame, numbers.astype(float), ONE)


def are_whole(floats: Array) -> bool:
    """Whether all are whole numbers, so small that their sums and differences need no rounding."""
    # The first rows usually tell, and save a pass over all of them.
    for sample in (floats[:100], floats):
        if not ((sample == np.floor(sample)).all() and np.abs(sample).max() < 1e15):
            return False
    return True


def unknown_series(values: Iterable[Value | None]) -> Unknown | None:
    """The reasons of all unknown values, if one of them is a whole series. Otherwise None.

    Nothing can be computed from a series whose very rows are unknown.
    """
    unknowns = [value for value in values if isinstance(value, Unknown)]
    if any(unknown.is_series for unknown in unknowns):
        return Unknown.of(unknowns)
    return None


def align(*values: Value, filler: Datum = 0.0) -> list[Column]:
    """The values as columns over the same rows: the finest rows that any of them has."""
    columns = [as_column(value, filler) for value in values]
    finest = None
    for column in columns:
        frame = column.frame
        if frame is None or frame is finest:
            continue
        if finest is None or frame.rows_in(finest) is not None:
            finest = frame
    return [_broadcast(column, finest) for column in columns]


def _broadcast(column: Column, frame: Frame | None) -> Column:
    """A single value repeated in every row of the frame, or a group's value in each of its rows."""
    if column.frame is frame:
        return column
    if frame and column.frame:
        groups = frame.rows_in(column.frame)
        assert groups is not None, "the checker refuses series whose rows do not match"
        if frame.shares_bounds and column.is_number:
            column = replace(column, error=column.error.max(keepdims=True))
        per_row = column.take(groups, frame)
        if groups.min() >= 0:
            return per_row
        return replace(per_row, present=per_row.present & (groups >= 0))
    single = column.exact

    def exact(rows: Array) -> ExactValues:
        return ExactValues(single(_FIRST_ROW).listed(), np.zeros(len(rows), dtype=np.int64))

    return Column(
        frame,
        column.data,
        column.error,
        exact,
        column.is_rational,
        column.present,
        column.unknown,
        column.why,
    )


def row_wise_result(operands: list[Column], data: Array, **rest: Any) -> Column:
    """A row-by-row result: present where all operands are, unknown where any is."""
    present = operands[0].present
    unknown = operands[0].unknown
    for operand in operands[1:]:
        present = mask_and(present, operand.present)
        unknown = mask_or(unknown, operand.unknown)
    whys = [operand.why for operand in operands if any_true(mask_and(operand.unknown, present))]
    why = Unknown.of(whys) if whys else _NO_REASON
    return Column(operands[0].frame, data, present=present, unknown=unknown, why=why, **rest)


def to_scalar(column: Column) -> Value:
    """A column without a frame as a plain value, where it is one. A series stays as it is."""
    if column.frame:
        return column
    if column.unknown[0]:
        return column.why
    if not column.is_number:
        truth_or_choice: bool | str = column.data[:1].tolist()[0]
        return truth_or_choice
    if column.is_rational:
        value = exact_value(column)
        if value is not None and value.is_Rational:
            return value
    return replace(column, why=Unknown())


def value_at(value: Value, row: int) -> Value:
    """One row of a series. A single value is the same in every row."""
    if isinstance(value, Column) and value.frame is not None:
        span = value.ranges.get(row)
        if span:
            return span.low if span.low == span.high else span
        return to_scalar(value.take(np.array([row]), None))
    return value


def exact_value(single: Column) -> Exact | None:
    """The exact value of a column of one row, or None if it is too large to work out."""
    value: Exact | None = single.exact(_FIRST_ROW).listed()[0]
    return value
