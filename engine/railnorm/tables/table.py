"""What a caller asks of a table, and what the reader gives back.

Lines count from 1, and the positions of columns from 0.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, BinaryIO, Literal, TypeAlias

from railnorm.base.diagnostics import Problem
from railnorm.base.nodes import Scalar
from railnorm.base.source import Span
from railnorm.formula.runtime.exact import Array
from railnorm.quantities.numbers import Convention, Mark
from railnorm.quantities.units import Unit

# An id names its row, a name groups rows, and a choice is any other text that is a value.
Holds: TypeAlias = Literal["ids", "names", "numbers", "choices"]
# The place of the cell at a position, or for None of the whole line.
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
    separator: str = ""
    # Without a header, both are the line before the first row.
    first_line: int = 0
    last_line: int = 0


@dataclass(frozen=True, eq=False)
class Wanted:
    """A column that the caller wants."""

    # The caller's own name for it.
    key: str
    position: int
    holds: Holds
    # The units that its numbers must be convertible to. None if that differs from row to row.
    measures: tuple[Unit, ...] = ()
    unit_in_heading: str = ""
    # The unit that the dossier or the mapping file states.
    stated_unit: Scalar | None = None


@dataclass(frozen=True, eq=False)
class Column:
    """A wanted column, and how the table writes its numbers."""

    key: str
    position: int
    holds: Holds
    heading: str
    # As the heading, the row of units or the caller states it.
    unit: Unit | None = None
    # Where none is stated, the unit that the first cells have.
    usual_unit: str = ""
    convention: Convention = "point only"

    @property
    def title(self) -> str:
        return f"column `{self.heading}`" if self.heading else f"column {self.position + 1}"

    @property
    def context(self) -> str:
        return f"the {self.title}" if self.heading else self.title


@dataclass
class Notices:
    """Whole sentences on what was not read.

    Blocks add to these from any thread, and a block that is read twice adds nothing new.
    """

    # What is usual in an export, such as titles, and so no cause for a caution.
    remarks: list[str] = field(default_factory=list)
    sentences: list[str] = field(default_factory=list)
    comments: set[int] = field(default_factory=set)
    # Lines among the rows that repeat a title or a note.
    repeated_titles: set[int] = field(default_factory=set)
    # By line, ids whose letters rest on a code page.
    recoded_ids: dict[int, str] = field(default_factory=dict)
    # By line, a footer's rows of readings under an unknown label: totals, or events such as a trip.
    labelled_rows: dict[int, tuple[list[str], SpanOf]] = field(default_factory=dict)

    def cautions(self) -> list[str]:
        found = list(dict.fromkeys(self.sentences))
        if self.comments:
            found.append(f"Lines that start with # are not read: {_listed(self.comments)}.")
        if self.repeated_titles:
            found.append(
                f"Lines that repeat a title are not read: {_listed(self.repeated_titles)}."
            )
        if self.recoded_ids:
            id_ = self.recoded_ids[min(self.recoded_ids)]
            found.append(
                "The table is not in UTF-8, and is read as Windows-1252 or 1250. "
                f"If an id such as `{id_}` looks wrong, save the table as UTF-8."
            )
        return found

    def all(self) -> list[str]:
        return [*self.remarks, *self.cautions()]


def _listed(lines: set[int]) -> str:
    more = f" and {len(lines) - _LINES_LISTED} more" if len(lines) > _LINES_LISTED else ""
    return ", ".join(map(str, sorted(lines)[:_LINES_LISTED])) + more


class Request(ABC):
    """What a caller wants of a table: which columns, and what the user says about the file."""

    # Where the user says it, as in "in the dossier".
    where: str
    mark: Mark | None = None
    sheet: Scalar | None = None
    # The line on which to stop.
    last_line: int | None = None
    # Whether the table goes on below its header's repetition.
    joins_blocks: bool = False
    # Whether each row is an item with an id. Then a line that may be an item is never passed over.
    has_ids: bool = False
    # Folded words that the file should hold. They tell code pages apart.
    words: tuple[str, ...] = ()
    # The columns that are asked for by a number, which is a heading or else a position from 1.
    numbers: tuple[int, ...] = ()
    # Whether these are enough, so that the table needs no header.
    is_by_position: bool = False

    @abstractmethod
    def named(self, cells: list[str]) -> list[int]:
        """The positions of the cells that bear a wanted name."""

    @abstractmethod
    def is_header(self, cells: list[str]) -> bool:
        """Whether these cells bear every name that the table must have."""

    @abstractmethod
    def choose(self, header: Header, notices: Notices) -> list[Wanted]:
        """The wanted columns. Raises InputError if the header lacks one."""

    @abstractmethod
    def how_to_state_unit(self, key: str) -> str:
        """The words of a fix. They leave the unit open, since only the user knows it."""

    @property
    def how_to_state_mark(self) -> str:
        return f"state the decimal mark with `decimal: comma` or `decimal: point` {self.where}"


@dataclass(frozen=True)
class Rows:
    """A block of rows. It may be empty."""

    lines: Array
    # By position, a pyarrow array: text without nulls, or the numbers that Parquet stores.
    columns: dict[int, Any]
    # For a line, the places of its cells.
    spans: Callable[[int], SpanOf]
    # How much of the table has been read at the end of this block, from 0 to 1.
    progress: float
    # By line, why a row cannot be used. The caller stops, or flags the row.
    problems: dict[int, list[Problem]] = field(default_factory=dict)


@dataclass(frozen=True)
class Places:
    """How a table's lines and columns are called. It keeps no file in memory."""

    # From a line and the positions meant: "7", "Log!A7:B7" or "row 7".
    row: Callable[[int, list[int]], str]
    # From the first and the last line: "lines 2 to 189".
    extent: Callable[[int, int], str]
    # From a position: "2" or "B".
    column: Callable[[int], str]


@dataclass(frozen=True)
class Table:
    """An open table, of which only the start has been read."""

    header: Header
    # In the order in which the request chose them.
    columns: list[Column]
    # Finding the next block is quick. Calling it does the work, in any thread.
    blocks: Callable[[], Iterator[Callable[[], Rows]]]
    # Complete once every block has been read.
    notices: Notices
    places: Places
    # By line, what stands above the header.
    titles: dict[int, str] = field(default_factory=dict)
