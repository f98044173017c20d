"""The result for a terminal."""

from collections.abc import Iterator
from itertools import islice

from railnorm.assess.outcome import WORST_FIRST
from railnorm.report import sentences
from railnorm.report.model import Item, Report, Requirement
from railnorm.report.renderers.details import (
    details_of,
    labelled_status,
    remarks_on,
    unassessed_note,
)
from railnorm.report.renderers.terminal import SIGNS, Paint, align, unpainted
from railnorm.report.wording import in_words, one_line, status_word

# The columns of the value and of the margin.
_RIGHT_ALIGNED = (2, 4)


def as_text(report: Report, paint: Paint = unpainted) -> str:
    # The columns are equally wide for all items.
    rows = [_headings(), *map(_cells, report.requirements)]
    headings, *aligned = align(rows, _RIGHT_ALIGNED)
    remaining = iter(aligned)
    lines = [_headline(report, paint)]
    for item in report.items:
        own_rows = list(islice(remaining, len(item.requirements)))
        lines += ["", *_item_lines(item, headings, own_rows, paint)]
    lines.append("")
    lines += [paint(note, "faint") for note in _footnotes(report)]
    return "\n".join(lines) + "\n"


def _headline(report: Report, paint: Paint) -> str:
    verdict = paint(in_words(report.verdict).upper(), report.verdict)
    product = " · ".join(filter(None, (report.product["id"], report.product.get("name"))))
    counts = []
    for status in WORST_FIRST:
        count = report.count(status)
        if count:
            counts.append(sentences.STATUS_COUNT(number=count, status=in_words(status)))
    totals = ", ".join(counts) or sentences.ONLY_ADVICE()
    return f"{verdict}  {one_line(product)}  ({totals})"


def _headings() -> list[str]:
    return [
        sentences.HEADING_REQUIREMENT(),
        sentences.HEADING_CLAUSE(),
        sentences.HEADING_VALUE(),
        sentences.HEADING_LIMIT(),
        sentences.HEADING_MARGIN(),
        sentences.HEADING_STATUS(),
    ]


def _cells(requirement: Requirement) -> list[str]:
    shown = requirement.governing
    numbers = ["", "", ""]
    if shown:
        numbers = [shown.value, shown.limit, f"{shown.margin} {shown.uncertainty}"]
    entry = requirement.entry
    clause = one_line(entry.marked_clause)
    return [entry.id, clause, *map(one_line, numbers), labelled_status(requirement)]


def _item_lines(
    item: Item, headings: list[str], rows: list[list[str]], paint: Paint
) -> Iterator[str]:
    standards = ", ".join(f"{one.name} ({one.edition})" for one in item.standards)
    verdict = paint(status_word(item.verdict), item.verdict)
    yield f"{paint(one_line(item.id), 'strong')}: {verdict}  {paint(one_line(standards), 'faint')}"
    yield paint("  " + "  ".join(headings).rstrip(), "faint")
    for requirement, cells in zip(item.requirements, rows, strict=True):
        yield _row(requirement, cells, paint)
        for note in _notes_under(requirement):
            yield f"      {one_line(note)}"
    if not item.has_result:
        yield f"  {sentences.NOTHING_SHOWN_TO_PASS()}"
    for caution in item.cautions:
        yield paint(f"! {one_line(caution)}", "undetermined")
    if item.unassessed:
        yield paint(one_line(unassessed_note(item)), "faint")


def _row(requirement: Requirement, cells: list[str], paint: Paint) -> str:
    status = requirement.status
    start = "  ".join(cells[:-1])
    status_cell = cells[-1].rstrip()
    if requirement.advisory:
        return paint(f"  {start}  {status_cell}", "faint")
    if status == "pass":
        return f"  {start}  {paint(status_cell, status)}"
    return paint(f"{SIGNS.get(status, ' ')} {start}  {status_cell}", status)


def _notes_under(requirement: Requirement) -> list[str]:
    is_plain = len(requirement.comparisons) == 1 and not requirement.comparisons[0].place
    if requirement.status == "fail" and is_plain and not requirement.reasons:
        # The row itself says all that the details would.
        return remarks_on(requirement)
    return remarks_on(requirement) + details_of(requirement)


def _footnotes(report: Report) -> Iterator[str]:
    requirements = report.requirements
    applying = [one for one in requirements if one.status != "not_applicable"]
    yield from map(one_line, report.qualifications_by_kind.get("scope", ()))
    if any(requirement.advisory for requirement in applying):
        yield sentences.ADVICE_EXPLAINED()
    by_mark: dict[str, list[Requirement]] = {}
    for requirement in applying:
        for mark in requirement.marks:
            by_mark.setdefault(mark, []).append(requirement)
    for mark in sorted(by_mark):
        yield sentences.RESTING_ON(mark=in_words(mark), ids=_ids(by_mark[mark]))
    yield from _uncertainty_notes(report, applying)
    yield one_line(str(report.confirmations))
    if any(not requirement.entry.clause_confirmed for requirement in requirements):
        yield f"† {sentences.CLAUSE_UNCONFIRMED()}"


def _uncertainty_notes(report: Report, applying: list[Requirement]) -> Iterator[str]:
    """Nothing is said under simple acceptance, unless an uncertainty was stated."""
    is_stated = any(one.uncertainty in ("propagated", "not_propagated") for one in applying)
    if report.decision.rule == "simple" and not is_stated:
        return
    yield sentences.DECISION_RULE_IS(statement=report.decision.statement)
    not_given = [one for one in applying if one.uncertainty == "not_given"]
    if not_given:
        yield sentences.UNCERTAINTY_NOT_GIVEN(ids=_ids(not_given))
    not_propagated = [one for one in applying if one.uncertainty == "not_propagated"]
    if not_propagated:
        yield sentences.UNCERTAINTY_NOT_PROPAGATED(ids=_ids(not_propagated))


def _ids(requirements: list[Requirement]) -> str:
    return ", ".join(dict.fromkeys(one.entry.id for one in requirements))
