"""Sifts a block for lines that are no rows. Bulk tests find the few that need a closer look."""

import re
from dataclasses import replace

import numpy as np
import pyarrow.compute as pc

from railnorm.formula.runtime.exact import Array
from railnorm.tables import arrays
from railnorm.tables.arrays import Arrow
from railnorm.tables.cells import first_filled
from railnorm.tables.footer import summary_among_rows
from railnorm.tables.pages import Page
from railnorm.tables.row_kinds import SUMMARY_WORDS, RowKinds, second_header
from railnorm.tables.table import Notices, Rows

_LIKE_SUMMARY = rf"^[^\pL\pN]*(?:{SUMMARY_WORDS})(?:[ :.*=-]*$|[ :][ :.*=-]*[^\s\d]+(?:\s|$))"
_LOWER_CASE = 0x20
# The last is the first byte of a minus sign and of ≤.
_STARTS_NUMBER = np.isin(np.arange(256), list(b"0123456789+-.,<>\xe2"))

# By a label's first two bytes. Looking at those first spares most rows the regular expression.
_MAY_START = np.zeros((256, 256), dtype=bool)
_MAY_START[[byte for byte in range(256) if not bytes([byte]).isalnum()]] = True
for _first, _second in re.findall(r"(?:^|[|(?])([a-z])([a-z])", SUMMARY_WORDS):
    _MAY_START[np.ix_(*([ord(c), ord(c) - _LOWER_CASE] for c in (_first, _second)))] = True


def sifted_positions(kinds: RowKinds) -> list[int]:
    """The columns that a block must have: the wanted ones, and those where a label may stand."""
    return sorted({*kinds.positions, kinds.lead, *([0] if kinds.id is None else [])})


def sift(rows: Rows, page: Page, kinds: RowKinds, notices: Notices) -> Rows:
    """Takes out blank lines and repetitions of the header, and flags the totals among the rows."""
    if not len(rows.lines):
        return rows
    is_suspect = _is_suspect(rows, kinds) | np.isin(rows.lines, list(rows.problems))
    is_row = np.ones(len(rows.lines), dtype=bool)
    for row in np.flatnonzero(is_suspect).tolist():
        line = int(rows.lines[row])
        cells = page.cells(line, kinds.header.separator)
        if is_passed_over(line, cells, page, kinds, notices):
            is_row[row] = False
            rows.problems.pop(line, None)
        elif kinds.id is None and kinds.is_summary(cells) and kinds.has_data(cells):
            # In a column that is read, the word is refused as any cell that is no number.
            label = first_filled(cells)
            if label not in kinds.numbers:
                rows.problems.setdefault(line, [summary_among_rows(rows.spans(line)(label), kinds)])
    if not is_row.all():
        kept = np.flatnonzero(is_row)
        columns = {position: arrays.taken(own, kept) for position, own in rows.columns.items()}
        rows = replace(rows, lines=rows.lines[kept], columns=columns)
    return flag_summaries(rows, kinds)


def is_passed_over(
    line: int, cells: list[str], page: Page, kinds: RowKinds, notices: Notices
) -> bool:
    """Whether a line is blank or a repetition. A header that may start another table is refused."""
    if not cells:
        return True
    is_same = kinds.is_header_again(cells)
    if is_same and kinds.request.joins_blocks:
        return True
    if is_same or kinds.is_other_header(cells):
        is_same = is_same and not kinds.is_units(cells)
        raise second_header(page.spans(line, kinds.header.separator)(None), is_same, kinds.request)
    if kinds.is_title_again(cells):
        notices.repeated_titles.add(line)
        return True
    return False


def flag_summaries(rows: Rows, kinds: RowKinds) -> Rows:
    """Flags the rows whose id is a word such as `Total`."""
    if kinds.id is not None:
        ids = arrays.trimmed(arrays.as_text(rows.columns[kinds.id]))
        for row in _likely_summaries(ids):
            if kinds.names_summary(ids[row].as_py()):
                line = int(rows.lines[row])
                problem = summary_among_rows(rows.spans(line)(kinds.id), kinds)
                rows.problems.setdefault(line, [problem])
    return rows


def _is_suspect(rows: Rows, kinds: RowKinds) -> Array:
    columns = {position: arrays.trimmed(own) for position, own in rows.columns.items()}
    is_suspect = ~arrays.is_filled(columns[kinds.lead])
    if kinds.lead in kinds.numbers:
        # A channel that has ended leaves many rows empty, and none of them is blank.
        for position in kinds.positions:
            is_suspect &= ~arrays.is_filled(columns[position])
    for position, cells in columns.items():
        heading = kinds.header.cells[position]
        if position in kinds.numbers or (position in kinds.numeric and kinds.id is None):
            is_suspect |= _starts_with_no_number(cells)
        elif kinds.id is None:
            is_suspect[_likely_summaries(cells)] = True
        if position in kinds.numbers and heading[:1].isdigit():
            is_suspect |= arrays.is_true(pc.match_substring(cells, heading))
    if not kinds.numbers:
        # Any text may name a file, so a header need not be a bad row.
        starts = "|".join(re.escape(re.split(r"\W", h)[0]) for h in kinds.header.cells if h)
        pattern = rf"^\W*({starts})"
        is_heading = pc.match_substring_regex(columns[kinds.lead], pattern, ignore_case=True)
        is_suspect |= arrays.is_true(is_heading)
    return is_suspect


def _starts_with_no_number(cells: Arrow) -> Array:
    starts, written = arrays.parts_of(cells)
    if written.max(initial=0) <= ord("9") and written.min(initial=255) >= ord("+"):
        return np.zeros(len(cells), dtype=bool)
    first_bytes = written[np.minimum(starts[:-1], len(written) - 1)]
    is_other: Array = ~_STARTS_NUMBER[first_bytes] & arrays.is_filled(cells)
    return is_other


def _likely_summaries(ids: Arrow) -> list[int]:
    starts, written = arrays.parts_of(ids)
    if len(written) < 2:
        return []
    pairs = np.ndarray(len(written) - 1, ">u2", written, strides=(1,))
    rows = np.flatnonzero(_MAY_START.ravel()[pairs[np.minimum(starts[:-1], len(pairs) - 1)]])
    if not len(rows):
        return []
    is_like = pc.match_substring_regex(arrays.taken(ids, rows), _LIKE_SUMMARY, ignore_case=True)
    return list(rows[arrays.is_true(is_like)].tolist())
