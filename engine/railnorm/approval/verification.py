"""The result of verifying an approval: what was proved, what is wrong, and what stays open."""

from collections.abc import Iterator
from dataclasses import dataclass, field

_LONGEST_NAME = 240


@dataclass
class Verification:
    """The sentences of a verification, by group, and what its first line must say."""

    # Which approval, and for which product.
    subject: str = ""
    proved: list[str] = field(default_factory=list)
    # With any of these, the approval does not verify.
    faults: list[str] = field(default_factory=list)
    unproved: list[str] = field(default_factory=list)
    # A forger can bring this about by naming other releases, so it stands in the first line.
    has_unproved_pages: bool = False
    # Another typst drew the pages otherwise, so that only their text is proved.
    may_be_drawn_over: bool = False
    # It was made by an earlier release, or under an earlier revision of a rule file or check.
    is_superseded: bool = False
    is_refused_today: bool = False
    # The first release read one of its files in a way that this one refuses or corrects.
    is_read_otherwise: bool = False
    # What today's rules and engine find otherwise.
    corrected: list[str] = field(default_factory=list)
    # The report's qualifications and deviations.
    qualifications: list[str] = field(default_factory=list)

    @property
    def headline(self) -> str:
        if self.faults:
            return "NOT VERIFIED"
        if self.is_read_otherwise:
            return "NOT PROVED: IT RESTS ON A FILE THAT THIS RELEASE REFUSES OR READS OTHERWISE"
        reservations = []
        if self.is_refused_today:
            reservations.append("IT WOULD NOT BE APPROVED TODAY")
        elif self.corrected:
            reservations.append("IT RESTS ON A CORRECTED RESULT")
        if self.has_unproved_pages and reservations:
            reservations.append("ITS PAGES ARE PROVED ONLY IN PART")
        elif self.has_unproved_pages:
            reservations.append("ITS PAGES ONLY IN PART")
        verified = "VERIFIED AS SUPERSEDED" if self.is_superseded else "VERIFIED"
        if reservations:
            return f"{verified}, BUT {', AND '.join(reservations)}"
        return verified

    @property
    def groups(self) -> dict[str, list[str]]:
        """The sentences by heading, each once, without the groups that are empty."""
        groups = {}
        for heading, sentences in (
            ("Does not hold", self.faults),
            ("Found otherwise today", self.corrected),
            ("What qualifies it", self.qualifications),
            ("Proved", self.proved),
            ("Not proved", self.unproved),
        ):
            if sentences:
                groups[heading] = [_one_line(sentence) for sentence in dict.fromkeys(sentences)]
        return groups

    def lines(self) -> Iterator[str]:
        """The text that `railnorm verify` prints."""
        yield f"{self.headline}: {_one_line(self.subject)}"
        for heading, sentences in self.groups.items():
            yield ""
            yield heading
            for sentence in sentences:
                yield f"  - {sentence}"


def short_list(names: list[str], most: int = 5) -> str:
    """The first few names, each cut to a readable length, and how many more there are."""
    shown = []
    for name in names[:most]:
        shown.append(name if len(name) <= _LONGEST_NAME else f"{name[:_LONGEST_NAME]}...")
    if len(names) > most:
        shown.append(f"and {len(names) - most} more")
    return "; ".join(shown)


def _one_line(text: str) -> str:
    """Joins the lines: a break in a name from the file must not start a sentence of ours."""
    return " ".join(text.split())
