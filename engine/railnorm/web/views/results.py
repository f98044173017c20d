"""The result page, its downloads, and saving it."""

import io
import zipfile
from collections.abc import Callable

from flask import Blueprint, abort, redirect, url_for
from werkzeug import Response

from railnorm.ground.diagnostics import InputError
from railnorm.record.archive import Record
from railnorm.record.issuing import completed, stamped
from railnorm.record.replay import obstacles
from railnorm.report.as_json import as_json
from railnorm.report.as_pdf import as_pdf
from railnorm.report.as_xlsx import as_xlsx
from railnorm.report.model import Approval
from railnorm.report.pages import render_page
from railnorm.web.bench import Result, today, workbench
from railnorm.web.pages import download, page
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
    found = workbench().result(key)
    facts = found.record.manifest
    if len(facts.files) == 1:
        return download(facts.dossier, found.record.members[facts.files[facts.dossier]])
    return download(f"{found.report.product['id']}.zip", _zipped(found.record))


@pages.post("/results/<key>/save")
def save(key: str) -> Response:
    found = workbench().result(key)
    return to_saved(found, None if found.is_saved else Approval("", today(), "", "", None, ""))


def to_saved(found: Result, approval: Approval | None) -> Response:
    bench, key = workbench(), found.key
    if approval:
        with bench.engine:
            record = completed(stamped(found.record, approval, signed=False), found.report)
            key = str(bench.register.save(record, found.assessment, found.report))
    return redirect(url_for("results.result", key=key), 303)


def _zipped(record: Record) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for member in dict.fromkeys(record.manifest.files.values()):
            archive.writestr(member.removeprefix("dossier/"), record.members[member])
    return buffer.getvalue()
