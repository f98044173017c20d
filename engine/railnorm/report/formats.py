"""A report in the format of a given name. Each format's library is loaded only if it is needed."""

from pathlib import Path

from railnorm.assess.assessment import Assessment
from railnorm.report.model import Report


def render(
    name: str, report: Report, assessment: Assessment, templates: Path | None = None
) -> bytes:
    if name == "xlsx":
        from railnorm.report.as_xlsx import as_xlsx

        return as_xlsx(report, assessment)
    if name == "pdf":
        from railnorm.report.as_pdf import as_pdf

        return as_pdf(report)
    return _render_text(name, report, templates).encode()


def _render_text(name: str, report: Report, templates: Path | None) -> str:
    from railnorm.report import as_json, as_junit, as_text

    if name in ("html", "md"):
        from railnorm.report.pages import render_page

        return render_page(f"report.{name}.j2", report, templates)
    return {"json": as_json.as_json, "junit": as_junit.as_junit}.get(name, as_text.as_text)(report)
