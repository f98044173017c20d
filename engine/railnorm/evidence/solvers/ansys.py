"""Nodal stresses from an Ansys listing of PRNSOL,S,COMP: one load case a file."""

import re

import numpy as np

from railnorm.base.diagnostics import error
from railnorm.evidence.solvers.cases import LoadCase, Rows, TextFile, cut_off, unreadable_row
from railnorm.tables.cells import FAITHFUL_LENGTH

_HEADINGS = ("SX", "SY", "SZ", "SXY", "SYZ", "SXZ")
_LIST_AGAIN = "list the stresses with PRNSOL,S,COMP"
# Only a minus sign may touch the field before it.
_STRESS = r"(?:\s+|(?=-))([-+]?(?:\d{1,25}\.\d{0,25}|\.\d{1,25})(?:E[+-][0-2]?\d\d)?)"
_ROW = re.compile(rf"\s*(\d{{1,10}}){_STRESS * 6}\s*", re.ASCII | re.IGNORECASE)
_LONG = re.compile(rf"[\d.]{{{FAITHFUL_LENGTH + 2}}}")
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


class _Pages:
    """What the lines between the rows say."""

    def __init__(self, file: TextFile) -> None:
        self.file = file
        self.is_named = self.has_banner = False
        self.closed_at = 0
        self.stated: dict[str, tuple[str, int]] = {}

    def read(self, number: int, line: str) -> None:
        text = " ".join(line.upper().split())
        if title := _TITLE.fullmatch(text):
            self._need(title[1] == "S NODAL", number)
        elif banner := _BANNER.fullmatch(text):
            self._need(banner[1] == "NODAL STRESS", number)
            self.has_banner = True
        elif _COLUMNS.fullmatch(text):
            self._need(tuple(text.split()[1:]) == _HEADINGS, number)
        elif text.startswith("MAXIMUM") and text.endswith("VALUES"):
            self.closed_at = number
        elif text.startswith("VALUE ") or line.rstrip() == "1":
            # The extremes repeat rows, and a 1 in the first column is Fortran's page break.
            return
        elif _ROW_START.match(text) or len(_DECIMAL.findall(text)) > 3:
            self.need_name(number)
            raise unreadable_row(self.file, number)
        for what, pattern in _STATED.items():
            if found := pattern.search(text):
                said = " ".join(found.groups())
                first, first_line = self.stated.setdefault(what, (said, number))
                if said != first:
                    message = f"the {what} differs from that in line {first_line}"
                    raise error(message, self.file.span(number), "give each load case its own file")

    def need_name(self, number: int) -> None:
        if not self.is_named:
            message = f"{self.file.name} is neither a PRNSOL listing of stresses nor a .frd file"
            fix = (
                "keep the listing's title `PRINT S NODAL SOLUTION PER NODE` or its column headings."
                " For a table, write `file:` and a unit for each column"
            )
            raise error(message, self.file.span(number), fix)

    def _need(self, is_stresses: bool, number: int) -> None:
        if not is_stresses:
            message = f"this lists something other than the nodal stresses {', '.join(_HEADINGS)}"
            raise error(message, self.file.span(number), _LIST_AGAIN)
        self.is_named = True


def read_listing(file: TextFile) -> LoadCase:
    rows, pages, long = Rows(), _Pages(file), bytearray()
    for number, text in file.numbered(1, len(file.lines)):
        if found := _ROW.fullmatch(text):
            pages.need_name(number)
            node, *stresses = found.groups()
            rows.add(number, node, stresses)
            long.append(max(map(len, stresses)) > FAITHFUL_LENGTH and bool(_LONG.search(text)))
        elif text.strip():
            pages.read(number, text)
    pages.need_name(1)
    if not rows.nodes:
        raise error(f"{file.name} lists no nodes", file.span(file.last_line), _LIST_AGAIN)
    if pages.closed_at < rows.lines[-1]:
        _check_open_end(file, pages, rows.lines[-1])
    case = rows.as_case(file, "", _HEADINGS)
    case.is_long = np.frombuffer(long, dtype=bool) if any(long) else None
    case.written, case.axes = _stresses, pages.stated.get("system of axes")
    return case


def _stresses(line: str) -> list[str]:
    found = _ROW.fullmatch(line)
    return list(found.groups()[1:]) if found else []


def _check_open_end(file: TextFile, pages: _Pages, last_row: int) -> None:
    if pages.has_banner:
        fix = "copy the whole listing, or list it again after /HEADER,DEFA"
        raise cut_off(file, "it lacks the closing MAXIMUM VALUES", fix)
    text = file.lines[last_row]
    if last_row == len(file.lines) and not text[-1].isspace():
        # A number that lost its end is still a number. Only a full exponent shows that it is whole.
        exponents = {len(digits) for digits in _EXPONENT.findall(text)}
        if len(exponents) != 1 or not _EXPONENT.search(_stresses(text)[-1]):
            fix = "copy the whole listing. If it is whole, end its last line with a line break"
            raise cut_off(file, "it stops at a number that may have lost its end", fix)
    file.notices.append(
        f"{file.name} has no closing MAXIMUM VALUES, so nothing shows that it is complete."
    )
