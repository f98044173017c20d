"""The editions that the library holds, and the checks that name them."""

from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache

from railnorm.authoring.describing import premises_of
from railnorm.base.diagnostics import InputError, Problem
from railnorm.base.nodes import Mapping
from railnorm.rules.checks import Check, Selection
from railnorm.rules.library import Library
from railnorm.rules.opening import OpenedEdition, open_edition

_METHODS = "standards/methods/"


@dataclass(eq=False)
class ListedEdition:
    """An edition as the list of standards shows it."""

    content: Mapping
    id: str
    edition: str
    is_default: bool
    # From the user's folders, and not shipped.
    is_own: bool
    standard: str = ""
    title: str = ""
    # The edition that it extends.
    extends: str = ""
    checks: list[Check] = field(default_factory=list)
    # For the id of each of those checks, its premises as formulas.
    premises: dict[str, list[str]] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return f"{self.id}@{self.edition}"

    @property
    def heading(self) -> str:
        if self.is_own:
            return "Your own standards"
        return "Methods" if self.content.span.source.name.startswith(_METHODS) else "Standards"


class Catalogue:
    """All editions, by `id@edition`.

    Text from a request is only ever a key of `editions`, so it can name no file.
    """

    def __init__(self, library: Library) -> None:
        self._library = library
        self._opened: dict[ListedEdition, OpenedEdition] = {}
        self.editions = {one.name: one for one in map(self._list_edition, library.all_editions())}
        self.faulty_checks: list[Problem] = []
        for id_ in library.check_ids:
            try:
                self._note_check(library.check(Selection.named(id_).name))
            except InputError as failure:
                self.faulty_checks += failure.problems

    def editions_of(self, id_: str) -> list[ListedEdition]:
        return [one for one in self.editions.values() if one.id == id_]

    def by_heading(self) -> dict[str, list[list[ListedEdition]]]:
        """Under each heading of the list, the editions of each standard."""
        found: dict[str, list[list[ListedEdition]]] = {"Standards": [], "Methods": []}
        for editions in map(self.editions_of, self._library.ids):
            found.setdefault(editions[0].heading, []).append(editions)
        return found

    def opened(self, listed: ListedEdition) -> OpenedEdition:
        """The edition compiled. Raises InputError if it does not compile."""
        if listed not in self._opened:
            self._opened[listed] = open_edition(self._library, listed.content)
        return self._opened[listed]

    def problems(self, listed: ListedEdition) -> tuple[Problem, ...]:
        try:
            self.opened(listed)
        except InputError as failure:
            return failure.problems
        return ()

    def _list_edition(self, content: Mapping) -> ListedEdition:
        library = self._library
        id_ = content.text("id").casefold()
        edition = content.text("edition")
        is_default = edition.casefold() == library.default_edition(id_).casefold()
        is_own = any(content is own for own in library.own_editions)
        listed = ListedEdition(content, id_, edition, is_default, is_own, standard=id_)
        # A faulty file is still listed: its own page shows the errors.
        with suppress(InputError):
            whole = library.layered(content).content
            standard = whole.text("standard")
            listed.title = whole.text("title")
            listed.standard = standard
            listed.extends = content.text("extends", "").partition("@")[2]
        return listed

    def _note_check(self, check: Check) -> None:
        """Adds the check to each edition that it names."""
        chosen = {selection.id: selection for selection in (*check.standards, *check.editions)}
        contents = [self._library.find(selection) for selection in chosen.values()]
        premises = premises_of(check)
        for listed in self.editions.values():
            if any(listed.content is content for content in contents):
                listed.checks.append(check)
                listed.premises[check.id] = premises


@lru_cache(maxsize=1)
def catalogue_of(library: Library) -> Catalogue:
    return Catalogue(library)
