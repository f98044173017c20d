"""Filters out of a block the lines that are no rows. Bulk tests find the few to look at closely."""

import re
from dataclasses import replace

import numpy as np
import pyarrow.compute as pc

from railnorm.formula.runtime.exact import Array
from railnorm.tables import arrays
from railnorm.tables.arrays import Arrow
from railnorm.tables.cells import filled_cells, first_filled
from railnorm.tables.structure.row_kinds import (
    SUMMARY_WORDS,
    RowKinds,
    second_header_error,
    summary_problem,
)
from railnorm.tables.table import Notices, RowBlock
from railnorm.tables.views import LineView

_LIKE_SUMMARY = rf"^[^\pL\pN]*(?:{SUMMARY_WORDS})(?:[ :.*=-]*$|[ :][ :.*=-]*[^\s\d]+(?:\s|$))"
# By byte. The last one listed is the first byte of a minus sign and of ≤.
_MAY_START_NUMBER = np.isin(np.arange(256), list(b"0123456789+-.,<>\xe2"))


def _summary_starts() -> Array:
    """By a label's first two bytes, read as one number: whether it may be a summary's."""
    may_start = np.zeros((256, 256), dtype=bool)
    for byte in range(256):
        if not bytes([byte]).isalnum():
            may_start[byte] = True
    for first, second in re.findall(r"(?:^|[|(?])([a-z])([a-z])", SUMMARY_WORDS):
        for first_letter in (first, first.upper()):
            may_start[ord(first_letter), [ord(second), ord(second.upper())]] = True
    return may_start.ravel()


_MAY_START_SUMMARY = _summary_starts()


def needed_positions(kinds: RowKinds) -> list[int]:
    """The columns that a block must have: the chosen ones, and those where a label may stand."""
    positions = {*kinds.positions, kinds.lead_position}
    if not kinds.has_id_column:
        positions.add(0)
    return sorted(positions)


def filter_rows(block: RowBlock, view: LineView, kinds: RowKinds, notices: Notices) -> RowBlock:
    """Takes out blank lines and repetitions of the header, and flags the totals among the rows."""
    if not len(block.lines):
        return block
    is_suspect = _suspect_rows(block, kinds) | np.isin(block.lines, list(block.problems))
    is_row = np.ones(len(block.lines), dtype=bool)
    for row in np.flatnonzero(is_suspect).tolist():
        line = int(block.lines[row])
        cells = view.cells(line, kinds.header.separator)
        if skip_or_refuse(line, cells, view, kinds, notices):
            is_row[row] = False
            block.problems.pop(line, None)
        elif not kinds.has_id_column and kinds.is_summary(cells) and kinds.has_data(cells):
            label_position = first_filled(cells)
            # In a column that is read, the word is refused as any cell that is no number.
            if label_position not in kinds.number_positions:
                span = block.spans(line)(label_position)
                block.problems.setdefault(line, [summary_problem(span, kinds.request)])
    if not is_row.all():
        rows = np.flatnonzero(is_row)
        columns = {position: arrays.take(texts, rows) for position, texts in block.columns.items()}
        block = replace(block, lines=block.lines[rows], columns=columns)
    flag_summary_ids(block, kinds)
    return block


def skip_or_refuse(
    line: int, cells: list[str], view: LineView, kinds: RowKinds, notices: Notices
) -> bool:
    """Whether to skip a line as blank or repeated. Refuses a header that may start a new table."""
    if not cells:
        return True
    is_header_again = kinds.is_header_again(cells)
    if is_header_again and kinds.request.joins_blocks:
        return True
    if is_header_again or kinds.is_other_header(cells):
        span = view.spans(line, kinds.header.separator)(None)
        is_same = is_header_again and not kinds.is_units(cells)
        raise second_header_error(span, is_same, kinds.request)
    if kinds.is_title_again(cells):
        notices.repeated_titles.add(line)
        return True
    return False


def flag_summary_ids(block: RowBlock, kinds: RowKinds) -> None:
    """Adds a problem for each row whose id is a word such as `Total`."""
    if kinds.id_position is None:
        return
    ids = arrays.as_trimmed_text(block.columns[kinds.id_position])
    for row in _likely_summaries(ids):
        if kinds.is_summary_label(ids[row].as_py()):
            line = int(block.lines[row])
            span = block.spans(line)(kinds.id_position)
            block.problems.setdefault(line, [summary_problem(span, kinds.request)])


def _suspect_rows(block: RowBlock, kinds: RowKinds) -> Array:
    """Which rows may be blank, a header, a title or a summary."""
    columns = {position: arrays.trim(texts) for position, texts in block.columns.items()}
    leads = columns[kinds.lead_position]
    is_suspect = ~arrays.is_filled(leads)
    if kinds.lead_position in kinds.number_positions:
        # A channel that has ended leaves many rows empty, and none of them is blank.
        for position in kinds.positions:
            is_suspect &= ~arrays.is_filled(columns[position])
    for position, texts in columns.items():
        is_read_as_numbers = position in kinds.number_positions
        if is_read_as_numbers or (position in kinds.numeric_positions and not kinds.has_id_column):
            is_suspect |= _starts_with_no_number(texts)
        elif not kinds.has_id_column:
            is_suspect[_likely_summaries(texts)] = True
        heading = kinds.header.cells[position]
        if is_read_as_numbers and heading[:1].isdigit():
            is_suspect |= arrays.is_true(pc.match_substring(texts, heading))
    if not kinds.number_positions:
        # Any text may name a file, so a header need not be a bad row.
        is_suspect |= _starts_like_heading(leads, kinds.header.cells)
    return is_suspect


def _starts_like_heading(texts: Arrow, headings: list[str]) -> Array:
    first_words = [re.split(r"\W", heading)[0] for heading in filled_cells(headings)]
    alternatives = "|".join(map(re.escape, first_words))
    matches = pc.match_substring_regex(texts, rf"^\W*({alternatives})", ignore_case=True)
    return arrays.is_true(matches)


def _starts_with_no_number(texts: Arrow) -> Array:
    offsets, content = arrays.string_buffers(texts)
    if content.max(initial=0) <= ord("9") and content.min(initial=255) >= ord("+"):
        return np.zeros(len(texts), dtype=bool)
    first_bytes = content[np.minimum(offsets[:-1], len(content) - 1)]
    is_other: Array = ~_MAY_START_NUMBER[first_bytes] & arrays.is_filled(texts)
    return is_other


def _likely_summaries(labels: Arrow) -> list[int]:
    """The rows whose label may be a summary's. Two bytes spare most rows the regular expression."""
    offsets, content = arrays.string_buffers(labels)
    if len(content) < 2:
        return []
    byte_pairs = np.ndarray(len(content) - 1, ">u2", content, strides=(1,))
    first_pairs = byte_pairs[np.minimum(offsets[:-1], len(byte_pairs) - 1)]
    rows = np.flatnonzero(_MAY_START_SUMMARY[first_pairs])
    if not len(rows):
        return []
    matches = pc.match_substring_regex(arrays.take(labels, rows), _LIKE_SUMMARY, ignore_case=True)
    return list(rows[arrays.is_true(matches)].tolist())
