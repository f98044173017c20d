"""An assessment to the report model."""

from dataclasses import replace

from railnorm.assess.assessment import Assessment, ItemAssessment
from railnorm.assess.concessions import Granted
from railnorm.assess.curves import plots_of
from railnorm.assess.limit_checks import LimitCheck
from railnorm.assess.outcome import Outcome, worst
from railnorm.assess.steps import underlying
from railnorm.base.version import VERSION
from railnorm.formula.runtime.unknown import Need
from railnorm.report import model
from railnorm.report.comparisons import comparison_of, digits_for
from railnorm.report.decisions import decision_of, uncertainty_state, with_uncertainty
from railnorm.report.entries import Entries
from railnorm.report.plots import figure_of
from railnorm.report.qualifications import remarks_of, stated_limits_of
from railnorm.report.solutions import would_pass
from railnorm.report.summary import qualifications_of
from railnorm.rules.confirmations import Standing, kind_of, standing
from railnorm.rules.model import RuleFile
from railnorm.rules.records import Confirmation


def build_report(assessment: Assessment, with_figures: bool = False) -> model.Report:
    """Plots, and the search for what would pass, cost time: only documents ask for them."""
    items = [
        _item(item, f"item{number}", with_figures, assessment.confirmations)
        for number, item in enumerate(assessment.items, 1)
    ]
    entries = (e for i in items for e in (*(r.entry for r in i.requirements), *i.inputs, *i.values))
    works = (source.work for entry in entries for e in _with_calls(entry) for source in e.sources)
    return model.Report(
        verdict=assessment.verdict,
        product=assessment.dossier.product,
        dossier=assessment.dossier.path.name,
        sha256=assessment.dossier.sha256,
        engine=f"railnorm {VERSION}",
        items=items,
        works=list(dict.fromkeys(filter(None, works))),
        confirmations=_confirmations(assessment),
        decision=decision_of(assessment),
        qualifications_by_kind=qualifications_of(assessment, items),
    )


def _confirmations(assessment: Assessment) -> model.Confirmations:
    """A rule that several items use counts once, and only if it is confirmed for each of them."""
    rules = {step.rule for item in assessment.items for step in item.steps if step.citations}
    found: dict[tuple[str, str, str], list[Standing]] = {}
    for rule in rules:
        key = (rule.id, kind_of(rule), rule.edition.edition)
        found.setdefault(key, []).append(standing(rule, assessment.confirmations))
    confirmed = [uses for uses in found.values() if all(one.valid for one in uses)]
    void = sum(any(one.void and not one.valid for one in uses) for uses in found.values())
    names = sorted({record.by for uses in confirmed for one in uses for record in one.valid})
    return model.Confirmations(len(found), len(confirmed), void, names)


def _with_calls(entry: model.Entry) -> list[model.Entry]:
    return [entry, *(inner for call in entry.calls for inner in _with_calls(call))]


def _item(
    item: ItemAssessment, anchor: str, with_figures: bool, records: list[Confirmation]
) -> model.Item:
    digits = digits_for(gauge for outcome in item.outcomes for gauge in outcome.gauges)
    entries = Entries(anchor, digits, records)
    traced = [entries.of(step) for step in item.steps]
    # A requirement outside the scope is shown only if one inside it refers to it.
    in_scope = {entries.of(outcome.step) for outcome in item.outcomes}
    values = [e for e in traced if e.kind in ("value", "requirement") and e not in in_scope]
    everything = (entries.of(step) for step in item.all_steps() if step.is_known)
    order = {rule.id: position for position, rule in enumerate(item.rules.inputs())}
    assessed = [file for file in item.rules.assessed_files if file.requirements]
    used = {step.rule.edition for step in item.steps}
    referred = [f.edition for f in item.rules.files.values() if f not in assessed]
    objections = [f"{text} This rules out an approval." for text in item.objections]
    return model.Item(
        id=item.id,
        anchor=anchor,
        verdict=item.verdict,
        check=item.rules.check.id,
        check_title=item.rules.check.title,
        standards=[_standard(item, file, entries, digits, with_figures) for file in assessed],
        referred_to=[f"{e.standard}, edition {e.edition}" for e in referred if e in used],
        inputs=sorted((e for e in traced if e.kind == "input"), key=lambda e: order[e.id]),
        values=values,
        computed=[entry for entry in everything if entry.kind in ("input", "value")],
        figures=[figure_of(data) for data in plots_of(item)] if with_figures else [],
        cautions=[*objections, *item.cautions],
        out_of_scope=list(item.rules.check.out_of_scope),
        unassessed=item.unassessed,
        objections=item.objections,
    )


