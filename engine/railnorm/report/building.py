"""An assessment to the report model."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from railnorm.assess.assessment import Assessment
from railnorm.assess.concessions import GrantedConcession
from railnorm.assess.item import ItemAssessment
from railnorm.assess.limit_checks import LimitCheck
from railnorm.assess.outcome import Outcome
from railnorm.assess.part_series import steps_in_parts
from railnorm.assess.status import worst
from railnorm.assess.steps import with_steps_below
from railnorm.base.version import VERSION
from railnorm.formula.runtime.unknown import Need, Reason
from railnorm.report import model, sentences
from railnorm.report.comparisons import comparison_of, digits_for_outcomes
from railnorm.report.decisions import decision_of, uncertainty_state, with_uncertainty
from railnorm.report.entries import Entries, TracedPart
from railnorm.report.evidence_list import evidence_of
from railnorm.report.named_rows import named_rows
from railnorm.report.qualifications import qualifications_of
from railnorm.report.remarks import remarks_of, stated_limits_of
from railnorm.report.solutions import would_pass
from railnorm.report.stated_numbers import StatedNumbers
from railnorm.report.trace_model import CitedSource, PartLink, TraceEntry
from railnorm.report.wording import joined
from railnorm.rules.confirmation_file import Confirmation
from railnorm.rules.confirmations import RuleConfirmations, confirmations_of, kind_of_rule
from railnorm.rules.model import PRINTED_BASES, Rule, RuleFile


def build_report(
    assessment: Assessment,
    with_figures: bool = False,
    with_would_pass: bool = False,
    as_first_release: bool = False,
) -> model.Report:
    """The report of an assessment. Plots and typeset maths are made when a format asks for them.

    `with_would_pass` adds the costly search for values that would pass, which documents show.
    `with_figures` does so too, and makes the plots and the maths at once. Such a report can be
    rendered later, or in another thread, without evaluating anything. `as_first_release` rounds
    stated numbers too, as the pages of that release's approvals do.
    """
    parts = traced_parts(assessment)
    by_id = {}
    # The whole comes last, since it refers to its parts' entries.
    numbered = sorted(enumerate(assessment.items, 1), key=lambda pair: bool(pair[1].rules.parts))
    for number, item in numbered:
        anchor = _item_anchor(number)
        if item.part:
            entries = parts[item.id].entries
        else:
            digits = digits_for_outcomes(item.outcomes)
            stated = None if as_first_release else stated_numbers_of(item, assessment)
            entries = Entries(anchor, digits, assessment.confirmations, stated, parts)
        by_id[item.id] = _item(
            item,
            anchor,
            entries,
            _assessed_elsewhere(item, assessment),
            with_figures or with_would_pass,
        )
    items = [by_id[item.id] for item in assessment.items]
    if with_figures:
        for built in items:
            _prepare_for_pages(built)
    return model.Report(
        verdict=assessment.verdict,
        product=assessment.dossier.product,
        dossier=assessment.dossier.path.name,
        sha256=assessment.dossier.sha256,
        engine=f"railnorm {VERSION}",
        items=items,
        works=_works_cited(items),
        confirmations=_confirmations(assessment),
        decision=decision_of(assessment),
        qualifications_by_kind=qualifications_of(assessment, items),
    )


def stated_numbers_of(item: ItemAssessment, assessment: Assessment) -> StatedNumbers:
    """A whole product also shows what its parts state."""
    parts = [one for one in assessment.items if one.part] if item.rules.parts else []
    return StatedNumbers(item, *parts)


def traced_parts(assessment: Assessment) -> dict[str, TracedPart]:
    """The product's parts by their ids."""
    parts = {}
    for number, item in enumerate(assessment.items, 1):
        if item.part:
            link = PartLink(item.id, _item_anchor(number), item.is_missing)
            digits = digits_for_outcomes(item.outcomes)
            entries = Entries(link.anchor, digits, assessment.confirmations, StatedNumbers(item))
            parts[item.id] = TracedPart(link, entries)
    return parts


def _item_anchor(number: int) -> str:
    return f"item{number}"


def _shown_entries(item: model.Item) -> Iterator[TraceEntry]:
    """The entries that a document sets out for this item."""
    requirements = [requirement.entry for requirement in item.requirements]
    for entry in (*requirements, *item.inputs, *item.values):
        yield from entry.with_calls()


def _prepare_for_pages(item: model.Item) -> None:
    _ = item.figures
    for requirement in item.requirements:
        _ = [row.comparison for row in requirement.shown_rows]
    for entry in _shown_entries(item):
        for equation in entry.equations:
            equation.prepare()


