"""Finds rule files and checks: ours, and those in the user's folders and packs."""

from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Literal

from railnorm.base import limits
from railnorm.base.diagnostics import Problems, error, list_names, suggest
from railnorm.base.files import check_size, read_bytes, shipped_folder
from railnorm.base.nodes import Mapping, Scalar
from railnorm.base.yaml_reader import parse_yaml_bytes, read_yaml
from railnorm.rules import keys
from railnorm.rules.checks import Check, Selection, include_check, read_check
from railnorm.rules.confirmation_file import Confirmation
from railnorm.rules.editions import MergedEdition, base_edition, extend_edition
from railnorm.rules.pack_file import HISTORY_FILE, History, read_history, read_pack

_DEFAULT_MARKER = "DEFAULT"
# The keys by which the kinds of YAML file are told apart.
_RULE_FILE_SIGNS = {"standard", "edition", "extends", *keys.SECTIONS}
_DOSSIER_SIGNS = {"product", "data", "items", "check"}


class Library:
    """The rule files, checks and confirmations that can be used, as YAML that is not yet compiled.

    Shipped files are opened only when asked for: their folders' names are their ids.
    """

    def __init__(self, folders: Sequence[Path] = (), *, with_shipped: bool = True) -> None:
        # What was found under the user's folders.
        self.own_editions: list[Mapping] = []
        self.own_checks: list[Mapping] = []
        self.confirmations: list[Confirmation] = []
        # The files of all three, in the order in which they were found.
        self.own_files: list[Mapping] = []
        self._folders = [folder for folder in folders if not folder.is_file()]
        self._packs = {path: read_pack(path) for path in folders if path.is_file()}
        # By id and then by edition, both in lower case.
        self._editions: dict[str, dict[str, Mapping]] = {}
        self._checks: dict[str, Mapping] = {}
        # By id: the default edition or the file that names it, and the shipped files not yet read.
        self._defaults: dict[str, Path | str] = {}
        self._unopened: dict[str, list[Path]] = {}
        self.with_shipped = with_shipped
        if with_shipped:
            for path in sorted(shipped_folder("standards").rglob("*.yaml")):
                self._unopened.setdefault(path.parent.name, []).append(path)
                self._note_default(path.parent.name, path)
        problems = Problems()
        for pack_path, pack in self._packs.items():
            self._defaults |= pack.defaults
            for name, text in pack.files.items():
                with problems.collecting():
                    self._add_packed_file(pack_path / name, text)
        for path in yaml_files(self._folders):
            with problems.collecting():
                self._add_user_file(path)
        problems.raise_any()

    @property
    def ids(self) -> list[str]:
        """The ids of all standards."""
        return sorted({*self._unopened, *self._editions})

    @property
    def check_ids(self) -> list[str]:
        return sorted({*self._shipped_checks, *self._checks})

    def editions(self, id_: str) -> dict[str, Mapping]:
        """A standard's files, by their editions in lower case. Empty for an unknown id."""
        for path in self._unopened.pop(id_, []):
            self._add_edition(_read_shipped(path))
        return self._editions.get(id_, {})

    def all_editions(self) -> list[Mapping]:
        contents: list[Mapping] = []
        for id_ in self.ids:
            contents += self.editions(id_).values()
        return contents

    def put(self, content: Mapping) -> None:
        """Adds a rule file in place of any of the same edition, as when revisions are compared."""
        id_ = content.text("id").casefold()
        self._editions[id_] = self.editions(id_) | {content.text("edition").casefold(): content}

    def check(self, name: Scalar) -> Check:
        """The named check, merged with all that it includes."""
        check = read_check(self.check_file(name))
        seen = {check.id.casefold()}
        waiting = list(check.includes)
        while waiting:
            other = waiting.pop(0)
            if other.text.casefold() not in seen:
                seen.add(other.text.casefold())
                included = read_check(self.check_file(other))
                check = include_check(check, included, other)
                waiting += included.includes
        if not check.standards:
            raise error("no standard is named", name.span, "add `standards` to this check")
        return check

    def check_files(self, name: Scalar) -> list[Mapping]:
        """The named check's file, then those of all that it includes and of its parts."""
        files: dict[str, Mapping] = {}
        waiting = [name]
        while waiting:
            other = waiting.pop(0)
            if other.text.casefold() not in files:
                content = self.check_file(other)
                files[other.text.casefold()] = content
                check = read_check(content)
                waiting += [*check.includes, *(part.check for part in check.parts)]
        return list(files.values())

    def check_file(self, name: Scalar) -> Mapping:
        id_ = name.text.casefold()
        if id_ in self._checks:
            return self._checks[id_]
        if id_ not in self._shipped_checks:
            raise error(f"unknown check `{name.text}`", name.span, suggest(id_, self.check_ids))
        return _read_shipped(self._shipped_checks[id_])

    def find(self, selection: Selection) -> Mapping:
        """The file of the selected edition, or of the default one."""
        span = selection.name.span
        id_ = selection.id
        editions = self.editions(id_)
        if not editions:
            fix = f"{suggest(id_, self.ids)} (your own rule files need --rules DIR)"
            raise error(f"unknown standard `{id_}`", span, fix)
        wanted = selection.edition or self.default_edition(id_)
        if wanted.casefold() in editions:
            return editions[wanted.casefold()]
        names = list_names(f"{id_}@{content.text('edition')}" for content in editions.values())
        message = f"has no edition `{wanted}`" if wanted else "has several editions and no default"
        raise error(f"{id_} {message}", span, f"use one of: {names}")

    def default_edition(self, id_: str) -> str:
        """The edition marked in the standard's folder, or else the only one that extends none."""
        marker = self._defaults.get(id_)
        if isinstance(marker, Path):
            return read_bytes(marker, limits.YAML_BYTES).decode("utf-8-sig", "replace").strip()
        if marker:
            return marker
        contents = self.editions(id_).values()
        bases = [content.text("edition") for content in contents if "extends" not in content]
        return bases[0] if len(bases) == 1 else ""

    def own_defaults(self) -> dict[str, str]:
        """The default editions that the user's own folders mark, by id."""
        defaults = {}
        for id_, marker in sorted(self._defaults.items()):
            if isinstance(marker, Path) and any(map(marker.is_relative_to, self._folders)):
                defaults[id_] = self.default_edition(id_)
        return defaults

    def own_histories(self) -> list[History]:
        """What the user's packs, and the folders that have been packed, have meant so far."""
        histories = [pack.history for pack in self._packs.values()]
        for folder in self._folders:
            if (folder / HISTORY_FILE).is_file():
                histories.append(read_history(folder / HISTORY_FILE).history)
        return histories

    def layers(self, content: Mapping) -> list[Mapping]:
        """The edition's own file, then each that it extends."""
        chain = [content]
        while "extends" in chain[-1]:
            child = chain[-1]
            name = child["extends"].scalar()
            parent = Selection(name)
            if parent.id != child.text("id").casefold() or not parent.edition:
                fix = f"keep the parent's id, and write `extends: {child.text('id')}@EDITION`"
                raise error("a file extends one edition of its own standard", name.span, fix)
            chain.append(self.find(parent))
            if chain[-1] in chain[:-1] or len(chain) > limits.EDITION_CHAIN:
                message = (
                    f"editions extend each other in a circle, or over {limits.EDITION_CHAIN} deep"
                )
                raise error(message, name.span, "extend an edition that extends no other")
        return chain

    def layered(self, content: Mapping) -> MergedEdition:
        """Merges an edition's file over all that it extends."""
        chain = self.layers(content)
        for layer in chain:
            layer.check_format(keys.FORMAT)
            keys.RULE_FILE.check(layer)
        result = base_edition(chain.pop())
        for child in reversed(chain):
            result = extend_edition(result, child)
        return result

    @cached_property
    def input_paths(self) -> set[str]:
        """Every dossier path that any edition declares. This opens all files, and compiles none."""
        paths: set[str] = set()
        for content in self.all_editions():
            paths.update(_declared_paths(content))
        return paths

    @cached_property
    def _shipped_checks(self) -> dict[str, Path]:
        paths = shipped_folder("checks").glob("*.yaml") if self.with_shipped else ()
        return {path.stem: path for path in paths}

    def _note_default(self, id_: str, path: Path) -> None:
        marker = path.with_name(_DEFAULT_MARKER)
        if marker.is_file():
            self._defaults[id_] = marker

    def _add_user_file(self, path: Path) -> None:
        content = read_yaml(path)
        self.add(content)
        if kind_of_file(content) == "rules":
            self._note_default(content.text("id").casefold(), path)

    def _add_packed_file(self, path: Path, text: str) -> None:
        content = check_size(text.encode(errors="replace"), path, limits.YAML_BYTES, None)
        self.add(parse_yaml_bytes(content, str(path)))

    def add(self, content: Mapping) -> None:
        """Adds a rule file, a check or a confirmation. Anything else is passed over."""
        kind = kind_of_file(content)
        if kind:
            self.own_files.append(content)
        if kind == "confirmation":
            self.confirmations.append(Confirmation.read(content))
        elif kind == "rules":
            id_ = content.text("id").casefold()
            # This opens the shipped editions, so that a clash with one of them is found.
            self.editions(id_)
            self._add_edition(content)
            self.own_editions.append(content)
        elif kind == "check":
            id_ = content.text("id").casefold()
            if id_ in self._shipped_checks:
                self._checks.setdefault(id_, _read_shipped(self._shipped_checks[id_]))
            _add_once(self._checks, id_, content, "id")
            self.own_checks.append(content)

    def _add_edition(self, content: Mapping) -> None:
        editions = self._editions.setdefault(content.text("id").casefold(), {})
        _add_once(editions, content.text("edition").casefold(), content, "edition")


