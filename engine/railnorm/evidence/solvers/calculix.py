"""Nodal stresses from a CalculiX .frd file: one load case a step."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from railnorm.base.diagnostics import error, listed
from railnorm.base.nodes import Scalar
from railnorm.base.problem_kinds import OptionNeeded
from railnorm.evidence.solvers.cases import LoadCase, Rows, TextFile, cut_off, unreadable_row

AS_TEXT = "in CalculiX, ask for *NODE FILE and *EL FILE, not *NODE OUTPUT and *ELEMENT OUTPUT"
_HEADINGS = ("SXX", "SYY", "SZZ", "SXY", "SYZ", "SZX")
_OPENING = re.compile(rb"^(?: {4}1C| {4}2C |  100C)", re.MULTILINE)
_BEFORE_RECORD = re.compile(rb"\n(?! -[12])")
_STEP = re.compile(r" {4}1PSTEP +\d+ +(\d{1,9}) +(\d{1,9})\s*", re.ASCII)
# Name, time, count of nodes, text, kind of analysis, number, name of analysis, format.
_RESULT = re.compile(
    r"  100C.{6}(.{12})( *\d+)(?<=^.{36}).{20}([ \d]\d)([ \d]{4}\d)(?:.{10} ?(\d))?\D*", re.ASCII
)
# Fields are 12 wide, but Windows builds write a third digit in the exponent, and then a negative
# one takes 13. One digit before each point tells where a field starts in either case.
_STRESS = r" *(-?\d\.\d{1,9}[Ee][+-][0-2]?\d\d)"
_ROWS = {
    form: re.compile(
        rf" -1(?=[ \d]{{{width}}})( *\d+)(?<=^.{{{3 + width}}}){_STRESS * 6}\s*", re.ASCII
    )
    for form, width in (("0", 5), ("1", 10))
}
_MODE_SHAPES = (2, 4)
_UNEDITED = "use the solver's own file, unedited"


@dataclass
class _Block:
    """One kind of result, at one increment."""

    line: int
    step: int
    increment: int
    time: str
    count: int
    is_mode: bool
    form: str
    name: str = ""
    headings: list[str] = field(default_factory=list)
    first_row: int = 0
    end: int = 0


def is_frd(file: TextFile) -> bool:
    return file.path.suffix.lower() == ".frd" or bool(_OPENING.search(file.lines.content[:2000]))


def read_frd(file: TextFile, chosen: list[Scalar]) -> list[LoadCase]:
    steps: dict[int, list[_Block]] = {}
    for block in _blocks(file):
        steps.setdefault(block.step, []).append(block)
    stressed = [n for n, blocks in steps.items() if any(b.name == "STRESS" for b in blocks)]
    if not stressed:
        found = listed(dict.fromkeys(b.name for blocks in steps.values() for b in blocks))
        message = f"{file.name} has no stresses" + (found and f", only {found}")
        raise error(message, file.written.span, "add *EL FILE with S to each step, and solve again")
    for step in chosen:
        if step.whole_number() not in stressed:
            fix = f"the steps with stresses are {listed(map(str, stressed))}"
            raise error(f"{file.name} has no stresses for step {step.text}", step.span, fix)
    wanted = [step.whole_number() for step in chosen] or stressed
    if others := [str(step) for step in steps if step not in wanted]:
        why = "not chosen by `steps`" if chosen else "without stresses"
        file.notices.append(f"{file.name}: steps left out, {why}: {listed(others)}.")
    return [_case(file, _final_stresses(file, steps[step])) for step in wanted]


def _records(file: TextFile) -> Iterator[tuple[int, str]]:
    """The lines that are neither blank nor rows of data."""
    starts = [0, *(found.end() for found in _BEFORE_RECORD.finditer(file.lines.content))]
    for number in np.searchsorted(file.lines.starts, starts, side="right").tolist():
        if text := file.lines[number].rstrip():
            yield number, text


def _blocks(file: TextFile) -> list[_Block]:
    if not _OPENING.search(file.lines.content):
        message = f"{file.name} is not laid out as a CalculiX .frd file"
        raise error(message, file.span(1), _UNEDITED)
    blocks: list[_Block] = []
    block, step, is_ended = None, None, False
    for number, text in _records(file):
        if text.startswith(("    1PSTEP", "  100C")):
            if number == file.last_line:
                raise cut_off(file, "a block of results has no rows")
            if block or is_ended:
                what = "the block before has no end" if block else "the file's end mark is above"
                raise error(f"results start here, but {what}", file.span(number), _UNEDITED)
            if text.startswith("  100C"):
                blocks.append(block := _heading(file, number, step))
            elif not (step := _STEP.fullmatch(text)):
                raise error("cannot read this step's number", file.span(number), _UNEDITED)
        elif text.strip() == "9999":
            is_ended = True
        elif block and text.startswith(" -4"):
            block.name, block.first_row = text[5:13].strip(), number + 1
        elif block and text.startswith(" -5"):
            block.headings.append(text[5:13].strip())
            block.first_row = number + 1
        elif block and text == " -3":
            if not block.name:
                raise error("this block has no name", file.span(block.line), _UNEDITED)
            block.end, block = number, None
        elif not block and text.startswith(" -4"):
            raise error("this block has no line `100C` above it", file.span(number), _UNEDITED)
    if block or not is_ended:
        raise cut_off(file, "a block has no end" if block else "it lacks the end mark 9999")
    return blocks


def _heading(file: TextFile, line: int, step: re.Match[str] | None) -> _Block:
    if not (found := _RESULT.fullmatch(file.lines[line])):
        raise error("cannot read this heading of results", file.span(line), _UNEDITED)
    time, count, kind, number, form = found.groups("0")
    if form not in _ROWS:
        raise error("these results are binary, and only text is read", file.span(line), AS_TEXT)
    # Converters write no 1PSTEP. Each of their numbered results is then a step.
    increment, owner = map(int, step.groups()) if step else (1, int(number))
    return _Block(line, owner, increment, time.strip(), int(count), int(kind) in _MODE_SHAPES, form)


def _final_stresses(file: TextFile, blocks: list[_Block]) -> _Block:
    stresses = [block for block in blocks if block.name == "STRESS"]
    last = stresses[-1]
    step, span = f"step {last.step}", file.span(last.line)
    if any(block.is_mode for block in blocks):
        message = f"{step} holds mode shapes, whose stresses have no scale"
        raise error(
            message, span, "choose the load cases with `steps: [...]`", OptionNeeded("steps")
        )
    for earlier, later in pairwise(stresses):
        if later.increment <= earlier.increment:
            message = f"{step} has stresses for increment {later.increment} again or out of order"
            raise error(message, file.span(later.line), _UNEDITED)
    if last.increment < max(block.increment for block in blocks):
        message = f"the stresses of {step} stop before its last increment"
        raise error(message, span, "ask for stresses at the end of the step, and solve again")
    if len(stresses) > 1:
        file.notices.append(
            f"{file.name}: {step} has stresses for {len(stresses)} increments. "
            f"Only the last, at time {last.time}, was read."
        )
    return last


def _case(file: TextFile, block: _Block) -> LoadCase:
    if tuple(block.headings) != _HEADINGS:
        message = (
            f"these stresses are {listed(block.headings) or 'unnamed'}, not {listed(_HEADINGS)}"
        )
        raise error(message, file.span(block.line), _UNEDITED)
    rows, read = Rows(), _ROWS[block.form].fullmatch
    for number, text in file.numbered(block.first_row, block.end - 1):
        if found := read(text):
            node, *stresses = found.groups()
            rows.add(number, node, stresses)
        elif text.strip():
            raise unreadable_row(file, number)
    if len(rows.nodes) != block.count or not block.count:
        message = f"step {block.step} announces {block.count} nodes, and has {len(rows.nodes)}"
        fix = f"{_UNEDITED}, and choose nodes with `nodes`"
        raise error(message, file.span(block.line), fix)
    return rows.as_case(file, f"step {block.step}", _HEADINGS)
