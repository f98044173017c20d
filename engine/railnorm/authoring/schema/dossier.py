"""The schema of a dossier, with every field that any edition declares."""

from collections.abc import Collection, Iterable, Sequence
from urllib.parse import quote

from railnorm.authoring.schema.check import selection_definitions
from railnorm.authoring.schema.fields import field_description, field_schema
from railnorm.authoring.schema.generating import SchemaGenerator
from railnorm.authoring.schema.shapes import (
    TEXT,
    Schema,
    closed,
    described,
    document,
    either,
    not_both,
    optional,
    ref,
    words_in_any_case,
)
from railnorm.base.diagnostics import list_names
from railnorm.dossier import keys
from railnorm.dossier.deviations import CONCEDED_VALUE
from railnorm.evidence.certificate.request import CERTIFICATE_KEYS
from railnorm.rules.checks import SELECTION
from railnorm.rules.model import Input, RuleFile


def dossier_schema(files: Sequence[RuleFile], check_ids: Collection[str]) -> Schema:
    """The schema of a dossier that may name these rule files and checks."""
    generator = _generator()
    body = generator.mapping(keys.DOSSIER_KEYS)
    item = generator.mapping(keys.ITEM_KEYS)
    for schema in (body, item):
        schema["allOf"].append(not_both("check", "standards"))
    certificate = optional(either(TEXT, generator.mapping(CERTIFICATE_KEYS)))
    definitions = {
        "check": words_in_any_case(check_ids),
        "item": item,
        **selection_definitions(files),
        "certificate": described("An EN 10168 mill certificate in JSON.", certificate),
        **_data_definitions(files),
    }
    return document("dossier", body, definitions)


def _generator() -> SchemaGenerator:
    product = SchemaGenerator().mapping(keys.PRODUCT_KEYS)
    product["additionalProperties"] = described("Printed in the report's heading.", optional(TEXT))
    value_by_name = {"type": "object", "minProperties": 1, "additionalProperties": TEXT}
    return SchemaGenerator(
        {
            keys.PRODUCT_KEYS: product,
            keys.ITEM_KEYS: ref("item"),
            keys.CHECK_ID: ref("check"),
            keys.DATA: ref("data"),
            keys.CERTIFICATE_ENTRY: ref("certificate"),
            SELECTION: ref("selection"),
            CONCEDED_VALUE: either(TEXT, value_by_name),
        }
    )


def _data_definitions(files: Sequence[RuleFile]) -> dict[str, Schema]:
    """A definition for `data`, and for each group and field in it, such as `data.part.length`."""
    fields: dict[str, list[Input]] = {}
    for file in files:
        for rule in file.inputs():
            fields.setdefault(f"data.{rule.path}", []).append(rule)
    groups = _groups(sorted(fields))
    groups.setdefault("data", {}).setdefault("certificate", ref("certificate"))
    definitions = {}
    # One path may be a field in one file and a group in another.
    for path in sorted({*fields, *groups}):
        descriptions = []
        options = []
        if path in fields:
            descriptions.append(field_description(fields[path]))
            options.append(field_schema(fields[path]))
        if path in groups:
            members = [name for name in groups[path] if "." not in name]
            descriptions.append(f"A group of fields: {list_names(members)}")
            options.append(optional(closed(groups[path], any_case=True)))
        schema = either(*options)
        if path != "data":
            schema = described("\n\n".join(descriptions), schema)
        definitions[path] = schema
    return definitions


def _groups(paths: Iterable[str]) -> dict[str, dict[str, Schema]]:
    """For each group that these paths go through, its keys, each with a reference.

    Any stretch of a path may be written as one key with points in it.
    """
    groups: dict[str, dict[str, Schema]] = {}
    for path in paths:
        names = path.split(".")
        for start in range(1, len(names)):
            members = groups.setdefault(".".join(names[:start]), {})
            for end in range(start + 1, len(names) + 1):
                key = ".".join(names[start:end])
                members[key] = ref(quote(".".join(names[:end])))
    return groups
