"""A rule file's plots as figures: curves, limits, zones, and the points that break a limit."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import cycle
from xml.etree.ElementTree import Element, tostring

import numpy as np

from railnorm.assess.curves import Curve, PlotData
from railnorm.formula.runtime.exact import Array
from railnorm.report import sentences
from railnorm.report.model import Figure
from railnorm.report.plots.axes import Axes, Scale, tick_label, ticks_for
from railnorm.report.plots.svg import FAIL, INK, LIMIT, LINE_COLOURS, Look, add_element, polyline
from railnorm.rules.model import PlotAxis

_WIDTH = 760
_LEFT = 64
_RIGHT = 732
_TOP = 22
_BOTTOM = 332
_ZONE_COLOUR = "#f1f3f6"
# Each failed requirement has its own shape, so that colour is not needed to tell them apart.
_SHAPES = (
    "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
    "m-4-4l8 8m0-8l-8 8",
    "m-4.5-4.5h9v9h-9z",
    "m0-6l5.5 10h-11z",
    "m0-6l6 6l-6 6l-6-6z",
    "m-6 0h12m-6-6v12",
)
_DOT = "h0"
_MOST_POINTS = 4000


@dataclass(frozen=True)
class _Pen:
    """How a curve is drawn: with `shape` at each point or, if that is empty, as a line."""

    shape: str
    look: Look


def figure_of(data: PlotData) -> Figure:
    curves = [*data.curves, *data.violations]
    x_ticks = ticks_for(np.concatenate([curve.x for curve in curves]))
    y_ticks = ticks_for(np.concatenate([_heights_to_show(curve) for curve in curves]))
    svg = Element("svg", xmlns="http://www.w3.org/2000/svg", role="img", fill=INK)
    svg.attrib |= {"font-size": "12", "font-family": "sans-serif"}
    add_element(svg, "title", data.plot.title)
    axes = Axes(svg, Scale(x_ticks, _LEFT, _RIGHT), Scale(y_ticks, _BOTTOM, _TOP))
    for title, start, end in data.zones:
        _draw_zone(axes, title, start, end)
    _draw_axes(axes, data.plot.x, data.plot.y)
    pens = _draw_curves(axes, curves)
    height = _draw_legend(svg, pens)
    svg.set("viewBox", f"0 0 {_WIDTH} {height}")
    return Figure(data.plot.title, tostring(svg, encoding="unicode"), _caption(data.violations))


def thinned_line(x: Array, y: Array) -> Array:
    """The rows to draw: both ends, and the extremes of each stretch, so that no spike is lost."""
    if len(x) <= _MOST_POINTS:
        return np.arange(len(x))
    length = math.ceil(4 * len(x) / _MOST_POINTS)
    starts = np.arange(0, len(x), length)
    padding = (0, len(starts) * length - len(x))
    rows = [np.array([0, len(x) - 1])]
    for values in (x, y):
        stretches = np.pad(values, padding, mode="edge").reshape(-1, length)
        rows.append(starts + stretches.argmin(axis=1))
        rows.append(starts + stretches.argmax(axis=1))
    return np.unique(np.concatenate(rows))


def thinned_points(x: Array, y: Array) -> Array:
    """One row for each small cell of the picture that holds any, so that none is hidden."""
    if len(x) <= _MOST_POINTS:
        return np.arange(len(x))
    cells = (x / 3).astype(np.int64) * _WIDTH + (y / 3).astype(np.int64)
    row_in_cell = np.full(int(cells.max()) + 1, -1)
    row_in_cell[cells] = np.arange(len(x))
    return row_in_cell[row_in_cell >= 0]


def _heights_to_show(curve: Curve) -> Array:
    """A curve's values, with room around a level limit, which the plot's edge would hide."""
    is_level = curve.style == "limit" and curve.y.min() == curve.y.max()
    return curve.y[0] * np.array([0.999, 1.001]) if is_level else curve.y


def _draw_zone(axes: Axes, title: str, start: float, end: float) -> None:
    left = float(np.clip(axes.x(start), axes.left, axes.right))
    right = float(np.clip(axes.x(end), axes.left, axes.right))
    if right > left:
        size = {"width": right - left, "height": axes.bottom - axes.top}
        add_element(axes.svg, "rect", x=left, y=axes.top, **size, fill=_ZONE_COLOUR)
        axes.label(title, (left + right) / 2, axes.top - 6, fill=LIMIT)


def _draw_axes(axes: Axes, across: PlotAxis, up: PlotAxis) -> None:
    axes.draw_grid(map(axes.x, axes.x.ticks))
    for tick in axes.x.ticks:
        axes.label_below(tick_label(tick), axes.x(tick), distance=16)
    axes.label_y_ticks()
    axes.label_below(_axis_title(across), axes.middle, distance=34)
    turned = f"translate(14 {(axes.top + axes.bottom) / 2}) rotate(-90)"
    add_element(axes.svg, "text", _axis_title(up), transform=turned, text_anchor="middle")


def _axis_title(axis: PlotAxis) -> str:
    unit = axis.type.unit.label
    return f"{axis.title} [{unit}]" if unit else axis.title


def _draw_curves(axes: Axes, curves: list[Curve]) -> dict[str, _Pen]:
    """Draws them, and returns the pen of each label. Curves with one label share a pen."""
    pens: dict[str, _Pen] = {}
    colours = cycle(LINE_COLOURS)
    shapes = cycle(_SHAPES)
    for curve in curves:
        label = curve.title
        if curve.style == "violation":
            label = sentences.NOT_MET_CURVE(title=curve.title)
        if label not in pens:
            pens[label] = _next_pen(curve, colours, shapes)
        pen = pens[label]
        path = _path(axes.x.places(curve.x), axes.y.places(curve.y), pen.shape)
        add_element(axes.svg, "path", d=path, fill="none", **pen.look)
    return pens


def _next_pen(curve: Curve, colours: Iterator[str], shapes: Iterator[str]) -> _Pen:
    if curve.style == "violation":
        return _Pen(next(shapes), {"stroke": FAIL, "stroke_width": 1.5, "class": "violation"})
    if curve.style == "limit":
        return _Pen("", {"stroke": LIMIT, "stroke_width": 1.4, "stroke_dasharray": "6 4"})
    colour = next(colours)
    if curve.style == "points" or len(curve.x) == 1:
        size = 6 if len(curve.x) < 200 else 3
        return _Pen(_DOT, {"stroke": colour, "stroke_width": size, "stroke_linecap": "round"})
    return _Pen("", {"stroke": colour, "stroke_width": 1.8, "stroke_linejoin": "round"})


def _path(x: Array, y: Array, shape: str) -> str:
    rows = thinned_points(x, y) if shape else thinned_line(x, y)
    points = zip(x[rows].tolist(), y[rows].tolist(), strict=True)
    if not shape:
        return polyline(points)
    return "".join(f"M{across:.1f} {down:.1f}{shape}" for across, down in points)


def _draw_legend(svg: Element, pens: dict[str, _Pen]) -> int:
    """Draws the legend, and returns the height of the whole picture."""
    left = _LEFT
    top = _BOTTOM + 56
    for label, pen in pens.items():
        width = 48 + 7 * len(label)
        if left + width > _WIDTH and left > _LEFT:
            left = _LEFT
            top += 20
        sample = f"M{left + 12} {top}{pen.shape}" if pen.shape else f"M{left} {top}h24"
        add_element(svg, "path", d=sample, fill="none", **pen.look)
        add_element(svg, "text", label, x=left + 30, y=top + 4)
        left += width
    return top + 12


def _caption(violations: list[Curve]) -> str:
    if not violations:
        return ""
    counts = "; ".join(f"{curve.title} ({len(curve.x)})" for curve in violations)
    return sentences.BREAKING_POINTS(counts=counts)
