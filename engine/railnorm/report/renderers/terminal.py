"""What all text for a terminal shares: styles, signs and columns."""

from collections.abc import Callable, Container, Sequence

# Takes a piece of text and a status, or "faint" or "strong", and returns it styled.
Paint = Callable[[str, str], str]

# The sign in front of a row with this status.
SIGNS = {"fail": "✗", "conditional_fail": "✗", "undetermined": "?", "conditional_pass": "~"}


def unpainted(text: str, _style: str) -> str:
    return text


def align(rows: Sequence[Sequence[str]], right_aligned: Container[int]) -> list[list[str]]:
    """The rows, with each cell padded to the width of its column."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    aligned = []
    for row in rows:
        cells = []
        for index, cell in enumerate(row):
            pad = cell.rjust if index in right_aligned else cell.ljust
            cells.append(pad(widths[index]))
        aligned.append(cells)
    return aligned
