"""What the checker knows about a formula without any data."""

from dataclasses import dataclass, replace
from typing import Literal

from railnorm.base.diagnostics import TextError, suggest
from railnorm.formula.syntax.date_literals import is_quoted_day
from railnorm.formula.syntax.printer import as_text
from railnorm.formula.syntax.tree import Node
from railnorm.quantities.dimensions import missing_factor, usual_unit
from railnorm.quantities.quantity import describe_unit
from railnorm.quantities.units import DATE, ONE, PLAIN, Dimension, Unit


@dataclass(frozen=True)
class Type:
    """The type of a formula: a number with a unit, a condition or a choice, single or in rows."""

    kind: Literal["number", "truth", "choice"]
    # Carries the dimension, and is the unit in which a comparison of such numbers is shown.
    unit: Unit = ONE
    choices: tuple[str, ...] = ()
    # Further choices are accepted if they have the same pattern of letters and digits as this.
    others_like: str = ""
    # Any text is possible, and not only `choices`.
    is_text: bool = False
    # Empty for one value; the series' name; or that name and the key that groups it.
    rows: tuple[str, ...] = ()
    # Written out in the formula. A literal 0 needs no unit.
    is_literal: bool = False
    is_zero: bool = False

    @property
    def dimension(self) -> Dimension:
        return self.unit.dimension

    def over(self, rows: tuple[str, ...]) -> "Type":
        """The same type over these rows, and no longer that of a literal."""
        return replace(self, rows=rows, is_literal=False, is_zero=False)

    def __str__(self) -> str:
        if self.kind == "number":
            return describe_unit(self.unit)
        if self.kind == "truth":
            return "a condition"
        return "a text" if self.is_text else "a choice"


TRUTH = Type("truth")
PLAIN_NUMBER = Type("number")
TEXT = Type("choice", is_text=True)
DATE_TYPE = Type("number", DATE)


@dataclass(frozen=True)
class Typed:
    """A node with its type. `str()` describes it for a message."""

    node: Node
    type: Type

    def __str__(self) -> str:
        return f"`{as_text(self.node)}` is {self.type}"

    def fault(self, message: str, fix: str = "") -> TextError:
        """An error that underlines this node."""
        return TextError(message, fix, self.node.at)


def number_of(dimension: Dimension) -> Type:
    """The type of a number of this dimension, in its usual unit."""
    return Type("number", usual_unit(dimension))


def need_kind(operand: Typed, kind: str) -> None:
    """Raises TextError unless the operand is of this kind: number, truth or choice."""
    if operand.type.kind == kind:
        return
    if kind == "truth":
        raise operand.fault(f"{operand}, but a condition is needed", "compare it with <, <= or ==")
    raise operand.fault(f"{operand}, but a {kind} is needed", f"put a {kind} here")


def need_amount(operand: Typed) -> None:
    """Raises TextError unless the operand is a number that can be scaled, unlike °C or a date."""
    need_kind(operand, "number")
    if operand.type.unit.is_date:
        message = f"{operand}, and only a duration can be used here"
        raise operand.fault(message, "subtract another date, which gives the days between them")
    if operand.type.unit.scale == "point":
        message = f"{operand}, and only a temperature difference can be used here"
        raise operand.fault(message, "subtract another temperature, or declare it in ΔK")


def need_type(operand: Typed, wanted: Type, role: str) -> None:
    """Raises TextError unless the operand can stand where `wanted` is needed.

    `role` introduces what is wanted, as in "its unit, mm, is" or "the limit is".
    """
    found = operand.type
    message = f"{operand}, but {role} {wanted}"
    if found.unit.is_date != wanted.unit.is_date:
        raise operand.fault(message, _fix_for_dates(operand, wanted))
    if found.kind != wanted.kind:
        raise operand.fault(message, f"put {wanted} here")
    if found.kind == "choice":
        if wanted.is_text or found.is_text:
            return
        if found.is_literal and found.choices[0] not in wanted.choices:
            fix = suggest(found.choices[0], wanted.choices)
            raise operand.fault(f"`{found.choices[0]}` is not one of the choices", fix)
        if not set(found.choices) & set(wanted.choices):
            raise operand.fault(f"`{as_text(operand.node)}` has none of the choices needed here")
    elif found.is_zero and wanted.unit.scale == "difference":
        return
    elif found.dimension != wanted.dimension:
        fix = missing_factor(found.dimension, wanted.dimension)
        if found.is_literal and found.dimension == PLAIN:
            fix = f"give the number its unit, as in {as_text(operand.node)} [{wanted.unit.text}]"
        raise operand.fault(message, fix)
    elif {found.unit.scale, wanted.unit.scale} == {"point", "difference"}:
        raise operand.fault(message, "a temperature is in °C, a difference of two in ΔK")


def common_type(*operands: Typed) -> Type:
    """The common type of operands that are compared, added or chosen between.

    Raises TextError if they have none.
    """
    leader = min(operands, key=_vagueness)
    for operand in operands:
        if operand is not leader:
            need_type(operand, leader.type, f"`{as_text(leader.node)}` is")
    return leader.type.over(shared_rows(*operands))


def shared_rows(*operands: Typed) -> tuple[str, ...]:
    """The rows of a result that is computed from these operands, or TextError if they differ.

    A single value goes with any series, and a group's value with each row of the group.
    """
    finest = max(operands, key=_fineness)
    rows = finest.type.rows
    for operand in operands:
        if operand.type.rows and operand.type.rows[: len(rows)] != rows:
            message = (
                f"`{as_text(operand.node)}` and `{as_text(finest.node)}` come from different "
                "series, so their rows do not match"
            )
            raise operand.fault(message, "reduce one of them first, with max, min or mean")
    return rows


def _fix_for_dates(operand: Typed, wanted: Type) -> str:
    """The fix where a date meets something else."""
    other = wanted if operand.type.unit.is_date else operand.type
    if other.kind == "number" and other.dimension == DATE.dimension:
        return "a date less a date is a duration, and a date plus a duration is a date"
    if operand.type.unit.is_date:
        return f"put {wanted} here"
    if is_quoted_day(operand.node):
        day = as_text(operand.node)
        return f"a quoted day is a text here. It is a date in {day} <= x <= {day}, or {day} + 0 [d]"
    return 'put a date here. A fixed day is written as year-month-day in quotes: "2026-03-31"'


def _vagueness(operand: Typed) -> tuple[bool, bool, bool]:
    """A sort key that puts first the operand that says most about the common type."""
    return operand.type.is_zero, operand.type.is_literal, operand.type.unit.scale == "either"


def _fineness(operand: Typed) -> tuple[bool, int]:
    """A sort key that rises from a single value, through a series' groups, to its rows."""
    return bool(operand.type.rows), -len(operand.type.rows)
