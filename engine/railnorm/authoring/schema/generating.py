"""Makes JSON Schemas of the tables of keys that the loaders use."""

from collections.abc import Collection, Mapping
from typing import assert_never

from railnorm.authoring.schema import shapes
from railnorm.authoring.schema.shapes import Schema
from railnorm.base import keys
from railnorm.base.keys import Keys, Plain, Shape

_PLAIN: dict[Plain, Schema] = {
    Plain.TEXT: shapes.TEXT,
    Plain.YES_OR_NO: shapes.YES_OR_NO,
    # An editor takes the unit `1` for a number.
    Plain.UNIT: {"type": ["string", "integer"], "minimum": 1, "maximum": 1},
    Plain.ANY_MAPPING: {"type": "object"},
    Plain.ANY_LIST: {"type": "array"},
}


class SchemaGenerator:
    """Turns shapes into schemas.

    A shape that is in `supplied` has the schema that is given there. Every `Special` must be, and
    so is a table that stands among the definitions, or whose keys depend on one another.
    """

    def __init__(self, supplied: Mapping[Shape, Schema] | None = None) -> None:
        self.supplied = dict(supplied or {})

    def mapping(self, table: Keys, required: Collection[str] | None = None) -> Schema:
        """A mapping with the table's keys and no others. `required` overrides what it requires."""
        if required is None:
            required = table.required
        properties = {}
        for key in table:
            schema = self.schema(key.shape)
            if key.name not in required:
                schema = shapes.optional(schema)
            properties[key.name] = shapes.described(key.description, schema)
        mapping = shapes.closed(properties, table.any_case)
        if required:
            mapping["allOf"] = [shapes.needs(*required, any_case=table.any_case)]
        return mapping

    def schema(self, shape: Shape) -> Schema:
        if shape in self.supplied:
            return self.supplied[shape]
        match shape:
            case Plain():
                return _PLAIN[shape]
            case keys.WholeNumber(least):
                return shapes.WHOLE_NUMBER | {"minimum": least}
            case keys.FormatNumber(newest):
                return shapes.WHOLE_NUMBER | {"minimum": 1, "maximum": newest, "default": newest}
            case keys.Matching(pattern, fix):
                return shapes.matching(pattern, fix)
            case keys.Words(names, any_case):
                return shapes.words_in_any_case(names) if any_case else shapes.words(names)
            case keys.ListOf(item, least):
                return shapes.list_of(self.schema(item), least)
            case keys.OneOrMore(item, least):
                return shapes.one_or_more(self.schema(item), least)
            case keys.Named(value):
                return shapes.named(self.schema(value))
            case keys.Either():
                return shapes.either(*[self.schema(option) for option in shape.options])
            case Keys():
                return self.mapping(shape)
            case keys.Special(name):
                raise LookupError(f"no schema is supplied for the shape `{name}`")
            case _:
                assert_never(shape)
