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
from railnorm.base.decoding import readings
from railnorm.base.diagnostics import InputError, Problem, error
from railnorm.rules.checks import Selection
from railnorm.tables.workbooks.sheets import is_workbook
from railnorm.web.pages import UNUSABLE, page
from railnorm.web.uploads import Upload
from railnorm.web.workbench import unused_rules, workbench

pages = Blueprint("start", __name__)


@pages.get("/")
def home() -> Response:
    return _home()


@pages.get("/examples/<name>")
def example(name: str) -> Response:
    if name not in example_summaries():
        abort(404)
    files = {path: part for path, part in example_files(name).items() if "rules/" not in path}
    return to_result(Upload(files, "dossier.yaml"))


@pages.post("/uploads")
def upload() -> Response:
    try:
        brought = Upload({}).adding(_brought())
        if not brought.files:
            raise error("no file was chosen", fix="choose a dossier and its evidence, or a zip")
    except InputError as failure:
        return _home(failure.problems)
    return to_result(brought)


@pages.get("/uploads/<key>")
def files(key: str) -> Response:
    return files_page(workbench().upload(key))


@pages.post("/uploads/<key>")
def change(key: str) -> Response:
    typed = request.form.get("text", "").replace("\r\n", "\n")
    try:
        changed = workbench().upload(key)
    except NotFound:
        if "text" not in request.form:
            raise
        # What was typed outlives a restart. The files that it names are then asked for again.
        name = posixpath.basename(request.form.get("edited", "")) or "dossier.yaml"
        changed = Upload({name: typed.encode()}, name)
    edited = changed.dossier if "text" in request.form and typed != _text_of(changed) else ""
    if edited:
        changed = replace(changed, files=changed.files | {edited: typed.encode()})
    if (chosen := request.form.get("dossier")) in changed.files:
        changed = replace(changed, dossier=str(chosen))
    try:
        whole = changed.adding(_brought())
        if edited and whole.files[edited] != changed.files[edited]:
            fix = "add the files again if they are to take the place of what you typed"
            raise error(f"you both edited {edited} and added a file of that name", fix=fix)
        return to_result(whole)
    except InputError as failure:
        return files_page(changed, failure.problems)


def to_result(upload: Upload) -> Response:
    key = workbench().keep(upload)
    return redirect(url_for("results.result" if upload.dossier else "start.files", key=key), 303)


def files_page(upload: Upload, problems: Sequence[Problem] = (), title: str = "") -> Response:
    workbench().keep(upload)
    context = {"upload": upload, "text": _text_of(upload), "notices": unused_rules(upload)}
    return page("files", UNUSABLE if problems else 200, problems=problems, title=title, **context)


def _home(problems: Sequence[Problem] = ()) -> Response:
    bench, checks = workbench(), []
    for id_ in bench.library.check_ids:
        # The page of the standards shows what is wrong with a check.
        with bench.engine, suppress(InputError):
            checks.append(bench.library.check(Selection.named(id_).name))
    context = {"checks": checks, "examples": example_summaries(), "problems": problems}
    return page("home", UNUSABLE if problems else 200, **context)


def _brought() -> Iterator[tuple[str, bytes]]:
    return (
        (file.filename, file.read()) for file in request.files.getlist("files") if file.filename
    )


def _text_of(upload: Upload) -> str | None:
    """None unless the dossier is text that can be edited on the page."""
    content = upload.files.get(upload.dossier)
    if content is None or is_workbook(content) or len(content) > limits.YAML_BYTES:
        return None
    return texts[0] if len(texts := readings(content)) == 1 else None
