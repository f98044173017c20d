"""The statuses, and which of several is the worst."""

from collections.abc import Iterable
from typing import Literal, TypeAlias, get_args

Status: TypeAlias = Literal[
    "fail", "conditional_fail", "undetermined", "conditional_pass", "pass", "not_applicable"
]
WORST_FIRST: tuple[Status, ...] = get_args(Status)


def worst(statuses: Iterable[Status]) -> Status:
    """The verdict over these statuses. If none of them applies, nothing was shown to pass."""
    applying = set(statuses) - {"not_applicable"}
    return min(applying, key=WORST_FIRST.index, default="undetermined")
