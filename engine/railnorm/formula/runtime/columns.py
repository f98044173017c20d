"""Values at run time.

A single rational number is a SymPy rational. Any other number, and every series, is a Column:
floats, a bound on the error of each, and a way to get the exact value of any row. Floats decide
whatever their bounds allow, and the remaining rows are settled exactly. That is how two back ends
keep one meaning.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
import sympy

from railnorm.formula.runtime.exact import Array, ExactRows, Exacts, same_in_all, taken
from railnorm.formula.runtime.masks import both, either, is_uniform, opposite, repeated, some
from railnorm.formula.runtime.ranges import NOT_A_NUMBER, Range
from railnorm.formula.runtime.ratios import Ratios, of_decimals
from railnorm.formula.runtime.unknown import Unknown
from railnorm.quantities.units import ONE, Exact, Unit

# Twice the spacing of floats near 1: one rounding, with room for the rounding of the bound itself.
ROUNDING = 4.5e-16
# Products below this have lost digits to underflow.
TINY = 1e-300

_BLOCK = 32_768
_NO_REASON = Unknown()
_YES, _NO, _NOUGHT = np.ones(1, dtype=bool), np.zeros(1, dtype=bool), np.zeros(1)


@dataclass(eq=False)
class Frame:
    """The rows that the columns of one series share."""

    size: int
    place: Callable[[int], str]
    is_grouped: bool = False
    # The rows are the samples of a numerical method, and mean nothing to a reader.
    is_sampled: bool = False
    # The rows are only judged, and never shown, so one error bound for all of them will do.
    shares_bounds: bool = False
    # For each frame that groups these rows, the group of each row, or -1 if it is in none.
    coarser: dict["Frame", Array] = field(default_factory=dict)
    # The grouping by each key column, kept so that two uses of one key give the same rows.
    groupings: dict["Column", Any] = field(default_factory=dict)

    def rows_in(self, other: "Frame") -> Array | None:
        for frame, groups in self.coarser.items():
            if frame is other:
                return groups
            if (further := frame.rows_in(other)) is not None:
                return np.where(groups < 0, -1, further[groups])
        return None


@dataclass(frozen=True, eq=False)
class Column:
    """Numbers, truths or choices: one a row, or a single one if there is no frame."""

    frame: Frame | None
    data: Array
    error: Array = field(default_factory=lambda: _NOUGHT)
    exact: ExactRows = field(default_factory=lambda: same_in_all(None))
    # The exact values are rationals, and cheap enough to be fetched for a single result.
    is_rational: bool = False
    # False in the rows that `where` has left out.
    present: Array = field(default_factory=lambda: _YES)
    unknown: Array = field(default_factory=lambda: _NO)
    why: Unknown = _NO_REASON

    def __post_init__(self) -> None:
        size, own = self.size, self.__dict__
        for name in ("data", "error", "present", "unknown"):
            if len(own[name]) != size:
                own[name] = repeated(own[name], size)

    @property
    def size(self) -> int:
        return self.frame.size if self.frame else 1

    @property
    def is_number(self) -> bool:
        return self.data.dtype.kind == "f"

    @property
    def known(self) -> Array:
        return both(self.present, opposite(self.unknown))

    @property
    def sizes(self) -> tuple[float, float, float]:
        """A floor and a ceiling for the magnitudes, and the greatest error."""
        # Not a cached_property, whose lock all threads would share before Python 3.12.
        if "_sizes" not in self.__dict__:
            low, high = _extremes(self.data)
            self.__dict__["_sizes"] = max(low, -high, 0), max(high, -low), _extremes(self.error)[1]
        return self.__dict__["_sizes"]  # type: ignore[no-any-return]

    def take(self, rows: Array, frame: Frame | None) -> "Column":
        def picked(array: Array) -> Array:
            is_same = is_uniform(array) or (0 < len(array) < 100 and (array == array[0]).all())
            return array[:1] if is_same else array[rows]

        return replace(
            self,
            frame=frame,
            data=self.data[rows],
            error=picked(self.error),
            exact=taken(self.exact, rows),
            present=picked(self.present),
            unknown=picked(self.unknown),
        )

    def mark_unknown(self, rows: Array, why: Unknown) -> "Column":
        """The same column with these rows unknown, and the first of them named in the reason."""
        if not some(rows) or not some(fresh := both(rows, self.known)):
            return self
        if self.frame and why.reasons and not why.reasons[0].rule:
            place = self.frame.place(int(fresh.argmax()))
            first = replace(why.reasons[0], text=f"{why.reasons[0].text} (at {place})")
            why = replace(why, reasons=(first, *why.reasons[1:])) if place else why
        return replace(self, unknown=either(self.unknown, fresh), why=Unknown.of([self.why, why]))


# What a formula evaluates to. A series, and a single irrational number, is a Column.
Value: TypeAlias = Unknown | bool | str | Exact | Range | Column


def blocks(size: int) -> Iterator[slice]:
    """Working on a block of rows at a time keeps the temporaries small and in the cache."""
    return (slice(start, start + _BLOCK) for start in range(0, size, _BLOCK))


def _extremes(array: Array) -> tuple[float, float]:
    if is_uniform(array):
        return float(array[0]), float(array[0])
    return float(array.min()), float(array.max())


def is_series(value: Value) -> bool:
    if isinstance(value, Unknown):
        return value.is_series
    return isinstance(value, Column) and value.frame is not None


def number(exact: Exact) -> Value:
    return exact if isinstance(exact, Range) or exact.is_Rational else as_column(exact)


def to_float(exact: Exact) -> float:
    try:
        return float(exact.p / exact.q) if exact.is_Rational else float(exact.evalf(30))
    except (OverflowError, TypeError):
        return float("nan")


def as_column(value: Value, filler: Value = 0.0) -> Column:
    """`filler` gives an unknown value the kind of data that its neighbours have."""
    if isinstance(value, Column):
        return value
    value = NOT_A_NUMBER if isinstance(value, Range) else value
    if isinstance(value, Unknown):
        return Column(None, np.array([filler]), unknown=_YES, why=value)
    if isinstance(value, bool | str):
        return Column(None, np.array([value]))
    middle = to_float(value)
    is_float = value.is_Integer and abs(middle) < 2**53
    error = 0.0 if is_float else abs(middle) * ROUNDING + TINY
    exact = same_in_all(value)
    return Column(None, np.array([middle]), np.array([error]), exact, bool(value.is_Rational))


def from_exacts(frame: Frame, values: list[Exact]) -> Column:
    is_range = np.array([isinstance(value, Range) for value in values])
    if is_range.any():
        numbers = [sympy.S.Zero if isinstance(value, Range) else value for value in values]
        return from_exacts(frame, numbers).mark_unknown(is_range, NOT_A_NUMBER)
    data = np.array([to_float(value) for value in values])
    return Column(
        frame,
        data,
        np.abs(data) * ROUNDING + TINY,
        lambda rows: Exacts.each([values[row] for row in rows.tolist()]),
        all(value.is_Rational for value in values),
    )


def from_decimals(
    frame: Frame | None,
    floats: Array,
    unit: Unit,
    is_long: Array | None = None,
    written: Callable[[int], str] = str,
) -> Column:
    """A column as it was written. Each float prints back as its decimal, unless that is long."""

    def exact(rows: Array) -> Exacts | Ratios:
        if (is_long is None or not is_long[rows].any()) and (
            many := of_decimals(floats[rows], unit)
        ):
            return many
        distinct, codes = np.unique(floats[rows], return_inverse=True)
        values = [unit.to_base(Fraction(repr(value))) for value in distinct.tolist()]
        long: dict[str, int] = {}
        for position in () if is_long is None else np.flatnonzero(is_long[rows]).tolist():
            codes[position] = long.setdefault(written(int(rows[position])), len(values) + len(long))
        values += [unit.to_base(Fraction(text)) for text in long]
        return Exacts(values, codes)

    scaled = floats if unit.factor == 1 else floats * to_float(unit.factor)
    offset = to_float(unit.offset)
    is_whole = scaled is floats and not offset and is_long is None and are_whole(floats)
    sizes = (
        np.abs(_extremes(scaled)).max(keepdims=True) if frame and frame.shares_bounds else scaled
    )
    error = _NOUGHT if is_whole else (np.abs(sizes) + offset) * (2 * ROUNDING)
    data = scaled + offset if offset else scaled
    return Column(frame, data, error, exact, bool(unit.factor.is_Rational))


def from_whole_numbers(frame: Frame | None, numbers: Array) -> Column:
    return from_decimals(frame, numbers.astype(float), ONE)


def are_whole(floats: Array) -> bool:
    """And small enough that their sums and differences are floats without rounding."""
    parts = (floats[:100], floats)
    return all((part == np.floor(part)).all() and np.abs(part).max() < 1e15 for part in parts)


def lost_series(values: Iterable[Value]) -> Unknown | None:
    """Nothing can be computed from a series whose very rows are unknown."""
    gaps = [value for value in values if isinstance(value, Unknown)]
    return Unknown.of(gaps) if any(gap.is_series for gap in gaps) else None


def aligned(*values: Value, filler: Value = 0.0) -> list[Column]:
    """The values as columns over the same rows."""
    columns = [as_column(value, filler) for value in values]
    frame = None
    for other in (column.frame for column in columns if column.frame):
        if frame is None or (other is not frame and other.rows_in(frame) is not None):
            frame = other
    return [_spread(column, frame) for column in columns]


def _spread(column: Column, frame: Frame | None) -> Column:
    if column.frame is frame:
        return column
    if frame and column.frame:
        groups = frame.rows_in(column.frame)
        assert groups is not None, "the checker refuses series whose rows do not match"
        if frame.shares_bounds and column.is_number:
            column = replace(column, error=column.error.max(keepdims=True))
        spread = column.take(groups, frame)
        return (
            spread if groups.min() >= 0 else replace(spread, present=spread.present & (groups >= 0))
        )
    single = column.exact
    return Column(
        frame,
        column.data,
        column.error,
        lambda rows: _repeated(single, len(rows)),
        column.is_rational,
        column.present,
        column.unknown,
        column.why,
    )


def _repeated(single: ExactRows, count: int) -> Exacts:
    return Exacts(single(np.zeros(1, dtype=np.int64)).listed(), np.zeros(count, dtype=np.int64))


def derived(operands: list[Column], data: Array, **rest: Any) -> Column:
    """A row-by-row result: present where all operands are, unknown where any is."""
    present, unknown = operands[0].present, operands[0].unknown
    for operand in operands[1:]:
        present, unknown = both(present, operand.present), either(unknown, operand.unknown)
    whys = [operand.why for operand in operands if some(both(operand.unknown, present))]
    why = Unknown.of(whys) if whys else _NO_REASON
    return Column(operands[0].frame, data, present=present, unknown=unknown, why=why, **rest)


def to_scalar(column: Column) -> Value:
    """A column without a frame, as the simplest value that it is."""
    if column.frame:
        return column
    if column.unknown[0]:
        return column.why
    if not column.is_number:
        return column.data[0].item()
    if column.is_rational and (value := exact_value(column)) is not None and value.is_Rational:
        return value
    return replace(column, why=Unknown())


def value_at(value: Value, row: int) -> Value:
    return to_scalar(value.take(np.array([row]), None)) if is_series(value) else value


def exact_value(single: Column) -> Exact | None:
    return single.exact(np.zeros(1, dtype=np.int64)).listed()[0]
