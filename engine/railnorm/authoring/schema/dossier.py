"""The schema of a dossier, with every field that any edition declares."""

from collections.abc import Collection, Sequence
from urllib.parse import quote

from railnorm.authoring.schema.check import selection_definitions
from railnorm.authoring.schema.fields import field_description, field_shape
from railnorm.authoring.schema.shapes import (
    DECIMAL_MARK,
    TEXT,
    Keys,
    Schema,
    caseless,
    closed,
    described,
    document,
    either,
    entry,
    format_number,
    not_both,
    one_or_more,
    optional,
    ref,
    words,
)
from railnorm.base.diagnostics import listed
from railnorm.dossier.document import DECISION_RULES, FORMAT
from railnorm.rules.model import Input, RuleFile

SELECTIONS = one_or_more(ref("selection"), 1)
_DEVIATION: Keys = {
    "requirement": ("The requirement's id, with its standard.", TEXT),
    "item": ("The item, where there are several.", TEXT),
    "reason": ("Why the product is accepted all the same.", TEXT),
    "reference": ("The concession's number.", TEXT),
    "granted_by": ("Who granted it.", TEXT),
    "date": ("When, as 2026-03-31.", TEXT),
    "value": (
        "The value that it is granted for, or one for each name.",
        {"anyOf": [TEXT, {"type": "object", "minProperties": 1, "additionalProperties": TEXT}]},
    ),
}
_CERTIFICATE: Keys = {
    "file": ("The JSON file, relative to the dossier.", TEXT),
    "inspections": ("Which inspection is which test, counting from 1.", {"type": "object"}),
    "heat": ("The heat to read, where the certificate covers several.", TEXT),
    "contents": ("What contents without a unit are.", words(["percent", "fraction"], [])),
    "ignore": ("Fields or groups to leave unread.", one_or_more(TEXT, 1)),
}


def dossier_schema(files: Sequence[RuleFile], check_ids: Collection[str]) -> Schema:
    scope: Keys = {
        "check": ("The check, which fixes standards, editions and requirements.", ref("check")),
        "standards": ("In place of `check`: each `id` or `id@edition`.", SELECTIONS),
        "editions": ("Runs the check under other editions: each `id@edition`.", SELECTIONS),
        "certificate": ("The same as `certificate` under `data`.", ref("certificate")),
    }
    item_keys: Keys = {
        "id": ("What reports call this item.", TEXT),
        **scope,
        "data": ("This item's fields. They replace the common ones.", ref("data")),
    }
    item = entry(item_keys, ("id",), any_case=True)
    product = entry({"id": ("The product's number or name.", TEXT)}, ("id",), any_case=True)
    product["additionalProperties"] = described("Printed in the report's heading.", optional(TEXT))
    keys: Keys = {
        "format": format_number(FORMAT),
        "product": ("Its `id`, and any other details for the report's heading.", product),
        **scope,
        "decimal": ("The decimal mark, to settle numbers such as 1,250.", DECIMAL_MARK),
        "decision_rule": (
            "How uncertainty bears on a status.",
            words(DECISION_RULES, map(caseless, DECISION_RULES)),
        ),
        "coverage_factor": ("The k of the stated uncertainties. Without it, 2 is assumed.", TEXT),
        "deviations": (
            "Concessions on requirements.",
            one_or_more(entry(_DEVIATION, any_case=True), 1),
        ),
        "data": ("The fields that are common to all items.", ref("data")),
        "items": (
            "Each is assessed on its own. Without any, the dossier is one item.",
            one_or_more(ref("item"), 1),
        ),
    }
    body = entry(keys, ("format", "product"), any_case=True)
    for scoped in (body, item):
        scoped["allOf"].append(not_both("check", "standards"))
    definitions = {"check": words(check_ids, map(caseless, check_ids)), "item": item}
    return document("dossier", body, definitions | selection_definitions(files) | _data(files))


def _data(files: Sequence[RuleFile]) -> dict[str, Schema]:
    """A definition for `data`, and for each group and field in it, such as `data.part.length`."""
    fields: dict[str, list[Input]] = {}
    for rule in (rule for file in files for rule in file.inputs()):
        fields.setdefault(f"data.{rule.path}", []).append(rule)
    # Any stretch of a path may be written as one key with points in it.
    groups: dict[str, dict[str, Schema]] = {}
    for path in sorted(fields):
        names = path.split(".")
        for start in range(1, len(names)):
            members = groups.setdefault(".".join(names[:start]), {})
            for end in range(start + 1, len(names) + 1):
                members[".".join(names[start:end])] = ref(quote(".".join(names[:end])))
    groups.setdefault("data", {}).setdefault("certificate", ref("certificate"))
    certificate = optional(either(TEXT, entry(_CERTIFICATE, ("file",), any_case=True)))
    definitions = {"certificate": described("An EN 10168 mill certificate in JSON.", certificate)}
    for path in sorted({*fields, *groups}):
        texts, shapes = [], []
        if path in fields:
            texts.append(field_description(fields[path]))
            shapes.append(field_shape(fields[path]))
        if path in groups:
            texts.append(f"A group of fields: {listed(k for k in groups[path] if '.' not in k)}")
            shapes.append(optional(closed(groups[path], any_case=True)))
        shape = either(*shapes)
        definitions[path] = shape if path == "data" else described("\n\n".join(texts), shape)
    return definitions
