"""The unit of translation: a whole sentence or phrase of a report, with named fields."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Sentence:
    """English text with fields in braces, as `str.format` takes them. Call it to fill them.

    `plural` is used where the field `count` is not 1. A translator may reorder the fields, so
    a sentence is never put together from pieces of grammar.
    """

    text: str
    plural: str = ""

    def __call__(self, **fields: object) -> str:
        if self.plural and fields["count"] != 1:
            return self.plural.format(**fields)
        return self.text.format(**fields)
