"""Results as a workbook, written row by row. When a sheet is full, the next one goes on."""

import math
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, BinaryIO

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from railnorm.base.diagnostics import printable
from railnorm.batch.evaluation.results import STATUSES, Results
from railnorm.batch.results.cautions import cautions_of
from railnorm.batch.results.columns import ResultColumns, problems_of
from railnorm.report import sentences
from railnorm.report.renderers.workbook import ADVICE_STYLE, CREATED, HEADING, status_style

# Excel's limit, less the heading.
SHEET_ROWS = 1_048_575
_FIXED_WIDTHS = {"id": 20, "product": 20, "cautions": 100, "problem": 100}
_LEAST_WIDTH = 16
_FILTER_BUTTON_WIDTH = 4


@contextmanager
def xlsx_writer(file: BinaryIO, layout: ResultColumns) -> Iterator["_XlsxWriter"]:
    # Rows wait in temporary files, which XlsxWriter itself removes only after a success.
    with TemporaryDirectory(prefix="railnorm-") as folder:
        options = {"constant_memory": True, "tmpdir": folder, "use_zip64": True}
        # An interrupted archive still writes when it is collected, so it gets a file of its own.
        archive = Path(folder, "results.xlsx")
        book = xlsxwriter.Workbook(archive, options)
        book.set_properties({"created": CREATED})
        try:
            writer = _XlsxWriter(book, layout)
            yield writer
            writer.add_filter()
            book.close()
        except FileCreateError as failure:
            raise failure.args[0] from None
        finally:
            for sheet in book.worksheets():
                sheet.row_data_fh.close()
        with archive.open("rb") as finished:
            shutil.copyfileobj(finished, file)


class _XlsxWriter:
    def __init__(self, book: Any, layout: ResultColumns) -> None:
        self._book = book
        self._layout = layout
        self._headings = layout.headings
        self._heading = book.add_format(HEADING)
        self._text = book.add_format({"num_format": "@"})
        usual = [book.add_format(status_style(status)) for status in STATUSES]
        advice = [book.add_format(ADVICE_STYLE)] * len(STATUSES)
        # For the verdicts and each requirement, the style of each status.
        self._styles = [usual] * len(layout.verdict_headings)
        for requirement in layout.scope.requirements:
            self._styles.append(advice if requirement.advisory else usual)
        self._add_sheet()

    def prepare(self, results: Results) -> Results:
        """XlsxWriter takes one cell at a time and in order, so nothing can be done ahead."""
        return results

    def write(self, payload: Results) -> None:
        if not len(payload.verdicts):
            return
        margins = self._layout.margins(payload)
        texts = (cautions_of(payload), problems_of(payload))
        statuses = [column.tobytes() for column in self._layout.statuses(payload)]
        names = [column.to_pylist() for column in self._layout.names(payload)]
        for index in range(len(payload.verdicts)):
            if self._row == SHEET_ROWS:
                self.add_filter()
                self._add_sheet()
            self._row += 1
            for column, cells in enumerate(names):
                self._write_text(column, printable(cells[index]), self._text)
            for column, codes in enumerate(statuses, len(names)):
                code = codes[index]
                style = self._styles[column - len(names)][code]
                self._sheet.write_string(self._row, column, STATUSES[code], style)
            for column, amounts in enumerate(margins, len(names) + len(statuses)):
                amount = amounts.item(index)
                if not math.isnan(amount):
                    self._sheet.write_number(self._row, column, amount)
            for column, (distinct, positions) in enumerate(texts, len(self._headings) - len(texts)):
                text = distinct[positions.item(index)].as_py()
                if text:
                    self._write_text(column, text, self._text)

    def add_filter(self) -> None:
        self._sheet.autofilter(0, 0, self._row, len(self._headings) - 1)

    def _add_sheet(self) -> None:
        number = len(self._book.worksheets()) + 1
        name = sentences.FURTHER_RESULTS_SHEET if number > 1 else sentences.RESULTS_SHEET
        self._sheet = self._book.add_worksheet(name(number=number))
        self._row = 0
        self._sheet.freeze_panes(1, len(self._layout.name_headings) + 1)
        self._sheet.repeat_rows(0)
        for column, heading in enumerate(self._headings):
            fitting = max(len(heading) + _FILTER_BUTTON_WIDTH, _LEAST_WIDTH)
            self._sheet.set_column(column, column, _FIXED_WIDTHS.get(heading, fitting))
            self._write_text(column, heading, self._heading)

    def _write_text(self, column: int, text: str, style: Any) -> None:
        if text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter takes such a string for its own markup. In pieces, it is escaped.
            self._sheet.write_rich_string(self._row, column, text[0], text[1], text[2:], style)
        else:
            self._sheet.write_string(self._row, column, text, style)
