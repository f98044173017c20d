"""Splits a chunk of text into columns with pyarrow. Only irregular lines are looked at singly."""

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
from railnorm.tables.lines import byte_array
from railnorm.tables.structure.row_filter import filter_rows, needed_positions, skip_or_refuse
from railnorm.tables.structure.row_kinds import RowKinds, second_header_error
from railnorm.tables.table import Notices, RowBlock
from railnorm.tables.text.chunks import Chunk
from railnorm.tables.text.quoted_cells import join_quoted_cells, opens_quote
from railnorm.tables.views import COMMENT, DITTO, TextView, is_spaced, split_line

# The first bytes of a comment, a byte order mark and an empty line.
_IRREGULAR_STARTS = list(b"#\xef\n\r")
_REMARK_HEADING = re.compile(
    r"comments?|notes?|remarks?|kommentar|bemerkung(en)?|komentarz|uwagi", re.I
)


class Splitter:
    """Makes blocks of rows from the chunks of one table's text.

    A regular line is one row of the usual width. pyarrow gets nothing else: any other line is first
    left out, or rewritten and given a problem.
    """

    def __init__(self, kinds: RowKinds, first_rows: Iterable[str], notices: Notices) -> None:
        self._kinds = kinds
        self._notices = notices
        self._separator = kinds.header.separator
        # What pyarrow splits at. Lines that are separated by spaces are rewritten for it.
        self._delimiter = "\t" if is_spaced(self._separator) else self._separator
        self._positions = needed_positions(kinds)
        self._header_width = len(kinds.header.cells)
        unheaded = kinds.header.unheaded_positions(self._header_width)
        self._unheaded_positions = sorted(set(unheaded).difference(self._positions))
        rows = [split_line(text, self._separator) for text in first_rows]
        # The cells in a usual line. Where lines end with a separator, they outnumber the headings.
        self._width = self._usual_width(rows)
        self._spare_positions = range(self._header_width, self._width)
        # Where rows leave out their remark, half of `1,250` could pass for one.
        self._remark_position: int | None = None
        short_rows = [cells for cells in rows if len(cells) < self._header_width]
        if self._separator == "," and any(map(self._has_right_width, short_rows)):
            self._remark_position = self._header_width - 1
        # One irregular chunk makes the next likely, and a failed attempt costs time.
        self._expects_irregular = False

    def split(self, view: TextView, chunk: Chunk) -> RowBlock:
        """The rows of a chunk. The view has its lines, in UTF-8."""
        lines = np.arange(chunk.first_line, chunk.end_line)
        problems: dict[int, list[Problem]] = {}
        columns = None
        if self._seems_regular(view.lines.content):
            columns = self._parse(view.lines.content, len(lines))
        if columns is None:
            view = join_quoted_cells(view, self._separator, self._header_width)
            lines, columns = self._repair_and_parse(view, problems)
        spans = partial(view.spans, separator=self._separator)
        block = RowBlock(lines, columns, spans, chunk.progress, problems)
        self._check_spare_columns(block, view)
        self._check_remarks(block)
        if chunk.lacks_line_end and view.last in problems and self._is_last_row_cut(view):
            message = "the file is truncated: it ends within this row"
            fix = "export or copy the whole file again"
            problems[view.last] = [Problem(message, spans(view.last)(None), fix)]
        unheaded = {position: columns.pop(position) for position in self._unheaded_positions}
        block = filter_rows(block, view, self._kinds, self._notices)
        for position, texts in unheaded.items():
            if np.isin(lines[arrays.is_filled(arrays.trim(texts))], block.lines).any():
                self._notices.unheaded_columns[position] = view.places.column(position)
        return block

    def _usual_width(self, rows: list[list[str]]) -> int:
        """The commonest width of the rows that fit the header. The narrower wins a tie."""
        counts = Counter[int]()
        for cells in rows:
            is_spare_empty = not "".join(cells[self._header_width :]).strip()
            if self._header_width <= len(cells) <= limits.TABLE_COLUMNS and is_spare_empty:
                counts[len(cells)] += 1
        return min(counts, key=lambda width: (-counts[width], width), default=self._header_width)

    def _check_spare_columns(self, block: RowBlock, view: TextView) -> None:
        """Drops the columns beyond the header's, and flags the rows that have something there."""
        for position in self._spare_positions:
            is_filled = arrays.is_filled(arrays.trim(block.columns.pop(position)))
            for line in block.lines[is_filled].tolist():
                width = len(view.cells(line, self._separator))
                block.problems[line] = [self._width_problem(view, line, width)]

    def _check_remarks(self, block: RowBlock) -> None:
        """Drops the column of remarks, and flags the rows that have only digits there."""
        if self._remark_position is None:
            return
        remarks = block.columns.pop(self._remark_position)
        is_digits = arrays.is_true(pc.match_substring_regex(remarks, r"^[0-9][0-9.]*$"))
        for line in block.lines[is_digits].tolist():
            problem = Problem(
                "this remark is a number, which may belong to the cell before it",
                block.spans(line)(self._remark_position),
                "export without thousands marks, or with semicolons between the cells",
            )
            block.problems.setdefault(line, [problem])

    def _is_last_row_cut(self, view: TextView) -> bool:
        is_short = len(view.cells(view.last, self._separator)) < self._header_width
        return is_short and view.last > view.first

    def _seems_regular(self, content: bytes) -> bool:
        """Whether pyarrow may try the text as it is: it would then read it right, or fail."""
        if is_spaced(self._separator) or self._expects_irregular:
            return False
        comment = COMMENT.encode()
        # Looking for one byte first is much quicker than looking for two.
        if b"#" in content and (content.startswith(comment) or b"\n" + comment in content):
            return False
        if b'"' not in content:
            return True
        # pyarrow takes a quote after a space for a letter, and lets the last one stay open.
        if b" " in content and b' "' in content:
            return False
        last_line = content[content.rfind(b"\n", 0, -1) + 1 :]
        return last_line.count(b'"') % 2 == 0

    def _parse(self, content: bytes, line_count: int) -> dict[int, Arrow] | None:
        """The needed columns by position, or None unless every line is regular."""
        positions = [*self._positions, *self._unheaded_positions, *self._spare_positions]
        if self._remark_position is not None:
            positions.append(self._remark_position)
        if not line_count:
            return dict.fromkeys(positions, arrays.from_texts([]))
        names = list(map(str, positions))
        try:
            table = csv.read_csv(
                pa.BufferReader(content),
                csv.ReadOptions(
                    use_threads=False,
                    block_size=len(content) + 1,
                    column_names=list(map(str, range(self._width))),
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
        if table.num_rows != line_count:
            return None
        columns = {}
        for position, column in zip(positions, table.columns, strict=True):
            is_whole = column.num_chunks == 1
            columns[position] = column.chunk(0) if is_whole else column.combine_chunks()
        return columns

    def _repair_and_parse(
        self, view: TextView, problems: dict[int, list[Problem]]
    ) -> tuple[Array, dict[int, Arrow]]:
        """The rows' lines and columns, after each irregular line is left out or rewritten."""
        content = memoryview(view.lines.content)
        starts = view.lines.starts[:-1]
        irregular = np.flatnonzero(self._irregular_lines(view)).tolist()
        self._expects_irregular = bool(irregular)
        is_row = np.ones(len(starts) - 1, dtype=bool)
        parts: list[bytes | memoryview] = []
        copied_up_to = 0
        for index in irregular:
            parts.append(content[copied_up_to : starts[index]])
            copied_up_to = starts[index + 1]
            cells = self._split_irregular(view, view.first + index, problems)
            if cells is None:
                is_row[index] = False
            else:
                parts.append(self._as_regular_line(cells))
        parts.append(content[copied_up_to:])
        lines = view.first + np.flatnonzero(is_row)
        columns = self._parse(b"".join(parts), len(lines))
        assert columns is not None, "every line that is left has the usual width"
        return lines, columns

    def _as_regular_line(self, cells: list[str]) -> bytes:
        """The cells in quotes, cut or padded to the usual width."""
        padded = (cells + [""] * self._width)[: self._width]
        quoted = ['"' + cell.replace('"', '""') + '"' for cell in padded]
        return f"{self._delimiter.join(quoted)}\n".encode()

    def _irregular_lines(self, view: TextView) -> Array:
        """Which lines may be comments or empty, have stray quotes, or are of another width."""
        data = byte_array(view.lines.content)
        starts = view.lines.starts[:-1]
        if is_spaced(self._separator):
            return np.ones(len(starts) - 1, dtype=bool)
        separators = np.flatnonzero(data == ord(self._separator))
        is_irregular: Array = np.isin(data[starts[:-1]], _IRREGULAR_STARTS)
        if b'"' in view.lines.content:
            quotes = np.flatnonzero(data == ord('"'))
            quote_counts = np.diff(np.searchsorted(quotes, starts))
            is_irregular |= quote_counts % 2 == 1
            # In the other lines, quotes come in pairs, and each pair must enclose a whole cell.
            quotes = quotes[np.repeat(quote_counts % 2 == 0, quote_counts)]
            opens, closes = quotes[::2], quotes[1::2]
            cell_edges = [ord(self._separator), *b'"\n\r']
            is_whole = np.isin(data[opens - 1], cell_edges) & np.isin(data[closes + 1], cell_edges)
            is_irregular[np.searchsorted(starts, opens[~is_whole], "right") - 1] = True
            is_outside_quotes = np.searchsorted(quotes, separators) % 2 == 0
            separators = separators[is_outside_quotes]
        separator_counts = np.diff(np.searchsorted(separators, starts))
        is_irregular |= separator_counts != self._width - 1
        return is_irregular

    def _split_irregular(
        self, view: TextView, line: int, problems: dict[int, list[Problem]]
    ) -> list[str] | None:
        """The cells of an irregular line, or None if it is no row. Adds a bad row's problems."""
        text = view.text(line)
        if text.startswith(COMMENT):
            if not self._kinds.may_be_item(text, view.cells(line, self._separator)):
                self._skip_comment(view, line)
                return None
            message = "this line starts as a comment does, and looks like a row"
            what = "id" if self._kinds.id_position == 0 else "first cell"
            fix = f"write the {what} without `# `, or remove the line"
            problems[line] = [Problem(message, view.spans(line, self._separator)(0), fix)]
        if not text.strip():
            return None
        cells = split_line(text, self._separator)
        if not self._has_right_width(cells):
            width = len(cells)
            if self._spare_positions and not cells[-1].strip():
                width -= 1
            problems[line] = [self._width_problem(view, line, width)]
        elif '"' in text:
            quote_problems = self._quote_problems(view, line, text, cells)
            if quote_problems:
                problems[line] = quote_problems
        return cells

    def _skip_comment(self, view: TextView, line: int) -> None:
        """Notes a comment among the rows. One that is another table's header is refused."""
        cells = view.header_cells(line, self._separator)
        skip_or_refuse(line, cells, view, self._kinds, self._notices)
        if self._kinds.restates_unit(cells):
            span = view.spans(line, self._separator)(None)
            raise second_header_error(span, is_same=False, request=self._kinds.request)
        self._notices.comment_lines.add(line)

    def _quote_problems(
        self, view: TextView, line: int, text: str, cells: list[str]
    ) -> list[Problem]:
        """A problem for each ditto mark that is read, or else for a quote that is not closed."""
        problems = []
        for position in self._kinds.positions:
            if cell_at(cells, position).strip() == DITTO:
                span = view.spans(line, self._separator)(position)
                problems.append(
                    Problem("this cell holds a ditto mark", span, "write the value out")
                )
        if not problems and opens_quote(text):
            span = view.spans(line, self._separator)(None)
            fix = "close it, or remove it"
            problems.append(Problem("a quote in this row is not closed", span, fix))
        return problems

    def _has_right_width(self, cells: list[str]) -> bool:
        """Whether a line has so many cells that each is surely in its own column."""
        if len(cells) == self._width:
            return True
        # A line may lack the final separator, but one that ends with it may lack any cell.
        if len(cells) == self._header_width and cells[-1].strip():
            return True
        # LabVIEW and others leave out a last cell for remarks where they have none.
        # Between spaces, any other cell may be the missing one.
        if is_spaced(self._separator):
            return False
        last = self._header_width - 1
        if len(cells) != last or last in self._positions or not is_number(cells[-1].strip()):
            return False
        return _REMARK_HEADING.fullmatch(self._kinds.header.cells[last]) is not None

    def _width_problem(self, view: TextView, line: int, width: int) -> Problem:
        fix = "give every row one cell for each column"
        if self._separator == "," and width > self._header_width:
            fix += "; with decimal commas, separate the cells by semicolons"
        elif self._separator == "," and len(self._kinds.first_row) == width > 1:
            fix += "; put a heading that has a comma in quotes"
        is_first_row = line == self._kinds.header.last_line + 1
        if self._kinds.request.has_texts and width < self._header_width and not is_first_row:
            where = self._kinds.request.where
            fix += f"; if a footer starts here, write `last_line: {line - 1}` {where}"
        if width == self._header_width:
            message = "this row does not end with as many separators as the others"
        else:
            cells = "1 cell" if width == 1 else f"{width} cells"
            model = "the header" if self._kinds.header.has_headings else "the first row"
            message = f"this row has {cells}, and {model} has {self._header_width}"
        return Problem(message, view.spans(line, self._separator)(None), fix)
