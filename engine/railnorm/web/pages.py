"""Renders pages and downloads, in the same sandbox as reports."""

import io
from functools import cache

import jinja2
from flask import Response, send_file, url_for
from werkzeug.exceptions import HTTPException

from railnorm.approval.archive import portable
from railnorm.base import limits
from railnorm.base.diagnostics import InputError, printable
from railnorm.base.version import VERSION
from railnorm.report.renderers.templating import environment_for

# The HTTP status of a page that shows an InputError.
UNUSABLE = 422
_ADVICE = {
    404: "There is no such page.",
    413: (
        f"An upload may have {limits.UPLOAD_BYTES // 10**6} MB and {limits.UPLOAD_FILES} files at "
        "most. `railnorm check` takes larger evidence."
    ),
    500: "This is a fault in railnorm. Nothing in the register was changed by it.",
}


def page(name: str, status: int = 200, /, **context: object) -> Response:
    """A page from the template of this name under web/, without its ending."""
    return Response(_render(name, **context), status, mimetype="text/html")


def _render(name: str, /, **context: object) -> str:
    template = _environment().get_template(f"web/{name}.html.j2")
    return printable(template.render(context))


def download(name: str, content: bytes) -> Response:
    return send_file(io.BytesIO(content), as_attachment=True, download_name=portable(name))


def error_page(failure: InputError) -> Response:
    return page("error", UNUSABLE, title="This cannot be used", text="", problems=failure.problems)


def refusal_page(failure: HTTPException) -> Response:
    """The page for an HTTP error."""
    status = failure.code or 500
    text = failure.description
    # `abort` sets a description on the exception. Without one, it has that of its class.
    has_own_text = status == 404 and "description" in vars(failure)
    if not has_own_text:
        text = _ADVICE.get(status, text)
    return page("error", status, title=failure.name, text=text, problems=())


@cache
def _environment() -> jinja2.Environment:
    environment = environment_for(is_html=True)
    environment.globals |= {"url_for": url_for, "version": VERSION, "limits": limits}
    return environment
