"""Splits a piece of text into columns with pyarrow. Only irregular lines are looked at singly."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

from railnorm.base import limits
from railnorm.base.diagnostics import Problem
from railnorm.formula.runtime.exact import Array
from railnorm.tables import arrays
from railnorm.tables.arrays import Arrow
from railnorm.tables.cells import cell_at, is_number
from railnorm.tables.pages import COMMENT, DITTO, TextPage, is_spaced, untrimmed_cells
from railnorm.tables.quoted_cells import opens_quote, with_cells_joined
from railnorm.tables.row_kinds import RowKinds, second_header
from railnorm.tables.sifting import is_passed_over, sift, sifted_positions
from railnorm.tables.streaming import Piece, bytes_of
from railnorm.tables.table import Notices, Rows

_QUOTE, _LINE_FEED = ord('"'), ord("\n")
_REMARKS = re.compile(r"comments?|notes?|remarks?|kommentar|bemerkung(en)?|komentarz|uwagi", re.I)


class Splitter:
    """Makes the rows of one table from pieces of its text."""

    def __init__(self, kinds: RowKinds, first_lines: Iterable[str], notices: Notices) -> None:
        self.kinds, self.notices, self.separator = kinds, notices, kinds.header.separator
        self.positions = sifted_positions(kinds)
        self._named = len(kinds.header.cells)
        rows = [untrimmed_cells(line, self.separator) for line in first_lines]
        # The cells in a usual line. Where lines end with a separator, they outnumber the headings.
        self.width = self._usual_width(rows)
        # Where rows leave out their remark, half of `1,250` could pass for one.
        is_left_out = any(len(cells) < self._named and self._fits(cells) for cells in rows)
        self._remarks = [self._named - 1] if is_left_out and self.separator == "," else []
        # One irregular piece makes the next likely, and a failed attempt costs time.
        self._expects_irregular = False

    def rows(self, page: TextPage, piece: Piece) -> Rows:
        """The page has the piece's lines, in UTF-8."""
        lines = np.arange(piece.first_line, piece.first_line + piece.line_count)
        problems: dict[int, list[Problem]] = {}
        content = page.lines.content
        columns = self._parsed(content, len(lines)) if self._seems_regular(content) else None
        if columns is None:
            page = with_cells_joined(page, self.separator, self._named)
            lines, columns = self._repaired(page, problems)
        for position in range(self._named, self.width):
            for line in lines[arrays.is_filled(arrays.trimmed(columns.pop(position)))].tolist():
                width = len(page.cells(line, self.separator))
                problems[line] = [self._wrong_width(page, line, width)]
        spans = partial(page.spans, separator=self.separator)
        for position in self._remarks:
            is_digits = pc.match_substring_regex(columns.pop(position), r"^[0-9][0-9.]*$")
            message = "this remark is a number, which may belong to the cell before it"
            fix = "export without thousands marks, or with semicolons between the cells"
            for line in lines[arrays.is_true(is_digits)].tolist():
                problems.setdefault(line, [Problem(message, spans(line)(position), fix)])
        if piece.is_open_ended and page.last in problems and self._is_cut(page):
            message = "the file is truncated: it ends within this row"
            fix = "export or copy the whole file again"
            problems[page.last] = [Problem(message, spans(page.last)(None), fix)]
        rows = Rows(lines, columns, spans, piece.progress, problems)
        return sift(rows, page, self.kinds, self.notices)

    def _usual_width(self, rows: list[list[str]]) -> int:
        widths = Counter[int]()
        for cells in rows:
            is_spare_empty = not "".join(cells[self._named :]).strip()
            if self._named <= len(cells) <= limits.TABLE_COLUMNS and is_spare_empty:
                widths[len(cells)] += 1
        return min(widths, key=lambda width: (-widths[width], width), default=self._named)

    def _is_cut(self, page: TextPage) -> bool:
        is_short = len(page.cells(page.last, self.separator)) < self._named
        return is_short and page.last > page.first

    @property
    def _delimiter(self) -> str:
        return "\t" if is_spaced(self.separator) else self.separator

    def _seems_regular(self, content: bytes) -> bool:
        comment = COMMENT.encode()
        if is_spaced(self.separator) or self._expects_irregular:
            return False
        if b"#" in content and (content.startswith(comment) or b"\n" + comment in content):
            return False
        if b'"' not in content:
            return True
        # pyarrow takes a quote after a space for a letter, and lets the last one stay open.
        last_line = content[content.rfind(b"\n", 0, -1) + 1 :]
        return not (b" " in content and b' "' in content) and last_line.count(b'"') % 2 == 0

    def _parsed(self, content: bytes, count: int) -> dict[int, Arrow] | None:
        """None unless each line is one row of the usual width."""
        wanted = [*self.positions, *self._remarks, *range(self._named, self.width)]
        if not count:
            return dict.fromkeys(wanted, arrays.from_texts([]))
        names = list(map(str, wanted))
        try:
            table = csv.read_csv(
                pa.BufferReader(content),
                csv.ReadOptions(
                    use_threads=False,
                    block_size=len(content) + 1,
                    column_names=list(map(str, range(self.width))),
                ),
                csv.ParseOptions(delimiter=self._delimiter),
                csv.ConvertOptions(
                    check_utf8=False,
                    column_types=dict.fromkeys(names, pa.string()),
                    include_columns=names,
                ),
            )
        except pa.ArrowInvalid:
            return None
        if table.num_rows != count:
            return None
        whole = (c.chunk(0) if c.num_chunks == 1 else c.combine_chunks() for c in table.columns)
        return dict(zip(wanted, whole, strict=True))

    def _repaired(
        self, page: TextPage, problems: dict[int, list[Problem]]
    ) -> tuple[Array, dict[int, Arrow]]:
        """Each irregular line is left out, or written again with the usual width."""
        starts = page.lines.starts[:-1]
        is_row, parts, done = np.ones(len(starts) - 1, dtype=bool), [], 0
        irregular = np.flatnonzero(self._is_irregular(page)).tolist()
        self._expects_irregular = bool(irregular)
        content = memoryview(page.lines.content)
        for index in irregular:
            parts.append(content[done : starts[index]])
            done = starts[index + 1]
            if (cells := self._cells(page, page.first + index, problems)) is None:
                is_row[index] = False
                continue
            padded = (cells + [""] * self.width)[: self.width]
            quoted = ('"' + cell.replace('"', '""') + '"' for cell in padded)
            parts.append(memoryview(f"{self._delimiter.join(quoted)}\n".encode()))
        lines = page.first + np.flatnonzero(is_row)
        columns = self._parsed(b"".join([*parts, content[done:]]), len(lines))
        assert columns is not None, "every line that is left has the usual width"
        return lines, columns

    def _is_irregular(self, page: TextPage) -> Array:
        written, starts = bytes_of(page.lines.content), page.lines.starts[:-1]
        if is_spaced(self.separator):
            return np.ones(len(starts) - 1, dtype=bool)
        separators = np.flatnonzero(written == ord(self.separator))
        is_irregular: Array = np.isin(written[starts[:-1]], [ord("#"), 0xEF, _LINE_FEED, ord("\r")])
        if b'"' in page.lines.content:
            quotes = np.flatnonzero(written == _QUOTE)
            counts = np.diff(np.searchsorted(quotes, starts))
            is_irregular |= counts % 2 == 1
            quotes = quotes[np.repeat(counts % 2 == 0, counts)]
            opens, closes = quotes[::2], quotes[1::2]
            edges = [ord(self.separator), _QUOTE, _LINE_FEED, ord("\r")]
            is_whole_cell = np.isin(written[opens - 1], edges) & np.isin(written[closes + 1], edges)
            is_irregular[np.searchsorted(starts, opens[~is_whole_cell], "right") - 1] = True
            separators = separators[np.searchsorted(quotes, separators) % 2 == 0]
        is_irregular |= np.diff(np.searchsorted(separators, starts)) != self.width - 1
        return is_irregular

    def _cells(
        self, page: TextPage, number: int, problems: dict[int, list[Problem]]
    ) -> list[str] | None:
        """None if the line is no row."""
        line, kinds = page.text(number), self.kinds
        if line.startswith(COMMENT) and kinds.may_be_item(page.cells(number, self.separator)):
            message = "this line starts as a comment does, and looks like a row"
            fix = "write the id without `# `, or remove the line"
            problems[number] = [Problem(message, page.spans(number, self.separator)(0), fix)]
        elif line.startswith(COMMENT):
            names = page.names(number, self.separator)
            is_passed_over(number, names, page, kinds, self.notices)
            if kinds.restates_unit(names):
                raise second_header(page.spans(number, self.separator)(None), False, kinds.request)
            self.notices.comments.add(number)
            return None
        if not line.strip():
            return None
        cells = untrimmed_cells(line, self.separator)
        if not self._fits(cells):
            is_extra = self.width > self._named and not cells[-1].strip()
            problems[number] = [self._wrong_width(page, number, len(cells) - is_extra)]
        elif '"' in line:
            span_of = page.spans(number, self.separator)
            dittos = [p for p in kinds.positions if cell_at(cells, p).strip() == DITTO]
            if dittos:
                message, fix = "this cell holds a ditto mark", "write the value out"
                problems[number] = [Problem(message, span_of(p), fix) for p in dittos]
            elif opens_quote(line):
                message, fix = "a quote in this row is not closed", "close it, or remove it"
                problems[number] = [Problem(message, span_of(None), fix)]
        return cells

    def _fits(self, cells: list[str]) -> bool:
        # A line may lack the final separator, but one that ends with it may lack any cell.
        if len(cells) == self.width or (len(cells) == self._named and cells[-1].strip()):
            return True
        # LabVIEW and others leave out a last cell for remarks where they have none.
        # Between spaces, any other cell may be the missing one.
        last = self._named - 1
        if is_spaced(self.separator):
            return False
        if len(cells) != last or last in self.positions or not is_number(cells[-1].strip()):
            return False
        return _REMARKS.fullmatch(self.kinds.header.cells[last]) is not None

    def _wrong_width(self, page: TextPage, number: int, width: int) -> Problem:
        named, fix = self._named, "give every row one cell for each column"
        if self.separator == "," and width > named:
            fix += "; with decimal commas, separate the cells by semicolons"
        elif self.separator == "," and len(self.kinds.first_row) == width > 1:
            fix += "; put a heading that has a comma in quotes"
        model = "the header" if any(self.kinds.header.cells) else "the first row"
        message = f"this row has {width} cell{'s' * (width != 1)}, and {model} has {named}"
        if width == named:
            message = "this row does not end with as many separators as the others"
        return Problem(message, page.spans(number, self.separator)(None), fix)
