"""The lines of a file, without a Python string for each: logs have millions."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from railnorm.formula.runtime.exact import Array


def byte_array(content: bytes) -> Array:
    """The bytes as a NumPy array, without a copy."""
    return np.frombuffer(content, np.uint8)


class Lines:
    """The lines of a text, or of its bytes in UTF-8. They are numbered from 1."""

    def __init__(self, text: str | bytes) -> None:
        self.content = text.encode() if isinstance(text, str) else text

    @cached_property
    def starts(self) -> Array:
        """The offset at which each line starts, and at which one more would."""
        line_feeds = np.flatnonzero(byte_array(self.content) == ord("\n"))
        return np.concatenate([[0], line_feeds + 1, [len(self.content) + 1]])

    def __len__(self) -> int:
        return len(self.starts) - 1

    def __getitem__(self, number: int) -> str:
        start = self.starts.item(number - 1)
        end = self.starts.item(number) - 1
        return self.content[start:end].decode().removesuffix("\r")

    def numbered(self, first: int = 1, last: int | None = None) -> Iterator[tuple[int, str]]:
        """The number and the text of each line from `first` to `last`."""
        last = min(last or len(self), len(self))
        for number in range(first, last + 1):
            yield number, self[number]
