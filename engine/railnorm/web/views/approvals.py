"""Issuing an approval, and verifying one."""

import datetime
from itertools import dropwhile
from typing import Any

from flask import Blueprint, abort, request
from werkzeug import Response

from railnorm.approval.archive import unpack
from railnorm.approval.document import approval_in
from railnorm.approval.issuing import issue, plain_name, typeset_record
from railnorm.approval.replay import date_obstacles, obstacles, ways_out
from railnorm.approval.verifying import verify_approval
from railnorm.base import limits
from railnorm.base.diagnostics import InputError, Problem, TextError, error
from railnorm.quantities.dates import read_date
from railnorm.register import Entry
from railnorm.report.model import Approval
from railnorm.web.pages import UNUSABLE, download, page
from railnorm.web.views.results import date_page, record_for, to_saved
from railnorm.web.workbench import Result, workbench

pages = Blueprint("approvals", __name__)

_NAMES = {"by": "this name", "issuer": "this name", "number": "this number"}


@pages.get("/results/<key>/approve")
def form(key: str) -> Response:
    found = workbench().result(key)
    return date_page(found) or _form(found, {"date": _today()}, {})


@pages.post("/results/<key>/approve")
def approve(key: str) -> Response:
    found, typed = workbench().result(key), request.form.to_dict()
    problems: dict[str, Problem] = {}
    facts: dict[str, Any] = {}
    for name in (*_NAMES, "date", "logo"):
        try:
            facts[name] = _read(name, typed.get(name, "").strip())
        except InputError as failure:
            problems[name] = failure.problems[0]
    if "date" in facts and (late := date_obstacles(found.report, facts["date"])):
        fix = "correct the date that is wrong, or approve on a later day"
        problems["date"] = error(" ".join(late).removesuffix("."), fix=fix).problems[0]
    if problems or obstacles(found.report) or found.is_outdated:
        return _form(found, typed, problems, UNUSABLE)
    approval = Approval(record_sha256="", **facts)
    try:
        # What cannot be typeset must not reach the register, which never forgets.
        with workbench().engine:
            issue(record := record_for(found, approval))
    except InputError as failure:
        if not approval.logo:
            raise
        return _form(found, typed, {"logo": failure.problems[0]}, UNUSABLE)
    try:
        return to_saved(found, record)
    except InputError as failure:
        return _form(found, typed, {"saving": failure.problems[0]}, UNUSABLE)


@pages.get("/results/<int:number>/approval.pdf")
def document(number: int) -> Response:
    register = workbench().register
    packed = register.packed(number) if register.holds(number) else abort(404)
    if not (record := unpack(packed)).manifest.by:
        abort(404, "No approval was issued for this assessment.")
    return download(f"approval {record.manifest.number}.pdf", typeset_record(record, packed))


@pages.route("/verify", methods=["GET", "POST"])
def verify() -> Response:
    if request.method != "POST":
        return page("verify", findings=None, problems=())
    file = request.files.get("file")
    try:
        if not (file and file.filename):
            raise error("no file was chosen", fix="choose an approval's PDF")
        with workbench().engine:
            findings = verify_approval(
                *approval_in(file.read(), file.filename), workbench().library, []
            )
    except InputError as failure:
        return page("verify", UNUSABLE, findings=None, problems=failure.problems)
    return page("verify", findings=findings, problems=(), name=file.filename)


def _form(
    found: Result, typed: dict[str, str], problems: dict[str, Problem], status: int = 200
) -> Response:
    context = {"typed": typed, "problems": problems, "obstacles": obstacles(found.report)}
    context["ways_out"] = ways_out(found.report)
    later = _later_without_pass(found)
    return page("approve", status, result=found, report=found.report, later=later, **context)


def _later_without_pass(found: Result) -> list[Entry]:
    """An old pass, approved today, would look like the product's latest word."""
    if not found.is_saved:
        return []
    history = [entry for entry, _ in workbench().register.history(found.report.product["id"])]
    since = list(dropwhile(lambda entry: entry.number != int(found.key), history))[1:]
    return [entry for entry in since if entry.verdict != "pass" and not entry.approved_by]


def _today() -> str:
    return datetime.date.today().isoformat()


def _read(name: str, text: str) -> str | bytes | None:
    if name == "logo":
        logo = request.files["logo"].read() if "logo" in request.files else b""
        if len(logo) > limits.YAML_BYTES:
            raise error(
                "the logo is too large", fix=f"use one under {limits.YAML_BYTES // 10**6} MB"
            )
        return logo or None
    if name == "date":
        try:
            return read_date(text)
        except TextError as fault:
            raise error(fault.message, fix=fault.fix) from None
    if name == "by" and not text:
        raise error("nobody is named", fix="give the name of the person who approves")
    return plain_name(_NAMES[name], text or None)