def _standard(
    item: ItemAssessment, file: RuleFile, entries: Entries, digits: int, in_full: bool
) -> model.Standard:
    edition = file.edition
    outcomes = [outcome for outcome in item.outcomes if outcome.step.rule.edition is edition]
    statuses = {outcome.status for outcome in outcomes if not outcome.requirement.advisory}
    left_out = [rule for rule in file.requirements.values() if rule not in item.rules.in_scope]
    return model.Standard(
        id=edition.id,
        name=edition.standard,
        edition=edition.edition,
        revision=edition.revision,
        title=edition.title,
        verdict="not_applicable" if statuses <= {"not_applicable"} else worst(statuses),
        requirements=[
            requirement_of(item, outcome, entries, digits, in_full) for outcome in outcomes
        ],
        not_assessed=[(rule.title, rule.marked_clause) for rule in left_out],
        not_covered=list(edition.not_covered),
    )


def requirement_of(
    item: ItemAssessment, outcome: Outcome, entries: Entries, digits: int, in_full: bool
) -> model.Requirement:
    def shown(gauge: LimitCheck) -> model.Comparison:
        return with_uncertainty(comparison_of(gauge, digits), gauge, outcome.doubt, digits)

    rule, deviation = outcome.step.rule, None
    if granted := item.concessions.granted.get(rule.id):
        deviation = _deviation(item, outcome, granted, digits, entries)
    below = [entries.of(step) for step in underlying([outcome.step])]
    sources = (source for entry in reversed(below) for source in entry.sources)
    marked = {(s.rule, s.basis, s.note): s for s in sources if s.basis != "quoted"}
    governing = outcome.governing
    return model.Requirement(
        entry=entries.of(outcome.step),
        status=outcome.status,
        comparisons=[shown(gauge) for gauge in outcome.gauges],
        governing=shown(governing) if governing else None,
        missing=outcome.missing,
        to_add=[_in_words(need) for need in outcome.gap.shortest_needs()],
        reasons=[str(r).removeprefix(f"{outcome.step.rule.id}: ") for r in outcome.gap.reasons],
        rests_on=list(marked.values()),
        uncertainty=uncertainty_state(outcome),
        deviation=deviation,
        would_pass=would_pass(item, outcome) if in_full else [],
        advisory=outcome.requirement.advisory,
        stated_limits=stated_limits_of(item, outcome, entries),
        remarks=remarks_of(outcome, entries),
        void_deviation=item.concessions.void.get(rule.id, ""),
    )


def _deviation(
    item: ItemAssessment, outcome: Outcome, granted: Granted, digits: int, entries: Entries
) -> model.Deviation:
    concession = granted.concession
    covered = [_covered(reading, gauge, digits, entries) for reading, gauge in granted.covered]
    return model.Deviation(
        item=item.id,
        requirement=outcome.requirement.id,
        title=outcome.requirement.title,
        reason=concession.reason,
        reference=concession.reference,
        granted_by=concession.granted_by,
        date=concession.date,
        covers="; ".join(dict.fromkeys(covered)),
        value=concession.value_text,
    )


def _covered(outcome: Outcome, gauge: LimitCheck, digits: int, entries: Entries) -> str:
    """With the value also as the dossier writes it, which is how the concession will name it."""
    shown = with_uncertainty(comparison_of(gauge, digits), gauge, outcome.doubt, digits)
    step = outcome.step.workings[0].sources.get(gauge.subject)
    if step and step.given and gauge.row is None:
        written = entries.of(step).written
        if written and written != shown.value:
            shown = replace(shown, value=f"{shown.value} (written {written})")
    return shown.in_words


def _in_words(need: Need) -> str:
    return f"{need.path} (or {' and '.join(need.instead)})" if need.instead else need.path
