"""Some lines of a text file, or a sheet, to look at one by one.

Lines keep their numbers in the file, from 1. Positions count from 0.
"""

import csv
import re
from dataclasses import dataclass
from functools import partial
from typing import ClassVar, TypeAlias

import numpy as np

from railnorm.base.source import Source, Span
from railnorm.tables.lines import Lines
from railnorm.tables.stopping import stop_if_asked
from railnorm.tables.table import Places, SpanOf
from railnorm.tables.workbooks.sheets import Cell, Sheet, cell_name

# Any run of spaces; and two or more, where a cell may hold single ones.
SPACES, WIDE_SPACES = " ", "  "
COMMENT, DITTO = "# ", '"'
_SPACED_CELL = re.compile(r"\"[^\"]*\"|\S+(?: ?[\[(][^\])]*[\])])?")
_LONGEST_HEADER = 100_000
_IS_BLANK = np.isin(np.arange(256), list(b"\n\r\t ,;|"))


@dataclass(frozen=True)
class TextPage:
    """Whole lines of a text file."""

    name: str
    lines: Lines
    first: int = 1
    separators: ClassVar[tuple[str, ...]] = ("\t", ";", ",", "|", SPACES, WIDE_SPACES)
    line_word: ClassVar[str] = "line"

    @property
    def last(self) -> int:
        # Nothing follows the last line feed.
        return self.first + len(self.lines) - 2

    @property
    def places(self) -> Places:
        return Places(lambda line, _: str(line), partial(extent, "line", ""), lambda p: str(p + 1))

    def text(self, number: int) -> str:
        stop_if_asked()
        return self.lines[number - self.first + 1]

    def cells(self, number: int, separator: str) -> list[str]:
        return split_cells(self.text(number), separator)

    def names(self, number: int, separator: str) -> list[str]:
        """The cells of a header or a row of units, which may be written as a comment."""
        line = self.text(number)
        if len(line) > _LONGEST_HEADER:
            return []
        return split_cells(line.lstrip(COMMENT) if line.startswith("#") else line, separator)

    def is_comment(self, number: int) -> bool:
        return self.text(number).startswith(COMMENT)

    def blank_lines(self, separator: str) -> list[int]:
        written, starts = np.frombuffer(self.lines.content, np.uint8), self.lines.starts[:-1]
        ends = np.maximum(starts[1:] - 2, starts[:-1])
        ends -= (written[ends] == ord("\r")) & (ends > starts[:-1])
        likely = np.flatnonzero(_IS_BLANK[written[starts[:-1]]] & _IS_BLANK[written[ends]])
        return [n for n in (likely + self.first).tolist() if not self.cells(n, separator)]

    def spans(self, number: int, separator: str) -> SpanOf:
        line, places, end = self.text(number), [], 0
        source = Source(self.name, line, number)
        for cell in untrimmed_cells(line, separator):
            start = max(end, line.find(cell.strip(), end))
            stop = start + len(cell.strip())
            places.append((min(start, len(line)), min(stop, len(line))))
            end = line.find(separator, stop) + 1 or len(line)

        def span_of(position: int | None) -> Span:
            if position is None or position >= len(places):
                return Span(source, 0, len(line))
            return Span(source, *places[position])

        return span_of


@dataclass(frozen=True)
class SheetPage:
    """A whole sheet of a workbook."""

    name: str
    sheet: Sheet
    first: ClassVar[int] = 1
    separators: ClassVar[tuple[str, ...]] = ("",)
    line_word: ClassVar[str] = "row"

    @property
    def last(self) -> int:
        return len(self.sheet.rows)

    @property
    def places(self) -> Places:
        name = self.sheet.name
        in_words = partial(extent, "row", f" of sheet {name}")
        return Places(partial(_place, name), in_words, lambda p: cell_name(0, p).removesuffix("1"))

    def cell(self, number: int, position: int) -> Cell:
        return self.sheet.rows[number - 1][position]

    def text(self, number: int) -> str:
        return " | ".join(self.cells(number, "")).lstrip(" |")

    def cells(self, number: int, separator: str) -> list[str]:
        return _trimmed([cell.text.replace("\n", " ") for cell in self.sheet.rows[number - 1]])

    def names(self, number: int, separator: str) -> list[str]:
        return self.cells(number, separator)

    def is_comment(self, number: int) -> bool:
        return False

    def blank_lines(self, separator: str) -> list[int]:
        return [n for n, row in enumerate(self.sheet.rows, 1) if not any(c.text for c in row)]

    def spans(self, number: int, separator: str) -> SpanOf:
        return partial(self._span, number)

    def _span(self, number: int, position: int | None) -> Span:
        if position is None:
            positions = [index for index, cell in enumerate(self.cells(number, "")) if cell]
            text = self.text(number)
        else:
            positions, text = [position], self.cell(number, position).text
        place = _place(self.sheet.name, number, positions or [0])
        return Span(Source(self.name, text, number, place), 0, len(text))


Page: TypeAlias = TextPage | SheetPage


def extent(word: str, of_what: str, first: int, last: int) -> str:
    return f"{word} {first}{of_what}" if first == last else f"{word}s {first} to {last}{of_what}"


def not_read(page: Page, first: int, last: int, what: str, quoted: str = "") -> str:
    """A notice, such as "Line 7 is taken for a footer and not read"."""
    lines, verb = page.places.extent(first, last), "is" if first == last else "are"
    start = " ".join(quoted.strip(" \t,;|").split())
    start = start if len(start) <= 40 else f"{start[:40]}..."
    quotation = f": `{start}`" if start else ""
    return f"{lines[0].upper()}{lines[1:]} {verb} taken for {what} and not read{quotation}."


def is_spaced(separator: str) -> bool:
    return separator in (SPACES, WIDE_SPACES)


def split_cells(line: str, separator: str) -> list[str]:
    """Trimmed, and without the empty ones at the end."""
    return _trimmed(untrimmed_cells(line, separator))


def untrimmed_cells(line: str, separator: str) -> list[str]:
    if separator == SPACES:
        return [cell.strip('"') for cell in _SPACED_CELL.findall(line)]
    if separator == WIDE_SPACES:
        return re.split(r"\s{2,}", line.strip())
    cells = line.split(separator)
    quotes = line.count('"')
    if quotes == 0 or (quotes % 2 and quotes == [cell.strip() for cell in cells].count(DITTO)):
        return cells
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return [line]


def _place(sheet: str, number: int, positions: list[int]) -> str:
    ends = sorted({min(positions), max(positions)})
    return f"{sheet}!{':'.join(cell_name(number - 1, end) for end in ends)}"


def _trimmed(cells: list[str]) -> list[str]:
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells
