"""How each column of a table is read, as its header and its first rows show."""

import os
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path

from railnorm.dossier.fleet.mapping import ID, Entry
from railnorm.dossier.fleet.marks import conventions
from railnorm.dossier.fleet.naming import IN_MAPPING, Match, Names
from railnorm.ground.diagnostics import Problems, TextError, error
from railnorm.ground.nodes import Node, Scalar
from railnorm.ground.source import Span
from railnorm.quantities.numbers import NUMBER, Convention, is_ambiguous
from railnorm.quantities.quantity import RANGE_SIGN, read_unit, split_quantity
from railnorm.quantities.uncertainty import PLUS_MINUS
from railnorm.quantities.units import ONE, Unit, is_unit
from railnorm.rules.model import Input

SAMPLE_ROWS = 1000
STATE_THE_MARK = f"state the decimal mark with `decimal: comma` or `decimal: point` {IN_MAPPING}"


@dataclass(frozen=True, eq=False)
class Slot:
    """One column of the table."""

    position: int
    heading: str
    holds_numbers: bool = False
    # As the heading, the row of units or the mapping file states it.
    unit: Unit | None = None
    # Where none is stated, the unit that the first cells have.
    usual_unit: str = ""
    convention: Convention = "point only"
    values: dict[str, str] = field(default_factory=dict)

    @property
    def context(self) -> str:
        return f"the column `{self.heading}`"


@dataclass(frozen=True)
class Use:
    """The columns of one dossier path."""

    path: str
    # There are none for a certificate.
    inputs: list[Input]
    slots: list[Slot]
    options: dict[str, tuple[Scalar, Node]]

    @property
    def names_file(self) -> bool:
        return not self.inputs or any(rule.is_series for rule in self.inputs)

    @property
    def is_list(self) -> bool:
        return any(rule.least_count for rule in self.inputs)


@dataclass(frozen=True)
class Top:
    """What a table shows before its rows are read."""

    headings: list[str]
    # Of a heading, or of the whole header.
    span_of: Callable[[int | None], Span]
    found: dict[str, list[Match]]
    units: list[str]
    separator: str
    # By position, the filled cells of the first rows: those typed as text, and stored numbers.
    typed: dict[int, list[str]]
    stored: dict[int, list[str]] = field(default_factory=dict)


@dataclass(frozen=True)
class Layout:
    id: Slot
    uses: list[Use]
    # The way from the folder that files are looked up in to the table's folder.
    table_folder: str

    @property
    def slots(self) -> list[Slot]:
        return [self.id, *(slot for use in self.uses for slot in use.slots)]

    @property
    def inputs(self) -> frozenset[Input]:
        return frozenset(rule for use in self.uses for rule in use.inputs)

    @property
    def positions(self) -> list[int]:
        return sorted({slot.position for slot in self.slots})

    def with_points_in(self, positions: set[int]) -> "Layout":
        """For columns of stored numbers, whose text is ours and not the user's."""

        def own(slot: Slot) -> Slot:
            return replace(slot, convention="point only") if slot.position in positions else slot

        return replace(self, uses=[replace(u, slots=[*map(own, u.slots)]) for u in self.uses])


def holds_numbers(inputs: list[Input]) -> bool:
    return any(not rule.is_series and rule.type.kind == "number" for rule in inputs)


def lay_out(top: Top, names: Names, table: Path, folder: Path) -> Layout:
    numbers = {
        match.position: _numbers_in(top.typed.get(match.position, []))
        for path, matches in top.found.items()
        for match in matches
        if holds_numbers(names.inputs.get(path, []))
    }
    stated = names.mapped.mark
    marks = {} if stated else conventions(numbers, top.separator)
    uses, problems = [], Problems()
    for path, matches in top.found.items():
        inputs, entry = names.inputs.get(path, []), names.mapped.entries.get(path, Entry([]))
        slots = []
        for match in matches:
            slot = Slot(match.position, top.headings[match.position], values=entry.values)
            if holds_numbers(inputs):
                slot = replace(slot, holds_numbers=True, convention=stated or marks[slot.position])
                with problems.caught():
                    _need_mark(top, slot, numbers[slot.position])
                with problems.caught():
                    slot = _with_unit(top, slot, match.unit, entry.unit, inputs)
            slots.append(slot)
        uses.append(Use(path, inputs, slots, entry.options))
    problems.raise_any()
    id_ = next(use.slots[0] for use in uses if use.path == ID)
    return Layout(id_, [use for use in uses if use.path != ID or use.inputs], _way(folder, table))


def _way(folder: Path, table: Path) -> str:
    try:
        way = Path(os.path.relpath(table.parent.resolve(), folder.resolve()))
    except ValueError:
        # They are on different drives.
        way = table.parent.resolve()
    return way.as_posix() if way.parts else ""


def _quantities_in(cells: list[str]) -> list[tuple[str, str]]:
    parts = (side for cell in cells for part in cell.split(";") for side in PLUS_MINUS.split(part))
    found = (split_quantity(RANGE_SIGN.sub("", part).strip(" ()")) for part in parts)
    return [quantity for quantity in found if quantity and is_unit(quantity[1] or "1")]


def _numbers_in(cells: list[str]) -> list[str]:
    if all(map(NUMBER.fullmatch, cells)):
        return cells
    return [number for number, _ in _quantities_in(cells)]


def _need_mark(top: Top, slot: Slot, numbers: list[str]) -> None:
    if slot.convention == "unsettled" and (first := next(filter(is_ambiguous, numbers), None)):
        message = f"the decimal mark of {slot.context} is not clear: `{first}` has two readings"
        raise error(message, top.span_of(slot.position), STATE_THE_MARK)


def _with_unit(
    top: Top, slot: Slot, in_heading: str, mapped: Scalar | None, inputs: list[Input]
) -> Slot:
    span, units = top.span_of(slot.position), []
    stated = [(in_heading, span), ("".join(top.units[slot.position : slot.position + 1]), span)]
    for text, place in stated + ([(mapped.text, mapped.span)] if mapped else []):
        try:
            units += [read_unit(text, rule.type.unit) for rule in inputs if text.strip("-–")]
        except TextError as fault:
            raise error(f"column `{slot.heading}`: {fault.message}", place, fault.fix) from None
    if len({(unit.factor, unit.offset) for unit in units}) > 1:
        both = " and in ".join(dict.fromkeys(unit.text for unit in units))
        fix = "correct the table, or `unit` in the mapping file"
        raise error(f"column `{slot.heading}` is said to be in {both}", span, fix)
    wanted = inputs[0].type.unit
    if units or wanted == ONE:
        return replace(slot, unit=units[0] if units else None)
    cells = top.typed.get(slot.position, []) + top.stored.get(slot.position, [])
    own = [unit for _, unit in _quantities_in(cells)]
    if own and not any(own):
        fix = f"head it `{slot.heading} [{wanted.text}]`, or give its `unit` {IN_MAPPING}"
        raise error(f"column `{slot.heading}` has no unit", span, fix)
    return replace(
        slot, usual_unit=max(dict.fromkeys(filter(None, own)), key=own.count, default="")
    )
