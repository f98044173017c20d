"""Where a table stands: in a text file or on a sheet. Lines count from 1, positions from 0."""

import csv
import re
from dataclasses import dataclass
from typing import ClassVar, TypeAlias

from railnorm.ground.source import Source, Span
from railnorm.tables.lines import Lines
from railnorm.tables.workbooks.sheets import Cell, Sheet, cell_name

# Any run of spaces; and two or more, where a cell may hold single ones.
SPACES, WIDE_SPACES = " ", "  "
_SPACED_CELL = re.compile(r"\"[^\"]*\"|\S+(?: ?[\[(][^\])]*[\])])?")


@dataclass(frozen=True)
class TextPage:
    name: str
    lines: Lines
    separators: ClassVar[tuple[str, ...]] = ("\t", ";", ",", "|", SPACES, WIDE_SPACES)
    line_word: ClassVar[str] = "line"

    def __len__(self) -> int:
        return len(self.lines)

    def text(self, number: int) -> str:
        return self.lines[number]

    def cells(self, number: int, separator: str) -> list[str]:
        return split_cells(self.lines[number], separator)

    def names(self, number: int, separator: str) -> list[str]:
        """The cells of a header or a row of units, which may be written as a comment."""
        line = self.lines[number]
        if len(line) > 100_000:
            return []
        return split_cells(line.lstrip("# ") if line.startswith("#") else line, separator)

    def span(self, number: int, position: int | None = None, part: str = "") -> Span:
        return Span.in_line(self.name, number, self.lines[number], part)

    def extent(self, first: int, last: int) -> str:
        return f"line {first}" if first == last else f"lines {first} to {last}"

    def column(self, position: int) -> str:
        return str(position + 1)


@dataclass(frozen=True)
class SheetPage:
    name: str
    sheet: Sheet
    separators: ClassVar[tuple[str, ...]] = ("",)
    line_word: ClassVar[str] = "row"

    def __len__(self) -> int:
        return len(self.sheet.rows)

    def cell(self, number: int, position: int) -> Cell:
        return self.sheet.rows[number - 1][position]

    def text(self, number: int) -> str:
        return " | ".join(self.cells(number, ""))

    def cells(self, number: int, separator: str) -> list[str]:
        return _trimmed([cell.text.replace("\n", " ") for cell in self.sheet.rows[number - 1]])

    def names(self, number: int, separator: str) -> list[str]:
        return self.cells(number, separator)

    def span(self, number: int, position: int | None = None, part: str = "") -> Span:
        if position is None:
            filled = [index for index, cell in enumerate(self.cells(number, "")) if cell]
            place, text = self.place(number, filled or [0]), self.text(number).lstrip(" |")
        else:
            place, text = self.place(number, [position]), self.cell(number, position).text
        return Span(Source(self.name, text, number, place), 0, len(text))

    def place(self, number: int, positions: list[int]) -> str:
        ends = sorted({min(positions), max(positions)})
        return f"{self.sheet.name}!{':'.join(cell_name(number - 1, end) for end in ends)}"

    def extent(self, first: int, last: int) -> str:
        rows = f"row {first}" if first == last else f"rows {first} to {last}"
        return f"{rows} of sheet {self.sheet.name}"

    def column(self, position: int) -> str:
        return cell_name(0, position).removesuffix("1")


Page: TypeAlias = TextPage | SheetPage


def split_cells(line: str, separator: str) -> list[str]:
    return _trimmed(untrimmed_cells(line, separator))


def untrimmed_cells(line: str, separator: str) -> list[str]:
    if separator == SPACES:
        cells = [cell.strip('"') for cell in _SPACED_CELL.findall(line)]
    elif separator == WIDE_SPACES:
        cells = re.split(r"\s{2,}", line.strip())
    elif '"' in line:
        try:
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        except csv.Error:
            cells = [line]
    else:
        cells = line.split(separator)
    return cells


def _trimmed(cells: list[str]) -> list[str]:
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells
