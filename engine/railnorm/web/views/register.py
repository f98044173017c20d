"""Searching the register, and one product's history."""

from dataclasses import fields

from flask import Blueprint, abort, redirect, request, url_for
from werkzeug import Response

from railnorm.base.diagnostics import Problem, suggest
from railnorm.quantities.dates import date_fix, iso_date
from railnorm.register import Query, SearchPage
from railnorm.register.entries import VERDICTS
from railnorm.register.history import default_quantity, quantity_histories
from railnorm.report.plots.history import history_key, history_svg
from railnorm.web.pages import UNUSABLE, page
from railnorm.web.workbench import current_workbench

pages = Blueprint("register", __name__)

# Drawn once for each width of page, since a shrunk plot cannot be read.
_PLOT_WIDTHS = {"wide": 860, "slim": 350}


@pages.get("/register")
def search() -> Response:
    typed = {field.name: request.args.get(field.name, "").strip() for field in fields(Query)}
    filters = {name: text for name, text in typed.items() if text}
    query, problems = _read_query(typed)
    number = max(1, request.args.get("page", 1, type=int))

    def link(to: int) -> str:
        return url_for(".search", **filters, page=to)  # type: ignore[arg-type]

    found = SearchPage([], 0, 0) if problems else current_workbench().register.search(query, number)
    if found.pages and number > found.pages:
        return redirect(link(found.pages))
    return page(
        "register",
        UNUSABLE if problems else 200,
        typed=typed,
        query=query,
        problems=problems,
        is_filtered=bool(filters),
        verdicts=VERDICTS,
        found=found,
        number=number,
        link=link,
    )


@pages.get("/register/history")
def history() -> Response:
    product = request.args.get("product", "")
    if not product:
        return redirect(url_for(".search"))
    saved = current_workbench().register.history(product)
    if not saved:
        abort(404, f"The register has no assessment of a product with the id {product}.")
    quantities = quantity_histories(saved)
    asked = request.args.get("value", "")
    chosen = quantities.get(asked) or default_quantity(quantities)
    item = request.args.get("item", "")
    if not chosen or item not in chosen.items:
        item = ""
    points = []
    plots = {}
    if chosen:
        with current_workbench().engine_lock:
            points = chosen.points(item)
        for name, width in _PLOT_WIDTHS.items():
            plots[name] = history_svg(chosen.title, chosen.label, points, _result_link, width)
    return page(
        "history",
        product=product,
        entries=[entry for entry, _ in saved],
        quantities=list(quantities.values()),
        chosen=chosen,
        is_unknown=bool(asked) and asked not in quantities,
        item=item,
        points=points,
        plots=plots,
        key=history_key(points),
    )


def _read_query(typed: dict[str, str]) -> tuple[Query, dict[str, Problem]]:
    """The search that was typed, and the problem of each field that cannot be used."""
    days = {}
    problems = {}
    for name in ("since", "until"):
        text = typed[name]
        days[name] = iso_date(text) or ""
        if text and not days[name]:
            problems[name] = Problem(f"`{text}` names no day beyond doubt", None, date_fix(text))
    if days["until"] and days["since"] > days["until"]:
        problems["until"] = Problem("this day is before the first", None, "swap the two")
    verdict = typed["verdict"]
    if verdict not in ("", *VERDICTS):
        problems["verdict"] = Problem(
            f"`{verdict}` is no verdict", None, suggest(verdict, VERDICTS)
        )
    return Query(**typed | days), problems


def _result_link(number: int) -> str:
    return url_for("results.result", key=number)
