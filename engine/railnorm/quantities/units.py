"""Units. We split the text; pint only ever sees the names in units.txt."""

import re
import unicodedata
from dataclasses import dataclass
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
# A temperature is a point on a scale or a difference. The kelvin measures either.
Scale: TypeAlias = Literal["difference", "point", "either"]

PLAIN: Dimension = UnitsContainer(non_int_type=Fraction)

_DEFINITIONS = Path(__file__).with_name("units.txt")
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_LABELS = {
    "1": "",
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
_TONS = (
    "t and tf are metric: 1000 kg and its weight. For US tons of 2000 lb write short_ton (a mass) "
    "or short_tonf (a force), and for tons of 2240 lb long_ton or long_tonf"
)
_UNCLEAR = {
    "c": ("`C` alone is the coulomb, not a temperature", "write °C or degC"),
    "f": ("`F` alone is the farad, not a temperature", "write °F or degF"),
    "ton": ("`ton` is 907, 1000 or 1016 kg, or a force", _TONS),
    "tonf": ("`tonf` is the weight of 907, 1000 or 1016 kg", _TONS),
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
        return sympy.Rational(number.numerator, number.denominator) * self.factor + self.offset

    @cached_property
    def label(self) -> str:
        """As printed after a number: nothing for a plain number, and ² for ^2."""
        if self.text in _LABELS:
            return _LABELS[self.text]
        text = re.sub(r"\^(-?\d+)(?![\d.])", lambda power: power[1].translate(_RAISED), self.text)
        return text.replace("*", "·")

    @property
    def for_differences(self) -> "Unit":
        if self.scale == "difference":
            return self
        return parse_unit("ΔK" if self.factor == 1 else "Δ°F")


ONE = Unit("1", sympy.S.One, PLAIN)


@cache
def parse_unit(text: str) -> Unit:
    text = text.strip()
    if text in ("1", "-"):
        return ONE
    if len(text) > limits.UNIT_LENGTH:
        raise TextError(f"a unit has at most {limits.UNIT_LENGTH} characters", "shorten it")
    powers = _UnitReader(text).powers()
    if len(powers) == 1 and powers[0][1] == 1:
        atom = _atom(powers[0][0])
        return Unit(text, atom.factor, atom.dimension, atom.offset, atom.scale)
    factor, dimension = sympy.S.One, PLAIN
    for name, power in powers:
        factor *= _atom(name).factor ** sympy.Rational(power.numerator, power.denominator)
        dimension *= _atom(name).dimension ** power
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


class _UnitReader:
    """Reads `kN·m`, `N/mm2`, `MPa√m` and `W/(m^2*K)` into names with powers."""

    def __init__(self, text: str) -> None:
        self._text = text
        plain = unicodedata.normalize("NFKC", text.translate(_SUPERSCRIPTS).replace("º", "°"))
        plain = _HYPHENATED.sub(r"\1*", _TURNS_A_MINUTE.sub("rpm", plain))
        plain = re.sub(r"[·⋅×]|(?<=\D)\.(?=\D)", "*", plain.replace("**", "^").replace("−", "-"))
        self._rest = re.sub(r"^1\s*(?=/)", "", plain.replace("sqrt", "√").replace("° ", "°"))

    def powers(self) -> list[tuple[str, Fraction]]:
        powers = self._product()
        if self._rest.strip() or not powers:
            raise self._unreadable()
        return powers

    def _take(self, pattern: str) -> str | None:
        found = re.match(rf"\s*({pattern})", self._rest)
        self._rest = self._rest[found.end() :] if found else self._rest
        return found[1] if found else None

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
                raise self._unreadable()
        elif name := self._take(r"(?:[^\W\d]|[°%‰])+"):
            inner = [(_known_name(name), Fraction(1))]
        else:
            raise self._unreadable()
        written = self._take(r"\^\(-?\d/[1-9]\)|\^-?\d(?:\.\d\d?)?|(?<!\s)-?[1-9]")
        power *= Fraction(written.strip("^()")) if written else 1
        if any(abs(own * power) > 9 for _, own in inner):
            raise self._unreadable()
        return [(name, own * power) for name, own in inner]

    def _unreadable(self) -> TextError:
        fix = "join units with * and /, and write a power with ^"
        return UnknownUnitError(f"`{self._text}` is not a unit", fix)


@cache
def _registry() -> Any:
    return pint.UnitRegistry(str(_DEFINITIONS), non_int_type=Fraction)


@cache
def _spellings() -> dict[str, str]:
    lines = _DEFINITIONS.read_text(encoding="utf-8").splitlines()
    definitions = [line.split(" = ") for line in lines if " = " in line and line[0] != "#"]
    return {
        spelling: name
        for name, value, *others in definitions
        if value != "[pi]"
        for spelling in (name, *others)
    }


def _known_name(written: str) -> str:
    spellings = _spellings()
    if written in spellings:
        return spellings[written]
    if unclear := _UNCLEAR.get(written.casefold().removesuffix("s")):
        raise TextError(*unclear)
    # NM is the newton metre. Only the exact nm is the nanometre.
    alike = [s for s in spellings if s.casefold() == written.casefold() and s != "nm"]
    if not alike:
        raise UnknownUnitError(f"unknown unit `{written}`", _spelling_fix(written))
    # mPa is a correct spelling of another unit, not MPa in the wrong case.
    other_prefix = written[0] in "mM" and written[1:] in spellings
    names = {spellings[s] for s in alike}
    if len(names) > 1 or other_prefix or alike[0] in _ONLY_AS_WRITTEN:
        message = f"the letter case of `{written}` leaves its size unclear"
        raise UnknownUnitError(message, "m is milli and M is mega: check which is meant")
    return names.pop()


def _spelling_fix(written: str) -> str:
    """Offers only the same word in its right spelling: a unit that looks alike is another size."""
    for spelling in _spellings():
        if len(spelling) > 4 and _as_spoken(spelling) == _as_spoken(written):
            return f"did you mean `{spelling}`?"
    return "check the spelling, or convert the value to a unit that railnorm knows"


def _as_spoken(word: str) -> str:
    """Without a plural, doubled letters, or the difference between metre and meter."""
    singular = word.casefold().removesuffix("s").replace("metre", "meter")
    return re.sub(r"(.)\1", r"\1", singular)


@cache
def _atom(name: str) -> Unit:
    registry = _registry()
    factor = sympy.Rational(Fraction(registry.get_root_units(name, check_nonmult=False)[0]))
    dimension = PLAIN * registry.get_dimensionality(name)
    if "[pi]" in dimension:
        factor *= sympy.pi ** int(dimension["[pi]"])
        dimension = dimension.remove(["[pi]"])
    if name in ("celsius", "fahrenheit"):
        zero = registry.convert(Fraction(0), name, "kelvin")
        return Unit(name, factor, dimension, sympy.Rational(zero), "point")
    return Unit(name, factor, dimension, scale="either" if name == "kelvin" else "difference")
