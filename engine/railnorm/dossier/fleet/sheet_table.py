"""A table on a sheet of a workbook."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np

from railnorm.dossier.fleet.asides import Notices
from railnorm.dossier.fleet.assembling import Rows, assemble
from railnorm.dossier.fleet.blocks import Block, Fleet
from railnorm.dossier.fleet.heads import end_of_rows, footer_notice, last_filled, read_head
from railnorm.dossier.fleet.layout import Slot, lay_out
from railnorm.dossier.fleet.naming import IN_MAPPING, Names
from railnorm.ground import limits
from railnorm.ground.diagnostics import Problem, error, listed
from railnorm.ground.files import read_from_disk
from railnorm.ground.nodes import Scalar
from railnorm.ground.source import Span
from railnorm.quantities.numbers import with_thousands_ruled_out
from railnorm.tables import arrays
from railnorm.tables.headings import Header
from railnorm.tables.locating import chosen_sheets
from railnorm.tables.pages import SheetPage
from railnorm.tables.workbooks.sheets import Cell, read_sheets

_BLOCK_ROWS = 20_000


def open_sheet(path: Path, names: Names, folder: Path) -> Fleet:
    notices = Notices()
    page, header = _only_sheet(path, names, notices)
    head = read_head(page, header, True, names, notices)
    layout = lay_out(head.top, names, path, folder)
    end = end_of_rows(page, head.first_line, "", head.asides)
    if end <= len(page):
        text = " | ".join(filter(None, page.cells(end, "")))
        notices.sentences.append(footer_notice(page, end, last_filled(page, ""), text))

    def block(lines: range) -> Block:
        columns, problems = {}, dict[int, list[Problem]]()
        for slot in layout.slots:
            cells = [page.cell(line, slot.position) for line in lines]
            if slot.holds_numbers or slot.position not in columns:
                columns[slot.position] = arrays.from_texts([_text(cell, slot) for cell in cells])
            for line, cell in zip(lines, cells, strict=True):
                if cell.fault:
                    span = page.span(line, slot.position)
                    fault = Problem(cell.fault, span, cell.fix, slot.context)
                    problems.setdefault(line, []).append(fault)
        rows = Rows(
            np.array(lines),
            columns,
            lambda line: partial(page.span, line),
            lambda line: page.cells(line, ""),
            lines.stop / end,
            problems,
        )
        return assemble(rows, layout, head.asides)

    def blocks() -> Iterator[Callable[[], Block]]:
        for first in range(head.first_line, end, _BLOCK_ROWS):
            yield partial(block, range(first, min(first + _BLOCK_ROWS, end)))

    return Fleet(
        layout.inputs, blocks, notices.all, lambda n: str(page.span(n, layout.id.position))
    )


def _text(cell: Cell, slot: Slot) -> str:
    """The decimal mark of a column's text must not change what its numbers mean."""
    if cell.is_number and slot.holds_numbers and not slot.convention.startswith("point"):
        return with_thousands_ruled_out(cell.text)
    return cell.text.replace("\n", " ")


def _only_sheet(path: Path, names: Names, notices: Notices) -> tuple[SheetPage, Header | None]:
    sheets = read_sheets(read_from_disk(path, limits.WORKBOOK_BYTES), str(path))
    written = Scalar(Span.at_place(str(path), "workbook", ""), str(path))
    pages = [SheetPage(str(path), s) for s in chosen_sheets(sheets, written, names.mapped.sheet)]
    headers = [(page, names.find_header(page)) for page in pages]
    counts = [names.count_in(header.cells) if header else -1 for _, header in headers]
    if len(fitting := [page for page, count in zip(pages, counts, strict=True) if count > 1]) > 1:
        both = listed(page.sheet.name + " (hidden)" * page.sheet.is_hidden for page in fitting)
        fix = f"say which to take, with `sheet: NAME` {IN_MAPPING}"
        raise error(f"several sheets of {path} have such a table: {both}", fix=fix)
    page, header = headers[counts.index(max(counts))]
    if others := [other.sheet.name for other in pages if other is not page]:
        notices.sentences.append(f"Only sheet {page.sheet.name} is read, and not {listed(others)}.")
    return page, header
