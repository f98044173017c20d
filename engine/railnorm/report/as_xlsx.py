"""The result as a workbook: one row for each requirement, and a summary."""

import io
import textwrap
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from typing import Any

import xlsxwriter

from railnorm.assess.assessment import Assessment
from railnorm.assess.limit_checks import LimitCheck
from railnorm.formula.runtime.columns import Value
from railnorm.formula.runtime.readout import is_number, magnitude
from railnorm.quantities.units import Unit
from railnorm.report.as_text import ADVICE, clause_of, details_of, one_line, status_word
from railnorm.report.model import Report, Requirement

HEADING = {"bold": True, "bg_color": "#1F3A5F", "font_color": "#FFFFFF"}
_WIDTHS = {
    "Item": 14,
    "Requirement": 32,
    "Status": 17,
    "Title": 38,
    "Value": 13,
    "Unit": 10,
    "Required": 21,
    "Lower limit": 15,
    "Upper limit": 15,
    "Margin": 13,
    "Standard": 26,
    "Clause": 18,
    "Rests on": 24,
    "Details": 60,
}
_SUMMARY_LABELS = {
    "limits": "Limit",
    "advice": "Advice",
    "unassessed": "Unused data",
    "scope": "Scope",
}
_AMOUNTS = ("Value", "Lower limit", "Upper limit", "Margin")
STATUS_STYLES: dict[str, dict[str, Any]] = {
    "pass": {"font_color": "#1B5E20", "bg_color": "#E3F2E1"},
    "fail": {"font_color": "#9C0006", "bg_color": "#FFC7CE", "bold": True},
    "not_applicable": {"font_color": "#595959"},
}
OPEN_STYLE = {"font_color": "#6B4E00", "bg_color": "#FFEB9C"}
ADVICE_STYLE = {"font_color": "#595959", "italic": True}
# A spreadsheet keeps 15 digits of a number.
_CELL_DIGITS = ".15g"
_LINE_HEIGHT, _MOST_LINES = 15, 27
# The columns beside the headline, over which all that qualifies the verdict is written.
_QUALIFIED = range(3, 10)
# A higher first row would leave too little of the window to scroll in.
_MOST_FROZEN_LINES = 8


class Book:
    """A workbook in memory, in which text is never taken for a formula, a number or a link."""

    def __init__(self) -> None:
        self._file = io.BytesIO()
        self._book = xlsxwriter.Workbook(self._file, {"in_memory": True})
        # With a fixed date, the same content gives the same bytes.
        self._book.set_properties({"created": datetime(2000, 1, 1)})
        self._styles: dict[str, Any] = {}
        self._widths: dict[Any, list[int]] = {}
        self._lines: dict[tuple[Any, int], int] = {}
        # XlsxWriter's options for a row of a sheet.
        self.row_options: dict[tuple[Any, int], dict[str, Any]] = {}

    def sheet(self, name: str, widths: list[int]) -> Any:
        sheet = self._book.add_worksheet(name)
        self._widths[sheet] = widths
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        sheet.set_landscape()
        sheet.set_paper(9)  # A4
        sheet.fit_to_pages(1, 0)
        return sheet

    def put(self, sheet: Any, row: int, column: int, value: str | float, **style: Any) -> None:
        style = {"align": "left", "valign": "top", "text_wrap": True} | style
        wraps = style["text_wrap"]
        if not isinstance(value, str):
            sheet.write_number(row, column, value, self._style(style))
        elif not (text := one_line(value)):
            sheet.write_blank(row, column, None, self._style(style))
        else:
            # The prefix keeps it text even after someone edits the cell.
            style["quote_prefix"] = text[0] in "=+-@"
            # XlsxWriter would pass text between <r> and </r> on as XML.
            text += " " if text.endswith("</r>") else ""
            sheet.write_string(row, column, text, self._style(style))
            lines = textwrap.wrap(text, self._widths[sheet][column] - 2) if wraps else []
            self._lines[sheet, row] = max(self._lines.get((sheet, row), 1), len(lines))

    def put_across(self, sheet: Any, row: int, columns: range, texts: list[str], more: str) -> int:
        """Paragraphs in one wide cell, ending with `more` if not all fit. Returns its lines."""
        width = sum(self._widths[sheet][column] for column in columns) - 2
        shown, lines = [], 0
        for text in map(one_line, texts):
            needed = len(textwrap.wrap(text, width))
            if lines + needed >= _MOST_LINES:
                shown.append(more)
                lines += 1
                break
            shown.append(f"• {text}")
            lines += needed
        style = self._style({"valign": "top", "text_wrap": True})
        sheet.merge_range(row, columns[0], row, columns[-1], "", style)
        sheet.write_string(row, columns[0], "\n".join(shown), style)
        self._lines[sheet, row] = max(self._lines.get((sheet, row), 1), lines)
        return lines

    def content(self) -> bytes:
        # LibreOffice does not fit a row to its wrapped text when it opens the file.
        for (sheet, row), lines in self._lines.items():
            height = _LINE_HEIGHT * min(lines, _MOST_LINES) + 3
            sheet.set_row(row, height, options=self.row_options.get((sheet, row)))
        self._book.close()
        return self._file.getvalue()

    def _style(self, style: dict[str, Any]) -> Any:
        if (key := repr(style)) not in self._styles:
            self._styles[key] = self._book.add_format(style)
        return self._styles[key]


