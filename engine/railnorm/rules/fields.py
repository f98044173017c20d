"""Declarations of what a value may be, and the reading of a value against one."""

import re
from typing import TypeVar

import sympy

from railnorm.base.diagnostics import TextError, error, list_names, nearest_name
from railnorm.base.keys import Keys
from railnorm.base.nodes import Mapping, Node, Scalar, Sequence
from railnorm.formula.runtime.arithmetic import COMPARISONS
from railnorm.formula.runtime.exact import sign
from railnorm.formula.runtime.ranges import Range
from railnorm.formula.syntax.types import TRUTH, Type
from railnorm.quantities.numbers import Convention, Mark, read_number
from railnorm.quantities.quantity import RANGE_SIGN, read_quantity, split_quantity
from railnorm.quantities.uncertainty import split_uncertainty
from railnorm.quantities.units import ONE, Exact, Unit, parse_unit
from railnorm.rules import keys
from railnorm.rules.model import Bound, Field
from railnorm.rules.names import read_name

_RELATIONS = {"above": ">", "at_least": ">=", "below": "<", "at_most": "<="}
_DECIMAL_MARKS: tuple[Mark, ...] = ("point", "comma")

_Word = TypeVar("_Word", bound=str)


def read_field(node: Node) -> Field:
    """Reads the declaration of a field.

    In full it is a mapping. In short it is a unit, a list of choices or the word `boolean`.
    """
    if isinstance(node, Sequence):
        return Field(_read_choices(node, ""))
    if isinstance(node, Scalar):
        return Field(TRUTH if node.text == "boolean" else _read_number_type(node))
    entry = node.mapping()
    kinds = [key for key in keys.KIND.names if key in entry]
    if len(kinds) != 1:
        fix = (
            "give one of `unit: mm`, `unit: 1` (a plain number), `one_of: [a, b]`, `type: boolean`"
        )
        raise error("the kind of this value is not clear", entry.span, fix)
    if "unit" in entry:
        return _read_number_field(entry)
    for key in ("whole", *keys.BOUNDS.names):
        if key in entry:
            raise error(f"`{key}` needs a number", entry.span_of(key), "remove it")
    if "type" in entry:
        entry["type"].scalar().choice(["boolean"], "type")
        return Field(TRUTH)
    return Field(_read_choices(entry["one_of"], entry.text("others_like", "")))


def read_fields(declarations: Mapping, allowed: Keys) -> dict[str, Field]:
    """Reads named fields, such as a series' columns. One written in full has `allowed` keys."""
    for _, node in declarations:
        if isinstance(node, Mapping):
            allowed.check(node)
    fields = {}
    for written_name, node in declarations:
        name = read_name(written_name)
        fields[name] = read_field(declarations[name])
        if isinstance(node, Mapping):
            allowed.check_required(node)
    return fields


def read_types(declarations: Mapping, allowed: Keys) -> dict[str, Type]:
    """Reads a table's keys or columns, or a value's parameters. These have no bounds."""
    return {name: field.type for name, field in read_fields(declarations, allowed).items()}


def _read_number_field(entry: Mapping) -> Field:
    type_ = _read_number_type(entry["unit"].scalar())
    bounds = []
    for key in keys.BOUNDS.names:
        if key in entry:
            written = entry[key].scalar()
            words = f"{key.replace('_', ' ')} {written.text}"
            bounds.append(Bound(_RELATIONS[key], read_constant(written, type_.unit), words))
    aliases = tuple(name.scalar().text for name in entry.each("aliases"))
    return Field(type_, tuple(bounds), entry.flag("whole"), aliases, entry.flag("labels"))


def _read_number_type(node: Scalar) -> Type:
    unit = read_unit(node)
    # A unit such as K may be a temperature or a difference. In a field it is a temperature.
    if unit.scale == "either":
        unit = Unit(unit.text, unit.factor, unit.dimension, scale="point")
    return Type("number", unit)


def _read_choices(node: Node, others_like: str) -> Type:
    choices = [item.scalar() for item in node.sequence()]
    folded = [_fold_spelling(choice.text) for choice in choices]
    for choice, key in zip(choices, folded, strict=True):
        if folded.count(key) > 1:
            message = f"`{choice.text}` is listed twice, if letter case and spaces are ignored"
            raise error(message, choice.span, "give each choice its own name")
    if not choices:
        raise error("there are no choices", node.span, "list at least one")
    return Type("choice", choices=tuple(choice.text for choice in choices), others_like=others_like)


def read_unit(node: Scalar) -> Unit:
    with node.locate_errors():
        return parse_unit(node.text)


def read_word(node: Node, words: tuple[_Word, ...], what: str) -> _Word:
    """Reads one of a few fixed words, and keeps their literal type. `what` names it in errors."""
    return words[words.index(node.scalar().choice(words, what))]


