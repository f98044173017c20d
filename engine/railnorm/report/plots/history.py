"""One quantity over time as SVG: a line for each item, and each point's own limits."""

import datetime
from collections.abc import Callable
from dataclasses import dataclass
from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np

from railnorm.base.diagnostics import printable
from railnorm.report import sentences
from railnorm.report.plots.axes import Axes, Scale, tick_label, ticks_for
from railnorm.report.plots.svg import FAIL, INK, LIMIT, LINE_COLOURS, Look, add_element, polyline
from railnorm.report.plots.time_axis import day_labels, day_scale, places_of, stretches_around
from railnorm.report.wording import FAILED, in_words

_TOP = 28
_BOTTOM = 290
_HEIGHT = 316
_DATE_WIDTH = 84
_LETTER_WIDTH = 7
_LIMIT_LABEL_WIDTH = 48
# Shape and colour together tell twenty items apart.
_ITEM_SHAPES = (
    "m-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0",
    "m-4-4h8v8h-8z",
    "m0-5.5l5.5 5.5l-5.5 5.5l-5.5-5.5z",
    "m0-5.5l5 9h-10z",
    "m0 5.5l5-9h-10z",
)
_CROSS = "m-8-8l16 16m0-16l-16 16"
_IN_DOUBT = ("undetermined", "conditional_pass")
_DASHED: Look = {"fill": "none", "stroke_width": 1.4, "stroke_dasharray": "6 4"}
_MOST_IN_KEY = 20


@dataclass(frozen=True)
class HistoryPoint:
    """One item's value in one assessment."""

    # The assessment's number in the register.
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
    title: str, unit: str, points: list[HistoryPoint], link: Callable[[int], str], width: int
) -> str:
    """The plot of `points`, which are in time order. Empty if none has a value to draw.

    `link` gives the address of the assessment with a given number.
    """
    if all(point.value is None for point in points):
        return ""
    y = _value_scale(points)
    left = 14 + _LETTER_WIDTH * max(len(tick_label(tick)) for tick in y.ticks)
    days = [point.date for point in points]
    x = day_scale(days, left, width - 8)
    places = places_of([(point.date, point.number) for point in points], x)
    # Not an image: that would hide its links from a screen reader.
    svg = Element("svg", viewBox=f"0 0 {width} {_HEIGHT}", role="group", fill=INK)
    svg.attrib |= {"font-size": "12", "aria-label": printable(sentences.OVER_TIME(title=title))}
    axes = Axes(svg, x, y)
    _draw_axes(axes, days, unit)
    by_item = _by_item(points)
    _draw_limits(axes, [_levels(own, places, x) for own in by_item.values()])
    for index, own in enumerate(by_item.values()):
        known = [(places[one.number], y(one.value)) for one in own if one.value is not None]
        if len(known) > 1:
            line = polyline(known)
            add_element(svg, "path", d=line, fill="none", stroke=_colour(index), stroke_width=1.8)
    item_index = {item: index for index, item in enumerate(by_item)}
    # Failures last, so that nothing covers them.
    for point in sorted(points, key=lambda point: point.status in FAILED):
        if point.value is not None:
            across = places[point.number]
            down = y(point.value)
            anchor = SubElement(svg, "a", href=link(point.number))
            add_element(anchor, "title", _tooltip(point))
            add_element(anchor, "circle", cx=across, cy=down, r=9, fill="transparent")
            _draw_marker(anchor, across, down, item_index[point.item], point.status)
    return tostring(svg, encoding="unicode")


def history_key(points: list[HistoryPoint]) -> list[tuple[str, str]]:
    """The plot's key: each sample as SVG, with what it stands for."""
    key = []
    items = _by_item(points)
    if len(items) <= _MOST_IN_KEY:
        key += [(_marker_sample(index, ""), item) for index, item in enumerate(items)]
    if any(point.limits for point in points):
        sample = _path_sample("M0 10h28", {"stroke": LIMIT, **_DASHED})
        key.append((sample, sentences.KEY_LIMIT()))
    if any(point.status in FAILED for point in points):
        sample = _path_sample(f"M14 10{_CROSS}", {"stroke": FAIL, "stroke_width": 2.5})
        key.append((sample, sentences.KEY_FAILS()))
    if any(point.status in _IN_DOUBT for point in points):
        key.append((_marker_sample(0, "undetermined"), sentences.KEY_IN_DOUBT()))
    return key


def _blank_sample() -> Element:
    return Element("svg", {"aria-hidden": "true"}, viewBox="0 0 28 20")


def _marker_sample(item: int, status: str) -> str:
    svg = _blank_sample()
    _draw_marker(svg, 14, 10, item, status)
    return tostring(svg, encoding="unicode")