def kind_of_file(content: Mapping) -> Literal["rules", "check", "confirmation"] | None:
    """Tells a YAML file's kind by its keys. None for a dossier, or anything else."""
    names = {key.lower() for key in content.entries}
    if "confirms" in names:
        return "confirmation"
    if names & _DOSSIER_SIGNS:
        return None
    if names & _RULE_FILE_SIGNS:
        return "rules"
    return "check" if names & {"standards", "includes", "parts"} else None


def _declared_paths(content: Mapping) -> list[str]:
    """The paths of a file's inputs. Whatever is malformed is passed over."""
    inputs = content.get("inputs")
    if not isinstance(inputs, Mapping):
        return []
    paths = []
    for _, entry in inputs:
        path = entry.get("path") if isinstance(entry, Mapping) else None
        if isinstance(path, Scalar):
            paths.append(path.text)
    return paths


def _add_once(known: dict[str, Mapping], name: str, content: Mapping, key: str) -> None:
    """Adds a file, unless another has its name and other content.

    A second file of the same name could pass off changed limits as the first one's.
    """
    first = known.setdefault(name, content)
    if first.span.source.text != content.span.source.text:
        message = f"{first.span.source.name} has the same {key} and other content"
        raise error(message, content[key].span, f"give this file its own `{key}`")


def _read_shipped(path: Path) -> Mapping:
    name = path.relative_to(shipped_folder("standards").parent).as_posix()
    return _parse_shipped(read_bytes(path, limits.YAML_BYTES), name)


@lru_cache(maxsize=256)
def _parse_shipped(content: bytes, name: str) -> Mapping:
    """Parses each shipped file once in a process. All libraries share the nodes: change none."""
    return parse_yaml_bytes(content, name)


def yaml_files(folders: Iterable[Path]) -> list[Path]:
    """The YAML files under the folders, each once, less the hidden ones."""
    found: dict[Path, Path] = {}
    for folder in folders:
        if not folder.is_dir():
            raise error(
                f"there is no folder {folder}", fix="name the folder that holds the rule files"
            )
        for path in sorted(folder.rglob("*")):
            is_hidden = any(part.startswith(".") for part in path.relative_to(folder).parts)
            if path.suffix.lower() in (".yaml", ".yml") and path.is_file() and not is_hidden:
                found.setdefault(path.resolve(), path)
    return list(found.values())
