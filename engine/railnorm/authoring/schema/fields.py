"""One dossier field: what may be written for it, and what an editor says about it."""

import re
from collections.abc import Sequence
from itertools import combinations

from railnorm.authoring.blank import describe_field, is_number
from railnorm.authoring.schema.generating import SchemaGenerator
from railnorm.authoring.schema.shapes import (
    NUMBER_PATTERN,
    YES_OR_NO,
    Schema,
    caseless,
    either,
    list_of,
    matching,
    needs,
    not_both,
    optional,
    words,
)
from railnorm.authoring.schema.shapes import TEXT as ANY_TEXT
from railnorm.base.keys import TEXT, Key, Keys, ListOf, Special
from railnorm.evidence.documents import DOCUMENT_KEYS
from railnorm.evidence.format import COLUMN_HEADINGS, COLUMN_UNITS, COLUMN_VALUES
from railnorm.evidence.inline import ROW_LIST
from railnorm.evidence.series import ROW_KEYS, general_keys, special_keys
from railnorm.formula.syntax.types import Type
from railnorm.quantities.quantity import with_unit_choices
from railnorm.quantities.units import ONE
from railnorm.rules.model import Field, Input

# The sign before a value that is only a bound, as in `<0.005 %`.
_RANGE_SIGN = r"(?:(?:[<>]=?|[≤≥])\s*)?"
_NUMBER = matching(f"^{_RANGE_SIGN}{NUMBER_PATTERN}", "Write a number.") | {
    "type": ["number", "string"]
}
_NUMBER_SHAPE = Special("number")


def field_schema(declarations: Sequence[Input]) -> Schema:
    """What may be written at the path of these inputs: whatever one of them takes."""
    return optional(either(*map(_input_schema, declarations)))


def field_description(declarations: Sequence[Input]) -> str:
    """What these inputs say of their path, each text with the editions and clauses that say it."""
    places: dict[str, list[str]] = {}
    for rule in declarations:
        place = f"{rule.edition}, clause {rule.clause}" if rule.clause else str(rule.edition)
        places.setdefault(_summary(rule), []).append(place)
    return "\n\n".join(f"{text} ({'; '.join(where)})" for text, where in places.items())


def _input_schema(rule: Input) -> Schema:
    if rule.is_series:
        return _series_schema(rule)
    if rule.fields[""].is_document:
        return either({"type": "string"}, SchemaGenerator().mapping(DOCUMENT_KEYS))
    value = _value_schema(rule.fields[""].type)
    if not rule.least_count:
        return value
    # Too few values are no error: the requirement is then undetermined, or fails.
    values = list_of(value)
    if rule.most_count:
        values["maxItems"] = rule.most_count
    return either(value, values)


def _value_schema(type_: Type) -> Schema:
    if type_.kind == "truth":
        return YES_OR_NO
    if type_.is_text or type_.unit.is_date:
        return ANY_TEXT
    if type_.kind == "choice":
        return _choice_schema(type_)
    if type_.unit == ONE:
        return _NUMBER
    fix = with_unit_choices("Write a number with its unit", type_.unit) + "."
    number_and_more = rf"^{_RANGE_SIGN}(?!{NUMBER_PATTERN}\s*$){NUMBER_PATTERN}"
    return matching(number_and_more, fix) | {"errorMessage": fix}


def _choice_schema(type_: Type) -> Schema:
    patterns = [_spellings(choice) for choice in type_.choices]
    if not type_.others_like:
        return words(type_.choices, patterns)
    choices = words(type_.choices, [*patterns, _spellings(type_.others_like, or_alike=True)])
    is_numeric = re.fullmatch(r"[0-9.]+", type_.others_like)
    return either(choices, {"type": "number"}) if is_numeric else choices


