"""Joins the lines of a quoted cell, as spreadsheets write one that holds a line break."""

import re
from dataclasses import replace
from itertools import pairwise

import numpy as np

from railnorm.base.diagnostics import error
from railnorm.tables.cells import is_number
from railnorm.tables.lines import Lines, byte_array
from railnorm.tables.views import TextView, is_spaced

MOST_LINES_IN_CELL = 20
_OPENS = re.compile(r'(?:^|[\t;,|]) *"(?P<inside>(?:[^"]|"")*+)$')
_CLOSES = re.compile(r'(?P<inside>(?:[^"]|"")*+)"(?:$|[\t;,|])')
_ANY_SEPARATOR = r"[\t;,|]"
# Only so many characters at a line's end are searched for an opening quote, to bound the time.
_LONGEST_OPENING = 2000


def join_quoted_cells(view: TextView, separator: str = "", width: int = 0) -> TextView:
    """The view with each row on one line. It is padded with blank lines to keep line numbers.

    Given the table's separator and width, it refuses a quoted cell that holds rows. Before these
    are known, it only leaves such lines as they are.
    """
    lines = view.lines
    if b'"' not in lines.content:
        return view
    quotes = np.flatnonzero(byte_array(lines.content) == ord('"'))
    quote_counts = np.diff(np.searchsorted(quotes, lines.starts))
    with_odd_quotes = np.flatnonzero(quote_counts % 2) + 1
    separator_pattern = _ANY_SEPARATOR
    if separator and not is_spaced(separator):
        separator_pattern = re.escape(separator)
    to_join: list[tuple[int, int]] = []
    for first, last in pairwise(with_odd_quotes.tolist()):
        closes_earlier_cell = bool(to_join) and to_join[-1][1] >= first
        if closes_earlier_cell or last - first > MOST_LINES_IN_CELL:
            continue
        texts = [lines[number] for number in range(first, last + 1)]
        inside = _inside_quotes(texts)
        if inside is None or _are_ditto_marks(inside, separator_pattern):
            continue
        if not _holds_rows(texts, inside, separator_pattern, width):
            to_join.append((first, last))
        elif width:
            raise error(
                f"a quote opens here and closes in line {view.first + last - 1}, "
                "so that one cell would hold whole rows",
                view.spans(view.first + first - 1, separator)(None),
                "remove the quotes, or double each one and put its cell in quotes",
            )
    if not to_join:
        return view
    return replace(view, lines=_join_lines(lines, to_join))


def opens_quote(text: str) -> bool:
    """Whether a cell of this line starts with a quote that is not closed, and is no ditto mark."""
    if text.count('"') % 2 == 0:
        return False
    opening = _OPENS.search(text[-_LONGEST_OPENING:])
    return opening is not None and not re.match(rf" *($|{_ANY_SEPARATOR})", opening["inside"])


def _join_lines(lines: Lines, ranges: list[tuple[int, int]]) -> Lines:
    """Makes one line of each range from a first to a last line, and leaves the others blank."""
    parts = []
    copied_up_to = 0
    for first, last in ranges:
        start = lines.starts[first - 1]
        end = lines.starts[last] - 1
        parts.append(lines.content[copied_up_to:start])
        parts.append(lines.content[start:end].replace(b"\r", b"").replace(b"\n", b" "))
        parts.append(b"\n" * (last - first))
        copied_up_to = end
    parts.append(lines.content[copied_up_to:])
    return Lines(b"".join(parts))


def _inside_quotes(texts: list[str]) -> list[str] | None:
    """What each line has of the quoted cell, or None if the quotes do not enclose a cell."""
    opening = _OPENS.search(texts[0][-_LONGEST_OPENING:])
    closing = _CLOSES.match(texts[-1])
    if not opening or not closing:
        return None
    return [opening["inside"], *texts[1:-1], closing["inside"]]


def _are_ditto_marks(inside: list[str], separator_pattern: str) -> bool:
    """Whether each of the two quotes is a cell of its own."""
    after_opening = inside[0].strip(" ")
    before_closing = inside[-1].strip(" ")
    if not after_opening and not before_closing:
        return False
    opens_alone = not after_opening or re.match(separator_pattern, after_opening)
    closes_alone = not before_closing or re.match(separator_pattern, before_closing[-1])
    return bool(opens_alone and closes_alone)


def _holds_rows(texts: list[str], inside: list[str], separator_pattern: str, width: int) -> bool:
    """Whether what the quotes enclose looks like rows of the table, and not like one cell."""
    # Two numbers side by side are the remains of a row, whatever its width.
    two_numbers = rf"\d\s*{separator_pattern}\s*[-+]?\d"
    if any(re.search(two_numbers, part) for part in inside[1:]):
        return True
    separator_count = len(re.findall(separator_pattern, "".join(inside)))
    if width < 2 or separator_count < width - 1:
        return False
    is_whole_row = []
    for text in texts:
        cells = [cell.strip('" ') for cell in re.split(separator_pattern, text)]
        is_whole_row.append(len(cells) >= width and not any(cells[width:]))
    if any(is_whole_row[1:-1]) or (is_whole_row[0] and is_whole_row[-1]):
        return True
    return is_whole_row[-1] and any(map(is_number, re.split(separator_pattern, inside[0])))
