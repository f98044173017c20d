"""The summary of a batch, for a terminal and as a page.

In both, `gaps` has for each requirement's id a sentence on its first undetermined row, and
`notices` are the remarks on how the table was read.
"""

from collections.abc import Iterator, Sequence

from railnorm.batch.evaluation.results import BatchScope
from railnorm.batch.results.counts import (
    RequirementCounts,
    counts_in_words,
    format_count,
    ids_by_gap,
    limits_in_words,
    occurs,
    products_by_verdict,
    requirement_counts,
    statuses_shown,
    verdict_counts,
)
from railnorm.batch.results.tally import BatchTally, RowCount
from railnorm.report import sentences
from railnorm.report.decisions import statement_of
from railnorm.report.renderers.terminal import SIGNS, Paint, align, unpainted
from railnorm.report.wording import capitalised, in_words, one_line

_SHORT_HEADINGS = {
    "conditional_pass": sentences.HEADING_CONDITIONAL_PASS,
    "conditional_fail": sentences.HEADING_CONDITIONAL_FAIL,
}
# The requirement and its clause stand before the counts.
_TEXT_COLUMNS = 2
_ID_LENGTH = 60


def summary_html(
    scope: BatchScope, tally: BatchTally, gaps: dict[str, str], notices: Sequence[str]
) -> str:
    # Most runs write no page, and need not wait for Jinja to load.
    from railnorm.batch.results.page import render_page

    return render_page(scope, tally, gaps, notices)


def summary_text(
    scope: BatchScope,
    tally: BatchTally,
    gaps: dict[str, str],
    notices: Sequence[str],
    paint: Paint = unpainted,
) -> str:
    requirements = requirement_counts(scope, tally)
    table = [sentences.NO_ROWS_TO_ASSESS()]
    footnotes = []
    if tally.rows:
        table = list(_table(requirements, paint))
        footnotes = [paint(note, "faint") for note in _footnotes(scope, requirements)]
    paragraphs = [
        list(_headline(scope, tally, paint)),
        table,
        [*_first_products(tally), *_first_failures(requirements), *_first_gaps(gaps)],
        [paint(f"! {one_line(text)}", "undetermined") for text in _warnings(tally, notices)],
        footnotes,
    ]
    return "\n\n".join("\n".join(lines) for lines in paragraphs if lines) + "\n"


def _headline(scope: BatchScope, tally: BatchTally, paint: Paint) -> Iterator[str]:
    verdict = paint(in_words(tally.verdict).upper(), tally.verdict)
    counts = _rows_in_words(tally.rows)
    if tally.rows:
        counts += f": {counts_in_words(verdict_counts(tally))}"
    yield f"{verdict}  {one_line(scope.table.name)}  ({counts})"
    products = {status: one.count for status, one in products_by_verdict(tally).items()}
    if products:
        count = sum(products.values())
        yield sentences.PRODUCT_COUNTS(
            count=count, number=format_count(count), counts=counts_in_words(products)
        )
    editions = dict.fromkeys(rule.edition for rule in scope.requirements)
    names = ", ".join(f"{edition.standard} ({edition.edition})" for edition in editions)
    yield paint(one_line(names), "faint")


def _table(requirements: list[RequirementCounts], paint: Paint) -> Iterator[str]:
    statuses = statuses_shown(requirements)
    if not occurs("not_applicable", requirements):
        statuses.remove("not_applicable")
    headings = [sentences.HEADING_REQUIREMENT(), sentences.HEADING_CLAUSE()]
    headings += map(_status_heading, statuses)
    rows = [_cells(requirement, statuses) for requirement in requirements]
    headings, *rows = align([headings, *rows], right_aligned=range(_TEXT_COLUMNS, len(headings)))
    yield paint("  " + "  ".join(headings), "faint")
    for requirement, cells in zip(requirements, rows, strict=True):
        yield _row(requirement, cells, statuses, paint)


def _status_heading(status: str) -> str:
    if status in _SHORT_HEADINGS:
        return _SHORT_HEADINGS[status]()
    return capitalised(in_words(status))


