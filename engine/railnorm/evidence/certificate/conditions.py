"""Whether a certificate's free text shows that a test is the one that a field asks for."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum
from fractions import Fraction

import sympy

from railnorm.base.diagnostics import TextError
from railnorm.base.nodes import Mapping, Node, Scalar
from railnorm.evidence import sentences
from railnorm.evidence.certificate.json_nodes import descend
from railnorm.quantities.interval import Interval
from railnorm.quantities.quantity import read_quantity, split_quantity
from railnorm.quantities.units import Unit, parse_unit

_NUMBER = r"(?:[-+−–] ?)?\d+(?:[.,]\d+)?"
_QUANTITY = re.compile(rf"(?<![\d.,])({_NUMBER}) ?(°[CF]|K\b|[cm]?m\b|in\b)?")
_CELSIUS = re.compile(r"(?<=\d) ?(?:[°º˚o]|deg(?:rees?|\.)?|grad)? ?(?:C(?:elsius)?\b|℃)", re.I)
# Characters around a text that carry no meaning.
_FILLER = " ,;:()@"
# No more characters of a text than this are looked at.
_LONGEST = 1000
_MATCHES_NOTHING = "(?!)"


class Fit(IntEnum):
    """Whether a test meets a condition. Of several conditions, the lowest counts."""

    NO = 0
    UNCLEAR = 1
    YES = 2


@dataclass(frozen=True)
class ConditionOutcome:
    """How a test fits, and what the certificate says that shows it."""

    fit: Fit
    why: str = ""


@dataclass(frozen=True)
class InspectionCondition(ABC):
    """Something that a certificate's text must show about a test, such as its temperature."""

    # Its name in a caution: "the temperature".
    what: str
    # Paths within an inspection. Only the first can show that the condition is met. The others
    # can speak against it.
    places: tuple[str, ...]
    # A pattern for the words that speak against it.
    contrary: str
    # An optional condition is met unless the certificate speaks against it.
    optional: bool
    # An inspection that has this key need not meet the condition.
    unless: str

    def judge(self, inspection: Mapping) -> ConditionOutcome:
        if self.unless and self.unless in inspection:
            return ConditionOutcome(Fit.YES)
        texts = [_text_under(descend(inspection, place))[:_LONGEST] for place in self.places]
        own = texts[0]
        others = [text for text in texts[1:] if self._is_relevant(text)]
        fit = self._fit(own, others)
        shown = sentences.joined_with_and(f"`{text[:60]}`" for text in (own, *others) if text)
        if shown:
            return ConditionOutcome(fit, self._describe(shown))
        return ConditionOutcome(fit, sentences.CONDITION_NOT_GIVEN(condition=self.what))

    def _is_relevant(self, text: str) -> bool:
        """Whether a text from one of the other places bears on the condition."""
        return _mentions(self.contrary, text)

    @abstractmethod
    def _fit(self, own: str, others: list[str]) -> Fit:
        """Judges the text in the first place, and the relevant texts in the others."""

    def _describe(self, texts: str) -> str:
        """What a caution says about the texts that the certificate gives."""
        return sentences.CONDITION_GIVEN(condition=self.what, texts=texts)


@dataclass(frozen=True)
class WordsCondition(InspectionCondition):
    """The certificate must describe the test in certain words."""

    # A pattern for the words that meet it.
    plain: str

    def _fit(self, own: str, others: list[str]) -> Fit:
        text = " ".join([own, *others])
        if _mentions(self.contrary, text):
            return Fit.UNCLEAR if _mentions(self.plain, text) else Fit.NO
        # Only the whole text counts: further words could change what it means.
        bare = re.sub(rf"{_NUMBER} ?°C", "", _with_symbols(own)).strip(_FILLER)
        is_plain = self.optional or re.fullmatch(self.plain, bare, re.I)
        return Fit.YES if is_plain else Fit.UNCLEAR


