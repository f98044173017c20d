"""An XLSX workbook's cells, as text that says what the user sees."""

import datetime
import io
from collections.abc import Sequence
from dataclasses import dataclass

from railnorm.ground.diagnostics import TextError, error
from railnorm.tables.workbooks.number_formats import as_name, as_value
from railnorm.tables.workbooks.xlsx import Markup, cell_name, open_package

__all__ = ["Cell", "Sheet", "cell_name", "is_workbook", "read_sheets"]

_ZIP, _OLD_OR_ENCRYPTED = b"PK\x03\x04", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_RECALCULATE = "type the value, or recalculate and save"
_SAVE_AGAIN = "open it in a spreadsheet program and save it as .xlsx, without a password"


@dataclass(frozen=True, slots=True)
class Cell:
    """One cell of a sheet. `text` is its value, and `shown` is what it says as an id or a name."""

    text: str = ""
    # A numeric cell: a point in its text is the decimal mark. `%` or a unit may follow.
    is_number: bool = False
    # Why the cell has no value, as a message. Its text is then neither empty nor a number.
    fault: str = ""
    fix: str = ""
    # Of a numeric cell: the number that it stores, and its format, such as `0.00%`.
    stored: float | None = None
    number_format: str = ""

    @property
    def shown(self) -> str:
        """The text as the sheet displays it: 7 under the format `0000` is 0007."""
        return self.text if self.stored is None else as_name(self.stored, self.number_format)


@dataclass(frozen=True)
class Sheet:
    name: str
    # From A1, all of one length. `rows[6][1]` is the cell `cell_name(6, 1)`, B7.
    rows: list[list[Cell]]
    is_hidden: bool = False


_EMPTY = Cell()


def is_workbook(content: bytes) -> bool:
    """Also true of the kinds that `read_sheets` refuses with advice, such as .xls."""
    return content.startswith((_ZIP, _OLD_OR_ENCRYPTED))


def read_sheets(content: bytes, name: str) -> list[Sheet]:
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    if content.startswith(_OLD_OR_ENCRYPTED):
        raise error(f"{name} is an old .xls workbook, or has a password", fix=_SAVE_AGAIN)
    try:
        package, markups = open_package(content)
        book = CalamineWorkbook.from_filelike(io.BytesIO(package))
        sheets = []
        for about in (about for about in book.sheets_metadata if about.name in markups):
            values = book.get_sheet_by_name(about.name).to_python(skip_empty_area=False)
            rows = _rows(values, markups[about.name])
            sheets.append(Sheet(about.name, rows, about.visible != SheetVisibleEnum.Visible))
    except TextError as fault:
        raise error(f"{name} {fault.message}", fix=fault.fix or _SAVE_AGAIN) from None
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException:
        # Damage shows as an error of zip, zlib, XML or calamine, whose panics are no Exception.
        raise error(f"{name} is damaged, or is not an XLSX workbook", fix=_SAVE_AGAIN) from None
    return sheets


def _rows(values: Sequence[Sequence[object]], markup: Markup) -> list[list[Cell]]:
    rows = [[_EMPTY] * markup.width for _ in range(markup.height)]
    for row, line in enumerate(values[: markup.height]):
        for column, value in enumerate(line[: markup.width]):
            if value != "":
                rows[row][column] = _cell(value, markup.formats.get((row, column), ""))
    for (row, column), text in markup.faults.items():
        what = "a formula with no stored result" if text.startswith("=") else f"the error {text}"
        rows[row][column] = Cell(text, fault=f"this cell holds {what}", fix=_RECALCULATE)
    return rows


def _cell(value: object, number_format: str) -> Cell:
    if isinstance(value, bool):
        return Cell(str(value).upper())
    if isinstance(value, int | float):
        try:
            text = as_value(value, number_format)
        except TextError as fault:
            return Cell(f"#{value}", fault=fault.message, fix=fault.fix or _RECALCULATE)
        return Cell(text, is_number=True, stored=value, number_format=number_format)
    if isinstance(value, datetime.datetime):
        return Cell(value.isoformat(" "))
    return Cell(str(value).strip())
