"""Finds where a table ends before its file does: at another table, or where the user says."""

from bisect import bisect_left
from collections.abc import Iterable

from railnorm.quantities.units import is_unit
from railnorm.tables import sentences
from railnorm.tables.cells import are_units, filled_cells, is_number
from railnorm.tables.headings import in_brackets
from railnorm.tables.structure.footer import FOOTER_LINES
from railnorm.tables.structure.row_kinds import RowKinds, second_header_error
from railnorm.tables.table import Notices
from railnorm.tables.views import LineView, not_read_notice


def find_early_end(
    views: Iterable[LineView], first: int, kinds: RowKinds, notices: Notices
) -> int | None:
    """The line from which on nothing belongs to the table, however long the rest of the file is.

    `views` cover the file from the first row on. A table of items or of texts has no such line,
    since the rows of another table may be its own too.
    """
    if kinds.request.last_line is not None:
        return _stated_end(views, kinds.request.last_line, kinds, notices)
    if kinds.request.has_ids or kinds.request.has_texts:
        return None
    trailer: _Trailer | None = None
    is_after_gap = False
    for view in views:
        blank_lines = view.blank_lines(kinds.header.separator)
        blank = set(blank_lines)
        line = max(first, view.first)
        while line <= view.last:
            if line in blank:
                is_after_gap = True
            elif trailer or is_after_gap:
                is_after_gap = False
                trailer = trailer or _Trailer(view, line, kinds)
                if not trailer.take(view, line):
                    trailer = None
            else:
                # The table goes on at least to the next gap.
                index = bisect_left(blank_lines, line)
                if index == len(blank_lines):
                    break
                line = blank_lines[index]
                continue
            line += 1
    if trailer is None:
        return None
    # A short footer is left to `find_footer`.
    if not trailer.is_table and trailer.last - trailer.first < FOOTER_LINES:
        return None
    wording = sentences.TAKEN_FOR_OTHER_TABLE if trailer.is_table else sentences.TAKEN_FOR_FOOTER
    notice = not_read_notice(view, trailer.first, trailer.last, wording, trailer.first_text)
    notices.warnings.append(notice)
    return trailer.first


class _Trailer:
    """The lines after a gap, for as long as none of them belongs to the table."""

    def __init__(self, view: LineView, first: int, kinds: RowKinds) -> None:
        self.first = first
        self.last = first
        self.first_text = view.text(first)
        # Whether the lines have turned out to be another table.
        self.is_table = False
        self._kinds = kinds
        # The latest line that may be that table's header, and whether any line gave units.
        self._headings: list[str] = []
        self._has_units = False

    def take(self, view: LineView, line: int) -> bool:
        """Adds the next filled line. Returns False if it shows that the first table goes on."""
        kinds = self._kinds
        self.last = line
        if view.is_comment(line):
            return line > self.first
        cells = view.cells(line, kinds.header.separator)
        if self._repeats_header(cells):
            if self.is_table:
                span = view.spans(line, kinds.header.separator)(None)
                raise second_header_error(span, is_same=False, request=kinds.request)
            return False
        if self.is_table:
            return True
        if kinds.is_like_row(cells) or (not self._headings and kinds.has_failed_reading(cells)):
            self.is_table = bool(self._headings) and not self._continues_table(cells)
            return self.is_table
        if _are_headings(cells):
            self._headings = cells
        if any(is_unit(in_brackets(cell)) for cell in cells) or are_units(cells):
            self._has_units = True
        return True

    def _continues_table(self, row: list[str]) -> bool:
        """Whether a row below the headings is still one of the first table's."""
        width = len(self._kinds.first_row)
        if len(row) != width:
            return False
        # Headings of another width than the row are a mere remark.
        if len(self._headings) != width:
            return True
        # They may also be a line such as `Stage 2;hold`, within one recording.
        is_numbered = any(map(str.isdigit, "".join(self._headings)))
        return not self._has_units and (is_numbered or self._kinds.request.joins_blocks)

    def _repeats_header(self, cells: list[str]) -> bool:
        """Whether the line is the first table's header, or another with the same columns."""
        request = self._kinds.request
        if not any(cell[:1].isalpha() for cell in cells):
            return False
        # One name in common does not make two tables the same.
        if request.is_header(cells) and len(request.named_positions(cells)) > 1:
            return True
        return self._kinds.is_header_again(cells) and not are_units(cells)


def _are_headings(cells: list[str]) -> bool:
    filled = filled_cells(cells)
    if len(filled) < 2 or are_units(filled):
        return False
    # Some channels may be named by a number.
    return 2 * sum(map(is_number, filled)) < len(filled)


def _stated_end(
    views: Iterable[LineView], last_line: int, kinds: RowKinds, notices: Notices
) -> int | None:
    """The line after the user's `last_line`, or None if that leaves nothing out."""
    last_filled = 0
    for view in views:
        for line in range(view.last, view.first - 1, -1):
            if view.cells(line, kinds.header.separator):
                last_filled = line
                break
    if last_filled <= last_line:
        return None
    left_out = view.places.extent(last_line + 1, last_filled)
    notices.warnings.append(sentences.LAST_LINE_LEAVES_UNCOVERED(lines=left_out))
    return last_line + 1
