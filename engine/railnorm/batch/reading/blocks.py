"""What the reading of a table hands to the assessment."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from railnorm.base.diagnostics import Problem
from railnorm.base.nodes import Mapping
from railnorm.formula.runtime.columns import Column, Frame
from railnorm.formula.runtime.exact import Array
from railnorm.rules.model import Input
from railnorm.tables.arrays import Arrow


@dataclass(frozen=True)
class RowCells:
    """One input's numbers, dates or texts in a block, all of them possible values."""

    # Makes the column, in which the rows that are not given hold any finite number or any text.
    # It is called only if a rule reads the input.
    frame_to_column: Callable[[Frame], Column]
    is_given: Array


@dataclass(frozen=True)
class ChoiceCells:
    """One input's choices or truths in a block. Row i has `options[codes[i]]`, or None if empty."""

    options: list[str | bool | None]
    codes: Array


@dataclass(frozen=True)
class ItemBlock:
    """Consecutive items of a table, as columns. Rows count from 0 within the block.

    It has no rows, and then no cells, if all of its lines were skipped.
    """

    # Each row's id, as text without nulls, and its line in the file.
    ids: Arrow
    lines: Array
    # The inputs that have one value and a column. The cells of bad and special rows mean nothing.
    cells: dict[Input, RowCells | ChoiceCells]
    # Why each bad row cannot be used.
    problems: dict[int, list[Problem]]
    # The good rows that hold more than plain values: evidence, a list, a range or an uncertainty.
    special: Array
    # A good row as a dossier's data, with every column of the table, also the empty ones.
    data_of: Callable[[int], Mapping]
    # How much of the table has been read at the end of this block, from 0 to 1.
    progress: float
    # The files that the rows name, bad rows too, relative to the table.
    files: list[str] = field(default_factory=list)

    @property
    def size(self) -> int:
        return len(self.lines)


@dataclass(frozen=True)
class ItemTable:
    """An open table with one item in each row."""

    # The inputs that have a column.
    inputs: frozenset[Input]
    # Finding the next block is quick. Calling it does the work, in any thread.
    blocks: Callable[[], Iterator[Callable[[], ItemBlock]]]
    # Whole sentences on what was not read. Complete once every block has been read.
    notices: Callable[[], list[str]]
    # Where a line is, as in "joints.csv:7".
    place: Callable[[int], str]
    # The evidence files that the mapping file names.
    files: list[Path]
