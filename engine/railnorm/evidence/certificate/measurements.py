"""A certificate's number, operator and unit, as the text that a dossier would hold."""

import re
from dataclasses import dataclass, replace

from railnorm.base.diagnostics import TextError, error
from railnorm.base.nodes import Mapping, Node, Scalar
from railnorm.base.source import Span
from railnorm.evidence import sentences
from railnorm.evidence.certificate.json_nodes import descend, text_at
from railnorm.quantities.numbers import readings_by_mark
from railnorm.quantities.quantity import RANGE_SIGN, read_unit, split_quantity
from railnorm.rules.fields import read_value
from railnorm.rules.model import Field

_OPERATORS = ("=", "<", "<=", ">", ">=", "≤", "≥")
# Any other key could change what the number means.
_KEYS = ("Value", "Operator", "Unit", "Property", "Minimum", "Maximum", "Method", "Interpretation")


class UnreadableError(Exception):
    """Says why something is left unread. That is a caution, and the field stays missing."""


@dataclass(frozen=True)
class Measurement:
    """One value in a certificate, in its parts."""

    span: Span
    # Such as `<`. Empty for a value that is given exactly.
    operator: str
    # With a decimal point.
    number: str
    # Empty if it has none.
    unit: str

    def to_scalar(self, possible: Field, default_unit: str = "") -> Scalar:
        """The value as a dossier would write it. One outside the field's bounds is an error."""
        unit = self.unit or default_unit
        if self.unit in ("1", "-") or not unit:
            raise UnreadableError(sentences.NO_UNIT(number=self.number))
        try:
            read_unit(unit, possible.type.unit)
        except TextError:
            wanted = possible.type.unit.label
            raise UnreadableError(sentences.WRONG_UNIT(unit=unit[:40], needed=wanted)) from None
        text = f"{self.operator}{self.number} {unit}"
        if unit == "1":
            text = f"{self.operator}{_as_percent(self.number)} %"
        source = self.span.source
        scalar = Scalar(Span.at_place(source.name, source.place, text), text)
        read_value(scalar, possible, "point")
        return scalar

    def with_unit(self, unit: str) -> "Measurement":
        return replace(self, unit=unit)


def read_measurement(node: Node) -> Measurement:
    """Reads a number, a text, or an object with a `Value`."""
    operator = ""
    unit = ""
    if isinstance(node, Mapping):
        node.only(*_KEYS)
        operator = text_at(node, "Operator")
        unit = text_at(node, "Unit")
        if operator and operator not in _OPERATORS:
            fix = "ask the issuer for a file with one of =, <, <=, > and >="
            raise error(f"unknown operator `{operator}`", node["Operator"].span, fix)
        value = descend(node, "Value")
        if not value:
            raise UnreadableError(sentences.NO_VALUE())
        node = value
    if not isinstance(node, Scalar):
        raise UnreadableError(sentences.NOT_ONE_NUMBER())
    found = RANGE_SIGN.match(node.text)
    sign = found[0].strip() if found else ""
    number, own_unit = split_quantity(node.text.removeprefix(sign).strip()) or ("", "")
    plain = readings_by_mark(number)
    has_two_operators = sign and operator not in ("", sign)
    has_two_units = own_unit and unit
    if not plain or has_two_operators or has_two_units:
        raise UnreadableError(sentences.NOT_PLAIN_NUMBER(text=node.text[:40]))
    if "," in number and len(set(plain.values())) > 1:
        raise UnreadableError(sentences.UNCLEAR_COMMA(number=number))
    if not re.fullmatch(r"-?\d+(\.\d+)?([eE][-+]?\d+)?", number):
        number = plain.get("point") or plain["comma"]
    return Measurement(node.span, sign or operator.removeprefix("="), number, unit or own_unit)


def usual_spelling(unit: str, spellings: dict[str, str]) -> str:
    """The spelling of the first pattern that the unit matches, or else the unit as it is."""
    for pattern, usual in spellings.items():
        if re.fullmatch(pattern, unit[:99], re.I):
            return usual
    return unit


def _as_percent(fraction: str) -> str:
    """A fraction as a percentage. The point is moved in the text, so that nothing is rounded."""
    digits, mark, exponent = fraction.lower().partition("e")
    whole, _, part = digits.partition(".")
    whole = re.sub(r"^(-?)0+(?=\d)", r"\1", whole + part[:2].ljust(2, "0"))
    return f"{whole}.{part[2:]}".rstrip(".") + mark + exponent
