"""What a dossier says under `certificate`."""

from collections.abc import Iterator
from dataclasses import dataclass

from railnorm.base.diagnostics import error, suggest
from railnorm.base.nodes import Mapping, Node, Scalar
from railnorm.evidence.certificate.layout import Layout

KEYS = ("file", "heat", "inspections", "contents", "ignore")


@dataclass(frozen=True)
class Request:
    file: Scalar
    heat: Scalar | None
    # For a purpose or the composition: the number of its inspection, from 1.
    inspections: dict[str, Scalar]
    contents: str
    ignored: frozenset[str]
    # Also read a plain test where `inspections` takes the same test from another inspection.
    takes_every_test: bool = False


def certificate_entry(node: Node) -> Mapping:
    if not isinstance(node, Mapping):
        fix = "write `certificate: {file: heat.json}`"
        raise error("a certificate is named by its `file`", node.span, fix)
    return node.with_lower_case_keys().only(*KEYS)


def read_request(entry: Mapping, layout: Layout) -> Request:
    names = [layout.composition.group, *(purpose.name for purpose in layout.purposes)]
    inspections: dict[str, Scalar] = {}
    for key, number in _flattened(entry.section("inspections"), ""):
        if inspections.setdefault(_known(key, names), number) is not number:
            raise error(f"`{key.text}` is given twice", key.span, "keep one")
    known = [*names, *layout.paths]
    left_out = [_known(node.scalar(), known) for node in entry.each("ignore")]
    ignored = (p for p in layout.paths if any(f"{p}.".startswith(f"{n}.") for n in left_out))
    return Request(
        entry["file"].scalar(),
        entry["heat"].scalar() if "heat" in entry else None,
        inspections,
        _known(entry["contents"].scalar(), ["percent", "fraction"]) if "contents" in entry else "",
        frozenset(ignored),
    )


def _flattened(entry: Mapping, prefix: str) -> Iterator[tuple[Scalar, Scalar]]:
    for key, node in entry:
        if isinstance(node, Mapping):
            yield from _flattened(node, f"{prefix}{key.text}.")
        elif not node.is_empty:
            yield Scalar(key.span, prefix + key.text), node.scalar()


def _known(written: Scalar, names: list[str]) -> str:
    for name in names:
        if name.casefold() == written.text.casefold():
            return name
    raise error(f"`{written.text}` is not known here", written.span, suggest(written.text, names))
