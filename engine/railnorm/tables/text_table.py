"""A table in a text file of any size."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import pyarrow.compute as pc

from railnorm.base.diagnostics import InputError, Problem, error
from railnorm.tables import arrays
from railnorm.tables.cells import cell_at
from railnorm.tables.columns import Sample, decimal_marks, describe_columns
from railnorm.tables.encodings import UNCLEAR, UTF_8, as_utf_8, encodings_of, unread_encoding
from railnorm.tables.footer import Footer, early_end, find_footer
from railnorm.tables.header import find_header
from railnorm.tables.lines import Lines
from railnorm.tables.pages import TextPage
from railnorm.tables.preamble import SAMPLE_ROWS, no_rows, read_preamble
from railnorm.tables.quoted_cells import with_cells_joined
from railnorm.tables.splitting import Splitter
from railnorm.tables.streaming import Piece, pieces, up_to
from railnorm.tables.table import Notices, Request, Rows, Table, TableFile

BLOCK_ROWS, BLOCK_BYTES = 200_000, 13_000_000
_HEAD_BYTES, _TAIL_BYTES = 500_000, 200_000
_CONTROLS = re.compile(rb"[\x00-\x08\x0e-\x19]")
# Longer runs of NUL are lost blocks of a file, and may have held rows.
_PADDING = re.compile(rb'(?<!\0)\0{1,128}(?=[\t;,|"\r\n])')
_Q_DAS = re.compile(rb"^K0100[ \t]+\d+\s+K\d{4}", re.M)
_SHOWS_MARK = r"[.,](\d{1,2}|\d{4,})(\D|$)|(^|\D)(0|\d{4,})[.,]\d"


def open_text(file: TableFile, request: Request, is_marked: bool) -> Table:
    """`is_marked` says that the file's first bytes show it to be Unicode."""
    start = next(pieces(file, _HEAD_BYTES))
    if start.content.isspace():
        raise error(f"{file.name} is empty", file.named_at, "export the data again")
    if _Q_DAS.search(start.content[:2000]):
        message = f"{file.name} is a Q-DAS file (AQDEF), a format that is not read"
        raise error(message, file.named_at, "export its values as CSV or XLSX")
    if _CONTROLS.search(_PADDING.sub(b"", start.content[:2000])):
        fix = "export it as CSV, XLSX or Parquet"
        raise error(f"{file.name} is not a text file", file.named_at, fix)
    encodings = [UTF_8] if is_marked else encodings_of(start.content, request.words)
    try:
        return _TextReader(file, request, encodings, start).table()
    except InputError as failure:
        if is_marked or not (encoding := unread_encoding(start.content, request.words)):
            raise
        message = f"{file.name} seems to be in {encoding}, an encoding that is not read"
        raise InputError(
            Problem(message, file.named_at, "save or export it as UTF-8"), *failure.problems
        ) from None


class _TextReader:
    """Reads the start of a file at once, and each further piece when it is asked for."""

    def __init__(
        self, file: TableFile, request: Request, encodings: list[str], start: Piece
    ) -> None:
        self._file, self._request, self._encodings, self._start = file, request, encodings, start
        self._size = min(BLOCK_BYTES, BLOCK_ROWS * len(start.content) // start.line_count)
        self._notices = Notices()
        self._top = top = with_cells_joined(self._page(start))
        self._preamble = read_preamble(top, find_header(top, request), request, self._notices)
        self._kinds, self._first = self._preamble.kinds, self._preamble.first_row
        pages = (self._page(piece) for piece in pieces(file, self._size, self._first))
        self._end = early_end(pages, self._first, self._kinds, self._notices)
        end = self._end or top.last + 1
        if (start.is_last or self._end) and end <= top.last + 1:
            end = find_footer(top, self._first, end, self._kinds).start
        self._sampled = [line for line in self._preamble.sample if line < end]
        if not self._sampled:
            raise no_rows(self._kinds.header.span_of(None))
        self._splitter = Splitter(self._kinds, map(top.text, self._sampled[:200]), self._notices)

    def table(self) -> Table:
        preamble, header = self._preamble, self._kinds.header
        sample = Sample(partial(self._top.spans, separator=header.separator))
        for position in self._kinds.numbers:
            cells = {line: cell_at(preamble.sample[line], position) for line in self._sampled}
            sample.typed[position] = {line: cell for line, cell in cells.items() if cell}
        if len(preamble.sample) > SAMPLE_ROWS // 2 or not self._start.is_last:
            self._look_further_for_marks(sample)
        columns = describe_columns(header, preamble.wanted, sample, self._request, preamble)
        return Table(
            header, columns, self._blocks, self._notices, self._top.places, preamble.titles
        )

    def _look_further_for_marks(self, sample: Sample) -> None:
        """A log may start with thousands of zeros, which show no decimal mark."""
        if self._request.mark:
            return
        marks = decimal_marks(self._kinds.header, self._preamble.wanted, sample)
        open_positions = set()
        for position, mark in marks.items():
            written = "".join(sample.typed[position].values())
            # Items are read once, unless the run would stop for want of a mark.
            is_needed = "." in written or "," in written or not self._request.has_ids
            if mark == "unsettled" and is_needed and not re.search(_SHOWS_MARK, written):
                open_positions.add(position)
        for read in self._blocks() if open_positions else ():
            rows = read()
            for position in sorted(open_positions):
                cells = rows.columns[position]
                shows_mark = arrays.is_true(pc.match_substring_regex(cells, _SHOWS_MARK))
                for row in shows_mark.nonzero()[0][:SAMPLE_ROWS].tolist():
                    sample.typed[position][int(rows.lines[row])] = cells[row].as_py().strip()
                    open_positions.discard(position)
            if not open_positions:
                break

    def _blocks(self) -> Iterator[Callable[[], Rows]]:
        for piece in up_to(pieces(self._file, self._size, self._first), self._end):
            yield partial(self._block, piece)

    def _block(self, piece: Piece) -> Rows:
        page = self._page(piece)
        is_recoded = self._encodings != [UTF_8] and page.lines.content is not piece.content
        footer = self._footer(page, piece) if piece.is_last else None
        if footer and (count := footer.start - piece.first_line) < piece.line_count:
            kept = page.lines.content.rsplit(b"\n", piece.line_count - count + 1)[0] + b"\n"
            page = replace(page, lines=Lines(kept if count else b""))
            piece = replace(piece, line_count=count, is_open_ended=False)
        rows = self._splitter.rows(page, piece)
        if footer:
            footer.add_to(self._notices)
            rows = replace(rows, problems=footer.problems | rows.problems)
        if b"\xef" in page.lines.content and UNCLEAR.encode() in page.lines.content:
            self._flag_unclear_letters(rows)
        if is_recoded and self._kinds.id is not None:
            self._note_recoded_id(rows, self._kinds.id)
        return rows

    def _footer(self, page: TextPage, piece: Piece) -> Footer:
        content, header = page.lines.content, self._kinds.header
        tail = Lines(content[content.rfind(b"\n", 0, max(0, len(content) - _TAIL_BYTES)) + 1 :])
        end = piece.first_line + piece.line_count
        page = TextPage(page.name, tail, end - (len(tail) - 1))
        page = with_cells_joined(page, header.separator, len(header.cells))
        return find_footer(page, page.first, end, self._kinds)

    def _flag_unclear_letters(self, rows: Rows) -> None:
        message = "this cell has a letter that the file's encoding leaves unclear"
        for position in self._kinds.positions:
            is_unclear = arrays.is_true(pc.match_substring(rows.columns[position], UNCLEAR))
            for line in rows.lines[is_unclear].tolist():
                problem = Problem(message, rows.spans(line)(position), "save the file as UTF-8")
                rows.problems.setdefault(line, [problem])

    def _note_recoded_id(self, rows: Rows, position: int) -> None:
        """Text in another code page, such as a Japanese one, can pass for Western letters."""
        ids = rows.columns[position]
        starts, written = arrays.parts_of(ids)
        if written.max(initial=0) > 127:
            row = int(starts.searchsorted((written > 127).argmax(), "right")) - 1
            self._notices.recoded_ids[int(rows.lines[row])] = ids[row].as_py().strip()

    def _page(self, piece: Piece) -> TextPage:
        content = piece.content
        if b"\0" in content and b"\0" in (content := _PADDING.sub(b"", content)):
            line = piece.first_line + content.count(b"\n", 0, content.index(b"\0"))
            fault = f"line {line} has NUL bytes, where rows may have been lost"
            fix = "export or copy the whole file again"
            raise error(f"{self._file.name} is damaged: {fault}", self._file.named_at, fix)
        lines = Lines(as_utf_8(content, self._encodings))
        return TextPage(str(self._file.path), lines, piece.first_line)
