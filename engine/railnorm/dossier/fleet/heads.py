"""The start and the end of a table in a text file or on a sheet."""

from dataclasses import dataclass

from railnorm.dossier.fleet.asides import FOOTER_LINES, Asides, Notices
from railnorm.dossier.fleet.layout import SAMPLE_ROWS, Top
from railnorm.dossier.fleet.naming import Names
from railnorm.ground.diagnostics import InputError, error
from railnorm.ground.source import Span
from railnorm.tables.headings import Header
from railnorm.tables.pages import Page, SheetPage, TextPage
from railnorm.tables.rows import RULER

COMMENT = "# "
_FOOTER_SHOWN = 40


@dataclass(frozen=True)
class Head:
    top: Top
    asides: Asides
    # The line after the header and its units, and the lines of the first rows.
    first_line: int
    sample: list[int]


def read_head(
    page: Page, header: Header | None, is_whole: bool, names: Names, notices: Notices
) -> Head:
    """`is_whole` says that the page holds the table's end too."""
    if header is None:
        fix = f"start the table with a {page.line_word} of headings: `id`, and dossier paths"
        raise error("no header was found", page.span(1), fix)

    def span_of(position: int | None) -> Span:
        return page.span(header.line, position, "" if position is None else header.cells[position])

    found = names.match(header.cells, span_of, notices.sentences)
    asides, first = Asides(header.cells, found, names), header.line + 1
    rows: dict[int, list[str]] = {}
    for number in range(first, len(page) + 1):
        cells = page.cells(number, header.separator)
        # The further lines of a quoted heading have become blank, and are passed over here too.
        is_ruler = number == first and RULER.fullmatch(page.text(number))
        if is_ruler or (not rows and asides.take_units(page.names(number, header.separator))):
            first = number + 1
        elif not asides.is_repeat(cells) and not is_comment(page, number):
            rows[number] = cells
            if len(rows) == SAMPLE_ROWS:
                break
    asides.learn_ids(list(rows.values()))
    end = end_of_rows(page, first, header.separator, asides) if is_whole else len(page) + 1
    if not (sample := [number for number in rows if number < end]):
        raise no_rows(span_of(None))
    typed: dict[int, list[str]] = {}
    stored: dict[int, list[str]] = {}
    # The cells of a row that is too long may be in other columns than their own.
    fitting = [
        n for n in sample if isinstance(page, SheetPage) or len(rows[n]) <= len(header.cells)
    ]
    for position in {match.position for matches in found.values() for match in matches}:
        filled = [n for n in fitting if position < len(rows[n]) and rows[n][position]]
        if isinstance(page, SheetPage):
            stored[position] = [
                rows[n][position] for n in filled if page.cell(n, position).is_number
            ]
            filled = [n for n in filled if not page.cell(n, position).is_number]
        typed[position] = [rows[number][position] for number in filled]
    top = Top(header.cells, span_of, found, asides.units, header.separator, typed, stored)
    return Head(top, asides, first, sample)


def is_comment(page: Page, number: int) -> bool:
    return isinstance(page, TextPage) and page.text(number).startswith(COMMENT)


def end_of_rows(page: Page, first: int, separator: str, asides: Asides) -> int:
    """The line on which the footer starts, or else the one after the last."""
    last = last_filled(page, separator)
    lines = range(max(first, last + 1 - FOOTER_LINES), last + 1)
    rows = [[] if is_comment(page, number) else page.cells(number, separator) for number in lines]
    start = asides.footer_start(rows)
    return lines[start] if start < len(rows) else len(page) + 1


def last_filled(page: Page, separator: str) -> int:
    return next((n for n in range(len(page), 0, -1) if page.cells(n, separator)), 0)


def footer_notice(page: Page, first: int, last: int, text: str) -> str:
    """`text` is that of its first line."""
    extent, verb = page.extent(first, last), "is" if first == last else "are"
    start = text.strip(" \t,;|")
    start = start[:_FOOTER_SHOWN] + "..." * (len(start) > _FOOTER_SHOWN)
    return f"{extent[0].upper()}{extent[1:]} {verb} taken for a footer and not read: `{start}`."


def no_rows(header: Span) -> InputError:
    return error("the table has no rows", header, "export the data again")
