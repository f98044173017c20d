"""What lint has to say."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Literal, TypeAlias, get_args

from railnorm.base.diagnostics import Problem
from railnorm.base.source import Span
from railnorm.rules.model import Rule

Kind: TypeAlias = Literal["gap", "overlap", "impossible", "unused", "conflict", "no note"]
# The ways to a wrong pass. A sound rule may look like one, so they are only warned of.
Trap: TypeAlias = Literal["unchecked", "own limit", "left out", "thin evidence", "only a caution"]


@dataclass(frozen=True)
class Finding:
    """A fault in a rule, or a warning about it."""

    kind: Kind | Trap
    rule: Rule
    message: str
    span: Span
    fix: str
    # Tells it from the rule's other findings, and stays the same in an edition that inherits it.
    detail: Hashable = None

    @property
    def is_warning(self) -> bool:
        return self.kind in get_args(Trap)

    @property
    def identity(self) -> Hashable:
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
