"""Decides how each wanted column writes its numbers: its unit and its decimal mark."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace

from railnorm.base.diagnostics import Problems, TextError, error
from railnorm.base.problem_kinds import OptionNeeded
from railnorm.base.source import Span
from railnorm.quantities.numbers import NUMBER, Convention, is_ambiguous, marks_shown
from railnorm.quantities.quantity import RANGE_SIGN, read_unit, split_quantity
from railnorm.quantities.uncertainty import PLUS_MINUS
from railnorm.quantities.units import ONE, Unit, is_unclear_weight, is_unit
from railnorm.tables.cells import cell_at, is_number, without_brackets
from railnorm.tables.decimal_marks import conventions, plain_number
from railnorm.tables.header import are_units
from railnorm.tables.headings import in_brackets, is_unit_of, units_mentioned
from railnorm.tables.preamble import Preamble
from railnorm.tables.table import Column, Header, Request, SpanOf, Wanted

_MENTIONS_UNIT = re.compile(r"(?<![a-z])(units?|einheit(en)?|jednostk[ai])(?![a-z])|einheit", re.I)
_LABELS_UNITS = re.compile(r"(y[ _])?(units?|einheit(en)?|jednostk[ai])([ _]label)?:?", re.I)
_AFTER_IN = re.compile(r"(?<!\w)(?i:in|w) ([^\s;,|.\"]+)")
_ONE_TON = re.compile(r"tf?|tonnes?|(short|long)_tonf?")
_FACTOR = re.compile(r"(?<![^\W\d])[x×*] ?10+(?!\d)")


@dataclass(frozen=True)
class Sample:
    """The filled cells of a table's first rows, by position and then by line."""

    spans: Callable[[int], SpanOf]
    typed: dict[int, dict[int, str]] = field(default_factory=dict)
    # The numbers that a workbook or a Parquet file stores, which have no mark to doubt.
    stored: dict[int, dict[int, str]] = field(default_factory=dict)

    def numbers(self, position: int) -> Iterator[tuple[int, str]]:
        """Each number that is typed as text in a column, with its line."""
        for line, cell in self.typed.get(position, {}).items():
            if NUMBER.fullmatch(cell):
                yield line, cell
            else:
                yield from ((line, number) for number, _ in _quantities_in(cell))


def decimal_marks(header: Header, wanted: list[Wanted], sample: Sample) -> dict[int, Convention]:
    positions = [column.position for column in wanted if column.holds == "numbers"]
    numbers = {p: [number for _, number in sample.numbers(p)] for p in positions}
    return conventions(numbers, header.separator)


def describe_columns(
    header: Header,
    wanted: list[Wanted],
    sample: Sample,
    request: Request,
    preamble: Preamble | None = None,
) -> list[Column]:
    marks = {} if request.mark else decimal_marks(header, wanted, sample)
    columns, problems = [], Problems()
    for own in wanted:
        column = Column(own.key, own.position, own.holds, header.cells[own.position])
        if own.holds == "numbers":
            column = replace(column, convention=request.mark or marks[own.position])
            with problems.caught(column.context):
                _need_mark(column, sample, request)
            if own.measures:
                with problems.caught():
                    column = _UnitFinder(column, own, header, request, preamble).with_unit(sample)
            elif preamble:
                column = replace(column, usual_unit=cell_at(preamble.kinds.units, own.position))
        columns.append(column)
    problems.raise_any()
    return columns


def _quantities_in(cell: str) -> list[tuple[str, str]]:
    """The number and the unit of each part of a list, a range or a value with its uncertainty."""
    parts = [side for part in cell.split(";") for side in PLUS_MINUS.split(part)]
    found = [split_quantity(RANGE_SIGN.sub("", part).strip(" ()")) for part in parts]
    return [quantity for quantity in found if quantity and is_unit(quantity[1] or "1")]


def _need_mark(column: Column, sample: Sample, request: Request) -> None:
    """Refuses a column whose numbers leave the mark open, or show both equally often."""
    if column.convention != "unsettled":
        return
    convention: Convention = "unsettled"
    for line, number in sample.numbers(column.position):
        if is_ambiguous(number) or (shown := marks_shown([number])):
            try:
                plain_number(number, "unsettled" if is_ambiguous(number) else convention)
            except TextError as fault:
                fix = request.how_to_state_mark if is_ambiguous(number) else fault.fix
                raise error(
                    fault.message, sample.spans(line)(column.position), fix, fault.kind
                ) from None
            convention = shown.pop()


