"""How a value in the trace depends on the field that is solved for, around one trial value."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum
from typing import TypeAlias

import sympy

from railnorm.formula.runtime.columns import Column, Frame, Value, exact_value
from railnorm.formula.runtime.readout import is_number
from railnorm.formula.runtime.unknown import Unknown
from railnorm.solve.rational_functions import RationalFunction, Staircase, constant

# A longer series is scanned, since each of its rows brings breakpoints of its own.
MOST_ROWS = 40


class Opaque(Enum):
    """Stands for a value that cannot be followed as the field moves."""

    OPAQUE = "opaque"
    # It has been rounded on the way.
    IN_STEPS = "in steps"


@dataclass(frozen=True)
class ByRow:
    """The dependence of each row of a series."""

    frame: Frame
    rows: list["Dependence"]


# None if the value stays as it is. Any but `ByRow` holds for every row of a series alike.
Dependence: TypeAlias = RationalFunction | Staircase | ByRow | Opaque | None


def any_moves(dependences: Iterable[Dependence]) -> bool:
    return any(dependence is not None for dependence in dependences)


def by_row(frame: Frame, rows: list[Dependence]) -> Dependence:
    """The dependence of a series with these rows. It is opaque if one of them is."""
    for opaque in (Opaque.IN_STEPS, Opaque.OPAQUE):
        if any(row is opaque for row in rows):
            return opaque
    return ByRow(frame, rows) if any_moves(rows) else None


def in_row(dependence: Dependence, row: int) -> Dependence:
    return dependence.rows[row] if isinstance(dependence, ByRow) else dependence


def frames_of(dependences: Iterable[Dependence], values: Iterable[Value | None]) -> set[Frame]:
    """The frames of those that are series."""
    frames = {one.frame for one in dependences if isinstance(one, ByRow)}
    return frames | {value.frame for value in values if isinstance(value, Column) and value.frame}


def is_present(value: Value | None, row: int) -> bool:
    """False in a row that `where` has left out."""
    return not (isinstance(value, Column) and value.frame) or bool(value.present[row])


def as_constant(value: Value | None) -> RationalFunction | Opaque | None:
    """A single number as a constant, and None for a single value that is unknown."""
    if isinstance(value, Unknown) and not value.is_series:
        return None
    if isinstance(value, Column) and is_number(value):
        value = exact_value(value)
    return constant(value) if isinstance(value, sympy.Expr) else Opaque.OPAQUE
