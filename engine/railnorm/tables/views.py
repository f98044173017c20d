"""Part of a text file, or a sheet, seen as numbered lines of cells to look at one by one.

Lines keep their numbers in the file, from 1. Positions count from 0.
"""

import csv
import re
from dataclasses import dataclass
from functools import partial
from typing import ClassVar, TypeAlias

import numpy as np

from railnorm.base import limits
from railnorm.base.sentence import Sentence
from railnorm.base.source import Source, Span
from railnorm.tables import sentences
from railnorm.tables.cancellation import raise_if_cancelled
from railnorm.tables.headings import clean_headings
from railnorm.tables.lines import Lines, byte_array
from railnorm.tables.notice import Notice, NoticeWording
from railnorm.tables.table import Header, PlaceNames, SpanOf
from railnorm.tables.workbooks.sheets import Cell, Sheet, cell_name

# Two separators: any run of spaces; and two or more, where a cell may hold single ones.
SPACES = " "
WIDE_SPACES = "  "
COMMENT = "# "
DITTO = '"'
_SPACED_CELL = re.compile(r"\"[^\"]*\"|\S+(?: ?[\[(][^\])]*[\])])?")
_LONGEST_HEADER = 100_000
_LONGEST_QUOTATION = 40
# By byte, whether a line without cells may start or end with it.
_MAY_BE_BLANK = np.isin(np.arange(256), list(b"\n\r\t ,;|"))


@dataclass(frozen=True)
class TextView:
    """Whole lines of a text file."""

    file_name: str
    lines: Lines
    # The number that the first of these lines has in the file.
    first: int = 1
    # The separators to try, and what messages call a line.
    separators: ClassVar[tuple[str, ...]] = ("\t", ";", ",", "|", SPACES, WIDE_SPACES)
    line_word: ClassVar[str] = "line"

    @property
    def last(self) -> int:
        # Nothing follows the last line feed.
        return self.first + len(self.lines) - 2

    @property
    def places(self) -> PlaceNames:
        return PlaceNames(
            row=lambda line, _: str(line),
            extent=partial(describe_extent, sentences.LINES),
            opening_extent=partial(describe_extent, sentences.OPENING_LINES),
            column=lambda position: str(position + 1),
        )

    def text(self, line: int) -> str:
        raise_if_cancelled()
        return self.lines[line - self.first + 1]

    def cells(self, line: int, separator: str) -> list[str]:
        """A line's cells, trimmed, and without the empty ones at the end."""
        return _trim(split_line(self.text(line), separator))

    def header_cells(self, line: int, separator: str) -> list[str]:
        """The cells of a header or a row of units, which may be written as a comment."""
        text = self.text(line)
        if len(text) > _LONGEST_HEADER:
            return []
        if text.startswith("#"):
            text = text.lstrip(COMMENT)
        return _trim(split_line(text, separator))

    def is_comment(self, line: int) -> bool:
        return self.text(line).startswith(COMMENT)

    def blank_lines(self, separator: str) -> list[int]:
        """The lines without cells. Their first and last bytes rule out most others in bulk."""
        content = byte_array(self.lines.content)
        starts = self.lines.starts[:-1]
        firsts = starts[:-1]
        lasts = np.maximum(starts[1:] - 2, firsts)
        lasts -= (content[lasts] == ord("\r")) & (lasts > firsts)
        may_be_blank = _MAY_BE_BLANK[content[firsts]] & _MAY_BE_BLANK[content[lasts]]
        candidates = np.flatnonzero(may_be_blank) + self.first
        return [line for line in candidates.tolist() if not self.cells(line, separator)]

    def spans(self, line: int, separator: str) -> SpanOf:
        """The spans of a line's cells."""
        text = self.text(line)
        source = Source(self.file_name, text, line)
        bounds = []
        search_from = 0
        for cell in split_line(text, separator):
            start = max(search_from, text.find(cell.strip(), search_from))
            stop = start + len(cell.strip())
            bounds.append((min(start, len(text)), min(stop, len(text))))
            search_from = text.find(separator, stop) + 1 or len(text)

        def span_of(position: int | None) -> Span:
            if position is None or position >= len(bounds):
                return Span(source, 0, len(text))
            return Span(source, *bounds[position])

        return span_of


