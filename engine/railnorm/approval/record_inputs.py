"""Collects all that an assessment rests on, under names that say nothing of this machine."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from railnorm.approval.archive import digest, is_portable, portable
from railnorm.assess.assessment import Assessment, too_deep
from railnorm.base import limits
from railnorm.base.diagnostics import Problems
from railnorm.base.files import Fetch, read_from_disk, shipped_folder
from railnorm.base.nodes import Mapping
from railnorm.base.source import Span
from railnorm.dossier.data import CERTIFICATE
from railnorm.dossier.document import Dossier, read_dossier
from railnorm.evidence.certificate.reading import read_certificate
from railnorm.rules.checks import Selection
from railnorm.rules.confirmations import confirmations_of
from railnorm.rules.library import Library
from railnorm.rules.ruleset import RuleSet, compile_rules


@dataclass
class RecordInputs:
    """What a record holds before there is a result.

    `members` has the content of each file by its name in the record. `files`, `defaults` and
    `fields` become those of the `Manifest`.
    """

    members: dict[str, bytes] = field(default_factory=dict)
    files: dict[str, str] = field(default_factory=dict)
    defaults: dict[str, str] = field(default_factory=dict)
    fields: list[str] = field(default_factory=list)

    def add(self, name: str, content: bytes) -> str:
        """Adds a member and returns its name, which is another if that one is taken.

        Names that differ only in letter case are one file on some systems.
        """
        taken = {known.casefold() for known in self.members}
        while name.casefold() in taken and self.members.get(name) != content:
            folder, _, file_name = name.rpartition("/")
            prefix = digest(name.encode())[:6]
            name = f"{folder}/{portable(f'{prefix}-{file_name[-100:]}')}"
        self.members[name] = content
        return name

    def collecting_from(self, folder: Path, read: Fetch) -> Fetch:
        """A `Fetch` that serves only members, and adds each file when it is first asked for.

        So no file is read twice, and one whose values end up unused is in the record too.
        """

        def fetch(path: Path, most: int, named_at: Span | None) -> bytes:
            written = path.as_posix()
            if written not in self.files:
                content = read(folder / path, most, named_at)
                name = f"dossier/{written}"
                if not is_portable(name):
                    name = f"elsewhere/{portable(path.name)}"
                self.files[written] = self.add(name, content)
            return self.members[self.files[written]]

        return fetch

    def add_rules(self, dossier_path: Path, library: Library) -> None:
        """Adds all that the dossier needs of the library. Nothing is evaluated."""
        problems = Problems()
        try:
            dossier = read_dossier(dossier_path, library, problems)
            problems.raise_any()
            rule_sets = _rule_sets(dossier, library)
        except RecursionError:
            raise too_deep() from None
        standard_ids: set[str] = set()
        for rules in rule_sets:
            standard_ids.update(rules.files)
            for name, text in _rule_files(rules, library):
                self.add(name, text.encode())
        self.defaults = {id_: library.default_edition(id_) for id_ in sorted(standard_ids)}
        written = _written_paths(dossier)
        self.fields = _known_fields(written, library)
        if CERTIFICATE in written:
            self.members |= shipped_mappings()


def check_certificate_bounds(assessment: Assessment) -> None:
    """Raises InputError if a mill certificate has a result that today's mappings rule out.

    An assessment from a record leaves those bounds out, so that a later release's cannot undo
    an approval. Whatever is approved or saved today must still meet them.
    """
    entries = []
    rules_by_id = {item.id: item.rules for item in assessment.items}
    for item in assessment.dossier.items:
        groups = {path.partition(".")[0].casefold() for path in rules_by_id[item.id].inputs_by_path}
        if CERTIFICATE in groups:  # Then the key is a field of the rules, and names no certificate.
            continue
        for layer in item.data:
            entries += [node for key, node in layer if key.text.casefold() == CERTIFICATE]
    for entry in dict.fromkeys(entries):
        if not entry.is_empty:
            read_certificate(entry, assessment.dossier.path.parent)


def shipped_mappings() -> dict[str, bytes]:
    """This release's certificate mappings, by their names in a record."""
    paths = sorted(shipped_folder("mappings").glob("*.yaml"))
    return {f"mappings/{path.name}": read_from_disk(path, limits.YAML_BYTES) for path in paths}


def _rule_sets(dossier: Dossier, library: Library) -> list[RuleSet]:
    """The rules of the dossier's items, once for each choice of check, standards and editions.

    Those of a product's parts come with the whole's, also if the dossier lacks such a part.
    """
    compiled = {}
    for item in dossier.items:
        if item.part:
            continue
        standards = tuple(selection.name.text for selection in item.check.standards)
        editions = tuple(selection.name.text for selection in item.editions)
        choice = (item.check.id, standards, editions)
        if choice not in compiled:
            compiled[choice] = compile_rules(library, item.check, item.editions)
    rule_sets = []
    for rules in compiled.values():
        rule_sets += [rules, *(kind.rules for kind in rules.parts.values())]
    return rule_sets


def _rule_files(rules: RuleSet, library: Library) -> Iterator[tuple[str, str]]:
    """The member's name and the text of each check, each edition and each confirmation."""
    if rules.check.id:
        for check in library.check_files(Selection.named(rules.check.id).name):
            yield f"rules/checks/{portable(check.text('id') + '.yaml')}", check.span.source.text
    for id_, file in rules.files.items():
        edition = library.find(Selection.named(str(file.edition)))
        for layer in library.layers(edition):
            name = portable(f"{layer.text('edition')}.yaml")
            yield f"rules/standards/{portable(id_)}/{name}", layer.span.source.text
        for rule in file.rules():
            confirmations = confirmations_of(rule, library.confirmations)
            for confirmation in (*confirmations.valid, *confirmations.void):
                text = confirmation.as_yaml()
                name = portable(f"{rule.id}-{digest(text.encode())[:12]}.yaml")
                yield f"rules/confirmations/{name}", text


def _known_fields(written: set[str], library: Library) -> list[str]:
    """The library's input paths that are written, or that lie in a group written as empty."""
    empty_groups = tuple(path for path in written if path.endswith("."))
    known = []
    for path in library.input_paths:
        if path.casefold() in written or path.casefold().startswith(empty_groups):
            known.append(path)
    return sorted(known)


def _written_paths(dossier: Dossier) -> set[str]:
    written: set[str] = set()
    for item in dossier.items:
        for layer in item.data:
            written.update(_paths_in(layer, ""))
    return written


def _paths_in(data: Mapping, prefix: str) -> Iterator[str]:
    """The path of each entry, in lower case.

    An empty entry may be a group of fields, so it also comes with a dot at its end.
    """
    for key, node in data:
        path = prefix + key.text.casefold()
        yield path
        if node.is_empty or (isinstance(node, Mapping) and not node.entries):
            yield f"{path}."
        elif isinstance(node, Mapping):
            yield from _paths_in(node, f"{path}.")
