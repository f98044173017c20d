"""Dimensions in familiar words, for messages."""

from functools import cache
from typing import Any

from railnorm.quantities.units import Dimension, Unit, parse_unit

# The usual unit of each common kind of quantity, and what the kind is called.
_FAMILIAR = {
    "1": "a plain number",
    "mm": "a length",
    "mm^2": "an area",
    "mm^3": "a volume",
    "mm^4": "a second moment of area",
    "kg": "a mass",
    "s": "a time",
    "ΔK": "a temperature difference",
    "deg": "an angle",
    "m/s": "a speed",
    "m/s^2": "an acceleration",
    "kN": "a force",
    "MPa": "a pressure or stress",
    "kN*m": "a torque or energy",
    "kW": "a power",
    "kN/mm": "a force per length",
    "N*m/rad": "a torsional stiffness",
    "MPa√m": "a stress intensity",
    "kg/m^3": "a density",
    "g*m": "a mass times a length",
    "Hz": "a frequency",
    "Ω": "an electrical resistance",
    "HB": "a Brinell hardness",
    "HV": "a Vickers hardness",
    "HRC": "a Rockwell hardness",
}
# Named in messages only. Results keep the unit that `usual_unit` builds for them.
_ALSO_NAMED = {"rad/s": "a speed of rotation", "V": "a voltage"}
# What a hint may list. Each has several sizes, so that none looks like the answer.
_CHOICES = (
    "% ‰ ppm",
    "nm µm mm cm m km in ft",
    "mm² cm² m² in²",
    "mm³ cm³ litre m³ in³",
    "mg g kg t lb",
    "µs ms s min h d",
    "° mrad rad rev",
    "mm/s m/s km/h mph",
    "m/s² ft/s²",
    "mN N daN kN MN lbf kip",
    "Pa hPa kPa MPa GPa mbar bar psi ksi",
    "Nmm Nm kNm MNm lbf·ft J kJ MJ",
    "W kW MW",
    "N/mm kN/mm lbf/in",
    "MPa√m ksi√in",
    "g/cm³ kg/m³ lb/in³",
    "g·mm g·m kg·m oz·in",
    "1/min Hz kHz MHz",
    "rpm rev/s rad/s",
    "mA A",
    "mV V",
    "µΩ mΩ Ω kΩ MΩ",
    "ΔK Δ°F",
)
_TEMPERATURES = "°C K °F"
_BASE_UNITS = ("kg", "m", "s", "K", "A", "deg", "HB", "HV", "HRC")


@cache
def _familiar_units() -> dict[Dimension, Unit]:
    return {unit.dimension: unit for unit in map(parse_unit, _FAMILIAR)}


def usual_unit(dimension: Dimension) -> Unit:
    """A unit to show a quantity in when no rule names one."""
    if dimension in _familiar_units():
        return _familiar_units()[dimension]
    parts = []
    mass = dimension["[mass]"]
    # Where newtons take up all of the mass and the time, they are easier to read.
    if mass and dimension["[time]"] == -2 * mass:
        parts.append(_with_power("N", mass))
        rest = dimension / parse_unit("N").dimension ** mass
    else:
        rest = dimension
    for text in _BASE_UNITS:
        (base,) = parse_unit(text).dimension
        if rest[base]:
            parts.append(_with_power(text, rest[base]))
    return Unit("*".join(parts), parse_unit("1").factor, dimension)


def describe(dimension: Dimension) -> str:
    """A dimension in words: "a force", or else "a quantity in N·s"."""
    for text, words in _ALSO_NAMED.items():
        if parse_unit(text).dimension == dimension:
            return words
    unit = usual_unit(dimension)
    return _FAMILIAR.get(unit.text) or f"a quantity in {unit.label}"


def units_like(unit: Unit) -> list[str]:
    """The common units of the same kind. Empty for a kind that has no such list."""
    if unit.is_date:
        return []
    if unit.scale != "difference":
        return _TEMPERATURES.split()
    for choices in map(str.split, _CHOICES):
        if parse_unit(choices[0]).dimension == unit.dimension:
            return choices
    return []


def differ_by_an_angle(one: Dimension, other: Dimension) -> bool:
    """Whether an angle is all that sets two dimensions apart, as it does rpm and Hz.

    The factor between them is 2π or 1, and only the author knows which.
    """
    angle = parse_unit("deg").dimension
    return one / other in (angle, angle**-1)


def missing_factor(found: Dimension, wanted: Dimension) -> str:
    """What would turn one dimension into the other, as in "divide by a length"."""
    factor = wanted / found
    if sum("hardness" in name for name in factor) > 1:
        return "use one hardness scale on both sides: no factor converts between them"
    if differ_by_an_angle(found, wanted):
        verb = "multiply" if factor["[angle]"] > 0 else "divide"
        return f"{verb} by 1 [rad] for radians, or by 1 [rev] for whole turns: they differ by 2π"
    if factor not in _familiar_units() and factor**-1 in _familiar_units():
        return f"divide by {describe(factor**-1)}"
    return f"multiply by {describe(factor)}"


def _with_power(text: str, power: Any) -> str:
    if power == 1:
        return text
    return f"{text}^{power}" if power.denominator == 1 else f"{text}^({power})"
