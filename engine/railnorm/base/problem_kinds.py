"""The kinds of problem that several packages raise, or that a front end words in its own terms.

An option is a key beside an evidence file's `file` in a dossier, such as `sheet` or `units`.
"""

from dataclasses import dataclass

from railnorm.base.diagnostics import ProblemKind


@dataclass(frozen=True)
class AmbiguousNumber(ProblemKind):
    """A number such as 1,250, whose mark may be a decimal mark or may separate thousands.

    `small` and `large` are its two readings in plain notation: 1.25 and 1250.
    """

    written: str
    small: str
    large: str


@dataclass(frozen=True)
class OptionNeeded(ProblemKind):
    """The evidence file can be read only once the option `key` is given."""

    key: str


@dataclass(frozen=True)
class OptionWrong(ProblemKind):
    """The option `key` has a value that cannot be used, or that the file contradicts."""

    key: str


@dataclass(frozen=True)
class OptionNotWanted(ProblemKind):
    """The option `key` is given, and means nothing for this file."""

    key: str


@dataclass(frozen=True)
class TooManyValues(ProblemKind):
    """A list has more values than its rule takes for one item."""
