"""The kinds of problem with evidence that a front end words in its own terms."""

from dataclasses import dataclass

from railnorm.base.diagnostics import ProblemKind
from railnorm.evidence import sentences


@dataclass(frozen=True)
class ColumnChoiceNeeded(ProblemKind):
    """A table has no column for a field of the series, or has several: `columns` must choose."""

    # What could be written, such as "`columns: {force: 2}` or `columns: {force: 3}`".
    examples: str
    # True if no column bears the field's name, and False if several do.
    is_absent: bool

    def fix(self, where: str) -> str:
        """The advice, for a user who gives the file's options `where`: "in the dossier"."""
        if self.is_absent:
            return f"say {where} which to take, by name or position: {self.examples}"
        return f"say {where} which to take: {self.examples}"


@dataclass(frozen=True)
class StressUnitsNeeded(ProblemKind):
    """A solver's results state no units, and `units` does not give one for every stress."""


@dataclass(frozen=True)
class CertificateWithoutResults(ProblemKind):
    """A certificate gives no value that could be read."""


@dataclass(frozen=True)
class ContradictsCertificate(ProblemKind):
    """A value in the dossier differs from the one in its certificate."""


@dataclass(frozen=True)
class UnassignedTest(ProblemKind):
    """A certificate's test that was left unread until `inspections` says what it is.

    This is the kind of a caution and not of an error: see `Given.notice_kinds`.
    """

    # What was not read, and why: the caution's first sentence, without its full stop.
    statement: str
    # The name of the test that it most likely is, and of the others that it may be.
    test: str
    other_tests: tuple[str, ...]
    # The number of its inspection, from 1.
    inspection: int

    def notice(self, how: str = "") -> str:
        """The whole caution. `how` tells the user how to assign the test, if not in a dossier."""
        if not how:
            how = sentences.ASSIGN_IN_DOSSIER(test=self.test, inspection=self.inspection)
        if self.other_tests:
            others = sentences.joined_with_or(self.other_tests)
            return sentences.UNASSIGNED_TEST_OR_OTHERS(
                statement=self.statement, how=how, others=others
            )
        return sentences.UNASSIGNED_TEST(statement=self.statement, how=how)
