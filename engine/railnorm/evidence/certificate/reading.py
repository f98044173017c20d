"""A certificate's results, as dossier fields that know their JSON path."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path

from railnorm.base import limits
from railnorm.base.diagnostics import ProblemKind, Problems, error, listed
from railnorm.base.files import read_bytes
from railnorm.base.nodes import Mapping, Node, Scalar, Sequence
from railnorm.base.problem_kinds import OptionNeeded
from railnorm.base.source import Span
from railnorm.evidence.certificate.conditions import Fit, judge_all
from railnorm.evidence.certificate.inspections import (
    Inspection,
    UnassignedTestError,
    check_assignments,
    inspections_in,
    need_chosen,
    of_one_heat,
    purpose_of,
)
from railnorm.evidence.certificate.json_nodes import descend, object_at, parse_json, text_at
from railnorm.evidence.certificate.layout import Layout, Purpose, Result, layout_of
from railnorm.evidence.certificate.measurements import (
    Measurement,
    UnreadableError,
    read_measurement,
    usual_spelling,
)
from railnorm.evidence.certificate.request import Request, certificate_entry, read_request
from railnorm.evidence.format import path_of
from railnorm.evidence.given import Evidence
from railnorm.evidence.problem_kinds import UnassignedTest
from railnorm.quantities.numbers import read_number

# Certificates carry logos and attachments as text.
_ELEMENT_KEYS = ("Symbol", "Actual", "Unit", "Minimum", "Maximum", "Formula")


@dataclass(frozen=True)
class Certificate:
    named_at: Span
    evidence: Evidence
    # For each dossier path, every place that gives it.
    results: dict[str, list[Node]]
    # For each dossier path, the product's names. Only some may be among a rule's choices.
    designations: dict[str, list[Scalar]]
    # For each dossier path, all that can be read, whatever the dossier ignores or prefers.
    everything: dict[str, list[Node]]
    notice_kinds: dict[str, ProblemKind]


def read_certificate(node: Node, folder: Path, *, bounded: bool = True) -> Certificate:
    """Unless `bounded`, results of tests are held only to the bounds of the rules' inputs."""
    entry = certificate_entry(node)
    file = entry["file"].scalar()
    path = path_of(file, folder)
    data = read_bytes(path, limits.CERTIFICATE_BYTES, file.span)
    content = parse_json(data, str(path), file.span)
    layout = layout_of(content, file.span)
    request = read_request(entry, layout)
    reader = _Reader(layout if bounded else layout.with_unbounded_results(), request)
    reader.read(content)
    reader.problems.raise_any()
    digest, notices = hashlib.sha256(data).hexdigest(), tuple(reader.notices)
    evidence = Evidence(path, file.text, digest, f"{layout.title} certificate", {}, notices)
    everything = _everything(content, layout, request)
    return Certificate(
        file.span, evidence, reader.results, reader.designations, everything, reader.notice_kinds
    )


def _everything(content: Node, layout: Layout, request: Request) -> dict[str, list[Node]]:
    """Faults are passed over, since a field may be ignored just because it cannot be read."""
    reader = _Reader(layout, replace(request, ignored=frozenset(), takes_every_test=True))
    reader.read(content)
    return reader.results | {path: [*names] for path, names in reader.designations.items()}


