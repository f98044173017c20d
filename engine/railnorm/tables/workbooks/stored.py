"""What a workbook of any kind stores for a sheet, and the limits on its size."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from railnorm.base import limits
from railnorm.base.diagnostics import TextError

# A row and a column, from 0.
CellIndex = tuple[int, int]

# The fix for a workbook beyond a limit.
MAKE_SMALLER = "delete what is not needed, or export the data as CSV"
# How .xls and .xlsb number their errors.
ERROR_CODES = {
    0x00: "#NULL!",
    0x07: "#DIV/0!",
    0x0F: "#VALUE!",
    0x17: "#REF!",
    0x1D: "#NAME?",
    0x24: "#NUM!",
    0x2A: "#N/A",
}


@dataclass
class StoredSheet:
    """One worksheet as its file holds it, before formats and faults are applied."""

    name: str
    is_hidden: bool = False
    # From A1 to the last cell that holds something.
    height: int = 0
    width: int = 0
    # From A1. An empty cell is "", and rows may end early.
    values: Sequence[Sequence[object]] = ()
    # Number formats in Excel's notation, such as `0.00%`.
    formats: dict[CellIndex, str] = field(default_factory=dict)
    # Such as `#DIV/0!`.
    errors: dict[CellIndex, str] = field(default_factory=dict)
    # The text of each formula. It is empty where the file holds none that we can quote.
    formulas: dict[CellIndex, str] = field(default_factory=dict)
    # The formulas that have no stored result.
    without_result: set[CellIndex] = field(default_factory=set)
    # The file says that the stored results of formulas may be out of date.
    is_stale: bool = False
    # By the first cell of each merged range, its last.
    merged: dict[CellIndex, CellIndex] = field(default_factory=dict)

    def extend_to(self, row: int, column: int) -> None:
        """Makes the sheet large enough to have this cell."""
        self.height = max(self.height, row + 1)
        self.width = max(self.width, column + 1)

    def add_array_formulas(self, ranges: list[tuple[CellIndex, CellIndex]]) -> None:
        """Copies the formula of each range, which only its first cell has, to its other cells."""
        cell_count = 0
        for (top, left), (bottom, right) in ranges:
            formula = self.formulas.get((top, left), "")
            columns = range(left, min(right + 1, self.width))
            for row in range(top, min(bottom + 1, self.height)):
                cell_count += len(columns) or 1
                if cell_count > limits.WORKBOOK_CELLS:
                    raise ValueError("array formulas overlap")
                for column in columns:
                    self.formulas.setdefault((row, column), formula)


class WorkbookSize:
    """The size of a workbook so far. A few bytes can stand for many cells or much text."""

    def __init__(self) -> None:
        self._cells = self._characters = 0

    def check(self, sheet: StoredSheet) -> None:
        """Refuses a sheet that does not fit beside those that were added."""
        if self._cells + sheet.height * sheet.width > limits.WORKBOOK_CELLS:
            last = cell_name(sheet.height - 1, sheet.width - 1)
            most = f"more than {limits.WORKBOOK_CELLS:,} cells"
            fix = f"{MAKE_SMALLER} (for a batch, Parquet will do too)"
            raise TextError(f"has {most}: sheet `{sheet.name}` reaches to {last}", fix)

    def add(self, sheet: StoredSheet) -> None:
        self.check(sheet)
        self._cells += sheet.height * sheet.width

    def add_text(self, characters: int) -> None:
        self._characters += characters
        if self._characters > limits.WORKBOOK_BYTES:
            raise too_large_error()


def too_large_error() -> TextError:
    return TextError(f"unpacks to more than {limits.WORKBOOK_BYTES // 1_000_000} MB", MAKE_SMALLER)


def password_error() -> TextError:
    return TextError("has a password", "save a copy without the password")


def cell_name(row: int, column: int) -> str:
    """A cell's name in a spreadsheet. Both count from 0: row 6 and column 1 are B7."""
    letters = ""
    while column >= 0:
        letters = chr(ord("A") + column % 26) + letters
        column = column // 26 - 1
    return f"{letters}{row + 1}"
