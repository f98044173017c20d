"""Tells a table's rows from what else stands below its header: units, notes, totals, headers."""

import re
from collections import Counter

from railnorm.base.diagnostics import InputError, error
from railnorm.base.problem_kinds import OptionNeeded
from railnorm.base.source import Span
from railnorm.quantities.units import is_unit
from railnorm.tables.cells import (
    NO_READING,
    cell_at,
    first_filled,
    is_number,
    is_word,
    shape,
    starts_as_number,
    without_brackets,
)
from railnorm.tables.headings import in_brackets, visible
from railnorm.tables.table import Header, Request, Wanted

# For totals whose place does not give them away. pyarrow gets these too, so they keep to RE2.
SUMMARY_WORDS = (
    r"(grand |sub)?totals?|sum|summe|zwischensumme|gesamtsumme|gesamt|suma|razem|mean|average|avg"
    r"|median|mittel(wert)?|średnia|min(imum)?|max(imum)?|maks(imum)?|std\.? ?dev"
    r"|standard deviation|count"
)
_SUMMARY = re.compile(rf"\W*(?:{SUMMARY_WORDS}|(?P<end>ende?|eof))(?P<more>\b.*)", re.I)


class RowKinds:
    """What the rows of one table look like. Lines are given as their trimmed cells."""

    def __init__(self, header: Header, wanted: list[Wanted], request: Request) -> None:
        self.header, self.request = header, request
        self.positions = sorted({column.position for column in wanted})
        self.numbers = {column.position for column in wanted if column.holds == "numbers"}
        self.names = {column.position for column in wanted if column.holds in ("ids", "names")}
        self.choices = {column.position for column in wanted if column.holds == "choices"}
        self.id = next((column.position for column in wanted if column.holds == "ids"), None)
        # The column that says which row this is: the id, or else the first that is filled.
        self.lead = self.id or 0
        # The columns of numbers or times, wanted or not. A word in one of them is a label.
        self.numeric: set[int] = set()
        self.first_row: list[str] = []
        self.units: list[str] = []
        self._leads: set[str] = set()
        self._shapes: set[str] = set()
        self._header_lines: list[list[str]] = [header.cells]
        self._titles: set[str] = set()

    def learn(self, rows: list[list[str]]) -> None:
        """From the first lines below the header, of which some may be no rows."""
        with_data = [cells for cells in rows if self.has_data(cells)]
        data = [cells for cells in with_data if not self._summary_word(self._label(cells))]
        if not data and self.id is None:
            data = with_data if self.names or len(with_data) > 1 else []
        if not data:
            return
        self.first_row = data[0]
        if self.id is None:
            self.lead = first_filled(self.first_row)
        for position, cell in enumerate(self.first_row[: len(self.header.cells)]):
            if cell and _is_numeric([cell_at(row, position) for row in data]):
                self.numeric.add(position)
        self._leads = {cell_at(cells, self.lead) for cells in data}
        if self.lead in self.numeric:
            self._leads = {lead for lead in self._leads if not is_word(lead)}
        self._shapes = set(map(shape, self._leads))

    def add_header_line(self, cells: list[str]) -> None:
        self._header_lines.append([visible(cell).strip() for cell in cells])

    def add_title(self, cells: list[str]) -> None:
        self._titles.add(_without_digits(cells))

    def has_data(self, cells: list[str]) -> bool:
        if any(is_number(cell_at(cells, p).lstrip("<>=≤≥ ")) for p in self.numbers):
            return True
        return bool(self._id_of(cells)) and any(cell_at(cells, p) for p in self.choices)

    def is_full(self, cells: list[str]) -> bool:
        """Whether it has a number in every column of numbers that is read."""
        return bool(self.numbers) and all(is_number(cell_at(cells, p)) for p in self.numbers)

    def may_be_item(self, comment: list[str]) -> bool:
        """Whether a line that starts with `# ` may be the row of an item with an id like `# 8`."""
        return self.id == 0 and len(comment) > 1 and self.has_data(comment)

    def has_failed_reading(self, cells: list[str]) -> bool:
        own = [cell_at(cells, position) for position in self.numbers | self.choices]
        # Stars fill the cell of a number that does not fit. Alone on a line, they are a rule.
        if len(cells) > 1 and any(set(cell) == {"*"} for cell in own):
            return True
        return any(NO_READING.fullmatch(cell) and cell.strip("#=") for cell in own)

    def starts_like_row(self, cells: list[str]) -> bool:
        lead = cell_at(cells, self.lead)
        if self.lead in self.numeric and self.id is None:
            is_time = not is_number(cell_at(self.first_row, self.lead)) and len(cells) > 1
            return is_number(lead) or (starts_as_number(lead) and (is_time or self.has_data(cells)))
        # Any word has the shape of a lead such as `left`.
        is_telling = self.id is not None or self.lead in self.names or shape(lead) != "a"
        return bool(lead) and (lead in self._leads or (is_telling and shape(lead) in self._shapes))

    def is_like_row(self, cells: list[str]) -> bool:
        """Whether it holds readings, with no label where the rows have a number or a time."""
        if self.is_summary(cells) or not any(map(is_number, cells)):
            return False
        return self.lead not in self.numeric or self.has_data(cells) or self.starts_like_row(cells)

    def is_units(self, cells: list[str]) -> bool:
        own = [without_brackets(cell_at(cells, position)) for position in self.numbers]
        own = [cell for cell in own if cell not in "-–1"]
        if any(is_number(cell) and not cell.startswith("1/") for cell in own):
            return False
        id_ = self._id_of(cells)
        is_named = any(map(str.isdigit, id_)) or (bool(id_) and shape(id_) in self._shapes)
        return any(map(is_unit, own)) and not is_named and not any(map(NO_READING.fullmatch, own))

    def is_note(self, cells: list[str]) -> bool:
        """Whether a line between the header and the first row is surely no row."""
        if self._id_of(cells) or self.has_failed_reading(cells) or self.starts_like_row(cells):
            return False
        if self.is_other_header(cells) or any(cell_at(cells, p) for p in self.choices):
            return False
        return not any(starts_as_number(cell_at(cells, p)) for p in {self.lead, *self.numbers})

    def is_header_again(self, cells: list[str]) -> bool:
        return bool(cells) and [visible(cell).strip() for cell in cells] in self._header_lines

    def is_title_again(self, cells: list[str]) -> bool:
        """A recording in blocks repeats its titles and notes, with other numbers in them."""
        if not self.request.joins_blocks or _without_digits(cells) not in self._titles:
            return False
        return not self.starts_like_row(cells)

    def is_other_header(self, cells: list[str]) -> bool:
        if any(is_number(cell_at(cells, p)) and cells[p] != "1" for p in self.numbers):
            return False
        return len(self.request.named(cells)) > 1 or self.is_units(cells)

    def restates_unit(self, cells: list[str]) -> bool:
        """Whether it names a column that is read, with a unit that the header does not have."""
        named = [cells[position] for position in self.request.named(cells)]
        return any(is_unit(in_brackets(cell)) and cell not in self.header.cells for cell in named)

    def is_summary(self, cells: list[str]) -> bool:
        """Whether it is labelled as a total is: by a word where the rows have none."""
        if not cells:
            return False
        if self.id is not None and self._id_of(cells):
            found = self._summary_word(self._id_of(cells))
            # `End B` with values is an item.
            return bool(found and not (found["end"] and found["more"] and self.has_data(cells)))
        position = first_filled(cells)
        if position in self.names:
            return False
        if position in self.numeric and is_word(cells[position]):
            return True
        if shape(cells[position]) in self._shapes and position == self.lead:
            others = self.numeric.difference(self.positions)
            return any(self.names_summary(cell_at(cells, other)) for other in others)
        return bool(self._summary_word(cells[position]))

    def names_summary(self, label: str) -> bool:
        found = self._summary_word(label)
        return bool(found and not found["end"])

    def may_be_summary(self, cells: list[str], above: list[str]) -> bool:
        """Whether the last row may as well be a total. It is then taken for neither."""
        lead, lead_above = cell_at(cells, self.lead), cell_at(above, self.lead)
        if not self.has_data(cells) or not lead_above or lead == lead_above:
            return False
        is_read = self.lead in self.positions
        if self.lead in self.numeric:
            is_label = is_word(lead) and (self.lead not in self.names or self.id is not None)
            return is_label or self.names_summary(lead) or (not lead and not is_read)
        if not is_read and is_word(lead) and not any(map(is_word, self._leads - {lead})):
            return True
        return self.names_summary(lead) and lead not in self._leads

    def _label(self, cells: list[str]) -> str:
        return self._id_of(cells) or cells[first_filled(cells)]

    def _summary_word(self, label: str) -> re.Match[str] | None:
        """`MAX-12` is an id, and so is `Mean value` where other ids have two words."""
        if not (found := _SUMMARY.fullmatch(label)):
            return None
        more = found["more"].strip(" :.*-=")
        is_words = found["more"][:1] in " :" and not re.match(r"\S*\d", more)
        return found if not more or (is_words and shape(label) not in self._shapes) else None

    def _id_of(self, cells: list[str]) -> str:
        return "" if self.id is None else cell_at(cells, self.id)


def second_header(span: Span, is_same: bool, request: Request) -> InputError:
    fix = "keep one table in each file, or on each sheet"
    if not is_same:
        message = "another header starts here, so the units or the order of the columns may change"
        return error(message, span, fix)
    fix = f"if both are one recording, write `blocks: join` {request.where}; if not, {fix}"
    return error(
        "a second table with the same columns starts here", span, fix, OptionNeeded("blocks")
    )


def _is_numeric(cells: list[str]) -> bool:
    """A footer's labels stand at the end, each once. Other words make it a column of text."""
    words = Counter(filter(is_word, cells))
    numbers = [index for index, cell in enumerate(cells) if starts_as_number(cell)]
    if not numbers or any(count > 1 for count in words.values()):
        return False
    return sum(not starts_as_number(cell) for cell in cells[: numbers[-1]] if cell) < len(numbers)


def _without_digits(cells: list[str]) -> str:
    return re.sub(r"[\d.,:]*\d", "9", "\t".join(cells))
