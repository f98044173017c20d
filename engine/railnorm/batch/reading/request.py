"""What a batch asks of its table: which headings name the id, and which name dossier paths."""

import difflib
import re
from collections.abc import Iterable
from dataclasses import dataclass

from railnorm.base.diagnostics import Problems, error, list_names, nearest_name, suggest
from railnorm.base.nodes import Scalar
from railnorm.base.problem_kinds import OptionNeeded
from railnorm.base.source import Span
from railnorm.batch.reading.labels import Label, choose_labels
from railnorm.batch.reading.mapping_file import ID, IN_MAPPING, MappingFile
from railnorm.dossier.data import CERTIFICATE
from railnorm.rules.library import Library
from railnorm.rules.model import Input
from railnorm.tables import sentences
from railnorm.tables.cells import filled_cells
from railnorm.tables.headings import (
    LONGEST_HEADING,
    column_number,
    fold_name,
    unit_if_named,
    unit_of_any_name,
    units_of_named,
    without_invisibles,
)
from railnorm.tables.structure.header import position_by_number
from railnorm.tables.table import ChosenColumn, ColumnRole, Header, Notices, TableRequest

_AFTER_NAME = re.compile(r"\s*[\[(/,].*|\s+in\s.*", re.S)
_LIKE_PATH = re.compile(r"[A-Za-z_]\w+(\.[A-Za-z_]\w*)+")
_PLACE_IN_LIST = re.compile(r"[ .#]*(?:\[(\d{1,6})\]|\((\d{1,6})\)|(\d{1,6})(?![\d/]))")
_PANDAS_INDEX = re.compile(r"__index_level_\d+__|Unnamed: \d+")
# How alike a heading and a path must be for the heading to count as a misspelling.
_MISSPELLING_RATIO = 0.8


@dataclass(frozen=True)
class _HeadingMatch:
    """A column whose heading names a path, and the unit in that heading."""

    position: int
    unit: str
    # Where the column comes in a list, from 1. It is 0 if that is not said.
    order: int = 0


def bare_name(heading: str) -> str:
    """A heading without whatever follows its name, such as a unit."""
    return _AFTER_NAME.sub("", heading).strip()


