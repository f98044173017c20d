"""Units. We split the text; pint only ever sees the names in units.txt."""

import re
import unicodedata
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache, cached_property
from pathlib import Path
from typing import Any, Literal, TypeAlias

import pint
import sympy
from pint.util import UnitsContainer

from railnorm.base import limits
from railnorm.base.diagnostics import TextError

Dimension: TypeAlias = UnitsContainer
# A number that is held exactly: a rational, or an expression such as sqrt(2).
Exact: TypeAlias = sympy.Expr
# A date or a temperature is a point on a scale or a difference. The kelvin measures either.
Scale: TypeAlias = Literal["difference", "point", "either"]

PLAIN: Dimension = UnitsContainer(non_int_type=Fraction)
_TIME: Dimension = UnitsContainer({"[time]": 1}, non_int_type=Fraction)

_DEFINITIONS = Path(__file__).with_name("units.txt")
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
# The units that are printed otherwise than they are written.
_LABELS = {
    "1": "",
    "date": "",
    "deg": "°",
    "degC": "°C",
    "degF": "°F",
    "ΔK": "K",
    "delta_K": "K",
    "delta_degF": "Δ°F",
    "um": "µm",
    "us": "µs",
    "ohm": "Ω",
}
_FIX_TONS = (
    "t and tf are metric: 1000 kg and its weight. For US tons of 2000 lb write short_ton (a mass) "
    "or short_tonf (a force), and for tons of 2240 lb long_ton or long_tonf"
)
# Names that are refused, each with its message and its fix.
_UNCLEAR_NAMES = {
    "c": ("`C` alone is the coulomb, not a temperature", "write °C or degC"),
    "f": ("`F` alone is the farad, not a temperature", "write °F or degF"),
    "ton": ("`ton` is 907, 1000 or 1016 kg, or a force", _FIX_TONS),
    "tonf": ("`tonf` is the weight of 907, 1000 or 1016 kg", _FIX_TONS),
}
# Their twins Mg, mNm, mHz, MA and MV exist, so in another letter case their size is unclear.
_ONLY_AS_WRITTEN = ("mg", "MNm", "MHz", "mA", "mV")
# Units that are as often a heading or a word: a speed V, a force Ft, a drawing's Rev.
_ALSO_WORDS = re.compile(r"(?i:v|revs?|revolutions?|mils?)|F[Tt]|L[Bb]|U[Ss]|Psi")
_US_FACTOR = r"(?:ft|in|lb[fs]?|kips?|oz)"
_HYPHENATED = re.compile(rf"\b({_US_FACTOR})-(?={_US_FACTOR}\b)", re.I)
_TURNS_A_MINUTE = re.compile(r"^(?:r|U|obr\.?)/min$")


class UnknownUnitError(TextError):
    """A name that is no unit. A caller that knows what is measured can add the units that fit."""


@dataclass(frozen=True)
class Unit:
    """A unit as it was written. A number in it is `number * factor + offset` in base units."""

    text: str
    factor: Exact
    dimension: Dimension
    offset: Exact = sympy.S.Zero
    scale: Scale = "difference"

    def to_base(self, number: Fraction) -> Exact:
        """The exact value in base units of a number in this unit."""
        return sympy.Rational(number.numerator, number.denominator) * self.factor + self.offset

    @cached_property
    def label(self) -> str:
        """As printed after a number: nothing for a plain number, and ² for ^2."""
        if self.text in _LABELS:
            return _LABELS[self.text]
        text = re.sub(r"\^(-?\d+)(?![\d.])", lambda power: power[1].translate(_RAISED), self.text)
        return text.replace("*", "·")

    @property
    def is_date(self) -> bool:
        return self.scale == "point" and self.dimension == DATE.dimension

    @property
    def for_differences(self) -> "Unit":
        """The unit of a difference between two values in this unit: ΔK for °C, days for dates."""
        if self.scale == "difference":
            return self
        if self.is_date:
            return parse_unit("days")
        return parse_unit("ΔK" if self.factor == 1 else "Δ°F")


ONE = Unit("1", sympy.S.One, PLAIN)
# A date is a point in time, as a temperature is a point on its scale. In this unit it is the day's
# number, as `datetime.date.toordinal` gives it.
DATE = Unit("date", sympy.Integer(86_400), _TIME, scale="point")


@cache
def parse_unit(text: str) -> Unit:
    """Reads a unit such as `kN·m` or `N/mm2`. Raises TextError."""
    text = text.strip()
    if text in ("1", "-"):
        return ONE
    if len(text) > limits.UNIT_LENGTH:
        raise TextError(f"a unit has at most {limits.UNIT_LENGTH} characters", "shorten it")
    powers = _UnitParser(text).powers()
    first_name, first_power = powers[0]
    if len(powers) == 1 and first_power == 1:
        # Only a unit on its own keeps its offset: in a product, °C is a difference.
        return replace(_named_unit(first_name), text=text)
    factor: Exact = sympy.S.One
    dimension = PLAIN
    for name, power in powers:
        unit = _named_unit(name)
        factor *= unit.factor ** sympy.Rational(power.numerator, power.denominator)
        dimension *= unit.dimension**power
    return Unit(text, factor, dimension)


def is_unit(text: str) -> bool:
    """Whether a text that may also be a heading or a word is to be taken for a unit."""
    if _ALSO_WORDS.fullmatch(text.strip()):
        return False
    try:
        return bool(parse_unit(text))
    except TextError:
        return False


def is_unclear_weight(text: str) -> bool:
    """True of `tons`, which is surely a unit, though of no one size."""
    return text.casefold().removesuffix("s") in ("ton", "tonf")


