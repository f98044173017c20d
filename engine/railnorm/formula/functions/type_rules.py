"""Dimension rules that several functions share. Each is a record's `result_type`."""

from dataclasses import replace

from railnorm.formula.syntax.types import (
    PLAIN_NUMBER,
    Type,
    Typed,
    common_type,
    need_amount,
    need_kind,
    need_type,
    number_of,
)


def plain_to_plain(operand: Typed) -> Type:
    """Takes a plain number, and gives one."""
    need_type(operand, PLAIN_NUMBER, "this function takes")
    return PLAIN_NUMBER


def same_amount(operand: Typed) -> Type:
    """Takes any number but a temperature, and keeps its type."""
    need_amount(operand)
    return operand.type


def same_number(*operands: Typed) -> Type:
    """Takes numbers of one type, and keeps it."""
    need_kind(operands[0], "number")
    return common_type(*operands)


def difference_of(operand: Typed) -> Type:
    """Gives the type of a difference between two such numbers: ΔK for °C."""
    return replace(same_number(operand), unit=operand.type.unit.for_differences)


def area_under(height: Typed, position: Typed) -> Type:
    """Gives the product of the two dimensions."""
    need_kind(position, "number")
    need_amount(height)
    return number_of(height.type.dimension * position.type.dimension)
