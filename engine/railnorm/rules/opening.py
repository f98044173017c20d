"""One edition, compiled on its own, for the commands that work on rules and not on a dossier."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from railnorm.base.diagnostics import error
from railnorm.base.nodes import Mapping
from railnorm.base.yaml_reader import read_yaml
from railnorm.rules.checks import Check, Selection
from railnorm.rules.library import Library
from railnorm.rules.model import RuleFile
from railnorm.rules.ruleset import RuleSet, compile_rules


@dataclass(frozen=True)
class OpenedEdition:
    """One edition: the library that it is in, its YAML as written, and its compiled rules."""

    library: Library
    content: Mapping
    rules: RuleSet

    @property
    def file(self) -> RuleFile:
        return self.rules.assessed_files[0]


def open_edition(library: Library, content: Mapping) -> OpenedEdition:
    """Compiles one of the library's editions, with all its requirements in scope."""
    selection = Selection.named(f"{content.text('id')}@{content.text('edition')}")
    return OpenedEdition(library, content, compile_rules(library, Check("", "", (selection,))))


def open_named(name: str, folders: Sequence[Path]) -> OpenedEdition:
    """Compiles the edition that `name` gives: an id, `id@edition`, or the path of a rule file."""
    if not name.lower().endswith((".yaml", ".yml")):
        library = Library(folders)
        return open_edition(library, library.find(Selection.named(name)))
    library = Library(folders)
    content = read_yaml(Path(name))
    library.put(content)
    return open_edition(library, content)


def editions_under(folder: Path | None, folders: Sequence[Path]) -> tuple[Library, list[Mapping]]:
    """The rule files under `folder`, or all that there are if it is None, with their library.

    `folders` hold further files, which these may refer to.
    """
    if folder is None:
        library = Library(folders)
        return library, library.all_editions()
    found = Library([folder])
    if not (found.own_editions or found.own_checks):
        raise error(f"there is no rule file under {folder}", fix="name the folder that holds them")
    return Library([*folders, folder]), found.own_editions
