"""The third truth value, and the absent number: what is not known, and why."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace


@dataclass(frozen=True)
class Need:
    """A dossier path to add, or the paths that together would do in its place."""

    path: str
    instead: tuple[str, ...] = ()
    is_series: bool = field(default=False, compare=False)


@dataclass(frozen=True)
class Reason:
    text: str
    rule: str = ""

    def __str__(self) -> str:
        return f"{self.rule}: {self.text}" if self.rule else self.text


@dataclass(frozen=True)
class Unknown:
    needs: tuple[Need, ...] = ()
    reasons: tuple[Reason, ...] = ()
    # A whole series is unknown, so not even its rows are known.
    is_series: bool = False

    @classmethod
    def because(cls, text: str) -> "Unknown":
        return cls(reasons=(Reason(text),))

    @classmethod
    def of(cls, parts: Iterable["Unknown"]) -> "Unknown":
        parts = list(parts)
        return cls(
            tuple(dict.fromkeys(need for part in parts for need in part.needs)),
            tuple(dict.fromkeys(reason for part in parts for reason in part.reasons)),
            any(part.is_series for part in parts),
        )

    def within(self, rule: str) -> "Unknown":
        reasons = (replace(reason, rule=reason.rule or rule) for reason in self.reasons)
        return replace(self, reasons=tuple(dict.fromkeys(reasons)))

    def unless_given(self, path: str) -> "Unknown":
        """The same gap, for a value that the dossier may also state directly."""
        instead = tuple(dict.fromkeys(need.path for need in self.needs))
        return replace(self, needs=(Need(path, instead, self.is_series),))

    def shortest_needs(self) -> list[Need]:
        """Drops each alternative that a path needed anyway makes pointless."""
        certain = {need.path for need in self.needs if not need.instead}
        kept: dict[str, Need] = {}
        for need in self.needs:
            rest = tuple(path for path in need.instead if path not in certain)
            if need.path in certain:
                kept[need.path] = Need(need.path)
            elif rest:
                kept.setdefault(need.path, Need(need.path, rest))
        return list(kept.values())
