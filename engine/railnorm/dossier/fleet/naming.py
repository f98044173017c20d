"""Finds a table's header, and what each of its headings names."""

import difflib
import re
from collections.abc import Callable
from dataclasses import dataclass

from railnorm.dossier.data import CERTIFICATE
from railnorm.dossier.fleet.mapping import ID, ColumnMap
from railnorm.ground import limits
from railnorm.ground.diagnostics import Problems, error, listed, nearest, suggest
from railnorm.ground.source import Span
from railnorm.rules.library import Library
from railnorm.rules.model import Input
from railnorm.tables.headings import Header, fold, likely_header, unit_if_named, visible
from railnorm.tables.pages import Page

_LONGEST_HEADING = 300
_AFTER_NAME = re.compile(r"\s*[\[(/,].*|\s+in\s.*", re.S)
_LIKE_PATH = re.compile(r"[A-Za-z_]\w+(\.[A-Za-z_]\w*)+")
_PLACE_IN_LIST = re.compile(r"[ .#]*(?:\[(\d{1,6})\]|\((\d{1,6})\)|(\d{1,6})(?![\d/]))")
_PANDAS_INDEX = re.compile(r"__index_level_\d+__|Unnamed: \d+")
_NEAR = 0.8
IN_MAPPING = "in a mapping file (--columns)"


@dataclass(frozen=True)
class Match:
    position: int
    unit: str
    # Where the column comes in a list, if that is said.
    order: int = 0


def bare_name(heading: str) -> str:
    return _AFTER_NAME.sub("", heading).strip()


