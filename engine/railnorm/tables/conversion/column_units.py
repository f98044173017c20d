"""Finds a column's unit in its heading, the lines around the header, its cells and the options."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from railnorm.base.diagnostics import InputError, TextError, error
from railnorm.base.problem_kinds import OptionNeeded
from railnorm.base.source import Span
from railnorm.quantities.numbers import NUMBER
from railnorm.quantities.quantity import read_unit
from railnorm.quantities.units import ONE, Exact, Unit, is_unclear_weight
from railnorm.tables.cells import are_units, cell_at, is_number, without_brackets
from railnorm.tables.conversion.sample import CellSample, quantities_in
from railnorm.tables.headings import in_brackets, is_unit_of, units_mentioned
from railnorm.tables.structure.preamble import Preamble
from railnorm.tables.table import ChosenColumn, Header, TableColumn, TableRequest

_SPEAKS_OF_UNITS = re.compile(
    r"(?<![a-z])(units?|einheit(en)?|jednostk[ai])(?![a-z])|einheit", re.I
)
_LABELS_UNITS = re.compile(r"(y[ _])?(units?|einheit(en)?|jednostk[ai])([ _]label)?:?", re.I)
_AFTER_IN = re.compile(r"(?<!\w)(?i:in|w) ([^\s;,|.\"]+)")
_KIND_OF_TON = re.compile(r"tf?|tonnes?|(short|long)_tonf?")
_FACTOR = re.compile(r"(?<![^\W\d])[x×*] ?10+(?!\d)")


class _Mention(NamedTuple):
    """A text that may give a column's unit, and where it stands."""

    text: str
    span: Span
    # For a unit in a title: it stands in this column, in a line of units.
    is_aligned: bool = False


