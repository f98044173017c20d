"""A YAML document whose scalars are still text, and the questions that readers ask of it."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from railnorm.base.diagnostics import (
    InputError,
    Problem,
    TextError,
    error,
    list_names,
    nearest_name,
    suggest,
)
from railnorm.base.source import Span

FIX_QUOTE_COMMA = "inside { }, a comma ends a value: put the whole value in quotes"

_TRUTHS = {"true": True, "yes": True, "false": False, "no": False}


@dataclass(eq=False)
class Node:
    """A value in a document, and where it is written.

    A reader asks for the kind that it needs, with `scalar`, `sequence` or `mapping`. Each raises
    InputError if the node is of another kind. Workbooks and JSON are read into the same nodes.
    """

    span: Span

    @property
    def is_empty(self) -> bool:
        """Whether no value is written, or `~` or `null`."""
        return False

    def scalar(self) -> "Scalar":
        raise self._expected("a single value", "put it in quotes if it starts with [ or {")

    def sequence(self) -> list["Node"]:
        raise self._expected("a list", "write [a, b], or one `- item` a line")

    def mapping(self) -> "Mapping":
        raise self._expected("keys with values", "write `key: value`, with a space after the colon")

    def one_or_more(self) -> list["Node"]:
        """The items of a list, or else this node as the only item."""
        return self.sequence() if isinstance(self, Sequence) else [self]

    def _expected(self, wanted: str, fix: str) -> InputError:
        if self.is_empty:
            found = "nothing"
        elif isinstance(self, Sequence):
            found = "a list"
        elif isinstance(self, Mapping):
            found = "keys with values"
        else:
            found = "a single value"
        return error(f"expected {wanted} here, but found {found}", self.span, fix)


@dataclass(eq=False)
class Scalar(Node):
    """A single value, as text. Nothing is converted to a number or a boolean until asked."""

    text: str
    # False if it is written in quotes, or as a block.
    plain: bool = True

    @property
    def is_empty(self) -> bool:
        return not self.text or (self.plain and self.text in ("~", "null", "Null", "NULL"))

    def scalar(self) -> "Scalar":
        return self

    def mapping(self) -> "Mapping":
        return Mapping(self.span) if self.is_empty else super().mapping()

    def truth(self) -> bool:
        if self.text.casefold() not in _TRUTHS:
            raise error(f"`{self.text}` is neither yes nor no", self.span, "write yes or no")
        return _TRUTHS[self.text.casefold()]

    def whole_number(self) -> int:
        if not (self.text.isascii() and self.text.isdigit() and len(self.text) < 10):
            raise error(f"`{self.text}` is not a whole number", self.span, "write one, such as 1")
        return int(self.text)

    def choice(self, known: Collection[str], what: str) -> str:
        """The text, which must be one of `known`. `what` names its kind in the error."""
        if self.text not in known:
            raise error(f"unknown {what} `{self.text}`", self.span, suggest(self.text, known))
        return self.text

    @contextmanager
    def locate_errors(self) -> Iterator[None]:
        """Turns a TextError in the block into an InputError at this text's place in the file."""
        try:
            yield
        except TextError as fault:
            span = self._span_of_part(*fault.at) if fault.at else self.span
            raise InputError(fault.as_problem(span)) from None

    def _span_of_part(self, start: int, end: int) -> Span:
        """Where `text[start:end]` stands in the file."""
        written = self.span.source.text
        position = self.span.start
        if not self.plain:
            # Pass over the opening quote, or the first line of a block.
            if written[position] in "|>":
                position = written.find("\n", position)
            position += 1
        # Quotes and folded lines shift the text, so find its visible characters one by one.
        first = None
        for index, character in enumerate(self.text[:end]):
            if character.isspace():
                continue
            position = written.find(character, position, self.span.end) + 1
            if not position:
                return self.span
            if first is None and index >= start:
                first = position - 1
        return Span(self.span.source, position if first is None else first, position)


@dataclass(eq=False)
class Sequence(Node):
    """A list of nodes."""

    items: list[Node] = field(default_factory=list)

    def sequence(self) -> list[Node]:
        return self.items


@dataclass(eq=False)
class Mapping(Node):
    """Keys with values, in the order in which they are written.

    A key whose value is empty counts as absent for `in`, `[]` and `get`. Only `entries` and
    iteration show it.
    """

    # By the text of each key: the key and its value.
    entries: dict[str, tuple[Scalar, Node]] = field(default_factory=dict)

    def mapping(self) -> "Mapping":
        return self

    def __contains__(self, key: str) -> bool:
        return self.get(key) is not None

    def __iter__(self) -> Iterator[tuple[Scalar, Node]]:
        return iter(self.entries.values())

    def __getitem__(self, key: str) -> Node:
        node = self.get(key)
        if node is None:
            raise error(f"`{key}` is missing", self.span_of(key), f"add `{key}:` with its value")
        return node

    def get(self, key: str) -> Node | None:
        if key not in self.entries:
            return None
        _, node = self.entries[key]
        return None if node.is_empty else node

    def span_of(self, key: str) -> Span:
        """Where the key is written, or else where the mapping is."""
        return self.entries[key][0].span if key in self.entries else self.span

    def text(self, key: str, default: str | None = None) -> str:
        """The single value of a key. Without a default, the key must be there."""
        if default is not None and key not in self:
            return default
        return self[key].scalar().text

    def flag(self, key: str, default: bool = False) -> bool:
        """The value of a key that is yes or no."""
        return self[key].scalar().truth() if key in self else default

    def section(self, key: str) -> "Mapping":
        """The mapping under a key. Empty if the key is absent."""
        return self[key].mapping() if key in self else Mapping(self.span)

    def each(self, key: str) -> list[Node]:
        """The one or more values of a key. Empty if the key is absent."""
        return self[key].one_or_more() if key in self else []

    def only(self, *allowed: str) -> "Mapping":
        """Returns this mapping. Raises InputError for each key that is not allowed."""
        unknown = []
        for key, node in self:
            if key.text not in allowed:
                unknown.append(_unknown_key(key, node, allowed))
        if unknown:
            raise InputError(*unknown)
        return self

    def with_lower_case_keys(self) -> "Mapping":
        lowered = Mapping(self.span)
        for key, node in self:
            lowered.add(Scalar(key.span, key.text.lower()), node)
        return lowered

    def add(self, key: Scalar, node: Node) -> None:
        """Adds an entry. A repeated key is an error."""
        if key.text in self.entries:
            first = self.span_of(key.text).within_file
            raise error(f"`{key.text}` is given twice", key.span, f"keep this or {first}")
        self.entries[key.text] = (key, node)

    def check_format(self, newest: int) -> None:
        """Refuses a file whose `format` is absent, or later than `newest`."""
        if "format" not in self:
            raise error("`format` is missing", self.span, f"start the file with `format: {newest}`")
        number = self["format"].scalar()
        if not 1 <= number.whole_number() <= newest:
            message = f"this is format {number.text}, and this release reads format {newest}"
            raise error(message, number.span, "install a later release, or correct the number")


def _unknown_key(key: Scalar, node: Node, allowed: tuple[str, ...]) -> Problem:
    fix = f"the keys allowed here are {list_names(allowed)}"
    close = nearest_name(key.text, allowed)
    if close:
        fix = f"did you mean `{close}`? Otherwise {fix}"
    elif node.is_empty and key.span.follows_comma:
        fix = FIX_QUOTE_COMMA
    return Problem(f"unknown key `{key.text}`", key.span, fix)
