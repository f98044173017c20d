"""Declarations of what a value may be, and the reading of a value against one."""

import re
import unicodedata
from dataclasses import replace
from fractions import Fraction
from typing import TypeVar

import sympy

from railnorm.base import limits
from railnorm.base.diagnostics import TextError, error, list_names, nearest_name
from railnorm.base.keys import Keys
from railnorm.base.nodes import Mapping, Node, Scalar, Sequence
from railnorm.formula.runtime.arithmetic import COMPARISONS
from railnorm.formula.runtime.exact import sign
from railnorm.formula.runtime.ranges import Range
from railnorm.formula.syntax.types import PLAIN_NUMBER, TEXT, TRUTH, Type
from railnorm.quantities.dates import day_number, read_date
from railnorm.quantities.numbers import Convention, Mark, read_number
from railnorm.quantities.quantity import RANGE_SIGN, read_quantity, split_quantity
from railnorm.quantities.uncertainty import split_uncertainty
from railnorm.quantities.units import DATE, ONE, Exact, Unit, parse_unit
from railnorm.rules import keys
from railnorm.rules.model import Bound, Field
from railnorm.rules.names import read_name
from railnorm.rules.patterns import check_pattern, matches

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
    field = _read_full_field(entry)
    aliases = tuple(name.scalar().text for name in entry.each("aliases"))
    return replace(field, aliases=aliases, labels=entry.flag("labels"), of=entry.text("of", ""))


def _read_full_field(entry: Mapping) -> Field:
    kinds = [key for key in keys.KIND.names if key in entry]
    if "pattern" in entry and entry.text("type", "") != "text":
        raise error("`pattern` needs a text", entry.span_of("pattern"), "add `type: text`")
    if entry.flag("labels") and "unit" not in entry:
        if not kinds:
            return Field(PLAIN_NUMBER)
        fix = "remove `labels`: a text or a choice is shown as it is written"
        raise error("`labels` is for a column of numbers", entry.span_of("labels"), fix)
    if len(kinds) != 1:
        fix = (
            "give one of `unit: mm`, `unit: 1` (a plain number), `one_of: [a, b]`, or `type:` "
            "with boolean, text, date or document"
        )
        raise error("the kind of this value is not clear", entry.span, fix)
    if "unit" in entry:
        return _read_number_field(entry)
    for key in ("whole", *keys.BOUNDS.names):
        if key in entry:
            raise error(f"`{key}` needs a number", entry.span_of(key), "remove it")
    if "type" in entry:
        return _read_typed_field(entry)
    return Field(_read_choices(entry["one_of"], entry.text("others_like", "")))


def _read_typed_field(entry: Mapping) -> Field:
    name = entry["type"].scalar().choice(keys.FIELD_TYPES, "type")
    if name == "date":
        return Field(Type("number", DATE))
    if name != "text":
        return Field(TRUTH, is_document=name == "document")
    if "pattern" in entry:
        with entry["pattern"].scalar().locate_errors():
            check_pattern(entry.text("pattern"))
    return Field(TEXT, pattern=entry.text("pattern", ""))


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
    for _, node in declarations:
        if isinstance(node, Mapping) and "type" in node:
            node["type"].scalar().choice(["boolean"], "type")
    return {name: field.type for name, field in read_fields(declarations, allowed).items()}


def _read_number_field(entry: Mapping) -> Field:
    type_ = _read_number_type(entry["unit"].scalar())
    bounds = []
    for key in keys.BOUNDS.names:
        if key in entry:
            written = entry[key].scalar()
            words = f"{key.replace('_', ' ')} {written.text}"
            bounds.append(Bound(_RELATIONS[key], read_constant(written, type_.unit), words))
    return Field(type_, tuple(bounds), entry.flag("whole"))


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
    """Reads a value of the field: a number or a range in base units, a text, a choice, yes or no.

    A date is a number too. A document is not read here, since it is a file.
    """
    if field.is_document:
        raise error("this is a document", node.span, "name its file, as in {file: report.pdf}")
    if field.type.is_text:
        with node.locate_errors():
            return _read_text(node.text, field)
    if field.type.unit.is_date:
        with node.locate_errors():
            return DATE.to_base(Fraction(day_number(read_date(node.text))))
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


def _read_text(written: str, field: Field) -> str:
    """A text as it is compared: with composed accents, and single spaces between its words."""
    text = " ".join(unicodedata.normalize("NFC", written).split())
    if not text:
        raise TextError("this text is empty", "write it, or leave the field out")
    # Two serial numbers that look the same must not differ by something unseen.
    for character in text:
        if unicodedata.category(character) in ("Cc", "Cf", "Cs"):
            message = f"this text holds the invisible character U+{ord(character):04X}"
            raise TextError(message, "type the text again")
    if len(text) > limits.TEXT_LENGTH:
        raise TextError(f"a text has at most {limits.TEXT_LENGTH} characters", "shorten it")
    if field.pattern and not matches(field.pattern, text):
        fix = f"it must match the pattern {field.pattern}"
        raise TextError(f"`{text}` does not have the form that the rule asks for", fix)
    return text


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
    if field.type.unit.scale != "point" or field.type.unit.is_date:
        return field.bounds
    return (*field.bounds, Bound(">=", sympy.S.Zero, "at least absolute zero"))


def _match_choice(text: str, type_: Type) -> str:
    """The choice that the text spells, or the text itself if `others_like` admits it."""
    for choice in type_.choices:
        if _fold_spelling(choice) == _fold_spelling(text):
            return choice
    if type_.others_like and _is_like(text, type_.others_like):
        return text
    fix = f"use one of: {list_names(type_.choices)}"
    if type_.others_like:
        fix += f", or letters and digits in the pattern of {type_.others_like}"
    close = nearest_name(text, type_.choices)
    if close:
        fix = f"did you mean `{close}`? Otherwise {fix}"
    raise TextError(f"`{text}` is not one of the choices", fix)


def _fold_spelling(choice: str) -> str:
    """Makes spellings equal that differ in letter case, in `_` for a space, or in spacing."""
    spaced = re.sub(r"[\s_]+", " ", choice.casefold().replace("₂", "2"))
    return re.sub(r" ?([^\w ]) ?", r"\1", spaced)


def _is_like(text: str, sample: str) -> bool:
    """Whether the text has letters and digits where the sample has them.

    One letter stands for any letters and one digit for any number, so `h11/za6` is like `H7/s6`.
    A longer run stands for just so many, so `XY-012345` is like `AB-123456` and `X-6` is not.
    """
    pattern = ""
    for run in re.findall(r"[a-z]+|[0-9]+|.", _fold_spelling(sample)):
        if re.match("[a-z]", run):
            pattern += "[a-z]+" if len(run) == 1 else f"[a-z]{{{len(run)}}}"
        elif re.match("[0-9]", run):
            pattern += "(?:0|[1-9][0-9]*)" if len(run) == 1 else f"[0-9]{{{len(run)}}}"
        else:
            pattern += re.escape(run)
    return re.fullmatch(pattern, _fold_spelling(text)) is not None
