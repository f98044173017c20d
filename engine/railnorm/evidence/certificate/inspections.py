"""A certificate's inspections, and which of their tests counts as what."""

from dataclasses import dataclass

from railnorm.base.diagnostics import error, list_names
from railnorm.base.nodes import Mapping, Node
from railnorm.base.problem_kinds import OptionNeeded, OptionNotWanted
from railnorm.evidence import sentences
from railnorm.evidence.certificate.conditions import ConditionOutcome, Fit, judge_all
from railnorm.evidence.certificate.json_nodes import descend, object_at, text_at
from railnorm.evidence.certificate.layout import CertificateLayout, Purpose
from railnorm.evidence.certificate.measurements import UnreadableError
from railnorm.evidence.certificate.request import CertificateRequest


@dataclass(frozen=True)
class Inspection:
    """One entry in a certificate's list of inspections, which may hold several tests."""

    # Its place in the list, from 1.
    number: int
    content: Mapping
    # Empty if it names none.
    heat: str


class UnassignedTestError(UnreadableError):
    """A test is left unread until the dossier says what it is: `test`, or one of `other_tests`."""

    def __init__(
        self, why: str, inspection: Inspection, test: str, other_tests: tuple[str, ...] = ()
    ) -> None:
        super().__init__(why)
        self.inspection = inspection
        self.test = test
        self.other_tests = other_tests


def read_inspections(certificate: Node, layout: CertificateLayout) -> list[Inspection]:
    found = descend(certificate, layout.inspections)
    nodes = found.one_or_more() if found else []
    inspections = []
    for number, node in enumerate(nodes, 1):
        if not node.is_empty:
            inspections.append(Inspection(number, object_at(node), text_at(node, layout.heat_key)))
    return inspections


def select_heat(inspections: list[Inspection], request: CertificateRequest) -> list[Inspection]:
    """The inspections of the dossier's heat. Different heats must not add up to one pass."""
    heats = list(dict.fromkeys(inspection.heat for inspection in inspections if inspection.heat))
    if request.heat and request.heat.text not in heats:
        message = f"{request.file.text} has no heat `{request.heat.text}`"
        if heats:
            raise error(message, request.heat.span, f"its heats are: {list_names(heats)}")
        fix = "remove `heat`: it names none"
        raise error(message, request.heat.span, fix, OptionNotWanted("heat"))
    if len(heats) < 2:
        return inspections
    if not request.heat:
        fix = f"add `heat: {heats[0]}` beside `file`, and give each heat an item of its own"
        message = f"{request.file.text} covers several heats: {list_names(heats)}"
        raise error(message, request.file.span, fix, OptionNeeded("heat"))
    return [inspection for inspection in inspections if inspection.heat == request.heat.text]


def check_assignments(
    inspections: list[Inspection], request: CertificateRequest, layout: CertificateLayout
) -> None:
    """Refuses an entry of `inspections` that names no such test, or one that is taken."""
    keys = {purpose.name: purpose.key for purpose in layout.purposes}
    taken: dict[tuple[str, int], str] = {}
    for name, written in request.inspections.items():
        key = keys.get(name, layout.composition.key)
        number = written.whole_number()
        having = [inspection.number for inspection in inspections if key in inspection.content]
        if number not in having:
            fix = f"counting from 1, these have one: {list_names(map(str, having)) or 'none'}"
            message = f"{request.file.text} has no inspection {number} with a {key}"
            if request.heat:
                message += " for this heat"
            raise error(message, written.span, fix)
        other = taken.setdefault((key, number), name)
        if other != name:
            message = f"one {key} cannot be both `{other}` and `{name}`"
            raise error(message, written.span, "give each its own inspection")


def check_is_chosen(name: str, inspection: Inspection, request: CertificateRequest) -> None:
    """Raises UnreadableError if the dossier takes the test `name` from another inspection."""
    if request.takes_every_test:
        return
    chosen = request.inspections.get(name)
    if chosen and chosen.whole_number() != inspection.number:
        raise UnreadableError(sentences.TAKEN_FROM_OTHER_INSPECTION(test=name, number=chosen.text))


def purpose_of(
    inspection: Inspection, purposes: list[Purpose], request: CertificateRequest
) -> Purpose:
    """Which of these purposes the inspection's test serves. Raises UnreadableError if unclear.

    The dossier settles what the certificate leaves open, but cannot overrule it.
    """
    outcomes = [
        (purpose, judge_all(purpose.conditions, inspection.content)) for purpose in purposes
    ]
    for purpose, outcome in outcomes:
        chosen = request.inspections.get(purpose.name)
        if chosen and chosen.whole_number() == inspection.number:
            if outcome.fit == Fit.NO:
                message = f"inspection {chosen.text} cannot be `{purpose.name}`: {outcome.why}"
                raise error(message, chosen.span, "name another inspection, or remove this")
            return purpose
    certain = [purpose for purpose, outcome in outcomes if outcome.fit == Fit.YES]
    if len(certain) == 1:
        check_is_chosen(certain[0].name, inspection, request)
        return certain[0]
    possible = [(purpose, outcome) for purpose, outcome in outcomes if outcome.fit != Fit.NO]
    if not possible:
        raise UnreadableError(_why_none_fits(outcomes))
    first, outcome = possible[0]
    other_names = tuple(purpose.name for purpose, _ in possible[1:])
    raise UnassignedTestError(outcome.why, inspection, first.name, other_names)


def _why_none_fits(outcomes: list[tuple[Purpose, ConditionOutcome]]) -> str:
    names_by_reason: dict[str, list[str]] = {}
    for purpose, outcome in outcomes:
        names_by_reason.setdefault(outcome.why, []).append(purpose.name)
    clauses = []
    for why, names in names_by_reason.items():
        clauses.append(sentences.OTHER_TEST(tests=sentences.joined_with_or(names), why=why))
    return "; ".join(clauses)
