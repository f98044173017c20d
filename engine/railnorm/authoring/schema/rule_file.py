"""The schema of a rule file: its tables of keys, and the rules between keys that they leave out.

An edition that extends another may give only part of an entry, or of a mapping inside one. So the
keys that the loader requires there are required here only of a file that extends no other.
"""

from railnorm.authoring.schema.generating import SchemaGenerator
from railnorm.authoring.schema.shapes import (
    NUMBER_PATTERN,
    Schema,
    document,
    given,
    matching,
    named,
    needs,
    not_both,
    optional,
    ref,
)
from railnorm.rules import keys
from railnorm.rules.model import PRINTED_BASES


def rule_file_schema() -> Schema:
    generator = _generator()
    definitions = {}
    for section, table in keys.SECTIONS.items():
        definitions[section] = generator.mapping(table, required=())
        generator.supplied[table] = ref(section)
    definitions["inputs"] |= _bounds_need_units()
    definitions["values"]["allOf"] = [not_both("formula", "cases")]
    definitions["source"] = generator.mapping(keys.SOURCE, required=()) | _basis_needs_note()
    body = generator.mapping(keys.RULE_FILE, _required_at_top(inherited=False))
    body["allOf"].append({"if": given("extends"), "else": _complete_file()})
    return document("rule file", body, definitions)


def _generator() -> SchemaGenerator:
    """A generator that knows the shapes inside the entries."""
    whole_source: Schema = {"allOf": [ref("source"), needs(*keys.SOURCE.required)]}
    generator = SchemaGenerator(
        {
            keys.SOURCE: ref("source"),
            keys.WHOLE_SOURCE: whole_source,
            keys.ROW_SOURCE: whole_source | {"type": "object"},
            # Left open: the fields may be newer than the schema.
            keys.EXAMPLE_DATA: {"type": ["object", "array"]},
        }
    )
    complete_case = {"if": given("otherwise"), "else": needs("when", "formula")}
    generator.supplied |= {
        keys.AXIS: generator.mapping(keys.AXIS, required=()),
        keys.CASE: generator.mapping(keys.CASE) | complete_case,
        keys.SERIES_COLUMN: generator.mapping(keys.SERIES_COLUMN) | _bounds_need_units(),
    }
    return generator


def _required_at_top(inherited: bool) -> list[str]:
    """The required keys that an edition may take from its parent, or those that it may not."""
    names = []
    for key in keys.RULE_FILE:
        is_inherited = not isinstance(key, keys.UninheritedKey)
        if key.required and is_inherited == inherited:
            names.append(key.name)
    return names


def _complete_file() -> Schema:
    """What a file must have if it extends no other."""
    one_needed = {"inputs": (*keys.KIND.names, "series"), "values": ("formula", "cases")}
    sections = {}
    for section, table in keys.SECTIONS.items():
        demands = [needs(*table.required)]
        if section in one_needed:
            demands.append({"anyOf": [needs(name) for name in one_needed[section]]})
        source = needs(*keys.SOURCE.required)
        entry = {"type": "object", "properties": {"source": source}, "allOf": demands}
        sections[section] = optional(named(entry))
    return {"properties": sections, "allOf": [needs(*_required_at_top(inherited=True))]}


def _basis_needs_note() -> Schema:
    """Every basis but `primary` and `quoted` needs a note."""
    marked = [basis for basis in keys.BASES if basis not in PRINTED_BASES]
    is_marked = given("basis") | {"properties": {"basis": {"enum": marked}}}
    return {"if": is_marked, "then": needs("note")}


def _bounds_need_units() -> Schema:
    """A bound other than zero needs a unit, unless the field is a plain number."""
    real_unit = {"type": "string", "not": {"enum": ["1", "-"]}}
    has_real_unit = given("unit") | {"properties": {"unit": real_unit}}
    bound = matching(rf"^(?!(?=[^eE]*[1-9]){NUMBER_PATTERN}$)", "Add the unit.")
    bound |= {"type": ["string", "number", "null"], "minimum": 0, "maximum": 0}
    bound |= {"errorMessage": "Add the unit."}
    return {"if": has_real_unit, "then": {"properties": dict.fromkeys(keys.BOUNDS.names, bound)}}
