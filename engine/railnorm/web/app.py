"""The Flask application."""

from flask import Flask, Response, send_file
from werkzeug.exceptions import HTTPException

from railnorm.base import limits
from railnorm.base.diagnostics import InputError
from railnorm.base.files import shipped_folder
from railnorm.web.guards import add_security_headers, refuse_foreign_requests
from railnorm.web.pages import error_page, refusal_page
from railnorm.web.views import approvals, form, register, results, standards, start
from railnorm.web.workbench import Workbench


def create_app(workbench: Workbench) -> Flask:
    """The application with all its pages, guards and error pages."""
    app = Flask(__name__, static_folder=shipped_folder("templates") / "web" / "static")
    app.config.update(
        MAX_CONTENT_LENGTH=limits.UPLOAD_BYTES,
        # A browser sends each line break of a typed dossier as two bytes, and may escape the rest.
        MAX_FORM_MEMORY_SIZE=4 * limits.YAML_BYTES,
        MAX_FORM_PARTS=2 * limits.UPLOAD_FILES,
    )
    app.extensions["workbench"] = workbench
    app.before_request(refuse_foreign_requests)
    app.after_request(add_security_headers)
    for views in (start, results, approvals, form, standards, register):
        app.register_blueprint(views.pages)

    @app.get("/report.css")
    def report_styles() -> Response:
        return send_file(shipped_folder("templates") / "report.css")

    @app.errorhandler(InputError)
    def unusable(failure: InputError) -> Response:
        return error_page(failure)

    @app.errorhandler(HTTPException)
    def refused(failure: HTTPException) -> Response:
        return refusal_page(failure)

    return app
