"""A workbook's cells, as text that says what the user sees: .xlsx, .xlsb, .xls and .ods."""

import datetime
from dataclasses import dataclass, field

from railnorm.base.diagnostics import TextError, error
from railnorm.tables.workbooks import ods, xlsb, xlsx
from railnorm.tables.workbooks.archive import Archive
from railnorm.tables.workbooks.number_formats import as_name, as_value
from railnorm.tables.workbooks.stored import CellIndex, StoredSheet, cell_name

__all__ = ["WORKBOOK_ENDINGS", "Cell", "Sheet", "cell_name", "is_workbook", "read_sheets"]

WORKBOOK_ENDINGS = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
_ZIP = b"PK\x03\x04"
# The container of .xls, and of .xlsx and .xlsb with a password.
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_RECALCULATE = "type the value, or recalculate and save"
_STALE = "this cell holds a formula, and the workbook says that its results may be out of date"
# Opening and saving is not enough: LibreOffice may keep the old results and drop the mark.
_RECALCULATE_ALL = (
    "open the workbook with automatic calculation on, recalculate it (Ctrl+Alt+F9 in Excel,"
    " Ctrl+Shift+F9 in LibreOffice) and save it; or type the value"
)
_SAVE_AGAIN = "open it in a spreadsheet program and save it as .xlsx"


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
    """One worksheet."""

    name: str
    # From A1, all of one length. `rows[6][1]` is the cell `cell_name(6, 1)`, B7.
    rows: list[list[Cell]]
    is_hidden: bool = False
    # By the first cell of each merged range, which alone holds the value, its last cell.
    merged: dict[CellIndex, CellIndex] = field(default_factory=dict)


_EMPTY = Cell()


def is_workbook(content: bytes) -> bool:
    """Whether a file starts as a workbook does. So do some that `read_sheets` then refuses."""
    return content.startswith((_ZIP, _COMPOUND_FILE))


def read_sheets(content: bytes, name: str) -> list[Sheet]:
    """The worksheets of a workbook. Its content tells its kind, and `name` is for messages."""
    try:
        return [
            Sheet(sheet.name, _rows(sheet), sheet.is_hidden, sheet.merged)
            for sheet in _stored_sheets(content)
        ]
    except TextError as fault:
        raise error(f"{name} {fault.message}", fix=fault.fix or _SAVE_AGAIN) from None
    except (KeyboardInterrupt, SystemExit, ImportError):
        raise
    except BaseException:
        # Damage shows as an error of any library, and calamine's panics are no Exception.
        raise error(f"{name} is damaged, or is not a workbook", fix=_SAVE_AGAIN) from None


def _stored_sheets(content: bytes) -> list[StoredSheet]:
    if content.startswith(_COMPOUND_FILE):
        # Few files need its libraries.
        from railnorm.tables.workbooks.xls import read_xls

        return read_xls(content)
    archive = Archive(content)
    if xlsx.WORKBOOK_PART in archive.members:
        return xlsx.read_xlsx(archive)
    if xlsb.WORKBOOK_PART in archive.members:
        return xlsb.read_xlsb(archive)
    if ods.MANIFEST in archive.members:
        return ods.read_ods(archive)
    raise TextError("is not a workbook")


def _rows(sheet: StoredSheet) -> list[list[Cell]]:
    """The cells with their formats applied. An error or a doubtful formula hides the value."""
    rows = [[_EMPTY] * sheet.width for _ in range(sheet.height)]
    for row, values in enumerate(sheet.values[: sheet.height]):
        for column, value in enumerate(values[: sheet.width]):
            if value != "":
                rows[row][column] = _make_cell(value, sheet.formats.get((row, column), ""))
    for (row, column), formula in sheet.formulas.items():
        if (row, column) in sheet.without_result:
            fault = "this cell holds a formula with no stored result"
            rows[row][column] = Cell(f"={formula}", fault=fault, fix=_RECALCULATE)
        elif sheet.is_stale:
            rows[row][column] = Cell(f"={formula}", fault=_STALE, fix=_RECALCULATE_ALL)
    for (row, column), text in sheet.errors.items():
        rows[row][column] = Cell(text, fault=f"this cell holds the error {text}", fix=_RECALCULATE)
    return rows


def _make_cell(value: object, number_format: str) -> Cell:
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
