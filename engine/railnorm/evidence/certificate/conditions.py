"""Whether a certificate's free text shows that a test is the one that a field asks for."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum

from railnorm.base.diagnostics import TextError
from railnorm.base.nodes import Mapping, Node, Scalar
from railnorm.evidence.certificate.json_nodes import descend
from railnorm.quantities.quantity import read_quantity, split_quantity
from railnorm.quantities.units import Exact, Unit, parse_unit

_NUMBER = r"(?:[-+−–] ?)?\d+(?:[.,]\d+)?"
_QUANTITY = re.compile(rf"(?<![\d.,])({_NUMBER}) ?(°[CF]|K\b|[cm]?m\b|in\b)?")
_CELSIUS = re.compile(r"(?<=\d) ?(?:[°º˚o]|deg(?:rees?|\.)?|grad)? ?(?:C(?:elsius)?\b|℃)", re.I)
_FILLER = " ,;:()@"
_LONGEST = 1000


class Fit(IntEnum):
    NO = 0
    UNCLEAR = 1
    YES = 2


@dataclass(frozen=True)
class Finding:
    fit: Fit
    why: str = ""


@dataclass(frozen=True)
class Condition:
    what: str
    # Only the first place can show that it is met. The others can speak against it.
    places: tuple[str, ...]
    contrary: str
    # An optional condition is met unless the certificate speaks against it.
    optional: bool
    unless: str

    def judge(self, inspection: Mapping) -> Finding:
        if self.unless and self.unless in inspection:
            return Finding(Fit.YES)
        own, *others = (_written(descend(inspection, at))[:_LONGEST] for at in self.places)
        others = [text for text in others if self._is_relevant(text)]
        fit = self._fit(own, others)
        if shown := " and ".join(f"`{text[:60]}`" for text in (own, *others) if text):
            return Finding(fit, f"{self.what} is given as {shown}{self._wanted()}")
        return Finding(fit, f"{self.what} is not given")

    def _is_relevant(self, text: str) -> bool:
        return _mentions(self.contrary, text)

    def _fit(self, own: str, others: list[str]) -> Fit:
        raise NotImplementedError

    def _wanted(self) -> str:
        return ""


@dataclass(frozen=True)
class Words(Condition):
    plain: str

    def _fit(self, own: str, others: list[str]) -> Fit:
        text = " ".join([own, *others])
        if _mentions(self.contrary, text):
            return Fit.UNCLEAR if _mentions(self.plain, text) else Fit.NO
        # Only the whole text counts: further words could change what it means.
        bare = re.sub(rf"{_NUMBER} ?°C", "", _in_symbols(own)).strip(_FILLER)
        is_plain = self.optional or re.fullmatch(self.plain, bare, re.I)
        return Fit.YES if is_plain else Fit.UNCLEAR


@dataclass(frozen=True)
class Interval(Condition):
    low: Exact
    high: Exact
    unit: Unit
    words: str

    def _is_relevant(self, text: str) -> bool:
        return super()._is_relevant(text) or bool(self._with_units(text))

    def _with_units(self, text: str) -> list[tuple[str, str]]:
        """Outside its own place, a number may be anything: only its unit shows that it counts."""
        found, is_temperature = _QUANTITY.findall(_in_symbols(text)), self.unit.scale == "point"
        return [(n, unit) for n, unit in found if unit and is_temperature == (unit[0] in "°K")]

    def _fit(self, own: str, others: list[str]) -> Fit:
        own = _in_symbols(own).strip(_FILLER)
        found = [*_QUANTITY.findall(own), *self._with_units("; ".join(others))]
        inside = [self._holds(number, unit) for number, unit in found]
        inside += [False for text in (own, *others) if _mentions(self.contrary, text)]
        if inside and not any(inside):
            return Fit.NO
        is_plain = (whole := _QUANTITY.fullmatch(own)) and whole[2]
        return Fit.YES if all(inside) and (is_plain or self.optional) else Fit.UNCLEAR

    def _holds(self, number: str, unit: str) -> bool:
        try:
            value = read_quantity(f"{number} {unit or self.unit.text}", self.unit)
        except TextError:
            return False
        return bool(self.low <= value <= self.high)

    def _wanted(self) -> str:
        return f" ({self.words} is needed)"


def read_condition(node: Node) -> Condition:
    entry = node.mapping().only("what", "in", "optional", "unless", "is", "not", "from", "to")
    places = tuple(place.scalar().text for place in entry.each("in"))
    what, contrary = entry.text("what"), entry.text("not", "(?!)")
    common = (what, places, contrary, entry.flag("optional"), entry.text("unless", ""))
    if "is" in entry:
        return Words(*common, entry.text("is"))
    low, high = entry.text("from"), entry.text("to")
    with entry["from"].scalar().located():
        unit = parse_unit((split_quantity(low) or ("", ""))[1])
        ends = read_quantity(low, unit), read_quantity(high, unit)
    return Interval(*common, *ends, unit, low if low == high else f"{low} to {high}")


def judge_all(conditions: Iterable[Condition], inspection: Mapping) -> Finding:
    findings = [condition.judge(inspection) for condition in conditions]
    fit = min((finding.fit for finding in findings), default=Fit.YES)
    return Finding(fit, " and ".join(finding.why for finding in findings if finding.fit == fit))


def _written(node: Node | None) -> str:
    """All the text under a node, with each value before its unit."""
    if node is None or isinstance(node, Scalar):
        return node.text if node else ""
    if not isinstance(node, Mapping):
        return "; ".join(map(_written, node.sequence()))
    keys = ("Key", "Property", "Value", "Unit") if "Value" in node else node.entries
    return " ".join(_written(node.get(key)) for key in keys if key in node)


def _in_symbols(text: str) -> str:
    return _CELSIUS.sub(" °C", re.sub(r"(?i)minus ?(?=\d)", "-", text))


def _mentions(pattern: str, text: str) -> bool:
    return re.search(rf"(?<![^\W_])(?:{pattern})(?![^\W_])", text, re.I) is not None
