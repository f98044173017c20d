"""Numbers with either decimal mark, read exactly."""

import re
from collections.abc import Iterable
from fractions import Fraction
from typing import Literal, TypeAlias

from railnorm.base import limits
from railnorm.base.diagnostics import TextError
from railnorm.base.problem_kinds import AmbiguousNumber

Mark: TypeAlias = Literal["point", "comma"]
# Which reading to take where a number such as 1,250 has two. "comma only" reads 1,250 as 1.25
# but leaves 1.250 open; "point only" is its mirror image.
Convention: TypeAlias = Literal["point", "comma", "point only", "comma only", "unsettled"]

# What may separate thousands under either decimal mark.
_GAPS = " \u00a0\u202f\u2009'’"
NUMBER = re.compile(
    rf"(?P<sign>[-+−–]?)\s?(?P<digits>[.,]?[0-9](?:[0-9.,]|[{_GAPS}](?=[0-9]{{3}}))*)"
    r"(?:[eE](?P<exponent>[-+−]?[0-9]+))?"
)
# For each mark: the decimal sign, and the sign between thousands.
_SIGNS: dict[Mark, tuple[str, str]] = {"point": (".", ","), "comma": (",", ".")}
_FORMS: dict[Mark, re.Pattern[str]] = {
    mark: re.compile(
        rf"(?P<whole>\d*|[1-9]\d{{0,2}}(?:[{thousands}{_GAPS}]\d{{3}})+)"
        rf"(?:[{decimal}](?P<part>\d*))?"
    )
    for mark, (decimal, thousands) in _SIGNS.items()
}


def readings_by_mark(text: str) -> dict[Mark, str]:
    """The number in plain notation, under each decimal mark that makes sense of it."""
    found = NUMBER.fullmatch(text)
    if not found:
        return {}
    sign = "-" if found["sign"] not in ("", "+") else ""
    exponent = f"e{found['exponent'].replace('−', '-')}" if found["exponent"] else ""
    result = {}
    for mark, form in _FORMS.items():
        parts = form.fullmatch(found["digits"])
        if not parts:
            continue
        has_thousands = parts["whole"] and not parts["whole"].isdigit()
        if exponent and has_thousands:
            continue
        whole = re.sub(r"\D", "", parts["whole"]) or "0"
        result[mark] = f"{sign}{whole}.{parts['part'] or '0'}{exponent}"
    return result


def marks_shown(numbers: Iterable[str]) -> set[Mark]:
    """The decimal marks that these numbers prove to be in use."""
    marks: set[Mark] = set()
    for number in numbers:
        found = readings_by_mark(number)
        if len(found) == 1:
            marks.update(found)
    return marks


def is_ambiguous(number: str) -> bool:
    """Whether the two decimal marks give the number different values, as they do 1,250."""
    return len(set(readings_by_mark(number).values())) > 1


def with_thousands_ruled_out(text: str) -> str:
    """Rewrites 1.125 as 1.1250, which reads the same under any decimal mark."""
    number = NUMBER.search(text)
    if number and is_ambiguous(number[0]):
        return f"{text[: number.end()]}0{text[number.end() :]}"
    return text


def plain_notation(text: str, convention: Convention) -> str:
    """The number as Python writes one, with all its digits: `1 250,5` is `1250.5`."""
    found = readings_by_mark(text)
    if not found:
        raise TextError(f"`{text}` is not a number", "write digits, such as 12.5 or 1.2e3")
    plain = _choose_reading(text, found, convention)
    digits, _, exponent = plain.partition("e")
    if len(digits.lstrip("-")) > limits.NUMBER_DIGITS + 2:
        raise TextError(f"a number has at most {limits.NUMBER_DIGITS} digits", "round it")
    if len(exponent) > 6 or abs(int(exponent or 0)) > limits.NUMBER_EXPONENT:
        most = limits.NUMBER_EXPONENT
        raise TextError(f"a number's exponent lies between -{most} and {most}", "check the number")
    return plain


def read_number(text: str, convention: Convention = "point only") -> Fraction:
    """The exact value of a number as people write it. Raises TextError."""
    return Fraction(plain_notation(text, convention))


def _choose_reading(text: str, found: dict[Mark, str], convention: Convention) -> str:
    """The reading that the convention picks. Raises TextError if it leaves two open."""
    if len(set(found.values())) == 1:
        return next(iter(found.values()))
    written: Mark = "comma" if "," in text else "point"
    if convention in ("point", "comma"):
        return found[convention]
    if convention == f"{written} only":
        return found[written]
    small = found[written].rstrip("0").rstrip(".")
    other: Mark = "point" if written == "comma" else "comma"
    large = found[other].removesuffix(".0")
    raise TextError(
        f"`{text}` may mean {small} or {large}",
        "state the decimal mark with `decimal: comma` or `decimal: point`",
        kind=AmbiguousNumber(text, small, large),
    )