@dataclass(frozen=True)
class QuantityCondition(InspectionCondition):
    """The certificate must state a temperature or a length that lies in an interval."""

    # In base units.
    allowed: Interval
    # The unit of a number that has none.
    unit: Unit
    # The interval as its mapping file writes it.
    words: str

    def _is_relevant(self, text: str) -> bool:
        return super()._is_relevant(text) or bool(self._quantities_in(text))

    def _quantities_in(self, text: str) -> list[tuple[str, str]]:
        """The numbers in a text that have a unit of the right kind, each with that unit.

        Outside its own place, a number may be anything: only its unit shows that it counts.
        """
        wants_temperature = self.unit.scale == "point"
        found = []
        for number, unit in _QUANTITY.findall(_with_symbols(text)):
            is_temperature = unit.startswith(("°", "K"))
            if unit and is_temperature == wants_temperature:
                found.append((number, unit))
        return found

    def _fit(self, own: str, others: list[str]) -> Fit:
        own = _with_symbols(own).strip(_FILLER)
        found = [*_QUANTITY.findall(own), *self._quantities_in("; ".join(others))]
        inside = [self._is_allowed(number, unit) for number, unit in found]
        if any(_mentions(self.contrary, text) for text in (own, *others)):
            inside.append(False)
        if inside and not any(inside):
            return Fit.NO
        # Plain is one number with its unit, and nothing else.
        whole = _QUANTITY.fullmatch(own)
        is_plain = whole and whole[2]
        return Fit.YES if all(inside) and (is_plain or self.optional) else Fit.UNCLEAR

    def _is_allowed(self, number: str, unit: str) -> bool:
        try:
            value = read_quantity(f"{number} {unit or self.unit.text}", self.unit)
        except TextError:
            return False
        return value in self.allowed

    def _describe(self, texts: str) -> str:
        return sentences.CONDITION_GIVEN_AND_NEEDED(
            condition=self.what, texts=texts, needed=self.words
        )


def read_condition(node: Node) -> InspectionCondition:
    """Reads one entry of `conditions` in a mapping file."""
    entry = node.mapping().only("what", "in", "optional", "unless", "is", "not", "from", "to")
    places = tuple(place.scalar().text for place in entry.each("in"))
    what = entry.text("what")
    contrary = entry.text("not", _MATCHES_NOTHING)
    common = (what, places, contrary, entry.flag("optional"), entry.text("unless", ""))
    if "is" in entry:
        return WordsCondition(*common, entry.text("is"))
    low, high = entry.text("from"), entry.text("to")
    with entry["from"].scalar().locate_errors():
        _, unit_text = split_quantity(low) or ("", "")
        unit = parse_unit(unit_text)
        allowed = Interval(_read_end(low, unit), _read_end(high, unit))
    words = low if low == high else sentences.INTERVAL(low=low, high=high)
    return QuantityCondition(*common, allowed, unit, words)


def _read_end(text: str, unit: Unit) -> Fraction:
    end = read_quantity(text, unit)
    if not isinstance(end, sympy.Rational):
        raise TextError(
            "a condition cannot be given in this unit", "give a temperature or a length"
        )
    return Fraction(end.p, end.q)


def judge_all(conditions: Iterable[InspectionCondition], inspection: Mapping) -> ConditionOutcome:
    """The worst fit among the conditions, with the reasons of all that fit so."""
    outcomes = [condition.judge(inspection) for condition in conditions]
    fit = min((outcome.fit for outcome in outcomes), default=Fit.YES)
    reasons = [outcome.why for outcome in outcomes if outcome.fit == fit]
    return ConditionOutcome(fit, sentences.joined_with_and(reasons))


def _text_under(node: Node | None) -> str:
    """All the text under a node, with each value before its unit."""
    if node is None:
        return ""
    if isinstance(node, Scalar):
        return node.text
    if not isinstance(node, Mapping):
        return "; ".join(map(_text_under, node.sequence()))
    keys = ("Key", "Property", "Value", "Unit") if "Value" in node else node.entries
    return " ".join(_text_under(node.get(key)) for key in keys if key in node)


def _with_symbols(text: str) -> str:
    """Writes "minus 20 degrees C" and its like as "-20 °C"."""
    return _CELSIUS.sub(" °C", re.sub(r"(?i)minus ?(?=\d)", "-", text))


def _mentions(pattern: str, text: str) -> bool:
    """Whether the pattern is found as whole words, in any letter case."""
    return re.search(rf"(?<![^\W_])(?:{pattern})(?![^\W_])", text, re.I) is not None
