"""The result of a comparison. Every format only renders it."""

from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from railnorm.analysis.diff.proofs import Direction
from railnorm.formula.typeset import Box
from railnorm.rules.model import Edition

Kind: TypeAlias = Literal["changed", "added", "removed", "renumbered", "reworded"]
KINDS: tuple[Kind, ...] = ("changed", "added", "removed", "renumbered", "reworded")


@dataclass(frozen=True)
class Written:
    text: str
    maths: Box | None = None


@dataclass(frozen=True)
class Detail:
    what: str
    before: Written | None
    after: Written | None


@dataclass(frozen=True)
class Part:
    """One end of a requirement, in one case."""

    what: str
    direction: Direction


@dataclass
class Change:
    id: str
    kind: Kind
    section: str
    title: str
    clause: str
    details: list[Detail] = field(default_factory=list)
    direction: Direction | None = None
    parts: list[Part] = field(default_factory=list)
    # The changed values, tables and inputs that a requirement depends on.
    through: list[str] = field(default_factory=list)

    @property
    def verdict(self) -> str:
        shown = {part.direction for part in self.parts}
        if self.direction != "unknown":
            return self.direction or ""
        return (
            "both tighter and looser"
            if {"tighter", "looser"} <= shown
            else "direction cannot be shown"
        )


@dataclass(frozen=True)
class Diff:
    old: Edition
    new: Edition
    changes: list[Change]

    def of_kind(self, kind: Kind) -> list[Change]:
        return [change for change in self.changes if change.kind == kind]
