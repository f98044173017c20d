"""What each heading of a table of items names."""

import difflib
import re
from collections.abc import Callable
from dataclasses import dataclass

from railnorm.base.diagnostics import Problems, error, listed, nearest, suggest
from railnorm.base.nodes import Scalar
from railnorm.base.problem_kinds import OptionNeeded
from railnorm.base.source import Span
from railnorm.batch.reading.mapping import ID, ColumnMap
from railnorm.dossier.data import CERTIFICATE
from railnorm.rules.library import Library
from railnorm.rules.model import Input
from railnorm.tables.header import position_of
from railnorm.tables.headings import (
    LONGEST_HEADING,
    fold,
    number_in,
    unit_if_named,
    unit_of_any_name,
    visible,
)
from railnorm.tables.table import Header, Holds, Notices, Request, Wanted

_AFTER_NAME = re.compile(r"\s*[\[(/,].*|\s+in\s.*", re.S)
_LIKE_PATH = re.compile(r"[A-Za-z_]\w+(\.[A-Za-z_]\w*)+")
_PLACE_IN_LIST = re.compile(r"[ .#]*(?:\[(\d{1,6})\]|\((\d{1,6})\)|(\d{1,6})(?![\d/]))")
_PANDAS_INDEX = re.compile(r"__index_level_\d+__|Unnamed: \d+")
_NEAR = 0.8
IN_MAPPING = "in a mapping file (--columns)"


@dataclass(frozen=True)
class Match:
    """A column that bears a path's name, and the unit in its heading."""

    position: int
    unit: str
    # Where the column comes in a list, if that is said.
    order: int = 0


def bare_name(heading: str) -> str:
    return _AFTER_NAME.sub("", heading).strip()


