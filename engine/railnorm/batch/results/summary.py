"""The summary of a batch, for a terminal and as a page."""

from collections.abc import Iterator, Sequence

from railnorm.batch.evaluation.results import Scope
from railnorm.batch.results.findings import (
    Finding,
    findings_of,
    first_ids,
    limits_in_words,
    merged_gaps,
    number,
    rows_in_words,
    statuses_shown,
    totals_of,
)
from railnorm.batch.results.tally import Tally
from railnorm.report.as_text import ADVICE, APPLICANTS_LIMIT, SIGNS, Paint, one_line, unpainted
from railnorm.report.decisions import statement_of

__all__ = ["Tally", "summary_html", "summary_text"]

_HEADINGS = {
    "conditional_pass": "Cond. pass",
    "conditional_fail": "Cond. fail",
    "not_applicable": "Not applicable",
}
_TEXT_COLUMNS = 2


def summary_html(scope: Scope, tally: Tally, gaps: dict[str, str], notices: Sequence[str]) -> str:
    # Most runs write no page, and need not wait for Jinja to load.
    from railnorm.batch.results.page import page

    return page(scope, tally, gaps, notices)


def summary_text(
    scope: Scope,
    tally: Tally,
    gaps: dict[str, str],
    notices: Sequence[str],
    paint: Paint = unpainted,
) -> str:
    findings = findings_of(scope, tally)
    parts = [
        list(_head(scope, tally, paint)),
        list(_table(findings, paint)) if tally.rows else ["The table has no rows to assess."],
        list(_details(findings, gaps)),
        [paint(f"! {one_line(text)}", "undetermined") for text in _warnings(tally, notices)],
        [paint(note, "faint") for note in _footnotes(scope, findings)] if tally.rows else [],
    ]
    return "\n\n".join("\n".join(lines) for lines in parts if lines) + "\n"


def _head(scope: Scope, tally: Tally, paint: Paint) -> Iterator[str]:
    verdict = paint(tally.verdict.upper().replace("_", " "), tally.verdict)
    totals = ", ".join(f"{number(n)} {s.replace('_', ' ')}" for s, n in totals_of(tally).items())
    counts = rows_in_words(tally.rows) + (totals and f": {totals}")
    yield f"{verdict}  {one_line(scope.table.name)}  ({counts})"
    editions = dict.fromkeys(rule.edition for rule in scope.rules.in_scope)
    yield paint(one_line(", ".join(f"{e.standard} ({e.edition})" for e in editions)), "faint")


def _table(findings: list[Finding], paint: Paint) -> Iterator[str]:
    statuses = [s for s in statuses_shown(findings) if _has_column(s, findings)]
    headings = ["Requirement", "Clause", *(_HEADINGS.get(s, s.capitalize()) for s in statuses)]
    rows = [
        [
            one.rule.id,
            one_line(one.rule.marked_clause),
            *(number(one.counts[status]) if one.counts[status] else "-" for status in statuses),
        ]
        for one in findings
    ]
    widths = [max(map(len, column)) for column in zip(headings, *rows, strict=True)]

    def padded(cells: list[str]) -> list[str]:
        return [
            cell.ljust(width) if index < _TEXT_COLUMNS else cell.rjust(width)
            for index, (cell, width) in enumerate(zip(cells, widths, strict=True))
        ]

    yield paint("  " + "  ".join(padded(headings)), "faint")
    for one, cells in zip(findings, map(padded, rows), strict=True):
        counts = (
            paint(cell, status if one.counts[status] and not one.rule.advisory else "faint")
            for status, cell in zip(statuses, cells[_TEXT_COLUMNS:], strict=True)
        )
        has_sign = one.worst in SIGNS and not one.rule.advisory
        sign = paint(SIGNS[one.worst], one.worst) if has_sign else " "
        labels = [ADVICE] * one.rule.advisory + [APPLICANTS_LIMIT] * one.has_stated_limit
        yield f"{sign} " + "  ".join([*cells[:_TEXT_COLUMNS], *counts, *labels])


def _has_column(status: str, findings: list[Finding]) -> bool:
    return status != "not_applicable" or any(one.counts[status] for one in findings)


def _details(findings: list[Finding], gaps: dict[str, str]) -> Iterator[str]:
    if failed := [one for one in findings if one.failing.count]:
        yield "The first rows that fail:"
        width = max(len(one.rule.id) for one in failed)
        yield from (f"  {one.rule.id.ljust(width)}  {first_ids(one.failing)}" for one in failed)
    if gaps:
        yield "The first rows that are undetermined:"
    for sentence, ids in merged_gaps(gaps).items():
        others = f" and {len(ids) - 1} more" if len(ids) > 2 else ""
        yield f"  {one_line(sentence)}  ({ids[0] + others if others else ', '.join(ids)})"


def _warnings(tally: Tally, notices: Sequence[str]) -> Iterator[str]:
    if tally.bad_rows:
        verb = "is" if tally.bad_rows == 1 else "are"
        yield f"{rows_in_words(tally.bad_rows)} cannot be used, and {verb} counted as undetermined."
    for text, rows in (limits_in_words(tally) | tally.cautions).items():
        yield f"{text} ({rows_in_words(rows.count)}: {first_ids(rows)})"
    yield from notices


def _footnotes(scope: Scope, findings: list[Finding]) -> Iterator[str]:
    applying = [one for one in findings if one.worst != "not_applicable"]
    for mark in sorted({mark for one in applying for mark in one.marks}):
        ids = (one.rule.id for one in applying if mark in one.marks)
        yield f"May rest on {mark} rules: {', '.join(ids)}"
    if any(one.rule.advisory for one in findings):
        yield "Advice counts in no verdict."
    if scope.decision_rule != "simple":
        yield f"Decision rule: {statement_of(scope.decision_rule, scope.coverage_factor)}"
    if any(one.rule.marked_clause != one.rule.clause for one in findings):
        yield "† No source at hand confirms this clause number."
