"""The parts that the schemas are made of.

The loader reads every scalar as text, and an editor gives it a type. So text may arrive as a
number or a boolean, and a key without a value as null. Patterns must mean the same in JavaScript
and in Python.
"""

import math
import re
from collections.abc import Collection, Iterable, Mapping
from typing import Any, TypeAlias

from railnorm.base.diagnostics import list_names
from railnorm.quantities.numbers import NUMBER

Schema: TypeAlias = dict[str, Any]

_YAML_BOOLEANS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_YAML_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")
# YAML's merge key, which an editor may leave unresolved.
_MERGE = {"^<<$": {"type": ["object", "array"]}}

NUMBER_PATTERN = re.sub(r"\?P<\w+>", "?:", NUMBER.pattern)
NOTHING: Schema = {"type": "null"}
TEXT: Schema = {"type": ["string", "number", "boolean"]}
WHOLE_NUMBER: Schema = {"type": ["integer", "string"], "minimum": 0, "pattern": "^[0-9]+$"}


def document(title: str, body: Schema, definitions: Mapping[str, Schema]) -> Schema:
    """A whole schema file."""
    head = {"$schema": "http://json-schema.org/draft-07/schema#", "title": f"railnorm {title}"}
    return head | body | {"definitions": dict(definitions)}


def ref(name: str) -> Schema:
    """A reference to one of the document's definitions."""
    return {"$ref": f"#/definitions/{name}"}


def described(description: str, schema: Schema) -> Schema:
    # Draft-07 ignores whatever stands beside $ref.
    if "$ref" in schema:
        schema = {"allOf": [schema]}
    return {"description": description} | schema


def either(*schemas: Schema) -> Schema:
    """Any of the schemas, with nested alternatives flattened and repeated ones dropped."""
    options: list[Schema] = []
    for schema in schemas:
        options += [option for option in schema.get("anyOf", [schema]) if option not in options]
    return options[0] if len(options) == 1 else {"anyOf": options}


def optional(schema: Schema) -> Schema:
    """The schema, or no value at all."""
    if "type" not in schema or "enum" in schema:
        return either(schema, NOTHING)
    types = [schema["type"]] if isinstance(schema["type"], str) else schema["type"]
    return schema | {"type": list(dict.fromkeys([*types, "null"]))}


def list_of(item: Schema, least: int = 0) -> Schema:
    schema: Schema = {"type": "array", "items": item}
    if least:
        schema["minItems"] = least
    return schema


def one_or_more(item: Schema, least: int = 0) -> Schema:
    return either(item, list_of(item, least))


def named(value: Schema) -> Schema:
    """A mapping whose keys the author chooses."""
    return {"type": "object", "additionalProperties": value, "patternProperties": _MERGE}


def closed(properties: Mapping[str, Schema], any_case: bool = False) -> Schema:
    """A mapping with no other keys. With `any_case`, they may be written in capitals too."""
    patterns: Schema = dict(_MERGE)
    folded = [key.casefold() for key in properties]
    for key, schema in properties.items():
        # Keys such as `D` and `d` must be written exactly.
        if any_case and folded.count(key.casefold()) == 1:
            patterns[f"^(?!{_escape(key)}$){caseless(key)}$"] = schema
    return {
        "type": "object",
        "properties": dict(properties),
        "patternProperties": patterns,
        "additionalProperties": False,
    }


def needs(*keys: str, any_case: bool = False) -> Schema:
    """Requires the keys, unless they may have come through an unresolved merge or in capitals."""
    excuse = "^<<$"
    if any_case:
        excuse += "".join(f"|^(?!{key}$){caseless(key)}$" for key in keys)
    return {"if": {"propertyNames": {"not": {"pattern": excuse}}}, "then": {"required": list(keys)}}


def given(*keys: str) -> Schema:
    """The condition that all these keys have a value."""
    filled = {key: {"not": NOTHING} for key in keys}
    return {"type": "object", "required": list(keys), "properties": filled}


def not_both(one: str, other: str) -> Schema:
    return {"not": given(one, other), "errorMessage": f"Give `{one}` or `{other}`, not both."}


def matching(pattern: str, fix: str) -> Schema:
    """Text in which the pattern is found. An editor shows `fix` where it is not."""
    return {"type": "string", "pattern": pattern, "patternErrorMessage": fix}


def _escape(text: str) -> str:
    # re.escape also escapes spaces and hyphens, which JavaScript refuses in Unicode mode.
    return re.sub(r"[\\^$.*+?()\[\]{}|]", r"\\\g<0>", text)


def caseless(text: str) -> str:
    """A pattern for the text in any letter case. A schema's patterns have no flags."""
    pattern = ""
    for letter in text:
        forms = {form for form in (letter, letter.lower(), letter.upper()) if len(form) == 1}
        pattern += f"[{''.join(sorted(forms))}]" if len(forms) > 1 else _escape(letter)
    return pattern


def words(names: Collection[str], patterns: Iterable[str] = ()) -> Schema:
    """One of the names, which an editor offers, or text that fits one of the patterns."""
    if not names:
        return {"not": {}}
    options: list[Schema] = [{"enum": list(names)}]
    spellings = "|".join(patterns)
    if spellings:
        options.append(matching(f"^(?:{spellings})$", f"Use one of: {list_names(names)}."))
    # An editor does not see a name such as `no` or `8.8` as text.
    for name in names:
        if name.lower() in _YAML_BOOLEANS:
            options.append({"const": _YAML_BOOLEANS[name.lower()]})
        elif _YAML_NUMBER.fullmatch(name) and math.isfinite(float(name)):
            options.append({"type": "number", "minimum": float(name), "maximum": float(name)})
    return either(*options)


def words_in_any_case(names: Collection[str]) -> Schema:
    return words(names, map(caseless, names))


YES_OR_NO = words(("yes", "no"), map(caseless, ("yes", "no", "true", "false")))
