"""Reads a text file of any size in chunks of whole lines."""

import codecs
import os
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from railnorm.base import limits
from railnorm.base.decoding import evident_encoding
from railnorm.base.diagnostics import error
from railnorm.tables.lines import byte_array
from railnorm.tables.table import TableFile
from railnorm.tables.text.quoted_cells import MOST_LINES_IN_CELL

# The last chunk is at least this long, so that it holds the whole footer.
_LAST_BYTES = 65_536
_LAST_LINES = 1000
# How far back a line end outside quotes is looked for.
_LINES_TRIED = 20 * MOST_LINES_IN_CELL
_DOS_END_OF_FILE = b"\x1a"


@dataclass(frozen=True)
class Chunk:
    """Whole lines of a text file."""

    # Each line ends with LF or CRLF. UTF-16 has become UTF-8, and any other encoding is as it was.
    content: bytes
    first_line: int
    line_count: int
    # How much of the file has been read at the end of this chunk, from 0 to 1.
    progress: float
    is_last: bool
    # The file ends here without a line end, and so may have been cut short.
    lacks_line_end: bool = False

    @property
    def end_line(self) -> int:
        """The line after its last."""
        return self.first_line + self.line_count


def read_chunks(file: TableFile, size: int, first_line: int = 1) -> Iterator[Chunk]:
    """The file from `first_line` on, in chunks of about `size` bytes that split no quoted cell."""
    line = 1
    carried = b""
    for data, progress, is_last in _read_bytes(file, size):
        end = len(data) if is_last else _end_of_last_line(data)
        if not end and not is_last:
            carried += data
            if len(carried) > limits.TABLE_LINE_BYTES:
                most = limits.TABLE_LINE_BYTES // 1_000_000
                message = f"line {line} of {file.name} is longer than the limit of {most} MB"
                raise error(message, fix="export the table as CSV, with one row on each line")
            continue
        content = _with_line_feeds(carried + memoryview(data)[:end])
        carried = data[end:]
        lacks_line_end = False
        if is_last:
            content = content.rstrip(_DOS_END_OF_FILE)
            lacks_line_end = not content.endswith(b"\n")
            if lacks_line_end:
                content += b"\n"
        elif b'"' in content:
            end = _end_outside_quotes(content)
            carried = content[end:] + carried
            content = content[:end]
        start = 0
        while line < first_line and start < len(content):
            start = content.index(b"\n", start) + 1
            line += 1
        content = content[start:]
        if content:
            line_count = int(np.count_nonzero(byte_array(content) == ord("\n")))
            yield Chunk(content, line, line_count, progress, is_last, lacks_line_end)
            line += line_count


def chunks_before(chunks: Iterator[Chunk], end: int | None) -> Iterator[Chunk]:
    """The chunks as if the file ended before line `end`. None leaves them as they are."""
    if end is None:
        yield from chunks
        return
    near_end: list[Chunk] = []
    for chunk in chunks:
        if chunk.end_line + _LAST_LINES < end:
            yield chunk
        elif chunk.first_line < end:
            near_end.append(chunk)
        else:
            break
    if near_end:
        first_line = near_end[0].first_line
        line_count = end - first_line
        content = b"".join(chunk.content for chunk in near_end)
        line_feeds = np.flatnonzero(byte_array(content) == ord("\n"))
        content = content[: line_feeds[line_count - 1] + 1]
        yield Chunk(content, first_line, line_count, progress=1.0, is_last=True)


def _read_bytes(file: TableFile, size: int) -> Iterator[tuple[bytes, float, bool]]:
    """For each read: the bytes (UTF-16 as UTF-8), the progress, and whether it is the last."""
    with file.open() as stream:
        encoding = evident_encoding(stream.read(200))
        total = stream.seek(0, os.SEEK_END)
        stream.seek(len(codecs.BOM_UTF8) if encoding == "utf-8-sig" else 0)
        is_wide = encoding not in (None, "utf-8-sig")
        decoder = codecs.getincrementaldecoder(encoding or "utf-8")("replace")
        is_last = False
        while not is_last:
            is_last = total - stream.tell() <= size + _LAST_BYTES
            data = stream.read(size + _LAST_BYTES if is_last else size)
            is_last = is_last or not data
            if is_wide:
                data = decoder.decode(data, is_last).encode()
            progress = 1.0 if is_last else stream.tell() / total
            yield data, progress, is_last


def _end_of_last_line(data: bytes) -> int:
    """The offset after the last line end, or 0 if there is none."""
    if b"\n" in data:
        return data.rfind(b"\n") + 1
    # A CR at the very end may be the first half of a CRLF.
    return data.rstrip(b"\r").rfind(b"\r") + 1


def _with_line_feeds(content: bytes) -> bytes:
    """The text with LF at the end of every line. If all end with CRLF, no copy is made."""
    if b"\r" not in content:
        return content
    if not content.endswith(b"\r"):
        data = byte_array(content)
        after_returns = data[np.flatnonzero(data == ord("\r")) + 1]
        if (after_returns == ord("\n")).all():
            return content
    return content.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")


def _end_outside_quotes(content: bytes) -> int:
    """The last line end that no quoted cell can span, or else one with all quotes paired."""
    # Both lists run from the last line backwards.
    line_ends = [len(content)]
    has_odd_quotes: list[bool] = []
    reach = MOST_LINES_IN_CELL + 1
    while line_ends[-1] and len(line_ends) < _LINES_TRIED:
        end = line_ends[-1]
        start = content.rfind(b"\n", 0, end - 1) + 1
        line_ends.append(start)
        has_odd_quotes.append(content.count(b'"', start, end) % 2 == 1)
        if len(has_odd_quotes) >= reach and not any(has_odd_quotes[-reach:]):
            return line_ends[-reach - 1]
    is_quote_open = content.count(b'"') % 2 == 1
    if is_quote_open and any(has_odd_quotes):
        start_of_open_line = line_ends[has_odd_quotes.index(True) + 1]
        return start_of_open_line or len(content)
    return len(content)
