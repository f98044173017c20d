"""Finds the footer among a table's last lines: totals, remarks and signatures."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache

from railnorm.base.diagnostics import Problem
from railnorm.tables import sentences
from railnorm.tables.cells import NO_READING, cells_at, filled_cells, first_filled
from railnorm.tables.notice import Notice
from railnorm.tables.structure.row_kinds import RowKinds, summary_problem
from railnorm.tables.table import Notices, SpanOf
from railnorm.tables.views import LineView, not_read_notice

# How many of the last lines are looked at.
FOOTER_LINES = 200


@dataclass(frozen=True)
class Footer:
    """The end of a table's rows, and what there is to say about the lines below."""

    # The line after the rows.
    start: int
    # By line, a last row that may be a total.
    problems: dict[int, list[Problem]]
    # These two go into the table's notices.
    warnings: list[Notice] = field(default_factory=list)
    labelled_rows: dict[int, tuple[list[str], SpanOf]] = field(default_factory=dict)

    def add_to(self, notices: Notices) -> None:
        notices.warnings += self.warnings
        notices.labelled_rows |= self.labelled_rows


def find_footer(view: LineView, first: int, end: int, kinds: RowKinds) -> Footer:
    """Looks for a footer back from the line before `end`, but no further than to `first`."""
    if kinds.request.has_texts:
        return Footer(end, {})
    separator = kinds.header.separator
    last = end - 1
    while last >= first and not view.cells(last, separator):
        last -= 1
    lines = range(max(first, last + 1 - FOOTER_LINES), last + 1)

    # Most tables have no footer, and then only their last two rows need be split.
    @cache
    def cells_of(line: int) -> list[str]:
        return [] if view.is_comment(line) else view.cells(line, separator)

    start = _footer_start(lines, cells_of, kinds)
    problems = {}
    rows_upwards = filter(cells_of, reversed(range(lines.start, start)))
    last_row = next(rows_upwards, None)
    row_above = next(rows_upwards, None)
    if last_row and row_above and kinds.may_be_summary(cells_of(last_row), cells_of(row_above)):
        span = view.spans(last_row, separator)(kinds.lead_position)
        problems[last_row] = [summary_problem(span, kinds.request)]
    if start == lines.stop:
        return Footer(end, problems)
    labelled_rows = {}
    # A gap sets the rest apart from the recording.
    is_after_gap = start > lines.start and not cells_of(start - 1)
    for line in range(start, lines.stop):
        cells = cells_of(line)
        if is_after_gap or not cells:
            break
        if kinds.has_every_number(cells) and not kinds.is_summary_label(cells[first_filled(cells)]):
            labelled_rows[line] = (cells, view.spans(line, separator))
    notice = not_read_notice(view, start, last, sentences.TAKEN_FOR_FOOTER, view.text(start))
    return Footer(start, problems, [notice], labelled_rows)


def _footer_start(lines: range, cells_of: Callable[[int], list[str]], kinds: RowKinds) -> int:
    """The line among these on which the footer starts, or else the line after them."""
    start = lines.stop
    labels = set()
    # Go up over every line that would be a footer if a gap set it apart.
    for line in reversed(lines):
        cells = cells_of(line)
        if cells and not _is_footer_line(cells, kinds, is_after_gap=True):
            break
        if kinds.has_data(cells):
            label = cells[first_filled(cells)]
            # A label that comes twice names a phase of the recording, and not a total.
            if label in labels:
                return lines.stop
            if not kinds.is_summary_label(label):
                labels.add(label)
        start = line
    # Come down again over those that adjoin the rows, and need a gap to be a footer.
    while start in lines and cells_of(start):
        if _is_footer_line(cells_of(start), kinds, is_after_gap=False):
            break
        start += 1
    while start in lines and not cells_of(start):
        start += 1
    return start


def _is_footer_line(cells: list[str], kinds: RowKinds, is_after_gap: bool) -> bool:
    if kinds.is_header_again(cells) or kinds.is_other_header(cells):
        return False
    if kinds.is_summary(cells):
        return _is_surely_summary(cells, kinds, is_after_gap)
    if kinds.starts_like_row(cells):
        return False
    if len(cells) == 2 and cells[0].endswith(":"):
        return True
    if kinds.has_data(cells) or kinds.has_failed_reading(cells):
        return False
    if not kinds.has_id_column:
        return True
    filled = filled_cells(cells)
    if filled == [kinds.id_of(cells)] and not _is_prose(filled[0]):
        return False
    if is_after_gap:
        return len(filled) <= 2
    is_remark = " " in filled[0] or not any(map(str.isalnum, filled[0]))
    return len(filled) == 1 and is_remark


def _is_surely_summary(cells: list[str], kinds: RowKinds, is_after_gap: bool) -> bool:
    """Whether a line that is labelled as a summary can be neither a reading nor an item."""
    label_position = first_filled(cells)
    if label_position in kinds.number_positions and kinds.has_data(cells) and not is_after_gap:
        # An unknown word in place of a reading may be what the instrument writes for a fault.
        return kinds.is_summary_label(cells[label_position])
    if kinds.id_of(cells):
        # A total holds no choice and no other name, so a row that does may be an item.
        named = (kinds.choice_positions | kinds.name_positions) - {kinds.id_position}
        for choice in cells_at(cells, named):
            if choice[:1].isalpha() and not NO_READING.fullmatch(choice):
                return False
    return True


def _is_prose(text: str) -> bool:
    """Whether a lone cell is surely a remark, and no id.

    What may be an id is kept as a row: that gets no pass, where a lost row would go unseen.
    """
    if not text[0].isalnum() or text.endswith((".", ":", "!")) or ": " in text:
        return True
    words = text.split()
    plain_words = [word for word in words if word.isalpha() and len(word) > 1]
    return len(words) > 2 and len(plain_words) > 1
