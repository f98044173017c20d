"""Tells a table's rows from what else stands below its header: units, notes, totals, headers."""

import re

from railnorm.base.diagnostics import InputError, Problem, error
from railnorm.base.problem_kinds import OptionNeeded
from railnorm.base.source import Span
from railnorm.quantities.units import is_unit
from railnorm.tables.cells import (
    NO_READING,
    cell_at,
    cells_at,
    first_filled,
    is_number,
    is_word,
    shape,
    shapes,
    starts_as_number,
    without_brackets,
)
from railnorm.tables.headings import clean_headings, in_brackets
from railnorm.tables.table import ChosenColumn, Header, TableRequest

# For totals whose place does not give them away. pyarrow gets these too, so they keep to RE2.
SUMMARY_WORDS = (
    r"(grand |sub)?totals?|sum|summe|zwischensumme|gesamtsumme|gesamt|suma|razem|mean|average|avg"
    r"|median|mittel(wert)?|średnia|min(imum)?|max(imum)?|maks(imum)?|std\.? ?dev"
    r"|standard deviation|count"
)
_SUMMARY = re.compile(rf"\W*(?:{SUMMARY_WORDS}|(?P<end>ende?|eof))(?P<rest>\b.*)", re.I)


class RowKinds:
    """What the rows of one table look like, and the tests that tell other lines from them.

    A line is given as its trimmed cells. Its lead is the cell that says which row it is, such as an
    id or a time. A summary is a line such as a total or a mean.
    """

    def __init__(self, header: Header, chosen: list[ChosenColumn], request: TableRequest) -> None:
        self.header = header
        self.request = request
        # The columns that are read: all of them, and those of each role.
        self.positions = sorted({column.position for column in chosen})
        self.number_positions: set[int] = set()
        self.name_positions: set[int] = set()
        self.choice_positions: set[int] = set()
        self.id_position: int | None = None
        for column in chosen:
            if column.role == "numbers":
                self.number_positions.add(column.position)
            elif column.role == "choices":
                self.choice_positions.add(column.position)
            else:
                self.name_positions.add(column.position)
            if column.role == "ids" and self.id_position is None:
                self.id_position = column.position
        # The column of the leads: that of the id, or else the first that is filled.
        self.lead_position = self.id_position or 0
        # The columns whose cells are numbers or times, read or not. A word in one is a label.
        self.numeric_positions: set[int] = set()
        # The cells of the first row, and of the row of units.
        self.first_row: list[str] = []
        self.units: list[str] = []
        self._leads: set[str] = set()
        self._lead_shapes: set[str] = set()
        self._header_lines: list[list[str]] = [header.cells]
        self._title_patterns: set[str] = set()

    @property
    def has_id_column(self) -> bool:
        return self.id_position is not None

    @property
    def has_numeric_lead(self) -> bool:
        return self.lead_position in self.numeric_positions

    def learn(self, lines: list[list[str]]) -> None:
        """Learns the rows' form from the first lines below the header, which need not be rows."""
        with_data = [cells for cells in lines if self.has_data(cells)]
        rows = [cells for cells in with_data if not self._match_summary(self._label(cells))]
        if not rows and not self.has_id_column and (self.name_positions or len(with_data) > 1):
            rows = with_data
        if not rows:
            return
        self.first_row = rows[0]
        if not self.has_id_column:
            self.lead_position = first_filled(self.first_row)
        for position, cell in enumerate(self.first_row[: len(self.header.cells)]):
            if cell and _is_numeric_column(rows, position):
                self.numeric_positions.add(position)
        self._leads = {cell_at(cells, self.lead_position) for cells in rows}
        if self.has_numeric_lead:
            self._leads = {lead for lead in self._leads if not is_word(lead)}
        self._lead_shapes = shapes(self._leads)

    def add_header_line(self, cells: list[str]) -> None:
        """Remembers a line of the header, such as its units, to know it when it comes again."""
        self._header_lines.append(clean_headings(cells))

    def add_title(self, cells: list[str]) -> None:
        """Remembers a title or a note, to know it when it comes again."""
        self._title_patterns.add(_title_pattern(cells))

    def id_of(self, cells: list[str]) -> str:
        """The line's id. It is empty in a table without ids."""
        return "" if self.id_position is None else cell_at(cells, self.id_position)

    def has_data(self, cells: list[str]) -> bool:
        """Whether it has a number that is read, an id and a choice, or all of several texts."""
        for position in self.number_positions:
            if is_number(cell_at(cells, position).lstrip("<>=≤≥ ")):
                return True
        if self.request.has_texts and not self.number_positions:
            return len(self.positions) > 1 and all(cells_at(cells, self.positions))
        return bool(self.id_of(cells)) and any(cells_at(cells, self.choice_positions))

    def has_every_number(self, cells: list[str]) -> bool:
        """Whether it has a number in every column of numbers that is read."""
        readings = cells_at(cells, self.number_positions)
        return bool(readings) and all(map(is_number, readings))

    def has_failed_reading(self, cells: list[str]) -> bool:
        """Whether a cell that is read holds an instrument's or a spreadsheet's sign of a fault."""
        for cell in cells_at(cells, self.number_positions | self.choice_positions):
            # Stars fill the cell of a number that does not fit. Alone on a line, they are a ruler.
            if len(cells) > 1 and set(cell) == {"*"}:
                return True
            if NO_READING.fullmatch(cell) and cell.strip("#="):
                return True
        return False

    def may_be_item(self, text: str, comment: list[str]) -> bool:
        """Whether a line that starts with `# ` may be the row of an item with an id like `# 8`."""
        if self.request.has_texts:
            return self.header.separator in text or len(self.header.cells) == 1
        return self.has_id_column and len(comment) > 1 and self.has_data(comment)

    def starts_like_row(self, cells: list[str]) -> bool:
        """Whether its lead is like those of the first rows."""
        lead = cell_at(cells, self.lead_position)
        if self.has_numeric_lead and not self.has_id_column:
            if is_number(lead):
                return True
            is_time = not is_number(cell_at(self.first_row, self.lead_position)) and len(cells) > 1
            return starts_as_number(lead) and (is_time or self.has_data(cells))
        if not lead:
            return False
        if lead in self._leads:
            return True
        lead_shape = shape(lead)
        # Any word has the shape of a lead such as `left`.
        if lead_shape == "a" and self.lead_position not in self.name_positions:
            return False
        return lead_shape in self._lead_shapes

    def is_like_row(self, cells: list[str]) -> bool:
        """Whether it holds readings, with no label where the rows have a number or a time."""
        if self.is_summary(cells) or not any(map(is_number, cells)):
            return False
        return not self.has_numeric_lead or self.has_data(cells) or self.starts_like_row(cells)

    def is_units(self, cells: list[str]) -> bool:
        """Whether it has units, and no readings, in the columns of numbers."""
        if self.request.has_texts and not self._has_only_hints(cells):
            return False
        has_unit = False
        for cell in cells_at(cells, self.number_positions):
            text = without_brackets(cell)
            if text in "-–1":
                continue
            if (is_number(text) and not text.startswith("1/")) or NO_READING.fullmatch(text):
                return False
            has_unit = has_unit or is_unit(text)
        id_ = self.id_of(cells)
        if id_ and (any(map(str.isdigit, id_)) or shape(id_) in self._lead_shapes):
            return False
        return has_unit

    def is_note(self, cells: list[str]) -> bool:
        """Whether a line between the header and the first row is surely no row."""
        if self.request.has_texts:
            return False
        if self.id_of(cells) or self.has_failed_reading(cells) or self.starts_like_row(cells):
            return False
        if self.is_other_header(cells) or any(cells_at(cells, self.choice_positions)):
            return False
        lead_and_readings = cells_at(cells, {self.lead_position, *self.number_positions})
        return not any(map(starts_as_number, lead_and_readings))

    def is_header_again(self, cells: list[str]) -> bool:
        """Whether it repeats a line of the header."""
        return bool(cells) and clean_headings(cells) in self._header_lines

    def is_title_again(self, cells: list[str]) -> bool:
        """Whether it repeats a title or a note with other numbers, as recordings in blocks do."""
        if not self.request.joins_blocks or _title_pattern(cells) not in self._title_patterns:
            return False
        return not self.request.has_texts and not self.starts_like_row(cells)

    def is_other_header(self, cells: list[str]) -> bool:
        """Whether it has no readings, but names several wanted columns or gives units."""
        for cell in cells_at(cells, self.number_positions):
            if is_number(cell) and cell != "1":
                return False
        return len(self.request.named_positions(cells)) > 1 or self.is_units(cells)

    def restates_unit(self, cells: list[str]) -> bool:
        """Whether it names a column that is read, with a unit that the header does not have."""
        for position in self.request.named_positions(cells):
            heading = cells[position]
            if is_unit(in_brackets(heading)) and heading not in self.header.cells:
                return True
        return False

    def is_summary(self, cells: list[str]) -> bool:
        """Whether it is labelled as a total is: by a word where the rows have none."""
        if not cells or self.request.has_texts:
            return False
        id_ = self.id_of(cells)
        if id_:
            found = self._match_summary(id_)
            if not found:
                return False
            # `End B` with values is an item.
            return not (found["end"] and found["rest"] and self.has_data(cells))
        position = first_filled(cells)
        label = cells[position]
        if position in self.name_positions:
            return False
        if position in self.numeric_positions and is_word(label):
            return True
        if position == self.lead_position and shape(label) in self._lead_shapes:
            unread = self.numeric_positions.difference(self.positions)
            return any(map(self.is_summary_label, cells_at(cells, unread)))
        return self._match_summary(label) is not None

    def is_summary_label(self, label: str) -> bool:
        """True of `Total` and `Mean value`, but not of `End`."""
        found = self._match_summary(label)
        return found is not None and not found["end"]

    def may_be_summary(self, cells: list[str], above: list[str]) -> bool:
        """Whether the last row may as well be a total. It is then taken for neither."""
        lead = cell_at(cells, self.lead_position)
        lead_above = cell_at(above, self.lead_position)
        if not self.has_data(cells) or not lead_above or lead == lead_above:
            return False
        lead_is_read = self.lead_position in self.positions
        if self.has_numeric_lead:
            lead_is_name = self.lead_position in self.name_positions and not self.has_id_column
            if is_word(lead) and not lead_is_name:
                return True
            return self.is_summary_label(lead) or (not lead and not lead_is_read)
        if not lead_is_read and is_word(lead) and not any(map(is_word, self._leads - {lead})):
            return True
        return self.is_summary_label(lead) and lead not in self._leads

    def _has_only_hints(self, cells: list[str]) -> bool:
        """Whether each column of texts has nothing, a dash or brackets, as in a row of units."""
        for cell in cells_at(cells, self.name_positions | self.choice_positions):
            if cell not in "-–" and cell == without_brackets(cell):
                return False
        return True

    def _label(self, cells: list[str]) -> str:
        """The cell in which a summary would say what it is."""
        return self.id_of(cells) or cells[first_filled(cells)]

    def _match_summary(self, label: str) -> re.Match[str] | None:
        """Matches a summary's label. `MAX-12` is an id, as is `Mean value` among ids like it."""
        found = _SUMMARY.fullmatch(label)
        if not found:
            return None
        rest = found["rest"].strip(" :.*-=")
        if not rest:
            return found
        goes_on_in_words = found["rest"][:1] in " :" and not re.match(r"\S*\d", rest)
        if goes_on_in_words and shape(label) not in self._lead_shapes:
            return found
        return None


