"""Declarations of what a value may be, and the reading of a value against one."""

import re
from typing import cast

import sympy

from railnorm.base.diagnostics import TextError, error, listed, nearest
from railnorm.base.nodes import Node, Scalar, Sequence
from railnorm.formula.runtime.arithmetic import COMPARISONS
from railnorm.formula.runtime.exact import sign
from railnorm.formula.runtime.ranges import Range
from railnorm.formula.syntax.types import TRUTH, Type
from railnorm.quantities.numbers import Convention, Mark, read_number
from railnorm.quantities.quantity import RANGE_SIGN, read_quantity, split_quantity
from railnorm.quantities.uncertainty import split_uncertainty
from railnorm.quantities.units import ONE, Exact, Unit, parse_unit
from railnorm.rules.model import Bound, Field

_BOUNDS = {"above": ">", "at_least": ">=", "below": "<", "at_most": "<="}
FIELD_KEYS = ("unit", "one_of", "others_like", "type", "whole", *_BOUNDS)


def read_field(node: Node) -> Field:
    """In full, a mapping. In short, a unit, a list of choices or the word `boolean`."""
    if isinstance(node, Sequence):
        return Field(_choices(node, ""))
    if isinstance(node, Scalar):
        return Field(TRUTH if node.text == "boolean" else _measured(node))
    entry = node.mapping()
    kinds = [key for key in ("unit", "one_of", "type") if key in entry]
    if len(kinds) != 1:
        fix = (
            "give one of `unit: mm`, `unit: 1` (a plain number), `one_of: [a, b]`, `type: boolean`"
        )
        raise error("the kind of this value is not clear", entry.span, fix)
    if "unit" not in entry:
        for key in ("whole", *_BOUNDS):
            if key in entry:
                raise error(f"`{key}` needs a number", entry.span_of(key), "remove it")
    if "type" in entry:
        entry["type"].scalar().choice(["boolean"], "type")
        return Field(TRUTH)
    if "one_of" in entry:
        return Field(_choices(entry["one_of"], entry.text("others_like", "")))
    type_ = _measured(entry["unit"].scalar())
    bounds = [
        Bound(relation, read_constant(limit, type_.unit), f"{key.replace('_', ' ')} {limit.text}")
        for key, relation in _BOUNDS.items()
        if key in entry and (limit := entry[key].scalar())
    ]
    aliases = tuple(name.scalar().text for name in entry.each("aliases"))
    return Field(type_, tuple(bounds), entry.flag("whole"), aliases, entry.flag("labels"))


def read_unit(node: Scalar) -> Unit:
    with node.located():
        return parse_unit(node.text)


def read_mark(node: Node) -> Mark:
    """The `decimal` of a dossier, a series or a mapping file."""
    written = Scalar(node.span, node.scalar().text.lower())
    return cast(Mark, written.choice(("point", "comma"), "decimal mark"))


def read_constant(node: Scalar, unit: Unit, bare_allowed: bool = False) -> Exact:
    """A number in a rule file. Zero needs no unit, and nor does a table's cell."""
    with node.located():
        parts = split_quantity(node.text)
        if parts and not parts[1]:
            number = read_number(parts[0])
            if bare_allowed or (number == 0 and unit.scale != "point"):
                return unit.to_base(number)
        return read_quantity(node.text, unit)


def read_value(node: Scalar, field: Field, convention: Convention = "point only") -> Exact:
    """An exact number or a range in base units, a choice or a truth."""
    if field.type.kind == "truth":
        return node.truth()
    with node.located():
        if field.type.kind == "choice":
            return _read_choice(node.text, field.type)
        if found := RANGE_SIGN.match(node.text):
            end = read_quantity(node.text[found.end() :], field.type.unit, convention)
            return _range(node.text, end, field)
        value = read_quantity(split_uncertainty(node.text)[0], field.type.unit, convention)
        if broken := broken_bound(value, field):
            fix = "check the value" if field.type.unit == ONE else "check the value and its unit"
            raise TextError(f"{node.text} is impossible: it must be {broken}", fix)
    return value


def _range(text: str, end: Exact, field: Field) -> Exact:
    """What `<0.005 %` leaves possible, within the field's own bounds."""
    is_open = text[0] in "<>" and text[1] != "="
    tests = [(">" if text[0] in ">≥" else "<", end, is_open)]
    tests += [(b.relation[0], b.limit, "=" not in b.relation) for b in all_bounds(field)]
    if not all(limit.is_Rational for _, limit, _ in tests):
        raise TextError("a range cannot be given in this unit", "give one number")
    low, low_open = max([(-sympy.oo, True), *((e, o) for side, e, o in tests if side == ">")])
    high, is_closed = min([(sympy.oo, False), *((e, not o) for side, e, o in tests if side == "<")])
    if low > high or (low == high and (low_open or not is_closed)) or end not in (low, high):
        bounds = " and ".join(bound.words for bound in all_bounds(field))
        raise TextError(f"{text} is impossible: it must be {bounds}", "check the value")
    return low if low == high else Range(low, high, low_open, not is_closed)


def broken_bound(value: Exact, field: Field) -> str | None:
    for bound in all_bounds(field):
        if not COMPARISONS[bound.relation](sign(value - bound.limit) or 0, 0):
            return bound.words
    if field.whole and not (value / field.type.unit.factor).is_Integer:
        return "a whole number"
    return None


def all_bounds(field: Field) -> tuple[Bound, ...]:
    if field.type.unit.scale != "point":
        return field.bounds
    return (*field.bounds, Bound(">=", sympy.S.Zero, "at least absolute zero"))


def _measured(node: Scalar) -> Type:
    unit = read_unit(node)
    if unit.scale == "either":
        unit = Unit(unit.text, unit.factor, unit.dimension, scale="point")
    return Type("number", unit)


def _choices(node: Node, others_like: str) -> Type:
    choices = [item.scalar() for item in node.sequence()]
    folded = [_folded(choice.text) for choice in choices]
    for choice, key in zip(choices, folded, strict=True):
        if folded.count(key) > 1:
            message = f"`{choice.text}` is listed twice, if letter case and spaces are ignored"
            raise error(message, choice.span, "give each choice its own name")
    if not choices:
        raise error("there are no choices", node.span, "list at least one")
    return Type("choice", choices=tuple(choice.text for choice in choices), others_like=others_like)


def _read_choice(text: str, type_: Type) -> str:
    for choice in type_.choices:
        if _folded(choice) == _folded(text):
            return choice
    if type_.others_like and _pattern(text) == _pattern(type_.others_like):
        return text
    fix = f"use one of: {listed(type_.choices)}"
    if close := nearest(text, type_.choices):
        fix = f"did you mean `{close}`? Otherwise {fix}"
    raise TextError(f"`{text}` is not one of the choices", fix)


def _folded(choice: str) -> str:
    spaced = re.sub(r"[\s_]+", " ", choice.casefold().replace("₂", "2"))
    return re.sub(r" ?([^\w ]) ?", r"\1", spaced)


def _pattern(choice: str) -> str:
    return re.sub(r"[1-9]\d*", "9", re.sub(r"[a-z]+", "a", _folded(choice)))
