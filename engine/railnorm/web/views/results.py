"""The result page, its downloads, and saving it."""

from collections.abc import Callable

from flask import Blueprint, abort, redirect, url_for
from werkzeug import Response

from railnorm.ground.diagnostics import InputError
from railnorm.record.issuing import completed, stamped
from railnorm.record.register.dates import date_of
from railnorm.record.replay import obstacles
from railnorm.report.as_json import as_json
from railnorm.report.as_pdf import as_pdf
from railnorm.report.as_xlsx import as_xlsx
from railnorm.report.model import Approval
from railnorm.report.pages import render_page
from railnorm.web.bench import Result, is_number, today, workbench
from railnorm.web.pages import UNUSABLE, download, page
from railnorm.web.uploads import Upload
from railnorm.web.views.start import files_page

pages = Blueprint("results", __name__)

_REPORTS: dict[str, Callable[[Result], bytes]] = {
    "html": lambda result: render_page("report.html.j2", result.report, None).encode(),
    "pdf": lambda result: as_pdf(result.report),
    "xlsx": lambda result: as_xlsx(result.report, result.assessment),
    "json": lambda result: as_json(result.report).encode(),
}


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
    render = _REPORTS.get(ending) or abort(404)
    with workbench().engine:
        found = workbench().result(key)
        return download(f"{found.report.product['id']}.{ending}", render(found))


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
    return to_saved(found, None if found.is_saved else Approval("", today(), "", "", None, ""))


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


def to_saved(found: Result, approval: Approval | None) -> Response:
    bench, key = workbench(), found.key
    if approval:
        with bench.engine:
            record = completed(stamped(found.record, approval, signed=False), found.report)
            key = str(bench.register.save(record, found.assessment, found.report))
    return redirect(url_for("results.result", key=key), 303)
