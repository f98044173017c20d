"""Text that was read, and places in it."""

import re
from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property

# The breaks that libyaml counts, so that its line numbers and ours agree.
_LINE_BREAK = re.compile("[\n\x85\u2028\u2029]")


@dataclass(frozen=True, eq=False)
class Source:
    """A file's text, or a part of it, under the name that messages give the file."""

    name: str
    text: str
    # The number in the file of the text's first line.
    first_line: int = 1
    # Where a file has no lines to speak of: a sheet and cell, or a JSON path.
    place: str = ""

    @cached_property
    def line_starts(self) -> list[int]:
        return [0, *(found.end() for found in _LINE_BREAK.finditer(self.text))]

    def offset(self, line_index: int, column_index: int) -> int:
        """The position in the text of a line and a column, both counted from 0."""
        if line_index >= len(self.line_starts):
            return len(self.text)
        return min(self.line_starts[line_index] + column_index, len(self.text))


@dataclass(frozen=True)
class Span:
    """A stretch of a source's text, from the offset `start` up to `end`."""

    source: Source
    start: int
    end: int

    @classmethod
    def in_line(cls, name: str, number: int, line: str, part: str = "") -> "Span":
        """The span of `part`, or else of the whole line, in a file too large to keep whole."""
        start = line.find(part) if part else -1
        source = Source(name, line, number)
        if start < 0:
            return cls(source, 0, len(line))
        return cls(source, start, start + len(part))

    @classmethod
    def at_place(cls, name: str, place: str, text: str) -> "Span":
        """The whole of a text that has a place and no line, such as a cell."""
        return cls(Source(name, text, place=place), 0, len(text))

    @property
    def position(self) -> tuple[str, str, int, int]:
        """What is equal for two spans only if they start at the same place of the same file."""
        return self.source.name, self.source.place, self.source.first_line, self.start

    @property
    def within_file(self) -> str:
        """Where it is, without the file's name: `line 7`, or a place such as a cell."""
        return self.source.place or f"line {self.line}"

    @property
    def _line_index(self) -> int:
        return bisect_right(self.source.line_starts, self.start) - 1

    @property
    def line(self) -> int:
        return self._line_index + self.source.first_line

    @property
    def column(self) -> int:
        return self.start - self.source.line_starts[self._line_index] + 1

    @property
    def line_text(self) -> str:
        start = self.source.line_starts[self._line_index]
        end = _LINE_BREAK.search(self.source.text, start)
        return self.source.text[start : end.start() if end else None]

    @property
    def text(self) -> str:
        return self.source.text[self.start : self.end]

    @property
    def follows_comma(self) -> bool:
        """Whether a comma stands before it on its line. Inside { }, that may have split a value."""
        return self.line_text[: self.column - 1].rstrip().endswith(",")

    def __str__(self) -> str:
        return f"{self.source.name}:{self.source.place or self.line}"