class Names(Request):
    """The names that a heading may bear: the id, dossier paths, and those of the mapping file."""

    where = IN_MAPPING
    has_ids = True
    # Exports are often put one after another, and each row says which item it is.
    joins_blocks = True

    def __init__(self, inputs: dict[str, list[Input]], mapped: ColumnMap, library: Library) -> None:
        self.inputs, self.mapped, self._library = inputs, mapped, library
        self._own = {path: fold(path) for path in (ID, CERTIFICATE, *inputs)}
        self._given = {p: [fold(h.text) for h in e.headings] for p, e in mapped.entries.items()}
        self.folded = (*self._own.values(), *(n for names in self._given.values() for n in names))
        self.mark, self.sheet = mapped.mark, mapped.sheet
        values = [word for entry in mapped.entries.values() for word in entry.values]
        self.words = (*self.folded, *values)
        numbers = [number_in(name) for names in self._given.values() for name in names]
        self.numbers = tuple(number for number in numbers if number is not None)
        self.is_by_position = ID in self._given and len(self.numbers) == len(numbers) > 1

    def named(self, cells: list[str]) -> list[int]:
        return [p for p, cell in enumerate(cells) if self._bears(visible(cell), self.folded)]

    def is_header(self, cells: list[str]) -> bool:
        named = [cells[position] for position in self.named(cells)]
        ids = tuple(self._given.get(ID, [ID]))
        if number_in(ids[0]) is not None:
            return len(named) > self.is_by_position or any(not cell.isdigit() for cell in named)
        has_field = len(named) > 1 or (bool(self.numbers) and len(cells) >= max(self.numbers))
        return has_field and any(self._bears(cell, ids) for cell in named)

    def choose(self, header: Header, notices: Notices) -> list[Wanted]:
        wanted = []
        for path, matches in self._match(header, notices).items():
            inputs, entry = self.inputs.get(path, []), self.mapped.entries.get(path)
            numbers = [rule for rule in inputs if not rule.is_series and rule.type.kind == "number"]
            holds: Holds = "numbers" if numbers else "ids" if path == ID else "choices"
            measures = tuple(rule.type.unit for rule in numbers)
            stated = entry.unit if entry else None
            wanted += [Wanted(path, m.position, holds, measures, m.unit, stated) for m in matches]
        return wanted

    def how_to_state_unit(self, key: str) -> str:
        return f"add `[UNIT]` to its heading, or give its `unit` {IN_MAPPING}"

    def _match(self, header: Header, notices: Notices) -> dict[str, list[Match]]:
        """The columns of the id, of the certificate and of each path in use that has any."""
        headings, span_of = header.cells, header.span_of
        problems, unread = Problems(), []
        found = self._as_mapped(header, notices, problems)
        taken = {match.position for matches in found.values() for match in matches}
        ignored = tuple(map(fold, self.mapped.ignored))
        for position, heading in enumerate(headings):
            is_nameless = not heading or _PANDAS_INDEX.fullmatch(heading)
            if position in taken or is_nameless or self._bears(heading, ignored):
                continue
            with problems.caught():
                if named := self._by_name(position, heading):
                    found.setdefault(named[0], []).append(named[1])
                else:
                    self._need_no_slip(heading, span_of(position))
                    unread.append(f"`{heading}`")
        for path, matches in found.items():
            with problems.caught():
                self._need_once(path, matches, headings, span_of)
            matches.sort(key=lambda match: match.order)
        with problems.caught():
            if ID not in found and ID not in self.mapped.entries:
                message = f"there is no column `id`; the columns are {_listed(headings)}"
                fix = f"head the column that names each row `id`, or {_to_map(ID)}"
                raise error(message, span_of(None), fix, OptionNeeded("columns"))
        problems.raise_any()
        if len(found) == 1:
            message = f"no column holds a field of these rules; the columns are {_listed(headings)}"
            fix = (
                f"head them with dossier paths, or map them {IN_MAPPING}, with `measurements:` "
                f"if each row is one measurement. The paths are {listed(self.inputs)}"
            )
            raise error(message, span_of(None), fix)
        if unread:
            notices.sentences.append(f"The rules do not use these columns: {listed(unread)}.")
        return found

    def _as_mapped(
        self, header: Header, notices: Notices, problems: Problems
    ) -> dict[str, list[Match]]:
        found: dict[str, list[Match]] = {}
        for path, entry in self.mapped.entries.items():
            for order, wanted in enumerate(entry.headings, 1):
                with problems.caught(path):
                    units = self._bearing(path, wanted, header, notices)
                    found.setdefault(path, []).extend(Match(*pair, order) for pair in units.items())
        return found

    def _bearing(self, path: str, name: Scalar, header: Header, notices: Notices) -> dict[int, str]:
        """By position, the unit in each heading that the mapping file means by this name."""
        headings = header.cells
        if (position := position_of(name, header, notices)) is not None:
            inputs = [rule for rule in self.inputs.get(path, []) if not rule.is_series]
            units = [unit_of_any_name(headings[position], rule.type.unit) for rule in inputs]
            return {position: next(iter(units), "")}
        found = {p: unit_if_named(heading, fold(name.text)) for p, heading in enumerate(headings)}
        bearing = [p for p, heading in enumerate(headings) if heading == name.text]
        bearing = bearing or [p for p, unit in found.items() if unit is not None]
        if not bearing:
            fix = suggest(name.text, filter(None, headings))
            raise error(f"the table has no column `{name.text}`", name.span, fix)
        return {position: found[position] or "" for position in bearing}

    def _bears(self, heading: str, names: tuple[str, ...]) -> bool:
        if not 0 < len(heading) <= LONGEST_HEADING or not fold(heading).startswith(names):
            return False
        return any(
            unit_if_named(heading, name) is not None or _numbered(heading, name) for name in names
        )

    def _by_name(self, position: int, heading: str) -> tuple[str, Match] | None:
        name, fitting = bare_name(heading), {}
        for path, folded in self._own.items():
            is_list = self.is_list(path)
            if is_list and (numbered := _numbered(heading, folded)):
                fitting[path] = Match(position, *numbered)
            # `ID mm` is an inner diameter, and not the row's id.
            elif (unit := unit_if_named(heading, folded)) is not None and (
                path in self.inputs or not unit
            ):
                fitting[path] = Match(position, unit)
        if name in fitting:
            return name, fitting[name]
        # `seat.length_min` may be another file's path, and not `seat.length` in minutes.
        if not fitting or (ID not in fitting and name in self._library.input_paths):
            return None
        longest = [path for path in fitting if len(path) == max(map(len, fitting))]
        exact = [path for path in longest if len(longest) == 1 or heading.startswith(path)]
        return (exact[0], fitting[exact[0]]) if exact else None

    def is_list(self, path: str) -> bool:
        return path in self.inputs and all(rule.least_count for rule in self.inputs[path])

    def _need_no_slip(self, heading: str, span: Span) -> None:
        """A misspelt column that is passed over could leave a default standing."""
        name = bare_name(heading[:LONGEST_HEADING])
        if self._bears(heading, tuple(map(fold, self.mapped.for_others))):
            return
        paths = {_letters(path): path for path in (CERTIFICATE, *self.inputs)}
        close = difflib.get_close_matches(_letters(name), paths, 1, _NEAR)
        first_word = name.partition(" ")[0]
        if not close and not _LIKE_PATH.fullmatch(first_word):
            return
        others = set(map(fold, self._library.input_paths)) - set(self._own.values())
        if self._bears(heading, tuple(others)):
            return
        meant = paths[close[0]] if close else nearest(first_word, self.inputs)
        fix = f"list the column under `ignore:` {IN_MAPPING}"
        fix = f"did you mean `{meant}`? Otherwise {fix}" if meant else f"correct it, or {fix}"
        raise error(f"no rule file knows the field `{name}`", span, fix)

    def _need_once(
        self,
        path: str,
        matches: list[Match],
        headings: list[str],
        span_of: Callable[[int | None], Span],
    ) -> None:
        first, last = matches[0], matches[-1]
        if len({match.position for match in matches}) < len(matches):
            message = f"the column `{headings[last.position]}` is taken twice for `{path}`"
            raise error(message, span_of(last.position), "name different columns")
        if len(matches) > 1 and not self.is_list(path):
            both = f"`{headings[first.position]}` and `{headings[last.position]}`"
            fix = f"remove or rename one, or list it under `ignore:` {IN_MAPPING}"
            raise error(f"two columns hold `{path}`: {both}", span_of(last.position), fix)
        orders = sorted(match.order for match in matches)
        if any(orders) and orders != list(range(1, len(orders) + 1)):
            message = f"the columns of `{path}` are not numbered 1 to {len(orders)}"
            fix = f"head them `{path} 1`, `{path} 2` and so on, each number once"
            raise error(message, span_of(last.position), fix)


def _numbered(heading: str, name: str) -> tuple[str, int] | None:
    """The unit and the number of a heading such as `impact.KU 2 [J]`."""
    folded = fold(heading)
    place = _PLACE_IN_LIST.match(folded, len(name)) if folded.startswith(name) else None
    if not place or (unit := unit_if_named(heading, folded[: place.end()])) is None:
        return None
    return "" if unit == "1" else unit, int(place[place.lastindex or 0])


def _letters(name: str) -> str:
    return re.sub(r"[\W_]+", " ", name.casefold())


def _listed(headings: list[str]) -> str:
    return listed(filter(None, headings))


def _to_map(path: str) -> str:
    return f"write `columns: {{{path}: HEADING}}` {IN_MAPPING}"
