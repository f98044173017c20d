"""The result page, its downloads, and saving it."""

from flask import Blueprint, abort, redirect, url_for
from werkzeug import Response

from railnorm.approval.archive import Record
from railnorm.approval.issuing import completed, stamped
from railnorm.approval.replay import obstacles
from railnorm.base.diagnostics import InputError
from railnorm.register.dates import date_of
from railnorm.report.formats import render
from railnorm.report.model import Approval
from railnorm.web.pages import UNUSABLE, download, page
from railnorm.web.uploads import Upload
from railnorm.web.views.start import files_page
from railnorm.web.workbench import Result, is_number, workbench

pages = Blueprint("results", __name__)

_DOWNLOADS = ("html", "pdf", "xlsx", "json")


@pages.get("/results/<key>")
def result(key: str) -> Response:
    try:
        found = workbench().result(key)
    except InputError as failure:
        if is_number(key):
            return _recorded_only(key, failure)
        upload = workbench().upload(key)
        return files_page(upload, failure.problems if upload.dossier else ())
    return page("result", result=found, report=found.report, obstacles=obstacles(found.report))


@pages.get("/results/<key>/report.<ending>")
def report(key: str, ending: str) -> Response:
    if ending not in _DOWNLOADS:
        abort(404)
    with workbench().engine:
        found = workbench().result(key)
        content = render(ending, found.report, found.assessment)
    return download(f"{found.report.product['id']}.{ending}", content)


@pages.get("/results/<key>/dossier")
def dossier(key: str) -> Response:
    bench = workbench()
    # What was saved can be had back even if it can no longer be assessed.
    if is_number(key):
        record, product = bench.saved(key), bench.register.entry(int(key)).product
    else:
        found = bench.result(key)
        record, product = found.record, found.report.product["id"]
    upload = Upload.of_record(record)
    if len(upload.files) == 1:
        return download(upload.dossier, upload.files[upload.dossier])
    return download(f"{product}.zip", upload.zipped())


@pages.post("/results/<key>/save")
def save(key: str) -> Response:
    found = workbench().result(key)
    if unfiled := date_page(found):
        return unfiled
    if found.is_saved:
        return _to(key)
    return to_saved(found, record_for(found, Approval.unissued()))


def record_for(found: Result, approval: Approval) -> Record:
    with workbench().engine:
        return completed(stamped(found.record, approval, signed=False), found.report)


def to_saved(found: Result, record: Record) -> Response:
    with workbench().engine:
        return _to(str(workbench().register.save(record, found.assessment, found.report)))


def _to(key: str) -> Response:
    return redirect(url_for("results.result", key=key), 303)


def date_page(found: Result) -> Response | None:
    """The editor, if the register would refuse the product's date."""
    try:
        date_of(found.record, found.report.product)
    except InputError as failure:
        upload = workbench().upload(found.key)
        return files_page(upload, failure.problems, "This dossier cannot be saved yet")
    return None


def _recorded_only(number: str, failure: InputError) -> Response:
    bench = workbench()
    facts, entry = bench.saved(number).manifest, bench.register.entry(int(number))
    return page("recorded", UNUSABLE, entry=entry, facts=facts, problems=failure.problems)
