"""A file of mappings/: which part of a certificate fills which dossier field."""

import re
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache

from railnorm.base.diagnostics import error
from railnorm.base.files import shipped
from railnorm.base.nodes import Mapping, Node, Scalar
from railnorm.base.source import Span
from railnorm.base.yaml_reader import read_yaml
from railnorm.evidence.certificate.conditions import Condition, read_condition
from railnorm.evidence.certificate.json_nodes import descend
from railnorm.rules.fields import read_field
from railnorm.rules.model import Field

FORMAT = 1


@dataclass(frozen=True)
class Result:
    """One dossier field that a test fills."""

    path: str
    key: str
    possible: Field
    is_list: bool
    # Where the unit stands, if not beside the number.
    unit_key: str
    conditions: tuple[Condition, ...]


@dataclass(frozen=True)
class Purpose:
    """What a test may count as. Several purposes share one kind of test."""

    name: str
    key: str
    conditions: tuple[Condition, ...]
    results: tuple[Result, ...]


@dataclass(frozen=True)
class Composition:
    key: str
    group: str
    # The dossier path of each symbol in lower case.
    paths: dict[str, str]
    possible: Field
    percent_above: dict[str, Fraction]


@dataclass(frozen=True)
class Layout:
    title: str
    designations: dict[str, str]
    inspections: str
    heat_key: str
    remarks: tuple[str, ...]
    composition: Composition
    purposes: tuple[Purpose, ...]
    units: dict[str, str]

    @property
    def paths(self) -> list[str]:
        results = (result.path for purpose in self.purposes for result in purpose.results)
        return [*self.designations, *self.composition.paths.values(), *results]

    def with_unbounded_results(self) -> "Layout":
        purposes = []
        for purpose in self.purposes:
            results = (replace(r, possible=Field(r.possible.type)) for r in purpose.results)
            purposes.append(replace(purpose, results=tuple(results)))
        return replace(self, purposes=tuple(purposes))


def layout_of(certificate: Node, named_at: Span) -> Layout:
    known = []
    for content in _mappings():
        version = content.section("version").only("at", "pattern", "from", "to")
        first, last = version.text("from"), version.text("to")
        known.append(f"{content.text('title')} v{first} to v{last}, named in {version.text('at')}")
        stated = descend(certificate, version.text("at"))
        if isinstance(stated, Scalar) and (
            found := re.search(version.text("pattern"), stated.text[:1000], re.I)
        ):
            if not _numbered(first) <= _numbered(found[1]) <= _numbered(last):
                message = f"this is version {found[1]}, and this release reads v{first} to v{last}"
                raise error(message, stated.span, "install a later release, or type the values")
            return _layout(content)
    message = f"{certificate.span.source.name} does not name a certificate format that is known"
    raise error(message, named_at, f"give a certificate in one of these: {'; '.join(known)}")


@cache
def shipped_layouts() -> list[Layout]:
    return list(map(_layout, _mappings()))


def _mappings() -> list[Mapping]:
    paths = sorted(shipped("mappings").glob("*.yaml"))
    contents = [read_yaml(path, f"mappings/{path.name}") for path in paths]
    for content in contents:
        content.check_format(FORMAT)
    return contents


@cache
def _layout(content: Mapping) -> Layout:
    content.only(
        "format", "title", "version", "designations", "inspections", "composition", "units", "tests"
    )
    inspections = content.section("inspections").only("at", "heat", "remarks")
    return Layout(
        content.text("title"),
        _texts(content.section("designations")),
        inspections.text("at"),
        inspections.text("heat"),
        tuple(key.scalar().text for key in inspections.each("remarks")),
        _composition(content.section("composition")),
        tuple(_purpose(name.text, node.mapping()) for name, node in content.section("tests")),
        _texts(content.section("units")),
    )


def _composition(entry: Mapping) -> Composition:
    entry.only("at", "group", "symbols", "possible", "percent_above")
    group, symbols = entry.text("group"), [node.scalar().text for node in entry.each("symbols")]
    above = _texts(entry.section("percent_above"))
    return Composition(
        entry.text("at"),
        group,
        {symbol.casefold(): f"{group}.{symbol}" for symbol in symbols},
        read_field(entry["possible"]),
        {symbol.casefold(): Fraction(number) for symbol, number in above.items()},
    )


def _purpose(name: str, entry: Mapping) -> Purpose:
    entry.only("at", "conditions", "fields")
    results = tuple(_result(path.text, node.mapping()) for path, node in entry.section("fields"))
    return Purpose(name, entry.text("at"), _conditions(entry), results)


def _result(path: str, entry: Mapping) -> Result:
    entry.only("at", "possible", "list", "unit_in", "conditions")
    possible, unit_key = read_field(entry["possible"]), entry.text("unit_in", "")
    return Result(
        path, entry.text("at"), possible, entry.flag("list"), unit_key, _conditions(entry)
    )


def _conditions(entry: Mapping) -> tuple[Condition, ...]:
    return tuple(map(read_condition, entry.each("conditions")))


def _texts(entry: Mapping) -> dict[str, str]:
    return {key.text: node.scalar().text for key, node in entry}


def _numbered(version: str) -> list[int]:
    return [int(part) for part in version.split(".")]
