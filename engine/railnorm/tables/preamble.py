"""Reads what stands before a table's first row: titles, the header, its units and notes."""

from dataclasses import dataclass, field

from railnorm.base import limits
from railnorm.base.diagnostics import InputError, error
from railnorm.base.source import Span
from railnorm.tables.cells import cell_at, is_word, without_brackets
from railnorm.tables.header import RULER, are_units
from railnorm.tables.pages import Page, SheetPage, not_read
from railnorm.tables.row_kinds import RowKinds
from railnorm.tables.table import Header, Notices, Request, Wanted

SAMPLE_ROWS = 1000
_MOST_NOTES = 20


@dataclass
class Preamble:
    """The start of a table in a text file or on a sheet."""

    page: Page
    wanted: list[Wanted]
    kinds: RowKinds
    first_row: int = 0
    # The line of the units, if there is one, and the lines of the notes.
    units_line: int = 0
    notes: list[int] = field(default_factory=list)
    # By line: the text of what stands above the header, and the cells of the first rows.
    titles: dict[int, str] = field(default_factory=dict)
    sample: dict[int, list[str]] = field(default_factory=dict)


def read_preamble(
    page: Page, header: Header | None, request: Request, notices: Notices
) -> Preamble:
    if header is None:
        span = page.spans(1, page.separators[0])(None)
        if request.is_by_position:
            fix = "count the columns from 1"
            raise error(f"no {page.line_word} has numbers in these columns", span, fix)
        fix = f"name the columns in a {page.line_word} above the first row, or give their positions"
        raise error("no header was found", span, f"{fix} under `columns` {request.where}")
    wanted = choose_columns(header, request, notices)
    preamble = Preamble(page, wanted, RowKinds(header, wanted, request))
    below = _first_lines(page, header, request)
    preamble.kinds.learn([cells for n, cells in below.items() if not page.is_comment(n)])
    _read_below_header(preamble, below, notices)
    _read_above_header(preamble, notices)
    for number, cells in below.items():
        is_row = not page.is_comment(number) and not preamble.kinds.is_header_again(cells)
        # The cells of a row that is too long may be in other columns than their own.
        fits = isinstance(page, SheetPage) or len(cells) <= len(header.cells)
        if number >= preamble.first_row and is_row:
            preamble.sample[number] = cells if fits else []
    return preamble


def choose_columns(header: Header, request: Request, notices: Notices) -> list[Wanted]:
    if len(header.cells) > limits.TABLE_COLUMNS:
        message = f"the table has more than {limits.TABLE_COLUMNS:,} columns"
        raise error(message, header.span_of(None), "export only the columns that are needed")
    return request.choose(header, notices)


def no_rows(header: Span) -> InputError:
    return error("the table has no rows", header, "export the data again")


def _first_lines(page: Page, header: Header, request: Request) -> dict[int, list[str]]:
    lines: dict[int, list[str]] = {}
    for number in range(header.last_line + 1, min(page.last, request.last_line or page.last) + 1):
        if cells := page.cells(number, header.separator):
            lines[number] = cells
        if len(lines) == SAMPLE_ROWS:
            break
    return lines


def _read_below_header(preamble: Preamble, below: dict[int, list[str]], notices: Notices) -> None:
    page, kinds, header = preamble.page, preamble.kinds, preamble.kinds.header
    if header.last_line > header.first_line:
        kinds.add_header_line(page.names(header.first_line, header.separator))
        kinds.add_header_line(page.names(header.last_line, header.separator))
    for number, cells in below.items():
        names = page.names(number, header.separator)
        if RULER.fullmatch(page.text(number)) and not kinds.starts_like_row(cells):
            kinds.add_header_line(cells)
        elif not kinds.units and kinds.is_units(names):
            kinds.units, preamble.units_line = list(map(without_brackets, names)), number
            kinds.add_header_line(names)
        elif page.is_comment(number) and not kinds.may_be_item(cells):
            notices.comments.add(number)
        elif kinds.first_row and kinds.is_note(cells) and len(preamble.notes) < _MOST_NOTES:
            kinds.add_title(cells)
            preamble.notes.append(number)
        elif not kinds.is_header_again(cells):
            preamble.first_row = number
            break
    else:
        raise no_rows(header.span_of(None))
    if notes := preamble.notes:
        what = "notes on the columns"
        notices.sentences.append(not_read(page, notes[0], notes[-1], what, page.text(notes[0])))


def _read_above_header(preamble: Preamble, notices: Notices) -> None:
    page, kinds, header = preamble.page, preamble.kinds, preamble.kinds.header
    end = header.first_line if any(header.cells) else preamble.first_row
    lines = {n: cells for n in range(1, end) if (cells := page.cells(n, header.separator))}
    if not lines:
        return
    preamble.titles = {number: page.text(number) for number in lines}
    notices.remarks.append(not_read(page, min(lines), max(lines), "titles"))
    strays, has_own_header = [], False
    for number, cells in lines.items():
        # Without a header, nothing sets the line above the first row apart from the rows.
        is_next = not any(header.cells) and number == end - 1 and not page.is_comment(number)
        if is_next and kinds.is_full(cells) and len(kinds.numbers) > 1:
            message = "this line has a number in each column that is read, but is unlike the rows"
            fix = "export its readings like the others; if it is a title, put a blank line below it"
            raise error(message, page.spans(number, header.separator)(None), fix)
        if is_next and kinds.has_data(cells) and len(cells) == len(header.cells):
            notices.sentences.append(not_read(page, number, number, "a title", page.text(number)))
        if page.is_comment(number) or not _is_stray_row(cells, kinds):
            kinds.add_title(cells)
            is_heading = len(cells) == len(header.cells) and all(map(is_word, filter(None, cells)))
            has_own_header = is_heading or (has_own_header and are_units(cells))
        elif not has_own_header and (kinds.request.has_ids or _adjoins(number, cells, header)):
            top = "the header" if any(header.cells) else "the first whole row"
            fix = f"move it below {top}, or remove it"
            span = page.spans(number, header.separator)(None)
            raise error(f"this line looks like a row, and stands above {top}", span, fix)
        else:
            strays.append(number)
    if strays:
        what, text = "rows of another table", page.text(strays[0])
        notices.sentences.append(not_read(page, strays[0], strays[-1], what, text))


def _adjoins(line: int, cells: list[str], header: Header) -> bool:
    return any(header.cells) and len(cells) == len(header.cells) and line == header.first_line - 1


def _is_stray_row(cells: list[str], kinds: RowKinds) -> bool:
    if not any(kinds.header.cells) and _has_numbered_lead(cells, kinds):
        return True
    if not len(kinds.first_row) <= len(cells) <= len(kinds.header.cells):
        return kinds.has_data(cells) and _has_numbered_lead(cells, kinds)
    if not kinds.starts_like_row(cells):
        has_word = is_word(cell_at(cells, kinds.lead))
        is_labelled = has_word and (kinds.lead in kinds.numeric or len(kinds.numbers) < 2)
        return kinds.is_full(cells) and not is_labelled
    return kinds.has_data(cells) or (len(cells) > 1 and kinds.has_failed_reading(cells))


def _has_numbered_lead(cells: list[str], kinds: RowKinds) -> bool:
    return kinds.starts_like_row(cells) and not is_word(cell_at(cells, kinds.lead))