def _cells(requirement: RequirementCounts, statuses: list[str]) -> list[str]:
    cells = [requirement.name, one_line(requirement.rule.marked_clause)]
    for status in statuses:
        count = requirement.counts[status]
        cells.append(format_count(count) if count else "-")
    return cells


def _row(
    requirement: RequirementCounts, cells: list[str], statuses: list[str], paint: Paint
) -> str:
    is_binding = not requirement.rule.advisory
    painted = cells[:_TEXT_COLUMNS]
    for status, cell in zip(statuses, cells[_TEXT_COLUMNS:], strict=True):
        style = status if is_binding and requirement.counts[status] else "faint"
        painted.append(paint(cell, style))
    sign = " "
    if is_binding and requirement.worst in SIGNS:
        sign = paint(SIGNS[requirement.worst], requirement.worst)
    return f"{sign} " + "  ".join(painted + requirement.labels)


def _first_products(tally: BatchTally) -> Iterator[str]:
    not_passing = {}
    for status, products in products_by_verdict(tally).items():
        if status != "pass":
            not_passing[in_words(status)] = products
    if not not_passing:
        return
    yield sentences.FIRST_PRODUCTS()
    width = max(map(len, not_passing))
    for words, products in not_passing.items():
        yield f"  {words.ljust(width)}  {_first_ids(products)}"


def _first_failures(requirements: list[RequirementCounts]) -> Iterator[str]:
    failed = [one for one in requirements if one.failing.count]
    if not failed:
        return
    yield sentences.FIRST_FAILING()
    width = max(len(one.name) for one in failed)
    for one in failed:
        yield f"  {one.name.ljust(width)}  {_first_ids(one.failing)}"


def _first_gaps(gaps: dict[str, str]) -> Iterator[str]:
    if gaps:
        yield f"{sentences.FIRST_UNDETERMINED()}:"
    for text, ids in ids_by_gap(gaps).items():
        names = ", ".join(ids)
        if len(ids) > 2:
            names = sentences.AND_MORE(first=ids[0], count=len(ids) - 1)
        yield f"  {one_line(text)}  ({names})"


def _warnings(tally: BatchTally, notices: Sequence[str]) -> Iterator[str]:
    if tally.bad_rows:
        yield sentences.UNUSABLE_ROWS(count=tally.bad_rows, number=format_count(tally.bad_rows))
    for text, rows in (limits_in_words(tally) | tally.cautions).items():
        yield f"{text} ({_rows_in_words(rows.count)}: {_first_ids(rows)})"
    yield from notices


def _footnotes(scope: BatchScope, requirements: list[RequirementCounts]) -> Iterator[str]:
    ids_by_mark: dict[str, list[str]] = {}
    for one in requirements:
        if one.worst != "not_applicable":
            for mark in one.marks:
                ids_by_mark.setdefault(mark, []).append(one.name)
    for mark, ids in sorted(ids_by_mark.items()):
        yield sentences.MAY_REST_ON(mark=in_words(mark), ids=", ".join(ids))
    if scope.rules.parts:
        yield sentences.VERDICT_OF_PART()
        yield sentences.WHOLE_COUNTED_IN_ROWS()
    if any(one.rule.advisory for one in requirements):
        yield sentences.ADVICE_IN_NO_VERDICT()
    if scope.decision_rule != "simple":
        statement = statement_of(scope.decision_rule, scope.coverage_factor)
        yield sentences.DECISION_RULE_IS(statement=statement)
    if any(one.rule.marked_clause != one.rule.clause for one in requirements):
        yield f"† {sentences.CLAUSE_UNCONFIRMED()}"


def _rows_in_words(count: int) -> str:
    return sentences.ROW_COUNT(count=count, number=format_count(count))


def _first_ids(rows: RowCount) -> str:
    ids = []
    for id_ in rows.first_ids:
        ending = "..." if len(id_) > _ID_LENGTH else ""
        ids.append(one_line(id_[:_ID_LENGTH]) + ending)
    if rows.count > len(rows.first_ids):
        ids.append("...")
    return ", ".join(ids)