def _works_cited(items: list[model.Item]) -> list[str]:
    works = []
    for item in items:
        for entry in _shown_entries(item):
            works += [source.work for source in entry.sources if source.work]
    return list(dict.fromkeys(works))


def _confirmations(assessment: Assessment) -> model.Confirmations:
    """A rule that several items use counts once, and only if it is confirmed for each of them."""
    rules: set[Rule] = set()
    for item in assessment.items:
        rules.update(step.rule for step in item.steps if step.citations)
    by_rule: dict[tuple[str, str, str], list[RuleConfirmations]] = {}
    for rule in rules:
        key = (rule.id, kind_of_rule(rule), rule.edition.edition)
        by_rule.setdefault(key, []).append(confirmations_of(rule, assessment.confirmations))
    confirmed = 0
    void = 0
    records: list[Confirmation] = []
    for uses in by_rule.values():
        if all(use.valid for use in uses):
            confirmed += 1
            for use in uses:
                records += use.valid
        elif any(use.void and not use.valid for use in uses):
            void += 1
    names = sorted({record.by for record in records})
    return model.Confirmations(len(by_rule), confirmed, void, names)


def _assessed_elsewhere(item: ItemAssessment, assessment: Assessment) -> set[tuple[str, str]]:
    """The id and edition of each requirement in scope for the item's parts, or for its whole."""
    found: set[tuple[str, str]] = set()
    for other in assessment.items:
        if (item.rules.parts and other.part) or (item.part and other.rules.parts):
            found.update((rule.id, rule.edition.edition) for rule in other.rules.in_scope)
    return found


def _item(
    item: ItemAssessment,
    anchor: str,
    entries: Entries,
    elsewhere: set[tuple[str, str]],
    with_would_pass: bool,
) -> model.Item:
    # Anchors are numbered in the order in which the entries are built.
    traced = [entries.of(step) for step in item.steps]
    in_scope = {entries.of(outcome.step) for outcome in item.outcomes}
    assessed = [file for file in item.rules.assessed_files if file.requirements]
    standards = [_standard(item, file, entries, elsewhere, with_would_pass) for file in assessed]
    known = [entries.of(step) for step in item.all_steps() if step.is_known]

    # A requirement outside the scope is shown, among the values, if one inside it refers to it.
    values = [entry for entry in traced if entry.kind in ("value", "requirement")]
    inputs = [entry for entry in traced if entry.kind == "input"]
    input_order = {rule.id: position for position, rule in enumerate(item.rules.inputs())}
    objections = [sentences.OBJECTION(objection=text) for text in item.objections]
    return model.Item(
        id=item.id,
        anchor=anchor,
        verdict=item.verdict,
        check=item.rules.check.id,
        check_title=item.rules.check.title,
        standards=standards,
        referred_to=_referred_to(item, assessed),
        inputs=sorted(inputs, key=lambda entry: input_order[entry.id]),
        values=[entry for entry in values if entry not in in_scope],
        computed=[entry for entry in known if entry.kind in ("input", "value")],
        _draw_figures=partial(_figures, item),
        cautions=[*objections, *item.cautions],
        out_of_scope=list(item.rules.check.out_of_scope),
        unassessed=item.unassessed,
        objections=item.objections,
        evidence=evidence_of(item),
        is_whole=bool(item.rules.parts),
        part=item.part.name if item.part else "",
        part_title=item.part.title if item.part else "",
        serial=item.serial,
        heat=item.heat,
        is_missing=item.is_missing,
    )


def _figures(item: ItemAssessment) -> list[model.Figure]:
    from railnorm.assess.curves import plots_of
    from railnorm.report.plots.figures import figure_of

    return [figure_of(data) for data in plots_of(item)]


def _referred_to(item: ItemAssessment, assessed: list[RuleFile]) -> list[str]:
    used = {step.rule.edition for step in item.steps}
    names = []
    for file in item.rules.files.values():
        edition = file.edition
        if file not in assessed and edition in used:
            name = sentences.STANDARD_EDITION(standard=edition.standard, edition=edition.edition)
            names.append(name)
    return names