def read_mark(node: Node) -> Mark:
    """Reads the `decimal` of a dossier, a series or a mapping file."""
    written = Scalar(node.span, node.scalar().text.lower())
    return read_word(written, _DECIMAL_MARKS, "decimal mark")


def read_constant(node: Scalar, unit: Unit, bare_allowed: bool = False) -> Exact:
    """Reads a number in a rule file, in base units.

    Zero needs no unit. With `bare_allowed`, as in a table's cell, no number does.
    """
    with node.locate_errors():
        parts = split_quantity(node.text)
        if parts and not parts[1]:
            number = read_number(parts[0])
            if bare_allowed or (number == 0 and unit.scale != "point"):
                return unit.to_base(number)
        return read_quantity(node.text, unit)


def read_value(
    node: Scalar, field: Field, convention: Convention = "point only"
) -> Exact | Range | str | bool:
    """Reads a value of the field: a number or a range in base units, a choice, or yes or no."""
    if field.type.kind in ("truth", "choice"):
        return read_choice_or_truth(node, field.type)
    unit = field.type.unit
    with node.locate_errors():
        range_sign = RANGE_SIGN.match(node.text)
        if range_sign:
            end = read_quantity(node.text[range_sign.end() :], unit, convention)
            return _possible_range(node.text, end, field)
        value = read_quantity(split_uncertainty(node.text)[0], unit, convention)
        broken = broken_bound(value, field)
        if broken:
            fix = "check the value" if unit == ONE else "check the value and its unit"
            raise TextError(f"{node.text} is impossible: it must be {broken}", fix)
    return value


def read_choice_or_truth(node: Scalar, type_: Type) -> str | bool:
    if type_.kind == "truth":
        return node.truth()
    with node.locate_errors():
        return _match_choice(node.text, type_)


def _possible_range(text: str, end: Exact, field: Field) -> Exact | Range:
    """What text such as `<0.005 %` leaves possible, within the field's own bounds."""
    bounds = all_bounds(field)
    if not end.is_Rational or not all(bound.limit.is_Rational for bound in bounds):
        raise TextError("a range cannot be given in this unit", "give one number")
    relation = ">" if text[0] in ">≥" else "<"
    if text[0] not in "<>" or text[1] == "=":
        relation += "="
    # Of two ends at the same number, the open one is the tighter. So a low end is paired with
    # whether it is open, and a high end with whether it is closed.
    lows: list[tuple[Exact, bool]] = [(-sympy.oo, True)]
    highs: list[tuple[Exact, bool]] = [(sympy.oo, False)]
    for bound in (Bound(relation, end, text), *bounds):
        if bound.relation in (">", ">="):
            lows.append((bound.limit, bound.relation == ">"))
        else:
            highs.append((bound.limit, bound.relation == "<="))
    low, low_open = max(lows)
    high, high_closed = min(highs)
    is_empty = low > high or (low == high and (low_open or not high_closed))
    if is_empty or end not in (low, high):
        wanted = " and ".join(bound.words for bound in bounds)
        raise TextError(f"{text} is impossible: it must be {wanted}", "check the value")
    return low if low == high else Range(low, high, low_open, not high_closed)


def broken_bound(value: Exact, field: Field) -> str | None:
    """What the value must be and is not, such as "at least 0 mm". None if it is possible."""
    for bound in all_bounds(field):
        if not COMPARISONS[bound.relation](sign(value - bound.limit) or 0, 0):
            return bound.words
    if field.whole and not (value / field.type.unit.factor).is_Integer:
        return "a whole number"
    return None


def all_bounds(field: Field) -> tuple[Bound, ...]:
    """The field's declared bounds and, for a temperature, absolute zero."""
    if field.type.unit.scale != "point":
        return field.bounds
    return (*field.bounds, Bound(">=", sympy.S.Zero, "at least absolute zero"))


def _match_choice(text: str, type_: Type) -> str:
    """The choice that the text spells, or the text itself if `others_like` admits it."""
    for choice in type_.choices:
        if _fold_spelling(choice) == _fold_spelling(text):
            return choice
    if type_.others_like and _letters_and_digits(text) == _letters_and_digits(type_.others_like):
        return text
    fix = f"use one of: {list_names(type_.choices)}"
    close = nearest_name(text, type_.choices)
    if close:
        fix = f"did you mean `{close}`? Otherwise {fix}"
    raise TextError(f"`{text}` is not one of the choices", fix)


def _fold_spelling(choice: str) -> str:
    """Makes spellings equal that differ in letter case, in `_` for a space, or in spacing."""
    spaced = re.sub(r"[\s_]+", " ", choice.casefold().replace("₂", "2"))
    return re.sub(r" ?([^\w ]) ?", r"\1", spaced)


def _letters_and_digits(choice: str) -> str:
    """The pattern of a choice: both `H7/s6` and `h11/za6` give `a9/a9`."""
    letters_marked = re.sub(r"[a-z]+", "a", _fold_spelling(choice))
    return re.sub(r"[1-9]\d*", "9", letters_marked)
