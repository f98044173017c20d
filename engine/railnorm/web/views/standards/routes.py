"""The list of standards, an edition's page, and a comparison with its steps."""

from dataclasses import asdict, fields
from functools import lru_cache
from typing import Any

from flask import Blueprint, abort, request, url_for
from werkzeug import Response

from railnorm.analysis.diff.comparison import compare
from railnorm.analysis.diff.model import Diff
from railnorm.analysis.diff.rendering import page_context
from railnorm.authoring.impact import Trial
from railnorm.base.diagnostics import InputError, error
from railnorm.web.pages import UNUSABLE, page
from railnorm.web.views.standards.catalogue import Catalogue, Listed, catalogue_of
from railnorm.web.views.standards.edition import EditionView
from railnorm.web.views.standards.effects import Progress, Tally, advance
from railnorm.web.workbench import workbench

pages = Blueprint("standards", __name__)

_MOST_DIGITS = 15


@pages.get("/standards")
def index() -> Response:
    with workbench().engine:
        catalogue = _catalogue()
        faulty = [o for o in catalogue.editions.values() if o.is_own and catalogue.problems(o)]
        return page("standards", catalogue=catalogue, faulty=faulty)


@pages.get("/standards/<path:name>")
def edition(name: str) -> Response:
    with workbench().engine:
        catalogue, listed = _catalogue(), _listed(name)
        context = {"listed": listed, "editions": catalogue.editions_of(listed.id)}
        if problems := catalogue.problems(listed):
            return page("standard", UNUSABLE, view=None, problems=problems, **context)
        return page("standard", view=EditionView(catalogue.opened(listed)), **context)


@pages.get("/compare")
def comparison() -> Response:
    catalogue, (before, after) = _catalogue(), _chosen()
    context = {"before": before, "after": after, "editions": catalogue.editions_of(before.id)}
    try:
        with workbench().engine:
            trial, diff = _compared(catalogue, before, after)
    except InputError as failure:
        return page("compare_refused", UNUSABLE, problems=failure.problems, **context)
    # A link carries no findings, since they could be stale by the time that it is followed.
    last = _number("after")
    progress = Progress(last, Tally(skipped=max(_number("done"), 1) if last else 0), set())
    return page("compare", **page_context(diff), **context, **_stepped(trial, progress))


@pages.get("/compare/step")
def step() -> Response:
    """For the script, which adds it to the page whose findings it carries on."""
    with workbench().engine:
        trial, _ = _compared(_catalogue(), *_chosen())
    tally = Tally(*(_number(field.name) for field in fields(Tally)))
    progress = Progress(_number("after"), tally, trial.added & set(request.args.getlist("new")))
    return page("compare_step", **_stepped(trial, progress))


def _stepped(trial: Trial, progress: Progress) -> dict[str, Any]:
    effects = advance(workbench(), trial, progress)
    pair: dict[str, Any] = {side: request.args[side] for side in ("from", "to")}
    onward: dict[str, Any] = pair | {"after": progress.after}
    findings: dict[str, Any] = asdict(progress.tally) | {"new": sorted(progress.out_of_scope)}
    links = {
        "start": url_for(".comparison", **pair, _anchor="impact"),
        "page": url_for(".comparison", **onward, done=progress.tally.done, _anchor="impact"),
        "step": url_for(".step", **onward, **findings),
    }
    return {"trial": trial, "progress": progress, "effects": effects, "links": links}


@lru_cache(maxsize=4)
def _compared(catalogue: Catalogue, before: Listed, after: Listed) -> tuple[Trial, Diff]:
    """Kept, so that each step need not compile the rules again."""
    if before is after:
        raise error(f"both sides are edition {before.edition}", fix="choose two different editions")
    sides = catalogue.opened(before), catalogue.opened(after)
    return Trial(*sides), compare(*sides)


def _catalogue() -> Catalogue:
    with workbench().engine:
        return catalogue_of(workbench().library)


def _listed(name: str) -> Listed:
    text = "The workbench has no such edition. Choose one under Standards."
    return _catalogue().editions.get(name) or abort(404, text)


def _chosen() -> tuple[Listed, Listed]:
    return _listed(request.args.get("from", "")), _listed(request.args.get("to", ""))


def _number(name: str) -> int:
    text = request.args.get(name, "0")
    if not (text.isascii() and text.isdigit() and len(text) <= _MOST_DIGITS):
        abort(400, "This address is damaged. Start the comparison again under Standards.")
    return int(text)