def _path_sample(path: str, look: Look) -> str:
    svg = _blank_sample()
    add_element(svg, "path", d=path, **look)
    return tostring(svg, encoding="unicode")


def _by_item(points: list[HistoryPoint]) -> dict[str, list[HistoryPoint]]:
    found: dict[str, list[HistoryPoint]] = {}
    for point in points:
        found.setdefault(point.item, []).append(point)
    return found


def _value_scale(points: list[HistoryPoint]) -> Scale:
    """Over all values and limits, with some room, but below zero only if one of them is."""
    amounts = [point.value for point in points if point.value is not None]
    for point in points:
        amounts += [limit for _, limit in point.limits]
    room = (max(amounts) - min(amounts)) * 0.08
    least = min(amounts) - room
    if min(amounts) >= 0:
        least = max(least, 0)
    return Scale(ticks_for(np.array([least, max(amounts) + room])), _BOTTOM, _TOP)


def _draw_axes(axes: Axes, days: list[datetime.date], unit: str) -> None:
    labels = day_labels(days, axes.x, most=int((axes.right - axes.left) // _DATE_WIDTH))
    axes.draw_grid([place for place, _ in labels], overhang=4)
    for place, text in labels:
        # The last date must not run off the picture.
        middle = min(place, axes.right + 6 - len(text) * _LETTER_WIDTH / 2)
        axes.label_below(text, middle, distance=18)
    axes.label_y_ticks()
    add_element(axes.svg, "text", unit, x=4, y=axes.top - 14)


def _levels(points: list[HistoryPoint], places: dict[int, float], x: Scale) -> tuple[_Level, ...]:
    """One item's limits. A point's reach halfway to its neighbours, and join equal ones there."""
    stretches = stretches_around([places[point.number] for point in points], x)
    # Where each level starts, by its sign, its limit and where it ends so far.
    starts: dict[tuple[str, float, float], float] = {}
    for point, (start, end) in zip(points, stretches, strict=True):
        for sign, limit in point.limits:
            starts[sign, limit, end] = starts.pop((sign, limit, start), start)
    return tuple(_Level(sign, limit, start, end) for (sign, limit, end), start in starts.items())


def _draw_limits(axes: Axes, by_item: list[tuple[_Level, ...]]) -> None:
    """A limit of only one among several items has that item's colour. The others are grey."""
    owners: dict[_Level, list[int]] = {}
    for index, levels in enumerate(by_item):
        for level in levels:
            owners.setdefault(level, []).append(index)
    labelled: list[tuple[float, float]] = []
    for level, items in owners.items():
        is_own = len(items) == 1 and len(by_item) > 1
        colour = _colour(items[0]) if is_own else LIMIT
        height = axes.y(level.limit)
        line = f"M{level.start:.1f} {height:.1f}H{level.end:.1f}"
        add_element(axes.svg, "path", d=line, stroke=colour, **_DASHED)
        # The label stands on the side that is not permitted.
        left = level.start + 4
        top = height + 14 if level.sign in "≥>" else height - 5
        if level.end - level.start > _LIMIT_LABEL_WIDTH and _is_free(left, top, labelled):
            labelled.append((left, top))
            label = f"{level.sign} {level.limit:.6g}"
            add_element(axes.svg, "text", label, x=left, y=top, fill=colour)


def _is_free(left: float, top: float, labelled: list[tuple[float, float]]) -> bool:
    """Whether a label here would overlap none of those at the places `labelled`."""
    return all(abs(left - x) > _LIMIT_LABEL_WIDTH or abs(top - y) > 12 for x, y in labelled)


def _draw_marker(parent: Element, x: float, y: float, item: int, status: str) -> None:
    at = f"M{x:.1f} {y:.1f}"
    colour = _colour(item)
    if status in FAILED:
        add_element(parent, "path", d=at + _CROSS, stroke=FAIL, stroke_width=2.5)
    fill = "#fff" if status in _IN_DOUBT else colour
    shape = _ITEM_SHAPES[item % len(_ITEM_SHAPES)]
    add_element(parent, "path", d=at + shape, fill=fill, stroke=colour, stroke_width=1.5)


def _colour(item: int) -> str:
    return LINE_COLOURS[item % len(LINE_COLOURS)]


def _tooltip(point: HistoryPoint) -> str:
    limit = sentences.POINT_LIMIT(limit=point.limit_text) if point.limit_text else ""
    facts = "; ".join(filter(None, [point.value_text, limit, in_words(point.status)]))
    return sentences.HISTORY_POINT(
        date=point.date, number=point.number, item=point.item, facts=facts
    )
