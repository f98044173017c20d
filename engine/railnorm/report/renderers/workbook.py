"""Writing a workbook: its styles, and cells that hold text as text."""

import io
import textwrap
from datetime import datetime
from typing import Any, TypeAlias

import xlsxwriter

from railnorm.report.wording import one_line

# XlsxWriter's properties of a cell's format.
Style: TypeAlias = dict[str, Any]

HEADING: Style = {"bold": True, "bg_color": "#1F3A5F", "font_color": "#FFFFFF"}
# For all that is neither a plain pass nor a plain fail.
OPEN_STYLE: Style = {"font_color": "#6B4E00", "bg_color": "#FFEB9C"}
ADVICE_STYLE: Style = {"font_color": "#595959", "italic": True}
_STATUS_STYLES: dict[str, Style] = {
    "pass": {"font_color": "#1B5E20", "bg_color": "#E3F2E1"},
    "fail": {"font_color": "#9C0006", "bg_color": "#FFC7CE", "bold": True},
    "not_applicable": {"font_color": "#595959"},
}
# With a fixed date, the same content gives the same bytes.
CREATED = datetime(2000, 1, 1)
_LINE_HEIGHT = 15
_MOST_LINES = 27


def status_style(status: str) -> Style:
    return _STATUS_STYLES.get(status, OPEN_STYLE)


class Book:
    """A workbook in memory, in which text is never taken for a formula, a number or a link."""

    def __init__(self) -> None:
        self._file = io.BytesIO()
        self._book = xlsxwriter.Workbook(self._file, {"in_memory": True})
        self._book.set_properties({"created": CREATED})
        self._formats: dict[str, Any] = {}
        self._widths: dict[Any, list[int]] = {}
        # How many lines of text each row of a sheet needs.
        self._lines: dict[tuple[Any, int], int] = {}
        # XlsxWriter's options for a row of a sheet.
        self.row_options: dict[tuple[Any, int], dict[str, Any]] = {}

    def sheet(self, name: str, widths: list[int]) -> Any:
        """Adds a sheet with columns of these widths, which prints across one page."""
        sheet = self._book.add_worksheet(name)
        self._widths[sheet] = widths
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        sheet.set_landscape()
        sheet.set_paper(9)  # A4
        sheet.fit_to_pages(1, 0)
        return sheet

    def put(self, sheet: Any, row: int, column: int, value: str | float, **style: Any) -> None:
        """Writes one cell. Text is put on one line, and wraps unless `text_wrap` is false."""
        style = {"align": "left", "valign": "top", "text_wrap": True} | style
        if not isinstance(value, str):
            sheet.write_number(row, column, value, self._format(style))
            return
        text = one_line(value)
        if not text:
            sheet.write_blank(row, column, None, self._format(style))
            return
        # The prefix keeps it text even after someone edits the cell.
        style["quote_prefix"] = text[0] in "=+-@"
        if text.endswith("</r>"):
            # XlsxWriter would pass text between <r> and </r> on as XML.
            text += " "
        sheet.write_string(row, column, text, self._format(style))
        lines = 1
        if style["text_wrap"]:
            lines = len(textwrap.wrap(text, self._widths[sheet][column] - 2))
        self._make_room(sheet, row, lines)

    def put_across(self, sheet: Any, row: int, columns: range, texts: list[str], more: str) -> int:
        """Paragraphs in one wide cell, ending with `more` if not all fit. Returns its lines."""
        width = sum(self._widths[sheet][column] for column in columns) - 2
        shown = []
        lines = 0
        for text in map(one_line, texts):
            needed = len(textwrap.wrap(text, width))
            if lines + needed >= _MOST_LINES:
                shown.append(more)
                lines += 1
                break
            shown.append(f"• {text}")
            lines += needed
        style = self._format({"valign": "top", "text_wrap": True})
        sheet.merge_range(row, columns[0], row, columns[-1], "", style)
        sheet.write_string(row, columns[0], "\n".join(shown), style)
        self._make_room(sheet, row, lines)
        return lines

    def content(self) -> bytes:
        """Closes the workbook, and returns its file."""
        # LibreOffice does not fit a row to its wrapped text when it opens the file.
        for (sheet, row), lines in self._lines.items():
            height = _LINE_HEIGHT * min(lines, _MOST_LINES) + 3
            sheet.set_row(row, height, options=self.row_options.get((sheet, row)))
        self._book.close()
        return self._file.getvalue()

    def _make_room(self, sheet: Any, row: int, lines: int) -> None:
        self._lines[sheet, row] = max(self._lines.get((sheet, row), 1), lines)

    def _format(self, style: Style) -> Any:
        key = repr(style)
        if key not in self._formats:
            self._formats[key] = self._book.add_format(style)
        return self._formats[key]
