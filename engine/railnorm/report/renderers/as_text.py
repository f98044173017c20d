"""The result for a terminal."""

from collections.abc import Iterator
from itertools import islice

from railnorm.assess.status import WORST_FIRST
from railnorm.report import sentences
from railnorm.report.model import Item, Report, Requirement
from railnorm.report.renderers.details import (
    details_of,
    edition_name,
    labelled_status,
    named_row_lines,
    provenance_notes,
    remarks_on,
    tree_branch,
    unassessed_note,
    verdict_word,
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
    if report.whole:
        lines += ["", *_tree_lines(report, paint)]
    for item in report.present_items:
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
    if report.missing_parts:
        counts.append(sentences.PARTS_MISSING(count=len(report.missing_parts)))
    totals = ", ".join(counts) or sentences.ONLY_ADVICE()
    return f"{verdict}  {one_line(product)}  ({totals})"


def _tree_lines(report: Report, paint: Paint) -> Iterator[str]:
    """The whole product, its parts under it, and then any items that stand beside it."""
    items = report.tree
    columns = [
        [sentences.HEADING_ITEM(), *(tree_branch(one, report) + one_line(one.id) for one in items)],
        [sentences.HEADING_KIND(), *(one_line(one.kind) for one in items)],
        [sentences.HEADING_SERIAL(), *(one_line(one.serial) for one in items)],
        [sentences.HEADING_HEAT(), *(one_line(one.heat) for one in items)],
    ]
    filled = [column for column in columns if any(column[1:])]
    headings, *rows = align(list(zip(*filled, strict=True)), ())
    yield paint("  ".join([*headings, sentences.HEADING_VERDICT()]), "faint")
    for item, cells in zip(items, rows, strict=True):
        yield "  ".join(
            [*cells, paint(verdict_word(item, report), report.verdict_with_parts(item))]
        )
    for text in report.qualifications_by_kind["missing"]:
        yield paint(f"? {one_line(text)}", "undetermined")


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
    standards = ", ".join(map(edition_name, item.standards))
    verdict = paint(status_word(item.verdict), item.verdict)
    yield f"{paint(one_line(item.id), 'strong')}: {verdict}  {paint(one_line(standards), 'faint')}"
    if item.is_whole:
        yield paint(f"  {sentences.RULES_ON_THE_WHOLE()}", "faint")
    yield paint("  " + "  ".join(headings).rstrip(), "faint")
    for requirement, cells in zip(item.requirements, rows, strict=True):
        yield _row(requirement, cells, paint)
        for note in _notes_under(requirement):
            yield f"      {one_line(note)}"
        for line in named_row_lines(requirement, paint):
            yield f"    {line}"
    if not item.has_result:
        yield f"  {sentences.NOTHING_SHOWN_TO_PASS()}"
    for caution in item.cautions:
        yield paint(f"! {one_line(caution)}", "undetermined")
    for note in provenance_notes(item):
        yield paint(one_line(note), "faint")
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
    primary = [one for one in applying if one.entry.is_primary]
    if primary:
        yield sentences.FROM_PRIMARY_SOURCE(ids=_ids(primary))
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
    not_given = _ids_in_state(report, "not_given")
    if not_given:
        yield sentences.UNCERTAINTY_NOT_GIVEN(ids=not_given)
    not_propagated = _ids_in_state(report, "not_propagated")
    if not_propagated:
        yield sentences.UNCERTAINTY_NOT_PROPAGATED(ids=not_propagated)


def _ids_in_state(report: Report, state: str) -> str:
    """The requirements with this `uncertainty`. Each names its items, unless it holds for all."""
    in_state: dict[str, list[str]] = {}
    with_exceptions = set()
    for item in report.present_items:
        for requirement in item.requirements:
            if requirement.uncertainty == state:
                in_state.setdefault(requirement.entry.id, []).append(one_line(item.id))
            elif requirement.status != "not_applicable":
                with_exceptions.add(requirement.entry.id)
    names = []
    for id_, items in in_state.items():
        of_items = sentences.ID_OF_ITEMS(id=id_, ids=", ".join(items), count=len(items))
        names.append(of_items if id_ in with_exceptions else id_)
    return ", ".join(names)


def _ids(requirements: list[Requirement]) -> str:
    return ", ".join(dict.fromkeys(one.entry.id for one in requirements))