class Names:
    """The names that a heading may bear."""

    def __init__(self, inputs: dict[str, list[Input]], mapped: ColumnMap, library: Library) -> None:
        self.inputs, self.mapped, self._library = inputs, mapped, library
        self._own = {path: fold(path) for path in (ID, CERTIFICATE, *inputs)}
        self._given = {p: [fold(h.text) for h in e.headings] for p, e in mapped.entries.items()}
        self.folded = (*self._own.values(), *(n for names in self._given.values() for n in names))

    def find_header(self, page: Page) -> Header | None:
        """The first line that names the id and a field, or else the one that comes nearest."""
        best, most = None, 0
        ids = self._given.get(ID, [ID])
        for number in range(1, min(len(page), limits.HEADER_LINES) + 1):
            has_id = False
            for separator in page.separators:
                cells = [visible(cell).strip() for cell in page.names(number, separator)]
                known = [cell for cell in cells if self._bears(cell, self.folded)]
                # Split at spaces, a title that mentions the fields would be a header too.
                is_prose = separator.isspace() and separator != "\t" and 2 * len(known) < len(cells)
                if len(known) > most and not is_prose:
                    best, most = Header(number, separator, cells, {}), len(known)
                    has_id = any(self._bears(cell, tuple(ids)) for cell in known)
            if has_id and most > 1 and not page.text(number).startswith("# "):
                break
        return best or likely_header(page, {})

    def count_in(self, cells: list[str]) -> int:
        return sum(self._bears(visible(cell), self.folded) for cell in cells)

    def match(
        self, headings: list[str], span_of: Callable[[int | None], Span], notices: list[str]
    ) -> dict[str, list[Match]]:
        """The columns of the id, of the certificate and of each path in use that has any."""
        if len(headings) > limits.TABLE_COLUMNS:
            message = f"the table has more than {limits.TABLE_COLUMNS:,} columns"
            raise error(message, span_of(None), "export only the columns that are needed")
        problems, unread = Problems(), []
        found = self._as_mapped(headings, problems)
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
                raise error(message, span_of(None), fix)
        problems.raise_any()
        if len(found) == 1:
            message = f"no column holds a field of these rules; the columns are {_listed(headings)}"
            fix = f"head them with dossier paths, or map them {IN_MAPPING}: {listed(self.inputs)}"
            raise error(message, span_of(None), fix)
        if unread:
            notices.append(f"The rules do not use these columns: {listed(unread)}.")
        return found

    def _as_mapped(self, headings: list[str], problems: Problems) -> dict[str, list[Match]]:
        found: dict[str, list[Match]] = {}
        for path, entry in self.mapped.entries.items():
            for order, wanted in enumerate(entry.headings, 1):
                name = fold(wanted.text)
                units = {p: _unit(heading, name) for p, heading in enumerate(headings)}
                bearing = [p for p, heading in enumerate(headings) if heading == wanted.text]
                bearing = bearing or [p for p, unit in units.items() if unit is not None]
                with problems.caught(path):
                    if not bearing:
                        fix = suggest(wanted.text, filter(None, headings))
                        raise error(f"the table has no column `{wanted.text}`", wanted.span, fix)
                    matches = [Match(p, units[p] or "", order) for p in bearing]
                    found.setdefault(path, []).extend(matches)
        return found

    def _bears(self, heading: str, names: tuple[str, ...]) -> bool:
        if not 0 < len(heading) <= _LONGEST_HEADING or not fold(heading).startswith(names):
            return False
        return any(_unit(heading, name) is not None or _numbered(heading, name) for name in names)

    def _by_name(self, position: int, heading: str) -> tuple[str, Match] | None:
        name, fitting = bare_name(heading), {}
        for path, folded in self._own.items():
            is_list = self._is_list(path)
            if is_list and (numbered := _numbered(heading, folded)):
                fitting[path] = Match(position, *numbered)
            # `ID mm` is an inner diameter, and not the row's id.
            elif (unit := _unit(heading, folded)) is not None and (path in self.inputs or not unit):
                fitting[path] = Match(position, unit)
        if name in fitting:
            return name, fitting[name]
        # `seat.length_min` may be another file's path, and not `seat.length` in minutes.
        if not fitting or (ID not in fitting and name in self._library.input_paths):
            return None
        longest = [path for path in fitting if len(path) == max(map(len, fitting))]
        exact = [path for path in longest if len(longest) == 1 or heading.startswith(path)]
        return (exact[0], fitting[exact[0]]) if exact else None

    def _is_list(self, path: str) -> bool:
        return path in self.inputs and all(rule.least_count for rule in self.inputs[path])

    def _need_no_slip(self, heading: str, span: Span) -> None:
        """A misspelt column that is passed over could leave a default standing."""
        name = bare_name(heading[:_LONGEST_HEADING])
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
        if len(matches) > 1 and not self._is_list(path):
            both = f"`{headings[first.position]}` and `{headings[last.position]}`"
            fix = f"remove or rename one, or list it under `ignore:` {IN_MAPPING}"
            raise error(f"two columns hold `{path}`: {both}", span_of(last.position), fix)
        orders = sorted(match.order for match in matches)
        if any(orders) and orders != list(range(1, len(orders) + 1)):
            message = f"the columns of `{path}` are not numbered 1 to {len(orders)}"
            fix = f"head them `{path} 1`, `{path} 2` and so on, each number once"
            raise error(message, span_of(last.position), fix)


def _unit(heading: str, name: str) -> str | None:
    is_possible = len(heading) <= _LONGEST_HEADING and fold(heading).startswith(name)
    return unit_if_named(heading, name) if is_possible else None


def _numbered(heading: str, name: str) -> tuple[str, int] | None:
    """The unit and the number of a heading such as `impact.KU 2 [J]`."""
    folded = fold(heading)
    place = _PLACE_IN_LIST.match(folded, len(name)) if folded.startswith(name) else None
    if not place or (unit := _unit(heading, folded[: place.end()])) is None:
        return None
    return "" if unit == "1" else unit, int(place[place.lastindex or 0])


def _letters(name: str) -> str:
    return re.sub(r"[\W_]+", " ", name.casefold())


def _listed(headings: list[str]) -> str:
    return listed(filter(None, headings))


def _to_map(path: str) -> str:
    return f"write `columns: {{{path}: HEADING}}` {IN_MAPPING}"
