"""A number with its unit, read as the kind of quantity that a rule asks for."""

import re

from railnorm.base.diagnostics import TextError
from railnorm.quantities.dimensions import describe, differ_by_an_angle, units_like
from railnorm.quantities.inches import FRACTION, split_inches
from railnorm.quantities.numbers import NUMBER, Convention, read_number
from railnorm.quantities.units import ONE, PLAIN, Exact, Unit, UnknownUnitError, parse_unit

RANGE_SIGN = re.compile(r"(?:[<>]=?|[≤≥])\s*")

_NANOMETRE = re.compile(r"(?<![^\W\d])nm(?![^\W\d])")
_POUND = re.compile(r"(?<![^\W\d])(?:lbs?|pounds?)(?![^\W\d])", re.I)
_FIX_TURNS = (
    "one turn is 2π rad, and Hz, 1/s and 1/min do not say whether they count turns or radians. "
    "Find out which is counted here: 60 rpm is 1 turn a second, and 6.28 radians a second"
)


def split_quantity(text: str) -> tuple[str, str] | None:
    """Splits a text into its number and its unit. None if it does not start with a number."""
    inches = split_inches(text)
    if inches:
        return inches
    found = NUMBER.match(text)
    if not found:
        return None
    unit = text[found.end() :].strip()
    if unit.startswith("[") and unit.endswith("]"):
        unit = unit[1:-1]
    return found[0], unit


def read_quantity(text: str, wanted: Unit, convention: Convention = "point only") -> Exact:
    """Reads a number with a unit of the kind of `wanted`, and returns it in base units."""
    if FRACTION.match(text) and not split_inches(text):
        raise TextError(
            f"`{text}` is not a number that can be read",
            "write decimals. Only inches may have a fraction: halves, quarters and so on to "
            "256ths, below one and followed by `in`",
        )
    parts = split_quantity(text)
    if not parts:
        with_unit = "" if wanted == ONE else ", with the unit it was measured in"
        raise TextError(f"`{text}` is not a number", f"write it in digits{with_unit}")
    digits, unit = parts
    if text == f"{digits}-":
        fix = "if it is negative, write the minus in front of it"
        raise TextError(f"`{text}` is not a number", fix)
    number = read_number(digits, convention)
    if not unit and wanted != ONE:
        fix = with_unit_choices("add the unit it was measured in", wanted)
        raise TextError(f"`{text}` has no unit", fix)
    return read_unit(unit or "1", wanted).to_base(number)


def read_unit(text: str, wanted: Unit) -> Unit:
    """Reads a unit, which must measure what `wanted` does. Raises TextError."""
    try:
        unit = parse_unit(text)
    except UnknownUnitError as fault:
        raise TextError(fault.message, with_unit_choices(fault.fix, wanted)) from None
    if _fits(unit, wanted):
        return unit
    # Where no length can be meant, nm is Nm typed in lower case.
    torque = parse_unit(_NANOMETRE.sub("Nm", text))
    if _fits(torque, wanted):
        return torque
    message = f"`{text}` measures {describe_unit(unit)}, but {describe_unit(wanted)} is needed"
    raise TextError(message, _fix_for_other_kind(unit, wanted))


def describe_unit(unit: Unit) -> str:
    """What a unit measures, in words: "a force"."""
    if unit.is_date:
        return "a date"
    return describe(unit.dimension) if unit.scale == "difference" else "a temperature"


def with_unit_choices(fix: str, wanted: Unit) -> str:
    """Adds the common units of the wanted kind to a fix. It never singles out the rule's own."""
    choices = units_like(wanted)
    if not choices or wanted == ONE:
        return fix
    stop = "" if fix.endswith("?") else "."
    kind = "a share" if wanted.dimension == PLAIN else describe_unit(wanted)
    return f"{fix}{stop} Units for {kind} include {', '.join(choices)}"


def _fits(unit: Unit, wanted: Unit) -> bool:
    """Whether both measure the same. A temperature is not a difference of temperatures."""
    is_other_scale = {unit.scale, wanted.scale} == {"point", "difference"}
    return unit.dimension == wanted.dimension and not is_other_scale


def _fix_for_other_kind(unit: Unit, wanted: Unit) -> str:
    if differ_by_an_angle(unit.dimension, wanted.dimension) and unit.dimension["[time]"] == -1:
        return with_unit_choices(_FIX_TURNS, wanted)
    as_force = _POUND.sub("lbf", unit.text)
    if _fits(parse_unit(as_force), wanted):
        return f"lb is a mass. Is the pound-force meant? Then write {as_force}"
    return with_unit_choices("check that this is the right value for the field", wanted)
