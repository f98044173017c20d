"""One quantity over time as SVG: a line for each item, and each point's own limits."""

import datetime
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any
from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np

from railnorm.base.diagnostics import printable
from railnorm.report.plots import (
    FAIL,
    GRID,
    INK,
    LIMIT,
    LINE_COLOURS,
    Scale,
    add_element,
    ticks_for,
)
from railnorm.report.time_axis import day_labels, day_scale, places_of

_TOP, _BOTTOM, _HEIGHT = 28, 290, 316
_DATE_WIDTH, _LETTER_WIDTH, _LIMIT_LABEL_WIDTH = 84, 7, 48
# Shape and colour together tell twenty items apart.
_ITEM_SHAPES = (
    "m-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0",
    "m-4-4h8v8h-8z",
    "m0-5.5l5.5 5.5l-5.5 5.5l-5.5-5.5z",
    "m0-5.5l5 9h-10z",
    "m0 5.5l5-9h-10z",
)
_CROSS = "m-8-8l16 16m0-16l-16 16"
_FAILED, _IN_DOUBT = ("fail", "conditional_fail"), ("undetermined", "conditional_pass")
_DASHED: dict[str, Any] = {"fill": "none", "stroke_width": 1.4, "stroke_dasharray": "6 4"}
_MOST_IN_KEY = 20


@dataclass(frozen=True)
class Point:
    # Of its assessment.
    number: int
    date: datetime.date
    item: str
    # None where it is known only as a range.
    value: float | None
    # Each with its sign, such as ≤.
    limits: list[tuple[str, float]]
    status: str
    value_text: str
    limit_text: str
    note: str


@dataclass(frozen=True)
class _Level:
    """A stretch over which one limit holds."""

    sign: str
    limit: float
    start: float
    end: float


def history_svg(
    title: str, unit: str, points: list[Point], link: Callable[[int], str], width: int
) -> str:
    """`points` are in time order. Empty if none has a value to draw."""
    if not (amounts := [point.value for point in points if point.value is not None]):
        return ""
    amounts += [limit for point in points for _, limit in point.limits]
    room = (max(amounts) - min(amounts)) * 0.08
    least = min(amounts) - room if min(amounts) < 0 else max(min(amounts) - room, 0)
    y = Scale(ticks_for(np.array([least, max(amounts) + room])), _BOTTOM, _TOP)
    left = 14 + _LETTER_WIDTH * max(len(f"{tick:.10g}") for tick in y.ticks)
    days = [point.date for point in points]
    x = day_scale(days, left, width - 8)
    places = places_of(((point.date, point.number) for point in points), x)
    # Not an image: that would hide its links from a screen reader.
    svg = Element("svg", viewBox=f"0 0 {width} {_HEIGHT}", role="group", fill=INK)
    svg.attrib |= {"font-size": "12", "aria-label": printable(f"{title}, over time")}
    _axes(svg, x, y, days, unit)
    by_item = _by_item(points)
    _limits(svg, [_levels(own, places, x) for own in by_item.values()], y)
    for index, own in enumerate(by_item.values()):
        known = [(places[p.number], y(p.value)) for p in own if p.value is not None]
        if len(known) > 1:
            line = "M" + "L".join(f"{a:.1f} {b:.1f}" for a, b in known)
            add_element(svg, "path", d=line, fill="none", stroke=_colour(index), stroke_width=1.8)
    order = {item: index for index, item in enumerate(by_item)}
    # Failures last, so that nothing covers them.
    for point in sorted(points, key=lambda point: point.status in _FAILED):
        if point.value is not None:
            anchor = SubElement(svg, "a", href=link(point.number))
            add_element(anchor, "title", _described(point))
            at = places[point.number], y(point.value)
            add_element(anchor, "circle", cx=at[0], cy=at[1], r=9, fill="transparent")
            _marker(anchor, *at, order[point.item], point.status)
    return tostring(svg, encoding="unicode")


def history_key(points: list[Point]) -> list[tuple[str, str]]:
    """Each sample as SVG, with what it stands for."""

    def sample(label: str, draw: Callable[[Element], None]) -> tuple[str, str]:
        svg = Element("svg", {"aria-hidden": "true"}, viewBox="0 0 28 20")
        draw(svg)
        return tostring(svg, encoding="unicode"), label

    def marker(label: str, index: int, status: str = "") -> tuple[str, str]:
        return sample(label, lambda svg: _marker(svg, 14, 10, index, status))

    def path(label: str, d: str, **look: Any) -> tuple[str, str]:
        return sample(label, lambda svg: add_element(svg, "path", d=d, **look))

    items, statuses = list(_by_item(points)), {point.status for point in points}
    key = [marker(item, i) for i, item in enumerate(items)] if len(items) <= _MOST_IN_KEY else []
    if any(point.limits for point in points):
        key.append(path("Limit at that assessment", "M0 10h28", stroke=LIMIT, **_DASHED))
    if statuses.intersection(_FAILED):
        key.append(path("Crossed: fails", f"M14 10{_CROSS}", stroke=FAIL, stroke_width=2.5))
    if statuses.intersection(_IN_DOUBT):
        key.append(marker("Hollow: undetermined or conditional pass", 0, "undetermined"))
    return key


