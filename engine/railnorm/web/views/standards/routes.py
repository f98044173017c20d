"""The list of standards, an edition's page, and a comparison with its steps."""

from dataclasses import asdict, fields
from functools import lru_cache
from typing import Any

from flask import Blueprint, abort, request, url_for
from werkzeug import Response

from railnorm.analysis.diff.comparison import compare
from railnorm.analysis.diff.model import Diff
from railnorm.analysis.diff.rendering import page_context
from railnorm.authoring.impact import EditionComparison
from railnorm.base.diagnostics import InputError, error
from railnorm.web.pages import UNUSABLE, page
from railnorm.web.views.standards.catalogue import Catalogue, ListedEdition, catalogue_of
from railnorm.web.views.standards.edition import EditionView
from railnorm.web.views.standards.impact import ImpactCounts, ImpactProgress, assess_next
from railnorm.web.workbench import current_workbench

pages = Blueprint("standards", __name__)

_MOST_DIGITS = 15


@pages.get("/standards")
def index() -> Response:
    with current_workbench().engine_lock:
        catalogue = _catalogue()
        own = [listed for listed in catalogue.editions.values() if listed.is_own]
        faulty = [listed for listed in own if catalogue.problems(listed)]
        return page("standards", catalogue=catalogue, faulty=faulty)


@pages.get("/standards/<path:name>")
def edition(name: str) -> Response:
    with current_workbench().engine_lock:
        catalogue = _catalogue()
        listed = _listed_edition(name)
        context = {"listed": listed, "editions": catalogue.editions_of(listed.id)}
        problems = catalogue.problems(listed)
        if problems:
            return page("standard", UNUSABLE, view=None, problems=problems, **context)
        return page("standard", view=EditionView(catalogue.opened(listed)), **context)


@pages.get("/compare")
def comparison() -> Response:
    catalogue = _catalogue()
    before, after = _chosen_editions()
    context = {"before": before, "after": after, "editions": catalogue.editions_of(before.id)}
    try:
        with current_workbench().engine_lock:
            trial, diff = _compare_editions(catalogue, before, after)
    except InputError as failure:
        return page("compare_refused", UNUSABLE, problems=failure.problems, **context)
    # A link carries no results, since they could be stale by the time that it is followed.
    last = _number_argument("after")
    skipped = max(_number_argument("done"), 1) if last else 0
    progress = ImpactProgress(last, ImpactCounts(skipped=skipped), set())
    return page("compare", **page_context(diff), **context, **_step_context(trial, progress))


@pages.get("/compare/step")
def step() -> Response:
    """The next step of a comparison, which the script adds to the page that it carries on."""
    with current_workbench().engine_lock:
        trial, _ = _compare_editions(_catalogue(), *_chosen_editions())
    counts = ImpactCounts(*(_number_argument(field.name) for field in fields(ImpactCounts)))
    out_of_scope = trial.added & set(request.args.getlist("new"))
    progress = ImpactProgress(_number_argument("after"), counts, out_of_scope)
    return page("compare_step", **_step_context(trial, progress))


def _step_context(trial: EditionComparison, progress: ImpactProgress) -> dict[str, Any]:
    """Takes one step, and gives what its template needs."""
    effects = assess_next(current_workbench(), trial, progress)
    pair: dict[str, Any] = {side: request.args[side] for side in ("from", "to")}
    onward: dict[str, Any] = pair | {"after": progress.after}
    found_so_far: dict[str, Any] = asdict(progress.counts) | {"new": sorted(progress.out_of_scope)}
    links = {
        "start": url_for(".comparison", **pair, _anchor="impact"),
        "page": url_for(".comparison", **onward, done=progress.counts.done, _anchor="impact"),
        "step": url_for(".step", **onward, **found_so_far),
    }
    return {"trial": trial, "progress": progress, "effects": effects, "links": links}


@lru_cache(maxsize=4)
def _compare_editions(
    catalogue: Catalogue, before: ListedEdition, after: ListedEdition
) -> tuple[EditionComparison, Diff]:
    """The two editions compiled and compared. Kept, so that no step compiles them again."""
    if before is after:
        raise error(f"both sides are edition {before.edition}", fix="choose two different editions")
    sides = catalogue.opened(before), catalogue.opened(after)
    return EditionComparison(*sides), compare(*sides)


def _catalogue() -> Catalogue:
    with current_workbench().engine_lock:
        return catalogue_of(current_workbench().library)


def _listed_edition(name: str) -> ListedEdition:
    text = "The workbench has no such edition. Choose one under Standards."
    return _catalogue().editions.get(name) or abort(404, text)


def _chosen_editions() -> tuple[ListedEdition, ListedEdition]:
    return _listed_edition(request.args.get("from", "")), _listed_edition(
        request.args.get("to", "")
    )


def _number_argument(name: str) -> int:
    text = request.args.get(name, "0")
    if not (text.isascii() and text.isdigit() and len(text) <= _MOST_DIGITS):
        abort(400, "This address is damaged. Start the comparison again under Standards.")
    return int(text)
