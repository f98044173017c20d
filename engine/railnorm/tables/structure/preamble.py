"""Reads what stands before a table's first row: titles, the header, its units and notes."""

from dataclasses import dataclass, field

from railnorm.base import limits
from railnorm.base.diagnostics import InputError, error
from railnorm.base.source import Span
from railnorm.tables import sentences
from railnorm.tables.cells import (
    RULER,
    are_units,
    cell_at,
    filled_cells,
    is_word,
    without_brackets,
)
from railnorm.tables.structure.row_kinds import RowKinds
from railnorm.tables.table import ChosenColumn, Header, Notices, TableRequest
from railnorm.tables.views import LineView, SheetView, not_read_notice

# How many of the first rows are looked at to learn what a table's rows are like.
SAMPLE_ROWS = 1000
_MOST_NOTES = 20


@dataclass
class Preamble:
    """The start of a table in a text file or on a sheet."""

    view: LineView
    chosen: list[ChosenColumn]
    kinds: RowKinds
    # The line of the first row.
    first_row: int = 0
    # The line of the units, if there is one, and the lines of the notes below the header.
    units_line: int = 0
    note_lines: list[int] = field(default_factory=list)
    # By line: the text of what stands above the header, and the cells of the first rows.
    titles: dict[int, str] = field(default_factory=dict)
    first_rows: dict[int, list[str]] = field(default_factory=dict)

    @property
    def header(self) -> Header:
        return self.kinds.header


def read_preamble(
    view: LineView, header: Header | None, request: TableRequest, notices: Notices
) -> Preamble:
    """Chooses the columns, learns what the rows look like, and sorts the lines before them."""
    if header is None:
        raise _no_header_error(view, request)
    chosen = choose_columns(header, request, notices)
    kinds = RowKinds(header, chosen, request)
    preamble = Preamble(view, chosen, kinds)
    below = _first_filled_lines(view, header, request)
    uncommented = {line: cells for line, cells in below.items() if not view.is_comment(line)}
    kinds.learn(list(uncommented.values()))
    _read_below_header(preamble, below, notices)
    _read_above_header(preamble, notices)
    for line, cells in uncommented.items():
        if line < preamble.first_row or kinds.is_header_again(cells):
            continue
        # The cells of a row that is too long may be in other columns than their own.
        fits = isinstance(view, SheetView) or len(cells) <= len(header.cells)
        preamble.first_rows[line] = cells if fits else []
    return preamble


def choose_columns(header: Header, request: TableRequest, notices: Notices) -> list[ChosenColumn]:
    """The columns that the request chooses, unless the table is too wide."""
    if len(header.cells) > limits.TABLE_COLUMNS:
        message = f"the table has more than {limits.TABLE_COLUMNS:,} columns"
        raise error(message, header.span_of(None), "export only the columns that are needed")
    return request.choose_columns(header, notices)


def no_rows_error(header: Span) -> InputError:
    return error("the table has no rows", header, "export the data again")


def _no_header_error(view: LineView, request: TableRequest) -> InputError:
    span = view.spans(1, view.separators[0])(None)
    if request.is_by_position:
        message = f"no {view.line_word} has numbers in these columns"
        return error(message, span, "count the columns from 1")
    fix = (
        f"name the columns in a {view.line_word} above the first row, "
        f"or give their positions under `columns` {request.where}"
    )
    return error("no header was found", span, fix)


def _first_filled_lines(
    view: LineView, header: Header, request: TableRequest
) -> dict[int, list[str]]:
    """By line, the cells of the first filled lines below the header."""
    last = min(view.last, request.last_line or view.last)
    lines: dict[int, list[str]] = {}
    for line in range(header.last_line + 1, last + 1):
        cells = view.cells(line, header.separator)
        if cells:
            lines[line] = cells
        if len(lines) == SAMPLE_ROWS:
            break
    return lines


