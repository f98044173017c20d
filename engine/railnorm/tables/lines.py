"""The lines of a file, without a Python string for each: logs have millions."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from railnorm.formula.runtime.exact import Array


class Lines:
    """The lines of a text, or of its bytes in UTF-8. They are numbered from 1."""

    def __init__(self, text: str | bytes) -> None:
        self.content = text.encode() if isinstance(text, str) else text

    @cached_property
    def starts(self) -> Array:
        breaks = np.flatnonzero(np.frombuffer(self.content, dtype=np.uint8) == ord("\n"))
        return np.concatenate([[0], breaks + 1, [len(self.content) + 1]])

    def __len__(self) -> int:
        return len(self.starts) - 1

    def __getitem__(self, number: int) -> str:
        line = self.content[self.starts[number - 1] : self.starts[number] - 1]
        return line.decode().removesuffix("\r")

    def numbered(self, first: int = 1, last: int | None = None) -> Iterator[tuple[int, str]]:
        return ((n, self[n]) for n in range(first, min(last or len(self), len(self)) + 1))