@dataclass(frozen=True)
class _UnitFinder:
    """Gathers all that is said about one column's unit. It must agree."""

    column: Column
    wanted: Wanted
    header: Header
    request: Request
    preamble: Preamble | None

    def with_unit(self, sample: Sample) -> Column:
        column, stated = self.column, self.wanted.stated_unit
        span = self.header.span_of(column.position)
        in_file = self._units([(self.wanted.unit_in_heading, span), *self._below_header()])
        usual = self._usual_unit(sample)
        mentioned = [] if in_file or usual else list(self._above_header())
        if len({text for text, _, _ in mentioned}) == 1:
            in_file = self._units([(text, at) for text, at, is_own in mentioned if is_own])
        units = in_file + self._units([(stated.text, stated.span)] if stated else [])
        if len(set(map(_size, units))) > 1:
            both = " and in ".join(dict.fromkeys(unit.text for unit in units))
            fix = f"correct the file, or the unit {self.request.where}"
            raise error(f"{column.title} is said to be in {both}", span, fix)
        if mentioned and not in_file:
            self._need_no_conflict(units, mentioned)
        self._need_no_other_scale(units)
        if units:
            return replace(column, unit=units[0])
        has_bare_numbers = any(map(_quantities_in, self._cells(sample)))
        if not usual and has_bare_numbers and self.wanted.measures[0] != ONE:
            raise error(
                f"{column.title} has no unit", span, self._how_to_state, OptionNeeded("units")
            )
        return replace(column, usual_unit=usual)

    @property
    def _how_to_state(self) -> str:
        how = self.request.how_to_state_unit(self.column.key)
        return f"find out what it was measured in, and {how}"

    def _need_no_conflict(self, units: list[Unit], mentioned: list[tuple[str, Span, bool]]) -> None:
        text, span, _ = mentioned[-1]
        title = self.column.title
        if not units and self.wanted.measures[0] != ONE:
            message = f"{title} has no unit, but this line mentions `{text}`"
            raise error(message, span, self._how_to_state, OptionNeeded("units"))
        sizes = [_size(unit) for unit in self._units([(text, at) for text, at, _ in mentioned])]
        if units and _size(units[0]) not in sizes:
            message = f"{title} is said to be in {units[0].text}, but this line mentions `{text}`"
            raise error(message, span, f"correct the file, or the unit {self.request.where}")

    def _need_no_other_scale(self, units: list[Unit]) -> None:
        """A heading or a note may name a unit or a factor in a form that is not read as one."""
        measure, own = self.wanted.measures[0], list(self._notes())
        if not self.wanted.unit_in_heading:
            own.append((self.column.heading, self.header.span_of(self.column.position)))
        for text, span in own:
            if _FACTOR.search(text):
                message = f"{self.column.title} may be scaled by a factor: `{text}`"
                raise error(message, span, "export the numbers without a factor")
            words = units_mentioned(text, measure) if units and measure != ONE else []
            if words and _ONE_TON.fullmatch(units[0].text):
                # The stated unit says which ton the file means.
                words = [word for word in words if not is_unclear_weight(word)]
            if words:
                self._need_no_conflict(units, [(word, span, False) for word in words])

    def _units(self, statements: list[tuple[str, Span]]) -> list[Unit]:
        units = []
        for text, span in statements:
            try:
                units += [read_unit(text, own) for own in self.wanted.measures if text.strip("-–")]
            except TextError as fault:
                raise error(
                    f"{self.column.title}: {fault.message}", span, fault.fix, fault.kind
                ) from None
        return units

    def _cells(self, sample: Sample) -> list[str]:
        position = self.column.position
        return [*sample.typed.get(position, {}).values(), *sample.stored.get(position, {}).values()]

    def _usual_unit(self, sample: Sample) -> str:
        cells = [cell for cell in self._cells(sample) if not NUMBER.fullmatch(cell)]
        own = [unit for cell in cells for _, unit in _quantities_in(cell) if unit]
        return max(dict.fromkeys(own), key=own.count, default="")

    def _below_header(self) -> Iterator[tuple[str, Span]]:
        if not self.preamble:
            return
        page, position, separator = self.preamble.page, self.column.position, self.header.separator
        if unit := cell_at(self.preamble.kinds.units, position):
            yield unit, page.spans(self.preamble.units_line, separator)(position)
        for note, span in self._notes():
            if is_unit_of(in_brackets(note), self.wanted.measures[0]):
                yield in_brackets(note), span

    def _notes(self) -> Iterator[tuple[str, Span]]:
        if not self.preamble:
            return
        page, position, separator = self.preamble.page, self.column.position, self.header.separator
        for line in self.preamble.notes:
            note = cell_at(page.cells(line, separator), position)
            # `dt = 5 ms` states a setting, and not the column's unit.
            if "=" not in note:
                yield note, page.spans(line, separator)(position)

    def _above_header(self) -> Iterator[tuple[str, Span, bool]]:
        """The fitting units in the titles, and whether each is surely this column's."""
        if not self.preamble:
            return
        page, position, separator = self.preamble.page, self.column.position, self.header.separator
        for line, text in self.preamble.titles.items():
            cells = page.names(line, separator)
            is_units = len(cells) == len(self.header.cells) and are_units(cells)
            names_column = self.request.named(cells) or not any(self.header.cells)
            if _MENTIONS_UNIT.search(text) or is_units:
                words = re.split(r"""[\s;,|=:"'\[\]()]+""", text[:2000])
            else:
                words = re.findall(r"[\[(]([^\])]*)", text[:2000]) if names_column else []
                # In `Duration in s;30`, the unit belongs to the title's own number.
                if not any(map(is_number, cells)):
                    words += _AFTER_IN.findall(text[:2000])
            is_aligned = is_units or bool(cells and _LABELS_UNITS.fullmatch(cells[0]))
            for word in words:
                # `in` is more often a word than an inch.
                if is_unit_of(word, self.wanted.measures[0]) and (
                    word != "in" or " in " not in text
                ):
                    is_own = is_aligned and without_brackets(cell_at(cells, position)) == word
                    yield word, page.spans(line, separator)(None), is_own


def _size(unit: Unit) -> tuple[object, object]:
    return unit.factor, unit.offset
