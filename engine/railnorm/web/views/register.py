"""Searching the register, and one product's history."""

from dataclasses import fields

from flask import Blueprint, abort, redirect, request, url_for
from werkzeug import Response

from railnorm.base.diagnostics import Problem, suggest
from railnorm.quantities.dates import date_fix, iso_date
from railnorm.register import Page, Query
from railnorm.register.entries import VERDICTS
from railnorm.register.history import most_telling, quantities_in
from railnorm.report.history_plot import history_key, history_svg
from railnorm.web.pages import UNUSABLE, page
from railnorm.web.workbench import workbench

pages = Blueprint("register", __name__)

# Drawn once for each width of page, since a shrunk plot cannot be read.
_PLOT_WIDTHS = {"wide": 860, "slim": 350}


@pages.get("/register")
def search() -> Response:
    typed = {field.name: request.args.get(field.name, "").strip() for field in fields(Query)}
    filters = {name: text for name, text in typed.items() if text}
    query, problems = _query(typed)
    number = max(1, request.args.get("page", 1, type=int))

    def link(to: int) -> str:
        return url_for(".search", **filters, page=to)  # type: ignore[arg-type]

    found = Page([], 0, 0) if problems else workbench().register.search(query, number)
    if number > found.pages > 0:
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
    if not (product := request.args.get("product", "")):
        return redirect(url_for(".search"))
    if not (saved := workbench().register.history(product)):
        abort(404, f"The register has no assessment of a product with the id {product}.")
    quantities, asked = quantities_in(saved), request.args.get("value", "")
    chosen = quantities.get(asked) or most_telling(quantities)
    item = request.args.get("item", "")
    item = item if chosen and item in chosen.items else ""
    with workbench().engine:
        points = chosen.points(item) if chosen else []
    plots = {
        name: history_svg(chosen.title, chosen.label, points, _result_link, width)
        for name, width in _PLOT_WIDTHS.items()
        if chosen
    }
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


def _query(typed: dict[str, str]) -> tuple[Query, dict[str, Problem]]:
    days = {name: iso_date(typed[name]) or "" for name in ("since", "until")}
    problems = {
        name: Problem(f"`{typed[name]}` names no day beyond doubt", None, date_fix(typed[name]))
        for name, day in days.items()
        if typed[name] and not day
    }
    if days["since"] > days["until"] > "":
        problems["until"] = Problem("this day is before the first", None, "swap the two")
    if (verdict := typed["verdict"]) not in ("", *VERDICTS):
        problems["verdict"] = Problem(
            f"`{verdict}` is no verdict", None, suggest(verdict, VERDICTS)
        )
    return Query(**typed | days), problems


def _result_link(number: int) -> str:
    return url_for("results.result", key=number)
