"""The ways in: examples, uploads, and the page on which an upload is put right."""

import posixpath
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from flask import Blueprint, abort, redirect, request, url_for
from werkzeug import Response
from werkzeug.exceptions import NotFound

from railnorm.authoring.examples import example_files, example_summaries
from railnorm.base import limits
from railnorm.base.decoding import possible_texts
from railnorm.base.diagnostics import InputError, Problem, error
from railnorm.rules.checks import Selection
from railnorm.tables.workbooks.sheets import is_workbook
from railnorm.web.pages import UNUSABLE, page
from railnorm.web.uploads import Upload
from railnorm.web.workbench import current_workbench, unused_rules_notices

pages = Blueprint("start", __name__)


@pages.get("/")
def home() -> Response:
    return _home_page()


@pages.get("/examples/<name>")
def example(name: str) -> Response:
    if name not in example_summaries():
        abort(404)
    files = {path: part for path, part in example_files(name).items() if "rules/" not in path}
    return redirect_to_upload(Upload(files, "dossier.yaml"))


@pages.post("/uploads")
def upload() -> Response:
    try:
        brought = Upload({}).with_files(_posted_files())
        if not brought.files:
            raise error("no file was chosen", fix="choose a dossier and its evidence, or a zip")
    except InputError as failure:
        return _home_page(failure.problems)
    return redirect_to_upload(brought)


@pages.get("/uploads/<key>")
def files(key: str) -> Response:
    return files_page(current_workbench().upload(key))


@pages.post("/uploads/<key>")
def change(key: str) -> Response:
    """Applies the editor's text, the choice of dossier and any added files to an upload."""
    typed = request.form.get("text", "").replace("\r\n", "\n")
    try:
        changed = current_workbench().upload(key)
    except NotFound:
        if "text" not in request.form:
            raise
        # What was typed outlives a restart. The files that it names are then asked for again.
        name = posixpath.basename(request.form.get("edited", "")) or "dossier.yaml"
        changed = Upload({name: typed.encode()}, name)
    edited = ""
    if "text" in request.form and typed != _editable_text(changed):
        edited = changed.dossier
    if edited:
        changed = replace(changed, files=changed.files | {edited: typed.encode()})
    chosen = request.form.get("dossier")
    if chosen is not None and chosen in changed.files:
        changed = replace(changed, dossier=chosen)
    try:
        whole = changed.with_files(_posted_files())
        if edited and whole.files[edited] != changed.files[edited]:
            fix = "add the files again if they are to take the place of what you typed"
            raise error(f"you both edited {edited} and added a file of that name", fix=fix)
        return redirect_to_upload(whole)
    except InputError as failure:
        return files_page(changed, failure.problems)


def redirect_to_upload(upload: Upload) -> Response:
    """Keeps the upload and leads to its result, or to its files if no dossier is chosen."""
    key = current_workbench().keep(upload)
    return redirect(url_for("results.result" if upload.dossier else "start.files", key=key), 303)


def files_page(upload: Upload, problems: Sequence[Problem] = (), title: str = "") -> Response:
    """The page that lists an upload's files and edits its dossier."""
    current_workbench().keep(upload)
    context = {
        "upload": upload,
        "text": _editable_text(upload),
        "notices": unused_rules_notices(upload),
    }
    return page("files", UNUSABLE if problems else 200, problems=problems, title=title, **context)


def _home_page(problems: Sequence[Problem] = ()) -> Response:
    workbench = current_workbench()
    checks = []
    for id_ in workbench.library.check_ids:
        # The page of the standards shows what is wrong with a check.
        with workbench.engine_lock, suppress(InputError):
            checks.append(workbench.library.check(Selection.named(id_).name))
    # A form is for one item.
    checks = [check for check in checks if not check.parts]
    context = {"checks": checks, "examples": example_summaries(), "problems": problems}
    return page("home", UNUSABLE if problems else 200, **context)


def _posted_files() -> Iterator[tuple[str, bytes]]:
    for file in request.files.getlist("files"):
        if file.filename:
            yield file.filename, file.read()


def _editable_text(upload: Upload) -> str | None:
    """The dossier's text. None if it cannot be edited on the page."""
    content = upload.files.get(upload.dossier)
    if content is None or is_workbook(content) or len(content) > limits.YAML_BYTES:
        return None
    texts = possible_texts(content)
    return texts[0] if len(texts) == 1 else None
