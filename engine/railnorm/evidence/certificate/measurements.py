"""A certificate's number, operator and unit, as the text that a dossier would hold."""

import re
from dataclasses import dataclass, replace

from railnorm.base.diagnostics import TextError, error
from railnorm.base.nodes import Mapping, Node, Scalar
from railnorm.base.source import Span
from railnorm.evidence.certificate.json_nodes import descend, text_at
from railnorm.quantities.numbers import readings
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
    span: Span
    operator: str
    number: str
    unit: str

    def checked(self, possible: Field, unit: str = "") -> Scalar:
        """`unit` serves where it has none of its own. An impossible value is an error."""
        if self.unit in ("1", "-") or not (unit := self.unit or unit):
            raise UnreadableError(f"{self.number} has no unit")
        try:
            read_unit(unit, possible.type.unit)
        except TextError:
            wanted = possible.type.unit.label
            raise UnreadableError(f"it is in `{unit[:40]}`, where {wanted} is needed") from None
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
    """From a number, a text, or an object with a `Value`."""
    operator, unit = "", ""
    if isinstance(node, Mapping):
        operator, unit = text_at(node.only(*_KEYS), "Operator"), text_at(node, "Unit")
        if operator and operator not in _OPERATORS:
            fix = "ask the issuer for a file with one of =, <, <=, > and >="
            raise error(f"unknown operator `{operator}`", node["Operator"].span, fix)
        if not (value := descend(node, "Value")):
            raise UnreadableError("it has no value")
        node = value
    if not isinstance(node, Scalar):
        raise UnreadableError("it is not one number")
    sign = found[0].strip() if (found := RANGE_SIGN.match(node.text)) else ""
    number, own_unit = split_quantity(node.text.removeprefix(sign).strip()) or ("", "")
    plain = readings(number)
    if not plain or (sign and operator not in ("", sign)) or (own_unit and unit):
        raise UnreadableError(f"`{node.text[:40]}` is not a plain number")
    if "," in number and len(set(plain.values())) > 1:
        raise UnreadableError(f"the comma in `{number}` may mark decimals or thousands")
    if not re.fullmatch(r"-?\d+(\.\d+)?([eE][-+]?\d+)?", number):
        number = plain.get("point") or plain["comma"]
    return Measurement(node.span, sign or operator.removeprefix("="), number, unit or own_unit)


def usual_spelling(unit: str, spellings: dict[str, str]) -> str:
    found = (usual for form, usual in spellings.items() if re.fullmatch(form, unit[:99], re.I))
    return next(found, unit)


def _as_percent(fraction: str) -> str:
    """Moves the decimal point in the text, so that nothing is rounded."""
    digits, mark, exponent = fraction.lower().partition("e")
    whole, _, part = digits.partition(".")
    whole = re.sub(r"^(-?)0+(?=\d)", r"\1", whole + part[:2].ljust(2, "0"))
    return f"{whole}.{part[2:]}".rstrip(".") + mark + exponent
