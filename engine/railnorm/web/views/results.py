"""The result page, its downloads, and saving it."""

from flask import Blueprint, abort, redirect, url_for
from werkzeug import Response

from railnorm.approval.obstacles import obstacles
from railnorm.base.diagnostics import InputError
from railnorm.register.dates import filing_date
from railnorm.report.formats import render
from railnorm.report.model import Approval
from railnorm.web.pages import UNUSABLE, download, page
from railnorm.web.uploads import Upload
from railnorm.web.views.start import files_page
from railnorm.web.workbench import AssessedRecord, current_workbench, is_register_number

pages = Blueprint("results", __name__)

_DOWNLOADS = ("html", "pdf", "xlsx", "json")


@pages.get("/results/<key>")
def result(key: str) -> Response:
    try:
        found = current_workbench().result(key)
    except InputError as failure:
        if is_register_number(key):
            return _recorded_verdict_page(key, failure)
        upload = current_workbench().upload(key)
        return files_page(upload, failure.problems if upload.dossier else ())
    return page("result", result=found, report=found.report, obstacles=obstacles(found.report))


@pages.get("/results/<key>/report.<ending>")
def report(key: str, ending: str) -> Response:
    if ending not in _DOWNLOADS:
        abort(404)
    with current_workbench().engine_lock:
        found = current_workbench().result(key)
        content = render(ending, found.report, found.assessment)
    return download(f"{found.report.product['id']}.{ending}", content)


@pages.get("/results/<key>/dossier")
def dossier(key: str) -> Response:
    workbench = current_workbench()
    # What was saved can be had back even if it can no longer be assessed.
    if is_register_number(key):
        record = workbench.saved(key)
        product = workbench.register.entry(int(key)).product
    else:
        found = workbench.result(key)
        record = found.record
        product = found.report.product["id"]
    upload = Upload.of_record(record)
    if len(upload.files) == 1:
        return download(upload.dossier, upload.files[upload.dossier])
    return download(f"{product}.zip", upload.zipped())


@pages.post("/results/<key>/save")
def save(key: str) -> Response:
    workbench = current_workbench()
    found = workbench.result(key)
    refusal = date_refusal_page(found)
    if refusal:
        return refusal
    if not found.is_saved:
        key = workbench.save(found, workbench.complete_record(found, Approval.unissued()))
    return redirect_to_result(key)


def redirect_to_result(key: str) -> Response:
    return redirect(url_for("results.result", key=key), 303)


def date_refusal_page(found: AssessedRecord) -> Response | None:
    """The editor, if the register would refuse the product's date."""
    try:
        filing_date(found.record, found.report.product)
    except InputError as failure:
        upload = current_workbench().upload(found.key)
        return files_page(upload, failure.problems, "This dossier cannot be saved yet")
    return None


def _recorded_verdict_page(number: str, failure: InputError) -> Response:
    """The page of a saved record that this release cannot assess."""
    workbench = current_workbench()
    manifest = workbench.saved(number).manifest
    entry = workbench.register.entry(int(number))
    return page("recorded", UNUSABLE, entry=entry, manifest=manifest, problems=failure.problems)