def as_xlsx(report: Report, assessment: Assessment) -> bytes:
    """The report's numbers are rounded for reading, so the cells take the assessment's."""
    book = Book()
    sheet = book.sheet("Requirements", list(_WIDTHS.values()))
    book.put(sheet, 0, 0, _headline(report), bold=True, font_size=13, text_wrap=False)
    notes = [f"{one.item}, {one.requirement}: {one}" for one in report.deviations]
    notes += report.qualifications
    lines = book.put_across(sheet, 0, _QUALIFIED, notes, "The sheet Summary has the rest.")
    for column, heading in enumerate(_WIDTHS):
        side = "center" if heading in _AMOUNTS else "left"
        book.put(sheet, 1, column, heading, align=side, indent=int(side == "left"), **HEADING)
    row = 1
    for item, assessed in zip(report.items, assessment.items, strict=True):
        gauges = {outcome.step.rule.id: outcome.governing for outcome in assessed.outcomes}
        for standard in item.standards:
            for requirement in standard.requirements:
                row += 1
                cells = _cells(requirement, gauges[requirement.entry.id])
                cells |= {"Item": item.id, "Standard": f"{standard.name} ({standard.edition})"}
                for column, heading in enumerate(_WIDTHS):
                    style = _status_style(requirement) if heading == "Status" else {}
                    style = (
                        OPEN_STYLE if heading == "Title" and requirement.stated_limits else style
                    )
                    style = {"align": "right"} if heading in _AMOUNTS else style
                    book.put(sheet, row, column, cells.get(heading, ""), indent=1, **style)
    sheet.autofilter(1, 0, row, len(_WIDTHS) - 1)
    sheet.freeze_panes(2 if lines <= _MOST_FROZEN_LINES else 0, 3)
    sheet.repeat_rows(1)
    summary = book.sheet("Summary", [18, 22, 110])
    for row, (label, *texts) in enumerate(_summary(report)):
        style = OPEN_STYLE if label in ("Caution", "Limit", "Deviation") else {}
        book.put(summary, row, 0, label, bold=True, **style)
        for column, text in enumerate(texts, 1):
            book.put(summary, row, column, text, **style)
    return book.content()


def _status_style(requirement: Requirement) -> dict[str, Any]:
    if requirement.advisory:
        return ADVICE_STYLE
    return STATUS_STYLES.get(requirement.status, OPEN_STYLE)


