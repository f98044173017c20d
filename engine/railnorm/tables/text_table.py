"""A table in a text file of any size."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import pyarrow.compute as pc

from railnorm.base.diagnostics import InputError, Problem, error
from railnorm.tables import arrays
from railnorm.tables.cells import cell_at
from railnorm.tables.conversion.columns import describe_columns, find_conventions
from railnorm.tables.conversion.sample import CellSample
from railnorm.tables.lines import Lines
from railnorm.tables.structure.early_end import find_early_end
from railnorm.tables.structure.footer import Footer, find_footer
from railnorm.tables.structure.header import find_header
from railnorm.tables.structure.preamble import SAMPLE_ROWS, no_rows_error, read_preamble
from railnorm.tables.table import Notices, OpenTable, ReadBlock, RowBlock, TableFile, TableRequest
from railnorm.tables.text.chunks import Chunk, chunks_before, read_chunks
from railnorm.tables.text.encodings import (
    UNCLEAR,
    UTF_8,
    as_utf_8,
    likely_encodings,
    unsupported_encoding,
)
from railnorm.tables.text.quoted_cells import join_quoted_cells
from railnorm.tables.text.splitting import Splitter
from railnorm.tables.views import TextView

# A block has about so many rows, unless they would take more than so many bytes.
BLOCK_ROWS = 200_000
BLOCK_BYTES = 13_000_000
# How much of a file's start is looked at for the header, and of its end for the footer.
_HEAD_BYTES = 500_000
_TAIL_BYTES = 200_000
_CONTROLS = re.compile(rb"[\x00-\x08\x0e-\x19]")
# NULs at the end of a cell. Longer runs are lost blocks of a file, and may have held rows.
_PADDING = re.compile(rb'(?<!\0)\0{1,128}(?=[\t;,|"\r\n])')
_Q_DAS = re.compile(rb"^K0100[ \t]+\d+\s+K\d{4}", re.M)
# A number whose mark cannot be a thousands mark. pyarrow gets this too, so it keeps to RE2.
_SHOWS_MARK = r"[.,](\d{1,2}|\d{4,})(\D|$)|(^|\D)(0|\d{4,})[.,]\d"


def open_text(file: TableFile, request: TableRequest, is_unicode: bool) -> OpenTable:
    """Opens a text table. `is_unicode` says that the file's first bytes show it to be Unicode."""
    head = next(read_chunks(file, _HEAD_BYTES))
    _require_text(file, head.content)
    if is_unicode:
        return _TextReader(file, request, [UTF_8], head).table()
    encodings = likely_encodings(head.content, request.words)
    try:
        return _TextReader(file, request, encodings, head).table()
    except InputError as failure:
        encoding = unsupported_encoding(head.content, request.words)
        if not encoding:
            raise
        message = f"{file.name} seems to be in {encoding}, an encoding that is not read"
        cause = Problem(message, file.named_at, "save or export it as UTF-8")
        raise InputError(cause, *failure.problems) from None


def _require_text(file: TableFile, head: bytes) -> None:
    """Refuses a file that is empty, binary, or in a text format that is no table."""
    if head.isspace():
        raise error(f"{file.name} is empty", file.named_at, "export the data again")
    if _Q_DAS.search(head[:2000]):
        message = f"{file.name} is a Q-DAS file (AQDEF), a format that is not read"
        raise error(message, file.named_at, "export its values as CSV or XLSX")
    if _CONTROLS.search(_PADDING.sub(b"", head[:2000])):
        fix = "export it as CSV, XLSX or Parquet"
        raise error(f"{file.name} is not a text file", file.named_at, fix)