@dataclass(frozen=True)
class UnitFinder:
    """Gathers all that is said about one column's unit. It must agree."""

    column: TableColumn
    chosen: ChosenColumn
    header: Header
    request: TableRequest
    # None for a table that has no lines around its header, as in Parquet.
    preamble: Preamble | None

    def with_unit(self, sample: CellSample) -> TableColumn:
        """The column with the unit that is stated for it, or else with the one its cells have."""
        column = self.column
        span = self.header.span_of(column.position)
        cells = sample.cells(column.position)
        in_heading = _Mention(self.chosen.unit_in_heading, span)
        in_file = self._read_units([in_heading, *self._below_header()])
        usual_unit = _commonest_unit(cells)
        in_titles = []
        if not in_file and not usual_unit:
            in_titles = list(self._in_titles())
        if len({mention.text for mention in in_titles}) == 1:
            in_file = self._read_units([mention for mention in in_titles if mention.is_aligned])
        units = list(in_file)
        stated = self.chosen.stated_unit
        if stated:
            units += self._read_units([_Mention(stated.text, stated.span)])
        if len(set(map(_scale, units))) > 1:
            both = " and in ".join(dict.fromkeys(unit.text for unit in units))
            raise self._conflict_error(f"{column.title} is said to be in {both}", span)
        if in_titles and not in_file:
            self._require_agreement(units, in_titles)
        self._require_no_other_scale(units)
        if units:
            return replace(column, unit=units[0])
        if not usual_unit and self._target != ONE and any(map(quantities_in, cells)):
            raise self._no_unit_error(f"{column.title} has no unit", span)
        return replace(column, usual_unit=usual_unit)

    @property
    def _target(self) -> Unit:
        """A unit of the kind that the column must have."""
        return self.chosen.target_units[0]

    def _no_unit_error(self, message: str, span: Span) -> InputError:
        how = self.request.how_to_state_unit(self.column.key)
        fix = f"find out what it was measured in, and {how}"
        return error(message, span, fix, OptionNeeded("units"))

    def _conflict_error(self, message: str, span: Span) -> InputError:
        return error(message, span, f"correct the file, or the unit {self.request.where}")

    def _require_agreement(self, units: list[Unit], mentions: list[_Mention]) -> None:
        """Refuses units that are only mentioned, unless the column's own is among them."""
        last = mentions[-1]
        title = self.column.title
        if not units and self._target != ONE:
            message = f"{title} has no unit, but this line mentions `{last.text}`"
            raise self._no_unit_error(message, last.span)
        scales = list(map(_scale, self._read_units(mentions)))
        if units and _scale(units[0]) not in scales:
            said = f"{title} is said to be in {units[0].text}"
            raise self._conflict_error(f"{said}, but this line mentions `{last.text}`", last.span)

    def _require_no_other_scale(self, units: list[Unit]) -> None:
        """Refuses a heading or a note with a factor, or with another unit in a form not read."""
        texts = list(self._notes())
        if not self.chosen.unit_in_heading:
            texts.append(_Mention(self.column.heading, self.header.span_of(self.column.position)))
        for text, span, _ in texts:
            if _FACTOR.search(text):
                message = f"{self.column.title} may be scaled by a factor: `{text}`"
                raise error(message, span, "export the numbers without a factor")
            if not units or self._target == ONE:
                continue
            words = units_mentioned(text, self._target)
            if _KIND_OF_TON.fullmatch(units[0].text):
                # The stated unit says which ton the file means.
                words = [word for word in words if not is_unclear_weight(word)]
            if words:
                self._require_agreement(units, [_Mention(word, span) for word in words])

    def _read_units(self, mentions: list[_Mention]) -> list[Unit]:
        """The unit of each mention that is not empty or a dash. It must fit every target."""
        units = []
        for text, span, _ in mentions:
            if not text.strip("-–"):
                continue
            try:
                units += [read_unit(text, target) for target in self.chosen.target_units]
            except TextError as fault:
                message = f"{self.column.title}: {fault.message}"
                raise error(message, span, fault.fix, fault.kind) from None
        return units

    def _below_header(self) -> Iterator[_Mention]:
        """The column's cell in the row of units, and the units in brackets in its notes."""
        if not self.preamble:
            return
        unit = cell_at(self.preamble.kinds.units, self.column.position)
        if unit:
            span_of = self.preamble.view.spans(self.preamble.units_line, self.header.separator)
            yield _Mention(unit, span_of(self.column.position))
        for note in self._notes():
            bracketed = in_brackets(note.text)
            if is_unit_of(bracketed, self._target):
                yield _Mention(bracketed, note.span)

    def _notes(self) -> Iterator[_Mention]:
        """The column's cells in the notes below the header."""
        if not self.preamble:
            return
        view = self.preamble.view
        for line in self.preamble.note_lines:
            note = cell_at(view.cells(line, self.header.separator), self.column.position)
            # `dt = 5 ms` states a setting, and not the column's unit.
            if "=" not in note:
                yield _Mention(note, view.spans(line, self.header.separator)(self.column.position))

    def _in_titles(self) -> Iterator[_Mention]:
        """The units of the column's kind in the lines above the header."""
        if not self.preamble:
            return
        view = self.preamble.view
        for line, title in self.preamble.titles.items():
            cells = view.header_cells(line, self.header.separator)
            is_only_units = len(cells) == len(self.header.cells) and are_units(cells)
            aligned_cell = None
            if is_only_units or (cells and _LABELS_UNITS.fullmatch(cells[0])):
                aligned_cell = without_brackets(cell_at(cells, self.column.position))
            for word in self._unit_candidates(title, cells, is_only_units):
                # `in` is more often a word than an inch.
                is_preposition = word == "in" and " in " in title
                if is_unit_of(word, self._target) and not is_preposition:
                    span = view.spans(line, self.header.separator)(None)
                    yield _Mention(word, span, is_aligned=word == aligned_cell)

    def _unit_candidates(self, title: str, cells: list[str], is_only_units: bool) -> list[str]:
        """The words of a title that stand where a unit might."""
        start = title[:2000]
        if is_only_units or _SPEAKS_OF_UNITS.search(title):
            return re.split(r"""[\s;,|=:"'\[\]()]+""", start)
        words = []
        if self.request.named_positions(cells) or not self.header.has_headings:
            words += re.findall(r"[\[(]([^\])]*)", start)
        # In `Duration in s;30`, the unit belongs to the title's own number.
        if not any(map(is_number, cells)):
            words += _AFTER_IN.findall(start)
        return words


def _commonest_unit(cells: list[str]) -> str:
    """The unit that most cells have after their number, or "" if none has any."""
    counts: dict[str, int] = {}
    for cell in cells:
        if NUMBER.fullmatch(cell):
            continue
        for _, unit in quantities_in(cell):
            if unit:
                counts[unit] = counts.get(unit, 0) + 1
    return max(counts, key=lambda unit: counts[unit], default="")


def _scale(unit: Unit) -> tuple[Exact, Exact]:
    """Equal for two spellings of one unit."""
    return unit.factor, unit.offset
