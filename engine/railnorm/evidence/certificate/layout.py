"""A file of mappings/: which part of a certificate fills which dossier field."""

import re
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache

from railnorm.base.diagnostics import error
from railnorm.base.files import shipped_folder
from railnorm.base.nodes import Mapping, Node, Scalar
from railnorm.base.source import Span
from railnorm.base.yaml_reader import read_yaml
from railnorm.evidence.certificate.conditions import InspectionCondition, read_condition
from railnorm.evidence.certificate.json_nodes import descend
from railnorm.rules.fields import read_field
from railnorm.rules.model import Field

FORMAT = 1


@dataclass(frozen=True)
class ResultField:
    """One dossier field that a test fills."""

    path: str
    # Its key within the test.
    key: str
    # Its kind of quantity, and the bounds outside which a value is an error.
    possible: Field
    is_list: bool
    # Where the unit stands, if not beside the number.
    unit_key: str
    conditions: tuple[InspectionCondition, ...]


@dataclass(frozen=True)
class Purpose:
    """What a test may count as. Several purposes share one kind of test."""

    # As a dossier calls it under `inspections`.
    name: str
    # The key of its kind of test within an inspection.
    key: str
    conditions: tuple[InspectionCondition, ...]
    results: tuple[ResultField, ...]


@dataclass(frozen=True)
class Composition:
    """Where a certificate has the chemical composition, and which fields that fills."""

    # Its key within an inspection.
    key: str
    # The dossier's group of fields for the contents.
    group: str
    # The dossier path of each symbol in lower case.
    paths: dict[str, str]
    # The bounds of any content.
    possible: Field
    # By symbol in lower case: a content above this, with no unit, can only be a percentage.
    percent_above: dict[str, Fraction]


@dataclass(frozen=True)
class CertificateLayout:
    """One format of certificate, as a mapping file describes it."""

    title: str
    # For each dossier path that takes a name of the product, the JSON path of those names.
    designations: dict[str, str]
    # The JSON path of the inspections, and the key of the heat within each.
    inspections: str
    heat_key: str
    # The keys that hold free remarks, and no results.
    remarks: tuple[str, ...]
    composition: Composition
    purposes: tuple[Purpose, ...]
    # For each pattern of a unit's spelling, the unit.
    units: dict[str, str]

    @property
    def paths(self) -> list[str]:
        """Every dossier path that such a certificate may fill."""
        paths = [*self.designations, *self.composition.paths.values()]
        for purpose in self.purposes:
            paths += [result.path for result in purpose.results]
        return paths

    def with_unbounded_results(self) -> "CertificateLayout":
        """The same layout, in which the results of tests keep their units and lose their bounds."""
        purposes = []
        for purpose in self.purposes:
            results = []
            for result in purpose.results:
                results.append(replace(result, possible=Field(result.possible.type)))
            purposes.append(replace(purpose, results=tuple(results)))
        return replace(self, purposes=tuple(purposes))


def layout_of(certificate: Node, named_at: Span) -> CertificateLayout:
    """The layout of the format and version that a certificate names."""
    known = []
    for content in _mapping_files():
        version = content.section("version").only("at", "pattern", "from", "to")
        first, last = version.text("from"), version.text("to")
        known.append(f"{content.text('title')} v{first} to v{last}, named in {version.text('at')}")
        stated = descend(certificate, version.text("at"))
        if not isinstance(stated, Scalar):
            continue
        found = re.search(version.text("pattern"), stated.text[:1000], re.I)
        if not found:
            continue
        if not _parse_version(first) <= _parse_version(found[1]) <= _parse_version(last):
            message = f"this is version {found[1]}, and this release reads v{first} to v{last}"
            raise error(message, stated.span, "install a later release, or type the values")
        return _read_layout(content)
    message = f"{certificate.span.source.name} does not name a certificate format that is known"
    raise error(message, named_at, f"give a certificate in one of these: {'; '.join(known)}")


@cache
def shipped_layouts() -> list[CertificateLayout]:
    return list(map(_read_layout, _mapping_files()))


def _mapping_files() -> list[Mapping]:
    paths = sorted(shipped_folder("mappings").glob("*.yaml"))
    contents = [read_yaml(path, f"mappings/{path.name}") for path in paths]
    for content in contents:
        content.check_format(FORMAT)
    return contents


@cache
def _read_layout(content: Mapping) -> CertificateLayout:
    content.only(
        "format", "title", "version", "designations", "inspections", "composition", "units", "tests"
    )
    inspections = content.section("inspections").only("at", "heat", "remarks")
    tests = content.section("tests")
    return CertificateLayout(
        content.text("title"),
        _texts_by_key(content.section("designations")),
        inspections.text("at"),
        inspections.text("heat"),
        tuple(key.scalar().text for key in inspections.each("remarks")),
        _read_composition(content.section("composition")),
        tuple(_read_purpose(name.text, node.mapping()) for name, node in tests),
        _texts_by_key(content.section("units")),
    )


def _read_composition(entry: Mapping) -> Composition:
    entry.only("at", "group", "symbols", "possible", "percent_above")
    group = entry.text("group")
    symbols = [node.scalar().text for node in entry.each("symbols")]
    above = _texts_by_key(entry.section("percent_above"))
    return Composition(
        entry.text("at"),
        group,
        {symbol.casefold(): f"{group}.{symbol}" for symbol in symbols},
        read_field(entry["possible"]),
        {symbol.casefold(): Fraction(number) for symbol, number in above.items()},
    )


def _read_purpose(name: str, entry: Mapping) -> Purpose:
    entry.only("at", "conditions", "fields")
    results = tuple(
        _read_result_field(path.text, node.mapping()) for path, node in entry.section("fields")
    )
    return Purpose(name, entry.text("at"), _read_conditions(entry), results)


def _read_result_field(path: str, entry: Mapping) -> ResultField:
    entry.only("at", "possible", "list", "unit_in", "conditions")
    possible = read_field(entry["possible"])
    unit_key = entry.text("unit_in", "")
    return ResultField(
        path, entry.text("at"), possible, entry.flag("list"), unit_key, _read_conditions(entry)
    )


def _read_conditions(entry: Mapping) -> tuple[InspectionCondition, ...]:
    return tuple(map(read_condition, entry.each("conditions")))


def _texts_by_key(entry: Mapping) -> dict[str, str]:
    return {key.text: node.scalar().text for key, node in entry}


def _parse_version(version: str) -> list[int]:
    return [int(part) for part in version.split(".")]
