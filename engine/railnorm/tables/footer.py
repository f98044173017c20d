"""Finds where a table's rows end: at a footer, at another table, or where the user says."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from railnorm.base.diagnostics import Problem, error
from railnorm.base.source import Span
from railnorm.quantities.units import is_unit
from railnorm.tables.cells import NO_READING, cell_at, first_filled, is_number
from railnorm.tables.header import are_units
from railnorm.tables.headings import in_brackets
from railnorm.tables.pages import Page, not_read
from railnorm.tables.row_kinds import RowKinds, second_header
from railnorm.tables.table import Notices, SpanOf, Table

FOOTER_LINES = 200
_POINT_COUNT = re.compile(
    r"\W*(?:(?:(?:number|no\.?) of )?(?:measur\w+ |data )?points"
    r"|(?:anzahl (?:der )?)?(?:mess|daten)punkte|anzahl (?:der )?(?:punkte|messwerte)"
    r"|liczba (?:punktów|pomiarów)(?: pomiarowych)?)"
    r"[\s:=;,|\"]+(?P<count>\d{1,3}(?:[ .,\xa0]\d{3}){1,3}|\d{1,12})(?:[.,]0{1,2})?[\s;,|\"]*",
    re.I,
)


@dataclass(frozen=True)
class Footer:
    """The end of a table's rows."""

    # The line after them.
    start: int
    notices: list[str] = field(default_factory=list)
    # By line, a last row that may be a total.
    problems: dict[int, list[Problem]] = field(default_factory=dict)
    labelled_rows: dict[int, tuple[list[str], SpanOf]] = field(default_factory=dict)

    def add_to(self, notices: Notices) -> None:
        notices.sentences += self.notices
        notices.labelled_rows |= self.labelled_rows


def find_footer(page: Page, first: int, end: int, kinds: RowKinds) -> Footer:
    """Looks back from the line before `end`, but no further than to `first`."""
    separator = kinds.header.separator
    last = next((n for n in range(end - 1, first - 1, -1) if page.cells(n, separator)), first - 1)
    lines = range(max(first, last + 1 - FOOTER_LINES), last + 1)
    rows = [[] if page.is_comment(number) else page.cells(number, separator) for number in lines]
    start = _footer_start(rows, kinds)
    problems = {}
    filled = [index for index in range(start) if rows[index]]
    if len(filled) > 1 and kinds.may_be_summary(rows[filled[-1]], rows[filled[-2]]):
        line = lines[filled[-1]]
        problems[line] = [summary_among_rows(page.spans(line, separator)(kinds.lead), kinds)]
    if start == len(rows):
        return Footer(end, [], problems)
    notice = not_read(page, lines[start], last, "a footer", page.text(lines[start]))
    labelled = {}
    for line, cells in zip(lines[start:], rows[start:], strict=True):
        # A gap sets the rest apart from the recording.
        if not cells or (start and not rows[start - 1]):
            break
        if kinds.is_full(cells) and not kinds.names_summary(cells[first_filled(cells)]):
            labelled[line] = cells, page.spans(line, separator)
    return Footer(lines[start], [notice], problems, labelled)


def summary_among_rows(span: Span, kinds: RowKinds) -> Problem:
    if kinds.request.has_ids:
        fix = "remove it, or give the item another id"
        return Problem("this row looks like a summary of other rows", span, fix)
    fix = (
        "if it holds readings, export them with the others. Only if it is a total at the end, "
        f"stop before it with `last_line` {kinds.request.where}"
    )
    return Problem("this row does not start as the others do, and looks like a summary", span, fix)


def _footer_start(rows: list[list[str]], kinds: RowKinds) -> int:
    """Where the footer starts among the table's last lines, or else how many they are."""
    start, labels = len(rows), set[str]()
    while start and (not rows[start - 1] or _is_footer(rows[start - 1], kinds, after_gap=True)):
        cells = rows[start - 1]
        if kinds.has_data(cells) and not kinds.names_summary(label := cells[first_filled(cells)]):
            # A label that comes twice names a phase of the recording, and not a total.
            if label in labels:
                return len(rows)
            labels.add(label)
        start -= 1
    while start < len(rows) and rows[start] and not _is_footer(rows[start], kinds, False):
        start += 1
    return next((index for index in range(start, len(rows)) if rows[index]), len(rows))


def _is_footer(cells: list[str], kinds: RowKinds, after_gap: bool) -> bool:
    id_ = "" if kinds.id is None else cell_at(cells, kinds.id)
    if kinds.is_header_again(cells) or kinds.is_other_header(cells):
        return False
    if kinds.is_summary(cells):
        label = first_filled(cells)
        if label in kinds.numbers and kinds.has_data(cells) and not after_gap:
            # An unknown word in place of a reading may be what the instrument writes for a fault.
            return kinds.names_summary(cells[label])
        # A total holds no choice and names no file, so a row that does may be an item.
        words = [cell_at(cells, position) for position in kinds.choices] if id_ else []
        return not any(word[:1].isalpha() and not NO_READING.fullmatch(word) for word in words)
    if kinds.starts_like_row(cells):
        return False
    if len(cells) == 2 and cells[0].endswith(":"):
        return True
    if kinds.has_data(cells) or kinds.has_failed_reading(cells):
        return False
    if kinds.id is None:
        return True
    filled = [cell for cell in cells if cell]
    if filled == [id_] and not _is_prose(id_):
        return False
    is_remark = " " in filled[0] or not any(map(str.isalnum, filled[0]))
    return len(filled) <= 2 if after_gap else len(filled) == 1 and is_remark