def _spellings(choice: str, or_alike: bool = False) -> str:
    """A pattern for the spellings of a choice that the loader takes.

    Letter case is ignored, `_` is a space, and a sign may have spaces beside it. With `or_alike`,
    other letters and digits may stand for its own, as `others_like` allows.
    """
    parts = []
    for token in re.findall(r"[\s_]+|[a-zA-Z]+|[0-9]+|.", choice.replace("₂", "2")):
        if not token.replace("_", " ").strip():
            parts.append(r"[\s_]+")
        elif not token.isalnum():
            parts.append(rf"[\s_]*{caseless(token)}[\s_]*")
        elif or_alike and token.isascii() and len(token) == 1:
            parts.append("[a-zA-Z]+" if token.isalpha() else "(?:0|[1-9][0-9]*)")
        elif or_alike and token.isascii():
            kind = "[a-zA-Z]" if token.isalpha() else "[0-9]"
            parts.append(f"{kind}{{{len(token)}}}")
        else:
            parts.append(caseless(token).replace("2", "[2₂]"))
    # A space beside a sign may be left out.
    return "".join(parts).replace(r"[\s_]+[\s_]*", r"[\s_]*").replace(r"[\s_]*[\s_]+", r"[\s_]*")


def _series_schema(rule: Input) -> Schema:
    """A file's name, or the keys of one of the formats of evidence that can give this series."""
    generator = _series_generator(rule)
    general = general_keys()
    # Exactly one of these gives the rows.
    row_keys = [name for name in ROW_KEYS if name in general]
    demands = [{"anyOf": [needs(name, any_case=True) for name in row_keys]}]
    demands += [not_both(one, other) for one, other in combinations(row_keys, 2)]
    special = [generator.mapping(table) for table in special_keys(rule)]
    entry = generator.mapping(general) | {"allOf": demands}
    return either({"type": "string"}, entry, generator.schema(ROW_LIST), *special)


def _series_generator(rule: Input) -> SchemaGenerator:
    """A generator that knows the mappings with a key for each column of this series."""
    headings = []
    units = []
    values = []
    row = []
    for name, field in rule.fields.items():
        headings.append(Key(name, TEXT, f"The heading of `{name}` in the file, or its position."))
        units.append(Key(name, TEXT, f"The unit that `{name}` is written in."))
        cell = _NUMBER_SHAPE if is_number(field) and not field.labels else TEXT
        cells = ListOf(cell, least=1)
        row.append(Key(name, cell, f"This row's {name}: {_in_words(field)}."))
        values.append(Key(name, cells, f"One value a row: {_in_words(field)}.", required=True))
    generator = SchemaGenerator({_NUMBER_SHAPE: _NUMBER})
    generator.supplied |= {
        COLUMN_HEADINGS: generator.mapping(Keys(*headings)),
        COLUMN_UNITS: generator.mapping(Keys(*units)),
        COLUMN_VALUES: generator.mapping(Keys(*values)),
        ROW_LIST: list_of(generator.mapping(Keys(*row, any_case=True)), least=1),
    }
    return generator


def _summary(rule: Input) -> str:
    """An input's title, kind, default and note, as sentences."""
    if rule.is_series:
        columns = "; ".join(f"{name}: {_in_words(field)}" for name, field in rule.fields.items())
        kind = f"A series with the columns {columns}"
    elif rule.least_count:
        count = f"{'exactly' if rule.most_count else 'at least'} {rule.least_count}"
        kind = f"A list of {count}, each {_in_words(rule.fields[''])}"
    else:
        kind = _in_words(rule.fields[""])
    sentences = [rule.title, kind[0].upper() + kind[1:]]
    defaults = []
    for column, formula in rule.defaults.items():
        defaults.append(f"{column} = {formula.written.text}" if column else formula.written.text)
    if defaults:
        sentences.append(f"Default: {'; '.join(defaults)}")
    sentences.append(rule.note)
    return " ".join(text.removesuffix(".") + "." for text in sentences if text)


def _in_words(field: Field) -> str:
    """What a value of the field is, with its unit and bounds or its choices."""
    type_ = field.type
    if field.labels:
        return "a name"
    if field.is_document or type_.is_text or type_.unit.is_date:
        return describe_field(field)
    if type_.kind == "truth":
        return "yes or no"
    if type_.kind == "choice":
        others = f", or another like {type_.others_like}" if type_.others_like else ""
        return f"one of: {', '.join(type_.choices)}{others}"
    number = "a whole number" if field.whole else "a number"
    unit = "without a unit" if type_.unit == ONE else f"in {type_.unit.label} or a like unit"
    return ", ".join([f"{number} {unit}", *(bound.words for bound in field.bounds)])