class _TextReader:
    """Reads the head of a file at once, and each further chunk when it is asked for."""

    def __init__(
        self, file: TableFile, request: TableRequest, encodings: list[str], head: Chunk
    ) -> None:
        self._file = file
        self._request = request
        self._encodings = encodings
        self._head = head
        self._chunk_size = min(BLOCK_BYTES, BLOCK_ROWS * len(head.content) // head.line_count)
        self._notices = Notices()
        self._head_view = join_quoted_cells(self._decode(head))
        header = find_header(self._head_view, request)
        self._preamble = read_preamble(self._head_view, header, request, self._notices)
        self._kinds = self._preamble.kinds
        self._early_end = find_early_end(
            map(self._decode, self._chunks()), self._preamble.first_row, self._kinds, self._notices
        )
        self._sample_lines = self._find_sample_lines()
        first_rows = map(self._head_view.text, self._sample_lines[:200])
        self._splitter = Splitter(self._kinds, first_rows, self._notices)

    def table(self) -> OpenTable:
        """Describes the columns by a sample of their cells, and returns the open table."""
        preamble = self._preamble
        header = preamble.header
        sample = CellSample(partial(self._head_view.spans, separator=header.separator))
        for position in self._kinds.number_positions:
            sample.typed[position] = {}
            for line in self._sample_lines:
                cell = cell_at(preamble.first_rows[line], position)
                if cell:
                    sample.typed[position][line] = cell
        may_have_more_rows = len(preamble.first_rows) > SAMPLE_ROWS // 2 or not self._head.is_last
        if may_have_more_rows and not self._request.mark:
            self._sample_further_for_marks(sample)
        columns = describe_columns(header, preamble.chosen, sample, self._request, preamble)
        places = self._head_view.places
        return OpenTable(header, columns, self._blocks, self._notices, places, preamble.titles)

    def _find_sample_lines(self) -> list[int]:
        """The lines of the first rows, without a footer or another table that follows them."""
        view = self._head_view
        end = self._early_end or view.last + 1
        ends_in_head = (self._head.is_last or self._early_end) and end <= view.last + 1
        if ends_in_head:
            end = find_footer(view, self._preamble.first_row, end, self._kinds).start
        lines = [line for line in self._preamble.first_rows if line < end]
        if not lines:
            raise no_rows_error(self._kinds.header.span_of(None))
        return lines

    def _sample_further_for_marks(self, sample: CellSample) -> None:
        """Adds later cells that show a decimal mark: a log may start with thousands of zeros."""
        unsettled = self._positions_without_mark(sample)
        if not unsettled:
            return
        for read_block in self._blocks():
            block = read_block()
            for position in sorted(unsettled):
                texts = block.columns[position]
                shows_mark = arrays.is_true(pc.match_substring_regex(texts, _SHOWS_MARK))
                for row in shows_mark.nonzero()[0][:SAMPLE_ROWS].tolist():
                    sample.typed[position][int(block.lines[row])] = texts[row].as_py().strip()
                    unsettled.discard(position)
            if not unsettled:
                break

    def _positions_without_mark(self, sample: CellSample) -> set[int]:
        """The columns whose sample shows no decimal mark, and that are worth reading on for one."""
        positions = set()
        for position, cells in sample.typed.items():
            text = "".join(cells.values())
            # Items are read once, unless the run would stop for want of a mark.
            is_needed = "." in text or "," in text or not self._request.has_ids
            if is_needed and not re.search(_SHOWS_MARK, text):
                positions.add(position)
        if not positions:
            return positions
        # The other columns or the separator may settle it.
        conventions = find_conventions(self._kinds.header, self._preamble.chosen, sample)
        return {position for position in positions if conventions[position] == "unsettled"}

    def _chunks(self) -> Iterator[Chunk]:
        return read_chunks(self._file, self._chunk_size, self._preamble.first_row)

    def _blocks(self) -> Iterator[ReadBlock]:
        for chunk in chunks_before(self._chunks(), self._early_end):
            yield partial(self._read_block, chunk)

    def _read_block(self, chunk: Chunk) -> RowBlock:
        view = self._decode(chunk)
        is_recoded = self._encodings != [UTF_8] and view.lines.content is not chunk.content
        if chunk.is_last:
            block = self._split_last_chunk(view, chunk)
        else:
            block = self._splitter.split(view, chunk)
        # Looking for one byte first is much quicker than looking for three.
        if b"\xef" in view.lines.content and UNCLEAR.encode() in view.lines.content:
            self._flag_unclear_letters(block)
        if is_recoded and self._kinds.id_position is not None:
            self._note_recoded_id(block, self._kinds.id_position)
        return block

    def _split_last_chunk(self, view: TextView, chunk: Chunk) -> RowBlock:
        """The rows above the footer."""
        footer = self._find_footer(view, chunk)
        if footer.start < chunk.end_line:
            line_count = footer.start - chunk.first_line
            content = b""
            if line_count:
                footer_lines = chunk.end_line - footer.start
                content = view.lines.content.rsplit(b"\n", footer_lines + 1)[0] + b"\n"
            view = replace(view, lines=Lines(content))
            chunk = replace(chunk, line_count=line_count, lacks_line_end=False)
        block = self._splitter.split(view, chunk)
        footer.add_to(self._notices)
        return replace(block, problems=footer.problems | block.problems)

    def _find_footer(self, view: TextView, chunk: Chunk) -> Footer:
        """Looks only at the chunk's tail, so that its other lines need no index."""
        content = view.lines.content
        header = self._kinds.header
        tail_start = content.rfind(b"\n", 0, max(0, len(content) - _TAIL_BYTES)) + 1
        lines = Lines(content[tail_start:])
        tail = TextView(view.file_name, lines, first=chunk.end_line - (len(lines) - 1))
        tail = join_quoted_cells(tail, header.separator, len(header.cells))
        return find_footer(tail, tail.first, chunk.end_line, self._kinds)

    def _flag_unclear_letters(self, block: RowBlock) -> None:
        message = "this cell has a letter that the file's encoding leaves unclear"
        for position in self._kinds.positions:
            is_unclear = arrays.is_true(pc.match_substring(block.columns[position], UNCLEAR))
            for line in block.lines[is_unclear].tolist():
                problem = Problem(message, block.spans(line)(position), "save the file as UTF-8")
                block.problems.setdefault(line, [problem])

    def _note_recoded_id(self, block: RowBlock, position: int) -> None:
        """Notes the first id beyond ASCII: another code page can pass for Western letters."""
        ids = block.columns[position]
        offsets, content = arrays.string_buffers(ids)
        if content.max(initial=0) > 127:
            first_beyond_ascii = (content > 127).argmax()
            row = int(offsets.searchsorted(first_beyond_ascii, "right")) - 1
            self._notices.recoded_ids[int(block.lines[row])] = ids[row].as_py().strip()

    def _decode(self, chunk: Chunk) -> TextView:
        """The chunk's lines in UTF-8, without padding. Any other NUL is refused as damage."""
        content = chunk.content
        if b"\0" in content:
            content = _PADDING.sub(b"", content)
        if b"\0" in content:
            line = chunk.first_line + content.count(b"\n", 0, content.index(b"\0"))
            fault = f"line {line} has NUL bytes, where rows may have been lost"
            fix = "export or copy the whole file again"
            raise error(f"{self._file.name} is damaged: {fault}", self._file.named_at, fix)
        lines = Lines(as_utf_8(content, self._encodings))
        return TextView(str(self._file.path), lines, chunk.first_line)
