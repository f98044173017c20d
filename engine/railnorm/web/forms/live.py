"""One check's form at work: answers in, the statuses and each field's state out."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

from railnorm.assess.item import ItemAssessment
from railnorm.assess.outcome import Outcome
from railnorm.assess.status import Status, worst
from railnorm.assess.steps import with_steps_below
from railnorm.base.diagnostics import Problem
from railnorm.formula.runtime.unknown import Need
from railnorm.report.comparisons import comparison_of, digits_for
from railnorm.report.decisions import uncertainty_state, with_uncertainty
from railnorm.report.entries import Entries
from railnorm.report.model import Comparison
from railnorm.report.remarks import remarks_of, stated_limits_of
from railnorm.report.stated_numbers import StatedNumbers
from railnorm.report.wording import status_labels
from railnorm.rules.checks import Selection
from railnorm.rules.library import Library
from railnorm.rules.model import PRINTED_BASES, Rule
from railnorm.rules.ruleset import RuleSet, compile_rules
from railnorm.web.forms.advice import cautions_for_form
from railnorm.web.forms.assessor import LiveAssessor
from railnorm.web.forms.field_states import FieldState, field_states
from railnorm.web.forms.fields import Form
from railnorm.web.forms.reading import FilledForm, FormReader
from railnorm.web.uploads import Upload


@dataclass(frozen=True)
class RequirementRow:
    """One requirement as the form shows it."""

    rule: Rule
    status: Status
    comparison: Comparison | None
    needs: list[Need]
    remarks: list[str]
    # The basis of each source below it that is not plainly quoted.
    marks: list[str]
    # The words beside its status, and a sentence for each of the applicant's limits.
    labels: list[str]
    limits: list[str]


@dataclass(frozen=True)
class FormProgress:
    """All that the form shows for one set of answers."""

    verdict: Status
    # How many requirements have each status, without advice.
    counts: dict[Status, int]
    rows: list[RequirementRow]
    cautions: list[str]
    # By path.
    field_states: dict[str, FieldState]
    # By the name of a control.
    errors: dict[str, list[Problem]]
    unassessed: list[str]
    coverage: list[str]


class LiveForm:
    """A check's form with its reader and assessor. `find` gives the upload of a key."""

    def __init__(self, library: Library, check: str, find: Callable[[str], Upload | None]) -> None:
        rules = compile_rules(library, library.check(Selection.named(check).name))
        self.form = Form(rules)
        self.reader = FormReader(self.form, library, find)
        self._assessor = LiveAssessor(rules)

    def progress(self, filled: FilledForm) -> FormProgress:
        """Assesses the answers so far."""
        item = self._assessor.assess(filled)
        checks = []
        counts: Counter[Status] = Counter()
        for outcome in item.outcomes:
            checks += outcome.limit_checks
            if not outcome.requirement.advisory:
                counts[outcome.status] += 1
        digits = digits_for(checks)
        verdict = item.verdict
        if filled.unreadable:
            # A dossier with an unreadable value gets no verdict at all, so this one gets no pass.
            verdict = worst([verdict, "undetermined"])
        return FormProgress(
            verdict=verdict,
            counts=dict(counts),
            rows=[
                _requirement_row(item, outcome, digits, filled.decision_rule)
                for outcome in item.outcomes
            ],
            cautions=cautions_for_form(item),
            field_states=field_states(self.form, filled, item),
            errors=filled.errors,
            unassessed=item.unassessed,
            coverage=_coverage(item.rules),
        )


def _coverage(rules: RuleSet) -> list[str]:
    """For each standard, how many of its encoded requirements the check covers."""
    shares = []
    for file in rules.assessed_files:
        total = len(file.requirements)
        if total:
            count = sum(rule in rules.in_scope for rule in file.requirements.values())
            noun = "requirements" if total > 1 else "requirement"
            shares.append(f"{count} of {total} encoded {noun} of {file.edition.standard}")
    return shares


def _requirement_row(
    item: ItemAssessment, outcome: Outcome, digits: int, decision_rule: str
) -> RequirementRow:
    stated = StatedNumbers(item)
    comparison = None
    check = outcome.governing
    if check:
        comparison = with_uncertainty(
            comparison_of(check, digits, stated), check, outcome.uncertainty, digits
        )
    entries = Entries("", digits, (), stated)
    limits = [str(limit) for limit in stated_limits_of(item, outcome, entries)]
    return RequirementRow(
        rule=outcome.step.rule,
        status=outcome.status,
        comparison=comparison,
        needs=outcome.gap.shortest_needs(),
        remarks=_remarks(outcome, entries, decision_rule),
        marks=_marks(outcome),
        labels=status_labels(outcome.requirement.advisory, bool(limits)),
        limits=limits,
    )


def _remarks(outcome: Outcome, entries: Entries, decision_rule: str) -> list[str]:
    remarks = remarks_of(outcome, entries) + [reason.text for reason in outcome.gap.reasons]
    is_conditional = outcome.status in ("conditional_pass", "conditional_fail")
    fails_by_guard_band = outcome.status == "fail" and outcome.step.value is True
    if (is_conditional or fails_by_guard_band) and not outcome.gap.reasons:
        remarks.append("a value is nearer to its limit than the margin's uncertainty")
    if decision_rule != "simple" and uncertainty_state(outcome) == "not_propagated":
        remarks.append("the uncertainty could not be carried through to this limit")
    return list(dict.fromkeys(remarks))


def _marks(outcome: Outcome) -> list[str]:
    if outcome.status == "not_applicable":
        return []
    bases: set[str] = set()
    for step in with_steps_below([outcome.step]):
        bases.update(citation.basis for citation in step.citations)
    return sorted(bases - PRINTED_BASES)
