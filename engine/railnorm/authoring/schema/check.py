"""The schema of a check, and the naming of standards that dossiers share with it."""

from collections.abc import Sequence

from railnorm.authoring.schema.shapes import (
    CONDITIONS,
    TEXT,
    Keys,
    Schema,
    caseless,
    document,
    either,
    entry,
    format_number,
    given,
    one_or_more,
    ref,
    words,
)
from railnorm.rules.checks import FORMAT
from railnorm.rules.model import RuleFile

SELECTIONS = one_or_more(ref("selection"), 1)


def check_schema(files: Sequence[RuleFile]) -> Schema:
    keys: Keys = {
        "format": format_number(FORMAT),
        "id": ("The name that a dossier gives under `check`.", TEXT),
        "title": ("What reports call it.", TEXT),
        "standards": ("What the product is held to: each `id` or `id@edition`.", SELECTIONS),
        "editions": ("`id@edition` of files that are only referred to.", SELECTIONS),
        "premises": ("What must be true of the product. Write names as `id.name`.", CONDITIONS),
        "out_of_scope": ("What this check leaves out. Printed in reports.", one_or_more(TEXT)),
    }
    body = entry(keys, ("format", "id", "title", "standards"))
    return document("check", body, selection_definitions(files))


def selection_definitions(files: Sequence[RuleFile]) -> dict[str, Schema]:
    names: dict[str, str] = {}
    # Of all editions together, since a dossier may run a check under another one.
    requirements: dict[str, dict[str, None]] = {}
    for file in files:
        id_ = file.edition.id
        names[id_] = caseless(id_)
        names[str(file.edition)] = f"{caseless(id_)} *@ *{caseless(file.edition.edition)}"
        requirements.setdefault(id_, {}).update(dict.fromkeys(file.requirements))
    keys: Keys = {
        "standard": ("`id`, for the default edition, or `id@edition`.", ref("standard")),
        "requirements": ("Those in scope. Without this key, all are.", one_or_more(TEXT, 1)),
    }
    in_part = entry(keys, ("standard",))
    for id_, known in requirements.items():
        is_named = {"standard": {"pattern": f"^{caseless(id_)} *(@|$)"}}
        in_part["allOf"].append(
            {
                "if": given("standard") | {"properties": is_named},
                "then": {"properties": {"requirements": one_or_more(words(known))}},
            }
        )
    return {"standard": words(names, names.values()), "selection": either(ref("standard"), in_part)}
