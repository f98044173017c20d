"""A table on a sheet of a workbook."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from railnorm.base import limits
from railnorm.base.diagnostics import InputError, Problem, error, listed, suggest
from railnorm.base.files import within_limit
from railnorm.base.problem_kinds import OptionNeeded
from railnorm.quantities.numbers import with_thousands_ruled_out
from railnorm.tables import arrays
from railnorm.tables.columns import Sample, describe_columns
from railnorm.tables.decimal_marks import sign_of
from railnorm.tables.footer import early_end, find_footer
from railnorm.tables.header import find_header, is_complete
from railnorm.tables.pages import SheetPage
from railnorm.tables.preamble import SAMPLE_ROWS, no_rows, read_preamble
from railnorm.tables.sifting import sift, sifted_positions
from railnorm.tables.table import Column, Header, Notices, Request, Rows, Table, TableFile
from railnorm.tables.workbooks.sheets import Cell, Sheet, read_sheets

_BLOCK_ROWS = 20_000


def open_sheet(file: TableFile, request: Request) -> Table:
    notices = Notices()
    page, found = _only_sheet(file, request, notices)
    preamble = read_preamble(page, found, request, notices)
    kinds, first, header = preamble.kinds, preamble.first_row, preamble.kinds.header
    end = early_end([page], first, kinds, notices) or page.last + 1
    footer = find_footer(page, first, end, kinds)
    footer.add_to(notices)
    if footer.start <= first:
        raise no_rows(header.span_of(None))
    spans = partial(page.spans, separator="")
    sample = Sample(spans)
    for position in kinds.numbers:
        cells = {line: page.cell(line, position) for line in range(first, footer.start)}
        stored = [(line, cell.text) for line, cell in cells.items() if cell.is_number]
        sample.stored[position] = dict(stored[:SAMPLE_ROWS])
        sample.typed[position] = {n: c.text for n, c in cells.items() if c.text and not c.is_number}
    columns = describe_columns(header, preamble.wanted, sample, request, preamble)
    # A column that serves twice is read as numbers, if it serves so at all.
    by_position = {c.position: c for c in sorted(columns, key=lambda c: c.holds == "numbers")}

    def block(lines: range) -> Rows:
        texts, problems = {}, dict[int, list[Problem]]()
        for position in sifted_positions(kinds):
            cells, column = [page.cell(line, position) for line in lines], by_position.get(position)
            texts[position] = arrays.from_texts([_text(cell, column) for cell in cells])
            for line, cell in zip(lines, cells, strict=True):
                if cell.fault and column:
                    fault = Problem(cell.fault, spans(line)(position), cell.fix, column.context)
                    problems.setdefault(line, []).append(fault)
        problems = {n: own for n, own in footer.problems.items() if n in lines} | problems
        rows = Rows(np.array(lines), texts, spans, lines.stop / footer.start, problems)
        return sift(rows, page, kinds, notices)

    def blocks() -> Iterator[Callable[[], Rows]]:
        for start in range(first, footer.start, _BLOCK_ROWS):
            yield partial(block, range(start, min(start + _BLOCK_ROWS, footer.start)))

    return Table(header, columns, blocks, notices, page.places, preamble.titles)


def _text(cell: Cell, column: Column | None) -> str:
    if column and column.holds in ("ids", "names"):
        return cell.shown.replace("\n", " ")
    if not column or column.holds != "numbers" or not cell.is_number:
        return cell.text.replace("\n", " ")
    # The decimal mark of a column's text must not change what its stored numbers mean.
    if mark := sign_of(column.convention):
        return cell.text.replace(".", mark, 1)
    return with_thousands_ruled_out(cell.text)


def _only_sheet(
    file: TableFile, request: Request, notices: Notices
) -> tuple[SheetPage, Header | None]:
    pages = [SheetPage(str(file.path), sheet) for sheet in _filled_sheets(file, request)]
    headers = [(page, find_header(page, request)) for page in pages]
    fitting = [(page, found) for page, found in headers if found and is_complete(found, request)]
    if len(fitting) > 1:
        names = listed(page.sheet.name + " (hidden)" * page.sheet.is_hidden for page, _ in fitting)
        fix = f"say which to take, with `sheet: NAME` {request.where}"
        raise error(
            f"several sheets of {file.name} have these columns: {names}",
            file.named_at,
            fix,
            OptionNeeded("sheet"),
        )
    counts = [len(request.named(found.cells)) if found else -1 for _, found in headers]
    page, header = fitting[0] if fitting else headers[counts.index(max(counts))]
    if others := listed(other.sheet.name for other in pages if other is not page):
        notices.remarks.append(f"Only sheet {page.sheet.name} is read, and not {others}.")
    if others and header and not fitting:
        try:
            request.choose(header, notices)
        except InputError as failure:
            first, *more = failure.problems
            message = f"{first.message}. No other sheet fits: {others}"
            raise InputError(
                Problem(message, first.span, first.fix, kind=first.kind), *more
            ) from None
    return page, header


def _filled_sheets(file: TableFile, request: Request) -> list[Sheet]:
    with file.open() as stream:
        content = stream.read(limits.WORKBOOK_BYTES + 1)
    within_limit(content, file.path, limits.WORKBOOK_BYTES, file.named_at)
    sheets, name = read_sheets(content, str(file.path)), request.sheet
    if name:
        names = [sheet.name for sheet in sheets]
        sheets = [s for s in sheets if s.name.strip().casefold() == name.text.strip().casefold()]
        if not sheets:
            message = f"{file.name} has no sheet `{name.text}`"
            raise error(message, name.span, suggest(name.text, names))
    if not (filled := [sheet for sheet in sheets if sheet.rows]):
        what = f"sheet `{name.text}` of {file.name}" if name else file.name
        raise error(
            f"{what} is empty", name.span if name else file.named_at, "export the data again"
        )
    return filled
