"""What the rules on a whole product read of its parts, as far as the rule files alone tell."""

from collections.abc import Iterator

from railnorm.rules.model import Input
from railnorm.rules.parts import ID_COLUMN


def ids_that_fill(series: Input) -> Iterator[str]:
    """The ids of the parts' inputs and values that fill the columns of a series of parts."""
    for column, field in series.fields.items():
        if field.of or column != ID_COLUMN:
            name = field.of or column
            yield name if "." in name else f"{series.edition.id}.{name}"