def _is_prose(text: str) -> bool:
    """What may be an id is kept as a row: that gets no pass, where a lost row would go unseen."""
    if not text[0].isalnum() or text.endswith((".", ":", "!")) or ": " in text:
        return True
    words = text.split()
    return len(words) > 2 and sum(word.isalpha() and len(word) > 1 for word in words) > 1


def early_end(pages: Iterable[Page], first: int, kinds: RowKinds, notices: Notices) -> int | None:
    """The line from which on nothing belongs to the table, however long the rest of the file is.

    A table of items has none, since the rows of another table may be items too.
    """
    if kinds.request.last_line is not None:
        return _stated_end(pages, kinds.request.last_line, kinds, notices)
    if kinds.request.has_ids:
        return None
    rest: _Rest | None = None
    is_after_gap = False
    for page in pages:
        blank, number = set(page.blank_lines(kinds.header.separator)), max(first, page.first)
        gaps = iter(sorted(blank))
        while number <= page.last:
            if number in blank:
                is_after_gap = True
            elif rest or is_after_gap:
                rest, is_after_gap = rest or _Rest(page, number, kinds), False
                if not rest.take(page, number):
                    rest = None
            else:
                number = _next_from(gaps, number, page.last + 1)
                continue
            number += 1
    if rest is None or not (rest.is_table or rest.last - rest.first >= FOOTER_LINES):
        return None
    what = "another table" if rest.is_table else "a footer"
    notices.sentences.append(not_read(page, rest.first, rest.last, what, rest.text))
    return rest.first


def _next_from(lines: Iterator[int], least: int, otherwise: int) -> int:
    return next((line for line in lines if line >= least), otherwise)


class _Rest:
    """The lines after a gap, for as long as none of them belongs to the table."""

    def __init__(self, page: Page, first: int, kinds: RowKinds) -> None:
        self.first, self.last, self.text, self.is_table = first, first, page.text(first), False
        self._kinds, self._heading, self._has_units = kinds, list[str](), False

    def take(self, page: Page, number: int) -> bool:
        """False if this line shows that the table goes on."""
        kinds, self.last = self._kinds, number
        cells = page.cells(number, kinds.header.separator)
        if page.is_comment(number):
            return number > self.first
        if self._is_own_header(cells):
            if self.is_table:
                span = page.spans(number, kinds.header.separator)(None)
                raise second_header(span, False, kinds.request)
            return False
        if self.is_table:
            return True
        if kinds.is_like_row(cells) or (not self._heading and kinds.has_failed_reading(cells)):
            # Under a mere remark, rows of the same width are still this table's.
            is_ours = len(cells) == len(kinds.first_row) != len(self._heading)
            is_ours |= len(cells) == len(kinds.first_row) and self._may_be_pause
            self.is_table = bool(self._heading) and not is_ours
            return self.is_table
        if _is_heading(cells):
            self._heading = cells
        self._has_units |= any(is_unit(in_brackets(cell)) for cell in cells) or are_units(cells)
        return True

    @property
    def _may_be_pause(self) -> bool:
        """Whether the heading may be a line such as `Stage 2;hold`, within one recording."""
        is_numbered = any(map(str.isdigit, "".join(self._heading)))
        return not self._has_units and (is_numbered or self._kinds.request.joins_blocks)

    def _is_own_header(self, cells: list[str]) -> bool:
        kinds = self._kinds
        if not any(cell[:1].isalpha() for cell in cells):
            return False
        # One name in common does not make two tables the same.
        has_all = kinds.request.is_header(cells) and len(kinds.request.named(cells)) > 1
        return has_all or (kinds.is_header_again(cells) and not are_units(cells))


def _is_heading(cells: list[str]) -> bool:
    named = [cell for cell in cells if cell]
    # Some channels may be named by a number.
    return len(named) > 1 and not are_units(named) and 2 * sum(map(is_number, named)) < len(named)


def _stated_end(pages: Iterable[Page], stop: int, kinds: RowKinds, notices: Notices) -> int | None:
    last = 0
    for page in pages:
        lines = range(page.last, page.first - 1, -1)
        last = next((n for n in lines if page.cells(n, kinds.header.separator)), last)
    if last <= stop:
        return None
    left_out = page.places.extent(stop + 1, last)
    notices.sentences.append(f"The key `last_line` leaves out {left_out}. No verdict covers them.")
    return stop + 1


def need_stated_count(table: Table, count: int, last_row: Span) -> None:
    """Refuses a recording with fewer rows than a title says it has."""
    for line, text in reversed(table.titles.items()):
        if found := _POINT_COUNT.fullmatch(text[:500]):
            stated, title = int(re.sub(r"\D", "", found["count"])), table.places.extent(line, line)
            facts = f"{title} states {stated} points, and the table has {count}"
            if count < stated:
                fix = "export or copy the whole file again"
                raise error(f"the file is truncated: {facts}", last_row, fix)
            if count > stated:
                table.notices.sentences.append(f"{facts[0].upper()}{facts[1:]}. All were read.")
            return
