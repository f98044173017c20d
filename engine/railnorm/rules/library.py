"""Finds rule files and checks: ours, and those under the user's folders."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from pathlib import Path
from typing import Literal

from railnorm.base import limits
from railnorm.base.diagnostics import Problems, error, listed, suggest
from railnorm.base.files import read_bytes, shipped
from railnorm.base.nodes import Mapping, Scalar
from railnorm.base.yaml_reader import read_yaml
from railnorm.rules.checks import Check, Selection, read_check
from railnorm.rules.editions import SECTIONS, Layered, base_layer, extended
from railnorm.rules.reading import FILE_KEYS, FORMAT
from railnorm.rules.records import Confirmation

_DEFAULT_MARKER = "DEFAULT"
_RULE_FILE_SIGNS = {"standard", "edition", "extends", *SECTIONS}
_DOSSIER_SIGNS = {"product", "data", "items", "check"}


class Library:
    """Our own files are opened only when asked for: their folders' names are their ids."""

    def __init__(self, folders: Sequence[Path] = (), *, with_shipped: bool = True) -> None:
        # What was found under the folders.
        self.own_editions: list[Mapping] = []
        self.own_checks: list[Mapping] = []
        self.confirmations: list[Confirmation] = []
        self._editions: dict[str, dict[str, Mapping]] = {}
        self._checks: dict[str, Mapping] = {}
        self._defaults: dict[str, Path] = {}
        self._unopened: dict[str, list[Path]] = {}
        self.with_shipped = with_shipped
        for path in sorted(shipped("standards").rglob("*.yaml")) if with_shipped else ():
            self._unopened.setdefault(path.parent.name, []).append(path)
            self._note_default(path.parent.name, path)
        problems = Problems()
        for path in yaml_files(folders):
            with problems.caught():
                self._add_user_file(path)
        problems.raise_any()

    @property
    def ids(self) -> list[str]:
        return sorted({*self._unopened, *self._editions})

    @property
    def check_ids(self) -> list[str]:
        return sorted({*self._shipped_checks, *self._checks})

    def editions(self, id_: str) -> dict[str, Mapping]:
        for path in self._unopened.pop(id_, []):
            self._add_edition(_read_shipped(path))
        return self._editions.get(id_, {})

    def all_editions(self) -> list[Mapping]:
        return [content for id_ in self.ids for content in self.editions(id_).values()]

    def put(self, content: Mapping) -> None:
        """Takes the place of the same edition, so that two revisions of it can be compared."""
        id_ = content.text("id").casefold()
        self._editions[id_] = self.editions(id_) | {content.text("edition").casefold(): content}

    def check(self, name: Scalar) -> Check:
        return read_check(self.check_file(name))

    def check_file(self, name: Scalar) -> Mapping:
        id_ = name.text.casefold()
        if id_ in self._checks:
            return self._checks[id_]
        if id_ not in self._shipped_checks:
            raise error(f"unknown check `{name.text}`", name.span, suggest(id_, self.check_ids))
        return _read_shipped(self._shipped_checks[id_])

    def find(self, selection: Selection) -> Mapping:
        span, id_ = selection.name.span, selection.id
        if not (editions := self.editions(id_)):
            fix = f"{suggest(id_, self.ids)} (your own rule files need --rules DIR)"
            raise error(f"unknown standard `{id_}`", span, fix)
        wanted = selection.edition or self.default_edition(id_)
        if wanted.casefold() in editions:
            return editions[wanted.casefold()]
        names = listed(f"{id_}@{content.text('edition')}" for content in editions.values())
        message = f"has no edition `{wanted}`" if wanted else "has several editions and no default"
        raise error(f"{id_} {message}", span, f"use one of: {names}")

    def default_edition(self, id_: str) -> str:
        """The edition marked in the standard's folder, or else the only one that extends none."""
        if id_ in self._defaults:
            return (
                read_bytes(self._defaults[id_], limits.YAML_BYTES)
                .decode("utf-8-sig", "replace")
                .strip()
            )
        bases = [c.text("edition") for c in self.editions(id_).values() if "extends" not in c]
        return bases[0] if len(bases) == 1 else ""

    def layers(self, content: Mapping) -> list[Mapping]:
        """The edition's own file, then each that it extends."""
        chain = [content]
        while "extends" in chain[-1]:
            child, name = chain[-1], chain[-1]["extends"].scalar()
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

    def layered(self, content: Mapping) -> Layered:
        chain = self.layers(content)
        for layer in chain:
            layer.check_format(FORMAT)
            layer.only(*FILE_KEYS)
        result = base_layer(chain.pop())
        for child in reversed(chain):
            result = extended(result, child)
        return result

    @cached_property
    def input_paths(self) -> set[str]:
        """Every dossier path that any edition declares. This opens all files, and compiles none."""
        sections = (content.get("inputs") for content in self.all_editions())
        entries = (e for section in sections if isinstance(section, Mapping) for _, e in section)
        paths = (entry.get("path") for entry in entries if isinstance(entry, Mapping))
        return {path.text for path in paths if isinstance(path, Scalar)}

    @cached_property
    def _shipped_checks(self) -> dict[str, Path]:
        paths = shipped("checks").glob("*.yaml") if self.with_shipped else ()
        return {path.stem: path for path in paths}

    def _note_default(self, id_: str, path: Path) -> None:
        if (marker := path.with_name(_DEFAULT_MARKER)).is_file():
            self._defaults[id_] = marker

    def _add_user_file(self, path: Path) -> None:
        content = read_yaml(path)
        self.add(content)
        if kind_of_file(content) == "rules":
            self._note_default(content.text("id").casefold(), path)

    def add(self, content: Mapping) -> None:
        """A rule file, a check or a confirmation. Anything else is passed over."""
        kind = kind_of_file(content)
        if kind == "confirmation":
            self.confirmations.append(Confirmation.read(content))
        elif kind == "rules":
            id_ = content.text("id").casefold()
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
    """None for a dossier, or anything else."""
    keys = {key.lower() for key in content.entries}
    if "confirms" in keys:
        return "confirmation"
    if keys & _DOSSIER_SIGNS:
        return None
    return "rules" if keys & _RULE_FILE_SIGNS else "check" if "standards" in keys else None


def _add_once(known: dict[str, Mapping], name: str, content: Mapping, key: str) -> None:
    """A second file of the same name could pass off changed limits as the first one's."""
    twin = known.setdefault(name, content)
    if twin.span.source.text != content.span.source.text:
        message = f"{twin.span.source.name} has the same {key} and other content"
        raise error(message, content[key].span, f"give this file its own `{key}`")


def _read_shipped(path: Path) -> Mapping:
    return read_yaml(path, path.relative_to(shipped("standards").parent).as_posix())


def yaml_files(folders: Iterable[Path]) -> list[Path]:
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
