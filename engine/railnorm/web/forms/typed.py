"""What was typed into a field, as a dossier would have it."""

import re
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from railnorm.base.diagnostics import InputError, error
from railnorm.quantities.decimal_mark import settle_mark
from railnorm.quantities.inches import FRACTION, lacks_unit
from railnorm.quantities.numbers import Convention
from railnorm.quantities.quantity import RANGE_SIGN, split_quantity
from railnorm.quantities.uncertainty import PLUS_MINUS
from railnorm.web.forms.fields import FormField

# The text of each control, by its name.
Answers = dict[str, str]

_BETWEEN_VALUES = re.compile(r"[;\r\n\t]")
# 262 255 246 and 262,255,246 would each be read as one large number.
_RUN_TOGETHER = re.compile(r"\d \d|\d,\d+,\d")


def text_of(answers: Answers, name: str) -> str:
    return " ".join(answers.get(name, "").split())


def values_in(text: str) -> list[str]:
    """A comma separates values only before a space, and only if nothing else does."""
    text = text.strip()
    parts = _BETWEEN_VALUES.split(text) if _BETWEEN_VALUES.search(text) else text.split(", ")
    return [" ".join(part.split()) for part in parts if part.strip()]


def written(field: FormField, answers: Answers) -> str | list[str]:
    """For any field but a file. Empty if it was not answered."""
    text = text_of(answers, field.name)
    if not text or field.choices:
        return text
    if field.kind == "number":
        return _with_unit(text, field.unit)
    values = values_in(answers[field.name])
    for value in values:
        if _RUN_TOGETHER.search(value) and not FRACTION.match(value):
            fix = "put a semicolon between values, and no gap within a number"
            raise error(f"`{value}` may be one number or several", fix=fix)
    completed = [_with_unit(value, field.unit) for value in values]
    own = [value for value, whole in zip(values, completed, strict=True) if value == whole]
    if len(own) < len(values) and any(_last_unit(value) != field.unit for value in own):
        fix = f"give each value its unit, or none if all are in {field.unit}"
        raise error("only some of these values have a unit", fix=fix)
    return completed


def file_entry(field: FormField, name: str, answers: Answers) -> dict[str, Any]:
    entry: dict[str, Any] = {"file": name}
    for option in field.options:
        if text := text_of(answers, option.name):
            *section, key = option.keys
            holder = entry.setdefault(section[0], {}) if section else entry
            holder[key] = values_in(text) if option.is_list else text
    return entry


def convention_of(fields: Iterable[FormField], answers: Answers) -> Convention:
    """That of a dossier with the same numbers."""
    values: list[str] = []
    for field in fields:
        if field.kind not in ("number", "list"):
            continue
        # A field that cannot be read shows no mark, and has its own message.
        with suppress(InputError):
            value = written(field, answers)
            values += [value] if isinstance(value, str) else value
    return settle_mark(values)


def _with_unit(text: str, unit: str) -> str:
    sign = RANGE_SIGN.match(text)
    value, *doubt = PLUS_MINUS.split(text[sign.end() if sign else 0 :].strip("()"), maxsplit=1)
    if not unit or not lacks_unit(value):
        return text
    if not doubt or lacks_unit(doubt[0]):
        return f"{text} {unit}"
    is_relative = _last_unit(doubt[0]) == "%" and unit != "%" and not sign
    return f"{value} {unit} ± {doubt[0]}" if is_relative else text


def _last_unit(text: str) -> str:
    last = PLUS_MINUS.split(RANGE_SIGN.sub("", text))[-1]
    return (split_quantity(last) or ("", ""))[1]