class _Reader:
    def __init__(self, layout: Layout, request: Request) -> None:
        self._layout, self._request, self._name = layout, request, request.file.text
        self.problems = Problems()
        self._fieldless: dict[str, None] = {}
        self.notices: list[str] = []
        self.notice_kinds: dict[str, ProblemKind] = {}
        self.results: dict[str, list[Node]] = {}
        self.designations: dict[str, list[Scalar]] = {}

    def read(self, content: Node) -> None:
        layout, request = self._layout, self._request
        for path, place in layout.designations.items():
            found = descend(content, place)
            names = [node.scalar() for node in found.one_or_more()] if found else []
            if (names := [n for n in names if n.text]) and path not in request.ignored:
                self.designations[path] = names
        every = inspections_in(content, layout)
        inspections = of_one_heat(every, request)
        check_assignments(inspections, request, layout)
        if others := sorted({one.number for one in every} - {one.number for one in inspections}):
            numbers = listed(map(str, others))
            self._unread(f"inspection {numbers}", "it is not marked as the dossier's heat")
        for inspection in inspections:
            self._inspection(inspection)
        if request.ignored:
            self._unread(listed(sorted(request.ignored)), "the dossier says to ignore it")
        if self._fieldless:
            names_ = listed(self._fieldless)
            self.notices.append(
                f"In {self._name}, these fill no field and were not read: {names_}."
            )
        if not self.results:
            lacking = (
                "that could be read" if every else f"({layout.inspections} is absent or empty)"
            )
            self.notices.insert(0, f"{self._name} has no test results {lacking}.")

    def _inspection(self, inspection: Inspection) -> None:
        layout = self._layout
        for key, node in inspection.content:
            purposes = [purpose for purpose in layout.purposes if purpose.key == key.text]
            if node.is_empty:
                continue
            with self._attempt(f"the {key.text} of inspection {inspection.number}"):
                if key.text == layout.composition.key:
                    need_chosen(layout.composition.group, inspection, self._request)
                    self._composition(object_at(node), inspection)
                elif purposes:
                    self._test(object_at(node), inspection, purposes)
                elif not isinstance(node, Scalar) and key.text not in layout.remarks:
                    self._fieldless[key.text] = None

    def _composition(self, section: Mapping, inspection: Inspection) -> None:
        composition = self._layout.composition
        found: list[tuple[str, Measurement]] = []
        for key, node in section:
            if isinstance(node, Scalar) or key.text in self._layout.remarks:
                continue
            symbol = text_at(object_at(node), "Symbol")
            path = composition.paths.get(symbol.casefold())
            if path is None:
                self._other_element(node.mapping(), symbol or key.text)
            elif path not in self._request.ignored:
                with self._attempt(f"{symbol} of inspection {inspection.number}", path):
                    found.append((symbol.casefold(), _content(node.mapping())))
        bare = self._bare_unit([(symbol, one) for symbol, one in found if not one.unit])
        for symbol, content in found:
            path = composition.paths[symbol]
            with self._attempt(f"{path} of inspection {inspection.number}", path):
                scalar = content.checked(composition.possible, bare)
                self.results.setdefault(path, []).append(scalar)

    def _other_element(self, element: Mapping, symbol: str) -> None:
        self._fieldless[symbol[:40]] = None
        # Without a unit or with a formula, it may be a ratio, which has no bounds.
        if "Unit" in element and "Formula" not in element:
            with self._attempt("", f"the content of {symbol}"):
                _content(element).checked(self._layout.composition.possible)

    def _bare_unit(self, bare: list[tuple[str, Measurement]]) -> str:
        """A fraction that is taken for a percentage would pass any upper limit."""
        if self._request.contents or not bare:
            return "1" if self._request.contents == "fraction" else "%"
        above, total = self._layout.composition.percent_above, Fraction(0)
        for symbol, content in bare:
            with Scalar(content.span, content.number).located():
                number = read_number(content.number, "point")
            total += number
            if number < 0 or total > 1 or number > above.get(symbol, 1):
                return "%"
        message = "the contents have no unit, and are so small that they may be fractions"
        fix = (
            "if 0.0015 means 0.15 %, add `contents: fraction` beside the certificate's `file`; "
            "if it means 0.0015 %, add `contents: percent`"
        )
        raise error(message, bare[0][1].span, fix, OptionNeeded("contents"))

    def _test(self, section: Mapping, inspection: Inspection, purposes: list[Purpose]) -> None:
        try:
            purpose = purpose_of(inspection, purposes, self._request)
        except UnreadableError:
            self._need_possible(section, purposes)
            raise
        for result in purpose.results:
            if result.path in self._request.ignored:
                continue
            with self._attempt(f"{result.path} of inspection {inspection.number}", result.path):
                if result.key not in section:
                    raise UnreadableError(f"its {purpose.key} has no {result.key}")
                finding = judge_all(result.conditions, inspection.content)
                if finding.fit == Fit.NO:
                    raise UnreadableError(finding.why)
                if finding.fit == Fit.UNCLEAR and purpose.name not in self._request.inspections:
                    raise UnassignedTestError(finding.why, inspection, purpose.name)
                node = self._result(section, result)
                self.results.setdefault(result.path, []).append(node)
        elsewhere = {result.key for one in purposes for result in one.results}
        for key in sorted(elsewhere - {result.key for result in purpose.results}):
            if key in section:
                self._fieldless[f"{key} of inspection {inspection.number}"] = None

    def _need_possible(self, section: Mapping, purposes: list[Purpose]) -> None:
        """An impossible value is an error even in a test that is left unread."""
        for result in purposes[0].results:
            if result.key in section and result.path not in self._request.ignored:
                with self._attempt(""):
                    self._result(section, result)

    def _result(self, section: Mapping, result: Result) -> Node:
        node, spellings = section[result.key], self._layout.units
        fallback = text_at(section, result.unit_key) if result.unit_key else ""
        values = [
            one.with_unit(usual_spelling(one.unit or fallback, spellings)).checked(result.possible)
            for one in map(read_measurement, node.one_or_more())
        ]
        if not values or (len(values) > 1 and not result.is_list):
            wanted = "some are" if result.is_list else "one is"
            raise UnreadableError(f"it has {len(values)} values, and {wanted} needed")
        if not result.is_list:
            return values[0]
        source, text = node.span.source, "; ".join(value.text for value in values)
        return Sequence(Span.at_place(source.name, source.place, text), list(values))

    @contextmanager
    def _attempt(self, what: str, context: str = "") -> Iterator[None]:
        with self.problems.caught(context):
            try:
                yield
            except UnreadableError as reason:
                if what:
                    self._unread(what, reason)

    def _unread(self, what: str, why: str | UnreadableError) -> None:
        statement = f"In {self._name}, {what} was not read: {why}"
        if isinstance(why, UnassignedTestError):
            kind = UnassignedTest(statement, why.test, why.other_tests, why.inspection.number)
            self.notices.append(kind.notice())
            self.notice_kinds[kind.notice()] = kind
        else:
            self.notices.append(f"{statement}.")


def _content(element: Mapping) -> Measurement:
    if "Actual" not in element.only(*_ELEMENT_KEYS):
        raise UnreadableError("it has no value")
    content, unit = read_measurement(element["Actual"]), text_at(element, "Unit")
    if unit and content.unit not in ("", unit):
        raise UnreadableError(f"it is given in both `{content.unit[:40]}` and `{unit[:40]}`")
    return content.with_unit(unit or content.unit)
