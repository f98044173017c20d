"""A check: which standards, editions and requirements a kind of product is held to."""

from dataclasses import dataclass, replace

from railnorm.base import limits
from railnorm.base.diagnostics import error
from railnorm.base.keys import TEXT, Key, Keys, Named, OneOrMore, Special, WholeNumber, format_key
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
PART_KEYS = Keys(
    Key("check", TEXT, "The check that each such part is held to.", required=True),
    Key("count", WholeNumber(least=1), "The product has exactly so many."),
    Key("least_count", WholeNumber(least=1), "In place of `count`: it has at least so many."),
    Key("title", TEXT, "What reports call such a part."),
    Key("serial", TEXT, "The dossier path of the text that is its serial number."),
    Key("heat", TEXT, "The dossier path of the text that names its heat."),
)
CHECK_KEYS = Keys(
    format_key(FORMAT),
    Key("id", TEXT, "The name that a dossier gives under `check`.", required=True),
    Key("title", TEXT, "What reports call it.", required=True),
    Key("standards", SELECTIONS, "What the product is held to: each `id` or `id@edition`."),
    Key("includes", OneOrMore(TEXT), "Other checks, all of whose requirements this one has too."),
    Key("parts", Named(PART_KEYS), "The kinds of part that the product has, by name."),
    Key(
        "shared",
        OneOrMore(TEXT),
        "Dossier paths, or groups of them, that have one value for the product and all its parts.",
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
class Part:
    """A kind of part that a check's product has, such as its wheels."""

    # What a dossier's item says under `part`.
    name: str
    title: str
    check: Scalar
    least_count: int
    # None if there may be any number more.
    most_count: int | None
    # The dossier paths of the texts by which reports tell one part from another.
    serial: Scalar | None = None
    heat: Scalar | None = None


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
    parts: tuple[Part, ...] = ()
    # The paths and groups in which no part may differ from the product.
    shared: tuple[Scalar, ...] = ()
    # The names of the checks that it includes. `Library.check` has merged them into the above.
    includes: tuple[Scalar, ...] = ()


def read_check(content: Mapping) -> Check:
    """Reads one check's file, without the checks that it includes."""
    content.check_format(FORMAT)
    with CHECK_KEYS.reading(content):
        includes = tuple(item.scalar() for item in content.each("includes"))
        has_standards = "standards" in content or not includes
        if "parts" in content and "standards" not in content and not includes:
            fix = "add `standards` or `includes`, with at least one requirement on the whole"
            raise error("the whole product is held to nothing", content.span_of("parts"), fix)
        if "shared" in content and "parts" not in content:
            raise error("`shared` needs `parts`", content.span_of("shared"), "remove it")
        return Check(
            id=content.text("id"),
            title=content.text("title"),
            standards=read_selections(content["standards"]) if has_standards else (),
            out_of_scope=tuple(item.scalar().text for item in content.each("out_of_scope")),
            editions=read_selections(content["editions"]) if "editions" in content else (),
            premises=tuple(content.each("premises")),
            parts=tuple(_read_part(name, node) for name, node in content.section("parts")),
            shared=tuple(item.scalar() for item in content.each("shared")),
            includes=includes,
        )


def _read_part(name: Scalar, node: Node) -> Part:
    with PART_KEYS.reading(node) as entry:
        if ("count" in entry) == ("least_count" in entry):
            fix = "give either `count` or `least_count`"
            raise error(f"the number of `{name.text}` parts is not clear", name.span, fix)
        written = (entry.get("count") or entry["least_count"]).scalar()
        count = written.whole_number()
        if not 1 <= count <= limits.PARTS:
            message = f"a product has from 1 to {limits.PARTS} parts of one kind"
            raise error(message, written.span, "correct the number")
        return Part(
            name=name.text,
            title=entry.text("title", name.text),
            check=entry["check"].scalar(),
            least_count=count,
            most_count=count if "count" in entry else None,
            serial=entry["serial"].scalar() if "serial" in entry else None,
            heat=entry["heat"].scalar() if "heat" in entry else None,
        )


def include_check(check: Check, included: Check, name: Scalar) -> Check:
    """The check with all that another asks as well. `name` is where it names the other."""
    if included.parts:
        message = f"`{included.id}` has parts, so it cannot be included"
        raise error(message, name.span, "name its standards and its parts here")
    return replace(
        check,
        standards=_merge_selections(check.standards, included.standards, name),
        editions=_merge_selections(check.editions, included.editions, name),
        out_of_scope=tuple(dict.fromkeys((*check.out_of_scope, *included.out_of_scope))),
        premises=tuple(dict.fromkeys((*check.premises, *included.premises))),
    )


def _merge_selections(
    own: tuple[Selection, ...], further: tuple[Selection, ...], name: Scalar
) -> tuple[Selection, ...]:
    merged = {selection.id: selection for selection in own}
    for selection in further:
        earlier = merged.setdefault(selection.id, selection)
        if earlier.edition.casefold() != selection.edition.casefold():
            message = f"`{name.text}` names {selection.name.text}, and not {earlier.name.text}"
            raise error(message, name.span, "name one edition in all these checks")
        # A selection that names no requirement has them all.
        requirements = {one.text: one for one in (*earlier.requirements, *selection.requirements)}
        if not (earlier.requirements and selection.requirements):
            requirements = {}
        merged[selection.id] = Selection(earlier.name, tuple(requirements.values()))
    return tuple(merged.values())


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