@dataclass(frozen=True)
class SheetView:
    """A whole sheet of a workbook, with the methods of a TextView. It needs no separator."""

    file_name: str
    sheet: Sheet
    first: ClassVar[int] = 1
    separators: ClassVar[tuple[str, ...]] = ("",)
    line_word: ClassVar[str] = "row"

    @property
    def last(self) -> int:
        return len(self.sheet.rows)

    @property
    def places(self) -> PlaceNames:
        return PlaceNames(
            row=partial(_cell_range, self.sheet.name),
            extent=partial(describe_extent, sentences.SHEET_ROWS, sheet=self.sheet.name),
            opening_extent=partial(
                describe_extent, sentences.OPENING_SHEET_ROWS, sheet=self.sheet.name
            ),
            column=lambda position: cell_name(0, position).removesuffix("1"),
        )

    def cell(self, line: int, position: int) -> Cell:
        return self.sheet.rows[line - 1][position]

    def text(self, line: int) -> str:
        return " | ".join(self.cells(line, "")).lstrip(" |")

    def cells(self, line: int, separator: str) -> list[str]:
        return _trim([cell.text.replace("\n", " ") for cell in self.sheet.rows[line - 1]])

    def header_cells(self, line: int, separator: str) -> list[str]:
        return self.cells(line, separator)

    def is_comment(self, line: int) -> bool:
        return False

    def blank_lines(self, separator: str) -> list[int]:
        blank = []
        for line, row in enumerate(self.sheet.rows, 1):
            if not any(cell.text for cell in row):
                blank.append(line)
        return blank

    def spans(self, line: int, separator: str) -> SpanOf:
        return partial(self._span, line)

    def _span(self, line: int, position: int | None) -> Span:
        if position is None:
            positions = [index for index, cell in enumerate(self.cells(line, "")) if cell]
            text = self.text(line)
        else:
            positions = [position]
            text = self.cell(line, position).text
        place = _cell_range(self.sheet.name, line, positions or [0])
        return Span(Source(self.file_name, text, line, place), 0, len(text))


LineView: TypeAlias = TextView | SheetView


def top_lines(view: LineView) -> range:
    """The lines in which a header is looked for."""
    return range(1, min(view.last, limits.HEADER_LINES) + 1)


def line_as_header(view: LineView, line: int, separator: str) -> Header:
    """The header that this line would be, with this separator."""

    def span_of(position: int | None) -> Span:
        return view.spans(line, separator)(position)

    cells = clean_headings(view.header_cells(line, separator))
    return Header(cells, span_of, separator, first_line=line, last_line=line)


def describe_extent(phrase: Sentence, first: int, last: int, **fields: str) -> str:
    """Some lines in words: "line 7", or "rows 2 to 9 of sheet Log"."""
    return phrase(first=first, last=last, count=last - first + 1, **fields)


def not_read_notice(
    view: LineView, first: int, last: int, wording: NoticeWording, quote: str = ""
) -> Notice:
    """A notice such as "Line 7 is taken for a footer and not read", with the start of `quote`."""
    quote = " ".join(quote.strip(" \t,;|").split())
    if len(quote) > _LONGEST_QUOTATION:
        quote = f"{quote[:_LONGEST_QUOTATION]}..."
    places = view.places
    return wording(
        lines=places.extent(first, last),
        opening_lines=places.opening_extent(first, last),
        count=last - first + 1,
        quotation=sentences.QUOTATION(text=quote) if quote else "",
    )


def is_spaced(separator: str) -> bool:
    return separator in (SPACES, WIDE_SPACES)


def split_line(text: str, separator: str) -> list[str]:
    """All the cells of one line of text, untrimmed."""
    if separator == SPACES:
        return [cell.strip('"') for cell in _SPACED_CELL.findall(text)]
    if separator == WIDE_SPACES:
        return re.split(r"\s{2,}", text.strip())
    cells = text.split(separator)
    quote_count = text.count('"')
    if quote_count == 0:
        return cells
    if quote_count % 2 == 1:
        ditto_count = sum(cell.strip() == DITTO for cell in cells)
        if ditto_count == quote_count:
            return cells
    try:
        return next(csv.reader([text], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return [text]


def _cell_range(sheet_name: str, line: int, positions: list[int]) -> str:
    """The range of one row that covers these positions: `Log!A7:B7`, or `Log!A7`."""
    ends = sorted({min(positions), max(positions)})
    names = [cell_name(line - 1, position) for position in ends]
    return f"{sheet_name}!{':'.join(names)}"


def _trim(cells: list[str]) -> list[str]:
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells
