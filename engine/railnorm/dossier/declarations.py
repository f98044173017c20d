"""Which of a dossier's values are texts or dates, and which fields are series.

The decimal mark must be settled before any rule is compiled, and a serial number such as 1,250
must have no say in it. So this looks at the rule files as YAML, and passes over what is malformed.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from railnorm.base.nodes import Mapping, Node, Scalar, Sequence
from railnorm.evidence.details import DETAIL_KEYS
from railnorm.rules.checks import Check
from railnorm.rules.library import Library

_TEXT_TYPES = ("text", "date", "document")


@dataclass
class Declaration:
    """What the rule files say of one dossier path."""

    # It is a text, a date or a document.
    is_text: bool = False
    is_series: bool = False
    # The names and aliases of a series' texts and dates, in lower case.
    text_columns: set[str] = field(default_factory=set)

    def texts_in(self, node: Node) -> Iterator[Scalar]:
        """The texts and dates in what a dossier writes for this field."""
        if self.is_text:
            yield from scalars_in(node)
            return
        yield from _scalars_under(node, DETAIL_KEYS.names)
        holders = list(node.items) if isinstance(node, Sequence) else []
        for key, value in _entries(node):
            if key.text.casefold() in ("rows", "values"):
                holders += value.one_or_more()
        for holder in holders:
            yield from _scalars_under(holder, self.text_columns)


class Declarations:
    """The fields of the standards that some checks use. Others are opened only when needed."""

    def __init__(self, library: Library, checks: Iterable[Check]) -> None:
        self._library = library
        # By path, in lower case.
        self._fields: dict[str, Declaration] = {}
        self._read_ids: set[str] = set()
        for check in checks:
            for selection in check.standards:
                self._add_standard(selection.id)

    def fields_in(self, data: Node, prefix: str = "") -> Iterator[tuple[Declaration, Node]]:
        """Each known field and each certificate in a layer of data, with what is written for it."""
        for key, node in _entries(data):
            path = prefix + key.text.casefold()
            if path != "certificate" and not self._is_known(path):
                for id_ in self._library.ids:
                    self._add_standard(id_)
            if path in self._fields or path == "certificate":
                yield self._fields.get(path, Declaration()), node
            else:
                yield from self.fields_in(node, f"{path}.")

    def _is_known(self, path: str) -> bool:
        return path in self._fields or any(known.startswith(f"{path}.") for known in self._fields)

    def _add_standard(self, id_: str) -> None:
        if id_ in self._read_ids:
            return
        self._read_ids.add(id_)
        # An edition that changes an input need not repeat its path.
        entries_by_name: dict[str, list[Node]] = {}
        for content in self._library.editions(id_).values():
            for name, entry in _entries(content.get("inputs")):
                entries_by_name.setdefault(name.text, []).append(entry)
            for used in _scalars_under(content, ["uses"]):
                self._add_standard(used.text.casefold())
        for entries in entries_by_name.values():
            for path in {_text_of(entry, "path") for entry in entries} - {""}:
                declaration = self._fields.setdefault(path.casefold(), Declaration())
                for entry in entries:
                    _add_entry(declaration, entry)


def scalars_in(node: Node) -> Iterator[Scalar]:
    """Every single value under a node."""
    if isinstance(node, Mapping):
        for _, child in node:
            yield from scalars_in(child)
    elif isinstance(node, Sequence):
        for child in node.items:
            yield from scalars_in(child)
    else:
        yield node.scalar()


def _add_entry(declaration: Declaration, entry: Node) -> None:
    declaration.is_text |= _text_of(entry, "type") in _TEXT_TYPES
    columns = entry.get("series") if isinstance(entry, Mapping) else None
    for name, column in _entries(columns):
        declaration.is_series = True
        if _text_of(column, "type") in _TEXT_TYPES:
            for known in (name, *_scalars_under(column, ["aliases"])):
                declaration.text_columns.add(known.text.casefold())


def _entries(node: Node | None) -> list[tuple[Scalar, Node]]:
    return list(node) if isinstance(node, Mapping) else []


def _scalars_under(node: Node, keys: Iterable[str]) -> Iterator[Scalar]:
    for key, value in _entries(node):
        if key.text.casefold() in keys:
            yield from scalars_in(value)


def _text_of(node: Node, key: str) -> str:
    value = node.get(key) if isinstance(node, Mapping) else None
    return value.text if isinstance(value, Scalar) else ""
