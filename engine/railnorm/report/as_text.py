"""The result for a terminal."""

from collections.abc import Callable, Iterator
from typing import get_args

from railnorm.assess.outcome import Status
from railnorm.base.diagnostics import printable
from railnorm.report.model import Comparison, Entry, Item, Report, Requirement

# Takes a piece of text and a status, or "faint" or "strong", and returns it styled.
Paint = Callable[[str, str], str]

_HEADINGS = ("Requirement", "Clause", "Value", "Limit", "Margin", "Status")
_RIGHT_ALIGNED = (2, 4)
_STATUS_WORDS = {"pass": "pass", "fail": "FAIL", "conditional_fail": "conditional FAIL"}
SIGNS = {"fail": "✗", "conditional_fail": "✗", "undetermined": "?", "conditional_pass": "~"}
ADVICE, APPLICANTS_LIMIT = "advice", "the applicant's limit"


def unpainted(text: str, _: str) -> str:
    return text


def one_line(text: str) -> str:
    return printable(" ".join(text.split()))


def status_word(status: str) -> str:
    return _STATUS_WORDS.get(status, status.replace("_", " "))


def clause_of(entry: Entry) -> str:
    return one_line(entry.clause + ("" if entry.clause_confirmed else "†"))


def as_text(report: Report, paint: Paint = unpainted) -> str:
    product = " · ".join(filter(None, (report.product["id"], report.product.get("name"))))
    statuses = get_args(Status)
    counts = [f"{report.count(s)} {s.replace('_', ' ')}" for s in statuses if report.count(s)]
    verdict = paint(report.verdict.upper().replace("_", " "), report.verdict)
    lines = [f"{verdict}  {one_line(product)}  ({', '.join(counts) or 'only advice'})"]
    cells = [_HEADINGS, *(_cells(r) for item in report.items for r in item.requirements)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for item in report.items:
        lines += ["", *_item(item, widths, paint)]
    if notes := list(_footnotes(report)):
        lines += ["", *(paint(note, "faint") for note in notes)]
    return "\n".join(lines) + "\n"


def details_of(requirement: Requirement) -> Iterator[str]:
    if requirement.status in ("fail", "conditional_fail"):
        yield from (described(c) for c in requirement.comparisons if c.holds is False)
    if requirement.to_add:
        yield f"add {', '.join(requirement.to_add)}"
    yield from requirement.reasons


def labels_of(requirement: Requirement) -> list[str]:
    """The words that stand beside its status."""
    return [ADVICE] * requirement.advisory + [APPLICANTS_LIMIT] * bool(requirement.stated_limits)


def labelled_status(requirement: Requirement) -> str:
    """Such as "pass (the applicant's limit)". Advice that fails is not shouted."""
    status, labels = requirement.status, ", ".join(labels_of(requirement))
    word = status.replace("_", " ") if requirement.advisory else status_word(status)
    return f"{word} ({labels})" if labels else word


def has_no_result(item: Item) -> bool:
    return all(one.advisory or one.status == "not_applicable" for one in item.requirements)


def remarks_on(requirement: Requirement) -> Iterator[str]:
    """All that qualifies its status, the applicant's limits first."""
    yield from map(str, requirement.stated_limits)
    yield from requirement.remarks
    is_met = requirement.entry.value is True
    is_near = requirement.status.startswith("conditional") or (
        requirement.status == "fail" and is_met
    )
    if is_near and not requirement.reasons:
        yield "a value is nearer to its limit than the margin's uncertainty"
    if requirement.deviation:
        yield str(requirement.deviation)


def margin_with_sources(comparison: Comparison) -> str:
    shares = ", ".join(f"{name} {share}" for name, share in comparison.contributions)
    return f"{comparison.margin} {comparison.uncertainty}".strip() + (shares and f" ({shares})")


def described(comparison: Comparison) -> str:
    text = f"{comparison.subject} is {comparison.value}; required: {comparison.limit}"
    if comparison.place:
        rows = (
            f", the worst of {comparison.rows_failing} rows" if comparison.rows_failing > 1 else ""
        )
        text += f" (at {comparison.place}{rows})"
    return text


def _item(item: Item, widths: list[int], paint: Paint) -> Iterator[str]:
    standards = ", ".join(f"{s.name} ({s.edition})" for s in item.standards)
    verdict = paint(status_word(item.verdict), item.verdict)
    yield f"{paint(one_line(item.id), 'strong')}: {verdict}  {paint(one_line(standards), 'faint')}"
    yield paint(f"  {_row(_HEADINGS, widths)}", "faint")
    for requirement in item.requirements:
        status = requirement.status
        yield _requirement_row(requirement, widths, paint)
        yield from (f"      {one_line(remark)}" for remark in remarks_on(requirement))
        # The row says it all if one plain comparison failed.
        is_plain = len(requirement.comparisons) == 1 and not requirement.comparisons[0].place
        if status != "fail" or requirement.reasons or not is_plain:
            yield from (f"      {one_line(detail)}" for detail in details_of(requirement))
    if has_no_result(item):
        yield "  No requirement applies, so nothing has been shown to pass."
    yield from (paint(f"! {one_line(caution)}", "undetermined") for caution in item.cautions)
    if item.unassessed:
        yield paint(one_line(f"Given, but not assessed: {', '.join(item.unassessed)}"), "faint")


def _requirement_row(requirement: Requirement, widths: list[int], paint: Paint) -> str:
    status, cells = requirement.status, _cells(requirement)
    row = _row(cells, widths)
    if requirement.advisory:
        return paint(f"  {row}", "faint")
    if status == "pass":
        return f"  {row.removesuffix(cells[-1])}{paint(cells[-1], status)}"
    return paint(f"{SIGNS.get(status, ' ')} {row}", status)


def _cells(requirement: Requirement) -> tuple[str, ...]:
    shown = requirement.governing
    numbers = (
        (shown.value, shown.limit, f"{shown.margin} {shown.uncertainty}") if shown else ("", "", "")
    )
    entry = requirement.entry
    return (entry.id, clause_of(entry), *map(one_line, numbers), labelled_status(requirement))


def _row(cells: tuple[str, ...], widths: list[int]) -> str:
    padded = (
        cell.rjust(width) if index in _RIGHT_ALIGNED else cell.ljust(width)
        for index, (cell, width) in enumerate(zip(cells, widths, strict=True))
    )
    return "  ".join(padded).rstrip()


def _footnotes(report: Report) -> Iterator[str]:
    requirements = [r for item in report.items for r in item.requirements]
    applying = [r for r in requirements if r.status != "not_applicable"]
    yield from map(one_line, report.qualifications_by_kind.get("scope", ()))
    if any(requirement.advisory for requirement in applying):
        yield "Advice is what a source only recommends. It counts in no verdict."
    for mark in sorted({mark for requirement in applying for mark in requirement.marks}):
        ids = dict.fromkeys(r.entry.id for r in applying if mark in r.marks)
        yield f"Resting on {mark} rules: {', '.join(ids)}"
    if report.decision.rule != "simple" or any(
        r.uncertainty.endswith("propagated") for r in applying
    ):
        yield f"Decision rule: {report.decision.statement}"
        for lead, state in (
            ("Judged without uncertainty, since none was given", "not_given"),
            ("The uncertainty could not be propagated in full", "not_propagated"),
        ):
            if ids := dict.fromkeys(r.entry.id for r in applying if r.uncertainty == state):
                yield f"{lead}: {', '.join(ids)}"
    yield one_line(str(report.confirmations))
    if any(not requirement.entry.clause_confirmed for requirement in requirements):
        yield "† No source at hand confirms this clause number."
