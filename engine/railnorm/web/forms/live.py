"""One check's form at work: answers in, the statuses and each field's standing out."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

from railnorm.assess.assessment import ItemAssessment
from railnorm.assess.outcome import Outcome, Status, worst
from railnorm.assess.steps import underlying
from railnorm.base.diagnostics import Problem
from railnorm.formula.runtime.unknown import Need
from railnorm.report.as_text import ADVICE, APPLICANTS_LIMIT
from railnorm.report.comparisons import comparison_of, digits_for
from railnorm.report.decisions import uncertainty_state, with_uncertainty
from railnorm.report.entries import Entries
from railnorm.report.model import Comparison
from railnorm.report.qualifications import remarks_of, stated_limits_of
from railnorm.rules.checks import Selection
from railnorm.rules.library import Library
from railnorm.rules.model import Rule
from railnorm.rules.ruleset import RuleSet, compile_rules
from railnorm.web.forms.asking import Standing, standings
from railnorm.web.forms.assessing import LiveAssessor
from railnorm.web.forms.fields import Form
from railnorm.web.forms.reading import Filled, FormReader
from railnorm.web.forms.wording import reworded_caution
from railnorm.web.uploads import Upload


@dataclass(frozen=True)
class Row:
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
class Progress:
    """All that the form shows for one set of answers."""

    verdict: Status
    counts: dict[Status, int]
    rows: list[Row]
    cautions: list[str]
    standings: dict[str, Standing]
    errors: dict[str, list[Problem]]
    unassessed: list[str]
    coverage: list[str]


class LiveForm:
    def __init__(self, library: Library, check: str, find: Callable[[str], Upload | None]) -> None:
        rules = compile_rules(library, library.check(Selection.named(check).name))
        self.form = Form(rules)
        self.reader, self._assessor = FormReader(self.form, library, find), LiveAssessor(rules)

    def progress(self, filled: Filled) -> Progress:
        item = self._assessor.assess(filled)
        digits = digits_for(gauge for outcome in item.outcomes for gauge in outcome.gauges)
        return Progress(
            # A dossier with an unreadable value gets no verdict at all, so this one gets no pass.
            worst([item.verdict, "undetermined"]) if filled.unreadable else item.verdict,
            dict(
                Counter(
                    outcome.status for outcome in item.outcomes if not outcome.requirement.advisory
                )
            ),
            [_row(item, outcome, digits, filled.decision_rule) for outcome in item.outcomes],
            [reworded_caution(text) for text in item.cautions],
            standings(self.form, filled, item),
            filled.errors,
            item.unassessed,
            _coverage(item.rules),
        )


def _coverage(rules: RuleSet) -> list[str]:
    shares = []
    for file in rules.assessed_files:
        if total := len(file.requirements):
            count = sum(rule in rules.in_scope for rule in file.requirements.values())
            noun = "requirements" if total > 1 else "requirement"
            shares.append(f"{count} of {total} encoded {noun} of {file.edition.standard}")
    return shares


def _row(item: ItemAssessment, outcome: Outcome, digits: int, decision_rule: str) -> Row:
    rule, status, shown = outcome.step.rule, outcome.status, None
    if gauge := outcome.governing:
        shown = with_uncertainty(comparison_of(gauge, digits), gauge, outcome.doubt, digits)
    entries = Entries("", digits, ())
    limits = [str(limit) for limit in stated_limits_of(item, outcome, entries)]
    remarks = [*remarks_of(outcome, entries), *(reason.text for reason in outcome.gap.reasons)]
    is_near = status.startswith("conditional") or (status == "fail" and outcome.step.value is True)
    if is_near and not outcome.gap.reasons:
        remarks.append("a value is nearer to its limit than the margin's uncertainty")
    if decision_rule != "simple" and uncertainty_state(outcome) == "not_propagated":
        remarks.append("the uncertainty could not be carried through to this limit")
    bases = {source.basis for step in underlying([outcome.step]) for source in step.citations}
    return Row(
        rule,
        status,
        shown,
        outcome.gap.shortest_needs(),
        [text.replace("the dossier", "the form") for text in dict.fromkeys(remarks)],
        sorted(bases - {"quoted"}) if status != "not_applicable" else [],
        [ADVICE] * outcome.requirement.advisory + [APPLICANTS_LIMIT] * bool(limits),
        limits,
    )
