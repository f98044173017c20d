"""What a caller asks of a table, and what the reader gives back.

Lines count from 1, and the positions of columns from 0.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO, Literal, TypeAlias

from railnorm.base.diagnostics import Problem, list_names
from railnorm.base.nodes import Scalar
from railnorm.base.source import Span
from railnorm.formula.runtime.exact import Array
from railnorm.quantities.numbers import Convention, Mark
from railnorm.quantities.units import Unit
from railnorm.tables import sentences
from railnorm.tables.notice import Notice

if TYPE_CHECKING:
    from railnorm.tables.arrays import Arrow

# What a column holds. An id names its row, a name groups rows, a text is taken just as it is
# shown, and a choice is any other word.
ColumnRole: TypeAlias = Literal["ids", "names", "texts", "numbers", "choices"]
# Gives the span of one line's cell at a position, or for None that of the whole line.
SpanOf: TypeAlias = Callable[[int | None], Span]

_LINES_LISTED = 25


@dataclass(frozen=True)
class TableFile:
    """The file that holds a table. It is opened anew for each pass over it."""

    path: Path
    open: Callable[[], AbstractContextManager[BinaryIO]]
    # What messages call it, and where a dossier names it.
    name: str
    named_at: Span | None = None


@dataclass(frozen=True)
class Header:
    """The headings of a table. They are all empty if the table has no header."""

    cells: list[str]
    span_of: SpanOf
    # What stands between the cells of a text file.
    separator: str = ""
    # Without a header, both are the line before the first row.
    first_line: int = 0
    last_line: int = 0

    @property
    def has_headings(self) -> bool:
        return any(self.cells)

    def unheaded_positions(self, width: int) -> list[int]:
        """Among so many columns, those with no heading. An index before all headings is not one."""
        headed = {position for position, cell in enumerate(self.cells) if cell}
        first = min(headed, default=width)
        return [position for position in range(first, width) if position not in headed]


@dataclass(frozen=True, eq=False)
class ChosenColumn:
    """A column that a request has chosen from the header."""

    # The caller's own name for it.
    key: str
    position: int
    role: ColumnRole
    # The units that its numbers must be convertible to. Empty if that differs from row to row.
    target_units: tuple[Unit, ...] = ()
    unit_in_heading: str = ""
    # The unit that the dossier or the mapping file states.
    stated_unit: Scalar | None = None


@dataclass(frozen=True, eq=False)
class TableColumn:
    """A chosen column, with the unit and the decimal mark that the reader has found for it."""

    # The caller's own name for it.
    key: str
    position: int
    role: ColumnRole
    heading: str
    # As the heading, the row of units or the caller states it.
    unit: Unit | None = None
    # Where none is stated, the unit that most of the first cells have.
    usual_unit: str = ""
    convention: Convention = "point only"

    @property
    def title(self) -> str:
        """What a message calls the column."""
        return f"column `{self.heading}`" if self.heading else f"column {self.position + 1}"

    @property
    def context(self) -> str:
        """The column as a problem's context, which is printed after "in"."""
        return f"the {self.title}" if self.heading else self.title


@dataclass
class Notices:
    """What the reader has left out or assumed, for the user to know.

    Blocks add to these from any thread, and a block that is read twice adds nothing new.
    """

    # What is usual in an export, such as titles, and so no cause for a caution.
    remarks: list[Notice] = field(default_factory=list)
    # These become cautions.
    warnings: list[Notice] = field(default_factory=list)
    comment_lines: set[int] = field(default_factory=set)
    # Lines among the rows that repeat a title or a note.
    repeated_titles: set[int] = field(default_factory=set)
    # By position, the names of the columns that have values and no heading, and are not read.
    unheaded_columns: dict[int, str] = field(default_factory=dict)
    # By line, ids whose letters depend on the code page that was assumed.
    recoded_ids: dict[int, str] = field(default_factory=dict)
    # By line, a footer's rows of readings under an unknown label: totals, or events such as a trip.
    labelled_rows: dict[int, tuple[list[str], SpanOf]] = field(default_factory=dict)

    def cautions(self, file_name: str = "") -> list[str]:
        """A sentence for everything but the remarks. With a `file_name`, each names the file."""
        cautions = list(self.warnings)
        if self.comment_lines:
            numbers = _list_lines(self.comment_lines)
            cautions.append(sentences.COMMENTS_NOT_READ(numbers=numbers))
        if self.repeated_titles:
            numbers = _list_lines(self.repeated_titles)
            cautions.append(sentences.REPEATED_TITLES_NOT_READ(numbers=numbers))
        if self.unheaded_columns:
            names = [name for _, name in sorted(self.unheaded_columns.items())]
            cautions.append(sentences.NO_HEADING(columns=list_names(names), count=len(names)))
        if self.recoded_ids:
            first_id = self.recoded_ids[min(self.recoded_ids)]
            cautions.append(sentences.NOT_UTF8(id=first_id))
        return list(dict.fromkeys(caution.text(file_name) for caution in cautions))

    def all(self) -> list[str]:
        remarks = [remark.text() for remark in self.remarks]
        return remarks + self.cautions()


