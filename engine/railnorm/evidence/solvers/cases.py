"""What each reader starts from and ends with: a file's lines, and the rows of one load case."""

import hashlib
import io
from array import array
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from railnorm.base import limits
from railnorm.base.decoding import possible_texts
from railnorm.base.diagnostics import InputError, error
from railnorm.base.files import read_bytes
from railnorm.base.nodes import Scalar
from railnorm.base.source import Span
from railnorm.evidence.format import path_of
from railnorm.evidence.given import Evidence
from railnorm.formula.runtime.exact import Array
from railnorm.tables.lines import Lines

STRESSES = ("sxx", "syy", "szz", "sxy", "syz", "szx")
_FIX_SOLVE_AGAIN = "check that the solution converged, and solve again"


@dataclass(eq=False)
class TextFile:
    """A text file that a dossier names, in lines that count from 1."""

    # Its name in the dossier.
    written: Scalar
    path: Path
    sha256: str
    lines: Lines
    # What its readers passed over or assumed. Reports show these as cautions.
    notices: list[str] = field(default_factory=list)

    @classmethod
    def open(cls, written: Scalar, folder: Path, fix_if_binary: str) -> "TextFile":
        path = path_of(written, folder)
        content = read_bytes(path, limits.EVIDENCE_BYTES, written.span)
        digest = hashlib.sha256(content).hexdigest()
        texts = possible_texts(content)
        del content
        if not texts:
            raise error(
                f"{written.text} is binary, and only text is read", written.span, fix_if_binary
            )
        if not texts[0] or texts[0].isspace():
            raise error(f"{written.text} is empty", written.span, "write the file again")
        # All that is read is ASCII, so every code page gives the same.
        return cls(written, path, digest, Lines(texts[0]))

    @property
    def name(self) -> str:
        return self.written.text

    @property
    def last_line(self) -> int:
        """The number of the last line that is not blank."""
        return next(line for line in range(len(self.lines), 0, -1) if self.lines[line].strip())

    def numbered_lines(self, first: int, last: int) -> Iterator[tuple[int, str]]:
        """Yields the lines from `first` to `last`, each with its number and its line break.

        For millions of lines, this is quicker than looking each one up.
        """
        stream = io.BytesIO(self.lines.content)
        stream.seek(int(self.lines.starts[first - 1]))
        return zip(range(first, last + 1), map(bytes.decode, stream), strict=False)

    def span(self, line: int, part: str = "") -> Span:
        return Span.in_line(str(self.path), int(line), self.lines[line], part)

    def evidence(self, extent: str, headings: dict[str, str]) -> Evidence:
        return Evidence(self.path, self.name, self.sha256, extent, headings, tuple(self.notices))


@dataclass(eq=False)
class LoadCase:
    """The nodal stresses of one load case."""

    file: TextFile
    # Empty where the file is one load case.
    step: str
    # The solver's names for STRESSES.
    headings: tuple[str, ...]
    # For each row: its node, its line in the file, and its six stresses.
    nodes: Array
    lines: Array
    stresses: Array
    # The rows whose floats may have lost digits, and a line's stresses as they are written.
    is_long: Array | None = None
    stress_texts: Callable[[str], Sequence[str]] = str.split
    # The system of axes and the line that names it, where the file does.
    axes: tuple[str, int] | None = None

    @property
    def name(self) -> str:
        return f"{self.step} of {self.file.name}" if self.step else self.file.name

    def keep_rows(self, rows: Array) -> None:
        """Keeps only these rows, in this order."""
        self.nodes = self.nodes[rows]
        self.lines = self.lines[rows]
        self.stresses = self.stresses[rows]
        if self.is_long is not None:
            self.is_long = self.is_long[rows]


class StressRows:
    """Gathers rows without a Python object for each: a model has millions."""

    def __init__(self) -> None:
        self.nodes = array("q")
        self.lines = array("q")
        self.stresses = array("d")

    def add(self, line: int, node: str, stresses: Sequence[str]) -> None:
        self.nodes.append(int(node))
        self.lines.append(line)
        self.stresses.extend(map(float, stresses))

    def as_case(self, file: TextFile, step: str, headings: tuple[str, ...]) -> LoadCase:
        stresses = np.asarray(self.stresses).reshape(-1, len(STRESSES))
        sizes = np.abs(stresses).max(axis=1)
        if sizes.max() > 10.0**limits.NUMBER_EXPONENT:
            span = file.span(self.lines[int(sizes.argmax())])
            raise error("a stress is too large to be real", span, _FIX_SOLVE_AGAIN)
        return LoadCase(
            file, step, headings, np.asarray(self.nodes), np.asarray(self.lines), stresses
        )


def unreadable_row_error(file: TextFile, line: int) -> InputError:
    """The error for a line that should be a row of stresses, with its likeliest cause."""
    text = file.lines[line]
    for word in ("nan", "inf", "#ind", "#qnan"):
        start = text.lower().find(word)
        if start >= 0:
            span = file.span(line, text[start : start + len(word)])
            return error("a stress is not a finite number", span, _FIX_SOLVE_AGAIN)
    if "*" in text:
        message = "asterisks stand for a number that did not fit its field"
        return error(message, file.span(line, "*"), "write the results again, with wider fields")
    if line == file.last_line:
        return cut_off_error(file, "its last row is not a node and six stresses")
    message = "this row is not a node and six stresses, as the solver writes them"
    return error(message, file.span(line), "use the solver's own file, unedited")


def cut_off_error(file: TextFile, sign: str, fix: str = "") -> InputError:
    """The error for a file that has lost its end. `sign` says what shows that."""
    fix = fix or "let the solver finish, and copy the whole file"
    return error(f"{file.name} is cut off: {sign}", file.span(file.last_line), fix)
