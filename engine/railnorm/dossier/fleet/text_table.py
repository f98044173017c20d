"""A table in a text file."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

from railnorm.dossier.fleet.asides import Notices
from railnorm.dossier.fleet.assembling import assemble
from railnorm.dossier.fleet.blocks import Block, Fleet
from railnorm.dossier.fleet.heads import end_of_rows, footer_notice, last_filled, read_head
from railnorm.dossier.fleet.layout import lay_out
from railnorm.dossier.fleet.naming import Names
from railnorm.dossier.fleet.splitting import Splitter
from railnorm.ground import limits
from railnorm.ground.decoding import PADDING
from railnorm.ground.diagnostics import error
from railnorm.tables import arrays
from railnorm.tables.headings import Header, fold
from railnorm.tables.lines import Lines
from railnorm.tables.pages import TextPage, untrimmed_cells
from railnorm.tables.streaming import UTF_8, Piece, as_utf_8, encodings_of, pieces
from railnorm.tables.wrapped import with_cells_joined

BLOCK_ROWS, BLOCK_BYTES = 200_000, 13_000_000
_HEAD_BYTES, _TAIL_BYTES = 500_000, 200_000
_CONTROLS = re.compile(rb"[\x00-\x08\x0e-\x19]")


def open_text(path: Path, names: Names, folder: Path, is_marked: bool) -> Fleet:
    """`is_marked` says that the file's first bytes show it to be Unicode."""
    start = next(pieces(path, _HEAD_BYTES))
    if start.content.isspace():
        raise error(f"{path} is empty", fix="export the data again")
    if _CONTROLS.search(PADDING.sub(b"", start.content[:2000])):
        raise error(f"{path} is not a text file", fix="export it as CSV, XLSX or Parquet")
    encodings = [UTF_8] if is_marked else _encodings(start.content, names)
    page, notices = _page(path, _decoded(start, encodings, path).content), Notices()
    header = names.find_header(page)
    head = read_head(page, header, start.is_last, names, notices)
    assert header is not None
    layout, separator = lay_out(head.top, names, path, folder), header.separator
    width = _usual_width(page, header, head.sample)
    splitter = Splitter(str(path), separator, width, layout.positions, head.asides, notices)
    size = min(BLOCK_BYTES, BLOCK_ROWS * len(start.content) // start.line_count)

    def without_footer(piece: Piece) -> Piece:
        skipped = piece.content.rfind(b"\n", 0, max(0, len(piece.content) - _TAIL_BYTES)) + 1
        tail = _page(path, piece.content[skipped:])
        end = end_of_rows(tail, 1, separator, head.asides)
        if end > len(tail):
            return piece
        before = piece.line_count - (len(tail) - 1)
        first, last = (
            piece.first_line + before + n - 1 for n in (end, last_filled(tail, separator))
        )
        notices.sentences.append(footer_notice(tail, first, last, tail.text(end)))
        kept = piece.content.rsplit(b"\n", len(tail) - end + 1)[0] + b"\n"
        count = before + end - 1
        return replace(piece, content=kept if count else b"", line_count=count)

    def block(piece: Piece) -> Block:
        text = _decoded(piece, encodings, path)
        rows = splitter.rows(without_footer(text) if text.is_last else text)
        found = assemble(rows, layout, head.asides)
        if encodings != [UTF_8] and text.content is not piece.content:
            notices.recoded_ids.update(_first_beyond_ascii(found))
        return found

    def blocks() -> Iterator[Callable[[], Block]]:
        return (partial(block, piece) for piece in pieces(path, size, head.first_line))

    return Fleet(layout.inputs, blocks, notices.all, lambda line: f"{path}:{line}")


def _first_beyond_ascii(block: Block) -> dict[int, str]:
    """Text in another code page, such as a Japanese one, can pass for Western letters."""
    starts, written = arrays.parts_of(block.ids)
    if written.max(initial=0) < 128:
        return {}
    row = int(starts.searchsorted((written > 127).argmax(), "right")) - 1
    return {int(block.lines[row]): block.ids[row].as_py()}


def _page(path: Path, content: bytes) -> TextPage:
    return TextPage(str(path), with_cells_joined(Lines(content.replace(b"\r\n", b"\n").decode())))


def _encodings(start: bytes, names: Names) -> list[str]:
    """Where the code page is unclear, the words of the mapping file may settle it."""
    if len(encodings := encodings_of(start)) < 2:
        return encodings
    values = (word for entry in names.mapped.entries.values() for word in entry.values)
    words = [word for word in (*names.folded, *values) if not word.isascii()]
    texts = {page: fold(start.decode(page, "replace")) for page in encodings} if words else {}
    found = {page: sum(word in texts[page] for word in words) for page in encodings}
    return [page for page in encodings if found[page] == max(found.values())]


def _decoded(piece: Piece, encodings: list[str], path: Path) -> Piece:
    content = piece.content
    if b"\0" in content and b"\0" in (content := PADDING.sub(b"", content)):
        line = piece.first_line + content.count(b"\n", 0, content.index(b"\0"))
        message = f"{path} is damaged: line {line} has NUL bytes, where rows may have been lost"
        raise error(message, fix="export or copy the whole file again")
    return replace(piece, content=as_utf_8(content, encodings))


def _usual_width(page: TextPage, header: Header, sample: list[int]) -> int:
    """Some programs end every row with a separator, and some the header too."""
    named = len(header.cells)
    rows = (untrimmed_cells(page.text(number), header.separator) for number in sample[:200])
    fitting = (
        cells for cells in rows if len(cells) >= named and not "".join(cells[named:]).strip()
    )
    widths = Counter(len(cells) for cells in fitting if len(cells) <= limits.TABLE_COLUMNS)
    return min(widths, key=lambda width: (-widths[width], width), default=named)
