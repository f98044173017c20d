"""Tells a table's rows from what else stands below its header: units, headers and footers."""

import re
from dataclasses import dataclass, field

from railnorm.dossier.fleet.layout import holds_numbers
from railnorm.dossier.fleet.mapping import ID
from railnorm.dossier.fleet.naming import Match, Names
from railnorm.dossier.fleet.summaries import WORDS
from railnorm.ground.diagnostics import InputError, error, listed
from railnorm.ground.source import Span
from railnorm.quantities.units import is_unit
from railnorm.tables.endings import NO_READING
from railnorm.tables.headings import is_number, visible

FOOTER_LINES = 200
_SUMMARY = re.compile(rf"\W*(?:{WORDS}|(?P<end>ende?|eof))(?P<more>\b.*)", re.I)
_LINES_LISTED = 25


@dataclass
class Notices:
    """Blocks add to these from any thread, and a block that is read twice adds nothing new."""

    sentences: list[str] = field(default_factory=list)
    comments: set[int] = field(default_factory=set)
    # By line, ids whose letters rest on a code page.
    recoded_ids: dict[int, str] = field(default_factory=dict)

    def all(self) -> list[str]:
        lines = listed(map(str, sorted(self.comments)[:_LINES_LISTED]))
        comments = [f"Lines that start with # are not read: {lines}."] if lines else []
        recoded = [
            "The table is not in UTF-8, and is read as Windows-1252 or 1250. "
            f"If an id such as `{id_}` looks wrong, save the table as UTF-8."
            for _, id_ in sorted(self.recoded_ids.items())[:1]
        ]
        return [*dict.fromkeys(self.sentences), *comments, *recoded]


class Asides:
    """Rows are given as trimmed cells, without the empty ones at their end."""

    def __init__(self, headings: list[str], found: dict[str, list[Match]], names: Names) -> None:
        self.headings, self._names = headings, names
        self.units: list[str] = []
        self._id = found[ID][0].position
        used = [(path, m.position) for path, matches in found.items() for m in matches]
        self._numbers = {p for path, p in used if holds_numbers(names.inputs.get(path, []))}
        self._values = {position for path, position in used if path != ID}
        self._id_shapes: set[str] = set()

    def take_units(self, cells: list[str]) -> bool:
        if is_units := not self.units and self._is_units(cells):
            self.units = _bare(cells)
        return is_units

    def learn_ids(self, rows: list[list[str]]) -> None:
        data = [cells for cells in rows if self._has_data(cells) and not self._is_summary(cells)]
        self._id_shapes = {_shape(self._id_of(cells)) for cells in data}

    def learn_shapes(self, ids: list[str]) -> None:
        self._id_shapes = {_shape(id_) for id_ in ids if not self.names_summary(id_)}

    def names_summary(self, id_: str) -> bool:
        found = self._summary_word(id_)
        return bool(found and not found["end"])

    def is_repeat(self, cells: list[str]) -> bool:
        """Whether this is blank, or the header or its units once more."""
        if not cells or (self.units and _bare(cells) == self.units):
            return True
        if len(cells) != len(self.headings):
            return False
        return all(visible(c).strip() == h for c, h in zip(cells, self.headings, strict=True))

    def is_other_header(self, cells: list[str]) -> bool:
        if any(is_number(cell) and cell != "1" for cell in self._in(self._numbers, cells)):
            return False
        return self._names.count_in(cells) > 1 or self._is_units(cells)

    def footer_start(self, rows: list[list[str]]) -> int:
        """Where the footer starts among the table's last rows, or else how many they are."""
        start = len(rows)
        while start and (not rows[start - 1] or self._is_footer(rows[start - 1], after_gap=True)):
            start -= 1
        while start < len(rows) and rows[start] and not self._is_footer(rows[start], False):
            start += 1
        return next((index for index in range(start, len(rows)) if rows[index]), len(rows))

    def _is_units(self, cells: list[str]) -> bool:
        own = [cell for cell in self._in(self._numbers, _bare(cells)) if cell not in "-–1"]
        if any(is_number(cell) and not cell.startswith("1/") for cell in own):
            return False
        is_named = any(character.isdigit() for character in self._id_of(cells))
        is_named = is_named or _shape(self._id_of(cells)) in self._id_shapes - {""}
        return any(map(is_unit, own)) and not is_named and not any(map(NO_READING.fullmatch, own))

    def _is_footer(self, cells: list[str], after_gap: bool) -> bool:
        id_ = self._id_of(cells)
        if self._is_summary(cells):
            # A total holds no choice and names no file, so a row that does may be an item.
            words = self._in(self._values - self._numbers, cells) if id_ else []
            return not any(word[:1].isalpha() and not NO_READING.fullmatch(word) for word in words)
        if id_ and _shape(id_) in self._id_shapes:
            return False
        if len(cells) == 2 and cells[0].endswith(":"):
            return True
        if self._has_data(cells) or self.is_repeat(cells) or self.is_other_header(cells):
            return False
        filled = [cell for cell in cells if cell]
        if any(map(NO_READING.fullmatch, self._in(self._values, cells))):
            return False
        if filled == [id_] and not _is_prose(id_):
            return False
        is_remark = " " in filled[0] or not any(map(str.isalnum, filled[0]))
        return len(filled) <= 2 if after_gap else len(filled) == 1 and is_remark

    def _is_summary(self, cells: list[str]) -> bool:
        found = self._summary_word(self._id_of(cells) or next(filter(None, cells), ""))
        # `End B` with values is an item.
        return bool(found and not (found["end"] and found["more"] and self._has_data(cells)))

    def _summary_word(self, label: str) -> re.Match[str] | None:
        """`MAX-12` is an id, and so is `Mean value` where other ids have two words."""
        if not (found := _SUMMARY.fullmatch(label)):
            return None
        more = found["more"].strip(" :.*-=")
        is_words = found["more"][:1] in " :" and not re.match(r"\S*\d", more)
        return found if not more or (is_words and _shape(label) not in self._id_shapes) else None

    def _has_data(self, cells: list[str]) -> bool:
        if any(is_number(cell.lstrip("<>=≤≥ ")) for cell in self._in(self._numbers, cells)):
            return True
        return bool(self._id_of(cells)) and any(self._in(self._values - self._numbers, cells))

    def _id_of(self, cells: list[str]) -> str:
        return cells[self._id] if self._id < len(cells) else ""

    @staticmethod
    def _in(positions: set[int], cells: list[str]) -> list[str]:
        return [cells[position] for position in positions if position < len(cells)]


def other_header(span: Span) -> InputError:
    message = "another header starts here, so the units or the order of the columns may change"
    return error(message, span, "keep one table in each file, or on each sheet")


def _bare(cells: list[str]) -> list[str]:
    return [cell[1:-1].strip() if cell[:1] + cell[-1:] in ("[]", "()") else cell for cell in cells]


def _is_prose(text: str) -> bool:
    """What may be an id is kept as a row: that gets no pass, where a lost row would go unseen."""
    if not text[0].isalnum() or text.endswith((".", ":", "!")) or ": " in text:
        return True
    words = text.split()
    return len(words) > 2 and sum(word.isalpha() and len(word) > 1 for word in words) > 1


def _shape(id_: str) -> str:
    return re.sub(r"\d+", "9", re.sub(r"[^\W\d]+", "a", id_))
