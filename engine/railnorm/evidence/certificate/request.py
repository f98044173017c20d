"""What a dossier says under `certificate`."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from railnorm.base.diagnostics import error, suggest
from railnorm.base.keys import ANY_MAPPING, TEXT, Key, Keys, OneOrMore, Words
from railnorm.base.nodes import Mapping, Node, Scalar
from railnorm.evidence.certificate.layout import CertificateLayout
from railnorm.evidence.details import DETAIL_KEYS

_CONTENTS = ("percent", "fraction")
CERTIFICATE_KEYS = Keys(
    Key("file", TEXT, "The JSON file, relative to the dossier.", required=True),
    Key("heat", TEXT, "The heat to read, where the certificate covers several."),
    Key("inspections", ANY_MAPPING, "Which inspection is which test, counting from 1."),
    Key("contents", Words(_CONTENTS), "What contents without a unit are."),
    Key("ignore", OneOrMore(TEXT, 1), "Fields or groups to leave unread."),
    *DETAIL_KEYS,
    any_case=True,
)


@dataclass(frozen=True)
class CertificateRequest:
    """Which certificate a dossier names, and how it is to be read."""

    file: Scalar
    heat: Scalar | None
    # For a purpose or the composition: the number of its inspection, from 1.
    inspections: dict[str, Scalar]
    # What contents without a unit are: "percent", "fraction", or empty if it is not said.
    contents: str
    # The dossier paths to leave unread.
    ignored: frozenset[str]
    # Also read a plain test where `inspections` takes the same test from another inspection.
    takes_every_test: bool = False


def certificate_entry(node: Node) -> Mapping:
    """The value of `certificate`, held to its keys."""
    if not isinstance(node, Mapping):
        fix = "write `certificate: {file: heat.json}`"
        raise error("a certificate is named by its `file`", node.span, fix)
    return CERTIFICATE_KEYS.check(node)


def read_request(entry: Mapping, layout: CertificateLayout) -> CertificateRequest:
    """Reads the options, whose names of tests and fields are those of the certificate's layout."""
    names = [layout.composition.group, *(purpose.name for purpose in layout.purposes)]
    inspections: dict[str, Scalar] = {}
    for key, number in _flatten(entry.section("inspections"), ""):
        if inspections.setdefault(_known_name(key, names), number) is not number:
            raise error(f"`{key.text}` is given twice", key.span, "keep one")
    known = [*names, *layout.paths]
    ignored = set()
    for node in entry.each("ignore"):
        name = _known_name(node.scalar(), known)
        for path in layout.paths:
            if path == name or path.startswith(f"{name}."):
                ignored.add(path)
    file = entry["file"].scalar()
    heat = entry["heat"].scalar() if "heat" in entry else None
    contents = _known_name(entry["contents"].scalar(), _CONTENTS) if "contents" in entry else ""
    return CertificateRequest(file, heat, inspections, contents, frozenset(ignored))


def _flatten(entry: Mapping, prefix: str) -> Iterator[tuple[Scalar, Scalar]]:
    """Yields the values in nested mappings, each with its keys joined by points."""
    for key, node in entry:
        if isinstance(node, Mapping):
            yield from _flatten(node, f"{prefix}{key.text}.")
        elif not node.is_empty:
            yield Scalar(key.span, prefix + key.text), node.scalar()


def _known_name(written: Scalar, names: Collection[str]) -> str:
    """The one of `names` that is written, in whatever letter case."""
    for name in names:
        if name.casefold() == written.text.casefold():
            return name
    raise error(f"`{written.text}` is not known here", written.span, suggest(written.text, names))
