"""The result of comparing two editions. Every format only renders it."""

from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Literal, TypeAlias

from railnorm.formula.boxes import Box
from railnorm.rules.model import Edition

ChangeKind: TypeAlias = Literal["changed", "added", "removed", "renumbered", "reworded"]
Direction: TypeAlias = Literal["tighter", "looser", "unknown"]
REVERSED: dict[Direction, Direction] = {
    "tighter": "looser",
    "looser": "tighter",
    "unknown": "unknown",
}


class Topic(Enum):
    """What a detail is about, where it is treated apart from the others."""

    OTHER = auto()
    # The bounds of an input that is not a series.
    BOUNDS = auto()
    # A table's row that only one edition has.
    WHOLE_ROW = auto()
    # The basis of the rule itself. That of a case or a row is a SOURCE.
    BASIS = auto()
    SOURCE = auto()
    SOURCE_NOTE = auto()


@dataclass(frozen=True)
class ItemText:
    """One item of a rule as it is written, and typeset too if it is a formula."""

    text: str
    maths: Box | None = None


@dataclass(frozen=True)
class ChangeDetail:
    """A formula, cell, row or text that differs. A side is None if that edition lacks it."""

    what: str
    before: ItemText | None
    after: ItemText | None
    topic: Topic = Topic.OTHER


@dataclass(frozen=True)
class ChangePart:
    """The direction in which one end of a requirement moves, in one case."""

    what: str
    direction: Direction

    @property
    def direction_in_words(self) -> str:
        return "cannot be shown" if self.direction == "unknown" else self.direction


@dataclass
class RuleChange:
    """One kind of change to one rule. The id, title and clause are those of the newer rule."""

    id: str
    kind: ChangeKind
    # What the rule is: "input", "table", "value", "requirement", "caution" or "plot".
    section: str
    title: str
    clause: str
    details: list[ChangeDetail] = field(default_factory=list)
    # None where the change has no direction, as that of a value has none.
    direction: Direction | None = None
    parts: list[ChangePart] = field(default_factory=list)
    # The ids of the changed values, tables and inputs that a requirement depends on.
    through: list[str] = field(default_factory=list)
    # For a rewording: the rule has changed too, or rests on one that has.
    may_mean_otherwise: bool = False

    @property
    def direction_in_words(self) -> str:
        if self.direction != "unknown":
            return self.direction or ""
        # One part may lie behind another, so nothing is said of the requirement as a whole.
        if {part.direction for part in self.parts} == {"tighter", "looser"}:
            return "with a tighter and a looser part"
        return "direction cannot be shown"


@dataclass(frozen=True)
class Diff:
    """All that differs from the old edition to the new one."""

    old: Edition
    new: Edition
    changes: list[RuleChange]
    # How the days between which they apply differ.
    dates: list[ChangeDetail] = field(default_factory=list)

    def of_kind(self, kind: ChangeKind) -> list[RuleChange]:
        return [change for change in self.changes if change.kind == kind]
