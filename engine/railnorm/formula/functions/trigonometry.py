"""`sin`, `cos`, `tan` and their inverses.

Angles are held in degrees, so that the angles that people write are rational.
"""

import math
from collections.abc import Callable
from functools import partial

import numpy as np
import sympy

from railnorm.formula import sentences
from railnorm.formula.functions.record import Function, ManualLine, as_call, exactly
from railnorm.formula.functions.type_rules import plain_to_plain
from railnorm.formula.runtime import error_bounds
from railnorm.formula.runtime.arithmetic import calculate
from railnorm.formula.runtime.columns import ROUNDING, TINY, Value, number
from railnorm.formula.runtime.error_bounds import FloatResult
from railnorm.formula.runtime.exact import Array, sign
from railnorm.formula.runtime.operations import ALL_NUMBERS, Domain, Operation, never
from railnorm.formula.syntax.types import PLAIN_NUMBER, Type, Typed, need_type
from railnorm.formula.uncertainty import bands
from railnorm.formula.uncertainty.bands import ONE, Band, Bounds, add, divide, multiply, subtract
from railnorm.quantities.units import Exact, parse_unit

_HALF_TURN = sympy.Integer(180)
_TWO = sympy.Integer(2)
_MANUAL = "From and to angles"


def _angle() -> Type:
    return Type("number", parse_unit("deg"))


def _angle_to_plain(operand: Typed) -> Type:
    need_type(operand, _angle(), "this function takes")
    return PLAIN_NUMBER


def _plain_to_angle(operand: Typed) -> Type:
    plain_to_plain(operand)
    return _angle()


def _wave_error(floats: FloatResult) -> Array:
    size = np.abs(floats.operands[0]) + floats.errors[0]
    moved = (floats.errors[0] + 4 * ROUNDING * size) * (math.pi / 180)
    bound: Array = moved + 4 * ROUNDING * np.abs(floats.result) + np.minimum(size, TINY)
    return bound


def _propagate_wave(name: str, first_crest: Exact, angle: Band) -> Band:
    """The band of `sin` or `cos`, whose crests and troughs lie half a turn apart."""
    slope = bands.slope_of(name, angle.value)

    def bounds() -> Bounds:
        half_turns = calculate("ceil", divide(subtract(angle.low, first_crest), _HALF_TURN))
        crest = add(first_crest, multiply(half_turns, _HALF_TURN))
        crests = [bands.clamp(crest, angle), bands.clamp(add(crest, _HALF_TURN), angle)]
        results = [calculate(name, point) for point in (angle.low, angle.high, *crests)]
        # By Taylor's theorem, since the second derivative is at most 1 in radians.
        step = bands.greatest([subtract(angle.value, angle.low), subtract(angle.high, angle.value)])
        bend = multiply(multiply(step, step), number((sympy.pi / 180) ** 2 / 2))
        under, over = bands.add_inherited(calculate("negative", bend), bend, [angle], [slope])
        return Bounds(bands.least(results), bands.greatest(results), under, over)

    sensitivities = bands.scale(angle.sensitivities, slope)
    return bands.result_of([angle], calculate(name, angle.value), sensitivities, bounds)


def _wave(
    name: str,
    of_radians: Callable[[Exact], Exact],
    first_crest: int,
    derivative: Callable[[Value], Value],
) -> Function:
    return Function(
        name=name,
        usage=f"{name}(angle)",
        argument_counts=exactly(1),
        shape="each",
        result_type=_angle_to_plain,
        evaluate=partial(calculate, name),
        operation=Operation(
            symbolic=lambda degrees: of_radians(sympy.pi * degrees / 180),
            arity=1,
            domain=ALL_NUMBERS,
            keeps_rational=never,
            error_bound=_wave_error,
            shared_bound=None,
            bulk=None,
            on_ranges=None,
            derivative=derivative,
        ),
        propagate=partial(_propagate_wave, name, sympy.Integer(first_crest)),
        typeset=as_call,
        manual=ManualLine("Functions", f"{name}(a)", _MANUAL),
        has_steps=False,
        is_always_defined=True,
    )


def _sin_derivative(angle: Value) -> Value:
    return multiply(multiply(1 / _HALF_TURN, number(sympy.pi)), calculate("cos", angle))


def _cos_derivative(angle: Value) -> Value:
    return multiply(multiply(-1 / _HALF_TURN, number(sympy.pi)), calculate("sin", angle))


def _tan(angle: Value) -> Value:
    return divide(calculate("sin", angle), calculate("cos", angle))


def _propagate_tan(angle: Band) -> Band:
    sine = _propagate_wave("sin", sympy.Integer(90), angle)
    cosine = _propagate_wave("cos", sympy.Integer(0), angle)
    return bands.quotient(sine, cosine)


SIN = _wave("sin", sympy.sin, 90, _sin_derivative)
COS = _wave("cos", sympy.cos, 0, _cos_derivative)
TAN = Function(
    name="tan",
    usage="tan(angle)",
    argument_counts=exactly(1),
    shape="each",
    result_type=_angle_to_plain,
    evaluate=_tan,
    operation=None,
    propagate=_propagate_tan,
    typeset=as_call,
    manual=ManualLine("Functions", "tan(a)", _MANUAL),
    has_steps=False,
)


def _inverse(
    name: str,
    in_radians: Callable[[Exact], Exact],
    domain: Domain,
    derivative: Callable[[Value], Value],
    is_rising: bool,
) -> Function:
    return Function(
        name=name,
        usage=f"{name}(x)",
        argument_counts=exactly(1),
        shape="each",
        result_type=_plain_to_angle,
        evaluate=partial(calculate, name),
        operation=Operation(
            symbolic=lambda x: in_radians(x) * 180 / sympy.pi,
            arity=1,
            domain=domain,
            keeps_rational=never,
            error_bound=error_bounds.monotonic_error,
            shared_bound=None,
            bulk=None,
            on_ranges=None,
            derivative=derivative,
        ),
        propagate=partial(bands.through_operation, name),
        typeset=as_call,
        manual=ManualLine("Functions", f"{name}(x)", _MANUAL),
        has_steps=False,
        is_always_defined=domain is ALL_NUMBERS,
        is_rising=is_rising,
    )


def _within_one(name: str) -> Domain:
    return Domain(
        sentences.BEYOND_ONE(function=name),
        accepts=lambda x: sign(abs(x) - 1) in (-1, 0),
        rejects=lambda floats, errors: np.abs(floats[0]) - errors[0] > 1,
    )


def _in_degrees(radians: Value) -> Value:
    return multiply(multiply(_HALF_TURN, number(1 / sympy.pi)), radians)


def _asin_derivative(x: Value) -> Value:
    cosine_squared = add(ONE, multiply(-ONE, calculate("^", x, _TWO)))
    return _in_degrees(calculate("^", cosine_squared, -sympy.S.Half))


def _acos_derivative(x: Value) -> Value:
    return calculate("negative", _asin_derivative(x))


def _atan_derivative(x: Value) -> Value:
    return _in_degrees(calculate("^", add(ONE, calculate("^", x, _TWO)), -ONE))


ASIN = _inverse("asin", sympy.asin, _within_one("asin"), _asin_derivative, is_rising=True)
ACOS = _inverse("acos", sympy.acos, _within_one("acos"), _acos_derivative, is_rising=False)
ATAN = _inverse("atan", sympy.atan, ALL_NUMBERS, _atan_derivative, is_rising=True)
