"""One dossier field: what may be written for it, and what an editor says about it."""

import re
from collections.abc import Sequence

from railnorm.authoring.schema.shapes import (
    DECIMAL_MARK,
    NUMBER_PATTERN,
    TEXT,
    YES_OR_NO,
    Keys,
    Schema,
    caseless,
    either,
    entry,
    list_of,
    matching,
    needs,
    not_both,
    one_or_more,
    optional,
    words,
)
from railnorm.evidence import solvers
from railnorm.formula.syntax.types import Type
from railnorm.quantities.quantity import with_choices
from railnorm.quantities.units import ONE
from railnorm.rules.model import Field, Input

_RANGE = r"(?:(?:[<>]=?|[≤≥])\s*)?"
_NUMBER = matching(f"^{_RANGE}{NUMBER_PATTERN}", "Write a number.") | {"type": ["number", "string"]}


def field_shape(declarations: Sequence[Input]) -> Schema:
    """Where files declare a path differently, whatever one of them takes is accepted."""
    return optional(either(*map(_shape, declarations)))


def field_description(declarations: Sequence[Input]) -> str:
    places: dict[str, list[str]] = {}
    for rule in declarations:
        place = f"{rule.edition}, clause {rule.clause}" if rule.clause else str(rule.edition)
        places.setdefault(_summary(rule), []).append(place)
    return "\n\n".join(f"{text} ({'; '.join(where)})" for text, where in places.items())


def _shape(rule: Input) -> Schema:
    if rule.is_series:
        return _series(rule)
    value = _value(rule.fields[""].type)
    if not rule.least_count:
        return value
    # Too few values are no error: the requirement is then undetermined, or fails.
    return either(
        value, list_of(value) | ({"maxItems": rule.most_count} if rule.most_count else {})
    )


def _value(type_: Type) -> Schema:
    if type_.kind == "truth":
        return YES_OR_NO
    if type_.kind == "choice":
        return _choice(type_)
    if type_.unit == ONE:
        return _NUMBER
    fix = with_choices("Write a number with its unit", type_.unit) + "."
    return matching(rf"^{_RANGE}(?!{NUMBER_PATTERN}\s*$){NUMBER_PATTERN}", fix) | {
        "errorMessage": fix
    }


def _choice(type_: Type) -> Schema:
    patterns = [_spellings(choice) for choice in type_.choices]
    if not type_.others_like:
        return words(type_.choices, patterns)
    choices = words(type_.choices, [*patterns, _spellings(type_.others_like, or_alike=True)])
    is_numeric = re.fullmatch(r"[0-9.]+", type_.others_like)
    return either(choices, {"type": "number"}) if is_numeric else choices


def _spellings(choice: str, or_alike: bool = False) -> str:
    """Letter case is ignored, `_` is a space, and so are spaces beside a sign."""
    parts = []
    for token in re.findall(r"[\s_]+|[a-zA-Z]+|[1-9][0-9]*|.", choice.replace("₂", "2")):
        if not token.replace("_", " ").strip():
            parts.append(r"[\s_]+")
        elif not token.isalnum():
            parts.append(rf"[\s_]*{caseless(token)}[\s_]*")
        elif or_alike and token.isascii() and token != "0":
            parts.append("[a-zA-Z]+" if token.isalpha() else "[1-9][0-9]*")
        else:
            parts.append(caseless(token).replace("2", "[2₂]"))
    return "".join(parts).replace(r"[\s_]+[\s_]*", r"[\s_]*").replace(r"[\s_]*[\s_]+", r"[\s_]*")


def _series(rule: Input) -> Schema:
    def for_each_column(description: str) -> Schema:
        return entry({name: (description.format(name), TEXT) for name in rule.fields})

    lists = {
        name: (f"One value a row: {_kind(field)}.", list_of(TEXT if field.labels else _NUMBER, 1))
        for name, field in rule.fields.items()
    }
    keys: Keys = {
        "file": ("The evidence file, relative to the dossier.", TEXT),
        "sheet": ("The sheet to read, where a workbook has several that fit.", TEXT),
        "group": ("The group to read, where a TDMS or MDF4 file has several that fit.", TEXT),
        "columns": (
            "The file's headings, where it uses other names, or positions from 1.",
            for_each_column("The heading of `{}` in the file, or its position."),
        ),
        "units": (
            "The columns' units, where the file or the values state none.",
            for_each_column("The unit that `{}` is written in."),
        ),
        "decimal": ("The decimal mark, where the numbers leave it open.", DECIMAL_MARK),
        "blocks": ("`join`, for one recording in blocks that repeat the header.", TEXT),
        "last_line": ("The last line to read, where a channel ends early.", TEXT),
        "values": ("In place of `file`: a list for each column.", entry(lists, lists)),
    }
    has_data = {"anyOf": [needs(key, any_case=True) for key in ("file", "values")]}
    specification = entry(keys, any_case=True) | {"allOf": [has_data, not_both("file", "values")]}
    is_stress_table = set(rule.fields) == set(solvers.COLUMNS)
    return either(
        {"type": "string"}, specification, *([_solver_result()] if is_stress_table else [])
    )


def _solver_result() -> Schema:
    by_column = entry({name: (f"The unit of `{name}`.", TEXT) for name in solvers.COLUMNS[2:]})
    from_file = entry({"file": ("A file of node numbers.", TEXT)}, ("file",), any_case=True)
    keys: Keys = {
        "file": ("A CalculiX .frd file.", TEXT),
        "files": (
            "Solver results, such as one Ansys listing for each load case.",
            one_or_more(TEXT, 1),
        ),
        "units": ("The unit of the stresses, which solvers do not state.", either(TEXT, by_column)),
        "steps": ("The steps of a .frd file to read.", one_or_more(TEXT, 1)),
        "nodes": (
            "The nodes to keep: numbers, or ranges such as 100-250.",
            either(one_or_more(TEXT, 1), from_file),
        ),
    }
    return entry(keys, ("units",), any_case=True)


def _summary(rule: Input) -> str:
    if rule.is_series:
        columns = "; ".join(f"{name}: {_kind(field)}" for name, field in rule.fields.items())
        kind = f"A series with the columns {columns}"
    elif rule.least_count:
        count = f"{'exactly' if rule.most_count else 'at least'} {rule.least_count}"
        kind = f"A list of {count}, each {_kind(rule.fields[''])}"
    else:
        kind = _kind(rule.fields[""])
    defaults = "; ".join(
        f"{name} = {formula.written.text}" if name else formula.written.text
        for name, formula in rule.defaults.items()
    )
    sentences = (
        rule.title,
        kind[0].upper() + kind[1:],
        defaults and f"Default: {defaults}",
        rule.note,
    )
    return " ".join(text.removesuffix(".") + "." for text in sentences if text)


def _kind(field: Field) -> str:
    type_ = field.type
    if field.labels:
        return "a name"
    if type_.kind == "truth":
        return "yes or no"
    if type_.kind == "choice":
        others = f", or another like {type_.others_like}" if type_.others_like else ""
        return f"one of: {', '.join(type_.choices)}{others}"
    number = "a whole number" if field.whole else "a number"
    unit = "without a unit" if type_.unit == ONE else f"in {type_.unit.label} or a like unit"
    return ", ".join([f"{number} {unit}", *(bound.words for bound in field.bounds)])
