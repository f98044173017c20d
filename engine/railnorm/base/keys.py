"""Tables of the keys that a YAML mapping may have.

A loader holds a mapping to its table, and `authoring.schema` makes a JSON Schema of the same table.
So a new key is added to its table and to the code that reads it, and nowhere else.

A key's shape tells editors what to offer. The code that reads the value is what checks it, since
only that code can say what is wrong and how to fix it.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from enum import Enum, auto
from typing import TypeAlias

from railnorm.base.nodes import Mapping, Node


class Plain(Enum):
    """The shapes that need no further description."""

    TEXT = auto()
    YES_OR_NO = auto()
    UNIT = auto()
    ANY_MAPPING = auto()
    ANY_LIST = auto()


TEXT = Plain.TEXT
YES_OR_NO = Plain.YES_OR_NO
UNIT = Plain.UNIT
ANY_MAPPING = Plain.ANY_MAPPING
ANY_LIST = Plain.ANY_LIST


@dataclass(eq=False)
class WholeNumber:
    """A whole number, from `least` up."""

    least: int = 0


@dataclass(eq=False)
class FormatNumber:
    """The version of a file format, from 1 to `newest`."""

    newest: int


@dataclass(eq=False)
class Matching:
    """Text in which a regular expression is found. `fix` is shown where it is not."""

    pattern: str
    fix: str


@dataclass(eq=False)
class Words:
    """One of a few fixed words."""

    names: tuple[str, ...]
    any_case: bool = False


@dataclass(eq=False)
class ListOf:
    """A list of at least `least` items."""

    item: "Shape"
    least: int = 0


@dataclass(eq=False)
class OneOrMore:
    """One item on its own, or a list of at least `least` items."""

    item: "Shape"
    least: int = 0


@dataclass(eq=False)
class Named:
    """A mapping whose keys the author chooses, and whose values all have one shape."""

    value: "Shape"


class Either:
    """Any one of several shapes."""

    def __init__(self, *options: "Shape") -> None:
        self.options = options


@dataclass(frozen=True)
class Special:
    """A shape that the schema's generator supplies under this name.

    It is for what a table cannot know, such as the ids of the checks or the columns of a series.
    """

    name: str


@dataclass(eq=False)
class Key:
    """One key of a mapping. Editors show its `description`, which is Markdown."""

    name: str
    shape: "Shape"
    description: str
    required: bool = False


class Keys:
    """The keys that a mapping may have, in the order in which messages list them.

    With `any_case`, they may be written in capitals too. Tables are joined by unpacking:
    `Keys(*COMMON, Key(...))`. A table is itself the shape of a mapping that is held to it.
    """

    def __init__(self, *keys: Key, any_case: bool = False) -> None:
        self._keys = {key.name: key for key in keys}
        if len(self._keys) != len(keys):
            raise ValueError(f"a key is listed twice among {', '.join(self._keys)}")
        self.any_case = any_case
        self.names = tuple(self._keys)
        self.required = tuple(key.name for key in keys if key.required)

    def __iter__(self) -> Iterator[Key]:
        return iter(self._keys.values())

    def __contains__(self, name: str) -> bool:
        return name in self._keys

    def __getitem__(self, name: str) -> Key:
        return self._keys[name]

    def without(self, *names: str) -> "Keys":
        """The same table, less these keys."""
        kept = [key for key in self if key.name not in names]
        return Keys(*kept, any_case=self.any_case)

    def check(self, node: Node) -> Mapping:
        """Returns the node as a mapping, with its keys in lower case if `any_case` is set.

        Raises InputError for every key that is not in the table.
        """
        entry = node.mapping()
        if self.any_case:
            entry = entry.with_lower_case_keys()
        return entry.only(*self.names)

    def check_required(self, entry: Mapping) -> None:
        """Raises InputError for the first required key that has no value."""
        for name in self.required:
            entry[name]

    @contextmanager
    def reading(self, node: Node) -> Iterator[Mapping]:
        """Holds a node to the table while its values are read.

        Unknown keys are refused first, because a misspelt key is also a missing one. Required keys
        are checked last, so that the reading code can report a missing one in its own words.
        """
        entry = self.check(node)
        yield entry
        self.check_required(entry)


Shape: TypeAlias = (
    Plain
    | WholeNumber
    | FormatNumber
    | Matching
    | Words
    | ListOf
    | OneOrMore
    | Named
    | Either
    | Special
    | Keys
)


def format_key(newest: int) -> Key:
    """The `format` key, with which every file starts."""
    description = f"The version of the file format: {newest}."
    return Key("format", FormatNumber(newest), description, required=True)
