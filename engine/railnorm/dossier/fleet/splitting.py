"""Splits a piece of text into columns with pyarrow. Only irregular lines are looked at singly."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pyarrow as pa
from pyarrow import csv

from railnorm.dossier.fleet.asides import Asides, Notices, other_header
from railnorm.dossier.fleet.assembling import Rows
from railnorm.dossier.fleet.heads import COMMENT
from railnorm.formula.exact import Array
from railnorm.ground.diagnostics import Problem
from railnorm.ground.source import Source, Span
from railnorm.tables import arrays
from railnorm.tables.arrays import Arrow
from railnorm.tables.lines import Lines
from railnorm.tables.pages import SPACES, WIDE_SPACES, split_cells, untrimmed_cells
from railnorm.tables.stopping import stop_if_asked
from railnorm.tables.streaming import UNCLEAR, Piece, bytes_of
from railnorm.tables.wrapped import with_cells_joined

_QUOTE, _LINE_FEED = ord('"'), ord("\n")


@dataclass(frozen=True)
class _Text:
    name: str
    content: bytes
    first_line: int
    separator: str

    @cached_property
    def starts(self) -> Array:
        return np.concatenate([[0], np.flatnonzero(bytes_of(self.content) == _LINE_FEED) + 1])

    def line(self, number: int) -> str:
        stop_if_asked()
        start, end = self.starts[number - self.first_line :][:2]
        return self.content[start:end].decode().rstrip("\r\n")

    def cells(self, number: int) -> list[str]:
        return split_cells(self.line(number), self.separator)

    def spans(self, number: int) -> Callable[[int | None], Span]:
        line, places, end = self.line(number), [], 0
        source = Source(self.name, line, number)
        for cell in untrimmed_cells(line, self.separator):
            start = max(end, line.find(cell.strip(), end))
            places.append((min(start, len(line)), min(start + len(cell.strip()), len(line))))
            end = line.find(self.separator, start + len(cell.strip())) + 1 or len(line)

        def span_of(position: int | None) -> Span:
            if position is None or position >= len(places):
                return Span(source, 0, len(line))
            return Span(source, *places[position])

        return span_of


@dataclass
class Splitter:
    name: str
    separator: str
    # The cells in a usual line. Where lines end with a separator, they outnumber the headings.
    width: int
    positions: list[int]
    asides: Asides
    notices: Notices
    # One irregular piece makes the next likely, and a failed attempt costs time.
    _expects_irregular: bool = False

    def rows(self, piece: Piece) -> Rows:
        """The piece is in UTF-8."""
        text = _Text(self.name, piece.content, piece.first_line, self.separator)
        lines = np.arange(piece.first_line, piece.first_line + piece.line_count)
        problems: dict[int, list[Problem]] = {}
        columns = self._parsed(text.content, len(lines)) if self._seems_regular(text) else None
        if columns is None:
            text = self._joined(text)
            lines, columns = self._repaired(text, problems)
        for position in range(len(self.asides.headings), self.width):
            for line in lines[arrays.is_filled(arrays.trimmed(columns[position]))].tolist():
                problems[line] = [self._wrong_width(text, line, len(text.cells(line)))]
        is_unclear = b"\xef" in text.content and UNCLEAR.encode() in text.content
        return Rows(lines, columns, text.spans, text.cells, piece.progress, problems, is_unclear)

    @property
    def _is_spaced(self) -> bool:
        return self.separator in (SPACES, WIDE_SPACES)

    @property
    def _delimiter(self) -> str:
        return "\t" if self._is_spaced else self.separator

    def _seems_regular(self, text: _Text) -> bool:
        content, comment = text.content, COMMENT.encode()
        if self._is_spaced or self._expects_irregular:
            return False
        if b"#" in content and (content.startswith(comment) or b"\n" + comment in content):
            return False
        # pyarrow takes a quote after a space for a letter.
        return not (b'"' in content and b" " in content and b' "' in content)

    def _parsed(self, content: bytes, count: int) -> dict[int, Arrow] | None:
        """None unless each line is one row of the usual width."""
        wanted = [*self.positions, *range(len(self.asides.headings), self.width)]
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

    def _joined(self, text: _Text) -> _Text:
        if b'"' not in text.content:
            return text
        joined = with_cells_joined(Lines(text.content.replace(b"\r\n", b"\n").decode()))
        return _Text(text.name, joined.content, text.first_line, text.separator)

    def _repaired(
        self, text: _Text, problems: dict[int, list[Problem]]
    ) -> tuple[Array, dict[int, Arrow]]:
        """Each irregular line is left out, or written again with the usual width."""
        is_row, parts, done = np.ones(len(text.starts) - 1, dtype=bool), [], 0
        irregular = np.flatnonzero(self._is_irregular(text)).tolist()
        self._expects_irregular = bool(irregular)
        content = memoryview(text.content)
        for index in irregular:
            parts.append(content[done : text.starts[index]])
            done = text.starts[index + 1]
            if (cells := self._cells(text, text.first_line + index, problems)) is None:
                is_row[index] = False
                continue
            padded = (cells + [""] * self.width)[: self.width]
            quoted = ('"' + cell.replace('"', '""') + '"' for cell in padded)
            parts.append(memoryview(f"{self._delimiter.join(quoted)}\n".encode()))
        lines = text.first_line + np.flatnonzero(is_row)
        columns = self._parsed(b"".join([*parts, content[done:]]), len(lines))
        assert columns is not None, "every line that is left has the usual width"
        return lines, columns

    def _is_irregular(self, text: _Text) -> Array:
        written, starts = bytes_of(text.content), text.starts
        if self._is_spaced:
            return np.ones(len(starts) - 1, dtype=bool)
        separators = np.flatnonzero(written == ord(self.separator))
        is_irregular: Array = np.isin(written[starts[:-1]], [ord("#"), 0xEF])
        if b'"' in text.content:
            quotes = np.flatnonzero(written == _QUOTE)
            counts = np.diff(np.searchsorted(quotes, starts))
            is_irregular |= counts % 2 == 1
            quotes = quotes[np.repeat(counts % 2 == 0, counts)]
            opens, closes = quotes[::2], quotes[1::2]
            edges = [ord(self.separator), _QUOTE, _LINE_FEED]
            is_whole_cell = np.isin(written[opens - 1], edges) & np.isin(written[closes + 1], edges)
            is_irregular[np.searchsorted(starts, opens[~is_whole_cell], "right") - 1] = True
            separators = separators[np.searchsorted(quotes, separators) % 2 == 0]
        is_irregular |= np.diff(np.searchsorted(separators, starts)) != self.width - 1
        return is_irregular

    def _cells(
        self, text: _Text, number: int, problems: dict[int, list[Problem]]
    ) -> list[str] | None:
        """None if the line is no row."""
        line = text.line(number)
        if line.startswith(COMMENT):
            names = split_cells(line.lstrip(COMMENT), self.separator)
            if not self.asides.is_repeat(names) and self.asides.is_other_header(names):
                raise other_header(text.spans(number)(None))
            self.notices.comments.add(number)
            return None
        if not line.strip() or self.asides.is_repeat(text.cells(number)):
            return None
        cells, named = untrimmed_cells(line, self.separator), len(self.asides.headings)
        # A line may lack the final separator, but one that ends with it may lack any cell.
        if len(cells) != self.width and not (len(cells) == named and cells[-1].strip()):
            is_extra = self.width > named and not cells[-1].strip()
            problems[number] = [self._wrong_width(text, number, len(cells) - is_extra)]
        return cells

    def _wrong_width(self, text: _Text, number: int, width: int) -> Problem:
        named, fix = len(self.asides.headings), "give every row one cell for each column"
        if self.separator == "," and width > named:
            fix += "; with decimal commas, separate the cells by semicolons"
        message = f"this row has {width} cell{'s' * (width != 1)}, and the header has {named}"
        if width == named:
            message = "this row does not end with as many separators as the others"
        return Problem(message, text.spans(number)(None), fix)
