"""What the reading of a table hands to the assessment."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

from railnorm.base.diagnostics import Problem
from railnorm.base.nodes import Mapping
from railnorm.formula.runtime.columns import Column, Frame
from railnorm.formula.runtime.exact import Array
from railnorm.rules.model import Input


@dataclass(frozen=True)
class Numbers:
    """A column within its input's bounds. Rows that are not given hold any finite number."""

    frame_to_column: Callable[[Frame], Column]
    is_given: Array


@dataclass(frozen=True)
class Choices:
    """Row i has `options[codes[i]]`: a choice, a truth, or None where nothing is given."""

    options: list[str | bool | None]
    codes: Array


@dataclass(frozen=True)
class Block:
    """It has no rows, and then no cells, if all of its lines were passed over."""

    # A pyarrow array of text, without nulls.
    ids: Any
    lines: Array
    # The inputs that have one value and a column. The cells of bad and special rows mean nothing.
    cells: dict[Input, Numbers | Choices]
    # Why each bad row cannot be used.
    problems: dict[int, list[Problem]]
    # The good rows that hold more than plain values: a file, a list, a range or an uncertainty.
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
class Fleet:
    # The inputs that have a column.
    inputs: frozenset[Input]
    # Finding the next block is quick. Calling it does the work, in any thread.
    blocks: Callable[[], Iterator[Callable[[], Block]]]
    # Whole sentences on what was passed over. Complete once every block has been read.
    notices: Callable[[], list[str]]
    # Where a line is, as in "joints.csv:7".
    place: Callable[[int], str]
