"""Tells a footer or another table from a faulty row, and a whole file from one cut short."""

import re

from railnorm.ground.diagnostics import error
from railnorm.quantities.units import is_unit
from railnorm.tables.headings import Wanted, header_in, is_number
from railnorm.tables.pages import SheetPage, TextPage
from railnorm.tables.table import Table

NO_READING = re.compile(
    r"[#+-]?(nan|inf(inity)?|n/?a|null|none|err(or)?|ovf|overflow)\W*|[#=].*", re.I
)
# Also given to pyarrow, so it keeps to what RE2 knows.
SUMMARY_WORDS = (
    r"(grand |sub)?totals?|sum|summe|gesamt|suma|razem|mean|average|avg|median|mittel(wert)?"
    r"|średnia|min(imum)?|max(imum)?|maks(imum)?|std\.? ?dev|standard deviation|count"
)
_SUMMARY = re.compile(rf"(?:{SUMMARY_WORDS})(?![^\W\d_])", re.I)
_POINT_COUNT = re.compile(
    r"\W*(?:(?:(?:number|no\.?) of )?(?:measur\w+ |data )?points"
    r"|(?:anzahl (?:der )?)?(?:mess|daten)punkte|anzahl (?:der )?(?:punkte|messwerte)"
    r"|liczba (?:punktów|pomiarów)(?: pomiarowych)?)"
    r"[\s:=;,|\"]+(?P<count>\d{1,3}(?:[ .,\xa0]\d{3}){1,3}|\d{1,12})(?:[.,]0{1,2})?[\s;,|\"]*",
    re.I,
)


def is_summary(table: Table, cells: list[str]) -> bool:
    """It starts with a word such as "Total", where the rows have a number, a time or nothing."""
    if cells[0][:1].isdigit() or not table.numbers:
        return False
    position, label = next((index, cell) for index, cell in enumerate(cells) if cell)
    return bool(_SUMMARY.match(label)) and has_no_words(table, position)


def has_no_words(table: Table, position: int) -> bool:
    usual = "".join(table.first_row[position : position + 1])
    return position not in table.label_positions and not usual[:1].isalpha()


def is_like_data(table: Table, cells: list[str]) -> bool:
    """It holds numbers, and has no label where the rows so far have a number or a time."""
    if not any(map(is_number, cells)) or is_summary(table, cells):
        return False
    if not table.numbers:
        return True
    position, usual = next((index, cell) for index, cell in enumerate(table.first_row) if cell)
    own = "".join(cells[position : position + 1])
    if position in table.label_positions:
        return True
    return is_number(own) if is_number(usual) else own[:1].isdigit() or not usual[:1].isdigit()


def ends_table(table: Table, start: int, after_gap: bool, wanted: Wanted) -> bool:
    """Whether a footer or another table starts here. If not, this is a faulty row."""
    page, separator = table.page, table.header.separator
    if _is_failed_reading(table, start):
        return False
    heading: list[str] = []
    is_other_table, last = False, start
    for number in range(start, len(page) + 1):
        if not (cells := page.cells(number, separator)):
            continue
        last = number
        if is_like_data(table, cells):
            # Under a mere remark, rows of the same width are still this table's.
            is_ours = len(cells) == len(table.first_row) != len(heading)
            if not is_other_table and (not heading or is_ours):
                return False
            is_other_table = True
        elif _repeats_header(table, number, wanted):
            fix = "keep one recording in each file, or on each sheet"
            raise error("a second table with the same columns starts here", table.span(number), fix)
        elif after_gap and _is_heading(cells):
            heading = cells
    what = "another table" if is_other_table else "a footer"
    verb = "is" if last == start else "are"
    table.notices.append(f"{page.extent(start, last)} {verb} taken for {what} and not read.")
    return True


def need_whole(table: Table) -> None:
    """Refuses a file that shows signs of having been cut short."""
    page, rows, last = table.page, len(table.row_lines), int(table.row_lines[-1])
    fix = "export or copy the whole file again"
    above = range(table.header.line - 1, 0, -1)
    stating = ((n, found) for n in above if (found := _POINT_COUNT.fullmatch(page.text(n)[:500])))
    if statement := next(stating, None):
        number, count = statement[0], int(re.sub(r"\D", "", statement[1]["count"]))
        facts = f"{page.extent(number, number)} states {count} points, and the table has {rows}"
        if rows < count:
            raise error(f"the file is truncated: {facts}", table.span(last), fix)
        if rows > count:
            table.notices.append(f"{facts}. All of them were read.")
    if isinstance(page, TextPage) and last == len(page) and rows > 1:
        separator = table.header.separator
        earlier = [int(number) for number in table.row_lines[-20:-1]]
        is_short = page.text(last).count(separator) < page.text(earlier[-1]).count(separator)
        usual = min(len(page.cells(number, separator)) for number in earlier)
        if is_short and len(page.cells(last, separator)) < usual:
            raise error("the file is truncated: it ends within this row", table.span(last), fix)


def _is_failed_reading(table: Table, number: int) -> bool:
    page, cells = table.page, table.page.cells(number, table.header.separator)
    if is_summary(table, cells):
        return False
    if isinstance(page, SheetPage) and any(page.cell(number, p).fault for p in table.cells):
        return True
    return len(cells) > 1 and all(NO_READING.fullmatch(cell) or not cell for cell in cells)


def _repeats_header(table: Table, number: int, wanted: Wanted) -> bool:
    other = header_in(table.page, number, table.header.separator, wanted)
    # One name in common does not make two tables the same.
    return len(other.found) == len(wanted) and (
        len(wanted) > 1 or other.cells == table.header.cells
    )


def _is_heading(cells: list[str]) -> bool:
    named = [cell for cell in cells if cell]
    are_units = all(is_unit(cell.strip("[]() ")) or cell == "-" for cell in named)
    # Some channels may be named by a number.
    return len(named) > 1 and not are_units and 2 * sum(map(is_number, named)) < len(named)