def _read_below_header(preamble: Preamble, below: dict[int, list[str]], notices: Notices) -> None:
    """Finds the first row, and the rulers, units, comments and notes on the way to it."""
    view = preamble.view
    kinds = preamble.kinds
    header = preamble.header
    notes = preamble.note_lines
    if header.last_line > header.first_line:
        kinds.add_header_line(view.header_cells(header.first_line, header.separator))
        kinds.add_header_line(view.header_cells(header.last_line, header.separator))
    for line, cells in below.items():
        header_cells = view.header_cells(line, header.separator)
        if RULER.fullmatch(view.text(line)) and not kinds.starts_like_row(cells):
            kinds.add_header_line(cells)
        elif not kinds.units and kinds.is_units(header_cells):
            preamble.units_line = line
            kinds.units = list(map(without_brackets, header_cells))
            kinds.add_header_line(header_cells)
        elif view.is_comment(line) and not kinds.may_be_item(view.text(line), cells):
            notices.comment_lines.add(line)
        elif kinds.first_row and kinds.is_note(cells) and len(notes) < _MOST_NOTES:
            kinds.add_title(cells)
            notes.append(line)
        elif not kinds.is_header_again(cells):
            preamble.first_row = line
            break
    else:
        raise no_rows_error(header.span_of(None))
    if notes:
        quote = view.text(notes[0])
        notice = not_read_notice(view, notes[0], notes[-1], sentences.TAKEN_FOR_NOTES, quote)
        notices.warnings.append(notice)


def _read_above_header(preamble: Preamble, notices: Notices) -> None:
    """Notes the titles. A line among them that may be one of this table's rows is refused."""
    view = preamble.view
    kinds = preamble.kinds
    header = preamble.header
    end = header.first_line if header.has_headings else preamble.first_row
    above = {}
    for line in range(1, end):
        cells = view.cells(line, header.separator)
        if cells:
            above[line] = cells
            preamble.titles[line] = view.text(line)
    if not above:
        return
    titles = not_read_notice(view, min(above), max(above), sentences.TAKEN_FOR_TITLES)
    notices.remarks.append(titles)
    foreign_rows = []
    is_under_other_header = False
    for line, cells in above.items():
        if not header.has_headings and line == end - 1 and not view.is_comment(line):
            _check_line_above_rows(preamble, line, cells, notices)
        if view.is_comment(line) or not _looks_like_row(cells, kinds):
            kinds.add_title(cells)
            is_header = len(cells) == len(header.cells) and all(map(is_word, filled_cells(cells)))
            is_under_other_header = is_header or (is_under_other_header and are_units(cells))
        elif not is_under_other_header and (kinds.request.has_ids or _adjoins(line, cells, header)):
            top = "the header" if header.has_headings else "the first whole row"
            raise error(
                f"this line looks like a row, and stands above {top}",
                view.spans(line, header.separator)(None),
                f"move it below {top}, or remove it",
            )
        else:
            foreign_rows.append(line)
    if foreign_rows:
        first, last = foreign_rows[0], foreign_rows[-1]
        notice = not_read_notice(
            view, first, last, sentences.TAKEN_FOR_OTHER_ROWS, view.text(first)
        )
        notices.warnings.append(notice)


def _check_line_above_rows(
    preamble: Preamble, line: int, cells: list[str], notices: Notices
) -> None:
    """Without a header, nothing sets the line above the first row apart from the rows."""
    view = preamble.view
    kinds = preamble.kinds
    if kinds.has_every_number(cells) and len(kinds.number_positions) > 1:
        raise error(
            "this line has a number in each column that is read, but is unlike the rows",
            view.spans(line, preamble.header.separator)(None),
            "export its readings like the others; if it is a title, put a blank line below it",
        )
    if kinds.has_data(cells) and len(cells) == len(preamble.header.cells):
        notice = not_read_notice(view, line, line, sentences.TAKEN_FOR_TITLE, view.text(line))
        notices.warnings.append(notice)


def _adjoins(line: int, cells: list[str], header: Header) -> bool:
    """Whether a line is as wide as the header, and stands right above it."""
    return header.has_headings and len(cells) == len(header.cells) and line == header.first_line - 1


def _looks_like_row(cells: list[str], kinds: RowKinds) -> bool:
    """Whether a line above the header is more like a row than like a title."""
    starts_like_row = kinds.starts_like_row(cells)
    lead_is_word = is_word(cell_at(cells, kinds.lead_position))
    has_numbered_lead = starts_like_row and not lead_is_word
    if not kinds.header.has_headings and has_numbered_lead:
        return True
    if not len(kinds.first_row) <= len(cells) <= len(kinds.header.cells):
        return kinds.has_data(cells) and has_numbered_lead
    if not starts_like_row:
        is_labelled = lead_is_word and (kinds.has_numeric_lead or len(kinds.number_positions) < 2)
        return kinds.has_every_number(cells) and not is_labelled
    return kinds.has_data(cells) or (len(cells) > 1 and kinds.has_failed_reading(cells))
