"""The result as a workbook: one row for each requirement, and a summary."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from railnorm.assess.assessment import Assessment
from railnorm.assess.limit_checks import LimitCheck
from railnorm.base.sentence import Sentence
from railnorm.formula.runtime.columns import Value
from railnorm.formula.runtime.readout import is_number, magnitude
from railnorm.quantities.units import Unit
from railnorm.report import sentences
from railnorm.report.model import Comparison, Report, Requirement
from railnorm.report.named_rows import RowChecks
from railnorm.report.qualifications import missing_part
from railnorm.report.renderers.details import details_of, edition_name, tree_branch, verdict_word
from railnorm.report.renderers.workbook import (
    ADVICE_STYLE,
    HEADING,
    OPEN_STYLE,
    Book,
    Style,
    status_style,
)
from railnorm.report.wording import in_words, one_line, status_word, with_remarks

# The columns of the first sheet, each with its heading and its width.
_COLUMNS = {
    "item": (sentences.HEADING_ITEM, 14),
    "requirement": (sentences.HEADING_REQUIREMENT, 32),
    "status": (sentences.HEADING_STATUS, 17),
    "title": (sentences.HEADING_TITLE, 38),
    "value": (sentences.HEADING_VALUE, 13),
    "unit": (sentences.HEADING_UNIT, 10),
    "required": (sentences.HEADING_REQUIRED, 21),
    "lower_limit": (sentences.HEADING_LOWER_LIMIT, 15),
    "upper_limit": (sentences.HEADING_UPPER_LIMIT, 15),
    "margin": (sentences.HEADING_MARGIN, 13),
    "standard": (sentences.HEADING_STANDARD, 26),
    "clause": (sentences.HEADING_CLAUSE, 18),
    "rests_on": (sentences.HEADING_RESTS_ON, 24),
    "details": (sentences.HEADING_DETAILS, 60),
}
# The columns of the sheet of named rows.
_ROW_COLUMNS = {
    "item": _COLUMNS["item"],
    "requirement": _COLUMNS["requirement"],
    "label": (sentences.HEADING_NAMED_ROW, 24),
    "status": _COLUMNS["status"],
    "value": _COLUMNS["value"],
    "unit": _COLUMNS["unit"],
    "required": _COLUMNS["required"],
    "lower_limit": _COLUMNS["lower_limit"],
    "upper_limit": _COLUMNS["upper_limit"],
    "margin": _COLUMNS["margin"],
    "subject": (sentences.HEADING_COMPARED, 40),
}
_TREE_COLUMNS = (
    (sentences.HEADING_ITEM, 26),
    (sentences.HEADING_KIND, 26),
    (sentences.HEADING_SERIAL, 22),
    (sentences.HEADING_HEAT, 18),
    (sentences.HEADING_VERDICT, 18),
)
_AMOUNT_COLUMNS = ("value", "lower_limit", "upper_limit", "margin")
_QUALIFICATION_HEADINGS = {
    "missing": sentences.HEADING_MISSING_PART,
    "limits": sentences.HEADING_LIMIT,
    "advice": sentences.HEADING_ADVICE,
    "unassessed": sentences.HEADING_UNUSED_DATA,
    "scope": sentences.HEADING_SCOPE,
}
# The summary's rows under these headings are coloured.
_STRESSED = (
    sentences.HEADING_MISSING_PART,
    sentences.HEADING_CAUTION,
    sentences.HEADING_LIMIT,
    sentences.HEADING_DEVIATION,
)
# A spreadsheet keeps 15 digits of a number.
_CELL_DIGITS = ".15g"
# The columns beside the headline, over which all that qualifies the verdict is written.
_BESIDE_HEADLINE = range(3, 10)
# A higher first row would leave too little of the window to scroll in.
_MOST_FROZEN_LINES = 8


class _SummaryRow(NamedTuple):
    heading: Sentence
    subject: str
    text: str


def as_xlsx(report: Report, assessment: Assessment) -> bytes:
    """The workbook. Its numbers are the assessment's, since the report's are rounded."""
    book = Book()
    _add_requirements(book, report, assessment)
    _add_summary(book, report)
    if report.whole:
        _add_tree(book, report)
    if any(requirement.rows for requirement in report.requirements):
        _add_named_rows(book, report, assessment)
    return book.content()


def _add_requirements(book: Book, report: Report, assessment: Assessment) -> None:
    widths = [width for _, width in _COLUMNS.values()]
    sheet = book.sheet(sentences.HEADING_REQUIREMENTS(), widths)
    book.put(sheet, 0, 0, _headline(report), bold=True, font_size=13, text_wrap=False)
    notes = [f"{one.item}, {one.requirement}: {one}" for one in report.deviations]
    notes += report.qualifications
    if report.whole:
        parts = [
            f"{one.id} ({one.description}): {verdict_word(one, report)}" for one in report.parts
        ]
        notes.insert(0, f"{sentences.HEADING_PRODUCT_AND_PARTS()}: {'; '.join(parts)}")
    lines = book.put_across(sheet, 0, _BESIDE_HEADLINE, notes, sentences.REST_ON_SUMMARY())
    for column, (name, (heading, _)) in enumerate(_COLUMNS.items()):
        if name in _AMOUNT_COLUMNS:
            book.put(sheet, 1, column, heading(), align="center", indent=0, **HEADING)
        else:
            book.put(sheet, 1, column, heading(), align="left", indent=1, **HEADING)
    row = 1
    for requirement, cells in _requirement_rows(report, assessment):
        row += 1
        for column, name in enumerate(_COLUMNS):
            style = _cell_style(name, requirement) if requirement else OPEN_STYLE
            book.put(sheet, row, column, cells.get(name, ""), indent=1, **style)
    sheet.autofilter(1, 0, row, len(_COLUMNS) - 1)
    sheet.freeze_panes(2 if lines <= _MOST_FROZEN_LINES else 0, 3)
    sheet.repeat_rows(1)


def _add_tree(book: Book, report: Report) -> None:
    widths = [width for _, width in _TREE_COLUMNS]
    sheet = book.sheet(sentences.HEADING_PRODUCT_AND_PARTS(), widths)
    for column, (heading, _) in enumerate(_TREE_COLUMNS):
        book.put(sheet, 0, column, heading(), **HEADING)
    for row, item in enumerate(report.tree, 1):
        cells = [tree_branch(item, report) + item.id, item.kind, item.serial, item.heat]
        for column, text in enumerate(cells):
            book.put(sheet, row, column, text, bold=item.is_whole)
        book.put(
            sheet,
            row,
            len(cells),
            verdict_word(item, report),
            **status_style(report.verdict_with_parts(item)),
        )


def _add_named_rows(book: Book, report: Report, assessment: Assessment) -> None:
    widths = [width for _, width in _ROW_COLUMNS.values()]
    sheet = book.sheet(sentences.HEADING_NAMED_ROWS(), widths)
    for column, (heading, _) in enumerate(_ROW_COLUMNS.values()):
        book.put(sheet, 0, column, heading(), **HEADING)
    row = 0
    for status_cell_style, cells in _named_rows(report, assessment):
        row += 1
        for column, name in enumerate(_ROW_COLUMNS):
            style: Style = {"align": "right"} if name in _AMOUNT_COLUMNS else {}
            if name == "status":
                style = status_cell_style
            book.put(sheet, row, column, cells.get(name, ""), indent=1, **style)
    sheet.autofilter(0, 0, row, len(_ROW_COLUMNS) - 1)
    sheet.freeze_panes(1, 3)
    sheet.repeat_rows(0)


def _named_rows(
    report: Report, assessment: Assessment
) -> Iterator[tuple[Style, dict[str, str | float]]]:
    """Each row of each requirement with `for_each`: the style of its status, and its cells."""
    for item, assessed in zip(report.items, assessment.items, strict=True):
        outcomes = {outcome.step.rule.id: outcome for outcome in assessed.outcomes}
        for requirement in item.requirements:
            if not requirement.rows:
                continue
            checks = RowChecks(outcomes[requirement.entry.id])
            for index, row in enumerate(requirement.rows):
                cells = _amount_cells(row.comparison, checks.at(index))
                cells["item"] = item.id
                cells["requirement"] = requirement.entry.id
                cells["label"] = row.label
                cells["status"] = status_word(row.status)
                cells["subject"] = row.comparison.subject if row.comparison else ""
                yield ADVICE_STYLE if requirement.advisory else status_style(row.status), cells


def _headline(report: Report) -> str:
    facts = [report.verdict.upper(), report.product["id"], report.product.get("name")]
    cautions = sum(len(item.cautions) for item in report.present_items)
    if cautions:
        facts.append(sentences.CAUTIONS_ON_SUMMARY(count=cautions))
    return " · ".join(filter(None, facts))


def _requirement_rows(
    report: Report, assessment: Assessment
) -> Iterator[tuple[Requirement | None, dict[str, str | float]]]:
    """Each requirement of each item, with its cells by the name of their column.

    A missing part has one row, and no requirement.
    """
    for item, assessed in zip(report.items, assessment.items, strict=True):
        if item.is_missing:
            status = status_word(item.verdict)
            yield None, {"item": item.id, "status": status, "title": missing_part(item)}
            continue
        governing = {outcome.step.rule.id: outcome.governing for outcome in assessed.outcomes}
        for standard in item.standards:
            for requirement in standard.requirements:
                cells = _cells(requirement, governing[requirement.entry.id])
                cells["item"] = item.id
                cells["standard"] = edition_name(standard)
                yield requirement, cells


def _cell_style(column: str, requirement: Requirement) -> Style:
    if column in _AMOUNT_COLUMNS:
        return {"align": "right"}
    if column == "status":
        return ADVICE_STYLE if requirement.advisory else status_style(requirement.status)
    if column == "title" and requirement.stated_limits:
        return OPEN_STYLE
    return {}


def _cells(requirement: Requirement, check: LimitCheck | None) -> dict[str, str | float]:
    entry = requirement.entry
    shown = requirement.governing
    details = details_of(requirement)
    if shown and shown.place and requirement.status != "fail":
        details.append(sentences.VALUE_IS_AT(place=shown.place))
    details += requirement.remarks
    if requirement.rows:
        details.append(sentences.ROWS_ON_SHEET(count=len(requirement.rows)))
    if entry.is_primary:
        details.append(sentences.PRIMARY())
    cells: dict[str, str | float] = {
        "requirement": entry.id,
        "status": status_word(requirement.status),
        # Programs read the status and count the columns, so what qualifies it leads the next cell.
        "title": " · ".join([*_qualifiers(requirement), entry.title]),
        "clause": one_line(entry.marked_clause),
        "rests_on": ", ".join(map(in_words, requirement.marks)),
        "details": "; ".join(details),
    }
    return cells | _amount_cells(shown, check)


def _amount_cells(shown: Comparison | None, check: LimitCheck | None) -> dict[str, str | float]:
    """The value, the limits and the margin. Dates stay text, and so does their margin in days."""
    if not (shown and check):
        return {}
    cells: dict[str, str | float] = {
        "value": shown.value,
        "required": shown.limit,
        "margin": shown.margin,
    }
    numbers = {} if check.unit.is_date else _numbers(check)
    if numbers:
        cells |= {"unit": check.unit.label, **numbers}
    return cells


def _qualifiers(requirement: Requirement) -> Iterator[str]:
    if requirement.advisory:
        yield sentences.ADVICE()
    yield from map(str, requirement.stated_limits)
    if requirement.deviation:
        yield sentences.DEVIATION_NAMED(reference=requirement.deviation.reference)


def _numbers(check: LimitCheck) -> dict[str, float]:
    """The cells that can be written as numbers."""
    limits = {relation[0]: limit for relation, limit in check.limits}
    value = _number(check.value, check.unit)
    lower = _number(limits.get(">"), check.unit)
    upper = _number(limits.get("<"), check.unit)
    margin = _number(check.margin, check.unit.for_differences)
    # A value that a cell cannot tell from a limit that it does not equal stays text.
    if margin and value in (lower, upper):
        value = None
    cells = {"value": value, "lower_limit": lower, "upper_limit": upper, "margin": margin}
    return {name: number for name, number in cells.items() if number is not None}


def _number(value: Value | None, unit: Unit) -> float | None:
    """None for what is no single number, or is too large or too small for a cell."""
    if value is not None and is_number(value):
        with suppress(OverflowError):
            amount = magnitude(value, unit)
            if amount == 0 or 1e-300 < abs(float(amount)) < 1e300:
                return float(format(float(amount), _CELL_DIGITS))
    return None


def _add_summary(book: Book, report: Report) -> None:
    sheet = book.sheet(sentences.HEADING_SUMMARY(), [18, 22, 110])
    rows = [
        *_result_rows(report),
        *_scope_rows(report),
        *_evidence_rows(report),
        *_key_rows(report),
    ]
    for row, (heading, subject, text) in enumerate(rows):
        style = OPEN_STYLE if heading in _STRESSED else {}
        book.put(sheet, row, 0, heading(), bold=True, **style)
        book.put(sheet, row, 1, subject, **style)
        book.put(sheet, row, 2, text, **style)


def _result_rows(report: Report) -> Iterator[_SummaryRow]:
    """The verdicts, and all that qualifies them."""
    yield _SummaryRow(sentences.HEADING_VERDICT, "", status_word(report.verdict))
    for key, text in report.product.items():
        yield _SummaryRow(sentences.HEADING_PRODUCT, key, text)
    for item in report.items:
        about = list(filter(None, (item.description, item.check_title)))
        name = tree_branch(item, report) + item.id
        yield _SummaryRow(
            sentences.HEADING_ITEM, name, with_remarks(verdict_word(item, report), about)
        )
    for item in report.present_items:
        for caution in item.cautions:
            yield _SummaryRow(sentences.HEADING_CAUTION, item.id, caution)
    for one in report.deviations:
        yield _SummaryRow(sentences.HEADING_DEVIATION, one.item, f"{one.requirement}: {one}")
    for kind, heading in _QUALIFICATION_HEADINGS.items():
        for text in report.qualifications_by_kind.get(kind, ()):
            yield _SummaryRow(heading, "", text)


def _scope_rows(report: Report) -> Iterator[_SummaryRow]:
    for item in report.scopes:
        ids = ", ".join(report.same_scope(item))
        for text in item.out_of_scope:
            yield _SummaryRow(sentences.HEADING_OUT_OF_SCOPE, ids, text)
        for standard in item.standards:
            name = standard.name
            left_out = "; ".join(f"{title} ({clause})" for title, clause in standard.not_assessed)
            if left_out:
                yield _SummaryRow(sentences.HEADING_NOT_ASSESSED, ids, f"{name}: {left_out}")
            for text in standard.not_covered:
                yield _SummaryRow(sentences.HEADING_NOT_COVERED, ids, f"{name}: {text}")


def _evidence_rows(report: Report) -> Iterator[_SummaryRow]:
    for item in report.present_items:
        for file in item.evidence:
            named = sentences.FILE_WITH_DIGEST(name=file.name, sha256=file.sha256)
            text = f"{', '.join(file.paths)}: {named}"
            yield _SummaryRow(sentences.HEADING_EVIDENCE, item.id, text)
        for entry in item.inputs:
            if entry.obtained:
                text = f"{entry.path}: {entry.obtained}"
                yield _SummaryRow(sentences.HEADING_OBTAINED, item.id, text)


def _key_rows(report: Report) -> list[_SummaryRow]:
    rests_on = sentences.HEADING_RESTS_ON()
    return [
        _SummaryRow(sentences.HEADING_CONFIRMATIONS, "", str(report.confirmations)),
        _SummaryRow(sentences.HEADING_KEY, "†", sentences.CLAUSE_UNCONFIRMED()),
        _SummaryRow(sentences.HEADING_KEY, rests_on, sentences.RESTS_ON_EXPLAINED()),
        _SummaryRow(sentences.HEADING_KEY, sentences.PRIMARY(), sentences.PRIMARY_MEANS()),
        _SummaryRow(sentences.HEADING_DOSSIER, report.dossier, f"SHA-256 {report.sha256}"),
        _SummaryRow(sentences.HEADING_ENGINE, "", report.engine),
    ]
