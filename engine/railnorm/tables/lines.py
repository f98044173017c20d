"""The lines of a file, without a Python string for each: logs have millions."""

from collections.abc import Iterator

import numpy as np


class Lines:
    """Numbered from 1."""

    def __init__(self, text: str) -> None:
        self.content = text.encode()
        breaks = np.flatnonzero(np.frombuffer(self.content, dtype=np.uint8) == ord("\n"))
        self.starts = np.concatenate([[0], breaks + 1, [len(self.content) + 1]])

    def __len__(self) -> int:
        return len(self.starts) - 1

    def __getitem__(self, number: int) -> str:
        return self.content[self.starts[number - 1] : self.starts[number] - 1].decode()

    def numbered(self, first: int = 1, last: int | None = None) -> Iterator[tuple[int, str]]:
        return ((n, self[n]) for n in range(first, min(last or len(self), len(self)) + 1))
