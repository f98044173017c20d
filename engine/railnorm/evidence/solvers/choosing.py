"""The nodes that a dossier keeps: numbers and ranges, written out or in a file."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from railnorm.base.diagnostics import InputError, TextError, error
from railnorm.base.nodes import Mapping, Node, Scalar
from railnorm.base.source import Span
from railnorm.evidence.solvers.cases import LoadCase, TextFile
from railnorm.formula.runtime.exact import Array

_RANGE = re.compile(r"([0-9]{1,10})(?:-([0-9]{1,10}))?")
_DASH = re.compile(r" ?[-–] ?")
_FILE_NAME = re.compile(r"[^\W\d]")
_HEADING = re.compile(r'"?nodes?(?: number)?"?[,;]*|\*nset *, *nset *=[^,]*,?', re.IGNORECASE)
_HOW = "write node numbers and ranges, such as 7, 12, 100-250"


@dataclass(frozen=True)
class NodeChoice:
    # The first and last node of each range, and where that range is written.
    ranges: Array
    span_of: Callable[[int], Span]
    file: TextFile | None = None

    def rows_in(self, case: LoadCase) -> Array:
        """Which rows are chosen. Ranges are never spelt out."""
        firsts, lasts = self.ranges.T
        present, codes = np.unique(case.nodes, return_inverse=True)
        starts, ends = np.searchsorted(present, firsts), np.searchsorted(present, lasts, "right")
        if (is_short := ends - starts <= lasts - firsts).any():
            at = int(is_short.argmax())
            found = np.append(present[starts[at] : ends[at]], -1)
            absent = firsts[at] + (found != firsts[at] + np.arange(len(found))).argmax()
            fix = "choose only nodes that have stresses; a range must have no gaps"
            raise error(f"node {absent} is chosen, but {case.name} lacks it", self.span_of(at), fix)
        size = len(present) + 1
        depth = np.cumsum(np.bincount(starts, minlength=size) - np.bincount(ends, minlength=size))
        return np.flatnonzero(depth[codes])


def read_choice(node: Node, folder: Path) -> NodeChoice:
    if isinstance(node, Mapping):
        return _from_file(node.with_lower_case_keys().only("file")["file"].scalar(), folder)
    if isinstance(node, Scalar) and _FILE_NAME.search(node.text):
        return _from_file(node, folder)
    ranges, spans = [], []
    for item in node.one_or_more():
        with item.scalar().located():
            for pair in _ranges(item.scalar().text):
                ranges.append(pair)
                spans.append(item.span)
    if not ranges:
        raise error("no node is chosen", node.span, _HOW)
    return NodeChoice(np.array(ranges), spans.__getitem__)


def _from_file(written: Scalar, folder: Path) -> NodeChoice:
    file = TextFile.open(written, folder, "save the node numbers as plain text")
    ranges: list[tuple[int, int]] = []
    lines = []
    for number, line in file.lines.numbered():
        text = line.strip()
        if text.startswith(("#", "**", "!")) or (not ranges and _HEADING.fullmatch(text)):
            continue
        try:
            for pair in _ranges(text):
                ranges.append(pair)
                lines.append(number)
        except TextError as fault:
            raise InputError(fault.as_problem(file.span(number))) from None
    if not ranges:
        raise error(f"{file.name} names no node", written.span, _HOW)
    return NodeChoice(np.array(ranges), lambda at: file.span(lines[at]), file)


def _ranges(text: str) -> Iterator[tuple[int, int]]:
    for word in _DASH.sub("-", text).replace(",", " ").replace(";", " ").split():
        if not (found := _RANGE.fullmatch(word)):
            raise TextError(f"`{word}` is neither a node number nor a range", _HOW)
        first, last = int(found[1]), int(found[2] or found[1])
        if last < first:
            raise TextError(f"the range {word} runs backwards", f"write {last}-{first}")
        yield first, last