def _headline(report: Report) -> str:
    count = sum(len(item.cautions) for item in report.items)
    cautions = f"{count} caution{'s' * (count > 1)} on the sheet Summary" if count else ""
    parts = (report.verdict.upper(), report.product["id"], report.product.get("name"), cautions)
    return " · ".join(filter(None, parts))


def _cells(requirement: Requirement, gauge: LimitCheck | None) -> dict[str, str | float]:
    entry, shown = requirement.entry, requirement.governing
    details = list(details_of(requirement))
    if shown and shown.place and requirement.status != "fail":
        details.append(f"the value is at {shown.place}")
    details += requirement.remarks
    qualifiers = [ADVICE] * requirement.advisory + [str(one) for one in requirement.stated_limits]
    if requirement.deviation:
        qualifiers.append(f"deviation {requirement.deviation.reference}")
    cells: dict[str, str | float] = {
        "Requirement": entry.id,
        "Status": status_word(requirement.status),
        # Programs read the status and count the columns, so what qualifies it leads the next cell.
        "Title": " · ".join([*qualifiers, entry.title]),
        "Clause": clause_of(entry),
        "Rests on": ", ".join(requirement.marks),
        "Details": "; ".join(details),
    }
    if shown and gauge:
        cells |= {"Value": shown.value, "Required": shown.limit, "Margin": shown.margin}
        if numbers := _numbers(gauge):
            cells |= {"Unit": gauge.unit.label, **numbers}
    return cells


def _numbers(gauge: LimitCheck) -> dict[str, float]:
    limits = {relation[0]: limit for relation, limit in gauge.limits}
    found = {
        "Value": _number(gauge.value, gauge.unit),
        "Lower limit": _number(limits.get(">"), gauge.unit),
        "Upper limit": _number(limits.get("<"), gauge.unit),
        "Margin": _number(gauge.margin, gauge.unit.for_differences),
    }
    # A value that a cell cannot tell from a limit that it does not equal stays text.
    if found["Margin"] and found["Value"] in (found["Lower limit"], found["Upper limit"]):
        found["Value"] = None
    return {heading: number for heading, number in found.items() if number is not None}


def _number(value: Value, unit: Unit) -> float | None:
    """None for what is no single number, or is too large or too small for a cell."""
    if value is not None and is_number(value):
        with suppress(OverflowError):
            amount = magnitude(value, unit)
            if amount == 0 or 1e-300 < abs(float(amount)) < 1e300:
                return float(format(float(amount), _CELL_DIGITS))
    return None


def _summary(report: Report) -> Iterator[tuple[str, str, str]]:
    yield "Verdict", "", status_word(report.verdict)
    yield from (("Product", key, text) for key, text in report.product.items())
    for item in report.items:
        check = f" ({item.check_title})" if item.check_title else ""
        yield "Item", item.id, status_word(item.verdict) + check
    for item in report.items:
        yield from (("Caution", item.id, caution) for caution in item.cautions)
    yield from (("Deviation", one.item, f"{one.requirement}: {one}") for one in report.deviations)
    for kind, label in _SUMMARY_LABELS.items():
        yield from ((label, "", text) for text in report.qualifications_by_kind.get(kind, ()))
    for item in report.scopes:
        ids = ", ".join(report.same_scope(item))
        yield from (("Out of scope", ids, text) for text in item.out_of_scope)
        for standard in item.standards:
            if left_out := "; ".join(f"{title} ({at})" for title, at in standard.not_assessed):
                yield "Not assessed", ids, f"{standard.name}: {left_out}"
            for text in standard.not_covered:
                yield "Not covered", ids, f"{standard.name}: {text}"
    yield "Confirmations", "", str(report.confirmations)
    yield "Key", "†", "No source at hand confirms this clause number."
    yield (
        "Key",
        "Rests on",
        "Rules below the requirement that are not plainly quoted from a source.",
    )
    yield "Dossier", report.dossier, f"SHA-256 {report.sha256}"
    yield "Engine", "", report.engine