def _list_lines(lines: set[int]) -> str:
    text = ", ".join(map(str, sorted(lines)[:_LINES_LISTED]))
    if len(lines) > _LINES_LISTED:
        return sentences.AND_MORE(lines=text, count=len(lines) - _LINES_LISTED)
    return text


class TableRequest(ABC):
    """What a caller wants of a table: which columns, and the user's options for the file."""

    # Where the user writes those options, for a fix: "in the dossier".
    where: str
    # The decimal mark, the sheet and the last line to read, if the user states them.
    mark: Mark | None = None
    sheet: Scalar | None = None
    last_line: int | None = None
    # Whether the table goes on below a repetition of its header.
    joins_blocks: bool = False
    # Whether each row is an item with an id. Then a line that may be an item is never skipped.
    has_ids: bool = False
    # Whether rows may hold any text, so that nothing tells them from notes and footers. Then every
    # filled line below the header and its units is a row, and a row may have empty cells.
    has_texts: bool = False
    # Folded words that the file should hold. They tell code pages apart.
    words: tuple[str, ...] = ()
    # The numbers that columns are asked for by. Each is a heading, or else a position from 1.
    numbers: tuple[int, ...] = ()
    # Whether these are enough, so that the table needs no header.
    is_by_position: bool = False

    @abstractmethod
    def named_positions(self, cells: list[str]) -> list[int]:
        """The positions of the cells that have the name of a wanted column."""

    @abstractmethod
    def is_header(self, cells: list[str]) -> bool:
        """Whether these cells have every name that the table must have."""

    @abstractmethod
    def choose_columns(self, header: Header, notices: Notices) -> list[ChosenColumn]:
        """The columns to read. Raises InputError if the header lacks one."""

    @abstractmethod
    def how_to_state_unit(self, key: str) -> str:
        """The fix for a column without a unit. It suggests none, since only the user knows it."""

    @property
    def how_to_state_mark(self) -> str:
        return f"state the decimal mark with `decimal: comma` or `decimal: point` {self.where}"


@dataclass(frozen=True)
class RowBlock:
    """Consecutive rows of a table, as columns. It may have no rows."""

    # The line of each row.
    lines: Array
    # By position: text without nulls, or the numbers that Parquet stores.
    columns: dict[int, "Arrow"]
    # For a line, the spans of its cells.
    spans: Callable[[int], SpanOf]
    # How much of the table has been read at the end of this block, from 0 to 1.
    progress: float
    # By line, why a row cannot be used. The caller stops, or flags the row.
    problems: dict[int, list[Problem]] = field(default_factory=dict)


# Reads one block when it is called, in any thread.
ReadBlock: TypeAlias = Callable[[], RowBlock]


@dataclass(frozen=True)
class PlaceNames:
    """What messages and reports call a table's lines and columns. It keeps no file in memory."""

    # From a line and the positions meant: "7", "Log!A7:B7" or "row 7".
    row: Callable[[int, list[int]], str]
    # From the first and the last line: "lines 2 to 189".
    extent: Callable[[int, int], str]
    # The same at the start of a sentence: "Lines 2 to 189".
    opening_extent: Callable[[int, int], str]
    # From a position: "2" or "B".
    column: Callable[[int], str]


@dataclass(frozen=True)
class OpenTable:
    """An open table, of which only the start has been read."""

    header: Header
    # In the order in which the request chose them.
    columns: list[TableColumn]
    # Starts a pass over the rows. Finding the next block is quick, and reading it does the work.
    blocks: Callable[[], Iterator[ReadBlock]]
    # Complete once every block has been read.
    notices: Notices
    places: PlaceNames
    # By line, what stands above the header.
    titles: dict[int, str] = field(default_factory=dict)
