"""What a verification proved, what it found wrong, and what it could not tell."""

from collections.abc import Iterator
from dataclasses import dataclass, field


@dataclass
class Findings:
    """The sentences of a verification, by group, and what its first line must say."""

    subject: str = ""
    proved: list[str] = field(default_factory=list)
    wrong: list[str] = field(default_factory=list)
    unproved: list[str] = field(default_factory=list)
    # A forger can bring this about by naming other releases, so it stands in the first line.
    has_unproved_pages: bool = False
    may_be_drawn_over: bool = False
    # It was made by an earlier release, or under an earlier revision of a rule file or check.
    is_superseded: bool = False
    is_refused_today: bool = False
    # The first release read one of its files in a way that this one refuses or corrects.
    is_read_otherwise: bool = False
    # What today's rules and engine find otherwise.
    corrected: list[str] = field(default_factory=list)
    qualifications: list[str] = field(default_factory=list)

    @property
    def headline(self) -> str:
        if self.wrong:
            return "NOT VERIFIED"
        if self.is_read_otherwise:
            return "NOT PROVED: IT RESTS ON A FILE THAT THIS RELEASE REFUSES OR READS OTHERWISE"
        reservations = []
        if self.is_refused_today:
            reservations.append("IT WOULD NOT BE APPROVED TODAY")
        elif self.corrected:
            reservations.append("IT RESTS ON A CORRECTED RESULT")
        if self.has_unproved_pages:
            verb = " ARE PROVED" if reservations else ""
            reservations.append(f"ITS PAGES{verb} ONLY IN PART")
        verified = "VERIFIED AS SUPERSEDED" if self.is_superseded else "VERIFIED"
        return f"{verified}, BUT {', AND '.join(reservations)}" if reservations else verified

    @property
    def groups(self) -> dict[str, list[str]]:
        groups = {
            "Does not hold": self.wrong,
            "Found otherwise today": self.corrected,
            "What qualifies it": self.qualifications,
            "Proved": self.proved,
            "Not proved": self.unproved,
        }
        return {h: list(map(_one_line, dict.fromkeys(said))) for h, said in groups.items() if said}

    def lines(self) -> Iterator[str]:
        yield f"{self.headline}: {_one_line(self.subject)}"
        for heading, sentences in self.groups.items():
            yield from ("", heading)
            yield from (f"  - {text}" for text in sentences)


def some(names: list[str], most: int = 5) -> str:
    shown = "; ".join(name if len(name) <= 240 else f"{name[:240]}..." for name in names[:most])
    return shown + (f"; and {len(names) - most} more" if len(names) > most else "")


def _one_line(text: str) -> str:
    """A line break in a name from the file must not pass for a finding of ours."""
    return " ".join(text.split())
