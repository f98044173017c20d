"""The schema of a check, and the naming of standards that dossiers share with it."""

from collections.abc import Sequence

from railnorm.authoring.schema.generating import SchemaGenerator
from railnorm.authoring.schema.shapes import (
    Schema,
    caseless,
    document,
    either,
    given,
    one_or_more,
    ref,
    words,
)
from railnorm.rules.checks import CHECK_KEYS, SELECTION, SELECTION_KEYS, STANDARD_NAME
from railnorm.rules.model import RuleFile


def check_schema(files: Sequence[RuleFile]) -> Schema:
    """The schema of a check that may name these rule files."""
    generator = SchemaGenerator({SELECTION: ref("selection")})
    return document("check", generator.mapping(CHECK_KEYS), selection_definitions(files))


def selection_definitions(files: Sequence[RuleFile]) -> dict[str, Schema]:
    """The definitions `standard`, which is a name, and `selection`, which may add requirements."""
    # Each name that is offered, with the pattern of its other spellings.
    names: dict[str, str] = {}
    # Of all editions together, since a dossier may run a check under another one.
    requirements: dict[str, dict[str, None]] = {}
    for file in files:
        id_ = file.edition.id
        names[id_] = caseless(id_)
        names[str(file.edition)] = f"{caseless(id_)} *@ *{caseless(file.edition.edition)}"
        requirements.setdefault(id_, {}).update(dict.fromkeys(file.requirements))
    in_full = SchemaGenerator({STANDARD_NAME: ref("standard")}).mapping(SELECTION_KEYS)
    for id_, known in requirements.items():
        is_named = {"standard": {"pattern": f"^{caseless(id_)} *(@|$)"}}
        in_full["allOf"].append(
            {
                "if": given("standard") | {"properties": is_named},
                "then": {"properties": {"requirements": one_or_more(words(known))}},
            }
        )
    return {"standard": words(names, names.values()), "selection": either(ref("standard"), in_full)}
