"""The nodes that a dossier keeps: numbers and ranges, written out or in a file."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from railnorm.base.diagnostics import InputError, TextError, error
from railnorm.base.keys import TEXT, Key, Keys
from railnorm.base.nodes import Mapping, Node, Scalar
from railnorm.base.source import Span
from railnorm.evidence.solvers.cases import LoadCase, TextFile
from railnorm.formula.runtime.exact import Array

_RANGE = re.compile(r"([0-9]{1,10})(?:-([0-9]{1,10}))?")
_DASH = re.compile(r" ?[-–] ?")
_FILE_NAME = re.compile(r"[^\W\d]")
_HEADING = re.compile(r'"?nodes?(?: number)?"?[,;]*|\*nset *, *nset *=[^,]*,?', re.IGNORECASE)
_FIX_WRITE_NODES = "write node numbers and ranges, such as 7, 12, 100-250"
NODE_FILE_KEYS = Keys(Key("file", TEXT, "A file of node numbers.", required=True), any_case=True)


@dataclass(frozen=True)
class NodeChoice:
    """The nodes that `nodes` keeps."""

    # The first and last node of each range, and where that range is written.
    ranges: Array
    span_of: Callable[[int], Span]
    # The file that lists them, unless the dossier itself does.
    file: TextFile | None = None

    def rows_in(self, case: LoadCase) -> Array:
        """The rows of the chosen nodes. Raises InputError if the case lacks one of them.

        A range is never spelt out, since it may be very long.
        """
        firsts, lasts = self.ranges.T
        present, codes = np.unique(case.nodes, return_inverse=True)
        starts = np.searchsorted(present, firsts)
        ends = np.searchsorted(present, lasts, "right")
        has_gap = ends - starts <= lasts - firsts
        if has_gap.any():
            index = int(has_gap.argmax())
            found = np.append(present[starts[index] : ends[index]], -1)
            expected = firsts[index] + np.arange(len(found))
            absent = expected[(found != expected).argmax()]
            message = f"node {absent} is chosen, but {case.name} lacks it"
            fix = "choose only nodes that have stresses; a range must have no gaps"
            raise error(message, self.span_of(index), fix)
        size = len(present) + 1
        opened = np.bincount(starts, minlength=size)
        closed = np.bincount(ends, minlength=size)
        covering_ranges = np.cumsum(opened - closed)
        return np.flatnonzero(covering_ranges[codes])


def read_node_choice(node: Node, folder: Path) -> NodeChoice:
    """Reads the value of `nodes`: numbers and ranges, or the name of a file that has them."""
    if isinstance(node, Mapping):
        return _read_node_file(NODE_FILE_KEYS.check(node)["file"].scalar(), folder)
    if isinstance(node, Scalar) and _FILE_NAME.search(node.text):
        return _read_node_file(node, folder)
    ranges = []
    spans = []
    for item in node.one_or_more():
        with item.scalar().locate_errors():
            for pair in _parse_ranges(item.scalar().text):
                ranges.append(pair)
                spans.append(item.span)
    if not ranges:
        raise error("no node is chosen", node.span, _FIX_WRITE_NODES)
    return NodeChoice(np.array(ranges), spans.__getitem__)


def _read_node_file(written: Scalar, folder: Path) -> NodeChoice:
    file = TextFile.open(written, folder, "save the node numbers as plain text")
    ranges: list[tuple[int, int]] = []
    lines = []
    for number, line in file.lines.numbered():
        text = line.strip()
        if text.startswith(("#", "**", "!")) or (not ranges and _HEADING.fullmatch(text)):
            continue
        try:
            for pair in _parse_ranges(text):
                ranges.append(pair)
                lines.append(number)
        except TextError as fault:
            raise InputError(fault.as_problem(file.span(number))) from None
    if not ranges:
        raise error(f"{file.name} names no node", written.span, _FIX_WRITE_NODES)
    return NodeChoice(np.array(ranges), lambda index: file.span(lines[index]), file)


def _parse_ranges(text: str) -> Iterator[tuple[int, int]]:
    """Yields the first and last node of each range or single number in a text."""
    spaced = _DASH.sub("-", text).replace(",", " ").replace(";", " ")
    for word in spaced.split():
        found = _RANGE.fullmatch(word)
        if not found:
            raise TextError(f"`{word}` is neither a node number nor a range", _FIX_WRITE_NODES)
        first = int(found[1])
        last = int(found[2] or found[1])
        if last < first:
            raise TextError(f"the range {word} runs backwards", f"write {last}-{first}")
        yield first, last
