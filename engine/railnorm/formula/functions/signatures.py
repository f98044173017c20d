"""What each built-in function accepts and returns."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from railnorm.formula.syntax.printer import as_text
from railnorm.formula.syntax.types import (
    PLAIN_NUMBER,
    TRUTH,
    Type,
    Typed,
    alike,
    need_amount,
    need_kind,
    need_type,
    number_of,
)
from railnorm.quantities.units import parse_unit


@dataclass(frozen=True)
class Signature:
    usage: str
    counts: range
    # "each" works row by row, "along" runs down a series, "reduce" turns a series into one value.
    # "range" samples a formula, and "look_up" reads a series for a key with rows of its own.
    shape: Literal["each", "along", "reduce", "range", "look_up"]
    result: Callable[..., Type]


def _angle() -> Type:
    return Type("number", parse_unit("deg"))


def _from_plain(result: Callable[[], Type]) -> Callable[[Typed], Type]:
    def check(operand: Typed) -> Type:
        need_type(operand, PLAIN_NUMBER, "this function takes")
        return result()

    return check


def _from_angle(operand: Typed) -> Type:
    need_type(operand, _angle(), "this function takes")
    return PLAIN_NUMBER


def _amount(operand: Typed) -> Type:
    need_amount(operand)
    return operand.type


def _numbers(*operands: Typed) -> Type:
    need_kind(operands[0], "number")
    return alike(*operands)


def _root(operand: Typed) -> Type:
    return number_of(_amount(operand).dimension ** Fraction(1, 2))


def _to_step(operand: Typed, step: Typed | None = None) -> Type:
    need_amount(operand)
    if step:
        return alike(operand, step)
    if operand.type.dimension != PLAIN_NUMBER.dimension:
        fix = f"add the step as a second argument, such as 1 [{operand.type.unit.text}]"
        raise operand.fault(f"{operand}, so rounding it needs a step", fix)
    return operand.type


def _condition(operand: Typed) -> Type:
    need_kind(operand, "truth")
    return TRUTH


def _count(operand: Typed) -> Type:
    if operand.type.kind == "truth":
        text = as_text(operand.node)
        fix = f"to count the rows where it holds, write count(x where {text})"
        raise operand.fault(f"{operand}, and count would count its false rows too", fix)
    return PLAIN_NUMBER


def _difference(operand: Typed) -> Type:
    return replace(_numbers(operand), unit=operand.type.unit.for_differences)


def _at_extreme(operand: Typed, key: Typed) -> Type:
    need_kind(key, "number")
    return operand.type


def _area(height: Typed, position: Typed) -> Type:
    need_kind(position, "number")
    return number_of(_amount(height).dimension * position.type.dimension)


def _tensor(*components: Typed) -> Type:
    need_amount(components[0])
    return alike(*components)


def _principal(order: Typed, *components: Typed) -> Type:
    if as_text(order.node) not in ("1", "2", "3"):
        raise order.fault("the order comes first", "write 1 for the greatest, 3 for the least")
    return _tensor(*components)


def _least_normal(key: Typed, *components: Typed) -> Type:
    need_kind(key, "number")
    return _tensor(*components)


def _interpolated(key: Typed, keys: Typed, values: Typed) -> Type:
    need_type(key, _numbers(keys), f"`{as_text(keys.node)}` is")
    return _numbers(values)


def _root_of(formula: Typed, variable: Typed) -> Type:
    need_amount(formula)
    return variable.type


_ONE, _TWO, _ONE_OR_TWO, _SEVERAL = range(1, 2), range(2, 3), range(1, 3), range(2, 1000)

# min and max reduce one series, and choose row by row between several arguments.
CHOOSE = Signature("min(a, b, ...)", _SEVERAL, "each", _numbers)
SIGNATURES = {
    "abs": Signature("abs(x)", _ONE, "each", _amount),
    "sqrt": Signature("sqrt(x)", _ONE, "each", _root),
    **{
        name: Signature(f"{name}(x, step)", _ONE_OR_TWO, "each", _to_step)
        for name in ("floor", "ceil")
    },
    **{
        name: Signature(f"{name}(x)", _ONE, "each", _from_plain(lambda: PLAIN_NUMBER))
        for name in ("exp", "ln", "log10")
    },
    **{
        name: Signature(f"{name}(angle)", _ONE, "each", _from_angle)
        for name in ("sin", "cos", "tan")
    },
    **{
        name: Signature(f"{name}(x)", _ONE, "each", _from_plain(_angle))
        for name in ("asin", "acos", "atan")
    },
    **{
        name: Signature(f"{name}(series)", _ONE, "reduce", _numbers)
        for name in ("min", "max", "mean")
    },
    **{
        name: Signature(f"{name}(series)", _ONE, "reduce", lambda operand: operand.type)
        for name in ("first", "last")
    },
    **{
        name: Signature(f"{name}(condition)", _ONE, "reduce", _condition) for name in ("all", "any")
    },
    **{
        name: Signature(f"{name}(series, key)", _TWO, "reduce", _at_extreme)
        for name in ("at_min", "at_max")
    },
    "sum": Signature("sum(series)", _ONE, "reduce", _amount),
    "count": Signature("count(series)", _ONE, "reduce", _count),
    "stdev": Signature("stdev(series)", _ONE, "reduce", _difference),
    "area": Signature("area(y, x)", _TWO, "reduce", _area),
    "interpolate": Signature("interpolate(x, xs, ys)", range(3, 4), "look_up", _interpolated),
    "principal": Signature(
        "principal(order, xx, yy, zz, xy, yz, zx)", range(7, 8), "each", _principal
    ),
    "least_normal": Signature(
        "least_normal(key, xx, yy, zz, xy, yz, zx)", range(7, 8), "reduce", _least_normal
    ),
    **{
        name: Signature(f"{name}(formula, variable, start, end)", range(4, 5), "range", result)
        for name, result in (
            ("integral", _area),
            ("root", _root_of),
            ("greatest", lambda formula, _: _numbers(formula)),
        )
    },
    "row": Signature("row(series)", _ONE, "along", lambda _: PLAIN_NUMBER),
    "change": Signature("change(series)", _ONE, "along", _difference),
    **{
        name: Signature(f"{name}(series)", _ONE, "along", _numbers)
        for name in ("running_min", "running_max", "running_median")
    },
}
FUNCTIONS = (*SIGNATURES, "given")


def signature_of(function: str, arguments: int) -> Signature:
    return CHOOSE if function in ("min", "max") and arguments > 1 else SIGNATURES[function]
