"""The third truth value, and the absent number: what is not known, and why."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace


@dataclass(frozen=True)
class Need:
    """A dossier path that is missing. `instead` has the paths that together would replace it."""

    path: str
    instead: tuple[str, ...] = ()
    is_series: bool = field(default=False, compare=False)


@dataclass(frozen=True)
class Reason:
    """Why a value is unknown though its data are there, and the id of the rule where that arose."""

    text: str
    rule: str = ""

    def __str__(self) -> str:
        return f"{self.rule}: {self.text}" if self.rule else self.text


@dataclass(frozen=True)
class Unknown:
    """A value that is not known: the data that are missing, and any other reasons.

    A requirement whose condition is Unknown is undetermined.
    """

    needs: tuple[Need, ...] = ()
    reasons: tuple[Reason, ...] = ()
    # A whole series is unknown, so not even its rows are known.
    is_series: bool = False

    @classmethod
    def because(cls, text: str) -> "Unknown":
        """An unknown value with one reason."""
        return cls(reasons=(Reason(text),))

    @classmethod
    def of(cls, parts: Iterable["Unknown"]) -> "Unknown":
        """The needs and reasons of all the parts, each once."""
        needs: list[Need] = []
        reasons: list[Reason] = []
        is_series = False
        for part in parts:
            needs += part.needs
            reasons += part.reasons
            is_series = is_series or part.is_series
        return cls(tuple(dict.fromkeys(needs)), tuple(dict.fromkeys(reasons)), is_series)

    def within(self, rule: str) -> "Unknown":
        """The same, with `rule` named in each reason that names none yet."""
        reasons = (replace(reason, rule=reason.rule or rule) for reason in self.reasons)
        return replace(self, reasons=tuple(dict.fromkeys(reasons)))

    def unless_given(self, path: str) -> "Unknown":
        """The same for a value that the dossier may also state directly, at `path`."""
        instead = tuple(dict.fromkeys(need.path for need in self.needs))
        return replace(self, needs=(Need(path, instead, self.is_series),))

    def shortest_needs(self) -> list[Need]:
        """The needs, without the alternatives that are needed in any case."""
        certain = {need.path for need in self.needs if not need.instead}
        kept: dict[str, Need] = {}
        for need in self.needs:
            rest = tuple(path for path in need.instead if path not in certain)
            if need.path in certain:
                kept[need.path] = Need(need.path)
            elif rest:
                kept.setdefault(need.path, Need(need.path, rest))
        return list(kept.values())
