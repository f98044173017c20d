"""A check: which standards, editions and requirements a kind of product is held to."""

from dataclasses import dataclass

from railnorm.base.diagnostics import error
from railnorm.base.keys import TEXT, Key, Keys, OneOrMore, Special, format_key
from railnorm.base.nodes import Mapping, Node, Scalar
from railnorm.base.source import Source, Span
from railnorm.rules.keys import CONDITION

FORMAT = 1

# The schema fills these in from the standards that the library has.
STANDARD_NAME = Special("standard")
SELECTION = Special("selection")

# The shape of `standards` and `editions`, in checks and in dossiers.
SELECTIONS = OneOrMore(SELECTION, least=1)
SELECTION_KEYS = Keys(
    Key(
        "standard", STANDARD_NAME, "`id`, for the default edition, or `id@edition`.", required=True
    ),
    Key("requirements", OneOrMore(TEXT, least=1), "Those in scope. Without this key, all are."),
)
CHECK_KEYS = Keys(
    format_key(FORMAT),
    Key("id", TEXT, "The name that a dossier gives under `check`.", required=True),
    Key("title", TEXT, "What reports call it.", required=True),
    Key(
        "standards",
        SELECTIONS,
        "What the product is held to: each `id` or `id@edition`.",
        required=True,
    ),
    Key("editions", SELECTIONS, "`id@edition` of files that are only referred to."),
    Key(
        "premises",
        OneOrMore(CONDITION),
        "What must be true of the product. Write names as `id.name`.",
    ),
    Key("out_of_scope", OneOrMore(TEXT), "What this check leaves out. Printed in reports."),
)


@dataclass(frozen=True)
class Selection:
    """`id` or `id@edition`, and the requirements in scope: all of them if none is named."""

    name: Scalar
    requirements: tuple[Scalar, ...] = ()

    @classmethod
    def named(cls, text: str) -> "Selection":
        """Selects a whole standard by a name that is in no file, as on the command line."""
        return cls(Scalar(Span(Source("command line", text), 0, len(text)), text))

    @property
    def id(self) -> str:
        return self.name.text.partition("@")[0].strip().casefold()

    @property
    def edition(self) -> str:
        """The edition that is named. Empty for the default."""
        return self.name.text.partition("@")[2].strip()


@dataclass(frozen=True)
class Check:
    """The standards that a product is held to, as a check's file or a dossier names them."""

    id: str
    title: str
    standards: tuple[Selection, ...]
    # What the check leaves out, for reports to print.
    out_of_scope: tuple[str, ...] = ()
    # The editions of the files that the standards only refer to.
    editions: tuple[Selection, ...] = ()
    # What must be true of a product for the check to apply, as written.
    premises: tuple[Node, ...] = ()


def read_check(content: Mapping) -> Check:
    content.check_format(FORMAT)
    with CHECK_KEYS.reading(content):
        return Check(
            id=content.text("id"),
            title=content.text("title"),
            standards=read_selections(content["standards"]),
            out_of_scope=tuple(item.scalar().text for item in content.each("out_of_scope")),
            editions=read_selections(content["editions"]) if "editions" in content else (),
            premises=tuple(content.each("premises")),
        )


def read_selections(node: Node) -> tuple[Selection, ...]:
    """Reads `standards` or `editions`: one or more standards, each named once."""
    selections: dict[str, Selection] = {}
    for item in node.one_or_more():
        selection = _read_selection(item)
        if selection.id in selections:
            fix = "name it once; to compare editions, give each an item of its own"
            raise error(f"`{selection.id}` is named twice", item.span, fix)
        selections[selection.id] = selection
    if not selections:
        raise error("no standard is named", node.span, "name at least one")
    return tuple(selections.values())


def _read_selection(node: Node) -> Selection:
    if isinstance(node, Scalar):
        return Selection(node)
    with SELECTION_KEYS.reading(node) as entry:
        requirements = tuple(item.scalar() for item in entry.each("requirements"))
        if "requirements" in entry.entries and not requirements:
            fix = "name some, or remove the key to take them all"
            raise error("no requirement is named", entry.span_of("requirements"), fix)
        return Selection(entry["standard"].scalar(), requirements)