def is_summary_word(name: str) -> bool:
    """Whether a row's name is only a word such as `Total` or `Max`."""
    found = _SUMMARY.fullmatch(name)
    return found is not None and not found["end"] and not found["rest"].strip(" :.*-=")


def second_header_error(span: Span, is_same: bool, request: TableRequest) -> InputError:
    """The error for a header among the rows. `is_same` says that it repeats the table's own."""
    fix = "keep one table in each file, or on each sheet"
    if not is_same:
        message = "another header starts here, so the units or the order of the columns may change"
        return error(message, span, fix)
    message = "a second table with the same columns starts here"
    fix = f"if both are one recording, write `blocks: join` {request.where}; if not, {fix}"
    return error(message, span, fix, OptionNeeded("blocks"))


def summary_problem(span: Span, request: TableRequest) -> Problem:
    """The problem of a row that looks like a summary of the others."""
    if request.has_ids:
        fix = "remove it, or give the item another id"
        return Problem("this row looks like a summary of other rows", span, fix)
    fix = (
        "if it holds readings, export them with the others. Only if it is a total at the end, "
        f"stop before it with `last_line` {request.where}"
    )
    return Problem("this row does not start as the others do, and looks like a summary", span, fix)


def _is_numeric_column(rows: list[list[str]], position: int) -> bool:
    """Whether numbers outnumber the other cells, down to the last number.

    A footer's labels stand at the end, each once. A word that comes twice shows a column of text.
    """
    words = set()
    number_count = other_count = others_above_last_number = 0
    for cells in rows:
        cell = cell_at(cells, position)
        if starts_as_number(cell):
            number_count += 1
            others_above_last_number = other_count
        elif cell:
            other_count += 1
            if cell in words:
                return False
            if is_word(cell):
                words.add(cell)
    return others_above_last_number < number_count


def _title_pattern(cells: list[str]) -> str:
    """The line with each number, date and time replaced by 9."""
    return re.sub(r"[\d.,:]*\d", "9", "\t".join(cells))
