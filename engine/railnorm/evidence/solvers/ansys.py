"""Nodal stresses from an Ansys listing of PRNSOL,S,COMP: one load case a file."""

import re

import numpy as np

from railnorm.base.diagnostics import error
from railnorm.evidence import sentences
from railnorm.evidence.solvers.cases import (
    LoadCase,
    StressRows,
    TextFile,
    cut_off_error,
    unreadable_row_error,
)
from railnorm.tables.cells import FLOAT_DIGITS

_HEADINGS = ("SX", "SY", "SZ", "SXY", "SYZ", "SXZ")
_FIX_LIST_AGAIN = "list the stresses with PRNSOL,S,COMP"
# Only a minus sign may touch the field before it.
_STRESS = r"(?:\s+|(?=-))([-+]?(?:\d{1,25}\.\d{0,25}|\.\d{1,25})(?:E[+-][0-2]?\d\d)?)"
_ROW = re.compile(rf"\s*(\d{{1,10}}){_STRESS * 6}\s*", re.ASCII | re.IGNORECASE)
_LONG_NUMBER = re.compile(rf"[\d.]{{{FLOAT_DIGITS + 2}}}")
# Titles are free text and are passed over, so a damaged row must not be taken for one.
_ROW_START = re.compile(r"\d+(?:$|\*|-\d*\.|\s+[-+]?(?:\d*[.,]\d|\d+\s+[-+\d]|\*|NAN|INF))")
_DECIMAL = re.compile(r"\d[.,]\d")
_TITLE = re.compile(r"PRINT (.+) (?:SOLUTIONS?|ITEMS) PER (?:NODE|ELEMENT)")
_BANNER = re.compile(r"\*+ POST1 (.+) LISTING \*+")
_COLUMNS = re.compile(r"NODE(?: [A-Z][A-Z0-9]*)+")
_STATED = {
    "load step": re.compile(r"LOAD STEP= ?(\d+) SUBSTEP= ?(\d+)"),
    "load case": re.compile(r"LOAD CASE= ?(\d+)"),
    "system of axes": re.compile(r"THE FOLLOWING X,Y,Z VALUES ARE IN (?:THE )?(.+)"),
}
_EXPONENT = re.compile(r"E[+-](\d+)", re.IGNORECASE)


class _PageHeaders:
    """What the lines between the rows say."""

    def __init__(self, file: TextFile) -> None:
        self.file = file
        # Whether a title, a banner or column headings have shown that it lists nodal stresses.
        self.is_named = False
        self.has_banner = False
        # The line of the last MAXIMUM VALUES, with which a listing closes.
        self.closed_at = 0
        # For each entry of _STATED: what the file says, and the line in which it first does.
        self.stated: dict[str, tuple[str, int]] = {}

    def read(self, number: int, line: str) -> None:
        """Takes in a line that is not a row of stresses."""
        text = " ".join(line.upper().split())
        title = _TITLE.fullmatch(text)
        banner = _BANNER.fullmatch(text)
        if title:
            self._accept_name(title[1] == "S NODAL", number)
        elif banner:
            self._accept_name(banner[1] == "NODAL STRESS", number)
            self.has_banner = True
        elif _COLUMNS.fullmatch(text):
            self._accept_name(tuple(text.split()[1:]) == _HEADINGS, number)
        elif text.startswith("MAXIMUM") and text.endswith("VALUES"):
            self.closed_at = number
        elif text.startswith("VALUE ") or line.rstrip() == "1":
            # The extremes repeat rows, and a 1 in the first column is Fortran's page break.
            return
        elif _ROW_START.match(text) or len(_DECIMAL.findall(text)) > 3:
            self.check_is_named(number)
            raise unreadable_row_error(self.file, number)
        self._check_same_load_case(number, text)

    def _check_same_load_case(self, number: int, text: str) -> None:
        for what, pattern in _STATED.items():
            found = pattern.search(text)
            if found:
                said = " ".join(found.groups())
                first, first_line = self.stated.setdefault(what, (said, number))
                if said != first:
                    message = f"the {what} differs from that in line {first_line}"
                    raise error(message, self.file.span(number), "give each load case its own file")

    def check_is_named(self, number: int) -> None:
        if not self.is_named:
            message = f"{self.file.name} is neither a PRNSOL listing of stresses nor a .frd file"
            fix = (
                "keep the listing's title `PRINT S NODAL SOLUTION PER NODE` or its column headings."
                " For a table, write `file:` and a unit for each column"
            )
            raise error(message, self.file.span(number), fix)

    def _accept_name(self, is_stresses: bool, number: int) -> None:
        if not is_stresses:
            message = f"this lists something other than the nodal stresses {', '.join(_HEADINGS)}"
            raise error(message, self.file.span(number), _FIX_LIST_AGAIN)
        self.is_named = True


def read_listing(file: TextFile) -> LoadCase:
    """Reads the one load case of a listing."""
    rows = StressRows()
    headers = _PageHeaders(file)
    # For each row, whether it has a number with more digits than a float keeps.
    is_long = bytearray()
    for number, text in file.numbered_lines(1, len(file.lines)):
        found = _ROW.fullmatch(text)
        if found:
            headers.check_is_named(number)
            node, *stresses = found.groups()
            rows.add(number, node, stresses)
            may_be_long = max(map(len, stresses)) > FLOAT_DIGITS
            is_long.append(may_be_long and bool(_LONG_NUMBER.search(text)))
        elif text.strip():
            headers.read(number, text)
    headers.check_is_named(1)
    if not rows.nodes:
        raise error(f"{file.name} lists no nodes", file.span(file.last_line), _FIX_LIST_AGAIN)
    if headers.closed_at < rows.lines[-1]:
        _check_open_end(file, headers, rows.lines[-1])
    case = rows.as_case(file, "", _HEADINGS)
    if any(is_long):
        case.is_long = np.frombuffer(is_long, dtype=bool)
    case.stress_texts = _stress_texts
    case.axes = headers.stated.get("system of axes")
    return case


def _stress_texts(line: str) -> list[str]:
    found = _ROW.fullmatch(line)
    return list(found.groups()[1:]) if found else []


def _check_open_end(file: TextFile, headers: _PageHeaders, last_row: int) -> None:
    """Refuses a listing without its closing lines if it shows signs of being cut off.

    Any other gets a notice.
    """
    if headers.has_banner:
        fix = "copy the whole listing, or list it again after /HEADER,DEFA"
        raise cut_off_error(file, "it lacks the closing MAXIMUM VALUES", fix)
    text = file.lines[last_row]
    if last_row == len(file.lines) and not text[-1].isspace():
        # A number that lost its end is still a number. Only a full exponent shows that it is whole.
        exponents = {len(digits) for digits in _EXPONENT.findall(text)}
        if len(exponents) != 1 or not _EXPONENT.search(_stress_texts(text)[-1]):
            fix = "copy the whole listing. If it is whole, end its last line with a line break"
            raise cut_off_error(file, "it stops at a number that may have lost its end", fix)
    file.notices.append(sentences.MAY_BE_INCOMPLETE(file=file.name))