class _UnitParser:
    """Reads `kN·m`, `N/mm2`, `MPa√m` and `W/(m^2*K)` into names with powers."""

    def __init__(self, text: str) -> None:
        self._text = text
        plain = unicodedata.normalize("NFKC", text.translate(_SUPERSCRIPTS).replace("º", "°"))
        plain = _TURNS_A_MINUTE.sub("rpm", plain)
        plain = _HYPHENATED.sub(r"\1*", plain)
        plain = plain.replace("**", "^").replace("−", "-")
        plain = re.sub(r"[·⋅×]|(?<=\D)\.(?=\D)", "*", plain)
        plain = plain.replace("sqrt", "√").replace("° ", "°")
        # What is still to be read. 1/min is read as /min.
        self._rest = re.sub(r"^1\s*(?=/)", "", plain)

    def powers(self) -> list[tuple[str, Fraction]]:
        powers = self._product()
        if self._rest.strip() or not powers:
            raise self._syntax_error()
        return powers

    def _take(self, pattern: str) -> str | None:
        """Consumes and returns the pattern if it comes next."""
        found = re.match(rf"\s*({pattern})", self._rest)
        if not found:
            return None
        self._rest = self._rest[found.end() :]
        return found[1]

    def _product(self) -> list[tuple[str, Fraction]]:
        powers: list[tuple[str, Fraction]] = []
        divided = False
        while self._rest.strip() and not self._rest.lstrip().startswith(")"):
            if self._take("/"):
                divided = True
                powers += [(name, -power) for name, power in self._factor()]
            elif divided:
                message = f"in `{self._text}` it is unclear what is below the line"
                raise TextError(message, "use brackets, as in J/(kg*K)")
            else:
                self._take(r"\*")
                powers += self._factor()
        return powers

    def _factor(self) -> list[tuple[str, Fraction]]:
        power = Fraction(1, 2) if self._take("√") else Fraction(1)
        if self._take(r"\("):
            inner = self._product()
            if not self._take(r"\)"):
                raise self._syntax_error()
        else:
            name = self._take(r"(?:[^\W\d]|[°%‰])+")
            if not name:
                raise self._syntax_error()
            inner = [(_known_name(name), Fraction(1))]
        written = self._take(r"\^\(-?\d/[1-9]\)|\^-?\d(?:\.\d\d?)?|(?<!\s)-?[1-9]")
        if written:
            power *= Fraction(written.strip("^()"))
        if any(abs(own * power) > 9 for _, own in inner):
            raise self._syntax_error()
        return [(name, own * power) for name, own in inner]

    def _syntax_error(self) -> TextError:
        fix = "join units with * and /, and write a power with ^"
        return UnknownUnitError(f"`{self._text}` is not a unit", fix)


@cache
def _registry() -> Any:
    return pint.UnitRegistry(str(_DEFINITIONS), non_int_type=Fraction)


@cache
def _spellings() -> dict[str, str]:
    """Every spelling in units.txt, with the name of its unit."""
    spellings = {}
    for line in _DEFINITIONS.read_text(encoding="utf-8").splitlines():
        if " = " not in line or line.startswith("#"):
            continue
        name, value, *aliases = line.split(" = ")
        # π is defined as a unit only so that pint keeps it exact.
        if value == "[pi]":
            continue
        for spelling in (name, *aliases):
            spellings[spelling] = name
    return spellings


def _known_name(written: str) -> str:
    """The name in units.txt of a written unit. Another letter case does, if the size is clear."""
    spellings = _spellings()
    if written in spellings:
        return spellings[written]
    folded = written.casefold()
    unclear = _UNCLEAR_NAMES.get(folded.removesuffix("s"))
    if unclear:
        raise TextError(*unclear)
    # NM is the newton metre. Only the exact nm is the nanometre.
    alike = [other for other in spellings if other.casefold() == folded and other != "nm"]
    if not alike:
        raise UnknownUnitError(f"unknown unit `{written}`", _spelling_fix(written))
    # mPa is a correct spelling of another unit, not MPa in the wrong case.
    other_prefix = written[0] in "mM" and written[1:] in spellings
    names = {spellings[other] for other in alike}
    if len(names) > 1 or other_prefix or alike[0] in _ONLY_AS_WRITTEN:
        message = f"the letter case of `{written}` leaves its size unclear"
        raise UnknownUnitError(message, "m is milli and M is mega: check which is meant")
    return names.pop()


def _spelling_fix(written: str) -> str:
    """Offers only the same word in its right spelling: a unit that looks alike is another size."""
    if _as_spoken(written) in ("month", "year"):
        return "its length varies: use days, or add_months(date, n) in a formula"
    for spelling in _spellings():
        if len(spelling) > 4 and _as_spoken(spelling) == _as_spoken(written):
            return f"did you mean `{spelling}`?"
    return "check the spelling, or convert the value to a unit that railnorm knows"


def _as_spoken(word: str) -> str:
    """Without a plural, doubled letters, or the difference between metre and meter."""
    singular = word.casefold().removesuffix("s").replace("metre", "meter")
    return re.sub(r"(.)\1", r"\1", singular)


@cache
def _named_unit(name: str) -> Unit:
    """The unit that has this name in units.txt."""
    registry = _registry()
    size, _ = registry.get_root_units(name, check_nonmult=False)
    factor: Exact = sympy.Rational(Fraction(size))
    dimension = PLAIN * registry.get_dimensionality(name)
    if "[pi]" in dimension:
        factor *= sympy.pi ** int(dimension["[pi]"])
        dimension = dimension.remove(["[pi]"])
    if name in ("celsius", "fahrenheit"):
        zero = registry.convert(Fraction(0), name, "kelvin")
        return Unit(name, factor, dimension, sympy.Rational(zero), "point")
    return Unit(name, factor, dimension, scale="either" if name == "kelvin" else "difference")
