"""A table on a sheet of a workbook."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from railnorm.base import limits
from railnorm.base.diagnostics import InputError, Problem, error, list_names, suggest
from railnorm.base.files import check_size
from railnorm.base.problem_kinds import OptionNeeded
from railnorm.quantities.numbers import with_thousands_ruled_out
from railnorm.tables import arrays, sentences
from railnorm.tables.conversion.columns import describe_columns
from railnorm.tables.conversion.decimal_marks import decimal_character
from railnorm.tables.conversion.sample import CellSample
from railnorm.tables.structure.early_end import find_early_end
from railnorm.tables.structure.footer import find_footer
from railnorm.tables.structure.header import find_header, is_complete
from railnorm.tables.structure.merged_cells import fill_merged_rows, refuse_shared_headings
from railnorm.tables.structure.preamble import SAMPLE_ROWS, no_rows_error, read_preamble
from railnorm.tables.structure.row_filter import filter_rows, needed_positions
from railnorm.tables.table import (
    Header,
    Notices,
    OpenTable,
    ReadBlock,
    RowBlock,
    TableColumn,
    TableFile,
    TableRequest,
)
from railnorm.tables.views import SheetView
from railnorm.tables.workbooks.sheets import Cell, Sheet, read_sheets

_BLOCK_ROWS = 20_000


def open_sheet(file: TableFile, request: TableRequest) -> OpenTable:
    """Opens the table on the one sheet that has the wanted columns."""
    notices = Notices()
    view, header = _choose_sheet(file, request, notices)
    # In a series, one reading must not become several.
    if header and request.has_ids:
        view = fill_merged_rows(view, header)
    return _SheetReader(view, header, request, notices).table()


class _SheetReader:
    """Turns the cells of a sheet, which is in memory as a whole, into blocks of text."""

    def __init__(
        self, view: SheetView, header: Header | None, request: TableRequest, notices: Notices
    ) -> None:
        self._view = view
        self._notices = notices
        self._spans = partial(view.spans, separator="")
        self._preamble = preamble = read_preamble(view, header, request, notices)
        self._kinds = preamble.kinds
        first = preamble.first_row
        end = find_early_end([view], first, self._kinds, notices) or view.last + 1
        self._footer = find_footer(view, first, end, self._kinds)
        self._footer.add_to(notices)
        self._lines = range(first, self._footer.start)
        if not self._lines:
            raise no_rows_error(preamble.header.span_of(None))
        refuse_shared_headings(view, self._lines, self._kinds)
        self._note_unheaded_columns()
        sample = self._sample()
        self._columns = describe_columns(
            preamble.header, preamble.chosen, sample, request, preamble
        )
        self._by_position = {column.position: column for column in self._columns}
        # A column that serves twice is read as numbers, if it serves so at all.
        for column in self._columns:
            if column.role == "numbers":
                self._by_position[column.position] = column

    def table(self) -> OpenTable:
        return OpenTable(
            self._preamble.header,
            self._columns,
            self._blocks,
            self._notices,
            self._view.places,
            self._preamble.titles,
        )

    def _note_unheaded_columns(self) -> None:
        """Notes the values under no heading, as far as the column right after the last heading."""
        view = self._view
        header = self._kinds.header
        width = min(len(header.cells) + 1, len(view.sheet.rows[0]))
        for position in header.unheaded_positions(width):
            is_read = position in self._kinds.positions
            if not is_read and any(view.cell(line, position).text for line in self._lines):
                self._notices.unheaded_columns[position] = view.places.column(position)

    def _sample(self) -> CellSample:
        """The first stored numbers of each column of numbers, and all of its texts."""
        sample = CellSample(self._spans)
        for position in self._kinds.number_positions:
            stored: dict[int, str] = {}
            typed: dict[int, str] = {}
            for line in self._lines:
                cell = self._view.cell(line, position)
                if cell.is_number and len(stored) < SAMPLE_ROWS:
                    stored[line] = cell.text
                elif cell.text and not cell.is_number:
                    typed[line] = cell.text
            sample.stored[position] = stored
            sample.typed[position] = typed
        return sample

    def _blocks(self) -> Iterator[ReadBlock]:
        for start in range(0, len(self._lines), _BLOCK_ROWS):
            yield partial(self._read_block, self._lines[start : start + _BLOCK_ROWS])

    def _read_block(self, lines: range) -> RowBlock:
        columns = {}
        problems: dict[int, list[Problem]] = {}
        for position in needed_positions(self._kinds):
            column = self._by_position.get(position)
            cells = [self._view.cell(line, position) for line in lines]
            columns[position] = arrays.from_texts([_cell_text(cell, column) for cell in cells])
            for line, cell in zip(lines, cells, strict=True):
                if cell.fault and column:
                    span = self._spans(line)(position)
                    problem = Problem(cell.fault, span, cell.fix, column.context)
                    problems.setdefault(line, []).append(problem)
        for line, footer_problems in self._footer.problems.items():
            if line in lines:
                problems.setdefault(line, footer_problems)
        progress = lines.stop / self._lines.stop
        block = RowBlock(np.array(lines), columns, self._spans, progress, problems)
        return filter_rows(block, self._view, self._kinds, self._notices)


def _cell_text(cell: Cell, column: TableColumn | None) -> str:
    """A cell as a text file would have it in this column. None is a column that is not chosen."""
    if column and column.role in ("ids", "names", "texts"):
        return cell.shown.replace("\n", " ")
    if not column or column.role != "numbers" or not cell.is_number:
        return cell.text.replace("\n", " ")
    # The decimal mark of a column's text must not change what its stored numbers mean.
    mark = decimal_character(column.convention)
    if mark:
        return cell.text.replace(".", mark, 1)
    return with_thousands_ruled_out(cell.text)


def _choose_sheet(
    file: TableFile, request: TableRequest, notices: Notices
) -> tuple[SheetView, Header | None]:
    """The one sheet that has the wanted columns, or else the nearest, with its header."""
    candidates = []
    fitting = []
    for sheet in _filled_sheets(file, request):
        view = SheetView(str(file.path), sheet)
        header = find_header(view, request)
        candidates.append((view, header))
        if header and is_complete(header, request):
            fitting.append((view, header))
    if len(fitting) > 1:
        names = list_names(_sheet_label(view.sheet) for view, _ in fitting)
        message = f"several sheets of {file.name} have these columns: {names}"
        fix = f"say which to take, with `sheet: NAME` {request.where}"
        raise error(message, file.named_at, fix, OptionNeeded("sheet"))
    if fitting:
        view, header = fitting[0]
    else:
        name_counts = [_count_names(header, request) for _, header in candidates]
        view, header = candidates[name_counts.index(max(name_counts))]
    others = list_names(other.sheet.name for other, _ in candidates if other is not view)
    if others:
        notices.remarks.append(sentences.ONLY_ONE_SHEET(sheet=view.sheet.name, others=others))
    if others and header and not fitting:
        # The request knows best what the header lacks.
        try:
            request.choose_columns(header, notices)
        except InputError as failure:
            first, *rest = failure.problems
            message = f"{first.message}. No other sheet fits: {others}"
            problem = Problem(message, first.span, first.fix, kind=first.kind)
            raise InputError(problem, *rest) from None
    return view, header


def _sheet_label(sheet: Sheet) -> str:
    return f"{sheet.name} (hidden)" if sheet.is_hidden else sheet.name


def _count_names(header: Header | None, request: TableRequest) -> int:
    """How many wanted names a header has. Having no header at all ranks below having none."""
    return len(request.named_positions(header.cells)) if header else -1


def _filled_sheets(file: TableFile, request: TableRequest) -> list[Sheet]:
    """The sheets that are not empty, or only the one that the user names."""
    with file.open() as stream:
        content = stream.read(limits.WORKBOOK_BYTES + 1)
    check_size(content, file.path, limits.WORKBOOK_BYTES, file.named_at)
    sheets = read_sheets(content, str(file.path))
    name = request.sheet
    if name:
        known = [sheet.name for sheet in sheets]
        folded_name = name.text.strip().casefold()
        sheets = [sheet for sheet in sheets if sheet.name.strip().casefold() == folded_name]
        if not sheets:
            message = f"{file.name} has no sheet `{name.text}`"
            raise error(message, name.span, suggest(name.text, known))
    filled = [sheet for sheet in sheets if sheet.rows]
    if filled:
        return filled
    fix = "export the data again"
    if name:
        raise error(f"sheet `{name.text}` of {file.name} is empty", name.span, fix)
    raise error(f"{file.name} is empty", file.named_at, fix)
