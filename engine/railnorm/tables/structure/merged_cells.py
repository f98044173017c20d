"""What merged cells mean in a table on a sheet."""

from dataclasses import replace

from railnorm.base.diagnostics import error
from railnorm.tables.structure.row_kinds import RowKinds
from railnorm.tables.table import Header
from railnorm.tables.views import SheetView
from railnorm.tables.workbooks.sheets import Cell


def fill_merged_rows(view: SheetView, header: Header) -> SheetView:
    """The sheet with each value that is merged down, below the header, in every row it covers.

    A row that has nothing of its own stays blank: it only makes the row above it taller.
    """
    sheet = view.sheet
    if not sheet.merged:
        return view
    rows = [list(cells) for cells in sheet.rows]
    blank_lines = set(view.blank_lines(""))
    # Ranges overlap only in a damaged file. No cell is gone over twice for that.
    filled_to: dict[int, int] = {}
    for (top, column), (bottom, _) in sorted(sheet.merged.items()):
        if not header.last_line <= top < len(rows) or column >= len(rows[top]):
            continue
        value = rows[top][column]
        is_heading = header.has_headings and sheet.rows[top] == sheet.rows[header.first_line - 1]
        if not value.text or is_heading:
            continue
        for row in range(max(top + 1, filled_to.get(column, 0)), min(bottom + 1, len(rows))):
            filled_to[column] = row + 1
            if row + 1 not in blank_lines:
                rows[row][column] = _covered(rows[row][column], value)
    return replace(view, sheet=replace(sheet, rows=rows))


def _covered(own: Cell, value: Cell) -> Cell:
    """A cell under a merged value. A spreadsheet may keep what it held before, out of sight."""
    if own.text in ("", value.text):
        return value
    fault = f"this cell holds `{own.text}`, hidden under the merged value `{value.text}`"
    return Cell(f"#{own.text}", fault=fault, fix="unmerge the cells, and fill in each")


def refuse_shared_headings(view: SheetView, lines: range, kinds: RowKinds) -> None:
    """Refuses a value that is not read, under the merged heading of a column that is."""
    header = kinds.header
    for (top, left), (_, right) in view.sheet.merged.items():
        if not header.first_line <= top + 1 <= header.last_line or left not in kinds.positions:
            continue
        # A column that is taken by its position is the one that the user means.
        if left + 1 in kinds.request.numbers:
            continue
        for position in range(left + 1, min(right + 1, len(view.sheet.rows[top]))):
            if position in kinds.positions or any(header.cells[position : position + 1]):
                continue
            for line in lines:
                if view.cell(line, position).text:
                    raise error(
                        f"the heading `{header.cells[left]}` is merged across several columns, "
                        "and this value is not in the first of them",
                        view.spans(line, "")(position),
                        "unmerge the heading, and give each column a heading of its own; "
                        "a further reading needs a row of its own",
                    )
