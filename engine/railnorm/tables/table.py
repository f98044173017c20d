"""A table as it was read: the cells of the wanted columns, and the line of each row."""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain

import numpy as np

from railnorm.formula.exact import Array
from railnorm.ground.source import Span
from railnorm.quantities.numbers import Mark
from railnorm.tables.headings import Header
from railnorm.tables.pages import Page


@dataclass
class Stretch:
    """Rows that were read in bulk: their lines, and their numbers by position."""

    numbers: Array
    floats: dict[int, Array] = field(default_factory=dict)
    is_long: dict[int, Array] = field(default_factory=dict)
    marks: dict[int, Mark] = field(default_factory=dict)


@dataclass
class Table:
    page: Page
    header: Header
    label_positions: set[int]
    units_row: list[str] = field(default_factory=list)
    units_line: int = 0
    # The lines that were read one by one, and for each wanted position its cells in them.
    numbers: list[int] = field(default_factory=list)
    cells: dict[int, list[str]] = field(default_factory=dict)
    stretches: list[Stretch] = field(default_factory=list)
    labels: dict[int, dict[str, int]] = field(default_factory=dict)
    # The unit of each column that repeats it in every cell.
    cell_units: dict[int, str] = field(default_factory=dict)
    # Each continues a sentence that starts "In FILE, ".
    notices: list[str] = field(default_factory=list)

    @cached_property
    def first_row(self) -> list[str]:
        return self.page.cells(self.numbers[0], self.header.separator)

    @cached_property
    def row_lines(self) -> Array:
        return self.in_order(np.array(self.numbers), [s.numbers for s in self.stretches])

    def in_order(self, one_by_one: Array, in_stretches: list[Array]) -> Array:
        cuts = np.searchsorted(self.numbers, [stretch.numbers[0] for stretch in self.stretches])
        *before, last = np.split(one_by_one, cuts)
        return np.concatenate([*chain(*zip(before, in_stretches, strict=True)), last])

    def cell(self, row: int, position: int) -> str:
        return self.page.cells(self.row_lines[row], self.header.separator)[position]

    def span(self, number: int, position: int | None = None, part: str = "") -> Span:
        return self.page.span(int(number), position, part)