class ItemRequest(TableRequest):
    """Asks for the id, and for every column that names a dossier path or that is mapped to one."""

    where = IN_MAPPING
    has_ids = True
    # Exports are often put one after another, and each row says which item it is.
    joins_blocks = True

    def __init__(
        self,
        inputs: dict[str, list[Input]],
        mapping: MappingFile,
        library: Library,
        labels: dict[str, Label],
    ) -> None:
        self.inputs = inputs
        self.labels = labels
        self.mapping = mapping
        self.mark = mapping.mark
        self.sheet = mapping.sheet
        self._library = library
        self._folded_paths = {path: fold_name(path) for path in (ID, CERTIFICATE, *inputs)}
        self._id_names: tuple[str, ...] = (ID,)
        mapped_names: list[str] = []
        cell_words: list[str] = []
        for path, entry in mapping.entries.items():
            names = _fold_all(heading.text for heading in entry.headings)
            mapped_names += names
            cell_words += entry.meanings
            if path == ID:
                self._id_names = names
        # Every name that a wanted column may have.
        self._names = (*self._folded_paths.values(), *mapped_names)
        label_names = _fold_all(label.heading for label in labels.values())
        self.words = (*self._names, *cell_words, *label_names)
        self.numbers = tuple(n for n in map(column_number, mapped_names) if n is not None)
        maps_only_numbers = len(self.numbers) == len(mapped_names)
        self.is_by_position = ID in mapping.entries and maps_only_numbers and len(self.numbers) > 1

    def named_positions(self, cells: list[str]) -> list[int]:
        positions = []
        for position, cell in enumerate(cells):
            if _has_name(without_invisibles(cell), self._names):
                positions.append(position)
        return positions

    def is_header(self, cells: list[str]) -> bool:
        headings = [cells[position] for position in self.named_positions(cells)]
        if column_number(self._id_names[0]) is not None:
            # The id is taken by position. If every column is, one matching number may be a reading.
            least = 2 if self.is_by_position else 1
            return len(headings) >= least or not all(map(str.isdigit, headings))
        has_numbered_columns = bool(self.numbers) and len(cells) >= max(self.numbers)
        has_field = len(headings) > 1 or has_numbered_columns
        return has_field and any(_has_name(heading, self._id_names) for heading in headings)

    def choose_columns(self, header: Header, notices: Notices) -> list[ChosenColumn]:
        labels = choose_labels(self.labels, header, notices)
        return self.choose_fields(header, notices, {column.position for column in labels}) + labels

    def choose_fields(
        self, header: Header, notices: Notices, label_positions: set[int]
    ) -> list[ChosenColumn]:
        """The columns of the id and of the dossier paths. That of a label may be among them."""
        chosen = []
        for path, matches in self._match_headings(header, notices, label_positions).items():
            inputs = [rule for rule in self.inputs.get(path, []) if not rule.is_series]
            units = []
            for rule in inputs:
                if rule.type.kind == "number" and not rule.type.unit.is_date:
                    units.append(rule.type.unit)
            role: ColumnRole = "choices"
            if units:
                role = "numbers"
            elif path == ID:
                role = "ids"
            elif any(rule.type.is_text for rule in inputs):
                role = "texts"
            entry = self.mapping.entries.get(path)
            stated_unit = entry.unit if entry else None
            for match in matches:
                column = ChosenColumn(
                    path, match.position, role, tuple(units), match.unit, stated_unit
                )
                chosen.append(column)
        return chosen

    def how_to_state_unit(self, key: str) -> str:
        return f"add `[UNIT]` to its heading, or give its `unit` {IN_MAPPING}"

    def is_list(self, path: str) -> bool:
        """Whether the path holds a list of values, which may take several columns."""
        return path in self.inputs and all(rule.least_count for rule in self.inputs[path])

    def _match_headings(
        self, header: Header, notices: Notices, label_positions: set[int]
    ) -> dict[str, list[_HeadingMatch]]:
        """The columns of the id, of the certificate and of each path in use that has any."""
        problems = Problems()
        by_path = self._match_mapped(header, notices, problems)
        taken: set[int] = set()
        for matches in by_path.values():
            taken.update(match.position for match in matches)
        ignored = _fold_all(self.mapping.ignored)
        unused = []
        for position, heading in enumerate(header.cells):
            is_nameless = not heading or _PANDAS_INDEX.fullmatch(heading)
            if position in taken or is_nameless or _has_name(heading, ignored):
                continue
            with problems.collecting():
                found = self._match_path(position, heading)
                if found:
                    path, match = found
                    by_path.setdefault(path, []).append(match)
                elif position not in label_positions:
                    self._refuse_misspelling(heading, header.span_of(position))
                    unused.append(f"`{heading}`")
        for path, matches in by_path.items():
            with problems.collecting():
                self._refuse_duplicates(path, matches, header)
            matches.sort(key=lambda match: match.order)
        all_headings = list_names(filled_cells(header.cells))
        with problems.collecting():
            if ID not in by_path and ID not in self.mapping.entries:
                raise error(
                    f"there is no column `id`; the columns are {all_headings}",
                    header.span_of(None),
                    "head the column that names each row `id`, "
                    f"or write `columns: {{{ID}: HEADING}}` {IN_MAPPING}",
                    OptionNeeded("columns"),
                )
        problems.raise_any()
        if len(by_path) == 1:
            raise error(
                f"no column holds a field of these rules; the columns are {all_headings}",
                header.span_of(None),
                f"head them with dossier paths, or map them {IN_MAPPING}, with `measurements:` "
                f"if each row is one measurement. The paths are {list_names(self.inputs)}",
            )
        if unused:
            notices.warnings.append(sentences.COLUMNS_NOT_USED(columns=list_names(unused)))
        return by_path

    def _match_mapped(
        self, header: Header, notices: Notices, problems: Problems
    ) -> dict[str, list[_HeadingMatch]]:
        """The columns of each path that the mapping file names."""
        by_path: dict[str, list[_HeadingMatch]] = {}
        for path, entry in self.mapping.entries.items():
            for order, name in enumerate(entry.headings, 1):
                with problems.collecting(path):
                    units = self._find_mapped(path, name, header, notices)
                    for position, unit in units.items():
                        by_path.setdefault(path, []).append(_HeadingMatch(position, unit, order))
        return by_path

    def _find_mapped(
        self, path: str, name: Scalar, header: Header, notices: Notices
    ) -> dict[int, str]:
        """By position, the unit in each heading that the mapping file means by this name."""
        position = position_by_number(name, header, notices)
        if position is not None:
            for rule in self.inputs.get(path, []):
                if not (rule.is_series or rule.type.unit.is_date):
                    return {position: unit_of_any_name(header.cells[position], rule.type.unit)}
            return {position: ""}
        with_name = units_of_named(header.cells, name.text)
        spelt_exactly = {}
        for position, heading in enumerate(header.cells):
            if heading == name.text:
                spelt_exactly[position] = with_name.get(position, "")
        if not spelt_exactly and not with_name:
            fix = suggest(name.text, filled_cells(header.cells))
            raise error(f"the table has no column `{name.text}`", name.span, fix)
        return spelt_exactly or with_name

    def _match_path(self, position: int, heading: str) -> tuple[str, _HeadingMatch] | None:
        """The path that a heading names without a mapping. The longest that fits counts."""
        fitting = {}
        for path, folded_path in self._folded_paths.items():
            in_list = _place_in_list(heading, folded_path) if self.is_list(path) else None
            if in_list:
                fitting[path] = _HeadingMatch(position, *in_list)
                continue
            unit = unit_if_named(heading, folded_path)
            # `ID mm` is an inner diameter, and not the row's id.
            if unit is not None and (path in self.inputs or not unit):
                fitting[path] = _HeadingMatch(position, unit)
        name = bare_name(heading)
        if name in fitting:
            return name, fitting[name]
        # `seat.length_min` may be another file's path, and not `seat.length` in minutes.
        if not fitting or (ID not in fitting and name in self._library.input_paths):
            return None
        greatest_length = max(map(len, fitting))
        longest = [path for path in fitting if len(path) == greatest_length]
        for path in longest:
            # Paths that differ only in letter case are told apart by the heading's.
            if len(longest) == 1 or heading.startswith(path):
                return path, fitting[path]
        return None

    def _refuse_misspelling(self, heading: str, span: Span) -> None:
        """Refuses a heading that is like a path: if skipped, it could leave a default standing."""
        if _has_name(heading, _fold_all(self.mapping.for_other_rules)):
            return
        name = bare_name(heading[:LONGEST_HEADING])
        paths = {_only_words(path): path for path in (CERTIFICATE, *self.inputs)}
        close = difflib.get_close_matches(_only_words(name), paths, 1, _MISSPELLING_RATIO)
        first_word = name.partition(" ")[0]
        if not close and not _LIKE_PATH.fullmatch(first_word):
            return
        other_paths = set(_fold_all(self._library.input_paths)) - set(self._folded_paths.values())
        if _has_name(heading, tuple(other_paths)):
            return
        meant = paths[close[0]] if close else nearest_name(first_word, self.inputs)
        ignore = f"list the column under `ignore:` {IN_MAPPING}"
        fix = f"did you mean `{meant}`? Otherwise {ignore}" if meant else f"correct it, or {ignore}"
        raise error(f"no rule file knows the field `{name}`", span, fix)

    def _refuse_duplicates(self, path: str, matches: list[_HeadingMatch], header: Header) -> None:
        """Refuses several columns for one path, unless they are those of a list, each once."""
        first = matches[0].position
        last = matches[-1].position
        if len({match.position for match in matches}) < len(matches):
            message = f"the column `{header.cells[last]}` is taken twice for `{path}`"
            raise error(message, header.span_of(last), "name different columns")
        if len(matches) > 1 and not self.is_list(path):
            both = f"`{header.cells[first]}` and `{header.cells[last]}`"
            fix = f"remove or rename one, or list it under `ignore:` {IN_MAPPING}"
            raise error(f"two columns hold `{path}`: {both}", header.span_of(last), fix)
        orders = sorted(match.order for match in matches)
        if any(orders) and orders != list(range(1, len(orders) + 1)):
            message = f"the columns of `{path}` are not numbered 1 to {len(orders)}"
            fix = f"head them `{path} 1`, `{path} 2` and so on, each number once"
            raise error(message, header.span_of(last), fix)


def _fold_all(names: Iterable[str]) -> tuple[str, ...]:
    return tuple(map(fold_name, names))


def _has_name(heading: str, folded_names: tuple[str, ...]) -> bool:
    """Whether a heading is one of these names, with or without a unit or a place in a list."""
    if not 0 < len(heading) <= LONGEST_HEADING or not fold_name(heading).startswith(folded_names):
        return False
    for name in folded_names:
        if unit_if_named(heading, name) is not None or _place_in_list(heading, name):
            return True
    return False


def _place_in_list(heading: str, folded_name: str) -> tuple[str, int] | None:
    """The unit and the number of a heading such as `impact.KU 2 [J]`."""
    folded = fold_name(heading)
    if not folded.startswith(folded_name):
        return None
    place = _PLACE_IN_LIST.match(folded, len(folded_name))
    if not place:
        return None
    unit = unit_if_named(heading, folded[: place.end()])
    if unit is None:
        return None
    if unit == "1":
        # That is the number in `impact.KU [1]`.
        unit = ""
    return unit, int(place[1] or place[2] or place[3])


def _only_words(name: str) -> str:
    """The name in lower case, with a space for all that stands between its words."""
    return re.sub(r"[\W_]+", " ", name.casefold())