def _standard(
    item: ItemAssessment,
    file: RuleFile,
    entries: Entries,
    elsewhere: set[tuple[str, str]],
    with_would_pass: bool,
) -> model.Standard:
    edition = file.edition
    outcomes = [outcome for outcome in item.outcomes if outcome.step.rule.edition is edition]
    statuses = {outcome.status for outcome in outcomes if not outcome.requirement.advisory}
    others = [rule for rule in file.requirements.values() if rule not in item.rules.in_scope]
    left_out = [rule for rule in others if (rule.id, edition.edition) not in elsewhere]
    return model.Standard(
        id=edition.id,
        name=edition.standard,
        edition=edition.edition,
        revision=edition.revision,
        title=edition.title,
        verdict="not_applicable" if statuses <= {"not_applicable"} else worst(statuses),
        requirements=[requirement_of(item, one, entries, with_would_pass) for one in outcomes],
        not_assessed=[(rule.title, rule.marked_clause) for rule in left_out],
        not_covered=list(edition.not_covered),
        applies_from=edition.applies_from,
        applies_until=edition.applies_until,
        elsewhere=len(others) - len(left_out),
    )


def requirement_of(
    item: ItemAssessment, outcome: Outcome, entries: Entries, with_would_pass: bool
) -> model.Requirement:
    """One requirement's result, as the report shows it."""
    rule = outcome.step.rule
    granted = item.concessions.granted.get(rule.id)
    deviation = _deviation(item, outcome, granted, entries) if granted else None
    rests_on = _marked_sources(outcome, entries)
    governing_check = outcome.governing
    comparisons = []
    governing = None
    for limit_check in outcome.limit_checks:
        comparisons.append(_comparison(outcome, limit_check, entries))
        if limit_check is governing_check:
            governing = comparisons[-1]
    return model.Requirement(
        entry=entries.of(outcome.step),
        status=outcome.status,
        comparisons=comparisons,
        governing=governing,
        missing=outcome.missing,
        to_add=[_need_in_words(need) for need in outcome.gap.shortest_needs()],
        reasons=[_reason_in_words(reason, rule) for reason in outcome.gap.reasons],
        rests_on=rests_on,
        uncertainty=uncertainty_state(outcome),
        deviation=deviation,
        would_pass=would_pass(item, outcome) if with_would_pass else [],
        advisory=outcome.requirement.advisory,
        stated_limits=stated_limits_of(item, outcome, entries),
        remarks=remarks_of(outcome, entries),
        void_deviation=item.concessions.void.get(rule.id, ""),
        rows=named_rows(outcome, entries.printer),
    )


def _comparison(outcome: Outcome, limit_check: LimitCheck, entries: Entries) -> model.Comparison:
    digits = entries.printer.digits
    comparison = comparison_of(limit_check, digits, entries.printer.stated)
    return with_uncertainty(comparison, limit_check, outcome.uncertainty, digits)


def _marked_sources(outcome: Outcome, entries: Entries) -> list[CitedSource]:
    """The sources at and below a requirement that are not plainly quoted, from the top down."""
    below: list[TraceEntry] = []
    for id_, top in steps_in_parts(outcome.calculation, outcome.requirement):
        in_part = entries.parts[id_].entries if entries.parts else entries
        below += map(in_part.of, with_steps_below([top]))
    below += map(entries.of, with_steps_below([outcome.step]))
    marked = {}
    for entry in reversed(below):
        for source in entry.sources:
            if source.basis not in PRINTED_BASES:
                marked[source.rule, source.basis, source.note] = source
    return list(marked.values())


def _deviation(
    item: ItemAssessment, outcome: Outcome, granted: GrantedConcession, entries: Entries
) -> model.Deviation:
    concession = granted.concession
    covered = [_covered_value(one, limit_check, entries) for one, limit_check in granted.covered]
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


def _covered_value(outcome: Outcome, limit_check: LimitCheck, entries: Entries) -> str:
    """The comparison in words, with the value also as the dossier and a concession write it."""
    comparison = _comparison(outcome, limit_check, entries)
    step = outcome.step.workings[0].sources.get(limit_check.subject)
    if step and step.given and limit_check.row is None:
        written = entries.of(step).written
        if written and written != comparison.value:
            value = sentences.VALUE_AS_WRITTEN(value=comparison.value, written=written)
            comparison = replace(comparison, value=value)
    return comparison.in_words


def _need_in_words(need: Need) -> str:
    if not need.instead:
        return need.path
    return sentences.FIELD_OR_OTHERS(path=need.path, others=joined(sentences.BOTH, need.instead))


def _reason_in_words(reason: Reason, requirement: Rule) -> str:
    """A reason names its rule, unless that is the requirement under which it stands."""
    return reason.text if reason.rule == requirement.id else str(reason)
