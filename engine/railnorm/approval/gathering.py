"""Collects all that an assessment rests on, under names that say nothing of this machine."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from railnorm.approval.archive import digest, is_portable, portable
from railnorm.assess.assessment import Assessment, Assessor
from railnorm.base import limits
from railnorm.base.diagnostics import InputError
from railnorm.base.files import Fetch, fetching, read_from_disk, shipped
from railnorm.base.nodes import Mapping
from railnorm.base.source import Span
from railnorm.rules.checks import Selection
from railnorm.rules.confirmations import standing
from railnorm.rules.library import Library


@dataclass
class Gathered:
    """The manifest explains these."""

    members: dict[str, bytes] = field(default_factory=dict)
    files: dict[str, str] = field(default_factory=dict)
    defaults: dict[str, str] = field(default_factory=dict)
    fields: list[str] = field(default_factory=list)

    def add(self, name: str, content: bytes) -> str:
        """Names that differ only in case are one file on some systems."""
        taken = {known.casefold() for known in self.members}
        while name.casefold() in taken and self.members.get(name) != content:
            folder, _, last = name.rpartition("/")
            name = f"{folder}/{portable(digest(name.encode())[:6] + '-' + last[-100:])}"
        self.members[name] = content
        return name


def gather(dossier: Path, library: Library, read: Fetch = read_from_disk) -> Gathered:
    gathered = Gathered()

    # Every read is kept: a file must be there again even if its values end up unused.
    def fetch(path: Path, most: int, named_at: Span | None) -> bytes:
        written = path.as_posix()
        if written not in gathered.files:
            content = read(dossier.parent / path, most, named_at)
            name = f"dossier/{written}"
            name = name if is_portable(name) else f"elsewhere/{portable(path.name)}"
            gathered.files[written] = gathered.add(name, content)
        return gathered.members[gathered.files[written]]

    try:
        with fetching(Path(dossier.name), fetch):
            assessment = Assessor(library).assess(Path(dossier.name))
    except InputError:
        # Raises the same errors with the paths that `check` gives.
        if read is read_from_disk:
            Assessor(library).assess(dossier)
        raise
    for name, text in _rule_files(assessment, library):
        gathered.add(name, text.encode())
    ids = sorted({id_ for item in assessment.items for id_ in item.rules.files})
    gathered.defaults = {id_: library.default_edition(id_) for id_ in ids}
    layers = [layer for item in assessment.dossier.items for layer in item.data]
    written = {path for layer in layers for path in _paths(layer, "")}
    groups = tuple(path for path in written if path.endswith("."))
    gathered.fields = sorted(
        path
        for path in library.input_paths
        if path.casefold() in written or path.casefold().startswith(groups)
    )
    if "certificate" in written:
        gathered.members |= shipped_mappings()
    return gathered


def shipped_mappings() -> dict[str, bytes]:
    paths = sorted(shipped("mappings").glob("*.yaml"))
    return {f"mappings/{path.name}": read_from_disk(path, limits.YAML_BYTES) for path in paths}


def _rule_files(assessment: Assessment, library: Library) -> Iterator[tuple[str, str]]:
    for rules in dict.fromkeys(item.rules for item in assessment.items):
        if id_ := rules.check.id:
            check = library.check_file(Selection.named(id_).name)
            yield f"rules/checks/{portable(id_ + '.yaml')}", check.span.source.text
        for id_, file in rules.files.items():
            for layer in library.layers(library.find(Selection.named(str(file.edition)))):
                name = portable(f"{layer.text('edition')}.yaml")
                yield f"rules/standards/{portable(id_)}/{name}", layer.span.source.text
            for rule in file.rules():
                found = standing(rule, assessment.confirmations)
                for record in (*found.valid, *found.void):
                    text = record.as_yaml()
                    name = portable(f"{rule.id}-{digest(text.encode())[:12]}.yaml")
                    yield f"rules/confirmations/{name}", text


def _paths(data: Mapping, prefix: str) -> Iterator[str]:
    """An empty entry may be a group of fields, so it also comes with a dot at its end."""
    for key, node in data:
        path = prefix + key.text.casefold()
        yield path
        if node.is_empty or (isinstance(node, Mapping) and not node.entries):
            yield f"{path}."
        elif isinstance(node, Mapping):
            yield from _paths(node, f"{path}.")
