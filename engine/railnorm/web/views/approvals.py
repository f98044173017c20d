"""Issuing an approval, and verifying one."""

import datetime

from flask import Blueprint, abort, request
from werkzeug import Response

from railnorm.approval.archive import pack, unpack
from railnorm.approval.document import read_approval
from railnorm.approval.issuing import plain_name
from railnorm.approval.obstacles import date_obstacles, obstacles, remedies
from railnorm.approval.verifier import verify_approval
from railnorm.base import limits
from railnorm.base.diagnostics import InputError, Problem, TextError, error
from railnorm.quantities.dates import read_date
from railnorm.register import Entry
from railnorm.report.model import Approval
from railnorm.web.pages import UNUSABLE, download, page
from railnorm.web.views.results import date_refusal_page, redirect_to_result
from railnorm.web.workbench import AssessedRecord, current_workbench

pages = Blueprint("approvals", __name__)

# The form's fields that hold a name, and what an error calls each.
_NAMES = {"by": "this name", "issuer": "this name", "number": "this number"}


@pages.get("/results/<key>/approve")
def form(key: str) -> Response:
    found = current_workbench().result(key)
    return date_refusal_page(found) or _form_page(found, {"date": _today()}, {})


@pages.post("/results/<key>/approve")
def approve(key: str) -> Response:
    workbench = current_workbench()
    found = workbench.result(key)
    typed = request.form.to_dict()
    approval, problems = _read_form(typed)
    late = date_obstacles(found.report, approval.date) if approval.date else []
    if late:
        fix = "correct the date that is wrong, or approve on a later day"
        problems["date"] = Problem(" ".join(late).removesuffix("."), fix=fix)
    if problems or obstacles(found.report) or found.is_outdated:
        return _form_page(found, typed, problems, UNUSABLE)
    try:
        # What cannot be typeset must not reach the register, which never forgets.
        with workbench.engine_lock:
            record = workbench.complete_record(found, approval)
            workbench.approval_pdf(record, pack(record))
    except InputError as failure:
        if not approval.logo:
            raise
        return _form_page(found, typed, {"logo": failure.problems[0]}, UNUSABLE)
    try:
        return redirect_to_result(workbench.save(found, record))
    except InputError as failure:
        return _form_page(found, typed, {"saving": failure.problems[0]}, UNUSABLE)


@pages.get("/results/<int:number>/approval.pdf")
def document(number: int) -> Response:
    workbench = current_workbench()
    if not workbench.register.holds(number):
        abort(404)
    packed = workbench.register.packed(number)
    record = unpack(packed)
    if not record.manifest.by:
        abort(404, "No approval was issued for this assessment.")
    pdf = workbench.approval_pdf(record, packed)
    return download(f"approval {record.manifest.number}.pdf", pdf)


@pages.route("/verify", methods=["GET", "POST"])
def verify() -> Response:
    if request.method != "POST":
        return page("verify", verification=None, problems=())
    file = request.files.get("file")
    try:
        if not (file and file.filename):
            raise error("no file was chosen", fix="choose an approval's PDF")
        workbench = current_workbench()
        with workbench.engine_lock:
            pdf, packed = read_approval(file.read(), file.filename)
            verification = verify_approval(pdf, packed, workbench.library, trusted=[])
    except InputError as failure:
        return page("verify", UNUSABLE, verification=None, problems=failure.problems)
    return page("verify", verification=verification, problems=(), name=file.filename)


def _form_page(
    found: AssessedRecord, typed: dict[str, str], problems: dict[str, Problem], status: int = 200
) -> Response:
    with current_workbench().engine_lock:
        advice = remedies(found.assessment, found.report)
    return page(
        "approve",
        status,
        result=found,
        report=found.report,
        typed=typed,
        problems=problems,
        obstacles=obstacles(found.report),
        remedies=advice,
        later=_later_without_pass(found),
    )


def _later_without_pass(found: AssessedRecord) -> list[Entry]:
    """The product's later assessments that neither pass nor were approved.

    An old pass, approved today, would look like the product's latest word.
    """
    if not found.is_saved:
        return []
    later = []
    is_later = False
    for entry, _ in current_workbench().register.history(found.report.product["id"]):
        if is_later and entry.verdict != "pass" and not entry.approved_by:
            later.append(entry)
        if entry.number == int(found.key):
            is_later = True
    return later


def _today() -> str:
    return datetime.date.today().isoformat()


def _read_form(typed: dict[str, str]) -> tuple[Approval, dict[str, Problem]]:
    """The approval's particulars, and the problem of each field that is left empty in them."""
    texts = dict.fromkeys([*_NAMES, "date"], "")
    problems = {}
    for name in texts:
        try:
            texts[name] = _read_field(name, typed.get(name, "").strip())
        except InputError as failure:
            problems[name] = failure.problems[0]
    logo = request.files["logo"].read() if "logo" in request.files else b""
    if len(logo) > limits.YAML_BYTES:
        fix = f"use one under {limits.YAML_BYTES // 10**6} MB"
        problems["logo"] = Problem("the logo is too large", fix=fix)
        logo = b""
    return Approval(**texts, logo=logo or None, record_sha256=""), problems


def _read_field(name: str, text: str) -> str:
    if name == "date":
        try:
            return read_date(text)
        except TextError as fault:
            raise InputError(fault.as_problem()) from None
    if name == "by" and not text:
        raise error("nobody is named", fix="give the name of the person who approves")
    return plain_name(_NAMES[name], text or None)
