"""The form for a check. Its script posts to `statuses` and `evidence`; without one, to `fill`."""

import posixpath

from flask import Blueprint, abort, current_app, jsonify, request
from werkzeug import Response
from werkzeug.datastructures import FileStorage
from werkzeug.exceptions import NotFound

from railnorm.base.diagnostics import printable
from railnorm.report.decisions import STATEMENTS
from railnorm.web.forms.fields import OPTIONS
from railnorm.web.forms.live import LiveForm
from railnorm.web.forms.typed import Answers
from railnorm.web.pages import UNUSABLE, page
from railnorm.web.uploads import Upload
from railnorm.web.views.start import to_result
from railnorm.web.workbench import workbench

pages = Blueprint("form", __name__)


@pages.route("/checks/<check>", methods=["GET", "POST"])
def fill(check: str) -> Response:
    is_posted = request.method == "POST"
    is_final = is_posted and "stay" not in request.form and "remove" not in request.form
    live = _live(check)
    answers = _answers(live)
    with workbench().engine:
        filled = live.reader.read(answers, is_final)
        if is_final and not filled.errors:
            return to_result(filled.as_upload(live.form.check.id))
        progress = live.progress(filled)
    return page(
        "form",
        UNUSABLE if is_final else 200,
        form=live.form,
        progress=progress,
        answers=answers,
        is_posted=is_posted,
        decision_rules=STATEMENTS,
        options_title=OPTIONS,
    )


@pages.post("/checks/<check>/statuses")
def statuses(check: str) -> Response:
    live, answers = _live(check), request.form.to_dict()
    with workbench().engine:
        progress = live.progress(live.reader.read(answers, "final" in answers))
    return page("form_update", form=live.form, progress=progress)


@pages.post("/evidence")
def evidence() -> Response:
    name, key = _kept(request.files["file"])
    return jsonify(name=name, key=key)


def _live(check: str) -> LiveForm:
    bench = workbench()
    with bench.engine:
        forms: dict[str, LiveForm] = current_app.extensions.setdefault("forms", {})
        if (id_ := check.casefold()) not in forms:
            if id_ not in bench.library.check_ids:
                abort(404, "There is no such check. The first page lists them.")
            forms[id_] = LiveForm(bench.library, id_, _found)
        return forms[id_]


def _answers(live: LiveForm) -> Answers:
    answers = request.form.to_dict()
    for field in live.form.fields.values():
        if answers.get("remove") == field.path:
            answers[field.name] = answers[field.key_name] = ""
        elif field.kind == "file" and (file := request.files.get(field.file_name)):
            answers[field.name], answers[field.key_name] = _kept(file)
    return answers


def _kept(file: FileStorage) -> tuple[str, str]:
    last = posixpath.basename((file.filename or "").replace("\\", "/"))
    name = " ".join(printable(last).split()).strip(". ") or "evidence"
    return name, workbench().keep(Upload({name: file.read()}))


def _found(key: str) -> Upload | None:
    try:
        # A number would name an assessment in the register.
        return None if key.isdigit() else workbench().upload(key)
    except NotFound:
        return None
