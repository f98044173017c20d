"""A certificate's inspections, and which of their tests counts as what."""

from dataclasses import dataclass

from railnorm.base.diagnostics import error, listed
from railnorm.base.nodes import Mapping, Node
from railnorm.base.problem_kinds import OptionNeeded, OptionNotWanted
from railnorm.evidence.certificate.conditions import Fit, judge_all
from railnorm.evidence.certificate.json_nodes import descend, object_at, text_at
from railnorm.evidence.certificate.layout import Layout, Purpose
from railnorm.evidence.certificate.measurements import UnreadableError
from railnorm.evidence.certificate.request import Request


@dataclass(frozen=True)
class Inspection:
    number: int
    content: Mapping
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


def inspections_in(certificate: Node, layout: Layout) -> list[Inspection]:
    found = descend(certificate, layout.inspections)
    return [
        Inspection(number, object_at(node), text_at(node, layout.heat_key))
        for number, node in enumerate(found.one_or_more() if found else [], 1)
        if not node.is_empty
    ]


def of_one_heat(inspections: list[Inspection], request: Request) -> list[Inspection]:
    """Results of different heats must not add up to one pass."""
    heats = list(dict.fromkeys(one.heat for one in inspections if one.heat))
    if request.heat and request.heat.text not in heats:
        message = f"{request.file.text} has no heat `{request.heat.text}`"
        if heats:
            raise error(message, request.heat.span, f"its heats are: {listed(heats)}")
        fix = "remove `heat`: it names none"
        raise error(message, request.heat.span, fix, OptionNotWanted("heat"))
    if len(heats) < 2:
        return inspections
    if not request.heat:
        fix = f"add `heat: {heats[0]}` beside `file`, and give each heat an item of its own"
        message = f"{request.file.text} covers several heats: {listed(heats)}"
        raise error(message, request.file.span, fix, OptionNeeded("heat"))
    return [one for one in inspections if one.heat == request.heat.text]


def check_assignments(inspections: list[Inspection], request: Request, layout: Layout) -> None:
    keys = {purpose.name: purpose.key for purpose in layout.purposes}
    taken: dict[tuple[str, int], str] = {}
    for name, written in request.inspections.items():
        key, number = keys.get(name, layout.composition.key), written.whole_number()
        having = [one.number for one in inspections if key in one.content]
        if number not in having:
            fix = f"counting from 1, these have one: {listed(map(str, having)) or 'none'}"
            message = f"{request.file.text} has no inspection {number} with a {key}"
            raise error(message + (" for this heat" if request.heat else ""), written.span, fix)
        if (other := taken.setdefault((key, number), name)) != name:
            message = f"one {key} cannot be both `{other}` and `{name}`"
            raise error(message, written.span, "give each its own inspection")


def need_chosen(name: str, inspection: Inspection, request: Request) -> None:
    if request.takes_every_test:
        return
    if (chosen := request.inspections.get(name)) and chosen.whole_number() != inspection.number:
        raise UnreadableError(f"the dossier takes {name} from inspection {chosen.text}")


def purpose_of(inspection: Inspection, purposes: list[Purpose], request: Request) -> Purpose:
    """The dossier settles what the certificate leaves open, but cannot overrule it."""
    findings = [(one, judge_all(one.conditions, inspection.content)) for one in purposes]
    for purpose, finding in findings:
        chosen = request.inspections.get(purpose.name)
        if chosen and chosen.whole_number() == inspection.number:
            if finding.fit == Fit.NO:
                message = f"inspection {chosen.text} cannot be `{purpose.name}`: {finding.why}"
                raise error(message, chosen.span, "name another inspection, or remove this")
            return purpose
    plain = [purpose for purpose, finding in findings if finding.fit == Fit.YES]
    if len(plain) == 1:
        need_chosen(plain[0].name, inspection, request)
        return plain[0]
    possible = [(purpose, finding) for purpose, finding in findings if finding.fit != Fit.NO]
    if not possible:
        reasons: dict[str, list[str]] = {}
        for purpose, finding in findings:
            reasons.setdefault(finding.why, []).append(purpose.name)
        each = (f"it is not {' or '.join(names)}, as {why}" for why, names in reasons.items())
        raise UnreadableError("; ".join(each))
    first, *others = (purpose.name for purpose, _ in possible)
    raise UnassignedTestError(possible[0][1].why, inspection, first, tuple(others))