def _by_item(points: list[Point]) -> dict[str, list[Point]]:
    found: dict[str, list[Point]] = {}
    for point in points:
        found.setdefault(point.item, []).append(point)
    return found


def _axes(svg: Element, x: Scale, y: Scale, days: list[datetime.date], unit: str) -> None:
    labels = day_labels(days, x, int((x.end - x.start) // _DATE_WIDTH))
    grid = [f"M{place:.1f} {_TOP}V{_BOTTOM + 4}" for place, _ in labels]
    grid += [f"M{x.start} {y(tick):.1f}H{x.end}" for tick in y.ticks]
    add_element(svg, "path", d="".join(grid), stroke=GRID, fill="none")
    add_element(svg, "path", d=f"M{x.start} {_TOP}V{_BOTTOM}H{x.end}", stroke=INK, fill="none")
    for place, text in labels:
        middle = min(place, x.end + 6 - len(text) * _LETTER_WIDTH / 2)
        add_element(svg, "text", text, x=middle, y=_BOTTOM + 18, text_anchor="middle")
    for tick in y.ticks:
        add_element(svg, "text", f"{tick:.10g}", x=x.start - 6, y=y(tick) + 4, text_anchor="end")
    add_element(svg, "text", unit, x=4, y=_TOP - 14)


def _levels(points: list[Point], places: dict[int, float], x: Scale) -> tuple[_Level, ...]:
    """A point's limits reach halfway to its neighbours, and join those that are the same."""
    own = [places[point.number] for point in points]
    edges = [x.start, *((a + b) / 2 for a, b in pairwise(own)), x.end]
    levels: dict[tuple[str, float, float], float] = {}
    for point, (start, end) in zip(points, pairwise(edges), strict=True):
        for sign, limit in point.limits:
            levels[sign, limit, end] = levels.pop((sign, limit, start), start)
    return tuple(_Level(sign, limit, start, end) for (sign, limit, end), start in levels.items())


def _limits(svg: Element, by_item: list[tuple[_Level, ...]], y: Scale) -> None:
    """Grey where all items share a limit, and otherwise in the colour of the item."""
    owners: dict[_Level, list[int]] = {}
    for index, levels in enumerate(by_item):
        for level in levels:
            owners.setdefault(level, []).append(index)
    labelled: list[tuple[float, float]] = []
    for level, items in owners.items():
        colour = _colour(items[0]) if len(items) == 1 < len(by_item) else LIMIT
        line = f"M{level.start:.1f} {y(level.limit):.1f}H{level.end:.1f}"
        add_element(svg, "path", d=line, stroke=colour, **_DASHED)
        left, top = level.start + 4, y(level.limit) + (14 if level.sign in "≥>" else -5)
        is_free = all(abs(left - a) > _LIMIT_LABEL_WIDTH or abs(top - b) > 12 for a, b in labelled)
        if is_free and level.end - level.start > _LIMIT_LABEL_WIDTH:
            labelled.append((left, top))
            add_element(svg, "text", f"{level.sign} {level.limit:.6g}", x=left, y=top, fill=colour)


def _marker(parent: Element, x: float, y: float, item: int, status: str) -> None:
    at, colour = f"M{x:.1f} {y:.1f}", _colour(item)
    if status in _FAILED:
        add_element(parent, "path", d=at + _CROSS, stroke=FAIL, stroke_width=2.5)
    fill = "#fff" if status in _IN_DOUBT else colour
    shape = _ITEM_SHAPES[item % len(_ITEM_SHAPES)]
    add_element(parent, "path", d=at + shape, fill=fill, stroke=colour, stroke_width=1.5)


def _colour(item: int) -> str:
    return LINE_COLOURS[item % len(LINE_COLOURS)]


def _described(point: Point) -> str:
    limit = f"limit {point.limit_text}" if point.limit_text else ""
    facts = filter(None, [point.value_text, limit, point.status.replace("_", " ")])
    return f"{point.date}, number {point.number}, {point.item}: {'; '.join(facts)}"
