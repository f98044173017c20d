"""The parts that the schemas are made of.

The loader reads every scalar as text, and an editor gives it a type. So text may arrive as a
number or a boolean, and a key without a value as null. Patterns must mean the same in JavaScript
and in Python.
"""

import math
import re
from collections.abc import Collection, Iterable, Mapping
from typing import Any, TypeAlias

from railnorm.base.diagnostics import listed
from railnorm.quantities.numbers import NUMBER

Schema: TypeAlias = dict[str, Any]
# Each key with its description and what it may hold.
Keys: TypeAlias = Mapping[str, tuple[str, Schema]]

_YAML_BOOLEANS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_YAML_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")
_MERGE = {"^<<$": {"type": ["object", "array"]}}

NUMBER_PATTERN = re.sub(r"\?P<\w+>", "?:", NUMBER.pattern)
NOTHING: Schema = {"type": "null"}
TEXT: Schema = {"type": ["string", "number", "boolean"]}
WHOLE: Schema = {"type": ["integer", "string"], "minimum": 0, "pattern": "^[0-9]+$"}


def document(title: str, body: Schema, definitions: Mapping[str, Schema]) -> Schema:
    head = {"$schema": "http://json-schema.org/draft-07/schema#", "title": f"railnorm {title}"}
    return head | body | {"definitions": dict(definitions)}


def ref(name: str) -> Schema:
    return {"$ref": f"#/definitions/{name}"}


def described(description: str, schema: Schema) -> Schema:
    # Draft-07 ignores whatever stands beside $ref.
    return {"description": description} | ({"allOf": [schema]} if "$ref" in schema else schema)


def either(*schemas: Schema) -> Schema:
    options: list[Schema] = []
    for schema in schemas:
        options += [one for one in schema.get("anyOf", [schema]) if one not in options]
    return options[0] if len(options) == 1 else {"anyOf": options}


def optional(schema: Schema) -> Schema:
    if "type" not in schema or "enum" in schema:
        return either(schema, NOTHING)
    types = [schema["type"]] if isinstance(schema["type"], str) else schema["type"]
    return schema | {"type": list(dict.fromkeys([*types, "null"]))}


def list_of(item: Schema, least: int = 0) -> Schema:
    return {"type": "array", "items": item} | ({"minItems": least} if least else {})


def one_or_more(item: Schema, least: int = 0) -> Schema:
    return either(item, list_of(item, least))


def named(value: Schema) -> Schema:
    """A mapping whose keys the author chooses."""
    return {"type": "object", "additionalProperties": value, "patternProperties": _MERGE}


def closed(properties: Mapping[str, Schema], any_case: bool = False) -> Schema:
    """A mapping with no other keys."""
    patterns: Schema = dict(_MERGE)
    folded = [key.casefold() for key in properties]
    for key, schema in properties.items():
        if any_case and folded.count(key.casefold()) == 1:
            patterns[f"^(?!{escaped(key)}$){caseless(key)}$"] = schema
    return {
        "type": "object",
        "properties": dict(properties),
        "patternProperties": patterns,
        "additionalProperties": False,
    }


def entry(keys: Keys, required: Collection[str] = (), any_case: bool = False) -> Schema:
    properties = {
        key: described(description, schema if key in required else optional(schema))
        for key, (description, schema) in keys.items()
    }
    demands = {"allOf": [needs(*required, any_case=any_case)]} if required else {}
    return closed(properties, any_case) | demands


def needs(*keys: str, any_case: bool = False) -> Schema:
    """A key may also come through a merge that the editor left open, or in capitals."""
    excuse = "^<<$" + "".join(f"|^(?!{key}$){caseless(key)}$" for key in keys if any_case)
    return {"if": {"propertyNames": {"not": {"pattern": excuse}}}, "then": {"required": list(keys)}}


def given(*keys: str) -> Schema:
    filled = {key: {"not": NOTHING} for key in keys}
    return {"type": "object", "required": list(keys), "properties": filled}


def not_both(one: str, other: str) -> Schema:
    return {"not": given(one, other), "errorMessage": f"Give `{one}` or `{other}`, not both."}


def format_number(newest: int) -> tuple[str, Schema]:
    shape = WHOLE | {"minimum": 1, "maximum": newest, "default": newest}
    return f"The version of the file format: {newest}.", shape


def matching(pattern: str, fix: str) -> Schema:
    return {"type": "string", "pattern": pattern, "patternErrorMessage": fix}


def escaped(text: str) -> str:
    # re.escape also escapes spaces and hyphens, which JavaScript refuses in Unicode mode.
    return re.sub(r"[\\^$.*+?()\[\]{}|]", r"\\\g<0>", text)


def caseless(text: str) -> str:
    def cases(letter: str) -> str:
        forms = sorted({c for c in (letter, letter.lower(), letter.upper()) if len(c) == 1})
        return f"[{''.join(forms)}]" if len(forms) > 1 else escaped(letter)

    return "".join(map(cases, text))


def words(names: Collection[str], patterns: Iterable[str] = ()) -> Schema:
    """One of the names, which an editor offers, or text that fits one of the patterns."""
    if not names:
        return {"not": {}}
    options: list[Schema] = [{"enum": list(names)}]
    if spellings := "|".join(patterns):
        options.append(matching(f"^(?:{spellings})$", f"Use one of: {listed(names)}."))
    for name in names:
        if name.lower() in _YAML_BOOLEANS:
            options.append({"const": _YAML_BOOLEANS[name.lower()]})
        elif _YAML_NUMBER.fullmatch(name) and math.isfinite(number := float(name)):
            options.append({"type": "number", "minimum": number, "maximum": number})
    return either(*options)


TRUTH = words(("yes", "no"), map(caseless, ("yes", "no", "true", "false")))
_CONDITION: Keys = {
    "require": ("The condition that must hold.", TEXT),
    "otherwise": ("The reason that reports give where it does not.", TEXT),
}
# A check's premises, or a requirement's evidence.
CONDITIONS = one_or_more(entry(_CONDITION, _CONDITION))
DECIMAL_MARK = words(("point", "comma"), map(caseless, ("point", "comma")))
