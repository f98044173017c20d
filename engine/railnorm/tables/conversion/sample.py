"""A sample of each column's cells, by which its unit and its decimal mark are decided."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from railnorm.quantities.numbers import NUMBER
from railnorm.quantities.quantity import RANGE_SIGN, split_quantity
from railnorm.quantities.uncertainty import PLUS_MINUS
from railnorm.quantities.units import is_unit
from railnorm.tables.table import SpanOf


@dataclass(frozen=True)
class CellSample:
    """The filled cells of a table's first rows, by position and then by line."""

    # For a line, the spans of its cells.
    spans: Callable[[int], SpanOf]
    # The cells that are text.
    typed: dict[int, dict[int, str]] = field(default_factory=dict)
    # The numbers that a workbook or a Parquet file stores, whose decimal mark is not in doubt.
    stored: dict[int, dict[int, str]] = field(default_factory=dict)

    def cells(self, position: int) -> list[str]:
        """A column's cells, both typed and stored."""
        return [*self.typed.get(position, {}).values(), *self.stored.get(position, {}).values()]

    def typed_numbers(self, position: int) -> Iterator[tuple[int, str]]:
        """Each number that is typed as text in a column, after its line."""
        for line, cell in self.typed.get(position, {}).items():
            if NUMBER.fullmatch(cell):
                yield line, cell
            else:
                for number, _ in quantities_in(cell):
                    yield line, number


def quantities_in(cell: str) -> list[tuple[str, str]]:
    """The number and the unit of each part of a list, a range or a value with its uncertainty."""
    quantities = []
    for item in cell.split(";"):
        for part in PLUS_MINUS.split(item):
            quantity = split_quantity(RANGE_SIGN.sub("", part).strip(" ()"))
            if not quantity:
                continue
            number, unit = quantity
            if not unit or is_unit(unit):
                quantities.append((number, unit))
    return quantities
