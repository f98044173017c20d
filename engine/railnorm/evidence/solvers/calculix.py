"""Nodal stresses from a CalculiX .frd file: one load case a step."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from railnorm.base.diagnostics import error, list_names
from railnorm.base.nodes import Scalar
from railnorm.base.problem_kinds import OptionNeeded
from railnorm.evidence import sentences
from railnorm.evidence.solvers.cases import (
    LoadCase,
    StressRows,
    TextFile,
    cut_off_error,
    unreadable_row_error,
)

FIX_WRITE_TEXT = (
    "in CalculiX, ask for *NODE FILE and *EL FILE, not *NODE OUTPUT and *ELEMENT OUTPUT"
)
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
# The kinds of analysis whose results are mode shapes: frequency and buckling.
_MODE_SHAPES = (2, 4)
_FIX_UNEDITED = "use the solver's own file, unedited"


@dataclass
class _ResultBlock:
    """One kind of result, at one increment."""

    # The line of its heading, `100C`.
    line: int
    step: int
    increment: int
    time: str
    node_count: int
    is_mode_shape: bool
    # The format of its rows: a key of _ROWS.
    form: str
    # Such as STRESS, and the names of its components.
    name: str = ""
    headings: list[str] = field(default_factory=list)
    # The lines of its first row and of its end mark.
    first_row: int = 0
    end: int = 0


def is_frd(file: TextFile) -> bool:
    """Whether the name or the first lines of a file show that it is a .frd file."""
    return file.path.suffix.lower() == ".frd" or bool(_OPENING.search(file.lines.content[:2000]))


def read_frd(file: TextFile, chosen: list[Scalar]) -> list[LoadCase]:
    """Reads a load case from each chosen step, or from each with stresses if none is chosen."""
    steps: dict[int, list[_ResultBlock]] = {}
    for block in _read_blocks(file):
        steps.setdefault(block.step, []).append(block)
    with_stresses = _steps_with_stresses(file, steps)
    for step in chosen:
        if step.whole_number() not in with_stresses:
            fix = f"the steps with stresses are {list_names(map(str, with_stresses))}"
            raise error(f"{file.name} has no stresses for step {step.text}", step.span, fix)
    wanted = [step.whole_number() for step in chosen] or with_stresses
    left_out = [str(step) for step in steps if step not in wanted]
    if left_out:
        sentence = sentences.STEPS_NOT_CHOSEN if chosen else sentences.STEPS_WITHOUT_STRESSES
        file.notices.append(sentence(file=file.name, steps=list_names(left_out)))
    return [_read_case(file, _final_stresses(file, steps[step])) for step in wanted]


def _steps_with_stresses(file: TextFile, steps: dict[int, list[_ResultBlock]]) -> list[int]:
    """The numbers of the steps that have stresses. Raises InputError if there are none."""
    numbers = []
    all_names = []
    for number, blocks in steps.items():
        names = [block.name for block in blocks]
        all_names += names
        if "STRESS" in names:
            numbers.append(number)
    if not numbers:
        message = f"{file.name} has no stresses"
        if all_names:
            message += f", only {list_names(dict.fromkeys(all_names))}"
        raise error(message, file.written.span, "add *EL FILE with S to each step, and solve again")
    return numbers


def _records(file: TextFile) -> Iterator[tuple[int, str]]:
    """The lines that are neither blank nor rows of data."""
    starts = [0, *(found.end() for found in _BEFORE_RECORD.finditer(file.lines.content))]
    for number in np.searchsorted(file.lines.starts, starts, side="right").tolist():
        text = file.lines[number].rstrip()
        if text:
            yield number, text


def _read_blocks(file: TextFile) -> list[_ResultBlock]:
    """Finds every block of results, without reading its rows."""
    if not _OPENING.search(file.lines.content):
        message = f"{file.name} is not laid out as a CalculiX .frd file"
        raise error(message, file.span(1), _FIX_UNEDITED)
    blocks: list[_ResultBlock] = []
    # The block that is still open, and the last line that stated a step.
    block: _ResultBlock | None = None
    step: re.Match[str] | None = None
    is_ended = False
    for number, text in _records(file):
        if text.startswith(("    1PSTEP", "  100C")):
            if number == file.last_line:
                raise cut_off_error(file, "a block of results has no rows")
            if block or is_ended:
                what = "the block before has no end" if block else "the file's end mark is above"
                raise error(f"results start here, but {what}", file.span(number), _FIX_UNEDITED)
            if text.startswith("  100C"):
                block = _read_block_heading(file, number, step)
                blocks.append(block)
                continue
            step = _STEP.fullmatch(text)
            if not step:
                raise error("cannot read this step's number", file.span(number), _FIX_UNEDITED)
        elif text.strip() == "9999":
            is_ended = True
        elif block and text.startswith(" -4"):
            block.name = text[5:13].strip()
            block.first_row = number + 1
        elif block and text.startswith(" -5"):
            block.headings.append(text[5:13].strip())
            block.first_row = number + 1
        elif block and text == " -3":
            if not block.name:
                raise error("this block has no name", file.span(block.line), _FIX_UNEDITED)
            block.end = number
            block = None
        elif not block and text.startswith(" -4"):
            raise error("this block has no line `100C` above it", file.span(number), _FIX_UNEDITED)
    if block or not is_ended:
        raise cut_off_error(file, "a block has no end" if block else "it lacks the end mark 9999")
    return blocks


def _read_block_heading(file: TextFile, line: int, step: re.Match[str] | None) -> _ResultBlock:
    found = _RESULT.fullmatch(file.lines[line])
    if not found:
        raise error("cannot read this heading of results", file.span(line), _FIX_UNEDITED)
    time, count, kind, number, form = found.groups("0")
    if form not in _ROWS:
        raise error(
            "these results are binary, and only text is read", file.span(line), FIX_WRITE_TEXT
        )
    if step:
        increment, step_number = map(int, step.groups())
    else:
        # Converters write no 1PSTEP. Each of their numbered results is then a step.
        increment = 1
        step_number = int(number)
    is_mode_shape = int(kind) in _MODE_SHAPES
    return _ResultBlock(line, step_number, increment, time.strip(), int(count), is_mode_shape, form)


def _final_stresses(file: TextFile, blocks: list[_ResultBlock]) -> _ResultBlock:
    """Among the blocks of one step, that of the stresses at its last increment."""
    stresses = [block for block in blocks if block.name == "STRESS"]
    last = stresses[-1]
    step = f"step {last.step}"
    span = file.span(last.line)
    if any(block.is_mode_shape for block in blocks):
        message = f"{step} holds mode shapes, whose stresses have no scale"
        raise error(
            message, span, "choose the load cases with `steps: [...]`", OptionNeeded("steps")
        )
    for earlier, later in pairwise(stresses):
        if later.increment <= earlier.increment:
            message = f"{step} has stresses for increment {later.increment} again or out of order"
            raise error(message, file.span(later.line), _FIX_UNEDITED)
    if last.increment < max(block.increment for block in blocks):
        message = f"the stresses of {step} stop before its last increment"
        raise error(message, span, "ask for stresses at the end of the step, and solve again")
    if len(stresses) > 1:
        notice = sentences.ONLY_LAST_INCREMENT(
            file=file.name, step=last.step, count=len(stresses), time=last.time
        )
        file.notices.append(notice)
    return last


def _read_case(file: TextFile, block: _ResultBlock) -> LoadCase:
    if tuple(block.headings) != _HEADINGS:
        found_names = list_names(block.headings) or "unnamed"
        message = f"these stresses are {found_names}, not {list_names(_HEADINGS)}"
        raise error(message, file.span(block.line), _FIX_UNEDITED)
    rows = StressRows()
    match_row = _ROWS[block.form].fullmatch
    for number, text in file.numbered_lines(block.first_row, block.end - 1):
        found = match_row(text)
        if found:
            node, *stresses = found.groups()
            rows.add(number, node, stresses)
        elif text.strip():
            raise unreadable_row_error(file, number)
    if len(rows.nodes) != block.node_count or not block.node_count:
        found_count = len(rows.nodes)
        message = f"step {block.step} announces {block.node_count} nodes, and has {found_count}"
        fix = f"{_FIX_UNEDITED}, and choose nodes with `nodes`"
        raise error(message, file.span(block.line), fix)
    return rows.as_case(file, sentences.STEP(number=block.step), _HEADINGS)
