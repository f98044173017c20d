"""The form for a check. Its script posts to `statuses` and `evidence`; without one, to `fill`."""

import posixpath

from flask import Blueprint, abort, current_app, jsonify, request
from werkzeug import Response
from werkzeug.datastructures import FileStorage
from werkzeug.exceptions import NotFound

from railnorm.base.diagnostics import printable
from railnorm.report.decisions import decision_rules
from railnorm.rules.checks import Selection
from railnorm.web.forms.answers import Answers
from railnorm.web.forms.fields import OPTIONS_TITLE
from railnorm.web.forms.live import LiveForm
from railnorm.web.pages import UNUSABLE, page
from railnorm.web.uploads import Upload
from railnorm.web.views.start import redirect_to_upload
from railnorm.web.workbench import current_workbench

pages = Blueprint("form", __name__)

_NO_FORM_FOR_PARTS = (
    "This check is for a product with parts, and a form is for one item. Bring a dossier on the "
    "first page. `railnorm new` writes a blank one."
)


@pages.route("/checks/<check>", methods=["GET", "POST"])
def fill(check: str) -> Response:
    """The form. Submitted without errors, it leads to the result of the dossier that it makes."""
    is_posted = request.method == "POST"
    is_final = is_posted and "stay" not in request.form and "remove" not in request.form
    live = _live_form(check)
    answers = _posted_answers(live)
    with current_workbench().engine_lock:
        filled = live.reader.read(answers, is_final)
        if is_final and not filled.errors:
            return redirect_to_upload(filled.as_upload(live.form.check.id))
        progress = live.progress(filled)
    return page(
        "form",
        UNUSABLE if is_final else 200,
        form=live.form,
        progress=progress,
        answers=answers,
        is_posted=is_posted,
        decision_rules=decision_rules(),
        options_title=OPTIONS_TITLE,
    )


@pages.post("/checks/<check>/statuses")
def statuses(check: str) -> Response:
    """The parts of the form that change with the answers."""
    live = _live_form(check)
    answers = request.form.to_dict()
    with current_workbench().engine_lock:
        progress = live.progress(live.reader.read(answers, "final" in answers))
    return page("form_update", form=live.form, progress=progress)


@pages.post("/evidence")
def evidence() -> Response:
    """Keeps a chosen file, and gives the name and key by which the answers refer to it."""
    name, key = _keep_file(request.files["file"])
    return jsonify(name=name, key=key)


def _live_form(check: str) -> LiveForm:
    """The form of a check, which is built once and then kept with its caches."""
    workbench = current_workbench()
    with workbench.engine_lock:
        forms: dict[str, LiveForm] = current_app.extensions.setdefault("forms", {})
        id_ = check.casefold()
        if id_ not in forms:
            if id_ not in workbench.library.check_ids:
                abort(404, "There is no such check. The first page lists them.")
            if workbench.library.check(Selection.named(id_).name).parts:
                abort(404, _NO_FORM_FOR_PARTS)
            forms[id_] = LiveForm(workbench.library, id_, _find_upload)
        return forms[id_]


def _posted_answers(live: LiveForm) -> Answers:
    """The answers, with the files that were attached or removed by submitting the form."""
    answers = request.form.to_dict()
    for field in live.form.fields.values():
        file = request.files.get(field.file_name)
        if answers.get("remove") == field.path:
            answers[field.name] = answers[field.key_name] = ""
        elif field.kind == "file" and file:
            answers[field.name], answers[field.key_name] = _keep_file(file)
    return answers


def _keep_file(file: FileStorage) -> tuple[str, str]:
    """Keeps the file as an upload of its own, and returns its name and that upload's key."""
    last = posixpath.basename((file.filename or "").replace("\\", "/"))
    name = " ".join(printable(last).split()).strip(". ") or "evidence"
    return name, current_workbench().keep(Upload({name: file.read()}))


def _find_upload(key: str) -> Upload | None:
    try:
        # A number would name an assessment in the register.
        return None if key.isdigit() else current_workbench().upload(key)
    except NotFound:
        return None
