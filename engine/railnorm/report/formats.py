"""A report in the format of a given name. Each format's library is loaded only if it is needed."""

from pathlib import Path

from railnorm.assess.assessment import Assessment
from railnorm.report.model import Report


def render(
    name: str, report: Report, assessment: Assessment, templates: Path | None = None
) -> bytes:
    """The report in the format `name`. `templates` is a folder with the user's own."""
    if name == "xlsx":
        from railnorm.report.renderers.as_xlsx import as_xlsx

        return as_xlsx(report, assessment)
    if name == "pdf":
        from railnorm.report.renderers.as_pdf import as_pdf

        return as_pdf(report)
    return _render_text(name, report, templates).encode()


def _render_text(name: str, report: Report, templates: Path | None) -> str:
    if name in ("html", "md"):
        from railnorm.report.renderers.templating import render_template

        return render_template(f"report.{name}.j2", {"report": report}, templates)
    if name == "json":
        from railnorm.report.renderers.as_json import as_json

        return as_json(report)
    if name == "junit":
        from railnorm.report.renderers.as_junit import as_junit

        return as_junit(report)
    from railnorm.report.renderers.as_text import as_text

    return as_text(report)
