"""The kinds of problem that only the table reader raises."""

from dataclasses import dataclass

from railnorm.base.diagnostics import ProblemKind


@dataclass(frozen=True)
class ColumnEndsEarly(ProblemKind):
    """A column's last cells are empty. Reading up to `last_line` would leave out their rows."""

    last_line: int


@dataclass(frozen=True)
class TotalOrReading(ProblemKind):
    """A labelled row below the table may be either. Reading up to `last_line` would skip it."""

    last_line: int
