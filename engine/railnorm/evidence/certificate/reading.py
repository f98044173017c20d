"""A certificate's results, as dossier fields that know their JSON path."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path

from railnorm.base import limits
from railnorm.base.diagnostics import ProblemKind, Problems, error, list_names
from railnorm.base.files import read_bytes
from railnorm.base.nodes import Mapping, Node, Scalar, Sequence
from railnorm.base.problem_kinds import OptionNeeded
from railnorm.base.source import Span
from railnorm.evidence import sentences
from railnorm.evidence.certificate.conditions import Fit, judge_all
from railnorm.evidence.certificate.inspections import (
    Inspection,
    UnassignedTestError,
    check_assignments,
    check_is_chosen,
    purpose_of,
    read_inspections,
    select_heat,
)
from railnorm.evidence.certificate.json_nodes import descend, object_at, parse_json, text_at
from railnorm.evidence.certificate.layout import CertificateLayout, Purpose, ResultField, layout_of
from railnorm.evidence.certificate.measurements import (
    Measurement,
    UnreadableError,
    read_measurement,
    usual_spelling,
)
from railnorm.evidence.certificate.request import (
    CertificateRequest,
    certificate_entry,
    read_request,
)
from railnorm.evidence.details import read_details
from railnorm.evidence.format import path_of
from railnorm.evidence.given import Evidence
from railnorm.evidence.problem_kinds import UnassignedTest
from railnorm.quantities.numbers import read_number

# The keys of one element of the chemical composition.
_ELEMENT_KEYS = ("Symbol", "Actual", "Unit", "Minimum", "Maximum", "Formula")


@dataclass(frozen=True)
class Certificate:
    """What was read from one certificate."""

    # Where the dossier names its file.
    named_at: Span
    evidence: Evidence
    # For each dossier path, every place that gives it.
    results: dict[str, list[Node]]
    # For each dossier path, the product's names. Only some may be among a rule's choices.
    designations: dict[str, list[Scalar]]
    # For each dossier path, all that can be read, whatever the dossier ignores or prefers.
    everything: dict[str, list[Node]]
    # As in `Given`.
    notice_kinds: dict[str, ProblemKind]
    details: dict[str, str]


def read_certificate(node: Node, folder: Path, *, bounded: bool = True) -> Certificate:
    """Reads the certificate that a dossier names at `node`.

    Unless `bounded`, results of tests are held only to the bounds of the rules' inputs.
    """
    entry = certificate_entry(node)
    file = entry["file"].scalar()
    path = path_of(file, folder)
    data = read_bytes(path, limits.CERTIFICATE_BYTES, file.span)
    content = parse_json(data, str(path), file.span)
    layout = layout_of(content, file.span)
    request = read_request(entry, layout)
    reader = _CertificateReader(layout if bounded else layout.with_unbounded_results(), request)
    reader.read(content)
    reader.problems.raise_any()
    digest = hashlib.sha256(data).hexdigest()
    notices = tuple(reader.notices)
    extent = sentences.CERTIFICATE(format=layout.title)
    evidence = Evidence(path, file.text, digest, extent, {}, notices)
    everything = _read_everything(content, layout, request)
    return Certificate(
        file.span,
        evidence,
        reader.results,
        reader.designations,
        everything,
        reader.notice_kinds,
        read_details(entry),
    )


def _read_everything(
    content: Node, layout: CertificateLayout, request: CertificateRequest
) -> dict[str, list[Node]]:
    """Reads the certificate again, as if the dossier ignored and preferred nothing.

    Faults are passed over, since a field may be ignored just because it cannot be read.
    """
    reader = _CertificateReader(
        layout, replace(request, ignored=frozenset(), takes_every_test=True)
    )
    reader.read(content)
    return reader.results | {path: [*names] for path, names in reader.designations.items()}


class _CertificateReader:
    """Gathers the results of one certificate, its faults, and a notice for all that is unread."""

    def __init__(self, layout: CertificateLayout, request: CertificateRequest) -> None:
        self._layout = layout
        self._request = request
        self._name = request.file.text
        self.problems = Problems()
        # The names of what fills no dossier field, as an ordered set.
        self._without_field: dict[str, None] = {}
        self.notices: list[str] = []
        self.notice_kinds: dict[str, ProblemKind] = {}
        self.results: dict[str, list[Node]] = {}
        self.designations: dict[str, list[Scalar]] = {}

    def read(self, content: Node) -> None:
        self._read_designations(content)
        every = read_inspections(content, self._layout)
        inspections = select_heat(every, self._request)
        check_assignments(inspections, self._request, self._layout)
        selected = {inspection.number for inspection in inspections}
        others = [str(other.number) for other in every if other.number not in selected]
        if others:
            self._note_unread(
                sentences.INSPECTIONS(numbers=list_names(others)), sentences.OTHER_HEAT()
            )
        for inspection in inspections:
            self._read_inspection(inspection)
        if self._request.ignored:
            ignored = list_names(sorted(self._request.ignored))
            self._note_unread(ignored, sentences.IGNORED())
        if self._without_field:
            names = list_names(self._without_field)
            self.notices.append(sentences.FILL_NO_FIELD(file=self._name, names=names))
        if not self.results:
            if every:
                notice = sentences.NO_READABLE_RESULTS(file=self._name)
            else:
                place = self._layout.inspections
                notice = sentences.NO_RESULTS(file=self._name, place=place)
            self.notices.insert(0, notice)

    def _read_designations(self, content: Node) -> None:
        for path, place in self._layout.designations.items():
            found = descend(content, place)
            if not found:
                continue
            scalars = [node.scalar() for node in found.one_or_more()]
            names = [name for name in scalars if name.text]
            if names and path not in self._request.ignored:
                self.designations[path] = names

    def _read_inspection(self, inspection: Inspection) -> None:
        layout = self._layout
        for key, node in inspection.content:
            purposes = [purpose for purpose in layout.purposes if purpose.key == key.text]
            if node.is_empty:
                continue
            what = sentences.SECTION_OF_INSPECTION(key=key.text, number=inspection.number)
            with self._reading(what):
                if key.text == layout.composition.key:
                    check_is_chosen(layout.composition.group, inspection, self._request)
                    self._read_composition(object_at(node), inspection)
                elif purposes:
                    self._read_test(object_at(node), inspection, purposes)
                elif not isinstance(node, Scalar) and key.text not in layout.remarks:
                    self._without_field[key.text] = None

    def _read_composition(self, section: Mapping, inspection: Inspection) -> None:
        composition = self._layout.composition
        found: list[tuple[str, Measurement]] = []
        for key, node in section:
            if isinstance(node, Scalar) or key.text in self._layout.remarks:
                continue
            symbol = text_at(object_at(node), "Symbol")
            path = composition.paths.get(symbol.casefold())
            if path is None:
                self._pass_over_element(node.mapping(), symbol or key.text)
            elif path not in self._request.ignored:
                what = sentences.VALUE_OF_INSPECTION(name=symbol, number=inspection.number)
                with self._reading(what, path):
                    found.append((symbol.casefold(), _read_content(node.mapping())))
        bare = [(symbol, content) for symbol, content in found if not content.unit]
        default_unit = self._unit_of_bare_contents(bare)
        for symbol, content in found:
            path = composition.paths[symbol]
            what = sentences.VALUE_OF_INSPECTION(name=path, number=inspection.number)
            with self._reading(what, path):
                scalar = content.to_scalar(composition.possible, default_unit)
                self.results.setdefault(path, []).append(scalar)

    def _pass_over_element(self, element: Mapping, symbol: str) -> None:
        """Notes an element that fills no field. An impossible content is an error all the same."""
        self._without_field[symbol[:40]] = None
        # Without a unit or with a formula, it may be a ratio, which has no bounds.
        if "Unit" in element and "Formula" not in element:
            with self._reading("", f"the content of {symbol}"):
                _read_content(element).to_scalar(self._layout.composition.possible)

    def _unit_of_bare_contents(self, bare: list[tuple[str, Measurement]]) -> str:
        """The unit of the contents that have none: `%` or `1`. Raises InputError if it is unclear.

        A fraction that is taken for a percentage would pass any upper limit.
        """
        if self._request.contents or not bare:
            return "1" if self._request.contents == "fraction" else "%"
        percent_above = self._layout.composition.percent_above
        total = Fraction(0)
        for symbol, content in bare:
            with Scalar(content.span, content.number).locate_errors():
                number = read_number(content.number, "point")
            total += number
            if number < 0 or total > 1 or number > percent_above.get(symbol, 1):
                return "%"
        message = "the contents have no unit, and are so small that they may be fractions"
        fix = (
            "if 0.0015 means 0.15 %, add `contents: fraction` beside the certificate's `file`; "
            "if it means 0.0015 %, add `contents: percent`"
        )
        raise error(message, bare[0][1].span, fix, OptionNeeded("contents"))

    def _read_test(self, section: Mapping, inspection: Inspection, purposes: list[Purpose]) -> None:
        try:
            purpose = purpose_of(inspection, purposes, self._request)
        except UnreadableError:
            self._check_possible(section, purposes)
            raise
        for result in purpose.results:
            if result.path in self._request.ignored:
                continue
            what = sentences.VALUE_OF_INSPECTION(name=result.path, number=inspection.number)
            with self._reading(what, result.path):
                if result.key not in section:
                    why = sentences.TEST_LACKS_RESULT(test=purpose.key, result=result.key)
                    raise UnreadableError(why)
                outcome = judge_all(result.conditions, inspection.content)
                if outcome.fit == Fit.NO:
                    raise UnreadableError(outcome.why)
                if outcome.fit == Fit.UNCLEAR and purpose.name not in self._request.inspections:
                    raise UnassignedTestError(outcome.why, inspection, purpose.name)
                node = self._read_result(section, result)
                self.results.setdefault(result.path, []).append(node)
        other_keys = set()
        for other in purposes:
            other_keys |= {result.key for result in other.results}
        other_keys -= {result.key for result in purpose.results}
        for key in sorted(other_keys):
            if key in section:
                what = sentences.VALUE_OF_INSPECTION(name=key, number=inspection.number)
                self._without_field[what] = None

    def _check_possible(self, section: Mapping, purposes: list[Purpose]) -> None:
        """Refuses an impossible value even in a test that is left unread."""
        for result in purposes[0].results:
            if result.key in section and result.path not in self._request.ignored:
                with self._reading(""):
                    self._read_result(section, result)

    def _read_result(self, section: Mapping, result: ResultField) -> Node:
        """The value of one field, or its list of values, as a dossier would write it."""
        node = section[result.key]
        default_unit = text_at(section, result.unit_key) if result.unit_key else ""
        values = []
        for item in node.one_or_more():
            measurement = read_measurement(item)
            unit = usual_spelling(measurement.unit or default_unit, self._layout.units)
            values.append(measurement.with_unit(unit).to_scalar(result.possible))
        if not values or (len(values) > 1 and not result.is_list):
            sentence = (
                sentences.SOME_VALUES_NEEDED if result.is_list else sentences.ONE_VALUE_NEEDED
            )
            raise UnreadableError(sentence(count=len(values)))
        if not result.is_list:
            return values[0]
        source = node.span.source
        text = "; ".join(value.text for value in values)
        return Sequence(Span.at_place(source.name, source.place, text), list(values))

    @contextmanager
    def _reading(self, what: str, context: str = "") -> Iterator[None]:
        """Gathers the errors of a block, and turns an UnreadableError into a notice about `what`.

        With an empty `what` there is no notice.
        """
        with self.problems.collecting(context):
            try:
                yield
            except UnreadableError as reason:
                if what:
                    self._note_unread(what, reason)

    def _note_unread(self, what: str, why: str | UnreadableError) -> None:
        if isinstance(why, UnassignedTestError):
            statement = sentences.TEST_NOT_READ(file=self._name, what=what, why=why)
            kind = UnassignedTest(statement, why.test, why.other_tests, why.inspection.number)
            self.notices.append(kind.notice())
            self.notice_kinds[kind.notice()] = kind
        else:
            self.notices.append(sentences.NOT_READ(file=self._name, what=what, why=why))


def _read_content(element: Mapping) -> Measurement:
    """The content of one element in the chemical composition."""
    element.only(*_ELEMENT_KEYS)
    if "Actual" not in element:
        raise UnreadableError(sentences.NO_VALUE())
    content = read_measurement(element["Actual"])
    unit = text_at(element, "Unit")
    if unit and content.unit not in ("", unit):
        raise UnreadableError(sentences.TWO_UNITS(first=content.unit[:40], second=unit[:40]))
    return content.with_unit(unit or content.unit)
