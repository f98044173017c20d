"""A check: which standards, editions and requirements a kind of product is held to."""

from dataclasses import dataclass

from railnorm.base.diagnostics import error
from railnorm.base.nodes import Mapping, Node, Scalar
from railnorm.base.source import Source, Span

FORMAT = 1


@dataclass(frozen=True)
class Selection:
    """`id` or `id@edition`, and the requirements in scope: all of them if none is named."""

    name: Scalar
    requirements: tuple[Scalar, ...] = ()

    @classmethod
    def named(cls, text: str) -> "Selection":
        """For a name that was typed on the command line."""
        return cls(Scalar(Span(Source("command line", text), 0, len(text)), text))

    @property
    def id(self) -> str:
        return self.name.text.partition("@")[0].strip().casefold()

    @property
    def edition(self) -> str:
        return self.name.text.partition("@")[2].strip()


@dataclass(frozen=True)
class Check:
    id: str
    title: str
    standards: tuple[Selection, ...]
    out_of_scope: tuple[str, ...] = ()
    # Of the files that the standards refer to.
    editions: tuple[Selection, ...] = ()
    # What must be true of a product for the check to apply, as written.
    premises: tuple[Node, ...] = ()


def read_check(content: Mapping) -> Check:
    content.check_format(FORMAT)
    content.only("format", "id", "title", "standards", "editions", "premises", "out_of_scope")
    return Check(
        content.text("id"),
        content.text("title"),
        read_selections(content["standards"]),
        tuple(item.scalar().text for item in content.each("out_of_scope")),
        read_selections(content["editions"]) if "editions" in content else (),
        tuple(content.each("premises")),
    )


def read_selections(node: Node) -> tuple[Selection, ...]:
    selections: dict[str, Selection] = {}
    for item in node.one_or_more():
        selection = _selection(item)
        if selection.id in selections:
            fix = "name it once; to compare editions, give each an item of its own"
            raise error(f"`{selection.id}` is named twice", item.span, fix)
        selections[selection.id] = selection
    if not selections:
        raise error("no standard is named", node.span, "name at least one")
    return tuple(selections.values())


def _selection(node: Node) -> Selection:
    if isinstance(node, Scalar):
        return Selection(node)
    entry = node.mapping().only("standard", "requirements")
    requirements = tuple(item.scalar() for item in entry.each("requirements"))
    if "requirements" in entry.entries and not requirements:
        fix = "name some, or remove the key to take them all"
        raise error("no requirement is named", entry.span_of("requirements"), fix)
    return Selection(entry["standard"].scalar(), requirements)
