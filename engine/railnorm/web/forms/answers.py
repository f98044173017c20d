"""What was typed into a field, as a dossier would have it."""

import re
from collections.abc import Iterable
from contextlib import suppress

from railnorm.base.diagnostics import InputError, error
from railnorm.quantities.decimal_mark import infer_convention
from railnorm.quantities.inches import FRACTION, lacks_unit
from railnorm.quantities.numbers import Convention
from railnorm.quantities.quantity import RANGE_SIGN, split_quantity
from railnorm.quantities.uncertainty import PLUS_MINUS
from railnorm.web.forms.fields import FormField

# The text of each control, by its name.
Answers = dict[str, str]
# What a dossier writes for a field: a value, a list, or a file with its options.
DossierValue = str | list[str] | dict[str, object]

_BETWEEN_VALUES = re.compile(r"[;\r\n\t]")
# 262 255 246 and 262,255,246 would each be read as one large number.
_RUN_TOGETHER = re.compile(r"\d \d|\d,\d+,\d")


def text_of(answers: Answers, name: str) -> str:
    """What was typed into a control, on one line."""
    return " ".join(answers.get(name, "").split())


def values_in(text: str) -> list[str]:
    """The values of a list. A comma separates only before a space, and if nothing else does."""
    text = text.strip()
    parts = _BETWEEN_VALUES.split(text) if _BETWEEN_VALUES.search(text) else text.split(", ")
    return [" ".join(part.split()) for part in parts if part.strip()]


def dossier_value(field: FormField, answers: Answers) -> str | list[str]:
    """What the dossier writes for any field but a file. Empty if it was not answered."""
    text = text_of(answers, field.name)
    if not text or field.choices or field.kind == "text":
        return text
    if field.kind == "number":
        return _with_unit(text, field.unit)
    values = values_in(answers[field.name])
    for value in values:
        if _RUN_TOGETHER.search(value) and not FRACTION.match(value):
            fix = "put a semicolon between values, and no gap within a number"
            raise error(f"`{value}` may be one number or several", fix=fix)
    completed = [_with_unit(value, field.unit) for value in values]
    with_own_unit = [
        value for value, whole in zip(values, completed, strict=True) if value == whole
    ]
    if len(with_own_unit) < len(values) and any(
        _last_unit(value) != field.unit for value in with_own_unit
    ):
        fix = f"give each value its unit, or none if all are in {field.unit}"
        raise error("only some of these values have a unit", fix=fix)
    return completed


def file_entry(field: FormField, name: str, answers: Answers) -> dict[str, object]:
    """The dossier's entry for the file `name`, with the options that were filled in."""
    entry: dict[str, object] = {"file": name}
    sections: dict[str, dict[str, object]] = {}
    for option in field.options:
        text = text_of(answers, option.name)
        if not text:
            continue
        value = values_in(text) if option.is_list else text
        if len(option.keys) == 1:
            entry[option.keys[0]] = value
        else:
            section, key = option.keys
            sections.setdefault(section, {})[key] = value
            entry[section] = sections[section]
    return entry


def convention_of(fields: Iterable[FormField], answers: Answers) -> Convention:
    """The decimal convention of a dossier with the same numbers."""
    values: list[str] = []
    for field in fields:
        if field.kind not in ("number", "list"):
            continue
        # A field that cannot be read shows no mark, and has its own message.
        with suppress(InputError):
            value = dossier_value(field, answers)
            values += [value] if isinstance(value, str) else value
    return infer_convention(values)


def _with_unit(text: str, unit: str) -> str:
    """The typed number with the field's unit, unless it has one of its own."""
    sign = RANGE_SIGN.match(text)
    unsigned = text[sign.end() :] if sign else text
    value, *uncertainty = PLUS_MINUS.split(unsigned.strip("()"), maxsplit=1)
    if not unit or not lacks_unit(value):
        return text
    if not uncertainty or lacks_unit(uncertainty[0]):
        return f"{text} {unit}"
    is_relative = _last_unit(uncertainty[0]) == "%" and unit != "%" and not sign
    return f"{value} {unit} ± {uncertainty[0]}" if is_relative else text


def _last_unit(text: str) -> str:
    """The unit at the end of a quantity, or of its uncertainty."""
    last = PLUS_MINUS.split(RANGE_SIGN.sub("", text))[-1]
    number_and_unit = split_quantity(last)
    return number_and_unit[1] if number_and_unit else ""
