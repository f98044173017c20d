"""What lint has to say about a rule."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias, get_args

from railnorm.base.diagnostics import Problem
from railnorm.base.source import Span
from railnorm.rules.model import Rule

FaultKind: TypeAlias = Literal[
    "gap",
    "overlap",
    "impossible",
    "never applies",
    "always holds",
    "exclusive",
    "unused",
    "conflict",
    "no note",
]
# The ways to a wrong pass. A sound rule may look like one, so they are only warned of.
TrapKind: TypeAlias = Literal[
    "unchecked", "own limit", "left out", "thin evidence", "only a caution"
]


@dataclass(frozen=True)
class LintFinding:
    """A fault in a rule, or a warning about it: what is wrong, where, and how to fix it."""

    kind: FaultKind | TrapKind
    rule: Rule
    message: str
    span: Span
    fix: str
    # Tells it from the rule's other findings, and stays the same in an edition that inherits it.
    detail: Hashable = None

    @property
    def is_warning(self) -> bool:
        return self.kind in get_args(TrapKind)

    @property
    def identity(self) -> Hashable:
        """The same for two findings that are about the same fault, in whichever edition."""
        return self.kind, type(self.rule).__name__, self.rule.name, self.detail

    def __str__(self) -> str:
        context = f"{self.rule.context}, edition {self.rule.edition.edition}"
        problem = Problem(self.message, self.span, self.fix, context)
        label = f"warning ({self.kind})" if self.is_warning else self.kind
        return label + str(problem).removeprefix("error")


@dataclass(frozen=True)
class Undecided:
    """A question about this rule was too complex to settle either way."""

    rule: Rule


LintOutcome: TypeAlias = LintFinding | Undecided


def drop_repeats(findings: Sequence[LintFinding]) -> list[LintFinding]:
    """Keeps the first finding of each identity. The result runs from last to first."""
    return list({finding.identity: finding for finding in reversed(findings)}.values())
